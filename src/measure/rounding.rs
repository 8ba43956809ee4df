//! How much of a result may be rounding error.

/// A length that was printed and read back may pass the end by this share.
pub(crate) const OVERSHOOT: f64 = 1e-6;
