//! Opening any file that takes part in a run, and drawing it if it is not an image.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Checker;
use super::input::Input;
use super::listing::{DRAWINGS, IMAGES};
use crate::files::{has_extension, open};
use crate::golden::{FileBytes, ImageFormat, ImageInput};
use crate::options::Options;
use crate::source::recognise::{InputKind, recognise};
use crate::source::{RenderOptions, Source};
use crate::svg::{self, DocumentOptions};
use crate::{Error, Result, Warnings};

/// What a file is, as far as that decides which options it takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Image,
    Table,
    Document,
    Figure,
    Curves,
}

impl Kind {
    /// What a file in a folder is likely to be.
    pub fn by_name(path: &Path) -> Self {
        let kinds: [(&[&str], Self); 3] =
            [(&IMAGES, Self::Image), (&["svg", "svgz"], Self::Document), (&["toml"], Self::Figure)];
        kinds.into_iter().find(|(extensions, _)| has_extension(path, extensions)).map_or(Self::Table, |(_, kind)| kind)
    }

    pub fn of(path: &Path, bytes: &[u8]) -> Result<Self> {
        // A header such as `P1 P2` opens a table just as it does a PPM file.
        let has_signature = ImageFormat::of(bytes).is_some_and(|format| format != ImageFormat::Ppm || !is_table(bytes));
        // What is left of a damaged image must not be read as a table.
        if Self::by_name(path) == Self::Image || has_signature || ImageFormat::is_lfs_pointer(bytes) {
            return Ok(Self::Image);
        }
        Ok(match recognise(bytes)? {
            InputKind::Image => Self::Image,
            InputKind::Table => Self::Table,
            InputKind::SvgDocument => Self::Document,
            InputKind::Figure => Self::Figure,
            InputKind::PathData(_) | InputKind::CurveJson => Self::Curves,
        })
    }
}

/// Whether bytes that begin as a PPM file does go on with a name, where that has a number or a comment.
fn is_table(bytes: &[u8]) -> bool {
    let is_pam = bytes.starts_with(b"P7\n");
    !is_pam && bytes[2..].trim_ascii_start().first().is_some_and(|next| !next.is_ascii_digit() && *next != b'#')
}

/// Opens the files of one run.
pub(super) struct Reader<'a> {
    checker: &'a Checker,
    /// The fonts that all documents share.
    documents: Arc<svg::Reader>,
}

impl<'a> Reader<'a> {
    pub fn new(checker: &'a Checker) -> Result<Self> {
        Ok(Self { checker, documents: Arc::new(svg::Reader::new(&checker.document)?) })
    }

    /// Refuses the options that none of these kinds of file takes.
    pub fn refuse_unused_options(&self, kinds: impl Iterator<Item = Kind> + Clone) -> Result<()> {
        let (checker, has) = (self.checker, |kind| kinds.clone().any(|other| other == kind));
        if !has(Kind::Table) {
            let subject = "a comparison without a table of points";
            checker.table.allow_only(&[], subject).and(checker.spline.allow_only(&[], subject))?;
        }
        if !has(Kind::Document) {
            let allowed: &[&str] = if has(Kind::Figure) { &["resources-dir"] } else { &[] };
            checker.document.allow_only(allowed, "a comparison without an SVG document")?;
        }
        if kinds.clone().all(|kind| kind == Kind::Image) && checker.render != RenderOptions::new() {
            return Err(Error::usage(
                "the options of a picture do not apply to images, which are compared as they are",
            )
            .with_help("leave them out"));
        }
        Ok(())
    }

    /// Reads the file at `path`, or standard input for `-`.
    pub fn open(&self, path: &Path) -> Result<Opened<'_>> {
        let (bytes, name) = if path == Path::new("-") {
            let name = "standard input";
            (open::read_stream(std::io::stdin().lock(), 0, name.as_ref())?.into(), name.to_owned())
        } else {
            (FileBytes::open(path)?, path.display().to_string())
        };
        let kind = Kind::of(path, bytes.opening()).map_err(|error| error.in_file(&name))?;
        let path = (path != Path::new("-") && path.is_file()).then(|| path.to_owned());
        Ok(Opened { reader: self, bytes, name, path, kind })
    }

    /// The other files that the file at `path` loads.
    pub fn loads(&self, path: &Path) -> Vec<PathBuf> {
        if !matches!(Kind::by_name(path), Kind::Document | Kind::Figure) {
            return Vec::new();
        }
        let files = || self.open(path)?.source()?.files();
        files().unwrap_or_else(|_| quoted_files(path))
    }
}

/// The files whose names stand in quotes in a broken one. Taken for sources, they would be given goldens.
fn quoted_files(path: &Path) -> Vec<PathBuf> {
    let (bytes, folder) = (open::read(path).unwrap_or_default(), path.parent().unwrap_or(Path::new("")));
    let text = String::from_utf8_lossy(&bytes);
    let files = text.split(['"', '\'']).filter(|name| name.len() < 256).map(|name| folder.join(name));
    files.filter(|file| (has_extension(file, &DRAWINGS) || has_extension(file, &IMAGES)) && file.is_file()).collect()
}

/// A file's bytes, and what they are.
pub(super) struct Opened<'a> {
    reader: &'a Reader<'a>,
    pub bytes: FileBytes,
    pub name: String,
    /// Where it is, unless it was a stream, which has no folder for its links.
    path: Option<PathBuf>,
    pub kind: Kind,
}

impl Opened<'_> {
    /// The drawing, with those options that are for its kind.
    pub fn source(&self) -> Result<Source> {
        let checker = self.reader.checker;
        let folder = self.path.as_deref().and_then(Path::parent).map(Path::to_owned);
        let source = Source::recognised(self.bytes.all()?.into_owned(), self.name.clone(), folder)?;
        Ok(match self.kind {
            Kind::Table => source.table(checker.table.clone()).spline(checker.spline.clone()),
            Kind::Document => source.document(checker.document.clone()).sharing(self.reader.documents.clone()),
            Kind::Figure => {
                let resources_dir = checker.document.resources_dir.clone();
                source.document(DocumentOptions { resources_dir, ..DocumentOptions::new() })
            }
            Kind::Image | Kind::Curves => source,
        })
    }

    /// As [`Checker::named`], for this file.
    pub fn named<T>(&self, warnings: &mut Warnings, work: impl FnOnce(&mut Warnings) -> Result<T>) -> Result<T> {
        self.reader.checker.named(&self.name, warnings, work)
    }

    /// The image, or the drawing as `fairline render` draws it.
    pub fn pixels(self, warnings: &mut Warnings) -> Result<Input> {
        if self.kind == Kind::Image {
            return Ok(Input::of_image(ImageInput::file(self.bytes, self.name)));
        }
        let render = &self.reader.checker.render;
        self.named(warnings, |warnings| Input::drawn(&self.source()?.picture(render, warnings)?, warnings))
    }
}
