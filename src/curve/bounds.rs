//! Boxes with sides along the axes.

use super::Vector;

/// The smallest box that holds something. In the plane it converts to a [`kurbo::Rect`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds<const D: usize = 2> {
    /// The least value of each coordinate.
    pub min: Vector<D>,
    /// The greatest value of each coordinate.
    pub max: Vector<D>,
}

impl<const D: usize> Bounds<D> {
    #[inline]
    pub(crate) fn at(point: Vector<D>) -> Self {
        Self { min: point, max: point }
    }

    pub(crate) fn around(points: impl IntoIterator<Item = Vector<D>>) -> Option<Self> {
        let mut points = points.into_iter();
        points.next().map(|first| points.fold(Self::at(first), Self::including))
    }

    #[inline]
    pub(crate) fn including(self, point: Vector<D>) -> Self {
        self.union(Self::at(point))
    }

    /// The box that holds both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        // Plain comparisons compile to single instructions, which `f64::min` does not.
        Self {
            min: self.min.zip(other.min, |a, b| if b < a { b } else { a }),
            max: self.max.zip(other.max, |a, b| if b > a { b } else { a }),
        }
    }

    /// The extent along each axis.
    #[inline]
    pub fn size(self) -> Vector<D> {
        self.max - self.min
    }

    /// The greatest magnitude of a coordinate in the box.
    pub(crate) fn magnitude(self) -> f64 {
        self.min.magnitude().max(self.max.magnitude())
    }

    #[inline]
    pub(crate) fn inflated(self, margin: f64) -> Self {
        Self { min: self.min.map(|value| value - margin), max: self.max.map(|value| value + margin) }
    }

    #[inline]
    pub(crate) fn holds(self, other: Self) -> bool {
        (0..D).all(|axis| self.min[axis] <= other.min[axis] && other.max[axis] <= self.max[axis])
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        (0..D).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }
}

impl From<Bounds> for kurbo::Rect {
    fn from(bounds: Bounds) -> Self {
        Self::from_points(bounds.min, bounds.max)
    }
}

impl From<kurbo::Rect> for Bounds {
    fn from(rect: kurbo::Rect) -> Self {
        Self::at(Vector([rect.x0, rect.y0])).including(Vector([rect.x1, rect.y1]))
    }
}
