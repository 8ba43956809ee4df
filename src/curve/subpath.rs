//! An unbroken run of cubics.

use super::{Bounds, Cubic, Vector};

/// One or more cubics, each starting where the one before ends.
///
/// A closed subpath ends at its start: the closing segment is one of its own. A lone point is one segment of no length.
#[derive(Clone, Debug, PartialEq)]
pub struct Subpath<const D: usize = 2> {
    /// The start, then two handles and an end for each segment.
    pub(crate) points: Vec<Vector<D>>,
    pub(crate) closed: bool,
    /// How far the spline's own parameter runs over each segment. Empty when it is the same for all.
    pub(crate) spans: Vec<f64>,
}

impl<const D: usize> Subpath<D> {
    /// A subpath with no segment yet. It needs one before it joins a curve.
    pub(crate) fn starting_at(start: Vector<D>) -> Self {
        Self { points: vec![start], closed: false, spans: Vec::new() }
    }

    /// Straight lines through `points`, or `None` if there are none.
    pub(crate) fn polyline(points: impl IntoIterator<Item = Vector<D>>, closed: bool) -> Option<Self> {
        let mut points = points.into_iter();
        let mut subpath = Self::starting_at(points.next()?);
        points.for_each(|point| subpath.line_to(point));
        if closed {
            subpath.close();
        } else if subpath.segment_count() == 0 {
            subpath.line_to(subpath.start());
        }
        Some(subpath)
    }

    /// The run of `cubics`, which meet end to end, or `None` if there are none.
    pub(crate) fn joining(cubics: impl IntoIterator<Item = Cubic<D>>, closed: bool) -> Option<Self> {
        let mut cubics = cubics.into_iter().peekable();
        let mut subpath = Self::starting_at(cubics.peek()?.start());
        cubics.for_each(|cubic| subpath.push(cubic));
        if closed {
            subpath.close();
        }
        Some(subpath)
    }

    /// Appends `cubic`, taking its start to be the present end.
    #[inline]
    pub(crate) fn push(&mut self, cubic: Cubic<D>) {
        self.points.extend_from_slice(&cubic.points[1..]);
    }

    #[inline]
    pub(crate) fn line_to(&mut self, end: Vector<D>) {
        self.push(Cubic::line(self.end(), end));
    }

    /// Closes the subpath, with a line if it is not back at its start.
    pub(crate) fn close(&mut self) {
        if self.end() != self.start() || self.segment_count() == 0 {
            self.line_to(self.start());
        }
        self.closed = true;
    }

    /// Whether the subpath is a loop, with a joint where it starts.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// The first point.
    #[inline]
    pub fn start(&self) -> Vector<D> {
        self.points[0]
    }

    /// The last point.
    #[inline]
    pub fn end(&self) -> Vector<D> {
        self.points[self.points.len() - 1]
    }

    /// How many cubics there are: at least one.
    #[inline]
    pub fn segment_count(&self) -> usize {
        self.points.len() / 3
    }

    /// The cubic at `index`, which is less than the count.
    #[inline]
    pub(crate) fn cubic(&self, index: usize) -> Cubic<D> {
        let points = &self.points[3 * index..3 * index + 4];
        Cubic::new(points[0], points[1], points[2], points[3])
    }

    /// The cubic at `index`, counted from 0.
    pub fn segment(&self, index: usize) -> Option<Cubic<D>> {
        (index < self.segment_count()).then(|| self.cubic(index))
    }

    /// The cubics, in order.
    #[inline]
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = Cubic<D>> + ExactSizeIterator + Clone {
        (0..self.segment_count()).map(|index| self.cubic(index))
    }

    /// The ends of the segments. A closed subpath does not repeat its first.
    pub(crate) fn anchors(&self) -> impl Iterator<Item = Vector<D>> + Clone {
        self.points.iter().step_by(3).take(self.segment_count() + usize::from(!self.closed)).copied()
    }

    /// How far the spline's own parameter runs over the segment at `index`.
    pub(crate) fn span(&self, index: usize) -> f64 {
        self.spans.get(index).copied().unwrap_or(1.0)
    }

    /// The smallest box that holds the subpath.
    pub fn bounds(&self) -> Bounds<D> {
        // With the ends in first, few hulls poke out, and only those need their extrema.
        let ends = self.anchors().fold(Bounds::at(self.start()), Bounds::including);
        self.segments().fold(ends, |bounds, cubic| {
            if bounds.holds(cubic.hull_bounds()) { bounds } else { bounds.union(cubic.bounds()) }
        })
    }

    /// The same points, travelled the other way.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut reversed =
            Self { points: vec![self.end()], closed: self.closed, spans: self.spans.iter().rev().copied().collect() };
        self.segments().rev().for_each(|cubic| reversed.push(cubic.reversed()));
        reversed
    }

    /// `pieces` of this subpath, with the last and the first made one where they meet at the start of a loop.
    pub(crate) fn rejoined(&self, mut pieces: Vec<Self>) -> Vec<Self> {
        let meet =
            |first: &Self, last: &Self| self.closed && first.start() == self.start() && last.end() == self.start();
        match &mut pieces[..] {
            [only] if meet(only, only) => only.closed = true,
            [first, .., last] if meet(first, last) => {
                first.segments().for_each(|cubic| last.push(cubic));
                pieces.swap_remove(0);
            }
            _ => {}
        }
        pieces
    }

    /// The image under an affine `map`. Lines stay lines.
    pub(crate) fn map<const E: usize>(&self, map: impl Fn(Vector<D>) -> Vector<E>) -> Subpath<E> {
        let mut mapped =
            Subpath { points: Vec::with_capacity(self.points.len()), closed: self.closed, spans: self.spans.clone() };
        mapped.points.push(map(self.start()));
        self.segments().for_each(|cubic| mapped.push(cubic.map(&map)));
        mapped
    }
}
