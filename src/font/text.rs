//! Setting a text: lines of shaped runs, and the curve of their glyphs.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use kurbo::Rect;
use skrifa::raw::TableProvider;

use super::charmap::describe;
use super::runs::{self, TextRun};
use super::shaper::Shaper;
use super::variation::labels;
use super::{Align, Feature, Font, Missing, TextOptions};
use crate::error::suggestion;
use crate::options::{finite, positive};
use crate::{Curve, Error, Place, Result, Vector, Warning, Warnings, limits};

/// A shaped text: its outlines, and the glyphs they came from.
///
/// The origin is the left end of the first baseline, and y points down.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub(super) glyphs: Vec<PlacedGlyph>,
    pub(super) lines: Vec<Line>,
    pub(super) size: f64,
    curve: Curve,
    frame: Rect,
}

/// One line of a text, as it is before it follows any curve.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Line {
    pub glyphs: Range<usize>,
    pub left: f64,
    pub advance: f64,
    /// The share of the line that lies left of the place where lines are lined up: 0, ½ or 1.
    pub anchor: f64,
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

    /// How far it is turned from +x towards +y, in radians. Only text along a curve is turned.
    pub fn angle(&self) -> f64 {
        libm::atan2(self.heading.y(), self.heading.x())
    }
}

impl Text {
    /// Sets `text`, with a new line at each line break. A tab is set as a space.
    ///
    /// # Errors
    /// A font cannot be used as the options ask; no font has one of the characters; a glyph is damaged or is only a
    /// bitmap; or the text is longer than [`limits::TEXT_CHARACTERS`].
    pub fn shape(text: &str, options: &TextOptions, warnings: &mut Warnings) -> Result<Self> {
        limits::check("characters in the text", text.chars().count() as f64, limits::TEXT_CHARACTERS)?;
        let size = positive("size", options.size.unwrap_or(100.0))?;
        let spacing = finite("letter-spacing", options.letter_spacing.unwrap_or(0.0))?;
        let fonts = options.fonts("", warnings)?;
        let [ascender, descender, gap] = fonts[0].line().map(|height| height / fonts[0].units_per_em());
        let leading =
            size * options.line_height.map_or(Ok(ascender - descender + gap), |it| positive("line-height", it))?;

        warn_of_absent_features(&fonts, options, warnings);

        let text = &text.replace('\t', " ");
        let shaper = Shaper::new(&fonts, options)?;
        let mut layout = LineLayout { text, fonts: &fonts, options, size, spacing, shaper, glyphs: Vec::new() };
        let mut lines = Vec::new();
        for (start, line) in runs::lines(text) {
            lines.push(layout.line(start, line, warnings)?);
        }

        // Each line was set from the origin. Align them, keeping the left end of the first at x = 0.
        let mut glyphs = layout.glyphs;
        let mut frame = Rect::new(0.0, -ascender * size, 0.0, -descender * size);
        let widest = lines.iter().map(|line| line.advance).fold(0.0, f64::max);
        let margin = lines.first().map_or(0.0, |first| first.anchor * (widest - first.advance));
        for (index, line) in lines.iter_mut().enumerate() {
            line.left = line.anchor * (widest - line.advance) - margin;
            let start = Vector([line.left, index as f64 * leading]);
            for glyph in &mut glyphs[line.glyphs.clone()] {
                glyph.straight += start;
                glyph.origin = glyph.straight;
            }
            frame = frame.union_pt((line.left, 0.0)).union_pt((line.left + line.advance, start.y() - descender * size));
        }
        Self { glyphs, lines, size, curve: Curve::default(), frame }.drawn()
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
                Entry::Vacant(slot) => slot.insert(glyph.font.glyph_by_id(glyph.id)?.into_curve()).segment_count(),
            };
            limits::check("segments in the text", segments as f64, limits::SEGMENTS)?;
            keys.push((font, glyph.id));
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

    /// The glyphs, line by line and from left to right.
    pub fn glyphs(&self) -> &[PlacedGlyph] {
        &self.glyphs
    }

    /// How far the longest line moves the pen.
    pub fn advance(&self) -> f64 {
        self.lines.iter().map(|line| line.advance).fold(0.0, f64::max)
    }

    /// The room that the lines take when set straight, whatever their ink: across their advances, and from the first
    /// font's ascender on the first line to its descender on the last.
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

/// Sets one line after another, each from the origin.
struct LineLayout<'a> {
    text: &'a str,
    fonts: &'a [Font],
    options: &'a TextOptions,
    size: f64,
    spacing: f64,
    shaper: Shaper<'a>,
    glyphs: Vec<PlacedGlyph>,
}

impl<'a> LineLayout<'a> {
    /// Sets `line`, which is at the byte `start` of the text.
    fn line(&mut self, start: usize, line: &'a str, warnings: &mut Warnings) -> Result<Line> {
        let direction = self.options.direction.unwrap_or_default();
        let (runs, is_rtl) = runs::split(line, direction, |range, assign| self.choose_fonts(start, range, assign))?;
        let first = self.glyphs.len();
        let (mut pen, mut was_joined) = (0.0, false);
        for run in &runs {
            let font = &self.fonts[run.font];
            let scale = self.size / font.units_per_em();
            for glyph in self.shaper.shape(line, run, warnings)? {
                let cluster = start + glyph.cluster;
                // Letter spacing goes between clusters, but not before a glyph of no width or between joined letters.
                if let Some(before) = self.glyphs[first..].last_mut().filter(|before| before.cluster != cluster) {
                    let is_joined = joins(run, line, glyph.cluster);
                    if glyph.advance != 0.0 && !(was_joined && is_joined) {
                        before.advance += self.spacing;
                        pen += self.spacing;
                    }
                }
                was_joined = joins(run, line, glyph.cluster);
                // Font units have y up. Subtracting from zero, unlike negating, never gives −0.
                let origin = Vector([pen + glyph.offset[0] * scale, 0.0 - glyph.offset[1] * scale]);
                let (heading, advance) = (Vector([1.0, 0.0]), glyph.advance * scale);
                self.glyphs.push(PlacedGlyph {
                    font: font.clone(),
                    id: glyph.id,
                    cluster,
                    origin,
                    straight: origin,
                    heading,
                    advance,
                });
                pen += advance;
            }
            limits::check("glyphs in the text", self.glyphs.len() as f64, limits::TEXT_GLYPHS)?;
        }
        let anchor = match (self.options.align.unwrap_or_default(), is_rtl) {
            (Align::Left, _) | (Align::Start, false) | (Align::End, true) => 0.0,
            (Align::Center, _) => 0.5,
            (Align::Right, _) | (Align::Start, true) | (Align::End, false) => 1.0,
        };
        Ok(Line { glyphs: first..self.glyphs.len(), left: 0.0, advance: pen, anchor })
    }

    /// Gives the cluster at `range` of the line at `start` to one font, or failing that each character to one.
    fn choose_fonts(
        &mut self,
        start: usize,
        range: Range<usize>,
        assign: &mut dyn FnMut(Range<usize>, usize),
    ) -> Result<()> {
        let cluster = &self.text[start..][range.clone()];
        if let Some(font) = self.shaper.font_for(cluster) {
            assign(range, font);
            return Ok(());
        }
        let mut current = None;
        for (at, letter) in cluster.char_indices() {
            let part = range.start + at..range.start + at + letter.len_utf8();
            // A mark is best placed by the font of its letter, so that font is tried first.
            let kept = current.filter(|&font: &usize| self.fonts[font].glyph_id(letter).is_some());
            let font = match kept.or_else(|| self.shaper.font_for(&self.text[start..][part.clone()])) {
                Some(font) => font,
                None if self.options.missing == Some(Missing::Notdef) => current.unwrap_or(0),
                None => return Err(self.missing(letter, start + part.start)),
            };
            current = Some(font);
            assign(part, font);
        }
        Ok(())
    }

    fn missing(&self, letter: char, at: usize) -> Error {
        Error::input(format!("there is no glyph for {} in {}", describe(letter), labels(self.fonts)))
            .at(Place::in_text(self.text, at..at + letter.len_utf8()))
            .with_help("add a font that has it with `--font`, or draw a box for it with `--missing notdef`")
    }
}

/// Whether the cluster at the byte `at` of `line` is a letter of a script whose letters join.
fn joins(run: &TextRun, line: &str, at: usize) -> bool {
    run.script.is_some_and(runs::is_cursive) && line.get(at..).is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}
