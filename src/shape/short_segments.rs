//! Getting rid of the segments of an offset that are shorter than its tolerance.
//!
//! Each is taken into the neighbour that has to bend less for it. That neighbour may stray from the segments that it
//! replaces by whatever they left of the tolerance, which is measured at points along them.

use std::cell::OnceCell;
use std::collections::VecDeque;

use crate::curve::Subpath;
use crate::{Cubic, Curve, Vector};

/// The share of the tolerance that is always left, since a boolean uses only 5/8 of its own.
const LEAST_SPARE: f64 = 0.12;
/// The share that is left of it where the error measures zero. The rest is for the places between the points.
const MOST_SPARE: f64 = 0.85;
/// Into how many steps a long curve is cut to measure its error.
const STEPS: u8 = 12;
/// The most segments that one may replace, so that the work on a dense polyline stays linear.
const MOST_REPLACED: usize = 32;

pub(super) struct ShortSegments<F> {
    /// A segment is short if it is under this.
    pub length: f64,
    pub tolerance: f64,
    /// The error of the offset at any point.
    pub error_at: F,
}

/// A segment, and the run of original segments that it replaces.
struct Span {
    cubic: Cubic,
    originals: Vec<Cubic>,
    /// The greatest error of those, once it is needed.
    error: OnceCell<f64>,
}

impl<F: Fn(Vector) -> f64> ShortSegments<F> {
    fn is_short(&self, cubic: &Cubic) -> bool {
        cubic.sides().into_iter().map(Vector::length).sum::<f64>() < self.length
    }

    /// The closed `contour` without its short segments, as far as the tolerance allows.
    pub fn removed_from(&self, contour: Subpath) -> Subpath {
        if !contour.segments().any(|cubic| self.is_short(&cubic)) {
            return contour;
        }
        let span = |cubic| Span { cubic, originals: vec![cubic], error: Default::default() };
        let mut spans: VecDeque<_> = contour.segments().map(span).collect();
        // The loop turns once. The neighbours of the segment at the front are the second and the last.
        for _ in 0..spans.len() {
            let last = spans.len() - 1;
            let joins =
                [(last, [last, 0]), (1, [0, 1])].into_iter().filter(|_| last > 1 && self.is_short(&spans[0].cubic));
            let choices = joins.filter_map(|(index, pair)| Some((index, self.joined(pair.map(|at| &spans[at]))?)));
            match choices.min_by(|(_, (_, a)), (_, (_, b))| a.total_cmp(b)) {
                Some((index, (span, _))) => {
                    spans[index] = span;
                    spans.pop_front();
                }
                None => spans.rotate_left(1),
            }
        }
        Subpath::joining(spans.into_iter().map(|span| span.cubic), true).unwrap_or(contour)
    }

    /// One segment for two that follow each other, and how far it strays, if the tolerance allows that.
    fn joined(&self, pair: [&Span; 2]) -> Option<(Span, f64)> {
        if pair[0].originals.len() + pair[1].originals.len() > MOST_REPLACED {
            return None;
        }
        let [a, b] = pair.map(|span| span.cubic);
        let is_first_longer = a.start().distance(a.end()) > b.start().distance(b.end());
        let cubic = if is_first_longer { extended(a, b.end()) } else { extended(b.reversed(), a.start()).reversed() };
        let originals = [&pair[0].originals[..], &pair[1].originals].concat();
        let distance = self.distance(cubic, &originals)?;
        let error = self.error(pair[0]).max(self.error(pair[1]));
        let spare = (MOST_SPARE * self.tolerance - error).max(LEAST_SPARE * self.tolerance);
        (distance <= spare).then_some((Span { cubic, originals, error: error.into() }, distance))
    }

    /// A bound on the Hausdorff distance between `cubic` and `originals` with the same ends.
    fn distance(&self, cubic: Cubic, originals: &[Cubic]) -> Option<f64> {
        if cubic.is_line() {
            let controls = originals.iter().flat_map(|original| original.points);
            return controls.map(|point| point.distance_to_segment(cubic.start(), cubic.end())).reduce(f64::max);
        }
        let [new, old] = [&[cubic], originals].map(|cubics| Subpath::joining(cubics.iter().copied(), false));
        let precision = self.tolerance / 64.0;
        Some(Curve::from(new?).hausdorff(&old?.into(), precision)?.distance + precision)
    }

    fn error(&self, span: &Span) -> f64 {
        *span.error.get_or_init(|| {
            let steps = if self.is_short(&span.cubic) { 2 } else { STEPS };
            let points = (0..=steps).map(|step| span.cubic.point(f64::from(step) / f64::from(steps)));
            points.map(&self.error_at).fold(0.0, f64::max)
        })
    }
}

/// `cubic`, made to end at a point that is near its end.
fn extended(cubic: Cubic, end: Vector) -> Cubic {
    if cubic.is_line() {
        return Cubic::line(cubic.start(), end);
    }
    // As far as the point lies ahead, the same polynomial goes on. Only what is left bends the curve.
    let speed = cubic.velocity(1.0).length();
    let ahead = cubic.tangent(1.0).map_or(0.0, |tangent| (end - cubic.end()).dot(tangent) / speed);
    let [start, first, second, near_end] = cubic.part(0.0, if ahead.abs() < 1.0 { 1.0 + ahead } else { 1.0 }).points;
    Cubic::new(start, first, second + (end - near_end), end)
}
