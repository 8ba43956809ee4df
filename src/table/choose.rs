//! Which column serves for what.
//!
//! A column gets its role in the first of three ways that applies:
//!
//! 1. An option names it.
//! 2. Its header is a known one: `subpath` or an extra that the basis uses; `x`, `y` and `z`; longitude and latitude.
//! 3. It is guessed: x is the dates, or the names of months in the first column, and otherwise each axis is the next
//!    free column of numbers. A note says what was taken wherever the user may have meant something else.

use super::calendar_columns::{SplitDate, holds_period_names};
use super::cell::{row_place, shown};
use super::column_finder::ColumnFinder;
use super::profile::FirstRows;
use super::raw::RawTable;
use super::{Extra, TableOptions, names};
use crate::error::listed;
use crate::{Error, Result, Warning, Warnings, limits};

/// The columns that are read, each by its index from 0.
#[derive(Debug, Default)]
pub(super) struct ChosenColumns {
    /// The coordinates, in order. With `counts_rows`, x is not among them.
    pub axes: Vec<usize>,
    /// Whether x is the number of the row.
    pub counts_rows: bool,
    /// Whether x is a column of words.
    pub is_x_categorical: bool,
    /// The columns of x, if it is a date in several.
    pub split_date: Option<SplitDate>,
    /// The y of each series after the first.
    pub further_y: Vec<usize>,
    /// The low and the high side of each band in turn.
    pub bands: Vec<usize>,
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
    /// The columns that are stored row by row: the axes, the further y, then the bands.
    pub fn coordinates(&self) -> impl Iterator<Item = usize> {
        self.axes.iter().chain(&self.further_y).chain(&self.bands).copied()
    }

    /// The columns that become numbers: the coordinates, the time, then the extras.
    pub fn numeric(&self) -> impl Iterator<Item = usize> {
        self.coordinates().chain(self.time).chain(self.extras.iter().map(|&(_, column)| column))
    }

    /// How many coordinates the points of one series have.
    pub fn dimensions(&self) -> usize {
        self.axes.len() + usize::from(self.counts_rows)
    }

    /// Every column that is read.
    pub fn used(&self) -> impl Iterator<Item = usize> {
        self.numeric()
            .chain(self.group)
            .chain(self.subpath)
            .chain(self.split_date.into_iter().flat_map(SplitDate::columns))
    }

    pub fn uses(&self, column: usize) -> bool {
        self.used().any(|used| used == column)
    }
}

pub(super) fn columns<'a>(
    raw: &RawTable<'a>,
    first_rows: &mut FirstRows<'a>,
    options: &TableOptions,
    extras: &[Extra],
    warnings: &mut Warnings,
) -> Result<ChosenColumns> {
    let header = ColumnFinder::new(raw);
    let find = |given: &Option<String>| given.as_deref().map(|name| header.given(name)).transpose();
    let time_is_x = options.time.as_deref().is_some_and(|name| name.trim().eq_ignore_ascii_case("x"));
    let time = if time_is_x { None } else { find(&options.time)? };
    let x = find(&options.x)?;
    let all_y = options.y.as_deref().map_or(Ok(Vec::new()), |names| header.given_list(names))?;
    let (y, z) = (all_y.first().copied(), find(&options.z)?);

    let mut choice = ChosenColumns {
        group: find(&options.group)?,
        further_y: all_y.iter().skip(1).copied().collect(),
        bands: options.band.iter().flat_map(|list| &list.0).map(|name| header.given(name)).collect::<Result<_>>()?,
        is_x_categorical: x.is_some_and(|x| first_rows.profiles[x].is_mostly_words()),
        ..ChosenColumns::default()
    };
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
    choice.subpath = header.special(&["subpath"], &|column| choice.uses(column))?;
    // In a table of two columns, `w` is the value to fit.
    let has_third_column = first_rows.profiles.iter().filter(|profile| profile.is_numeric()).nth(2).is_some();
    for &extra in extras.iter().filter(|&&extra| extra != Extra::FitWeight || has_third_column) {
        let column = header.special(extra.names(), &|column| choice.uses(column))?;
        choice.extras.extend(column.map(|column| (extra, column)));
    }
    let position = header.position(first_rows);
    if options.columns.is_none() && (x.is_none() || y.is_none()) {
        let mut axes = [x, y, z];
        header.fill_by_name(&mut axes, position, &|column| choice.uses(column))?;
        choice.axes = axes.into_iter().flatten().collect();
        if axes[..2].contains(&None) {
            choice.axes =
                match axes[0].is_none() && find_x_by_content(&mut axes, time, &mut choice, raw, first_rows, warnings) {
                    true => axes.into_iter().flatten().collect(),
                    false => fill_in_order(axes, time, &choice, raw, first_rows, warnings)?,
                };
        }
    }

    choice.counts_rows = choice.axes.len() == 1;
    check_lists(&choice, y.is_some())?;
    choice.time_is_x = time_is_x || (!choice.counts_rows && time == choice.axes.first().copied());
    choice.time = time.filter(|_| !choice.time_is_x);
    choice.is_geographic = position.is_some_and(|position| choice.axes.starts_with(&position));
    let dates = choice.numeric().filter(|&column| is_clock(raw, first_rows, column + 1) && !choice.uses(column + 1));
    choice.clocks = dates.map(|column| (column, column + 1)).collect();
    Ok(choice)
}

/// Refuses several y, or bands, that do not go with the axes.
fn check_lists(choice: &ChosenColumns, is_y_named: bool) -> Result<()> {
    let (bands, series) = (choice.bands.len(), 1 + choice.further_y.len());
    if bands % 2 == 1 || bands > 2 * series {
        Err(Error::usage(format!(
            "`--band` takes a low and a high column for each y, not {bands} columns for {series}"
        ))
        .with_help("write it as in `--band low,high`"))
    } else if choice.dimensions() > 2 && (bands > 0 || series > 1) {
        Err(Error::usage("`--band` and several `--y` apply only to points of two dimensions")
            .with_help("choose two columns with `--x COL` and `--y COL`"))
    } else if bands > 0 && choice.counts_rows && !is_y_named {
        Err(Error::usage("`--band` goes with a curve, but no column is left for its y")
            .with_help("name one with `--y COL`"))
    } else {
        Ok(())
    }
}

/// Gives x the one column of dates, a date in several columns, or a first column of months or weekdays, if there is
/// such a thing and a column is left for y.
fn find_x_by_content(
    axes: &mut [Option<usize>; 3],
    time: Option<usize>,
    choice: &mut ChosenColumns,
    raw: &RawTable,
    first_rows: &FirstRows,
    warnings: &mut Warnings,
) -> bool {
    let is_free = |column: usize| !choice.uses(column) && Some(column) != time && !first_rows.is_index(raw, column);
    let holds_dates = |column: usize| {
        let profile = &first_rows.profiles[column];
        (profile.is_numeric() && 2 * profile.dates > profile.values()) || first_rows.holds_compact_dates(raw, column)
    };
    let dates: Vec<usize> = (0..raw.width).filter(|&column| is_free(column) && holds_dates(column)).collect();
    let split_date = SplitDate::find(raw, first_rows, is_free);
    let first = (0..raw.width).find(|&column| is_free(column));
    let x = match (&dates[..], split_date) {
        // Dates that come first are found in order, and may then have a y and a z.
        (&[only], None) if first == Some(only) => return false,
        (&[only], _) => only,
        ([], Some(date)) => date.year,
        ([], None) if first.is_some_and(|first| holds_period_names(first_rows, first)) => first.unwrap_or(0),
        _ => return false,
    };
    let is_in_date =
        |column: usize| column == x || split_date.is_some_and(|date| date.columns().any(|it| it == column));
    let can_be_y = |column: usize| is_free(column) && first_rows.profiles[column].is_numeric() && !is_in_date(column);
    let Some(y) =
        axes[1].or_else(|| (0..raw.width).find(|&column| can_be_y(column) && !is_clock(raw, first_rows, column)))
    else {
        return false;
    };
    let unread: Vec<usize> = (0..raw.width)
        .filter(|&column| column != y && can_be_y(column) && !is_clock(raw, first_rows, column))
        .collect();

    (axes[0], axes[1]) = (Some(x), Some(y));
    choice.split_date = split_date.filter(|_| dates.is_empty());
    choice.is_x_categorical = dates.is_empty() && split_date.is_none();
    let x = match choice.split_date {
        Some(date) => {
            format!("the date in the columns {}", listed(date.columns().filter_map(|column| raw.title(column))))
        }
        None => raw.label(x),
    };
    let titles: Vec<&str> = [y].iter().chain(&unread).filter_map(|&column| raw.title(column)).take(4).collect();
    let help = match titles.len() > 1 && choice.further_y.is_empty() {
        true => format!("`--y {}` gives a series for each; `--x COL` chooses another x", titles.join(",")),
        false => CHOOSE_OTHERS.to_owned(),
    };
    let y = if choice.further_y.is_empty() { format!(" and y is {}", raw.label(y)) } else { String::new() };
    warnings.push(Warning::note(format!("x is {x}{y}")).with_help(help));
    true
}

const CHOOSE_OTHERS: &str = "choose others with `--x COL` and `--y COL`";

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
        warnings.push(note.with_help(CHOOSE_OTHERS));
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
