//! Reading SVG path data.

use std::ops::Range;

use svgtypes::{PathParser, PathSegment};

use super::{Accuracy, Arc, Curve, Vector};
use crate::{Error, Place, Result};

/// The arcs of path data, each with the indices of the cubics that stand in for it.
type Arcs = Vec<(Range<usize>, Arc)>;

impl Curve {
    /// Reads SVG path data, with all its commands. Arcs become cubics within a millionth of the curve's size.
    ///
    /// # Errors
    /// The text is not path data. The error has the line and column.
    pub fn from_svg_path(data: &str) -> Result<Self> {
        Ok(Self::parse(data, Accuracy::of(None).times(0.01))?.0)
    }

    /// Reads SVG path data, keeping arcs within `tolerance`.
    ///
    /// # Errors
    /// The text is not path data, or the tolerance is not above zero.
    pub fn from_svg_path_within(data: &str, tolerance: f64) -> Result<Self> {
        Ok(Self::parse(data, Accuracy::of(Some(tolerance)))?.0)
    }

    /// The curve, which is exact unless there are arcs.
    pub(crate) fn parse(data: &str, accuracy: Accuracy) -> Result<(Self, Arcs)> {
        let (rough, arcs) = read(data, f64::INFINITY)?;
        match rough.bounds() {
            Some(bounds) if !arcs.is_empty() => read(data, accuracy.within(bounds)?.strictest()),
            _ => Ok((rough, arcs)),
        }
    }
}

impl std::str::FromStr for Curve {
    type Err = Error;

    fn from_str(data: &str) -> Result<Self> {
        Self::from_svg_path(data)
    }
}

fn read(data: &str, tolerance: f64) -> Result<(Curve, Arcs)> {
    let (mut pen, mut arcs) = (Curve::builder(), Arcs::new());
    // The control points that `S` and `T` mirror, if the command before left one.
    let (mut cubic_handle, mut quad_handle) = (None, None);
    for segment in PathParser::from(data) {
        let segment = segment.map_err(|cause| explain(data, &cause))?;
        let at = pen.position();
        let point = |x: f64, y: f64| if segment.is_abs() { Vector([x, y]) } else { at + Vector([x, y]) };
        let mirror = |handle: Option<Vector>| handle.map_or(at, |handle| at + (at - handle));
        let (smooth_cubic, smooth_quad) = (mirror(cubic_handle.take()), mirror(quad_handle.take()));
        match segment {
            PathSegment::MoveTo { x, y, .. } => pen.move_to(point(x, y)),
            PathSegment::LineTo { x, y, .. } => pen.line_to(point(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => pen.line_to([point(x, 0.0).x(), at.y()]),
            PathSegment::VerticalLineTo { y, .. } => pen.line_to([at.x(), point(0.0, y).y()]),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                pen.cubic_to(point(x1, y1), *cubic_handle.insert(point(x2, y2)), point(x, y))
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                pen.cubic_to(smooth_cubic, *cubic_handle.insert(point(x2, y2)), point(x, y))
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => pen.quad_to(*quad_handle.insert(point(x1, y1)), point(x, y)),
            PathSegment::SmoothQuadratic { x, y, .. } => pen.quad_to(*quad_handle.insert(smooth_quad), point(x, y)),
            PathSegment::ClosePath { .. } => pen.close(),
            // SVG leaves out an arc that ends where it starts.
            PathSegment::EllipticalArc { x, y, .. } if point(x, y) == at => &mut pen,
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                match Arc::from_svg(at, point(x, y), Vector([rx, ry]), x_axis_rotation, large_arc, sweep) {
                    Some(arc) => {
                        let first = pen.segment_count();
                        for cubic in arc.cubics(tolerance) {
                            pen.cubic_to(cubic.points[1], cubic.points[2], cubic.end());
                        }
                        arcs.push((first..pen.segment_count(), arc));
                        &mut pen
                    }
                    None => pen.line_to(point(x, y)),
                }
            }
        };
    }
    Ok((pen.finish()?, arcs))
}

/// Words the parser's complaint, at its place.
fn explain(data: &str, cause: &svgtypes::Error) -> Error {
    use svgtypes::Error::{InvalidNumber, UnexpectedData};
    let start = match *cause {
        // The parser counts characters from 1.
        InvalidNumber(position) | UnexpectedData(position) => {
            data.char_indices().nth(position.saturating_sub(1)).map(|(start, _)| start)
        }
        _ => None,
    };
    let Some(start) = start else {
        let end = data.trim_end().len();
        return Error::input("the path data ends in the middle of a command")
            .at(Place::in_text(data, end..end))
            .with_help(ARITIES);
    };
    let word: String = data[start..]
        .chars()
        .enumerate()
        .take_while(|&(index, c)| index == 0 || !(c.is_whitespace() || c == ','))
        .map(|(_, c)| c)
        .take(24)
        .collect();
    let error = match cause {
        InvalidNumber(_) if word.parse::<f64>().is_ok() => Error::input(format!("`{word}` is not a finite number")),
        InvalidNumber(_) => {
            Error::input(format!("expected a number in the path data, but found `{word}`")).with_help(ARITIES)
        }
        _ if data[..start].trim().is_empty() => Error::input(format!("path data starts with `M`, not with `{word}`")),
        _ => Error::input(format!("unexpected `{word}` in the path data"))
            .with_help("the commands are M, L, H, V, C, S, Q, T, A and Z; an arc's two flags are 0 or 1"),
    };
    error.at(Place::in_text(data, start..start + word.len()))
}

const ARITIES: &str = "H and V take 1 number; M, L and T take 2; S and Q take 4; C takes 6; A takes 7";
