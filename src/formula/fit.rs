//! Few cubics through a sampled curve, with one tangent where two meet, except at its corners.
//!
//! Each cubic takes as many samples as it can. Its ends and their tangents are fixed, which leaves the lengths a and b
//! of its two handles. Those are found by least squares, in turn with the parameter t at which the cubic is nearest to
//! each sample (Schneider, 1990). After the first round only distances across the curve count, which converges far
//! faster.
//!
//! In shares of the tolerance: the polyline is within 0.1 of the function, dropping samples that are too close moves it
//! by about 0.05, and a cubic is kept within 0.75 of each sample and 0.825 of the chords between them. The chords are
//! checked at points, so this is a close check and not a proof.

use super::sampled_curve::{CORNER_ANGLE, SAMPLING_SHARE, Sample, SampledCurve, tangent};
use crate::curve::Subpath;
use crate::{Cubic, Vector};

/// The share of the tolerance that is left for fitting.
const FITTING_SHARE: f64 = 1.0 - 2.5 * SAMPLING_SHARE;
/// How many samples a cubic is fitted to. They settle two unknowns as well as all would, and the rest only check it.
const FITTED_SAMPLES: usize = 24;
/// How near those must be, so that the samples between them are likely to pass too.
const FITTED_SHARE: f64 = 0.9;
/// The most rounds of least squares.
const ROUNDS: usize = 6;
/// How much a distance along the curve counts after the first round: just enough to keep the solution steady.
const TANGENTIAL_WEIGHT: f64 = 1e-4;

/// The cubics of `sampled`, or none if it is a single sample.
pub(super) fn subpath<const D: usize>(sampled: SampledCurve<D>, tolerance: f64) -> Option<Subpath<D>> {
    let mut sections = sampled.smooth_sections(tolerance);
    let start = sections.first()?.first()?.point;
    // A loop that closes smoothly gets one tangent for both its ends, and ends exactly at its start.
    let mut closing_tangent = None;
    if sampled.closed {
        let (first, last) = (sections.first()?, sections.last()?);
        let (leaving, arriving) = (tangent(first, 0), tangent(last, last.len() - 1));
        closing_tangent = (leaving + arriving).unit().filter(|_| leaving.distance(arriving) < CORNER_ANGLE / 4.0);
        sections.last_mut()?.last_mut()?.point = start;
    }

    let mut subpath = Subpath::starting_at(start);
    for (index, samples) in sections.iter().enumerate() {
        let last = samples.len() - 1;
        let is_outer_end = |k: usize| (index, k) == (0, 0) || (index + 1, k) == (sections.len(), last);
        let tangent = |k: usize| closing_tangent.filter(|_| is_outer_end(k)).unwrap_or_else(|| tangent(samples, k));
        let line = Cubic::line(samples[0].point, samples[last].point);
        // Only a section that is straight far within the tolerance becomes a line: a gentle curve stays a curve.
        if samples.iter().all(|sample| sample.point.distance_to_segment(line.start(), line.end()) <= 1e-3 * tolerance) {
            subpath.push(line);
            continue;
        }
        let mut from = 0;
        while from < last {
            let fit = |to: usize, is_checked: bool| {
                fit_cubic(&samples[from..=to], [tangent(from), tangent(to)], FITTING_SHARE * tolerance, is_checked)
            };
            // Checking every sample is most of the work, and seldom fails. So the search is first made without.
            let likely = longest_fit(from, last, |to| fit(to, false)).0;
            let checked = fit(likely, true).map(|cubic| (likely, Some(cubic)));
            let (to, cubic) = checked.unwrap_or_else(|| longest_fit(from, last, |to| fit(to, true)));
            subpath.push(cubic.unwrap_or(Cubic::line(samples[from].point, samples[to].point)));
            from = to;
        }
    }
    subpath.closed = sampled.closed;
    Some(subpath)
}

/// About the farthest end, up to `last`, that `fit` can reach from `from`. It is the next sample if there is none.
fn longest_fit<T>(from: usize, last: usize, fit: impl Fn(usize) -> Option<T>) -> (usize, Option<T>) {
    let (mut good, mut best, mut bad) = (from, None, last + 1);
    loop {
        // Until a fit fails, the length is multiplied by four. Then the search bisects, to a thirty-second of it.
        let has_failed = bad <= last;
        let near_enough = 1 + if has_failed { (good - from) / 32 } else { 0 };
        if bad - good <= near_enough {
            break;
        }
        let to = if has_failed { good.midpoint(bad) } else { (from + 4 * (good - from).max(2)).min(last) };
        match fit(to) {
            Some(fitted) => (good, best) = (to, Some(fitted)),
            None => bad = to,
        }
    }
    (good.max(from + 1), best)
}

/// A cubic within `tolerance` of `samples`, with the unit `tangents` at its ends. Unless it `is_checked`, it is known
/// to be so only for some of them.
fn fit_cubic<const D: usize>(
    samples: &[Sample<D>],
    tangents: [Vector<D>; 2],
    tolerance: f64,
    is_checked: bool,
) -> Option<Cubic<D>> {
    // Work near the origin, in units of the tolerance.
    let (first, last) = (samples[0], samples[samples.len() - 1]);
    let scaled = |sample: &Sample<D>| (sample.point - first.point) / tolerance;
    let stride = samples.len().div_ceil(FITTED_SAMPLES);
    let subset: Vec<_> = samples[..samples.len() - 1].iter().step_by(stride).chain([&last]).collect();
    let points: Vec<_> = subset.iter().copied().map(scaled).collect();

    // Starting from the function's own parameter finds a polynomial exactly. Length does better where speed varies.
    let own_parameters = subset.iter().map(|sample| sample.t - first.t).collect();
    let mut lengths = vec![0.0];
    points.windows(2).enumerate().for_each(|(k, pair)| lengths.push(lengths[k] + pair[0].distance(pair[1])));
    let fitted = [own_parameters, lengths].into_iter().find_map(|parameters| {
        fit_handles(&points, parameters, tangents)
            .filter(|cubic| !is_checked || follows(cubic, samples.iter().map(scaled)))
    })?;
    let [_, leaving, arriving, end] = fitted.points;
    Some(Cubic::new(
        first.point,
        first.point + leaving * tolerance,
        last.point + (arriving - end) * tolerance,
        last.point,
    ))
}

/// A cubic from the origin that comes within 1 of `points`. `parameters` is a first guess at their t, to any scale.
fn fit_handles<const D: usize>(
    points: &[Vector<D>],
    mut parameters: Vec<f64>,
    tangents: [Vector<D>; 2],
) -> Option<Cubic<D>> {
    let (end, total) = (points[points.len() - 1], parameters[parameters.len() - 1]);
    parameters.iter_mut().for_each(|t| *t /= total);
    let directions = [tangents[0], -tangents[1]];
    let with_handles = |[a, b]: [f64; 2]| Cubic::new(Vector::ZERO, directions[0] * a, end + directions[1] * b, end);
    let mut lengths = [end.length() / 3.0; 2];
    for round in 0..ROUNDS {
        // Two unknowns need two points between the ends. With fewer, each handle stays a third of the chord.
        if points.len() > 3 {
            let tangential_weight = if round == 0 { 1.0 } else { TANGENTIAL_WEIGHT };
            let change = least_squares(&with_handles(lengths), directions, points, &parameters, tangential_weight);
            lengths = [0, 1].map(|k| lengths[k] + change[k]);
        }
        // A negative length would turn the tangent round.
        if !lengths.iter().all(|&length| length > 0.0 && length.is_finite()) {
            return None;
        }
        let cubic = with_handles(lengths);
        for (t, &point) in parameters.iter_mut().zip(points) {
            *t = step_nearer(&cubic, point, step_nearer(&cubic, point, *t));
        }
        if points.iter().zip(&parameters).all(|(&point, &t)| cubic.point(t).distance(point) <= FITTED_SHARE) {
            return Some(cubic);
        }
    }
    None
}

/// The changes to the handles' lengths that bring `cubic` nearest to `points`.
///
/// A distance along the curve counts for `tangential_weight` of one across it.
fn least_squares<const D: usize>(
    cubic: &Cubic<D>,
    directions: [Vector<D>; 2],
    points: &[Vector<D>],
    parameters: &[f64],
    tangential_weight: f64,
) -> [f64; 2] {
    // The five sums of the 2 × 2 normal equations. `a` and `b` are how far a point moves for each unit of a handle.
    let mut sums = Vector::<5>::ZERO;
    for (&point, &t) in points.iter().zip(parameters) {
        let tangent = cubic.velocity(t).unit().unwrap_or_default();
        let dot = |a: Vector<D>, b: Vector<D>| a.dot(b) - (1.0 - tangential_weight) * a.dot(tangent) * b.dot(tangent);
        let (a, b) = (directions[0] * (3.0 * t * (1.0 - t) * (1.0 - t)), directions[1] * (3.0 * t * t * (1.0 - t)));
        let residual = point - cubic.point(t);
        sums += Vector([dot(a, a), dot(a, b), dot(b, b), dot(a, residual), dot(b, residual)]);
    }
    // Cramer's rule.
    let [aa, ab, bb, a_residual, b_residual] = sums.0;
    [a_residual * bb - b_residual * ab, b_residual * aa - a_residual * ab].map(|change| change / (aa * bb - ab * ab))
}

/// A step from `t` towards the point of `cubic` that is nearest to `point`.
fn step_nearer<const D: usize>(cubic: &Cubic<D>, point: Vector<D>, t: f64) -> f64 {
    let velocity = cubic.velocity(t);
    let step = (point - cubic.point(t)).dot(velocity) / velocity.dot(velocity);
    if step.is_finite() { (t + step).clamp(0.0, 1.0) } else { t }
}

/// Whether `cubic`, from start to end, passes within 1 of each of `points` in turn, and of the chords between them.
fn follows<const D: usize>(cubic: &Cubic<D>, points: impl Iterator<Item = Vector<D>>) -> bool {
    let (mut from, mut before) = (Vector::ZERO, 0.0);
    let mut points = points.skip(1).peekable();
    while let Some(to) = points.next() {
        // Find a t near this sample. It may never fall, or a cubic that doubles back could pass.
        let step = |&t: &f64| Some(step_nearer(cubic, to, t).max(before));
        let guess = if points.peek().is_some() { step_nearer(cubic, to, before).max(before) } else { 1.0 };
        let mut parameters = std::iter::successors(Some(guess), step).take(8);
        let Some(t) = parameters.find(|&t| cubic.point(t).distance(to) <= 1.0) else { return false };
        // Then check that the cubic does not swing out on its way there.
        let parts = (32.0 * (t - before)) as usize + 2;
        let between = |part: usize| cubic.point(before + (t - before) * part as f64 / parts as f64);
        if !(1..parts).all(|part| between(part).distance_to_segment(from, to) <= 1.0 + SAMPLING_SHARE) {
            return false;
        }
        (from, before) = (to, t);
    }
    true
}
