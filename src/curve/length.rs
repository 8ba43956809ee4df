//! The length of one cubic, and its inverse.
//!
//! The speed |p′| is smooth except near a cusp, where it has a kink. So the integral is cut at the extremes of the
//! speed, and each part is halved until Gauss-Legendre quadrature agrees with itself to 1e-12 of the polygon's length.

use kurbo::common::GAUSS_LEGENDRE_COEFFS_8;

use super::Cubic;

/// The error allowed, as a share of the control polygon's length.
const ACCURACY: f64 = 1e-12;
const DEEPEST: u32 = 30;

impl<const D: usize> Cubic<D> {
    /// The arc length, to about 1e-11 of itself, cusps included.
    pub fn length(&self) -> f64 {
        self.length_between(0.0, 1.0)
    }

    /// The arc length from t = `from` to the later t = `to`.
    pub(crate) fn length_between(&self, from: f64, to: f64) -> f64 {
        if self.is_line() {
            return self.start().distance(self.end()) * (to - from);
        }
        let polygon: f64 = self.sides().iter().map(|side| side.length()).sum();
        let (mut start, mut length) = (from, 0.0);
        for end in self.speed_extrema().filter(|&t| from < t && t < to).chain([to]) {
            length += self.refine(start, end, self.quadrature(start, end), ACCURACY * polygon, DEEPEST);
            start = end;
        }
        length
    }

    /// The values of t, in order, at which the speed is least or greatest: the roots of p′·p″.
    pub(crate) fn speed_extrema(&self) -> impl Iterator<Item = f64> + use<D> {
        let size = self.hull_bounds().size().magnitude();
        let [_, c1, c2, c3] = self.to_power().map(|coefficient| coefficient / size);
        let slope = [c1.dot(c2), 3.0 * c1.dot(c3) + 2.0 * c2.dot(c2), 9.0 * c2.dot(c3), 9.0 * c3.dot(c3)];
        let slope = polycool::Cubic::new(if size > 0.0 { slope } else { [1.0; 4] });
        slope.roots_between(0.0, 1.0, 1e-14).into_iter().filter(|&t| t > 0.0 && t < 1.0)
    }

    fn quadrature(&self, from: f64, to: f64) -> f64 {
        let (middle, half) = (f64::midpoint(from, to), (to - from) / 2.0);
        GAUSS_LEGENDRE_COEFFS_8
            .iter()
            .map(|&(weight, node)| weight * self.velocity(middle + half * node).length())
            .sum::<f64>()
            * half
    }

    fn refine(&self, from: f64, to: f64, estimate: f64, slack: f64, depth: u32) -> f64 {
        let middle = f64::midpoint(from, to);
        let (left, right) = (self.quadrature(from, middle), self.quadrature(middle, to));
        if depth > 0 && (left + right - estimate).abs() > slack {
            self.refine(from, middle, left, slack, depth - 1) + self.refine(middle, to, right, slack, depth - 1)
        } else {
            left + right
        }
    }

    /// The t at which the arc length from the start is `length`, given the `whole` length. Lengths past an end give that end.
    pub(crate) fn parameter_at(&self, length: f64, whole: f64) -> f64 {
        if length <= 0.0 || length >= whole {
            return if length <= 0.0 { 0.0 } else { 1.0 };
        }
        // Newton's method, kept inside a bracket. Only the stretch from the bracket's low end is ever measured.
        let (mut low, mut high, mut length_at_low, mut t) = (0.0, 1.0, 0.0, length / whole);
        for _ in 0..64 {
            let reached = length_at_low + self.length_between(low, t);
            if (reached - length).abs() <= 10.0 * ACCURACY * whole {
                break;
            }
            if reached < length {
                (low, length_at_low) = (t, reached);
            } else {
                high = t;
            }
            let step = t - (reached - length) / self.velocity(t).length();
            t = if step > low && step < high { step } else { f64::midpoint(low, high) };
        }
        t
    }
}
