//! A dense polyline that follows a curve, and the corners and tangents that it shows.

use crate::Vector;

/// The share of the tolerance by which the polyline may stray from its curve.
pub(super) const SAMPLING_SHARE: f64 = 0.1;
/// The share of the tolerance to which a corner is found.
pub(super) const CORNER_PRECISION: f64 = 1e-6;
/// Sampling leaves no turn of this many radians at a sample, except at a corner.
pub(super) const CORNER_ANGLE: f64 = 0.1;
/// Samples closer together than this share of the tolerance tell nothing new, and their directions are noise.
const MIN_SPACING: f64 = 0.05;

/// A point of the curve, and its rising parameter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample<const D: usize> {
    pub t: f64,
    pub point: Vector<D>,
}

/// One unbroken part of a curve. If it is closed, its last sample is back at its first.
pub(super) struct SampledCurve<const D: usize> {
    pub samples: Vec<Sample<D>>,
    pub closed: bool,
}

impl<const D: usize> SampledCurve<D> {
    /// The sections from corner to corner, without samples that are too close. Each has at least two.
    pub fn smooth_sections(&self, tolerance: f64) -> Vec<Vec<Sample<D>>> {
        let samples = &self.samples;
        let is_too_close = |a: &Sample<D>, b: &Sample<D>| a.point.distance(b.point) <= MIN_SPACING * tolerance;
        let Some(last) = samples.len().checked_sub(1).filter(|&last| last > 0) else { return Vec::new() };
        let chord = |k: usize| samples[k + 1].point - samples[k].point;
        let mut travelled = vec![0.0];
        (0..last).for_each(|k| travelled.push(travelled[k] + chord(k).length()));

        // Each corner is an index and a turn. Of several close together only the sharpest counts, and an end outranks
        // them all.
        let mut corners = vec![(0, f64::INFINITY)];
        let turns = (1..last).map(|k| (k, turn(chord(k - 1), chord(k))));
        for (k, turn) in turns.filter(|&(_, turn)| turn > 1.5 * CORNER_ANGLE).chain([(last, f64::MAX)]) {
            match corners.last_mut() {
                Some((index, sharpest)) if travelled[k] - travelled[*index] <= MIN_SPACING * tolerance => {
                    if turn > *sharpest {
                        (*index, *sharpest) = (k, turn);
                    }
                }
                _ => corners.push((k, turn)),
            }
        }
        // A curve shorter than the least spacing has lost its end to its start.
        if corners.len() == 1 {
            corners.push((last, 0.0));
        }

        let section = |(from, to): (usize, usize)| {
            let mut kept = samples[from..to].to_vec();
            kept.dedup_by(|sample, before| is_too_close(sample, before));
            // The corner at the end must stay, so the samples just before it give way.
            kept.truncate(kept.iter().rposition(|sample| !is_too_close(sample, &samples[to])).unwrap_or(0) + 1);
            kept.push(samples[to]);
            kept
        };
        corners.windows(2).map(|pair| section((pair[0].0, pair[1].0))).collect()
    }
}

/// Nearly the angle between two chords. Stopping dead counts as a reversal.
pub(super) fn turn<const D: usize>(before: Vector<D>, after: Vector<D>) -> f64 {
    match (before.unit(), after.unit()) {
        (Some(before), Some(after)) => before.distance(after),
        (None, None) => 0.0,
        _ => 2.0,
    }
}

/// The unit tangent at sample `k` of a smooth section: that of the cubic through the four samples nearest to it.
pub(super) fn tangent<const D: usize>(samples: &[Sample<D>], k: usize) -> Vector<D> {
    let first = k.saturating_sub(1).min(samples.len().saturating_sub(4));
    let others = || (first..samples.len().min(first + 4)).filter(|&other| other != k).map(|other| samples[other]);
    let Sample { t, point } = samples[k];
    // The derivative of Lagrange's polynomial at its own knot `t`, from differences of points.
    let velocity = others().fold(Vector::ZERO, |sum, one| {
        let weight: f64 =
            others().filter(|other| other.t != one.t).map(|other| (t - other.t) / (one.t - other.t)).product();
        sum + (one.point - point) * (weight / (one.t - t))
    });
    // Where the speed is zero or infinite that estimate is poor, and the chord is better.
    let chord = samples[(k + 1).min(samples.len() - 1)].point - samples[k.saturating_sub(1)].point;
    let chord = chord.unit().unwrap_or_default();
    velocity.unit().filter(|tangent| tangent.distance(chord) < CORNER_ANGLE).unwrap_or(chord)
}
