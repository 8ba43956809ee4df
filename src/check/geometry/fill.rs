//! Whether two drawings with the same outlines fill the same parts of the plane.
//!
//! The outlines cut the plane into faces, and each face borders on some segment. So it is enough to count, on both
//! sides of each segment, how many shapes cover that spot. The order and the direction of the shapes play no part.

use crate::measure::BoundsTree;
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
        let is_clear =
            |fill: &Fill| fill.chords.nearest(probe, 0.0).is_none_or(|it| it.distance > CLEARANCE * tolerance);
        fills[0].layers(probe) != fills[1].layers(probe) && fills.iter().all(is_clear)
    };
    let beside = |cubic: Cubic| {
        let (middle, normal) = (cubic.point(0.5), cubic.tangent(0.5).unwrap_or_default().turned());
        [REACH, -REACH].map(|side| middle + normal * (side * tolerance)).into_iter().find(differs)
    };
    let segments = shapes.into_iter().flatten().flat_map(|(curve, _)| curve.segments()).collect();
    Ok(parallel::map(segments, beside).into_iter().flatten().next())
}

/// Filled shapes, as closed polygons.
struct Fill {
    chords: BoundsTree,
    /// The shape of each chord, and the rule of each shape.
    owners: Vec<usize>,
    rules: Vec<FillRule>,
}

impl Fill {
    fn of(shapes: &[(Curve, FillRule)], tolerance: f64) -> Result<Self> {
        let (mut chords, mut owners) = (Vec::new(), Vec::new());
        for (owner, (curve, _)) in shapes.iter().enumerate() {
            for polygon in curve.flatten(tolerance / 2.0)?.iter().map(|polyline| polyline.points()) {
                chords.extend(
                    polygon.iter().zip(polygon.iter().cycle().skip(1)).map(|(&from, &to)| Cubic::line(from, to)),
                );
            }
            owners.resize(chords.len(), owner);
        }
        Ok(Self { chords: BoundsTree::new(chords), owners, rules: shapes.iter().map(|shape| shape.1).collect() })
    }

    /// How many of the shapes cover a point, by the chords that a ray from it crosses.
    fn layers(&self, Vector([x, y]): Vector) -> usize {
        let near_ray = self.chords.select(|bounds| bounds.min.y() <= y && y <= bounds.max.y() && x <= bounds.max.x());
        let crossing = |&index: &usize| {
            let (from, to) = (self.chords.cubics[index].start(), self.chords.cubics[index].end());
            let is_ahead = || from.lerp(to, (y - from.y()) / (to.y() - from.y())).x() > x;
            if (from.y() > y) != (to.y() > y) && is_ahead() { (to.y() - from.y()).signum() as i32 } else { 0 }
        };
        let covers = |chords: &&[usize]| {
            let winding: i32 = chords.iter().map(crossing).sum();
            if self.rules[self.owners[chords[0]]] == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 }
        };
        near_ray.chunk_by(|&a, &b| self.owners[a] == self.owners[b]).filter(covers).count()
    }
}

/// The difference at `point`, in words.
pub(super) fn described(what: &str, point: Vector) -> String {
    let [x, y] = point.0.map(|value| crate::curve::Digits::Decimals(2).text(value));
    format!("{what} is not the same at {x},{y}")
}
