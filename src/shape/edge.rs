//! One edge of the band that the normals of a cubic sweep.
//!
//! The edge is the parallel curve p + d·n, except where the cubic bends more tightly than d on that side. There the
//! normals cross at the centres of the bend, which are the edge instead, and beyond those they sweep a fan of their own.
//! Traced so, every place that is swept is wound round the same way. The parallel curve is sampled finely, and few
//! cubics are then proved to fit the samples.

use super::trace::{Trace, farthest};
use crate::{Cubic, Vector};

/// The share of the tolerance that goes to sampling.
const SAMPLING: f64 = 0.2;
/// The most that the tangent turns between samples, in radians.
const WIDEST_TURN: f64 = 0.2;
const DEEPEST: u32 = 40;
/// Curvature is taken this far inside the ends, where a handle of no length leaves it undefined.
const INSET: f64 = 1e-7;

/// The edge at the signed `distance` from a `cubic` that has no cusp, on the side turned from +x towards +y.
pub(super) struct Parallel {
    pub cubic: Cubic,
    pub distance: f64,
    pub tolerance: f64,
}

#[derive(Clone, Copy)]
struct Station {
    t: f64,
    tangent: Vector,
    /// The point of the parallel curve.
    far: Vector,
    /// The point of the edge: `far`, or the centre of the bend if that is nearer.
    near: Vector,
    is_tight: bool,
}

impl Parallel {
    /// The edge, from start to end. Each fan is added to `fans`, as a loop that turns from +x towards +y.
    pub fn edge(&self, mut fans: Option<&mut Vec<Vec<Cubic>>>) -> Vec<Cubic> {
        if self.cubic.is_line() {
            return vec![Cubic::line(self.station(0.0).far, self.station(1.0).far)];
        }
        let mut edge = Vec::new();
        for stretch in self.stations().chunk_by(|a, b| a.is_tight == b.is_tight).filter(|stretch| stretch.len() > 1) {
            if !stretch[0].is_tight {
                edge.extend(self.fitted(stretch, 1.0));
                continue;
            }
            // The centres are nearly always hidden inside the band, so lines will do.
            let centres: Vec<_> = stretch.windows(2).map(|pair| Cubic::line(pair[0].near, pair[1].near)).collect();
            if let Some(fans) = &mut fans {
                let fan = [self.fitted(stretch, -1.0), backwards(&centres)].concat();
                fans.push(if self.distance > 0.0 { fan } else { backwards(&fan) });
            }
            edge.extend(centres);
        }
        edge
    }

    fn station(&self, t: f64) -> Station {
        let (point, tangent) = (self.cubic.point(t), self.cubic.tangent(t).unwrap_or_default());
        let tightness = self.cubic.curvature(t.clamp(INSET, 1.0 - INSET)) * self.distance;
        let spoke = tangent.turned() * self.distance;
        Station { t, tangent, far: point + spoke, near: point + spoke / tightness.max(1.0), is_tight: tightness > 1.0 }
    }

    /// Stations so close that chords between them follow the edge, with a pair wherever a tight stretch starts or ends.
    fn stations(&self) -> Vec<Station> {
        let mut knots: Vec<_> = (1..=4).map(|quarter| f64::from(quarter) / 4.0).collect();
        knots.extend(self.cubic.speed_extrema());
        knots.sort_by(f64::total_cmp);
        let mut stations = vec![self.station(0.0)];
        knots.into_iter().for_each(|t| self.advance(self.station(t), 0, &mut stations));
        stations
    }

    fn advance(&self, to: Station, depth: u32, stations: &mut Vec<Station>) {
        let from = stations[stations.len() - 1];
        if depth < DEEPEST && from.is_tight != to.is_tight {
            let (mut before, mut after) = (from, to);
            for _ in 0..DEEPEST {
                let middle = self.station(before.t.midpoint(after.t));
                *(if middle.is_tight == from.is_tight { &mut before } else { &mut after }) = middle;
            }
            self.advance(before, depth + 4, stations);
            stations.push(after);
            return self.advance(to, depth + 4, stations);
        }
        let middle = self.station(from.t.midpoint(to.t));
        let turn = from.tangent.distance(middle.tangent) + middle.tangent.distance(to.tangent);
        // An arc that turns by θ is within θ/8 of its chord's length from it. A sixth allows for uneven bending.
        let length = from.far.distance(middle.far) + middle.far.distance(to.far);
        let stray = (length * turn / 6.0).max(middle.near.distance_to_segment(from.near, to.near));
        if depth < DEEPEST && (turn > WIDEST_TURN || stray > SAMPLING * self.tolerance) {
            self.advance(middle, depth + 1, stations);
            self.advance(to, depth + 1, stations);
        } else {
            stations.push(to);
        }
    }

    /// Cubics along the parallel curve, which runs the same `way` as the cubic (1) or against it (−1).
    fn fitted(&self, stations: &[Station], way: f64) -> Vec<Cubic> {
        let points: Vec<_> = stations.iter().map(|station| station.far).collect();
        let trace = Trace::new(&points, (1.0 - SAMPLING) * self.tolerance);
        let attempt =
            |from: usize, to: usize| trace.cubic(from, to, [from, to].map(|end| Some(stations[end].tangent * way)));
        if let Some(whole) = attempt(0, trace.last()) {
            return vec![whole];
        }
        let (mut cubics, mut from) = (Vec::new(), 0);
        while from < trace.last() {
            let chord = (from + 1, Cubic::line(points[from], points[from + 1]));
            let (to, cubic) = farthest(from, trace.last(), |to| attempt(from, to)).unwrap_or(chord);
            cubics.push(cubic);
            from = to;
        }
        cubics
    }
}

/// The same run of cubics, travelled the other way.
pub(super) fn backwards(cubics: &[Cubic]) -> Vec<Cubic> {
    cubics.iter().rev().map(Cubic::reversed).collect()
}
