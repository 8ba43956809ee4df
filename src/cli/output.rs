//! Where results go: the file of `-o`, or standard output.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use crate::{Error, Result, file};

/// The file that `-o` names, unless it is absent or `-`.
pub(super) fn target(matches: &ArgMatches) -> Option<&Path> {
    matches.get_one::<PathBuf>("output").map(PathBuf::as_path).filter(|path| *path != Path::new("-"))
}

/// Sends what `fill` writes to the target of `-o`.
pub(super) fn deliver(matches: &ArgMatches, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    match target(matches) {
        Some(path) => file::write_with(path, fill),
        None => print_with(fill),
    }
}

/// Writes `text` to standard output.
pub(super) fn print(text: &str) -> Result<()> {
    print_with(|out| out.write_all(text.as_bytes()))
}

/// Sends what `fill` writes to standard output. A reader that has left is no fault.
pub(super) fn print_with(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(cause.downcast().unwrap_or_else(|cause| Error::io("write to", Path::new("standard output"), &cause)))
        }
        _ => Ok(()),
    }
}
