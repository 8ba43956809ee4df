//! What `edit` and `review` share: the flags of the server, and starting it.

use clap::{Arg, ArgMatches};

use super::{args, output, progress, report};
use crate::server::{Server, Site};
use crate::{Result, Warning, Warnings};

pub(super) fn flags() -> [Arg; 2] {
    let port = Arg::new("port")
        .long("port")
        .value_name("N")
        .value_parser(clap::value_parser!(u16))
        .help("The port to listen on, which only this machine can reach. Default: any free one");
    [port, args::switch("no-open", "Only prints the page's address, and does not start the browser")]
}

/// Takes a port for `site`, prints its address and a `note`, and starts the browser.
pub(super) fn start<S: Site>(site: S, matches: &ArgMatches, note: &str) -> Result<Server<S>> {
    let server = Server::bind(site, matches.get_one("port").copied().unwrap_or(0))?;
    progress::hide();
    output::print(&format!("{}\n", server.address()))?;
    let mut notes = Warnings::new();
    if !matches.get_flag("no-open")
        && let Err(cause) = open::that_detached(server.address())
    {
        notes.push(Warning::new(format!("cannot start a browser: {cause}")).with_help("open the address yourself"));
    }
    notes.push(Warning::note(note));
    report::warnings(&notes);
    Ok(server)
}
