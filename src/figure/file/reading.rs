//! What the sections of a figure file share while it is read, and the files that they may load.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml_edit::TableLike;

use super::names::Definitions;
use crate::error::likeliest;
use crate::figure::content::DefaultPaint;
use crate::files::{FileAccess, Files, Refusal};
use crate::sort::IndirectSort;
use crate::{Error, Result};

/// One reading of a figure file, at one phase of its animation.
pub(super) struct Reading<'a> {
    pub text: Arc<str>,
    pub folder: &'a Path,
    pub resources_dir: Option<&'a Path>,
    pub access: &'a FileAccess,
    pub phase: f64,
    pub top: &'a dyn TableLike,
    pub names: Definitions<'a>,
    /// Which way y is taken to point in each panel, for text that a formula refers to. Past the last, it is up.
    pub y_up: &'a [bool],
    /// Whether a formula has referred to such text.
    pub has_assumed: Cell<bool>,
    pub draw_keys: Vec<String>,
    /// Whether some number has a range.
    pub moves: Cell<bool>,
    /// The true paths of the files that were admitted.
    pub files: RefCell<Vec<PathBuf>>,
}

impl Reading<'_> {
    /// What `work` gives, and whether any number in it moves.
    pub fn watching_motion<T, E>(&self, work: impl FnOnce() -> Result<T, E>) -> Result<(T, bool), E> {
        let before = self.moves.replace(false);
        let outcome = work();
        let moves = self.moves.replace(before || self.moves.get());
        outcome.map(|value| (value, moves))
    }

    /// Whether y points up in the panel at `index`, if that matters to content that is painted so.
    pub fn assumes_y_up(&self, index: usize, paint: DefaultPaint) -> bool {
        self.has_assumed.set(self.has_assumed.get() || paint != DefaultPaint::Line);
        self.y_up.get(index).copied().unwrap_or(true)
    }

    /// The files that the figure may name.
    pub fn loadable(&self) -> Arc<dyn Files> {
        self.access.for_input([self.folder].into_iter().chain(self.resources_dir))
    }

    /// The true path of a file that the figure names, if it may be read.
    pub fn admit(&self, name: &Path) -> Result<PathBuf> {
        let admitted =
            self.loadable().locate(&self.folder.join(name)).map_err(|refusal| self.refused(name, &refusal))?;
        self.files.borrow_mut().push(admitted.clone());
        Ok(admitted)
    }

    /// The path of a folder that the figure names, if it may be read.
    pub fn admit_folder(&self, name: &Path) -> Result<PathBuf> {
        let path = self.folder.join(name);
        if self.loadable().list(&path).is_ok() { Ok(path) } else { self.admit(name) }
    }

    fn refused(&self, name: &Path, refusal: &Refusal) -> Error {
        let similar_name = || {
            let neighbours = self.loadable().list(self.folder).ok()?;
            let mut names: Vec<_> =
                neighbours.iter().filter_map(|path| path.file_name()).map(|it| it.to_string_lossy()).collect();
            names.sort_indirectly_by(Ord::cmp);
            likeliest(&name.to_string_lossy(), &names).map(|name| format!("did you mean `{name}`?"))
        };
        let help = self.access.help(refusal).map(str::to_owned).or_else(similar_name);
        Error::input(format!("`{}` is not loaded, because {refusal}", name.display()))
            .with_help(help.unwrap_or("paths are relative to the figure file".to_owned()))
    }
}
