//! Every size limit, in one place.
//!
//! Each is well above real use. A request past one is refused before the work starts, with
//! [`ErrorKind::Limit`](crate::ErrorKind::Limit). A later release may raise a limit, but not lower it.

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

// Shapes and meshes.

/// The most triangles in a mesh.
pub const TRIANGLES: usize = 50_000_000;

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
/// The deepest nesting of JSON values, and of brackets in a formula.
pub const NESTING: usize = 64;

// Pictures.

/// The most pixels along one side of an image.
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

// SVG documents.

/// The most bytes in an SVG document, once it is unpacked and its entities and variables are expanded.
pub const SVG_BYTES: usize = 256_000_000;
/// The deepest nesting of elements in an SVG document.
pub const SVG_NESTING: usize = 256;
/// The most elements in an SVG document, counting each copy that `use` makes.
pub const SVG_ELEMENTS: usize = 1_000_000;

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
pub const ANIMATION_PIXELS: usize = 4_000_000_000;
/// The most characters in a formula.
pub const FORMULA_CHARACTERS: usize = 10_000;

/// Refuses an `amount` of `what` (a plural, such as "chords") that is over `limit`.
///
/// The amount is a float because estimates can be too large for any integer.
pub(crate) fn check(what: &str, amount: f64, limit: usize) -> Result<()> {
    if amount <= limit as f64 {
        return Ok(());
    }
    let amount = if amount < 1e15 { grouped(amount.ceil() as u64) } else { format!("{amount:.0e}") };
    Err(Error::limit(format!("too many {what}: {amount}, and the limit is {}", grouped(limit as u64))))
}

/// Refuses an image too large to hold.
pub(crate) fn check_image(width: f64, height: f64) -> Result<()> {
    check("pixels along one side of the image", width.max(height), IMAGE_SIDE)?;
    check("pixels in the image", width * height, IMAGE_PIXELS)
}

/// A count with its thousands set apart.
pub(crate) fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}
