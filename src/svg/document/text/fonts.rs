//! The fonts that documents may use: the user's, then the machine's if asked for, then the built-in ones.

use std::collections::{BTreeSet, HashMap};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use fontdb::{Database, FaceInfo, Query, Source};
use usvg::FontData;

use super::built_in;
pub(super) use super::built_in::{MONO, SANS, SERIF};
use super::face::Face;
use crate::files::{Files, Refusal, is_font_name};
use crate::font::add_faces;
use crate::svg::document::DocumentOptions;
use crate::svg::document::css::Style;
use crate::{Error, Result};

/// The widths of CSS, from the narrowest.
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

/// What a style asks of a font.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Request {
    /// The value of `font-family`.
    pub families: String,
    pub weight: u16,
    style: fontdb::Style,
    stretch: usize,
}

impl Request {
    pub fn of(style: &Style) -> Self {
        Self {
            families: style.get("font-family").to_owned(),
            weight: style.font_weight().round() as u16,
            style: match style.get("font-style") {
                "italic" => fontdb::Style::Italic,
                "oblique" => fontdb::Style::Oblique,
                _ => fontdb::Style::Normal,
            },
            stretch: style.font_stretch().0,
        }
    }

    pub fn is_bold(&self) -> bool {
        self.weight >= 600
    }

    pub fn is_slanted(&self) -> bool {
        self.style != fontdb::Style::Normal
    }
}

/// A face that is read when it is first needed.
type Loaded = OnceLock<Result<Arc<Face>>>;

/// Font faces, numbered in the order in which they are tried for a missing character.
pub(crate) struct Fonts {
    database: Database,
    faces: Vec<(FaceInfo, Loaded)>,
    /// How many of the faces come before the built-in ones.
    pub given: usize,
    /// The first face of each family, and each face by its PostScript name, in lower case.
    names: HashMap<String, (usize, Option<String>)>,
}

impl Fonts {
    pub fn load(options: &DocumentOptions, files: &dyn Files) -> Result<Self> {
        let mut database = Database::new();
        for path in options.font.iter().flatten() {
            add_faces(&mut database, files, path)?;
        }
        for folder in options.font_dir.iter().flatten() {
            for path in font_files(files, folder)? {
                // As with the machine's fonts, one that is damaged is missed only if a document names it.
                let _ = add_faces(&mut database, files, &path);
            }
        }
        files.fonts().iter().try_for_each(|path| add_faces(&mut database, files, path))?;
        if options.system_fonts == Some(true) && files.is_on_disk() {
            let mut system = Database::new();
            system.load_system_fonts();
            let mut faces: Vec<_> = system.faces().collect();
            faces.sort_by_key(|face| &face.post_script_name);
            for face in faces {
                database.push_face_info(face.clone());
            }
        }
        let given = database.len();
        for face in built_in::faces() {
            database.push_face_info(face);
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

    /// The face of the family `name` that is nearest in style, or the face with that PostScript name.
    pub(super) fn find(&self, name: &str, request: &Request) -> Option<usize> {
        let (first, family) = self.names.get(&name.to_lowercase())?;
        let Some(family) = family else { return Some(*first) };
        let id = self.database.query(&Query {
            families: &[fontdb::Family::Name(family)],
            weight: fontdb::Weight(request.weight),
            stretch: STRETCHES[request.stretch],
            style: request.style,
        })?;
        self.faces.iter().position(|(face, _)| face.id == id)
    }

    pub fn family(&self, index: usize) -> &str {
        self.faces.get(index).and_then(|(face, _)| face.families.first()).map_or("", |(name, _)| name)
    }

    pub fn families(&self) -> BTreeSet<&str> {
        (0..self.faces.len()).map(|index| self.family(index)).collect()
    }

    /// Whether the face has a glyph for `character`.
    pub fn has(&self, index: usize, character: char) -> bool {
        let glyph = |bytes: &[u8], index| {
            skrifa::charmap::Charmap::new(&skrifa::FontRef::from_index(bytes, index).ok()?).map(character)
        };
        self.database.with_face_data(self.faces[index].0.id, glyph).flatten().is_some()
    }

    /// A face, read once for all documents.
    pub(super) fn face(&self, index: usize) -> Result<Arc<Face>> {
        let (face, loaded) = &self.faces[index];
        let read = || {
            let data = match &face.source {
                Source::Binary(data) => Some(FontData { data: data.clone(), index: face.index }),
                _ => self.database.with_face_data(face.id, |bytes, index| FontData::new(bytes.to_vec(), index)),
            };
            Face::new(self.family(index), data.ok_or_else(|| Error::input("its file cannot be read"))?)
        };
        loaded.get_or_init(read).clone()
    }

    /// The faces to try for a character that no family in a text's list has. Among the user's, the order is resvg's.
    pub(super) fn fallbacks(&self, request: &Request) -> Vec<usize> {
        let is_similar = |index: &usize| {
            let face = &self.faces[*index].0;
            face.style == request.style || face.weight.0 == request.weight || face.stretch == STRETCHES[request.stretch]
        };
        // The upright face of DejaVu Sans has scripts that the others lack.
        let builtin = [SANS, SERIF, MONO].into_iter().filter_map(|name| self.find(name, request)).chain([self.given]);
        (0..self.given).filter(is_similar).chain(builtin).collect()
    }
}

/// The font files under `top`, in an order that is the same on every machine.
fn font_files(files: &dyn Files, top: &Path) -> Result<BTreeSet<PathBuf>> {
    let (mut fonts, mut seen, mut waiting) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::from([top.to_owned()]));
    while let Some(folder) = waiting.pop_first() {
        let entries = match files.list(&folder) {
            Ok(entries) => entries,
            // What is no file need not be a folder either: it may be a pipe.
            Err(Refusal::Unreadable(cause)) if cause.kind() == ErrorKind::NotADirectory && folder != top => continue,
            Err(refusal) => return Err(refusal.to_error(&folder)),
        };
        // Symbolic links may lead back to a folder whose entries have been seen.
        for entry in entries.into_iter().filter(|entry| seen.insert(entry.clone())) {
            let path = folder.join(entry.file_name().unwrap_or_default());
            match files.locate(&path) {
                Err(Refusal::NotAFile) => drop(waiting.insert(path)),
                Ok(_) if is_font_name(&path) => drop(fonts.insert(path)),
                _ => {}
            }
        }
    }
    Ok(fonts)
}
