//! `fairline mdbook`.

use clap::{Arg, ArgMatches, Command};

use super::{Status, help, output, progress};
use crate::files::open;
use crate::{Result, Warnings, mdbook};

pub(super) fn command() -> Command {
    let supports = Command::new("supports")
        .about("Exits with 0 if figures work in this renderer")
        .arg(Arg::new("renderer").value_name("RENDERER").required(true));
    Command::new("mdbook")
        .about("The mdBook preprocessor: each `fairline` code block in a chapter becomes its figure")
        .subcommand(supports)
        .disable_help_subcommand(true)
        .after_help(help::examples(&["# in book.toml", "[preprocessor.fairline]", "command = \"fairline mdbook\""]))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    progress::hide();
    if let Some((_, question)) = matches.subcommand() {
        let is_supported = question.get_one::<String>("renderer").is_some_and(|name| mdbook::supports(name));
        return Ok(if is_supported { Status::Done } else { Status::Differs });
    }
    let input = open::read_stream(std::io::stdin().lock(), 0, "standard input".as_ref())?;
    output::print(&mdbook::preprocess(&input, warnings)?).map(|()| Status::Done)
}
