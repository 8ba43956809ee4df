//! The syntax of JSON. Values stay slices of the text, so that their faults can be placed.
//!
//! `NaN`, which Python writes, is let through, and so are comments and trailing commas.

use super::cell::{span, trim};
use crate::{Error, Place, Result, limits};

pub(super) const EXPECTED: &str = "give a list of points, as in `[[1, 2], [3, 4]]` or `[{\"x\": 1, \"y\": 2}]`";

/// A value within an array, or within an object with its key.
pub(super) type Member<'a> = (Option<&'a str>, &'a str);

/// Whether the text opens as JSON does, and not with a header such as `[s],[m]`.
pub(super) fn is_json(text: &str) -> bool {
    let mut parser = JsonParser { text, at: 0 };
    if !parser.take(b'[') {
        return parser.take(b'{');
    }
    parser.peek().is_none_or(|next| next.is_ascii_digit() || b"[]{\"'-.".contains(&next))
        || ["null", "NaN"].iter().any(|word| text[parser.at..].starts_with(word))
}

/// The text of a string, from between its quotes.
pub(super) fn unescaped(inside: &str) -> String {
    serde_json::from_str(&format!("\"{inside}\"")).unwrap_or_else(|_| inside.to_owned())
}

/// Shows `visit` each member of the array or object `value`, which is a slice of `text`.
pub(super) fn each<'a>(text: &'a str, value: &str, visit: &mut dyn FnMut(Member<'a>) -> Result<()>) -> Result<()> {
    JsonParser { text, at: span(text, value).start }.members(0, visit)
}

/// The members of `value`, which is a slice of `text`. Only an array or an object has any.
pub(super) fn members<'a>(text: &'a str, value: &str) -> Result<Vec<Member<'a>>> {
    let mut members = Vec::new();
    if is_nested(value) {
        each(text, value, &mut |member| {
            members.push(member);
            limits::check("rows", members.len() as f64, limits::ROWS)
        })?;
    }
    Ok(members)
}

/// The value of `key` among `members`.
pub(super) fn get<'a>(members: &[Member<'a>], key: &str) -> Option<&'a str> {
    members.iter().find(|member| member.0 == Some(key)).map(|member| member.1)
}

/// The first element of the array `value` that is not `null`, with all the text after it.
pub(super) fn first_element(value: &str) -> Option<&str> {
    let mut parser = JsonParser { text: value, at: 0 };
    parser.take(b'[').then_some(())?;
    while parser.peek() == Some(b'n') && parser.value(0).is_ok() && parser.take(b',') {}
    parser.peek().map(|_| &value[parser.at..])
}

/// Each value of a text that has one, or one on each line.
pub(super) fn values(text: &str) -> impl Iterator<Item = Result<&str>> {
    let mut parser = JsonParser { text, at: 0 };
    std::iter::from_fn(move || parser.peek().map(|_| parser.value(0)))
}

pub(super) fn is_nested(value: &str) -> bool {
    value.starts_with(['[', '{'])
}

/// Whether the value is an array that opens with an array or an object, after any `null`s.
pub(super) fn holds_rows(value: &str) -> bool {
    first_element(value).is_some_and(is_nested)
}

/// A value without its quotes.
pub(super) fn cell(value: &str) -> &str {
    value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(value, trim)
}

/// Checks the syntax of values, and finds their ends.
struct JsonParser<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> JsonParser<'a> {
    /// The next byte that is not in a space, a comment or a Markdown fence.
    fn peek(&mut self) -> Option<u8> {
        loop {
            self.skip(|byte| byte.is_ascii_whitespace());
            match self.text.as_bytes()[self.at..] {
                [b'#' | b'`', ..] | [b'/', b'/', ..] => self.skip(|byte| !matches!(byte, b'\n' | b'\r')),
                ref rest => return rest.first().copied(),
            }
        }
    }

    fn skip(&mut self, is_skipped: impl Fn(u8) -> bool) {
        self.at += self.text.as_bytes()[self.at..].iter().take_while(|&&byte| is_skipped(byte)).count();
    }

    fn take(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        let (cause, at, help) = match self.at < self.text.len() {
            true => ("invalid JSON", self.at, EXPECTED),
            false => ("the JSON ends too soon", self.text.trim_end().len(), "the file may have been cut short"),
        };
        Err(Error::input(format!("{cause}: expected {what}")).at(Place::in_text(self.text, at..at + 1)).with_help(help))
    }

    fn value(&mut self, depth: usize) -> Result<&'a str> {
        let (next, start) = (self.peek(), self.at);
        match next {
            Some(b'[' | b'{') => self.members(depth + 1, &mut |_| Ok(()))?,
            Some(b'"') => loop {
                self.at += 1;
                self.skip(|byte| !matches!(byte, b'"' | b'\\' | b'\n'));
                match self.text.as_bytes()[self.at..] {
                    [b'"', ..] => break self.at += 1,
                    [b'\\', next, ..] => self.at += usize::from(next.is_ascii()),
                    _ => return self.expected("a closing `\"`"),
                }
            },
            _ => {
                self.skip(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte));
                let word = &self.text[start..self.at];
                if !matches!(word, "true" | "false" | "null") && fast_float2::parse::<f64, _>(word).is_err() {
                    self.at = start;
                    return self.expected("a number, a string, an array or an object");
                }
            }
        }
        Ok(&self.text[start..self.at])
    }

    /// Takes an array or an object, showing each member to `visit`.
    fn members(&mut self, depth: usize, visit: &mut dyn FnMut(Member<'a>) -> Result<()>) -> Result<()> {
        limits::check("levels of nesting in the JSON", depth as f64, limits::NESTING)
            .map_err(|error| error.at(Place::in_text(self.text, self.at..self.at + 1)))?;
        let is_object = self.take(b'{');
        if !is_object && !self.take(b'[') {
            return self.expected("an array or an object");
        }
        let close = if is_object { b'}' } else { b']' };
        while !self.take(close) {
            let key = if is_object { Some(self.key(depth)?) } else { None };
            visit((key, self.value(depth)?))?;
            if !self.take(b',') && self.peek() != Some(close) {
                return self.expected(&format!("a comma or `{}`", char::from(close)));
            }
        }
        Ok(())
    }

    fn key(&mut self, depth: usize) -> Result<&'a str> {
        if self.peek() != Some(b'"') {
            return self.expected("a key in double quotes");
        }
        let key = cell(self.value(depth)?);
        if self.take(b':') { Ok(key) } else { self.expected("a colon") }
    }
}
