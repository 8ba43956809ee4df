//! The pictures that a failure leaves in the folder of `--artifacts`.

use std::fs;
use std::path::{Path, PathBuf};

use super::Entry;
use super::paths::create_parent;
use crate::{Result, file};

const ENDINGS: [&str; 2] = [".actual.png", ".diff.png"];

/// Whether a file is named as an artifact is.
pub(super) fn has_artifact_name(path: &Path) -> bool {
    ENDINGS.iter().any(|ending| path.as_os_str().as_encoded_bytes().ends_with(ending.as_bytes()))
}

/// Where the new image and the diff picture of the file `stem` go.
pub(super) fn paths(folder: &Path, stem: &Path) -> [PathBuf; 2] {
    ENDINGS.map(|ending| {
        let mut path = folder.join(stem).into_os_string();
        path.push(ending);
        path.into()
    })
}

/// Writes the pictures of a failure, and removes any from an earlier run, which would mislead.
pub(super) fn replace(folder: &Path, stem: &Path, entry: &Entry) -> Result<()> {
    for (path, picture) in paths(folder, stem).iter().zip([&entry.pictures.after, &entry.pictures.diff]) {
        match picture {
            Some(picture) if entry.status.is_failure() => {
                create_parent(path)?;
                file::write(path, &picture.png)?;
            }
            _ => drop(fs::remove_file(path)),
        }
    }
    Ok(())
}
