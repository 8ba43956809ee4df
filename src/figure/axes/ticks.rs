//! Round values along an axis, and their labels.

use jiff::civil::{Date, DateTime, Time};
use jiff::tz::TimeZone;
use jiff::{Timestamp, ToSpan};

use crate::curve::Digits;
use crate::table::Quantity;

const DAY: f64 = 86_400.0;
const YEAR: f64 = 365.2425 * DAY;

/// A value on an axis. Its label is in the markup of a label.
pub(super) type Tick = (f64, String);

/// Ticks from `low` to `high` that are at least `gap` apart.
pub(super) fn ticks(low: f64, high: f64, gap: f64, quantity: Quantity) -> Vec<Tick> {
    let times = match quantity {
        Quantity::Number => None,
        Quantity::Clock => Some(clocks(low, high, gap)),
        Quantity::Date => calendar(low, high, gap),
    };
    times.unwrap_or_else(|| numbers(low, high, gap))
}

/// So many `seconds` as the date or the time that they stand for, unless they are a plain number.
pub(crate) fn time(seconds: f64, quantity: Quantity) -> Option<String> {
    match quantity {
        Quantity::Number => None,
        Quantity::Clock => Some(clock(seconds, seconds.round() % 60.0 != 0.0)),
        Quantity::Date => date(seconds),
    }
}

/// The label of a tick that the author chose.
pub(super) fn exact(value: f64, quantity: Quantity) -> String {
    let number = || match value.abs() {
        0.0 | 1e-4..1e7 => Digits::keeping(1e-9 * value.abs().max(1e-4)).text(value),
        _ => {
            let power = format!("{:e}}}", value.abs()).replace('e', "×10^{");
            format!("{}{}", if value < 0.0 { "-" } else { "" }, power.trim_start_matches("1×"))
        }
    };
    time(value, quantity).unwrap_or_else(|| number().replace('-', "−"))
}

/// `value` as a simple fraction of π, if it is one to the last few digits.
pub(super) fn multiple_of_pi(value: f64) -> Option<String> {
    let share = value.abs() / std::f64::consts::PI;
    let is_whole = |count: f64| count < 1000.0 && (count - count.round()).abs() <= 1e-13 * count;
    let denominator = (1..=12).find(|&denominator| is_whole(share * f64::from(denominator)))?;
    let numerator = match (share * f64::from(denominator)).round() {
        0.0 => return Some("0".to_owned()),
        1.0 => "π".to_owned(),
        count => format!("{count}π"),
    };
    let sign = if value < 0.0 { "−" } else { "" };
    Some(if denominator == 1 { format!("{sign}{numerator}") } else { format!("{sign}{numerator}/{denominator}") })
}

/// Hours and minutes, and perhaps seconds to the millisecond. The hours may run past a day.
fn clock(seconds: f64, with_seconds: bool) -> String {
    let (sign, millis) = (if seconds < -5e-4 { "−" } else { "" }, (seconds.abs() * 1e3).round() as u64);
    let last = format!(":{:02}.{:03}", millis / 1000 % 60, millis % 1000);
    let last = if with_seconds { last.trim_end_matches('0').trim_end_matches('.') } else { "" };
    format!("{sign}{}:{:02}{last}", millis / 3_600_000, millis / 60_000 % 60)
}

/// The least round number of seconds, minutes or hours that is at least `gap`, if that is under a day.
fn clock_step(gap: f64) -> Option<f64> {
    let steps = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
    if gap < 0.5 {
        Some(round_length(gap.max(1e-6)))
    } else {
        steps.map(f64::from).into_iter().find(|&step| step >= gap)
    }
}

fn round_length(gap: f64) -> f64 {
    let (factor, power) = round_step(gap);
    factor * libm::pow(10.0, power.into())
}

fn clocks(low: f64, high: f64, gap: f64) -> Vec<Tick> {
    let step = clock_step(gap.max(1e-3)).unwrap_or_else(|| 3600.0 * round_length(gap / 3600.0));
    multiples(low, high, step).map(|count| (count as f64 * step, clock(count as f64 * step, step < 60.0))).collect()
}

/// A time as a date, with as much of the clock as it has.
fn date(seconds: f64) -> Option<String> {
    let time = TimeZone::UTC.to_datetime(Timestamp::from_second(seconds.round() as i64).ok()?);
    let format = match (time.time() == Time::midnight(), time.second()) {
        (true, _) => "%Y-%m-%d",
        (_, 0) => "%Y-%m-%d %H:%M",
        _ => "%Y-%m-%d %H:%M:%S",
    };
    Some(time.strftime(format).to_string())
}

/// A coordinate in markup, to about four figures of the `extent` of all those shown with it.
pub(crate) fn coordinate(value: f64, extent: f64) -> String {
    let size = extent.max(value.abs());
    let exponent = if size == 0.0 || (1e-3..1e7).contains(&size) || extent < 1e-3 * size {
        0.0
    } else {
        libm::log10(size).floor()
    };
    let unit = libm::pow(10.0, exponent);
    let digits = Digits::keeping(2e-4 * if extent > 0.0 { extent } else { size.max(1e-9) } / unit).text(value / unit);
    if exponent == 0.0 || digits == "0" { digits } else { format!("{digits}×10^{{{exponent}}}") }.replace('-', "−")
}

/// The least of 1, 2 or 5 times a power of ten that is at least `gap`, as that factor and that power.
fn round_step(gap: f64) -> (f64, i32) {
    let power = libm::log10(gap).floor();
    let factor = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * libm::pow(10.0, power) >= gap);
    factor.map_or((1.0, power as i32 + 1), |factor| (factor, power as i32))
}

/// The whole numbers k for which k·`step` is from `low` to `high`.
pub(super) fn multiples(low: f64, high: f64, step: f64) -> impl Iterator<Item = i64> {
    ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64).take(1000)
}

pub(super) fn numbers(low: f64, high: f64, gap: f64) -> Vec<Tick> {
    let largest = low.abs().max(high.abs());
    let (factor, power) = round_step(gap.max(largest * 1e-14).max(1e-300));
    let step = factor * libm::pow(10.0, power.into());
    // Long runs of zeros are hard to read, so they become a power of ten.
    let exponent =
        if (1e-4..1e7).contains(&largest) || step < largest * 1e-3 { 0 } else { libm::log10(largest).floor() as i32 };
    let label = |count: i64| {
        let shown = count as f64 * factor * libm::pow(10.0, (power - exponent).into());
        let digits = format!("{shown:.*}", (exponent - power).max(0) as usize);
        match (count, exponent) {
            (0, _) => "0".to_owned(),
            (_, 0) => digits,
            _ => format!("{digits}×10^{{{exponent}}}"),
        }
    };
    multiples(low, high, step).map(|count| (count as f64 * step, label(count).replace('-', "−"))).collect()
}

/// Ticks on whole units of the calendar, or `None` for times that it does not cover.
fn calendar(low: f64, high: f64, gap: f64) -> Option<Vec<Tick>> {
    let civil =
        |seconds: f64| Timestamp::from_second(seconds.floor() as i64).ok().map(|time| TimeZone::UTC.to_datetime(time));
    let seconds = |time: DateTime| TimeZone::UTC.to_timestamp(time).ok().map(|time| time.as_second() as f64);
    let (first, last) = (civil(low)?, civil(high)?);
    let days = [1.0, 2.0, 7.0, 14.0].map(|days| days * DAY).into_iter().find(|&step| step >= gap);

    if let Some(step) = clock_step(gap).or(days) {
        // Weeks start on Mondays, and 1970 started on a Thursday.
        let shift = if step >= 7.0 * DAY { 4.0 * DAY } else { 0.0 };
        let mut before: Option<Date> = None;
        let tick = |count: i64| {
            let value = count as f64 * step + shift;
            let time = civil(value + step.min(1.0) / 4.0)?;
            let is_new = |part: fn(Date) -> (i16, i16)| before.is_none_or(|before| part(before) != part(time.date()));
            let format = match (step >= DAY, step >= 60.0) {
                (true, _) => ("%-d %b", is_new(|date| (date.year(), 0)).then_some("\n%Y")),
                (_, minutes) => (
                    if minutes { "%H:%M" } else { "%H:%M:%S" },
                    is_new(|date| (date.year(), date.day_of_year())).then_some("\n%-d %b %Y"),
                ),
            };
            let fraction = if step < 1.0 {
                Digits::keeping(step / 2.0).text((value - seconds(time)?).max(0.0))
            } else {
                String::new()
            };
            before = Some(time.date());
            Some((
                value,
                format!(
                    "{}{}{}",
                    time.strftime(format.0),
                    fraction.trim_start_matches('0'),
                    time.strftime(format.1.unwrap_or(""))
                ),
            ))
        };
        return multiples(low - shift, high - shift, step).map(tick).collect();
    }

    let months = [1, 2, 3, 6]
        .into_iter()
        .find(|&months| f64::from(months) * YEAR / 12.0 >= gap)
        .unwrap_or_else(|| (12.0 * round_length((gap / YEAR).max(1.0))) as i32);
    let index = |time: DateTime| f64::from(i32::from(time.year()) * 12 + i32::from(time.month()) - 1);
    let mut ticks = Vec::new();
    for count in multiples(index(first), index(last), months.into()) {
        let date = Date::ZERO.checked_add((count * i64::from(months)).months()).ok()?;
        let value = seconds(date.to_datetime(Time::midnight()))?;
        if value >= low {
            let format = if months >= 12 {
                "%-Y"
            } else if date.month() == 1 || ticks.is_empty() {
                "%b\n%Y"
            } else {
                "%b"
            };
            ticks.push((value, date.strftime(format).to_string()));
        }
    }
    Some(ticks)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64, gap: f64, quantity: Quantity) -> Vec<String> {
        ticks(low, high, gap, quantity).into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn numbers_are_round_and_share_their_decimals() {
        assert_eq!(labels(-0.55, 1.2, 0.3, Quantity::Number), ["−0.5", "0", "0.5", "1.0"]);
        assert_eq!(labels(1877.0, 2026.0, 41.0, Quantity::Number), ["1900", "1950", "2000"]);
        assert_eq!(labels(0.0, 4.5e-9, 1.5e-9, Quantity::Number), ["0", "2×10^{−9}", "4×10^{−9}"]);
    }

    #[test]
    fn times_alone_have_no_date_and_run_past_a_day() {
        assert_eq!(labels(82_800.0, 90_000.0, 3000.0, Quantity::Clock), ["23:00", "24:00", "25:00"]);
        assert_eq!(labels(59.4, 60.6, 0.4, Quantity::Clock), ["0:00:59.5", "0:01:00", "0:01:00.5"]);
    }

    #[test]
    fn dates_fall_on_whole_units_of_the_calendar() {
        // From `date -u -d 2023-11-20 +%s`.
        let start = 1_700_438_400.0;
        assert_eq!(
            ticks(start, start + 80.0 * DAY, 20.0 * DAY, Quantity::Date)[1],
            (1_704_067_200.0, "Jan\n2024".to_owned())
        );
        assert_eq!(labels(start, start + 15.0 * DAY, 5.0 * DAY, Quantity::Date), ["20 Nov\n2023", "27 Nov", "4 Dec"]);
        assert_eq!(
            labels(start - 3600.0, start + 3600.0, 3000.0, Quantity::Date),
            ["23:00\n19 Nov 2023", "00:00\n20 Nov 2023", "01:00"]
        );
        assert_eq!(labels(0.0, start, 15.0 * YEAR, Quantity::Date), ["1980", "2000", "2020"]);
    }
}
