//! The convex hull of points in the plane.

use super::Vector;
use crate::sort::IndirectSort;

/// The corners of the hull, turning from +x towards +y.
pub(crate) fn convex_hull(mut points: Vec<Vector>) -> Vec<Vector> {
    points.sort_indirectly_by(|a, b| a.x().total_cmp(&b.x()).then(a.y().total_cmp(&b.y())));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    // Andrew's monotone chain: the lower side, then the upper.
    let side = |points: &mut dyn Iterator<Item = &Vector>| {
        let mut chain: Vec<Vector> = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., a, b] if (b - a).cross(point - a) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    [side(&mut points.iter()), side(&mut points.iter().rev())].concat()
}
