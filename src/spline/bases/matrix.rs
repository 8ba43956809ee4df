//! A cubic basis of the user's own: p(t) = [1 t t² t³] · M · four points, for a window that moves on by a stride.

use crate::curve::Subpath;
use crate::spline::BasisMatrix;
use crate::spline::check::too_few;
use crate::spline::converted::{Converted, in_range};
use crate::spline::join::meet;
use crate::spline::knots::Nodes;
use crate::spline::typed::basis;
use crate::{Cubic, Error, Result};

basis! {
    /// The spline of any [`BasisMatrix`]. Where its segments do not meet, each starts a subpath of its own.
    ///
    /// ```
    /// use fairline::spline::{BasisMatrix, Matrix};
    ///
    /// let points = [[0.0, 0.0], [6.0, 0.0], [6.0, 6.0], [0.0, 6.0]];
    /// let curve = Matrix::new().matrix(BasisMatrix::B_SPLINE).controlled_by(&points)?;
    /// assert_eq!(curve.to_svg_path(), "M5 1C6 2 6 4 5 5");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Matrix.controlled_by(closed, matrix, stride)
}

pub(in crate::spline) fn convert<const D: usize>(nodes: &Nodes<D>) -> Result<Converted<D>> {
    let (count, stride) = (nodes.count(), nodes.options.stride.unwrap_or(1));
    let matrix = nodes.options.matrix.unwrap_or(BasisMatrix::BEZIER);
    let Some(travel) = (if nodes.closed { Some(count) } else { count.checked_sub(4) }) else {
        return Err(too_few("the basis `matrix`", 4, count).with_help("each segment is made from four"));
    };
    if travel % stride != 0 {
        let fewer = count - travel % stride;
        return Err(Error::input(format!("{count} points do not make whole segments with a stride of {stride}"))
            .with_help(format!("add {}, or leave out {}", fewer + stride - count, count - fewer))
            .at_point(fewer));
    }

    let mut subpaths: Vec<Subpath<D>> = Vec::new();
    for first in (0..travel + usize::from(!nodes.closed)).step_by(stride) {
        let cubic = matrix.cubic([0, 1, 2, 3].map(|k| nodes.points.positions[(first + k) % count]));
        let cubic = Cubic { points: cubic.points.map(|point| point + nodes.points.shift) };
        match subpaths.last_mut() {
            Some(subpath) if meet(&subpath.cubic(subpath.segment_count() - 1), &cubic) => subpath.push(cubic),
            _ => subpaths.extend(Subpath::joining([cubic], false)),
        }
    }
    let mut converted = Converted::exactly(in_range(subpaths)?);
    if nodes.closed && !converted.close_if_met() {
        return Err(Error::input("the segments of this matrix do not meet, so the curve cannot be closed")
            .with_help("check `--stride`, and write fractions exactly, as 1/6"));
    }
    Ok(converted)
}
