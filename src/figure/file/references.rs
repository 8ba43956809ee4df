//! Working out what the names in a formula stand for.

use std::sync::Arc;

use toml_edit::{Item, TableLike};

use super::names::{Definition, Known, is_list};
use super::values::Section;
use crate::curve::Accuracy;
use crate::error::suggestion;
use crate::figure::content::{Content, CurveRequest, DefaultPaint, MappedCurve};
use crate::figure::{DrawOptions, PanelOptions};
use crate::formula::{NamedCurve, Names, Value, is_built_in};
use crate::options::Options;
use crate::{Error, Result, Warnings};

/// The share of the usual tolerance to which a curve is found for formulas: a ten-millionth of its size.
const FINE: f64 = 1e-3;

impl Names for Section<'_> {
    fn value(&self, name: &str) -> Result<Option<Value>> {
        if let Some(own) = self.own_constant(name).filter(|_| !is_built_in(name)) {
            return self.at_top().constant(name, own).map(Some);
        }
        let (names, top) = (&self.reading.names, self.at_top());
        let value = match names.get(name) {
            None => return Ok(None),
            Some(Definition::Constant(item)) => self.remembered(&names.values, name, || top.constant(name, item))?,
            // A list called `e` is not the `e` of `e^x`.
            Some(Definition::Points(item)) if is_built_in(name) && is_list(item) => return Ok(None),
            Some(Definition::Points(item)) => {
                self.remembered(&names.values, name, || top.evaluate(top.plain(name, item)?))?
            }
            Some(Definition::Entry { .. }) => {
                let content = self.named_content(name)?;
                self.remembered(&names.values, name, || self.curve_of(name, &*content))?
            }
        };
        Ok(Some(value))
    }

    fn all(&self) -> Vec<String> {
        let own = self.own_constants().into_iter().flat_map(|table| table.iter().map(|(name, _)| name));
        own.chain(self.reading.names.names.iter().copied()).map(str::to_owned).collect()
    }

    fn is_curve(&self, name: &str) -> bool {
        matches!(self.reading.names.get(name), Some(Definition::Entry { .. }))
    }
}

impl<'a> Section<'a> {
    /// The section in which the file's own names are read.
    pub fn at_top(&self) -> Self {
        Self::bare(self.reading.top, self.reading)
    }

    /// The `constants` of an entry. Those at the top are the file's.
    pub fn own_constants(&self) -> Option<&'a dyn TableLike> {
        self.peek("constants").filter(|_| !self.is_top()).and_then(Item::as_table_like)
    }

    fn own_constant(&self, name: &str) -> Option<&'a Item> {
        let item = self.own_constants()?.get(name)?;
        self.item("constants");
        Some(item)
    }

    /// What `work` gives for `name`, which is done once in a reading.
    fn remembered<T: Clone>(&self, known: &Known<T>, name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let found = known.borrow().get(name).cloned();
        let (value, moves) = match found {
            Some(found) => found,
            None => self.reading.watching_motion(|| self.reading.names.working_on(name, work))?,
        };
        known.borrow_mut().insert(name.to_owned(), (value.clone(), moves));
        self.reading.moves.set(self.reading.moves.get() || moves);
        Ok(value)
    }

    fn plain(&self, name: &str, item: &'a Item) -> Result<&'a toml_edit::Value> {
        let place = || self.origin.place(item.span().unwrap_or(0..0));
        item.as_value().ok_or_else(|| Error::input(format!("`{name}` takes a value, not a table")).at(place()))
    }

    /// The value of a constant, which may be written with its slider.
    pub fn constant(&self, name: &str, item: &'a Item) -> Result<Value> {
        match self.with_slider(item) {
            Some(table) => table.slider().map(|(value, _)| Value::Number(value)),
            None => self.evaluate(self.plain(name, item)?),
        }
    }

    /// The table of a constant that is written as `{ value = …, slider = […] }`.
    pub fn with_slider(&self, item: &'a Item) -> Option<Self> {
        let table = item.as_table_like().filter(|table| table.contains_key("value") || table.contains_key("slider"))?;
        Some(Self::new(table, item.span(), self.reading))
    }

    /// The value in such a table, and the two ends of its slider.
    pub fn slider(&self) -> Result<(f64, Option<[f64; 2]>)> {
        self.refuse_unknown(&["value", "slider"].map(String::from), |_| None)?;
        let missing = || Error::input("a constant with a `slider` needs a `value`").at(self.origin.of("slider"));
        let value = self.number(self.value("value")?.ok_or_else(missing)?)?;
        match self.tuple("slider", &["[from, to]"])?.as_deref() {
            Some(&[from, to]) if from < to => Ok((value, Some([from, to]))),
            Some(_) => {
                Err(Error::input("a slider runs from a lesser number to a greater").at(self.origin.of("slider")))
            }
            None => Ok((value, None)),
        }
    }

    /// What the entry called `name` draws.
    pub fn named_content(&self, name: &str) -> Result<Arc<dyn Content>> {
        let names = &self.reading.names;
        let Some(Definition::Entry { table, span, .. }) = names.get(name) else {
            let curves: Vec<_> = names.names.iter().filter(|name| self.is_curve(name)).collect();
            let help = match curves.is_empty() {
                true => format!("add `name = \"{name}\"` to the entry that is meant"),
                false => suggestion(name, curves),
            };
            return Err(Error::input(format!("no entry has the name `{name}`")).with_help(help));
        };
        // What there is to warn of is said when the entry itself is read.
        self.remembered(&names.contents, name, || {
            let entry = Self::new(*table, span.clone(), self.reading);
            entry.geometry(&mut Warnings::new()).map_err(|error| entry.origin.blame(error))
        })
    }

    /// The curve of the entry called `name`, in the figure's own coordinates and as it is seen.
    fn curve_of(&self, name: &str, content: &dyn Content) -> Result<Value> {
        let Some(Definition::Entry { table, span, panel }) = self.reading.names.get(name) else {
            return Err(Error::input(format!("no entry has the name `{name}`")));
        };
        let (entry, defaults) = (Self::new(*table, span.clone(), self.reading), content.defaults());
        if defaults.paint == DefaultPaint::Annotation {
            return Err(Error::input(format!("`{name}` is {}, which has no curve", content.noun())));
        }
        let view = if defaults.needs_view || defaults.spans_panel { self.view_of(panel.map(|it| it.1))? } else { None };
        if defaults.spans_panel && view.is_none() {
            return Err(Error::input(format!("the graph `{name}` has no range, so a formula cannot use it"))
                .with_help("give it `range = [from, to]`"));
        }
        let request = CurveRequest {
            projection: entry.options_only::<DrawOptions>("project")?.project,
            // Only text and documents are turned over.
            y_up: defaults.y_up != Some(true)
                && self.reading.assumes_y_up(panel.map_or(0, |panel| panel.0), defaults.paint),
            view: view.filter(|_| defaults.needs_view),
            span: view.map(|view| [view.x0, view.x1]),
            is_geometry: true,
            ..CurveRequest::own(Accuracy::of(None).times(FINE))
        };
        let parts = content.mapped_curves(&request, &mut Warnings::new()).map_err(|error| entry.origin.blame(error))?;
        let measures = content.glyph().into_iter().flat_map(|glyph| {
            let metrics = glyph.font().metrics();
            let always =
                [("advance", glyph.advance()), ("ascender", metrics.ascender), ("descender", metrics.descender)];
            let stated = [("x_height", metrics.x_height), ("cap_height", metrics.cap_height)];
            always.into_iter().chain(stated.into_iter().filter_map(|(name, height)| Some((name, height?))))
        });
        Ok(Value::Curve(Arc::new(NamedCurve { shape: MappedCurve::joined(&parts), parts: measures.collect() })))
    }

    fn view_of(&self, panel: Option<&'a dyn TableLike>) -> Result<Option<kurbo::Rect>> {
        let table = panel.filter(|panel| panel.contains_key("view")).unwrap_or(self.reading.top);
        Ok(Self::new(table, None, self.reading).options_only::<PanelOptions>("view")?.view)
    }

    /// The one option `name` of `T`, so that the formulas of the others are not worked out.
    fn options_only<T: Options>(&self, name: &str) -> Result<T> {
        let others: Vec<String> = T::KEYS.iter().map(|key| key.name()).filter(|other| other != name).collect();
        self.options_but(&others.iter().map(String::as_str).collect::<Vec<_>>())
    }
}
