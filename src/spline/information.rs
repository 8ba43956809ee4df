//! What some points say of a smoothing spline's value and slope at one place: a Kalman filter in information form.
//!
//! For the state s = (value, slope), the least cost of those points and of the bending between them is sᵀAs − 2ηᵀs plus
//! a constant. The best state is A⁻¹η.
//!
//! The determinant of A and the product μ = adj(A)·η are carried along, and never computed from A. Every step on A is
//! then a sum of terms of one sign. So nothing cancels, however close two points are and however stiff the spline is,
//! which is where the usual banded equations lose their digits.

use crate::Vector;

/// A = [[`value`, −`lever`], [−`lever`, `slope`]], with η and μ for each coordinate. The default says nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Information<const D: usize> {
    value: f64,
    /// Positive where the points lie behind.
    lever: f64,
    slope: f64,
    determinant: f64,
    eta: [Vector<D>; 2],
    mu: [Vector<D>; 2],
}

impl<const D: usize> Information<D> {
    /// With one more point, at this very place.
    #[inline]
    pub fn observing(self, observed: Vector<D>, weight: f64) -> Self {
        let Self { value, lever, slope, determinant, eta, mu } = self;
        Self {
            value: value + weight,
            determinant: determinant + weight * slope,
            eta: [eta[0] + observed * weight, eta[1]],
            mu: [mu[0] + observed * (weight * slope), mu[1] + (observed * lever + eta[1]) * weight],
            ..self
        }
    }

    /// What it says of the place `h` further on, where bending costs 1/`q`.
    #[inline]
    pub fn advanced(self, h: f64, q: f64) -> Self {
        let Self { value, lever, slope, determinant, eta, mu } = self;
        // Move along a straight line.
        let (moved_lever, moved_slope) = (lever + h * value, slope + h * (2.0 * lever + h * value));
        let (eta, mu) = ([eta[0], eta[1] - eta[0] * h], [mu[0] + mu[1] * h, mu[1]]);
        // Add the freedom to bend, whose covariance is q·[[h³/3, h²/2], [h²/2, h]].
        let [q1, q2, q3] = [q * h, q * h * h / 2.0, q * h * h * h / 3.0];
        let kept = 1.0 / (1.0 + value * q3 + 2.0 * lever * q2 + slope * q1 + determinant * q2 * q2 / 3.0);
        Self {
            value: (value + determinant * q1) * kept,
            lever: (moved_lever + determinant * q2) * kept,
            slope: (moved_slope + determinant * q3) * kept,
            determinant: determinant * kept,
            eta: [(eta[0] + mu[0] * q1 - mu[1] * q2) * kept, (eta[1] - mu[0] * q2 + mu[1] * q3) * kept],
            mu: [mu[0] * kept, mu[1] * kept],
        }
    }

    /// Together with that of the points `ahead`, which was gathered with time running backwards.
    #[inline]
    pub fn with(self, ahead: Self) -> Self {
        let mirrored = |pair: [Vector<D>; 2]| [pair[0], -pair[1]];
        let ahead = Self { lever: -ahead.lever, eta: mirrored(ahead.eta), mu: mirrored(ahead.mu), ..ahead };
        let mixed = self.value * ahead.slope + ahead.value * self.slope - 2.0 * self.lever * ahead.lever;
        let (ours, theirs) = (self.adjugate_times(ahead.eta), ahead.adjugate_times(self.eta));
        Self {
            value: self.value + ahead.value,
            lever: self.lever + ahead.lever,
            slope: self.slope + ahead.slope,
            determinant: self.determinant + ahead.determinant + mixed,
            eta: [0, 1].map(|k| self.eta[k] + ahead.eta[k]),
            mu: [0, 1].map(|k| self.mu[k] + ahead.mu[k] + ours[k] + theirs[k]),
        }
    }

    #[inline]
    fn adjugate_times(self, pair: [Vector<D>; 2]) -> [Vector<D>; 2] {
        [pair[0] * self.slope + pair[1] * self.lever, pair[0] * self.lever + pair[1] * self.value]
    }

    /// The best value and slope.
    pub fn state(self) -> [Vector<D>; 2] {
        self.mu.map(|mu| mu / self.determinant)
    }

    /// For a point that has been left out: its residual once it is put in, and 1 less its leverage.
    #[inline]
    pub fn residual(self, observed: Vector<D>, weight: f64) -> (Vector<D>, f64) {
        let whole = self.determinant + weight * self.slope;
        ((observed * self.determinant - self.mu[0]) / whole, self.determinant / whole)
    }
}
