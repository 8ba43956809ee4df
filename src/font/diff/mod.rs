//! What changed between two fonts.
//!
//! | Step | Does |
//! |---|---|
//! | `pairing` | finds which glyph is which, whatever their ids |
//! | `glyph`, `filled` | measures each pair between the regions that they fill |
//! | `places`, `masters` | does so again at each master of a variable font |
//! | `layout` | sets samples of every rule in both fonts, and compares the results |
//! | `color`, `metrics`, `properties` | compares the rest |

mod change;
mod color;
mod filled;
mod glyph;
mod layout;
mod masters;
mod metrics;
mod pairing;
mod places;
mod properties;
mod versions;

use std::collections::BTreeSet;
use std::fmt;

use serde_json::{Value, json};

pub use change::{ChangeKind, FontChange};
#[cfg(feature = "figure")]
pub(crate) use change::{Specimen, signed};
pub use glyph::{GlyphChange, GlyphStatus};

use self::pairing::{GlyphSet, pair, pair_renamed};
use self::versions::Versions;
use super::charmap::describe;
use super::json::number;
use super::{Font, Glyph};
use crate::error::grouped;
use crate::options::positive;
use crate::sort::IndirectSort;
use crate::{Result, Warning, Warnings, parallel};

/// How many changes of each kind the report for people lists, besides those of glyphs.
const MOST_LISTED: usize = 1000;

/// What was added, removed and changed between two fonts. It displays as `font diff` prints it.
///
/// Glyphs are known by their characters, names and shapes, so it does not matter how they are numbered. Lengths are in
/// the units of the old font.
///
/// ```
/// use fairline::Warnings;
/// use fairline::font::{Font, FontDiff};
///
/// let diff = FontDiff::all_between(&Font::builtin(), &Font::builtin(), FontDiff::TOLERANCE, &mut Warnings::new())?;
/// assert!(diff.is_empty());
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FontDiff {
    /// The glyphs that changed, then those removed, then those added, each in order of id.
    pub glyphs: Vec<GlyphChange>,
    /// Characters that only the old font has, though their glyphs remain.
    pub unmapped: Vec<char>,
    /// Characters that only the new font has, though their glyphs were there before.
    pub mapped: Vec<char>,
    /// How many glyphs are the same.
    pub unchanged: usize,
    /// What else [`Self::all_between`] found, kind by kind, with the largest of each kind first.
    pub others: Vec<FontChange>,
}

impl FontDiff {
    /// The usual tolerance, in font units: below any edit, and above the noise of arithmetic.
    pub const TOLERANCE: f64 = 0.01;

    /// Compares the glyphs of two fonts, each at the variation it has. A move of no more than `tolerance` font units is
    /// no change. If anything else differs that [`Self::all_between`] would report, a warning names it.
    ///
    /// # Errors
    /// The tolerance is not positive, or a glyph is damaged.
    pub fn between(old: &Font, new: &Font, tolerance: f64, warnings: &mut Warnings) -> Result<Self> {
        let (diff, versions) = Self::of_glyphs(old, new, tolerance, warnings)?;
        let warning = match diff.other_changes(&Versions { is_brief: true, ..versions }, warnings) {
            Ok(changes) if changes.is_empty() => return Ok(diff),
            Ok(changes) => {
                let kinds: BTreeSet<usize> = changes.iter().map(|change| change.kind as usize).collect();
                let subjects: Vec<&str> = kinds.into_iter().map(|kind| ChangeKind::ALL[kind].subject()).collect();
                Warning::new(format!("the fonts differ in what is not compared here: {}", subjects.join(", ")))
                    .with_help("`--all` compares these too")
            }
            Err(error) => {
                Warning::new(format!("whether more than the glyphs differ is not known, because {}", error.message()))
            }
        };
        warnings.push(warning);
        Ok(diff)
    }

    /// Compares all that decides how two fonts set text: their glyphs, and each [`ChangeKind`]. An axis for which a
    /// value was chosen stays there, and the others go to each master.
    ///
    /// # Errors
    /// The tolerance is not positive; a glyph, a rule or a colour table is damaged; or the work is past one of the
    /// [`limits`](crate::limits).
    pub fn all_between(old: &Font, new: &Font, tolerance: f64, warnings: &mut Warnings) -> Result<Self> {
        let (diff, versions) = Self::of_glyphs(old, new, tolerance, warnings)?;
        Ok(Self { others: diff.other_changes(&versions, warnings)?, ..diff })
    }

    fn of_glyphs<'a>(
        old: &'a Font,
        new: &'a Font,
        tolerance: f64,
        warnings: &mut Warnings,
    ) -> Result<(Self, Versions<'a>)> {
        let tolerance = positive("tolerance", tolerance)?;
        if old.units_per_em() != new.units_per_em() {
            let (from, to) = (new.units_per_em(), old.units_per_em());
            warnings
                .push(Warning::note(format!("the new font is scaled from {from} units per em to the old one's {to}")));
        }
        let (mut before, mut after) = (GlyphSet::new(old), GlyphSet::new(new));
        let mut pairs = pair(&mut before, &mut after, tolerance)?;

        let changes = parallel::map(pairs.iter().collect(), |(&(from, to), &character)| {
            Ok(GlyphChange::between(old.outline(from)?, new.outline(to)?, character, tolerance)?.map(Box::new))
        });
        let changes: Vec<Option<Box<GlyphChange>>> = changes.into_iter().collect::<Result<_>>()?;
        let mut glyphs: Vec<GlyphChange> = changes.into_iter().flatten().map(|change| *change).collect();
        let unchanged = pairs.len() - glyphs.len();

        for id in &before.unpaired {
            glyphs.push(GlyphChange::lone(Some(old.outline(*id)?), None, before.first_character.get(id).copied()));
        }
        for id in &after.unpaired {
            glyphs.push(GlyphChange::lone(None, Some(new.outline(*id)?), after.first_character.get(id).copied()));
        }
        let only_in = |ours: &GlyphSet, theirs: &GlyphSet| {
            let remapped = ours.characters.iter().filter(|(_, id)| !ours.unpaired.contains(id));
            remapped.map(|(&character, _)| character).filter(|it| !theirs.characters.contains_key(it)).collect()
        };
        let (unmapped, mapped) = (only_in(&before, &after), only_in(&after, &before));
        pair_renamed(&mut before, &mut after, &mut pairs)?;
        Ok((
            Self { glyphs, unmapped, mapped, unchanged, others: Vec::new() },
            Versions::new([old, new], &pairs, tolerance),
        ))
    }

    fn other_changes(&self, versions: &Versions, warnings: &mut Warnings) -> Result<Vec<FontChange>> {
        let masters = places::masters(versions)?;
        let mut changes = color::changes(versions, &masters)?;
        changes.extend(properties::changes(versions, warnings));
        changes.extend(metrics::changes(versions, &masters));
        changes.extend(layout::changes(versions, &masters, warnings)?);
        changes.extend(masters::changes(versions, &masters, &self.glyphs)?);
        changes.sort_indirectly_by(|a, b| (a.kind as usize).cmp(&(b.kind as usize)).then(b.size.total_cmp(&a.size)));
        Ok(changes)
    }

    /// Whether the fonts are the same, as far as they are compared.
    pub fn is_empty(&self) -> bool {
        self.glyphs.is_empty() && self.unmapped.is_empty() && self.mapped.is_empty() && self.others.is_empty()
    }

    /// The [`Self::others`] of each kind that has any.
    pub(crate) fn others_by_kind(&self) -> impl Iterator<Item = &[FontChange]> {
        self.others.chunk_by(|a, b| a.kind == b.kind)
    }

    fn with_status(&self, status: GlyphStatus) -> impl Iterator<Item = &GlyphChange> {
        self.glyphs.iter().filter(move |change| change.status() == status)
    }

    /// The comparison as one line of JSON. Characters are code points.
    pub fn to_json(&self) -> String {
        let entry = |change: &GlyphChange| {
            json!({
                "name": change.name(),
                "character": change.character.map(u32::from),
                "old_id": change.old.as_ref().map(Glyph::id),
                "new_id": change.new.as_ref().map(Glyph::id),
                "distance": change.distance.map(number),
                "advance_change": change.advance_change.map(number),
                "refilled": change.is_refilled,
            })
        };
        let list = |status| Value::from_iter(self.with_status(status).map(entry));
        let codes = |characters: &[char]| Value::from_iter(characters.iter().copied().map(u32::from));
        json!({
            "match": self.is_empty(),
            "changed": list(GlyphStatus::Changed),
            "removed": list(GlyphStatus::Removed),
            "added": list(GlyphStatus::Added),
            "unmapped": codes(&self.unmapped),
            "mapped": codes(&self.mapped),
            "unchanged": self.unchanged,
            "others": Value::from_iter(self.others.iter().map(FontChange::to_json)),
        })
        .to_string()
    }

    /// The counts in one line, such as "2 changed, 1 added, 250 unchanged".
    pub(crate) fn summary(&self) -> String {
        let counts = GlyphStatus::ALL.iter().map(|&status| (self.with_status(status).count(), status.name()));
        let counts = counts.chain([(self.unmapped.len(), "unmapped"), (self.mapped.len(), "mapped")]);
        let counts = counts.filter(|&(count, _)| count > 0).chain([(self.unchanged, "unchanged")]);
        let glyphs: Vec<_> = counts.map(|(count, status)| format!("{} {status}", grouped(count as u64))).collect();
        let count =
            |changes: &[FontChange]| format!("{} in {}", grouped(changes.len() as u64), changes[0].kind.subject());
        let others: Vec<_> = self.others_by_kind().map(count).collect();
        let besides = if others.is_empty() { "" } else { "; other changes: " };
        format!("{}{besides}{}", glyphs.join(", "), others.join(", "))
    }
}

impl fmt::Display for FontDiff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.glyphs.iter().map(|change| change.name().len()).max().unwrap_or(0).min(24);
        for change in &self.glyphs {
            let (name, character) = (change.name().escape_debug().to_string(), change.character.map(describe));
            let details = change.details().join(", ");
            let line = format!("{:9} {name:width$}  {:12} {details}", change.status(), character.unwrap_or_default());
            writeln!(f, "{}", line.trim_end())?;
        }
        for (status, characters) in [("unmapped", &self.unmapped), ("mapped", &self.mapped)] {
            characters.iter().try_for_each(|&character| writeln!(f, "{status:9} {}", describe(character)))?;
        }
        for changes in self.others_by_kind() {
            let kind = changes[0].kind;
            changes.iter().take(MOST_LISTED).try_for_each(|change| writeln!(f, "{kind:9} {change}"))?;
            if let Some(more @ 1..) = changes.len().checked_sub(MOST_LISTED) {
                writeln!(f, "{kind:9} and {} smaller changes, which `--json` lists", grouped(more as u64))?;
            }
        }
        writeln!(f, "{}", self.summary())
    }
}
