//! A smooth section of an interpolating spline: all of it, or the part between two corners.

use super::knots::Nodes;
use super::{Ends, Points, SplineOptions};
use crate::curve::Subpath;
use crate::{Vector, parallel};

/// The nodes of a smooth section, counted from 0. Span k runs from point k to the next.
pub(super) struct SmoothSection<'a, const D: usize> {
    pub nodes: &'a Nodes<'a, D>,
    pub points: &'a Points<D>,
    pub options: &'a SplineOptions,
    /// The node at which it starts. In a loop, it may run on past the last node.
    pub first: usize,
    /// How many spans it has: at least one.
    pub spans: usize,
    /// Whether it is a whole loop, and so has no ends.
    pub closed: bool,
}

impl<const D: usize> SmoothSection<'_, D> {
    /// How many points it has.
    pub fn count(&self) -> usize {
        self.spans + usize::from(!self.closed)
    }

    /// The index among all nodes of point `k`.
    #[inline(always)]
    pub fn node(&self, k: usize) -> usize {
        let (index, count) = (self.first + k, self.points.positions.len());
        if index < count { index } else { index % count }
    }

    #[inline]
    pub fn point(&self, k: usize) -> Vector<D> {
        self.points.positions[self.node(k)]
    }

    /// The gap between the knots of `span`.
    #[inline]
    pub fn gap(&self, span: usize) -> f64 {
        self.nodes.gap(self.node(span))
    }

    #[inline]
    pub fn chord(&self, span: usize) -> Vector<D> {
        self.point(span + 1) - self.point(span)
    }

    /// The mean velocity over `span`.
    #[inline]
    pub fn secant(&self, span: usize) -> Vector<D> {
        self.chord(span) / self.gap(span)
    }

    /// The spans before and after point `k`. An end lacks one.
    #[inline]
    pub fn around(&self, k: usize) -> (Option<usize>, Option<usize>) {
        let before = k.checked_sub(1).or(self.closed.then_some(self.spans - 1));
        (before, (k < self.spans).then_some(k))
    }

    /// The span at the end where point `k` is, and the one next to it if there is one.
    pub fn end_spans(&self, k: usize) -> (usize, Option<usize>) {
        if k == 0 { (0, (self.spans > 1).then_some(1)) } else { (k - 1, k.checked_sub(2)) }
    }

    /// The share of the two gaps that is `span`'s.
    #[inline]
    pub fn share(&self, span: usize, other: usize) -> f64 {
        self.gap(span) / (self.gap(span) + self.gap(other))
    }

    /// The value at point `k` of something given for each point, or for all by an option.
    #[inline]
    pub fn value(&self, k: usize, column: &[f64], option: Option<f64>) -> Option<f64> {
        column.get(self.node(k)).copied().or(option)
    }

    /// The velocity that the options give at the end where point `k` is. A corner has none.
    pub fn given_tangent(&self, k: usize) -> Option<Vector<D>> {
        let tangent = match self.first + k {
            0 => self.options.start_tangent.as_ref(),
            node if node + 1 == self.nodes.count() => self.options.end_tangent.as_ref(),
            _ => None,
        };
        tangent.map(|tangent| self.nodes.velocity(Vector::padded(tangent)))
    }

    /// Appends the cubics that have `velocity` at each point.
    #[inline]
    pub fn draw_smooth(&self, subpath: &mut Subpath<D>, velocity: impl Fn(usize) -> Vector<D> + Sync) {
        self.draw(subpath, |k| [velocity(k); 2]);
    }

    /// Appends the cubics that arrive at and leave each point with the two `velocities`.
    #[inline]
    pub fn draw(&self, subpath: &mut Subpath<D>, velocities: impl Fn(usize) -> [Vector<D>; 2] + Sync) {
        let begin = subpath.points.len();
        // Each span gives its start and its handles. The memo holds the velocity that leaves the point after it.
        let mut spans = Vec::with_capacity(self.spans + 1);
        parallel::extend(&mut spans, self.spans, |memo: &mut Option<(usize, Vector<D>)>, span| {
            let leaving = memo.filter(|memo| memo.0 == span).map_or_else(|| velocities(span)[1], |memo| memo.1);
            let [arriving, onward] = velocities(if span + 1 < self.count() { span + 1 } else { 0 });
            *memo = Some((span + 1, onward));
            let (from, to, third) = (self.point(span), self.point(span + 1), self.gap(span) * (1.0 / 3.0));
            let (mut first, mut second) = (from + leaving * third, to - arriving * third);
            if self.nodes.time_x {
                [first[0], second[0]] = thirds(from[0], to[0]);
            }
            [from, first, second]
        });
        let mut points = spans.into_flattened();
        points.push(self.point(self.spans));
        if begin == 1 {
            subpath.points = points;
        } else {
            subpath.points.extend_from_slice(&points[1..]);
        }
        if self.options.ends == Some(Ends::Zero) {
            let last = subpath.points.len() - 1;
            (subpath.points[begin], subpath.points[last - 1]) = (self.point(0), subpath.end());
        }
    }
}

/// The handles of a coordinate that moves evenly.
#[inline]
pub(super) fn thirds(from: f64, to: f64) -> [f64; 2] {
    let [_, first, second, _] = crate::Cubic::line([from], [to]).points;
    [first[0], second[0]]
}
