//! Limits on splines.

/// The most steps in converting a spline of high degree: a step for each pair of a piece's control points, each time
/// that the piece is cut.
pub(crate) const CONVERSION_STEPS: usize = 4_000_000_000;
/// The greatest ratio between two weights of a rational curve.
pub(crate) const WEIGHT_RATIO: f64 = 1e15;
/// The most weight functions in one plot.
pub(crate) const WEIGHT_FUNCTIONS: usize = 200;
