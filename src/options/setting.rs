//! The types that an option's value can have, and how each is read from text.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use kurbo::{Cap, Join, Rect};

use crate::error::ascii_suggestion;
use crate::float::Float;
use crate::{Error, Result};

/// The shape of a value, for help, completion and schemas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// On or off: a flag that takes no value.
    Switch,
    Number,
    Integer,
    /// A number, or a word such as `full`.
    NumberOrText,
    /// A number, or a percentage.
    #[cfg(feature = "shape")]
    NumberOrShare,
    Text,
    Path,
    Choice(&'static [&'static str]),
    /// A fixed count of numbers, with commas between them.
    Numbers(usize),
    /// Lists or tables within each other, which only a figure file can hold.
    #[cfg(feature = "figure")]
    Nested,
    /// Any number of values: the flag may be repeated.
    List(&'static Kind),
}

impl Kind {
    /// The index of the choice called `text`.
    pub fn choose(self, text: &str) -> Result<usize> {
        let names = if let Self::Choice(names) = self { names } else { &[] };
        let found = names.iter().position(|name| name.eq_ignore_ascii_case(text.trim()));
        found.ok_or_else(|| Error::usage(format!("`{text}` is not known")).with_help(ascii_suggestion(text, names)))
    }
}

/// A type that an option can have.
pub(crate) trait Setting: Sized {
    const KIND: Kind;
    /// Whether one value never holds a comma, so that commas can part a list of them.
    const COMMA_FREE: bool = !matches!(Self::KIND, Kind::Text | Kind::Path | Kind::Numbers(_) | Kind::List(_));

    fn parse(text: &str) -> Result<Self>;

    /// What is left when the option is given twice.
    #[cfg(any(feature = "figure", test))]
    fn followed_by(self, later: Self) -> Self {
        later
    }
}

impl Setting for bool {
    const KIND: Kind = Kind::Switch;

    fn parse(text: &str) -> Result<Self> {
        Kind::Choice(&["false", "true"]).choose(text).map(|index| index == 1)
    }
}

/// A finite number, or a fraction such as `1/6`.
impl Setting for f64 {
    const KIND: Kind = Kind::Number;

    fn parse(text: &str) -> Result<Self> {
        let number = |text: &str| Float::parse(&text.trim().replace('−', "-"));
        let value = match text.split_once('/') {
            Some((above, below)) => number(above).zip(number(below)).map(|(above, below)| above / below),
            None => number(text),
        };
        value.filter(|value| value.is_finite()).ok_or_else(|| Error::usage(format!("`{text}` is not a finite number")))
    }
}

macro_rules! whole_number_settings {
    ($($type:ty),*) => {$(
        impl Setting for $type {
            const KIND: Kind = Kind::Integer;

            fn parse(text: &str) -> Result<Self> {
                text.trim().parse().map_err(|cause: std::num::ParseIntError| match cause.kind() {
                    std::num::IntErrorKind::PosOverflow => Error::usage(format!("{text} is too large: the limit is {}", Self::MAX)),
                    _ => Error::usage(format!("`{text}` is not a whole number of 0 or more")),
                })
            }
        }
    )*};
}
whole_number_settings!(u8, u16, u32, usize);

impl Setting for String {
    const KIND: Kind = Kind::Text;

    fn parse(text: &str) -> Result<Self> {
        Ok(text.to_owned())
    }
}

impl Setting for PathBuf {
    const KIND: Kind = Kind::Path;

    fn parse(text: &str) -> Result<Self> {
        Ok(text.into())
    }
}

impl<T: Setting> Setting for Vec<T> {
    const KIND: Kind = Kind::List(&T::KIND);

    fn parse(text: &str) -> Result<Self> {
        if T::COMMA_FREE { text.split(',').map(T::parse).collect() } else { Ok(vec![T::parse(text)?]) }
    }

    #[cfg(any(feature = "figure", test))]
    fn followed_by(mut self, later: Self) -> Self {
        self.extend(later);
        self
    }
}

impl<const N: usize> Setting for [f64; N] {
    const KIND: Kind = Kind::Numbers(N);

    fn parse(text: &str) -> Result<Self> {
        let wrong_count = |numbers: Vec<f64>| {
            Error::usage(format!("it takes {N} numbers with commas between them, not {}", numbers.len()))
        };
        Vec::<f64>::parse(text)?.try_into().map_err(wrong_count)
    }
}

impl Setting for Rect {
    const KIND: Kind = Kind::Numbers(4);

    fn parse(text: &str) -> Result<Self> {
        <[f64; 4]>::parse(text).map(|[x0, y0, x1, y1]| Self::new(x0, y0, x1, y1))
    }
}

impl Setting for Cap {
    const KIND: Kind = Kind::Choice(&["round", "butt", "square"]);

    fn parse(text: &str) -> Result<Self> {
        Self::KIND.choose(text).map(|index| [Self::Round, Self::Butt, Self::Square][index])
    }
}

impl Setting for Join {
    const KIND: Kind = Kind::Choice(&["round", "miter", "bevel"]);

    fn parse(text: &str) -> Result<Self> {
        Self::KIND.choose(text).map(|index| [Self::Round, Self::Miter, Self::Bevel][index])
    }
}

/// Refuses a value of the option `name` that is infinite or not a number.
pub(crate) fn finite(name: &str, value: f64) -> Result<f64> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Error::usage(format!("`--{name}` must be a finite number, not {}", Float(value))))
    }
}

/// Refuses a value of the option `name` that is not above zero.
pub(crate) fn positive(name: &str, value: f64) -> Result<f64> {
    if finite(name, value)? > 0.0 {
        Ok(value)
    } else {
        Err(Error::usage(format!("`--{name}` must be more than 0, not {}", Float(value))))
    }
}

/// Refuses a value of the option `name` that is outside `range`.
pub(crate) fn within(name: &str, value: f64, range: RangeInclusive<f64>) -> Result<f64> {
    if range.contains(&value) {
        return Ok(value);
    }
    let [least, most, value] = [*range.start(), *range.end(), value].map(Float);
    Err(Error::usage(format!("`--{name}` must be at least {least} and at most {most}, not {value}")))
}
