//! Setting a text: lines of shaped runs, and the curve of their glyphs.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use kurbo::Rect;
use skrifa::raw::TableProvider;

use super::lines::{Line, LineGlyph, LineLayout};
use super::runs;
use super::shaper::Shaper;
use super::variation::labels;
use super::{Direction, Feature, Font, TextOptions};
use crate::error::suggestion;
use crate::options::{finite, positive};
use crate::{Curve, Result, Vector, Warning, Warnings, limits};

/// A shaped text: its outlines, and the glyphs they came from.
///
/// The origin is the left end of the first baseline, and y points down. In vertical text it is the top of the first
/// column's centre line.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub(super) glyphs: Vec<PlacedGlyph>,
    pub(super) lines: Vec<Line>,
    pub(super) size: f64,
    /// What the clusters of its glyphs count the bytes of.
    pub(super) words: String,
    pub(super) is_vertical: bool,
    curve: Curve,
    frame: Rect,
    /// Only if it has glyphs that are drawn as pictures.
    pub(super) recipe: Option<Box<Recipe>>,
}

/// What a text in colour was made from. As geometry it is set again, since other fonts may then have to serve.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Recipe {
    pub text: String,
    pub options: TextOptions,
    /// The curve that it follows, and the offset along that.
    pub track: Option<(Curve, f64)>,
}

/// A glyph in its place in a [`Text`].
#[derive(Clone, Debug, PartialEq)]
pub struct PlacedGlyph {
    font: Font,
    id: u32,
    pub(super) cluster: usize,
    pub(super) origin: Vector,
    /// Its origin when the text is set straight.
    pub(super) straight: Vector,
    /// The unit vector along its baseline.
    pub(super) heading: Vector,
    pub(super) advance: f64,
    subpaths: Range<usize>,
    /// Whether a picture of the text shows the font's picture for it, and not its outline.
    pub(crate) is_picture: bool,
}

impl PlacedGlyph {
    /// The font that it came from.
    pub fn font(&self) -> &Font {
        &self.font
    }

    /// Its number in that font.
    pub fn id(&self) -> u32 {
        self.id
    }

    /// Its name in that font, or else `gid` and its id.
    pub fn name(&self) -> &str {
        self.font.glyph_name(self.id)
    }

    /// The byte of the text at which its characters start. A letter and its marks share one.
    pub fn cluster(&self) -> usize {
        self.cluster
    }

    /// How far right its origin is.
    pub fn x(&self) -> f64 {
        self.origin.x()
    }

    /// How far down its origin is.
    pub fn y(&self) -> f64 {
        self.origin.y()
    }

    /// How far it moves the pen, with kerning and letter spacing.
    pub fn advance(&self) -> f64 {
        self.advance
    }

    /// How far it is turned from +x towards +y, in radians. Text along a curve is turned, and so are
    /// letters that join, in vertical text.
    pub fn angle(&self) -> f64 {
        libm::atan2(self.heading.y(), self.heading.x())
    }

    /// The indices of its subpaths in [`Text::curve`].
    pub fn subpaths(&self) -> Range<usize> {
        self.subpaths.clone()
    }
}

impl Text {
    /// Sets `text` as outlines, with a new line at each line break. A tab is set as a space.
    ///
    /// A font is passed over where its glyph is only a picture. A colour glyph that has an outline gives that, with a
    /// warning.
    ///
    /// # Errors
    /// A font cannot be used as the options ask; no font has one of the characters; a glyph is damaged or is only a
    /// picture; or the text is longer than [`limits::TEXT_CHARACTERS`].
    pub fn shape(text: &str, options: &TextOptions, warnings: &mut Warnings) -> Result<Self> {
        let shaped = Self::set(text, options, false, warnings)?;
        shaped.warn_of_lost_color(warnings);
        Ok(shaped)
    }

    /// Sets `text` for a picture, in which emoji and other colour glyphs are drawn in their colours.
    ///
    /// Draw it with `figure::Draw::text`, or as a `source::Source`. Its [`Self::curve`] has only the outlines that
    /// the glyphs have besides, which for an emoji is often none.
    ///
    /// # Errors
    /// As for [`Self::shape`], but a glyph may be only a picture; or a font's colour tables are damaged.
    pub fn shape_in_color(text: &str, options: &TextOptions, warnings: &mut Warnings) -> Result<Self> {
        Self::set(text, options, true, warnings)
    }

    fn set(words: &str, options: &TextOptions, in_color: bool, warnings: &mut Warnings) -> Result<Self> {
        limits::check("characters in the text", words.chars().count() as f64, limits::TEXT_CHARACTERS)?;
        let size = positive("size", options.size.unwrap_or(100.0))?;
        let spacing = finite("letter-spacing", options.letter_spacing.unwrap_or(0.0))?;
        let wrap = options.wrap.map(|width| positive("wrap", width)).transpose()?;
        let fonts = options.fonts("", warnings)?;
        let [ascender, descender, gap] = fonts[0].line().map(|height| height / fonts[0].units_per_em());
        let leading =
            size * options.line_height.map_or(Ok(ascender - descender + gap), |it| positive("line-height", it))?;
        if in_color {
            fonts.iter().try_for_each(Font::check_color_tables)?;
        }
        warn_of_absent_features(&fonts, options, warnings);

        let text = &words.replace('\t', " ");
        let (shaper, glyphs, lines) = (Shaper::new(&fonts, options, in_color)?, Vec::new(), Vec::new());
        let mut layout = LineLayout { text, fonts: &fonts, options, size, spacing, shaper, glyphs, lines };
        runs::lines(text).try_for_each(|(start, paragraph)| layout.paragraph(start, paragraph, warnings))?;
        let used: BTreeSet<usize> = layout.glyphs.iter().map(|glyph| glyph.font).collect();
        warnings.extend(used.into_iter().filter_map(|font| fonts[font].unusual_default()));

        let may_be_picture: Vec<bool> = fonts.iter().map(|font| in_color && font.has_pictures()).collect();
        let placed = |LineGlyph { font, id, cluster, origin, heading, advance }| PlacedGlyph {
            is_picture: may_be_picture[font] && fonts[font].picture_kind(id).is_some(),
            font: fonts[font].clone(),
            id,
            cluster,
            origin,
            straight: origin,
            heading,
            advance,
            subpaths: 0..0,
        };
        let glyphs: Vec<PlacedGlyph> = layout.glyphs.into_iter().map(placed).collect();
        let recipe = glyphs.iter().any(|glyph| glyph.is_picture).then(|| {
            let options =
                TextOptions { face: None, variation: None, instance: None, ..options.clone() }.font(fonts.clone());
            Box::new(Recipe { text: words.to_owned(), options, track: None })
        });
        let is_vertical = options.direction == Some(Direction::Ttb);
        let frame = match is_vertical {
            true => Rect::new(-size / 2.0, 0.0, size / 2.0, 0.0),
            false => Rect::new(0.0, -ascender * size, 0.0, -descender * size),
        };
        let unaligned = Self {
            glyphs,
            lines: layout.lines,
            size,
            words: text.to_owned(),
            is_vertical,
            curve: Curve::default(),
            frame,
            recipe,
        };
        unaligned.aligned(leading, wrap).drawn()
    }

    /// Moves the lines, which all start at the origin, `leading` apart and into line with each other.
    ///
    /// They are aligned within the `width` that they were wrapped to. With none, the first stays where it is.
    fn aligned(mut self, leading: f64, width: Option<f64>) -> Self {
        let widest = width.unwrap_or(self.advance());
        let first = self.lines.first().filter(|_| width.is_none());
        let margin = first.map_or(0.0, |first| first.anchor * (widest - first.advance));
        let empty_line = self.frame;
        for (index, line) in self.lines.iter_mut().enumerate() {
            line.left = line.anchor * (widest - line.advance) - margin;
            let depth = index as f64 * leading;
            // Columns follow each other from right to left.
            let at = |along: f64| Vector(if self.is_vertical { [0.0 - depth, along] } else { [along, depth] });
            for glyph in &mut self.glyphs[line.glyphs.clone()] {
                glyph.straight += at(line.left);
                glyph.origin = glyph.straight;
            }
            for end in [line.left, line.left + line.advance] {
                self.frame = self.frame.union(empty_line + kurbo::Vec2::from(at(end)));
            }
        }
        self
    }

    pub(super) fn warn_of_lost_color(&self, warnings: &mut Warnings) {
        for run in self.glyphs.chunk_by(|a, b| a.font.is(&b.font)).filter(|run| run[0].font.has_pictures()) {
            let colored = run.iter().find(|glyph| glyph.font.picture_kind(glyph.id).is_some());
            warnings.extend(colored.map(|glyph| glyph.font.lost_color()));
        }
    }

    /// The text with its curve made afresh from its glyphs.
    pub(super) fn drawn(mut self) -> Result<Self> {
        // Read each outline once, and count the segments before any is copied into place.
        let mut fonts: Vec<&Font> = Vec::new();
        let mut outlines: HashMap<(usize, u32), Curve> = HashMap::new();
        let mut keys = Vec::with_capacity(self.glyphs.len());
        let mut segments = 0;
        for glyph in &self.glyphs {
            let font = fonts.iter().position(|font| font.is(&glyph.font)).unwrap_or_else(|| {
                fonts.push(&glyph.font);
                fonts.len() - 1
            });
            segments += match outlines.entry((font, glyph.id)) {
                Entry::Occupied(known) => known.get().segment_count(),
                Entry::Vacant(slot) => {
                    let read = if glyph.is_picture { Font::outline } else { Font::glyph_by_id };
                    slot.insert(read(&glyph.font, glyph.id)?.into_curve()).segment_count()
                }
            };
            limits::check("segments in the text", segments as f64, limits::SEGMENTS)?;
            keys.push((font, glyph.id));
        }
        let mut next = 0;
        for (glyph, key) in self.glyphs.iter_mut().zip(&keys) {
            glyph.subpaths = next..next + outlines[key].subpaths().len();
            next = glyph.subpaths.end;
        }
        let place = |(glyph, key): (&PlacedGlyph, _)| {
            crate::curve::check_point(glyph.origin + glyph.heading * glyph.advance)?;
            let across = glyph.heading * (self.size / glyph.font.units_per_em());
            let up = -across.turned();
            outlines[&key].mapped(|point| glyph.origin + across * point.x() + up * point.y())
        };
        self.curve = self.glyphs.iter().zip(keys).map(place).collect::<Result<_>>()?;
        Ok(self)
    }

    /// The outlines of all glyphs, to be filled by the non-zero rule.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The [`Self::curve`], without a copy.
    pub fn into_curve(self) -> Curve {
        self.curve
    }

    /// The glyphs, line by line, from left to right or from top to bottom.
    pub fn glyphs(&self) -> &[PlacedGlyph] {
        &self.glyphs
    }

    /// How far the longest line moves the pen.
    pub fn advance(&self) -> f64 {
        self.lines.iter().map(|line| line.advance).fold(0.0, f64::max)
    }

    /// The room that the lines take when set straight, whatever their ink: across their advances, and from the first
    /// font's ascender on the first line to its descender on the last. A column is one em wide.
    pub fn layout_box(&self) -> Rect {
        self.frame
    }
}

/// Asking for small capitals that no font has should not pass in silence.
fn warn_of_absent_features(fonts: &[Font], options: &TextOptions, warnings: &mut Warnings) {
    let mut wanted = options.feature.iter().flatten().filter(|feature| feature.value > 0).peekable();
    // Apple's tables have features too, but not by these tags.
    if wanted.peek().is_none() || fonts.iter().any(|font| font.model.tables().morx().is_ok()) {
        return;
    }
    let offered: BTreeSet<String> = fonts.iter().flat_map(Font::features).collect();
    for Feature { tag, .. } in wanted.filter(|feature| !offered.contains(&feature.tag)) {
        let message = format!("there is no feature `{tag}` in {}", labels(fonts));
        warnings.push(Warning::new(message).with_help(suggestion(tag, &offered)));
    }
}
