//! How each language spells an option.

use crate::float::Float;
use crate::options::Key;

/// The language of a package.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// `xScale`.
    JavaScript,
    /// `x_scale`, and `lambda_` for a reserved word.
    Python,
}

impl Language {
    pub(super) fn name_of(self, key: &Key) -> String {
        match self {
            Self::Python if ["lambda", "from", "in", "as", "class"].contains(&key.field) => format!("{}_", key.field),
            Self::Python => key.field.to_owned(),
            Self::JavaScript => {
                let (mut name, mut starts_word) = (String::new(), false);
                for letter in key.field.chars() {
                    if letter != '_' {
                        name.push(if starts_word { letter.to_ascii_uppercase() } else { letter });
                    }
                    starts_word = letter == '_';
                }
                name
            }
        }
    }

    /// `text`, with the flags that stand between backticks spelt as options. Only those among `keys` are touched.
    pub(super) fn reworded(self, text: &str, keys: &[&Key]) -> String {
        let mut whole = String::new();
        for (index, part) in text.split('`').enumerate() {
            let options = if index % 2 == 1 { self.options(part, keys) } else { None };
            whole += if index > 0 { "`" } else { "" };
            whole += options.as_deref().unwrap_or(part);
        }
        whole
    }

    /// Flags and perhaps their values, such as `--basis monotone --sort`, as options.
    fn options(self, flags: &str, keys: &[&Key]) -> Option<String> {
        let (mut words, mut options) = (flags.split(' ').peekable(), String::new());
        while let Some(flag) = words.next() {
            let name = flag.strip_prefix("--")?;
            options += if options.is_empty() { "" } else { ", " };
            options += &self.name_of(keys.iter().find(|key| key.is_called(name))?);
            let mut value = String::new();
            while let Some(word) = words.next_if(|word| !word.starts_with("--")) {
                value += if value.is_empty() { "" } else { " " };
                value += word;
            }
            if !value.is_empty() {
                let is_stand_in = value.bytes().all(|letter| letter.is_ascii_uppercase());
                let quote = if is_stand_in || Float::parse(&value).is_some_and(f64::is_finite) { "" } else { "\"" };
                options += &format!("{}{quote}{value}{quote}", if self == Self::Python { "=" } else { ": " });
            }
        }
        Some(options)
    }
}
