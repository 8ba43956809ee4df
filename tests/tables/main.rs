//! Point tables are read as people save them, or refused with the cause.
#![cfg(feature = "table")]

mod columns;
mod dates;
mod dialects;
mod json;
mod layouts;
mod refusals;
mod round_trip;
mod routes;
mod series;
#[cfg(feature = "spreadsheet")]
mod spreadsheets;

use fairline::table::{Series, Table, TableOptions};
use fairline::{Error, Warnings};

fn read(text: impl AsRef<[u8]>, options: &TableOptions) -> Result<Table, Error> {
    Table::read(text.as_ref(), options, &[], &mut Warnings::new())
}

/// The coordinates of each run.
fn runs(table: &Table) -> Vec<&[f64]> {
    table.series().iter().flat_map(Series::runs).map(|run| run.coordinates()).collect()
}

/// Checks that each text is one run with these coordinates.
#[track_caller]
fn assert_all_read_as(texts: &[&str], options: &TableOptions, coordinates: &[f64]) {
    let is_wrong = |text: &&&str| !read(text, options).is_ok_and(|table| runs(&table) == [coordinates]);
    let outcome = |text| format!("{text:?}: {:?}", read(text, options).as_ref().map(runs).map_err(Error::message));
    let wrong: Vec<String> = texts.iter().filter(is_wrong).map(outcome).collect();
    assert!(wrong.is_empty(), "not {coordinates:?}:\n{}", wrong.join("\n"));
}

/// Checks that each text is refused at its line, by a message or a help that says the words.
#[track_caller]
fn assert_all_refused(cases: &[(&str, usize, &str)]) {
    let fault = |&(text, line, words): &(&str, usize, &str)| match read(text, &TableOptions::new()) {
        Err(error) if error.place().line() == Some(line) && error.to_string().contains(words) => None,
        outcome => Some(format!("{text:?}: {:?}", outcome.as_ref().map(runs).map_err(Error::to_string))),
    };
    let wrong: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// What is said about a table that is read.
fn remarks(text: impl AsRef<[u8]>) -> String {
    remarks_with(text, &TableOptions::new())
}

fn remarks_with(text: impl AsRef<[u8]>, options: &TableOptions) -> String {
    let mut warnings = Warnings::new();
    Table::read(text.as_ref(), options, &[], &mut warnings).unwrap();
    warnings.iter().map(ToString::to_string).collect()
}
