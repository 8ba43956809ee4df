//! `fairline info`.

use clap::{ArgMatches, Command};

use super::{Status, args, help, input, output};
use crate::flags::Flags;
use crate::source::InfoOptions;
use crate::{Result, Warnings};

const EVERYDAY: &[&str] = &["output", "d", "json", "basis", "closed", "x", "y"];

pub(super) fn command() -> Command {
    let command = Command::new("info")
        .about("Prints the length, bounds, area and continuity of the curve")
        .arg(args::output("Writes to this file in place of standard output"))
        .args(args::flags::<InfoOptions>("Output"))
        .args(input::geometry_arguments())
        .after_help(help::examples(&[
            "fairline info points.csv --basis natural",
            "fairline info --d 'M0 0C1 1 -1 2 0 3' --json --coefficients",
        ]));
    help::everyday(command, EVERYDAY)
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let source = input::with_geometry(input::source(matches)?, matches)?;
    let options: InfoOptions = matches.read()?;
    let options = if output::extension(matches) == "json" { options.json(true) } else { options };
    let listing = source.info(&options, warnings)?;
    input::deliver(&listing, matches, warnings)
}
