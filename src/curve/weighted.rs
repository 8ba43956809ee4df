//! The control points of rational Béziers.

use super::Vector;

/// A control point and its weight, which is more than 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weighted<const D: usize = 2> {
    pub point: Vector<D>,
    pub weight: f64,
}

impl<const D: usize> Weighted<D> {
    pub fn plain(point: Vector<D>) -> Self {
        Self { point, weight: 1.0 }
    }

    #[cfg(feature = "figure")]
    pub fn map(self, place: impl Fn(Vector<D>) -> Vector) -> Weighted {
        Weighted { point: place(self.point), weight: self.weight }
    }

    /// Interpolation in homogeneous coordinates, done on the difference so that far-off points do not cancel.
    #[inline]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        if t == 1.0 {
            other
        } else if self.weight == other.weight {
            Self { point: self.point.lerp(other.point, t), ..self }
        } else {
            let weight = self.weight * (1.0 - t) + other.weight * t;
            Self { point: self.point.lerp(other.point, other.weight * t / weight), weight }
        }
    }
}
