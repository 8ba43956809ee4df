//! The author's segments through `trim`, `parallel` and `reverse`, so that t still counts them and not the cubics.

use super::mapped_curve::{MappedCurve, Parametrisation};
use crate::curve::{Cubic, Curve, Segment, StandIn, Vector};
use crate::formula::nearest_places;
use crate::measure::Parametrised;
use crate::options::Options;
use crate::shape::{ShapeOptions, TrimEnd};

/// How many cubics past the usual are searched for the end of a segment, which a corner may have cut off.
const LONGEST_SEARCH: usize = 256;

/// Whether each point of the result comes from one point of the curve.
pub(super) fn are_kept_by(options: &ShapeOptions) -> bool {
    options.given().iter().all(|name| ["trim", "parallel", "reverse", "join", "miter-limit"].contains(&name.as_str()))
}

/// `curve`, which `options` made from `source` within `tolerance`, with the segments that its cubics stand in for.
pub(super) fn restored(curve: Curve, source: &Parametrised, options: &ShapeOptions, tolerance: f64) -> MappedCurve {
    let ends = match options.trim.as_deref() {
        Some(&[from, to]) => [from, to].map(|end| place_of(end, source)),
        _ => [0.0, source.segments.len() as f64],
    };
    let is_reversed = options.reverse == Some(true);
    let segments = images(source, ends, options.parallel.unwrap_or(0.0), is_reversed);
    let parametrisation = source.variable.zip(segments.first()).map(|([from, to], segment)| {
        let ends = if is_reversed { [ends[1], ends[0]] } else { ends };
        Parametrisation { segment: segment.clone(), variable: ends.map(|share| from + (to - from) * share) }
    });
    let is_broken = parametrisation.is_some() && curve.subpaths().len() > 1;
    let stand_ins = if is_broken { Vec::new() } else { matched(&curve, segments, 10.0 * tolerance) };
    MappedCurve { exact: false, parametrisation, stand_ins, ..MappedCurve::of(curve) }
}

/// The index of the segment in which a trim ends, plus its own parameter there.
fn place_of(end: TrimEnd, source: &Parametrised) -> f64 {
    let measure = source.curve.measure();
    let share = match end {
        TrimEnd::Length(length) => length / measure.length(),
        TrimEnd::Share(share) => share,
    };
    // A curve may pass through the point more than once.
    let guess = share * source.segments.len() as f64;
    let places = measure.at_fraction(share).map(|sample| nearest_places(source, sample.point)).unwrap_or_default();
    places.into_iter().min_by(|a, b| (a - guess).abs().total_cmp(&(b - guess).abs())).unwrap_or(0.0)
}

/// What becomes of each segment between two places, in the order of the result.
fn images(source: &Parametrised, [from, to]: [f64; 2], distance: f64, is_reversed: bool) -> Vec<Segment> {
    let image = |index: usize| {
        let [start, end] = [from, to].map(|place| (place - index as f64).clamp(0.0, 1.0));
        let moved = ((end - start).abs() > 1e-9).then(|| parallel(part(&source.segments[index], start, end), distance));
        if is_reversed { moved.map(|segment| part(&segment, 1.0, 0.0)) } else { moved }
    };
    let mut runs: Vec<Vec<Segment>> = source.runs.iter().map(|run| run.0.clone().filter_map(image).collect()).collect();
    if to < from {
        runs.reverse();
    }
    if (to < from) != is_reversed {
        runs.iter_mut().for_each(|run| run.reverse());
    }
    runs.concat()
}

fn part(segment: &Segment, from: f64, to: f64) -> Segment {
    match segment.clone() {
        whole if (from, to) == (0.0, 1.0) => whole,
        Segment::Cubic(cubic) => Segment::Cubic(cubic.part(from, to)),
        other => Segment::function(move |t, order| {
            (0..order).fold(other.at(from + (to - from) * t, order), |derivative, _| derivative * (to - from))
        }),
    }
}

/// `segment` moved by `distance` along its normal. Its velocity is the old one times 1 − distance × curvature.
fn parallel(segment: Segment, distance: f64) -> Segment {
    if distance == 0.0 {
        return segment;
    }
    let is_line = segment.as_cubic().is_some_and(|cubic| cubic.is_line());
    let moved = move |t: f64, order: usize| {
        // A handle that lies on its end leaves no direction there.
        let inner = if segment.at(t, 1) == Vector::ZERO { t.clamp(1e-7, 1.0 - 1e-7) } else { t };
        let velocity = segment.at(inner, 1);
        if order == 0 {
            return segment.point(t) + velocity.unit().unwrap_or_default().turned() * distance;
        }
        let (acceleration, square) = (segment.at(inner, 2), velocity.dot(velocity));
        let bend = |derivative: Vector| velocity.cross(derivative) / (square * square.sqrt());
        let factor = 1.0 - distance * bend(acceleration);
        if order == 1 {
            return velocity * factor;
        }
        let tightening = bend(segment.at(inner, 3)) - 3.0 * bend(acceleration) * velocity.dot(acceleration) / square;
        acceleration * factor - velocity * (distance * tightening)
    };
    if is_line {
        return Segment::Cubic(Cubic::line(moved(0.0, 0), moved(1.0, 0)));
    }
    let lower = Segment::function(moved);
    let second = lower.clone();
    let higher = Segment::sampled(move |t| second.at(t, 2));
    Segment::function(move |t, order| if order <= 2 { lower.at(t, order) } else { higher.at(t, order - 2) })
}

/// The cubics of `curve` that run from end to end of each of the `segments`, within `slack`.
fn matched(curve: &Curve, segments: Vec<Segment>, slack: f64) -> Vec<StandIn> {
    let cubics: Vec<Cubic> = curve.segments().collect();
    let reach = LONGEST_SEARCH + 4 * cubics.len() / segments.len().max(1);
    let find = |from: usize, end: fn(&Cubic) -> Vector, point: Vector| {
        let distance = |index: usize| cubics.get(index).map_or(f64::INFINITY, |cubic| end(cubic).distance(point));
        (from..cubics.len().min(from + reach)).find(|&at| distance(at) <= slack && distance(at) <= distance(at + 1))
    };
    let (mut stand_ins, mut reached) = (Vec::new(), 0);
    for segment in segments {
        let first = find(reached, |cubic| cubic.start(), segment.point(0.0));
        let last = find(first.unwrap_or(reached), |cubic| cubic.end(), segment.point(1.0));
        reached = last.map(|last| last + 1).or(first).unwrap_or(reached);
        if let (Some(first), Some(last), false) = (first, last, matches!(segment, Segment::Cubic(_))) {
            stand_ins.push(StandIn { cubics: first..last + 1, segment });
        }
    }
    stand_ins
}
