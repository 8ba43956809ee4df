//! Built-in fonts whose letters have the widths of Times, Arial and Courier.

use std::sync::{Arc, OnceLock};

use super::face::Face;
use crate::font::file::{FontFile, font_file};

macro_rules! styles {
    ($family:literal) => {
        [
            styles!($family, "Regular"),
            styles!($family, "Italic"),
            styles!($family, "Bold"),
            styles!($family, "BoldItalic"),
        ]
    };
    ($family:literal, $style:literal) => {
        font_file!(
            concat!($family, "-", $style, ".woff2"),
            include_bytes!(concat!("../../../../fonts/", $family, "-", $style, ".woff2"))
        )
    };
}

/// Each family's own name, the names that it stands in for with the longest first, and its files.
static FAMILIES: [(&str, &str, [FontFile; 4]); 3] = [
    ("Tinos", "timesnewroman times liberationserif tinos", styles!("Tinos")),
    ("Arimo", "arial helvetica liberationsans arimo", styles!("Arimo")),
    ("Cousine", "couriernew courier liberationmono cousine", styles!("Cousine")),
];

/// What may follow a family in a PostScript name, such as `Arial-BoldMT`, in the order in which it does.
const SUFFIXES: [&str; 7] = ["ps", "roman", "regular", "bold", "italic", "oblique", "mt"];

#[derive(Clone, Copy, PartialEq)]
pub(super) struct StandIn {
    family: usize,
    style: usize,
}

impl StandIn {
    /// The stand-in for a family or a PostScript name.
    pub fn find(name: &str, is_bold: bool, is_italic: bool) -> Option<Self> {
        let name = name.to_lowercase().replace([' ', '-'], "");
        let (family, rest) = FAMILIES.iter().enumerate().find_map(|(index, (_, names, _))| {
            Some((index, names.split(' ').find_map(|known| name.strip_prefix(known))?))
        })?;
        let unknown = SUFFIXES.iter().fold(rest, |rest, suffix| rest.strip_prefix(suffix).unwrap_or(rest));
        let is_italic = is_italic || rest.contains("italic") || rest.contains("oblique");
        unknown
            .is_empty()
            .then(|| Self { family, style: 2 * usize::from(is_bold || rest.contains("bold")) + usize::from(is_italic) })
    }

    pub fn face(self) -> Arc<Face> {
        static FACES: [[OnceLock<Arc<Face>>; 4]; 3] = [const { [const { OnceLock::new() }; 4] }; 3];
        let (family, _, files) = &FAMILIES[self.family];
        let unpack = || Face::of_file(family, files[self.style].bytes()).expect("the built-in fonts are sound");
        FACES[self.family][self.style].get_or_init(unpack).clone()
    }
}
