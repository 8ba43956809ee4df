//! Finding a font by name: a file, the built-in family, one that was handed in, or one of the machine's.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use fontdb::{Database, FaceInfo, Family, Query, Source};

use super::container::unpack;
use super::setting::folded;
use super::{Builtin, Font};
use crate::error::suggestion;
use crate::files::{Files, WholeDisk, is_font_name};
use crate::sort::IndirectSort;
use crate::{Error, Result};

impl Font {
    /// The font that `--font` would name: a file, relative to `folder`, or else a family as for [`Self::installed`].
    ///
    /// # Errors
    /// There is no such file or family, or as for [`Self::open`].
    pub fn find(name: impl AsRef<Path>, folder: impl AsRef<Path>) -> Result<Self> {
        Self::find_in(&WholeDisk, name.as_ref(), folder.as_ref())
    }

    /// As [`Self::find`], among `files` alone.
    pub(super) fn find_in(files: &dyn Files, name: &Path, folder: &Path) -> Result<Self> {
        match name.to_str() {
            Some(family) if Self::is_family(files, name, folder) => Self::of_family(files, family),
            _ => Self::open_in(files, &folder.join(name)),
        }
    }

    /// Whether `name` is taken for a family, and not for a file.
    pub(super) fn is_family(files: &dyn Files, name: &Path, folder: &Path) -> bool {
        !is_font_name(name) && name.components().count() <= 1 && files.locate(&folder.join(name)).is_err()
    }

    /// An installed font, by its family ("Noto Serif", which gives the regular face) or by the name of one face
    /// ("Noto Serif Bold Italic") or one instance of a variable font ("Inter Bold"). Case, spaces and hyphens do not
    /// matter. "DejaVu Sans" is always the built-in one.
    ///
    /// # Errors
    /// No such font is installed, or as for [`Self::open`].
    pub fn installed(name: &str) -> Result<Self> {
        Self::of_family(&WholeDisk, name)
    }

    pub(super) fn of_family(files: &dyn Files, name: &str) -> Result<Self> {
        if let Some(builtin) = Builtin::ALL.into_iter().find(|builtin| folded(builtin.name()) == folded(name)) {
            return Ok(builtin.font());
        }
        let mut database = Database::new();
        files.fonts().iter().try_for_each(|path| add_faces(&mut database, files, path))?;
        let handed_in = choose(&database, name);
        if handed_in.is_ok() || !files.is_on_disk() {
            return handed_in;
        }
        database.load_system_fonts();
        choose(&database, name)
    }
}

/// Adds the faces in a file to `database`. Of a plain font on the disk, only the names are read for now.
pub(crate) fn add_faces(database: &mut Database, files: &dyn Files, path: &Path) -> Result<()> {
    let in_place = files.locate(path).ok().filter(|_| files.is_on_disk());
    if in_place.is_some_and(|real| !database.load_font_source(Source::File(real)).is_empty()) {
        return Ok(());
    }
    let plain = unpack(&files.read(path)?).map_err(|error| error.in_file(path.display()))?.into_owned();
    if database.load_font_source(Source::Binary(Arc::new(plain))).is_empty() {
        let error = Error::input("this is not a font, or it has no name").in_file(path.display());
        return Err(error.with_help("give a TrueType, OpenType, WOFF or WOFF2 file"));
    }
    Ok(())
}

fn choose(found: &Database, name: &str) -> Result<Font> {
    // Folders list their files in no fixed order, and the first of two equal faces wins.
    let mut faces: Vec<&FaceInfo> = found.faces().collect();
    faces.sort_indirectly_by_key(|face| (path_of(face), face.index));
    let mut database = Database::new();
    for face in faces {
        database.push_face_info(face.clone());
    }

    let wanted = folded(name);
    let families: BTreeSet<&str> = found.faces().flat_map(|face| &face.families).map(|(it, _)| it.as_str()).collect();
    let regular = |family: &&str| database.query(&Query { families: &[Family::Name(family)], ..Query::default() });
    let by_family = families.iter().find(|family| folded(family) == wanted).and_then(regular);
    let by_face = || database.faces().find(|face| folded(&face.post_script_name) == wanted);
    if let Some(face) = by_family.and_then(|id| database.face(id)).or_else(by_face) {
        return open(face);
    }
    // The database has no full names, so the faces of the families that could be meant are read.
    let first_word = |family: &str| folded(family.split(' ').next().unwrap_or(family));
    let could_be = |face: &&FaceInfo| face.families.iter().any(|(family, _)| wanted.starts_with(&first_word(family)));
    let mut instance = None;
    for font in database.faces().filter(could_be).filter_map(|face| open(face).ok()) {
        if folded(&font.name()) == wanted {
            return Ok(font);
        }
        instance = instance.or_else(|| font.instance_called(name));
    }
    instance.ok_or_else(|| {
        let choices: BTreeSet<&str> = families.iter().copied().chain(Builtin::ALL.map(Builtin::name)).collect();
        Error::usage(format!("`{name}` is neither a font file nor an installed family"))
            .with_help(suggestion(name, choices))
    })
}

fn open(face: &FaceInfo) -> Result<Font> {
    let font = match &face.source {
        Source::Binary(bytes) => Font::from_bytes(bytes.as_ref().as_ref()),
        Source::File(path) | Source::SharedFile(path, _) => Font::open(path),
    };
    font?.face(face.index)
}

fn path_of(face: &FaceInfo) -> &Path {
    match &face.source {
        Source::File(path) | Source::SharedFile(path, _) => path,
        Source::Binary(_) => Path::new(""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_family_gives_its_regular_face_and_a_full_name_any_other() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.ttf"), dejavu::serif::bold()).unwrap();
        std::fs::write(folder.path().join("b.ttf"), dejavu::serif::regular()).unwrap();
        let mut database = Database::new();
        database.load_fonts_dir(folder.path());
        assert_eq!(choose(&database, "dejavu serif").unwrap().name(), "DejaVu Serif");
        assert_eq!(choose(&database, "DejaVu Serif Bold").unwrap().name(), "DejaVu Serif Bold");
        let error = choose(&database, "DejaVu Sreif").unwrap_err();
        assert!(error.help().unwrap().contains("did you mean `DejaVu Serif`"));
    }
}
