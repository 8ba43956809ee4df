//! Finding the files in a folder that take part in a run.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::{DirEntry, WalkDir};

use super::artifacts;
use super::paths::resolved;
use crate::sort::IndirectSort;
use crate::{Error, Result};

/// The extensions of the files that fairline draws.
pub(super) use crate::source::EXTENSIONS as DRAWINGS;

/// The extensions of the images that it reads.
pub(super) const IMAGES: [&str; 14] =
    ["png", "jpg", "jpeg", "webp", "gif", "bmp", "tif", "tiff", "qoi", "ppm", "pgm", "pbm", "pam", "pnm"];

/// A search through a folder and those inside it. Links are followed, and what is hidden is passed over.
pub(super) struct FolderSearch<'a> {
    pub root: &'a Path,
    /// The folder on the other side of the comparison, which is left out if it lies inside this one.
    pub other: &'a Path,
    pub artifacts: Option<&'a Path>,
}

impl FolderSearch<'_> {
    /// The paths of the files, relative to the root, in order.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        fs::read_dir(self.root).map_err(|cause| Error::io("read the folder", self.root, &cause))?;
        let (root, other) = (resolved(self.root), resolved(self.other));
        let artifacts = self.artifacts.map(resolved).filter(|folder| folder.starts_with(&root));
        let is_artifact = |path: &Path| {
            artifacts::has_artifact_name(path) && artifacts.as_ref().is_some_and(|all| resolved(path).starts_with(all))
        };
        let is_entered = |entry: &DirEntry| {
            let is_other = entry.file_type().is_dir() && resolved(entry.path()) == other;
            entry.depth() == 0 || !(is_hidden(entry.path()) || is_other)
        };

        let mut files = Vec::new();
        for entry in WalkDir::new(self.root).follow_links(true).into_iter().filter_entry(is_entered) {
            let path = match entry {
                Ok(entry) if entry.file_type().is_file() || entry.path().is_file() => entry.into_path(),
                Ok(_) => continue,
                Err(error) if error.loop_ancestor().is_some() => continue,
                Err(error) => match error.path().map(Path::to_owned) {
                    // A broken link is listed, so that it is reported and its golden is not taken for obsolete.
                    Some(path) if path.is_symlink() && !path.exists() => path,
                    path => {
                        let cause = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                        return Err(Error::io("read the folder", path.as_deref().unwrap_or(self.root), &cause));
                    }
                },
            };
            if !is_hidden(&path) && !is_artifact(&path) {
                files.extend(path.strip_prefix(self.root).map(Path::to_owned));
            }
        }
        files.sort_indirectly_by(Ord::cmp);
        Ok(files)
    }
}

/// A path under a folder as reports and patterns spell it, with `/` between the parts.
pub(super) fn spelt(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// Takes out of `files`, which are under `root`, those that another of them loads. `loads` lists what one file does.
pub(super) fn drop_loaded(root: &Path, files: &mut Vec<PathBuf>, loads: impl Fn(&Path) -> Vec<PathBuf> + Send + Sync) {
    let others = |path: PathBuf| -> Vec<PathBuf> {
        loads(&path).iter().map(|loaded| resolved(loaded)).filter(|loaded| *loaded != resolved(&path)).collect()
    };
    let loaded = crate::parallel::map(files.iter().map(|file| root.join(file)).collect(), others);
    let loaded: HashSet<_> = loaded.into_iter().flatten().collect();
    if !loaded.is_empty() {
        files.retain(|file| !loaded.contains(&resolved(&root.join(file))));
    }
}
