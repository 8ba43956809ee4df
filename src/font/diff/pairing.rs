//! Which glyph of one font is which glyph of another, whatever their ids.
//!
//! Glyphs are paired by their characters, then by their names, then by being exactly alike, and then by being alike
//! within the tolerance. Only glyphs that have neither a character nor a name are then paired by the substitution that
//! leads to them, and at last by id.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::filled::{movement, sorted_segments};
use super::layout::routes::{Route, routes};
use super::versions::{Pairs, own_name};
use crate::font::Font;
use crate::sort::IndirectSort;
use crate::{Result, parallel};

/// How many glyphs of about the same size are measured against one that has no partner.
const MOST_CANDIDATES: usize = 32;

/// One of the two fonts, with what is known of its glyphs.
pub(super) struct GlyphSet<'a> {
    pub font: &'a Font,
    pub characters: BTreeMap<char, u32>,
    /// The first character of each glyph that has one.
    pub first_character: BTreeMap<u32, char>,
    /// The glyphs that have no partner yet.
    pub unpaired: BTreeSet<u32>,
    routes: OnceCell<BTreeMap<u32, Route>>,
}

impl<'a> GlyphSet<'a> {
    pub fn new(font: &'a Font) -> Self {
        let characters = font.characters();
        let first_character = characters.iter().rev().map(|(&character, &id)| (id, character)).collect();
        Self { font, characters, first_character, unpaired: (0..font.glyph_count()).collect(), routes: OnceCell::new() }
    }

    fn is_anonymous(&self, id: u32) -> bool {
        own_name(self.font, id).is_none() && !self.first_character.contains_key(&id)
    }

    /// A substitution that makes the glyph, if it has neither a name nor a character.
    fn route(&self, id: u32) -> Option<Route> {
        self.is_anonymous(id).then(|| self.any_route(id))?
    }

    fn any_route(&self, id: u32) -> Option<Route> {
        self.routes.get_or_init(|| routes(self.font, &self.first_character)).get(&id).cloned()
    }

    /// The advance and the sides of the box of each unpaired glyph that has no character, times `scale`.
    fn sizes(&self, scale: f64) -> Result<Vec<([f64; 5], u32)>> {
        let size = |&id: &u32| {
            let glyph = self.font.outline(id)?;
            let [[left, bottom], [right, top]] =
                glyph.curve().bounds().map_or([[0.0; 2]; 2], |it| [it.min.0, it.max.0]);
            Ok(([left, bottom, right, top, glyph.advance()].map(|length| length * scale), id))
        };
        self.unpaired.iter().filter(|id| !self.first_character.contains_key(id)).map(size).collect()
    }

    /// A digest of the glyph's advance and segments, in any order.
    fn outline_digest(&self, id: u32) -> Result<u64> {
        let glyph = self.font.outline(id)?;
        let mut digest = DefaultHasher::new();
        (glyph.advance().to_bits(), sorted_segments(glyph.curve())).hash(&mut digest);
        Ok(digest.finish())
    }
}

/// Pairs the glyphs of two fonts. Those that stay `unpaired` were removed or added.
pub(super) fn pair<'a>(old: &mut GlyphSet<'a>, new: &mut GlyphSet<'a>, tolerance: f64) -> Result<Pairs> {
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
    pair_by(old, new, &mut pairs, |glyphs, id| Ok(own_name(glyphs.font, id)))?;
    // Glyphs that look alike may still be kerned apart, so they are first told apart by what leads to them.
    pair_by(old, new, &mut pairs, |glyphs, id| {
        glyphs.route(id).map(|route| Ok((route, glyphs.outline_digest(id)?))).transpose()
    })?;
    let is_unencoded = |glyphs: &GlyphSet, id| !glyphs.first_character.contains_key(&id);
    pair_by(old, new, &mut pairs, |glyphs, id| {
        is_unencoded(glyphs, id).then(|| glyphs.outline_digest(id)).transpose()
    })?;
    pair_near(old, new, &mut pairs, tolerance)?;
    pair_by(old, new, &mut pairs, |glyphs, id| Ok(glyphs.route(id)))?;
    pair_by(old, new, &mut pairs, |glyphs, id| Ok(glyphs.is_anonymous(id).then_some(id)))?;
    Ok(pairs)
}

/// Also pairs each removed glyph with an added one that the same substitution leads to.
///
/// It was renamed and redrawn. That is reported once, and need not be again for every rule that makes it.
pub(super) fn pair_renamed<'a>(old: &mut GlyphSet<'a>, new: &mut GlyphSet<'a>, pairs: &mut Pairs) -> Result<()> {
    pair_by(old, new, pairs, |glyphs, id| Ok(glyphs.any_route(id).filter(|(steps, _)| !steps.is_empty())))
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

/// Pairs the unpaired glyphs that have no character, and are the same within `tolerance`.
fn pair_near(old: &mut GlyphSet, new: &mut GlyphSet, pairs: &mut Pairs, tolerance: f64) -> Result<()> {
    let (old_font, new_font) = (old.font, new.font);
    let scale = old_font.units_per_em() / new_font.units_per_em();
    let mut sizes = new.sizes(scale)?;
    sizes.sort_indirectly_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]));
    let matches = parallel::map(old.sizes(1.0)?, |(size, before)| {
        // Shapes that are that near have boxes that are too, which leaves few to measure.
        let from = sizes.partition_point(|(other, _)| other[0] < size[0] - tolerance);
        let alike = sizes[from..].iter().take_while(|(other, _)| other[0] <= size[0] + tolerance);
        let alike = alike.filter(|(other, _)| size.iter().zip(other).all(|(a, b)| (a - b).abs() <= tolerance));
        let (glyph, mut near) = (old_font.outline(before)?, Vec::new());
        for &(_, after) in alike.take(MOST_CANDIDATES) {
            let moved =
                movement(glyph.curve(), &new_font.outline(after)?.curve().map(|point| point * scale), tolerance)?;
            near.extend(
                moved.distance.filter(|&distance| distance <= tolerance).map(|distance| (distance, before, after)),
            );
        }
        Ok(near)
    });
    let mut matches = matches.into_iter().collect::<Result<Vec<_>>>()?.concat();
    let is_other_route = |&(_, before, after): &(f64, u32, u32)| old.route(before) != new.route(after);
    matches.sort_indirectly_by(|a, b| {
        is_other_route(a).cmp(&is_other_route(b)).then(a.0.total_cmp(&b.0)).then((a.1, a.2).cmp(&(b.1, b.2)))
    });
    for (_, before, after) in matches {
        if old.unpaired.contains(&before) && new.unpaired.remove(&after) {
            old.unpaired.remove(&before);
            pairs.insert((before, after), None);
        }
    }
    Ok(())
}
