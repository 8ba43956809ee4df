//! The points of an entry as they are written: in the entry, under `[points]`, or in a table.

use std::ops::Range;
use std::path::PathBuf;

use toml_edit::Value;

use super::draft::Draft;
use super::figure_toml::{Address, FigureToml, Section, items, literal, numeral};
use super::folder::Folder;
use super::motion::Plane;
use super::patch::{Patch, lines_of};
use crate::curve::Vector;
use crate::figure::content::extras_of;
use crate::figure::file::seconds;
use crate::limits::EDITED_POINTS;
use crate::options::Options;
use crate::spline::Basis;
use crate::table::{Table, TableOptions};
use crate::{Error, Result};

const DAY: f64 = 86_400.0;

const TOO_MANY: &str = "There are too many points to drag.";
const NO_LIST: &str = "This entry has no list of points to change.";
const NOT_PLAIN: &str = "Only a table of plain numbers in one series can be edited.";

/// Where a list of points is written. Entries with the same location share their points.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum ListLocation {
    Entry(Address),
    Named(String),
    Table(PathBuf),
}

pub(super) struct PointRows {
    pub location: ListLocation,
    pub rows: Vec<PointRow>,
}

pub(super) struct PointRow {
    /// The item of a list, or the line of a table.
    pub span: Range<usize>,
    /// x and y, unless one of them moves or is a formula.
    pub coordinates: Option<[Coordinate; 2]>,
}

/// The x or the y of a point, and where it is written.
pub(super) struct Coordinate {
    span: Range<usize>,
    pub value: f64,
    form: CoordinateForm,
}

/// How a coordinate is written: as a number, a date, or a date with a time.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum CoordinateForm {
    Number,
    Day,
    Moment,
}

impl PointRows {
    /// The rows of an entry's `points` or `data`, or else why they cannot be edited.
    pub fn of(
        (address, entry): &(Address, Section),
        basis: Basis,
        toml: &FigureToml,
        draft: &Draft,
        folder: &Folder,
    ) -> Result<Self, &'static str> {
        if let Some(name) = entry.text("data") {
            let path = folder.locate(name).ok_or(NOT_PLAIN)?;
            let text = draft.tables.get(&path).ok_or("The table is too large to edit, or not in UTF-8.")?;
            return Ok(Self {
                rows: of_table(text, &table_options(entry).ok_or(NOT_PLAIN)?, basis)?,
                location: ListLocation::Table(path),
            });
        }
        let (location, list) = match entry.text("points") {
            Some(name) => (ListLocation::Named(name.to_owned()), toml.named(name)),
            None => (ListLocation::Entry(*address), entry.value("points")),
        };
        let points = list.filter(|list| coordinates_of(list).is_none()).and_then(Value::as_array).ok_or(NO_LIST)?;
        if points.len() > EDITED_POINTS {
            return Err(TOO_MANY);
        } else if entry.has("columns") {
            return Err("Points cannot be dragged where `columns` chooses their coordinates.");
        } else if entry.has("map") {
            return Err("Points cannot be dragged where `map` projects them.");
        }
        let names = [
            entry.text("x").map_or(vec!["x", "lon"], |x| vec![x]),
            entry.text("y").map_or(vec!["y", "lat"], |y| vec![y]),
        ];
        let row = |(point, span): (&Value, _)| {
            let [x, y] = names.each_ref().map(|names| Coordinate::of(column(point, names)?));
            PointRow { span, coordinates: x.zip(y).map(Into::into) }
        };
        Ok(Self { location, rows: points.iter().zip(list.map(items).unwrap_or_default()).map(row).collect() })
    }

    fn text<'a>(&self, draft: &'a Draft) -> &'a str {
        match &self.location {
            ListLocation::Table(path) => draft.tables.get(path).map_or("", |text| text),
            _ => &draft.figure,
        }
    }

    /// Changes the text that holds the rows, which must be as it was when they were found.
    fn patch(&self, draft: &mut Draft, change: impl FnOnce(&mut Patch)) {
        let mut patch = Patch::new(self.text(draft));
        change(&mut patch);
        let text = patch.finish().into();
        match &self.location {
            ListLocation::Table(path) => drop(draft.tables.insert(path.clone(), text)),
            _ => draft.figure = text,
        }
    }

    /// Gives the row at each index its new position.
    pub fn place(&self, draft: &mut Draft, positions: &[(usize, Vector)]) -> Result<()> {
        let moved = |&(index, position): &(usize, Vector)| {
            Ok((self.rows[index].span.clone(), self.rows[index].moved(self.text(draft), position)?))
        };
        let texts = positions.iter().map(moved).collect::<Result<Vec<_>>>()?;
        self.patch(draft, |patch| texts.into_iter().for_each(|(span, text)| patch.replace(span, text)));
        Ok(())
    }

    /// Replaces the rows of `span` with points at `pixels`. Each takes its other columns from a neighbour.
    pub fn splice(&self, draft: &mut Draft, span: Range<usize>, pixels: &[Vector], plane: &Plane) -> Result<()> {
        let (text, is_table) = (self.text(draft), matches!(self.location, ListLocation::Table(_)));
        if is_table && !self.are_lines(text) {
            return Err(Error::input("rows can be added or deleted only where each is a line of its own"));
        }
        let (earlier, later) = self.rows.split_at(span.start);
        let model = earlier.iter().rev().chain(later).find(|row| row.coordinates.is_some()).or(self.rows.first());
        let at = |model: &PointRow, pixel: Vector| {
            model.moved(text, plane.written(model.position().ok_or_else(computed)?, pixel))
        };
        let new = model.into_iter().flat_map(|model| pixels.iter().map(|&pixel| at(model, pixel)));
        let new = new.collect::<Result<Vec<_>>>()?;
        let spans: Vec<_> = self.rows.iter().map(|row| row.span.clone()).collect();
        let kept = span.len().min(new.len());
        let at = span.start + kept;
        // From the end of the text to its start, so that the spans still to be used stay true.
        for row in new[kept..].iter().rev() {
            self.patch(draft, |patch| match at.checked_sub(1) {
                _ if !is_table => patch.add_item(&spans, at, row),
                Some(previous) => patch.add_line(spans[previous].end, row),
                None => patch.insert(spans[0].start, format!("{row}{}", patch.newline())),
            });
        }
        for index in (at..span.end).rev() {
            self.patch(draft, |patch| match is_table {
                true => patch.cut(spans[index].clone()),
                false => patch.remove_item(&spans, index),
            });
        }
        let replaced = spans[span.start..at].iter().zip(&new);
        self.patch(draft, |patch| replaced.for_each(|(span, row)| patch.replace(span.clone(), row)));
        Ok(())
    }

    /// Whether each row of a table is one whole line, which can be copied or removed.
    fn are_lines(&self, text: &str) -> bool {
        let is_whole = |row: &PointRow| {
            let line = &text[row.span.clone()];
            line.matches('"').count().is_multiple_of(2) && !line.contains(['\r', '\n'])
        };
        !text.trim_start().starts_with('[')
            && self.rows.iter().all(|row| row.span == lines_of(text, row.span.clone()) && is_whole(row))
    }
}

/// The rows of a table that can be written back faithfully.
pub(super) fn of_table(text: &str, options: &TableOptions, basis: Basis) -> Result<Vec<PointRow>, &'static str> {
    let cells = Table::plain_cells(text, options, &extras_of(basis)).ok_or(NOT_PLAIN)?;
    if cells.len() > EDITED_POINTS {
        return Err(TOO_MANY);
    }
    let tight = |[x, y]: &[Range<usize>; 2]| x.start.min(y.start)..x.end.max(y.end);
    let share_lines = cells.windows(2).any(|pair| {
        text.get(tight(&pair[0]).end..tight(&pair[1]).start).is_none_or(|between| !between.contains(['\r', '\n']))
    });
    let row = |spans: [Range<usize>; 2]| {
        let span = if share_lines { tight(&spans) } else { lines_of(text, tight(&spans)) };
        let [x, y] = spans.map(|span| {
            Some(Coordinate { value: text.get(span.clone())?.parse().ok()?, span, form: CoordinateForm::Number })
        });
        PointRow { span, coordinates: x.zip(y).map(Into::into) }
    };
    Ok(cells.into_iter().map(row).collect())
}

fn table_options(entry: &Section) -> Option<TableOptions> {
    let mut options = TableOptions::new();
    for name in TableOptions::KEYS.iter().map(|key| key.name()).filter(|name| entry.has(name)) {
        let value = entry.value(&name)?;
        let text = value.as_str().map(str::to_owned).or(value.as_integer().map(|number| number.to_string()))?;
        options.set(&name, &text).ok()?;
    }
    Some(options)
}

/// The coordinate of a point that goes by one of `names`.
fn column<'a>(point: &'a Value, names: &[&str]) -> Option<&'a Value> {
    let is_named = |key: &str| names.iter().any(|name| name.eq_ignore_ascii_case(key));
    match point {
        Value::InlineTable(columns) => columns.iter().find(|(key, _)| is_named(key)).map(|(_, value)| value),
        _ => point.as_array()?.get(["x", "y", "z"].into_iter().position(is_named)?),
    }
}

impl PointRow {
    pub fn position(&self) -> Option<Vector> {
        Some(Vector(self.coordinates.as_ref()?.each_ref().map(|coordinate| coordinate.value)))
    }

    /// The coordinates as they would be typed.
    pub fn typed(&self) -> Option<[String; 2]> {
        Some(self.coordinates.as_ref()?.each_ref().map(Coordinate::spelling))
    }

    /// The row's text with the point at `position`.
    fn moved(&self, text: &str, position: Vector) -> Result<String> {
        let (coordinates, mut patch) =
            (self.coordinates.as_ref().ok_or_else(computed)?, Patch::new(&text[self.span.clone()]));
        coordinates.iter().zip(position.0).for_each(|(written, value)| written.set(&mut patch, self.span.start, value));
        Ok(patch.finish())
    }
}

/// The x and y of a point in the plane, if they are written as plain numbers or dates.
pub(super) fn coordinates_of(point: &Value) -> Option<[Coordinate; 2]> {
    let is_flat = column(point, &["z"]).is_none();
    let [x, y] = ["x", "y"].map(|name| Coordinate::of(column(point, &[name]).filter(|_| is_flat)?));
    x.zip(y).map(Into::into)
}

impl Coordinate {
    pub fn spelling(&self) -> String {
        self.form.spell(self.value)
    }

    /// Writes `value`, in a text that starts at the byte `start`. One that stays as it is keeps its spelling.
    pub fn set(&self, patch: &mut Patch, start: usize, value: f64) {
        if value != self.value {
            patch.replace(self.span.start - start..self.span.end - start, self.form.spell(value));
        }
    }

    pub fn of(value: &Value) -> Option<Self> {
        let (number, form) = match value.as_datetime() {
            Some(date) => (
                seconds(&date.to_string())?,
                if date.time.is_some() { CoordinateForm::Moment } else { CoordinateForm::Day },
            ),
            None => (literal(value)?, CoordinateForm::Number),
        };
        Some(Self { span: value.span()?, value: number, form })
    }
}

impl CoordinateForm {
    /// The form that holds all these dates exactly.
    pub fn for_dates(mut dates: impl Iterator<Item = f64>) -> Self {
        if dates.all(|date| date % DAY == 0.0) { Self::Day } else { Self::Moment }
    }

    /// `value` as TOML. A date is given in seconds since 1970.
    pub fn spell(self, value: f64) -> String {
        let moment = |seconds: f64| {
            let since = jiff::SignedDuration::try_from_secs_f64(seconds.trunc()).ok()?;
            let fraction = jiff::SignedDuration::from_micros((seconds.fract() * 1e6).round() as i64);
            Some(jiff::Timestamp::from_duration(since.checked_add(fraction)?).ok()?.to_string())
        };
        let date = match self {
            Self::Number => None,
            Self::Day => moment((value / DAY).round() * DAY).map(|text| text.replace("T00:00:00Z", "")),
            Self::Moment => moment(value),
        };
        date.unwrap_or_else(|| numeral(value))
    }
}

/// The error for what the file works out, and does not simply state.
pub(super) fn computed() -> Error {
    Error::input("this is animated or given by a formula, so it cannot be changed here")
        .with_help("change it in the file")
}
