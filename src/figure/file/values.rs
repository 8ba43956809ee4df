//! Reading the values of one TOML table, at one phase of the animation.

use std::cell::RefCell;

use toml_edit::{Item, TableLike, Value};

use super::keys::Use;
use super::names::{Definition, is_list};
use super::reading::Reading;
use crate::curve::Vector;
use crate::error::suggestion;
use crate::figure::entries::origin::Origin;
use crate::formula::{Value as Computed, evaluate};
use crate::options::{Key, Kind, Options};
use crate::scene::{Length, Unit};
use crate::{Error, Result};

/// A table whose keys are ticked off as they are read, so that none is passed over.
pub(super) struct Section<'a> {
    table: &'a dyn TableLike,
    pub reading: &'a Reading<'a>,
    pub origin: Origin,
    used: RefCell<Vec<String>>,
}

impl<'a> Section<'a> {
    pub fn new(table: &'a dyn TableLike, span: Option<std::ops::Range<usize>>, reading: &'a Reading<'a>) -> Self {
        let values = table.iter().filter_map(|(key, item)| Some((key.to_owned(), item.span()?))).collect();
        let origin = Origin { text: reading.text.clone(), span: span.unwrap_or(0..0), values };
        Self { table, reading, origin, used: RefCell::default() }
    }

    /// A section whose keys are not to be blamed, which is quicker to make.
    pub fn bare(table: &'a dyn TableLike, reading: &'a Reading<'a>) -> Self {
        let origin = Origin { text: reading.text.clone(), span: 0..0, values: Vec::new() };
        Self { table, reading, origin, used: RefCell::default() }
    }

    pub fn is_top(&self) -> bool {
        std::ptr::addr_eq(self.table, self.reading.top)
    }

    /// As [`Self::item`], but the key is not ticked off.
    pub fn peek(&self, key: &str) -> Option<&'a Item> {
        self.table.get(key)
    }

    pub fn has(&self, key: &str) -> bool {
        self.table.contains_key(key)
    }

    pub fn item(&self, key: &str) -> Option<&'a Item> {
        self.used.borrow_mut().push(key.to_owned());
        self.table.get(key)
    }

    pub fn value(&self, key: &str) -> Result<Option<&'a Value>> {
        let not_a_value = || Error::input(format!("`{key}` takes a value, not a table")).at(self.origin.of(key));
        self.item(key).map(|item| item.as_value().ok_or_else(not_a_value)).transpose()
    }

    /// The tables of `[[key]]`, or of an array of inline ones.
    pub fn entries(&self, key: &str) -> Result<Vec<Self>> {
        let inline = |value: &'a Value| {
            Ok(Self::new(
                value.as_inline_table().ok_or_else(|| self.mistyped(value, "a table"))?,
                value.span(),
                self.reading,
            ))
        };
        match self.item(key) {
            None => Ok(Vec::new()),
            Some(Item::ArrayOfTables(tables)) => {
                Ok(tables.iter().map(|table| Self::new(table, table.span(), self.reading)).collect())
            }
            Some(Item::Value(Value::Array(values))) => values.iter().map(inline).collect(),
            Some(_) => Err(Error::input(format!("`{key}` is a list of tables"))
                .at(self.origin.of(key))
                .with_help(format!("head each with `[[{key}]]`, in double brackets"))),
        }
    }

    pub fn fault(&self, value: &Value, error: Error) -> Error {
        error.at(self.origin.place(value.span().unwrap_or(0..0)))
    }

    /// Places `error` at the bytes `span` of the string `value`, unless it came from a definition with a place of its own.
    pub fn within(&self, value: &Value, span: std::ops::Range<usize>, error: Error) -> Error {
        if error.place().is_known() {
            return error;
        }
        let (whole, content) = (value.span().unwrap_or(0..0), value.as_str().unwrap_or_default());
        // With escapes in it, the string is not in the file letter for letter. Then the very bytes are looked for.
        let (written, part) = (&self.reading.text[whole.clone()], content.get(span.clone()).unwrap_or_default());
        let exact = written[1.min(written.len())..].find(content).map(|start| 1 + start + span.start);
        let start = exact.or_else(|| written.find(part).filter(|_| !part.is_empty())).map(|start| whole.start + start);
        error.at(self.origin.place(start.map_or(whole, |start| start..start + span.len())))
    }

    pub fn mistyped(&self, value: &Value, wanted: &str) -> Error {
        let found = match value {
            Value::String(_) => "text",
            Value::Integer(_) | Value::Float(_) => "a number",
            Value::Boolean(_) => "true or false",
            Value::Datetime(_) => "a date",
            Value::Array(_) => "a list",
            Value::InlineTable(_) => "a table",
        };
        self.fault(value, Error::input(format!("expected {wanted} here, but found {found}")))
    }

    pub fn text(&self, key: &str) -> Result<Option<&'a str>> {
        self.value(key)?.map(|value| value.as_str().ok_or_else(|| self.mistyped(value, "text in quotes"))).transpose()
    }

    /// The two ends of `{ from = …, to = … }`, if that is what `value` is.
    pub fn range(&self, value: &'a Value) -> Result<Option<[&'a Value; 2]>> {
        let Some(table) =
            value.as_inline_table().filter(|table| table.contains_key("from") || table.contains_key("to"))
        else {
            return Ok(None);
        };
        self.reading.moves.set(true);
        match (table.get("from"), table.get("to"), table.len()) {
            (Some(from), Some(to), 2) => Ok(Some([from, to])),
            _ => Err(self.fault(value, Error::input("a number that moves has the two keys `from` and `to`"))),
        }
    }

    fn between(&self, from: f64, to: f64) -> f64 {
        if self.reading.phase == 1.0 { to } else { from + (to - from) * self.reading.phase }
    }

    /// What `value` comes to. It is a number, a date, a formula, a list of those, or a range between two.
    pub fn evaluate(&self, value: &'a Value) -> Result<Computed> {
        let number = match (value, self.range(value)?) {
            (_, Some([from, to])) => return self.moving(value, self.evaluate(from)?, self.evaluate(to)?),
            (Value::Integer(number), _) => *number.value() as f64,
            (Value::Float(number), _) => *number.value(),
            (Value::String(date), _) if is_date(date.value()) => seconds(date.value())
                .ok_or_else(|| self.fault(value, Error::input("this looks like a date, but is none")))?,
            (Value::String(formula), _) => {
                return evaluate(formula.value(), self).map_err(|fault| self.within(value, fault.span, fault.error));
            }
            (Value::Datetime(date), _) => {
                seconds(&date.value().to_string()).ok_or_else(|| self.mistyped(value, "a whole date"))?
            }
            (Value::Array(values), _) => {
                let values = values.iter().map(|value| self.evaluate(value)).collect::<Result<Vec<_>>>()?;
                return Computed::list(&values).map_err(|error| self.fault(value, error));
            }
            (Value::InlineTable(columns), _) if columns.contains_key("x") && columns.contains_key("y") => {
                if let Some((key, extra)) = columns.iter().find(|(key, _)| !["x", "y", "z"].contains(key)) {
                    let error =
                        Error::input(format!("`{key}` cannot stand in this point, which has only `x`, `y` and `z`"));
                    return Err(self
                        .fault(extra, error.with_help("a weight or a tangent goes in the list `points` of a curve")));
                }
                let coordinates = ["x", "y", "z"].into_iter().filter_map(|axis| columns.get(axis));
                return coordinates.map(|value| self.number(value)).collect::<Result<_>>().map(Computed::Numbers);
            }
            _ => return Err(self.mistyped(value, "a number")),
        };
        if number.is_finite() {
            Ok(Computed::Number(number))
        } else {
            Err(self.fault(value, Error::input(format!("{number} is not a finite number"))))
        }
    }

    /// The present value of the range `value`.
    fn moving(&self, value: &Value, from: Computed, to: Computed) -> Result<Computed> {
        let unlike = |_| self.fault(value, Error::input("`from` and `to` must be equally long"));
        let way = to.combined('-', &from).map_err(unlike)?;
        if self.reading.phase == 1.0 {
            Ok(to)
        } else {
            from.combined('+', &way.each(&|part| part * self.reading.phase)?)
        }
    }

    pub fn number(&self, value: &'a Value) -> Result<f64> {
        if value.is_array() {
            return Err(self.mistyped(value, "a number"));
        }
        self.evaluate(value)?.number().map_err(|error| self.fault(value, error))
    }

    /// A number or a percentage, as text. Either may move.
    fn number_or_share(&self, value: &'a Value) -> Result<String> {
        let percent = |value: &Value| value.as_str()?.trim().strip_suffix('%')?.trim().parse::<f64>().ok();
        match (value.as_str(), self.range(value)?.map(|ends| ends.map(percent))) {
            (Some(text), _) if text.contains(['%', ',']) && !text.contains(['(', '[']) => Ok(text.to_owned()),
            (_, Some([Some(from), Some(to)])) => Ok(format!("{}%", self.between(from, to))),
            _ => Ok(self.number(value)?.to_string()),
        }
    }

    /// A list of numbers. A point in it stands for its coordinates.
    pub fn numbers(&self, value: &'a Value) -> Result<Vec<f64>> {
        match value {
            Value::Array(_) | Value::String(_) | Value::InlineTable(_) => self.flattened(value),
            _ => Err(self.mistyped(value, "a list of numbers")),
        }
    }

    fn flattened(&self, value: &'a Value) -> Result<Vec<f64>> {
        if let Some(values) = value.as_array() {
            return Ok(values.iter().map(|value| self.flattened(value)).collect::<Result<Vec<_>>>()?.concat());
        }
        match self.evaluate(value)? {
            Computed::Number(number) => Ok(vec![number]),
            Computed::Numbers(numbers) => Ok(numbers.to_vec()),
            Computed::Points(points) => Ok(points.concat()),
            curve @ Computed::Curve(_) => Err(self.fault(value, curve.is_not("a number or a point"))),
        }
    }

    /// The `N` points of `key`, and whether they are in space.
    pub fn points<const N: usize>(&self, key: &str, forms: &[&str; 2]) -> Result<([Vector<3>; N], bool)> {
        let numbers = self.tuple(key, forms)?.unwrap_or_default();
        let size = numbers.len() / N;
        let point = |index: usize| Vector::from_fn(|axis| if axis < size { numbers[index * size + axis] } else { 0.0 });
        Ok((std::array::from_fn(point), size == 3))
    }

    /// The numbers of `key`, which has one of these `forms`, such as `[x, y]`.
    pub fn tuple(&self, key: &str, forms: &[&str]) -> Result<Option<Vec<f64>>> {
        let Some(value) = self.value(key)? else { return Ok(None) };
        let numbers = self.numbers(value)?;
        if !forms.iter().any(|form| form.split(',').count() == numbers.len()) {
            return Err(self.fault(
                value,
                Error::input(format!("`{key}` takes {}, not {} numbers", forms.join(" or "), numbers.len())),
            ));
        }
        numbers
            .iter()
            .try_for_each(|&number| crate::curve::check_point(Vector([number])))
            .map_err(|error| self.fault(value, error))?;
        Ok(Some(numbers))
    }

    pub fn point<const D: usize>(&self, key: &str) -> Result<Option<Vector<D>>> {
        let numbers = self.tuple(key, &["[x, y]", "[x, y, z]"][..D - 1])?;
        Ok(numbers.map(|numbers| Vector::padded(&numbers)))
    }

    /// The options of `T` that this table sets.
    pub fn options<T: Options>(&self) -> Result<T> {
        self.options_but(&[])
    }

    /// As [`Self::options`], leaving the keys in `except` to mean something else.
    pub fn options_but<T: Options>(&self, except: &[&str]) -> Result<T> {
        let mut options = T::default();
        for (name, key) in
            T::KEYS.iter().map(|key| (key.name(), key)).filter(|(name, _)| !except.contains(&name.as_str()))
        {
            let Some(value) = self.value(&name)? else { continue };
            for text in self
                .with_units(value, key)?
                .map_or_else(|| self.texts(value, key.kind, Use::of(&name)), |text| Ok(vec![text]))?
            {
                options.set(&name, &text).map_err(|error| self.origin.blame(self.fault(value, error)))?;
            }
        }
        Ok(options)
    }

    /// The text of a size that is written with a unit, such as `"84mm"`, or of a list in which one is.
    fn with_units(&self, value: &'a Value, key: &Key) -> Result<Option<String>> {
        let items = value.as_array().map_or_else(|| vec![value], |list| list.iter().collect());
        let has_unit =
            |item: &Value| item.as_str().is_some_and(|text| text.split(',').any(|it| Length::with_unit(it).is_some()));
        if !(key.is_in_pixels() || key.hint == "LENGTH") || !items.iter().any(|item| has_unit(item)) {
            return Ok(None);
        }
        let text = |item: &'a Value| match item.as_str().filter(|_| has_unit(item)) {
            Some(text) if key.is_in_pixels() => Ok(Length::all_as(text, Unit::Px)),
            Some(text) => Ok(text.to_owned()),
            None => self.number(item).map(|number| number.to_string()),
        };
        Ok(Some(items.into_iter().map(text).collect::<Result<Vec<_>>>()?.join(",")))
    }

    /// `value` as the texts that a flag of this kind would be given.
    pub fn texts(&self, value: &'a Value, kind: Kind, usage: Use) -> Result<Vec<String>> {
        let text = match (kind, value) {
            (Kind::List(Kind::Number) | Kind::Numbers(_) | Kind::NumberOrText, Value::String(text))
                if !self.is_formula(text.value()) =>
            {
                text.value().clone()
            }
            (
                Kind::List(Kind::Number) | Kind::Numbers(_),
                Value::String(_) | Value::Array(_) | Value::InlineTable(_),
            ) => {
                let numbers = self.numbers(value)?;
                if numbers.is_empty() && matches!(kind, Kind::List(_)) {
                    return Ok(Vec::new());
                }
                numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(",")
            }
            (Kind::List(item), Value::Array(values)) => {
                return Ok(values
                    .iter()
                    .map(|value| self.texts(value, *item, usage))
                    .collect::<Result<Vec<_>>>()?
                    .concat());
            }
            (Kind::NumberOrShare, _) => self.number_or_share(value)?,
            // Axes and features may be written as a table: `variation = { wght = 700 }`.
            (Kind::List(_), Value::InlineTable(table)) => {
                return table.iter().map(|(tag, value)| Ok(format!("{tag}={}", self.number(value)?))).collect();
            }
            (Kind::List(item), _) => return self.texts(value, *item, usage),
            (Kind::Switch, _) => value.as_bool().ok_or_else(|| self.mistyped(value, "true or false"))?.to_string(),
            (Kind::Text, Value::String(_)) => self.filled(value, usage)?,
            (Kind::Path | Kind::Choice(_), Value::String(text)) => text.value().clone(),
            (Kind::Choice(names), Value::Boolean(on)) if names.contains(&"none") || names.contains(&"no") => {
                names[if *on.value() { 0 } else { names.len() - 1 }].to_owned()
            }
            (Kind::Integer | Kind::NumberOrText, Value::InlineTable(_)) => self.number(value)?.round().to_string(),
            (Kind::Integer, Value::String(_)) if self.reading.watching_motion(|| self.number(value))?.1 => {
                self.number(value)?.round().to_string()
            }
            (Kind::Number | Kind::Integer | Kind::NumberOrText, _)
            | (Kind::Text, Value::Integer(_) | Value::Float(_)) => self.number(value)?.to_string(),
            (Kind::Numbers(_), _) => return Err(self.mistyped(value, "a list of numbers")),
            _ => return Err(self.mistyped(value, "text in quotes")),
        };
        Ok(vec![text])
    }

    /// Whether `text` is meant as a formula, where a word or a flag's list of numbers could also stand.
    fn is_formula(&self, text: &str) -> bool {
        let is_defined = |name: &str| {
            self.reading.names.get(name).is_some_and(|it| !matches!(it, Definition::Points(item) if is_list(item)))
                || self.own_constants().is_some_and(|own| own.contains_key(name))
        };
        text.contains(['(', '[', '*', '/']) || words(text).any(is_defined)
    }

    /// Whether `text` does something with a name that the file defines.
    pub fn has_names(&self, text: &str) -> bool {
        text.contains(['(', '[', '.', '+', '-', '*', '/']) && words(text).any(|it| self.reading.names.get(it).is_some())
    }

    /// Refuses the first key that is not among the `known`.
    pub fn refuse_unknown(&self, known: &[String], elsewhere: impl Fn(&str) -> Option<&'static str>) -> Result<()> {
        let Some((key, _)) = self.table.iter().find(|(key, _)| !known.iter().any(|known| known == key)) else {
            return Ok(());
        };
        let error = match elsewhere(key) {
            Some(proper_place) => Error::input(format!("the key `{key}` does not belong here"))
                .with_help(format!("it goes {proper_place}")),
            None if ["color", "colour"].contains(&key) => Error::input(format!("there is no key `{key}`"))
                .with_help("the line's colour is `stroke`, and the inside's is `fill`"),
            None => Error::input(format!("there is no key `{key}`")).with_help(suggestion(key, known)),
        };
        Err(self.at_key(key, error))
    }

    /// Refuses the first key that nothing has read. `subject` is what it does not apply to.
    pub fn refuse_unused(&self, subject: &str) -> Result<()> {
        let used = self.used.borrow();
        match self.table.iter().find(|(key, _)| !used.iter().any(|used| used == key)) {
            Some((key, _)) => Err(self
                .at_key(key, Error::usage(format!("`{key}` does not apply to {subject}")).with_help("leave it out"))),
            None => Ok(()),
        }
    }

    pub fn at_key(&self, key: &str, error: Error) -> Error {
        error.at(self
            .table
            .key(key)
            .and_then(toml_edit::Key::span)
            .map_or_else(|| self.origin.of(key), |span| self.origin.place(span)))
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_')
}

/// Whether `text` starts as 2024-03-01 does, which is not meant as a subtraction.
pub(crate) fn is_date(text: &str) -> bool {
    text.len() >= 10
        && text
            .bytes()
            .zip(*b"0000-00-00")
            .all(|(byte, form)| if form == b'0' { byte.is_ascii_digit() } else { byte == form })
}

/// A TOML date as seconds since 1970, in UTC unless it has an offset.
pub(crate) fn seconds(date: &str) -> Option<f64> {
    let in_utc = || jiff::tz::TimeZone::UTC.to_timestamp(date.parse().ok()?).ok();
    date.parse::<jiff::Timestamp>().ok().or_else(in_utc).map(|time| time.as_duration().as_secs_f64())
}
