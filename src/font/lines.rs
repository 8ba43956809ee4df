//! Setting a paragraph as one line or several, each from the origin.
//!
//! To wrap, the paragraph is first set whole, which tells about how much fits. Each line is then shaped by itself, since
//! kerning and ligatures stop at its ends, and is put in order by the embedding levels of the whole paragraph.

use std::ops::Range;

use super::charmap::describe;
use super::runs::{self, TextRun};
use super::shaper::Shaper;
use super::variation::labels;
use super::{Align, Direction, Font, Missing, TextOptions, units};
use crate::{Error, Place, Result, Vector, Warning, Warnings, limits};

const SOFT_HYPHEN: char = '\u{AD}';

/// One line of a text, as it is before it follows any curve.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Line {
    pub glyphs: Range<usize>,
    pub left: f64,
    pub advance: f64,
    /// The share of the line that lies left of the place where lines are lined up: 0, ½ or 1.
    pub anchor: f64,
}

/// A glyph on a line that starts at the origin.
pub(super) struct LineGlyph {
    /// The index of its font.
    pub font: usize,
    pub id: u32,
    pub cluster: usize,
    pub origin: Vector,
    pub heading: Vector,
    pub advance: f64,
}

/// Sets one paragraph after another.
pub(super) struct LineLayout<'a> {
    pub text: &'a str,
    pub fonts: &'a [Font],
    pub options: &'a TextOptions,
    pub size: f64,
    pub spacing: f64,
    pub shaper: Shaper<'a>,
    pub glyphs: Vec<LineGlyph>,
    pub lines: Vec<Line>,
}

/// The text between two line breaks that the author made.
struct Paragraph<'a> {
    /// The byte of the whole text at which it starts.
    start: usize,
    text: &'a str,
    /// In reading order.
    runs: Vec<TextRun>,
    anchor: f64,
}

impl<'a> LineLayout<'a> {
    /// Sets `text`, which is at the byte `start` of the whole.
    pub fn paragraph(&mut self, start: usize, text: &'a str, warnings: &mut Warnings) -> Result<()> {
        let direction = self.options.direction.unwrap_or_default();
        let (runs, is_rtl) = runs::split(text, direction, |range, assign| self.choose_fonts(start, range, assign))?;
        let anchor = match (self.options.align.unwrap_or_default(), is_rtl) {
            (Align::Left, _) | (Align::Start, false) | (Align::End, true) => 0.0,
            (Align::Center, _) => 0.5,
            (Align::Right, _) | (Align::Start, true) | (Align::End, false) => 1.0,
        };
        let paragraph = Paragraph { start, text, runs, anchor };
        match self.options.wrap.filter(|_| !text.is_empty()) {
            Some(width) => self.wrap(&paragraph, width, warnings),
            None => self.line(&paragraph, 0..text.len(), warnings).map(|line| self.lines.push(line)),
        }
    }

    /// Sets as much of `paragraph` on each line as fits in `width`.
    fn wrap(&mut self, paragraph: &Paragraph, width: f64, warnings: &mut Warnings) -> Result<()> {
        let (text, room) = (paragraph.text, width * (1.0 + 1e-12));
        let reached = self.advances_before_each_byte(paragraph, warnings)?;
        // Spaces at the end of a line take no room. Those that forbid a break are not among them.
        let is_space = |letter: char| letter.is_whitespace() && !matches!(letter, '\u{A0}' | '\u{2007}' | '\u{202F}');
        let trimmed = |start: usize, end: usize| start..start + text[start..end].trim_end_matches(is_space).len();
        let all_breaks: Vec<usize> = unicode_linebreak::linebreaks(text).map(|(at, _)| at).collect();
        // The letter spacing and the kerning after the last letter of a line will fall away.
        let slack = self.spacing.max(0.0) + 0.25 * self.size;
        let (mut start, mut breaks) = (0, &all_breaks[..]);
        while !breaks.is_empty() {
            let seems_to_fit = |end: &&usize| reached[trimmed(start, **end).end] - reached[start] <= room + slack;
            let mut taken = breaks.iter().take_while(seems_to_fit).count().max(1);
            let line = loop {
                let line = self.line(paragraph, trimmed(start, breaks[taken - 1]), warnings)?;
                if line.advance <= room || taken == 1 {
                    break line;
                }
                self.glyphs.truncate(line.glyphs.start);
                taken -= 1;
            };
            if line.advance > room {
                let word: String = text[trimmed(start, breaks[0])].chars().take(40).collect();
                let message = format!(
                    "`{word}` cannot be broken, and is {} longer than `--wrap` allows",
                    units(line.advance - width)
                );
                let help = "use a smaller `--size`, or allow a break with a soft hyphen (U+00AD) or a zero-width space (U+200B)";
                warnings.push(Warning::new(message).about("long word").with_help(help));
            }
            self.lines.push(line);
            (start, breaks) = (breaks[taken - 1], &breaks[taken..]);
        }
        Ok(())
    }

    /// How far the pen has moved at each byte of `paragraph`, if it is set as one line.
    fn advances_before_each_byte(&mut self, paragraph: &Paragraph, warnings: &mut Warnings) -> Result<Vec<f64>> {
        let whole = self.line(paragraph, 0..paragraph.text.len(), warnings)?;
        let mut reached = vec![0.0; paragraph.text.len() + 1];
        for glyph in self.glyphs.drain(whole.glyphs) {
            reached[glyph.cluster - paragraph.start + 1] += glyph.advance;
        }
        (1..reached.len()).for_each(|at| reached[at] += reached[at - 1]);
        Ok(reached)
    }

    /// Sets the bytes `range` of `paragraph` as a line.
    fn line(&mut self, paragraph: &Paragraph, range: Range<usize>, warnings: &mut Warnings) -> Result<Line> {
        let (text, first) = (paragraph.text, self.glyphs.len());
        let is_vertical = self.options.direction == Some(Direction::Ttb);
        let is_hyphenated = text[range.end..].starts_with(|next: char| !next.is_whitespace())
            && text[range.clone()].ends_with(SOFT_HYPHEN);
        let (mut pen, mut was_joined) = (0.0, false);
        for run in runs::in_visual_order(&paragraph.runs, range.clone()) {
            let font = &self.fonts[run.font];
            let scale = self.size / font.units_per_em();
            let mut shaped = self.shaper.shape(text, &run, warnings)?;
            if is_hyphenated && run.range.end == range.end {
                let at = if run.level.is_rtl() { 0 } else { shaped.len() };
                shaped.splice(at..at, self.shaper.hyphen(&run, range.end - SOFT_HYPHEN.len_utf8()));
            }
            for glyph in shaped {
                let cluster = paragraph.start + glyph.cluster;
                // Letter spacing goes between clusters, but not before a glyph of no width or between joined letters.
                let is_joined = joins(&run, text, glyph.cluster);
                if let Some(before) = self.glyphs[first..].last_mut().filter(|before| before.cluster != cluster)
                    && glyph.advance != 0.0
                    && !(was_joined && is_joined)
                {
                    before.advance += self.spacing;
                    pen += self.spacing;
                }
                was_joined = is_joined;
                // Font units have y up. Subtracting from zero, unlike negating, never gives −0.
                let [right, up] = glyph.offset.map(|offset| offset * scale);
                let (origin, heading) = match (is_vertical, run.is_upright) {
                    (false, _) => ([pen + right, 0.0 - up], [1.0, 0.0]),
                    (true, true) => ([right, pen - up], [1.0, 0.0]),
                    (true, false) => {
                        // On its side, the middle between ascender and descender is on the column's centre line.
                        let [ascender, descender, _] = font.line();
                        ([up - ascender.midpoint(descender) * scale, pen + right], [0.0, 1.0])
                    }
                };
                let (origin, heading, advance) = (Vector(origin), Vector(heading), glyph.advance * scale);
                self.glyphs.push(LineGlyph { font: run.font, id: glyph.id, cluster, origin, heading, advance });
                pen += advance;
            }
            limits::check("glyphs in the text", self.glyphs.len() as f64, limits::TEXT_GLYPHS)?;
        }
        Ok(Line { glyphs: first..self.glyphs.len(), left: 0.0, advance: pen, anchor: paragraph.anchor })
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
