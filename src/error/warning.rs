//! Things worth telling the user that do not stop the work. They are data: the library never prints.

use std::fmt;

use super::{Error, Place, Result, describe};

/// Something that was dropped, substituted or assumed.
#[derive(Clone, Debug, PartialEq)]
pub struct Warning {
    /// Warnings of one topic are alike, so only the first is kept.
    topic: String,
    message: String,
    help: Option<String>,
    place: Place,
    count: usize,
    is_note: bool,
}

impl Warning {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        let message = message.into();
        Self { topic: message.clone(), message, help: None, place: Place::default(), count: 1, is_note: false }
    }

    /// A remark on a choice that was made, where nothing is amiss.
    pub(crate) fn note(message: impl Into<String>) -> Self {
        Self { is_note: true, ..Self::new(message) }
    }

    /// Marks this as like all others of the topic, even where their messages differ.
    pub(crate) fn about(self, topic: &str) -> Self {
        Self { topic: topic.to_owned(), ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// The same warning with its message and its help passed through `reword`.
    #[cfg(feature = "figure")]
    pub(crate) fn reworded(self, reword: impl Fn(&str) -> String) -> Self {
        Self { message: reword(&self.message), help: self.help.as_deref().map(&reword), ..self }
    }

    #[cfg(feature = "svg")]
    pub(crate) fn in_file(mut self, name: impl fmt::Display) -> Self {
        self.place.name_file(name);
        self
    }

    /// What happened, the first time it did.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Where it first happened.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// How many like warnings this one stands for.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Whether this only reports a choice that was made, such as which columns were read.
    pub fn is_note(&self) -> bool {
        self.is_note
    }

    /// The message with its count.
    pub(crate) fn headline(&self) -> String {
        match self.count {
            1 => self.message.clone(),
            count => format!("{} ({count} times)", self.message),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, &self.headline(), &self.place, self.help())
    }
}

/// Collects the [`Warning`]s of a piece of work. Like ones become one, with a count.
///
/// ```
/// use fairline::{Warnings, formula::Plotter};
///
/// let mut warnings = Warnings::new();
/// Plotter::new().function(f64::sqrt, -2.0..=-1.0, &mut warnings)?;
/// assert!(warnings.iter().any(|warning| warning.message().contains("nothing to draw")));
/// // To be strict, make an error of them.
/// assert!(warnings.deny().is_err());
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Warnings(Vec<Warning>);

/// Past this many different warnings, further ones are only counted.
const MOST_KEPT: usize = 100;

impl Warnings {
    /// An empty collection.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn push(&mut self, mut warning: Warning) {
        let position = |list: &[Warning], new: &Warning| {
            list.iter().position(|old| old.topic == new.topic && old.place.file() == new.place.file())
        };
        if self.0.len() >= MOST_KEPT && position(&self.0, &warning).is_none() {
            warning = Warning { count: warning.count, ..Warning::new("further warnings are not shown") };
        }
        match position(&self.0, &warning) {
            Some(index) => self.0[index].count += warning.count,
            None => self.0.push(warning),
        }
    }

    /// Takes over the warnings that arose in the file `name`.
    #[cfg(feature = "svg")]
    pub(crate) fn absorb(&mut self, other: Self, name: impl fmt::Display) {
        self.extend(other.0.into_iter().map(|warning| warning.in_file(&name)));
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The warnings, in the order in which they first arose.
    pub fn iter(&self) -> std::slice::Iter<'_, Warning> {
        self.0.iter()
    }

    /// Turns the first warning into an error, as `--strict` does. Notes pass.
    pub fn deny(&self) -> Result<()> {
        let Some(first) = self.iter().find(|warning| !warning.is_note) else { return Ok(()) };
        let help = first.help().unwrap_or("without `--strict` this is only a warning");
        Err(Error::input(first.headline()).at(first.place.clone()).with_help(help))
    }
}

impl Extend<Warning> for Warnings {
    fn extend<I: IntoIterator<Item = Warning>>(&mut self, warnings: I) {
        warnings.into_iter().for_each(|warning| self.push(warning));
    }
}

impl IntoIterator for Warnings {
    type Item = Warning;
    type IntoIter = std::vec::IntoIter<Warning>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Warnings {
    type Item = &'a Warning;
    type IntoIter = std::slice::Iter<'a, Warning>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn like_warnings_become_one_with_a_count() {
        let mut warnings = Warnings::new();
        warnings.extend((0..3).map(|row| Warning::new(format!("row {row} is odd")).about("odd")));
        warnings.push(Warning::new("something else"));
        let lines: Vec<_> = warnings.iter().map(Warning::to_string).collect();
        assert_eq!(lines, ["row 0 is odd (3 times)", "something else"]);
    }

    #[test]
    fn only_warnings_are_denied() {
        let mut warnings = Warnings::new();
        warnings.push(Warning::note("a choice"));
        assert!(warnings.deny().is_ok());
        warnings.push(Warning::new("a loss"));
        assert_eq!(warnings.deny().unwrap_err().message(), "a loss");
    }
}
