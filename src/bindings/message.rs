//! Errors and warnings, in the words of a language.

use crate::{Error, ErrorKind, Place, Warning};

/// How grave a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The call failed.
    Error(ErrorKind),
    /// Something was lost, or is in doubt.
    Warning,
    /// Something was chosen.
    Note,
}

impl Level {
    /// What the packages call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error(ErrorKind::Input) => "input",
            Self::Error(ErrorKind::Usage) => "usage",
            Self::Error(ErrorKind::Limit) => "limit",
            Self::Error(ErrorKind::Io) => "io",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    /// How grave it is.
    pub level: Level,
    /// What happened.
    pub cause: String,
    /// The remedy.
    pub help: Option<String>,
    /// Where it happened.
    pub place: Place,
}

impl Message {
    pub(super) fn of_error(error: &Error, reword: &dyn Fn(&str) -> String) -> Self {
        let (cause, help) = (reword(error.message()), error.help().map(reword));
        Self { level: Level::Error(error.kind()), cause, help, place: error.place().clone() }
    }

    pub(super) fn of_warning(warning: &Warning, reword: &dyn Fn(&str) -> String) -> Self {
        let level = if warning.is_note() { Level::Note } else { Level::Warning };
        Self {
            level,
            cause: reword(&warning.headline()),
            help: warning.help().map(reword),
            place: warning.place().clone(),
        }
    }

    /// All of it, as the command prints it.
    pub fn text(&self) -> String {
        let mut text = self.cause.clone();
        if self.place.is_known() {
            text += &format!("\n --> {}", self.place);
        }
        if let Some((line, span)) = self.place.excerpt() {
            let [lead, fault] = [0..span.start, span].map(|part| line.get(part).map_or(0, |it| it.chars().count()));
            text += &format!("\n  | {line}\n  | {}{}", " ".repeat(lead), "^".repeat(fault.max(1)));
        }
        self.help.iter().fold(text, |text, help| format!("{text}\nhelp: {help}"))
    }
}
