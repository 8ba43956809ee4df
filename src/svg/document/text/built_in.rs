//! The DejaVu faces that every document can use. They are described here, so that none is read until it is needed.

use std::sync::Arc;

use fontdb::{FaceInfo, ID, Language, Source, Stretch, Style, Weight};

use crate::font::Builtin;
use crate::font::file::{FontFile, font_file};

pub(super) const SANS: &str = "DejaVu Sans";
pub(super) const SERIF: &str = "DejaVu Serif";
pub(super) const MONO: &str = "DejaVu Sans Mono";

/// The four styles of the serif family, and then of the monospaced one, in the order of [`Builtin::ALL`].
static OTHERS: [FontFile; 8] = [
    font_file!("DejaVuSerif.ttf", dejavu::serif::regular()),
    font_file!("DejaVuSerif-Italic.ttf", dejavu::serif::italic()),
    font_file!("DejaVuSerif-Bold.ttf", dejavu::serif::bold()),
    font_file!("DejaVuSerif-BoldItalic.ttf", dejavu::serif::bold_italic()),
    font_file!("DejaVuSansMono.ttf", dejavu::sans_mono::regular()),
    font_file!("DejaVuSansMono-Oblique.ttf", dejavu::sans_mono::oblique()),
    font_file!("DejaVuSansMono-Bold.ttf", dejavu::sans_mono::bold()),
    font_file!("DejaVuSansMono-BoldOblique.ttf", dejavu::sans_mono::bold_oblique()),
];

/// The bytes of the face with this index among all twelve.
struct Bytes(usize);

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        self.0.checked_sub(4).map_or_else(|| Builtin::ALL[self.0].bytes(), |other| OTHERS[other].bytes())
    }
}

/// Every face, the upright sans first.
pub(super) fn faces() -> impl Iterator<Item = FaceInfo> {
    (0..12).map(|index| {
        let (family, is_bold, is_slanted) = ([SANS, SERIF, MONO][index / 4], index % 4 >= 2, index % 2 == 1);
        let slant = if family == SERIF { "Italic" } else { "Oblique" };
        let style = [if is_bold { "Bold" } else { "" }, if is_slanted { slant } else { "" }].concat();
        FaceInfo {
            id: ID::dummy(),
            source: Source::Binary(Arc::new(Bytes(index))),
            index: 0,
            families: vec![(family.to_owned(), Language::English_UnitedStates)],
            post_script_name: format!("{}-{style}", family.replace(' ', "")).trim_end_matches('-').to_owned(),
            style: if is_slanted { Style::Italic } else { Style::Normal },
            weight: if is_bold { Weight::BOLD } else { Weight::NORMAL },
            stretch: Stretch::Normal,
            monospaced: family == MONO,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_face_is_described_as_its_file_describes_it() {
        let facts = |face: &FaceInfo| {
            (
                face.families.clone(),
                face.post_script_name.clone(),
                face.style,
                face.weight,
                face.stretch,
                face.monospaced,
            )
        };
        for described in faces() {
            let mut database = fontdb::Database::new();
            database.load_font_source(described.source.clone());
            assert_eq!(database.faces().map(facts).collect::<Vec<_>>(), [facts(&described)]);
        }
    }
}
