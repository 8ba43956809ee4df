//! Columns that hold parts of dates: a year beside a month, or the names of months or weekdays alone.

use jiff::civil::{Date, date};

use super::cell::{is_missing, shown};
use super::date::{is_weekday, month_named};
use super::names;
use super::profile::FirstRows;
use super::raw::RawTable;
use crate::{Error, Result};

const YEAR: [&str; 8] = ["year", "yr", "yyyy", "jahr", "année", "annee", "año", "anno"];
const MONTH: [&str; 8] = ["month", "mon", "mo", "mth", "monat", "mois", "mes", "mese"];
const DAY: [&str; 6] = ["day", "dy", "tag", "jour", "día", "giorno"];
const HOUR: [&str; 3] = ["hour", "hr", "stunde"];

/// The columns of one date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct SplitDate {
    pub year: usize,
    month: usize,
    day: Option<usize>,
    hour: Option<usize>,
}

/// A whole number, which a program may have written as `2024.0`.
fn whole(cell: &str) -> Option<i16> {
    cell.strip_suffix(".0").unwrap_or(cell).parse().ok()
}

fn month(cell: &str) -> Option<i16> {
    whole(cell).or_else(|| month_named(cell).map(i16::from))
}

impl SplitDate {
    /// The date that the free columns make, if their names and most of their first cells say so.
    pub fn find(raw: &RawTable, first_rows: &FirstRows, is_free: impl Fn(usize) -> bool) -> Option<Self> {
        let find = |words: &[&str], fits: &dyn Fn(&str) -> bool| {
            let is_named = |column: usize| raw.title(column).is_some_and(|name| words.contains(&&*names::key(name)));
            let mostly_fits =
                |column: usize| 2 * first_rows.cells(column).filter(|cell| fits(cell)).count() > first_rows.rows.len();
            (0..raw.width).find(|&column| is_named(column) && is_free(column) && mostly_fits(column))
        };
        let year = find(&YEAR, &|cell| whole(cell).is_some_and(|year| year >= 1000))?;
        let month = find(&MONTH, &|cell| month(cell).is_some_and(|month| (1..=12).contains(&month)))?;
        let day = find(&DAY, &|cell| whole(cell).is_some_and(|day| (1..=31).contains(&day)));
        let hour = day.and(find(&HOUR, &|cell| whole(cell).is_some_and(|hour| (0..=24).contains(&hour))));
        Some(Self { year, month, day, hour })
    }

    pub fn columns(self) -> impl Iterator<Item = usize> {
        [self.year, self.month].into_iter().chain(self.day).chain(self.hour)
    }

    /// The date in `row` as seconds since 1970, or NaN if a part is missing.
    pub fn seconds(self, raw: &RawTable, row: &[&str]) -> Result<f64> {
        if self.columns().any(|column| is_missing(row[column])) {
            return Ok(f64::NAN);
        }
        let fault = |column: usize| {
            Error::input(format!("{} in {} makes no date that exists", shown(row[column]), raw.label(column)))
                .at(raw.place(row[column]))
                .with_help("mend the cell, or choose another x with `--x COL`")
        };
        let part = |column: usize, read: fn(&str) -> Option<i16>, range: std::ops::RangeInclusive<i16>| {
            read(row[column]).filter(|value| range.contains(value)).ok_or_else(|| fault(column))
        };
        let (year, month) = (part(self.year, whole, 1..=9999)?, part(self.month, month, 1..=12)?);
        let day = self.day.map_or(Ok(1), |column| part(column, whole, 1..=31))?;
        let hour = self.hour.map_or(Ok(0), |column| part(column, whole, 0..=24))?;
        let day = Date::new(year, month as i8, day as i8).map_err(|_| fault(self.day.unwrap_or(self.month)))?;
        Ok(day.duration_since(date(1970, 1, 1)).as_secs_f64() + 3600.0 * f64::from(hour))
    }
}

/// Whether the column holds only the names of months, or only those of weekdays.
pub(super) fn holds_period_names(first_rows: &FirstRows, column: usize) -> bool {
    let cells = || first_rows.cells(column).filter(|cell| !cell.is_empty());
    cells().nth(1).is_some() && (cells().all(|cell| month_named(cell).is_some()) || cells().all(is_weekday))
}
