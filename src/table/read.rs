//! The steps from text to a [`Table`].
//!
//! The columns are chosen from the first rows. The rows are then read in one of two ways, which give the same table:
//! quickly, if the first rows show how to read all the others, or else thoroughly. Only the thorough way reports
//! faults, so that each has one message.

#[cfg(any(feature = "bindings", test))]
use std::ops::Range;

use super::choose::{self, ChosenColumns};
use super::format::{self, Field};
use super::profile::{FirstRows, Profile};
use super::raw::RawTable;
use super::rows::{self, Rows, refuse_extra_cells};
use super::{Extra, Gaps, Table, TableOptions, assemble, decode, doubtful_rows, doubts, fast, identify};
use crate::{Error, Result, Warnings};

impl Table {
    /// Reads CSV or one of its relatives, JSON, JSON Lines, GeoJSON or WKT; GPX or KML with the feature `geo`; and a
    /// spreadsheet with the feature `spreadsheet`.
    ///
    /// `extras` are the special columns that the basis uses. Any others are ordinary columns, so that `date,weight`
    /// is a series unless [`Extra::Weight`] is among them.
    ///
    /// # Errors
    /// The bytes are not a table, a chosen column is absent or holds something else than numbers or dates, a value
    /// could be read two ways, or there is no point. The error has the line and column.
    pub fn read(bytes: &[u8], options: &TableOptions, extras: &[Extra], warnings: &mut Warnings) -> Result<Self> {
        match identify(bytes) {
            #[cfg(feature = "spreadsheet")]
            Some(super::binary::Binary::Spreadsheet) if options.separator.is_none() => {
                let text = super::spreadsheet::to_csv(bytes, options, warnings)?;
                PreparedTable::new(&text, &options.clone().separator(super::Separator::Comma), extras, warnings)?
                    .table(warnings)
            }
            Some(binary) => Err(binary.refusal()),
            None if options.sheet.is_some() => {
                Err(Error::usage("`--sheet` applies only to a spreadsheet").with_help("leave it out"))
            }
            None => PreparedTable::new(&decode(bytes), options, extras, warnings)?.table(warnings),
        }
    }

    /// The bytes of x and y in each row, if the table is plain enough for an editor to write other numbers there: one
    /// run in two dimensions, with decimal points and no dates, units or gaps.
    #[cfg(any(feature = "bindings", test))]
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
        warnings.extend(doubtful_rows::hidden_row(&raw, &choice));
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
        own_warnings.extend(doubtful_rows::foreign_comments(&self.raw, false));
        let table = self.finish(Rows { all, ..Rows::default() }, &fields, &mut own_warnings).ok()?;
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
        let rows = rows::read(&self.raw, &self.first_rows, &self.choice, &fields, self.options.gaps, warnings)?;
        warnings.extend(doubtful_rows::foreign_comments(&self.raw, true));
        self.finish(rows, &fields, warnings)
    }

    fn settle(&self, profiles: &[Profile], warnings: &mut Warnings) -> Result<Vec<Field>> {
        format::settle(&self.raw, &self.first_rows, profiles, &self.choice, self.options, warnings)
    }

    fn finish(&self, rows: Rows, fields: &[Field], warnings: &mut Warnings) -> Result<Table> {
        warnings.extend(doubts::sentinels(&self.raw, &self.choice, &rows.all));
        warnings.extend(doubts::stacked_series(&self.raw, &self.first_rows, &self.choice, &rows.all));
        assemble::table(&self.raw, &self.choice, fields, rows, self.options, warnings)
    }

    /// The bytes of x and y in each row, if any other number could be written in their place.
    #[cfg(any(feature = "bindings", test))]
    pub fn plain_cells(&self) -> Option<Vec<[Range<usize>; 2]>> {
        let [x, y] = *self.choice.axes else { return None };
        (self.choice.coordinates().count() == 2 && self.options.repeats.is_none() && self.options.sort != Some(true))
            .then_some(())?;
        let table = self.table(&mut Warnings::new()).ok()?;
        let [run] = table.series.first().filter(|_| table.series.len() == 1)?.runs() else { return None };
        let (mut cells, mut points) = (Vec::new(), run.coordinates.chunks_exact(2));
        let mut is_plain = x != y
            && !run.is_closed
            && !self.choice.is_x_categorical
            && self.raw.usual_decimal() == super::Decimal::Point;
        let visit = |row: &[&str]| {
            let pair = [row[x], row[y]];
            let is_literal = |(cell, value): (&&str, &f64)| cell.parse() == Ok(*value);
            is_plain &= points.next().is_some_and(|point| pair.iter().zip(point).all(is_literal));
            cells.push(pair.map(|cell| super::cell::span(self.raw.text, cell)));
            Ok(is_plain)
        };
        self.raw.each_row(visit).ok()?;
        is_plain.then_some(cells)
    }
}
