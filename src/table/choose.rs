//! Which column serves for what.
//!
//! A column gets its role in the first of three ways that applies:
//!
//! 1. An option names it.
//! 2. Its header is a known one: `subpath` or an extra that the basis uses; `x`, `y` and `z`; longitude and latitude.
//! 3. It is the next free column of numbers or dates. This is a guess, so a note says what was taken wherever the user
//!    may have meant something else.

use super::cell::{row_place, shown};
use super::names::{self, LATITUDE, LONGITUDE};
use super::profile::FirstRows;
use super::raw::RawTable;
use super::{Extra, TableOptions};
use crate::error::{listed, suggestion};
use crate::{Error, Result, Warning, Warnings, limits};

/// The columns that are read, each by its index from 0.
#[derive(Debug, Default)]
pub(super) struct ChosenColumns {
    /// The coordinates. If there is only one, it is y, and x counts the rows.
    pub axes: Vec<usize>,
    /// The column of `--time`, unless it is x.
    pub time: Option<usize>,
    pub time_is_x: bool,
    pub extras: Vec<(Extra, usize)>,
    pub group: Option<usize>,
    pub subpath: Option<usize>,
    pub is_geographic: bool,
    /// Columns of dates, each with the column after it that holds their times of day.
    pub clocks: Vec<(usize, usize)>,
}

impl ChosenColumns {
    /// The columns that become numbers: the axes, the time, then the extras.
    pub fn numeric(&self) -> impl Iterator<Item = usize> {
        self.axes.iter().copied().chain(self.time).chain(self.extras.iter().map(|&(_, column)| column))
    }

    fn uses(&self, column: usize) -> bool {
        self.numeric().chain(self.group).chain(self.subpath).any(|used| used == column)
    }
}

pub(super) fn columns<'a>(
    raw: &RawTable<'a>,
    first_rows: &mut FirstRows<'a>,
    options: &TableOptions,
    extras: &[Extra],
    warnings: &mut Warnings,
) -> Result<ChosenColumns> {
    let header = ColumnFinder { raw, keys: raw.names.iter().map(|name| names::key(name)).collect() };
    let find = |given: &Option<String>| given.as_deref().map(|name| header.given(name)).transpose();
    let time_is_x = options.time.as_deref().is_some_and(|name| name.trim().eq_ignore_ascii_case("x"));
    let time = if time_is_x { None } else { find(&options.time)? };
    let [x, y, z] = [find(&options.x)?, find(&options.y)?, find(&options.z)?];

    let mut choice = ChosenColumns { group: find(&options.group)?, ..ChosenColumns::default() };
    choice.axes = match &options.columns {
        Some(_) if x.or(y).or(z).is_some() => {
            return Err(
                Error::usage("`--columns` cannot be used with `--x`, `--y` or `--z`").with_help("leave one out")
            );
        }
        Some(list) if list.0.is_empty() => return Err(Error::usage("`--columns` needs at least one column")),
        Some(list) => {
            limits::check("dimensions", list.0.len() as f64, limits::DIMENSIONS)?;
            list.0.iter().map(|name| header.given(name)).collect::<Result<_>>()?
        }
        None => [x, y, z].into_iter().flatten().collect(),
    };
    // The special columns are taken before the axes are filled, so that none of them is guessed to be one.
    choice.subpath = header.special(&["subpath"], &choice)?;
    for &extra in extras {
        let column = header.special(extra.names(), &choice)?;
        choice.extras.extend(column.map(|column| (extra, column)));
    }
    let position = header.position(first_rows);
    if options.columns.is_none() && (x.is_none() || y.is_none()) {
        let mut axes = [x, y, z];
        header.fill_by_name(&mut axes, position, &choice)?;
        choice.axes = axes.into_iter().flatten().collect();
        if axes[..2].contains(&None) {
            choice.axes = fill_in_order(axes, time, &choice, raw, first_rows, warnings)?;
        }
    }

    choice.time_is_x = time_is_x || (choice.axes.len() > 1 && time == choice.axes.first().copied());
    choice.time = time.filter(|_| !choice.time_is_x);
    choice.is_geographic = position.is_some_and(|position| choice.axes.starts_with(&position));
    let dates = choice.numeric().filter(|&column| is_clock(raw, first_rows, column + 1) && !choice.uses(column + 1));
    choice.clocks = dates.map(|column| (column, column + 1)).collect();
    Ok(choice)
}

/// Whether the column holds the times of day of the dates before it.
fn is_clock(raw: &RawTable, first_rows: &FirstRows, column: usize) -> bool {
    let Some((before, this)) = column.checked_sub(1).zip(first_rows.profiles.get(column)) else { return false };
    let dates = &first_rows.profiles[before];
    // Under another name, such as `sunrise` or `duration`, the times are values of their own.
    let words = ["time", "utc", "gmt", "hour", "clock", "zeit", "uhrzeit", "heure", "hora", "ora", "tijd"];
    // With only a date and a time in the table, the time is y.
    let has_third_column = || first_rows.profiles.iter().filter(|profile| profile.is_numeric()).nth(2).is_some();
    2 * this.clocks > this.values()
        && !dates.has_times
        && (2 * dates.dates > dates.values() || first_rows.holds_compact_dates(raw, before))
        && raw.title(column).is_none_or(|name| names::has_word(name, &words))
        && has_third_column()
}

/// Gives the axes that have no column yet the first columns of numbers or dates, and says so if there was a choice.
fn fill_in_order<'a>(
    mut axes: [Option<usize>; 3],
    time: Option<usize>,
    choice: &ChosenColumns,
    raw: &RawTable<'a>,
    first_rows: &mut FirstRows<'a>,
    warnings: &mut Warnings,
) -> Result<Vec<usize>> {
    let free = |first_rows: &FirstRows| -> Vec<usize> {
        let is_free = |&column: &usize| {
            !choice.uses(column) && !first_rows.is_index(raw, column) && !is_clock(raw, first_rows, column)
        };
        (0..raw.width).filter(|&column| first_rows.profiles[column].is_numeric()).filter(is_free).collect()
    };
    // Only a table without a header gets a z unasked. Under a header, a third column is usually another quantity.
    let most_axes = if raw.names.is_empty() && axes == [None; 3] { 3 } else { 2 };
    // A column that is empty in the first rows may fill later, and would then come before those found so far.
    let reach = free(first_rows).get(most_axes - 1).copied().unwrap_or(raw.width);
    if first_rows.profiles[..reach].iter().any(|profile| profile.is_empty()) {
        first_rows.look_further(raw)?;
    }
    let mut free = free(first_rows);
    let wanted = axes[..2].iter().filter(|axis| axis.is_none()).count();
    let had_more = free.len() > wanted + most_axes - 2;
    // The column of `--time` is an axis only if too few others are left.
    if free.len() > wanted {
        free.retain(|&column| Some(column) != time);
    }

    // A lone column is y, unless it was named as x and there is no other.
    let skipped = usize::from(free.len() < wanted && axes[0].is_none());
    let open = axes[skipped..most_axes].iter_mut().filter(|axis| axis.is_none());
    open.zip(&free).for_each(|(axis, &column)| *axis = Some(column));
    let others = || (0..raw.width).filter(|&column| !axes.contains(&Some(column)) && !choice.uses(column));
    let text_column = others().find(|&column| !first_rows.profiles[column].is_numeric() && raw.title(column).is_some());
    // Dates, or numbers before an empty column, were meant as x.
    let lacks_partner = |lone: usize| {
        text_column.is_some_and(|text| {
            first_rows.profiles[lone].dates > 0 || (text > lone && first_rows.profiles[text].is_empty())
        })
    };
    let (x, y) = match axes {
        [None, Some(y), None] if wanted == 1 || !lacks_partner(y) => (None, y),
        [Some(y), None, None] if raw.width == 1 => (None, y),
        [Some(x), Some(y), _] => (Some(x), y),
        _ => return Err(too_few(raw, first_rows, text_column)),
    };

    // A column before y that may have been meant as an axis: it has digits in its text, or a name and no cells.
    let was_passed_over = |column: usize| {
        let profile = &first_rows.profiles[column];
        let has_digits = first_rows.cells(column).any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        column < y && !profile.is_numeric() && (has_digits || (profile.is_empty() && raw.title(column).is_some()))
    };
    let has_dates_as_y = wanted == 2 && first_rows.profiles[y].dates > 0;
    let index_may_be_x = first_rows.is_index(raw, 0) && first_rows.is_shuffled_index(0);
    let is_x_unexpected = match x {
        Some(x) => x > y,
        // The rows are counted, although a column of text may have been meant as x.
        None => text_column.is_some(),
    };
    if had_more || index_may_be_x || has_dates_as_y || others().any(was_passed_over) || is_x_unexpected {
        let x = x.map_or_else(|| "the row's number".to_owned(), |x| raw.label(x));
        let z = axes[2].map(|z| format!(", and z is {}", raw.label(z))).unwrap_or_default();
        let note = Warning::note(format!("x is {x} and y is {}{z}", raw.label(y)));
        warnings.push(note.with_help("choose others with `--x COL` and `--y COL`"));
    }
    Ok(x.into_iter().chain([y]).chain(axes[2]).collect())
}

/// The error for a table without two columns to draw. It shows a cell of the column `text`, if there is one.
fn too_few(raw: &RawTable, first_rows: &FirstRows, text: Option<usize>) -> Error {
    let error = match text.and_then(|column| Some((column, first_rows.cells(column).next()?))) {
        Some((column, cell)) => Error::input(format!(
            "there are not two columns of numbers or dates: {} holds {}",
            raw.label(column),
            if cell.is_empty() { "nothing".to_owned() } else { shown(cell) }
        ))
        .at(raw.place(cell)),
        None => Error::input("there are not two columns of numbers or dates")
            .at(row_place(raw.text, first_rows.rows.first().map_or(&[], Vec::as_slice))),
    };
    error.with_help("give a point on each line, as in `1.5,2`, or choose columns with `--x COL` and `--y COL`")
}

/// Looks columns up by name.
struct ColumnFinder<'a> {
    raw: &'a RawTable<'a>,
    /// The [key](names::key) of each name.
    keys: Vec<String>,
}

impl ColumnFinder<'_> {
    /// The one column that `fits`.
    fn only(&self, fits: impl Fn(usize) -> bool) -> Result<Option<usize>> {
        let mut found = (0..self.keys.len()).filter(|&column| fits(column));
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(Error::input(format!(
                "columns {} and {} have the same name, {}",
                first + 1,
                second + 1,
                shown(&self.keys[first])
            ))
            .with_help("rename one, or choose columns by number, as in `--x 1 --y 2`")),
            (first, _) => Ok(first),
        }
    }

    /// The column that an option names: exactly, in another case, without its unit, or by number.
    fn given(&self, name: &str) -> Result<usize> {
        let (names, width, title) = (&self.raw.names, self.raw.width, names::title(name));
        let lower = title.to_lowercase();
        let exactly = |column: usize| names[column] == title;
        let in_any_case = |column: usize| names[column].to_lowercase() == lower;
        let without_unit = |column: usize| self.keys[column] == lower;
        // The strictest first, so that `T` and `t` can each be chosen in a table that has both.
        let ways: [&dyn Fn(usize) -> bool; 3] = [&exactly, &in_any_case, &without_unit];
        for fits in ways {
            if let Some(column) = self.only(fits)? {
                return Ok(column);
            }
        }
        let by_letter = ["x", "y", "z"].iter().position(|letter| *letter == lower && names.is_empty());
        let by_number = title.parse::<usize>().ok();
        let column = by_letter.or(by_number.and_then(|number| number.checked_sub(1)));
        column.filter(|&column| column < width).ok_or_else(|| {
            let named = names.iter().filter(|name| !name.is_empty());
            Error::input(format!("there is no column {}", shown(name))).with_help(match by_number {
                _ if names.is_empty() => format!("the table has no header, so choose by number, from 1 to {width}"),
                Some(_) => format!("choose by number, from 1 to {width}, or by name: {}", listed(named)),
                None => suggestion(name, named),
            })
        })
    }

    /// The column with one of these names, unless it serves for something else.
    fn special(&self, names: &[&str], choice: &ChosenColumns) -> Result<Option<usize>> {
        self.only(|column| names.contains(&self.keys[column].as_str()) && !choice.uses(column))
    }

    /// The columns of longitude and latitude, if there are both.
    fn position(&self, first_rows: &FirstRows) -> Option<[usize; 2]> {
        let find = |words: &[&str]| {
            let within = |&column: &usize| {
                first_rows.profiles[column].is_numeric() && names::has_word(&self.raw.names[column], words)
            };
            self.keys.iter().position(|key| words.contains(&key.as_str())).or_else(|| (0..self.keys.len()).find(within))
        };
        Some([find(&LONGITUDE)?, find(&LATITUDE)?]).filter(|[lon, lat]| lon != lat)
    }

    /// Fills the axes that no option chose from `x y z`, or else from longitude and latitude.
    fn fill_by_name(
        &self,
        axes: &mut [Option<usize>; 3],
        position: Option<[usize; 2]>,
        choice: &ChosenColumns,
    ) -> Result<()> {
        let mut named = [None; 2];
        for (index, name) in ["x", "y"].into_iter().enumerate().filter(|&(index, _)| axes[index].is_none()) {
            named[index] = self.special(&[name], choice)?;
        }
        // Longitude and latitude come as a pair, so they are not used if an option gave x or y another column.
        if let Some(position) = position.filter(|_| named.contains(&None)) {
            let is_open = |index: usize| axes[index].is_none_or(|column| column == position[index]);
            if is_open(0) && is_open(1) {
                named = position.map(|column| Some(column).filter(|&column| !choice.uses(column)));
            }
        }
        // Whoever chooses axes with options gets a z only by asking for it.
        if *axes == [None; 3] && !named.contains(&None) {
            axes[2] = self.special(&["z"], choice)?;
        }
        axes.iter_mut().zip(named).for_each(|(axis, named)| *axis = axis.or(named));
        Ok(())
    }
}
