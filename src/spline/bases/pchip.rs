//! The piecewise cubic Hermite interpolating polynomial (Fritsch and Butland, 1984), with Moler's ends.
//!
//! The slope at a point is a weighted harmonic mean of the secants beside it, and zero where the data turn. It is never
//! over three times either secant, so each span stays between its two values.

use crate::curve::Subpath;
use crate::spline::section::SmoothSection;
use crate::spline::typed::basis;

basis! {
    /// A function of x, or of time, that never overshoots its points: SciPy's `PchipInterpolator`.
    Pchip.through()
}

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    section.draw_smooth(subpath, |k| match (section.around(k), section.end_spans(k)) {
        ((Some(before), Some(after)), _) => {
            section.secant(before).zip(section.secant(after), |a, b| inner_slope(a, b, section.share(before, after)))
        }
        (_, (end, Some(inner))) => {
            section.secant(end).zip(section.secant(inner), |a, b| end_slope(a, b, section.share(end, inner)))
        }
        (_, (only, None)) => section.secant(only),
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
