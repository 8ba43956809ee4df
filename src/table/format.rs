//! How the cells of a column become numbers.
//!
//! One format is settled for the whole column, from its [`Profile`]: the kind of value that most cells hold, and the
//! decimal mark or the order of dates that they show. A cell that does not fit is then refused, and never read in
//! another format, which could silently swap a day with a month or multiply a number by a thousand. Where the cells fit
//! two formats, the error names the option that chooses.

use super::calendar_columns::SplitDate;
use super::cell::{Cell, is_missing, shown};
use super::choose::ChosenColumns;
use super::date::{DateTime, TwoPartTime, resembles_date};
use super::number::Number;
use super::profile::{FirstRows, Profile};
use super::raw::RawTable;
use super::{DateOrder, Decimal, Extra, Quantity, Separator, TableOptions, names};
use crate::{Error, Result, Warning, Warnings, limits};

const TRUE: [&str; 7] = ["true", "t", "yes", "y", "wahr", "vrai", "verdadero"];
const FALSE: [&str; 7] = ["false", "f", "no", "n", "falsch", "faux", "falso"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ColumnFormat {
    /// With the one sign that they may carry, such as `$`.
    Numbers(Decimal, Option<char>),
    /// Longitudes or latitudes, perhaps with a column of N, S, E or W.
    Degrees(Decimal, Option<usize>),
    /// Perhaps with a column of times of day.
    Dates(DateOrder, Option<usize>),
    /// Times of day, or durations. With `true`, those of two parts are minutes and seconds.
    Clocks(bool),
    /// True or false.
    Flags,
    /// Words, which are numbered as they come.
    Categories,
    /// A date in several columns.
    SplitDate(SplitDate),
}

/// A column that is read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Field {
    pub column: usize,
    pub format: ColumnFormat,
}

/// Settles the format of each column of [`ChosenColumns::numeric`] from `profiles`, which has one for every column.
pub(super) fn settle(
    raw: &RawTable,
    first_rows: &FirstRows,
    profiles: &[Profile],
    choice: &ChosenColumns,
    options: &TableOptions,
    warnings: &mut Warnings,
) -> Result<Vec<Field>> {
    let mut format = |column: usize| {
        let profile = &profiles[column];
        let clock = choice.clocks.iter().find(|&&(dates, _)| dates == column).map(|&(_, clock)| clock);
        let mut note = |message: String, cell| warnings.push(Warning::note(message).at(raw.place(cell)));
        let is_x = !choice.counts_rows && column == choice.axes[0];
        if let Some(date) = choice.split_date.filter(|_| is_x) {
            return Ok(ColumnFormat::SplitDate(date));
        } else if is_x && choice.is_x_categorical {
            return Ok(ColumnFormat::Categories);
        } else if choice.extras.contains(&(Extra::Corner, column)) {
            return Ok(ColumnFormat::Flags);
        } else if first_rows.holds_compact_dates(raw, column) {
            let cell = first_rows.cells(column).next().unwrap_or_default();
            note(format!("{} is read as dates: year, month and day", raw.label(column)), cell);
            return Ok(ColumnFormat::Dates(DateOrder::Ymd, clock));
        } else if profile.dates > 0 && profile.dates >= profile.numbers.max(profile.clocks) {
            let order = options.date_order.map_or_else(|| date_order(raw, column, profile), Ok)?;
            // Taken from the first rows, so that the quick and the thorough way of reading give the same note.
            let short_year = first_rows.profiles[column].short_year;
            if let Some((cell, date)) = short_year.and_then(|cell| Some((cell, DateTime::parse(cell)?.date(order)?))) {
                let message = format!("{} is read as {date}: years of two digits are from 1969 to 2068", shown(cell));
                let help = "`--date-order` says where the day, the month and the year are";
                warnings.push(Warning::note(message).at(raw.place(cell)).with_help(help));
            }
            return Ok(ColumnFormat::Dates(order, clock));
        } else if profile.clocks > profile.numbers {
            return Ok(ColumnFormat::Clocks(profile.has_minutes));
        }
        let decimal = options.decimal.map_or_else(|| decimal(raw, column, profiles), Ok)?;
        if choice.is_geographic && choice.axes[..2].contains(&column) {
            // GPS loggers write the hemisphere in the next column.
            let is_letter = |cell: &str| matches!(cell, "N" | "S" | "E" | "W" | "");
            let has_letters = profiles.get(column + 1).is_some_and(|next| next.words > 0)
                && first_rows.cells(column + 1).all(is_letter)
                && raw.title(column + 1).is_none_or(|name| is_hemisphere(&names::key(name)));
            return Ok(ColumnFormat::Degrees(decimal, has_letters.then_some(column + 1)));
        }
        if let Some((cell, '%')) = profile.unit {
            note(format!("percentages such as {} are read as they are written, not as fractions", shown(cell)), cell);
        }
        Ok(ColumnFormat::Numbers(decimal, profile.unit.map(|(_, sign)| sign)))
    };
    choice.numeric().map(|column| Ok(Field { column, format: format(column)? })).collect()
}

/// Whether a column of N, S, E and W with this name gives the sign of a position, and not a heading or a wind.
fn is_hemisphere(name: &str) -> bool {
    let words = ["ns", "ew", "n", "e", "hemisphere", "lat", "lon", "latitude", "longitude"];
    names::has_word(name, &words)
}

/// Whether these are a time and what looks like the abbreviation of its zone.
fn is_zoned(time: &str, zone: &str) -> bool {
    (2..=5).contains(&zone.len())
        && zone.bytes().all(|byte| byte.is_ascii_uppercase())
        && DateTime::parse(time).is_some_and(|date_time| date_time.has_day() && date_time.has_clock())
}

/// The order that fits the most dates. Any that do not fit are refused when they are read.
fn date_order(raw: &RawTable, column: usize, profile: &Profile) -> Result<DateOrder> {
    let fewest = profile.impossible_dates.iter().min();
    let mut best =
        DateOrder::ALL.iter().copied().filter(|&order| Some(&profile.impossible_dates[order as usize]) == fewest);
    match (best.next().unwrap_or_default(), best.next(), profile.ambiguous_date) {
        // Two orders fit every date, and at least one date would be another day in the other.
        (first, Some(second), Some(cell)) if fewest == Some(&0) => {
            let reading = |order| {
                let date = DateTime::parse(cell).and_then(|date_time| date_time.date(order));
                format!("`--date-order {order}`{}", date.map(|date| format!(" for {date}")).unwrap_or_default())
            };
            let message = format!(
                "the dates in {} are ambiguous: no row shows which is the day and which the month",
                raw.label(column)
            );
            Err(Error::input(message).at(raw.place(cell)).with_help(format!(
                "use {}, or {}",
                reading(first),
                reading(second)
            )))
        }
        (order, ..) => Ok(order),
    }
}

/// The mark that the column shows, or else the other columns, or else the separator.
fn decimal(raw: &RawTable, column: usize, profiles: &[Profile]) -> Result<Decimal> {
    let (own, usual) = (&profiles[column], raw.usual_decimal());
    let other = usual.other();
    let numeric = || profiles.iter().filter(|profile| profile.is_numeric());
    let is_shown = |mark| numeric().any(|profile| profile.shows(mark));
    let mark = match (own.with_mark[usual as usize], own.with_mark[other as usize]) {
        (0, 0) if is_shown(other) && !is_shown(usual) => other,
        (for_usual, for_other) if for_other > for_usual => other,
        _ => usual,
    };

    // Reading `1,234` as a thousand and more takes evidence that it is not a decimal with the wrong mark.
    let Some(cell) = own.ambiguous[mark.other() as usize] else { return Ok(mark) };
    // Either some number in the table surely parts its thousands in this way,
    let is_grouped = numeric().any(|profile| profile.groups[mark as usize]);
    // or the table shows the usual mark and no other, and this column does not look like decimals with mixed marks.
    // Between commas, a number with a comma was put in quotes on purpose.
    let shows_only_usual = mark == usual && is_shown(mark) && !is_shown(other);
    let has_decimals = own.shows(mark) || own.ambiguous[mark as usize].is_some();
    let is_quoted = raw.separator() == Some(Separator::Comma);
    if is_grouped || (shows_only_usual && (is_quoted || !has_decimals)) {
        return Ok(mark);
    }
    let reading = |mark| {
        let value = Number::parse(cell).and_then(|number| number.value(mark)).unwrap_or_default();
        format!("`--decimal {mark}` for {value}")
    };
    let message =
        format!("{} in {} is ambiguous: its mark could part decimals or thousands", shown(cell), raw.label(column));
    let help = format!("use {}, or {}", reading(Decimal::Point), reading(Decimal::Comma));
    Err(Error::input(message).at(raw.place(cell)).with_help(help))
}

impl Field {
    /// The column that completes this one.
    pub fn companion(&self) -> Option<usize> {
        match self.format {
            ColumnFormat::Degrees(_, companion) | ColumnFormat::Dates(_, companion) => companion,
            _ => None,
        }
    }

    pub fn quantity(&self) -> Quantity {
        match self.format {
            ColumnFormat::Dates(..) | ColumnFormat::SplitDate(_) => Quantity::Date,
            ColumnFormat::Clocks(_) => Quantity::Clock,
            _ => Quantity::Number,
        }
    }

    /// The value of the cell, or NaN if it is missing. `None` if the cell is at fault.
    pub fn value(&self, cell: &str, companion: Option<&str>) -> Option<f64> {
        let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
        let value = match self.format {
            ColumnFormat::Numbers(decimal, unit) => Number::parse(cell)
                .filter(|number| !number.has_hemisphere && (number.unit.is_none() || number.unit == unit))
                .and_then(|number| number.value(decimal)),
            ColumnFormat::Degrees(decimal, _) => Number::parse(cell)
                .filter(|number| matches!(number.unit, None | Some('°')))
                .and_then(|number| number.value(decimal))
                .map(|value| if matches!(companion, Some("S" | "W")) { -value.abs() } else { value }),
            ColumnFormat::Dates(order, _) => {
                DateTime::parse(cell).filter(DateTime::has_day).and_then(|day| match companion {
                    // A missing time makes a gap, but the date must still exist.
                    Some(clock) if is_missing(clock) => day.seconds(order).and(Some(f64::NAN)),
                    Some(clock) => day.at(DateTime::parse(clock).filter(|clock| !clock.has_day())?).seconds(order),
                    None => day.seconds(order),
                })
            }
            ColumnFormat::Clocks(in_minutes) => {
                DateTime::parse(cell).filter(|date_time| !date_time.has_day()).and_then(|date_time| {
                    let seconds = date_time.seconds(DateOrder::Ymd)?;
                    match (date_time.two_part_time(), in_minutes) {
                        // `1:24` was parsed as hours and minutes, but stands among times such as `1:23.5`.
                        (Some(TwoPartTime::HoursMinutes), true) => Some(seconds / 60.0),
                        // Only the quick way meets this, below the first rows. It has misread those, and must give up.
                        (Some(TwoPartTime::MinutesSeconds), false) => None,
                        _ => Some(seconds),
                    }
                })
            }
            // These need more than the cell.
            ColumnFormat::Categories | ColumnFormat::SplitDate(_) => None,
            ColumnFormat::Flags if is_among(&TRUE) || is_among(&["1", "1.0", "1,0"]) => Some(1.0),
            ColumnFormat::Flags => {
                (is_among(&FALSE) || is_among(&["0", "0.0", "0,0"]) || is_missing(cell)).then_some(0.0)
            }
        };
        match value {
            Some(value) => (value.is_nan() || value.abs() <= limits::COORDINATE).then_some(value),
            None => is_missing(cell).then_some(f64::NAN),
        }
    }

    /// Why the cell has no [value](Self::value).
    pub fn fault(&self, raw: &RawTable, cell: &str, companion: Option<&str>) -> Error {
        // If the date is good by itself, the fault is in its time.
        if let Some(clock) = companion.filter(|_| self.value(cell, None).is_some()) {
            return Self { column: self.column + 1, format: ColumnFormat::Clocks(false) }.fault(raw, clock, None);
        }
        let is_infinite = fast_float2::parse::<f64, _>(cell).is_ok_and(f64::is_infinite);
        let mend = "mend the cell, leave it empty to make a gap, or name it as a missing value with `--na`";
        // The first arm that fits is taken, so the particular causes come before the general ones.
        let (problem, help) = match (self.format, Cell::of(cell)) {
            (ColumnFormat::Flags, _) => {
                ("is neither true nor false", "write true or 1 for a corner, and false or 0 elsewhere".into())
            }
            _ if raw.title(self.column) == Some(cell) => ("is the header again, not a number", "remove the row".into()),
            _ if is_infinite => ("is not a finite number", mend.into()),
            (ColumnFormat::Dates(order, _), Cell::DateTime(date_time)) if date_time.is_unordered() => {
                ("is not a date that exists", format!("the column is read as with `--date-order {order}`"))
            }
            (ColumnFormat::Dates(..), Cell::DateTime(date_time)) if date_time.has_day() => {
                ("is not a date that exists", mend.into())
            }
            (ColumnFormat::Dates(..), _) if DateTime::compact(cell).is_some() => {
                ("is not a date that exists", mend.into())
            }
            _ if cell.rsplit_once(' ').is_some_and(|(time, zone)| is_zoned(time, zone)) => (
                "is in a time zone that is not known, or has several meanings",
                "give its offset, such as -06:00".into(),
            ),
            (_, Cell::Malformed) if resembles_date(cell) => {
                ("is not a whole date", "write the year in full, as in `Jan 2024` or `24 Jan 2025`".into())
            }
            (ColumnFormat::Dates(..), _) => {
                ("is not a date", "write it as in 2024-01-31 or 2024-01-31T18:30:00+01:00".into())
            }
            (ColumnFormat::Clocks(_), _) => ("is not a time", "write it as in 18:30:00".into()),
            (ColumnFormat::Numbers(decimal, _) | ColumnFormat::Degrees(decimal, _), Cell::Number(number)) => {
                match number.value(decimal) {
                    None => (
                        "is a number with another decimal mark",
                        format!("the column is read as with `--decimal {decimal}`"),
                    ),
                    Some(value) if value.abs() > limits::COORDINATE => {
                        ("is too large a number", format!("the limit is {:e}", limits::COORDINATE))
                    }
                    Some(_) => {
                        ("is a number with a unit that the column does not share", "put the unit in the header".into())
                    }
                }
            }
            (_, Cell::Malformed) if cell.ends_with(char::is_alphabetic) => {
                ("is not a number or a date", "write numbers bare, with any unit in the header".into())
            }
            _ => ("is not a number", mend.into()),
        };
        let help = if raw.may_be_header(cell) {
            format!("{help}; if this row is the header, use `--header yes`")
        } else {
            help
        };
        Error::input(format!("{} in {} {problem}", shown(cell), raw.label(self.column)))
            .at(raw.place(cell))
            .with_help(help)
    }
}
