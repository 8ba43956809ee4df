//! Dates and times in the spellings that programs and people use, as seconds since 1970.
//!
//! There is no list of formats. The first colon shows where the time is, which is taken with its zone. What stands
//! before and after it is cut into numerals and words, and their number and lengths show the kind of date. In a date
//! such as `01/02/2024` the order stays open, for the whole column to settle. A time without a zone is taken as UTC.
//!
//! A function with a parameter `rest: &mut &str` takes what it reads off the front of that text.

use std::sync::LazyLock;

use jiff::civil::{Date, ISOWeekDate, Weekday, date};

use super::DateOrder;

/// In English, German, French, Spanish, Italian, Dutch and Portuguese. Three letters or more of a name will do.
const MONTHS: [&str; 12] = [
    "january januar jänner janvier enero gennaio januari janeiro",
    "february februar février febrero febbraio februari fevereiro",
    "march märz mrz mars marzo maart mrt março",
    "april avril abril aprile",
    "may mai mayo maggio mei maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dicembre dezembro",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
/// Zones whose abbreviation has one usual meaning, with their hours east of Greenwich.
#[rustfmt::skip]
const ZONES: [(&str, i64); 17] = [
    ("Z", 0), ("UT", 0), ("UTC", 0), ("GMT", 0), ("WET", 0), ("WEST", 1), ("CET", 1), ("CEST", 2), ("EET", 2),
    ("EEST", 3), ("JST", 9), ("EDT", -4), ("EST", -5), ("MDT", -6), ("MST", -7), ("PDT", -7), ("PST", -8),
];
/// Longer cells are not dates.
const LONGEST: usize = 100;

/// A date, a time of day or both, as written. The date may be one that does not exist.
#[derive(Clone, Copy, Debug)]
pub(super) struct DateTime {
    day: Day,
    clock: Option<Clock>,
}

#[derive(Clone, Copy, Debug)]
enum Day {
    Absent,
    /// Year, month and day.
    Known([Numeral; 3]),
    /// Three numerals in an order that the column must settle.
    Unordered {
        numerals: [Numeral; 3],
        year_may_lead: bool,
    },
}

/// A number as it is written. Its length tells a year from a day, and gives the scale of a fraction.
#[derive(Clone, Copy, Debug)]
struct Numeral {
    value: i64,
    digits: usize,
}

/// A month or a day, whose length no longer matters.
const fn numeral(value: i64) -> Numeral {
    Numeral { value, digits: 1 }
}

#[derive(Clone, Copy, Debug)]
struct Clock {
    /// Since midnight in UTC.
    seconds: i64,
    fraction: Numeral,
    /// How it is written, if that is in two parts and with nothing after them.
    two_part: Option<TwoPartTime>,
}

/// A time of two parts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TwoPartTime {
    /// `1:24`: hours and minutes, unless it stands among times of the other kind.
    HoursMinutes,
    /// `1:23.4`: minutes and seconds.
    MinutesSeconds,
}

impl DateTime {
    pub fn parse(cell: &str) -> Option<Self> {
        if cell.len() > LONGEST || !cell.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let Some(colon) = cell.find(':') else {
            return Self::compact(cell).or_else(|| Some(Self { day: day(cell, "")?, clock: None }));
        };
        // The time begins with the digits before the first colon, unless they are the year in a web log.
        let digits_start = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let is_year = digits_start > 0 && colon - digits_start == 4;
        let time_start = if is_year { colon + 1 } else { digits_start };
        let (before, mut rest) = cell.split_at(time_start);
        let clock = Some(clock(&mut rest, before.is_empty())?);
        let is_time_alone = before.is_empty() && rest.is_empty();
        let before = before.strip_suffix(['T', '_', ':']).unwrap_or(before);
        let day = if is_time_alone { Day::Absent } else { day(before, rest)? };
        Some(Self { day, clock })
    }

    /// `20240105`, perhaps with a time such as `T103000Z`.
    pub fn compact(cell: &str) -> Option<Self> {
        let day = compact_day(cell.get(..8)?)?;
        let mut rest = cell[8..].strip_prefix(['T', '_', ' ']).unwrap_or(&cell[8..]);
        if rest.is_empty() {
            return Some(Self { day, clock: None });
        }
        let time = digits(&mut rest).filter(|time| matches!(time.digits, 4 | 6))?;
        let hhmmss = if time.digits == 4 { time.value * 100 } else { time.value };
        let seconds = seconds_of(hhmmss / 10_000, hhmmss / 100 % 100, hhmmss % 100).filter(|&all| all <= 86_400)?;
        let fraction = fraction(&mut rest);
        let clock = Clock { seconds: seconds - zone(&mut rest)?, fraction, two_part: None };
        rest.is_empty().then_some(Self { day, clock: Some(clock) })
    }

    pub fn has_day(&self) -> bool {
        !matches!(self.day, Day::Absent)
    }

    pub fn has_clock(&self) -> bool {
        self.clock.is_some()
    }

    pub fn two_part_time(&self) -> Option<TwoPartTime> {
        self.clock?.two_part
    }

    /// This day, at the time of `other`.
    pub fn at(self, other: Self) -> Self {
        Self { clock: other.clock, ..self }
    }

    /// Whether the order of day and month is still open.
    pub fn is_unordered(&self) -> bool {
        matches!(self.day, Day::Unordered { .. })
    }

    /// Whether people write dates of this look in that order.
    pub fn is_usual_in(&self, order: DateOrder) -> bool {
        order != DateOrder::Ymd || matches!(self.day, Day::Unordered { year_may_lead: true, .. })
    }

    /// Year, month and day.
    fn numerals(&self, order: DateOrder) -> Option<[Numeral; 3]> {
        match (self.day, order) {
            (Day::Absent, _) => None,
            (Day::Known(numerals), _) | (Day::Unordered { numerals, .. }, DateOrder::Ymd) => Some(numerals),
            (Day::Unordered { numerals: [day, month, year], .. }, DateOrder::Dmy) => Some([year, month, day]),
            (Day::Unordered { numerals: [month, day, year], .. }, DateOrder::Mdy) => Some([year, month, day]),
        }
    }

    pub fn lacks_century(&self, order: DateOrder) -> bool {
        self.numerals(order).is_some_and(|[year, ..]| year.digits == 2)
    }

    /// The day, if there is one and it exists. Years of two digits are from 1969 to 2068, as in POSIX.
    pub fn date(&self, order: DateOrder) -> Option<Date> {
        let [year, month, day] = self.numerals(order)?;
        let year = match (year.digits, year.value) {
            (2, short @ 69..) => 1900 + short,
            (2, short) => 2000 + short,
            (4, full) => full,
            _ => return None,
        };
        Date::new(year.try_into().ok()?, month.value.try_into().ok()?, day.value.try_into().ok()?).ok()
    }

    /// Seconds since 1970, or since midnight for a time alone.
    pub fn seconds(&self, order: DateOrder) -> Option<f64> {
        let midnight = if self.has_day() { self.date(order)?.duration_since(date(1970, 1, 1)).as_secs() } else { 0 };
        let Some(Clock { seconds, fraction, .. }) = self.clock else { return Some(midnight as f64) };
        let (whole, scale) = (midnight + seconds, 10_i64.pow(fraction.digits as u32));
        // One division rounds once, as reading the decimal number would.
        Some(match whole.checked_mul(scale).filter(|ticks| ticks.unsigned_abs() < 1 << 52) {
            Some(ticks) => (ticks + fraction.value) as f64 / scale as f64,
            None => whole as f64 + fraction.value as f64 / scale as f64,
        })
    }
}

/// Takes the digits that come next. Only the first 15 count, which an `f64` holds exactly.
fn digits(rest: &mut &str) -> Option<Numeral> {
    let (text, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    *rest = after;
    let value = text.bytes().take(15).fold(0, |value, digit| 10 * value + i64::from(digit - b'0'));
    (!text.is_empty()).then_some(Numeral { value, digits: text.len().min(15) })
}

/// Takes one of `marks` and the digits after it, or else nothing.
fn digits_after(rest: &mut &str, marks: &[char]) -> Option<Numeral> {
    let mut after = rest.strip_prefix(marks)?;
    digits(&mut after).inspect(|_| *rest = after)
}

fn letters<'a>(rest: &mut &'a str) -> &'a str {
    let (word, after) = rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()));
    *rest = after;
    word
}

fn fraction(rest: &mut &str) -> Numeral {
    digits_after(rest, &['.', ',']).unwrap_or(Numeral { value: 0, digits: 0 })
}

fn seconds_of(hour: i64, minute: i64, second: i64) -> Option<i64> {
    // Second 60 is a leap second. The hours have no limit here, since they may be those of a duration.
    (minute < 60 && second <= 60).then(|| 3600 * hour + 60 * minute + second)
}

/// Takes a time with its zone. One that `is_alone` may be a duration.
fn clock(rest: &mut &str, is_alone: bool) -> Option<Clock> {
    let first = digits(rest).filter(|first| first.digits <= 5)?.value;
    let middle = digits_after(rest, &[':']).filter(|middle| middle.digits == 2)?.value;
    let last = digits_after(rest, &[':']);
    // In `10:30,5` the comma is far more likely a separator.
    if last.is_none() && rest.strip_prefix(',').is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit())) {
        return None;
    }
    let fraction = fraction(rest);
    let (mut hour, minute, second) = match last {
        Some(last) => (last.digits == 2).then_some((first, middle, last.value))?,
        // With a fraction, two parts are minutes and seconds, as in the lap time `62:03.1`.
        None if fraction.digits > 0 => is_alone.then_some((first / 60, first % 60, middle))?,
        // `45:30` could be hours or minutes.
        None => (first <= 24).then_some((first, middle, 0))?,
    };
    let parts = if fraction.digits > 0 { TwoPartTime::MinutesSeconds } else { TwoPartTime::HoursMinutes };
    let two_part = (last.is_none() && rest.is_empty()).then_some(parts);
    let after = rest.trim_start();
    for (half, hours) in [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)] {
        if after.get(..half.len()).is_some_and(|word| word.eq_ignore_ascii_case(half)) {
            hour = (hour <= 12).then_some(hour % 12 + hours)?;
            *rest = &after[half.len()..];
        }
    }
    let seconds = seconds_of(hour, minute, second).filter(|&all| is_alone || all <= 86_400)?;
    Some(Clock { seconds: seconds - zone(rest)?, fraction, two_part })
}

/// Takes a zone, if there is one, and gives its seconds east of Greenwich.
fn zone(rest: &mut &str) -> Option<i64> {
    let mut after = rest.trim_start();
    let name = letters(&mut after);
    let named = ZONES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, hours)| 3600 * hours);
    if named.is_none() && !name.is_empty() {
        // The word stays in `rest`. It may be a month; an unknown zone makes the date fail there.
        return Some(0);
    }
    let sign = if after.starts_with('+') { 1 } else { -1 };
    let Some(offset) = digits_after(&mut after, &['+', '-', '−']) else {
        *rest = after;
        return Some(named.unwrap_or(0));
    };
    let (hours, minutes) = match offset.digits {
        1 | 2 => (offset.value, digits_after(&mut after, &[':']).map_or(0, |minutes| minutes.value)),
        4 => (offset.value / 100, offset.value % 100),
        _ => return None,
    };
    // A name after the offset adds nothing: `[Europe/Paris]`, `(Central European Time)` or `CET`.
    let after = after.trim_start();
    let is_name = after.starts_with(['[', '(']) || after.bytes().all(|byte| byte.is_ascii_uppercase());
    *rest = if is_name { "" } else { after };
    // An offset may follow `GMT` or its like, but no zone that has an offset of its own.
    (hours <= 18 && named.unwrap_or(0) == 0).then_some(sign * seconds_of(hours, minutes, 0)?)
}

fn compact_day(text: &str) -> Option<Day> {
    let all = digits(&mut &*text).filter(|all| all.digits == 8 && text.len() == 8)?.value;
    Some(Day::Known([Numeral { value: all / 10_000, digits: 4 }, numeral(all / 100 % 100), numeral(all % 100)]))
}

/// A word within a date.
#[derive(Clone, Copy, PartialEq)]
enum DateWord {
    Month(i64),
    Quarter,
    Week,
    /// A weekday, the `th` of `5th` and the like.
    Filler,
}

fn word(text: &str) -> Option<DateWord> {
    static NAMES: LazyLock<Vec<(&str, i64)>> = LazyLock::new(|| {
        MONTHS.iter().zip(1..).flat_map(|(names, month)| names.split(' ').map(move |name| (name, month))).collect()
    });
    let text = text.to_lowercase();
    let fits = |name: &str| text.chars().count() >= 3 && name.starts_with(&text);
    match text.as_str() {
        "q" => Some(DateWord::Quarter),
        "w" => Some(DateWord::Week),
        "st" | "nd" | "rd" | "th" | "er" | "of" | "at" | "de" | "年" | "月" | "日" | "년" | "월" | "일" => {
            Some(DateWord::Filler)
        }
        _ if WEEKDAYS.into_iter().any(fits) => Some(DateWord::Filler),
        _ => {
            // A short name must be that of one month only: `jui` begins both `juin` and `juillet`.
            let mut months = NAMES.iter().filter(|(name, _)| fits(name)).map(|&(_, month)| month);
            let month = months.next()?;
            months.all(|other| other == month).then_some(DateWord::Month(month))
        }
    }
}

/// The month, from 1, that the cell names in full or in short.
pub(super) fn month_named(cell: &str) -> Option<i8> {
    match word(cell.trim_end_matches('.'))? {
        DateWord::Month(month) => Some(month as i8),
        _ => None,
    }
}

/// Whether the cell is the English name of a weekday, in full or in short.
pub(super) fn is_weekday(cell: &str) -> bool {
    let name = cell.trim_end_matches('.').to_lowercase();
    name.len() >= 3 && WEEKDAYS.iter().any(|day| day.starts_with(&name))
}

/// Whether the cell is a month's name with digits, such as `Jan-24`, which may be a year or a day.
pub(super) fn resembles_date(cell: &str) -> bool {
    let name = cell.trim_matches(|c: char| c.is_ascii_digit() || "-/.' ".contains(c));
    cell.len() <= LONGEST
        && cell.contains(|c: char| c.is_ascii_digit())
        && matches!(word(name), Some(DateWord::Month(_)))
}

/// The length of the date or time that opens `text`, if it has spaces that would pass for those between aligned
/// columns: `5 Jan 2024`, `Jan 2024`, `6:30 PM` or `18:30 +0100`.
pub(super) fn spaced_date(text: &str) -> Option<usize> {
    // Each word, with the byte at which it ends.
    let mut end = 0;
    let mut words = text[..text.floor_char_boundary(LONGEST)].split_inclusive([' ', '\t', '\n', '\r']).map(|piece| {
        let (word, start) = (piece.trim_end(), end);
        end += piece.len();
        (word, start + word.len())
    });
    let ((first, _), (second, second_end)) = (words.next()?, words.find(|word| !word.0.is_empty())?);
    let is_word = |word: &str| word.starts_with(char::is_alphabetic);
    let is_date_time =
        |&end: &usize| !text[..end].contains(['\t', '\n', '\r']) && DateTime::parse(&text[..end]).is_some();
    if first.contains(':') {
        // After a time, `-1200` is more likely a number in the next column.
        let is_offset = second.len() >= 5 && (second.starts_with('+') || second.starts_with("-0"));
        return Some(second_end).filter(|_| is_word(second) || is_offset).filter(is_date_time);
    } else if !is_word(first) && !is_word(second) {
        return None;
    }
    // A date with a word in it ends with its year, which is the second word or the third.
    let is_year = |word: &(&str, usize)| word.0.parse().is_ok_and(|year: u16| (1800..2200).contains(&year));
    let (_, year_end) =
        Some((second, second_end)).filter(is_year).or_else(|| words.find(|word| !word.0.is_empty()).filter(is_year))?;
    Some(year_end).filter(is_date_time)
}

/// The date that stands `before` and `after` a time.
fn day(before: &str, after: &str) -> Option<Day> {
    if !before.is_empty() && !before.starts_with(char::is_alphanumeric) {
        return None;
    }
    // Gather up to three numerals, and at most one word that means something: a month, `Q` or `W`.
    let (mut numerals, mut count, mut named) = ([numeral(0); 3], 0, None);
    for mut rest in [before, after] {
        while let Some(next) = rest.chars().next() {
            if let Some(found) = digits(&mut rest) {
                *numerals.get_mut(count)? = found;
                count += 1;
            } else if next.is_alphabetic() {
                let word = word(letters(&mut rest))?;
                if word != DateWord::Filler && named.replace(word).is_some() {
                    return None;
                }
            } else {
                rest = rest.strip_prefix(|c: char| c.is_whitespace() || "-/.,\\–".contains(c))?;
            }
        }
    }

    // Then tell the kind of date from that word and from the lengths of the numerals.
    let before = if before.is_empty() { after } else { before };
    // Numerals with only spaces or commas between them are a list, and `2024.5` is a number.
    let is_joined = |marks: &[char]| before.matches(marks).count() + 1 >= count || before.contains(['年', '년']);
    let is_year = |numeral: Numeral| numeral.digits == 4;
    let is_short = |numeral: Numeral| numeral.digits <= 2;
    let known = |year, month, day| Some(Day::Known([year, numeral(month), numeral(day)]));
    match (named, &numerals[..count]) {
        (None, [_]) => compact_day(before.trim_end()),
        (None, &[year, month] | &[month, year]) if is_year(year) && is_short(month) && is_joined(&['-', '/']) => {
            known(year, month.value, 1)
        }
        (None, &[a, b, c]) if is_short(b) && is_joined(&['-', '/', '.', '–']) => match (a.digits, c.digits) {
            (4, 1 | 2) => Some(Day::Known(numerals)),
            (1 | 2, 2 | 4) => {
                // A short year is taken to come first only with hyphens, as in `24-03-15`.
                let year_may_lead = is_short(c) && a.digits == 2 && before.contains('-');
                Some(Day::Unordered { numerals, year_may_lead })
            }
            _ => None,
        },
        (Some(DateWord::Month(month)), &[year]) if is_year(year) => known(year, month, 1),
        (Some(DateWord::Month(month)), &[year, day]) if is_year(year) && is_short(day) => known(year, month, day.value),
        (Some(DateWord::Month(month)), &[day, year]) if is_short(day) => known(year, month, day.value),
        (Some(DateWord::Quarter), &[year, quarter] | &[quarter, year]) if is_year(year) && quarter.digits == 1 => {
            known(year, 3 * quarter.value - 2, 1)
        }
        (Some(DateWord::Week), &[year, week, ref day @ ..]) if is_year(year) => {
            let weekday = day.first().map_or(1, |day| day.value).try_into().ok()?;
            let weekday = Weekday::from_monday_one_offset(weekday).ok()?;
            let date = ISOWeekDate::new(year.value as i16, week.value.try_into().ok()?, weekday).ok()?.date();
            known(Numeral { value: date.year().into(), ..year }, date.month().into(), date.day().into())
        }
        _ => None,
    }
}
