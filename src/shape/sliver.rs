//! Slivers: contours too thin to be anything but error.

use crate::curve::Subpath;
use crate::{Curve, Vector};

/// Whether `contour` is on average no wider than `width`.
pub(super) fn is_sliver(contour: &Subpath, width: f64) -> bool {
    // In units of the width, so that the area of a tiny shape does not underflow.
    let contour = contour.map(|point| (point - contour.start()) / width);
    let perimeter: f64 = contour.segments().flat_map(|cubic| cubic.sides()).map(Vector::length).sum();
    // A long thin shape has an area of its width times half its perimeter.
    2.0 * contour.area().abs() <= perimeter
}

/// The `region` without the tiny contours and holes that the error of its edges could have made.
pub(super) fn without_slivers(region: Curve, tolerance: f64) -> Curve {
    region.subpaths.into_iter().filter(|contour| !is_sliver(contour, tolerance / 2.0)).collect()
}
