//! `fairline text`.

use clap::{ArgMatches, Command};

use super::Status;
use crate::{Result, Warnings};

pub(super) fn command() -> Command {
    Command::new("text").hide(true)
}

pub(super) fn run(_: &ArgMatches, _: &mut Warnings) -> Result<Status> {
    Ok(Status::Failed)
}
