//! Where results go: the file of `-o`, or standard output.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::progress;
use crate::files::save;
use crate::flags::Flags;
use crate::options::Options;
use crate::{Error, Result, Warning};

/// The file that `-o` names, unless it is absent or `-`.
pub(super) fn target(matches: &ArgMatches) -> Option<&Path> {
    matches.get_one::<PathBuf>("output").map(PathBuf::as_path).filter(|path| *path != Path::new("-"))
}

/// The extension of the [`target`] in lower case, which may be empty.
pub(super) fn extension(matches: &ArgMatches) -> String {
    target(matches).and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase()
}

/// A warning, if the name of the target promises a format that nothing here writes.
pub(super) fn unwritten_format(matches: &ArgMatches) -> Option<Warning> {
    const OTHERS: [&str; 20] = [
        "ai", "avif", "bmp", "dwg", "dxf", "emf", "eps", "gcode", "hpgl", "ico", "jpeg", "jpg", "nc", "plt", "ps",
        "svgz", "tif", "tiff", "webp", "wmf",
    ];
    let (target, extension) = (target(matches)?, extension(matches));
    OTHERS.contains(&extension.as_str()).then(|| {
        Warning::new(format!("{} will not be a `.{extension}` file, which fairline does not write", target.display()))
            .with_help("`render` writes PNG, SVG, PDF, TikZ (`.tex`), APNG and GIF; `path` writes path data, JSON, TikZ, SVG and PDF")
    })
}

/// The options of `T`, where the extension of the target stands for a `--format` of that name unless one is given.
pub(super) fn options<T: Options>(matches: &ArgMatches) -> Result<T> {
    let mut named = T::default();
    // Any other extension leaves the default.
    let _ = named.set("format", &extension(matches));
    Ok(matches.read::<T>()?.or(&named))
}

/// Sends what `fill` writes to the target of `-o`.
pub(super) fn deliver(matches: &ArgMatches, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    // Opened afresh, a redirected standard output would not share the shell's position in the file.
    match target(matches).filter(|path| *path != Path::new("/dev/stdout")) {
        Some(path) => save::write_with(path, fill),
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
    save::stream(io::stdout().lock(), fill).map_err(|cause| cause.downcast().unwrap_or_else(explain))
}
