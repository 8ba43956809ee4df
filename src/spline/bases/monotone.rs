//! Steffen's monotone cubic (1990), with the ends that d3 gives it.
//!
//! The slope at a point is that of the parabola through its neighbours, cut down to twice the gentler secant, and zero
//! where the data turn. So each span stays between its two values.

use crate::Vector;
use crate::curve::Subpath;
use crate::spline::run::Run;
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

pub(in crate::spline) fn draw<const D: usize>(run: &Run<D>, subpath: &mut Subpath<D>) {
    run.draw_smooth(subpath, |k| match (run.around(k), run.end_spans(k)) {
        ((Some(before), Some(after)), _) => slope(run, before, after),
        // No second derivative at the end.
        (_, (end, Some(inner))) => (run.secant(end) * 3.0 - slope(run, end, inner)) / 2.0,
        (_, (only, None)) => run.secant(only),
    });
}

/// The slope where two spans meet.
fn slope<const D: usize>(run: &Run<D>, one: usize, other: usize) -> Vector<D> {
    run.secant(one).zip(run.secant(other), |a, b| {
        let parabola = a * run.share(other, one) + b * run.share(one, other);
        (a.signum() + b.signum()) * a.abs().min(b.abs()).min(parabola.abs() / 2.0)
    })
}
