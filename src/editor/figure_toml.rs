//! Where the tables and keys of a figure file are in its text, and how to change them there.

use std::ops::Range;
use std::sync::Arc;

use toml_edit::{Document, Item, TableLike, Value};

use super::patch::Patch;
use crate::{Error, Result};

/// The text of a figure file, parsed.
pub(super) struct FigureToml(Document<Arc<str>>);

/// Which `[[draw]]` or `[[panel.draw]]` is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Address {
    pub panel: Option<usize>,
    pub draw: usize,
}

/// One table of the file, under a heading or in braces.
#[derive(Clone)]
pub(super) struct Section<'a> {
    table: &'a dyn TableLike,
    pub span: Range<usize>,
    pub is_inline: bool,
}

impl FigureToml {
    pub fn parse(text: &Arc<str>) -> Result<Self> {
        Document::parse(text.clone())
            .map(Self)
            .map_err(|cause| Error::input(format!("broken TOML: {}", cause.message())))
    }

    fn root(&self) -> Section<'_> {
        Section { table: self.0.as_table(), span: 0..0, is_inline: false }
    }

    /// The entries at the top of the file, and then those of each panel.
    pub fn entries(&self) -> Vec<(Address, Section<'_>)> {
        let panels = self.root().sections("panel").into_iter().enumerate().map(|(index, panel)| (Some(index), panel));
        let owners = [(None, self.root())].into_iter().chain(panels);
        let entries = owners.flat_map(|(panel, owner)| {
            owner.sections("draw").into_iter().enumerate().map(move |(draw, entry)| (Address { panel, draw }, entry))
        });
        entries.collect()
    }

    pub fn entry(&self, address: Address) -> Option<Section<'_>> {
        let owner = address.panel.map_or(Some(self.root()), |at| self.root().sections("panel").into_iter().nth(at))?;
        owner.sections("draw").into_iter().nth(address.draw)
    }

    /// The table of a constant that has a slider.
    pub fn constant(&self, name: &str) -> Option<Section<'_>> {
        let item = self.0.get("constants")?.as_table_like()?.get(name)?;
        Some(Section {
            table: item.as_table_like()?,
            span: item.span().unwrap_or_default(),
            is_inline: item.is_inline_table(),
        })
    }

    /// A point or a list from `[points]`.
    pub fn named(&self, name: &str) -> Option<&Value> {
        self.0.get("points")?.as_table_like()?.get(name)?.as_value()
    }
}

impl<'a> Section<'a> {
    pub fn has(&self, key: &str) -> bool {
        self.table.contains_key(key)
    }

    pub fn value(&self, key: &str) -> Option<&'a Value> {
        self.table.get(key)?.as_value()
    }

    pub fn text(&self, key: &str) -> Option<&'a str> {
        self.value(key)?.as_str()
    }

    /// The tables of `[[key]]`, or of a list of inline ones.
    pub fn sections(&self, key: &str) -> Vec<Self> {
        let inline =
            |value: &'a Value| Some(Self { table: value.as_inline_table()?, span: value.span()?, is_inline: true });
        match self.table.get(key) {
            Some(Item::ArrayOfTables(tables)) => {
                tables.iter().filter_map(|table| Some(Self { table, span: table.span()?, is_inline: false })).collect()
            }
            Some(Item::Value(Value::Array(values))) => values.iter().filter_map(inline).collect(),
            _ => Vec::new(),
        }
    }

    /// Each key that has a value on its line, with the span from the key to the end of the value.
    pub fn pairs(&self) -> (Vec<&'a str>, Vec<Range<usize>>) {
        let starts: Vec<usize> =
            self.table.iter().filter_map(|(key, _)| Some(self.table.key(key)?.span()?.start)).collect();
        let pair = |(key, item): (&'a str, &Item)| {
            let start = self.table.key(key)?.span()?.start;
            let Some(dotted) = item.as_table_like().filter(|table| table.is_dotted()) else {
                return Some((key, start..item.as_value()?.span()?.end));
            };
            // `t.from = 0, t.to = 1` counts as one pair, as far as no other key comes between.
            let next = starts.iter().copied().filter(|&other| other > start).min().unwrap_or(usize::MAX);
            let ends = dotted.get_values().into_iter().filter_map(|(_, value)| Some(value.span()?.end));
            Some((key, start..ends.filter(|&end| end <= next).max()?))
        };
        self.table.iter().filter_map(pair).unzip()
    }

    /// Gives `key` a value, which is TOML. A new key goes last.
    pub fn set(&self, patch: &mut Patch, key: &str, value: &str) {
        let (pair, (keys, spans)) = (format!("{key} = {value}"), self.pairs());
        if let Some(index) = keys.iter().position(|&other| other == key) {
            let is_dotted = self.table.get(key).and_then(Item::as_table_like).is_some_and(TableLike::is_dotted);
            return match self.value(key).and_then(Value::span).filter(|_| !is_dotted) {
                Some(span) => patch.replace(span, value),
                None => patch.replace(spans[index].clone(), &pair),
            };
        }
        match spans.last() {
            _ if self.is_inline => patch.add_item(&spans, spans.len(), &pair),
            Some(last) => patch.add_line(last.end, &format!("{}{pair}", patch.indent(last.start).unwrap_or_default())),
            None => patch.add_line(self.span.end, &pair),
        }
    }

    /// Takes `key` away, if it is there.
    pub fn unset(&self, patch: &mut Patch, key: &str) {
        let (keys, spans) = self.pairs();
        match keys.iter().position(|&other| other == key) {
            Some(index) if self.is_inline => patch.remove_item(&spans, index),
            Some(index) => patch.cut(spans[index].clone()),
            None => self.sections(key).iter().for_each(|section| section.remove(patch)),
        }
    }

    /// Takes away a table that stands under a heading.
    pub fn remove(&self, patch: &mut Patch) {
        patch.cut(self.span.start..self.pairs().1.last().map_or(self.span.end, |last| last.end));
    }
}

/// The spans of the items of a list.
pub(super) fn items(list: &Value) -> Vec<Range<usize>> {
    list.as_array().into_iter().flatten().filter_map(Value::span).collect()
}

/// The number that `value` is, unless it moves or is a formula.
pub(super) fn literal(value: &Value) -> Option<f64> {
    value.as_float().or(value.as_integer().map(|number| number as f64))
}

/// `text` as a TOML string.
pub(super) fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

/// `number` as TOML, whose integers are too short for the largest numbers.
pub(super) fn numeral(number: f64) -> String {
    if number.abs() < 1e15 { (number + 0.0).to_string() } else { format!("{number:e}") }
}
