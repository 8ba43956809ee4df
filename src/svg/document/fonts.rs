//! The fonts that documents may use: the user's, then the machine's if asked for, then the built-in ones.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use fontdb::{Database, FaceInfo, Query, Source};
use usvg::{FontData, FontStyle};

use super::DocumentOptions;
use crate::font::{Builtin, unpack};
use crate::{Error, Result, file};

pub(super) const SANS: &str = "DejaVu Sans";
pub(super) const SERIF: &str = "DejaVu Serif";
pub(super) const MONO: &str = "DejaVu Sans Mono";

/// The widths of CSS, in the order in which usvg numbers them.
const STRETCHES: [fontdb::Stretch; 9] = {
    use fontdb::Stretch::*;
    [
        UltraCondensed,
        ExtraCondensed,
        Condensed,
        SemiCondensed,
        Normal,
        SemiExpanded,
        Expanded,
        ExtraExpanded,
        UltraExpanded,
    ]
};

/// Font faces, numbered in the order in which they are tried for a missing character.
pub(super) struct Fonts {
    database: Database,
    faces: Vec<(FaceInfo, OnceLock<Option<FontData>>)>,
    /// How many of the faces come before the built-in ones.
    pub given: usize,
    /// The first face of each family, and each face by its PostScript name, in lower case.
    names: HashMap<String, (usize, Option<String>)>,
}

impl Fonts {
    pub fn load(options: &DocumentOptions) -> Result<Self> {
        let mut database = Database::new();
        for path in options.font.iter().flatten() {
            add(&mut database, path)?;
        }
        for folder in options.font_dir.iter().flatten() {
            for path in font_files(folder)? {
                // As with the machine's fonts, one that is damaged is missed only if a document names it.
                let _ = add(&mut database, &path);
            }
        }
        if options.system_fonts == Some(true) {
            let mut system = Database::new();
            system.load_system_fonts();
            let mut faces: Vec<_> = system.faces().collect();
            faces.sort_by_key(|face| &face.post_script_name);
            for face in faces {
                database.push_face_info(face.clone());
            }
        }
        let given = database.len();
        for bytes in Builtin::ALL.map(Builtin::bytes).into_iter().chain(other_builtins()) {
            database.load_font_source(Source::Binary(Arc::new(bytes)));
        }

        let faces: Vec<_> = database.faces().map(|face| (face.clone(), OnceLock::new())).collect();
        let mut names = HashMap::new();
        for (index, (face, _)) in faces.iter().enumerate() {
            for (family, _) in &face.families {
                names.entry(family.to_lowercase()).or_insert((index, Some(family.clone())));
            }
        }
        for (index, (face, _)) in faces.iter().enumerate() {
            names.entry(face.post_script_name.to_lowercase()).or_insert((index, None));
        }
        Ok(Self { database, faces, given, names })
    }

    /// The face of the family `name` that is nearest in style to `font`, or the face with that PostScript name.
    pub fn find(&self, name: &str, font: &usvg::Font) -> Option<usize> {
        let (first, family) = self.names.get(&name.to_lowercase())?;
        let Some(family) = family else { return Some(*first) };
        let id = self.database.query(&Query {
            families: &[fontdb::Family::Name(family)],
            weight: fontdb::Weight(font.weight()),
            stretch: STRETCHES[font.stretch() as usize],
            style: match font.style() {
                FontStyle::Normal => fontdb::Style::Normal,
                FontStyle::Italic => fontdb::Style::Italic,
                FontStyle::Oblique => fontdb::Style::Oblique,
            },
        })?;
        self.faces.iter().position(|(face, _)| face.id == id)
    }

    pub fn face(&self, index: usize) -> Option<&FaceInfo> {
        self.faces.get(index).map(|(face, _)| face)
    }

    pub fn family(&self, index: usize) -> &str {
        self.face(index).and_then(|face| face.families.first()).map_or("", |(name, _)| name)
    }

    pub fn families(&self) -> BTreeSet<&str> {
        (0..self.faces.len()).map(|index| self.family(index)).collect()
    }

    /// Whether the face has a glyph for `character`.
    pub fn has(&self, index: usize, character: char) -> bool {
        let glyph = |bytes: &[u8], index| {
            skrifa::charmap::Charmap::new(&skrifa::FontRef::from_index(bytes, index).ok()?).map(character)
        };
        self.face(index).and_then(|face| self.database.with_face_data(face.id, glyph)).flatten().is_some()
    }

    /// The bytes of a face, read once for all documents.
    pub fn data(&self, index: usize) -> Option<FontData> {
        let (face, data) = self.faces.get(index)?;
        let read = || match &face.source {
            Source::Binary(data) => Some(FontData { data: data.clone(), index: face.index }),
            _ => self.database.with_face_data(face.id, |bytes, index| FontData::new(bytes.to_vec(), index)),
        };
        data.get_or_init(read).clone()
    }
}

fn other_builtins() -> [&'static [u8]; 8] {
    use dejavu::{sans_mono as mono, serif};
    [
        serif::regular(),
        serif::italic(),
        serif::bold(),
        serif::bold_italic(),
        mono::regular(),
        mono::oblique(),
        mono::bold(),
        mono::bold_oblique(),
    ]
}

/// Adds the faces in a file. Unless it has to be unpacked, only its names are read for now.
fn add(database: &mut Database, path: &Path) -> Result<()> {
    if !database.load_font_source(Source::File(path.to_owned())).is_empty() {
        return Ok(());
    }
    let plain = unpack(&file::read(path)?).map_err(|error| error.in_file(path.display()))?.into_owned();
    if database.load_font_source(Source::Binary(Arc::new(plain))).is_empty() {
        let error = Error::input("this is not a font, or it has no name").in_file(path.display());
        return Err(error.with_help("give a TrueType, OpenType, WOFF or WOFF2 file"));
    }
    Ok(())
}

/// The font files under `folder`, in an order that is the same on every machine.
fn font_files(folder: &Path) -> Result<BTreeSet<PathBuf>> {
    let is_font = |path: &Path| {
        let extension = path.extension().unwrap_or_default();
        ["ttf", "otf", "ttc", "otc", "woff", "woff2"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    };
    let (mut files, mut seen, mut waiting) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::from([folder.to_owned()]));
    while let Some(folder) = waiting.pop_first() {
        let unreadable = |cause| Error::io("read", &folder, &cause);
        // Symbolic links may lead back to a folder already seen.
        if !seen.insert(folder.canonicalize().map_err(unreadable)?) {
            continue;
        }
        for entry in folder.read_dir().map_err(unreadable)? {
            let path = entry.map_err(unreadable)?.path();
            if path.is_dir() {
                waiting.insert(path);
            } else if is_font(&path) && path.is_file() {
                files.insert(path);
            }
        }
    }
    Ok(files)
}
