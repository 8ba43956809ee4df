//! The words of a block, measured, with the places where a line may break.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use unicode_bidi::{BidiInfo, Level};
use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

use super::Tools;
use super::blocks::Block;
use crate::svg::document::css::{self, Style};
use crate::svg::document::text::{Face, cased, has_rtl};
use crate::{Color, Result};

/// The character that stands for a block in a line.
const OBJECT: char = '\u{FFFC}';

/// An inline element, or the block round all lines.
pub(super) struct Span {
    pub style: Rc<Style>,
    pub outer: Option<Rc<Self>>,
    pub face: Arc<Face>,
    /// How far its baseline is above that of the line.
    pub rise: f64,
    /// How far it and the spans round it reach above and below the baseline of the line.
    pub reach: [f64; 2],
    pub background: Color,
    /// Its own `text-decoration`, with those of the elements round it.
    pub decoration: String,
    /// The colour that the innermost of those elements gives its lines.
    pub decoration_color: Color,
}

impl Span {
    /// A span inside `outer`, which also has the lines that run through `decorated`.
    pub fn new(
        style: &Rc<Style>,
        outer: Option<&Rc<Self>>,
        decorated: Option<&Self>,
        tools: &mut Tools,
    ) -> Result<Rc<Self>> {
        // These are the shifts that Chromium uses.
        let rise = outer.map_or(0.0, |outer| match style.get("vertical-align") {
            "super" => outer.rise + outer.style.font_size() / 3.0 + 1.0,
            "sub" => outer.rise - outer.style.font_size() / 5.0 - 1.0,
            _ => outer.rise,
        });
        let has = |line: &&str| {
            style.get("text-decoration").contains(line) || decorated.is_some_and(|it| it.decoration.contains(line))
        };
        let decoration =
            ["underline", "overline", "line-through"].into_iter().filter(has).collect::<Vec<_>>().join(" ");
        let decoration_color = match decorated.filter(|it| !it.decoration.is_empty()) {
            _ if style.has("text-decoration") => style.color_of("text-decoration-color"),
            Some(decorated) => decorated.decoration_color,
            None => style.color,
        };
        let face = tools.typefaces.primary(style)?;
        let ([above, below], [up, down]) = (leaded(&face, style), outer.map_or([f64::MIN; 2], |outer| outer.reach));
        let reach = [up.max(above + rise), down.max(below - rise)];
        // A block paints its own.
        let background = outer.map_or(Color::NONE, |_| style.color_of("background-color"));
        Ok(Rc::new(Self {
            style: style.clone(),
            outer: outer.cloned(),
            face,
            rise,
            reach,
            background,
            decoration,
            decoration_color,
        }))
    }

    pub fn wraps(&self) -> bool {
        !self.style.has("text-wrap-mode")
    }
}

/// The ascent, the descent and the line gap of a face at a style's size, in whole pixels as browsers have them.
pub(super) fn heights(face: &Face, style: &Style) -> [f64; 3] {
    face.line().map(|ems| (ems * style.font_size()).round())
}

/// How far text reaches above and below its baseline, with its `line-height` shared between the two.
pub(super) fn leaded(face: &Face, style: &Style) -> [f64; 2] {
    let [ascent, descent, gap] = heights(face, style);
    let times = style.get("line-height").parse::<f64>().ok().map(|times| times * style.font_size());
    let height = times.or_else(|| style.length("line-height", None)).unwrap_or(ascent + descent + gap);
    let above = ascent + ((height - ascent - descent) / 2.0).floor();
    [above, height - above]
}

/// A part of a paragraph that is set in one go, or a block in it.
pub(super) struct Run {
    pub range: Range<usize>,
    pub span: Rc<Span>,
    pub face: Arc<Face>,
    /// The name by which usvg finds that face.
    pub family: String,
    pub level: Level,
    pub block: Option<Block>,
}

/// A paragraph that is being read, whose white space is collapsed as it comes.
#[derive(Default)]
pub(super) struct Draft {
    text: String,
    /// Where each piece ends, with its span.
    pieces: Vec<(usize, Rc<Span>, Option<Block>)>,
    /// The span of a space that counts only if more follows on its line.
    space: Option<Rc<Span>>,
}

impl Draft {
    pub fn add_text(&mut self, text: &str, span: &Rc<Span>) {
        let mode = span.style.get("white-space-collapse");
        for letter in cased(text, &span.style, self.space.as_ref().map(|_| ' ').or(self.text.chars().last())).chars() {
            match (letter, mode) {
                ('\n', "preserve" | "preserve-breaks" | "break-spaces") => self.add_break(span),
                (_, "collapse" | "preserve-breaks") if css::is_space(letter) => {
                    if !self.text.is_empty() && !self.text.ends_with('\n') {
                        self.space.get_or_insert_with(|| span.clone());
                    }
                }
                ('\t', _) => {
                    let column = self.text.chars().rev().take(256).take_while(|it| *it != '\n').count();
                    (column % 8..8).for_each(|_| self.push(' ', span, None));
                }
                ('\r' | OBJECT, _) => {}
                _ => self.push(letter, span, None),
            }
        }
    }

    pub fn add_break(&mut self, span: &Rc<Span>) {
        self.space = None;
        self.push('\n', span, None);
    }

    pub fn add_block(&mut self, block: Block, span: &Rc<Span>) {
        self.push(OBJECT, span, Some(block));
    }

    fn push(&mut self, letter: char, span: &Rc<Span>, block: Option<Block>) {
        if let Some(space) = self.space.take() {
            self.push(' ', &space, None);
        }
        let is_plain = letter != '\n' && block.is_none() && !self.text.ends_with(['\n', OBJECT]);
        self.text.push(letter);
        match self.pieces.last_mut() {
            Some((end, last, _)) if is_plain && Rc::ptr_eq(last, span) => *end = self.text.len(),
            _ => self.pieces.push((self.text.len(), span.clone(), block)),
        }
    }

    /// The paragraph in the block that is `root`, unless it is empty.
    pub fn finish(self, root: &Rc<Span>, tools: &mut Tools) -> Result<Option<Paragraph>> {
        let (Self { text, pieces, .. }, is_rtl) = (self, root.style.has("direction"));
        let base = if is_rtl { Level::rtl() } else { Level::ltr() };
        let levels =
            if is_rtl || has_rtl(&text) { BidiInfo::new(&text, Some(base)).levels } else { vec![base; text.len()] };
        let (mut runs, mut advances, mut start) = (Vec::new(), vec![0.0; text.len()], 0);
        for (end, span, block) in pieces {
            if block.is_some() || &text[start..end] == "\n" {
                let (face, level) = (span.face.clone(), levels[start]);
                runs.push(Run { range: start..end, span, face, family: String::new(), level, block });
                start = end;
                continue;
            }
            for (part, face) in tools.typefaces.runs(&text[start..end], &span.style, &mut tools.warnings)? {
                let family = tools.typefaces.name(&face, &[]);
                for same in levels[start..start + part.len()].chunk_by(|a, b| a == b) {
                    let range = start..start + same.len();
                    advances[range.clone()].copy_from_slice(&spaced(&text[range.clone()], &face, &span.style, same[0]));
                    start = range.end;
                    runs.push(Run {
                        range,
                        span: span.clone(),
                        face: face.clone(),
                        family: family.clone(),
                        level: same[0],
                        block: None,
                    });
                }
            }
        }
        Ok((!runs.is_empty()).then(|| Paragraph::new(text, runs, advances, root.clone())))
    }
}

/// The advance at each byte of a run, with the spacing of its letters and words.
fn spaced(text: &str, face: &Face, style: &Style, level: Level) -> Vec<f64> {
    let mut advances = face.advances(text, style, level.is_rtl());
    let [letter, word] = spacing(style);
    for (at, character) in text.char_indices().filter(|_| letter != 0.0 || word != 0.0) {
        advances[at] += if advances[at] > 0.0 { letter } else { 0.0 }
            + if matches!(character, ' ' | '\u{A0}') { word } else { 0.0 };
    }
    advances
}

pub(super) fn spacing(style: &Style) -> [f64; 2] {
    ["letter-spacing", "word-spacing"].map(|name| style.length(name, Some(style.font_size())).unwrap_or_default())
}

pub(super) struct Paragraph {
    pub text: String,
    pub runs: Vec<Run>,
    pub root: Rc<Span>,
    /// The advance of the cluster at each byte. Blocks have none here.
    advances: Vec<f64>,
    /// The parts that no line breaks unless it has to, each with the spaces after it.
    pub words: Vec<Range<usize>>,
}

impl Paragraph {
    fn new(text: String, runs: Vec<Run>, advances: Vec<f64>, root: Rc<Span>) -> Self {
        let mut paragraph = Self { text, runs, root, advances, words: Vec::new() };
        let Self { text, .. } = &paragraph;
        let may_break = |&at: &usize| {
            // Browsers keep a path or an address together.
            let is_in_path = text[..at].ends_with(['/', '|', '!', '}'])
                && text[at..].starts_with(|it: char| it.is_ascii_alphanumeric());
            at == text.len() || text[..at].ends_with('\n') || (paragraph.span_at(at - 1).wraps() && !is_in_path)
        };
        let ends: Vec<_> = std::iter::once(0).chain(linebreaks(text).map(|(at, _)| at).filter(may_break)).collect();
        paragraph.words = ends.windows(2).map(|pair| pair[0]..pair[1]).collect();
        paragraph
    }

    pub fn span_at(&self, byte: usize) -> &Span {
        &self.runs[self.runs.partition_point(|run| run.range.end <= byte)].span
    }

    /// The position of each byte along one endless line, where `width` gives that of each block.
    pub fn positions(&self, mut width: impl FnMut(&Block) -> f64) -> Vec<f64> {
        let mut advances = self.advances.clone();
        for run in &self.runs {
            advances[run.range.start] += run.block.as_ref().map_or(0.0, &mut width);
        }
        let ends = advances.into_iter().scan(0.0, |sum, advance| {
            *sum += advance;
            Some(*sum)
        });
        std::iter::once(0.0).chain(ends).collect()
    }

    /// Where a line that ends at `range` stops taking room. The spaces after that hang out of it.
    pub fn visible_end(&self, range: &Range<usize>) -> usize {
        let line = &self.text[range.clone()];
        let end = range.start + line.trim_end_matches('\n').len();
        let is_last = end < range.end || end == self.text.len();
        match self.span_at(end.max(1) - 1).style.get("white-space-collapse") {
            "break-spaces" => end,
            "preserve" if is_last => end,
            _ => range.start + line.trim_end_matches([' ', '\n']).len(),
        }
    }

    /// The places inside a word where it is broken if it is too long for a line of its own.
    pub fn letters(&self, word: &Range<usize>) -> Vec<Range<usize>> {
        let span = self.span_at(word.start);
        if !span.wraps() || !(span.style.has("overflow-wrap") || span.style.has("word-break")) {
            return vec![word.clone()];
        }
        let letters = self.text[word.clone()].grapheme_indices(true);
        letters.map(|(at, letter)| word.start + at..word.start + at + letter.len()).collect()
    }

    /// The width of the paragraph, when wrapped wherever it may be and when not wrapped at all.
    pub fn widths(&self) -> [f64; 2] {
        let widest = |index: usize, parts: &mut dyn Iterator<Item = Range<usize>>| {
            let positions = self.positions(|block| block.outer_widths()[index]);
            parts.map(|part| positions[self.visible_end(&part)] - positions[part.start]).fold(0.0, f64::max)
        };
        let mut least = self.words.iter().flat_map(|word| match self.span_at(word.start).style.get("overflow-wrap") {
            "break-word" => vec![word.clone()],
            _ => self.letters(word),
        });
        let lines = self.words.chunk_by(|word, _| !self.text[word.clone()].ends_with('\n'));
        [widest(0, &mut least), widest(1, &mut lines.map(|words| words[0].start..words[words.len() - 1].end))]
    }
}
