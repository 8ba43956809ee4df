//! Which points some shapes fill.

use crate::measure::BoundsTree;
use crate::{Cubic, Curve, FillRule, Result, Vector};

/// Filled shapes, as closed polygons.
pub(crate) struct Fill {
    chords: BoundsTree,
    /// The shape of each chord, and the rule of each shape.
    owners: Vec<usize>,
    rules: Vec<FillRule>,
}

impl Fill {
    pub fn of(shapes: &[(Curve, FillRule)], tolerance: f64) -> Result<Self> {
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

    /// Whether a point is within `distance` of an edge.
    pub fn is_near(&self, point: Vector, distance: f64) -> bool {
        self.chords.nearest(point, 0.0).is_some_and(|nearest| nearest.distance <= distance)
    }

    /// How many of the shapes cover a point, by the chords that a ray from it crosses.
    pub fn layers(&self, Vector([x, y]): Vector) -> usize {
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
