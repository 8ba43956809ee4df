//! The state of reading one document, which usvg's calls for fonts and images share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::DocumentOptions;
use super::color_glyph::stand_in::ColorFonts;
use super::size_limits::ExpandedSize;
use super::text::{Fonts, NamedFace};
use super::undrawn::Undrawn;
use crate::files::{FileAccess, Files};
use crate::{Error, Result, Warning, Warnings, limits};

/// The reading of one document and the images in it.
pub(crate) struct Reading<'a> {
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
pub(crate) struct State {
    pub warnings: Warnings,
    pub undrawn: Undrawn,
    /// That of the document and its SVG images together.
    pub size: ExpandedSize,
    /// The first error in a callback, which has no way to return one.
    pub failure: Option<Error>,
    pub files: BTreeMap<PathBuf, Arc<Vec<u8>>>,
    /// The faces that the rewritten documents name.
    pub faces: Vec<NamedFace>,
    /// The bytes of the fonts that were unpacked or copied for this document alone.
    pub font_bytes: usize,
    pub color_fonts: ColorFonts,
    /// The `width` and the `height` of the root, as they are written.
    #[cfg(feature = "figure")]
    pub sides: Vec<String>,
}

impl<'a> Reading<'a> {
    pub fn fonts(&self) -> Result<&'a Fonts> {
        self.fonts.get_or_init(|| Fonts::load(self.options, self.access.for_user())).as_ref().map_err(Error::clone)
    }

    /// Counts a font that is held for this document, and refuses it if they are too large together.
    pub fn count_font(&self, font: &usvg::FontData) -> Result<()> {
        let mut state = self.state();
        state.font_bytes += font.as_bytes().len();
        limits::check(
            "bytes in the document's fonts, once they are unpacked",
            state.font_bytes as f64,
            limits::SVG_BYTES,
        )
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
