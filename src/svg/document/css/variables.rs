//! CSS custom properties: `--ink: teal` and `var(--ink, black)`.

use std::collections::{BTreeMap, HashMap};

use cssparser::{Parser, Token};

use super::syntax::{Declaration, inside};
use crate::{Result, limits};

/// Whether a value needs [`Variables::resolve`].
pub(super) fn are_in(value: &str) -> bool {
    value.contains("--") && value.as_bytes().windows(4).any(|four| four.eq_ignore_ascii_case(b"var("))
}

/// The variables that an element sees: those it declares, and those of the scope round it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Scope(Option<usize>);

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
    /// The scope of an element inside `outer` that has these declarations, the strongest first.
    pub fn scope(&mut self, outer: Scope, declarations: &[Declaration]) -> Result<Scope> {
        let own = declarations.iter().rev().filter(|it| it.name.starts_with("--"));
        self.waiting = own.map(|it| (it.name.to_string(), it.value.to_owned())).collect();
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

    fn replace(&mut self, text: &str, scope: Scope, depth: usize) -> Result<Option<String>> {
        self.spend(text.len())?;
        let resolved = self.replace_rest(&mut Parser::new(text), scope, depth)?;
        Ok(resolved.map(|text| text.trim().to_owned()))
    }

    fn replace_rest(&mut self, input: &mut Parser, scope: Scope, depth: usize) -> Result<Option<String>> {
        limits::check("CSS variables that depend on one another", depth as f64, limits::SVG_NESTING)?;
        let mut resolved = String::new();
        loop {
            let start = input.position();
            let Ok(token) = input.next_including_whitespace_and_comments().cloned() else { return Ok(Some(resolved)) };
            let (inner, close) = match token {
                Token::Function(name) if name.eq_ignore_ascii_case("var") => {
                    (inside(input, |input| self.substitute(input, scope, depth + 1)), "")
                }
                Token::Function(_) | Token::ParenthesisBlock => {
                    resolved += input.slice_from(start);
                    (inside(input, |input| self.replace_rest(input, scope, depth + 1)), ")")
                }
                // No supported value has these.
                Token::CurlyBracketBlock | Token::SquareBracketBlock => return Ok(None),
                _ => {
                    resolved += input.slice_from(start);
                    continue;
                }
            };
            let Some(inner) = inner.transpose()?.flatten() else { return Ok(None) };
            resolved.extend([&inner, close]);
        }
    }

    /// The value of a `var()` whose arguments are `input`.
    fn substitute(&mut self, input: &mut Parser, scope: Scope, depth: usize) -> Result<Option<String>> {
        let Ok(name) = input.expect_ident_cloned() else { return Ok(None) };
        match self.value(&name, scope, depth)? {
            None if input.expect_comma().is_ok() => self.replace_rest(input, scope, depth),
            value => Ok(value),
        }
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
