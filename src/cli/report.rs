//! Errors and warnings, as they look on standard error.

use std::io::Write;

use crate::{Error, Warnings};

pub(super) fn error(error: &Error) {
    let _ = writeln!(std::io::stderr(), "error: {error}");
}

pub(super) fn warnings(warnings: &Warnings) {
    for warning in warnings {
        let _ = writeln!(std::io::stderr(), "{}: {warning}", if warning.is_note() { "note" } else { "warning" });
    }
}
