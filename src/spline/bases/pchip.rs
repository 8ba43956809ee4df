//! The piecewise cubic Hermite interpolating polynomial (Fritsch and Butland, 1984), with Moler's ends.
//!
//! The slope at a point is a weighted harmonic mean of the secants beside it, and zero where the data turn. It is never
//! over three times either secant, so each span stays between its two values.

use crate::curve::Subpath;
use crate::spline::run::Run;
use crate::spline::typed::basis;

basis! {
    /// A function of x, or of time, that never overshoots its points: SciPy's `PchipInterpolator`.
    Pchip.through()
}

pub(in crate::spline) fn draw<const D: usize>(run: &Run<D>, subpath: &mut Subpath<D>) {
    run.draw_smooth(subpath, |k| match (run.around(k), run.end_spans(k)) {
        ((Some(before), Some(after)), _) => {
            run.secant(before).zip(run.secant(after), |a, b| inner_slope(a, b, run.share(before, after)))
        }
        (_, (end, Some(inner))) => {
            run.secant(end).zip(run.secant(inner), |a, b| end_slope(a, b, run.share(end, inner)))
        }
        (_, (only, None)) => run.secant(only),
    });
}

/// `share` is the part of the two gaps that lies under the first secant.
fn inner_slope(before: f64, after: f64, share: f64) -> f64 {
    if agree(before, after) { 3.0 / ((2.0 - share) / before + (1.0 + share) / after) } else { 0.0 }
}

/// The slope of the parabola through the three outer points, kept from overshooting.
fn end_slope(end: f64, inner: f64, share: f64) -> f64 {
    let slope = end + (end - inner) * share;
    if agree(slope, end) { slope.abs().min(3.0 * end.abs()).copysign(end) } else { 0.0 }
}

fn agree(a: f64, b: f64) -> bool {
    a > 0.0 && b > 0.0 || a < 0.0 && b < 0.0
}
