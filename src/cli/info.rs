//! `fairline info`.

use clap::{ArgMatches, Command};

use super::{Status, args, input, output};
use crate::flags::Flags;
use crate::source::InfoOptions;
use crate::{Result, Warnings};

pub(super) fn command() -> Command {
    Command::new("info")
        .about("Prints the length, bounds, area and continuity of the curve")
        .arg(args::output("Writes to this file in place of standard output"))
        .args(args::flags::<InfoOptions>("Output"))
        .args(input::geometry_arguments())
        .after_help(args::examples(&[
            "fairline info points.csv --basis natural",
            "fairline info --d 'M0 0C1 1 -1 2 0 3' --json --coefficients",
        ]))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let source = input::with_geometry(input::source(matches)?, matches)?;
    let options: InfoOptions = matches.read()?;
    let options = if output::extension(matches) == "json" { options.json(true) } else { options };
    let listing = source.info(&options, warnings)?;
    input::deliver(&listing, matches, warnings)
}
