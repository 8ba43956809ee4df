//! The trait through which files and fonts are handed in.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::{Error, Result};

/// Where files and fonts come from. Implement it to read from an archive, a database or a page in a browser.
///
/// The paths are those that an input or an option names, joined to the input's folder. They may have `..` in them or
/// be absolute, so each method has to keep out whatever the input should not read.
pub trait Files: fmt::Debug + Send + Sync {
    /// The one true path of the file that `path` names. Two spellings of one file give the same.
    ///
    /// # Errors
    /// There is no such file, or it may not be read.
    fn locate(&self, path: &Path) -> Result<PathBuf, Refusal>;

    /// The bytes of the file that `path` names.
    ///
    /// # Errors
    /// As for [`Self::locate`], or reading fails. [`Refusal::to_error`] gives the usual words.
    fn read(&self, path: &Path) -> Result<Vec<u8>>;

    /// The files and folders directly in `folder`, in any order, each as the true path of `folder` with its name added.
    ///
    /// It serves `font-dir`, and suggests a name for one that is misspelt. By default there are no folders.
    ///
    /// # Errors
    /// There is no such folder, or it may not be read.
    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>, Refusal> {
        let _ = folder;
        Err(Refusal::Missing)
    }

    /// The font files that text, labels and documents may ask for by family, before any others. By default, none.
    fn fonts(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    /// Whether the true paths are those of this machine's disk. Only then may the machine's installed fonts be used,
    /// and a font be read in place. By default they are not.
    fn is_on_disk(&self) -> bool {
        false
    }
}

/// Why [`Files`] do not give a file. It reads as a clause after "because".
#[derive(Debug)]
#[non_exhaustive]
pub enum Refusal {
    /// There is no such file.
    Missing,
    /// It may not be read. Whether it exists is not said.
    Outside,
    /// It is a folder, or a pipe or a device, which might never end.
    NotAFile,
    /// Looking for it failed.
    Unreadable(io::Error),
}

impl Refusal {
    /// The error of not being able to read `path`.
    pub fn to_error(&self, path: &Path) -> Error {
        match self {
            Self::Unreadable(cause) => Error::io("read", path, cause),
            _ => Error::io("read", path, &io::Error::other(self.to_string())),
        }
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

impl std::error::Error for Refusal {}
