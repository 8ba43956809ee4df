//! The state of reading one document, which usvg's calls for fonts and images share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::DocumentOptions;
use super::color_glyph::stand_in::ColorFonts;
use super::fonts::Fonts;
use super::size_limits::ExpandedSize;
use super::undrawn::Undrawn;
use crate::files::{FileAccess, Files};
use crate::{Error, Result, Warning, Warnings};

/// The reading of one document and the images in it.
pub(super) struct Reading<'a> {
    pub options: &'a DocumentOptions,
    /// How far arcs may stray, as a share of their shape's size, unless they are left to usvg.
    pub arcs: Option<f64>,
    pub access: &'a FileAccess,
    /// Loaded when a document first has text.
    pub fonts: &'a OnceLock<Result<Fonts>>,
    /// What links are relative to, and the files that they may name.
    pub folder: Option<&'a Path>,
    pub linkable: Arc<dyn Files>,
    pub state: Mutex<State>,
}

#[derive(Default)]
pub(super) struct State {
    pub warnings: Warnings,
    pub undrawn: Undrawn,
    /// That of the document and its SVG images together.
    pub size: ExpandedSize,
    /// The first error in a callback, which has no way to return one.
    pub failure: Option<Error>,
    pub files: BTreeMap<PathBuf, Arc<Vec<u8>>>,
    pub color_fonts: ColorFonts,
}

impl Reading<'_> {
    pub fn fonts(&self) -> Option<&Fonts> {
        let fonts = self.fonts.get_or_init(|| Fonts::load(self.options, self.access.for_user()));
        fonts.as_ref().map_err(|error| self.fail(error.clone())).ok()
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn warn(&self, warning: Warning) {
        self.state().warnings.push(warning);
    }

    pub fn fail(&self, error: Error) {
        self.state().failure.get_or_insert(error);
    }
}
