//! `fairline path`.

use clap::{ArgMatches, Command};

use super::{Status, args, help, input};
use crate::source::PathOptions;
use crate::{Result, Warnings};

const EVERYDAY: &[&str] = &["output", "d", "basis", "closed", "x", "y", "fit", "digits", "tolerance", "format"];

pub(super) fn command() -> Command {
    let command = Command::new("path")
        .about("Prints the input as cubic Béziers: SVG path data by default")
        .arg(args::output("Writes to this file in place of standard output"))
        .args(args::flags::<PathOptions>("Output"))
        .args(input::shape_flags())
        .args(input::geometry_arguments())
        .after_help(help::examples(&[
            "fairline path points.csv --fit 800x500 --digits 1",
            "fairline path --d 'M0 0C30 90 70 -60 100 20' --outline 8",
            "fairline path icon.svg --ink -o filled.svg",
        ]));
    help::everyday(command, EVERYDAY)
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let source = input::with_geometry(input::source(matches)?, matches)?;
    input::deliver_path(source, matches, warnings)
}
