//! What one cell holds. A cell is a slice of the table's text, so it knows its own place.

use std::ops::Range;

use super::Decimal;
use super::date::{DateTime, resembles_date};
use super::number::{Number, resembles_value};
use crate::Place;
use crate::error::brief;

/// How programs and people write that there is no value, in any case.
const MISSING: [&str; 21] = [
    "", "NA", "NaN", "null", "N/A", "#N/A", "#NV", "<NA>", "n.a.", "NaT", "-NaN", "None", "nil", "missing", "\\N", "-",
    "--", "–", "—", "?", ".",
];

#[derive(Clone, Copy, Debug)]
pub(super) enum Cell<'a> {
    Missing,
    Number(Number<'a>),
    DateTime(DateTime),
    /// Nearly a number or a date. It must not make its column pass for text.
    Malformed,
    Word,
}

impl<'a> Cell<'a> {
    pub fn of(cell: &'a str) -> Self {
        if let Some(number) = Number::parse(cell) {
            Self::Number(number)
        } else if is_missing(cell) {
            Self::Missing
        } else if let Some(date_time) = DateTime::parse(cell) {
            Self::DateTime(date_time)
        } else if resembles_value(cell) || resembles_date(cell) {
            Self::Malformed
        } else {
            Self::Word
        }
    }
}

/// Whether the cell is a number or a date.
pub(super) fn is_value(cell: &str) -> bool {
    matches!(Cell::of(cell), Cell::Number(_) | Cell::DateTime(_))
}

/// Whether the text begins with a spreadsheet's mark for a failed formula, such as `#DIV/0!`, in any language.
pub(super) fn is_formula_error(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let is_in_name = |c: char| c.is_uppercase() || c.is_ascii_digit() || "/_¡¿".contains(c);
    let after = rest.trim_start_matches(is_in_name);
    // A comment such as `#TODO! check` goes on in words.
    let ends_cell = |after: &str| !after.trim_start_matches(' ').starts_with(char::is_alphabetic);
    rest.starts_with("N/A")
        || rest.starts_with("NV")
        || (rest.len() - after.len() >= 3 && after.strip_prefix(['!', '?']).is_some_and(ends_cell))
}

pub(super) fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
        || cell.bytes().all(|byte| byte == b'*')
        || (cell.ends_with(['!', '?']) && is_formula_error(cell))
}

/// Empties each cell of `row` that is one of the `marks` for a missing value, as text or as a number.
pub(super) fn blank_marks(row: &mut [&str], marks: &[String]) {
    let number = |text: &str| {
        let number = Number::parse(text)?;
        number.value(Decimal::Point).or_else(|| number.value(Decimal::Comma))
    };
    for mark in marks.iter().map(|mark| trim(mark)) {
        let value = number(mark);
        for cell in row.iter_mut().filter(|cell| **cell == mark || (value.is_some() && number(cell) == value)) {
            *cell = &cell[..0];
        }
    }
}

/// The cell without the spaces around it, visible or not.
pub(super) fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}'))
}

/// The bytes of `text` that `cell` is a slice of.
pub(super) fn span(text: &str, cell: &str) -> Range<usize> {
    let start = cell.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len());
    start..text.len().min(start + cell.len())
}

pub(super) fn place(text: &str, cell: &str) -> Place {
    Place::in_text(text, span(text, cell))
}

/// The place of the cells from the first of `row` to its last.
pub(super) fn row_place(text: &str, row: &[&str]) -> Place {
    let ends = row.first().zip(row.last());
    ends.map_or_else(Place::default, |(first, last)| {
        Place::in_text(text, span(text, first).start..span(text, last).end)
    })
}

pub(super) fn is_quoted(text: &str, cell: &str) -> bool {
    text[..span(text, cell).start].ends_with('"')
}

/// The cell as a message shows it: in backticks, on one line, and not too long.
pub(super) fn shown(cell: &str) -> String {
    format!("`{}`", brief(cell, 48))
}

/// How many lines end in `text`.
pub(super) fn line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    let bare_returns = memchr::memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', bytes).count() + bare_returns.count()
}
