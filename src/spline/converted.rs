//! What every basis gives: cubics, with their coordinates in range.

use crate::curve::Subpath;
use crate::float::Float;
use crate::{Curve, Error, Result, limits};

/// A spline as cubics.
#[derive(Clone, Debug)]
pub(crate) struct Converted<const D: usize> {
    pub curve: Curve<D>,
    /// Whether the cubics are the spline itself, so that none of the tolerance is spent.
    #[cfg(feature = "figure")]
    pub exact: bool,
    /// The control points of each Bézier that is no cubic, after the indices of the cubics that stand in for it.
    #[cfg(feature = "figure")]
    pub originals: Vec<(std::ops::Range<usize>, Vec<crate::curve::Weighted<D>>)>,
}

impl<const D: usize> Converted<D> {
    pub(super) fn exactly(curve: impl Into<Curve<D>>) -> Self {
        Self {
            curve: curve.into(),
            #[cfg(feature = "figure")]
            exact: true,
            #[cfg(feature = "figure")]
            originals: Vec::new(),
        }
    }
}

/// The curve of `subpaths`, unless the spline has swung out of range.
pub(super) fn in_range<const D: usize>(subpaths: Vec<Subpath<D>>) -> Result<Curve<D>> {
    Curve::checked(subpaths).map_err(|_| out_of_range())
}

pub(super) fn out_of_range() -> Error {
    Error::limit(format!("the spline swings too far: the limit of a coordinate is {:e}", Float(limits::COORDINATE)))
        .with_help("look for an extreme option, or for knots that are far closer together than the rest")
}
