//! Outlines and advances at the other masters of variable fonts.

use std::collections::HashMap;

use super::change::{ChangeKind, FontChange, signed};
use super::glyph::GlyphChange;
use super::places::Place;
use super::versions::{Shared, Versions};
use crate::font::{Font, units};
use crate::{Result, parallel};

/// In a brief comparison, this many glyphs are compared before looking whether one differs.
const BRIEF_BATCH: usize = 64;

/// For each glyph, the master at which it changed most, if that is more than the change already `known` of it.
pub(super) fn changes(versions: &Versions, masters: &[Place], known: &[GlyphChange]) -> Result<Vec<FontChange>> {
    if masters.is_empty() || versions.have_the_same(&[b"glyf", b"loca", b"gvar", b"CFF2", b"VARC", b"hmtx", b"HVAR"]) {
        return Ok(Vec::new());
    }
    let ids = |change: &GlyphChange| Some([change.old.as_ref()?.id(), change.new.as_ref()?.id()]);
    let known: HashMap<[u32; 2], f64> = known.iter().filter_map(|change| Some((ids(change)?, change.size()))).collect();
    let fonts: Vec<[Font; 2]> = masters.iter().map(|place| place.of_both(versions)).collect();

    let worst = |glyph: &Shared| -> Result<Option<FontChange>> {
        let (mut worst, mut size) = (None, known.get(&glyph.ids).copied().unwrap_or(0.0));
        for (place, [old, new]) in masters.iter().zip(&fonts) {
            let (old, new) = (old.outline(glyph.ids[0])?, new.outline(glyph.ids[1])?);
            let change = GlyphChange::between(old, new, glyph.character, versions.tolerance)?;
            if let Some(change) = change.filter(|change| change.size() > size + versions.tolerance) {
                size = change.size();
                worst = Some(described(change, place, versions.name(1, glyph.ids[1]), versions.tolerance));
            }
        }
        Ok(worst)
    };
    let mut changes = Vec::new();
    for batch in versions.shared.chunks(if versions.is_brief { BRIEF_BATCH } else { usize::MAX }) {
        for found in parallel::map(batch.iter().collect(), worst) {
            changes.extend(found?);
        }
        if !changes.is_empty() {
            break;
        }
    }
    Ok(changes)
}

fn described(change: GlyphChange, place: &Place, name: String, tolerance: f64) -> FontChange {
    let outline = match change.distance {
        _ if change.is_refilled => Some("is filled differently".to_owned()),
        Some(distance) => (distance > tolerance).then(|| format!("moved {}", units(distance))),
        None => Some("has an outline in only one font".to_owned()),
    };
    let advance = change.advance_change.filter(|advance| advance.abs() > tolerance);
    let advance = advance.map(|by| format!("is {} {}", signed(by.abs()), if by > 0.0 { "wider" } else { "narrower" }));
    let words: Vec<String> = outline.into_iter().chain(advance).collect();
    let plain = FontChange::new(ChangeKind::Master, format!("{}{name} {}", place.prefix, words.join(" and ")));
    FontChange { glyphs: vec![name], size: change.size(), at_master: Some(Box::new(change)), ..plain }
}
