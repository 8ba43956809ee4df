//! `fairline schema`.

use clap::{ArgMatches, Command};

use super::{Status, args, help, output};
use crate::figure::FigureFile;
use crate::{Result, Warnings};

pub(super) fn command() -> Command {
    Command::new("schema")
        .about("Prints the JSON Schema of figure files, with which editors complete their keys")
        .arg(args::output("Writes to this file in place of standard output"))
        .after_help(help::examples(&["fairline schema -o figure.schema.json"]))
}

pub(super) fn run(matches: &ArgMatches, _: &mut Warnings) -> Result<Status> {
    output::deliver(matches, |out| out.write_all(FigureFile::schema().as_bytes())).map(|()| Status::Done)
}
