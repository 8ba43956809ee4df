//! Which files a figure or a document reads: those that were handed in, or else the disk under the folder rule.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::sync::Arc;

use super::{AllowedFolders, Files, Refusal, WholeDisk};

/// The files that were handed in, if any were.
#[derive(Clone, Debug, Default)]
pub(crate) struct FileAccess(pub Option<Arc<dyn Files>>);

// Files are only read. Without these, the public types that hold one could not cross `catch_unwind`.
impl UnwindSafe for FileAccess {}
impl RefUnwindSafe for FileAccess {}

impl FileAccess {
    /// The files that the user's own options may name.
    pub fn for_user(&self) -> &dyn Files {
        self.0.as_deref().unwrap_or(&WholeDisk)
    }

    /// The files that an input may name. On the disk, those are under `folders`.
    pub fn for_input<'a>(&self, folders: impl IntoIterator<Item = &'a Path>) -> Arc<dyn Files> {
        self.0.clone().unwrap_or_else(|| Arc::new(AllowedFolders::new(folders)))
    }

    /// What would let a refused file in, where an option can.
    pub fn help(&self, refusal: &Refusal) -> Option<&'static str> {
        matches!(refusal, Refusal::Outside)
            .then_some("name a folder that holds it with `--resources-dir`")
            .filter(|_| self.0.is_none())
    }
}
