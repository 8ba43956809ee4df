//! The options of the operations on shapes, and their order.

use kurbo::{Affine, Cap, Join};

use super::boolean::{Operation, boolean};
use super::cut_lines::cut_lines;
use super::outline::StrokeStyle;
use super::round_corners::round_corners;
use super::transform::transformed;
use super::trim::{self, TrimEnd};
use crate::curve::{Accuracy, Subpath};
use crate::options::{Options, finite, options, positive, within};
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
        /// An SVG transform of x and y, such as `rotate(30) scale(2)`. It comes before everything else.
        transform: Affine = "LIST",
        /// Keeps the piece between two lengths along the curve. `25%` is a share of the whole.
        trim[ends]: Vec<TrimEnd> = "S0,S1",
        /// Replaces each corner with an arc of this radius, or a smaller one where the sides are short.
        round_corners: f64 = "R",
        /// Moves the curve by this distance along its normal, to the side towards which +x turns to +y.
        parallel: f64 = "D",
        /// Turns the curve into the shape that a stroke of this width covers.
        outline: f64 = "WIDTH",
        /// Grows closed shapes by this distance, or shrinks them if it is negative. An open subpath grows on all sides.
        offset: f64 = "D",
        /// The shape of the ends of an outline or an offset. Default: round.
        cap: Cap = "CAP",
        /// The shape of the corners of a parallel, an outline or an offset. Default: round.
        join: Join = "JOIN",
        /// The longest miter, in stroke widths. A longer one is bevelled. Default: 4.
        miter_limit: f64 = "RATIO",
        /// Removes overlaps, leaving only the edge of what is filled.
        union: bool = "",
        /// Makes `--subtract` and `--intersect` cut open subpaths as lines. Default: they are closed, and cut as areas.
        open: bool = "",
        /// Which points are inside a shape that crosses or surrounds itself. Default: nonzero.
        fill_rule: FillRule = "RULE",
        /// Replaces the segments with few cubics that stay within this distance, keeping corners.
        simplify: f64 = "T",
        /// Keeps a point at each extreme of x and y when simplifying, as fonts need.
        keep_extrema: bool = "",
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
        self.has_joins() || self.round_corners.is_some() || self.union == Some(true)
    }

    fn has_caps(&self) -> bool {
        self.outline.is_some() || self.offset.is_some()
    }

    fn has_joins(&self) -> bool {
        self.has_caps() || self.parallel.is_some()
    }

    /// Whether the first operation works on what the curve fills, and the input may say by which rule.
    #[cfg(feature = "figure")]
    pub(crate) fn fills(&self, has_operands: bool) -> bool {
        self.starts_with_areas(has_operands) && self.fill_rule.is_none()
    }

    /// Whether the first operation works on what the curve fills.
    #[cfg(feature = "figure")]
    pub(crate) fn starts_with_areas(&self, has_operands: bool) -> bool {
        (self.offset.is_some() || self.union == Some(true) || has_operands)
            && self.outline.or(self.parallel).or(self.round_corners).is_none()
            && self.trim.is_none()
    }

    /// These options without those that no operation uses, for where the same names also style a picture.
    #[cfg(feature = "figure")]
    pub(crate) fn without_paint(mut self, has_operands: bool) -> Self {
        if !self.has_caps() {
            self.cap = None;
        }
        if !self.has_joins() {
            (self.join, self.miter_limit) = (None, None);
        }
        self.fill_rule = self.fill_rule.filter(|_| self.offset.is_some() || self.union == Some(true) || has_operands);
        self
    }

    /// Refuses bad values, and options that nothing would use. `has_operands` says if there is a second shape.
    pub(crate) fn check(&self, has_operands: bool) -> Result<()> {
        self.trim.as_deref().map(trim::pair).transpose()?;
        self.round_corners
            .map(|radius| within("round-corners", radius, 0.0..=crate::limits::COORDINATE))
            .transpose()?;
        self.parallel.map(|distance| finite("parallel", distance)).transpose()?;
        self.outline.map(|width| positive("outline", width)).transpose()?;
        self.offset.map(|distance| finite("offset", distance)).transpose()?;
        self.simplify.map(|tolerance| positive("simplify", tolerance)).transpose()?;
        let has_fill = self.offset.is_some() || self.union == Some(true) || has_operands;
        for name in self.given() {
            let users = match name.as_str() {
                "cap" if !self.has_caps() => "`--outline` or `--offset`",
                "join" | "miter-limit" if !self.has_joins() => "`--outline` or `--offset`, or with `--parallel`",
                "keep-extrema" if self.simplify.is_none() => "`--simplify`",
                "open" if !has_operands => "`--subtract` or `--intersect`",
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
    pub(crate) fn apply(&self, curve: Curve, operands: Operands, accuracy: Accuracy) -> Result<Curve> {
        self.apply_where(curve, operands, accuracy, |subpath| self.open == Some(true) && !subpath.is_closed())
    }

    /// The same, where the booleans take each subpath for which `is_line` holds as a line.
    pub(crate) fn apply_where(
        &self,
        curve: Curve,
        operands: Operands,
        accuracy: Accuracy,
        is_line: impl Fn(&Subpath) -> bool,
    ) -> Result<Curve> {
        self.check(operands.count() > 0)?;
        let (style, rule) =
            (StrokeStyle::new(self.cap, self.join, self.miter_limit)?, self.fill_rule.unwrap_or_default());
        let approximations = [self.round_corners, self.parallel, self.outline, self.offset].iter().flatten().count();
        // An outline or an offset has no overlaps to remove, and nor has the result of another boolean.
        let unites = self.union == Some(true)
            && self.outline.is_none()
            && self.offset.unwrap_or(0.0) == 0.0
            && operands.count() == 0;
        // Booleans keep the original segments, so beside the other operations they get only a fifth.
        let for_booleans = if operands.count() > 0 || unites { 0.2 } else { 0.0 };
        let each_approximation = accuracy.times((1.0 - for_booleans) / approximations.max(1) as f64);
        let each_boolean = accuracy.times(if approximations > 0 { 0.2 } else { 1.0 } / operands.count().max(1) as f64);
        let mut curve = self.start(curve)?;
        if let Some(radius) = self.round_corners {
            curve = round_corners(&curve, radius, each_approximation)?;
        }
        if let Some(distance) = self.parallel {
            curve = style.parallel(&curve, distance, each_approximation)?;
        }
        if let Some(width) = self.outline {
            curve = style.outline(&curve, width, each_approximation)?;
        }
        if let Some(distance) = self.offset {
            curve = style.offset(&curve, distance, rule, each_approximation)?;
        }
        let (lines, areas): (Vec<_>, Vec<_>) = curve.subpaths.into_iter().partition(is_line);
        let [mut lines, mut curve] = [lines, areas].map(Curve::from_iter);
        if unites {
            curve = boolean(&curve, &Curve::default(), rule, Operation::Subject, each_boolean)?;
        }
        for (others, operation) in
            [(operands.subtract, Operation::Difference), (operands.intersect, Operation::Intersect)]
        {
            for other in others {
                curve = boolean(&curve, other, rule, operation, each_boolean)?;
                lines = cut_lines(&lines, other, rule, operation, each_boolean)?;
            }
        }
        curve.extend(lines.subpaths);
        self.finish(curve)
    }

    /// Applies `transform` and `trim`, which work in any dimension.
    pub(crate) fn start<const D: usize>(&self, mut curve: Curve<D>) -> Result<Curve<D>> {
        if let Some(transform) = self.transform {
            curve = curve.mapped(|point| transformed(transform, point))?;
        }
        match &self.trim {
            Some(ends) => trim::trim(&curve, ends),
            None => Ok(curve),
        }
    }

    /// Applies `simplify` and `reverse`, which work in any dimension.
    pub(crate) fn finish<const D: usize>(&self, mut curve: Curve<D>) -> Result<Curve<D>> {
        if let Some(tolerance) = self.simplify {
            curve = curve.simplified(tolerance, self.keep_extrema == Some(true))?;
        }
        Ok(if self.reverse == Some(true) { curve.reversed() } else { curve })
    }
}
