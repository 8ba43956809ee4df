//! Reading a large, clean table on all cores, straight into its result.
//!
//! The formats are those that the first rows show. Every line must be one whole row, and every cell must be one that
//! could only confirm its format, so the result is what `read` would make of the whole column. At the first line that
//! is anything else, a fault included, this gives up and leaves the table to `read`.

use super::cell::{is_missing, line_ends, trim};
use super::choose::Choice;
use super::format::{Field, Format};
use super::profile::Survey;
use super::sheet::{Body, Sheet};
use super::{Decimal, Run, Separator};
use crate::{limits, parallel};

/// Bytes in each share of the work.
const CHUNK: usize = 1 << 18;

/// All rows, with NaN for missing values, if they are clean.
pub(super) fn rows(sheet: &Sheet, survey: &Survey, choice: &Choice, fields: &[Field]) -> Option<Run> {
    let Body::Lines { start, separator } = sheet.body else { return None };
    let reader = Reader::new(survey, separator, choice, fields)?;
    let chunks = chunks(sheet.text[start..].trim_end_matches(['\n', '\r']));
    let count =
        |chunk: &str| memchr::memchr_iter(b'\n', chunk.as_bytes()).count() + usize::from(!chunk.ends_with('\n'));
    let counts = parallel::map(chunks.clone(), count);
    let rows: usize = counts.iter().sum();
    // Each row has at least its separators, which keeps the result in proportion to the text.
    if rows > limits::ROWS || rows.saturating_mul(sheet.width) > sheet.text.len() {
        return None;
    }

    let mut coordinates = vec![0.0; rows * reader.dimensions];
    let mut rest = coordinates.as_mut_slice();
    let share = |(chunk, count): (_, usize)| Some((chunk, rest.split_off_mut(..count * reader.dimensions)?));
    let shares = chunks.into_iter().zip(counts).map(share).collect::<Option<Vec<_>>>()?;
    parallel::map(shares, |(chunk, points)| reader.fill(chunk, points)).into_iter().collect::<Option<()>>()?;
    if fields.len() == 1 {
        coordinates.iter_mut().step_by(2).enumerate().for_each(|(row, x)| *x = row as f64);
    }
    Some(Run { rows, coordinates, jumps: vec![(0, 1 + line_ends(&sheet.text[..start]))], ..Run::default() })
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
enum Step {
    Skip,
    /// Into this coordinate.
    Read(usize, Field),
}

struct Reader {
    steps: Vec<Step>,
    separator: u8,
    dimensions: usize,
    decimal: Option<Decimal>,
    /// Whether the first rows leave the order of some dates open, so that only those with the year first are safe.
    needs_year_first: bool,
}

impl Reader {
    fn new(survey: &Survey, separator: Option<Separator>, choice: &Choice, fields: &[Field]) -> Option<Self> {
        if fields.len() != choice.axes.len() || choice.group.or(choice.subpath).is_some() {
            return None;
        }
        let separator =
            separator.map_or(Some(b'\n'), |separator| (separator != Separator::Pairs).then(|| separator.byte()))?;
        let (mut steps, dimensions, mut decimal) = (vec![Step::Skip; survey.profiles.len()], fields.len().max(2), None);
        for (slot, field) in (dimensions - fields.len()..).zip(fields) {
            let is_plain = match field.format {
                Format::Numbers(mark, None) | Format::Degrees(mark, None) => *decimal.get_or_insert(mark) == mark,
                Format::Dates(_, None) | Format::Clocks(_) => true,
                _ => false,
            };
            let was = std::mem::replace(steps.get_mut(field.column)?, Step::Read(slot, *field));
            if !is_plain || !matches!(was, Step::Skip) {
                return None;
            }
        }
        let needs_year_first = fields.iter().any(|field| {
            let fitting = survey.profiles[field.column].misfits.iter().filter(|&&misfits| misfits == 0);
            matches!(field.format, Format::Dates(..)) && fitting.count() != 1
        });
        Some(Self { steps, separator, dimensions, decimal, needs_year_first })
    }

    fn fill(&self, chunk: &str, points: &mut [f64]) -> Option<()> {
        let (bytes, mut at) = (chunk.as_bytes(), 0);
        let (last, others) = self.steps.split_last()?;
        for point in points.chunks_exact_mut(self.dimensions) {
            let (start, mut has_value) = (at, false);
            for step in others {
                at = self.cell(chunk, at, step, point, &mut has_value)?;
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
    fn cell(&self, chunk: &str, at: usize, step: &Step, point: &mut [f64], has_value: &mut bool) -> Option<usize> {
        let rest = &chunk.as_bytes()[at..];
        let ends_cell = |byte: &u8| *byte == self.separator || matches!(byte, b'\n' | b'\r');
        if let Step::Read(
            slot,
            Field { format: Format::Numbers(Decimal::Point, _) | Format::Degrees(Decimal::Point, _), .. },
        ) = step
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
        if cell.bytes().any(|byte| matches!(byte, b'"' | b'#' | b'`')) || (self.separator == b' ' && is_loose()) {
            return None;
        }
        if let Step::Read(slot, field) = step {
            let cell = trim(cell);
            let value = field.value(cell, None)?;
            let is_plain = match field.format {
                _ if value.is_nan() => true,
                Format::Dates(..) => !self.needs_year_first || cell.bytes().take_while(u8::is_ascii_digit).count() >= 4,
                Format::Clocks(_) => true,
                // Thousands that are set apart may be in doubt.
                _ => !cell.contains(self.decimal?.other().mark()),
            };
            (point[*slot], *has_value) = (is_plain.then_some(value)?, *has_value || !value.is_nan());
        }
        Some(end)
    }
}
