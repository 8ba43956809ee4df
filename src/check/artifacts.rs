//! The pictures that a failure leaves in the folder of `--artifacts`.

use std::fs;
use std::path::{Path, PathBuf};

use super::Entry;
use super::entry::Pictures;
use crate::Result;
use crate::files::save;
use crate::files::save::create_parent;

const ENDINGS: [&str; 3] = [".actual.png", ".diff.png", ".expected.png"];

/// Whether a file is named as an artifact is.
pub(super) fn has_artifact_name(path: &Path) -> bool {
    ENDINGS.iter().any(|ending| path.as_os_str().as_encoded_bytes().ends_with(ending.as_bytes()))
}

/// `NAME.png`, if this is `NAME.actual.png`.
pub(super) fn golden_of_actual(path: &Path) -> Option<PathBuf> {
    let is_actual = path.as_os_str().as_encoded_bytes().ends_with(ENDINGS[0].as_bytes());
    is_actual.then(|| path.with_extension("").with_extension("png"))
}

/// Where the new image, the diff picture and the old image of the file `stem` go.
pub(super) fn paths(folder: &Path, stem: &Path) -> [PathBuf; 3] {
    ENDINGS.map(|ending| {
        let mut path = folder.join(stem).into_os_string();
        path.push(ending);
        path.into()
    })
}

/// Removes the pictures of an earlier run, which would mislead.
pub(super) fn remove(folder: &Path, stem: &Path) {
    for path in paths(folder, stem) {
        let _ = fs::remove_file(path);
    }
}

/// Writes the pictures of `entry`, if it is a failure.
pub(super) fn write(folder: &Path, stem: &Path, entry: &Entry) -> Result<()> {
    let Pictures { before, after, diff, .. } = &entry.pictures;
    for (path, picture) in paths(folder, stem).iter().zip([after, diff, before]) {
        if let Some(picture) = picture.as_ref().filter(|_| entry.status.is_failure() && after.is_some()) {
            create_parent(path)?;
            save::write(path, &picture.png)?;
        }
    }
    Ok(())
}
