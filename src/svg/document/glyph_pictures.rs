//! Colour glyphs as pictures for a scene.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use kurbo::{Affine, Rect};

use super::color_glyph::{Markup, markups};
use super::{Document, isolation, parse};
use crate::font::Font;
use crate::scene::{Artwork, Picture};
use crate::{Color, Error, Image, Result, Warnings};

/// A picture for each of `glyphs`: a font, an id, and the way to its place from font units with y down.
pub(crate) fn glyph_pictures<'a>(
    glyphs: impl Iterator<Item = (&'a Font, u32, Affine)>,
    warnings: &mut Warnings,
) -> Result<Vec<Picture>> {
    let (mut fonts, mut places): (Vec<(&Font, BTreeSet<u32>)>, Vec<_>) = Default::default();
    for (font, id, transform) in glyphs {
        let index = fonts.iter().position(|(known, _)| known.is(font)).unwrap_or_else(|| {
            fonts.push((font, BTreeSet::new()));
            fonts.len() - 1
        });
        fonts[index].1.insert(id);
        places.push(((index, id), transform));
    }
    let mut artworks: BTreeMap<(usize, u32), Arc<dyn Artwork>> = BTreeMap::new();
    for (index, (font, ids)) in fonts.into_iter().enumerate() {
        let ids = Vec::from_iter(ids);
        let made = markups(font, &ids, &parse::alone, warnings)?;
        artworks.extend(ids.into_iter().zip(made).map(|(id, markup)| ((index, id), Arc::new(markup) as _)));
    }
    Ok(places.into_iter().map(|(key, transform)| Picture { artwork: artworks[&key].clone(), transform }).collect())
}

impl Artwork for Markup {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn to_svg(&self, foreground: Color) -> (String, String) {
        self.group(foreground)
    }

    fn render(&self, foreground: Color, [width, height]: [u32; 2], transform: Affine) -> Result<Image> {
        // The markup is our own, and what its source lost was said when it was made.
        let repeated = &mut Warnings::new();
        let tree = isolation::on_large_stack(repeated, || {
            let tree = usvg::Tree::from_str(
                &self.document(foreground),
                &usvg::Options::default(),
                &usvg::Resolvers::default(),
            );
            tree.map_err(|cause| Error::input(format!("a colour glyph cannot be drawn: {cause}")))
        })?;
        let document = Document {
            tree,
            files: Vec::new(),
            is_ink: false,
            unit: Default::default(),
            #[cfg(all(feature = "figure", feature = "golden"))]
            undrawn: Default::default(),
        };
        document.render(width, height, transform, None, repeated)
    }
}
