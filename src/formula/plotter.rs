//! From a function to a curve, in three steps:
//!
//! 1. Find its extent, and so its tolerance (`poles`, or the crossings of a grid for an implicit curve).
//! 2. Sample it as dense polylines (`parametric` or `implicit`).
//! 3. Fit few cubics to those (`fit`).
//!
//! The last two work on axes that are stretched so that one tolerance serves for all.

use std::ops::RangeInclusive;

use kurbo::Rect;

use super::grid::uneven_grid;
use super::sampled_curve::SampledCurve;
use super::{fit, implicit, parametric, poles};
use crate::curve::{Accuracy, Bounds, Tolerance, check_point};
use crate::{Curve, Error, Result, Vector, Warning, Warnings, limits};

/// Fits few cubics to functions.
///
/// A curve keeps its corners, and is broken at jumps, at poles and where the function is not finite. A function can
/// only be sampled, so a feature narrower than a thousandth of the range may be missed, unless it shows from farther
/// off as a pole or a jump does.
///
/// ```
/// use fairline::{Warnings, formula::Plotter};
///
/// let helix = |t: f64| [t.cos(), t.sin(), t / 10.0];
/// let plot = Plotter::new().tolerance(1e-3).parametric(helix, 0.0..=20.0, &mut Warnings::new())?;
/// assert!(plot.curve().segment_count() < 20);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Plotter {
    pub(crate) accuracy: Accuracy,
    view: Option<Rect>,
    /// Without a view, a curve runs at least to the edge of this box before it is cut off at a pole.
    pub(crate) frame: Option<Bounds>,
}

/// The curve of a function.
#[derive(Clone, Debug, PartialEq)]
pub struct Plot<const D: usize = 2> {
    curve: Curve<D>,
    has_poles: bool,
}

impl<const D: usize> Plot<D> {
    /// The cubics. There are none if the function is nowhere defined, or nowhere in view.
    pub fn curve(&self) -> &Curve<D> {
        &self.curve
    }

    /// The cubics, taken out.
    pub fn into_curve(self) -> Curve<D> {
        self.curve
    }

    /// Where the function runs off to infinity, the box that shows the rest of it well. The curve is cut off there.
    pub fn window(&self) -> Option<Bounds<D>> {
        self.curve.bounds().filter(|_| self.has_poles)
    }
}

impl Default for Plotter {
    fn default() -> Self {
        Self::within(Accuracy::of(None))
    }
}

impl Plotter {
    /// A plotter with the default tolerance, and no view.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn within(accuracy: Accuracy) -> Self {
        Self { accuracy, view: None, frame: None }
    }

    /// How far the cubics may be from the function's curve. Default: about 1e-4 of its extent along each axis.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { accuracy: Accuracy::of(Some(tolerance)), ..self }
    }

    /// Keeps only what lies in this rectangle of x and y. Without one, a curve is cut off only near its poles.
    #[must_use]
    pub fn view(self, view: Rect) -> Self {
        Self { view: Some(view), ..self }
    }

    /// The graph of y = `function`(x).
    ///
    /// # Errors
    /// The range or the view is empty or not finite, or the tolerance is not above 0 or is too fine.
    pub fn function(
        &self,
        function: impl Fn(f64) -> f64,
        x: RangeInclusive<f64>,
        warnings: &mut Warnings,
    ) -> Result<Plot> {
        self.parametric(|x| [x, function(x)], x, warnings)
    }

    /// The curve of the points `function`(t). It is closed if it ends where it starts.
    ///
    /// # Errors
    /// As for [`Self::function`].
    pub fn parametric<const D: usize>(
        &self,
        function: impl Fn(f64) -> [f64; D],
        t: RangeInclusive<f64>,
        warnings: &mut Warnings,
    ) -> Result<Plot<D>> {
        let (from, to) = t.into_inner();
        check_range("range", from, to)?;
        // The parameter rises, whichever way the range runs.
        let sign = (to - from).signum();
        let defined = |t: f64| Some(Vector(function(t * sign))).filter(|point| point.0.iter().all(|x| x.abs() <= FAR));
        let grid = uneven_grid(from * sign, to * sign, parametric::CELLS);
        let Some(extent) = poles::extent(&defined, &grid, self.view.map(checked).transpose()?, self.frame) else {
            warnings.push(Warning::new("the formula has no finite value in its range, so there is nothing to draw"));
            return Ok(Plot { curve: Curve::default(), has_poles: false });
        };

        let tolerance = self.tolerance_for(extent.bounds)?;
        let visible = |t: f64| {
            defined(t).filter(|&point| extent.window.holds(Bounds::at(point))).map(|point| tolerance.stretched(point))
        };
        let size = tolerance.stretched(extent.bounds.size()).length();
        let sampled = parametric::sample(&visible, &grid, tolerance.distance, size, warnings);
        Ok(Plot { curve: fitted(sampled, &tolerance, warnings)?, has_poles: extent.has_poles })
    }

    /// The curve inside `region` on which `function`(x, y) is zero and changes sign.
    ///
    /// A loop comes out closed. It may be missed if it is smaller than a three-hundredth of the region, and a branch
    /// stops about that far short of where the function is undefined.
    ///
    /// ```
    /// use fairline::{Warnings, formula::Plotter, kurbo::Rect};
    ///
    /// let region = Rect::new(-2.0, -2.0, 2.0, 2.0);
    /// let circle = Plotter::new().implicit(|x, y| x * x + y * y - 1.0, region, &mut Warnings::new())?;
    /// assert!(circle.curve().subpaths()[0].is_closed());
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// The region is empty or not finite, or the tolerance is not above 0 or is too fine.
    pub fn implicit(&self, function: impl Fn(f64, f64) -> f64, region: Rect, warnings: &mut Warnings) -> Result<Plot> {
        let region = checked(self.view.map_or(region, |view| view.abs().intersect(region.abs())))?;
        let crossings = implicit::crossings(&|point: Vector| function(point.x(), point.y()), region);
        let bounds = Bounds::around(crossings.iter().flat_map(|chain| chain.points.iter().copied()));
        let tolerance = self.tolerance_for(bounds.unwrap_or(region))?;
        let stretched = |point: Vector| {
            let point = tolerance.unstretched(point);
            function(point.x(), point.y())
        };
        let sampled = implicit::sample(&stretched, crossings, &tolerance)?;
        Ok(Plot { curve: fitted(sampled, &tolerance, warnings)?, has_poles: false })
    }

    /// A plot is often stretched to fill its frame, so by default each axis has a tolerance of its own.
    fn tolerance_for<const D: usize>(&self, bounds: Bounds<D>) -> Result<Tolerance<D>> {
        let (tolerance, size) = (self.accuracy.within(bounds)?, bounds.size());
        if self.accuracy.given.is_some() {
            return Ok(tolerance);
        }
        let stretch = Vector::from_fn(|axis| {
            let ratio = size.magnitude() / size[axis];
            // A coordinate that is constant but for rounding must not be magnified into a shape.
            let is_noise = size[axis] <= 1e-8 * bounds.max[axis].abs() || size[axis] <= 1e-200 * size.magnitude();
            if is_noise { 1.0 } else { libm::exp2(libm::log2(ratio).round()) }.max(tolerance.stretch[axis])
        });
        Ok(Tolerance { stretch, ..tolerance })
    }
}

/// Values past this count as infinite, which leaves room for handles.
const FAR: f64 = limits::COORDINATE / 100.0;

fn check_range(name: &str, from: f64, to: f64) -> Result<()> {
    check_point(Vector([from, to])).map_err(|error| error.with_help(format!("give the {name} two finite ends")))?;
    if (to - from).abs() > 1e-10 * from.abs().max(to.abs()).max(1e-90) {
        return Ok(());
    }
    Err(Error::usage(format!("the {name} from {from} to {to} is too narrow to plot")).with_help("move its ends apart"))
}

fn checked(view: Rect) -> Result<Bounds> {
    check_range("view", view.x0, view.x1)?;
    check_range("view", view.y0, view.y1)?;
    Ok(view.into())
}

/// The cubics through the `sampled` parts, back on unstretched axes.
fn fitted<const D: usize>(
    sampled: Vec<SampledCurve<D>>,
    tolerance: &Tolerance<D>,
    warnings: &mut Warnings,
) -> Result<Curve<D>> {
    let curve: Curve<D> = sampled.into_iter().filter_map(|part| fit::subpath(part, tolerance.distance)).collect();
    if curve.is_empty() {
        warnings.push(Warning::new("no part of the formula's curve is in view, so there is nothing to draw"));
    }
    curve.mapped(|point| tolerance.unstretched(point))
}
