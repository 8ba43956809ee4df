//! Rows that are read by the rules, but perhaps not as their author meant.

use super::cell::{is_formula_error, is_value, shown};
use super::choose::ChosenColumns;
use super::raw::{Body, RawTable};
use super::scan::{Scanner, foreign_comment};
use crate::Warning;

/// How many comments are looked at.
const COMMENTS: usize = 100;

/// A note on the first `%` or `//` comment: of those above the data, or with `anywhere` of them all.
pub(super) fn foreign_comments(raw: &RawTable, anywhere: bool) -> Option<Warning> {
    let Body::Lines { start, .. } = raw.body else { return None };
    let text = if anywhere { raw.text } else { &raw.text[..start] };
    let opens_line =
        |at: usize| text[..at].trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| "\n\r".contains(c));
    let mut marks = memchr::memchr2_iter(b'%', b'/', text.as_bytes());
    let at = marks.find(|&at| opens_line(at) && foreign_comment(&text[at..]).is_some())?;
    let mark = &text[at..at + if text[at..].starts_with('%') { 1 } else { 2 }];
    Some(Warning::note(format!("lines that begin with `{mark}` are comments")).at(raw.place(mark)))
}

/// A whole row that passes for a comment, since its label is a colour such as `#ff0000` or a number such as `#12`.
pub(super) fn hidden_row(raw: &RawTable, choice: &ChosenColumns) -> Option<Warning> {
    // If the first column is read as numbers, such a line is a row that was commented out on purpose.
    let has_labels_first = choice.numeric().all(|column| column > 0);
    let (text, separator) = (raw.text, raw.separator().filter(|_| has_labels_first)?);
    let opens_line = |&at: &usize| text[..at].ends_with(['\n', '\r']) && !is_formula_error(&text[at..]);
    let label = memchr::memchr_iter(b'#', text.as_bytes()).filter(opens_line).take(COMMENTS).find_map(|at| {
        let (line, mut row) = (text[at + 1..].split(['\n', '\r']).next()?, Vec::new());
        Scanner::new(line, 0, Some(separator)).next(&mut row).ok()?;
        let is_whole = row.len() == raw.width && choice.numeric().all(|column| is_value(row[column]));
        (is_whole && line.starts_with(|c: char| c.is_ascii_hexdigit())).then(|| text.get(at..=at + row[0].len()))?
    })?;
    let warning = Warning::new(format!("the row that begins {} is passed over as a comment", shown(label)));
    Some(
        warning.at(raw.place(label)).with_help("if it is data, put quotes around that cell; if not, a space after `#`"),
    )
}
