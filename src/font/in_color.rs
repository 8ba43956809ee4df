//! What a picture needs of a text that was set in colour, and the way back from that text to plain outlines.

use std::borrow::Cow;

use kurbo::Affine;

use super::{Font, Text};
use crate::{Curve, Result, Warnings};

impl Text {
    /// Whether any glyph is drawn as a picture.
    pub(crate) fn has_pictures(&self) -> bool {
        self.recipe.is_some()
    }

    /// The outlines of the glyphs that are not drawn as pictures.
    pub(crate) fn plain_curve(&self) -> Curve {
        let plain = self.glyphs.iter().filter(|glyph| !glyph.is_picture);
        plain.flat_map(|glyph| self.curve().subpaths()[glyph.subpaths()].iter().cloned()).collect()
    }

    /// The font and the id of each glyph that is drawn as a picture, and the way there from font units with y down.
    pub(crate) fn pictures(&self) -> impl Iterator<Item = (&Font, u32, Affine)> {
        self.glyphs.iter().filter(|glyph| glyph.is_picture).map(|glyph| {
            let across = glyph.heading * (self.size / glyph.font().units_per_em());
            let down = across.turned();
            (glyph.font(), glyph.id(), Affine::new([across.x(), across.y(), down.x(), down.y(), glyph.x(), glyph.y()]))
        })
    }

    /// The text as [`Self::shape`] would have set it.
    pub(crate) fn as_outlines(&self, warnings: &mut Warnings) -> Result<Cow<'_, Self>> {
        let Some(recipe) = &self.recipe else { return Ok(Cow::Borrowed(self)) };
        // All else was said when the text was first set.
        let repeated = &mut Warnings::new();
        let mut text = Self::shape(&recipe.text, &recipe.options, repeated)?;
        if let Some((curve, offset)) = &recipe.track {
            text = text.along(curve, *offset, repeated)?;
        }
        text.warn_of_lost_color(warnings);
        Ok(Cow::Owned(text))
    }
}
