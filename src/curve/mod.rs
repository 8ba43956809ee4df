//! Piecewise cubic Béziers in any dimension: the one form that every input is converted to.

mod arc;
mod bounds;
mod builder;
mod cubic;
mod hull;
mod length;
pub(crate) mod number;
mod parse;
pub(crate) mod relative;
#[cfg(feature = "figure")]
pub(crate) mod scales;
#[cfg(feature = "figure")]
mod segment;
mod subpath;
mod tolerance;
mod vector;
mod weighted;
pub(crate) mod write;

pub(crate) use arc::Arc;
pub use bounds::Bounds;
pub use builder::CurveBuilder;
pub use cubic::{Casteljau, Cubic, bernstein_weights};
pub(crate) use hull::convex_hull;
pub use number::Digits;
#[cfg(feature = "figure")]
pub(crate) use scales::Scales;
#[cfg(feature = "figure")]
pub(crate) use segment::{Segment, StandIn};
pub use subpath::Subpath;
pub(crate) use tolerance::{Accuracy, NOISE, Tolerance};
pub use vector::Vector;
pub(crate) use weighted::Weighted;

use crate::float::Float;
use crate::options::choices;
use crate::{Error, Result, limits};

/// Any number of [`Subpath`]s of cubic Béziers, in `D` dimensions. Every coordinate is finite.
///
/// Make one from points with a [`spline`](crate::spline), from text with [`Curve::from_svg_path`], from a
/// [`kurbo::BezPath`] with `try_from`, or by hand with [`Curve::builder`].
///
/// ```
/// let curve = fairline::Curve::from_svg_path("M0 0 h10 q10 0 10 10")?;
/// assert_eq!(curve.segment_count(), 2);
/// assert_eq!(curve.bounds().unwrap().max.0, [20.0, 10.0]);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Curve<const D: usize = 2> {
    pub(crate) subpaths: Vec<Subpath<D>>,
}

choices! {
    /// Which points count as inside a curve that crosses or surrounds itself.
    pub enum FillRule {
        /// Those that the curve winds round, on balance.
        NonZero = "nonzero",
        /// Those that the curve winds round an odd number of times.
        EvenOdd = "evenodd",
    }
}

impl<const D: usize> Curve<D> {
    /// A pen to draw a curve with.
    pub fn builder() -> CurveBuilder<D> {
        CurveBuilder::default()
    }

    /// The curve of `subpaths`, once their coordinates prove to be in range.
    pub(crate) fn checked(subpaths: Vec<Subpath<D>>) -> Result<Self> {
        for subpath in &subpaths {
            subpath.points.iter().try_for_each(|&point| check_point(point))?;
        }
        Ok(Self { subpaths })
    }

    /// The unbroken runs of the curve, in order.
    pub fn subpaths(&self) -> &[Subpath<D>] {
        &self.subpaths
    }

    /// The cubics of all subpaths, in order.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = Cubic<D>> + Clone {
        self.subpaths.iter().flat_map(Subpath::segments)
    }

    /// How many cubics there are.
    pub fn segment_count(&self) -> usize {
        self.subpaths.iter().map(Subpath::segment_count).sum()
    }

    /// Whether there is nothing to draw, not even a lone point.
    pub fn is_empty(&self) -> bool {
        self.subpaths.is_empty()
    }

    /// The smallest box that holds the curve, or `None` if it is empty.
    pub fn bounds(&self) -> Option<Bounds<D>> {
        self.subpaths.iter().map(Subpath::bounds).reduce(Bounds::union)
    }

    /// The curve with each subpath travelled the other way.
    #[must_use]
    pub fn reversed(&self) -> Self {
        self.subpaths.iter().map(Subpath::reversed).collect()
    }

    /// The image under an affine `map`, which may change the dimension. Lines stay lines.
    ///
    /// Only control points are mapped, so the result of any other kind of map is an approximation.
    ///
    /// # Errors
    /// A mapped coordinate is not finite, or is past [`limits::COORDINATE`].
    pub fn mapped<const E: usize>(&self, map: impl Fn(Vector<D>) -> Vector<E>) -> Result<Curve<E>> {
        Curve::checked(self.map(map).subpaths)
    }

    /// As [`Self::mapped`], for a map that is known to stay in range.
    pub(crate) fn map<const E: usize>(&self, map: impl Fn(Vector<D>) -> Vector<E>) -> Curve<E> {
        self.subpaths.iter().map(|subpath| subpath.map(&map)).collect()
    }
}

impl Curve {
    /// The curve moved, turned, scaled or sheared.
    ///
    /// # Errors
    /// A coordinate of the result is not finite, or is past [`limits::COORDINATE`].
    pub fn transformed(&self, transform: kurbo::Affine) -> Result<Self> {
        self.mapped(|point| transform * point)
    }
}

/// Refuses a point that no curve may hold.
#[inline]
pub(crate) fn check_point<const D: usize>(point: Vector<D>) -> Result<()> {
    #[cold]
    fn refusal(coordinates: &[f64]) -> Error {
        let value = coordinates.iter().copied().find(|value| value.is_nan() || value.abs() > limits::COORDINATE);
        let (value, limit) = (Float(value.unwrap_or(f64::NAN)), Float(limits::COORDINATE));
        if value.0.is_finite() {
            Error::limit(format!("the coordinate {value:e} is too large: the limit is {limit:e}"))
        } else {
            Error::input(format!("a coordinate is {value}, not a finite number"))
        }
    }
    if point.is_within(limits::COORDINATE) { Ok(()) } else { Err(refusal(&point.0)) }
}

impl<const D: usize> From<Subpath<D>> for Curve<D> {
    fn from(subpath: Subpath<D>) -> Self {
        Self { subpaths: vec![subpath] }
    }
}

impl<const D: usize> FromIterator<Subpath<D>> for Curve<D> {
    fn from_iter<I: IntoIterator<Item = Subpath<D>>>(subpaths: I) -> Self {
        Self { subpaths: subpaths.into_iter().collect() }
    }
}

/// Gathers the subpaths of several curves into one.
impl<const D: usize> FromIterator<Curve<D>> for Curve<D> {
    fn from_iter<I: IntoIterator<Item = Self>>(curves: I) -> Self {
        curves.into_iter().flat_map(|curve| curve.subpaths).collect()
    }
}

impl<const D: usize> Extend<Subpath<D>> for Curve<D> {
    fn extend<I: IntoIterator<Item = Subpath<D>>>(&mut self, subpaths: I) {
        self.subpaths.extend(subpaths);
    }
}
