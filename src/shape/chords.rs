//! Closed curves as chords that coincide wherever the curves do.
//!
//! Two copies of one edge that are cut or rounded differently would flatten to different chords, with slivers between
//! them. So vertices within reach of each other become one, and a chord is led through every vertex within its reach.

use crate::curve::{Bounds, Subpath, Tolerance};
use crate::flatten::Flattener;
use crate::measure::Tree;
use crate::{Cubic, Vector};

/// In grains. It is more than 1, since a point of a curve may be a whole grain from the curve's own chord.
const REACH: f64 = 1.1;

pub(super) struct Chord {
    /// The index of the segment that it stands for, and the parameters on that at its ends.
    pub source: usize,
    pub range: [f64; 2],
    /// The indices of its ends among the points.
    pub ends: [usize; 2],
}

pub(super) struct Chords {
    pub sources: Vec<Cubic>,
    pub chords: Vec<Chord>,
    pub origin: Vector,
    pub grain: f64,
    /// The start of each chord, in grains from the origin.
    pub points: Vec<Vector>,
    /// The index of a chord and of a point that it goes by, in order along the chords.
    detours: Vec<(usize, usize)>,
}

impl Chords {
    /// Flattens closed subpaths to within `grain`.
    pub fn new<'a>(loops: impl Iterator<Item = &'a Subpath>, origin: Vector, grain: f64) -> Self {
        let flattener = Flattener::new(Tolerance::uniform(1.0));
        let mut all =
            Self { sources: Vec::new(), chords: Vec::new(), origin, grain, points: Vec::new(), detours: Vec::new() };
        for subpath in loops {
            let first = all.points.len();
            for cubic in subpath.segments() {
                let (local, mut from) = (cubic.map(|point| (point - origin) / grain), 0.0);
                let mut cuts = if cubic.is_line() { Vec::new() } else { flattener.cuts(&local) };
                cuts.pop();
                for to in cuts.into_iter().chain([1.0]) {
                    let index = all.points.len();
                    all.chords.push(Chord { source: all.sources.len(), range: [from, to], ends: [index, index + 1] });
                    all.points.push(local.point(from));
                    from = to;
                }
                all.sources.push(cubic);
            }
            if let Some(last) = all.chords.last_mut() {
                last.ends[1] = first;
            }
        }
        all.gather();
        all
    }

    /// Merges the points that are within reach of an earlier one, and notes the chords that the rest are near.
    fn gather(&mut self) {
        let Self { chords, points, detours, .. } = self;
        let tree =
            Tree::new(chords.iter().map(|chord| Cubic::line(points[chord.ends[0]], points[chord.ends[1]])).collect());
        let mut leaders: Vec<usize> = Vec::with_capacity(points.len());
        for (index, &point) in points.iter().enumerate() {
            let around = Bounds::at(point).inflated(REACH);
            let near = tree.select(|bounds| bounds.meets(around));
            let leads = |&&other: &&usize| leaders.get(other) == Some(&other) && points[other].distance(point) <= REACH;
            let leader = near.iter().find(leads).copied();
            leaders.push(leader.unwrap_or(index));
            let passes = |&chord: &usize| {
                point.distance_to_segment(tree.cubics[chord].start(), tree.cubics[chord].end()) <= REACH
            };
            if leader.is_none() {
                let others = near.into_iter().filter(|&chord| !chords[chord].ends.contains(&index));
                detours.extend(others.filter(passes).map(|chord| (chord, index)));
            }
        }
        chords.iter_mut().for_each(|chord| chord.ends = chord.ends.map(|end| leaders[end]));
        let along = |&(chord, point): &(usize, usize)| {
            let [from, to] = chords[chord].ends.map(|end| points[end]);
            (points[point] - from).dot(to - from) / (to - from).dot(to - from)
        };
        detours.retain(|detour| along(detour) > 0.0 && along(detour) < 1.0);
        detours.sort_by(|a, b| a.0.cmp(&b.0).then(along(a).total_cmp(&along(b))));
    }

    /// The straight edges that the chords become, each with the index of its chord.
    pub fn edges(&self) -> impl Iterator<Item = (usize, [Vector; 2])> {
        let mut detours = &self.detours[..];
        self.chords.iter().enumerate().flat_map(move |(index, chord)| {
            let own;
            (own, detours) = detours.split_at(detours.iter().take_while(|detour| detour.0 == index).count());
            let stops = own.iter().map(|detour| detour.1).chain([chord.ends[1]]).map(|stop| self.points[stop]);
            stops.scan(self.points[chord.ends[0]], move |from, to| Some((index, [std::mem::replace(from, to), to])))
        })
    }

    /// The parameter on its source of the place along `chord` that is nearest to `point`.
    pub fn parameter(&self, chord: &Chord, point: Vector) -> f64 {
        let [from, to] = chord.range;
        from + (to - from) * self.sources[chord.source].part(from, to).nearest(point).0
    }
}
