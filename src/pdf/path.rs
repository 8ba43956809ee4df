//! Curves and matrices as the operators of a content stream.

use kurbo::{Affine, PathEl, Point};
use pdf_writer::Content;

use crate::curve::{Curve, Digits, Subpath};

/// Adds the path of `curve`, with its coordinates times `factor`.
pub(super) fn add(curve: &Curve, factor: f64, digits: Digits, content: &mut Content) {
    let pair = |point: Point| [point.x, point.y].map(|part| digits.round(part * factor) as f32);
    for element in curve.subpaths().iter().flat_map(Subpath::elements) {
        let (operator, points) = match element {
            PathEl::MoveTo(start) => ("m", &[start][..]),
            PathEl::LineTo(end) => ("l", &[end][..]),
            PathEl::CurveTo(first, second, end) => ("c", &[first, second, end][..]),
            // A subpath has no quadratics.
            PathEl::QuadTo(..) | PathEl::ClosePath => ("h", &[][..]),
        };
        content.op(operator).operands(points.iter().copied().flat_map(pair));
    }
}

pub(super) fn matrix(transform: Affine) -> [f32; 6] {
    transform.as_coeffs().map(|part| part as f32 + 0.0)
}
