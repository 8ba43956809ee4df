//! SVG documents as curves or pixels.
//!
//! usvg reads a document and resvg draws it. Both trust their input, and drop what they do not know in silence. So the
//! modules here stand round those two, in these steps:
//!
//! 1. `decode` unpacks the bytes, and `xml` parses them. Each refuses what would not fit in memory or on the stack.
//! 2. `rewrite` puts the document in the terms that usvg knows, and warns of all that it cannot put so. `css` gives it
//!    each element's style, `text` its fonts, and `label` the HTML in a `foreignObject`.
//! 3. `size_limits` counts what the references would expand to, before anything expands them.
//! 4. usvg builds its tree, in `isolation`. It gets its images from `links`, and colour glyphs from `color_glyph`.
//! 5. `shapes` or `ink` takes the curves from that tree; or `render_cost` checks it, and `draw` has resvg draw it.

mod blend;
mod color_glyph;
mod convert;
mod css;
mod decode;
mod draw;
mod export;
#[cfg(feature = "figure")]
mod glyph_pictures;
mod images;
mod ink;
mod isolation;
mod label;
mod links;
mod options;
mod parse;
mod reader;
mod reading;
#[cfg(feature = "figure")]
mod redraw;
mod render_cost;
mod rewrite;
mod shapes;
mod shrink;
mod size_limits;
mod text;
mod tree_markup;
mod undrawn;
mod xml;

use std::fmt;
use std::path::{Path, PathBuf};

use kurbo::Size;

#[cfg(feature = "figure")]
pub(crate) use glyph_pictures::glyph_pictures;
pub use isolation::capture_log;
pub use options::DocumentOptions;
pub use reader::Reader;
#[cfg(all(feature = "figure", feature = "golden"))]
pub(crate) use shapes::LOST_GEOMETRY;
#[cfg(feature = "figure")]
pub(crate) use shapes::Part;
pub use shapes::Shape;

use crate::files::open;
use crate::{Result, Warnings};

/// An SVG document that has been read, with its text set and its links loaded.
///
/// Its coordinates are the pixels of the page at its own [size](Self::size), with y down.
///
/// ```
/// use fairline::svg::{Document, DocumentOptions};
/// use fairline::{Warnings, kurbo::Affine};
///
/// let text = r#"<svg xmlns="http://www.w3.org/2000/svg" width="1in" height="48">
///     <rect width="50%" height="100%" fill="teal"/>
/// </svg>"#;
/// let mut warnings = Warnings::new();
/// let document = Document::read(text.as_bytes(), None, &DocumentOptions::new(), &mut warnings)?;
/// assert_eq!(document.curve(&mut warnings)?.to_svg_path(), "M0 0L48 0L48 48L0 48Z");
///
/// let image = document.render(192, 96, Affine::scale(2.0), None, &mut warnings)?;
/// assert_eq!(image.pixel(10, 10), Some([0, 128, 128, 255]));
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone)]
pub struct Document {
    tree: usvg::Tree,
    files: Vec<PathBuf>,
    /// Whether its geometry is what it paints.
    is_ink: bool,
    /// The unit that it states its size in.
    #[cfg(feature = "figure")]
    pub(crate) unit: crate::scene::Unit,
    #[cfg(all(feature = "figure", feature = "golden"))]
    pub(crate) undrawn: undrawn::Undrawn,
}

impl Document {
    /// Reads a document, compressed or not, whose links are relative to `folder`.
    ///
    /// To read many with the same fonts, keep a [`Reader`].
    ///
    /// # Errors
    /// Those of [`Reader::new`] and [`Reader::read`].
    pub fn read(
        bytes: &[u8],
        folder: Option<&Path>,
        options: &DocumentOptions,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        Reader::new(options)?.read(bytes, folder, warnings)
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    /// The file cannot be read, or those of [`Self::read`].
    pub fn open(path: impl AsRef<Path>, options: &DocumentOptions, warnings: &mut Warnings) -> Result<Self> {
        let (path, mut own) = (path.as_ref(), Warnings::new());
        let document = Self::read(&open::read(path)?, path.parent(), options, &mut own);
        warnings.absorb(own, path.display());
        document.map_err(|error| error.in_file(path.display()))
    }

    /// The width and the height of the page, in pixels at 96 to the inch.
    pub fn size(&self) -> Size {
        let size = self.tree.size();
        Size::new(convert::widened(size.width()), convert::widened(size.height()))
    }

    /// The files that its links loaded, by their true paths: on the disk, absolute and with symbolic links resolved.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("size", &self.size()).field("files", &self.files).finish_non_exhaustive()
    }
}
