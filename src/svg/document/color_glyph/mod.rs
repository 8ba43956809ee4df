//! Colour glyphs as SVG, which resvg then draws as it draws any document.
//!
//! Each of the three kinds becomes markup in font units with y down: `layers` for `COLR`, `embedded` for a font's own
//! SVG, and `bitmap`. That one markup goes into a PNG, into an SVG, and through `stand_in` into a document's text, so a
//! glyph looks the same in all three.

mod bitmap;
mod embedded;
mod layers;
mod markup;
pub(super) mod stand_in;

pub(super) use embedded::ReadSvg;
pub(super) use markup::Markup;

use crate::font::Font;
use crate::font::color::PictureKind;
use crate::{Result, Warnings, limits};

/// The markup of each of the glyphs `ids` of `font`.
pub(super) fn markups(font: &Font, ids: &[u32], read: ReadSvg, warnings: &mut Warnings) -> Result<Vec<Markup>> {
    let mut all = Vec::new();
    // One document may hold thousands of glyphs, and is parsed once for those that follow each other.
    let document = |id: u32| font.svg_document(id).filter(|_| font.picture_kind(id) == Some(PictureKind::Svg));
    for group in ids.chunk_by(|&a, &b| document(a).zip(document(b)).is_some_and(|(a, b)| std::ptr::eq(a, b))) {
        match font.picture_kind(group[0]) {
            Some(PictureKind::Layers) => all.push(layers::markup(font, group[0], warnings)?),
            Some(PictureKind::Svg) => all.extend(embedded::markups(font, group, read, warnings)?),
            Some(PictureKind::Bitmap) => all.push(bitmap::markup(font, group[0])?),
            None => all.push(Markup::default()),
        }
    }
    let largest = all.iter().map(|markup| markup.elements.len()).max().unwrap_or(0);
    limits::check("bytes in a colour glyph", largest as f64, limits::COLOR_GLYPH_BYTES).map_err(|it| font.blame(it))?;
    Ok(all)
}
