//! Every size limit, in one place.
//!
//! Each is well above real use. A request past one is refused before the work starts, with
//! [`ErrorKind::Limit`](crate::ErrorKind::Limit). A later release may raise a limit, but not lower it.

use crate::error::grouped;
use crate::float::Float;
use crate::{Error, Result};

// Geometry.

/// The greatest magnitude of a coordinate, so that products of three never overflow.
pub const COORDINATE: f64 = 1e100;
/// The most cubics that a conversion may make.
pub const SEGMENTS: usize = 50_000_000;
/// The most chords in one flattening.
pub const CHORDS: usize = 100_000_000;
/// The most samples of a curve.
pub const SAMPLES: usize = 50_000_000;
/// The most decimals that `--digits` can ask for.
pub const DIGITS: u32 = 340;

// Splines.

/// The highest degree of a polynomial or a spline.
pub const DEGREE: usize = 1_000;
/// The most steps in converting a spline of high degree: a step for each pair of a piece's control points, each time
/// that the piece is cut.
pub const CONVERSION_STEPS: u64 = 4_000_000_000;
/// The greatest ratio between two weights of a rational curve.
pub const WEIGHT_RATIO: f64 = 1e15;
/// The most weight functions in one plot.
pub const WEIGHT_FUNCTIONS: usize = 200;

// Shapes and meshes.

/// The most triangles in a mesh.
pub const TRIANGLES: usize = 50_000_000;
/// The most chords that the curves of one outline, offset or boolean may be flattened to.
pub const OVERLAY_CHORDS: usize = 20_000_000;

// Files and tables.

/// The most bytes in one input file.
pub const FILE_BYTES: usize = 2_000_000_000;

/// The most rows in a table.
pub const ROWS: usize = 50_000_000;
/// The most columns in a table.
pub const COLUMNS: usize = 20_000;
/// The most bytes in one row of a table.
pub const LINE_BYTES: usize = 16_000_000;
/// The most dimensions that a table's points can have.
pub const DIMENSIONS: usize = 8;
/// The deepest nesting of JSON values, and of brackets in WKT or a formula.
pub const NESTING: usize = 64;
/// The most cells for each byte of JSON, or of a mebibyte if it is shorter. Only objects that share few keys come near.
pub const JSON_CELLS_PER_BYTE: usize = 4;
/// The most bytes in a spreadsheet, once it is unpacked.
pub const SPREADSHEET_BYTES: usize = 1_000_000_000;
/// The most cells in the rectangle that a sheet uses, empty ones included.
pub const SHEET_CELLS: usize = 100_000_000;
/// The deepest nesting of elements in a GPX or KML file.
pub const XML_NESTING: usize = 256;
/// The most categories on an axis.
pub const CATEGORIES: usize = 10_000;

// Pictures.

/// The most pixels along one side of a picture that is drawn. An image that is only compared may have more.
pub const IMAGE_SIDE: usize = 32_768;
/// The most pixels in an image.
pub const IMAGE_PIXELS: usize = 268_435_456;
/// The widest stroke, in pixels.
pub const STROKE_WIDTH: f64 = 32_768.0;
/// The most dashes in one stroke.
pub const DASHES: usize = 1_000_000;

// Fonts and text.

/// The most bytes in a font, once it is unpacked.
pub const FONT_BYTES: usize = 256_000_000;
/// The most characters in a text.
pub const TEXT_CHARACTERS: usize = 1_000_000;
/// The most glyphs in a shaped text.
pub const TEXT_GLYPHS: usize = 4_000_000;
/// The most faces in a font collection.
pub const FACES: usize = 1_000;
/// The most bytes of SVG that one colour glyph may come to.
pub const COLOR_GLYPH_BYTES: usize = 16_000_000;
/// The most places on the axes of two variable fonts at which they are compared.
pub const MASTERS: usize = 2_000;
/// The most steps in comparing the layout rules of two fonts: one for each glyph read from a rule or put in a sample.
pub const LAYOUT_STEPS: usize = 500_000_000;

// SVG documents.

/// The most bytes in an SVG document, once it is unpacked and its entities and variables are expanded.
pub const SVG_BYTES: usize = 256_000_000;
/// The deepest nesting of elements in an SVG document.
pub const SVG_NESTING: usize = 256;
/// The most elements in an SVG document, counting each copy that `use` makes.
pub const SVG_ELEMENTS: usize = 1_000_000;
/// The most entities that an SVG document may declare.
pub const SVG_ENTITIES: usize = 1_000;
/// The most attributes and style declarations on one element of an SVG document.
pub const SVG_ATTRIBUTES: usize = 1_000;
/// The most steps in matching the selectors of an SVG document's style sheets and applying their rules.
pub const SVG_STYLE_STEPS: usize = 20_000_000;
/// The most elements drawn for an SVG document, counting a clip, pattern or filter each time it is applied.
pub const SVG_DRAWN_ELEMENTS: usize = 5_000_000;
/// The deepest nesting of SVG documents as images in one another.
pub const SVG_IMAGE_NESTING: usize = 4;
/// The most pixels in an image inside an SVG document, and in all its layers and pattern tiles that are open at once.
/// The layers of a large picture may have 32 times its pixels, up to four times this.
pub const SVG_LAYER_PIXELS: usize = 128_000_000;
/// The most pixels worked on to draw an SVG document, counting each layer and each step of a filter.
pub const SVG_PIXEL_STEPS: u64 = 20_000_000_000;
/// The most steps in setting an SVG document's text: about a million characters, or thirty thousand on one line.
pub const SVG_TEXT_STEPS: usize = 12_000_000;
/// The most `@font-face` rules in an SVG document.
pub const SVG_FONT_FACES: usize = 10_000;
/// The most namespace prefixes in an SVG document.
pub const SVG_PREFIXES: usize = 256;
/// The most dashes in an SVG document.
pub const SVG_DASHES: usize = 1_000_000;

// Figures, animations and the editor.

/// The most panels in a figure.
pub const PANELS: usize = 100;
/// The most labels in one panel.
pub const LABELS: usize = 20_000;
/// The most marks in one overlay, such as ticks or the teeth of a comb.
pub const MARKS: usize = 1_000_000;
/// The most frames in an animation.
pub const FRAMES: usize = 10_000;
/// The most pixels in all the frames of an animation together.
pub const ANIMATION_PIXELS: u64 = 4_000_000_000;
/// The most points that are found in following an implicit curve.
pub const IMPLICIT_POINTS: usize = 2_000_000;
/// The most characters in a formula.
pub const FORMULA_CHARACTERS: usize = 10_000;
/// The most points in a list that a formula makes.
pub const FORMULA_POINTS: usize = 100_000;
/// The highest derivative of a curve in a figure.
pub const DERIVATIVES: usize = 16;
/// The longest chain of entries, each of which is made `from` the next. Each step needs the one before it more finely.
pub const DERIVED_ENTRIES: usize = 8;
/// The longest chain of names in a figure file, each of which refers to the next.
pub const REFERENCES: usize = 48;
/// The most bytes in a file whose text the editor changes. A larger table is only shown.
pub const EDITED_BYTES: usize = 4_000_000;
/// The most points in a curve that can be dragged. A curve with more is only shown.
pub const EDITED_POINTS: usize = 2_000;
/// The most steps that the editor can undo.
pub const UNDO_STEPS: usize = 200;
/// The most bytes in the body of a request to the editor. Its head is held to about as many.
pub const REQUEST_BYTES: usize = 65_536;
/// The most seconds that the head of a request to the editor may take to arrive, and then its body.
pub const REQUEST_SECONDS: u64 = 10;

// Reports.

/// The most bytes of pictures in one HTML report. Entries past it are listed without theirs.
pub const REPORT_PICTURE_BYTES: usize = 100_000_000;
/// The most bytes of pictures in one review. Entries past it wait for the next.
pub const REVIEW_PICTURE_BYTES: usize = 1_000_000_000;
/// The most bytes in the list of a Markdown summary, so that it fits in a comment. Entries past it are only counted.
pub const MARKDOWN_BYTES: usize = 60_000;
/// The most separate regions of differing pixels in one comparison, and the most runs of inserted or removed rows.
pub const REGIONS: usize = 500;
/// The most rows that are aligned, not counting those that repeat the row above or that only one image has.
pub const ALIGNED_ROWS: usize = 40_000;

/// Refuses an `amount` of `what` (a plural, such as "chords") that is over `limit`.
///
/// The amount is a float because estimates can be too large for any integer.
pub(crate) fn check(what: &str, amount: f64, limit: impl TryInto<u64>) -> Result<()> {
    let limit = limit.try_into().unwrap_or(u64::MAX);
    if amount <= limit as f64 {
        return Ok(());
    }
    let amount = if amount < 1e15 { grouped(amount.ceil() as u64) } else { format!("{:.0e}", Float(amount)) };
    Err(Error::limit(format!("too many {what}: {amount}, and the limit is {}", grouped(limit))))
}

/// Refuses a picture too large to draw.
pub(crate) fn check_image(width: f64, height: f64) -> Result<()> {
    check("pixels along one side of the image", width.max(height), IMAGE_SIDE)?;
    check_pixels(width, height)
}

/// Refuses an image too large to hold, whatever its proportions.
pub(crate) fn check_pixels(width: f64, height: f64) -> Result<()> {
    check("pixels in the image", width * height, IMAGE_PIXELS)
}
