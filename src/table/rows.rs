//! The reading of rows that any table can take, which also reports their faults.

use std::collections::HashMap;

use super::cell::{line_ends, row_place, span};
use super::choose::ChosenColumns;
use super::format::{ColumnFormat, Field};
use super::profile::{FirstRows, Profile};
use super::raw::RawTable;
use super::split::RowGroups;
use super::{Gaps, Run, Separator};
use crate::error::counted;
use crate::{Error, Result, Warning, Warnings, limits};

/// Every row as numbers, before any is sorted or parted.
#[derive(Default)]
pub(super) struct Rows {
    /// A missing value is NaN. The coordinates are those of [`ChosenColumns::coordinates`], after any count of rows.
    pub all: Run,
    pub labels: RowGroups,
    /// The words of x, if it has categories.
    pub categories: Vec<String>,
}

pub(super) fn read<'a>(
    raw: &RawTable<'a>,
    first_rows: &FirstRows,
    choice: &ChosenColumns,
    fields: &[Field],
    gaps: Option<Gaps>,
    warnings: &mut Warnings,
) -> Result<Rows> {
    let mut all = Run { extras: choice.extras.iter().map(|extra| (extra.0, Vec::new())).collect(), ..Run::default() };
    let (mut labels, mut subpaths) = (RowGroups::default(), HashMap::new());
    let (mut groups, mut categories) = (Numbering::default(), Numbering::default());
    // How many cells a row must have to reach every column that is read, and to reach every column of numbers.
    let needed_width = choice.used().chain(fields.iter().filter_map(Field::companion)).max().map_or(0, |last| last + 1);
    let numeric_width = first_rows.profiles.iter().rposition(Profile::is_numeric).map_or(0, |last| last + 1);
    let coordinate_count = choice.coordinates().count();
    // Lines are counted from one row to the next, so that the text is gone through once.
    let (mut line, mut counted_to) = (1, 0);
    let (mut has_warned, mut has_unnamed_group) = (false, false);

    raw.each_row(|row| {
        limits::check("rows", all.rows as f64 + 1.0, limits::ROWS)?;
        refuse_extra_cells(raw, first_rows, row)?;
        // Between aligned columns, nothing shows which cell is the absent one.
        if row.len() < needed_width || (row.len() < numeric_width && raw.separator() == Some(Separator::Space)) {
            return Err(Error::input(wrong_length(raw, row))
                .at(row_place(raw.text, row))
                .with_help("write `NA` for a missing value, or begin the line with `#` to make it a comment"));
        } else if row.len() < numeric_width && !std::mem::replace(&mut has_warned, true) {
            let warning = Warning::new(wrong_length(raw, row)).at(row_place(raw.text, row));
            warnings.push(warning.with_help("the absent cells are taken to be the last ones"));
        }
        if choice.counts_rows {
            all.coordinates.push(all.rows as f64);
        }
        // The fields are the coordinates, then the time, then the extras.
        for (index, field) in fields.iter().enumerate() {
            let values = match index.checked_sub(fields.len() - choice.extras.len()) {
                Some(extra) => &mut all.extras[extra].1,
                None if index < coordinate_count => &mut all.coordinates,
                None => &mut all.times,
            };
            values.push(value(raw, field, row, gaps, &mut categories)?);
        }
        if let Some(column) = choice.group.filter(|&column| row[column].is_empty() && raw.separator().is_some())
            && !std::mem::replace(&mut has_unnamed_group, true)
        {
            let message = format!("rows with nothing in {} make one series of their own", raw.label(column));
            let warning = Warning::new(message).at(row_place(raw.text, row));
            warnings.push(warning.with_help("if they belong to the row above, as merged cells do, fill them in"));
        }
        labels.groups.extend(choice.group.map(|column| groups.number(raw, row[column])));
        if choice.subpath.is_some() || !raw.subpaths.is_empty() {
            let block = raw.subpaths.partition_point(|&(start, _)| start <= all.rows);
            let key = (labels.groups.last().copied(), block, choice.subpath.map(|column| row[column]));
            labels.subpaths.push(*subpaths.entry(key).or_insert_with(|| {
                labels.rings.push(raw.subpaths[..block].last().is_some_and(|&(_, is_ring)| is_ring));
                labels.rings.len() - 1
            }));
        }
        let start = span(raw.text, row[fields[0].column]).start.max(counted_to);
        line += line_ends(&raw.text[counted_to..start]);
        counted_to = start;
        all.end_row(line);
        Ok(true)
    })?;
    Ok(Rows { all, labels: RowGroups { names: groups.names, ..labels }, categories: categories.names })
}

fn value<'a>(
    raw: &RawTable,
    field: &Field,
    row: &[&'a str],
    gaps: Option<Gaps>,
    categories: &mut Numbering<'a>,
) -> Result<f64> {
    let (cell, companion) = (row[field.column], field.companion().map(|column| row[column]));
    let value = match field.format {
        // A category may well be called `None` or `NA`.
        ColumnFormat::Categories if !cell.is_empty() => {
            let number = categories.number(raw, cell) as f64;
            limits::check("categories", number + 1.0, limits::CATEGORIES).map_err(|error| error.at(raw.place(cell)))?;
            number
        }
        ColumnFormat::SplitDate(date) => date.seconds(raw, row)?,
        _ => field.value(cell, companion).ok_or_else(|| field.fault(raw, cell, companion))?,
    };
    if value.is_nan() && gaps == Some(Gaps::Error) {
        return Err(Error::input(format!("a value is missing in {}", raw.label(field.column)))
            .at(raw.place(cell))
            .with_help("fill it in, or use `--gaps break` to leave a gap or `--gaps skip` to join across it"));
    }
    Ok(value)
}

/// The different words of a column, numbered from 0 in order of first appearance.
#[derive(Default)]
struct Numbering<'a> {
    numbers: HashMap<&'a str, usize>,
    names: Vec<String>,
}

impl<'a> Numbering<'a> {
    fn number(&mut self, raw: &RawTable, cell: &'a str) -> usize {
        *self.numbers.entry(cell).or_insert_with(|| {
            self.names.push(raw.name_in(cell));
            self.names.len() - 1
        })
    }
}

/// Refuses a row with cells beyond the last column.
pub(super) fn refuse_extra_cells(raw: &RawTable, first_rows: &FirstRows, row: &[&str]) -> Result<()> {
    let Some(surplus) = row.iter().skip(raw.width).find(|cell| !cell.is_empty()) else { return Ok(()) };
    let is_aligned = raw.separator() == Some(Separator::Space);
    // The last of aligned columns may be text with spaces in it.
    if is_aligned && first_rows.profiles.last().is_some_and(|last| last.words > last.values()) {
        return Ok(());
    }
    let help = match raw.separator() {
        Some(Separator::Comma) => "put quotes around a number or a text that has a comma in it",
        _ => "put quotes around a cell that has the separator in it, or name another with `--separator`",
    };
    Err(Error::input(wrong_length(raw, row)).at(raw.place(surplus)).with_help(help))
}

/// The message for a row with too few or too many cells.
fn wrong_length(raw: &RawTable, row: &[&str]) -> String {
    let others = if raw.names.is_empty() { "most rows have" } else { "the header has" };
    format!("this row has {}, but {others} {}", counted(row.len() as u64, "cell"), raw.width)
}
