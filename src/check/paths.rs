//! Resolving paths.

use std::fs;
use std::path::{Path, PathBuf};

/// The one true spelling of a path, as far as it exists.
pub(super) fn resolved(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let through = |known: &Path| Some(fs::canonicalize(known).ok()?.join(absolute.strip_prefix(known).ok()?));
    absolute.ancestors().find_map(through).unwrap_or_else(|| absolute.clone())
}
