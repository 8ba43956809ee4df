//! Finding columns by their names.

use super::Separator;
use super::cell::shown;
use super::names::{self, LATITUDE, LONGITUDE};
use super::profile::FirstRows;
use super::raw::RawTable;
use super::scan::Scanner;
use crate::error::{listed, suggestion};
use crate::{Error, Result};

/// Looks columns up by name.
pub(super) struct ColumnFinder<'a> {
    raw: &'a RawTable<'a>,
    /// The [key](names::key) of each name.
    keys: Vec<String>,
}

impl<'a> ColumnFinder<'a> {
    pub fn new(raw: &'a RawTable<'a>) -> Self {
        Self { raw, keys: raw.names.iter().map(|name| names::key(name)).collect() }
    }

    /// The columns in a list with commas between its names. A column that is really called `a,b` comes first.
    pub fn given_list(&self, names: &str) -> Result<Vec<usize>> {
        let (whole, mut parts) = (self.given(names), Vec::new());
        // A cell in front keeps a first name such as `#1` from passing for a comment.
        let line = format!("0,{names}");
        let is_list = Scanner::new(&line, 0, Some(Separator::Comma)).next(&mut parts).is_ok() && parts[1..] != [names];
        match whole {
            Err(_) if is_list => parts[1..].iter().map(|name| self.given(name)).collect(),
            whole => Ok(vec![whole?]),
        }
    }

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
    pub fn given(&self, name: &str) -> Result<usize> {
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
    pub fn special(&self, names: &[&str], is_used: &dyn Fn(usize) -> bool) -> Result<Option<usize>> {
        self.only(|column| names.contains(&self.keys[column].as_str()) && !is_used(column))
    }

    /// The columns of longitude and latitude, if there are both.
    pub fn position(&self, first_rows: &FirstRows) -> Option<[usize; 2]> {
        let find = |words: &[&str]| {
            let within = |&column: &usize| {
                first_rows.profiles[column].is_numeric() && names::has_word(&self.raw.names[column], words)
            };
            self.keys.iter().position(|key| words.contains(&key.as_str())).or_else(|| (0..self.keys.len()).find(within))
        };
        Some([find(&LONGITUDE)?, find(&LATITUDE)?]).filter(|[lon, lat]| lon != lat)
    }

    /// Fills the axes that no option chose from `x y z`, or else from longitude and latitude.
    pub fn fill_by_name(
        &self,
        axes: &mut [Option<usize>; 3],
        position: Option<[usize; 2]>,
        is_used: &dyn Fn(usize) -> bool,
    ) -> Result<()> {
        let mut named = [None; 2];
        for (index, name) in ["x", "y"].into_iter().enumerate().filter(|&(index, _)| axes[index].is_none()) {
            named[index] = self.special(&[name], is_used)?;
        }
        // Longitude and latitude come as a pair, so they are not used if an option gave x or y another column.
        if let Some(position) = position.filter(|_| named.contains(&None)) {
            let is_open = |index: usize| axes[index].is_none_or(|column| column == position[index]);
            if is_open(0) && is_open(1) {
                named = position.map(|column| Some(column).filter(|&column| !is_used(column)));
            }
        }
        // Whoever chooses axes with options gets a z only by asking for it.
        if *axes == [None; 3] && !named.contains(&None) {
            axes[2] = self.special(&["z"], is_used)?;
        }
        axes.iter_mut().zip(named).for_each(|(axis, named)| *axis = axis.or(named));
        Ok(())
    }
}
