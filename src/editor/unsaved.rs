//! The files that a draft is drawn from: its tables as they are being edited, and the rest as they are on the disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::Result;
use crate::files::{AllowedFolders, Files, Refusal};

#[derive(Debug)]
pub(super) struct UnsavedFiles {
    pub on_disk: AllowedFolders,
    /// The texts to read in place of the files at these true paths.
    pub tables: BTreeMap<PathBuf, Arc<str>>,
}

impl Files for UnsavedFiles {
    fn locate(&self, path: &Path) -> Result<PathBuf, Refusal> {
        self.on_disk.locate(path)
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        let edited = self.locate(path).ok().and_then(|real| self.tables.get(&real));
        edited.map_or_else(|| self.on_disk.read(path), |text| Ok(text.as_bytes().to_vec()))
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>, Refusal> {
        self.on_disk.list(folder)
    }

    fn is_on_disk(&self) -> bool {
        true
    }
}
