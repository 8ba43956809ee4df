//! `fairline diff`.

use clap::{ArgMatches, Command};

use super::check::{checker, path, print, with_checker_flags};
use super::{Status, args, help};
use crate::check::DiffOptions;
use crate::flags::Flags;
use crate::{Result, Warnings};

const NOTE: &str = "Images are PNG, JPEG, WebP, GIF, BMP, TIFF, QOI or PPM files. Drawings are rendered first, unless \
    --geometry is given. The exit status is 0 if the two match, 1 if they do not, and 2 if one cannot be used.";

const EVERYDAY: &[&str] = &["output", "threshold", "allow", "ignore", "geometry", "tolerance", "report", "json"];

pub(super) fn command() -> Command {
    let command = Command::new("diff")
        .about("Compares two images, drawings or folders")
        .arg(args::path("a", "A", "The first file or folder, or - for standard input").required(true))
        .arg(args::path("b", "B", "The second").required(true))
        .args(args::flags::<DiffOptions>("Folders"))
        .mut_arg("output", |output| output.short('o'))
        .after_help(help::note_and_examples(
            NOTE,
            &[
                "fairline diff before.png after.png -o diff.png",
                "fairline diff before/ after/ --report report.html",
                "fairline diff logo.svg logo.min.svg --geometry --tolerance 0.05",
            ],
        ));
    help::everyday(with_checker_flags(command), EVERYDAY)
}

pub(super) fn run(matches: &ArgMatches, warnings: &mut Warnings) -> Result<Status> {
    let (a, b) = (path(matches, "a"), path(matches, "b"));
    let results = checker(matches)?.diff(a, b, &matches.read()?, warnings)?;
    match results.entries() {
        [only] if !a.is_dir() => {
            print(matches, &results, || only.to_json(), || format!("{}: {}", only.status().name(), only.message()))
        }
        _ => print(matches, &results, || results.to_json(), || results.to_string()),
    }
}
