//! Operations on shapes: outlines, offsets, booleans, simplification and quadratics.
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
mod corners;
mod fit;
mod least_squares;
mod offset;
mod outline;
mod parallel_curve;
mod quadratic;
mod simplify;
mod sliver;
mod stroke;

use kurbo::{Cap, Join};

use boolean::{Operation, boolean};
pub(crate) use outline::StrokeStyle;

use crate::curve::Accuracy;
use crate::options::{Options, finite, options, positive};
use crate::{Curve, Error, FillRule, Result};

options! {
    /// Operations to apply with [`Curve::shaped`]. They take place in the order in which they are listed here.
    ///
    /// ```
    /// use fairline::{Curve, kurbo::Join, shape::ShapeOptions};
    ///
    /// let square = Curve::from_svg_path("M0 0 H10 V10 H0 Z")?;
    /// let grown = square.shaped(&ShapeOptions::new().offset(1.0).join(Join::Miter), 0.001)?;
    /// assert!((grown.area() - 144.0).abs() < 0.05);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub struct ShapeOptions {
        /// Turns the curve into the shape that a stroke of this width covers.
        outline: f64 = "WIDTH",
        /// Grows closed shapes by this distance, or shrinks them if it is negative. An open subpath grows on all sides.
        offset: f64 = "D",
        /// The shape of the ends of an outline or an offset. Default: round.
        cap: Cap = "CAP",
        /// The shape of the corners of an outline or an offset. Default: round.
        join: Join = "JOIN",
        /// The longest miter, in stroke widths. A longer one is bevelled. Default: 4.
        miter_limit: f64 = "RATIO",
        /// Removes overlaps, leaving only the edge of what is filled.
        union: bool = "",
        /// Which points are inside a shape that crosses or surrounds itself. Default: nonzero.
        fill_rule: FillRule = "RULE",
        /// Replaces the segments with few cubics that stay within this distance, keeping corners.
        simplify: f64 = "T",
        /// Travels each subpath the other way.
        reverse: bool = "",
    }
}

/// The other shapes of the booleans.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Operands<'a> {
    pub subtract: &'a [Curve],
    pub intersect: &'a [Curve],
}

impl Operands<'_> {
    fn count(&self) -> usize {
        self.subtract.len() + self.intersect.len()
    }
}

impl ShapeOptions {
    /// Whether the curve is to be treated as a shape in the plane, and so changed by up to the tolerance.
    #[cfg(feature = "figure")]
    pub(crate) fn needs_plane(&self) -> bool {
        self.outline.is_some() || self.offset.is_some() || self.union == Some(true)
    }

    /// Whether the first operation works on what the curve fills, and the input may say by which rule.
    #[cfg(feature = "figure")]
    pub(crate) fn fills(&self, has_operands: bool) -> bool {
        (self.offset.is_some() || self.union == Some(true) || has_operands)
            && self.outline.is_none()
            && self.fill_rule.is_none()
    }

    /// These options without those that no operation uses, for where the same names also style a picture.
    #[cfg(feature = "figure")]
    pub(crate) fn without_paint(mut self, has_operands: bool) -> Self {
        if self.outline.is_none() && self.offset.is_none() {
            (self.cap, self.join, self.miter_limit) = (None, None, None);
        }
        self.fill_rule = self.fill_rule.filter(|_| self.offset.is_some() || self.union == Some(true) || has_operands);
        self
    }

    /// Refuses bad values, and options that nothing would use. `has_operands` says if there is a second shape.
    pub(crate) fn check(&self, has_operands: bool) -> Result<()> {
        self.outline.map(|width| positive("outline", width)).transpose()?;
        self.offset.map(|distance| finite("offset", distance)).transpose()?;
        self.simplify.map(|tolerance| positive("simplify", tolerance)).transpose()?;
        let has_stroke = self.outline.is_some() || self.offset.is_some();
        let has_fill = self.offset.is_some() || self.union == Some(true) || has_operands;
        for name in self.given() {
            let users = match name.as_str() {
                "cap" | "join" | "miter-limit" if !has_stroke => "`--outline` or `--offset`",
                "fill-rule" if !has_fill => "`--offset`, `--union`, `--subtract` or `--intersect`",
                _ => continue,
            };
            return Err(
                Error::usage(format!("`--{name}` applies only with {users}")).with_help("add one, or leave it out")
            );
        }
        StrokeStyle::new(self.cap, self.join, self.miter_limit).map(drop)
    }

    /// Applies every operation. Those that approximate share `accuracy`, except `simplify`, which has its own.
    pub(crate) fn apply(&self, mut curve: Curve, operands: Operands, accuracy: Accuracy) -> Result<Curve> {
        self.check(operands.count() > 0)?;
        let (style, rule) =
            (StrokeStyle::new(self.cap, self.join, self.miter_limit)?, self.fill_rule.unwrap_or_default());
        let strokes = usize::from(self.outline.is_some()) + usize::from(self.offset.is_some());
        // An outline or an offset has no overlaps to remove, and nor has the result of another boolean.
        let unites = self.union == Some(true)
            && self.outline.is_none()
            && self.offset.unwrap_or(0.0) == 0.0
            && operands.count() == 0;
        // Booleans keep the original segments, so beside an outline or an offset they get only a fifth.
        let for_booleans = if operands.count() > 0 { 0.2 } else { 0.0 };
        let each_stroke = accuracy.times((1.0 - for_booleans) / strokes.max(1) as f64);
        let each_boolean = accuracy.times(if strokes > 0 { 0.2 } else { 1.0 } / operands.count().max(1) as f64);
        if let Some(width) = self.outline {
            curve = style.outline(&curve, width, each_stroke)?;
        }
        if let Some(distance) = self.offset {
            curve = style.offset(&curve, distance, rule, each_stroke)?;
        }
        if unites {
            curve = boolean(&curve, &Curve::default(), rule, Operation::Subject, each_boolean)?;
        }
        for other in operands.subtract {
            curve = boolean(&curve, other, rule, Operation::Difference, each_boolean)?;
        }
        for other in operands.intersect {
            curve = boolean(&curve, other, rule, Operation::Intersect, each_boolean)?;
        }
        self.finish(curve)
    }

    /// Applies `simplify` and `reverse`, which work in any dimension.
    pub(crate) fn finish<const D: usize>(&self, mut curve: Curve<D>) -> Result<Curve<D>> {
        if let Some(tolerance) = self.simplify {
            curve = curve.simplify(tolerance)?;
        }
        Ok(if self.reverse == Some(true) { curve.reversed() } else { curve })
    }
}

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
        boolean(self, other, FillRule::NonZero, Operation::Union, Accuracy::of(Some(tolerance)))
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
