//! From a loop of chords back to a loop of cubics.
//!
//! 1. Chords that follow each other along one segment, their *source*, become one part of it. So a segment that nothing
//!    crossed comes back exactly as it was.
//! 2. A tip so sharp that its chords ran together is given back.
//! 3. Each joint between two parts is found again on the curves themselves, since the chords only came near it.
//! 4. Each part is made to end at its joints, and lines that go straight on become one.
//!
//! Where curves cross cleanly, the joint is exact but for rounding. Elsewhere it may be off a curve by the *slack*, 2.5
//! times the resolution of the chords.

use super::chords::Chords;
use crate::curve::Subpath;
use crate::shape::sliver::is_sliver;
use crate::{Cubic, Vector};

/// How far a joint may be moved off a curve, in multiples of the resolution.
const SLACK: f64 = 2.5;
/// How many slacks a joint may slide along two curves to where they truly cross.
const MAX_SLIDE: f64 = 64.0;

/// The part of a source from one parameter to another. It runs backwards if `to` is the lesser.
#[derive(Clone, Copy)]
pub(super) struct SegmentPart {
    pub source: usize,
    pub from: f64,
    pub to: f64,
    /// Where the chords put its end.
    pub end: Vector,
}

/// The contour that `parts` make along the sources of `chords`, unless it is no wider than the resolution.
pub(super) fn rebuild_contour(parts: impl Iterator<Item = SegmentPart>, chords: &Chords) -> Option<Subpath> {
    let builder = ContourBuilder { sources: &chords.sources, slack: SLACK * chords.resolution };
    let mut parts = builder.merge_parts(parts);
    for index in 0..parts.len() {
        let next = (index + 1) % parts.len();
        if let Some([to, from]) = builder.lost_tip(&parts[index], &parts[next], chords) {
            (parts[index].to, parts[index].end) = (to, builder.sources[parts[index].source].point(to));
            parts[next].from = from;
        }
    }
    builder.contour(&parts).filter(|contour| !is_sliver(contour, chords.resolution))
}

/// Where one part gives way to the next.
#[derive(Clone, Copy)]
struct PartJoint {
    point: Vector,
    /// The parameter there on the source of the part before, and on that of the part after.
    parameters: [f64; 2],
}

struct ContourBuilder<'a> {
    sources: &'a [Cubic],
    slack: f64,
}

impl ContourBuilder<'_> {
    /// The loop of `parts`, with those that go on from each other made one.
    fn merge_parts(&self, parts: impl Iterator<Item = SegmentPart>) -> Vec<SegmentPart> {
        let mut kept: Vec<SegmentPart> = Vec::new();
        for part in parts {
            // A part no longer than the slack is only the way across a crossing.
            if let [.., before, last] = kept[..]
                && !self.continues(&last, &part)
                && before.end.distance(last.end) <= self.slack
                && self.is_tiny(&last)
            {
                kept.pop();
            }
            match kept.last_mut() {
                Some(last) if self.continues(last, &part) => (last.to, last.end) = (part.to, part.end),
                _ => kept.push(part),
            }
        }
        // The loop may have started in the middle of a part.
        if let [first, .., last] = kept[..]
            && self.continues(&last, &first)
        {
            kept[0].from = last.from;
            kept.pop();
        }
        kept
    }

    /// The ends of the two sources, if both go on side by side from where `before` gives way to `after`, and meet there
    /// with nothing else near.
    fn lost_tip(&self, before: &SegmentPart, after: &SegmentPart, chords: &Chords) -> Option<[f64; 2]> {
        let ends = [f64::from(before.from < before.to), f64::from(after.from > after.to)];
        (before.to != ends[0] && after.from != ends[1]).then_some(())?;
        let rests = [SegmentPart { from: before.to, to: ends[0], ..*before }, SegmentPart { to: ends[1], ..*after }];
        let tips = rests.map(|rest| self.sources[rest.source].point(rest.to));
        (tips[0] == tips[1] && (before.source, ends[0]) != (after.source, ends[1])).then_some(())?;
        let [one, other] = rests.map(|rest| self.cubic(&rest));
        let is_beside = |a: &Cubic, b: &Cubic, t: f64| b.nearest(a.point(t)).1 <= self.slack;
        let is_thin = [0.1, 0.3, 0.6].into_iter().all(|t| is_beside(&one, &other, t) && is_beside(&other, &one, t));
        (is_thin && chords.are_alone([before.source, after.source], one.hull_bounds())).then_some(ends)
    }

    /// The closed subpath along `parts`, unless they are all points.
    fn contour(&self, parts: &[SegmentPart]) -> Option<Subpath> {
        let count = parts.len();
        let joints: Vec<_> =
            (0..count).map(|index| self.joint(&parts[(index + count - 1) % count], &parts[index])).collect();
        let cubics = (0..count).map(|index| {
            let PartJoint { point: start, parameters: [_, from] } = joints[index];
            let PartJoint { point: end, parameters: [to, _] } = joints[(index + 1) % count];
            let cubic = self.cubic(&SegmentPart { from, to, ..parts[index] });
            let [p0, p1, p2, p3] = cubic.points;
            if cubic.is_line() {
                Cubic::line(start, end)
            } else {
                // Each handle moves with its end, which keeps the tangent there.
                Cubic::new(start, p1 + (start - p0), p2 + (end - p3), end)
            }
        });
        let mut cubics = self.merge_collinear_lines(cubics);
        // Each contour starts at its joint of least y and then x, wherever iOverlay began it.
        let order = |a: Vector, b: Vector| a.y().total_cmp(&b.y()).then(a.x().total_cmp(&b.x()));
        let first = (0..cubics.len()).min_by(|&a, &b| order(cubics[a].start(), cubics[b].start()))?;
        cubics.rotate_left(first);
        Subpath::joining(cubics, true)
    }

    /// Whether all of `part` fits within the slack.
    fn is_tiny(&self, part: &SegmentPart) -> bool {
        self.cubic(part).hull_bounds().size().length() <= self.slack
    }

    fn cubic(&self, part: &SegmentPart) -> Cubic {
        let cubic = &self.sources[part.source];
        if part.from <= part.to { cubic.part(part.from, part.to) } else { cubic.part(part.to, part.from).reversed() }
    }

    /// Whether `next` takes up the same source where `part` left it.
    fn continues(&self, part: &SegmentPart, next: &SegmentPart) -> bool {
        part.source == next.source
            && (part.to == next.from || self.is_tiny(&SegmentPart { from: part.to, to: next.from, ..*part }))
    }

    /// Where `before` gives way to `after`: at the end of a source, at a crossing, or else where the chords had it.
    fn joint(&self, before: &SegmentPart, after: &SegmentPart) -> PartJoint {
        let parts = [before, after];
        let on_chords = PartJoint { point: before.end, parameters: [before.to, after.from] };
        self.end_of_source(parts, on_chords).or_else(|| self.crossing(parts, on_chords)).unwrap_or(on_chords)
    }

    /// The end of either part's source, if one is within the slack of `guess`. So the input's own joints are kept.
    fn end_of_source(&self, parts: [&SegmentPart; 2], guess: PartJoint) -> Option<PartJoint> {
        let (cubics, ts) = (parts.map(|part| self.sources[part.source]), guess.parameters);
        let ends = [0, 1].map(|side| {
            let nearer_end = ts[side].round();
            self.is_tiny(&SegmentPart { from: ts[side], to: nearer_end, ..*parts[side] }).then_some(nearer_end)
        });
        let point = (0..2).find_map(|side| ends[side].map(|end| cubics[side].point(end)))?;
        let parameters = [0, 1].map(|side| ends[side].unwrap_or_else(|| cubics[side].refine_nearest(ts[side], point)));
        Some(PartJoint { point, parameters })
    }

    /// The place near `guess` where the sources of the two `parts` cross, if they do so cleanly.
    fn crossing(&self, parts: [&SegmentPart; 2], guess: PartJoint) -> Option<PartJoint> {
        let (cubics, mut ts) = (parts.map(|part| self.sources[part.source]), guess.parameters);
        // Newton's method finds a clean crossing to the last digit. Units of the slack keep the products in range.
        for _ in 0..4 {
            let gap = (cubics[1].point(ts[1]) - cubics[0].point(ts[0])) / self.slack;
            let [a, b] = [0, 1].map(|side| cubics[side].velocity(ts[side]) / self.slack);
            ts = [ts[0] + gap.cross(b) / a.cross(b), ts[1] + gap.cross(a) / a.cross(b)];
        }

        // Where the curves only touch, it may fail to settle, or run off to some other crossing.
        let [one, other] = [0, 1].map(|side| cubics[side].point(ts[side]));
        let has_converged = one.distance(other) <= self.slack / 8.0;
        let is_nearby = one.distance(guess.point) <= MAX_SLIDE * self.slack;
        // Each end may take half of a part, so that the two cannot pass each other.
        let stays_on_part = |side: usize| {
            let (part, moved) = (parts[side], (ts[side] - guess.parameters[side]).abs());
            (0.0..=1.0).contains(&ts[side]) && moved <= (part.to - part.from).abs() / 2.0
        };
        if !((0..2).all(stays_on_part) && has_converged && is_nearby) {
            return None;
        }

        // Each coordinate comes from the source that changes it least, so level and upright edges stay so.
        let steadier =
            |axis: usize| usize::from(cubics[1].velocity(ts[1])[axis].abs() < cubics[0].velocity(ts[0])[axis].abs());
        Some(PartJoint { point: Vector::from_fn(|axis| [one, other][steadier(axis)][axis]), parameters: ts })
    }

    /// The loop of `cubics`, with lines that go straight on made one.
    fn merge_collinear_lines(&self, cubics: impl Iterator<Item = Cubic>) -> Vec<Cubic> {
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
