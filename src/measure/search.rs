//! Finding places on a curve: the nearest to a point, and those at a given x.

use super::NOISE;
use super::arc_length::{Location, Measure, Sample};
use crate::{Cubic, Vector};

impl<const D: usize> Measure<'_, D> {
    /// The place on the curve that is nearest to `point`.
    ///
    /// ```
    /// let curve = fairline::Curve::from_svg_path("M0 0 H12 V12")?;
    /// assert_eq!(curve.measure().nearest([15.0, 6.0]).unwrap().s, 18.0);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn nearest(&self, point: impl Into<Vector<D>>) -> Option<Sample<D>> {
        let point = Some(point.into()).filter(|point| point.0.iter().all(|value| value.is_finite()))?;
        let nearest = self.tree().nearest(point, 0.0)?;
        Some(self.sample(self.location(nearest.index, nearest.t)))
    }

    /// Every place where the first coordinate is `x`, in order along the curve.
    ///
    /// A place on a joint counts once. A segment that lies along that `x` gives its two ends.
    pub fn at_x(&self, x: f64) -> Vec<Sample<D>> {
        let slack = NOISE * x.abs();
        let mut found = Vec::new();
        for index in self.tree().select(|bounds| D > 0 && bounds.min[0] - slack <= x && x <= bounds.max[0] + slack) {
            let location = self.location(index, 0.0);
            let (cubic, subpath) = (self.cubic(location), &self.curve.subpaths[location.subpath]);
            // Each joint belongs to the segment that leaves it, and each segment of no length to its neighbour.
            let is_last = location.segment + 1 == subpath.segment_count();
            let owns_end = is_last && (!subpath.closed || self.subpath_length(location.subpath) == 0.0);
            let owned = |&t: &f64| if t == 1.0 { owns_end } else { !cubic.is_point() };
            for t in parameters_at_x(&cubic, x, slack).into_iter().filter(owned) {
                let mut sample = self.sample(Location { t, ..location });
                sample.point[0] = x;
                found.push(sample);
            }
        }
        found
    }
}

/// The values of t at which `cubic` is at `x`. An end or a turning point counts if it is within `slack`.
fn parameters_at_x<const D: usize>(cubic: &Cubic<D>, x: f64, slack: f64) -> Vec<f64> {
    let local = Cubic { points: cubic.points.map(|point| Vector([point[0] - x])) };
    let gap = |t: f64| Some(local.point(t)[0]).filter(|gap| gap.abs() > slack).unwrap_or(0.0);
    let (mut found, mut from) = (Vec::from_iter((gap(0.0) == 0.0).then_some(0.0)), 0.0);
    // Between turning points x only rises or falls, so there is one crossing at most.
    for to in local.extrema(0).chain([1.0]) {
        if gap(to) == 0.0 {
            // A turning point beside an end that is at x too is the same place.
            if to == 1.0 && from > 0.0 && gap(from) == 0.0 && found.last() == Some(&from) {
                found.pop();
            }
            if to == 1.0 || gap(from) != 0.0 {
                found.push(to);
            }
        } else if gap(from) != 0.0 && (gap(from) < 0.0) != (gap(to) < 0.0) {
            // Kept below 1, where it would be taken for the joint and left to the next segment.
            found.push(bisect(from, to, |t| local.point(t)[0] < 0.0).min(1f64.next_down()));
        }
        from = to;
    }
    found
}

/// The parameter between `low` and `high` at which `test` changes its answer.
fn bisect(mut low: f64, mut high: f64, test: impl Fn(f64) -> bool) -> f64 {
    let at_first = test(low);
    for _ in 0..60 {
        let middle = low.midpoint(high);
        *(if test(middle) == at_first { &mut low } else { &mut high }) = middle;
    }
    high
}
