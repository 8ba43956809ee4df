//! Numbers that were read exactly, but may not mean what they seem.

use std::collections::HashMap;

use super::Run;
use super::cell::shown;
use super::choose::ChosenColumns;
use super::profile::FirstRows;
use super::raw::RawTable;
use crate::Warning;

/// What instruments and old programs write for a missing value.
const SENTINELS: [f64; 8] = [-99.9, -99.99, -999.0, -999.9, -999.99, -9999.0, -9999.9, -99999.0];

/// A warning for each column whose least value is a usual mark for a missing one, and lies far below all the others.
pub(super) fn sentinels(raw: &RawTable, choice: &ChosenColumns, all: &Run) -> Vec<Warning> {
    let width = all.point(0).len();
    let doubt = |(slot, column): (usize, usize)| {
        let values = || all.coordinates.iter().skip(slot).step_by(width).copied();
        let least = values().fold(f64::INFINITY, |least, value| if value < least { value } else { least });
        SENTINELS.contains(&least).then_some(())?;
        let others = || values().filter(|&value| value > least);
        let (low, high) = (others().reduce(f64::min)?, others().reduce(f64::max)?);
        // Among few values, a wide gap is nothing unusual.
        let usual_gap = (high - low) / (others().count() - 1) as f64;
        (low - least > (high - low) / 4.0 && low - least > 3.0 * usual_gap).then_some(())?;
        let warning = Warning::new(format!("{least} in {} is far from the other values", raw.label(column)));
        let row = values().position(|value| value == least)?;
        Some(warning.at(all.place(row)).with_help(format!("if it marks a missing value, add `--na {least}`")))
    };
    (usize::from(choice.counts_rows)..).zip(choice.coordinates()).filter_map(doubt).collect()
}

/// A warning if x runs back, and the rows seem to be several series under one another or in turn.
pub(super) fn stacked_series(
    raw: &RawTable,
    first_rows: &FirstRows,
    choice: &ChosenColumns,
    all: &Run,
) -> Option<Warning> {
    let is_one_series = choice.group.or(choice.subpath).or(choice.time).is_none() && raw.subpaths.is_empty();
    let mut labels = (0..raw.width)
        .filter(|&column| first_rows.profiles[column].is_mostly_words() && !choice.uses(column))
        .peekable();
    let may_be_stacked = labels.peek().is_some() || choice.is_x_categorical;
    (may_be_stacked && is_one_series && choice.dimensions() == 2 && !choice.is_geographic).then_some(())?;

    let mut whole = Direction::default();
    let row = (0..all.rows).find(|&row| !whole.goes_on(all.point(row)[0]))?;
    let warning = match labels.find(|&column| parts_into_series(raw, column, all)) {
        Some(column) => {
            let name = raw.title(column).map_or_else(|| (column + 1).to_string(), str::to_owned);
            Warning::new(format!("x runs back, but not among the rows of each value in {}", raw.label(column)))
                .with_help(format!("if each is a series, add `--group {name}`"))
        }
        None if choice.is_x_categorical && all.point(row)[0] < whole.last? => {
            let name = first_rows.cells(choice.axes[0]).nth(row).map_or("a category".to_owned(), shown);
            Warning::new(format!("{name} comes again, so the curve runs back to it"))
                .with_help("tell the series apart with `--group COL`, or give a column `year` beside `month`")
        }
        None => return None,
    };
    Some(warning.at(all.place(row)))
}

/// Whether x goes one way among the rows of each value in `column`, and those are too few to be mere labels.
fn parts_into_series(raw: &RawTable, column: usize, all: &Run) -> bool {
    let (mut groups, mut index, mut holds) = (HashMap::<&str, Direction>::new(), 0, true);
    let visited = raw.each_row(|row| {
        let direction = groups.entry(row.get(column).copied().unwrap_or_default()).or_default();
        holds = direction.goes_on(all.point(index)[0]) && 2 * groups.len() <= all.rows;
        index += 1;
        Ok(holds && index < all.rows)
    });
    let mut directions = groups.values().filter_map(|direction| direction.rises);
    visited.is_ok() && holds && directions.next().is_some_and(|first| directions.all(|other| other == first))
}

/// Which way x has gone so far.
#[derive(Default)]
struct Direction {
    last: Option<f64>,
    rises: Option<bool>,
}

impl Direction {
    /// Whether `x` is strictly further the same way, or is missing. Only then is it taken.
    fn goes_on(&mut self, x: f64) -> bool {
        let is_further = |last: f64| x != last && *self.rises.get_or_insert(x > last) == (x > last);
        let goes_on = x.is_nan() || self.last.is_none_or(is_further);
        if goes_on && !x.is_nan() {
            self.last = Some(x);
        }
        goes_on
    }
}
