//! Curves whose dimension is known only at run time: projected, read back and written as text.

mod json;
mod listing;
mod write;

pub use listing::Listing;
pub(crate) use write::{Notation, write_flattened, write_path, write_quadratic};

use crate::curve::{Curve, Vector};
use crate::options::choices;
use crate::{Error, Result, limits};

/// How many axes a curve of three dimensions is kept with. The npm package pads it, and so needs less code.
pub(crate) const SPACE: usize =
    if cfg!(all(target_family = "wasm", feature = "bindings")) { limits::DIMENSIONS } else { 3 };

/// A curve of 2 to [`limits::DIMENSIONS`] dimensions.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AnyCurve {
    Plane(Curve<2>),
    Space(Curve<SPACE>),
    /// The axes past the count are zero, so that one copy of the code serves all these dimensions.
    Many(Curve<{ limits::DIMENSIONS }>, usize),
}

/// Evaluates `$body` with `$curve` bound to the curve inside a [`AnyCurve`], whatever its dimension.
macro_rules! with_curve {
    ($any_curve:expr, $curve:pat => $body:expr) => {
        match $any_curve {
            $crate::any_curve::AnyCurve::Plane($curve) => $body,
            $crate::any_curve::AnyCurve::Space($curve) => $body,
            $crate::any_curve::AnyCurve::Many($curve, _) => $body,
        }
    };
}
pub(crate) use with_curve;

choices! {
    /// A way to see a curve of three or more dimensions in the plane.
    pub enum Projection {
        /// The first two axes.
        Xy = "xy",
        /// The first and third axes.
        Xz = "xz",
        /// The second and third axes.
        Yz = "yz",
        /// Isometric: z points up, x to the lower left and y to the lower right, all at their true length.
        Iso = "iso",
    }
}

impl Projection {
    /// The image of `point`, for [`Curve::mapped`].
    pub fn apply<const D: usize>(self, point: Vector<D>) -> Vector {
        let [x, y, z] = point.resized().0;
        Vector(match self {
            Self::Xy => [x, y],
            Self::Xz => [x, z],
            Self::Yz => [y, z],
            Self::Iso => [(y - x) * (0.75_f64).sqrt(), z - (x + y) / 2.0],
        })
    }
}

impl AnyCurve {
    /// The first `dimensions` axes of `curve`, whose others are zero.
    pub fn of<const D: usize>(curve: Curve<D>, dimensions: usize) -> Self {
        match dimensions {
            ..=2 => Self::Plane(resized(curve)),
            3 => Self::Space(resized(curve)),
            _ => Self::Many(resized(curve), dimensions),
        }
    }

    /// All the curves as one, in the most dimensions that any has.
    pub fn gathered(mut all: Vec<Self>) -> Self {
        if all.len() == 1 {
            return all.remove(0);
        }
        let dimensions = all.iter().map(Self::dimensions).max().unwrap_or(2);
        Self::of(all.into_iter().map(Self::resized).collect::<Curve<{ limits::DIMENSIONS }>>(), dimensions)
    }

    pub fn dimensions(&self) -> usize {
        match self {
            Self::Plane(_) => 2,
            Self::Space(_) => 3,
            Self::Many(_, dimensions) => *dimensions,
        }
    }

    /// The curve with axes dropped, or added as zeros.
    pub fn resized<const D: usize>(self) -> Curve<D> {
        with_curve!(self, curve => resized(curve))
    }

    pub fn projected(self, projection: Projection) -> Curve {
        match self {
            Self::Plane(curve) if projection == Projection::Xy => curve,
            other => with_curve!(other, curve => curve.map(|point| projection.apply(point))),
        }
    }

    /// The curve, if it is in the plane. `user` is what needs that.
    pub fn into_plane(self, user: &str) -> Result<Curve> {
        match self {
            Self::Plane(curve) => Ok(curve),
            other => Err(needs_plane(user, other.dimensions())),
        }
    }
}

/// The curve in `E` dimensions. It is not copied if it has that many already.
fn resized<const D: usize, const E: usize>(mut curve: Curve<D>) -> Curve<E> {
    match (&mut curve as &mut dyn std::any::Any).downcast_mut::<Curve<E>>() {
        Some(same) => std::mem::take(same),
        None => curve.map(Vector::resized),
    }
}

pub(crate) fn needs_plane(user: &str, dimensions: usize) -> Error {
    Error::usage(format!("{user} needs two dimensions, but the curve has {dimensions}"))
        .with_help("add `--project xy`, `xz`, `yz` or `iso`")
}

pub(crate) fn already_planar() -> Error {
    Error::usage("`--project` does not apply to a curve that is in the plane already")
        .with_help("leave it out, or give a column `z`")
}
