//! Finding places on a curve: the nearest to a point, and those at a given x or y.

use super::arc_length::{Location, Measure, Sample};
use super::bisect::change_between;
use crate::curve::NOISE;
use crate::sort::IndirectSort;
use crate::{Cubic, Result, Vector, limits, parallel};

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
        self.at_level(0, x)
    }

    /// As [`Self::at_x`], for the second coordinate.
    pub fn at_y(&self, y: f64) -> Vec<Sample<D>> {
        self.at_level(1, y)
    }

    pub(super) fn at_level(&self, axis: usize, level: f64) -> Vec<Sample<D>> {
        let slack = NOISE * level.abs();
        let near = self
            .tree()
            .select(|bounds| axis < D && bounds.min[axis] - slack <= level && level <= bounds.max[axis] + slack);
        near.into_iter().flat_map(|index| self.on_segment(index, axis, level, slack)).collect()
    }

    /// Every place whose x is a whole number of `step`s from the start of the curve, in order along it.
    pub(super) fn every_x(&self, step: f64) -> Result<Vec<Sample<D>>> {
        let Some(origin) = self.curve.subpaths.first().filter(|_| D > 0).map(|first| first.start()[0]) else {
            return Ok(Vec::new());
        };
        // The counts of steps that may fall on a segment.
        let steps = |cubic: Cubic<D>| {
            let bounds = cubic.bounds();
            [((bounds.min[0] - origin) / step).floor(), ((bounds.max[0] - origin) / step).ceil()]
        };
        let count = self.curve.segments().map(steps).map(|[low, high]| high - low - 1.0).sum();
        limits::check("samples", count, limits::SAMPLES).map_err(|error| error.with_help("use a longer `--step-x`"))?;
        let on = |index: usize| {
            let [low, high] = steps(self.cubic(self.location(index, 0.0)));
            let at = |offset: f64| self.on_segment(index, 0, origin + offset, NOISE * (origin.abs() + offset.abs()));
            let mut found: Vec<_> = (0..=(high - low) as usize).flat_map(|k| at((low + k as f64) * step)).collect();
            found.sort_indirectly_by(|a, b| a.t.total_cmp(&b.t));
            found
        };
        let batches = parallel::chunks(self.reached.len(), 1024);
        Ok(parallel::map(batches, |batch| batch.flat_map(on).collect::<Vec<_>>()).concat())
    }

    /// The places at `level` that belong to the segment with `index` among all segments.
    fn on_segment(&self, index: usize, axis: usize, level: f64, slack: f64) -> impl Iterator<Item = Sample<D>> {
        let location = self.location(index, 0.0);
        let (cubic, subpath) = (self.cubic(location), &self.curve.subpaths[location.subpath]);
        // Each joint belongs to the segment that leaves it, and each segment of no length to its neighbour.
        let is_last = location.segment + 1 == subpath.segment_count();
        let owns_end = is_last && (!subpath.closed || self.subpath_length(location.subpath) == 0.0);
        let owned = move |&t: &f64| if t == 1.0 { owns_end } else { !cubic.is_point() };
        let heights = Cubic { points: cubic.points.map(|point| Vector([point[axis] - level])) };
        roots(&heights, slack).into_iter().filter(owned).map(move |t| {
            let mut sample = self.sample(Location { t, ..location });
            sample.point[axis] = level;
            sample
        })
    }
}

/// The values of t at which `heights` is 0. An end or a turning point counts if it is within `slack`.
fn roots(heights: &Cubic<1>, slack: f64) -> Vec<f64> {
    let gap = |t: f64| Some(heights.point(t)[0]).filter(|gap| gap.abs() > slack).unwrap_or(0.0);
    let (mut found, mut from) = (Vec::from_iter((gap(0.0) == 0.0).then_some(0.0)), 0.0);
    // Between turning points it only rises or falls, so there is one crossing at most.
    for to in heights.extrema(0).chain([1.0]) {
        if gap(to) == 0.0 {
            // A turning point beside an end that is at 0 too is the same place.
            if to == 1.0 && from > 0.0 && gap(from) == 0.0 && found.last() == Some(&from) {
                found.pop();
            }
            if to == 1.0 || gap(from) != 0.0 {
                found.push(to);
            }
        } else if gap(from) != 0.0 && (gap(from) < 0.0) != (gap(to) < 0.0) {
            // Kept below 1, where it would be taken for the joint and left to the next segment.
            found.push(change_between(from, to, |t| heights.point(t)[0] < 0.0).min(1f64.next_down()));
        }
        from = to;
    }
    found
}
