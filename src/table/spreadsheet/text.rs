//! Cells as comma-separated text.

use std::collections::HashSet;

use calamine::{Data, ExcelDateTime};
use jiff::{Span, SpanRelativeTo};

use crate::table::Decimal;
use crate::{Result, limits};

/// A cell that is not empty, after its row and column from 0.
pub(super) type Cell = ((u32, u32), Data);

/// The serial numbers below this are in the first year, where no real date is.
const DAYS_OF_1900: f64 = 366.0;

pub(super) fn write(mut cells: Vec<Cell>, decimal: Decimal) -> Result<String> {
    cells.sort_by_key(|cell| cell.0);
    cells.dedup_by_key(|cell| cell.0);
    let columns = || cells.iter().map(|((_, column), _)| *column);
    let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
    let rows = cells.last().map_or(0.0, |((row, _), _)| f64::from(*row) + 1.0);
    limits::check("cells in the sheet", rows * (f64::from(right - left) + 1.0), limits::SHEET_CELLS)?;

    // A time of day is stored as a date before the first day. So in its column, the days after that are later hours.
    let is_time = |value: &Data| matches!(value, Data::DateTime(time) if time.as_f64() < 1.0);
    let of_times: HashSet<u32> = cells.iter().filter(|cell| is_time(&cell.1)).map(|cell| cell.0.1).collect();

    let (mut text, mut line) = (String::new(), 0);
    for row in cells.chunk_by(|a, b| a.0.0 == b.0.0) {
        let number = row[0].0.0;
        text.extend(std::iter::repeat_n('\n', (number - line) as usize));
        let mut reached = left;
        for ((_, column), value) in row {
            text.extend(std::iter::repeat_n(',', (column - reached) as usize));
            text += &spelt(value, decimal, of_times.contains(column));
            reached = *column;
        }
        text.extend(std::iter::repeat_n(',', (right - reached) as usize));
        line = number;
    }
    Ok(text)
}

fn spelt(value: &Data, decimal: Decimal, is_among_times: bool) -> String {
    let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\"").replace(['\n', '\r'], " "));
    match value {
        Data::Float(number) => {
            let digits = number.to_string();
            // Three decimals could be taken for thousands.
            let digits = if digits.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
                digits + "0"
            } else {
                digits
            };
            if decimal == Decimal::Comma { quoted(&digits.replace('.', ",")) } else { digits }
        }
        Data::DateTime(time) if time.is_duration() || (is_among_times && time.as_f64() < DAYS_OF_1900) => {
            duration(time.as_f64() * 86_400.0)
        }
        Data::DateTime(time) => date(time),
        Data::DurationIso(text) => iso_seconds(text).map_or_else(|| quoted(text), duration),
        Data::String(text) | Data::DateTimeIso(text) => quoted(text),
        Data::Error(_) => "#N/A".to_owned(),
        Data::Int(_) | Data::Bool(_) | Data::Empty => value.to_string(),
    }
}

/// The length of a duration such as `PT12M30S`, unless it counts months or years.
fn iso_seconds(text: &str) -> Option<f64> {
    Some(text.parse::<Span>().ok()?.to_duration(SpanRelativeTo::days_are_24_hours()).ok()?.as_secs_f64())
}

fn duration(seconds: f64) -> String {
    let (sign, milliseconds) = (if seconds < 0.0 { "-" } else { "" }, (seconds.abs() * 1000.0).round() as u64);
    let [hours, minutes, seconds] = [3_600_000, 60_000, 1000].map(|unit| milliseconds / unit);
    format!("{sign}{hours}:{:02}:{:02}.{:03}", minutes % 60, seconds % 60, milliseconds % 1000)
}

fn date(time: &ExcelDateTime) -> String {
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, 0) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, millisecond) => {
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{millisecond:03}")
        }
    }
}

#[cfg(test)]
mod tests {
    use calamine::ExcelDateTimeType;

    use super::*;

    fn column(values: impl IntoIterator<Item = Data>) -> String {
        write((0..).zip(values).map(|(row, value)| ((row, 0), value)).collect(), Decimal::Point).unwrap()
    }

    #[test]
    fn a_duration_may_have_any_of_its_parts() {
        let durations = ["PT01H02M03S", "PT12M30S", "P1DT2H", "PT0.25S", "P1M"].map(|it| Data::DurationIso(it.into()));
        assert_eq!(column(durations), "1:02:03.000\n0:12:30.000\n26:00:00.000\n0:00:00.250\n\"P1M\"");
    }

    #[test]
    fn times_of_day_run_on_past_midnight() {
        let serial = |days| Data::DateTime(ExcelDateTime::new(days, ExcelDateTimeType::DateTime, false));
        assert_eq!(column([0.75, 1.0, 1.25].map(serial)), "18:00:00.000\n24:00:00.000\n30:00:00.000");
        assert_eq!(column([45_351.5].map(serial)), "2024-02-29T12:00:00.000");
    }
}
