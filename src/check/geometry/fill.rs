//! Whether two drawings with the same outlines fill the same parts of the plane.
//!
//! The outlines cut the plane into faces, and each face borders on some segment. So it is enough to count, on both
//! sides of each segment, how many shapes cover that spot. The order and the direction of the shapes play no part.

use crate::shape::Fill;
use crate::{Cubic, Curve, FillRule, Result, Vector, parallel};

/// How far from a segment its sides are probed, in tolerances.
const REACH: f64 = 4.0;
/// A probe that is nearer to any outline than this many tolerances may fall on either side of it.
const CLEARANCE: f64 = 2.0;

/// A point that the two sets of shapes fill differently. Their outlines may be `tolerance` apart.
pub(super) fn difference(shapes: [&[(Curve, FillRule)]; 2], tolerance: f64) -> Result<Option<Vector>> {
    if shapes[0] == shapes[1] {
        return Ok(None);
    }
    let fills = [Fill::of(shapes[0], tolerance)?, Fill::of(shapes[1], tolerance)?];
    let differs = |&probe: &Vector| {
        let is_clear = |fill: &Fill| !fill.is_near(probe, CLEARANCE * tolerance);
        fills[0].layers(probe) != fills[1].layers(probe) && fills.iter().all(is_clear)
    };
    let beside = |cubic: Cubic| {
        let (middle, normal) = (cubic.point(0.5), cubic.tangent(0.5).unwrap_or_default().turned());
        [REACH, -REACH].map(|side| middle + normal * (side * tolerance)).into_iter().find(differs)
    };
    let segments = shapes.into_iter().flatten().flat_map(|(curve, _)| curve.segments()).collect();
    Ok(parallel::map(segments, beside).into_iter().flatten().next())
}

/// The difference at `point`, in words.
pub(super) fn described(what: &str, point: Vector) -> String {
    let [x, y] = point.0.map(|value| crate::curve::Digits::Decimals(2).text(value));
    format!("{what} is not the same at {x},{y}")
}
