//! usvg's numbers, paths and pens as fairline's, in double precision.

use kurbo::{Affine, Cap, Join, Point, Rect, Size};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{LineCap, LineJoin};

use crate::shape::StrokeStyle;
use crate::{Curve, FillRule, Result};

/// The number that the document most likely wrote: 0.1, and not 0.10000000149.
pub(super) fn widened(number: f32) -> f64 {
    let exact = f64::from(number);
    let mut decimals =
        [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8].into_iter().map(|scale| (exact * scale).round() / scale);
    decimals.find(|&decimal| decimal as f32 == number).unwrap_or(exact)
}

pub(super) fn affine(transform: usvg::Transform) -> Affine {
    let usvg::Transform { sx, ky, kx, sy, tx, ty } = transform;
    Affine::new([sx, ky, kx, sy, tx, ty].map(widened))
}

pub(super) fn rect(rect: usvg::Rect) -> Rect {
    Rect::new(widened(rect.left()), widened(rect.top()), widened(rect.right()), widened(rect.bottom()))
}

/// A rectangle at the origin.
pub(super) fn frame(Size { width, height }: Size) -> Result<Curve> {
    let mut pen = Curve::builder();
    pen.move_to([0.0, 0.0]).line_to([width, 0.0]).line_to([width, height]).line_to([0.0, height]).close();
    pen.finish()
}

pub(super) fn outline(path: &tiny_skia_path::Path, transform: Affine) -> Result<Curve> {
    let at = |point: tiny_skia_path::Point| transform * Point::new(widened(point.x), widened(point.y));
    let mut pen = Curve::builder();
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(point) => pen.move_to(at(point)),
            PathSegment::LineTo(end) => pen.line_to(at(end)),
            PathSegment::QuadTo(control, end) => pen.quad_to(at(control), at(end)),
            PathSegment::CubicTo(first, second, end) => pen.cubic_to(at(first), at(second), at(end)),
            PathSegment::Close => pen.close(),
        };
    }
    pen.finish()
}

pub(super) fn rule(fill: &usvg::Fill) -> FillRule {
    if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero }
}

pub(super) fn stroke_style(stroke: &usvg::Stroke) -> StrokeStyle {
    StrokeStyle {
        cap: match stroke.linecap() {
            LineCap::Butt => Cap::Butt,
            LineCap::Round => Cap::Round,
            LineCap::Square => Cap::Square,
        },
        join: match stroke.linejoin() {
            LineJoin::Miter | LineJoin::MiterClip => Join::Miter,
            LineJoin::Round => Join::Round,
            LineJoin::Bevel => Join::Bevel,
        },
        miter_limit: widened(stroke.miterlimit().get()).min(1000.0),
    }
}

/// Whether a transform stretches one way more than another.
pub(super) fn is_uneven(transform: Affine) -> bool {
    // The squares of the two stretches add up to twice their product only if they are equal.
    let [a, b, c, d, ..] = transform.as_coeffs();
    a * a + b * b + c * c + d * d > (2.0 + 1e-6) * transform.determinant().abs()
}
