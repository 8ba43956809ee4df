//! Hermite splines: each span is the cubic with the given points and velocities at its ends.

use crate::curve::Subpath;
use crate::spline::section::SmoothSection;
use crate::spline::typed::basis;

basis! {
    /// The cubic Hermite spline, through points that have [tangents](crate::spline::Points::tangents).
    ///
    /// ```
    /// use fairline::spline::{Hermite, Points};
    ///
    /// let points = Points::new([[0.0, 0.0], [6.0, 0.0]]).tangents([[0.0, 3.0], [0.0, -3.0]]);
    /// assert_eq!(Hermite::new().through(points)?.to_svg_path(), "M0 0C0 1 6 1 6 0");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Hermite.through(closed)
}

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    section.draw_smooth(subpath, |k| section.nodes.velocity(section.points.tangents[section.node(k)]));
}
