//! An error in the text of a formula.

use std::ops::Range;

use crate::{Error, Place};

/// An error, and the bytes of the formula that are at fault, for a caller that knows where the formula is in a file.
#[derive(Clone, Debug)]
pub(crate) struct ParseError {
    pub error: Error,
    pub span: Range<usize>,
}

impl ParseError {
    pub(super) fn new(message: impl Into<String>, span: Range<usize>) -> Self {
        Self { error: Error::input(message), span }
    }

    pub(super) fn with_help(self, help: impl Into<String>) -> Self {
        Self { error: self.error.with_help(help), ..self }
    }

    /// The error with its place, where the formula is all of `text`.
    pub(super) fn placed_in(self, text: &str) -> Error {
        self.error.at(Place::in_text(text, self.span))
    }
}
