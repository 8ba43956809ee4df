//! Steffen's monotone cubic (1990), with the ends that d3 gives it.
//!
//! The slope at a point is that of the parabola through its neighbours, cut down to twice the gentler secant, and zero
//! where the data turn. So each span stays between its two values.

use crate::Vector;
use crate::curve::Subpath;
use crate::spline::section::SmoothSection;
use crate::spline::typed::basis;

basis! {
    /// A function of x, or of time, that never overshoots its points: d3's `curveMonotoneX`.
    ///
    /// ```
    /// use fairline::spline::Monotone;
    ///
    /// let curve = Monotone::new().through(&[[0.0, 0.0], [1.0, 0.0], [2.0, 5.0], [3.0, 5.0]])?;
    /// let bounds = curve.bounds().unwrap();
    /// assert_eq!((bounds.min.y(), bounds.max.y()), (0.0, 5.0));
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Monotone.through()
}

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    section.draw_smooth(subpath, |k| match (section.around(k), section.end_spans(k)) {
        ((Some(before), Some(after)), _) => slope(section, before, after),
        // No second derivative at the end.
        (_, (end, Some(inner))) => (section.secant(end) * 3.0 - slope(section, end, inner)) / 2.0,
        (_, (only, None)) => section.secant(only),
    });
}

/// The slope where two spans meet.
fn slope<const D: usize>(section: &SmoothSection<D>, one: usize, other: usize) -> Vector<D> {
    section.secant(one).zip(section.secant(other), |a, b| {
        let parabola = a * section.share(other, one) + b * section.share(one, other);
        (a.signum() + b.signum()) * a.abs().min(b.abs()).min(parabola.abs() / 2.0)
    })
}
