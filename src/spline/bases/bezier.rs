//! Béziers of any degree, rational where there are weights. Each piece starts at the last point of the one before.

use crate::curve::Accuracy;
use crate::spline::check::too_few;
use crate::spline::converted::Converted;
use crate::spline::knots::Nodes;
use crate::spline::piece::Piece;
use crate::spline::typed::basis;
use crate::spline::{Degree, approximate};
use crate::{Error, Result};

basis! {
    /// Béziers from their control points. In a closed curve, the last piece may leave out its end, the first point.
    ///
    /// ```
    /// let curve = fairline::spline::Bezier::new().controlled_by(&[[1.0, 1.0], [2.0, 3.0], [4.0, 3.0], [3.0, 1.0]])?;
    /// assert_eq!(curve.to_svg_path(), "M1 1C2 3 4 3 3 1");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Bezier.controlled_by(closed, degree, tolerance)
}

pub(in crate::spline) fn convert<const D: usize>(nodes: &Nodes<D>, accuracy: Accuracy) -> Result<Converted<D>> {
    let (count, positions) = (nodes.count(), &nodes.points.positions);
    let is_open_ended = nodes.closed && positions.first() != positions.last();
    let degree = nodes.options.chosen_degree(count + usize::from(is_open_ended))?;
    let wraps = match nodes.options.degree {
        Some(Degree::All | Degree::Of(1)) => is_open_ended,
        _ => nodes.closed && count % degree == 0,
    };
    let sides = count - usize::from(!wraps);
    if sides < degree {
        return Err(too_few(&format!("a Bézier of degree {degree}"), degree + 1, count)
            .with_help(format!("add points, or use `--degree {sides}`")));
    }
    if sides % degree != 0 {
        let fewer = sides - sides % degree + 1;
        return Err(Error::input(format!("{count} points do not make whole Béziers of degree {degree}"))
            .with_help(format!("give {fewer} or {} points, or use `--degree all` for one piece", fewer + degree))
            .at_point(fewer));
    }
    let piece = |index: usize| Piece::new((0..=degree).map(|k| nodes.points.weighted((index * degree + k) % count)));
    let mut converted = approximate::convert(sides / degree, degree, &piece, accuracy)?;
    for subpath in converted.curve.subpaths.iter_mut().filter(|_| nodes.closed) {
        subpath.close();
        if !subpath.spans.is_empty() {
            subpath.spans.resize(subpath.segment_count(), 1.0);
        }
    }
    Ok(converted)
}
