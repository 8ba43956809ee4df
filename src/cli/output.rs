//! Where results go: the file of `-o`, or standard output.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::progress;
use crate::{Error, Result, file};

/// The file that `-o` names, unless it is absent or `-`.
pub(super) fn target(matches: &ArgMatches) -> Option<&Path> {
    matches.get_one::<PathBuf>("output").map(PathBuf::as_path).filter(|path| *path != Path::new("-"))
}

/// Sends what `fill` writes to the target of `-o`.
pub(super) fn deliver(matches: &ArgMatches, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    // Opened afresh, a redirected standard output would not share the shell's position in the file.
    match target(matches).filter(|path| *path != Path::new("/dev/stdout")) {
        Some(path) => file::write_with(path, fill),
        None => print_with(fill),
    }
}

/// Writes `text` to standard output, above any progress bar.
pub(super) fn print(text: &str) -> Result<()> {
    progress::suspend(|| send(|out| out.write_all(text.as_bytes())))
}

/// Sends what `fill` writes to standard output. Progress is not shown again, as it would get in the way.
pub(super) fn print_with(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    progress::hide();
    send(fill)
}

fn send(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let explain = |cause| Error::io("write to", Path::new("standard output"), &cause);
    file::stream(io::stdout().lock(), fill).map_err(|cause| cause.downcast().unwrap_or_else(explain))
}
