//! OpenType features for a document's text.
//!
//! usvg applies only the features that are on by default. So it gets a copy of the font in which a feature that is
//! wanted has the tag of a default one that the font lacks, and a feature that is not wanted has a tag of no meaning.

use std::collections::BTreeMap;
use std::sync::Arc;

use usvg::FontData;

use super::face::Face;
use crate::svg::document::css::Style;
use crate::{Result, Warning};

/// The value for each tag.
pub(super) type Features = BTreeMap<[u8; 4], u32>;

/// The features that a shaper applies unasked, in either table. It lets any of them but the last be used for another.
const DEFAULTS: [&[u8; 4]; 13] = [
    b"rclt", b"clig", b"calt", b"abvm", b"blwm", b"dist", b"curs", b"rlig", b"mark", b"mkmk", b"locl", b"ccmp", b"liga",
];

/// The words of `font-variant`, with the tags that each turns on. After `no-`, a word turns them off.
const VARIANTS: [(&str, &str); 16] = [
    ("small-caps", "smcp"),
    ("all-small-caps", "smcp c2sc"),
    ("titling-caps", "titl"),
    ("unicase", "unic"),
    ("lining-nums", "lnum"),
    ("oldstyle-nums", "onum"),
    ("proportional-nums", "pnum"),
    ("tabular-nums", "tnum"),
    ("diagonal-fractions", "frac"),
    ("stacked-fractions", "afrc"),
    ("ordinal", "ordn"),
    ("slashed-zero", "zero"),
    ("common-ligatures", "liga clig"),
    ("discretionary-ligatures", "dlig"),
    ("historical-ligatures", "hlig"),
    ("contextual", "calt"),
];

/// The features that a style asks for.
pub(super) fn of(style: &Style) -> Features {
    let tag = |text: &str| <[u8; 4]>::try_from(text.as_bytes()).ok();
    let mut features = Features::new();
    for name in ["font-variant-caps", "font-variant-numeric", "font-variant-ligatures"] {
        let words = style.get(name).replace("none", "no-common-ligatures no-contextual");
        for word in words.split(' ') {
            let (word, value) = word.strip_prefix("no-").map_or((word, 1), |word| (word, 0));
            let tags = VARIANTS.iter().filter(|(own, _)| *own == word).flat_map(|(_, tags)| tags.split(' '));
            features.extend(tags.filter_map(tag).map(|tag| (tag, value)));
        }
    }
    let setting = |text: &str| Some((tag(text.get(1..5)?)?, text.get(7..)?.parse().ok()?));
    features.extend(style.get("font-feature-settings").split(',').filter_map(setting));
    features
}

/// The face with these features as its defaults. What cannot be done so goes to `warnings`.
pub(super) fn applied(face: &Arc<Face>, features: &Features, warnings: &mut Vec<Warning>) -> Result<Arc<Face>> {
    let mut tables = [b"GSUB", b"GPOS"].map(|tag| (tag, face.font.table(tag).unwrap_or_default().to_vec()));
    let (mut has_small_caps, mut is_changed) = (false, false);
    for (_, table) in &mut tables {
        let mut records = feature_tags(table);
        let own: Vec<[u8; 4]> = records.iter().map(|tag| **tag).collect();
        has_small_caps |= own.contains(b"smcp");
        let mut free = DEFAULTS.into_iter().filter(|tag| !own.contains(tag));
        for (tag, &value) in features.iter().filter(|(tag, _)| own.contains(tag)) {
            let new = match value {
                0 => Some(b"none"),
                _ if DEFAULTS.contains(&tag) || tag == b"kern" => continue,
                1 => free.next(),
                _ => None,
            };
            let Some(new) = new else {
                let tag = String::from_utf8_lossy(tag);
                warnings.push(Warning::new(format!("`font-feature-settings: \"{tag}\" {value}` is not applied")));
                continue;
            };
            records.iter_mut().zip(&own).filter(|(_, old)| *old == tag).for_each(|(record, _)| **record = *new);
            is_changed = true;
        }
    }
    if features.get(b"smcp") == Some(&1) && !has_small_caps {
        warnings.push(Warning::new(format!("{} has no `small-caps`, and none are made up", face.family)));
    }
    let mut changes: Vec<_> =
        tables.iter().filter(|_| is_changed).map(|(tag, table)| (*tag, Some(&table[..]))).collect();
    changes.retain(|(_, table)| table.is_some_and(|table| !table.is_empty()));
    if features.get(b"kern") == Some(&0) {
        changes.push((b"kern", None));
    }
    if changes.is_empty() {
        Ok(face.clone())
    } else {
        Face::new(&face.family, FontData::new(face.font.rebuilt(&changes), 0))
    }
}

/// The tag of each record in the list of features of a `GSUB` or `GPOS` table.
fn feature_tags(table: &mut [u8]) -> Vec<&mut [u8; 4]> {
    let number =
        |at: usize| table.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |two| u16::from_be_bytes(*two).into());
    let (start, count) = (number(6), number(number(6)));
    let records = table.get_mut(start + 2..).filter(|_| start > 0).unwrap_or_default();
    records.chunks_exact_mut(6).take(count).filter_map(<[u8]>::first_chunk_mut).collect()
}
