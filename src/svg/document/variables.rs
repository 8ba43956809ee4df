//! CSS custom properties: `--ink: teal` and `var(--ink, black)`.

use std::collections::{BTreeMap, HashMap};

use super::css::{self, Declaration};
use crate::{Result, limits};

/// The functions that are resolved here. A picture counts as light, so `light-dark` gives its first colour.
const FUNCTIONS: [&str; 2] = ["var(", "light-dark("];

/// Whether a value needs [`Variables::resolve`].
pub(super) fn are_in(value: &str) -> bool {
    value.contains('(') && FUNCTIONS.iter().any(|function| value.contains(function))
}

/// The variables that an element sees: those it declares, and those of the scope round it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Scope(Option<usize>);

#[derive(Default)]
pub(super) struct Variables {
    /// For each scope, the one round it and its own values. `None` is a variable that is declared but has no value.
    scopes: Vec<(Scope, HashMap<String, Option<String>>)>,
    /// The newest scope's declarations that are yet to be resolved.
    waiting: BTreeMap<String, String>,
    /// The variables being resolved, each for the one before it, and whether it has proved to be in a cycle.
    chain: Vec<(String, bool)>,
    bytes: usize,
}

impl Variables {
    /// The scope of an element inside `outer` that has these declarations, the weakest first.
    pub fn scope(&mut self, outer: Scope, declarations: &[Declaration]) -> Result<Scope> {
        let own =
            |important| declarations.iter().filter(move |it| it.name.starts_with("--") && it.important == important);
        self.waiting = own(false).chain(own(true)).map(|it| (it.name.to_owned(), it.value.to_owned())).collect();
        self.waiting.retain(|_, value| value != "inherit" && value != "unset");
        if self.waiting.is_empty() {
            return Ok(outer);
        }
        let scope = Scope(Some(self.scopes.len()));
        self.scopes.push((outer, HashMap::new()));
        while let Some(name) = self.waiting.keys().next().cloned() {
            self.value(&name, scope, 0)?;
        }
        Ok(scope)
    }

    /// `text` with its variables replaced, or `None` if one has neither a value nor a fallback.
    pub fn resolve(&mut self, text: &str, scope: Scope) -> Result<Option<String>> {
        self.replace(text, scope, 0)
    }

    fn replace(&mut self, mut text: &str, scope: Scope, depth: usize) -> Result<Option<String>> {
        limits::check("CSS variables that depend on one another", depth as f64, limits::SVG_NESTING)?;
        self.spend(text.len())?;
        let mut resolved = String::new();
        while let Some(open) = text.find('(') {
            let (before, after) = text.split_at(open + 1);
            let Some(plain) = FUNCTIONS.iter().find_map(|function| before.strip_suffix(function)) else {
                resolved += before;
                text = after;
                continue;
            };
            let (arguments, _, rest) = css::cut(after, b")");
            let (first, comma, fallback) = css::cut(arguments, b",");
            let value = if before.ends_with("var(") {
                match self.value(first.trim(), scope, depth + 1)? {
                    None if comma.is_some() => self.replace(fallback.trim(), scope, depth + 1)?,
                    value => value,
                }
            } else {
                self.replace(first.trim(), scope, depth + 1)?
            };
            let Some(value) = value else { return Ok(None) };
            resolved.extend([plain, &value]);
            text = rest;
        }
        Ok(Some(resolved + text))
    }

    fn value(&mut self, name: &str, scope: Scope, depth: usize) -> Result<Option<String>> {
        if let Some(start) = self.chain.iter().position(|(other, _)| other == name) {
            self.chain[start..].iter_mut().for_each(|(_, in_cycle)| *in_cycle = true);
            return Ok(None);
        }
        if let Some((name, text)) = self.waiting.remove_entry(name) {
            self.spend(name.len() + size_of::<[String; 2]>())?;
            self.chain.push((name, false));
            let value = self.replace(&text, scope, depth)?;
            if let (Some((name, in_cycle)), Some((_, own))) = (self.chain.pop(), self.scopes.last_mut()) {
                own.insert(name, value.filter(|value| !in_cycle && value != "initial"));
            }
        }
        let mut scopes = std::iter::successors(scope.0, |&index| self.scopes[index].0.0);
        let value = scopes.find_map(|index| self.scopes[index].1.get(name)).cloned().flatten();
        self.spend(value.as_ref().map_or(0, String::len))?;
        Ok(value)
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        limits::check("bytes in the document once its variables are expanded", self.bytes as f64, limits::SVG_BYTES)
    }
}
