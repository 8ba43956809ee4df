//! What the formulas of a figure file refer to: its constants, its points and its named entries.
//!
//! A name is worked out when it is first needed, so it may be used before it is defined.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use toml_edit::{Item, Key, TableLike};

use crate::error::listed;
use crate::figure::content::Content;
use crate::formula::{Value, is_name};
use crate::{Error, Place, Result, limits};

#[derive(Clone)]
pub(super) enum Definition<'a> {
    Constant(&'a Item),
    Points(&'a Item),
    /// An entry, its place, and the panel that it is in, with that panel's index.
    Entry {
        table: &'a dyn TableLike,
        span: Option<Range<usize>>,
        panel: Option<(usize, &'a dyn TableLike)>,
    },
}

/// What has been worked out for each name, and whether it moves.
pub(super) type Known<T> = RefCell<HashMap<String, (T, bool)>>;

#[derive(Default)]
pub(super) struct Definitions<'a> {
    by_name: HashMap<&'a str, Definition<'a>>,
    /// In the order of the file.
    pub names: Vec<&'a str>,
    pub values: Known<Value>,
    pub contents: Known<Arc<dyn Content>>,
    /// The names that are being worked out, each for the one before it.
    pending: RefCell<Vec<String>>,
}

/// The tables of `[[key]]`, or of an array of inline ones, with their places.
fn tables<'a>(parent: &'a dyn TableLike, key: &str) -> Vec<(&'a dyn TableLike, Option<Range<usize>>)> {
    match parent.get(key) {
        Some(Item::ArrayOfTables(tables)) => tables.iter().map(|it| (it as &dyn TableLike, it.span())).collect(),
        item => {
            let values = item.and_then(Item::as_array).into_iter().flatten();
            values.filter_map(|value| Some((value.as_inline_table()? as &dyn TableLike, value.span()))).collect()
        }
    }
}

impl<'a> Definitions<'a> {
    /// All that the file `top` defines. `text` is the file's.
    pub fn of(top: &'a dyn TableLike, text: &str) -> Result<Self> {
        let mut all = Self::default();
        let place = |span: Option<Range<usize>>| Place::in_text(text, span.unwrap_or(0..0));
        for heading in ["constants", "points"] {
            let Some(table) = top.get(heading).and_then(Item::as_table_like) else { continue };
            for (name, item) in table.iter() {
                let definition =
                    if heading == "points" { Definition::Points(item) } else { Definition::Constant(item) };
                all.add(name, definition).map_err(|error| error.at(place(table.key(name).and_then(Key::span))))?;
            }
        }
        let panels = tables(top, "panel").into_iter().map(|panel| panel.0).enumerate();
        for panel in [None].into_iter().chain(panels.map(Some)) {
            for (table, span) in tables(panel.map_or(top, |panel| panel.1), "draw") {
                let Some((item, name)) = table.get("name").and_then(|item| Some((item, item.as_str()?))) else {
                    continue;
                };
                all.add(name, Definition::Entry { table, span, panel })
                    .map_err(|error| error.at(place(item.span())))?;
            }
        }
        Ok(all)
    }

    fn add(&mut self, name: &'a str, definition: Definition<'a>) -> Result<()> {
        // A list may have any name, since an entry can give that as a whole.
        if !is_name(name) && !matches!(definition, Definition::Points(_)) {
            return Err(Error::input(format!("`{name}` cannot be a name in a formula"))
                .with_help("use letters, digits and `_`, and start with a letter"));
        }
        let earlier = match self.by_name.insert(name, definition) {
            None => {
                self.names.push(name);
                return Ok(());
            }
            Some(Definition::Constant(_)) => "a constant",
            Some(Definition::Points(_)) => "something in `[points]`",
            Some(Definition::Entry { .. }) => "another entry",
        };
        Err(Error::input(format!("`{name}` is already the name of {earlier}")).with_help("give this one another"))
    }

    pub fn get(&self, name: &str) -> Option<&Definition<'a>> {
        self.by_name.get(name)
    }

    /// Refuses one more entry that is made from `name`, if that is itself at the end of a long chain.
    pub fn check_derived(&self, name: &str) -> Result<()> {
        let source = |name: &&str| match self.get(name)? {
            Definition::Entry { table, .. } => table.get("from")?.as_str(),
            _ => None,
        };
        let steps = std::iter::successors(Some(name), source).take(limits::DERIVED_ENTRIES + 1).count();
        limits::check("entries in a chain of `from`", steps as f64, limits::DERIVED_ENTRIES)
            .map_err(|error| error.with_help("make each from the first, with all its changes at once"))
    }

    /// Does `work` for `name`, unless that is what asked for it.
    pub fn working_on<T>(&self, name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let pending = self.pending.borrow().clone();
        if let Some(first) = pending.iter().position(|other| other == name) {
            let circle: Vec<&str> = pending[first..].iter().map(String::as_str).chain([name]).collect();
            let message = match &circle[..] {
                [_, _] => format!("`{name}` refers to itself"),
                _ => format!("{} refer to each other in a circle: {}", listed(&pending[first..]), circle.join(" → ")),
            };
            return Err(Error::input(message).with_help("one of them needs a value that does not come from the others"));
        }
        limits::check("names in a chain of references", pending.len() as f64 + 1.0, limits::REFERENCES)?;
        self.pending.borrow_mut().push(name.to_owned());
        let outcome = work();
        self.pending.borrow_mut().pop();
        outcome
    }
}

/// Whether `item` is a list of points that is written out.
pub(super) fn is_list(item: &Item) -> bool {
    let is_point = |first: &toml_edit::Value| {
        first.is_array() || first.as_inline_table().is_some_and(|it| it.get("from").is_none_or(|from| from.is_array()))
    };
    item.as_array().is_some_and(|list| list.is_empty() || list.iter().any(is_point))
}
