//! `fairline edit`.

use std::path::PathBuf;

use clap::{ArgMatches, Command};

use super::{Status, args, help, serve};
use crate::editor::Session;
use crate::{Result, Warnings};

pub(super) fn command() -> Command {
    Command::new("edit")
        .about("Shows a figure or a table in the browser, where its points can be dragged")
        .arg(args::path(
            "file",
            "FILE",
            "A figure file, which is started if it is new, or a table of points. Default: a playground of four points",
        ))
        .args(serve::flags())
        .after_help(help::examples(&[
            "fairline edit",
            "fairline edit figure.toml",
            "fairline edit points.csv --port 8080 --no-open",
        ]))
}

pub(super) fn run(matches: &ArgMatches, _: &mut Warnings) -> Result<Status> {
    let path = matches.get_one::<PathBuf>("file").map(PathBuf::as_path);
    let started = match path {
        Some(path) if Session::start_file(path)? => format!("`{}` is a new file; ", path.display()),
        _ => String::new(),
    };
    serve::start(Session::open(path)?, matches, &format!("{started}the editor is running; Ctrl-C stops it"))?
        .run(|_| Status::Done)
}
