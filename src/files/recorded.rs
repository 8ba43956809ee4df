//! Files that remember which of them were asked for.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::{Files, Refusal};
use crate::Result;

#[derive(Debug)]
pub(crate) struct RecordedFiles<F> {
    files: F,
    asked: Mutex<BTreeSet<PathBuf>>,
}

impl<F: Files> RecordedFiles<F> {
    pub fn new(files: F) -> Self {
        Self { files, asked: Mutex::default() }
    }

    /// The paths that were asked for, as they were spelt: those that `are_there`, or else the others.
    pub fn asked(&self, are_there: bool) -> Vec<PathBuf> {
        let asked = self.asked.lock().unwrap_or_else(PoisonError::into_inner);
        asked.iter().filter(|path| self.files.locate(path).is_ok() == are_there).cloned().collect()
    }

    fn record(&self, path: &Path) -> &F {
        self.asked.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_owned());
        &self.files
    }
}

impl<F: Files> Files for RecordedFiles<F> {
    fn locate(&self, path: &Path) -> Result<PathBuf, Refusal> {
        self.record(path).locate(path)
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        self.record(path).read(path)
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>, Refusal> {
        self.files.list(folder)
    }

    fn fonts(&self) -> Vec<PathBuf> {
        self.files.fonts()
    }

    fn is_on_disk(&self) -> bool {
        self.files.is_on_disk()
    }
}
