//! Changes to a text that leave every other byte alone.

use std::ops::Range;

use crate::sort::IndirectSort;

/// Replacements for parts of a text, each placed by the text as it was.
pub(super) struct Patch<'a> {
    text: &'a str,
    changes: Vec<(Range<usize>, String)>,
}

impl<'a> Patch<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, changes: Vec::new() }
    }

    pub fn replace(&mut self, span: Range<usize>, text: impl Into<String>) {
        self.changes.push((span, text.into()));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    pub fn finish(mut self) -> String {
        self.changes.sort_indirectly_by_key(|(span, _)| span.start);
        let (mut result, mut reached) = (String::with_capacity(self.text.len()), 0);
        for (span, text) in &self.changes {
            result += &self.text[reached..span.start.max(reached)];
            result += text;
            reached = reached.max(span.end);
        }
        result + &self.text[reached..]
    }

    /// The line break that the text uses.
    pub fn newline(&self) -> &'static str {
        match self.text.find(['\r', '\n']).map(|at| &self.text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        }
    }

    /// The spaces before `at`, if it is the first thing on its line.
    pub fn indent(&self, at: usize) -> Option<&'a str> {
        Some(&self.text[lines_of(self.text, at..at).start..at]).filter(|lead| lead.trim().is_empty())
    }

    /// Adds a line below the one that holds `at`.
    pub fn add_line(&mut self, at: usize, line: &str) {
        self.insert(lines_of(self.text, at..at).end, format!("{}{line}", self.newline()));
    }

    /// Removes `span` and the spaces after it; and its lines too, if nothing else is on them.
    pub fn cut(&mut self, span: Range<usize>) {
        let lines = lines_of(self.text, span.clone());
        let rest = self.text[span.end..lines.end].trim_start_matches([' ', '\t']);
        let span = if !rest.is_empty() || self.indent(span.start).is_none() {
            span.start..lines.end - rest.len()
        } else if lines.end == self.text.len() {
            without_last_break(&self.text[..lines.start]).len()..lines.end
        } else {
            lines.start..lines.end + if self.text[lines.end..].starts_with("\r\n") { 2 } else { 1 }
        };
        self.replace(span, "");
    }

    /// Puts `item` at `index` among the `items` of a TOML list that has some, laid out as its neighbour is.
    pub fn add_item(&mut self, items: &[Range<usize>], index: usize, item: &str) {
        let Some(neighbour) = items.get(index.saturating_sub(1)) else { return };
        let rest = self.text[neighbour.end..lines_of(self.text, neighbour.clone()).end].trim_start();
        let after_comma = rest.strip_prefix(',').unwrap_or(rest).trim_start();
        let is_last_on_line = after_comma.is_empty() || after_comma.starts_with('#');
        match self.indent(neighbour.start).filter(|_| is_last_on_line) {
            Some(indent) if index == 0 => self.insert(neighbour.start, format!("{item},{}{indent}", self.newline())),
            None if index == 0 => self.insert(neighbour.start, format!("{item}, ")),
            Some(indent) if rest.starts_with(',') => self.add_line(neighbour.end, &format!("{indent}{item},")),
            Some(indent) => {
                self.insert(neighbour.end, ",");
                self.add_line(neighbour.end, &format!("{indent}{item}"));
            }
            None => self.insert(neighbour.end, format!(", {item}")),
        }
    }

    /// Removes one of the `items` of a TOML list or inline table, with its comma. Comments stay.
    pub fn remove_item(&mut self, items: &[Range<usize>], index: usize) {
        let Some(item) = items.get(index).cloned() else { return };
        let is_tight = |from: usize, to: usize| self.text[from..to].trim_matches([' ', '\t']).is_empty();
        let before = items[..index].last().and_then(|previous| self.comma_after(previous.end));
        match (before, self.comma_after(item.end)) {
            (Some(comma), _) if is_tight(comma + 1, item.start) => self.replace(comma..item.end, ""),
            (_, Some(comma)) if is_tight(item.end, comma) => self.cut(item.start..comma + 1),
            (before, after) => {
                self.cut(item);
                after.or(before).into_iter().for_each(|comma| self.replace(comma..comma + 1, ""));
            }
        }
    }

    /// The comma that follows `at` with only spaces and comments between.
    fn comma_after(&self, at: usize) -> Option<usize> {
        let mut rest = self.text[at..].trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n')?.1.trim_start();
        }
        rest.starts_with(',').then_some(self.text.len() - rest.len())
    }
}

/// The lines that `span` lies on, without the break after the last.
pub(super) fn lines_of(text: &str, span: Range<usize>) -> Range<usize> {
    let start = text[..span.start].rfind(['\r', '\n']).map_or(0, |at| at + 1);
    start..text[span.end..].find(['\r', '\n']).map_or(text.len(), |at| span.end + at)
}

fn without_last_break(text: &str) -> &str {
    let text = text.strip_suffix('\n').unwrap_or(text);
    text.strip_suffix('\r').unwrap_or(text)
}
