//! The words of a figure, set in its fonts as outlines and colour glyphs.

use kurbo::{Affine, Rect};

use super::markup::{DEEPEST, Span, markup_warning, spans, wrapped};
use crate::curve::{Curve, Vector};
use crate::font::{Builtin, Font, Missing, Text, TextOptions};
use crate::scene::{Item, Picture};
use crate::svg::glyph_pictures;
use crate::{Color, Result, Warning, Warnings};

/// The height of capitals and the distance between lines, in ems.
const CAPITALS: f64 = 0.73;
const LEADING: f64 = 1.3;
/// Sets words in the figure's fonts.
#[derive(Clone, Debug)]
pub(crate) struct Typesetter {
    /// The author's own. The built-in font follows them.
    fonts: Vec<Font>,
    pub warnings: Warnings,
}

/// Words that are set, but have no place yet.
#[derive(Clone, Debug)]
pub(crate) struct LabelText {
    curve: Curve,
    pictures: Vec<Picture>,
    /// Their box, with the first baseline at y = 0.
    frame: Rect,
    words: String,
}

impl Typesetter {
    pub fn new(fonts: Vec<Font>) -> Self {
        Self { fonts, warnings: Warnings::new() }
    }

    /// Sets `markup`, `size` pixels to the em. Lines are centred.
    pub fn set(&mut self, markup: &str, size: f64) -> Result<LabelText> {
        let mut whole = LabelText {
            curve: Curve::default(),
            pictures: Vec::new(),
            frame: Rect::new(0.0, -CAPITALS * size, 0.0, 0.0),
            words: String::new(),
        };
        self.warnings.extend(markup_warning(markup));
        for (number, line) in markup.lines().enumerate() {
            let (curve, pictures, width) = self.line(&spans(line), size, &mut whole.words)?;
            let origin = Vector([-width / 2.0, number as f64 * LEADING * size]);
            whole.curve.extend(curve.map(|point| point + origin).subpaths);
            whole.pictures.extend(Picture::all_moved(&pictures, Affine::translate(origin)));
            whole.frame = whole.frame.union(Rect::new(-width / 2.0, 0.0, width / 2.0, origin.y()));
            whole.words.push(' ');
        }
        whole.words.pop();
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
            ..text
        })
    }

    fn line(&mut self, spans: &[Span], size: f64, words: &mut String) -> Result<(Curve, Vec<Picture>, f64)> {
        let mut pictures = Vec::new();
        let (mut curve, mut end, mut before) = (Curve::default(), 0.0_f64, (0.0, &[][..]));
        for span in spans {
            let (size, height) = span.scripts.iter().take(DEEPEST).fold((size, 0.0), |(size, height), &raised| {
                (0.72 * size, height + size * if raised { -0.38 } else { 0.22 })
            });
            // A superscript straight after a subscript stands above it.
            let is_stacked = matches!((before.1, &span.scripts[..]), ([one], [other]) if one != other);
            let start = if is_stacked { before.0 } else { end };
            let builtin = if span.slanted { Builtin::Oblique } else { Builtin::Regular };
            let fonts: Vec<Font> = self.fonts.iter().cloned().chain([builtin.font()]).collect();
            let text = Text::shape_in_color(
                &span.text,
                &TextOptions::new().font(fonts).size(size).missing(Missing::Notdef),
                &mut self.warnings,
            )?;
            let missing = text
                .glyphs()
                .iter()
                .filter(|glyph| glyph.id() == 0)
                .filter_map(|glyph| span.text[glyph.cluster()..].chars().next());
            self.warnings.extend(missing.filter(|character| !character.is_control()).map(|character| {
                let message =
                    format!("no font has {character} (U+{:04X}), so a box stands in its place", u32::from(character));
                Warning::new(message).about("missing glyph").with_help("add a font that has it with `--label-font`")
            }));
            curve.extend(text.plain_curve().map(|point| point + Vector([start, height])).subpaths);
            let own = glyph_pictures(text.pictures(), &mut self.warnings)?;
            pictures.extend(Picture::all_moved(&own, Affine::translate((start, height))));
            (end, before) = (end.max(start + text.advance()), (start, &span.scripts[..]));
            words.push_str(&span.text);
        }
        Ok((curve, pictures, end))
    }
}

impl LabelText {
    pub fn words(&self) -> &str {
        &self.words
    }

    pub fn size(&self) -> Vector {
        Vector([self.frame.width(), self.frame.height()])
    }

    fn moved(&self, shift: Vector, color: Color) -> Item {
        let pictures = Picture::all_moved(&self.pictures, Affine::translate(shift));
        Item { pictures, ..Item::text(self.curve.map(|point| point + shift), &self.words, color) }
    }

    /// The words with the middle of their box at `middle`.
    pub fn centred(&self, middle: Vector, color: Color) -> Item {
        self.moved(middle - Vector::from(self.frame.center()), color)
    }

    /// The words with their first baseline through `point`, and the share `before` of their width to its left.
    pub fn on_baseline(&self, point: Vector, before: f64, color: Color) -> Item {
        self.moved(point - Vector([self.frame.x0 + before * self.frame.width(), 0.0]), color)
    }

    /// The words turned to read upwards.
    pub fn upright(self) -> Self {
        let Rect { x0, y0, x1, y1 } = self.frame;
        let pictures = Picture::all_moved(&self.pictures, Affine::new([0.0, -1.0, 1.0, 0.0, 0.0, 0.0]));
        Self { curve: self.curve.map(|point| -point.turned()), pictures, frame: Rect::new(y0, -x1, y1, -x0), ..self }
    }
}
