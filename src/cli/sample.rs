//! `fairline sample`.

use clap::{ArgMatches, Command};

use super::{Status, args, help, input};
use crate::flags::Flags;
use crate::measure::SampleOptions;
use crate::{Result, Warnings};

const EVERYDAY: &[&str] = &["output", "d", "count", "step", "at-x", "at-length", "basis", "x", "y"];

pub(super) fn command() -> Command {
    let crossings = "A sample wherever the curve meets that of this input, or this path data";
    let command = Command::new("sample")
        .about("Prints points along the curve as CSV, with their tangents and curvature")
        .arg(args::output("Writes to this file in place of standard output"))
        .args(args::flags::<SampleOptions>("Where to sample"))
        .arg(args::path("crossings", "INPUT", crossings).long("crossings").help_heading("Where to sample"))
        .args(input::geometry_arguments())
        .after_help(help::examples(&[
            "fairline sample points.csv --count 50",
            "fairline sample readings.csv --basis pchip --at-x 2.5,7",
        ]));
    help::everyday(command, EVERYDAY)
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let (mut source, options) = (input::with_geometry(input::source(matches)?, matches)?, matches.read()?);
    let listing = match input::paths(matches, "crossings").next() {
        Some(path) => {
            let other = source.lend_options(input::open_other(path)?);
            source.crossings(&other, &options, warnings)?
        }
        None => source.samples(&options, warnings)?,
    };
    input::deliver(&listing, matches, warnings)
}
