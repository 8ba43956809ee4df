//! Rows that are read by the rules, but perhaps not as their author meant.

use super::cell::{is_formula_error, is_value, shown};
use super::choose::ChosenColumns;
use super::raw::RawTable;
use super::scan::Scanner;
use crate::Warning;

/// How many comments are looked at.
const COMMENTS: usize = 100;

/// A last row that sums up the others. If its label is in a column of text, nothing else gives it away.
pub(super) fn total(raw: &RawTable) -> Option<Warning> {
    let last = raw.text.trim_end().rsplit(['\n', '\r']).next()?;
    let label = last.split(|c: char| ",;\t|\":".contains(c)).map(str::trim).find(|cell| !cell.is_empty())?;
    let labels = ["total", "totals", "grand total", "sum", "average", "mean", "summe", "gesamt"];
    labels.iter().any(|word| word.eq_ignore_ascii_case(label)).then(|| {
        Warning::new("the last row looks like a summary of the others")
            .at(raw.place(label))
            .with_help("if it is not a point, remove it or begin it with `#`")
    })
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
