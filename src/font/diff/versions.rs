//! The two fonts of a comparison, and the glyphs that they share.

use std::collections::{BTreeMap, BTreeSet};

use super::filled::sorted_segments;
use crate::font::Font;
use crate::font::charmap::shows;
use crate::sort::IndirectSort;

/// The ids of the glyphs that answer to each other, old first, with the character that joins them if one does.
pub(super) type Pairs = BTreeMap<(u32, u32), Option<char>>;

/// A glyph that both fonts have.
#[derive(Clone, Copy)]
pub(super) struct Shared {
    /// In the old font and in the new.
    pub ids: [u32; 2],
    pub character: Option<char>,
}

/// The old font and the new. Wherever there are two of anything, the old is first.
pub(super) struct Versions<'a> {
    pub fonts: [&'a Font; 2],
    /// In order of character, so that the most familiar example of anything is the first.
    pub shared: Vec<Shared>,
    /// For each font, the first index in `shared` of each of its glyphs.
    pub indices: [Vec<Option<u32>>; 2],
    pub pairs: BTreeSet<[u32; 2]>,
    /// From each font's units to those of the old.
    pub scales: [f64; 2],
    pub tolerance: f64,
    /// Whether one change of each kind is enough.
    pub is_brief: bool,
}

impl<'a> Versions<'a> {
    pub fn new(fonts: [&'a Font; 2], pairs: &Pairs, tolerance: f64) -> Self {
        let mut shared: Vec<_> =
            pairs.iter().map(|(&(old, new), &character)| Shared { ids: [old, new], character }).collect();
        shared.sort_indirectly_by_key(|glyph| {
            (glyph.character.is_none(), !glyph.character.is_some_and(|it| it.is_ascii_alphabetic()), glyph.character)
        });
        let mut indices = fonts.map(|font| vec![None; font.glyph_count() as usize]);
        for (index, glyph) in (0..).zip(&shared) {
            (0..2).for_each(|side| _ = indices[side][glyph.ids[side] as usize].get_or_insert(index));
        }
        let pairs = shared.iter().map(|glyph| glyph.ids).collect();
        let scales = fonts.map(|font| fonts[0].units_per_em() / font.units_per_em());
        Self { fonts, shared, indices, pairs, scales, tolerance, is_brief: false }
    }

    /// The index in `shared` of the glyph `id` of the font on `side`.
    pub fn index(&self, side: usize, id: u32) -> Option<u32> {
        *self.indices[side].get(id as usize)?
    }

    /// Whether the glyphs are numbered alike and these `tables` are equal to the byte, so that nothing in them changed.
    pub fn have_the_same(&self, tables: &[&[u8; 4]]) -> bool {
        let [old, new] = self.fonts;
        let axes = [b"fvar", b"avar"];
        tables.iter().chain(&axes).all(|tag| old.table(tag) == new.table(tag))
            && (self.scales[1], &old.place) == (1.0, &new.place)
            && self.shared.iter().all(|glyph| glyph.ids[0] == glyph.ids[1])
    }

    /// Whether a glyph of the old font and one of the new are partners, or else look exactly alike.
    pub fn are_one_glyph(&self, ids: [u32; 2]) -> bool {
        let look = |side: usize| {
            let glyph = self.fonts[side]
                .outline(ids[side])
                .ok()
                .filter(|_| self.fonts[side].picture_kind(ids[side]).is_none())?;
            Some((sorted_segments(glyph.curve()), glyph.advance()))
        };
        self.pairs.contains(&ids) || look(0).is_some_and(|old| Some(old) == look(1))
    }

    /// Whether two lengths that fonts hold as whole numbers are the same, once both are in the old font's units.
    pub fn are_level(&self, old: f64, new: f64) -> bool {
        // Scaling a font to another em rounds them.
        let rounding = if self.scales[1] == 1.0 { 0.0 } else { self.scales[1].max(1.0) };
        (old - new).abs() <= self.tolerance.max(rounding)
    }

    /// What to call the glyph `id` of the font on `side`: its name in either font, or else its character.
    pub fn name(&self, side: usize, id: u32) -> String {
        let shared = self.index(side, id).map(|index| self.shared[index as usize]);
        let named =
            shared.and_then(|glyph| [1, 0].into_iter().find_map(|side| own_name(self.fonts[side], glyph.ids[side])));
        match (named.or_else(|| own_name(self.fonts[side], id)), shared.and_then(|glyph| glyph.character)) {
            (Some(name), _) => name.escape_debug().to_string(),
            (None, Some(character)) if shows(character) => character.to_string(),
            (None, Some(character)) => format!("U+{:04X}", u32::from(character)),
            (None, None) => format!("gid{}", shared.map_or(id, |glyph| glyph.ids[1])),
        }
    }
}

/// A glyph's name, unless a tool only made it from the id.
pub(super) fn own_name(font: &Font, id: u32) -> Option<&str> {
    let name = font.glyph_name(id);
    let is_numbered = |prefix: &str| name.strip_prefix(prefix).is_some_and(|rest| rest.parse::<u32>().is_ok());
    (!name.is_empty() && !["gid", "glyph", "cid"].into_iter().any(is_numbered)).then_some(name)
}
