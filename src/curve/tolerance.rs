//! How far a result may stray from the true curve.

use super::{Bounds, Vector};
use crate::float::Float;
use crate::options::positive;
use crate::{Error, Result};

/// The default tolerance, as a share of the size of the bounding box.
const DEFAULT_SHARE: f64 = 1e-4;
/// A box with one side this many times another holds unlike quantities, so each axis gets its own tolerance.
const LOPSIDED: f64 = 100.0;
/// Arithmetic on a coordinate is trusted to this share of its magnitude.
pub(crate) const NOISE: f64 = 8.0 * f64::EPSILON;

/// What a step of the work is asked for before the curve's size is known: a share of the tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Accuracy {
    /// The user's tolerance, or `None` for the default.
    pub given: Option<f64>,
    /// The part of it that this step may use. The rest is left for later steps.
    pub share: f64,
}

impl Accuracy {
    /// All of the tolerance.
    pub fn of(given: Option<f64>) -> Self {
        Self { given, share: 1.0 }
    }

    pub fn times(self, share: f64) -> Self {
        Self { share: self.share * share, ..self }
    }

    /// The tolerance for a curve that fills `bounds`.
    pub fn within<const D: usize>(self, bounds: Bounds<D>) -> Result<Tolerance<D>> {
        let whole = match self.given {
            Some(distance) => Tolerance::given(distance, bounds)?,
            None => Tolerance::default_for(bounds),
        };
        let floor = NOISE * whole.stretched(bounds.min).magnitude().max(whole.stretched(bounds.max).magnitude());
        Ok(Tolerance { distance: (whole.distance * self.share).max(floor), ..whole })
    }
}

/// A greatest distance, measured after each axis is multiplied by its `stretch`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tolerance<const D: usize = 2> {
    pub distance: f64,
    /// Powers of two, so that stretching loses nothing, and at least 1, so that `distance` also holds unstretched.
    pub stretch: Vector<D>,
}

impl<const D: usize> Tolerance<D> {
    /// The same distance in every direction.
    pub fn uniform(distance: f64) -> Self {
        Self { distance, stretch: Vector([1.0; D]) }
    }

    /// The user's tolerance, if coordinates as large as those in `bounds` can keep it.
    fn given(distance: f64, bounds: Bounds<D>) -> Result<Self> {
        let finest = (4.0 * NOISE * bounds.magnitude()).max(1e-290);
        if positive("tolerance", distance)? < finest {
            let message = format!(
                "a tolerance of {:e} is too fine for coordinates as large as {:.3e}",
                Float(distance),
                Float(bounds.magnitude())
            );
            return Err(Error::limit(message).with_help(format!(
                "the limit of double precision here is a tolerance of {:.0e}",
                Float(2.0 * finest)
            )));
        }
        Ok(Self::uniform(distance))
    }

    fn default_for(bounds: Bounds<D>) -> Self {
        let size = bounds.size();
        let longest = size.magnitude();
        // A side that is only rounding noise says nothing about the data's scale. Nor can one be stretched whose
        // tolerance has no reciprocal.
        let counts = |axis: usize| {
            size[axis] * DEFAULT_SHARE > 4.0 * NOISE * bounds.max[axis].abs().max(bounds.min[axis].abs())
                && size[axis] > (1e-60 * longest).max(1e-280)
        };
        if !(0..D).any(|axis| counts(axis) && longest > LOPSIDED * size[axis]) {
            return Self::uniform((DEFAULT_SHARE * size.length()).max(4.0 * NOISE * bounds.magnitude()).max(1e-290));
        }
        let stretch = Vector::from_fn(|axis| {
            if counts(axis) { libm::scalbn(1.0, libm::log2(longest / size[axis]).ceil() as i32) } else { 1.0 }
        });
        Self { distance: DEFAULT_SHARE * longest, stretch }
    }

    #[cfg(feature = "golden")]
    pub fn is_uniform(&self) -> bool {
        self.stretch == Vector([1.0; D])
    }

    /// A point or an error in the space where `distance` is measured.
    #[inline]
    pub fn stretched(&self, vector: Vector<D>) -> Vector<D> {
        vector.zip(self.stretch, |value, stretch| value * stretch)
    }

    /// The way back from [`Self::stretched`].
    #[inline]
    pub fn unstretched(&self, vector: Vector<D>) -> Vector<D> {
        vector.zip(self.stretch, |value, stretch| value / stretch)
    }

    /// Whether an `error` is small enough.
    #[inline]
    #[cfg(any(feature = "shape", test))]
    pub fn allows(&self, error: Vector<D>) -> bool {
        self.stretched(error).length() <= self.distance
    }

    /// The distance that is safe in every direction without stretching.
    pub fn strictest(&self) -> f64 {
        self.distance / self.stretch.magnitude()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn default_for(max: [f64; 2]) -> Tolerance {
        Accuracy::of(None).within(Bounds { min: Vector::ZERO, max: Vector(max) }).unwrap()
    }

    #[test]
    fn the_default_is_a_ten_thousandth_of_the_diagonal() {
        assert_eq!(default_for([300.0, 400.0]), Tolerance::uniform(0.05));
        assert_eq!(default_for([500.0, 0.0]), Tolerance::uniform(0.05));
    }

    #[test]
    fn a_lopsided_box_at_the_end_of_the_floats_can_still_be_measured() {
        let tolerance = default_for([1e-300, 1e-307]);
        assert!((tolerance.stretch / tolerance.distance).0.iter().all(|scale| scale.is_finite()));
    }

    #[test]
    fn a_lopsided_box_gets_a_ten_thousandth_of_each_side() {
        let tolerance = default_for([1e9, 3.0]);
        assert!(tolerance.allows(Vector([0.99e5, 0.0])) && !tolerance.allows(Vector([1.01e5, 0.0])));
        assert!(tolerance.allows(Vector([0.0, 1.5e-4])) && !tolerance.allows(Vector([0.0, 3.01e-4])));
    }
}
