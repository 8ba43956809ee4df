//! Operations on shapes: transforms, pieces, round corners, parallels, outlines, offsets, booleans, simplification
//! and quadratics.
//!
//! Results are curves within a tolerance, not polylines. Outlines, offsets and booleans give closed contours that do
//! not cross: outer ones turn from +x towards +y and holes the other way, so either fill rule fills them alike.
//!
//! ```
//! use fairline::Curve;
//!
//! let plate = Curve::from_svg_path("M0 0 H40 V20 H0 Z")?;
//! let slot = Curve::from_svg_path("M10 10 H30")?.outline(4.0, 0.001)?;
//! let part = plate.subtract(&slot, 0.001)?;
//! assert!((part.area() - (800.0 - 80.0 - 4.0 * std::f64::consts::PI)).abs() < 0.01);
//! # Ok::<(), fairline::Error>(())
//! ```

mod boolean;
mod box_tree;
mod connect;
mod corners;
mod cut_lines;
mod direct_parallel;
mod extrema;
mod fill;
mod fit;
mod least_squares;
mod monotone;
mod offset;
mod operations;
mod outline;
mod parallel;
mod parallel_curve;
mod quadratic;
mod round_corners;
mod short_segments;
mod simplify;
mod sliver;
mod stroke;
mod transform;
mod trim;

#[cfg(feature = "font")]
pub(crate) use boolean::remove_overlaps;
#[cfg(feature = "svg")]
pub(crate) use boolean::unite;
use boolean::{Operation, boolean};
#[cfg(all(feature = "figure", feature = "golden"))]
pub(crate) use fill::Fill;
pub(crate) use operations::Operands;
pub use operations::ShapeOptions;
#[cfg(any(feature = "mesh", feature = "svg"))]
pub(crate) use outline::StrokeStyle;
#[cfg(feature = "figure")]
pub(crate) use transform::transformed;
pub use trim::TrimEnd;

use crate::curve::Accuracy;
use crate::{Curve, FillRule, Result};

impl Curve {
    /// The curve after the operations that `options` ask for, within `tolerance` of the exact result.
    ///
    /// ```
    /// use fairline::{Curve, kurbo::Join, shape::ShapeOptions};
    ///
    /// let square = Curve::from_svg_path("M0 0 H10 V10 H0 Z")?;
    /// let grown = square.shaped(&ShapeOptions::new().offset(1.0).join(Join::Miter), 0.01)?;
    /// assert_eq!((grown.segment_count(), grown.area().round()), (4, 144.0));
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// An option has a bad value or does not apply, or the tolerance is not above zero or is too fine for double precision.
    pub fn shaped(&self, options: &ShapeOptions, tolerance: f64) -> Result<Self> {
        options.apply(self.clone(), Operands::default(), Accuracy::of(Some(tolerance)))
    }

    /// The shape that a round pen of `width` covers. [`Self::shaped`] offers other caps and joins.
    ///
    /// # Errors
    /// The width or the tolerance is not above zero, or is too fine for double precision.
    pub fn outline(&self, width: f64, tolerance: f64) -> Result<Self> {
        self.shaped(&ShapeOptions::new().outline(width), tolerance)
    }

    /// The shape grown by `distance` with round corners, or shrunk if it is negative, whichever way it runs.
    ///
    /// An open subpath has no inside: it grows on all sides, and shrinks to nothing.
    ///
    /// # Errors
    /// The distance is negative and no subpath is closed, or the tolerance is not above zero or is too fine.
    pub fn offset(&self, distance: f64, tolerance: f64) -> Result<Self> {
        self.shaped(&ShapeOptions::new().offset(distance), tolerance)
    }

    /// The edge of what the curve fills under `rule`, with no overlaps. Open subpaths are closed by lines.
    ///
    /// # Errors
    /// The tolerance is not above zero, or is too fine for double precision.
    pub fn without_overlaps(&self, rule: FillRule, tolerance: f64) -> Result<Self> {
        self.shaped(&ShapeOptions::new().union(true).fill_rule(rule), tolerance)
    }

    /// What is inside this shape or `other`, by the nonzero rule.
    ///
    /// # Errors
    /// As for [`Self::without_overlaps`].
    pub fn union(&self, other: &Self, tolerance: f64) -> Result<Self> {
        self.union_within(other, Accuracy::of(Some(tolerance)))
    }

    pub(crate) fn union_within(&self, other: &Self, accuracy: Accuracy) -> Result<Self> {
        boolean(self, other, FillRule::NonZero, Operation::Union, accuracy)
    }

    /// What is inside this shape and not `other`, by the nonzero rule.
    ///
    /// # Errors
    /// As for [`Self::without_overlaps`].
    pub fn subtract(&self, other: &Self, tolerance: f64) -> Result<Self> {
        boolean(self, other, FillRule::NonZero, Operation::Difference, Accuracy::of(Some(tolerance)))
    }

    /// What is inside both this shape and `other`, by the nonzero rule.
    ///
    /// # Errors
    /// As for [`Self::without_overlaps`].
    pub fn intersect(&self, other: &Self, tolerance: f64) -> Result<Self> {
        boolean(self, other, FillRule::NonZero, Operation::Intersect, Accuracy::of(Some(tolerance)))
    }
}
