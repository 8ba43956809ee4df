//! `fairline accept`.

use clap::{ArgMatches, Command};

use super::check::{golden_flag, path, print};
use super::{Status, args, help, input};
use crate::check::{AcceptOptions, Checker};
use crate::flags::Flags;
use crate::options::Options;
use crate::{Result, Warnings};

const NOTE: &str = "ARTIFACTS/a/b.actual.png becomes DIR/a/b.png. Obsolete goldens stay; `check --prune` deletes \
    them.";

pub(super) fn command() -> Command {
    Command::new("accept")
        .about("Makes goldens of the new pictures that a check left, as on CI")
        .arg(args::path("folder", "ARTIFACTS", "The folder that `check --artifacts` wrote").required(true))
        .arg(golden_flag())
        .args(AcceptOptions::KEYS.iter().map(args::flag))
        .arg(args::switch("json", "Prints the results as JSON"))
        .arg(input::strict())
        .after_help(help::note_and_examples(
            NOTE,
            &[
                "fairline accept out/images --golden golden",
                "fairline accept out/images --golden golden --filter 'ui/*' --dry-run",
            ],
        ))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let checker = Checker::new().strict(matches.get_flag("strict"));
    let results = checker.accept(path(matches, "folder"), path(matches, "golden"), &matches.read()?, warnings)?;
    print(matches, &results, || results.to_json(), || results.to_string())
}
