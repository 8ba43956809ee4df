//! A dense polyline that follows a curve, and the corners and tangents that it shows.

use crate::Vector;

/// The share of the tolerance by which a strand may stray from its curve.
pub(super) const SAG: f64 = 0.1;
/// The share of the tolerance to which a corner is found.
pub(super) const TINY: f64 = 1e-6;
/// Tracing leaves no turn of this many radians at a sample, except at a corner.
pub(super) const CORNER: f64 = 0.1;
/// Samples closer together than this share of the tolerance tell nothing new, and their directions are noise.
const CROWDED: f64 = 0.05;

/// A point of the curve, and its rising parameter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample<const D: usize> {
    pub t: f64,
    pub point: Vector<D>,
}

/// One unbroken part of a curve. If it is closed, its last sample is back at its first.
pub(super) struct Strand<const D: usize> {
    pub samples: Vec<Sample<D>>,
    pub closed: bool,
}

impl<const D: usize> Strand<D> {
    /// The stretches from corner to corner, without crowded samples. Each has at least two.
    pub fn smooth_stretches(&self, tolerance: f64) -> Vec<Vec<Sample<D>>> {
        let samples = &self.samples;
        let is_crowded = |a: &Sample<D>, b: &Sample<D>| a.point.distance(b.point) <= CROWDED * tolerance;
        let Some(last) = samples.len().checked_sub(1).filter(|&last| last > 0) else { return Vec::new() };
        let chord = |k: usize| samples[k + 1].point - samples[k].point;
        let mut travelled = vec![0.0];
        (0..last).for_each(|k| travelled.push(travelled[k] + chord(k).length()));

        // Of a crowd of corners only the sharpest counts, and an end outranks them all.
        let mut corners = vec![(0, f64::INFINITY)];
        let turns = (1..last).map(|k| (k, turn(chord(k - 1), chord(k))));
        for (k, turn) in turns.filter(|&(_, turn)| turn > 1.5 * CORNER).chain([(last, f64::MAX)]) {
            match corners.last_mut() {
                Some(before) if travelled[k] - travelled[before.0] <= CROWDED * tolerance => {
                    *before = if turn > before.1 { (k, turn) } else { *before };
                }
                _ => corners.push((k, turn)),
            }
        }
        if corners.len() == 1 {
            corners.push((last, 0.0));
        }

        let stretch = |(from, to): (usize, usize)| {
            let mut kept = samples[from..to].to_vec();
            kept.dedup_by(|sample, before| is_crowded(sample, before));
            kept.truncate(kept.iter().rposition(|sample| !is_crowded(sample, &samples[to])).unwrap_or(0) + 1);
            kept.push(samples[to]);
            kept
        };
        corners.windows(2).map(|pair| stretch((pair[0].0, pair[1].0))).collect()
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

/// The unit tangent at sample `k` of a smooth stretch: that of the cubic through the four samples nearest to it.
pub(super) fn tangent<const D: usize>(samples: &[Sample<D>], k: usize) -> Vector<D> {
    let first = k.saturating_sub(1).min(samples.len().saturating_sub(4));
    let others = || (first..samples.len().min(first + 4)).filter(|&other| other != k).map(|other| samples[other]);
    let Sample { t, point } = samples[k];
    let velocity = others().fold(Vector::ZERO, |sum, one| {
        let weight: f64 =
            others().filter(|other| other.t != one.t).map(|other| (t - other.t) / (one.t - other.t)).product();
        sum + (one.point - point) * (weight / (one.t - t))
    });
    // Where the speed is zero or infinite that estimate is poor, and the chord is better.
    let chord = samples[(k + 1).min(samples.len() - 1)].point - samples[k.saturating_sub(1)].point;
    let chord = chord.unit().unwrap_or_default();
    velocity.unit().filter(|tangent| tangent.distance(chord) < CORNER).unwrap_or(chord)
}
