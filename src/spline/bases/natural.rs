//! The C² cubic spline: of all curves through the points at their knots, the one that accelerates least.
//!
//! With gaps a and b before and after a point, and secants s and s′ over them, the second derivatives agree there when
//! the velocities v satisfy b·v(k−1) + 2(a + b)·v(k) + a·v(k+1) = 3(b·s + a·s′). Each end adds one more equation.

use crate::curve::Subpath;
use crate::spline::Ends;
use crate::spline::section::SmoothSection;
use crate::spline::tridiagonal::{Row, solve};
use crate::spline::typed::basis;

basis! {
    /// The C² cubic spline, with natural, not-a-knot or clamped ends. Closed, it is periodic.
    ///
    /// ```
    /// use fairline::spline::Natural;
    ///
    /// let curve = Natural::new().through(&[[0.0, 0.0], [1.0, 2.0], [2.0, 1.0], [3.0, 0.0]])?;
    /// assert!(curve.subpaths()[0].joints().all(|joint| joint.parametric == 2));
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Natural.through(closed, alpha, ends, start_tangent, end_tangent)
}

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    let velocities = solve(section.count(), section.closed, |k| match section.around(k) {
        (Some(before), Some(after)) => {
            let (a, b) = (section.share(before, after), section.share(after, before));
            Row { before: b, at: 2.0, after: a, equals: (section.secant(before) * b + section.secant(after) * a) * 3.0 }
        }
        _ => end_row(section, k),
    });
    section.draw_smooth(subpath, |k| velocities[k]);
}

fn end_row<const D: usize>(section: &SmoothSection<D>, k: usize) -> Row<D> {
    let (end, inner) = section.end_spans(k);
    let (at, next, equals) =
        match (section.given_tangent(k), inner.filter(|_| section.options.ends == Some(Ends::NotAKnot))) {
            (Some(velocity), _) => (1.0, 0.0, velocity),
            (None, None) => (2.0, 1.0, section.secant(end) * 3.0),
            // Both ends would ask the same of the one inner point, so three points get their parabola.
            (None, Some(_)) if section.spans == 2 => (1.0, 1.0, section.secant(end) * 2.0),
            (None, Some(inner)) => {
                let (a, b) = (section.share(end, inner), section.share(inner, end));
                (b, 1.0, section.secant(end) * ((a + 2.0) * b) + section.secant(inner) * (a * a))
            }
        };
    if k == 0 { Row { before: 0.0, at, after: next, equals } } else { Row { before: next, at, after: 0.0, equals } }
}
