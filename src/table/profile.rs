//! What a column holds, as its cells show it.

use super::cell::Cell;
use super::date::{Short, Stamp};
use super::header::are_row_numbers;
use super::number::Clue;
use super::sheet::{SAMPLE_CELLS, SAMPLE_ROWS, Sheet};
use super::{DateOrder, Decimal, names};
use crate::Result;

/// The evidence of one column. Where it keeps a cell, that is the first of its kind.
#[derive(Clone, Debug, Default)]
pub(super) struct Profile<'a> {
    pub numbers: usize,
    pub dates: usize,
    pub clocks: usize,
    pub slips: usize,
    pub words: usize,
    /// Whether any date has a time.
    pub has_times: bool,
    /// Whether any time alone shows itself to be minutes and seconds.
    pub has_minutes: bool,
    /// For each decimal mark, how many numbers can only have that one.
    pub showing: [usize; 2],
    /// For each decimal mark, whether the other is seen to part thousands.
    pub groups: [bool; 2],
    /// For each mark, a number such as `1.234` that has only that one.
    pub doubtful: [Option<&'a str>; 2],
    /// A number with a currency or a per cent sign, and that sign.
    pub unit: Option<(&'a str, char)>,
    /// For each order, how many dates do not exist in it.
    pub misfits: [usize; 3],
    /// A date that reads differently in two orders.
    pub reversible: Option<&'a str>,
    /// A date without its century.
    pub short_year: Option<&'a str>,
}

impl<'a> Profile<'a> {
    pub fn add(&mut self, cell: &'a str) {
        match Cell::of(cell) {
            Cell::Missing => {}
            Cell::Slip => self.slips += 1,
            Cell::Word => self.words += 1,
            Cell::Stamp(stamp) if stamp.has_day() => self.add_date(cell, stamp),
            Cell::Stamp(stamp) => {
                self.clocks += 1;
                self.has_minutes |= stamp.short() == Some(Short::Fractional);
            }
            Cell::Number(number) => {
                self.numbers += 1;
                self.unit = self.unit.or(number.unit.map(|unit| (cell, unit)));
                match number.clue {
                    Clue::None => {}
                    Clue::Either(mark) => _ = self.doubtful[mark as usize].get_or_insert(cell),
                    Clue::Shows(mark) => self.showing[mark as usize] += 1,
                    Clue::Groups(mark) => {
                        self.showing[mark as usize] += 1;
                        self.groups[mark as usize] = true;
                    }
                }
            }
        }
    }

    fn add_date(&mut self, cell: &'a str, stamp: Stamp) {
        self.dates += 1;
        self.has_times |= stamp.has_clock();
        if stamp.lacks_century(DateOrder::Dmy) {
            self.short_year.get_or_insert(cell);
        }
        if stamp.is_unordered() {
            let mut first = None;
            for &order in DateOrder::ALL {
                match stamp.date(order).filter(|_| stamp.is_usual_in(order)) {
                    Some(date) if *first.get_or_insert(date) != date => _ = self.reversible.get_or_insert(cell),
                    Some(_) => {}
                    None => self.misfits[order as usize] += 1,
                }
            }
        }
    }

    /// How many cells are numbers or dates, or were meant to be.
    pub fn values(&self) -> usize {
        self.numbers + self.dates + self.clocks + self.slips
    }

    pub fn is_empty(&self) -> bool {
        self.values() + self.words == 0
    }

    /// Whether it holds numbers or dates. A few words among them are faults, and do not make it a column of text.
    pub fn is_numeric(&self) -> bool {
        self.values() > 0 && 3 * self.values() >= self.words
    }

    pub fn shows(&self, mark: Decimal) -> bool {
        self.showing[mark as usize] > 0
    }
}

/// The first rows of a sheet, and what they show of each column.
pub(super) struct Survey<'a> {
    pub rows: Vec<Vec<&'a str>>,
    pub profiles: Vec<Profile<'a>>,
}

impl<'a> Survey<'a> {
    pub fn of(sheet: &Sheet<'a>) -> Result<Self> {
        let (mut rows, mut profiles) = (Vec::new(), vec![Profile::default(); sheet.width]);
        sheet.each_row(|row| {
            profiles.iter_mut().zip(row).for_each(|(profile, cell)| profile.add(cell));
            rows.push(row.to_vec());
            Ok(rows.len() < SAMPLE_ROWS && rows.len() * sheet.width < SAMPLE_CELLS)
        })?;
        Ok(Self { rows, profiles })
    }

    /// Looks further down the columns that are empty so far: a sensor that starts late is still a column of numbers.
    pub fn look_further(&mut self, sheet: &Sheet<'a>) -> Result<()> {
        let is_late: Vec<bool> = self.profiles.iter().map(Profile::is_empty).collect();
        sheet.each_row(|row| {
            let late = self.profiles.iter_mut().zip(row).zip(&is_late).filter(|(_, is_late)| **is_late);
            late.for_each(|((profile, cell), _)| profile.add(cell));
            Ok(true)
        })
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().filter_map(move |row| row.get(column).copied())
    }

    /// Whether the column is the unnamed index that pandas and R write, or one of the few that saving again adds.
    pub fn is_index(&self, sheet: &Sheet, column: usize) -> bool {
        let is_unnamed = |name: &String| name.is_empty() || name.starts_with("Unnamed: ") || name == "...1";
        let is_leading = column < 4 && sheet.names.get(..=column).is_some_and(|names| names.iter().all(is_unnamed));
        is_leading
            && column + 1 < sheet.width
            && (are_row_numbers(self.cells(column)) || self.is_shuffled_index(column))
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
        !is_even
            && numbers.windows(2).all(|pair| pair[0] < pair[1])
            && numbers.iter().all(|&number| (0..2 * numbers.len() as i32).contains(&number))
            && self.profiles[column + 1..].iter().filter(|profile| profile.is_numeric()).nth(1).is_some()
    }

    /// Whether the column's numbers are dates such as 20240105: by its name, or as too many are valid for chance.
    pub fn holds_compact_dates(&self, sheet: &Sheet, column: usize) -> bool {
        let day =
            |cell: &str| Stamp::compact(cell)?.date(DateOrder::Ymd).filter(|day| (1700..2200).contains(&day.year()));
        let days: Vec<_> = self.cells(column).filter_map(day).collect();
        let profile = &self.profiles[column];
        let words = ["date", "day", "time", "timestamp", "datetime", "when", "datum", "fecha", "yyyymmdd"];
        match sheet.title(column).is_some_and(|name| names::has_word(name, &words)) {
            _ if profile.numbers == 0 => false,
            true => 2 * days.len() > profile.values(),
            false => {
                days.len() == profile.values()
                    && days.len() >= 5
                    && days.windows(2).any(|pair| pair[0].month() != pair[1].month())
            }
        }
    }
}
