//! The words of a figure, set in its fonts as outlines and colour glyphs.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use kurbo::{Affine, Rect};

use super::letters::letters;
use super::markup::{DEEPEST, Span, markup_warning, spans, stretches, wrapped};
use crate::curve::{Curve, Vector};
use crate::font::{Builtin, Font, Missing, Text, TextOptions};
use crate::scene::lettering::{Letter, Lettering, MarkupLine};
use crate::scene::{Item, Picture};
use crate::sort::IndirectSort;
use crate::svg::glyph_pictures;
use crate::{Color, Result, Warning, Warnings};

/// The height of capitals and the distance between lines, in ems.
const CAPITALS: f64 = 0.73;
const LEADING: f64 = 1.3;
/// How far a letter leans for each unit of its height, where its font has no italic.
const SLANT: f64 = 0.2;
/// How much markup is remembered as it was set. Each byte takes a few kilobytes.
const RECENT_BYTES: usize = 2000;
/// The size of mathematics against the built-in font. Its letters are smaller for their em.
#[cfg(feature = "math")]
const MATH_SIZE: f64 = 1.21;
/// Beside words whose x is no higher than this, in ems, mathematics has their size.
#[cfg(feature = "math")]
const MATH_X_HEIGHT: f64 = 0.452;

/// Sets words in the figure's fonts.
#[derive(Clone, Debug)]
pub(crate) struct Typesetter {
    /// The author's own. The built-in font follows them.
    fonts: Vec<Font>,
    /// The factor on every size.
    pub scale: f64,
    pub warnings: Warnings,
    /// Its clones share this, since each frame and each trial of a layout sets mostly the same words.
    recent: Arc<Mutex<RecentLabels>>,
}

/// By markup and the bits of the size: what was set, with its warnings.
type RecentLabels = HashMap<(String, u64), (LabelText, Warnings)>;

/// Words that are set, but have no place yet.
#[derive(Clone, Debug)]
pub(crate) struct LabelText {
    curve: Curve,
    pictures: Vec<Picture>,
    /// Their box, with the first baseline at y = 0.
    frame: Rect,
    words: String,
    lettering: Lettering,
}

/// One line, from the origin along its baseline.
#[derive(Default)]
struct Line {
    curve: Curve,
    pictures: Vec<Picture>,
    width: f64,
    words: String,
    has_math: bool,
    markup: String,
    letters: Vec<Letter>,
}

impl Typesetter {
    pub fn new(fonts: Vec<Font>, scale: f64) -> Self {
        Self { fonts, scale, warnings: Warnings::new(), recent: Arc::default() }
    }

    /// Sets `markup`, `size` pixels to the em before the figure's own scale. Lines are centred.
    pub fn set(&mut self, markup: &str, size: f64) -> Result<LabelText> {
        let size = size * self.scale;
        let (key, shared) = ((markup.to_owned(), size.to_bits()), self.recent.clone());
        let recent = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let known = recent().get(&key).cloned();
        let (text, warnings) = match known {
            Some(known) => known,
            None => {
                let mut fresh = Self::new(self.fonts.clone(), self.scale);
                let made = (fresh.set_anew(markup, size)?, fresh.warnings);
                let mut recent = recent();
                if recent.keys().map(|key| key.0.len() + 1).sum::<usize>() > RECENT_BYTES {
                    recent.clear();
                }
                recent.insert(key, made.clone());
                made
            }
        };
        self.warnings.extend(warnings);
        Ok(text)
    }

    fn set_anew(&mut self, markup: &str, size: f64) -> Result<LabelText> {
        self.warnings.extend(markup_warning(markup));
        let lines = self.lines(markup, size)?;
        let mut whole = LabelText {
            curve: Curve::default(),
            pictures: Vec::new(),
            frame: Rect::new(0.0, -CAPITALS * size, 0.0, 0.0),
            words: lines.iter().map(|line| line.words.as_str()).collect::<Vec<_>>().join(" "),
            lettering: Lettering::default(),
        };
        let (has_math, mut baseline) = (lines.iter().any(|line| line.has_math), -LEADING * size);
        for Line { curve, pictures, width, markup, letters, .. } in lines {
            baseline += LEADING * size;
            // A tall formula pushes the lines apart.
            if let (true, Some(above), Some(own)) = (has_math, whole.curve.bounds(), curve.bounds()) {
                baseline = baseline.max(above.max.y() + 0.25 * size - own.min.y());
            }
            let origin = Vector([-width / 2.0, baseline]);
            whole.curve.extend(curve.map(|point| point + origin).subpaths);
            whole.pictures.extend(Picture::all_moved(&pictures, Affine::translate(origin)));
            let own = MarkupLine { markup, place: Affine::IDENTITY, width, size, alignment: 0.5 };
            let Lettering { letters, lines } = Lettering { letters, lines: vec![own] }.moved(Affine::translate(origin));
            whole.lettering.letters.extend(letters);
            whole.lettering.lines.extend(lines);
            whole.frame = whole.frame.union(Rect::new(-width / 2.0, 0.0, width / 2.0, origin.y()));
        }
        whole.frame = whole.curve.bounds().map_or(whole.frame, |ink| whole.frame.union(ink.into()));
        whole.frame = whole.pictures.iter().map(Picture::bounds).fold(whole.frame, |frame, ink| frame.union(ink));
        Ok(whole)
    }

    /// Sets `markup` within `width`: broken between words if it is too long, and then shrunk if it still is.
    pub fn fitted(&mut self, markup: &str, size: f64, width: f64) -> Result<LabelText> {
        let mut text = self.set(markup, size)?;
        let lines = (text.size().x() / width * 1.1).ceil().min(3.0);
        if text.size().x() > width && !markup.contains('\n') {
            text = self.set(&wrapped(markup, lines as usize), size)?;
        }
        let factor = (width / text.size().x()).clamp(0.05, 1.0);
        Ok(LabelText {
            curve: text.curve.map(|point| point * factor),
            pictures: Picture::all_moved(&text.pictures, Affine::scale(factor)),
            frame: text.frame.scale_from_origin(factor),
            lettering: text.lettering.moved(Affine::scale(factor)),
            ..text
        })
    }

    fn lines(&mut self, markup: &str, size: f64) -> Result<Vec<Line>> {
        let (mut lines, mut line) = (Vec::new(), Line::default());
        let markup = markup.strip_suffix('\n').unwrap_or(markup);
        for (range, is_math) in stretches(markup) {
            if is_math {
                line.markup += &markup[range.start - 1..range.end + 1];
                self.add_math(&markup[range], size, &mut line)?;
                line.has_math = true;
                continue;
            }
            for (index, words) in markup[range].split('\n').enumerate() {
                lines.extend((index > 0).then(|| std::mem::take(&mut line)));
                line.markup += words.trim_end_matches('\r');
                self.add_spans(&spans(words.trim_end_matches('\r')), size, &mut line)?;
            }
        }
        lines.push(line);
        Ok(lines)
    }

    #[cfg(feature = "math")]
    fn add_math(&mut self, tex: &str, size: f64, line: &mut Line) -> Result<()> {
        // Its small letters are made as high as those of the words beside it, or nearly.
        let height = self.fonts.first().map(|font| font.metrics()).and_then(|it| Some(it.x_height? / it.units_per_em));
        let em = size * height.map_or(MATH_SIZE, |height| (height / MATH_X_HEIGHT).clamp(1.0, MATH_SIZE));
        let formula = super::math::set(tex, &mut self.warnings)?;
        let start = Vector([line.width, 0.0]);
        for mut letter in formula.letters {
            letter.place = Affine::scale(em).then_translate(start.into()) * letter.place;
            line.curve.extend(letter.outline.curve.transformed(letter.place)?.subpaths);
            line.letters.push(letter);
        }
        for (character, place, scale) in formula.others {
            self.add_text(&character.to_string(), false, scale * size, start + place * em, line)?;
        }
        line.width += formula.width * em;
        line.words += &super::math_words::words(tex);
        Ok(())
    }

    #[cfg(not(feature = "math"))]
    fn add_math(&mut self, tex: &str, size: f64, line: &mut Line) -> Result<()> {
        let warning = Warning::new(format!("`${tex}$` is not set as mathematics"));
        self.warnings.push(warning.with_help("build fairline with the feature `math`"));
        self.add_spans(&spans(&format!("${tex}$")), size, line)
    }

    fn add_spans(&mut self, spans: &[Span], size: f64, line: &mut Line) -> Result<()> {
        let mut before = (0.0, &[][..]);
        for span in spans {
            let (size, height) = span.scripts.iter().take(DEEPEST).fold((size, 0.0), |(size, height), &raised| {
                (0.72 * size, height + size * if raised { -0.38 } else { 0.22 })
            });
            // A superscript straight after a subscript stands above it.
            let is_stacked = matches!((before.1, &span.scripts[..]), ([one], [other]) if one != other);
            let start = if is_stacked { before.0 } else { line.width };
            let advance = self.add_text(&span.text, span.slanted, size, Vector([start, height]), line)?;
            (line.width, before) = (line.width.max(start + advance), (start, &span.scripts[..]));
            line.words += &span.text;
        }
        Ok(())
    }

    /// Adds the glyphs of `words` from `origin` on, and returns their advance.
    fn add_text(&mut self, words: &str, slants: bool, size: f64, origin: Vector, line: &mut Line) -> Result<f64> {
        let mut fonts = self.fonts.clone();
        // A first font that is italic is meant for everything.
        if fonts.first().is_some_and(|first| !first.is_italic()) {
            fonts.sort_indirectly_by_key(|font| font.is_italic() != slants);
        }
        fonts.push(if slants { Builtin::Oblique } else { Builtin::Regular }.font());
        let options = TextOptions::new().font(fonts).size(size).missing(Missing::Notdef);
        let text = Text::shape_in_color(words, &options, &mut self.warnings)?;
        let missing = text.glyphs().iter().filter(|glyph| glyph.id() == 0);
        let missing = missing.filter_map(|glyph| words[glyph.cluster()..].chars().next());
        self.warnings.extend(missing.filter(|character| !character.is_control()).map(|character| {
            let message =
                format!("no font has {character} (U+{:04X}), so a box stands in its place", u32::from(character));
            Warning::new(message).about("missing glyph").with_help("add a font that has it with `--label-font`")
        }));
        let is_upright = text.glyphs().iter().all(|glyph| !glyph.font().is_italic());
        // The letters lean about the middle of a small one, so that they keep their room.
        let lean = if slants && is_upright { SLANT } else { 0.0 };
        let placed = |point: Vector| origin + point - Vector([lean * (point.y() + 0.26 * size), 0.0]);
        line.curve.extend(text.plain_curve().map(placed).subpaths);
        let leaning = Affine::new([1.0, 0.0, -lean, 1.0, origin.x() - lean * 0.26 * size, origin.y()]);
        line.letters
            .extend(letters(&text)?.into_iter().map(|letter| Letter { place: leaning * letter.place, ..letter }));
        let pictures = glyph_pictures(text.pictures(), &mut self.warnings)?;
        line.pictures.extend(Picture::all_moved(&pictures, Affine::translate(origin)));
        Ok(text.advance())
    }
}

impl LabelText {
    pub fn words(&self) -> &str {
        &self.words
    }

    pub fn size(&self) -> Vector {
        Vector([self.frame.width(), self.frame.height()])
    }

    /// How far the words rise above their first baseline.
    pub fn ascent(&self) -> f64 {
        -self.frame.y0
    }

    fn moved(&self, shift: Vector, color: Color) -> Item {
        let (pictures, lettering) = (self.pictures.clone(), Some(Box::new(self.lettering.clone())));
        Item { pictures, lettering, ..Item::text(self.curve.clone(), &self.words, color) }.shifted(shift)
    }

    /// The words with the middle of their box at `middle`.
    pub fn centred(&self, middle: Vector, color: Color) -> Item {
        self.moved(middle - Vector::from(self.frame.center()), color)
    }

    /// As [`Self::centred`], for words that name `point`. If TeX sets them narrower, they stay by that point.
    pub fn naming(&self, point: Vector, middle: Vector, color: Color) -> Item {
        let mut item = self.centred(middle, color);
        if let Some([only]) = item.lettering.as_mut().map(|lettering| &mut lettering.lines[..]) {
            only.alignment = (0.5 + (point.x() - middle.x()) / self.frame.width().max(1.0)).clamp(0.0, 1.0);
        }
        item
    }

    /// The words with their first baseline through `point`, and the share `before` of their width to its left.
    pub fn on_baseline(&self, point: Vector, before: f64, color: Color) -> Item {
        let mut item = self.moved(point - Vector([self.frame.x0 + before * self.frame.width(), 0.0]), color);
        if let Some([only]) = item.lettering.as_mut().map(|lettering| &mut lettering.lines[..]) {
            only.alignment = before;
        }
        item
    }

    /// The words turned to read upwards.
    pub fn upright(self) -> Self {
        let Rect { x0, y0, x1, y1 } = self.frame;
        let turn = Affine::new([0.0, -1.0, 1.0, 0.0, 0.0, 0.0]);
        let (pictures, lettering) = (Picture::all_moved(&self.pictures, turn), self.lettering.moved(turn));
        Self {
            curve: self.curve.map(|point| -point.turned()),
            pictures,
            lettering,
            frame: Rect::new(y0, -x1, y1, -x0),
            ..self
        }
    }
}
