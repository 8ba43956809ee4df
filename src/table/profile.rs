//! What a column holds, as its cells show it.
//!
//! One cell seldom shows how to read it: `1.234` has two values, and `01/02/2024` is two days. So a [`Profile`] only
//! counts the evidence of a column, and decides nothing. `choose` and `format` decide from the counts.

use super::cell::Cell;
use super::date::{DateTime, TwoPartTime};
use super::header::are_row_numbers;
use super::number::MarkEvidence;
use super::raw::RawTable;
use super::scan::{SAMPLE_CELLS, SAMPLE_ROWS};
use super::{DateOrder, Decimal, names};
use crate::Result;

/// The evidence of one column. Where it keeps a cell, that is the first of its kind.
#[derive(Clone, Debug, Default)]
pub(super) struct Profile<'a> {
    pub numbers: usize,
    pub dates: usize,
    /// Times without a date.
    pub clocks: usize,
    /// Cells that are nearly a number or a date.
    pub malformed: usize,
    pub words: usize,
    /// Whether any date has a time.
    pub has_times: bool,
    /// Whether any time alone shows itself to be minutes and seconds.
    pub has_minutes: bool,
    /// For each decimal mark, how many numbers can only have that one.
    pub with_mark: [usize; 2],
    /// For each decimal mark, whether the other is seen to part thousands.
    pub groups: [bool; 2],
    /// For each mark, a number such as `1.234` that has only that one.
    pub ambiguous: [Option<&'a str>; 2],
    /// A number with a currency or a per cent sign, and that sign.
    pub unit: Option<(&'a str, char)>,
    /// For each order, how many dates do not exist in it.
    pub impossible_dates: [usize; 3],
    /// A date that reads differently in two orders.
    pub ambiguous_date: Option<&'a str>,
    /// A date without its century.
    pub short_year: Option<&'a str>,
}

impl<'a> Profile<'a> {
    pub fn add(&mut self, cell: &'a str) {
        match Cell::of(cell) {
            Cell::Missing => {}
            Cell::Malformed => self.malformed += 1,
            Cell::Word => self.words += 1,
            Cell::DateTime(date_time) if date_time.has_day() => self.add_date(cell, date_time),
            Cell::DateTime(date_time) => {
                self.clocks += 1;
                self.has_minutes |= date_time.two_part_time() == Some(TwoPartTime::MinutesSeconds);
            }
            Cell::Number(number) => {
                self.numbers += 1;
                self.unit = self.unit.or(number.unit.map(|unit| (cell, unit)));
                match number.evidence {
                    MarkEvidence::None => {}
                    MarkEvidence::Either(mark) => _ = self.ambiguous[mark as usize].get_or_insert(cell),
                    MarkEvidence::Shows(mark) => self.with_mark[mark as usize] += 1,
                    MarkEvidence::Groups(mark) => {
                        self.with_mark[mark as usize] += 1;
                        self.groups[mark as usize] = true;
                    }
                }
            }
        }
    }

    fn add_date(&mut self, cell: &'a str, date_time: DateTime) {
        self.dates += 1;
        self.has_times |= date_time.has_clock();
        if date_time.lacks_century(DateOrder::Dmy) {
            self.short_year.get_or_insert(cell);
        }
        if date_time.is_unordered() {
            // Each order either rules the date out or gives a day. `01/01/2024` gives one day twice, and is no doubt.
            let mut first = None;
            for &order in DateOrder::ALL {
                match date_time.date(order).filter(|_| date_time.is_usual_in(order)) {
                    Some(date) if *first.get_or_insert(date) != date => _ = self.ambiguous_date.get_or_insert(cell),
                    Some(_) => {}
                    None => self.impossible_dates[order as usize] += 1,
                }
            }
        }
    }

    /// How many cells are numbers or dates, or were meant to be.
    pub fn values(&self) -> usize {
        self.numbers + self.dates + self.clocks + self.malformed
    }

    pub fn is_empty(&self) -> bool {
        self.values() + self.words == 0
    }

    /// Whether it holds numbers or dates. A few words among them are faults, and do not make it a column of text.
    pub fn is_numeric(&self) -> bool {
        self.values() > 0 && 3 * self.values() >= self.words
    }

    /// Whether it holds names, which can be categories.
    pub fn is_mostly_words(&self) -> bool {
        self.words > self.numbers + self.dates + self.clocks
    }

    pub fn shows(&self, mark: Decimal) -> bool {
        self.with_mark[mark as usize] > 0
    }
}

/// The first rows of a table, and what they show of each column.
pub(super) struct FirstRows<'a> {
    pub rows: Vec<Vec<&'a str>>,
    pub profiles: Vec<Profile<'a>>,
}

impl<'a> FirstRows<'a> {
    pub fn of(raw: &RawTable<'a>) -> Result<Self> {
        let (mut rows, mut profiles) = (Vec::new(), vec![Profile::default(); raw.width]);
        raw.each_row(|row| {
            profiles.iter_mut().zip(row).for_each(|(profile, cell)| profile.add(cell));
            rows.push(row.to_vec());
            Ok(rows.len() < SAMPLE_ROWS && rows.len() * raw.width < SAMPLE_CELLS)
        })?;
        Ok(Self { rows, profiles })
    }

    /// Looks further down the columns that are empty so far: a sensor that starts late is still a column of numbers.
    pub fn look_further(&mut self, raw: &RawTable<'a>) -> Result<()> {
        let is_late: Vec<bool> = self.profiles.iter().map(Profile::is_empty).collect();
        raw.each_row(|row| {
            let late = self.profiles.iter_mut().zip(row).zip(&is_late).filter(|(_, is_late)| **is_late);
            late.for_each(|((profile, cell), _)| profile.add(cell));
            Ok(true)
        })
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().filter_map(move |row| row.get(column).copied())
    }

    /// Whether the column is the unnamed index that pandas and R write, or one of the few that saving again adds.
    pub fn is_index(&self, raw: &RawTable, column: usize) -> bool {
        let is_unnamed = |name: &String| name.is_empty() || name.starts_with("Unnamed: ") || name == "...1";
        let is_leading = column < 4 && raw.names.get(..=column).is_some_and(|names| names.iter().all(is_unnamed));
        is_leading && column + 1 < raw.width && (are_row_numbers(self.cells(column)) || self.is_shuffled_index(column))
    }

    /// Whether the column holds the row numbers of a table that was sorted, or lost some rows, before it was saved.
    pub fn is_shuffled_index(&self, column: usize) -> bool {
        let Some(mut numbers) = self.cells(column).map(|cell| cell.parse().ok()).collect::<Option<Vec<i32>>>() else {
            return false;
        };
        let step = |pair: &[i32]| pair[1].saturating_sub(pair[0]);
        // Even steps are data, unless they count down to the first row.
        let is_even = numbers.windows(2).all(|pair| step(pair) == step(&numbers))
            && !matches!(numbers[..], [.., 1, 0] | [.., 2, 1]);
        numbers.sort_unstable();
        let are_distinct = numbers.windows(2).all(|pair| pair[0] < pair[1]);
        // This allows for the loss of up to half of the rows.
        let are_small = numbers.iter().all(|&number| (0..2 * numbers.len() as i32).contains(&number));
        // Without two more columns of numbers, this one is needed as x.
        let has_two_more =
            || self.profiles[column + 1..].iter().filter(|profile| profile.is_numeric()).nth(1).is_some();
        !is_even && are_distinct && are_small && has_two_more()
    }

    /// Whether the column's numbers are dates such as 20240105: by its name, or as too many are valid for chance.
    pub fn holds_compact_dates(&self, raw: &RawTable, column: usize) -> bool {
        let day =
            |cell: &str| DateTime::compact(cell)?.date(DateOrder::Ymd).filter(|day| (1700..2200).contains(&day.year()));
        let days: Vec<_> = self.cells(column).filter_map(day).collect();
        let profile = &self.profiles[column];
        let words = ["date", "day", "time", "timestamp", "datetime", "when", "datum", "fecha", "yyyymmdd"];
        let is_named_as_dates = raw.title(column).is_some_and(|name| names::has_word(name, &words));
        if profile.numbers == 0 {
            false
        } else if is_named_as_dates {
            2 * days.len() > profile.values()
        } else {
            // Serial numbers such as 20240101, 20240102 are valid dates too, but do not jump to another month.
            let changes_month = days.windows(2).any(|pair| pair[0].month() != pair[1].month());
            days.len() == profile.values() && days.len() >= 5 && changes_month
        }
    }
}
