//! `fairline review`.

use clap::{ArgMatches, Command};

use super::check::{checker, path, print, suite_arguments, with_comparison_flags};
use super::{Status, args, help, output, report, serve};
use crate::check::{self, CheckOptions, Review};
use crate::flags::Flags;
use crate::{Result, Warnings};

const NOTE: &str = "Accepting writes or deletes the golden at once, and can be undone. When you finish the review, \
    the exit status is that which `check` would now give.";

const EVERYDAY: &[&str] = &["golden", "filter", "threshold", "allow", "port", "no-open"];

pub(super) fn command() -> Command {
    let offered = args::flags::<CheckOptions>("Goldens")
        .filter(|flag| ["filter", "exclude", "rules"].contains(&flag.get_id().as_str()));
    let command = Command::new("review")
        .about("Checks a folder, and lets you accept or reject each change in the browser")
        .args(suite_arguments())
        .args(serve::flags())
        .args(offered)
        .after_help(help::note_and_examples(
            NOTE,
            &[
                "fairline review shots --golden golden",
                "fairline review shots --golden golden --filter 'ui/*' --no-open",
            ],
        ));
    help::everyday(with_comparison_flags(command), EVERYDAY)
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let (mut checker, golden) = (checker(matches)?, path(matches, "golden"));
    checker.is_for_review = true;
    let results = checker.check(path(matches, "sources"), golden, &matches.read()?, warnings)?;
    if results.is_match() {
        return print(matches, &results, String::new, || format!("{results}\nthere is nothing to review"));
    }
    report::warnings(&std::mem::take(warnings));
    let note = "the review is running; finish it on the page, or stop it with Ctrl-C";
    let server = serve::start(Review::new(results, golden.to_owned()), matches, note)?;
    let (summary, remaining) = server.run(|review| (review.summary(), review.remaining()))?;
    output::print(&format!("{summary}\n"))?;
    Ok(match remaining {
        None => Status::Done,
        Some(check::Status::Error) => Status::Failed,
        Some(_) => Status::Differs,
    })
}
