//! The command line: a file for each command, which parses, calls the library and prints.

mod accept;
mod args;
mod check;
mod diff;
mod edit;
mod flatten;
mod font;
mod help;
mod info;
mod input;
mod manual;
mod mdbook;
mod mesh;
mod output;
mod path;
mod progress;
mod render;
mod report;
mod review;
mod sample;
mod schema;
mod serve;
mod text;
mod wildcards;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Arg, ArgMatches, Command};

use crate::{Result, Warnings};

/// How a command ended, short of an error that stopped it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Done = 0,
    /// A comparison failed.
    Differs = 1,
    /// Some input was bad, and has been reported.
    Failed = 2,
}

/// A command's definition, and the function that runs it.
type Subcommand = (fn() -> Command, fn(&ArgMatches, &mut Warnings) -> Result<Status>);

const COMMANDS: &[Subcommand] = &[
    (path::command, path::run),
    (render::command, render::run),
    (flatten::command, flatten::run),
    (sample::command, sample::run),
    (info::command, info::run),
    (mesh::command, mesh::run),
    (text::command, text::run),
    (font::command, font::run),
    (diff::command, diff::run),
    (check::command, check::run),
    (review::command, review::run),
    (accept::command, accept::run),
    (edit::command, edit::run),
    (mdbook::command, mdbook::run),
    (schema::command, schema::run),
    (manual::completions_command, manual::completions),
    (manual::man_command, manual::man),
];

/// The whole interface, from which come parsing, help, completions and the man page.
fn command() -> Command {
    let threads = Arg::new("threads")
        .long("threads")
        .value_name("N")
        .value_parser(clap::value_parser!(u16).range(1..=1024))
        .global(true)
        .help_heading("General")
        .help("How many threads to use; it never changes the result. Default: one for each core");
    Command::new("fairline")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Splines, paths and font outlines as cubic Béziers: convert, measure, draw and test them")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .max_term_width(110)
        .arg(threads)
        .after_help(help::examples(&[
            "fairline path points.csv --fit 800x500",
            "fairline render points.csv --axes -o chart.png",
            "fairline render -h",
        ]))
        .subcommands(COMMANDS.iter().map(|(define, _)| define()))
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os()))
}

/// Runs the command of `arguments`, whose first is the program's name, and gives its exit status. It may end the process.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    let interface = if arguments.iter().any(|word| word == "-h") { help::brief(command()) } else { command() };
    let matches = interface.get_matches_from(arguments);
    if let Some(&threads) = matches.get_one::<u16>("threads") {
        // This fails only if the pool exists already, and then any number of threads gives the same result.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
    }
    let chosen = matches.subcommand().and_then(|(name, matches)| {
        Some((COMMANDS.iter().find(|(define, _)| define().get_name() == name)?.1, matches))
    });
    crate::svg::capture_log();
    let (mut warnings, watch) = (Warnings::new(), progress::watch());
    let outcome = chosen.map_or(Ok(Status::Failed), |(run, matches)| run(matches, &mut warnings));
    drop(watch);
    report::warnings(&warnings);
    let status = outcome.unwrap_or_else(|error| {
        report::error(&error);
        Status::Failed
    });
    status as u8
}
