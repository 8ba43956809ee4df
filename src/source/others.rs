//! One set of options for a source and the other inputs that a command works into it.

use std::sync::Arc;

use super::{About, Content, Source};
use crate::{Result, Warnings};

impl Source {
    /// `other`, with those of this source's options that are for its kind. They then need not apply to this source.
    pub(crate) fn lend_options(&mut self, mut other: Self) -> Self {
        match other.content {
            Content::Table(_) => {
                (other.table, other.spline, self.has_other_table) = (self.table.clone(), self.spline.clone(), true);
            }
            Content::Document(_) => {
                (other.document, self.has_other_document) = (self.document.clone(), true);
                // An id is that of an element in one document.
                other.document.id.take_if(|_| matches!(self.content, Content::Document(_)));
            }
            Content::Figure(_) => other.document.resources_dir = self.document.resources_dir.clone(),
            Content::Plain(_) => {}
        }
        other
    }

    /// Lays a source that is text along the curve of `track`.
    pub(crate) fn along(mut self, track: Self, offset: f64, warnings: &mut Warnings) -> Result<Self> {
        let curve = self.lend_options(track).curve(warnings)?;
        if let Some(About::Glyphs(text)) = self.about.take() {
            let laid = Self::from(Arc::unwrap_or_clone(text).along(&curve, offset, warnings)?);
            (self.content, self.about) = (laid.content, laid.about);
        }
        Ok(self)
    }
}
