//! Closed curves as chords that coincide wherever the curves do.
//!
//! Two copies of one edge that are cut or rounded differently would flatten to different chords, with slivers between
//! them. So the chords are *snapped*: vertices within the snapping distance of each other become one, and a chord is
//! led through every vertex that is within that distance of it. Both copies then pass through the same vertices.
//!
//! Points are measured from an origin, in units of the resolution, which is how far a chord may be from its curve
//! where another comes near.

use super::cuts::Cuts;
use crate::curve::{Bounds, Subpath};
use crate::shape::box_tree::BoxTree;
use crate::sort::IndirectSort;
use crate::{Cubic, Vector};

/// It is more than 1, since a point of a curve may be a whole unit from the curve's own chord.
const SNAP_DISTANCE: f64 = 1.1;

/// A straight stand-in for a part of a segment.
pub(super) struct Chord {
    /// The index of the segment that it stands for, and the parameters on that at its ends.
    pub source: u32,
    pub range: [f64; 2],
    /// The indices of its ends among the points.
    pub ends: [u32; 2],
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
    /// The chords of the segments that come near others, and their boxes.
    touched: Vec<usize>,
    tree: BoxTree,
}

/// The index of a chord, and of a point that it is led through.
struct Detour {
    chord: usize,
    point: usize,
}

impl Chords {
    /// Chords of closed subpaths, which are within `resolution` of them wherever they come near each other.
    pub fn new<'a>(loops: impl Iterator<Item = &'a Subpath> + Clone, origin: Vector, resolution: f64) -> Self {
        let mut sources = Vec::with_capacity(loops.clone().map(Subpath::segment_count).sum());
        loops.clone().for_each(|subpath| sources.extend(subpath.segments()));
        let Cuts { cuts, is_touched } = Cuts::new(&sources, resolution);
        let count = sources.len() + cuts.len();
        let (mut chords, mut points) = (Vec::<Chord>::with_capacity(count), Vec::with_capacity(count));
        let (mut cuts, mut indices) = (cuts.into_iter().peekable(), 0..);
        for subpath in loops {
            let first = points.len() as u32;
            for (cubic, source) in subpath.segments().zip(&mut indices) {
                let (local, mut from) = (cubic.map(|point| (point - origin) / resolution), 0.0);
                for to in std::iter::from_fn(|| Some(cuts.next_if(|cut| cut.source == source)?.t)).chain([1.0]) {
                    let index = points.len() as u32;
                    chords.push(Chord { source, range: [from, to], ends: [index, index + 1] });
                    points.push(local.point(from));
                    from = to;
                }
            }
            // Close the loop.
            if let Some(last) = chords.last_mut() {
                last.ends[1] = first;
            }
        }
        let touched: Vec<usize> = (0..count).filter(|&index| is_touched[chords[index].source as usize]).collect();
        let ends = touched.iter().map(|&index| chords[index].ends.map(|end| points[end as usize]));
        let tree = BoxTree::new(&ends.map(|[from, to]| Bounds::at(from).including(to)).collect::<Vec<_>>());
        let mut all = Self { sources, chords, origin, resolution, points, detours: Vec::new(), touched, tree };
        all.snap();
        all
    }

    /// Whether no segment but the two `sources` comes near them within `bounds`.
    pub fn are_alone(&self, sources: [usize; 2], bounds: Bounds) -> bool {
        let [min, max] = [bounds.min, bounds.max].map(|corner| (corner - self.origin) / self.resolution);
        let mut near = Vec::new();
        self.tree.meeting(Bounds::at(min).including(max).inflated(SNAP_DISTANCE), &mut near);
        near.into_iter().all(|found| sources.contains(&(self.chords[self.touched[found]].source as usize)))
    }

    /// The ends of `chord`.
    pub fn ends(&self, chord: &Chord) -> [Vector; 2] {
        chord.ends.map(|end| self.points[end as usize])
    }

    /// Merges the points that are near an earlier one, and notes the chords that the rest are near. Only the chords of
    /// segments that are touched can be either.
    fn snap(&mut self) {
        // For each point, the one that it was merged into, or itself.
        let mut merged_into = Vec::from_iter(0..self.points.len() as u32);
        let (mut near, mut detours) = (Vec::new(), Vec::new());
        for &index in &self.touched {
            let point = self.points[index];
            near.clear();
            self.tree.meeting(Bounds::at(point).inflated(SNAP_DISTANCE), &mut near);
            // Chord k starts at point k, so these are the indices of the points nearby too.
            let near = near.iter().map(|&found| self.touched[found]);
            // Only a point that has stayed can take in another, so that no point drifts along a chain of merges.
            let takes_it = |&other: &usize| {
                other < index
                    && merged_into[other] as usize == other
                    && self.points[other].distance(point) <= SNAP_DISTANCE
            };
            if let Some(target) = near.clone().filter(takes_it).min() {
                merged_into[index] = target as u32;
                continue;
            }
            let passes = |&chord: &usize| {
                let [from, to] = self.ends(&self.chords[chord]);
                !self.chords[chord].ends.contains(&(index as u32))
                    && point.distance_to_segment(from, to) <= SNAP_DISTANCE
            };
            detours.extend(near.filter(passes).map(|chord| Detour { chord, point: index }));
        }
        self.chords.iter_mut().for_each(|chord| chord.ends = chord.ends.map(|end| merged_into[end as usize]));

        // How far along its chord a detour is, from 0 to 1. One past an end would make the chord double back.
        let along = |detour: &Detour| {
            let [from, to] = self.ends(&self.chords[detour.chord]);
            (self.points[detour.point] - from).dot(to - from) / (to - from).dot(to - from)
        };
        detours.retain(|detour| along(detour) > 0.0 && along(detour) < 1.0);
        detours.sort_indirectly_by(|a, b| a.chord.cmp(&b.chord).then_with(|| along(a).total_cmp(&along(b))));
        self.detours = detours;
    }

    /// The straight edges that the chords become, each with the index of its chord.
    pub fn edges(&self) -> impl Iterator<Item = (usize, [Vector; 2])> {
        let mut detours = &self.detours[..];
        self.chords.iter().enumerate().flat_map(move |(index, chord)| {
            let [start, end] = self.ends(chord);
            let own;
            (own, detours) = detours.split_at(detours.iter().take_while(|detour| detour.chord == index).count());
            let stops = own.iter().map(|detour| self.points[detour.point]).chain([end]);
            stops.scan(start, move |from, to| Some((index, [std::mem::replace(from, to), to])))
        })
    }

    /// The parameter on its source of the place along `chord` that is nearest to `point`.
    pub fn parameter(&self, chord: &Chord, point: Vector) -> f64 {
        let [from, to] = chord.range;
        from + (to - from) * self.sources[chord.source as usize].part(from, to).nearest(point).0
    }
}
