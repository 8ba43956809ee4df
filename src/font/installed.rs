//! Finding a font by name: a file, the built-in family, or one of the machine's.

use std::collections::BTreeSet;
use std::path::Path;

use fontdb::{Database, FaceInfo, Family, Query, Source};

use super::{Builtin, Font};
use crate::error::suggestion;
use crate::{Error, Result};

const EXTENSIONS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];

impl Font {
    /// The font that `--font` would name: a file, relative to `folder`, or else a family as for [`Self::installed`].
    ///
    /// # Errors
    /// There is no such file or family, or as for [`Self::open`].
    pub fn find(name: impl AsRef<Path>, folder: impl AsRef<Path>) -> Result<Self> {
        let name = name.as_ref();
        let path = folder.as_ref().join(name);
        let has_extension =
            name.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it.eq_ignore_ascii_case(known)));
        match name.to_str() {
            Some(family) if !has_extension && name.components().count() <= 1 && !path.is_file() => {
                Self::installed(family)
            }
            _ => Self::open(path),
        }
    }

    /// An installed font, by its family ("Noto Serif", which gives the regular face) or by the name of one face
    /// ("Noto Serif Bold Italic"). Case, spaces and hyphens do not matter. "DejaVu Sans" is always the built-in one.
    ///
    /// # Errors
    /// No such font is installed, or as for [`Self::open`].
    pub fn installed(name: &str) -> Result<Self> {
        if let Some(builtin) = Builtin::ALL.into_iter().find(|builtin| folded(builtin.name()) == folded(name)) {
            return Ok(builtin.font());
        }
        let mut database = Database::new();
        database.load_system_fonts();
        choose(&database, name)
    }
}

fn choose(found: &Database, name: &str) -> Result<Font> {
    // Folders list their files in no fixed order, and the first of two equal faces wins.
    let mut faces: Vec<&FaceInfo> = found.faces().collect();
    faces.sort_by_key(|face| (path_of(face), face.index));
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
    let could_be = |face: &&FaceInfo| face.families.iter().any(|(family, _)| wanted.starts_with(&folded(family)));
    let mut candidates = database.faces().filter(could_be).filter_map(|face| open(face).ok());
    candidates.find(|font| folded(&font.name()) == wanted).ok_or_else(|| {
        let choices: BTreeSet<&str> = families.iter().copied().chain(Builtin::ALL.map(Builtin::name)).collect();
        Error::usage(format!("`{name}` is neither a font file nor an installed family"))
            .with_help(suggestion(name, choices))
    })
}

fn open(face: &FaceInfo) -> Result<Font> {
    Font::open(path_of(face))?.face(face.index)
}

fn path_of(face: &FaceInfo) -> &Path {
    match &face.source {
        Source::File(path) | Source::SharedFile(path, _) => path,
        Source::Binary(_) => Path::new(""),
    }
}

/// A name without the differences that people do not keep to.
pub(super) fn folded(name: &str) -> String {
    name.chars().filter(|letter| !matches!(letter, ' ' | '-' | '_')).flat_map(char::to_lowercase).collect()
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
