//! `fairline flatten`.

use clap::{ArgMatches, Command};

use super::{Status, args, input, output};
use crate::source::FlattenOptions;
use crate::{Result, Warnings};

pub(super) fn command() -> Command {
    Command::new("flatten")
        .about("Prints the input as polylines, within a proved tolerance")
        .arg(args::output("Writes to this file in place of standard output"))
        .args(args::flags::<FlattenOptions>("Output"))
        .args(input::geometry_arguments())
        .after_help(args::examples(&[
            "fairline flatten --d 'M0 0C30 90 70 -60 100 20' --tolerance 0.5",
            "fairline text Hi | fairline flatten - --format csv",
        ]))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let source = input::with_geometry(input::source(matches)?, matches)?;
    let listing = source.flatten(&output::options(matches)?, warnings)?;
    input::deliver(&listing, matches, warnings)
}
