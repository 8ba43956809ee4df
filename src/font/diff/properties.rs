//! What a font states about itself: its names, style, axes, instances, rights and variation sequences.
//!
//! Each is read into a list of facts, a subject and a value in words, and the two lists are compared.

use std::collections::{BTreeMap, BTreeSet};

use skrifa::font::name::NameId;
use skrifa::raw::TableProvider;
use skrifa::raw::tables::layout::FeatureParams;
use skrifa::raw::tables::stat::AxisValue;
use skrifa::raw::types::Fixed;

use super::change::{ChangeKind, FontChange, Specimen};
use super::places::stored_value;
use super::versions::Versions;
use crate::font::charmap::describe;
use crate::font::setting::tag_text;
use crate::font::variation::decimal;
use crate::font::{Font, units};
use crate::sort::IndirectSort;
use crate::{Warning, Warnings};

type Facts = BTreeMap<String, String>;
type Reader = fn(&Font) -> Facts;

/// The entries of the naming table, by id. The unique id and the version change with every build.
const NAMES: [(u16, &str); 23] = [
    (0, "copyright"),
    (1, "family name"),
    (2, "style name"),
    (4, "full name"),
    (6, "PostScript name"),
    (7, "trademark"),
    (8, "maker"),
    (9, "designer"),
    (10, "description"),
    (11, "maker's address"),
    (12, "designer's address"),
    (13, "licence"),
    (14, "licence address"),
    (16, "typographic family name"),
    (17, "typographic style name"),
    (18, "compatible full name"),
    (19, "sample text"),
    (20, "CID name"),
    (21, "WWS family name"),
    (22, "WWS style name"),
    (23, "name of the light palette"),
    (24, "name of the dark palette"),
    (25, "prefix of PostScript names"),
];

/// Tables that change how text is set in some programs, and are not read here.
const UNREAD: [(&[u8; 4], &str); 4] =
    [(b"MATH", "mathematics"), (b"BASE", "baselines"), (b"JSTF", "justification"), (b"trak", "tracking")];

pub(super) fn changes(versions: &Versions, warnings: &mut Warnings) -> Vec<FontChange> {
    let readers: [(ChangeKind, Reader); 6] = [
        (ChangeKind::Name, names),
        (ChangeKind::Name, style),
        (ChangeKind::Metric, line_spacing),
        (ChangeKind::Axis, axes),
        (ChangeKind::Instance, instances),
        (ChangeKind::Embedding, embedding),
    ];
    let mut changes = Vec::new();
    for (kind, read) in readers {
        let [old, new] = versions.fonts.map(read);
        for subject in old.keys().chain(new.keys()).collect::<BTreeSet<_>>() {
            let description = match (old.get(subject), new.get(subject)) {
                (Some(old), Some(new)) if old != new && !is_only_redated(subject, old, new) => {
                    format!("{subject} {}, now {}", brief(old, new), brief(new, old))
                }
                (Some(old), None) => format!("{subject} removed: it was {}", brief(old, "")),
                (None, Some(new)) => format!("{subject} added: {}", brief(new, "")),
                _ => continue,
            };
            changes.push(FontChange::new(kind, description));
        }
    }
    changes.extend(axis_mappings(versions));
    changes.extend(sequences(versions));
    for (tag, purpose) in
        UNREAD.into_iter().filter(|(tag, _)| versions.fonts[0].table(tag) != versions.fonts[1].table(tag))
    {
        let tag = String::from_utf8_lossy(tag);
        warnings.push(Warning::new(format!(
            "the tables for {purpose} (`{tag}`) are not the same bytes, and are not compared"
        )));
    }
    changes
}

/// Whether two copyright notices differ only in their years.
fn is_only_redated(subject: &str, old: &str, new: &str) -> bool {
    let is_year = |word: &&str| word.len() == 4 && word.parse().is_ok_and(|year: u32| (1900..2200).contains(&year));
    let words =
        |text: &'_ str| text.split([' ', '-', '–', ',', '.', '`']).filter(|word| !is_year(word)).collect::<String>();
    subject.starts_with("copyright") && words(old) == words(new)
}

/// `text`, or of a long one the part where it first differs from `other`.
fn brief(text: &str, other: &str) -> String {
    const MOST: usize = 80;
    let length = text.chars().count();
    let common = text.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let start = if length > MOST { common.saturating_sub(20) } else { 0 };
    let ellipsis = |is_cut| if is_cut { "…" } else { "" };
    format!(
        "{}{}{}",
        ellipsis(start > 0),
        text.chars().skip(start).take(MOST).collect::<String>(),
        ellipsis(start + MOST < length)
    )
}

fn quoted(font: &Font, id: NameId) -> String {
    format!("`{}`", font.string(id).unwrap_or_default())
}

fn names(font: &Font) -> Facts {
    let mut facts = Facts::new();
    for (id, subject) in NAMES.map(|(id, subject)| (NameId::new(id), subject)) {
        let Some(name) = font.model.names().get(id).filter(|_| font.string(id).is_some()) else { continue };
        facts.insert(subject.to_owned(), quoted(font, id));
        // Only Windows' records count, since builds often drop the copies for the classic Macintosh.
        for local in name.iter().filter(|local| local.sfnt_record().is_some_and(|record| record.platform_id() == 3)) {
            let language: String =
                local.language().iter().flat_map(|it| it.chars()).filter(char::is_ascii_graphic).collect();
            if !language.starts_with("en") {
                let text: String = local.name().chars().filter(|letter| !letter.is_control()).collect();
                facts.insert(format!("{subject} in {language}"), format!("`{text}`"));
            }
        }
    }
    if let Ok(list) = font.model.tables().gsub().and_then(|gsub| gsub.feature_list()) {
        for record in list.feature_records() {
            let id = match record.feature(list.offset_data()).ok().and_then(|feature| feature.feature_params()?.ok()) {
                Some(FeatureParams::StylisticSet(set)) => set.ui_name_id(),
                Some(FeatureParams::CharacterVariant(variant)) => variant.feat_ui_label_name_id(),
                _ => continue,
            };
            facts.insert(format!("name of {}", tag_text(record.feature_tag())), quoted(font, id));
        }
    }
    facts
}

/// The names of the `bits` that are set, each listed with its number.
fn flags(bits: u16, names: &[(u16, &str)], otherwise: &str) -> String {
    let set: Vec<&str> = names.iter().filter(|(bit, _)| bits >> bit & 1 == 1).map(|(_, name)| *name).collect();
    if set.is_empty() { otherwise.to_owned() } else { set.join(" and ") }
}

fn style(font: &Font) -> Facts {
    let (tables, style, mut facts) = (font.model.tables(), font.model.style_metrics(), Vec::new());
    if let Ok(os2) = tables.os2() {
        let names = [(5, "bold"), (0, "italic"), (9, "oblique"), (6, "regular")];
        facts.push(("weight class", os2.us_weight_class().to_string()));
        facts.push(("width class", os2.us_width_class().to_string()));
        facts.push(("style", flags(os2.fs_selection().bits(), &names, "unmarked")));
    }
    facts.extend(
        tables
            .head()
            .map(|head| ("style on macOS", flags(head.mac_style().bits(), &[(0, "bold"), (1, "italic")], "regular"))),
    );
    facts.extend(style.italic_angle.map(|angle| ("italic angle", units(angle.to_f64()))));
    facts.extend(
        style.is_fixed_pitch.map(|is_fixed| ("spacing", if is_fixed { "fixed" } else { "proportional" }.to_owned())),
    );
    facts.into_iter().map(|(subject, value)| (subject.to_owned(), value)).collect()
}

fn line_spacing(font: &Font) -> Facts {
    let source = if font.model.metrics().use_typo_metrics {
        "by the typographic metrics"
    } else {
        "by each system's own metrics"
    };
    Facts::from([("lines spaced".to_owned(), source.to_owned())])
}

fn embedding(font: &Font) -> Facts {
    let names = [
        (1, "restricted"),
        (2, "for preview and print"),
        (3, "editable"),
        (8, "without subsetting"),
        (9, "as bitmaps only"),
    ];
    let bits = font.model.tables().os2().map_or(0, |os2| os2.fs_type());
    Facts::from([("embedding".to_owned(), flags(bits, &names, "installable"))])
}

fn axes(font: &Font) -> Facts {
    let mut facts = Facts::new();
    for (axis, record) in font.axes().into_iter().zip(font.model.axes().iter()) {
        let hidden = if record.is_hidden() { " and hidden" } else { "" };
        let range = format!("from {} to {} with the default {}", axis.min, axis.max, axis.default);
        facts.insert(format!("axis {}", axis.tag), format!("`{}` {range}{hidden}", axis.name));
    }
    // The style attributes name the places on the axes, for menus.
    let Ok(stat) = font.model.tables().stat() else { return facts };
    let place = |axis: u16, value: Fixed| {
        let tag =
            stat.design_axes().ok().and_then(|axes| axes.get(usize::from(axis))).map(|axis| tag_text(axis.axis_tag()));
        format!("{}={}", tag.unwrap_or_default(), decimal(value.to_f32()))
    };
    let list = stat.offset_to_axis_values().and_then(Result::ok);
    for value in list.iter().flat_map(|list| list.axis_values().iter().flatten()) {
        let number = |value: Fixed| decimal(value.to_f32());
        let (subject, more) = match &value {
            AxisValue::Format1(it) => (place(it.axis_index(), it.value()), String::new()),
            AxisValue::Format2(it) => (
                place(it.axis_index(), it.nominal_value()),
                format!(" from {} to {}", number(it.range_min_value()), number(it.range_max_value())),
            ),
            AxisValue::Format3(it) => {
                (place(it.axis_index(), it.value()), format!(" linked to {}", number(it.linked_value())))
            }
            AxisValue::Format4(it) => (
                it.axis_values().iter().map(|at| place(at.axis_index(), at.value())).collect::<Vec<_>>().join(","),
                String::new(),
            ),
        };
        let elided = if value.flags().bits() & 2 == 0 { "" } else { " and left out of names" };
        *facts.entry(format!("label of {subject}")).or_default() +=
            &format!("{}{more}{elided}", quoted(font, value.value_name_id()));
    }
    facts
}

fn instances(font: &Font) -> Facts {
    let mut facts = Facts::new();
    for (instance, record) in font.instances().into_iter().zip(font.model.named_instances().iter()) {
        let mut place: Vec<String> = instance.variation.iter().map(|at| format!("{}={}", at.axis, at.value)).collect();
        place.sort_indirectly_by(Ord::cmp);
        *facts.entry(format!("instance `{}`", instance.name)).or_default() += &format!("at {}", place.join(","));
        facts.extend(
            record.postscript_name().map(|id| (format!("PostScript name of `{}`", instance.name), quoted(font, id))),
        );
    }
    facts
}

/// For each axis whose range is the same, the value that the two fonts map most differently onto their masters.
fn axis_mappings(versions: &Versions) -> Vec<FontChange> {
    /// How many values are tried on each side of the default. It has the usual weights among them.
    const STEPS: u32 = 120;
    let ([old, new], mut changes) = (versions.fonts, Vec::new());
    if old.table(b"avar") == new.table(b"avar") {
        return changes;
    }
    let new_axes = new.axes();
    for (index, axis) in old.axes().iter().enumerate() {
        let is_partner = |other: &crate::font::Axis| {
            (&other.tag, other.min, other.default, other.max) == (&axis.tag, axis.min, axis.default, axis.max)
        };
        let Some(new_index) = new_axes.iter().position(is_partner) else { continue };
        let values = [axis.min, axis.max].into_iter().flat_map(|end| {
            (1..STEPS).map(move |step| axis.default + (end - axis.default) * f64::from(step) / f64::from(STEPS))
        });
        let stored = values
            .map(|value| (value, [stored_value(old, axis, index, value), stored_value(new, axis, new_index, value)]));
        // One step of the stored number is rounding.
        if let Some((value, shares)) =
            stored.max_by_key(|(_, [a, b])| a.abs_diff(*b)).filter(|(_, [a, b])| a.abs_diff(*b) > 1)
        {
            let [before, after] = shares.map(|share| units(f64::from(share).abs() / 163.84));
            let description =
                format!("{}={} lay {before}% of the way to the end of its axis, now {after}%", axis.tag, units(value));
            changes.push(FontChange::new(ChangeKind::Axis, description));
        }
    }
    // The second version of the table lets each axis depend on the others.
    if changes.is_empty()
        && versions.fonts.iter().any(|font| font.table(b"avar").is_some_and(|table| table.starts_with(&[0, 2])))
    {
        changes.push(FontChange::new(
            ChangeKind::Axis,
            "the table that makes axes depend on each other (`avar`) differs".to_owned(),
        ));
    }
    changes
}

fn sequences(versions: &Versions) -> Vec<FontChange> {
    let lists = versions.fonts.map(|font| {
        let entries = font.model.charmap().unicode_variants();
        entries
            .take(crate::limits::TEXT_CHARACTERS)
            .map(|(character, selector, id)| ([character, selector], id.to_u32()))
            .collect::<BTreeMap<_, _>>()
    });
    let change = |sequence: &[u32; 2]| {
        let ids = lists.each_ref().map(|list| list.get(sequence).copied());
        if ids[0].zip(ids[1]).is_some_and(|(old, new)| versions.are_one_glyph([old, new])) {
            return None;
        }
        let [character, selector] = [char::from_u32(sequence[0])?, char::from_u32(sequence[1])?];
        let [before, after] =
            [0, 1].map(|side| ids[side].map_or("no glyph of its own".to_owned(), |id| versions.name(side, id)));
        let description = format!("{} with {} gave {before}, now {after}", describe(character), describe(selector));
        let specimen =
            |side: usize| Specimen::of(versions.fonts[side], ids[side].or(versions.fonts[side].glyph_id(character)));
        Some(FontChange::new(ChangeKind::Sequence, description).shown_by([0, 1].map(specimen)))
    };
    lists.iter().flat_map(BTreeMap::keys).collect::<BTreeSet<_>>().into_iter().filter_map(change).collect()
}
