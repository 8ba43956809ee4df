//! What went wrong, where, and the way out.

mod place;
mod suggest;
mod warning;
mod wording;

use std::fmt;

pub use place::Place;
#[cfg(feature = "figure")]
pub(crate) use suggest::likeliest;
pub(crate) use suggest::{ascii_suggestion, suggestion};
pub use warning::{Warning, Warnings};
#[cfg(any(feature = "font", feature = "table"))]
pub(crate) use wording::brief;
pub(crate) use wording::{counted, grouped, listed};

/// The result of anything in fairline that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The points, path data, file or font cannot be used.
    Input,
    /// An option has a bad value, or does not apply.
    Usage,
    /// The request is past one of the [`limits`](crate::limits).
    Limit,
    /// A file could not be read or written.
    Io,
}

/// A failure, with its cause and, where they are known, its place and its remedy.
///
/// ```
/// let error = fairline::Curve::from_svg_path("M0 0 L10 ten").unwrap_err();
/// assert_eq!(error.place().column(), Some(10));
/// assert!(error.message().contains("number"));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    place: Place,
}

impl Error {
    /// An error of your own, for the callbacks that fairline takes.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), help: None, place: Place::default() }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// `verb` is what could not be done to the file, such as "read".
    #[cfg(any(feature = "font", feature = "bitmap"))]
    pub(crate) fn io(verb: &str, path: &std::path::Path, cause: &std::io::Error) -> Self {
        Self::new(ErrorKind::Io, format!("cannot {verb} {}: {cause}", path.display()))
    }

    /// The error that was passed through a writer inside [`std::io::Error::other`], or else as [`Self::io`].
    #[cfg(feature = "bitmap")]
    pub(crate) fn unwrap_io(verb: &str, path: &std::path::Path, cause: std::io::Error) -> Self {
        cause.downcast().unwrap_or_else(|cause| Self::io(verb, path, &cause))
    }

    /// The same error with its message and its help passed through `reword`.
    #[cfg(feature = "figure")]
    pub(crate) fn reworded(mut self, reword: impl Fn(&str) -> String) -> Self {
        (self.0.message, self.0.help) = (reword(&self.0.message), self.0.help.as_deref().map(&reword));
        self
    }

    /// The same error, saying what it arose within.
    #[cfg(feature = "font")]
    pub(crate) fn within(mut self, context: &str) -> Self {
        self.0.message = format!("in {context}: {}", self.0.message);
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Sets the place, replacing any that was known.
    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = place;
        self
    }

    /// Blames one of the points that a spline was given. A caller that knows its line then uses [`Self::at`].
    pub(crate) fn at_point(self, index: usize) -> Self {
        self.at(Place::at_point(index))
    }

    /// Names the file, unless one is named already: the innermost file is the one at fault.
    #[cfg(any(feature = "font", feature = "golden"))]
    pub(crate) fn in_file(mut self, name: impl fmt::Display) -> Self {
        self.0.place.name_file(name);
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong, without its place or remedy.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What would work instead.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// Where the fault is, as far as that is known.
    pub fn place(&self) -> &Place {
        &self.0.place
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, self.message(), self.place(), self.help())
    }
}

impl std::error::Error for Error {}

/// The layout that errors and warnings share.
fn describe(f: &mut fmt::Formatter<'_>, message: &str, place: &Place, help: Option<&str>) -> fmt::Result {
    f.write_str(message)?;
    if place.is_known() {
        write!(f, "\n --> {place}")?;
    }
    help.map_or(Ok(()), |help| write!(f, "\nhelp: {help}"))
}
