//! Putting a swept edge back together.
//!
//! A sweep line cuts segments wherever they turn or pass near another, and moves the pieces by up to its grain. Here
//! each piece is traced to the segment that it came from, and each run of pieces becomes one part of that segment. So
//! a segment that nothing crossed comes back exactly, and slivers as thin as the grain are dropped.

use crate::curve::Subpath;
use crate::measure::Tree;
use crate::{Cubic, Curve, Vector};

/// How far a piece may be from its source, in grains.
const SLACK: f64 = 6.0;

/// The part of a source from one parameter to another.
#[derive(Clone, Copy)]
struct Run {
    source: usize,
    from: f64,
    to: f64,
    /// Where the sweep put its end.
    end: Vector,
}

/// The `contours` as parts of the `sources`, or `None` if a piece lies on none of them.
pub(super) fn weld(contours: &Curve, sources: &Tree, grain: f64) -> Option<Curve> {
    let welder = Welder { sources, slack: SLACK * grain };
    let mut welded = Vec::new();
    for contour in contours.subpaths.iter().filter(|contour| !is_sliver(contour, 2.0 * grain)) {
        welded.extend(welder.contour(contour)?.filter(|contour| !is_sliver(contour, grain)));
    }
    Some(welded.into_iter().collect())
}

/// Whether `contour` is on average no wider than `width`.
pub(super) fn is_sliver(contour: &Subpath, width: f64) -> bool {
    // In units of the width, so that the area of a tiny shape does not underflow.
    let contour = contour.map(|point| (point - contour.start()) / width);
    let perimeter: f64 = contour.segments().flat_map(|cubic| cubic.sides()).map(Vector::length).sum();
    2.0 * contour.area().abs() <= perimeter
}

struct Welder<'a> {
    sources: &'a Tree,
    slack: f64,
}

impl Welder<'_> {
    /// The outer `None` is a failure, and the inner one a contour with nothing left.
    fn contour(&self, contour: &Subpath) -> Option<Option<Subpath>> {
        let mut runs: Vec<Run> = Vec::new();
        for piece in contour.segments() {
            self.trace(&piece, 4, &mut runs)?;
        }
        // A run no longer than the slack is the sweep's way across a crossing.
        let mut kept: Vec<Run> = Vec::new();
        for run in runs {
            let is_step = kept.last().is_some_and(|last| last.end.distance(run.end) <= self.slack)
                && self.part(&run).hull_bounds().size().length() <= self.slack;
            match kept.last_mut() {
                Some(last) if self.continues(last, &run) => (last.to, last.end) = (run.to, run.end),
                _ if is_step => {}
                _ => kept.push(run),
            }
        }
        if kept.len() > 1 && self.part(&kept[0]).hull_bounds().size().length() <= self.slack {
            kept.remove(0);
        }
        if let [first, .., last] = kept[..]
            && self.continues(&last, &first)
        {
            kept[0].from = last.from;
            kept.pop();
        }
        let count = kept.len();
        let joints: Vec<_> =
            (0..count).map(|index| self.joint(&kept[(index + count - 1) % count], &kept[index])).collect();
        let cubics = (0..count).map(|index| {
            let ((start, [_, from]), (end, [to, _])) = (joints[index], joints[(index + 1) % count]);
            let part = self.part(&Run { from, to, ..kept[index] });
            let [p0, p1, p2, p3] = part.points;
            if part.is_line() {
                Cubic::line(start, end)
            } else {
                Cubic::new(start, p1 + (start - p0), p2 + (end - p3), end)
            }
        });
        let mut cubics = self.without_idle_joints(cubics);
        // Each contour starts at its joint of least y and then x, wherever the sweep began it.
        let order = |a: Vector, b: Vector| a.y().total_cmp(&b.y()).then(a.x().total_cmp(&b.x()));
        let first = (0..cubics.len()).min_by(|&a, &b| order(cubics[a].start(), cubics[b].start()));
        cubics.rotate_left(first.unwrap_or(0));
        Some(Subpath::joining(cubics, true))
    }

    /// Adds the runs that `piece` lies along. It is halved, at most `depth` times, if no one source has it all.
    fn trace(&self, piece: &Cubic, depth: u32, runs: &mut Vec<Run>) -> Option<()> {
        let along = |source: usize| self.along(piece, source);
        let middle = piece.point(0.5);
        let nearby =
            || self.sources.select(|bounds| bounds.inflated(self.slack).holds(crate::curve::Bounds::at(middle)));
        let found =
            runs.last().and_then(|last| along(last.source)).or_else(|| along(self.sources.nearest(middle, 0.0)?.index));
        if let Some(run) = found.or_else(|| nearby().into_iter().find_map(along)) {
            runs.push(run);
            return Some(());
        }
        let (first, second) = piece.split(0.5);
        self.trace(&first, depth.checked_sub(1)?, runs)?;
        self.trace(&second, depth - 1, runs)
    }

    /// The run of `source` that `piece` follows, if it does.
    fn along(&self, piece: &Cubic, source: usize) -> Option<Run> {
        let cubic = &self.sources.cubics[source];
        let foot = |t: f64| Some(cubic.nearest(piece.point(t))).filter(|foot| foot.1 <= self.slack).map(|foot| foot.0);
        let (middle, from, to) = (foot(0.5)?, foot(0.0)?, foot(1.0)?);
        // Where a source crosses itself an end has two feet, so the second guess starts from the middle.
        let beside = |t: f64| {
            let (velocity, end) = (cubic.velocity(middle), piece.point(t));
            let speed = velocity.length();
            let ratio = piece.velocity(0.5).dot(velocity / speed) / speed;
            cubic.foot_near((middle + (t - 0.5) * ratio).clamp(0.0, 1.0), end)
        };
        let fits = |run: &Run| {
            let part = self.part(run);
            let is_near = |t: f64| piece.nearest(part.point(t)).1 <= self.slack;
            piece.reach(&part) <= self.slack && part.reach(piece) <= self.slack
                || part.start().distance(piece.start()).max(part.end().distance(piece.end())) <= self.slack
                    && [0.25, 0.5, 0.75].into_iter().all(is_near)
        };
        let run = |from, to| Some(Run { source, from, to, end: piece.end() }).filter(fits);
        run(from, to).or_else(|| run(beside(0.0), beside(1.0)))
    }

    fn part(&self, run: &Run) -> Cubic {
        let cubic = &self.sources.cubics[run.source];
        if run.from <= run.to { cubic.part(run.from, run.to) } else { cubic.part(run.to, run.from).reversed() }
    }

    /// Whether `next` takes up the same source where `run` left it. A hair that goes out and back is lost by this.
    fn continues(&self, run: &Run, next: &Run) -> bool {
        let skipped = || self.part(&Run { from: run.to, to: next.from, ..*run });
        run.source == next.source && skipped().hull_bounds().size().length() <= 2.0 * self.slack
    }

    /// Where `before` gives way to `after`, and the parameter there on each.
    fn joint(&self, before: &Run, after: &Run) -> (Vector, [f64; 2]) {
        let (cubics, rough) = ([before, after].map(|run| self.sources.cubics[run.source]), before.end);
        let is_near = |point: Vector| point.distance(rough) <= self.slack;
        let mut ts = [before.to, after.from];
        let ends = [0, 1].map(|side| Some(ts[side].round()).filter(|&end| is_near(cubics[side].point(end))));
        if let Some(point) = (0..2).find_map(|side| ends[side].map(|end| cubics[side].point(end))) {
            return (point, [0, 1].map(|side| ends[side].unwrap_or_else(|| cubics[side].foot_near(ts[side], point))));
        }
        // Newton's method finds a clean crossing to the last digit.
        for _ in 0..3 {
            let gap = (cubics[1].point(ts[1]) - cubics[0].point(ts[0])) / self.slack;
            let [a, b] = [0, 1].map(|side| cubics[side].velocity(ts[side]) / self.slack);
            ts = [ts[0] + gap.cross(b) / a.cross(b), ts[1] + gap.cross(a) / a.cross(b)];
        }
        if !(0..2).all(|side| (0.0..=1.0).contains(&ts[side]) && is_near(cubics[side].point(ts[side]))) {
            return (rough, [before.to, after.from]);
        }
        // Each coordinate comes from the source that changes it least, so level and upright edges stay so.
        let steadier =
            |axis: usize| usize::from(cubics[1].velocity(ts[1])[axis].abs() < cubics[0].velocity(ts[0])[axis].abs());
        (Vector::from_fn(|axis| cubics[steadier(axis)].point(ts[steadier(axis)])[axis]), ts)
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
