//! Joining cubics whose ends were worked out apart, and so differ by rounding.

use super::converted::Converted;
use crate::Cubic;
use crate::curve::Bounds;

/// Whether `second` starts where `first` ends, but for rounding.
pub(super) fn meet<const D: usize>(first: &Cubic<D>, second: &Cubic<D>) -> bool {
    let hull = first.hull_bounds().union(second.hull_bounds());
    is_rounding((second.start() - first.end()).magnitude(), hull)
}

impl<const D: usize> Converted<D> {
    /// Closes the curve if it is one subpath that ends where it starts, and says whether it did.
    pub(super) fn close_if_met(&mut self) -> bool {
        let [subpath] = &mut self.curve.subpaths[..] else { return false };
        let (bounds, gap) = (subpath.bounds(), (subpath.end() - subpath.start()).magnitude());
        subpath.closed = is_rounding(gap, bounds);
        if subpath.closed {
            let last = subpath.cubic(subpath.segment_count() - 1);
            let [start, first, second, _] = last.points;
            subpath.points.truncate(subpath.points.len() - 3);
            subpath.push(match last.is_line() {
                true => Cubic::line(start, subpath.start()),
                false => Cubic::new(start, first, second, subpath.start()),
            });
        }
        subpath.closed
    }
}

fn is_rounding<const D: usize>(gap: f64, bounds: Bounds<D>) -> bool {
    gap <= 1e-10 * bounds.size().magnitude() + 1e-14 * bounds.magnitude()
}
