//! The linear spline: a straight line from each point to the next.

use crate::curve::Subpath;
use crate::spline::run::Run;
use crate::spline::typed::basis;

basis! {
    /// Straight lines through the points.
    Linear.through(closed)
}

pub(in crate::spline) fn draw<const D: usize>(run: &Run<D>, subpath: &mut Subpath<D>) {
    (1..=run.spans).for_each(|k| subpath.line_to(run.point(k)));
}
