//! `fairline flatten`.

use clap::{ArgMatches, Command};

use super::{Status, args, help, input, output};
use crate::source::FlattenOptions;
use crate::{Result, Warnings};

const EVERYDAY: &[&str] = &["output", "d", "tolerance", "format", "digits", "basis", "x", "y"];

pub(super) fn command() -> Command {
    let command = Command::new("flatten")
        .about("Prints the input as polylines, within a proved tolerance")
        .arg(args::output("Writes to this file in place of standard output"))
        .args(args::flags::<FlattenOptions>("Output"))
        .args(input::geometry_arguments())
        .after_help(help::examples(&[
            "fairline flatten --d 'M0 0C30 90 70 -60 100 20' --tolerance 0.5",
            "fairline text Hi | fairline flatten - --format csv",
        ]));
    help::everyday(command, EVERYDAY)
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let source = input::with_geometry(input::source(matches)?, matches)?;
    let listing = source.flatten(&output::options(matches)?, warnings)?;
    input::deliver(&listing, matches, warnings)
}
