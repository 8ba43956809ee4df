//! Points and directions in any dimension.

use std::ops::{Add, AddAssign, Div, Index, IndexMut, Mul, Neg, Sub};

/// A point or a direction in `D` dimensions. It converts to and from arrays, and in the plane kurbo's types.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vector<const D: usize = 2>(pub [f64; D]);

/// A loop over the axes, written out for the plane. A build for size unrolls no loop, so it would keep each vector in
/// memory: that is both slower and larger.
macro_rules! for_each_axis {
    ($count:ident, $axis:ident => $step:expr) => {{
        let mut $axis = 0;
        if $count == 2 {
            $step;
            $axis = 1;
            $step;
        } else {
            while $axis < $count {
                $step;
                $axis += 1;
            }
        }
    }};
}

impl<const D: usize> Vector<D> {
    /// The origin.
    pub const ZERO: Self = Self([0.0; D]);

    #[inline(always)]
    pub(crate) fn from_fn(mut coordinate: impl FnMut(usize) -> f64) -> Self {
        let mut vector = Self::ZERO;
        for_each_axis!(D, axis => vector.0[axis] = coordinate(axis));
        vector
    }

    #[inline(always)]
    pub(crate) fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self::from_fn(|axis| change(self[axis]))
    }

    #[inline(always)]
    pub(crate) fn zip(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self::from_fn(|axis| combine(self[axis], other[axis]))
    }

    /// The same vector with axes dropped, or added as zeros.
    #[inline(always)]
    pub(crate) fn resized<const E: usize>(self) -> Vector<E> {
        Vector::padded(&self.0)
    }

    /// The vector that begins with `coordinates`, and has zeros where they run out.
    #[inline(always)]
    pub(crate) fn padded(coordinates: &[f64]) -> Self {
        Self::from_fn(|axis| coordinates.get(axis).copied().unwrap_or(0.0))
    }

    /// Whether no coordinate is NaN, or farther from zero than `limit`.
    #[inline(always)]
    pub(crate) fn is_within(self, limit: f64) -> bool {
        let mut is_within = true;
        for_each_axis!(D, axis => is_within &= self[axis].abs() <= limit);
        is_within
    }

    /// The greatest magnitude of a coordinate.
    #[inline]
    pub(crate) fn magnitude(self) -> f64 {
        let mut most = 0.0;
        for_each_axis!(D, axis => most = if self[axis].abs() > most { self[axis].abs() } else { most });
        most
    }

    /// The dot product.
    #[inline(always)]
    pub fn dot(self, other: Self) -> f64 {
        let mut sum = -0.0;
        for_each_axis!(D, axis => sum += self[axis] * other[axis]);
        sum
    }

    /// The Euclidean length.
    #[inline]
    pub fn length(self) -> f64 {
        let squared = self.dot(self);
        if (f64::MIN_POSITIVE..=f64::MAX).contains(&squared) { squared.sqrt() } else { self.extreme_length(squared) }
    }

    /// The length, where its square has left the range of floats.
    #[cold]
    fn extreme_length(self, squared: f64) -> f64 {
        match self.magnitude() {
            0.0 => squared,
            scale => (self / scale).dot(self / scale).sqrt() * scale,
        }
    }

    /// The distance between two points.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The point a fraction `t` of the way to `other`.
    #[inline]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// The direction, with length 1. The zero vector has none.
    #[inline]
    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        (length > 0.0).then(|| self / length)
    }

    /// The distance to the nearest point of the straight segment from `from` to `to`.
    #[inline]
    pub(crate) fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let (chord, offset) = (to - from, self - from);
        let along = offset.dot(chord) / chord.dot(chord);
        // A chord of no length gives NaN, which takes the last branch.
        let t = if along > 0.0 { along.min(1.0) } else { 0.0 };
        (offset - chord * t).length()
    }
}

impl Vector {
    /// The first coordinate.
    #[inline]
    pub fn x(self) -> f64 {
        self[0]
    }

    /// The second coordinate.
    #[inline]
    pub fn y(self) -> f64 {
        self[1]
    }

    /// The signed area of the parallelogram: positive when `other` is turned from `self` as +y is from +x.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self[0] * other[1] - self[1] * other[0]
    }

    /// The vector turned a quarter, from +x towards +y.
    #[inline]
    pub(crate) fn turned(self) -> Self {
        Self([-self[1], self[0]])
    }

    /// The unit vector at `angle` radians from +x towards +y, the same on every machine.
    pub(crate) fn at_angle(angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        Self([cos, sin])
    }
}

impl<const D: usize> Default for Vector<D> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const D: usize> Add for Vector<D> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }
}

impl<const D: usize> AddAssign for Vector<D> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const D: usize> Sub for Vector<D> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a - b)
    }
}

impl<const D: usize> Neg for Vector<D> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self.map(|value| -value)
    }
}

impl<const D: usize> Mul<f64> for Vector<D> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        self.map(|value| value * factor)
    }
}

impl<const D: usize> Div<f64> for Vector<D> {
    type Output = Self;
    #[inline(always)]
    fn div(self, divisor: f64) -> Self {
        self.map(|value| value / divisor)
    }
}

impl<const D: usize> Index<usize> for Vector<D> {
    type Output = f64;
    #[inline(always)]
    fn index(&self, axis: usize) -> &f64 {
        &self.0[axis]
    }
}

impl<const D: usize> IndexMut<usize> for Vector<D> {
    #[inline(always)]
    fn index_mut(&mut self, axis: usize) -> &mut f64 {
        &mut self.0[axis]
    }
}

impl<const D: usize> From<[f64; D]> for Vector<D> {
    #[inline]
    fn from(coordinates: [f64; D]) -> Self {
        Self(coordinates)
    }
}

impl<const D: usize> From<Vector<D>> for [f64; D] {
    #[inline]
    fn from(vector: Vector<D>) -> Self {
        vector.0
    }
}

impl From<kurbo::Point> for Vector {
    #[inline]
    fn from(point: kurbo::Point) -> Self {
        Self([point.x, point.y])
    }
}

impl From<Vector> for kurbo::Point {
    #[inline]
    fn from(vector: Vector) -> Self {
        Self::new(vector[0], vector[1])
    }
}

impl From<Vector> for kurbo::Vec2 {
    #[inline]
    fn from(vector: Vector) -> Self {
        Self::new(vector[0], vector[1])
    }
}

impl Mul<Vector> for kurbo::Affine {
    type Output = Vector;
    #[inline(always)]
    fn mul(self, point: Vector) -> Vector {
        (self * kurbo::Point::from(point)).into()
    }
}
