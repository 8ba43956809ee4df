//! The heights of lines, and the metrics of vertical text, at each master.

use std::collections::{BTreeMap, BTreeSet};

use skrifa::raw::types::F48Dot16;

use super::change::{ChangeKind, FontChange, Specimen, signed};
use super::places::Place;
use super::versions::Versions;
use crate::font::Font;

pub(super) fn changes(versions: &Versions, masters: &[Place]) -> Vec<FontChange> {
    let (mut changes, mut reported, mut reported_glyphs) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    for place in [&Place::GIVEN].into_iter().chain(masters) {
        let fonts = place.of_both(versions);
        for (old, new) in lengths(&fonts[0]).into_iter().zip(lengths(&fonts[1])) {
            let values = [old.value, new.value.map(|value| value * versions.scales[1])];
            let is_same =
                values[0].zip(values[1]).map_or(values[0] == values[1], |(old, new)| versions.are_level(old, new));
            if is_same || !reported.insert(old.name) {
                continue;
            }
            let [before, after] = values.map(|value| value.map_or("not stated".to_owned(), signed));
            let change =
                FontChange::new(ChangeKind::Metric, format!("{}{} {before}, now {after}", place.prefix, old.name));
            let specimen = |font: &Font, height| Specimen {
                height,
                ..Specimen::of(font, "Hxp".chars().filter_map(|it| font.glyph_id(it)))
            };
            changes.push(match old.is_height {
                true => change.shown_by([specimen(&fonts[0], old.value), specimen(&fonts[1], new.value)]),
                false => change,
            });
        }
        changes.extend(vertical(versions, &fonts, place, &mut reported_glyphs));
    }
    changes
}

struct Length {
    name: &'static str,
    value: Option<f64>,
    /// Whether it is the height of a line above the baseline.
    is_height: bool,
}

/// The lengths that a font states for all its glyphs, always in the same order.
fn lengths(font: &Font) -> Vec<Length> {
    let (lines, style) = (font.model.metrics(), font.model.style_metrics());
    let heights = [
        ("ascender", lines.hhea_line.map(|it| it.ascender)),
        ("descender", lines.hhea_line.map(|it| it.descender)),
        ("typographic ascender", lines.typo_line.map(|it| it.ascender)),
        ("typographic descender", lines.typo_line.map(|it| it.descender)),
        ("Windows ascent", lines.win_line.map(|it| it.ascender)),
        ("Windows descent", lines.win_line.map(|it| it.descender)),
        ("x-height", lines.x_height),
        ("cap height", lines.cap_height),
        ("underline position", style.underline.map(|it| it.position)),
        ("strikeout position", style.strike_through.map(|it| it.position)),
    ];
    let others = [
        ("line gap", lines.hhea_line.map(|it| it.line_gap)),
        ("typographic line gap", lines.typo_line.map(|it| it.line_gap)),
        ("vertical ascender", lines.vhea_line.map(|it| it.ascender)),
        ("vertical descender", lines.vhea_line.map(|it| it.descender)),
        ("vertical line gap", lines.vhea_line.map(|it| it.line_gap)),
        ("underline thickness", style.underline.map(|it| it.thickness)),
        ("strikeout thickness", style.strike_through.map(|it| it.thickness)),
        ("subscript width", style.subscript.map(|it| it.x_size)),
        ("subscript height", style.subscript.map(|it| it.y_size)),
        ("subscript x offset", style.subscript.map(|it| it.x_offset)),
        ("subscript y offset", style.subscript.map(|it| it.y_offset)),
        ("superscript width", style.superscript.map(|it| it.x_size)),
        ("superscript height", style.superscript.map(|it| it.y_size)),
        ("superscript x offset", style.superscript.map(|it| it.x_offset)),
        ("superscript y offset", style.superscript.map(|it| it.y_offset)),
    ];
    let length = |is_height| {
        move |(name, value): (_, Option<F48Dot16>)| Length { name, value: value.map(F48Dot16::to_f64), is_height }
    };
    heights.into_iter().map(length(true)).chain(others.into_iter().map(length(false))).collect()
}

/// The vertical advances and origins that differ, of glyphs that are not yet `reported`.
fn vertical(
    versions: &Versions,
    fonts: &[Font; 2],
    place: &Place,
    reported: &mut BTreeSet<(&'static str, usize)>,
) -> Vec<FontChange> {
    // With no table they follow from the other metrics.
    if fonts.iter().all(|font| font.table(b"vmtx").or(font.table(b"VORG")).is_none()) {
        return Vec::new();
    }
    let metrics = fonts.each_ref().map(|font| font.model.glyph_metrics());
    let mut changes: BTreeMap<(&str, String), FontChange> = BTreeMap::new();
    for (index, glyph) in versions.shared.iter().enumerate() {
        let [old, new] = [0, 1].map(|side| {
            let id = glyph.ids[side].into();
            [metrics[side].v_advance_exact(id), metrics[side].v_origin_y_exact(id)]
                .map(|it| it.to_f64() * versions.scales[side])
        });
        for (what, (old, new)) in ["vertical advance", "vertical origin"].into_iter().zip(old.into_iter().zip(new)) {
            if versions.are_level(old, new) || !reported.insert((what, index)) {
                continue;
            }
            let (name, values) = (versions.name(1, glyph.ids[1]), format!("{}, now {}", signed(old), signed(new)));
            let change = FontChange::new(ChangeKind::Metric, format!("{}{what} of {name} {values}", place.prefix));
            changes
                .entry((what, values))
                .and_modify(|first| first.alike += 1)
                .or_insert(FontChange { glyphs: vec![name], ..change });
        }
    }
    changes.into_values().collect()
}
