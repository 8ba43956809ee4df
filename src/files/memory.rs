//! Files that are held in memory.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::{Files, Refusal, is_font_name};
use crate::Result;

/// Files in memory, by path. Nothing else can be read through them, not even the machine's fonts.
///
/// A path may have folders, `.` and `..` in it. Every file whose name ends as a font's does, such as in `.ttf` or
/// `.woff2`, can also be asked for by its family.
///
/// ```
/// use fairline::files::{Files, MemoryFiles};
///
/// let files = MemoryFiles::new().with("data/points.csv", "x,y\n0,0\n1,2\n");
/// assert_eq!(files.read("figures/../data/points.csv".as_ref())?, b"x,y\n0,0\n1,2\n");
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct MemoryFiles {
    files: BTreeMap<PathBuf, Arc<Vec<u8>>>,
}

impl MemoryFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, in place of any that has the same path.
    #[must_use]
    pub fn with(mut self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> Self {
        self.files.insert(normalised(path.as_ref()), Arc::new(bytes.into()));
        self
    }
}

impl Files for MemoryFiles {
    fn locate(&self, path: &Path) -> Result<PathBuf, Refusal> {
        let path = normalised(path);
        match self.files.contains_key(&path) {
            true => Ok(path),
            false if self.list(&path).is_ok() => Err(Refusal::NotAFile),
            false => Err(Refusal::Missing),
        }
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>> {
        let found = self.locate(path).map_err(|refusal| refusal.to_error(path))?;
        Ok(self.files[&found].to_vec())
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>, Refusal> {
        let folder = normalised(folder);
        let entry_towards = |path: &PathBuf| match path.strip_prefix(&folder).ok()?.components().next()? {
            Component::Normal(name) => Some(folder.join(name)),
            _ => None,
        };
        let entries: BTreeSet<PathBuf> = self.files.keys().filter_map(entry_towards).collect();
        // A folder exists only through the files in it, but there is always one at the top.
        let exists = !entries.is_empty() || folder.as_os_str().is_empty();
        exists.then(|| entries.into_iter().collect()).ok_or(Refusal::Missing)
    }

    fn fonts(&self) -> Vec<PathBuf> {
        self.files.keys().filter(|path| is_font_name(path)).cloned().collect()
    }
}

impl fmt::Debug for MemoryFiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MemoryFiles").field("paths", &self.files.keys()).finish()
    }
}

/// `path` without `.`, and with `..` only at its start. With no symbolic links, that is its one true spelling.
fn normalised(path: &Path) -> PathBuf {
    let mut kept = PathBuf::new();
    for component in path.components() {
        match (component, kept.components().next_back()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(kept.pop()),
            _ => kept.push(component),
        }
    }
    kept
}
