//! What stands below the data: a row of totals, and lines of prose.
//!
//! A last row with a mistyped value is neither, and is refused later with its place.

use super::Separator;
use super::cell::{Cell, blank_marks, is_value, line_ends, place, shown, span, trim};
use super::scan::Scanner;
use crate::{Warning, Warnings};

/// A footer has no more lines than this.
const MOST_LINES: usize = 200;
const TOTALS: [&str; 12] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "average",
    "mean",
    "summe",
    "gesamt",
    "totale",
    "totaal",
    "somme",
    "overall",
];

/// The text without its footer. The data begin at the byte `start`, and `is_numeric` says which columns hold values.
pub(super) fn without_footer<'a>(
    text: &'a str,
    start: usize,
    separator: Option<Separator>,
    is_numeric: &[bool],
    missing: &[String],
    warnings: &mut Warnings,
) -> &'a str {
    // Up from the end to the last row of data. The footer begins at the highest line of prose or totals on the way.
    let mut footer = None;
    for line in text[start..].rsplit(['\n', '\r']).filter(|line| !line.is_empty()).take(MOST_LINES) {
        let (above, mut row) = (&text[start..span(text, line).start], Vec::new());
        match Scanner::new(line, 0, separator).next(&mut row) {
            _ if above.is_empty() => break,
            Ok(false) => continue,
            Ok(true) => blank_marks(&mut row, missing),
            // A quote that is closed on a later line may be that of a cell with several lines.
            Err(_) if separator != Some(Separator::Space) => break,
            Err(_) => row = line.split_whitespace().collect(),
        }
        let follows_blank_line =
            line_ends(&above[above.trim_end_matches(|c: char| c.is_whitespace() || c == ',' || c == ';').len()..]) > 1;
        if is_total(&row, above) {
            footer = Some((line, "a summary of the others"));
        } else if is_data(&row, is_numeric) {
            break;
        } else if is_prose(&row, is_numeric, follows_blank_line) {
            footer = Some((line, "text"));
        }
    }
    let Some((line, what)) = footer else { return text };
    let end = span(text, line).start;
    // An odd number of quotes above shows that the line is inside a cell.
    if separator != Some(Separator::Space) && memchr::memchr_iter(b'"', &text.as_bytes()[start..end]).count() % 2 == 1 {
        return text;
    }
    let message =
        format!("the table ends before the row {}, which is {what}", shown(trim(line).trim_end_matches([',', ';'])));
    warnings.push(Warning::note(message).at(place(text, line)));
    &text[..end]
}

/// Whether the row is labelled as a total. If rows `above` have that label too, it is the name of a series.
fn is_total(row: &[&str], above: &str) -> bool {
    let Some(label) = row.iter().find(|cell| !cell.is_empty()) else { return false };
    TOTALS.iter().any(|word| word.eq_ignore_ascii_case(label.trim_end_matches(':').trim_matches('*')))
        && !above.contains(label)
}

/// The cells of the row where values belong.
fn numeric_cells<'a>(row: &[&'a str], is_numeric: &[bool]) -> impl Iterator<Item = Cell<'a>> {
    row.iter().zip(is_numeric).filter(|(_, is_numeric)| **is_numeric).map(|(cell, _)| Cell::of(cell))
}

fn is_data(row: &[&str], is_numeric: &[bool]) -> bool {
    let is_whole = row.len() > is_numeric.iter().rposition(|&is_numeric| is_numeric).unwrap_or(0);
    is_whole
        && numeric_cells(row, is_numeric).any(|cell| matches!(cell, Cell::Number(_) | Cell::DateTime(_)))
        && numeric_cells(row, is_numeric).all(|cell| !matches!(cell, Cell::Word | Cell::Malformed))
}

fn is_prose(row: &[&str], is_numeric: &[bool], follows_blank_line: bool) -> bool {
    let filled = row.iter().filter(|cell| !cell.is_empty()).count();
    let words = row.iter().filter(|cell| matches!(Cell::of(cell), Cell::Word)).count();
    let has_word_for_value = numeric_cells(row, is_numeric).any(|cell| matches!(cell, Cell::Word));
    let is_phrase = row.iter().any(|cell| cell.split_whitespace().nth(2).is_some() || cell.contains([':', '©']));
    let has_value = row.iter().any(|cell| is_value(cell));
    match is_numeric.len() {
        _ if words == 0 => false,
        // A remark such as `Thickness: 12%`, or a source.
        _ if has_word_for_value && (row[0].ends_with(':') || row.iter().any(|cell| cell.contains("://"))) => true,
        // In a single column, one word is as likely to be a mistyped value.
        1 => follows_blank_line || is_phrase,
        // With the width of a row and a value in it, it is a row with a fault.
        width if filled == width && has_value => follows_blank_line && words * 2 >= width && !is_value(row[0]),
        // Under a column of labels, one word is a label whose values are missing.
        _ if !has_word_for_value => !has_value && (follows_blank_line || is_phrase),
        _ => !is_value(row[0]) || words >= 2,
    }
}
