//! Where in a figure file something was written, for errors that show only later.

use std::ops::Range;
use std::sync::Arc;

use crate::{Error, Place};

/// The flag that is no key: only the person who runs a figure may widen what it can read.
pub(crate) const WITHHELD: &str = "resources-dir";

/// The place of one TOML table and of each of its values.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub text: Arc<str>,
    pub span: Range<usize>,
    pub values: Vec<(String, Range<usize>)>,
}

impl Origin {
    pub fn place(&self, span: Range<usize>) -> Place {
        Place::in_text(&self.text, span)
    }

    /// The place of the value of `key`, or else of the table.
    pub fn of(&self, key: &str) -> Place {
        self.place(self.values.iter().find(|value| value.0 == key).map_or(self.span.clone(), |value| value.1.clone()))
    }

    /// The key of this table that `error` names as a flag, if there is one.
    pub fn named_by(&self, error: &Error) -> Option<&str> {
        let mut flags = error.message().split("`--").skip(1).filter_map(|rest| rest.split(['`', ' ']).next());
        flags.find_map(|flag| self.values.iter().map(|value| value.0.as_str()).find(|&key| key == flag))
    }

    /// Gives `error` the place of the key that it names, or else of the table, unless it has a place.
    pub fn blame(&self, error: Error) -> Error {
        let place = error.place();
        let is_placed = place.line().is_some() || place.file().is_some();
        let place = if is_placed { place.clone() } else { self.of(self.named_by(&error).unwrap_or_default()) };
        error.at(place).reworded(as_keys)
    }

    /// Moves `error` from its place within the string `content` to that of the value of `key`.
    pub fn within_string(&self, key: &str, content: &str, error: Error) -> Error {
        let exact = || {
            let span = self.values.iter().find(|value| value.0 == key)?.1.clone();
            // With escapes in it, the string is not in the file letter for letter.
            let start = span.start + self.text.get(span)?.find(content)?;
            let line: usize = content.split_inclusive('\n').take(error.place().line()? - 1).map(str::len).sum();
            let column: usize = content[line..].chars().take(error.place().column()? - 1).map(char::len_utf8).sum();
            let length = error.place().excerpt().map_or(0, |excerpt| excerpt.1.len());
            Some(self.place(start + line + column..start + line + column + length))
        };
        let place = exact().unwrap_or_else(|| self.of(key));
        error.at(place)
    }
}

/// `text` with each flag spelt as a key: `--time x` becomes `time = "x"`.
pub(crate) fn as_keys(text: &str) -> String {
    let respelt = text.split('`').enumerate().map(|(index, part)| {
        match part.strip_prefix("--").filter(|&flag| index % 2 == 1 && flag != WITHHELD) {
            None => part.to_owned(),
            Some(flag) => match flag.split_once(' ') {
                Some((key, value)) if value.parse::<f64>().is_ok() => format!("{key} = {value}"),
                Some((key, value)) => format!("{key} = \"{value}\""),
                None => flag.to_owned(),
            },
        }
    });
    respelt.collect::<Vec<_>>().join("`")
}
