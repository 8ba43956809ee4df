//! The steps from text to a [`Table`], and the reading of rows that any table can take.

use std::collections::HashMap;
use std::ops::Range;

use super::cell::{line_ends, row_place, span};
use super::choose::{self, Choice};
use super::format::{self, Field};
use super::profile::{Profile, Survey};
use super::sheet::Sheet;
use super::split::{self, Labels};
use super::{Axis, Extra, Gaps, Run, Separator, Table, TableOptions, fast, suspects};
use crate::{Error, Result, Warning, Warnings, limits};

/// A table whose columns are chosen, and whose rows are still text.
pub(super) struct Reading<'a> {
    sheet: Sheet<'a>,
    survey: Survey<'a>,
    choice: Choice,
    options: &'a TableOptions,
}

impl<'a> Reading<'a> {
    pub fn new(text: &'a str, options: &'a TableOptions, extras: &[Extra], warnings: &mut Warnings) -> Result<Self> {
        let sheet = Sheet::open(text, options, warnings)?;
        let mut survey = Survey::of(&sheet)?;
        // A row that does not fit explains more than whatever is made of its cells.
        survey.rows.iter().try_for_each(|row| check_surplus(&sheet, &survey, row))?;
        let choice = choose::columns(&sheet, &mut survey, options, extras, warnings)?;
        warnings.extend(suspects::total(&sheet).into_iter().chain(suspects::hidden_row(&sheet, &choice)));
        Ok(Self { sheet, survey, choice, options })
    }

    pub fn table(&self, warnings: &mut Warnings) -> Result<Table> {
        self.quickly(warnings).map_or_else(|| self.thoroughly(warnings), Ok)
    }

    /// The table, if it is clean and its first rows settle how to read it.
    pub fn quickly(&self, warnings: &mut Warnings) -> Option<Table> {
        let mut remarks = Warnings::new();
        let fields = self.settle(&self.survey.profiles, &mut remarks).ok()?;
        let all = fast::rows(&self.sheet, &self.survey, &self.choice, &fields)?;
        if self.options.gaps == Some(Gaps::Error) && all.has_gaps() {
            return None;
        }
        let table = self.finish(all, &Labels::default(), &fields, &mut remarks).ok()?;
        warnings.extend(remarks);
        Some(table)
    }

    /// Goes through all rows twice: to settle each column's format, and to read it.
    pub fn thoroughly(&self, warnings: &mut Warnings) -> Result<Table> {
        let mut profiles = self.survey.profiles.clone();
        let mut columns: Vec<usize> = self.choice.numeric().collect();
        columns.sort_unstable();
        columns.dedup();
        columns.iter().for_each(|&column| profiles[column] = Profile::default());
        self.sheet.each_row(|row| {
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
        format::settle(&self.sheet, &self.survey, profiles, &self.choice, self.options, warnings)
    }

    /// All rows, with NaN for missing values, and the group of each.
    fn rows(&self, fields: &[Field], warnings: &mut Warnings) -> Result<(Run, Labels)> {
        let (sheet, choice) = (&self.sheet, &self.choice);
        let mut all =
            Run { extras: choice.extras.iter().map(|extra| (extra.0, Vec::new())).collect(), ..Run::default() };
        let (mut labels, mut groups, mut subpaths) = (Labels::default(), HashMap::new(), HashMap::new());
        let used = fields.iter().map(|field| field.companion().unwrap_or(field.column));
        let needed = used.chain(choice.group).chain(choice.subpath).max().map_or(0, |last| last + 1);
        let numeric = self.survey.profiles.iter().rposition(Profile::is_numeric).map_or(0, |last| last + 1);
        let (mut line, mut counted, mut has_warned) = (1, 0, false);

        sheet.each_row(|row| {
            limits::check("rows", all.rows as f64 + 1.0, limits::ROWS)?;
            check_surplus(sheet, &self.survey, row)?;
            // Between aligned columns, nothing shows which cell is the absent one.
            if row.len() < needed || (row.len() < numeric && sheet.separator() == Some(Separator::Space)) {
                return Err(Error::input(misfit(sheet, row))
                    .at(row_place(sheet.text, row))
                    .with_help("write `NA` for a missing value, or begin the line with `#` to make it a comment"));
            } else if row.len() < numeric && !std::mem::replace(&mut has_warned, true) {
                let warning = Warning::new(misfit(sheet, row)).at(row_place(sheet.text, row));
                warnings.push(warning.with_help("the absent cells are taken to be the last ones"));
            }
            if choice.axes.len() == 1 {
                all.coordinates.push(all.rows as f64);
            }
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
                    labels.names.push(sheet.name_in(cell));
                    labels.names.len() - 1
                }));
            }
            if let Some(column) = choice.subpath {
                let next = subpaths.len();
                labels.subpaths.push(*subpaths.entry((labels.groups.last().copied(), row[column])).or_insert(next));
            }
            let start = span(sheet.text, row[fields[0].column]).start.max(counted);
            (line, counted) = (line + line_ends(&sheet.text[counted..start]), start);
            all.end_row(line);
            Ok(true)
        })?;
        Ok((all, labels))
    }

    fn value(&self, field: &Field, row: &[&str]) -> Result<f64> {
        let (cell, companion) = (row[field.column], field.companion().map(|column| row[column]));
        let value = field.value(cell, companion).ok_or_else(|| field.fault(&self.sheet, cell, companion))?;
        if value.is_nan() && self.options.gaps == Some(Gaps::Error) {
            return Err(Error::input(format!("a value is missing in {}", self.sheet.label(field.column)))
                .at(self.sheet.place(cell))
                .with_help("fill it in, or use `--gaps break` to leave a gap or `--gaps skip` to join across it"));
        }
        Ok(value)
    }

    fn finish(&self, all: Run, labels: &Labels, fields: &[Field], warnings: &mut Warnings) -> Result<Table> {
        let (sheet, choice) = (&self.sheet, &self.choice);
        let axis =
            |field: &Field| Axis { title: sheet.title(field.column).map(str::to_owned), quantity: field.quantity() };
        let counter = (choice.axes.len() == 1).then(Axis::default);
        let axes: Vec<Axis> = counter.into_iter().chain(fields[..choice.axes.len()].iter().map(axis)).collect();
        if choice.is_geographic
            && let Some(row) = all.coordinates.chunks_exact(axes.len()).position(|point| point[1].abs() > 90.0)
        {
            let warning = Warning::new(format!("{} has a latitude beyond 90°", sheet.label(choice.axes[1])));
            warnings.push(warning.at(all.place(row)).with_help("positions are read as decimal degrees"));
        }
        let first = all.place(0);
        let series = split::series(all, labels, self.options.gaps.unwrap_or_default());
        if series.is_empty() {
            let columns: Vec<String> = fields.iter().map(|field| sheet.label(field.column)).collect();
            let message = format!("there are no points: every row lacks a value in {}", columns.join(" or "));
            return Err(Error::input(message).at(first).with_help("choose other columns with `--x COL` and `--y COL`"));
        }
        Ok(Table { axes, is_geographic: choice.is_geographic, time_is_x: choice.time_is_x, series })
    }

    /// The bytes of x and y in each row, if any other number could be written in their place.
    pub fn plain_cells(&self) -> Option<Vec<[Range<usize>; 2]>> {
        let [x, y] = *self.choice.axes else { return None };
        let table = self.table(&mut Warnings::new()).ok()?;
        let [run] = table.series.first().filter(|_| table.series.len() == 1)?.runs() else { return None };
        let (mut cells, mut points) = (Vec::new(), run.coordinates.chunks_exact(2));
        let mut is_plain = x != y && self.sheet.usual_decimal() == super::Decimal::Point;
        let visit = |row: &[&str]| {
            let pair = [row[x], row[y]];
            let is_literal = |(cell, value): (&&str, &f64)| cell.parse() == Ok(*value);
            is_plain &= points.next().is_some_and(|point| pair.iter().zip(point).all(is_literal));
            cells.push(pair.map(|cell| span(self.sheet.text, cell)));
            Ok(is_plain)
        };
        self.sheet.each_row(visit).ok()?;
        is_plain.then_some(cells)
    }
}

/// Refuses a row with cells beyond the last column.
fn check_surplus(sheet: &Sheet, survey: &Survey, row: &[&str]) -> Result<()> {
    let Some(surplus) = row.iter().skip(sheet.width).find(|cell| !cell.is_empty()) else { return Ok(()) };
    let is_aligned = sheet.separator() == Some(Separator::Space);
    // The last of aligned columns may be text with spaces in it.
    if is_aligned && survey.profiles.last().is_some_and(|last| last.words > last.values()) {
        return Ok(());
    }
    let help = match sheet.separator() {
        Some(Separator::Comma) => "put quotes around a number or a text that has a comma in it",
        _ => "put quotes around a cell that has the separator in it, or name another with `--separator`",
    };
    Err(Error::input(misfit(sheet, row)).at(sheet.place(surplus)).with_help(help))
}

fn misfit(sheet: &Sheet, row: &[&str]) -> String {
    let others = if sheet.names.is_empty() { "most rows have" } else { "the header has" };
    format!("this row has {} cell{}, but {others} {}", row.len(), if row.len() == 1 { "" } else { "s" }, sheet.width)
}
