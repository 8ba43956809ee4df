//! Reading documents, with fonts that they share.

use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock};

use super::reading::Reading;
use super::rewrite::arcs;
use super::text::Fonts;
use super::{Document, DocumentOptions, isolation, parse};
use crate::files::{FileAccess, Files, Refusal};
use crate::{Result, Warnings};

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
    access: FileAccess,
    fonts: OnceLock<Result<Fonts>>,
}

impl Reader {
    /// A reader with these options.
    ///
    /// # Errors
    /// A file or a folder that the options name is not there.
    pub fn new(options: &DocumentOptions) -> Result<Self> {
        Self::through(options, FileAccess::default())
    }

    /// A reader that takes its fonts and linked images from `files`, and from nowhere else.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn new_in(files: Arc<dyn Files>, options: &DocumentOptions) -> Result<Self> {
        Self::through(options, FileAccess(Some(files)))
    }

    pub(crate) fn through(options: &DocumentOptions, access: FileAccess) -> Result<Self> {
        let files = access.for_user();
        for path in options.font.iter().flatten() {
            match files.locate(path) {
                // A font may come down a pipe.
                Ok(_) | Err(Refusal::NotAFile) => {}
                Err(refusal) => return Err(refusal.to_error(path)),
            }
        }
        let resources = options.resources_dir.iter().filter(|_| files.is_on_disk());
        for folder in options.font_dir.iter().flatten().chain(resources) {
            files.list(folder).map_err(|refusal| refusal.to_error(folder))?;
        }
        Ok(Self { options: options.clone(), arcs: None, access, fonts: OnceLock::new() })
    }

    /// Makes circles and arcs as exact as single precision can hold them, for geometry with a fine tolerance.
    ///
    /// Otherwise each quarter turn is one cubic, as resvg draws it, which strays by up to 0.03% of the radius.
    #[must_use]
    pub fn exact_arcs(self, exact_arcs: bool) -> Self {
        Self { arcs: exact_arcs.then_some(arcs::FINEST), ..self }
    }

    /// Keeps circles and arcs within a `share` of their shape's size.
    #[cfg(feature = "figure")]
    pub(crate) fn arcs_within(self, share: f64) -> Self {
        Self { arcs: Some(share.max(arcs::FINEST)), ..self }
    }

    /// Reads a document, compressed or not, in any encoding that a browser knows.
    ///
    /// Its links are relative to `folder`, or with none to the folder of resources, and load only from under those
    /// two, or from the files that were handed in. Whatever is dropped or substituted goes to `warnings`; see
    /// also [`capture_log`](super::capture_log).
    ///
    /// # Errors
    /// The bytes are not sound SVG, the document is past one of the [`limits`](crate::limits), it lacks the id that
    /// was asked for, or it has text and one of the font files is not a font.
    pub fn read(&self, bytes: &[u8], folder: Option<&Path>, warnings: &mut Warnings) -> Result<Document> {
        let resources = self.options.resources_dir.as_deref();
        // Files that were handed in have a top folder of their own.
        let top = self.access.0.as_ref().map(|_| Path::new(""));
        let reading = Reading {
            options: &self.options,
            arcs: self.arcs,
            access: &self.access,
            fonts: &self.fonts,
            folder: folder.or(resources).or(top),
            linkable: self.access.for_input(folder.into_iter().chain(resources)),
            state: Mutex::default(),
        };
        let mut logged = Warnings::new();
        let tree = isolation::on_large_stack(&mut logged, || parse::tree(&reading, bytes, None, 0));
        let state = std::mem::take(&mut *reading.state());
        warnings.extend(state.warnings.into_iter().chain(logged));
        Ok(Document {
            tree: state.failure.map_or(tree, Err)?,
            files: state.files.into_keys().collect(),
            is_ink: self.options.ink == Some(true),
            #[cfg(feature = "figure")]
            unit: state
                .sides
                .iter()
                .find_map(|side| crate::scene::Length::with_unit(side))
                .map(|side| side.unit)
                .unwrap_or_default(),
            #[cfg(all(feature = "figure", feature = "golden"))]
            undrawn: state.undrawn,
        })
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("options", &self.options).finish_non_exhaustive()
    }
}
