//! Any input, recognised by its content, as curves, text or a picture. The commands are thin layers on this.
//!
//! ```
//! use fairline::source::{PathOptions, Source};
//! use fairline::spline::{Basis, SplineOptions};
//!
//! let source = Source::from_bytes("x,y\n0,0\n1,2\n3,0\n", "points.csv")?.spline(SplineOptions::new().basis(Basis::Linear));
//! let listing = source.path(&PathOptions::new(), &mut fairline::Warnings::new())?;
//! assert_eq!(listing.to_text()?, "M0 0L1 2L3 0\n");
//! # Ok::<(), fairline::Error>(())
//! ```

mod batch;
mod budget;
mod curves;
mod document;
mod export;
mod measures;
mod options;
#[cfg(feature = "bindings")]
mod others;
mod page;
mod picture;
pub(crate) mod recognise;
mod svg_document;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use batch::Batch;
#[cfg(feature = "golden")]
pub(crate) use batch::EXTENSIONS;
#[cfg(feature = "bindings")]
pub(crate) use curves::CONVERSION;
pub use options::{
    Fit, FlattenFormat, FlattenOptions, GeometryOptions, InfoOptions, PathFormat, PathOptions, PictureFormat,
    RenderOptions,
};
pub use picture::Picture;

use crate::any_curve::AnyCurve;
pub use crate::any_curve::Listing;
use crate::figure::content::{self, Content, PathData, Provenance, ShapedText, TextOutline, TextPlace};
use crate::figure::{Draw, Figure, FigureFile};
use crate::files::{FileAccess, Files, open};
use crate::font::{Glyph, Text};
use crate::options::Options;
use crate::shape::ShapeOptions;
use crate::spline::SplineOptions;
use crate::svg::{Document, DocumentOptions, Reader};
use crate::table::{self, Table, TableOptions};
use crate::{Curve, Error, Result, Vector, Warnings};

/// A table of points, path data, an SVG document or a figure file, with the options for reading it.
///
/// An option that does not apply to what the input turns out to be is an error when the input is used.
#[derive(Clone, Debug)]
#[must_use]
pub struct Source {
    /// What to call it in messages.
    name: Option<String>,
    /// The folder that its links are relative to.
    folder: Option<PathBuf>,
    access: FileAccess,
    input: Input,
    table: TableOptions,
    spline: SplineOptions,
    document: DocumentOptions,
    /// Fonts that a batch of documents shares.
    reader: Option<Arc<Reader>>,
    geometry: GeometryOptions,
    shape: ShapeOptions,
    subtract: Vec<Source>,
    intersect: Vec<Source>,
    /// Whether another input takes the options for tables, or those for documents.
    has_other_table: bool,
    has_other_document: bool,
    glyph_details: Option<GlyphDetails>,
    /// Whether the curves are wanted for what they fill, whatever the operations on the shape.
    is_region: bool,
    /// Whether they are wanted as one piece of path data, which has no fill rule.
    is_path_data: bool,
    /// Whether the curves are wanted for numbers, which are expected to be those of the picture.
    is_measured: bool,
}

/// What a curve's JSON says besides its subpaths.
#[derive(Clone, Debug)]
enum GlyphDetails {
    Glyphs(Arc<Text>),
    Glyph(Glyph),
}

#[derive(Clone, Debug)]
enum Input {
    Table(Rows),
    Document(Arc<Vec<u8>>),
    Figure(FigureFile),
    /// Path data, text or a curve, which take no options.
    Plain(Arc<dyn Content>),
}

#[derive(Clone, Debug)]
enum Rows {
    /// A file that is yet to be read.
    Bytes(Arc<Vec<u8>>),
    #[cfg(feature = "bindings")]
    Numbers(Arc<table::Numbers>),
}

impl Source {
    fn of(input: Input, name: Option<String>, folder: Option<PathBuf>) -> Self {
        let (table, spline, document, geometry, shape) = Default::default();
        Self {
            name,
            folder,
            access: FileAccess::default(),
            input,
            table,
            spline,
            document,
            reader: None,
            geometry,
            shape,
            subtract: Vec::new(),
            intersect: Vec::new(),
            has_other_table: false,
            has_other_document: false,
            glyph_details: None,
            is_region: false,
            is_path_data: false,
            is_measured: false,
        }
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    /// The file cannot be read, or is none of the kinds that a source can be.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::recognised(open::read(path)?, path.display().to_string(), path.parent().map(Path::to_owned))
    }

    /// Reads the file at `path` among `files`, from which it also takes whatever else it needs.
    ///
    /// ```
    /// use std::sync::Arc;
    /// use fairline::files::MemoryFiles;
    /// use fairline::source::{PathOptions, Source};
    ///
    /// let files = MemoryFiles::new()
    ///     .with("figure.toml", "[[draw]]\ndata = 'points.csv'\nbasis = 'linear'")
    ///     .with("points.csv", "x,y\n0,0\n1,2\n");
    /// let source = Source::open_in(Arc::new(files), "figure.toml")?;
    /// assert_eq!(source.path(&PathOptions::new(), &mut fairline::Warnings::new())?.to_text()?, "M0 0L1 2\n");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::open`].
    pub fn open_in(files: Arc<dyn Files>, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let source = Self::recognised(files.read(path)?, path.display().to_string(), path.parent().map(Path::to_owned));
        Ok(source?.with_files(files))
    }

    /// Takes `bytes` that are called `name` in messages. A figure's files are relative to the working folder.
    ///
    /// # Errors
    /// They are none of the kinds that a source can be.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>, name: &str) -> Result<Self> {
        Self::recognised(bytes.into(), name.to_owned(), None)
    }

    /// Takes path data, bare or as it is pasted: in quotes, in `d="…"` or in a `<path>` tag.
    ///
    /// # Errors
    /// A pasted tag has no path data, or has a transform.
    pub fn from_svg_path(data: &str) -> Result<Self> {
        Ok(Self::of(
            Input::Plain(Arc::new(PathData(recognise::unwrap_path_data(data.into())?.into_owned()))),
            None,
            None,
        ))
    }

    #[cfg(feature = "bindings")]
    pub(crate) fn of_numbers(numbers: table::Numbers) -> Self {
        Self::of(Input::Table(Rows::Numbers(Arc::new(numbers))), None, None)
    }

    pub(crate) fn of_curve(curve: AnyCurve) -> Self {
        Self::of(Input::Plain(Arc::new(curve)), None, None)
    }

    pub(crate) fn recognised(bytes: Vec<u8>, name: String, folder: Option<PathBuf>) -> Result<Self> {
        let input = || {
            Ok(match recognise::recognise(&bytes)? {
                recognise::InputKind::PathData(data) => Input::Plain(Arc::new(PathData(Cow::into_owned(data)))),
                recognise::InputKind::CurveJson => Input::Plain(Arc::new(AnyCurve::from_json(&table::decode(&bytes))?)),
                recognise::InputKind::Figure => {
                    Input::Figure(FigureFile::parse(&table::decode(&bytes), folder.clone().unwrap_or_default())?)
                }
                recognise::InputKind::Table => Input::Table(Rows::Bytes(Arc::new(bytes))),
                recognise::InputKind::SvgDocument => Input::Document(Arc::new(bytes)),
                recognise::InputKind::Image => {
                    return Err(
                        table::identify(&bytes).map_or(Error::input("this is an image"), |image| image.refusal())
                    );
                }
            })
        };
        let input = input().map_err(|error| error.in_file(&name))?;
        Ok(Self::of(input, Some(name), folder))
    }

    /// Takes the tables, documents, images and fonts that the input or the options name from `files`, and from nowhere
    /// else.
    pub fn with_files(self, files: Arc<dyn Files>) -> Self {
        Self { access: FileAccess(Some(files)), reader: None, ..self }
    }

    /// Sets how a table is read.
    pub fn table(self, table: TableOptions) -> Self {
        Self { table, ..self }
    }

    /// Sets how a table's points become a curve.
    pub fn spline(self, spline: SplineOptions) -> Self {
        Self { spline, ..self }
    }

    /// Sets how an SVG document is read. Its `resources_dir` also serves a figure.
    pub fn document(self, document: DocumentOptions) -> Self {
        Self { document, reader: None, ..self }
    }

    /// Reads an SVG document with fonts that are loaded already. The reader was made from the `document` options.
    pub(crate) fn sharing(self, reader: Arc<Reader>) -> Self {
        Self { reader: Some(reader), ..self }
    }

    /// Sets the coordinates and the tolerance of curves that are asked for. Pictures have options of their own.
    pub fn geometry(self, geometry: GeometryOptions) -> Self {
        Self { geometry, ..self }
    }

    /// Sets the operations that are applied to the shape.
    pub fn shape(self, shape: ShapeOptions) -> Self {
        Self { shape, ..self }
    }

    /// Takes the shape of `other` away, after any outline or offset.
    pub fn subtract(mut self, other: Self) -> Self {
        self.subtract.push(other);
        self
    }

    /// Keeps only what is also in the shape of `other`.
    pub fn intersect(mut self, other: Self) -> Self {
        self.intersect.push(other);
        self
    }

    /// The other files that a figure or a document loads, with links resolved.
    ///
    /// # Errors
    /// The figure or the document cannot be read.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        // Reading a document is most of the work of drawing it, so one that plainly has no link is spared.
        let is_alone = |bytes: &[u8]| {
            let has = |word: &[u8]| memchr::memmem::find(bytes, word).is_some();
            bytes.starts_with(b"<") && !bytes.contains(&0) && !has(b"href") && !has(b"@")
        };
        self.named(&mut Warnings::new(), |warnings| match &self.input {
            Input::Document(bytes) if is_alone(bytes) => Ok(Vec::new()),
            Input::Document(bytes) => Ok(self.read_document(bytes, warnings)?.files().to_vec()),
            Input::Figure(file) => Ok(self.figure_file(file).read(0.0, warnings)?.files),
            _ => Ok(Vec::new()),
        })
    }

    /// Does `work`, and names this source in its errors and warnings, but for errors in the options alone.
    fn named<T>(&self, warnings: &mut Warnings, work: impl FnOnce(&mut Warnings) -> Result<T>) -> Result<T> {
        self.refuse_unused_options()?;
        let Some(name) = &self.name else { return work(warnings) };
        let mut own = Warnings::new();
        let result = work(&mut own);
        warnings.absorb(own, name);
        result.map_err(|error| {
            if error.kind() == crate::ErrorKind::Usage && !error.place().is_known() {
                error
            } else {
                error.in_file(name)
            }
        })
    }

    fn noun(&self) -> &'static str {
        match &self.input {
            Input::Table(_) => "a table of points",
            Input::Document(_) => "an SVG document",
            Input::Figure(_) => "a figure file",
            Input::Plain(content) => content.noun(),
        }
    }

    /// Refuses the options that are for another kind of input.
    fn refuse_unused_options(&self) -> Result<()> {
        let refuse = || {
            if !matches!(self.input, Input::Table(_)) && !self.has_other_table {
                self.table.allow_only(&[], self.noun())?;
                self.spline.allow_only(&[], self.noun())?;
            }
            match self.input {
                Input::Document(_) => Ok(()),
                _ if self.has_other_document => Ok(()),
                Input::Figure(_) => self.document.allow_only(&["resources-dir"], self.noun()),
                _ => self.document.allow_only(&[], self.noun()),
            }
        };
        refuse().map_err(|error| self.name.iter().fold(error, Error::in_file))
    }

    fn new_reader(&self) -> Result<Reader> {
        Reader::through(&self.document, self.access.clone())
    }

    fn read_document(&self, bytes: &[u8], warnings: &mut Warnings) -> Result<Document> {
        match &self.reader {
            Some(reader) => reader.read(bytes, self.folder.as_deref(), warnings),
            None => self.new_reader()?.read(bytes, self.folder.as_deref(), warnings),
        }
    }

    fn figure_file(&self, file: &FigureFile) -> FigureFile {
        let file = self.document.resources_dir.iter().fold(file.clone(), FigureFile::resources_dir);
        self.access.0.iter().cloned().fold(file, FigureFile::with_files)
    }

    /// The input as a figure. Anything but a figure file is a figure of one entry.
    fn figure(&self, warnings: &mut Warnings) -> Result<Figure> {
        let content = match &self.input {
            Input::Figure(file) => return self.figure_file(file).figure(0.0, warnings),
            Input::Plain(content) => content.clone(),
            Input::Document(bytes) => self.in_units(self.drawing(bytes, warnings)?),
            Input::Table(rows) => {
                self.spline.check()?;
                let extras = content::extras_of(self.spline.chosen_basis());
                let table = match rows {
                    Rows::Bytes(bytes) => Table::read(bytes, &self.table, &extras, warnings),
                    #[cfg(feature = "bindings")]
                    Rows::Numbers(numbers) => table::Numbers::clone(numbers).into_table(&self.table),
                }?;
                content::from_table(table, self.spline.clone(), &[], Provenance::Input)?
            }
        };
        Ok(Figure::new().draw(Draw::of(content)))
    }
}

impl<const D: usize> From<Curve<D>> for Source {
    /// Dimensions past [`limits::DIMENSIONS`](crate::limits::DIMENSIONS) are dropped.
    fn from(curve: Curve<D>) -> Self {
        Self::of_curve(AnyCurve::of(curve, D.min(crate::limits::DIMENSIONS)))
    }
}

impl From<Glyph> for Source {
    /// The outline in font units, but with y down, as text has it. In JSON, the glyph is described too.
    fn from(glyph: Glyph) -> Self {
        let curve = glyph.curve().map(|point| Vector([point.x(), 0.0 - point.y()]));
        let input = Input::Plain(Arc::new(TextOutline { curve, at: Vector::ZERO }));
        Self { glyph_details: Some(GlyphDetails::Glyph(glyph)), ..Self::of(input, None, None) }
    }
}

impl From<Text> for Source {
    /// In a picture, text is filled and not stroked. In JSON, its glyphs are listed too.
    fn from(text: Text) -> Self {
        let outline = ShapedText::new(text.clone(), TextPlace::At(Vector::ZERO));
        Self {
            glyph_details: Some(GlyphDetails::Glyphs(Arc::new(text))),
            ..Self::of(Input::Plain(Arc::new(outline)), None, None)
        }
    }
}
