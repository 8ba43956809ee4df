//! JSON and JSON Lines as columns of cells, in the shapes that programs write them.

use std::collections::HashMap;

use super::cell::{Cell, is_missing, is_value, place, shown};
use super::columns::Columns;
use super::json_parser::{self, EXPECTED, Member, cell, each, first_element, get, holds_rows, is_nested, unescaped};
use crate::error::listed;
use crate::{Error, Result, Warning, Warnings, limits};

/// The keys of a list of points that is all there is to its row.
const STROKE_KEYS: [&str; 6] = ["points", "coordinates", "coords", "path", "stroke", "line"];
/// The keys that would move such a list.
const PLACING_KEYS: [&str; 7] = ["x", "y", "left", "top", "transform", "offset", "position"];

/// The table in `text`, whose first value is `first`. Unless `names_axes`, lists of points in its rows are its data.
pub(super) fn read<'a>(
    text: &'a str,
    first: &'a str,
    mut others: impl Iterator<Item = Result<&'a str>>,
    names_axes: bool,
    warnings: &mut Warnings,
) -> Result<Columns<'a>> {
    let mut builder = ColumnBuilder { text, by_key: HashMap::new(), table: Columns::default(), names_axes, warnings };
    match others.next().transpose()? {
        None => builder.document(first)?,
        Some(second) => [Ok(first), Ok(second)].into_iter().chain(others).try_for_each(|row| builder.row(row?))?,
    }
    if builder.table.width() == 0 || builder.table.starts.is_empty() {
        return Err(Error::input("the JSON holds no points").at(place(text, first)).with_help(EXPECTED));
    }
    Ok(builder.table)
}

struct ColumnBuilder<'a, 'w> {
    text: &'a str,
    by_key: HashMap<&'a str, usize>,
    table: Columns<'a>,
    names_axes: bool,
    warnings: &'w mut Warnings,
}

impl<'a> ColumnBuilder<'a, '_> {
    fn members(&self, value: &str) -> Result<Vec<Member<'a>>> {
        json_parser::members(self.text, value)
    }

    fn refuse<T>(&self, message: impl Into<String>, value: &str) -> Result<T> {
        Err(Error::input(message).at(place(self.text, value)).with_help(EXPECTED))
    }

    /// Reads the one value of a file: a list of rows, an object of columns, or an object that wraps either.
    fn document(&mut self, value: &'a str) -> Result<()> {
        if holds_rows(value) {
            return each(self.text, value, &mut |(_, row)| self.row(row));
        }
        let members = self.members(value)?;
        if value.starts_with('[') {
            return if members.len() == 2 { self.row(value) } else { self.column(members.iter().map(|m| m.1), value) };
        }
        let is_series = |member: &Member| member.0.is_some_and(is_value) && !is_nested(member.1);
        // What the object is depends on how many of its members are lists of rows.
        match *members.iter().filter(|member| holds_rows(member.1)).collect::<Vec<_>>() {
            [&(_, rows)] => {
                // As pandas writes with `orient="split"`.
                if let (Some(names), Some(_)) =
                    (get(&members, "columns").filter(|names| is_nested(names)), get(&members, "data"))
                {
                    self.table.names = self.members(names)?.iter().map(|name| unescaped(cell(name.1))).collect();
                }
                self.document(rows)?;
                let Some(index) =
                    get(&members, "index").filter(|index| is_nested(index) && !self.table.names.is_empty())
                else {
                    return Ok(());
                };
                self.column(self.members(index)?.iter().map(|member| member.1), index)?;
                self.table.names.insert(0, String::new());
                self.table.cells.rotate_right(1);
                Ok(())
            }
            [] if members.iter().any(|member| is_nested(member.1)) => match self.keyed_rows(&members)? {
                Some(rows) => self.rows_by_key(&rows, value),
                None => self.columns(&members),
            },
            // One series, whose keys are its x: `{"2023": 1.5, "2024": 2}`.
            [] if members.iter().all(is_series) => self.columns(&[(Some(""), value)]),
            [] => self.row(value),
            ref lists => {
                let keys = listed(lists.iter().filter_map(|member| member.0));
                self.refuse(format!("the JSON holds several lists of rows: {keys}"), value)
            }
        }
    }

    /// The `members`, or those of the one object among them, if each is a row and its key a label: `{"0": {"x": 1, …`.
    fn keyed_rows(&self, members: &[Member<'a>]) -> Result<Option<Vec<Member<'a>>>> {
        let nested: Vec<_> = members.iter().filter(|member| is_nested(member.1)).collect();
        let Some(&&(Some(key), first)) = nested.first() else { return Ok(None) };
        let inner = self.members(first)?;
        if nested.len() == 1 && first.starts_with('{') && inner.iter().all(|member| is_nested(member.1)) {
            return self.keyed_rows(&inner);
        }
        let has = |name: &str| inner.iter().any(|member| member.0.is_some_and(|key| key.eq_ignore_ascii_case(name)));
        let are_rows = match (Cell::of(key), inner.first().and_then(|member| member.0)) {
            (Cell::DateTime(_), None) => true,
            (Cell::Number(_) | Cell::DateTime(_), Some(name)) => !is_value(name),
            _ => (has("x") && has("y")) || has("lat") || has("latitude"),
        };
        Ok((are_rows && nested.len() == members.len()).then(|| members.to_vec()))
    }

    /// Reads rows whose keys make an unnamed first column.
    fn rows_by_key(&mut self, rows: &[Member<'a>], object: &str) -> Result<()> {
        rows.iter().try_for_each(|row| self.row(row.1))?;
        self.column(rows.iter().filter_map(|row| row.0), object)?;
        self.table.cells.rotate_right(1);
        if !self.table.names.is_empty() {
            self.table.names.insert(0, String::new());
        }
        Ok(())
    }

    /// Reads `{"x": [1, 2], "y": [3, 4]}`, or the `{"x": {"0": 1, "1": 2}, …}` of pandas, whose keys are a column too.
    fn columns(&mut self, members: &[Member<'a>]) -> Result<()> {
        let mut index: Option<Vec<&str>> = None;
        for &(name, list) in members.iter().filter(|member| is_nested(member.1)) {
            let cells = self.members(list)?;
            let keys: Vec<&str> = cells.iter().filter_map(|cell| cell.0).collect();
            if index.is_none() && !keys.is_empty() {
                self.table.names.push(String::new());
                self.column(keys.iter().copied(), list)?;
            }
            if index.as_ref().is_some_and(|index| *index != keys) {
                return self.refuse("this column has other keys than the first", list);
            }
            index = Some(keys);
            self.table.names.push(unescaped(name.unwrap_or_default()));
            self.column(cells.iter().map(|cell| cell.1), list)?;
        }
        Ok(())
    }

    fn column(&mut self, values: impl Iterator<Item = &'a str>, list: &str) -> Result<()> {
        let cells: Vec<&str> = values.map(cell).collect();
        if self.table.cells.is_empty() {
            self.table.starts = cells.iter().map(|cell| &cell[..0]).collect();
        } else if cells.len() != self.table.starts.len() {
            let message =
                format!("this column has {} values, but the first has {}", cells.len(), self.table.starts.len());
            return self.refuse(message, list);
        }
        self.table.cells.push(cells);
        limits::check("columns", self.table.width() as f64, limits::COLUMNS)
    }

    fn row(&mut self, value: &'a str) -> Result<()> {
        // A list of lists, or of objects, in place of a point is a subpath.
        if holds_rows(value) {
            return self.stroke(value);
        }
        let members = self.members(value)?;
        if let Some(points) = self.points_within(&members)? {
            return self.stroke(points);
        }
        limits::check("columns", members.len() as f64, limits::COLUMNS)?;
        let is_first = self.table.starts.is_empty() && self.table.names.is_empty();
        if value.starts_with('[') {
            let is_name = |member: &Member| member.1.starts_with('"') && matches!(Cell::of(cell(member.1)), Cell::Word);
            let width = self.table.width().max(self.table.names.len());
            if is_first && members.iter().all(is_name) {
                self.table.names = members.iter().map(|member| unescaped(cell(member.1))).collect();
                return Ok(());
            } else if width > 0 && (members.len() != width || !self.by_key.is_empty()) {
                return self.refuse(format!("this row is not like those before it, which have {width} values"), value);
            }
        } else if value.starts_with('{') {
            if self.by_key.len() < self.table.width().max(self.table.names.len()) {
                return self.refuse("this row is an object, but those before it are arrays", value);
            }
        } else if !is_missing(value) {
            return self.refuse(format!("expected a point, but found {}", shown(value)), value);
        }
        let row = self.table.starts.len();
        self.table.starts.push(&value[..0]);
        for (position, (key, member)) in members.into_iter().enumerate() {
            let column = key.map_or(position, |key| {
                *self.by_key.entry(key).or_insert_with(|| {
                    self.table.names.push(unescaped(key));
                    self.table.names.len() - 1
                })
            });
            self.table.cells.resize_with(self.table.width().max(column + 1), Vec::new);
            self.check_size()?;
            let Some(lacking) = self.table.starts.get(self.table.cells[column].len()..row) else {
                return self.refuse("this key is given twice", key.unwrap_or(member));
            };
            self.table.cells[column].extend(lacking.iter().copied().chain([cell(member)]));
        }
        self.check_size()
    }

    /// Reads a list of points as a subpath.
    fn stroke(&mut self, points: &'a str) -> Result<()> {
        if self.table.subpaths.is_empty() && !self.table.starts.is_empty() {
            return self.refuse("this is a list of points, but the rows before it are single points", points);
        }
        self.table.start_subpath(false);
        each(self.text, points, &mut |(_, point)| self.row(point))
    }

    /// The list of points that a row with these `members` stands for, if it is no point itself.
    fn points_within(&mut self, members: &[Member<'a>]) -> Result<Option<&'a str>> {
        let Some(&(Some(key), points)) = members.iter().find(|member| self.are_points(member.1)) else {
            return Ok(None);
        };
        let is_placed = PLACING_KEYS.iter().any(|key| get(members, key).is_some());
        let could_be_point = members.iter().filter(|member| is_value(cell(member.1))).nth(1).is_some();
        let place = || place(self.text, key);
        if !is_placed && (STROKE_KEYS.contains(&key) || !could_be_point) {
            if self.table.subpaths.is_empty() {
                self.warnings
                    .push(Warning::note(format!("each list of points under `{key}` is a subpath")).at(place()));
            }
            return Ok(Some(points));
        } else if self.names_axes {
            return Ok(None);
        }
        let help = "give a list of lists of points, or choose the rows' own columns with `--x COL` and `--y COL`";
        Err(Error::input(format!("the rows hold lists of points under `{key}`, which cannot be placed"))
            .at(place())
            .with_help(help))
    }

    /// Whether `value` is a list that opens with a point: two to four numbers, or an object with an x or a latitude.
    fn are_points(&self, value: &str) -> bool {
        let Some(first) = first_element(value).filter(|first| is_nested(first)) else { return false };
        let Ok(parts) = self.members(first) else { return false };
        match first.starts_with('[') {
            true => {
                (2..=4).contains(&parts.len()) && parts.iter().all(|part| matches!(Cell::of(part.1), Cell::Number(_)))
            }
            false => ["x", "lat", "latitude"].iter().any(|key| get(&parts, key).is_some()),
        }
    }

    fn check_size(&self) -> Result<()> {
        let (rows, width) = (self.table.starts.len() as f64, self.table.width() as f64);
        limits::check("rows", rows, limits::ROWS)?;
        limits::check("columns", width, limits::COLUMNS)?;
        // Objects that share no keys make a number of cells that grows with the square of the text.
        let cells = self.text.len().max(1 << 20).saturating_mul(limits::JSON_CELLS_PER_BYTE);
        limits::check("cells", rows * width, cells).map_err(|error| error.with_help("give all objects the same keys"))
    }
}
