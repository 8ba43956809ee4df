//! Cutting a line into runs that a shaper can take: each of one direction, one script and one font.

use std::ops::Range;

use harfrust::Script;
use unicode_bidi::{BidiInfo, Level, ParagraphBidiInfo};
use unicode_segmentation::UnicodeSegmentation;

use super::Direction;
use crate::Result;

/// A part of a line that has one direction, one script and one font.
#[derive(Clone, Debug)]
pub(super) struct TextRun {
    /// Its bytes within the line.
    pub range: Range<usize>,
    /// Its embedding level in the bidirectional algorithm. Odd levels run right to left.
    pub level: Level,
    pub script: Option<Script>,
    /// The index of its font.
    pub font: usize,
    /// Whether its glyphs stand one below the other, in vertical text.
    pub is_upright: bool,
}

/// The lines of `text`, each with the byte at which it starts. They end at any of Unicode's line and paragraph breaks.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_break = |letter| matches!(letter, '\n'..='\r' | '\u{1C}'..='\u{1E}' | '\u{85}' | '\u{2028}' | '\u{2029}');
    let mut next = 0;
    text.split_inclusive(is_break).filter_map(move |line| {
        let start = next;
        next += line.len();
        // CR LF is one break, not two.
        let ends_crlf = line == "\n" && text[..start].ends_with('\r');
        (!ends_crlf).then(|| (start, line.trim_end_matches(is_break)))
    })
}

/// The runs of `line` in reading order, and whether the line as a whole runs right to left.
///
/// `choose` gives the fonts for the cluster at a range of the line: one for all of it, or one for each of its parts.
pub(super) fn split(
    line: &str,
    direction: Direction,
    mut choose: impl FnMut(Range<usize>, &mut dyn FnMut(Range<usize>, usize)) -> Result<()>,
) -> Result<(Vec<TextRun>, bool)> {
    let base = match direction {
        Direction::Auto => None,
        Direction::Ltr | Direction::Ttb => Some(Level::ltr()),
        Direction::Rtl => Some(Level::rtl()),
    };
    if line.is_empty() {
        return Ok((Vec::new(), direction == Direction::Rtl));
    }
    let bidi = ParagraphBidiInfo::new(line, base);
    let levels = bidi.reordered_levels(0..line.len());

    let mut runs: Vec<TextRun> = Vec::new();
    let mut scripts = Scripts { current: script_of(line), open: Vec::new() };
    for (start, cluster) in line.grapheme_indices(true) {
        let script = scripts.next(cluster);
        // Letters that join cannot be stacked, so in vertical text they lie on their side.
        let is_upright = direction == Direction::Ttb && !script.is_some_and(is_cursive);
        let level = if is_upright { Level::ltr() } else { levels[start] };
        choose(start..start + cluster.len(), &mut |range, font| match runs.last_mut() {
            Some(run) if (run.level, run.script, run.font) == (level, script, font) => run.range.end = range.end,
            _ => runs.push(TextRun { range, level, script, font, is_upright }),
        })?;
    }
    Ok((runs, bidi.paragraph_level.is_rtl()))
}

/// The parts of `runs`, which are in reading order, that lie in the bytes `range`, from left to right.
pub(super) fn in_visual_order(runs: &[TextRun], range: Range<usize>) -> Vec<TextRun> {
    let runs = &runs[runs.partition_point(|run| run.range.end <= range.start)..];
    let runs = &runs[..runs.partition_point(|run| run.range.start < range.end)];
    let order = BidiInfo::reorder_visual(&runs.iter().map(|run| run.level).collect::<Vec<_>>());
    let part =
        |run: &TextRun| TextRun { range: run.range.start.max(range.start)..run.range.end.min(range.end), ..*run };
    order.into_iter().map(|index| part(&runs[index])).collect()
}

/// The script of the first character of `text` that has one of its own.
fn script_of(text: &str) -> Option<Script> {
    let shared = [Script::COMMON, Script::INHERITED, Script::UNKNOWN];
    let script = text.chars().map(|letter| harfrust::unicode::script(letter.into())).find(|it| !shared.contains(it))?;
    // OpenType has one script for both kinds of kana, and fonts kern one against the other.
    Some(if script == Script::KATAKANA { Script::HIRAGANA } else { script })
}

/// Gives digits, spaces and punctuation the script before them, and a closing bracket that of its opening one.
struct Scripts {
    current: Option<Script>,
    /// For each open bracket, the one that would close it and the script outside it.
    open: Vec<(&'static str, Option<Script>)>,
}

impl Scripts {
    fn next(&mut self, cluster: &str) -> Option<Script> {
        const BRACKETS: [(&str, &str); 5] = [("(", ")"), ("[", "]"), ("{", "}"), ("«", "»"), ("“", "”")];
        if let Some((_, closing)) = BRACKETS.into_iter().find(|(opening, _)| *opening == cluster) {
            self.open.push((closing, self.current));
        } else if let Some((_, outside)) = self.open.pop_if(|(closing, _)| *closing == cluster) {
            self.current = outside;
        } else {
            self.current = script_of(cluster).or(self.current);
        }
        self.current
    }
}

/// Whether the letters of `script` join, so that room between them would break the word.
pub(super) fn is_cursive(script: Script) -> bool {
    use Script as S;
    [S::ARABIC, S::SYRIAC, S::MONGOLIAN, S::NKO, S::MANDAIC, S::PHAGS_PA, S::HANIFI_ROHINGYA].contains(&script)
}
