//! The steps from text to a [`Table`], and the reading of rows that any table can take.
//!
//! The columns are chosen from the first rows. The rows are then read in one of two ways, which give the same table:
//! quickly, if the first rows show how to read all the others, or else thoroughly. Only the thorough way reports
//! faults, so that each has one message.

use std::collections::HashMap;
#[cfg(any(feature = "cli", test))]
use std::ops::Range;

use super::cell::{line_ends, row_place, span};
use super::choose::{self, ChosenColumns};
use super::format::{self, Field};
use super::profile::{FirstRows, Profile};
use super::raw::RawTable;
use super::split::{self, RowGroups};
use super::{Axis, Extra, Gaps, Run, Separator, Table, TableOptions, decode, doubtful_rows, fast, identify};
use crate::{Error, Result, Warning, Warnings, limits};

impl Table {
    /// Reads CSV or one of its relatives, JSON or JSON Lines.
    ///
    /// `extras` are the special columns that the basis uses. Any others are ordinary columns, so that `date,weight`
    /// is a series unless [`Extra::Weight`] is among them.
    ///
    /// # Errors
    /// The bytes are not a table, a chosen column is absent or holds something else than numbers or dates, a value
    /// could be read two ways, or there is no point. The error has the line and column.
    pub fn read(bytes: &[u8], options: &TableOptions, extras: &[Extra], warnings: &mut Warnings) -> Result<Self> {
        if let Some(binary) = identify(bytes) {
            return Err(binary.refusal());
        }
        PreparedTable::new(&decode(bytes), options, extras, warnings)?.table(warnings)
    }

    /// The bytes of x and y in each row, if the table is plain enough for an editor to write other numbers there: one
    /// run in two dimensions, with decimal points and no dates, units or gaps.
    #[cfg(any(feature = "cli", test))]
    pub(crate) fn plain_cells(text: &str, options: &TableOptions, extras: &[Extra]) -> Option<Vec<[Range<usize>; 2]>> {
        PreparedTable::new(text, options, extras, &mut Warnings::new()).ok()?.plain_cells()
    }
}

/// A table whose columns are chosen, and whose rows are still text.
pub(super) struct PreparedTable<'a> {
    raw: RawTable<'a>,
    first_rows: FirstRows<'a>,
    choice: ChosenColumns,
    options: &'a TableOptions,
}

impl<'a> PreparedTable<'a> {
    pub fn new(text: &'a str, options: &'a TableOptions, extras: &[Extra], warnings: &mut Warnings) -> Result<Self> {
        let raw = RawTable::open(text, options, warnings)?;
        let mut first_rows = FirstRows::of(&raw)?;
        // A row that does not fit explains more than whatever is made of its cells.
        first_rows.rows.iter().try_for_each(|row| refuse_extra_cells(&raw, &first_rows, row))?;
        let choice = choose::columns(&raw, &mut first_rows, options, extras, warnings)?;
        warnings.extend(doubtful_rows::total(&raw).into_iter().chain(doubtful_rows::hidden_row(&raw, &choice)));
        Ok(Self { raw, first_rows, choice, options })
    }

    pub fn table(&self, warnings: &mut Warnings) -> Result<Table> {
        self.quickly(warnings).map_or_else(|| self.thoroughly(warnings), Ok)
    }

    /// The table, if it is clean and its first rows settle how to read it.
    pub fn quickly(&self, warnings: &mut Warnings) -> Option<Table> {
        // Kept apart until the end: if this way gives up, the thorough one says the same things.
        let mut own_warnings = Warnings::new();
        let fields = self.settle(&self.first_rows.profiles, &mut own_warnings).ok()?;
        let all = fast::rows(&self.raw, &self.first_rows, &self.choice, &fields)?;
        if self.options.gaps == Some(Gaps::Error) && all.has_gaps() {
            return None;
        }
        let table = self.finish(all, &RowGroups::default(), &fields, &mut own_warnings).ok()?;
        warnings.extend(own_warnings);
        Some(table)
    }

    /// Goes through all rows twice: to settle each column's format, and to read it.
    pub fn thoroughly(&self, warnings: &mut Warnings) -> Result<Table> {
        let mut profiles = self.first_rows.profiles.clone();
        let mut columns: Vec<usize> = self.choice.numeric().collect();
        columns.sort_unstable();
        columns.dedup();
        columns.iter().for_each(|&column| profiles[column] = Profile::default());
        self.raw.each_row(|row| {
            for (&column, cell) in columns.iter().filter_map(|column| Some((column, row.get(*column)?))) {
                profiles[column].add(cell);
            }
            Ok(true)
        })?;
        let fields = self.settle(&profiles, warnings)?;
        let (all, labels) = self.rows(&fields, warnings)?;
        self.finish(all, &labels, &fields, warnings)
    }

    fn settle(&self, profiles: &[Profile], warnings: &mut Warnings) -> Result<Vec<Field>> {
        format::settle(&self.raw, &self.first_rows, profiles, &self.choice, self.options, warnings)
    }

    /// All rows, with NaN for missing values, and the group of each.
    fn rows(&self, fields: &[Field], warnings: &mut Warnings) -> Result<(Run, RowGroups)> {
        let (raw, choice) = (&self.raw, &self.choice);
        let mut all =
            Run { extras: choice.extras.iter().map(|extra| (extra.0, Vec::new())).collect(), ..Run::default() };
        let (mut labels, mut groups, mut subpaths) = (RowGroups::default(), HashMap::new(), HashMap::new());
        let used = fields.iter().map(|field| field.companion().unwrap_or(field.column));
        // How many cells a row must have to reach every column that is read, and to reach every column of numbers.
        let needed_width = used.chain(choice.group).chain(choice.subpath).max().map_or(0, |last| last + 1);
        let numeric_width = self.first_rows.profiles.iter().rposition(Profile::is_numeric).map_or(0, |last| last + 1);
        // Lines are counted from one row to the next, so that the text is gone through once.
        let (mut line, mut counted_to) = (1, 0);
        let mut has_warned = false;

        raw.each_row(|row| {
            limits::check("rows", all.rows as f64 + 1.0, limits::ROWS)?;
            refuse_extra_cells(raw, &self.first_rows, row)?;
            // Between aligned columns, nothing shows which cell is the absent one.
            if row.len() < needed_width || (row.len() < numeric_width && raw.separator() == Some(Separator::Space)) {
                return Err(Error::input(wrong_length(raw, row))
                    .at(row_place(raw.text, row))
                    .with_help("write `NA` for a missing value, or begin the line with `#` to make it a comment"));
            } else if row.len() < numeric_width && !std::mem::replace(&mut has_warned, true) {
                let warning = Warning::new(wrong_length(raw, row)).at(row_place(raw.text, row));
                warnings.push(warning.with_help("the absent cells are taken to be the last ones"));
            }
            // A lone column is y, and x counts the rows.
            if choice.axes.len() == 1 {
                all.coordinates.push(all.rows as f64);
            }
            // The fields are the axes, then the time, then the extras.
            for (index, field) in fields.iter().enumerate() {
                let values = match index.checked_sub(fields.len() - choice.extras.len()) {
                    Some(extra) => &mut all.extras[extra].1,
                    None if index < choice.axes.len() => &mut all.coordinates,
                    None => &mut all.times,
                };
                values.push(self.value(field, row)?);
            }
            if let Some(cell) = choice.group.map(|column| row[column]) {
                labels.groups.push(*groups.entry(cell).or_insert_with(|| {
                    labels.names.push(raw.name_in(cell));
                    labels.names.len() - 1
                }));
            }
            if let Some(column) = choice.subpath {
                let next = subpaths.len();
                labels.subpaths.push(*subpaths.entry((labels.groups.last().copied(), row[column])).or_insert(next));
            }
            let start = span(raw.text, row[fields[0].column]).start.max(counted_to);
            line += line_ends(&raw.text[counted_to..start]);
            counted_to = start;
            all.end_row(line);
            Ok(true)
        })?;
        Ok((all, labels))
    }

    fn value(&self, field: &Field, row: &[&str]) -> Result<f64> {
        let (cell, companion) = (row[field.column], field.companion().map(|column| row[column]));
        let value = field.value(cell, companion).ok_or_else(|| field.fault(&self.raw, cell, companion))?;
        if value.is_nan() && self.options.gaps == Some(Gaps::Error) {
            return Err(Error::input(format!("a value is missing in {}", self.raw.label(field.column)))
                .at(self.raw.place(cell))
                .with_help("fill it in, or use `--gaps break` to leave a gap or `--gaps skip` to join across it"));
        }
        Ok(value)
    }

    /// Names the axes, and parts `all` rows into series and runs.
    fn finish(&self, all: Run, labels: &RowGroups, fields: &[Field], warnings: &mut Warnings) -> Result<Table> {
        let (raw, choice) = (&self.raw, &self.choice);
        let axis =
            |field: &Field| Axis { title: raw.title(field.column).map(str::to_owned), quantity: field.quantity() };
        let counter = (choice.axes.len() == 1).then(Axis::default);
        let axes: Vec<Axis> = counter.into_iter().chain(fields[..choice.axes.len()].iter().map(axis)).collect();
        if choice.is_geographic
            && let Some(row) = all.coordinates.chunks_exact(axes.len()).position(|point| point[1].abs() > 90.0)
        {
            let warning = Warning::new(format!("{} has a latitude beyond 90°", raw.label(choice.axes[1])));
            warnings.push(warning.at(all.place(row)).with_help("positions are read as decimal degrees"));
        }
        let first = all.place(0);
        let series = split::series(all, labels, self.options.gaps.unwrap_or_default());
        if series.is_empty() {
            let columns: Vec<String> = fields.iter().map(|field| raw.label(field.column)).collect();
            let message = format!("there are no points: every row lacks a value in {}", columns.join(" or "));
            return Err(Error::input(message).at(first).with_help("choose other columns with `--x COL` and `--y COL`"));
        }
        Ok(Table { axes, is_geographic: choice.is_geographic, time_is_x: choice.time_is_x, series })
    }

    /// The bytes of x and y in each row, if any other number could be written in their place.
    #[cfg(any(feature = "cli", test))]
    pub fn plain_cells(&self) -> Option<Vec<[Range<usize>; 2]>> {
        let [x, y] = *self.choice.axes else { return None };
        let table = self.table(&mut Warnings::new()).ok()?;
        let [run] = table.series.first().filter(|_| table.series.len() == 1)?.runs() else { return None };
        let (mut cells, mut points) = (Vec::new(), run.coordinates.chunks_exact(2));
        let mut is_plain = x != y && self.raw.usual_decimal() == super::Decimal::Point;
        let visit = |row: &[&str]| {
            let pair = [row[x], row[y]];
            let is_literal = |(cell, value): (&&str, &f64)| cell.parse() == Ok(*value);
            is_plain &= points.next().is_some_and(|point| pair.iter().zip(point).all(is_literal));
            cells.push(pair.map(|cell| span(self.raw.text, cell)));
            Ok(is_plain)
        };
        self.raw.each_row(visit).ok()?;
        is_plain.then_some(cells)
    }
}

/// Refuses a row with cells beyond the last column.
fn refuse_extra_cells(raw: &RawTable, first_rows: &FirstRows, row: &[&str]) -> Result<()> {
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
    format!("this row has {} cell{}, but {others} {}", row.len(), if row.len() == 1 { "" } else { "s" }, raw.width)
}
