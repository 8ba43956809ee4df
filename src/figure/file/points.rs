//! Points written in a figure file, and tables that it names.
//!
//! Written points go through the table reader as JSON, so every column and option means what it does in a table.

use std::sync::Arc;

use toml_edit::{Item, Value};

use super::keys::Use;
use super::names::Definition;
use super::values::Section;
use crate::curve::Vector;
use crate::error::suggestion;
use crate::figure::content::{self, Content, DefaultPaint, PathData, Provenance, ShapeResult, SimpleShape};
use crate::formula::{Names, Value as Computed, evaluate};
use crate::options::Kind;
use crate::spline::{Side, SplineOptions};
use crate::table::{Table, TableOptions};
use crate::{Curve, Error, Place, Result, Warning, Warnings};

/// The columns in which text that names something is meant as a formula.
const NUMERIC: [&str; 7] = ["x", "y", "z", "w", "dx", "dy", "dz"];

impl<'a> Section<'a> {
    /// What `value` names in `[points]`, or else `value` itself.
    fn point_list(&self, value: &'a Value) -> Result<&'a Value> {
        let Some(name) = value.as_str() else { return Ok(value) };
        let names = &self.reading.names;
        match names.get(name) {
            Some(Definition::Points(Item::Value(list @ Value::Array(_)))) => Ok(list),
            None if !name.contains(['(', '[', '+', '*', '/', ' ']) && evaluate(name, self).is_err() => {
                let lists = names.names.iter().filter(|name| matches!(names.get(name), Some(Definition::Points(_))));
                let help = match lists.collect::<Vec<_>>() {
                    lists if lists.is_empty() => format!("add `{name} = [[0, 0], …]` under a heading `[points]`"),
                    lists => suggestion(name, lists),
                };
                Err(self.fault(value, Error::input(format!("`[points]` has no list called `{name}`")).with_help(help)))
            }
            _ => Ok(value),
        }
    }

    /// The items of `list`. A formula or a single point is its own one item.
    fn items(&self, list: &'a Value) -> Result<Vec<&'a Value>> {
        let Some(items) = list.as_array() else {
            let is_points = list.is_str() || list.is_inline_table();
            let wanted = "a list of points, such as `[[0, 0], [1, 2]]`";
            return if is_points { Ok(vec![list]) } else { Err(self.mistyped(list, wanted)) };
        };
        match items.get(0) {
            None => Err(self.fault(list, Error::input("the list has no points"))),
            Some(first) if !first.is_array() && self.number(first).is_ok() => Ok(vec![list]),
            Some(_) => Ok(items.iter().collect()),
        }
    }

    /// The points as JSON, each on the line that it has in the file, unless there are none.
    fn as_json(&self, items: &[&'a Value]) -> Result<Option<String>> {
        let (mut json, mut reached, mut size) = (String::from("["), 0, None);
        for &item in items {
            let start = item.span().map_or(reached, |span| span.start);
            json.extend(self.reading.text[reached..start].matches('\n'));
            reached = start;
            if let Some(columns) = item.as_inline_table().filter(|_| !matches!(self.range(item), Ok(Some(_)))) {
                let row = columns.iter().map(|(name, value)| Ok((name.to_owned(), self.cell(name, value)?)));
                json += &format!("{},", serde_json::Value::Object(row.collect::<Result<_>>()?));
                continue;
            }
            let points = match item.is_array() {
                true => vec![self.numbers(item)?.into()],
                false => match self.evaluate(item)? {
                    Computed::Points(points) => points.to_vec(),
                    Computed::Numbers(point) => vec![point],
                    other => return Err(self.fault(item, other.is_not("a point or a list of points"))),
                },
            };
            for point in points {
                let (count, wanted) = (point.len(), *size.get_or_insert(point.len().clamp(2, 3)));
                if count != wanted {
                    return Err(
                        self.fault(item, Error::input(format!("this point has {count} coordinates, not {wanted}")))
                    );
                }
                let row = ["x", "y", "z"]
                    .into_iter()
                    .zip(point.iter())
                    .map(|(axis, &number)| (axis.to_owned(), number.into()));
                json += &format!("{},", serde_json::Value::Object(row.collect()));
            }
        }
        Ok(json.strip_suffix(',').map(|rows| format!("{rows}]")))
    }

    fn cell(&self, column: &str, value: &'a Value) -> Result<serde_json::Value> {
        Ok(match value {
            Value::Boolean(on) => (*on.value()).into(),
            Value::Datetime(date) => date.value().to_string().into(),
            Value::String(date) if super::values::is_date(date.value()) => date.value().as_str().into(),
            Value::String(text) => match self.number(value) {
                Ok(number) => number.into(),
                Err(error) if NUMERIC.contains(&column) && self.has_names(text.value()) => return Err(error),
                // Text that is no formula may be the name of a group.
                Err(_) => text.value().as_str().into(),
            },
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
        match self.texts(list, Kind::List(&Kind::Text), Use::Syntax)? {
            names if names.is_empty() => Err(self.fault(list, Error::input("the list names no column"))),
            names => Ok(self.options_but::<TableOptions>(&["y"])?.y_columns(names)),
        }
    }

    /// The spline of the points that `value` is, names or works out.
    fn written(
        &self,
        value: &'a Value,
        (table, spline): (&TableOptions, SplineOptions),
        handles: &[(usize, Side, Vector<3>)],
        warnings: &mut Warnings,
    ) -> Result<Arc<dyn Content>> {
        let list = self.point_list(value)?;
        let read = |section: &Self| {
            let items = section.items(list)?;
            Ok((section.as_json(&items)?, items.iter().any(|it| it.is_str() || std::ptr::eq(*it, list))))
        };
        let ((json, is_derived), moves) = self.reading.watching_motion(|| match value.as_str() {
            Some(name) if !std::ptr::eq(list, value) => self.reading.names.working_on(name, || read(&self.at_top())),
            _ => read(self),
        })?;
        let Some(json) = json else {
            // In an animation they may come later.
            let note = Warning::note("this list has no points, so nothing is drawn for it");
            warnings.extend((!moves).then(|| note.at(self.origin.place(value.span().unwrap_or(0..0)))));
            return Ok(Arc::new(SimpleShape(Curve::default())));
        };
        let placed = |error: Error| match error.place().line().filter(|&line| line > 1).map(Place::at_line) {
            Some(line) => error.at(line),
            None => self.fault(list, error),
        };
        // Notes about columns are for tables whose author is someone else.
        let extras = content::extras_of(spline.chosen_basis());
        let table = Table::read(json.as_bytes(), table, &extras, &mut Warnings::new()).map_err(placed)?;
        content::from_table(table, spline, handles, if is_derived { Provenance::Derived } else { Provenance::Written })
    }

    /// The spline of the key `points` or `data`.
    pub fn spline(&self, key: &str, value: &'a Value, warnings: &mut Warnings) -> Result<Arc<dyn Content>> {
        let (spline, options): (SplineOptions, TableOptions) = (self.options()?, self.table_options()?);
        spline.check()?;
        if key == "points" {
            return self.written(value, (&options, spline), &self.handles()?, warnings);
        }
        let (bytes, name, _) = self.load(value)?;
        let mut own = Warnings::new();
        let table = Table::read(&bytes, &options, &content::extras_of(spline.chosen_basis()), &mut own)
            .map_err(|error| error.in_file(&name))?;
        warnings.absorb(own, &name);
        content::from_table(table, spline, &self.handles()?, Provenance::File(name))
    }

    /// Path data, checked now so that an error has its place in the file.
    pub fn path_data(&self, key: &str, value: &'a Value) -> Result<Arc<dyn Content>> {
        let data = self.filled(value, Use::Syntax)?;
        Curve::from_svg_path(&data).map_err(|error| self.origin.within_string(key, &data, error))?;
        Ok(Arc::new(PathData(data)))
    }

    /// A second curve that `key` names: an entry's, path data, or the spline with these options through a list of points.
    pub fn other_curve(&self, key: &str, value: &'a Value, spline: SplineOptions) -> Result<Arc<dyn Content>> {
        let is_data = |text: &&str| {
            let rest = text.trim().strip_prefix(['M', 'm']);
            rest.is_some_and(|rest| rest.contains([' ', ',']) && !rest.contains(['(', '[']))
        };
        match value.as_str().filter(is_data) {
            Some(_) => self.path_data(key, value),
            None => match value
                .as_str()
                .filter(|name| self.is_curve(name))
                .map(|name| Names::value(self, name))
                .transpose()?
            {
                Some(Some(Computed::Curve(named))) => {
                    let y_up = self.named_content(value.as_str().unwrap_or_default())?.defaults().y_up == Some(true);
                    Ok(Arc::new(ShapeResult { curve: named.shape.curve.clone(), y_up, paint: DefaultPaint::Line }))
                }
                _ => self.written(value, (&TableOptions::new(), spline), &[], &mut Warnings::new()),
            },
        }
    }
}
