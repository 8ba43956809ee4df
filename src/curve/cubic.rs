//! One cubic Bézier: evaluation, derivatives, splitting and bounds.

use super::{Bounds, Vector};
use crate::float::clamp;

/// A cubic Bézier segment over t from 0 to 1.
///
/// ```
/// use fairline::{Cubic, Vector};
///
/// let cubic = Cubic::new([0.0, 0.0], [1.0, 1.0], [-1.0, 2.0], [0.0, 3.0]);
/// assert_eq!(cubic.point(0.5), Vector([0.0, 1.5]));
/// // x = 3t − 9t² + 6t³ and y = 3t.
/// assert_eq!(cubic.to_power().map(Vector::x), [0.0, 3.0, -9.0, 6.0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cubic<const D: usize = 2> {
    /// The start, the two handles and the end.
    pub points: [Vector<D>; 4],
}

/// The levels of de Casteljau's construction at one t. Each holds the points between those of the level before.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Casteljau<const D: usize = 2> {
    /// On the sides of the control polygon.
    pub first: [Vector<D>; 3],
    /// The ends of the tangent.
    pub second: [Vector<D>; 2],
    /// The point on the curve.
    pub point: Vector<D>,
}

impl<const D: usize> Cubic<D> {
    /// The cubic with these control points.
    #[inline]
    pub fn new<P: Into<Vector<D>>>(start: P, first_handle: P, second_handle: P, end: P) -> Self {
        Self { points: [start.into(), first_handle.into(), second_handle.into(), end.into()] }
    }

    /// A straight segment, travelled at even speed: its handles are at the thirds.
    #[inline]
    pub fn line<P: Into<Vector<D>>>(start: P, end: P) -> Self {
        let (start, end) = (start.into(), end.into());
        Self::new(start, start.lerp(end, 1.0 / 3.0), start.lerp(end, 2.0 / 3.0), end)
    }

    /// A quadratic Bézier, raised exactly.
    #[inline]
    pub fn quadratic<P: Into<Vector<D>>>(start: P, control: P, end: P) -> Self {
        let (start, control, end) = (start.into(), control.into(), end.into());
        Self::new(start, start.lerp(control, 2.0 / 3.0), end.lerp(control, 2.0 / 3.0), end)
    }

    /// The cubic c₀ + c₁t + c₂t² + c₃t³.
    pub fn from_power<P: Into<Vector<D>>>(coefficients: [P; 4]) -> Self {
        let [c0, c1, c2, c3] = coefficients.map(Into::into);
        Self::new(c0, c0 + c1 / 3.0, c0 + (c1 * 2.0 + c2) / 3.0, c0 + (c1 + c2 + c3))
    }

    /// The coefficients of 1, t, t² and t³.
    #[inline(always)]
    pub fn to_power(&self) -> [Vector<D>; 4] {
        let [a, b, c] = self.sides();
        [self.start(), a * 3.0, (b - a) * 3.0, (c - b) - (b - a)]
    }

    /// The point at t = 0.
    #[inline]
    pub fn start(&self) -> Vector<D> {
        self.points[0]
    }

    /// The point at t = 1.
    #[inline]
    pub fn end(&self) -> Vector<D> {
        self.points[3]
    }

    /// The sides of the control polygon. Working from these keeps far-off coordinates from cancelling.
    #[inline(always)]
    pub(crate) fn sides(&self) -> [Vector<D>; 3] {
        let [p0, p1, p2, p3] = self.points;
        [p1 - p0, p2 - p1, p3 - p2]
    }

    /// Whether this is exactly what [`Cubic::line`] makes. Such segments are written as lines.
    #[inline]
    pub fn is_line(&self) -> bool {
        *self == Self::line(self.start(), self.end())
    }

    /// Whether all four control points coincide.
    #[inline]
    pub(crate) fn is_point(&self) -> bool {
        self.points[1..].iter().all(|&point| point == self.start())
    }

    /// The point at `t`, by Horner's rule. The ends are exact.
    #[inline]
    pub fn point(&self, t: f64) -> Vector<D> {
        let [c0, c1, c2, c3] = self.to_power();
        if t == 1.0 { self.end() } else { c0 + ((c3 * t + c2) * t + c1) * t }
    }

    /// The first derivative at `t`.
    #[inline]
    pub fn velocity(&self, t: f64) -> Vector<D> {
        let ([a, b, c], u) = (self.sides(), 1.0 - t);
        (a * (u * u) + b * (2.0 * u * t) + c * (t * t)) * 3.0
    }

    /// The second derivative at `t`.
    #[inline]
    pub fn acceleration(&self, t: f64) -> Vector<D> {
        let [a, b, c] = self.sides();
        ((b - a) * (1.0 - t) + (c - b) * t) * 6.0
    }

    /// The unit tangent at `t`. Where the speed is zero it is the direction in which the curve leaves, or at t = 1
    /// that in which it arrives. A cubic that is a single point has none.
    pub fn tangent(&self, t: f64) -> Option<Vector<D>> {
        // Away from the ends, a derivative this small is the rounding error of one that is zero.
        let noise = if t > 0.0 && t < 1.0 { 1e-14 * self.hull_bounds().size().magnitude() } else { 0.0 };
        let onward = if t < 1.0 { 1.0 } else { -1.0 };
        let clear = |derivative: Vector<D>| (derivative.magnitude() > noise).then_some(derivative);
        clear(self.velocity(t))
            .or_else(|| clear(self.acceleration(t) * onward))
            .unwrap_or_else(|| self.to_power()[3])
            .unit()
    }

    /// The curvature at `t`, or 0 where the speed is zero. In the plane it is positive when the curve turns from +x
    /// towards +y; in other dimensions it has no sign.
    pub fn curvature(&self, t: f64) -> f64 {
        let (velocity, acceleration) = (self.velocity(t), self.acceleration(t));
        let speed = velocity.length();
        let Some(along) = velocity.unit().filter(|_| !self.is_line()) else { return 0.0 };
        let turning = match D {
            2 => along.resized::<2>().cross(acceleration.resized()),
            _ => (acceleration - along * acceleration.dot(along)).length(),
        };
        clamp(turning / speed / speed, -f64::MAX, f64::MAX)
    }

    /// Every level of de Casteljau's construction at `t`.
    #[inline]
    pub fn casteljau(&self, t: f64) -> Casteljau<D> {
        let first = std::array::from_fn(|i| self.points[i].lerp(self.points[i + 1], t));
        let second: [_; 2] = std::array::from_fn(|i| first[i].lerp(first[i + 1], t));
        Casteljau { first, second, point: second[0].lerp(second[1], t) }
    }

    /// The parts before and after `t`. A line splits into lines.
    #[inline]
    pub fn split(&self, t: f64) -> (Self, Self) {
        let Casteljau { first, second, point } = self.casteljau(t);
        if self.is_line() {
            return (Self::line(self.start(), point), Self::line(point, self.end()));
        }
        (Self::new(self.start(), first[0], second[0], point), Self::new(point, second[1], first[2], self.end()))
    }

    /// The part from t = `from` to t = `to`.
    #[inline]
    pub fn part(&self, from: f64, to: f64) -> Self {
        let (start, end, third) = (self.point(from), self.point(to), (to - from) / 3.0);
        if (from, to) == (0.0, 1.0) {
            *self
        } else if self.is_line() {
            Self::line(start, end)
        } else {
            Self::new(start, start + self.velocity(from) * third, end - self.velocity(to) * third, end)
        }
    }

    /// The same points, travelled the other way.
    pub fn reversed(&self) -> Self {
        let [p0, p1, p2, p3] = self.points;
        if self.is_line() { Self::line(p3, p0) } else { Self::new(p3, p2, p1, p0) }
    }

    /// The cubic that goes on from this one with the same velocity, as SVG's `S` command does.
    pub fn continued<P: Into<Vector<D>>>(&self, second_handle: P, end: P) -> Self {
        Self::new(self.end(), self.end() + (self.end() - self.points[2]), second_handle.into(), end.into())
    }

    /// The image under an affine `map`. A line stays a line.
    #[inline]
    pub(crate) fn map<const E: usize>(&self, map: impl Fn(Vector<D>) -> Vector<E>) -> Cubic<E> {
        if self.is_line() {
            Cubic::line(map(self.start()), map(self.end()))
        } else {
            Cubic { points: self.points.map(map) }
        }
    }

    /// The box around the control points, which holds the curve.
    #[inline]
    pub(crate) fn hull_bounds(&self) -> Bounds<D> {
        let [p0, p1, p2, p3] = self.points;
        Bounds::at(p0).including(p1).including(p2).including(p3)
    }

    /// The values of t, strictly between 0 and 1, at which the coordinate on `axis` stops rising or falling.
    pub(crate) fn extrema(&self, axis: usize) -> impl Iterator<Item = f64> + use<D> {
        let sides = self.sides().map(|side| side[axis]);
        let scale = Vector(sides).magnitude();
        let [first, middle, last] = sides.map(|side| side / scale);
        // The derivative is a·t² + 2b·t + c. This form of the roots loses no digits, even when a is 0.
        let (a, b, c) = (first - 2.0 * middle + last, middle - first, first);
        let q = -(b + (middle * middle - first * last).sqrt().copysign(b));
        let (one, other) = (q / a, c / q);
        (if other < one { [other, one] } else { [one, other] }).into_iter().filter(|&t| t > 0.0 && t < 1.0)
    }

    /// The smallest box that holds the curve.
    pub fn bounds(&self) -> Bounds<D> {
        let ends = Bounds::at(self.start()).including(self.end());
        if ends.holds(self.hull_bounds()) {
            return ends;
        }
        (0..D).flat_map(|axis| self.extrema(axis)).fold(ends, |bounds, t| bounds.including(self.point(t)))
    }
}

impl Cubic {
    /// The corners of the convex hull of the control points, turning from +x towards +y. The curve lies inside it.
    pub fn hull(&self) -> Vec<Vector> {
        super::convex_hull(self.points.to_vec())
    }
}

impl From<kurbo::CubicBez> for Cubic {
    fn from(cubic: kurbo::CubicBez) -> Self {
        Self::new(cubic.p0, cubic.p1, cubic.p2, cubic.p3)
    }
}

impl From<Cubic> for kurbo::CubicBez {
    fn from(cubic: Cubic) -> Self {
        let [p0, p1, p2, p3] = cubic.points;
        Self::new(p0, p1, p2, p3)
    }
}

/// The Bernstein weights B(n,k) = C(n,k)·tᵏ·(1−t)ⁿ⁻ᵏ for k from 0 to n = `degree`.
///
/// ```
/// assert_eq!(fairline::curve::bernstein_weights(3, 0.5), [0.125, 0.375, 0.375, 0.125]);
/// ```
pub fn bernstein_weights(degree: usize, t: f64) -> Vec<f64> {
    // Pascal's rule, since binomial coefficients overflow long before the weights do.
    let mut weights = vec![1.0];
    for _ in 0..degree {
        let mut before = 0.0;
        for weight in &mut weights {
            (*weight, before) = (*weight * (1.0 - t) + before * t, *weight);
        }
        weights.push(before * t);
    }
    weights
}
