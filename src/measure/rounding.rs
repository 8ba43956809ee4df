//! How much of a result may be rounding error.

/// Arithmetic on a coordinate is trusted to this share of its magnitude.
pub(crate) const NOISE: f64 = 8.0 * f64::EPSILON;
