//! `fairline check`.

use std::path::{Path, PathBuf};

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command};

use super::{Status, args, help, input, output, progress, render, report};
use crate::check::{CheckOptions, Checker, Entry, Report, ReportOptions};
use crate::flags::Flags;
use crate::golden::CompareOptions;
use crate::source::RenderOptions;
use crate::{Result, Warnings};

/// Those flags of `render` that suit a whole folder. The rest belong in a figure file.
const PICTURE_FLAGS: [&str; 6] = ["width", "height", "scale", "background", "theme", "engine"];

const NOTE: &str = "SOURCES/a/b.csv (or .tsv, .json, .jsonl, .toml, .svg, .svgz, .png) is compared with DIR/a/b.png, \
    and any other image such as b.jpg with DIR/a/b.jpg.png. A missing, changed or obsolete golden gives exit status \
    1, and a file that cannot be used gives 2.";

const EVERYDAY: &[&str] =
    &["golden", "update", "prune", "filter", "report", "artifacts", "threshold", "allow", "ignore", "json"];

pub(super) fn command() -> Command {
    let command = Command::new("check")
        .about("Draws a folder of sources, and compares them with their goldens")
        .args(suite_arguments())
        .args(args::flags::<CheckOptions>("Goldens"))
        .after_help(help::note_and_examples(
            NOTE,
            &[
                "fairline check figures --golden golden --report report.html",
                "fairline check figures --golden golden --update --prune",
            ],
        ));
    help::everyday(with_checker_flags(command), EVERYDAY)
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let (sources, golden) = (path(matches, "sources"), path(matches, "golden"));
    let mut checker = checker(matches)?;
    checker.flags = flags_to_repeat(matches);
    let results = checker.check(sources, golden, &matches.read()?, warnings)?;
    print(matches, &results, || results.to_json(), || results.to_string())
}

/// The flags that were given and decide what a golden is, so that another run can make the same ones.
fn flags_to_repeat(matches: &ArgMatches) -> Vec<String> {
    let chosen = args::flags::<CheckOptions>("").filter(|flag| ["exclude", "rules"].contains(&flag.get_id().as_str()));
    let mut words = Vec::new();
    for flag in with_comparison_flags(Command::new("check").args(chosen)).get_arguments() {
        let (id, name) = (flag.get_id().as_str(), flag.get_long().unwrap_or_default());
        match matches.get_raw(id).filter(|_| matches.value_source(id) == Some(ValueSource::CommandLine)) {
            Some(values) if flag.get_action().takes_values() => {
                words.extend(values.map(|value| format!("--{name}={}", value.display())))
            }
            Some(_) => words.push(format!("--{name}")),
            None => {}
        }
    }
    words
}

pub(super) fn suite_arguments() -> [Arg; 2] {
    [args::path("sources", "SOURCES", "The folder of drawings and images to test").required(true), golden_flag()]
}

pub(super) fn golden_flag() -> Arg {
    args::path("golden", "DIR", "The folder of golden images").long("golden").required(true)
}

/// Adds the flags that `check` and `diff` share.
pub(super) fn with_checker_flags(command: Command) -> Command {
    let json = args::switch("json", "Prints the results as JSON").help_heading("Reports");
    with_comparison_flags(command.args(args::flags::<ReportOptions>("Reports")).arg(json))
}

/// Adds the flags that say how files are drawn and compared.
pub(super) fn with_comparison_flags(command: Command) -> Command {
    let is_offered = |flag: &Arg| PICTURE_FLAGS.contains(&flag.get_id().as_str());
    command
        .args(args::flags::<CompareOptions>("Comparing pixels"))
        .args(render::picture_flags().filter(is_offered))
        .args(input::reading_flags())
}

pub(super) fn checker(matches: &ArgMatches) -> Result<Checker> {
    let picture = RenderOptions::new().figure(matches.read()?);
    Ok(Checker::new()
        .comparison(matches.read()?)
        .reports(matches.read()?)
        .render(matches.chosen("engine")?.into_iter().fold(picture, RenderOptions::engine))
        .table(matches.read()?)
        .spline(matches.read()?)
        .document(matches.read()?)
        .strict(matches.get_flag("strict"))
        .progress(|_, total| progress::advance("files", total)))
}

/// The value of a required argument.
pub(super) fn path<'a>(matches: &'a ArgMatches, id: &str) -> &'a Path {
    matches.get_one::<PathBuf>(id).map_or(Path::new(""), PathBuf::as_path)
}

/// Prints the results in one of their two forms, and says how the command ends.
pub(super) fn print(
    matches: &ArgMatches,
    results: &Report,
    json: impl FnOnce() -> String,
    text: impl FnOnce() -> String,
) -> Result<Status> {
    let errors = results.entries().iter().filter_map(Entry::error).inspect(|error| report::error(error)).count();
    output::print(
        &(if matches!(matches.try_get_one("json"), Ok(Some(true))) { json() } else { report::harmless(&text()) }
            + "\n"),
    )?;
    Ok(match errors {
        0 if results.is_match() => Status::Done,
        0 => Status::Differs,
        _ => Status::Failed,
    })
}
