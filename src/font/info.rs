//! What a font holds, as a report for people or for scripts.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::RangeInclusive;

use serde_json::{Value, json};
use skrifa::OutlineSource;
use skrifa::font::name::NameId;
use skrifa::raw::TableProvider;
use unicode_script::{Script, UnicodeScript};

use super::json::number;
use super::setting::tag_text;
use super::{Axis, Font, Instance, Metrics};
use crate::curve::Digits;
use crate::error::brief;
use crate::error::grouped;
use crate::sort::IndirectSort;

/// The entries of the naming table that are reported, with their keys.
const NAMES: [(&str, &[NameId]); 8] = [
    ("family", &[NameId::TYPOGRAPHIC_FAMILY_NAME, NameId::FAMILY_NAME]),
    ("style", &[NameId::TYPOGRAPHIC_SUBFAMILY_NAME, NameId::SUBFAMILY_NAME]),
    ("postscript", &[NameId::POSTSCRIPT_NAME]),
    ("version", &[NameId::VERSION_STRING]),
    ("designer", &[NameId::DESIGNER]),
    ("maker", &[NameId::MANUFACTURER]),
    ("copyright", &[NameId::COPYRIGHT_NOTICE]),
    ("license", &[NameId::LICENSE_URL, NameId::LICENSE_DESCRIPTION]),
];

/// The width at which the report's lists are wrapped.
const COLUMNS: usize = 100;
/// How many ranges of characters the report for people lists.
const MOST_RANGES: usize = 18;

/// The names, metrics, axes, instances, features and coverage of a font. It displays as `font info` prints it.
///
/// ```
/// let info = fairline::font::Font::builtin().info();
/// assert!(info.features.iter().any(|tag| tag == "liga"));
/// assert_eq!(info.metrics.units_per_em, 2048.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FontInfo {
    /// The full name.
    pub name: String,
    /// Those of "family", "style", "postscript", "version", "designer", "maker", "copyright" and "license" that the
    /// font states.
    pub names: Vec<(&'static str, String)>,
    /// Which face of its file this is.
    pub face: u32,
    /// The full name of each face of the file.
    pub faces: Vec<String>,
    /// The kind of outlines: "TrueType", "CFF", "CFF2" or "none".
    pub outlines: &'static str,
    /// The formats of its colour glyphs, if it has any: "COLR 0", "COLR 1", "SVG", "CBDT" or "sbix".
    pub color: Vec<&'static str>,
    /// How many glyphs there are.
    pub glyphs: u32,
    /// The heights of its lines.
    pub metrics: Metrics,
    /// The axes of a variable font.
    pub axes: Vec<Axis>,
    /// The named instances of a variable font.
    pub instances: Vec<Instance>,
    /// The tags of its OpenType features, in order.
    pub features: Vec<String>,
    /// The characters that it has, in order.
    pub coverage: Vec<RangeInclusive<char>>,
    /// How many characters it has of each script, the best covered first.
    pub scripts: Vec<(&'static str, usize)>,
}

impl Font {
    /// What the font holds.
    pub fn info(&self) -> FontInfo {
        let mut coverage: Vec<RangeInclusive<char>> = Vec::new();
        let mut counts = BTreeMap::new();
        for character in self.characters().into_keys() {
            let before = coverage.pop_if(|range| u32::from(*range.end()) + 1 == u32::from(character));
            coverage.push(before.map_or(character, |range| *range.start())..=character);
            if !matches!(character.script(), Script::Common | Script::Inherited | Script::Unknown) {
                *counts.entry(character.script().full_name()).or_insert(0) += 1;
            }
        }
        let mut scripts: Vec<_> = counts.into_iter().collect();
        scripts.sort_indirectly_by_key(|&(_, count)| std::cmp::Reverse(count));
        let name = |(key, ids): (_, &[NameId])| Some((key, ids.iter().find_map(|&id| self.string(id))?));
        FontInfo {
            name: self.name(),
            names: NAMES.into_iter().filter_map(name).collect(),
            face: self.face_index(),
            faces: self.face_names(),
            outlines: match self.outlines().underlying_source() {
                Some(OutlineSource::Glyf) => "TrueType",
                Some(OutlineSource::Cff) => "CFF",
                Some(OutlineSource::Cff2) => "CFF2",
                _ => "none",
            },
            color: self.color_formats(),
            glyphs: self.glyph_count(),
            metrics: self.metrics(),
            axes: self.axes(),
            instances: self.instances(),
            features: self.features().into_iter().collect(),
            coverage,
            scripts,
        }
    }

    /// The tags of the features that the font has rules for.
    pub(super) fn features(&self) -> BTreeSet<String> {
        let tables = self.model.tables();
        let lists = [tables.gsub().and_then(|it| it.feature_list()), tables.gpos().and_then(|it| it.feature_list())];
        let listed = lists.iter().flatten().flat_map(|list| list.feature_records());
        let old_kerning = (tables.kern().is_ok() || tables.kerx().is_ok()).then(|| "kern".to_owned());
        listed.map(|feature| tag_text(feature.feature_tag())).chain(old_kerning).collect()
    }
}

impl FontInfo {
    /// How many characters the font has.
    pub fn character_count(&self) -> usize {
        self.coverage.iter().map(|range| range.clone().count()).sum()
    }

    /// The report as one line of JSON. Coverage is a list of first and last code points.
    pub fn to_json(&self) -> String {
        let Metrics { units_per_em, ascender, descender, line_gap, x_height, cap_height } = self.metrics;
        let axis = |it: &Axis| json!({"tag": it.tag, "name": it.name, "min": number(it.min), "default": number(it.default), "max": number(it.max)});
        let instance = |it: &Instance| json!({"name": it.name, "variation": Value::from_iter(it.variation.iter().map(|at| (at.axis(), number(at.value()))))});
        let range = |range: &RangeInclusive<char>| json!([u32::from(*range.start()), u32::from(*range.end())]);
        json!({
            "name": self.name,
            "names": Value::from_iter(self.names.iter().cloned()),
            "face": self.face,
            "faces": self.faces,
            "outlines": self.outlines,
            "color": self.color,
            "glyphs": self.glyphs,
            "metrics": {
                "units_per_em": number(units_per_em), "ascender": number(ascender), "descender": number(descender),
                "line_gap": number(line_gap), "x_height": x_height.map(number), "cap_height": cap_height.map(number),
            },
            "axes": Value::from_iter(self.axes.iter().map(axis)),
            "instances": Value::from_iter(self.instances.iter().map(instance)),
            "features": self.features,
            "characters": self.character_count(),
            "scripts": Value::from_iter(self.scripts.iter().copied()),
            "coverage": Value::from_iter(self.coverage.iter().map(range)),
        })
        .to_string()
    }
}

impl fmt::Display for FontInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        rows(f, "name", [self.name.clone()])?;
        for (key, name) in &self.names {
            // Some fonts hold their whole licence.
            rows(f, key, [brief(name, COLUMNS - 16)])?;
        }
        if self.faces.len() > 1 {
            let mark = |index| if index == self.face as usize { " (this one)" } else { "" };
            rows(f, "faces", self.faces.iter().enumerate().map(|(at, name)| format!("{at}: {name}{}", mark(at))))?;
        }
        rows(f, "outlines", [self.outlines.to_owned()])?;
        rows(f, "colour", wrapped(self.color.iter().map(|&format| format.to_owned())))?;
        rows(f, "glyphs", [grouped(self.glyphs.into())])?;

        let Metrics { units_per_em, ascender, descender, line_gap, x_height, cap_height } = self.metrics;
        let heights = [
            ("units per em", Some(units_per_em)),
            ("ascender", Some(ascender)),
            ("cap height", cap_height),
            ("x-height", x_height),
            ("descender", Some(descender)),
            ("line gap", Some(line_gap)),
        ];
        heights.into_iter().try_for_each(|(key, height)| rows(f, key, height.map(units)))?;

        let axis = |it: &Axis| format!("{} {} to {}, default {}  {}", it.tag, it.min, it.max, it.default, it.name);
        rows(f, "axes", self.axes.iter().map(axis))?;
        let instance = |it: &Instance| {
            let place: Vec<_> = it.variation.iter().map(|at| format!("{}={}", at.axis(), at.value())).collect();
            format!("{}: {}", it.name, place.join(","))
        };
        rows(f, "instances", self.instances.iter().map(instance))?;
        rows(f, "features", wrapped(self.features.iter().cloned()))?;

        rows(f, "characters", [grouped(self.character_count() as u64)])?;
        rows(
            f,
            "scripts",
            wrapped(self.scripts.iter().map(|(name, count)| format!("{} {count}", name.replace('_', " ")))),
        )?;
        let range = |range: &RangeInclusive<char>| match [*range.start(), *range.end()].map(u32::from) {
            [first, last] if first == last => format!("U+{first:04X}"),
            [first, last] => format!("U+{first:04X}-{last:04X}"),
        };
        let more = self.coverage.len().checked_sub(MOST_RANGES).filter(|&more| more > 0);
        let rest = more.map(|more| format!("and {more} more"));
        rows(f, "coverage", wrapped(self.coverage.iter().take(MOST_RANGES).map(range).chain(rest)))
    }
}

/// A length in font units, as reports and pictures give it.
pub(crate) fn units(length: f64) -> String {
    Digits::from(2).text(length)
}

/// Writes each of `lines`, with `key` before the first.
fn rows(f: &mut fmt::Formatter<'_>, mut key: &str, lines: impl IntoIterator<Item = String>) -> fmt::Result {
    lines.into_iter().try_for_each(|line| writeln!(f, "{:14}{}", std::mem::take(&mut key), line.trim_end()))
}

/// `items` with commas between them, in lines that fit beside a key.
fn wrapped(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if 14 + line.len() + item.len() + 3 <= COLUMNS => *line += &format!(", {item}"),
            full => {
                full.into_iter().for_each(|line| line.push(','));
                lines.push(item);
            }
        }
    }
    lines
}
