//! One face of a font file, at one place in its design space.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use skrifa::Tag;
use skrifa::font::Blob;
use skrifa::font::name::{GlyphName, NameId};
use skrifa::raw::{FontRef, TableProvider};

use super::Variation;
use super::container::{assemble, check_face, damaged, face_count, unpack};
use super::file::{FontFile, default_font, font_file};
use super::setting::tag_text;
use crate::error::listed;
use crate::files::{Files, WholeDisk};
use crate::{Error, Result};

/// A font: TrueType or OpenType, static or variable. Clones share their data.
///
/// ```
/// let font = fairline::font::Font::builtin();
/// assert_eq!(font.name(), "DejaVu Sans");
/// assert_eq!(font.glyph("O")?.curve().subpaths().len(), 2);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone)]
pub struct Font {
    pub(crate) model: skrifa::Font,
    face: Arc<Face>,
    /// The values that were chosen for its axes. The others have their defaults.
    pub(super) place: Arc<[Variation]>,
    /// Whether it was found by the name of an instance, from which a variation then moves on.
    pub(super) is_instance: bool,
}

/// What all variations of a face share.
struct Face {
    bytes: Blob,
    index: u32,
    path: Option<PathBuf>,
    /// Read in one pass when first needed, since finding one name walks all those before it.
    glyph_names: OnceLock<Vec<GlyphName>>,
}

/// The faces of the built-in family, DejaVu Sans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Regular,
    Oblique,
    Bold,
    BoldOblique,
}

impl Builtin {
    pub const ALL: [Self; 4] = [Self::Regular, Self::Oblique, Self::Bold, Self::BoldOblique];

    pub fn name(self) -> &'static str {
        ["DejaVu Sans", "DejaVu Sans Oblique", "DejaVu Sans Bold", "DejaVu Sans Bold Oblique"][self as usize]
    }

    pub fn bytes(self) -> &'static [u8] {
        static OTHERS: [FontFile; 3] = [
            font_file!("DejaVuSans-Oblique.ttf", dejavu::sans::oblique()),
            font_file!("DejaVuSans-Bold.ttf", dejavu::sans::bold()),
            font_file!("DejaVuSans-BoldOblique.ttf", dejavu::sans::bold_oblique()),
        ];
        (self as usize).checked_sub(1).map_or_else(default_font, |other| OTHERS[other].bytes())
    }

    /// The face as a font. It is read in place, once for the whole process.
    pub fn font(self) -> Font {
        static FONTS: [OnceLock<Font>; 4] = [const { OnceLock::new() }; 4];
        let read = || Font::new(self.bytes().into(), 0, None).expect("the built-in fonts are sound");
        FONTS[self as usize].get_or_init(read).clone()
    }
}

/// The heights of a font's lines above the baseline, in font units.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Metrics {
    /// How many font units make an em.
    pub units_per_em: f64,
    /// The top of a line of text.
    pub ascender: f64,
    /// The bottom of a line of text, which is negative.
    pub descender: f64,
    /// The room between the bottom of one line and the top of the next.
    pub line_gap: f64,
    /// The height of "x": as the font states it, or else as measured.
    pub x_height: Option<f64>,
    /// The height of "H": as the font states it, or else as measured.
    pub cap_height: Option<f64>,
}

impl Font {
    /// DejaVu Sans, which is part of the library.
    pub fn builtin() -> Self {
        Builtin::Regular.font()
    }

    /// The font in `bytes`: TrueType, OpenType, WOFF or WOFF2, or the first face of a collection.
    ///
    /// # Errors
    /// The bytes are no font, are cut short, or would unpack to more than
    /// [`limits::FONT_BYTES`](crate::limits::FONT_BYTES).
    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Result<Self> {
        Self::new(plain(bytes.into())?, 0, None)
    }

    /// The font in the file at `path`.
    ///
    /// # Errors
    /// The file cannot be read, or as for [`Self::from_bytes`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_in(&WholeDisk, path.as_ref())
    }

    pub(super) fn open_in(files: &dyn Files, path: &Path) -> Result<Self> {
        let font = plain(files.read(path)?).and_then(|bytes| Self::new(bytes, 0, Some(path.to_owned())));
        font.map_err(|error| error.in_file(path.display()))
    }

    /// The face `index` of plain OpenType bytes, which are not copied.
    #[cfg(feature = "svg")]
    pub(crate) fn shared(bytes: Arc<dyn AsRef<[u8]> + Send + Sync>, index: u32) -> Result<Self> {
        Self::new(Blob::Shared(bytes), index, None)
    }

    fn new(bytes: Blob, index: u32, path: Option<PathBuf>) -> Result<Self> {
        check_face(&bytes, index)?;
        crate::limits::check("faces in the collection", face_count(&bytes).into(), crate::limits::FACES)?;
        let model = skrifa::Font::new(bytes.clone(), index).ok_or_else(|| damaged("its tables cannot be read"))?;
        if model.tables().head().is_err() || model.num_glyphs() == 0 {
            return Err(damaged("it has no `head` table, or no glyphs"));
        }
        let stated = model.metrics().raw_units_per_em;
        if stated != model.units_per_em() {
            return Err(damaged(&format!("it has {stated} units per em, and only 16 to 16384 are allowed")));
        }
        let face = Arc::new(Face { bytes, index, path, glyph_names: OnceLock::new() });
        Ok(Self { model, face, place: Arc::default(), is_instance: false })
    }

    /// How many faces the font's file holds: one, unless it is a collection.
    pub fn face_count(&self) -> u32 {
        face_count(&self.face.bytes)
    }

    /// Which face of its file this is, counted from 0.
    pub fn face_index(&self) -> u32 {
        self.face.index
    }

    /// The face at `index`, counted from 0, of the same file.
    ///
    /// # Errors
    /// There is no such face, or it is damaged.
    pub fn face(&self, index: u32) -> Result<Self> {
        if index == self.face.index {
            return Ok(self.clone());
        }
        if index < self.face_count() {
            return Self::new(self.face.bytes.clone(), index, self.face.path.clone())
                .map_err(|error| self.blame(error));
        }
        let faces = self.face_names().into_iter().enumerate().map(|(at, name)| format!("{at}: {name}"));
        let help = format!("faces are counted from 0, and this font has {}", listed(faces));
        Err(self.blame(Error::usage(format!("there is no face {index}")).with_help(help)))
    }

    /// The full names of the faces of the font's file.
    pub(super) fn face_names(&self) -> Vec<String> {
        let name = |index| self.face(index).map_or_else(|_| "a damaged face".to_owned(), |face| face.name());
        (0..self.face_count()).map(name).collect()
    }

    /// The file that the font was read from, if any.
    pub fn path(&self) -> Option<&Path> {
        self.face.path.as_deref()
    }

    /// The full name, such as "DejaVu Sans Bold".
    pub fn name(&self) -> String {
        let names = [NameId::FULL_NAME, NameId::FAMILY_NAME, NameId::POSTSCRIPT_NAME];
        names.into_iter().find_map(|id| self.string(id)).unwrap_or_else(|| "unnamed font".to_owned())
    }

    /// What messages and results call the font: its file, or else its name.
    pub(crate) fn label(&self) -> String {
        self.path().map_or_else(|| self.name(), |path| path.display().to_string())
    }

    /// Names the font's file in `error`.
    pub(crate) fn blame(&self, error: Error) -> Error {
        match self.path() {
            Some(path) => error.in_file(path.display()),
            None => error,
        }
    }

    /// An entry of the naming table, in English if possible, and safe to print on one line.
    pub(super) fn string(&self, id: NameId) -> Option<String> {
        let name = self.model.names().get(id)?.english_or_first()?.name();
        let text: String = name.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
        Some(text.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())
    }

    /// How many glyphs there are. Their ids count from 0.
    pub fn glyph_count(&self) -> u32 {
        self.model.num_glyphs()
    }

    /// The names of all glyphs, by id. One that the font does not name is `gid` and its id.
    pub(super) fn glyph_names(&self) -> &[GlyphName] {
        self.face.glyph_names.get_or_init(|| self.model.glyph_names().map(|(_, name)| name).collect())
    }

    pub(crate) fn glyph_name(&self, id: u32) -> &str {
        self.glyph_names().get(id as usize).map_or("", GlyphName::as_str)
    }

    /// Whether its letters slant.
    #[cfg(feature = "figure")]
    pub(crate) fn is_italic(&self) -> bool {
        let by_axis = self.place.iter().any(|at| matches!(at.axis.as_str(), "ital" | "slnt") && at.value != 0.0);
        by_axis || self.model.tables().head().is_ok_and(|head| head.mac_style().bits() & 2 != 0)
    }

    pub(crate) fn units_per_em(&self) -> f64 {
        self.model.units_per_em().into()
    }

    /// The ascender, descender and line gap.
    pub(crate) fn line(&self) -> [f64; 3] {
        match self.model.metrics().h_line().filter(|line| line.ascender > line.descender) {
            Some(line) => [line.ascender, line.descender, line.line_gap].map(|height| height.to_f64()),
            None => [0.8, -0.2, 0.2].map(|share| share * self.units_per_em()),
        }
    }

    /// The heights of the font's lines.
    pub fn metrics(&self) -> Metrics {
        let stated = self.model.metrics();
        let [ascender, descender, line_gap] = self.line();
        let height = |stated: Option<f64>, letter| {
            let measured = || Some(self.glyph_by_id(self.glyph_id(letter)?).ok()?.curve().bounds()?.max.y());
            stated.filter(|&height| height > 0.0).or_else(measured)
        };
        Metrics {
            units_per_em: self.units_per_em(),
            ascender,
            descender,
            line_gap,
            x_height: height(stated.x_height.map(|height| height.to_f64()), 'x'),
            cap_height: height(stated.cap_height.map(|height| height.to_f64()), 'H'),
        }
    }

    /// Whether the face says that its outlines are PostScript's.
    pub(super) fn is_postscript(&self) -> bool {
        FontRef::from_index(&self.face.bytes, self.face.index)
            .is_ok_and(|face| face.table_directory().sfnt_version().to_be_bytes() == *b"OTTO")
    }

    /// Whether `other` is a clone of this font, which is quicker to tell than whether they are equal.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.face, &other.face) && self.model.normalized_coords() == other.model.normalized_coords()
    }

    /// The same face at another `place` on its axes.
    pub(crate) fn at(&self, place: &[Variation]) -> Self {
        let setting = |at: &Variation| {
            let axes = self.model.axes().iter().filter(|axis| tag_text(axis.tag()) == at.axis);
            axes.map(|axis| skrifa::font::Variation::new(axis.tag(), at.value as f32)).collect::<Vec<_>>()
        };
        let model = self.model.instance_builder().variations(place.iter().flat_map(setting)).build();
        Self { model, face: self.face.clone(), place: place.into(), is_instance: false }
    }

    /// The bytes of a table, unless it is absent or empty.
    pub(crate) fn table(&self, tag: &[u8; 4]) -> Option<&[u8]> {
        let face = FontRef::from_index(&self.face.bytes, self.face.index).ok()?;
        Some(face.table_data(Tag::new(tag))?.as_bytes()).filter(|table| !table.is_empty())
    }

    /// The bytes of a font that is this face with some `changes`: each a table, or `None` to leave it out.
    pub(crate) fn rebuilt(&self, changes: &[(&[u8; 4], Option<&[u8]>)]) -> Vec<u8> {
        let Ok(face) = FontRef::from_index(&self.face.bytes, self.face.index) else { return Vec::new() };
        let directory = face.table_directory();
        let tags = directory.table_records().iter().map(|record| record.tag().to_be_bytes());
        let mut tables: BTreeMap<[u8; 4], Option<&[u8]>> = tags.map(|tag| (tag, self.table(&tag))).collect();
        tables.extend(changes.iter().map(|&(tag, table)| (*tag, table)));
        let tables: Vec<_> = tables.into_iter().filter_map(|(tag, table)| Some((tag, table?))).collect();
        assemble(directory.sfnt_version(), &tables)
    }
}

fn plain(bytes: Vec<u8>) -> Result<Blob> {
    Ok(match unpack(&bytes)? {
        Cow::Owned(unpacked) => unpacked.into(),
        Cow::Borrowed(_) => bytes.into(),
    })
}

impl Default for Font {
    fn default() -> Self {
        Self::builtin()
    }
}

/// Fonts are equal when they are the same face of the same bytes, at the same variation.
impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.face, &other.face);
        let same_place = self.model.normalized_coords() == other.model.normalized_coords();
        self.is(other) || (same_place && ours.index == theirs.index && *ours.bytes == *theirs.bytes)
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Font").field(&self.label()).finish()
    }
}
