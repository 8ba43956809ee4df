//! Points written in a figure file, and tables that it names.
//!
//! Written points go through the table reader as JSON, so every column and option means what it does in a table.

use std::sync::Arc;

use toml_edit::Value;

use super::values::Section;
use crate::curve::Vector;
use crate::error::suggestion;
use crate::figure::content::{self, Content, PathData, Provenance};
use crate::options::Kind;
use crate::spline::{Side, SplineOptions};
use crate::table::{Table, TableOptions};
use crate::{Curve, Error, Place, Result, Warnings};

impl<'a> Section<'a> {
    /// The list that `value` is, or that it names in `[points]`.
    fn point_list(&self, value: &'a Value) -> Result<&'a Value> {
        let Some(name) = value.as_str() else { return Ok(value) };
        let named = self.reading.named;
        named.and_then(|named| named.get(name)?.as_value()).ok_or_else(|| {
            let help = named.map_or(format!("add `{name} = [[0, 0], …]` under a heading `[points]`"), |named| {
                suggestion(name, named.iter().map(|(name, _)| name))
            });
            self.fault(value, Error::input(format!("`[points]` has no list called `{name}`")).with_help(help))
        })
    }

    /// The points as JSON, each on the line that it has in the file.
    fn as_json(&self, list: &'a Value) -> Result<String> {
        let points =
            list.as_array().ok_or_else(|| self.mistyped(list, "a list of points, such as `[[0, 0], [1, 2]]`"))?;
        if points.is_empty() {
            return Err(self.fault(list, Error::input("the list has no points")));
        }
        let (mut json, mut reached, mut size) = (String::from("["), 0, None);
        for point in points {
            let start = point.span().map_or(reached, |span| span.start);
            json.extend(self.reading.text[reached..start].matches('\n'));
            reached = start;
            let row = match point.as_inline_table().filter(|_| !matches!(self.range(point), Ok(Some(_)))) {
                Some(columns) => columns
                    .iter()
                    .map(|(name, value)| Ok((name.to_owned(), self.cell(value)?)))
                    .collect::<Result<_>>()?,
                None => {
                    let numbers = self.numbers(point)?;
                    if numbers.len() != *size.get_or_insert(numbers.len().clamp(2, 3)) {
                        return Err(self.fault(
                            point,
                            Error::input(format!(
                                "this point has {} coordinates, not {}",
                                numbers.len(),
                                size.unwrap_or(2)
                            )),
                        ));
                    }
                    ["x", "y", "z"]
                        .into_iter()
                        .zip(numbers)
                        .map(|(name, number)| (name.to_owned(), number.into()))
                        .collect()
                }
            };
            json += &format!("{},", serde_json::Value::Object(row));
        }
        json.pop();
        Ok(json + "]")
    }

    fn cell(&self, value: &'a Value) -> Result<serde_json::Value> {
        Ok(match value {
            Value::Boolean(on) => (*on.value()).into(),
            Value::Datetime(date) => date.value().to_string().into(),
            Value::String(date) if super::values::is_date(date.value()) => date.value().as_str().into(),
            // Text that is no formula may be the name of a group.
            Value::String(text) => self.number(value).map_or_else(|_| text.value().as_str().into(), Into::into),
            _ => self.number(value)?.into(),
        })
    }

    fn handles(&self) -> Result<Vec<(usize, Side, Vector<3>)>> {
        let mut handles = Vec::new();
        for entry in self.entries("handles")? {
            entry.refuse_unknown(&["point", "in", "out"].map(String::from), |_| None)?;
            let index = entry.value("point")?.and_then(Value::as_integer).and_then(|index| usize::try_from(index).ok());
            let index = index.ok_or_else(|| {
                Error::input("a handle needs `point`, the index of its point from 0").at(entry.origin.of("point"))
            })?;
            for (key, side) in [("in", Side::In), ("out", Side::Out)] {
                handles.extend(entry.point(key)?.map(|position| (index, side, position)));
            }
        }
        Ok(handles)
    }

    /// The options for tables, where `y` may be a list.
    fn table_options(&self) -> Result<TableOptions> {
        let Some(list) = self.value("y")?.filter(|value| value.is_array()) else { return self.options() };
        match self.texts(list, Kind::List(&Kind::Text))? {
            names if names.is_empty() => Err(self.fault(list, Error::input("the list names no column"))),
            names => Ok(self.options_but::<TableOptions>(&["y"])?.y_columns(names)),
        }
    }

    fn written(&self, list: &'a Value, table: &TableOptions, spline: &SplineOptions) -> Result<Table> {
        let list = self.point_list(list)?;
        // Notes about columns are for tables whose author is someone else.
        Table::read(
            self.as_json(list)?.as_bytes(),
            table,
            &content::extras_of(spline.chosen_basis()),
            &mut Warnings::new(),
        )
        .map_err(|error| {
            let line = error.place().line().filter(|&line| line > 1).map(Place::at_line);
            match line {
                Some(line) => error.at(line),
                None => self.fault(list, error),
            }
        })
    }

    /// The spline of the key `points` or `data`.
    pub fn spline(&self, key: &str, value: &'a Value, warnings: &mut Warnings) -> Result<Arc<dyn Content>> {
        let (spline, options): (SplineOptions, TableOptions) = (self.options()?, self.table_options()?);
        spline.check()?;
        if key == "points" {
            return content::from_table(
                self.written(value, &options, &spline)?,
                spline,
                &self.handles()?,
                Provenance::Written,
            );
        }
        let (bytes, name, _) = self.load(value)?;
        let mut own = Warnings::new();
        let table = Table::read(&bytes, &options, &content::extras_of(spline.chosen_basis()), &mut own)
            .map_err(|error| error.in_file(&name))?;
        warnings.absorb(own, &name);
        content::from_table(table, spline, &self.handles()?, Provenance::File(name))
    }

    /// Path data, checked now so that an error has its place in the file.
    pub fn path_data(&self, key: &str, data: &str) -> Result<Arc<dyn Content>> {
        Curve::from_svg_path(data).map_err(|error| self.origin.within_string(key, data, error))?;
        Ok(Arc::new(PathData(data.to_owned())))
    }

    /// A second curve that `key` names: path data, or the spline with these options through a list of points.
    pub fn other_curve(&self, key: &str, value: &'a Value, spline: SplineOptions) -> Result<Arc<dyn Content>> {
        let is_data = |text: &&str| text.trim_start().starts_with(['M', 'm']) && text.trim().contains([' ', ',']);
        match value.as_str().filter(is_data) {
            Some(data) => self.path_data(key, data),
            None => content::from_table(
                self.written(value, &TableOptions::new(), &spline)?,
                spline,
                &[],
                Provenance::Written,
            ),
        }
    }
}
