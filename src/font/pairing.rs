//! Which glyph of one font is which glyph of another, whatever their ids.
//!
//! Glyphs are paired by their characters, then by their names, then by being exactly alike. Only glyphs that have
//! neither a character nor a name are then paired by id.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::Font;
use crate::{Curve, Result};

/// One of the two fonts, with what is known of its glyphs.
pub(super) struct GlyphSet<'a> {
    pub font: &'a Font,
    pub characters: BTreeMap<char, u32>,
    /// The first character of each glyph that has one.
    pub first_character: BTreeMap<u32, char>,
    /// The glyphs that have no partner yet.
    pub unpaired: BTreeSet<u32>,
}

impl<'a> GlyphSet<'a> {
    pub fn new(font: &'a Font) -> Self {
        let characters = font.characters();
        let first_character = characters.iter().rev().map(|(&character, &id)| (id, character)).collect();
        Self { font, characters, first_character, unpaired: (0..font.glyph_count()).collect() }
    }

    /// The glyph's name, unless a tool only made it from the id.
    fn own_name(&self, id: u32) -> Option<&'a str> {
        let name = self.font.glyph_name(id);
        let is_numbered = |prefix: &str| name.strip_prefix(prefix).is_some_and(|rest| rest.parse::<u32>().is_ok());
        (!name.is_empty() && !["gid", "glyph", "cid"].into_iter().any(is_numbered)).then_some(name)
    }

    fn is_anonymous(&self, id: u32) -> bool {
        self.own_name(id).is_none() && !self.first_character.contains_key(&id)
    }

    /// A digest of the glyph's advance and segments, in any order.
    fn outline_digest(&self, id: u32) -> Result<u64> {
        let glyph = self.font.outline(id)?;
        let mut digest = DefaultHasher::new();
        (glyph.advance().to_bits(), sorted_segments(glyph.curve())).hash(&mut digest);
        Ok(digest.finish())
    }
}

/// The bits of the segments of `curve`, in an order that does not depend on where contours start or which comes first.
pub(super) fn sorted_segments(curve: &Curve) -> Vec<[[u64; 2]; 4]> {
    let mut segments: Vec<_> = curve.segments().map(|it| it.points.map(|point| point.0.map(f64::to_bits))).collect();
    segments.sort_unstable();
    segments
}

/// The ids of the glyphs that answer to each other, old first, with the character that joins them if one does.
pub(super) type Pairs = BTreeMap<(u32, u32), Option<char>>;

/// Pairs the glyphs of two fonts. Those that stay `unpaired` were removed or added.
pub(super) fn pair<'a>(old: &mut GlyphSet<'a>, new: &mut GlyphSet<'a>) -> Result<Pairs> {
    let mut pairs = Pairs::new();
    for (&character, &before) in &old.characters {
        if let Some(&after) = new.characters.get(&character) {
            pairs.entry((before, after)).or_insert(Some(character));
            old.unpaired.remove(&before);
            new.unpaired.remove(&after);
        }
    }
    // The first glyph is `.notdef` in every font.
    pair_by(old, new, &mut pairs, |_, id| Ok((id == 0).then_some(())))?;
    pair_by(old, new, &mut pairs, |glyphs, id| Ok(glyphs.own_name(id)))?;
    let is_unencoded = |glyphs: &GlyphSet, id| !glyphs.first_character.contains_key(&id);
    pair_by(old, new, &mut pairs, |glyphs, id| {
        is_unencoded(glyphs, id).then(|| glyphs.outline_digest(id)).transpose()
    })?;
    pair_by(old, new, &mut pairs, |glyphs, id| Ok(glyphs.is_anonymous(id).then_some(id)))?;
    Ok(pairs)
}

/// Pairs the unpaired glyphs that have the same `key`, in order of id.
fn pair_by<'a, K: Ord>(
    old: &mut GlyphSet<'a>,
    new: &mut GlyphSet<'a>,
    pairs: &mut Pairs,
    key: impl Fn(&GlyphSet<'a>, u32) -> Result<Option<K>>,
) -> Result<()> {
    let mut waiting: BTreeMap<K, VecDeque<u32>> = BTreeMap::new();
    for &after in &new.unpaired {
        if let Some(key) = key(new, after)? {
            waiting.entry(key).or_default().push_back(after);
        }
    }
    for before in old.unpaired.clone() {
        if let Some(after) = key(old, before)?.and_then(|key| waiting.get_mut(&key)?.pop_front()) {
            pairs.insert((before, after), None);
            old.unpaired.remove(&before);
            new.unpaired.remove(&after);
        }
    }
    Ok(())
}
