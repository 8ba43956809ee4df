//! Reading a large, clean table on all cores, straight into its result.
//!
//! The formats are those that the first rows show. Every line must be one whole row, and every cell must be one that
//! could only confirm its format, so the result is what `read` would make of the whole column. At the first line that
//! is anything else, a fault included, this gives up and leaves the table to `read`.
//!
//! The text is cut into chunks of whole lines. A first pass counts the lines of each, which gives every chunk its own
//! slice of the result. A second pass fills the slices, so nothing is copied or joined afterwards.

use super::cell::{is_missing, line_ends, trim};
use super::choose::ChosenColumns;
use super::format::{ColumnFormat, Field};
use super::profile::FirstRows;
use super::raw::{Body, RawTable};
use super::{Decimal, Run, Separator};
use crate::{limits, parallel};

/// Bytes in each share of the work.
const CHUNK: usize = 1 << 18;

/// All rows, with NaN for missing values, if they are clean.
pub(super) fn rows(raw: &RawTable, first_rows: &FirstRows, choice: &ChosenColumns, fields: &[Field]) -> Option<Run> {
    let Body::Lines { start, separator } = raw.body else { return None };
    (raw.subpaths.is_empty() && raw.missing.is_empty()).then_some(())?;
    let reader = LineReader::new(first_rows, separator, choice, fields)?;
    let chunks = chunks(raw.text[start..].trim_end_matches(['\n', '\r']));
    // The last line of the text has no line end.
    let count =
        |chunk: &str| memchr::memchr_iter(b'\n', chunk.as_bytes()).count() + usize::from(!chunk.ends_with('\n'));
    let counts = parallel::map(chunks.clone(), count);
    let rows: usize = counts.iter().sum();
    // Each row has at least its separators, which keeps the result in proportion to the text.
    if rows > limits::ROWS || rows.saturating_mul(raw.width) > raw.text.len() {
        return None;
    }

    let mut coordinates = vec![0.0; rows * reader.dimensions];
    let mut rest = coordinates.as_mut_slice();
    let share = |(chunk, count): (_, usize)| Some((chunk, rest.split_off_mut(..count * reader.dimensions)?));
    let shares = chunks.into_iter().zip(counts).map(share).collect::<Option<Vec<_>>>()?;
    parallel::map(shares, |(chunk, points)| reader.fill(chunk, points)).into_iter().collect::<Option<()>>()?;
    if choice.counts_rows {
        coordinates.iter_mut().step_by(reader.dimensions).enumerate().for_each(|(row, x)| *x = row as f64);
    }
    let first_line = 1 + line_ends(&raw.text[..start]);
    Some(Run { rows, coordinates, jumps: vec![(0, first_line)], ..Run::default() })
}

/// The text, cut after whole lines.
fn chunks(mut text: &str) -> Vec<&str> {
    let mut chunks = Vec::new();
    while !text.is_empty() {
        let end = text.as_bytes().get(CHUNK..).and_then(|rest| memchr::memchr(b'\n', rest));
        let (chunk, rest) = text.split_at(end.map_or(text.len(), |end| CHUNK + end + 1));
        chunks.push(chunk);
        text = rest;
    }
    chunks
}

/// What is done with the cells of one column.
#[derive(Clone, Copy)]
enum ColumnAction {
    Skip,
    /// Into this coordinate.
    Read(usize, Field),
}

/// Reads lines into points. Each of its methods gives `None` to give up.
struct LineReader {
    /// One for each column.
    actions: Vec<ColumnAction>,
    separator: u8,
    dimensions: usize,
    /// The mark that all columns of numbers share, if there are any.
    decimal: Option<Decimal>,
    /// Whether the first rows leave the order of some dates open, so that only those with the year first are safe.
    needs_year_first: bool,
}

impl LineReader {
    fn new(
        first_rows: &FirstRows,
        separator: Option<Separator>,
        choice: &ChosenColumns,
        fields: &[Field],
    ) -> Option<Self> {
        // Only coordinates are read here: no times, extras, groups or subpaths.
        if fields.len() != choice.coordinates().count() || choice.group.or(choice.subpath).is_some() {
            return None;
        }
        let separator = match separator {
            Some(Separator::Pairs) => return None,
            Some(separator) => separator.byte(),
            None => b'\n',
        };
        let mut actions = vec![ColumnAction::Skip; first_rows.profiles.len()];
        let dimensions = fields.len() + usize::from(choice.counts_rows);
        let mut decimal = None;
        for (slot, field) in (dimensions - fields.len()..).zip(fields) {
            let is_plain = match field.format {
                ColumnFormat::Numbers(mark, None) | ColumnFormat::Degrees(mark, None) => {
                    *decimal.get_or_insert(mark) == mark
                }
                ColumnFormat::Dates(_, None) | ColumnFormat::Clocks(_) => true,
                _ => false,
            };
            let earlier = std::mem::replace(actions.get_mut(field.column)?, ColumnAction::Read(slot, *field));
            let serves_two_axes = !matches!(earlier, ColumnAction::Skip);
            if !is_plain || serves_two_axes {
                return None;
            }
        }
        let needs_year_first = fields.iter().any(|field| {
            let fitting_orders = first_rows.profiles[field.column].impossible_dates.iter().filter(|&&count| count == 0);
            matches!(field.format, ColumnFormat::Dates(..)) && fitting_orders.count() != 1
        });
        Some(Self { actions, separator, dimensions, decimal, needs_year_first })
    }

    /// Reads each line of `chunk` into one point of `points`.
    fn fill(&self, chunk: &str, points: &mut [f64]) -> Option<()> {
        let (bytes, mut at) = (chunk.as_bytes(), 0);
        let (last, others) = self.actions.split_last()?;
        for point in points.chunks_exact_mut(self.dimensions) {
            let (start, mut has_value) = (at, false);
            for action in others {
                at = self.cell(chunk, at, action, point, &mut has_value)?;
                (bytes.get(at) == Some(&self.separator)).then_some(())?;
                at += 1;
            }
            at = self.cell(chunk, at, last, point, &mut has_value)?;
            at += match bytes[at..] {
                [b'\n', ..] => 1,
                [b'\r', b'\n', ..] => 2,
                [] => 0,
                _ => return None,
            };
            // A row with no value at all may be an empty one, which is no gap.
            (has_value && at - start < limits::LINE_BYTES).then_some(())?;
        }
        Some(())
    }

    /// Takes the cell at the byte `at`, and returns its end.
    #[inline(always)]
    fn cell(
        &self,
        chunk: &str,
        at: usize,
        action: &ColumnAction,
        point: &mut [f64],
        has_value: &mut bool,
    ) -> Option<usize> {
        let rest = &chunk.as_bytes()[at..];
        let ends_cell = |byte: &u8| *byte == self.separator || matches!(byte, b'\n' | b'\r');
        // The usual cell is a bare number with a decimal point. Parsing it finds its end too, in one pass.
        if let ColumnAction::Read(
            slot,
            Field {
                format: ColumnFormat::Numbers(Decimal::Point, _) | ColumnFormat::Degrees(Decimal::Point, _), ..
            },
        ) = action
            && let Ok((value, length)) = fast_float2::parse_partial::<f64, _>(rest)
            && value.abs() <= limits::COORDINATE
            && length < 100
            && rest.get(length).is_none_or(ends_cell)
        {
            (point[*slot], *has_value) = (value, true);
            return Some(at + length);
        }
        let end = at + rest.iter().position(ends_cell).unwrap_or(rest.len());
        let cell = &chunk[at..end];
        // Between aligned columns there may be padding, or a date with spaces in it.
        let is_loose = || {
            cell.is_empty() || cell.contains(['\t', ':']) || (cell.contains(char::is_alphabetic) && !is_missing(cell))
        };
        // Quotes, comments and Markdown fences change where cells and rows end, which is for the scanner to work out.
        let has_syntax =
            cell.bytes().any(|byte| matches!(byte, b'"' | b'#' | b'`')) || cell.trim_start().starts_with(['%', '/']);
        if has_syntax || (self.separator == b' ' && is_loose()) {
            return None;
        }
        if let ColumnAction::Read(slot, field) = action {
            let cell = trim(cell);
            let value = field.value(cell, None)?;
            let is_plain = match field.format {
                _ if value.is_nan() => true,
                ColumnFormat::Dates(..) => {
                    !self.needs_year_first || cell.bytes().take_while(u8::is_ascii_digit).count() >= 4
                }
                ColumnFormat::Clocks(_) => true,
                // Thousands that are set apart may be in doubt.
                _ => !cell.contains(self.decimal?.other().mark()),
            };
            point[*slot] = is_plain.then_some(value)?;
            *has_value |= !value.is_nan();
        }
        Some(end)
    }
}
