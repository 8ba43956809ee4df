//! How much of a result may be rounding error.

/// Arithmetic on a coordinate is trusted to this share of its magnitude.
pub(crate) const NOISE: f64 = 8.0 * f64::EPSILON;

/// A length that was printed and read back may pass the end by this share.
pub(crate) const OVERSHOOT: f64 = 1e-6;
