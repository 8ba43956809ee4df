//! `fairline completions` and `fairline man`, which come from the same definitions as `--help`.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, Command};
use clap_complete::Shell;

use super::{Status, args, help, output};
use crate::files::save;
use crate::{Result, Warnings};

pub(super) fn completions_command() -> Command {
    Command::new("completions")
        .about("Prints completions for a shell")
        .arg(
            Arg::new("shell")
                .value_name("SHELL")
                .required(true)
                .value_parser(clap::value_parser!(Shell))
                .help("The shell"),
        )
        .after_help(help::examples(&[
            "fairline completions bash > ~/.local/share/bash-completion/completions/fairline",
        ]))
}

pub(super) fn completions(matches: &ArgMatches, _: &mut Warnings) -> Result<Status> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(
        matches.get_one("shell").copied().unwrap_or(Shell::Bash),
        &mut super::command(),
        "fairline",
        &mut script,
    );
    output::print_with(|out| out.write_all(&script)).map(|()| Status::Done)
}

pub(super) fn man_command() -> Command {
    Command::new("man")
        .about("Prints the man page, or writes one for each command")
        .arg(
            args::path("out-dir", "DIR", "Writes fairline.1, fairline-path.1 and the rest into this folder")
                .long("out-dir"),
        )
        .after_help(help::examples(&["fairline man --out-dir ~/.local/share/man/man1"]))
}

pub(super) fn man(matches: &ArgMatches, _: &mut Warnings) -> Result<Status> {
    let mut root = super::command().disable_help_subcommand(true);
    root.build();
    let Some(folder) = matches.get_one::<PathBuf>("out-dir") else {
        return output::print_with(|out| clap_mangen::Man::new(root).render(out)).map(|()| Status::Done);
    };
    save::create_folder(folder)?;
    let mut waiting = vec![root];
    while let Some(command) = waiting.pop() {
        waiting.extend(command.get_subcommands().cloned());
        let page = clap_mangen::Man::new(command);
        save::write_with(&folder.join(page.get_filename()), |out| page.render(out))?;
    }
    Ok(Status::Done)
}
