//! Flags made from the library's options, and options read back from flags.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint};

use crate::flags::Flags;
use crate::options::{Key, Kind, Options, Setting};
use crate::{Error, Result};

/// A flag for each option of `T`, listed in the help under `heading`.
pub(super) fn flags<T: Options>(heading: &'static str) -> impl Iterator<Item = Arg> {
    T::KEYS.iter().map(move |key| flag(key).help_heading(heading))
}

pub(super) fn flag(key: &Key) -> Arg {
    let arg = Arg::new(key.name()).long(key.name()).help(key.help().trim_end_matches('.').to_owned());
    let (item, action) = match key.kind {
        Kind::Switch => return arg.action(ArgAction::SetTrue),
        Kind::List(item) => (*item, ArgAction::Append),
        kind => (kind, ArgAction::Set),
    };
    let arg = arg.action(action).value_name(key.hint);
    match item {
        // `--na -999`.
        _ if key.field == "na" => arg.allow_hyphen_values(true),
        Kind::Choice(names) => arg.value_parser(Offered(names)),
        Kind::Path => arg.value_hint(ValueHint::AnyPath),
        // `-1,2` and `-1/6` are values too, though clap does not take them for negative numbers.
        Kind::Number | Kind::Integer | Kind::NumberOrText | Kind::NumberOrShare | Kind::Numbers(_) => {
            arg.allow_hyphen_values(true)
        }
        _ => arg,
    }
}

/// Shows the choices in help and completions, but leaves judging a value to the library.
#[derive(Clone)]
struct Offered(&'static [&'static str]);

impl TypedValueParser for Offered {
    type Value = String;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, value: &OsStr) -> Result<String, clap::Error> {
        Ok(value.to_string_lossy().into_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|&name| PossibleValue::new(name))))
    }
}

impl Flags for ArgMatches {
    fn values(&self, name: &str) -> Vec<&str> {
        match self.try_get_one::<bool>(name) {
            Ok(Some(true)) => vec!["true"],
            _ => self.try_get_many::<String>(name).ok().flatten().into_iter().flatten().map(String::as_str).collect(),
        }
    }
}

/// An argument that names a file or a folder.
pub(super) fn path(id: &'static str, hint: &'static str, help: &'static str) -> Arg {
    Arg::new(id).value_name(hint).value_parser(clap::value_parser!(PathBuf)).help(help)
}

/// A flag that takes no value.
pub(super) fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

/// A flag whose value is one of the choices of `T`.
pub(super) fn choice<T: Setting>(name: &'static str, help: &'static str) -> Arg {
    flag(&Key { field: name, hint: "", doc: help, kind: T::KIND }).value_name(name.to_uppercase())
}

/// The `-o` flag.
pub(super) fn output(help: &'static str) -> Arg {
    path("output", "FILE", help).short('o').long("output")
}

/// Refuses any of `flags` that was given, as it does not apply to `subject`.
pub(super) fn refuse_given(mut flags: impl Iterator<Item = Arg>, matches: &ArgMatches, subject: &str) -> Result<()> {
    match flags.find(|flag| matches.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine)) {
        Some(flag) => {
            Err(Error::usage(format!("`--{}` does not apply to {subject}", flag.get_id())).with_help("leave it out"))
        }
        None => Ok(()),
    }
}
