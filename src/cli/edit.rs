//! `fairline edit`.

use clap::{ArgMatches, Command};

use super::Status;
use crate::{Result, Warnings};

pub(super) fn command() -> Command {
    Command::new("edit").hide(true)
}

pub(super) fn run(_: &ArgMatches, _: &mut Warnings) -> Result<Status> {
    Ok(Status::Failed)
}
