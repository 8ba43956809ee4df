//! What changed between two fonts, glyph by glyph.
//!
//! Outlines are compared by their Hausdorff distance, which sees neither the order of contours nor where each starts.
//! Nor does it see direction, so a contour that was turned round counts only if that changes what is filled.

use std::fmt;

use kurbo::Shape;
use serde_json::{Value, json};

use super::charmap::describe;
use super::json::number;
use super::pairing::{GlyphSet, pair, sorted_segments};
use super::{Font, Glyph, units};
use crate::limits::grouped;
use crate::options::choices;
use crate::options::positive;
use crate::{Curve, Result, Warning, Warnings, parallel};

/// How many contours of a glyph are probed for a change of fill.
const MOST_PROBES: usize = 256;

/// The glyphs that were added, removed and changed between two fonts. It displays as `font diff` prints it.
///
/// Glyphs are known by their characters, names and shapes, so it does not matter how they are numbered. Lengths are in
/// the units of the old font. Vertical metrics, axes, kerning and other layout rules are not compared.
///
/// ```
/// use fairline::Warnings;
/// use fairline::font::{Font, FontDiff};
///
/// let diff = FontDiff::between(&Font::builtin(), &Font::builtin(), FontDiff::TOLERANCE, &mut Warnings::new())?;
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
}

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
    /// How far the outline moved: the greatest distance from either to the other. `None` if only one has an outline.
    pub distance: Option<f64>,
    /// How much the advance grew. `None` unless both fonts have the glyph.
    pub advance_change: Option<f64>,
    /// Whether the outline is where it was, but a contour was turned round so that something else is filled.
    pub is_refilled: bool,
}

impl FontDiff {
    /// The usual tolerance, in font units: below any edit, and above the noise of arithmetic.
    pub const TOLERANCE: f64 = 0.01;

    /// Compares two fonts, each at the variation it has. A move of no more than `tolerance` font units is no change.
    ///
    /// # Errors
    /// The tolerance is not positive, or a glyph is damaged.
    pub fn between(old: &Font, new: &Font, tolerance: f64, warnings: &mut Warnings) -> Result<Self> {
        let tolerance = positive("tolerance", tolerance)?;
        if old.units_per_em() != new.units_per_em() {
            let (from, to) = (new.units_per_em(), old.units_per_em());
            warnings
                .push(Warning::note(format!("the new font is scaled from {from} units per em to the old one's {to}")));
        }
        for font in [old, new].into_iter().filter(|font| font.has_pictures()) {
            warnings
                .push(Warning::new(format!("{} has bitmaps or colour glyphs, which are not compared", font.label())));
        }
        if !old.axes().is_empty() || !new.axes().is_empty() {
            let help = "`--variation` and `--instance` choose where";
            warnings.push(Warning::note("a variable font is compared at one place on its axes").with_help(help));
        }
        let (mut before, mut after) = (GlyphSet::new(old), GlyphSet::new(new));
        let pairs = pair(&mut before, &mut after)?;
        let pair_count = pairs.len();

        let compare = |((from, to), character)| compare(old.outline(from)?, new.outline(to)?, character, tolerance);
        let changes = parallel::map(pairs.into_iter().collect(), |pair| Ok(compare(pair)?.map(Box::new)));
        let changes: Vec<Option<Box<GlyphChange>>> = changes.into_iter().collect::<Result<_>>()?;
        let mut glyphs: Vec<GlyphChange> = changes.into_iter().flatten().map(|change| *change).collect();
        let unchanged = pair_count - glyphs.len();

        let lone = |old, new, character| GlyphChange {
            old,
            new,
            character,
            distance: None,
            advance_change: None,
            is_refilled: false,
        };
        for id in &before.unpaired {
            glyphs.push(lone(Some(old.outline(*id)?), None, before.first_character.get(id).copied()));
        }
        for id in &after.unpaired {
            glyphs.push(lone(None, Some(new.outline(*id)?), after.first_character.get(id).copied()));
        }
        let only_in = |ours: &GlyphSet, theirs: &GlyphSet| {
            let remapped = ours.characters.iter().filter(|(_, id)| !ours.unpaired.contains(id));
            remapped.map(|(&character, _)| character).filter(|it| !theirs.characters.contains_key(it)).collect()
        };
        Ok(Self { glyphs, unmapped: only_in(&before, &after), mapped: only_in(&after, &before), unchanged })
    }

    /// Whether the fonts are the same, as far as they are compared.
    pub fn is_empty(&self) -> bool {
        self.glyphs.is_empty() && self.unmapped.is_empty() && self.mapped.is_empty()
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
        })
        .to_string()
    }

    /// The counts in one line, such as "2 changed, 1 added, 250 unchanged".
    pub(crate) fn summary(&self) -> String {
        let counts = GlyphStatus::ALL.iter().map(|&status| (self.with_status(status).count(), status.name()));
        let counts = counts.chain([(self.unmapped.len(), "unmapped"), (self.mapped.len(), "mapped")]);
        let counts = counts.filter(|&(count, _)| count > 0).chain([(self.unchanged, "unchanged")]);
        counts.map(|(count, status)| format!("{} {status}", grouped(count as u64))).collect::<Vec<_>>().join(", ")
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
        writeln!(f, "{}", self.summary())
    }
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

/// The change from `old` to `new`, if it is more than `tolerance`.
fn compare(old: Glyph, new: Glyph, character: Option<char>, tolerance: f64) -> Result<Option<GlyphChange>> {
    let scale = old.font().units_per_em() / new.font().units_per_em();
    let (before, after) = (old.curve(), new.curve().map(|point| point * scale));
    let (distance, is_refilled) = if sorted_segments(before) == sorted_segments(&after) {
        (Some(0.0), false)
    } else if before.is_empty() || after.is_empty() {
        (None, false)
    } else {
        let distance =
            before.hausdorff(&after, tolerance.min(FontDiff::TOLERANCE) / 4.0).map_or(0.0, |worst| worst.distance);
        (Some(distance), distance <= tolerance && fills_differ(before, &after, tolerance))
    };
    let advance = new.advance() * scale - old.advance();
    let is_same = distance.is_some_and(|distance| distance <= tolerance) && !is_refilled && advance.abs() <= tolerance;
    let change =
        GlyphChange { old: Some(old), new: Some(new), character, distance, advance_change: Some(advance), is_refilled };
    Ok((!is_same).then_some(change))
}

/// Whether two outlines that lie within `tolerance` of each other fill different sides of a contour.
fn fills_differ(old: &Curve, new: &Curve, tolerance: f64) -> bool {
    let (old_path, new_path) = (old.to_bez_path(), new.to_bez_path());
    let step = 2.0 * tolerance.max(FontDiff::TOLERANCE);
    old.subpaths().iter().take(MOST_PROBES).any(|contour| {
        // One probe could land on another contour, where the two need not agree. Three in a row do not.
        let longest =
            contour.segments().max_by(|a, b| a.start().distance(a.end()).total_cmp(&b.start().distance(b.end())));
        let differs = |t: f64, side: f64| {
            let probe = longest.and_then(|it| Some(it.point(t) + it.tangent(t)?.turned() * side));
            probe.is_some_and(|at| (old_path.winding(at.into()) == 0) != (new_path.winding(at.into()) == 0))
        };
        [step, -step].into_iter().any(|side| [0.3, 0.5, 0.7].into_iter().all(|t| differs(t, side)))
    })
}
