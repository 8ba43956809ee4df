//! Keeping a fitted cubic from running backwards along an axis on which its polyline never does.

use crate::{Cubic, Vector};

/// For x and for y: 1 if the coordinate never falls, −1 if it never rises, and 0 if it is free.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Monotone([f64; 2]);

impl Monotone {
    /// The ways that `points` go.
    pub fn of<const D: usize>(points: &[Vector<D>]) -> Self {
        let goes = |axis: usize, sign: f64| axis < D && points.is_sorted_by(|a, b| sign * a[axis] <= sign * b[axis]);
        Self([0, 1].map(|axis| [1.0, -1.0].into_iter().find(|&sign| goes(axis, sign)).unwrap_or(0.0)))
    }

    /// These ways, if they are those of a series: a function of x.
    pub fn if_series(self) -> Self {
        if self.0[0] == 0.0 { Self::default() } else { self }
    }

    /// The nearest direction to `tangent` that goes these ways.
    pub fn clamp<const D: usize>(self, tangent: Vector<D>) -> Option<Vector<D>> {
        let goes_back = |axis: usize| axis < 2 && self.0[axis] * tangent[axis] < 0.0;
        match (0..D).any(goes_back) {
            true => Vector::from_fn(|axis| if goes_back(axis) { 0.0 } else { tangent[axis] }).unit(),
            false => Some(tangent),
        }
    }

    /// Whether `cubic` goes these ways.
    pub fn allows<const D: usize>(self, cubic: &Cubic<D>) -> bool {
        (0..D.min(2)).all(|axis| {
            // The derivative is a quadratic with these Bernstein coefficients.
            let [a, b, c] = cubic.sides().map(|side| self.0[axis] * side[axis]);
            a >= 0.0 && c >= 0.0 && b >= -a.sqrt() * c.sqrt()
        })
    }
}
