//! One definition for each option, which serves as the flag, the figure key and the Rust setter.
//!
//! [`options!`] declares a struct of options. From its [`Key`]s the command line makes flags and help, and figure
//! files make keys, their schema and their reference. Both hand values over as text, to [`Options::set`]. Builds with
//! neither leave that half out.

mod macros;
mod setting;

pub(crate) use macros::{choices, options, setter};
pub(crate) use setting::{Kind, Setting, finite, positive, within};

use crate::{Error, Result};

/// What the outside world sees of one option.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key {
    pub field: &'static str,
    /// The stand-in for the value in help, such as `COL`.
    #[cfg(feature = "figure")]
    pub hint: &'static str,
    #[cfg(feature = "figure")]
    pub doc: &'static str,
    #[cfg(feature = "figure")]
    pub kind: Kind,
}

impl Key {
    /// The flag without its dashes, which is also the figure key.
    pub fn name(&self) -> String {
        self.field.replace('_', "-")
    }

    /// Whether `name` is its [`Self::name`].
    #[cfg(any(feature = "figure", test))]
    pub fn is_called(&self, name: &str) -> bool {
        self.field.len() == name.len()
            && self.field.bytes().map(|it| if it == b'_' { b'-' } else { it }).eq(name.bytes())
    }

    /// Whether it is a bare number of pixels, or a list of them. Its text may have a unit all the same.
    #[cfg(feature = "figure")]
    pub fn is_in_pixels(&self) -> bool {
        matches!(self.hint, "PX" | "ON,OFF")
    }

    /// The doc comment as one line.
    #[cfg(feature = "figure")]
    pub fn help(&self) -> String {
        self.doc.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// A struct declared with [`options!`].
pub(crate) trait Options: Default {
    const KEYS: &'static [Key];

    /// Sets the option called `name` from its text. A list grows with each call.
    #[cfg(any(feature = "figure", test))]
    fn set(&mut self, name: &str, text: &str) -> Result<()>;

    /// The names of the options that have been set.
    fn given(&self) -> Vec<String>;

    /// These options, with those of `defaults` wherever none is set.
    #[cfg(feature = "figure")]
    fn or(self, defaults: &Self) -> Self;

    /// Refuses every option that is set but not `allowed`. `subject` is what it does not apply to.
    fn allow_only(&self, allowed: &[&str], subject: &str) -> Result<()> {
        allow_only(self.given(), allowed, subject)
    }
}

fn allow_only(given: Vec<String>, allowed: &[&str], subject: &str) -> Result<()> {
    let Some(name) = given.into_iter().find(|name| !allowed.contains(&name.as_str())) else { return Ok(()) };
    let error = Error::usage(format!("`--{name}` does not apply to {subject}"));
    Err(match allowed {
        [] => error.with_help("leave it out"),
        _ => error.with_help(format!(
            "leave it out; {subject} takes {}",
            crate::error::listed(allowed.iter().map(|name| format!("--{name}")))
        )),
    })
}

/// The names of those `keys` that `are_set`.
pub(crate) fn names_of(keys: &[Key], are_set: &[bool]) -> Vec<String> {
    keys.iter().zip(are_set).filter(|(_, is_set)| **is_set).map(|(key, _)| key.name()).collect()
}

/// Where the value of an option is kept.
#[cfg(any(feature = "figure", test))]
pub(crate) trait Slot {
    fn take_text(&mut self, text: &str) -> Result<()>;
}

#[cfg(any(feature = "figure", test))]
impl<T: Setting> Slot for Option<T> {
    fn take_text(&mut self, text: &str) -> Result<()> {
        let value = T::parse(text)?;
        *self = Some(match self.take() {
            Some(earlier) => earlier.followed_by(value),
            None => value,
        });
        Ok(())
    }
}

/// Parses the text of the option `name` into the one of `slots` that has its key.
#[cfg(any(feature = "figure", test))]
pub(crate) fn set(keys: &[Key], slots: &mut [&mut dyn Slot], name: &str, text: &str) -> Result<()> {
    match keys.iter().position(|key| key.field == name || key.is_called(name)) {
        Some(index) => store(slots[index], name, text),
        None => Err(Error::usage(format!("there is no option `{name}`"))),
    }
}

/// Parses the text of the option `name` into its slot.
#[cfg(any(feature = "figure", test))]
pub(crate) fn store(slot: &mut dyn Slot, name: &str, text: &str) -> Result<()> {
    slot.take_text(text).map_err(|error| {
        let named = Error::usage(format!("bad value for `--{name}`: {}", error.message()));
        error.help().into_iter().fold(named, Error::with_help)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    choices! {
        /// A side.
        pub enum Side {
            /// Left.
            Left = "left",
            /// Right.
            Right = "right",
        }
    }

    options! {
        /// A sample.
        pub struct Sample {
            /// How wide.
            line_width: f64 = "W",
            /// Which sides.
            sides[into]: Vec<Side> = "SIDE",
        }
    }

    #[test]
    fn text_and_setters_give_the_same_options() {
        let mut parsed = Sample::default();
        for (name, text) in [("line-width", "-1.5"), ("sides", "left, right"), ("sides", "left")] {
            parsed.set(name, text).unwrap();
        }
        assert_eq!(parsed, Sample::new().line_width(-1.5).sides([Side::Left, Side::Right, Side::Left]));
        assert_eq!(parsed.given(), ["line-width", "sides"]);
    }

    #[test]
    fn a_bad_value_names_its_option_and_the_choices() {
        let error = Sample::default().set("sides", "lfet").unwrap_err();
        assert!(error.message().contains("`--sides`"));
        assert!(error.help().unwrap().contains("did you mean `left`"));
    }

    #[test]
    fn an_option_that_does_not_apply_is_refused() {
        let options = Sample::new().line_width(1.0);
        assert!(options.allow_only(&["line-width"], "this").is_ok());
        assert_eq!(
            options.allow_only(&["sides"], "this").unwrap_err().message(),
            "`--line-width` does not apply to this"
        );
    }
}
