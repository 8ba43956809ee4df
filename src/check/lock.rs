//! Writing to a folder of goldens, one run at a time.

use std::fs::{self, File};
use std::path::Path;
use std::time::Duration;

use crate::files::save;
use crate::files::save::create_parent;
use crate::{Error, Result};

/// The sole right to change the goldens in a folder. The system takes it back when the process ends, however it does.
pub(crate) struct GoldenLock<'a> {
    folder: &'a Path,
    _held: Option<File>,
}

impl<'a> GoldenLock<'a> {
    /// Makes the folder if need be, and waits until no other run is writing to it.
    pub fn take(folder: &'a Path) -> Result<Self> {
        save::create_folder(folder)?;
        // Some network file systems have no locks. Each golden is still written whole or not at all.
        let held = lockable(folder).and_then(|file| file.lock().map(|()| file)).ok();
        let idle = if held.is_some() { Duration::ZERO } else { Duration::from_secs(3600) };
        save::remove_lost_drafts(folder, idle);
        Ok(Self { folder, _held: held })
    }

    /// Writes the golden at `name` under the folder, or with no `png` deletes it.
    pub fn set(&self, name: &Path, png: Option<&[u8]>) -> Result<()> {
        let path = self.folder.join(name);
        match png {
            Some(png) => create_parent(&path).and_then(|()| save::write(&path, png)),
            None => fs::remove_file(&path).map_err(|cause| Error::io("delete", &path, &cause)),
        }
    }
}

/// The folder itself, so that nothing is left among the goldens. Windows locks only files, so there one stands for it.
fn lockable(folder: &Path) -> std::io::Result<File> {
    if !cfg!(windows) {
        return File::open(folder);
    }
    let name = crc32fast::hash(fs::canonicalize(folder)?.as_os_str().as_encoded_bytes());
    File::create(std::env::temp_dir().join(format!("fairline-{name:08x}.lock")))
}
