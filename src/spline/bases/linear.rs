//! The linear spline: a straight line from each point to the next.

use crate::curve::Subpath;
use crate::spline::section::SmoothSection;
use crate::spline::typed::basis;

basis! {
    /// Straight lines through the points.
    Linear.through(closed)
}

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    subpath.points.reserve(3 * section.spans);
    (1..=section.spans).for_each(|k| subpath.line_to(section.point(k)));
}
