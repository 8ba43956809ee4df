//! Drawing a curve command by command, and the way to and from kurbo's paths.

use kurbo::{BezPath, PathEl};

use super::{Cubic, Curve, Subpath, Vector};
use crate::{Error, Result};

/// Draws a [`Curve`] as a pen would, under SVG's rules. The pen starts at the origin.
///
/// ```
/// let mut pen = fairline::Curve::builder();
/// pen.move_to([0.0, 0.0]).line_to([4.0, 0.0]).quad_to([4.0, 3.0], [1.0, 3.0]).close();
/// assert_eq!(pen.finish()?.to_svg_path(), "M0 0L4 0C4 2 3 3 1 3Z");
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CurveBuilder<const D: usize = 2> {
    finished: Vec<Subpath<D>>,
    finished_segments: usize,
    current: Subpath<D>,
}

impl<const D: usize> Default for CurveBuilder<D> {
    fn default() -> Self {
        Self { finished: Vec::new(), finished_segments: 0, current: Subpath::starting_at(Vector::ZERO) }
    }
}

impl<const D: usize> CurveBuilder<D> {
    /// Where the pen is.
    pub fn position(&self) -> Vector<D> {
        self.current.end()
    }

    /// How many segments have been drawn.
    pub(super) fn segment_count(&self) -> usize {
        self.finished_segments + self.current.segment_count()
    }

    /// Starts a new subpath. A move that nothing follows draws nothing.
    pub fn move_to(&mut self, point: impl Into<Vector<D>>) -> &mut Self {
        let done = std::mem::replace(&mut self.current, Subpath::starting_at(point.into()));
        if done.segment_count() > 0 {
            self.finished_segments += done.segment_count();
            self.finished.push(done);
        }
        self
    }

    /// Draws a straight line.
    pub fn line_to(&mut self, end: impl Into<Vector<D>>) -> &mut Self {
        self.current.line_to(end.into());
        self
    }

    /// Draws a quadratic Bézier, which is raised to a cubic exactly.
    pub fn quad_to<P: Into<Vector<D>>>(&mut self, control: P, end: P) -> &mut Self {
        self.current.push(Cubic::quadratic(self.position(), control.into(), end.into()));
        self
    }

    /// Draws a cubic Bézier.
    pub fn cubic_to<P: Into<Vector<D>>>(&mut self, first_handle: P, second_handle: P, end: P) -> &mut Self {
        self.current.points.extend([first_handle.into(), second_handle.into(), end.into()]);
        self
    }

    /// Closes the subpath. Whatever is drawn next starts a new one at the same place.
    pub fn close(&mut self) -> &mut Self {
        let start = self.current.start();
        let just_closed = self.current.segment_count() == 0
            && self.finished.last().is_some_and(|last| last.closed && last.start() == start);
        if !just_closed {
            self.current.close();
        }
        self.move_to(start)
    }

    /// The curve that was drawn.
    ///
    /// # Errors
    /// A coordinate is not finite, or is past [`limits::COORDINATE`](crate::limits::COORDINATE).
    pub fn finish(mut self) -> Result<Curve<D>> {
        self.move_to(Vector::ZERO);
        Curve::checked(self.finished)
    }
}

impl<const D: usize> Subpath<D> {
    /// The commands that draw the first two axes of this. A closing line is left to `ClosePath`.
    pub(crate) fn elements(&self) -> impl Iterator<Item = PathEl> {
        (0..self.element_count()).map(|index| self.element(index))
    }

    pub(crate) fn element_count(&self) -> usize {
        let count = self.segment_count();
        let last = self.cubic(count - 1);
        let implied = self.closed && count > 1 && last.is_line() && !last.is_point();
        1 + count + usize::from(self.closed && !implied)
    }

    /// One of the [`Self::elements`], so that a long subpath can be written in parts.
    #[inline]
    pub(crate) fn element(&self, index: usize) -> PathEl {
        if index == 0 {
            return PathEl::MoveTo(self.start().resized::<2>().into());
        }
        if self.closed && index >= self.segment_count() && index + 1 == self.element_count() {
            return PathEl::ClosePath;
        }
        let cubic = self.cubic(index - 1);
        let [_, first, second, end] = cubic.points.map(|point| point.resized::<2>().into());
        if cubic.is_line() { PathEl::LineTo(end) } else { PathEl::CurveTo(first, second, end) }
    }
}

impl Curve {
    /// The same curve as a kurbo path. Lines stay lines.
    pub fn to_bez_path(&self) -> BezPath {
        self.subpaths.iter().flat_map(Subpath::elements).collect()
    }

    /// The curve that kurbo's commands draw.
    pub(crate) fn from_elements(elements: impl IntoIterator<Item = PathEl>) -> Result<Self> {
        let mut pen = Self::builder();
        for element in elements {
            match element {
                PathEl::MoveTo(point) => pen.move_to(point),
                PathEl::LineTo(end) => pen.line_to(end),
                PathEl::QuadTo(control, end) => pen.quad_to(control, end),
                PathEl::CurveTo(first, second, end) => pen.cubic_to(first, second, end),
                PathEl::ClosePath => pen.close(),
            };
        }
        pen.finish()
    }
}

impl TryFrom<&BezPath> for Curve {
    type Error = Error;

    fn try_from(path: &BezPath) -> Result<Self> {
        Self::from_elements(path.iter())
    }
}

impl From<&Curve> for BezPath {
    fn from(curve: &Curve) -> Self {
        curve.to_bez_path()
    }
}
