//! Clipping polygons to a box, by Sutherland and Hodgman's method, which keeps the winding inside the box.

use crate::curve::{Bounds, Vector};
use crate::flatten::Polylines;

/// Adds the part of `polygon` inside `bounds` to `out`, and leaves `polygon` empty for the next.
pub(super) fn add(polygon: &mut Vec<Vector>, bounds: Bounds, out: &mut Polylines) {
    if Bounds::around(polygon.iter().copied()).is_some_and(|whole| !bounds.holds(whole)) {
        for axis in 0..2 {
            *polygon = keep_side(polygon, axis, bounds.min[axis], 1.0);
            *polygon = keep_side(polygon, axis, bounds.max[axis], -1.0);
        }
    }
    if polygon.len() > 2 {
        out.points.extend_from_slice(polygon);
        out.finish(true);
    }
    polygon.clear();
}

/// The part of `polygon` on the `side` (+1 or −1) of the line where the coordinate on `axis` is `edge`.
fn keep_side(polygon: &[Vector], axis: usize, edge: f64, side: f64) -> Vec<Vector> {
    let inside = |point: Vector| (point[axis] - edge) * side >= 0.0;
    let mut kept = Vec::with_capacity(polygon.len() + 2);
    for (&from, &to) in polygon.last().into_iter().chain(polygon).zip(polygon) {
        if inside(from) != inside(to) {
            let mut crossing = from.lerp(to, (edge - from[axis]) / (to[axis] - from[axis]));
            crossing[axis] = edge;
            kept.push(crossing);
        }
        if inside(to) {
            kept.push(to);
        }
    }
    kept
}
