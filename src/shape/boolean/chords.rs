//! Closed curves as chords that coincide wherever the curves do.
//!
//! Two copies of one edge that are cut or rounded differently would flatten to different chords, with slivers between
//! them. So the chords are *snapped*: vertices within the snapping distance of each other become one, and a chord is
//! led through every vertex that is within that distance of it. Both copies then pass through the same vertices.
//!
//! Points are measured from an origin, in units of the resolution, which is how far a chord may be from its curve.

use crate::curve::{Bounds, Subpath, Tolerance};
use crate::flatten::Flattener;
use crate::measure::BoundsTree;
use crate::{Cubic, Vector};

/// It is more than 1, since a point of a curve may be a whole unit from the curve's own chord.
const SNAP_DISTANCE: f64 = 1.1;

/// A straight stand-in for a part of a segment.
pub(super) struct Chord {
    /// The index of the segment that it stands for, and the parameters on that at its ends.
    pub source: usize,
    pub range: [f64; 2],
    /// The indices of its ends among the points.
    pub ends: [usize; 2],
}

pub(super) struct Chords {
    /// The segments, in their own coordinates.
    pub sources: Vec<Cubic>,
    pub chords: Vec<Chord>,
    pub origin: Vector,
    pub resolution: f64,
    /// The start of each chord, in units of the resolution from the origin. It has the index of its chord.
    pub points: Vec<Vector>,
    /// In order of chord, and then along each.
    detours: Vec<Detour>,
}

/// The index of a chord, and of a point that it is led through.
struct Detour {
    chord: usize,
    point: usize,
}

impl Chords {
    /// Flattens closed subpaths to within `resolution`.
    pub fn new<'a>(loops: impl Iterator<Item = &'a Subpath>, origin: Vector, resolution: f64) -> Self {
        let flattener = Flattener::new(Tolerance::uniform(1.0));
        let mut all = Self {
            sources: Vec::new(),
            chords: Vec::new(),
            origin,
            resolution,
            points: Vec::new(),
            detours: Vec::new(),
        };
        for subpath in loops {
            let first = all.points.len();
            for cubic in subpath.segments() {
                let (local, mut from) = (cubic.map(|point| (point - origin) / resolution), 0.0);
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
            // Close the loop.
            if let Some(last) = all.chords.last_mut() {
                last.ends[1] = first;
            }
        }
        all.snap();
        all
    }

    /// Merges the points that are near an earlier one, and notes the chords that the rest are near.
    fn snap(&mut self) {
        let Self { chords, points, detours, .. } = self;
        let lines = chords.iter().map(|chord| Cubic::line(points[chord.ends[0]], points[chord.ends[1]]));
        let tree = BoundsTree::new(lines.collect());

        // For each point so far, the one that it was merged into, or itself.
        let mut merged_into: Vec<usize> = Vec::with_capacity(points.len());
        for (index, &point) in points.iter().enumerate() {
            let around = Bounds::at(point).inflated(SNAP_DISTANCE);
            // Chord k starts at point k, so these are the indices of the points nearby too.
            let near = tree.select(|bounds| bounds.meets(around));
            // Only a point that has stayed can take in another, so that no point drifts along a chain of merges.
            let takes_it = |&other: &usize| {
                merged_into.get(other) == Some(&other) && points[other].distance(point) <= SNAP_DISTANCE
            };
            let target = near.iter().copied().find(takes_it);
            merged_into.push(target.unwrap_or(index));
            if target.is_none() {
                let passes = |&chord: &usize| {
                    point.distance_to_segment(tree.cubics[chord].start(), tree.cubics[chord].end()) <= SNAP_DISTANCE
                };
                let others = near.into_iter().filter(|&chord| !chords[chord].ends.contains(&index));
                detours.extend(others.filter(passes).map(|chord| Detour { chord, point: index }));
            }
        }
        chords.iter_mut().for_each(|chord| chord.ends = chord.ends.map(|end| merged_into[end]));

        // How far along its chord a detour is, from 0 to 1. One past an end would make the chord double back.
        let along = |detour: &Detour| {
            let [from, to] = chords[detour.chord].ends.map(|end| points[end]);
            (points[detour.point] - from).dot(to - from) / (to - from).dot(to - from)
        };
        detours.retain(|detour| along(detour) > 0.0 && along(detour) < 1.0);
        detours.sort_by(|a, b| a.chord.cmp(&b.chord).then(along(a).total_cmp(&along(b))));
    }

    /// The straight edges that the chords become, each with the index of its chord.
    pub fn edges(&self) -> impl Iterator<Item = (usize, [Vector; 2])> {
        let mut detours = &self.detours[..];
        self.chords.iter().enumerate().flat_map(move |(index, chord)| {
            let own;
            (own, detours) = detours.split_at(detours.iter().take_while(|detour| detour.chord == index).count());
            let stops = own.iter().map(|detour| detour.point).chain([chord.ends[1]]).map(|stop| self.points[stop]);
            stops.scan(self.points[chord.ends[0]], move |from, to| Some((index, [std::mem::replace(from, to), to])))
        })
    }

    /// The parameter on its source of the place along `chord` that is nearest to `point`.
    pub fn parameter(&self, chord: &Chord, point: Vector) -> f64 {
        let [from, to] = chord.range;
        from + (to - from) * self.sources[chord.source].part(from, to).nearest(point).0
    }
}
