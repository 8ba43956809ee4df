//! One edge of the band that the normals of a cubic sweep.
//!
//! For a cubic p(t) with unit normal n and signed curvature κ, the parallel curve at the distance d is p + d·n. Its
//! velocity is (1 − κ·d)·p′, so it runs backwards where κ·d > 1. Call the cubic *tight* there: it bends with a radius
//! under |d| on that side.
//!
//! Where the cubic is tight, the normals cross at the centres of curvature p + n/κ, the *evolute*, and that is the edge
//! instead. What they sweep beyond it, up to the parallel curve, gets a loop of its own. So every place that is swept
//! is wound round the same way, and none cancels out.
//!
//! A gentle cubic has its parallel from `direct_parallel`. That of any other is sampled to an estimated 0.2 of the
//! tolerance. Few cubics are then proved to be within the other 0.8 of the samples' polyline.

use super::direct_parallel::direct_parallel;
use super::fit::{PolylineFitter, longest_fit};
use crate::sort::IndirectSort;
use crate::{Cubic, Vector};

/// The share of the tolerance that goes to sampling.
const SAMPLING_SHARE: f64 = 0.2;
/// The most that the tangent turns between samples, in radians.
const WIDEST_TURN: f64 = 0.2;
/// How often an interval of t may be halved.
const MAX_DEPTH: u32 = 40;
/// Curvature is taken this far inside the ends, where a handle of no length leaves it undefined.
const INSET: f64 = 1e-7;

/// The edge at the signed `distance` from a `cubic` that has no cusp, on the side turned from +x towards +y.
pub(super) struct ParallelCurve {
    pub cubic: Cubic,
    pub distance: f64,
    pub tolerance: f64,
}

/// The edge at one t of the cubic.
#[derive(Clone, Copy)]
struct EdgeSample {
    t: f64,
    tangent: Vector,
    /// The point of the parallel curve.
    on_parallel: Vector,
    /// The point of the edge: `on_parallel`, or the centre of curvature if that is nearer.
    on_edge: Vector,
    is_tight: bool,
}

impl ParallelCurve {
    /// The edge, from start to end. What is swept beyond the evolute is added to `evolute_loops`, as loops that turn
    /// from +x towards +y.
    pub fn edge(&self, mut evolute_loops: Option<&mut Vec<Vec<Cubic>>>) -> Vec<Cubic> {
        if let Some(cubics) = self.without_search() {
            return cubics;
        }
        let mut edge = Vec::new();
        for section in self.samples().chunk_by(|a, b| a.is_tight == b.is_tight).filter(|section| section.len() > 1) {
            if !section[0].is_tight {
                edge.extend(self.fitted(section, 1.0));
                continue;
            }
            // The evolute is nearly always hidden inside the band, so lines will do.
            let evolute: Vec<_> =
                section.windows(2).map(|pair| Cubic::line(pair[0].on_edge, pair[1].on_edge)).collect();
            if let Some(evolute_loops) = &mut evolute_loops {
                let swept = [self.fitted(section, -1.0), reversed(&evolute)].concat();
                evolute_loops.push(if self.distance > 0.0 { swept } else { reversed(&swept) });
            }
            edge.extend(evolute);
        }
        edge
    }

    /// The parallel curve itself, with the parts that run backwards.
    pub fn whole(&self) -> Vec<Cubic> {
        if let Some(cubics) = self.without_search() {
            return cubics;
        }
        let samples = self.samples();
        let sections = samples.chunk_by(|a, b| a.is_tight == b.is_tight).filter(|section| section.len() > 1);
        sections.flat_map(|section| self.fitted(section, if section[0].is_tight { -1.0 } else { 1.0 })).collect()
    }

    /// The parallel curve of a line, or of a cubic that is gentle as a whole or in halves.
    fn without_search(&self) -> Option<Vec<Cubic>> {
        if self.cubic.is_line() {
            return Some(vec![Cubic::line(self.sample_at(0.0).on_parallel, self.sample_at(1.0).on_parallel)]);
        }
        let direct = |cubic: Cubic| direct_parallel(&cubic, self.distance, self.tolerance);
        let in_halves = || <[_; 2]>::from(self.cubic.split(0.5)).into_iter().map(direct).collect();
        direct(self.cubic).map(|whole| vec![whole]).or_else(in_halves)
    }

    fn sample_at(&self, t: f64) -> EdgeSample {
        let (point, tangent) = (self.cubic.point(t), self.cubic.tangent(t).unwrap_or_default());
        let tightness = self.cubic.curvature(t.clamp(INSET, 1.0 - INSET)) * self.distance;
        let radial = tangent.turned() * self.distance;
        EdgeSample {
            t,
            tangent,
            on_parallel: point + radial,
            on_edge: point + radial / tightness.max(1.0),
            is_tight: tightness > 1.0,
        }
    }

    /// Samples so close that chords between them follow the edge, with a pair wherever a tight section starts or ends.
    fn samples(&self) -> Vec<EdgeSample> {
        // Curvature peaks near where the speed is least. A sample there keeps a short tight section from being missed.
        let mut seeds: Vec<_> = (1..=4).map(|quarter| f64::from(quarter) / 4.0).collect();
        seeds.extend(self.cubic.speed_extrema());
        seeds.sort_indirectly_by(f64::total_cmp);
        let mut samples = vec![self.sample_at(0.0)];
        seeds.into_iter().for_each(|t| self.sample_up_to(self.sample_at(t), 0, &mut samples));
        samples
    }

    /// Appends `to`, after whatever samples are needed between the last one and it.
    fn sample_up_to(&self, to: EdgeSample, depth: u32, samples: &mut Vec<EdgeSample>) {
        let from = samples[samples.len() - 1];
        // The parallel curve has a cusp where tightness changes. Bisect for it, and put a sample on each side.
        if depth < MAX_DEPTH && from.is_tight != to.is_tight {
            let (mut before, mut after) = (from, to);
            for _ in 0..MAX_DEPTH {
                let middle = self.sample_at(before.t.midpoint(after.t));
                *(if middle.is_tight == from.is_tight { &mut before } else { &mut after }) = middle;
            }
            // Four levels at once, so that curvature which wavers about 1/d cannot nest these searches deeply.
            self.sample_up_to(before, depth + 4, samples);
            samples.push(after);
            return self.sample_up_to(to, depth + 4, samples);
        }
        let middle = self.sample_at(from.t.midpoint(to.t));
        let turn = from.tangent.distance(middle.tangent) + middle.tangent.distance(to.tangent);
        // An arc that turns by θ is within θ/8 of its chord's length from it. A sixth allows for uneven bending.
        let length = from.on_parallel.distance(middle.on_parallel) + middle.on_parallel.distance(to.on_parallel);
        let deviation = (length * turn / 6.0).max(middle.on_edge.distance_to_segment(from.on_edge, to.on_edge));
        if depth < MAX_DEPTH && (turn > WIDEST_TURN || deviation > SAMPLING_SHARE * self.tolerance) {
            self.sample_up_to(middle, depth + 1, samples);
            self.sample_up_to(to, depth + 1, samples);
        } else {
            samples.push(to);
        }
    }

    /// Cubics along the parallel curve, which runs with the cubic if `sign` is 1, and against it if −1.
    fn fitted(&self, samples: &[EdgeSample], sign: f64) -> Vec<Cubic> {
        let points: Vec<_> = samples.iter().map(|sample| sample.on_parallel).collect();
        let fitter = PolylineFitter::smooth(&points, (1.0 - SAMPLING_SHARE) * self.tolerance);
        let attempt =
            |from: usize, to: usize| fitter.cubic(from, to, [from, to].map(|end| Some(samples[end].tangent * sign)));
        // One cubic often does, which spares the search.
        if let Some(whole) = attempt(0, fitter.last()) {
            return vec![whole];
        }
        let (mut cubics, mut from) = (Vec::new(), 0);
        while from < fitter.last() {
            let chord = (from + 1, Cubic::line(points[from], points[from + 1]));
            let (to, cubic) = longest_fit(from, fitter.last(), |to| attempt(from, to)).unwrap_or(chord);
            cubics.push(cubic);
            from = to;
        }
        cubics
    }
}

/// The same cubics, travelled the other way.
pub(super) fn reversed(cubics: &[Cubic]) -> Vec<Cubic> {
    cubics.iter().rev().map(Cubic::reversed).collect()
}
