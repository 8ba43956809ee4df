//! `fairline edit`.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, Command};

use super::{Status, args, output, progress, report};
use crate::editor::{Server, Session};
use crate::{Result, Warning, Warnings};

pub(super) fn command() -> Command {
    let port = Arg::new("port")
        .long("port")
        .value_name("N")
        .value_parser(clap::value_parser!(u16))
        .help("The port to listen on, which only this machine can reach. Default: any free one");
    Command::new("edit")
        .about("Shows a figure or a table in the browser, where its points can be dragged")
        .arg(args::path("file", "FILE", "A figure file or a table of points. Default: a playground of four points"))
        .arg(port)
        .arg(args::switch("no-open", "Only prints the page's address, and does not start the browser"))
        .after_help(args::examples(&[
            "fairline edit",
            "fairline edit figure.toml",
            "fairline edit points.csv --port 8080 --no-open",
        ]))
}

pub(super) fn run(matches: &ArgMatches, _: &mut Warnings) -> Result<Status> {
    let session = Session::open(matches.get_one::<PathBuf>("file").map(PathBuf::as_path))?;
    let server = Server::bind(session, matches.get_one("port").copied().unwrap_or(0))?;
    progress::hide();
    output::print(&format!("{}\n", server.address()))?;
    let mut notes = Warnings::new();
    if !matches.get_flag("no-open")
        && let Err(cause) = open::that_detached(server.address())
    {
        notes.push(Warning::new(format!("cannot start a browser: {cause}")).with_help("open the address yourself"));
    }
    notes.push(Warning::note("the editor is running; Ctrl-C stops it"));
    report::warnings(&notes);
    match server.run()? {}
}
