//! Fitting a cubic to a part of a polyline, and the proof that it fits.
//!
//! `least_squares` proposes a cubic from a few evenly spaced samples. Each vertex is then paired with a parameter of
//! the cubic. If the ends of a chord are within the tolerance of their partners, and the hull of the cubic between
//! those is within the tolerance of the chord, then each of the two is within the tolerance of the other. So a poor
//! proposal costs segments, never accuracy.

use super::least_squares::{self, EndTangents};
use crate::{Cubic, Vector};

/// The most points that a fit is made to, with noise and without. The proof then looks at all.
const MOST_SAMPLES: usize = 40;
const MOST_SMOOTH_SAMPLES: usize = 16;

/// A polyline, and how near to it a line or a cubic must stay.
pub(super) struct PolylineFitter<'a, const D: usize> {
    pub points: &'a [Vector<D>],
    pub tolerance: f64,
    /// The length from the first point to each.
    reached: Vec<f64>,
    most_samples: usize,
}

impl<'a, const D: usize> PolylineFitter<'a, D> {
    /// There are two `points` or more.
    pub fn new(points: &'a [Vector<D>], tolerance: f64) -> Self {
        let mut reached = vec![0.0];
        points.windows(2).for_each(|chord| reached.push(reached[reached.len() - 1] + chord[0].distance(chord[1])));
        Self { points, tolerance, reached, most_samples: MOST_SAMPLES }
    }

    /// The same, for `points` that lie on a smooth curve.
    pub fn smooth(points: &'a [Vector<D>], tolerance: f64) -> Self {
        Self { most_samples: MOST_SMOOTH_SAMPLES, ..Self::new(points, tolerance) }
    }

    /// The index of the last vertex.
    pub fn last(&self) -> usize {
        self.points.len() - 1
    }

    /// The point `s` along the polyline, which lies between the vertices `from` and `to`.
    fn at(&self, s: f64, from: usize, to: usize) -> Vector<D> {
        let next = from + 1 + self.reached[from + 1..to].partition_point(|&reached| reached < s);
        let (low, high) = (self.reached[next - 1], self.reached[next]);
        self.points[next - 1].lerp(self.points[next], if high > low { (s - low) / (high - low) } else { 0.0 })
    }

    /// The direction of the polyline at the vertex `index`, with noise smaller than the tolerance smoothed away.
    pub fn direction(&self, index: usize) -> Option<Vector<D>> {
        let s = self.reached[index];
        let at = |offset: f64| self.at(s + offset, 0, self.last());
        let room = s.min(self.reached[self.last()] - s);
        let is_straight = |half_width: f64| {
            let (from, to) = (at(-half_width), at(half_width));
            [-0.5, 0.0, 0.5]
                .iter()
                .all(|share| at(share * half_width).distance_to_segment(from, to) <= 2.0 * self.tolerance)
        };
        // The widest window that is still nearly straight averages out the most noise.
        let mut half_width = room.min(2.0 * self.tolerance);
        while half_width > 0.0 && 2.0 * half_width <= room && is_straight(2.0 * half_width) {
            half_width *= 2.0;
        }
        // The slope at 0 of the odd cubic that best fits the differences: the weights are k·Σk⁶ − k³·Σk⁴, to 8.
        let weighted = (1..=8)
            .map(f64::from)
            .map(|k| (at(half_width * k / 8.0) - at(-half_width * k / 8.0)) * (k * 446_964.0 - k * k * k * 8772.0));
        weighted.fold(Vector::ZERO, |sum, term| sum + term).unit()
    }

    /// The line from the vertex `from` to the vertex `to`, if it is within the tolerance.
    pub fn line(&self, from: usize, to: usize) -> Option<Cubic<D>> {
        let (start, end) = (self.points[from], self.points[to]);
        let is_near = |point: &Vector<D>| point.distance_to_segment(start, end) <= self.tolerance;
        self.points[from + 1..to].iter().all(is_near).then(|| Cubic::line(start, end))
    }

    /// A cubic from the vertex `from` to the vertex `to` that is within the tolerance, if one is found.
    pub fn cubic(&self, from: usize, to: usize, ends: EndTangents<D>) -> Option<Cubic<D>> {
        let (start, length) = (self.points[from], self.reached[to] - self.reached[from]);
        let steps = (3 * (to - from) + 3).min(self.most_samples);
        // Work from the origin, in units of the length.
        let local = |point: Vector<D>| (point - start) / length;
        let sample = |step: usize| match step {
            _ if step == steps => self.points[to],
            _ => self.at(self.reached[from] + length * step as f64 / steps as f64, from, to),
        };
        let samples: Vec<_> = (0..=steps).map(sample).map(local).collect();
        let tolerance = Some(self.tolerance / length).filter(|tolerance| tolerance.is_finite())?;
        let (cubic, parameters) = least_squares::fit(&samples, ends, tolerance)?;

        // The proof, chord by chord.
        let (mut t_before, mut point_before) = (0.0, Vector::ZERO);
        for index in from + 1..=to {
            let (point, share) = (local(self.points[index]), (self.reached[index] - self.reached[from]) / length);
            // The parameters of the two samples beside the vertex give a guess at its own.
            let in_steps = share * steps as f64;
            let step = (in_steps as usize).min(steps - 1);
            let guess = parameters[step] + (parameters[step + 1] - parameters[step]) * (in_steps - step as f64);
            let t = if index == to { 1.0 } else { cubic.refine_nearest(guess, point) };
            let is_near = cubic.point(t).distance(point) <= tolerance
                && is_near_chord(&cubic.part(t_before, t), point_before, point, tolerance, 2);
            if !is_near {
                return None;
            }
            (t_before, point_before) = (t, point);
        }
        Some(Cubic::new(start, start + cubic.points[1] * length, start + cubic.points[2] * length, self.points[to]))
    }
}

/// Whether all of `piece` is within `tolerance` of a chord. Halving it tightens the hull.
fn is_near_chord<const D: usize>(piece: &Cubic<D>, from: Vector<D>, to: Vector<D>, tolerance: f64, depth: u32) -> bool {
    piece.points.iter().all(|point| point.distance_to_segment(from, to) <= tolerance)
        || depth > 0
            && <[_; 2]>::from(piece.split(0.5)).iter().all(|half| is_near_chord(half, from, to, tolerance, depth - 1))
}

/// The farthest vertex after `from`, up to `last`, that `attempt` reaches, and what it made.
///
/// The stride doubles and is then bisected, so the work is in proportion to the answer, times its logarithm.
pub(super) fn longest_fit<T>(from: usize, last: usize, attempt: impl Fn(usize) -> Option<T>) -> Option<(usize, T)> {
    let (mut best, mut failed, mut misses, mut stride) = (None, last + 1, 0, 2);
    // One miss is forgiven, since noise can spoil a short fit and not a longer one.
    while misses < 2 {
        let to = (from + stride).min(last);
        match attempt(to) {
            Some(made) => (best, failed, misses) = (Some((to, made)), last + 1, 0),
            None => (failed, misses) = (failed.min(to), misses + 1),
        }
        if to == last {
            break;
        }
        stride *= 2;
    }
    let mut reached = best.as_ref().map_or(from, |best| best.0);
    // To within a sixty-fourth of the length: the last few vertices are not worth their attempts.
    while failed - reached > 1 + (reached - from) / 64 {
        let to = reached.midpoint(failed);
        match attempt(to) {
            Some(made) => (best, reached) = (Some((to, made)), to),
            None => failed = to,
        }
    }
    best
}
