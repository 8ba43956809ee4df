//! The extremes of x and y along a subpath, where simplifying can be asked to keep a point.

use crate::curve::Subpath;
use crate::sort::IndirectSort;
use crate::{Cubic, Vector};

/// The subpath with a joint at each extreme, unless there is one within `slack` already.
pub(super) fn split_at_extrema<const D: usize>(subpath: &Subpath<D>, slack: f64) -> Subpath<D> {
    let parts = |cubic: Cubic<D>| {
        let mut cuts: Vec<f64> = (0..D.min(2)).flat_map(|axis| cubic.extrema(axis)).collect();
        cuts.sort_indirectly_by(f64::total_cmp);
        let is_apart = |t: f64, other: f64| cubic.point(t).distance(cubic.point(other)) > slack;
        let mut ends = vec![0.0];
        for t in cuts {
            if is_apart(t, ends[ends.len() - 1]) && is_apart(t, 1.0) {
                ends.push(t);
            }
        }
        ends.push(1.0);
        (1..ends.len()).map(move |k| cubic.part(ends[k - 1], ends[k]))
    };
    Subpath::joining(subpath.segments().flat_map(parts), subpath.closed).unwrap_or_else(|| subpath.clone())
}

/// The vertices at which the coordinate on `axis` turns back by more than `tolerance`, so that noise has none. A flat
/// extreme gives both its ends. A `closed` polyline repeats its first point, and only the first can be listed.
pub(super) fn extrema<const D: usize>(points: &[Vector<D>], axis: usize, closed: bool, tolerance: f64) -> Vec<usize> {
    let count = points.len() - usize::from(closed);
    let value = |step: usize| points[step % count][axis];
    // The first and the last vertex at the lowest level since the last turn, and those at the highest.
    let (mut records, mut sought, mut found) = ([[0, 0]; 2], None, Vec::new());
    // A loop takes one round to find its first turn, and a second for all of them.
    for step in 1..if closed { 3 * count } else { count } {
        for (side, sign) in [(0, -1.0), (1, 1.0)] {
            let [first, last] = records[side];
            let gain = sign * (value(step) - value(first));
            if gain > 0.0 {
                records[side] = [step; 2];
            } else if gain == 0.0 && last + 1 == step {
                records[side][1] = step;
            } else if gain < -tolerance && sought != Some(1 - side) {
                // Before the first turn, the record may only be where the polyline starts.
                if sought.is_some() || !closed {
                    found.extend([first % count, last % count]);
                }
                (sought, records[1 - side]) = (Some(1 - side), [step; 2]);
            }
        }
    }
    found.sort_indirectly_by(Ord::cmp);
    found.dedup();
    found
}
