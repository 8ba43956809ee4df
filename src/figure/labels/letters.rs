//! A shaped text as the [`Letter`]s of a scene.

use std::collections::HashMap;
use std::sync::Arc;

use crate::Result;
use crate::curve::{Curve, Vector};
use crate::font::{Font, Text};
use crate::scene::lettering::{EM, Letter, Outline};
use crate::sort::IndirectSort;

/// The outline of a glyph, as a [`Letter`] has it, and its advance.
pub(super) fn outline(font: &Font, id: u32) -> Result<(Curve, f64)> {
    let (glyph, factor) = (font.outline(id)?, EM / font.units_per_em());
    Ok((glyph.curve().map(|point| Vector([point.x(), -point.y()]) * factor), glyph.advance() * factor))
}

/// The letters of `text`, in its own coordinates. One that is drawn as a picture has no outline.
pub(crate) fn letters(text: &Text) -> Result<Vec<Letter>> {
    let (words, glyphs) = (text.words(), text.glyphs());
    let mut starts: Vec<usize> = glyphs.iter().map(|glyph| glyph.cluster()).collect();
    starts.sort_indirectly_by(Ord::cmp);
    starts.dedup();
    let mut known = HashMap::<u32, Vec<(&Font, (Arc<Outline>, f64))>>::new();
    let mut letters = Vec::new();
    for (index, glyph) in glyphs.iter().enumerate() {
        let alike = known.entry(glyph.id()).or_default();
        let (outline, advance) = match alike.iter().find(|(font, _)| *font == glyph.font()) {
            _ if glyph.is_picture => (Arc::default(), glyph.advance() * EM / text.size()),
            Some((_, found)) => found.clone(),
            None => {
                let (curve, advance) = outline(glyph.font(), glyph.id())?;
                alike.push((glyph.font(), (Outline::of(curve), advance)));
                alike[alike.len() - 1].1.clone()
            }
        };
        // The first glyph of a cluster stands for all its characters.
        let is_first = index == 0 || glyphs[index - 1].cluster() != glyph.cluster();
        let end = starts.get(starts.partition_point(|&start| start <= glyph.cluster())).copied().unwrap_or(words.len());
        let characters = words.get(glyph.cluster()..end).filter(|_| is_first).unwrap_or_default();
        let place = glyph.placement(text.size() / EM);
        letters.push(Letter {
            outline,
            advance,
            characters: characters.trim_end_matches(['\r', '\n']).to_owned(),
            place,
        });
    }
    Ok(letters)
}
