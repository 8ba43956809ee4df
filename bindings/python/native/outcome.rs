//! Doing the work without Python's lock, and handing back what comes of it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fairline::bindings::{self, Level};
use fairline::{ErrorKind, Place};
use pyo3::prelude::*;

/// The value, unless the last of the messages is an error. Python raises that, and warns of the others.
pub type Outcome<T> = (Option<T>, Vec<Message>);

#[pyclass(frozen, get_all, module = "fairline._native")]
pub struct Message {
    level: &'static str,
    text: String,
    reason: String,
    help: Option<String>,
    place: (Option<String>, Option<usize>, Option<usize>, Option<usize>),
}

#[derive(IntoPyObject)]
pub enum Output {
    Text(String),
    Bytes(Vec<u8>),
}

impl From<bindings::Output> for Output {
    fn from(output: bindings::Output) -> Self {
        match output {
            bindings::Output::Text(text) => Self::Text(text),
            bindings::Output::Bytes(bytes) => Self::Bytes(bytes),
        }
    }
}

impl From<bindings::Message> for Message {
    fn from(message: bindings::Message) -> Self {
        let place = &message.place;
        let place = (place.file().map(str::to_owned), place.line(), place.column(), place.point());
        Self { level: message.level.name(), text: message.text(), reason: message.cause, help: message.help, place }
    }
}

/// Does `work`, and gives what `convert` makes of its value.
pub fn run<T: Send, U>(
    py: Python,
    work: impl FnOnce() -> bindings::Outcome<T> + Send,
    convert: impl FnOnce(T) -> U,
) -> Outcome<U> {
    // PyO3 would raise a panic as a `BaseException`, which `except Exception` lets through.
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(work)).ok());
    let Some(bindings::Outcome { value, warnings }) = outcome else {
        let (cause, help) = ("fairline cannot cope with this input".to_owned(), Some("please report it".to_owned()));
        let message = bindings::Message { level: Level::Error(ErrorKind::Input), cause, help, place: Place::default() };
        return (None, vec![message.into()]);
    };
    let (value, error) = value.map_or_else(|error| (None, Some(*error)), |value| (Some(convert(value)), None));
    (value, warnings.into_iter().chain(error).map(Message::from).collect())
}
