//! From characters to glyphs.
//!
//! The font reader takes every classic Macintosh character map for Mac OS Roman. But the map's language can choose a
//! national variant, in which a few codes stand for other letters.

use std::collections::BTreeMap;

use harfrust::{FontFuncs, GlyphId, ShaperFont};
use skrifa::raw::TableProvider;
use skrifa::raw::tables::cmap::CmapSubtable;
use skrifa::raw::tables::name::MacRomanMapping;

use super::Font;

/// For each value of the language field, the codes that differ from Mac OS Roman and the letters they stand for.
const VARIANTS: [(u32, &[u8], &str); 4] = [
    (16, b"\xA0\xDC\xDD\xDE\xDF\xE0", "ÝÐðÞþý"),
    (18, b"\xDA\xDB\xDC\xDD\xDE\xDF\xF5", "ĞğİıŞş\u{F8A0}"),
    (
        19,
        b"\xA9\xAE\xB4\xB9\xBE\xC6\xC8\xD0\xD8\xD9\xDE\xDF\xE0\xE6\xE8\xF0\xF9\xFA\xFD\xFE",
        "ŠŽ∆šžĆČĐ\u{F8FF}©Æ»–ćčđπËÊæ",
    ),
    (38, b"\xAE\xAF\xBE\xBF\xDE\xDF", "ĂȘășȚț"),
];

/// A character map in a national variant of Mac OS Roman.
pub(super) struct MacVariant<'a> {
    subtable: CmapSubtable<'a>,
    codes: &'static [u8],
    letters: &'static str,
}

impl<'a> MacVariant<'a> {
    /// The map of `font`, if it has only one of this kind.
    pub fn of(font: &'a Font) -> Option<Self> {
        if !font.model.charmap().unicode_is_mac_roman() {
            return None;
        }
        let (_, _, subtable) = font.model.tables().cmap().ok()?.best_subtable()?;
        let (_, codes, letters) = VARIANTS.into_iter().find(|variant| variant.0 == subtable.language())?;
        Some(Self { subtable, codes, letters })
    }

    /// Each character that has a glyph.
    fn entries(&self) -> impl Iterator<Item = (char, GlyphId)> {
        (0..=u8::MAX).filter_map(|code| {
            let own = self.codes.iter().zip(self.letters.chars()).find(|(own, _)| **own == code);
            let glyph = self.subtable.map_codepoint(code).filter(|&glyph| glyph != GlyphId::NOTDEF)?;
            Some((own.map_or_else(|| MacRomanMapping.decode(code), |(_, letter)| letter), glyph))
        })
    }

    fn glyph(&self, character: u32) -> Option<GlyphId> {
        self.entries().find(|&(letter, _)| u32::from(letter) == character).map(|(_, glyph)| glyph)
    }
}

impl FontFuncs for MacVariant<'_> {
    fn nominal_glyph(&self, _: &ShaperFont, character: u32) -> Option<GlyphId> {
        self.glyph(character)
    }
}

impl Font {
    /// The id of the glyph that stands for `character` before any shaping, if the font has one.
    pub fn glyph_id(&self, character: char) -> Option<u32> {
        let glyph = match MacVariant::of(self) {
            Some(variant) => variant.glyph(character.into()),
            None => self.model.charmap().map_unicode(character),
        };
        glyph.map(GlyphId::to_u32)
    }

    /// Every character that the font has, with the id of its glyph.
    pub fn characters(&self) -> BTreeMap<char, u32> {
        let entries: Vec<(char, GlyphId)> = match MacVariant::of(self) {
            Some(variant) => variant.entries().collect(),
            None => {
                self.model.charmap().unicodes().filter_map(|(code, id)| Some((char::from_u32(code)?, id))).collect()
            }
        };
        entries
            .into_iter()
            .map(|(letter, id)| (letter, id.to_u32()))
            .filter(|&(_, id)| id < self.glyph_count())
            .collect()
    }
}

/// A character as messages name it: "U+00E9 (é)", or only the number if it would not show.
pub(super) fn describe(character: char) -> String {
    let number = format!("U+{:04X}", u32::from(character));
    if shows(character) { format!("{number} ({character})") } else { number }
}

/// Whether `character` can be seen when it is printed alone.
pub(super) fn shows(character: char) -> bool {
    character.is_ascii_graphic() || (character.escape_debug().len() == 1 && !character.is_whitespace())
}
