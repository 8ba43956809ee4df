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

mod antialiasing;
#[cfg(feature = "insta")]
mod assertion;
mod compare;
mod comparison;
mod curve_comparison;
mod decode;
mod flat;
mod metric;
mod options;
mod picture;
mod rows;

#[cfg(feature = "insta")]
#[doc(hidden)]
pub use assertion::{Assertion, ToImage, insta};
pub use comparison::Comparison;
pub use curve_comparison::GeometryComparison;
#[cfg(feature = "figure")]
pub(crate) use decode::ImageFormat;
pub use metric::Metric;
pub use options::{Allowance, CompareOptions, Region};
pub(crate) use rows::ImageRows;
