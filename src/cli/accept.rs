//! `fairline accept`.

use clap::{ArgMatches, Command};

use super::check::{golden_flag, path, print};
use super::{Status, args};
use crate::check::{AcceptOptions, Checker};
use crate::flags::Flags;
use crate::{Result, Warnings};

pub(super) fn command() -> Command {
    Command::new("accept")
        .about("Make goldens of the new pictures that a check left, as on CI")
        .long_about(
            "Make goldens of the new pictures that a check left, as on CI.\n\n\
             ARTIFACTS/a/b.actual.png becomes DIR/a/b.png. Obsolete goldens stay; `check --prune` deletes them.",
        )
        .arg(args::path("folder", "ARTIFACTS", "The folder that `check --artifacts` wrote").required(true))
        .arg(golden_flag())
        .args(args::flags::<AcceptOptions>("Options"))
        .arg(args::switch("json", "Print the results as JSON"))
        .arg(args::switch("strict", "Make each warning an error"))
        .after_help(args::examples(&[
            "fairline accept out/images --golden golden",
            "fairline accept out/images --golden golden --filter 'ui/*' --dry-run",
        ]))
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let checker = Checker::new().strict(matches.get_flag("strict"));
    let results = checker.accept(path(matches, "folder"), path(matches, "golden"), &matches.read()?, warnings)?;
    print(matches, &results, || results.to_json(), || results.to_string())
}
