//! The way from bytes to usvg's tree.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::census::Census;
use super::fonts::Fonts;
use super::{Document, DocumentOptions, Fence, arcs, decode, guard, rewrite, survey, typesetter, xml};
use crate::{Error, Place, Result, Warning, Warnings, limits};

/// Reads any number of documents with the same options, on any number of threads.
///
/// The fonts are loaded once, when a document first has text.
///
/// ```
/// use fairline::svg::{DocumentOptions, Reader};
///
/// let reader = Reader::new(&DocumentOptions::new())?;
/// let mut warnings = fairline::Warnings::new();
/// for word in ["one", "two"] {
///     let text = format!(r#"<svg viewBox="0 0 40 20"><text y="15">{word}</text></svg>"#);
///     assert_eq!(reader.read(text.as_bytes(), None, &mut warnings)?.size().width, 40.0);
/// }
/// # Ok::<(), fairline::Error>(())
/// ```
pub struct Reader {
    options: DocumentOptions,
    /// How far arcs may stray, as a share of their shape's size, unless they are left to usvg.
    arcs: Option<f64>,
    fonts: OnceLock<Result<Fonts>>,
}

impl Reader {
    /// A reader with these options.
    ///
    /// # Errors
    /// A file or a folder that the options name is not there.
    pub fn new(options: &DocumentOptions) -> Result<Self> {
        for path in options.font.iter().flatten() {
            path.metadata().map_err(|cause| Error::io("read", path, &cause))?;
        }
        for folder in options.font_dir.iter().flatten().chain(&options.resources_dir) {
            folder.read_dir().map_err(|cause| Error::io("read", folder, &cause))?;
        }
        Ok(Self { options: options.clone(), arcs: None, fonts: OnceLock::new() })
    }

    /// Makes circles and arcs as exact as single precision can hold them, for geometry with a fine tolerance.
    ///
    /// Otherwise each quarter turn is one cubic, as resvg draws it, which strays by up to 0.03% of the radius.
    #[must_use]
    pub fn exact_arcs(self, exact_arcs: bool) -> Self {
        Self { arcs: exact_arcs.then_some(arcs::FINEST), ..self }
    }

    /// Keeps circles and arcs within a `share` of their shape's size.
    pub(crate) fn arcs_within(self, share: f64) -> Self {
        Self { arcs: Some(share.max(arcs::FINEST)), ..self }
    }

    /// Reads a document, compressed or not, in any encoding that a browser knows.
    ///
    /// Its links are relative to `folder`, or with none to the folder of resources, and load only from under those
    /// two. Whatever is dropped or substituted goes to `warnings`; see also [`capture_log`](super::capture_log).
    ///
    /// # Errors
    /// The bytes are not sound SVG, the document is past one of the [`limits`], it lacks the id that was asked for,
    /// or it has text and one of the font files is not a font.
    pub fn read(&self, bytes: &[u8], folder: Option<&Path>, warnings: &mut Warnings) -> Result<Document> {
        let resources = self.options.resources_dir.as_deref();
        let fence = Fence::new(folder.into_iter().chain(resources));
        let reading = Reading { reader: self, folder: folder.or(resources), fence, state: Mutex::default() };
        let mut logged = Warnings::new();
        let tree = guard::sheltered(&mut logged, || reading.tree(bytes, None, 0));
        let state = std::mem::take(&mut *reading.state());
        warnings.extend(state.warnings.into_iter().chain(logged));
        Ok(Document { tree: state.failure.map_or(tree, Err)?, files: state.files.into_keys().collect() })
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("options", &self.options).finish_non_exhaustive()
    }
}

/// The reading of one document and the images in it. usvg calls back to it for fonts and links.
pub(super) struct Reading<'a> {
    reader: &'a Reader,
    folder: Option<&'a Path>,
    fence: Fence,
    state: Mutex<State>,
}

#[derive(Default)]
pub(super) struct State {
    warnings: Warnings,
    /// The document and its SVG images together.
    census: Census,
    /// The first error in a callback, which has no way to return one.
    pub failure: Option<Error>,
    pub files: BTreeMap<PathBuf, Arc<Vec<u8>>>,
}

impl Reading<'_> {
    /// The tree of the document itself, or of the image called `name` that lies `depth` images inside it.
    pub fn tree(&self, bytes: &[u8], name: Option<&str>, depth: usize) -> Result<usvg::Tree> {
        limits::check("SVG images inside one another", depth as f64, limits::SVG_IMAGE_NESTING)?;
        let mut warnings = Warnings::new();
        let text = decode::text(bytes, &mut warnings)?;
        let source = xml::parse(&text)?;
        let id = self.options().id.as_deref().filter(|_| depth == 0);
        // Rewriting may copy what `use` shows, so the document is counted before as well as after.
        let census = Census::of(&source)?;
        warnings.extend(survey::losses(&source));
        let rewritten = rewrite::rewritten(&source, id, self.reader.arcs, &mut warnings)?;
        match name {
            Some(name) => self.state().warnings.absorb(warnings, name),
            None => self.state().warnings.extend(warnings),
        }
        let Some(rewritten) = rewritten else { return self.convert(&source, census, depth) };
        drop(source);
        // A place in the rewritten text would mean nothing to the user.
        let source = xml::parse(&rewritten).map_err(|error| error.at(Place::default()))?;
        self.convert(&source, Census::of(&source)?, depth)
    }

    fn convert(&self, source: &roxmltree::Document, census: Census, depth: usize) -> Result<usvg::Tree> {
        self.state().census.add(census, 1.0)?;
        let options = usvg::Options { font_family: typesetter::UNNAMED.to_owned(), ..usvg::Options::default() };
        let image_href = usvg::ImageHrefResolver {
            resolve_data: Box::new(|media_type, bytes, _, _| self.embedded(media_type, bytes, depth)),
            resolve_string: Box::new(|link, _, _| self.linked(link, depth)),
        };
        let tree = usvg::Tree::from_xmltree(source, &options, &usvg::Resolvers { image_href, font: self });
        let tree = tree.map_err(|cause| match cause {
            usvg::Error::InvalidSize => Error::input("the document's width or height is zero, negative or too large")
                .with_help("give the `<svg>` tag a `width` and a `height` above zero, or only a `viewBox`"),
            _ => xml::too_many_elements(),
        })?;
        if depth == 0 && !tree.root().has_children() && self.state().warnings.is_empty() {
            self.warn(Warning::note("the document draws nothing").with_help("`--id` picks a symbol or a definition"));
        }
        if depth == 0 && self.reader.fonts.get().is_some() {
            self.report_missing_glyphs(tree.root());
        }
        Ok(tree)
    }

    pub fn options(&self) -> &DocumentOptions {
        &self.reader.options
    }

    pub fn folder(&self) -> Option<&Path> {
        self.folder
    }

    pub fn fence(&self) -> &Fence {
        &self.fence
    }

    pub fn fonts(&self) -> Option<&Fonts> {
        let fonts = self.reader.fonts.get_or_init(|| Fonts::load(self.options()));
        fonts.as_ref().map_err(|error| self.fail(error.clone())).ok()
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn warn(&self, warning: Warning) {
        self.state().warnings.push(warning);
    }

    pub fn fail(&self, error: Error) {
        self.state().failure.get_or_insert(error);
    }
}
