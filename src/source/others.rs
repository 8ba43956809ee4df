//! One set of options for a source and the other inputs that a command works into it.

use std::sync::Arc;

use super::{GlyphDetails, Input, Source};
use crate::{Result, Warnings};

impl Source {
    /// `other`, with those of this source's options that are for its kind. They then need not apply to this source.
    pub(crate) fn lend_options(&mut self, mut other: Self) -> Self {
        match other.input {
            Input::Table(_) => {
                (other.table, other.spline, self.has_other_table) = (self.table.clone(), self.spline.clone(), true);
            }
            Input::Document(_) => {
                (other.document, self.has_other_document) = (self.document.clone(), true);
                other.geometry.units = self.geometry.units;
                // An id is that of an element in one document.
                other.document.id.take_if(|_| matches!(self.input, Input::Document(_)));
            }
            Input::Figure(_) => other.document.resources_dir = self.document.resources_dir.clone(),
            Input::Plain(_) => {}
        }
        other
    }

    /// Lays a source that is text along the curve of `track`.
    pub(crate) fn along(mut self, track: Self, offset: f64, warnings: &mut Warnings) -> Result<Self> {
        let curve = self.lend_options(track).curve(warnings)?;
        if let Some(GlyphDetails::Glyphs(text)) = self.glyph_details.take() {
            let laid = Self::from(Arc::unwrap_or_clone(text).along(&curve, offset, warnings)?);
            (self.input, self.glyph_details) = (laid.input, laid.glyph_details);
        }
        Ok(self)
    }
}
