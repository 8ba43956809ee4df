//! The order and the length of help: `--help` has the everyday options first, and `-h` has those alone.

use clap::{Arg, Command};

/// A command with more options than this has a shorter `-h`.
const FEW_OPTIONS: usize = 16;

/// Lists the flags called `names` first, in that order, and with no heading of their own.
pub(super) fn everyday(command: Command, names: &[&str]) -> Command {
    let has = |name: &&str| command.get_arguments().any(|flag| flag.get_id() == name);
    debug_assert!(names.iter().all(has), "`{}` lacks one of {names:?}", command.get_name());
    command.mut_args(|flag| match names.iter().position(|name| flag.get_id() == name) {
        Some(place) => flag.help_heading(None).display_order(place),
        None if flag.is_positional() || flag.get_help_heading().is_some() => flag,
        None => flag.help_heading("General"),
    })
}

/// `command` as `-h` shows it. It takes the same arguments.
pub(super) fn brief(command: Command) -> Command {
    let command = command.mut_subcommands(brief);
    let count = command.get_arguments().filter(|flag| !flag.is_positional()).count();
    if count <= FEW_OPTIONS {
        return command;
    }
    let closing = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let hide_the_rest = |flag: Arg| if flag.get_help_heading().is_some() { flag.hide(true) } else { flag };
    command.mut_args(hide_the_rest).after_help(format!("`--help` lists all the options.\n\n{closing}"))
}

/// The closing part of a command's help.
pub(super) fn examples(lines: &[&str]) -> String {
    lines.iter().fold("Examples:".to_owned(), |text, line| format!("{text}\n  {line}"))
}

/// The same after a `note` on the command. As clap's long description, that would give each option three lines.
pub(super) fn note_and_examples(note: &str, lines: &[&str]) -> String {
    format!("{note}\n\n{}", examples(lines))
}
