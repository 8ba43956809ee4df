//! What changed in one glyph.

use super::filled::{Movement, movement};
use crate::Result;
use crate::font::{Glyph, units};
use crate::options::choices;

/// One glyph that is not the same in two fonts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GlyphChange {
    /// The glyph as it was, unless it was added.
    pub old: Option<Glyph>,
    /// The glyph as it is, unless it was removed.
    pub new: Option<Glyph>,
    /// The first character that it stands for, if any.
    pub character: Option<char>,
    /// How far the outline moved: the greatest distance from the edge of what either fills to that of the other. `None`
    /// if only one fills anything.
    pub distance: Option<f64>,
    /// How much the advance grew. `None` unless both fonts have the glyph.
    pub advance_change: Option<f64>,
    /// Whether the outline is where it was, but a contour was turned round so that something else is filled.
    pub is_refilled: bool,
}

choices! {
    /// What became of a glyph.
    pub enum GlyphStatus {
        /// Both fonts have it, and it differs.
        Changed = "changed",
        /// Only the old font has it.
        Removed = "removed",
        /// Only the new font has it.
        Added = "added",
    }
}

impl GlyphChange {
    /// A glyph that only one font has.
    pub(super) fn lone(old: Option<Glyph>, new: Option<Glyph>, character: Option<char>) -> Self {
        Self { old, new, character, distance: None, advance_change: None, is_refilled: false }
    }

    /// The change from `old` to `new`, if it is more than `tolerance`.
    pub(super) fn between(old: Glyph, new: Glyph, character: Option<char>, tolerance: f64) -> Result<Option<Self>> {
        let scale = old.font().units_per_em() / new.font().units_per_em();
        let moved = movement(old.curve(), &new.curve().map(|point| point * scale), tolerance);
        let Movement { distance, is_refilled } =
            moved.map_err(|it| it.within(&format!("the glyph `{}`", new.name().escape_debug())))?;
        let advance = new.advance() * scale - old.advance();
        let is_same = distance.is_some_and(|distance| distance <= tolerance) && advance.abs() <= tolerance;
        Ok((!is_same).then_some(Self {
            old: Some(old),
            new: Some(new),
            character,
            distance,
            advance_change: Some(advance),
            is_refilled,
        }))
    }

    /// How large the change is, in font units. An outline that came or went is the largest.
    pub(crate) fn size(&self) -> f64 {
        self.distance.unwrap_or(f64::INFINITY).max(self.advance_change.unwrap_or(0.0).abs())
    }

    /// The glyph's name in the new font, or else in the old.
    pub fn name(&self) -> &str {
        self.new.as_ref().or(self.old.as_ref()).map_or("", Glyph::name)
    }

    /// Whether the glyph was changed, removed or added.
    pub fn status(&self) -> GlyphStatus {
        match (&self.old, &self.new) {
            (Some(_), Some(_)) => GlyphStatus::Changed,
            (Some(_), None) => GlyphStatus::Removed,
            (None, _) => GlyphStatus::Added,
        }
    }

    /// What changed, in words.
    pub(crate) fn details(&self) -> Vec<String> {
        let (Some(old), Some(advance)) = (&self.old, self.advance_change) else { return Vec::new() };
        let outline = match self.distance {
            _ if self.is_refilled => "filled differently".to_owned(),
            Some(distance) if units(distance) == "0" => "outline the same".to_owned(),
            Some(distance) => format!("outline moved {}", units(distance)),
            None if old.curve().is_empty() => "outline added".to_owned(),
            None => "outline removed".to_owned(),
        };
        let advance = match units(advance) {
            text if text == "0" => "advance the same".to_owned(),
            text => format!("advance {}{text}", if advance > 0.0 { "+" } else { "" }),
        };
        vec![outline, advance]
    }
}
