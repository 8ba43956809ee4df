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
        let pictures = self.glyphs.iter().filter(|glyph| glyph.is_picture);
        pictures.map(|glyph| (glyph.font(), glyph.id(), glyph.placement(self.size / glyph.font().units_per_em())))
    }

    /// What it says.
    pub(crate) fn words(&self) -> &str {
        &self.words
    }

    pub(crate) fn size(&self) -> f64 {
        self.size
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

impl super::PlacedGlyph {
    /// The way to its place from units with y down, each of which is `unit` long.
    pub(crate) fn placement(&self, unit: f64) -> Affine {
        let across = self.heading * unit;
        let down = across.turned();
        Affine::new([across.x(), across.y(), down.x(), down.y(), self.x(), self.y()])
    }
}
