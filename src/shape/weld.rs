//! From a loop of chords back to a loop of cubics.
//!
//! Each run of chords along one segment becomes one part of that segment, and each crossing is then found on the curves
//! themselves. So a segment that nothing crossed comes back exactly as it was.

use crate::curve::Subpath;
use crate::{Cubic, Vector};

/// How far a joint may be moved off a curve, in grains.
const SLACK: f64 = 2.5;
/// How many slacks a joint may slide along two curves to where they truly cross.
const SLIDE: f64 = 64.0;

/// The part of a source from one parameter to another.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub source: usize,
    pub from: f64,
    pub to: f64,
    /// Where the chords put its end.
    pub end: Vector,
}

/// The contour that `runs` make along the `sources`, unless it is no wider than the `grain`.
pub(super) fn weld(runs: impl Iterator<Item = Run>, sources: &[Cubic], grain: f64) -> Option<Subpath> {
    let welder = Welder { sources, slack: SLACK * grain };
    welder.contour(&welder.joined(runs)).filter(|contour| !is_sliver(contour, grain))
}

/// Whether `contour` is on average no wider than `width`.
pub(super) fn is_sliver(contour: &Subpath, width: f64) -> bool {
    // In units of the width, so that the area of a tiny shape does not underflow.
    let contour = contour.map(|point| (point - contour.start()) / width);
    let perimeter: f64 = contour.segments().flat_map(|cubic| cubic.sides()).map(Vector::length).sum();
    2.0 * contour.area().abs() <= perimeter
}

struct Welder<'a> {
    sources: &'a [Cubic],
    slack: f64,
}

impl Welder<'_> {
    /// The loop of `runs`, with those that go on from each other made one.
    fn joined(&self, runs: impl Iterator<Item = Run>) -> Vec<Run> {
        let mut kept: Vec<Run> = Vec::new();
        for run in runs {
            // A run no longer than the slack is only the way across a crossing.
            if let [.., before, last] = kept[..]
                && !self.continues(&last, &run)
                && before.end.distance(last.end) <= self.slack
                && self.is_speck(&last)
            {
                kept.pop();
            }
            match kept.last_mut() {
                Some(last) if self.continues(last, &run) => (last.to, last.end) = (run.to, run.end),
                _ => kept.push(run),
            }
        }
        if let [first, .., last] = kept[..]
            && self.continues(&last, &first)
        {
            kept[0].from = last.from;
            kept.pop();
        }
        kept
    }

    fn contour(&self, runs: &[Run]) -> Option<Subpath> {
        let count = runs.len();
        let joints: Vec<_> =
            (0..count).map(|index| self.joint(&runs[(index + count - 1) % count], &runs[index])).collect();
        let cubics = (0..count).map(|index| {
            let ((start, [_, from]), (end, [to, _])) = (joints[index], joints[(index + 1) % count]);
            let part = self.part(&Run { from, to, ..runs[index] });
            let [p0, p1, p2, p3] = part.points;
            if part.is_line() {
                Cubic::line(start, end)
            } else {
                Cubic::new(start, p1 + (start - p0), p2 + (end - p3), end)
            }
        });
        let mut cubics = self.without_idle_joints(cubics);
        // Each contour starts at its joint of least y and then x.
        let order = |a: Vector, b: Vector| a.y().total_cmp(&b.y()).then(a.x().total_cmp(&b.x()));
        let first = (0..cubics.len()).min_by(|&a, &b| order(cubics[a].start(), cubics[b].start()))?;
        cubics.rotate_left(first);
        Subpath::joining(cubics, true)
    }

    fn is_speck(&self, run: &Run) -> bool {
        self.part(run).hull_bounds().size().length() <= self.slack
    }

    fn part(&self, run: &Run) -> Cubic {
        let cubic = &self.sources[run.source];
        if run.from <= run.to { cubic.part(run.from, run.to) } else { cubic.part(run.to, run.from).reversed() }
    }

    /// Whether `next` takes up the same source where `run` left it.
    fn continues(&self, run: &Run, next: &Run) -> bool {
        run.source == next.source
            && (run.to == next.from || self.is_speck(&Run { from: run.to, to: next.from, ..*run }))
    }

    /// Where `before` gives way to `after`, and the parameter there on each.
    fn joint(&self, before: &Run, after: &Run) -> (Vector, [f64; 2]) {
        let (cubics, rough) = ([before, after].map(|run| self.sources[run.source]), before.end);

        let mut ts = [before.to, after.from];
        let runs = [before, after];
        let ends = [0, 1]
            .map(|side| Some(ts[side].round()).filter(|&to| self.is_speck(&Run { from: ts[side], to, ..*runs[side] })));
        if let Some(point) = (0..2).find_map(|side| ends[side].map(|end| cubics[side].point(end))) {
            return (point, [0, 1].map(|side| ends[side].unwrap_or_else(|| cubics[side].foot_near(ts[side], point))));
        }
        // Newton's method finds a clean crossing to the last digit.
        for _ in 0..4 {
            let gap = (cubics[1].point(ts[1]) - cubics[0].point(ts[0])) / self.slack;
            let [a, b] = [0, 1].map(|side| cubics[side].velocity(ts[side]) / self.slack);
            ts = [ts[0] + gap.cross(b) / a.cross(b), ts[1] + gap.cross(a) / a.cross(b)];
        }
        let [one, other] = [0, 1].map(|side| cubics[side].point(ts[side]));
        let stays_on = |side: usize| {
            let (run, was) = (runs[side], [before.to, after.from][side]);
            (0.0..=1.0).contains(&ts[side]) && (ts[side] - was).abs() <= (run.to - run.from).abs() / 2.0
        };
        if !((0..2).all(stays_on)
            && one.distance(other) <= self.slack / 8.0
            && one.distance(rough) <= SLIDE * self.slack)
        {
            return (rough, [before.to, after.from]);
        }
        // Each coordinate comes from the source that changes it least, so level and upright edges stay so.
        let steadier =
            |axis: usize| usize::from(cubics[1].velocity(ts[1])[axis].abs() < cubics[0].velocity(ts[0])[axis].abs());
        (Vector::from_fn(|axis| [one, other][steadier(axis)][axis]), ts)
    }

    /// The loop of `cubics`, with lines that go straight on made one.
    fn without_idle_joints(&self, cubics: impl Iterator<Item = Cubic>) -> Vec<Cubic> {
        let merged = |a: &Cubic, b: &Cubic| {
            let line = Cubic::line(a.start(), b.end());
            // By angle and not by distance, so that a gentle bend of short lines is never straightened bit by bit.
            let turn = a.tangent(1.0)?.distance(b.tangent(0.0)?);
            let is_straight = turn < 1e-9 && a.end().distance_to_segment(a.start(), b.end()) <= self.slack / 1e3;
            (a.is_line() && b.is_line() && is_straight).then_some(line)
        };
        let mut kept: Vec<Cubic> = Vec::new();
        for cubic in cubics.filter(|cubic| !cubic.is_point()) {
            let line = kept.last().and_then(|last| merged(last, &cubic));
            kept.truncate(kept.len() - usize::from(line.is_some()));
            kept.push(line.unwrap_or(cubic));
        }
        if let [first, .., last] = kept[..]
            && let Some(line) = merged(&last, &first)
        {
            kept[0] = line;
            kept.pop();
        }
        kept
    }
}
