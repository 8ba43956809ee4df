//! Which column serves for what.

use super::cell::{row_place, shown};
use super::names::{self, LATITUDE, LONGITUDE};
use super::profile::Survey;
use super::sheet::Sheet;
use super::{Extra, TableOptions};
use crate::error::{listed, suggestion};
use crate::{Error, Result, Warning, Warnings, limits};

/// The columns that are read, each by its index from 0.
#[derive(Debug, Default)]
pub(super) struct Choice {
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

impl Choice {
    /// The columns that become numbers: the axes, the time, then the extras.
    pub fn numeric(&self) -> impl Iterator<Item = usize> {
        self.axes.iter().copied().chain(self.time).chain(self.extras.iter().map(|extra| extra.1))
    }

    fn uses(&self, column: usize) -> bool {
        self.numeric().chain(self.group).chain(self.subpath).any(|used| used == column)
    }
}

pub(super) fn columns<'a>(
    sheet: &Sheet<'a>,
    survey: &mut Survey<'a>,
    options: &TableOptions,
    extras: &[Extra],
    warnings: &mut Warnings,
) -> Result<Choice> {
    let header = Names { sheet, keys: sheet.names.iter().map(|name| names::key(name)).collect() };
    let find = |given: &Option<String>| given.as_deref().map(|name| header.given(name)).transpose();
    let time_is_x = options.time.as_deref().is_some_and(|name| name.trim().eq_ignore_ascii_case("x"));
    let time = if time_is_x { None } else { find(&options.time)? };
    let [x, y, z] = [find(&options.x)?, find(&options.y)?, find(&options.z)?];

    let mut choice = Choice { group: find(&options.group)?, ..Choice::default() };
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
    choice.subpath = header.special(&["subpath"], &choice)?;
    for &extra in extras {
        let column = header.special(extra.names(), &choice)?;
        choice.extras.extend(column.map(|column| (extra, column)));
    }
    let position = header.position(survey);
    if options.columns.is_none() && (x.is_none() || y.is_none()) {
        let mut axes = [x, y, z];
        header.fill_by_name(&mut axes, position, &choice)?;
        choice.axes = axes.into_iter().flatten().collect();
        if axes[..2].contains(&None) {
            choice.axes = fill_in_order(axes, time, &choice, sheet, survey, warnings)?;
        }
    }

    choice.time_is_x = time_is_x || (choice.axes.len() > 1 && time == choice.axes.first().copied());
    choice.time = time.filter(|_| !choice.time_is_x);
    choice.is_geographic = position.is_some_and(|position| choice.axes.starts_with(&position));
    let dates = choice.numeric().filter(|&column| is_clock(sheet, survey, column + 1) && !choice.uses(column + 1));
    choice.clocks = dates.map(|column| (column, column + 1)).collect();
    Ok(choice)
}

/// Whether the column holds the times of day of the dates before it.
fn is_clock(sheet: &Sheet, survey: &Survey, column: usize) -> bool {
    let Some((before, this)) = column.checked_sub(1).zip(survey.profiles.get(column)) else { return false };
    let dates = &survey.profiles[before];
    // Under another name, such as `sunrise` or `duration`, the times are values of their own.
    let words = ["time", "utc", "gmt", "hour", "clock", "zeit", "uhrzeit", "heure", "hora", "ora", "tijd"];
    2 * this.clocks > this.values()
        && !dates.has_times
        && (2 * dates.dates > dates.values() || survey.holds_compact_dates(sheet, before))
        && sheet.title(column).is_none_or(|name| names::has_word(name, &words))
        && survey.profiles.iter().filter(|profile| profile.is_numeric()).nth(2).is_some()
}

/// Gives the axes that have no column yet the first columns of numbers or dates, and says so if there was a choice.
fn fill_in_order<'a>(
    mut axes: [Option<usize>; 3],
    time: Option<usize>,
    choice: &Choice,
    sheet: &Sheet<'a>,
    survey: &mut Survey<'a>,
    warnings: &mut Warnings,
) -> Result<Vec<usize>> {
    let free = |survey: &Survey| -> Vec<usize> {
        let is_free = |&column: &usize| {
            !choice.uses(column) && !survey.is_index(sheet, column) && !is_clock(sheet, survey, column)
        };
        (0..sheet.width).filter(|&column| survey.profiles[column].is_numeric()).filter(is_free).collect()
    };
    let most = if sheet.names.is_empty() && axes == [None; 3] { 3 } else { 2 };
    let reach = free(survey).get(most - 1).copied().unwrap_or(sheet.width);
    if survey.profiles[..reach].iter().any(|profile| profile.is_empty()) {
        survey.look_further(sheet)?;
    }
    let mut free = free(survey);
    let wanted = axes[..2].iter().filter(|axis| axis.is_none()).count();
    let had_more = free.len() > wanted + most - 2;
    if free.len() > wanted {
        free.retain(|&column| Some(column) != time);
    }

    // A lone column is y, unless it was named as x and there is no other.
    let skipped = usize::from(free.len() < wanted && axes[0].is_none());
    let open = axes[skipped..most].iter_mut().filter(|axis| axis.is_none());
    open.zip(&free).for_each(|(axis, &column)| *axis = Some(column));
    let others = || (0..sheet.width).filter(|&column| !axes.contains(&Some(column)) && !choice.uses(column));
    let text = others().find(|&column| !survey.profiles[column].is_numeric() && sheet.title(column).is_some());
    // Dates, or numbers before an empty column, were meant as x.
    let lacks_partner = |lone: usize| {
        text.is_some_and(|text| survey.profiles[lone].dates > 0 || (text > lone && survey.profiles[text].is_empty()))
    };
    let (x, y) = match axes {
        [None, Some(y), None] if wanted == 1 || !lacks_partner(y) => (None, y),
        [Some(y), None, None] if sheet.width == 1 => (None, y),
        [Some(x), Some(y), _] => (Some(x), y),
        _ => return Err(too_few(sheet, survey, text)),
    };

    let was_passed_over = |column: usize| {
        let profile = &survey.profiles[column];
        let has_figures = survey.cells(column).any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        column < y && !profile.is_numeric() && (has_figures || (profile.is_empty() && sheet.title(column).is_some()))
    };
    let has_dates_upright = wanted == 2 && survey.profiles[y].dates > 0;
    let may_be_x = survey.is_index(sheet, 0) && survey.is_shuffled_index(0);
    if had_more || may_be_x || has_dates_upright || others().any(was_passed_over) || x.map_or(text.is_some(), |x| x > y)
    {
        let x = x.map_or_else(|| "the row's number".to_owned(), |x| sheet.label(x));
        let z = axes[2].map(|z| format!(", and z is {}", sheet.label(z))).unwrap_or_default();
        let note = Warning::note(format!("x is {x} and y is {}{z}", sheet.label(y)));
        warnings.push(note.with_help("choose others with `--x COL` and `--y COL`"));
    }
    Ok(x.into_iter().chain([y]).chain(axes[2]).collect())
}

fn too_few(sheet: &Sheet, survey: &Survey, text: Option<usize>) -> Error {
    let error = match text.and_then(|column| Some((column, survey.cells(column).next()?))) {
        Some((column, cell)) => Error::input(format!(
            "there are not two columns of numbers or dates: {} holds {}",
            sheet.label(column),
            if cell.is_empty() { "nothing".to_owned() } else { shown(cell) }
        ))
        .at(sheet.place(cell)),
        None => Error::input("there are not two columns of numbers or dates")
            .at(row_place(sheet.text, survey.rows.first().map_or(&[], Vec::as_slice))),
    };
    error.with_help("give a point on each line, as in `1.5,2`, or choose columns with `--x COL` and `--y COL`")
}

/// Looks columns up by name.
struct Names<'a> {
    sheet: &'a Sheet<'a>,
    keys: Vec<String>,
}

impl Names<'_> {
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
        let (names, width, title) = (&self.sheet.names, self.sheet.width, names::title(name));
        let lower = title.to_lowercase();
        let ways: [&dyn Fn(usize) -> bool; 3] =
            [&|column| names[column] == title, &|column| names[column].to_lowercase() == lower, &|column| {
                self.keys[column] == lower
            }];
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
    fn special(&self, names: &[&str], choice: &Choice) -> Result<Option<usize>> {
        self.only(|column| names.contains(&self.keys[column].as_str()) && !choice.uses(column))
    }

    /// The columns of longitude and latitude, if there are both.
    fn position(&self, survey: &Survey) -> Option<[usize; 2]> {
        let find = |words: &[&str]| {
            let within = |&column: &usize| {
                survey.profiles[column].is_numeric() && names::has_word(&self.sheet.names[column], words)
            };
            self.keys.iter().position(|key| words.contains(&key.as_str())).or_else(|| (0..self.keys.len()).find(within))
        };
        Some([find(&LONGITUDE)?, find(&LATITUDE)?]).filter(|[lon, lat]| lon != lat)
    }

    /// Fills the axes that no option chose from `x y z`, or else from longitude and latitude.
    fn fill_by_name(&self, axes: &mut [Option<usize>; 3], position: Option<[usize; 2]>, choice: &Choice) -> Result<()> {
        let mut named = [None; 2];
        for (index, name) in ["x", "y"].into_iter().enumerate().filter(|&(index, _)| axes[index].is_none()) {
            named[index] = self.special(&[name], choice)?;
        }
        if let Some(position) = position.filter(|_| named.contains(&None)) {
            let is_open = |index: usize| axes[index].is_none_or(|column| column == position[index]);
            if is_open(0) && is_open(1) {
                named = position.map(|column| Some(column).filter(|&column| !choice.uses(column)));
            }
        }
        if *axes == [None; 3] && !named.contains(&None) {
            axes[2] = self.special(&["z"], choice)?;
        }
        axes.iter_mut().zip(named).for_each(|(axis, named)| *axis = axis.or(named));
        Ok(())
    }
}
