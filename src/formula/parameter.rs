//! From a point back to the parameter of a curve.

use crate::Vector;
use crate::curve::Segment;
use crate::measure::Parametrised;
use crate::measure::bisect;

/// How many steps a segment that is no cubic is searched in.
const STEPS: u32 = 512;
/// Places whose distances differ by less than this share of the curve's size are equally near.
const TIE: f64 = 1e-9;

/// The places of `shape` that are nearest to `point`, in order, each as a segment's index plus its own parameter.
pub(crate) fn nearest_places(shape: &Parametrised, point: Vector) -> Vec<f64> {
    let of_segment = |(index, segment): (usize, &Segment)| {
        dips(segment, point).into_iter().map(|t| (index as f64 + t, segment.point(t).distance(point))).collect()
    };
    let places: Vec<Vec<(f64, f64)>> = shape.segments.iter().enumerate().map(of_segment).collect();
    let least = places.iter().flatten().map(|place| place.1).fold(f64::INFINITY, f64::min);
    let tie = shape.curve.bounds().map_or(0.0, |bounds| TIE * bounds.size().length());
    places.into_iter().flatten().filter(|place| place.1 <= least + tie).map(|place| place.0).collect()
}

/// Each t at which `segment` is nearer to `point` than it is on either side.
fn dips(segment: &Segment, point: Vector) -> Vec<f64> {
    if let Some(cubic) = segment.as_cubic() {
        return vec![cubic.nearest(point).0];
    }
    let at = |step: u32| f64::from(step.min(STEPS)) / f64::from(STEPS);
    // Where a formula is undefined, it is infinitely far.
    let distance = |t: f64| segment.point(t).distance(point).min(f64::INFINITY);
    let distances: Vec<f64> = (0..=STEPS).map(|step| distance(at(step))).collect();
    let is_dip = |&step: &u32| {
        let [before, here, after] =
            [step.saturating_sub(1), step, (step + 1).min(STEPS)].map(|step| distances[step as usize]);
        here.is_finite() && (here < before || step == 0) && here <= after
    };
    let refined = |step: u32| {
        let approaches = |t: f64| (segment.point(t) - point).dot(segment.at(t, 1)) < 0.0;
        let found = bisected([at(step.saturating_sub(1)), at(step + 1)], approaches);
        if distance(found) < distances[step as usize] { found } else { at(step) }
    };
    (0..=STEPS).filter(is_dip).map(refined).collect()
}

/// The number between two others at which `is_before` ceases to hold.
pub(super) fn bisected(ends: [f64; 2], is_before: impl Fn(f64) -> bool) -> f64 {
    let [low, high] = bisect(ends, 44, is_before);
    low.midpoint(high)
}
