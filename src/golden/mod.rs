//! Comparing images, and keeping reference pictures ("goldens") for tests.
//!
//! Two pixels differ when any channel of their premultiplied 8-bit RGBA values differs by more than a threshold. Two
//! images match when their sizes agree and no more than an allowed number of pixels differ.
//!
//! ```
//! use fairline::{Image, golden::CompareOptions};
//!
//! let before = Image::from_rgba(2, 1, vec![0, 0, 0, 255, 90, 90, 90, 255])?;
//! let after = Image::from_rgba(2, 1, vec![0, 0, 0, 255, 90, 94, 90, 255])?;
//! let comparison = CompareOptions::new().compare(&before, &after);
//! assert_eq!((comparison.is_match(), comparison.differing(), comparison.max_difference()), (false, 1, 4));
//! assert!(CompareOptions::new().threshold(4).compare(&before, &after).is_match());
//! # Ok::<(), fairline::Error>(())
//! ```

mod alignment;
mod antialiasing;
#[cfg(feature = "insta")]
mod assertion;
mod color_space;
mod compare;
mod comparison;
mod curve_comparison;
mod decode;
mod description;
mod file_bytes;
mod flat;
mod format;
mod input;
mod metric;
mod options;
mod picture;
mod png_reader;
mod regions;
mod rows;
mod shift;

#[cfg(feature = "insta")]
#[doc(hidden)]
pub use assertion::{Assertion, ToImage, insta};
pub use comparison::Comparison;
pub use curve_comparison::GeometryComparison;
pub(crate) use input::ImageInput;
pub use metric::Metric;
pub use options::{Allowance, CompareOptions, Region};
#[cfg(feature = "figure")]
pub(crate) use {file_bytes::FileBytes, format::ImageFormat};
