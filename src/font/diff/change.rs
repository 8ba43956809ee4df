//! A change in anything but the glyphs at one place on the axes, in a designer's words.

use std::fmt;

use serde_json::{Value, json};

use super::glyph::GlyphChange;
use crate::Vector;
use crate::error::grouped;
use crate::font::{Font, units};
use crate::options::choices;

choices! {
    /// What a [`FontChange`] is about.
    pub enum ChangeKind {
        /// The room between glyphs, or any other adjustment of their places.
        Kerning = "kerning",
        /// Where a mark sits on a letter, a ligature or another mark.
        Mark = "mark",
        /// Which glyphs take the place of others: ligatures, alternates and the rest.
        Substitution = "replace",
        /// The glyph for a character with a variation selector.
        Sequence = "sequence",
        /// An outline or an advance, at another master of a variable font.
        Master = "master",
        /// The heights of lines, underlines and the like, and vertical metrics.
        Metric = "metric",
        /// Palettes, layers, SVG glyphs and bitmaps.
        Color = "color",
        /// The axes of a variable font, and the names of places on them.
        Axis = "axis",
        /// The named instances of a variable font.
        Instance = "instance",
        /// The font's names, and the style by which programs choose it.
        Name = "name",
        /// What the font's licence bits let a document do with it.
        Embedding = "embedding",
    }
}

impl ChangeKind {
    /// What differs, as a summary names it.
    pub(crate) fn subject(self) -> &'static str {
        match self {
            Self::Kerning => "kerning",
            Self::Mark => "marks",
            Self::Substitution => "substitutions",
            Self::Sequence => "variation sequences",
            Self::Master => "other masters",
            Self::Metric => "metrics",
            Self::Color => "colour",
            Self::Axis => "axes",
            Self::Instance => "instances",
            Self::Name => "names",
            Self::Embedding => "embedding rights",
        }
    }
}

/// One difference that [`FontDiff::all_between`](super::FontDiff::all_between) finds besides those of glyphs.
///
/// It displays as a phrase such as "A V kerned −80, now 0".
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FontChange {
    /// What it is about.
    pub kind: ChangeKind,
    /// The change in words, which a later release may choose differently.
    pub description: String,
    /// The glyphs that show it, by name, or by character in a font that has no names.
    pub glyphs: Vec<String>,
    /// How many further cases changed in the same way, such as the other pairs of two kerning classes.
    pub alike: usize,
    pub(super) at_master: Option<Box<GlyphChange>>,
    /// How far anything moved, in font units, or else zero.
    pub(super) size: f64,
    /// The same thing set in the old font and in the new.
    pub(crate) specimens: Option<Box<[Specimen; 2]>>,
}

/// Some glyphs as one font sets them, in its units with y up.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Specimen {
    pub font: Font,
    pub glyphs: Vec<(u32, Vector)>,
    /// Where the pen ends.
    pub end: Vector,
    /// The height of a line that moved.
    pub height: Option<f64>,
}

impl Specimen {
    /// The glyphs `ids` one after another, without kerning.
    pub(super) fn of(font: &Font, ids: impl IntoIterator<Item = u32>) -> Self {
        let mut end = Vector::ZERO;
        let mut glyphs = Vec::new();
        for id in ids {
            glyphs.push((id, end));
            end += Vector([font.advance(id), 0.0]);
        }
        Self { font: font.clone(), glyphs, end, height: None }
    }
}

impl FontChange {
    /// The old and the new glyph, for a change at another master.
    pub fn at_master(&self) -> Option<&GlyphChange> {
        self.at_master.as_deref()
    }

    pub(super) fn new(kind: ChangeKind, description: String) -> Self {
        Self { kind, description, glyphs: Vec::new(), alike: 0, at_master: None, size: 0.0, specimens: None }
    }

    pub(super) fn shown_by(self, specimens: [Specimen; 2]) -> Self {
        Self { specimens: Some(Box::new(specimens)), ..self }
    }

    pub(super) fn to_json(&self) -> Value {
        json!({"kind": self.kind.name(), "description": self.description, "glyphs": self.glyphs, "alike": self.alike})
    }
}

impl fmt::Display for FontChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.alike {
            0 => f.write_str(&self.description),
            alike => write!(f, "{} (and {} more like it)", self.description, grouped(alike as u64)),
        }
    }
}

/// A length in font units, with a true minus sign.
pub(crate) fn signed(length: f64) -> String {
    units(length).replace('-', "−")
}
