//! Few cubics through a strand, with one tangent where two meet, except at its corners.
//!
//! Each cubic takes as many samples as it can. Its ends and their tangents are fixed, which leaves the lengths of its two
//! handles. Those are found by least squares, in turn with the place on the cubic that is nearest each sample
//! (Schneider, 1990). After the first round only distances across the curve count, which converges far faster.

use super::strand::{CORNER, SAG, Sample, Strand, tangent};
use crate::curve::Subpath;
use crate::{Cubic, Vector};

/// The share of the tolerance that is left for fitting.
const SHARE: f64 = 1.0 - 2.5 * SAG;
/// How many of the samples guide a fit. They settle two unknowns as well as all would, and the rest only check it.
const GUIDES: usize = 24;
/// How near the guides must be, so that the samples between them are likely to pass too.
const GUIDE_SHARE: f64 = 0.9;
/// The most rounds of least squares.
const ROUNDS: usize = 6;
/// How much a distance along the curve counts after the first round: just enough to keep the solution steady.
const ALONG: f64 = 1e-4;

/// The cubics of `strand`, or none if it is a single sample.
pub(super) fn subpath<const D: usize>(strand: Strand<D>, tolerance: f64) -> Option<Subpath<D>> {
    let mut stretches = strand.smooth_stretches(tolerance);
    let start = stretches.first()?.first()?.point;
    let mut seam = None;
    if strand.closed {
        let (first, last) = (stretches.first()?, stretches.last()?);
        let (leaving, arriving) = (tangent(first, 0), tangent(last, last.len() - 1));
        seam = (leaving + arriving).unit().filter(|_| leaving.distance(arriving) < CORNER / 4.0);
        stretches.last_mut()?.last_mut()?.point = start;
    }

    let mut subpath = Subpath::starting_at(start);
    for (index, samples) in stretches.iter().enumerate() {
        let last = samples.len() - 1;
        let is_seam = |k: usize| (index, k) == (0, 0) || (index + 1, k) == (stretches.len(), last);
        let tangent = |k: usize| seam.filter(|_| is_seam(k)).unwrap_or_else(|| tangent(samples, k));
        let line = Cubic::line(samples[0].point, samples[last].point);
        if samples.iter().all(|sample| sample.point.distance_to_segment(line.start(), line.end()) <= 1e-3 * tolerance) {
            subpath.push(line);
            continue;
        }
        let mut from = 0;
        while from < last {
            let fit = |to: usize| cubic(&samples[from..=to], [tangent(from), tangent(to)], SHARE * tolerance);
            let (to, cubic) = longest(from, last, fit);
            subpath.push(cubic.unwrap_or(Cubic::line(samples[from].point, samples[to].point)));
            from = to;
        }
    }
    subpath.closed = strand.closed;
    Some(subpath)
}

/// About the farthest end, up to `last`, that `fit` can reach from `from`. It is the next sample if there is none.
fn longest<T>(from: usize, last: usize, fit: impl Fn(usize) -> Option<T>) -> (usize, Option<T>) {
    let (mut good, mut best, mut bad) = (from, None, last + 1);
    while bad - good > 1 + if bad > last { 0 } else { (good - from) / 32 } {
        let to = if bad > last { (from + 4 * (good - from).max(2)).min(last) } else { good.midpoint(bad) };
        match fit(to) {
            Some(fitted) => (good, best) = (to, Some(fitted)),
            None => bad = to,
        }
    }
    (good.max(from + 1), best)
}

/// A cubic within `tolerance` of `samples`, with the unit `tangents` at its ends.
fn cubic<const D: usize>(samples: &[Sample<D>], tangents: [Vector<D>; 2], tolerance: f64) -> Option<Cubic<D>> {
    // Work near the origin, in units of the tolerance.
    let (first, last) = (samples[0], samples[samples.len() - 1]);
    let scaled = |sample: &Sample<D>| (sample.point - first.point) / tolerance;
    let stride = samples.len().div_ceil(GUIDES);
    let guides: Vec<_> = samples[..samples.len() - 1].iter().step_by(stride).chain([&last]).collect();
    let points: Vec<_> = guides.iter().copied().map(scaled).collect();

    // Starting from the function's own parameter finds a polynomial exactly. Length does better where speed varies.
    let own = guides.iter().map(|sample| sample.t - first.t).collect();
    let mut lengths = vec![0.0];
    points.windows(2).enumerate().for_each(|(k, pair)| lengths.push(lengths[k] + pair[0].distance(pair[1])));
    let fitted = [own, lengths].into_iter().find_map(|places| {
        near(&points, places, tangents).filter(|cubic| follows(cubic, samples.iter().map(scaled)))
    })?;
    let [_, leaving, arriving, end] = fitted.points;
    Some(Cubic::new(
        first.point,
        first.point + leaving * tolerance,
        last.point + (arriving - end) * tolerance,
        last.point,
    ))
}

/// A cubic from the origin that comes within 1 of `points`. `places` is a first guess at their t, to any scale.
fn near<const D: usize>(points: &[Vector<D>], mut places: Vec<f64>, tangents: [Vector<D>; 2]) -> Option<Cubic<D>> {
    let (end, total) = (points[points.len() - 1], places[places.len() - 1]);
    places.iter_mut().for_each(|t| *t /= total);
    let directions = [tangents[0], -tangents[1]];
    let with = |[a, b]: [f64; 2]| Cubic::new(Vector::ZERO, directions[0] * a, end + directions[1] * b, end);
    let mut lengths = [end.length() / 3.0; 2];
    for round in 0..ROUNDS {
        if points.len() > 3 {
            let along = if round == 0 { 1.0 } else { ALONG };
            let change = least_squares(&with(lengths), directions, points, &places, along);
            lengths = [0, 1].map(|k| lengths[k] + change[k]);
        }
        if !lengths.iter().all(|&length| length > 0.0 && length.is_finite()) {
            return None;
        }
        let cubic = with(lengths);
        for (t, &point) in places.iter_mut().zip(points) {
            *t = nearer(&cubic, point, nearer(&cubic, point, *t));
        }
        if points.iter().zip(&places).all(|(&point, &t)| cubic.point(t).distance(point) <= GUIDE_SHARE) {
            return Some(cubic);
        }
    }
    None
}

/// The changes to the handles' lengths that bring `cubic` nearest to `points`, with distances along it weighted `along`.
fn least_squares<const D: usize>(
    cubic: &Cubic<D>,
    directions: [Vector<D>; 2],
    points: &[Vector<D>],
    places: &[f64],
    along: f64,
) -> [f64; 2] {
    let mut sums = Vector::<5>::ZERO;
    for (&point, &t) in points.iter().zip(places) {
        let heading = cubic.velocity(t).unit().unwrap_or_default();
        let dot = |a: Vector<D>, b: Vector<D>| a.dot(b) - (1.0 - along) * a.dot(heading) * b.dot(heading);
        let (a, b) = (directions[0] * (3.0 * t * (1.0 - t) * (1.0 - t)), directions[1] * (3.0 * t * t * (1.0 - t)));
        let miss = point - cubic.point(t);
        sums += Vector([dot(a, a), dot(a, b), dot(b, b), dot(a, miss), dot(b, miss)]);
    }
    let [aa, ab, bb, a_miss, b_miss] = sums.0;
    [a_miss * bb - b_miss * ab, b_miss * aa - a_miss * ab].map(|change| change / (aa * bb - ab * ab))
}

/// A step from `t` towards the place on `cubic` that is nearest to `point`.
fn nearer<const D: usize>(cubic: &Cubic<D>, point: Vector<D>, t: f64) -> f64 {
    let velocity = cubic.velocity(t);
    let step = (point - cubic.point(t)).dot(velocity) / velocity.dot(velocity);
    if step.is_finite() { (t + step).clamp(0.0, 1.0) } else { t }
}

/// Whether `cubic`, from start to end, passes within 1 of each of `points` in turn, and of the chords between them.
fn follows<const D: usize>(cubic: &Cubic<D>, points: impl Iterator<Item = Vector<D>>) -> bool {
    let (mut from, mut before) = (Vector::ZERO, 0.0);
    let mut points = points.skip(1).peekable();
    while let Some(to) = points.next() {
        let step = |&t: &f64| Some(nearer(cubic, to, t).max(before));
        let guess = if points.peek().is_some() { nearer(cubic, to, before).max(before) } else { 1.0 };
        let mut places = std::iter::successors(Some(guess), step).take(8);
        let Some(t) = places.find(|&t| cubic.point(t).distance(to) <= 1.0) else { return false };
        let parts = (32.0 * (t - before)) as usize + 2;
        let between = |part: usize| cubic.point(before + (t - before) * part as f64 / parts as f64);
        if !(1..parts).all(|part| between(part).distance_to_segment(from, to) <= 1.0 + SAG) {
            return false;
        }
        (from, before) = (to, t);
    }
    true
}
