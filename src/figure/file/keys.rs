//! Every key of a figure file, by where it goes. From this come the check for unknown keys, the schema and the reference.

use crate::Style;
use crate::figure::entries::origin::WITHHELD;
use crate::figure::{DrawOptions, FigureOptions, LayoutOptions, PanelOptions};
use crate::font::TextOptions;
use crate::options::{Key, Kind, Options};
use crate::shape::ShapeOptions;
use crate::spline::SplineOptions;
use crate::svg::DocumentOptions;
use crate::table::TableOptions;

/// Keys that are listed together, and the heading that they stand under.
pub(super) type Group = (&'static str, &'static [Key]);

const fn key(field: &'static str, kind: Kind, hint: &'static str, doc: &'static str) -> Key {
    Key { field, hint, doc, kind }
}

const NUMBERS: Kind = Kind::List(&Kind::Number);
const TEXTS: Kind = Kind::List(&Kind::Text);

/// The keys that say what an entry draws. The first that an entry has is its source.
pub(super) const SOURCES: &[Key] = &[
    key(
        "points",
        Kind::Nested,
        "NAME | [[x, y], …]",
        "A spline through a list from `[points]`, through the points of a formula, or through these points. A point is `[x, y]`, `[x, y, z]`, a formula, or a table of columns such as `{ x = 0, y = 1, w = 2 }`.",
    ),
    key("data", Kind::Path, "FILE", "A spline through the table in this file."),
    key("from", Kind::Text, "NAME", "The curve of the entry that has this `name`, to be drawn again or changed."),
    key("d", Kind::Text, "PATH", "SVG path data."),
    key(
        "implicit",
        Kind::Text,
        "FORMULA",
        "The curve where a formula in x and y is zero, or where an equation holds, within the `view`. If it runs out of view, `fill` covers where the formula is below zero.",
    ),
    key("text", Kind::Text, "TEXT", "Text as outlines, in the figure's coordinates."),
    key(
        "glyph",
        Kind::Text,
        "GLYPH",
        "The anatomy of one glyph, by character or by name. It fills its panel, which is then in font units.",
    ),
    key("svg", Kind::Path, "FILE", "The shapes of an SVG document, in their flat colours."),
    key("circle", NUMBERS, "[x, y, r]", "A circle."),
    key("ellipse", NUMBERS, "[x, y, rx, ry]", "An ellipse."),
    key("rect", NUMBERS, "[x0, y0, x1, y1]", "A rectangle, by two opposite corners."),
    key("line", NUMBERS, "[x0, y0, x1, y1]", "A straight line."),
    key(
        "arrow",
        NUMBERS,
        "[x0, y0, x1, y1]",
        "An arrow, with its `note` at the tip. Its ends may have three coordinates.",
    ),
    key(
        "dimension",
        NUMBERS,
        "[A, B]",
        "A double arrow that measures from A to B. It shows its `note`, or else the distance.",
    ),
    key(
        "angle",
        NUMBERS,
        "[A, O, B]",
        "An arc in the angle at O, or a square if that is a right angle, with its `note`.",
    ),
    key("note", Kind::Text, "TEXT", "Words near the point `at`, of the size of a label. Long ones are wrapped."),
    key(
        "weight_functions",
        Kind::Integer,
        "N",
        "A plot of the weights that the `basis` gives to this many points, and then to any tangents.",
    ),
    key(
        "y",
        Kind::Text,
        "FORMULA | COL",
        "A formula in x; or with `x`, in t. Beside `data` or `points` it names a column, or a list of them.",
    ),
];

/// The keys that go with some of those sources.
const DETAILS: &[Key] = &[
    key("name", Kind::Text, "NAME", "The name by which formulas and other entries refer to this entry's curve."),
    key(
        "derivative",
        Kind::Integer,
        "N",
        "Draws the derivative of this order in place of the curve: dy/dx for a graph, and otherwise the curve of its velocities.",
    ),
    key("x", Kind::Text, "FORMULA | COL", "A formula in t. Beside `data` or `points` it names a column."),
    key(
        "z",
        Kind::Text,
        "FORMULA | COL",
        "A formula in t, for a curve in space. Beside `data` or `points` it names a column.",
    ),
    key(
        "range",
        NUMBERS,
        "[from, to]",
        "The values that a formula's variable runs over. Default: the x of the view or of the other entries, or else 0 to 1.",
    ),
    key("constants", Kind::Nested, "{ a = 1, … }", "Numbers that the entry's formulas can use by name."),
    key(
        "handles",
        Kind::Nested,
        "[{ point = 1, out = [x, y] }, …]",
        "Handles to use in place of the spline's own: `in`, `out` or both, for a point counted from 0.",
    ),
    key(
        "at",
        NUMBERS,
        "[x, y]",
        "Where a note points, or where the origin of text or of an SVG document goes. Default: [0, 0].",
    ),
    key(
        "shift",
        NUMBERS,
        "[right, up]",
        "Puts the middle of a note this many pixels from `at`. Default: the nearest clear place.",
    ),
    key(
        "directed",
        Kind::Switch,
        "",
        "Makes an `angle` run from A to B as +x turns to +y, even past half a turn. Default: the shorter way.",
    ),
    key(
        "along",
        Kind::Text,
        "NAME | PATH",
        "Sets text along a named entry, along the spline through a list from `[points]`, or along path data.",
    ),
    key("along_offset", Kind::Number, "D", "How far along that curve the text is moved. Default: 0."),
    key(
        "subtract",
        TEXTS,
        "NAME | PATH",
        "Takes this shape away: a named entry, the closed spline through a list from `[points]`, or path data.",
    ),
    key("intersect", TEXTS, "NAME | PATH", "Keeps only what is also in this shape."),
];

const STRUCTURE: &[Key] = &[
    key("version", Kind::Integer, "1", "The version of the format. Default: 1."),
    key(
        "constants",
        Kind::Nested,
        "[constants]",
        "Numbers, by name, for every formula in the file. `{ value = 0.4, slider = [0, 1] }` gives one a slider in the editor.",
    ),
    key("points", Kind::Nested, "[points]", "Points and lists of points, by name. Each may be a formula."),
    key(
        "draw",
        Kind::Nested,
        "[[draw]]",
        "The entries, painted in order. Where there are panels, these are drawn first in each.",
    ),
    key(
        "panel",
        Kind::Nested,
        "[[panel]]",
        "Panels that stand side by side, each with its own `[[panel.draw]]` entries.",
    ),
];

const PANEL_STRUCTURE: &[Key] = &[
    key("title", Kind::Text, "TEXT", "A heading above the panel."),
    key("enlarges", Kind::Integer, "N", "Frames this panel's `view` in the panel of this index, counted from 0."),
    key("draw", Kind::Nested, "[[panel.draw]]", "The panel's entries, painted in order."),
];

pub(super) const TOP: &[Group] = &[
    ("Structure", STRUCTURE),
    ("The whole figure", FigureOptions::KEYS),
    ("Rows of panels", LayoutOptions::KEYS),
    ("Every panel", PanelOptions::KEYS),
];

pub(super) const PANEL: &[Group] = &[("Structure", PANEL_STRUCTURE), ("This panel", PanelOptions::KEYS)];

pub(super) const DRAW: &[Group] = &[
    ("Sources", SOURCES),
    ("With some sources", DETAILS),
    ("Style", Style::KEYS),
    ("Labels, overlays and motion", DrawOptions::KEYS),
    ("Splines", SplineOptions::KEYS),
    ("Tables", TableOptions::KEYS),
    ("Text and glyphs", TextOptions::KEYS),
    ("SVG documents", DocumentOptions::KEYS),
    ("Operations on shapes", ShapeOptions::KEYS),
];

/// The keys of each group, without those that an earlier group has.
pub(super) fn distinct(groups: &[Group]) -> Vec<(&'static str, Vec<&'static Key>)> {
    let mut seen = vec![WITHHELD.to_owned()];
    let mut is_new = |key: &&Key| {
        !seen.contains(&key.name()) && {
            seen.push(key.name());
            true
        }
    };
    groups.iter().map(|(heading, keys)| (*heading, keys.iter().filter(&mut is_new).collect())).collect()
}

pub(super) fn names(groups: &[Group]) -> Vec<String> {
    groups.iter().flat_map(|(_, keys)| keys.iter().map(Key::name)).filter(|name| name != WITHHELD).collect()
}

/// Whether an entry's `key` takes whole numbers.
pub(super) fn is_whole(name: &str) -> bool {
    let mut keys = DRAW.iter().flat_map(|(_, keys)| *keys);
    keys.any(|key| matches!(key.kind, Kind::Integer | Kind::NumberOrText) && key.name() == name)
}

/// Where `key` belongs, for when it is found somewhere else.
pub(super) fn proper_place(key: &str) -> Option<&'static str> {
    let has = |groups| names(groups).iter().any(|name| name == key);
    if key == WITHHELD {
        Some("on the command line, as `--resources-dir`")
    } else if has(TOP) {
        Some("at the top of the file, above the first heading in brackets")
    } else {
        has(DRAW).then_some("in a `[[draw]]` entry").or(has(PANEL).then_some("in a `[[panel]]`"))
    }
}

/// What a text is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    /// A label, in which `$` is mathematics.
    Markup,
    /// Words that are shown as they stand.
    Words,
    /// Something to be read again, such as a transform or a colour. Its numbers are not rounded.
    Syntax,
}

impl Use {
    pub fn of(key: &str) -> Self {
        match key {
            "text" | "alt" => Self::Words,
            _ if ["note", "title", "label", "labels"].iter().any(|end| key.ends_with(end)) => Self::Markup,
            _ => Self::Syntax,
        }
    }
}
