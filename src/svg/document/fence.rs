//! The rule for files that an input names: they load only from under folders that the user chose.

use std::path::{Component, Path, PathBuf};
use std::{fmt, io};

/// The folders that files may come from.
#[derive(Clone, Debug)]
pub(crate) struct Fence {
    folders: Vec<PathBuf>,
}

/// Why a file was not admitted. It reads as a clause after "because".
#[derive(Debug)]
pub(crate) enum Refusal {
    Missing,
    Outside,
    /// A folder, a pipe or a device, which might never end.
    NotAFile,
    Unreadable(io::Error),
}

impl Fence {
    /// A fence round `folders`. The empty path is the current folder, and one that is not there admits nothing.
    pub fn new(folders: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let resolved = |folder: &Path| Path::new(".").join(folder).canonicalize().ok();
        Self { folders: folders.into_iter().filter_map(|folder| resolved(folder.as_ref())).collect() }
    }

    /// The true path of the file, with symbolic links resolved, if that is inside the fence.
    pub fn admit(&self, path: &Path) -> Result<PathBuf, Refusal> {
        // On Windows merely looking at `\\host\share` calls the host.
        if let Some(Component::Prefix(drive)) = path.components().next()
            && !self.folders.iter().any(|folder| same_drive(folder, drive.as_os_str().as_ref()))
        {
            return Err(Refusal::Outside);
        }
        match path.canonicalize() {
            Ok(real) if !self.holds(&real) => Err(Refusal::Outside),
            Ok(real) if !real.is_file() => Err(Refusal::NotAFile),
            Ok(real) => Ok(real),
            Err(cause) => {
                // Whether a file outside exists is not the input's to learn.
                let nearest = path.ancestors().find_map(|above| Path::new(".").join(above).canonicalize().ok());
                Err(match nearest.is_some_and(|nearest| self.holds(&nearest)) {
                    false => Refusal::Outside,
                    true if cause.kind() == io::ErrorKind::NotFound => Refusal::Missing,
                    true => Refusal::Unreadable(cause),
                })
            }
        }
    }

    /// Whether `path` is a folder inside the fence.
    pub fn admits_folder(&self, path: &Path) -> bool {
        matches!(self.admit(path), Err(Refusal::NotAFile)) && path.is_dir()
    }

    fn holds(&self, real: &Path) -> bool {
        self.folders.iter().any(|folder| real.starts_with(folder))
    }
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

impl Refusal {
    /// What would let the file in, where an option can.
    pub fn help(&self) -> Option<&'static str> {
        matches!(self, Self::Outside).then_some("name a folder that holds it with `--resources-dir`")
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing => f.write_str("there is no such file"),
            Self::Outside => f.write_str("it is outside the folders that files may be loaded from"),
            Self::NotAFile => f.write_str("it is not an ordinary file"),
            Self::Unreadable(cause) => write!(f, "it cannot be read: {cause}"),
        }
    }
}
