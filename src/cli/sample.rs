//! `fairline sample`.

use clap::{ArgMatches, Command};

use super::{Status, args, input};
use crate::measure::SampleOptions;
use crate::{Result, Warnings};

pub(super) fn command() -> Command {
    Command::new("sample")
        .about("Prints points along the curve as CSV, with their tangents and curvature")
        .arg(args::output("Writes to this file in place of standard output"))
        .args(args::flags::<SampleOptions>("Where to sample"))
        .args(input::geometry_arguments())
        .after_help(args::examples(&[
            "fairline sample points.csv --count 50",
            "fairline sample readings.csv --basis pchip --at-x 2.5,7",
        ]))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let source = input::with_geometry(input::source(matches)?, matches)?;
    let listing = source.samples(&args::read(matches)?, warnings)?;
    input::deliver(&listing, matches, warnings)
}
