//! Flags made from the library's options, and options read back from flags.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint};

use crate::figure::file::{is_date, seconds};
use crate::options::{Key, Kind, Options, Setting, store};
use crate::scene::{Length, Unit};
use crate::{Error, Result};

/// A flag for each option of `T`, listed in the help under `heading`.
pub(super) fn flags<T: Options>(heading: &'static str) -> impl Iterator<Item = Arg> {
    T::KEYS.iter().map(move |key| flag(key).help_heading(heading))
}

fn flag(key: &Key) -> Arg {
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

/// The options of `T` that were given as flags. A command may offer only some of them.
pub(super) fn read<T: Options>(matches: &ArgMatches) -> Result<T> {
    let mut options = T::default();
    for key in T::KEYS {
        let name = key.name();
        if key.kind == Kind::Switch {
            if let Ok(Some(true)) = matches.try_get_one::<bool>(&name) {
                options.set(&name, "true")?;
            }
        } else if let Ok(Some(values)) = matches.try_get_many::<String>(&name) {
            values
                .into_iter()
                .try_for_each(|value| options.set(&name, &without_units(key, &without_dates(&name, value), matches)))?;
        }
    }
    Ok(options)
}

/// The flags whose values are lengths in the coordinates.
const LENGTHS: [&str; 12] = [
    "size",
    "letter-spacing",
    "wrap",
    "fit",
    "trim",
    "round-corners",
    "parallel",
    "outline",
    "offset",
    "simplify",
    "step",
    "tolerance",
];

/// The value of a flag, with any length that has a unit as a bare number: of pixels, or of what `--units` says.
fn without_units(key: &Key, value: &str, matches: &ArgMatches) -> String {
    let units = matches.try_get_one::<String>("units").ok().flatten().and_then(|unit| unit.parse().ok());
    match key.name().as_str() {
        _ if key.is_in_pixels() => Length::all_as(value, Unit::Px),
        "fit" if Length::with_unit(value.rsplit(['x', '×']).next().unwrap_or_default()).is_some() => {
            Length::all_as(&value.replacen(['x', '×'], ",", 1), units.unwrap_or_default())
        }
        name if LENGTHS.contains(&name) => Length::all_as(value, units.unwrap_or_default()),
        _ => value.to_owned(),
    }
}

/// The value of the flag `name`, with any dates among its coordinates, or a span of time, as seconds.
fn without_dates(name: &str, value: &str) -> String {
    let units = [("s", 1.0), ("min", 60.0), ("h", 3600.0), ("d", 86_400.0), ("w", 604_800.0)];
    let span = |&(unit, seconds): &(&str, f64)| Some(value.strip_suffix(unit)?.trim().parse::<f64>().ok()? * seconds);
    if let Some(seconds) = units.iter().find_map(span).filter(|_| name == "step-x") {
        return seconds.to_string();
    }
    let has_coordinates = ["view", "at-x", "at-y", "nearest", "fill-to", "knots", "x-ticks", "y-ticks"].contains(&name);
    let as_seconds = |part: &str| Some(part.trim()).filter(|part| has_coordinates && is_date(part)).and_then(seconds);
    let parts = value.split(',').map(|part| as_seconds(part).map_or(part.to_owned(), |seconds| seconds.to_string()));
    parts.collect::<Vec<_>>().join(",")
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

/// The value of a flag that is no field of any options. The command need not have it.
pub(super) fn chosen<T: Setting>(matches: &ArgMatches, name: &str) -> Result<Option<T>> {
    let mut value = None;
    matches.try_get_one::<String>(name).ok().flatten().map_or(Ok(()), |text| store(&mut value, name, text))?;
    Ok(value)
}

/// The `-o` flag.
pub(super) fn output(help: &'static str) -> Arg {
    path("output", "FILE", help).short('o').long("output")
}

/// The closing part of a command's help.
pub(super) fn examples(lines: &[&str]) -> String {
    lines.iter().fold("Examples:".to_owned(), |text, line| format!("{text}\n  {line}"))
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
