//! Everything one asks of a curve: lengths, places along it, area, continuity, and how it lies to another.
//!
//! ```
//! let curve = fairline::Curve::from_svg_path("M0 0 L30 40 V90")?;
//! let measure = curve.measure();
//! assert_eq!(measure.length(), 100.0);
//! assert_eq!(measure.at_fraction(0.75).unwrap().point.0, [30.0, 65.0]);
//! # Ok::<(), fairline::Error>(())
//! ```

mod arc_length;
mod area;
mod axis_name;
mod bisect;
mod bounds_tree;
mod crossings;
mod dates;
mod features;
#[cfg(feature = "bindings")]
mod graph;
mod hausdorff;
mod info;
mod joints;
mod length_table;
mod nearest;
#[cfg(feature = "figure")]
mod parametrised;
mod rounding;
mod samples;
mod search;

pub use arc_length::{Measure, Sample};
pub(crate) use axis_name::axis_name;
pub(crate) use bisect::bisect;
pub(crate) use bounds_tree::BoundsTree;
pub use crossings::Crossing;
#[cfg(feature = "bindings")]
pub(crate) use graph::Graph;
pub use hausdorff::Hausdorff;
pub use info::Info;
pub use joints::Joint;
pub use length_table::LengthTable;
#[cfg(feature = "figure")]
pub(crate) use parametrised::Parametrised;
pub(crate) use rounding::OVERSHOOT;
pub use samples::{SampleOptions, Samples, Spacing};
