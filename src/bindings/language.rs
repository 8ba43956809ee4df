//! How each language spells an option.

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
                let mut words = key.field.split('_');
                let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
                words.next().map(str::to_owned).into_iter().chain(words.map(capitalised)).collect()
            }
        }
    }

    /// `text`, with the flags that stand between backticks spelt as options. Only those among `keys` are touched.
    pub(super) fn reworded(self, text: &str, keys: &[&Key]) -> String {
        let part = |(index, part): (usize, &str)| {
            let flags = part.strip_prefix("--").filter(|_| index % 2 == 1);
            let options = flags.and_then(|flags| flags.split(" --").map(|flag| self.option(flag, keys)).collect());
            options.map_or_else(|| part.to_owned(), |options: Vec<String>| options.join(", "))
        };
        text.split('`').enumerate().map(part).collect::<Vec<_>>().join("`")
    }

    /// A flag and perhaps its value, such as `basis monotone`, as an option.
    fn option(self, flag: &str, keys: &[&Key]) -> Option<String> {
        let (name, value) = flag.split_once(' ').unwrap_or((flag, ""));
        let name = self.name_of(keys.iter().find(|key| key.name() == name)?);
        let sign = if self == Self::Python { "=" } else { ": " };
        let is_stand_in = value.chars().all(|letter| letter.is_ascii_uppercase());
        Some(match value {
            "" => name,
            _ if is_stand_in || value.parse::<f64>().is_ok() => format!("{name}{sign}{value}"),
            _ => format!("{name}{sign}\"{value}\""),
        })
    }
}
