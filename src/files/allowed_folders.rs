//! The folder rule: files load only from under folders that the user chose.

use std::io;
use std::path::{Component, Path, PathBuf};

use super::{Files, Refusal, open};
use crate::Result;

/// The files on the disk that lie under some folders, once symbolic links are resolved.
///
/// Unless other [`Files`] are handed in, this is the rule for whatever a figure or a document names. The folders are
/// then its own and that of `--resources-dir`.
///
/// ```
/// use fairline::files::{AllowedFolders, Files, Refusal};
///
/// let files = AllowedFolders::new(["examples"]);
/// assert!(files.locate("examples/split.toml".as_ref()).is_ok());
/// assert!(matches!(files.locate("examples/../Cargo.toml".as_ref()), Err(Refusal::Outside)));
/// ```
#[derive(Clone, Debug)]
pub struct AllowedFolders {
    folders: Vec<PathBuf>,
}

impl AllowedFolders {
    /// Allows what is under `folders`. The empty path is the current folder, and one that is not there allows nothing.
    pub fn new(folders: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self { folders: folders.into_iter().filter_map(|folder| resolved(folder.as_ref()).ok()).collect() }
    }

    /// The true path of a file or a folder, if that is allowed.
    fn admit(&self, path: &Path) -> Result<PathBuf, Refusal> {
        // On Windows merely looking at `\\host\share` calls the host.
        if let Some(Component::Prefix(drive)) = path.components().next()
            && !self.folders.iter().any(|folder| same_drive(folder, drive.as_os_str().as_ref()))
        {
            return Err(Refusal::Outside);
        }
        match resolved(path) {
            Ok(real) if self.holds(&real) => Ok(real),
            Ok(_) => Err(Refusal::Outside),
            Err(cause) => {
                // Whether a file outside exists is not the input's to learn.
                let nearest = path.ancestors().find_map(|above| resolved(above).ok());
                Err(match nearest.is_some_and(|nearest| self.holds(&nearest)) {
                    false => Refusal::Outside,
                    true if cause.kind() == io::ErrorKind::NotFound => Refusal::Missing,
                    true => Refusal::Unreadable(cause),
                })
            }
        }
    }

    fn holds(&self, real: &Path) -> bool {
        self.folders.iter().any(|folder| real.starts_with(folder))
    }
}

impl Files for AllowedFolders {
    fn locate(&self, path: &Path) -> Result<PathBuf, Refusal> {
        Some(self.admit(path)?).filter(|real| real.is_file()).ok_or(Refusal::NotAFile)
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        open::read(&self.locate(path).map_err(|refusal| refusal.to_error(path))?)
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>, Refusal> {
        WholeDisk.list(&self.admit(folder)?)
    }

    fn is_on_disk(&self) -> bool {
        true
    }
}

/// Every file on the disk. It is for the paths that the user gives, and never for those that an input names.
#[derive(Debug)]
pub(crate) struct WholeDisk;

impl Files for WholeDisk {
    fn locate(&self, path: &Path) -> Result<PathBuf, Refusal> {
        let is_file = path.metadata().map_err(Refusal::Unreadable)?.is_file();
        if is_file { resolved(path).map_err(Refusal::Unreadable) } else { Err(Refusal::NotAFile) }
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        open::read(path)
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>, Refusal> {
        let entries = resolved(folder).and_then(|real| real.read_dir()?.map(|entry| Ok(entry?.path())).collect());
        entries.map_err(Refusal::Unreadable)
    }

    fn is_on_disk(&self) -> bool {
        true
    }
}

/// The absolute path with no symbolic link in it.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }.canonicalize()
}

/// Whether `drive` is a local one, or the very share that `folder` is on.
fn same_drive(folder: &Path, drive: &Path) -> bool {
    use std::path::Prefix::{Disk, UNC, VerbatimDisk, VerbatimUNC};
    let (Some(Component::Prefix(own)), Some(Component::Prefix(other))) =
        (folder.components().next(), drive.components().next())
    else {
        return false;
    };
    match (own.kind(), other.kind()) {
        (_, Disk(_) | VerbatimDisk(_)) => true,
        (VerbatimUNC(host, share), UNC(other_host, other_share) | VerbatimUNC(other_host, other_share)) => {
            host.eq_ignore_ascii_case(other_host) && share.eq_ignore_ascii_case(other_share)
        }
        _ => false,
    }
}
