//! Circles and arcs as cubics within a tolerance.
//!
//! usvg gives a quarter turn one cubic, which strays by 0.027% of the radius whatever the tolerance.

use kurbo::Point;
use svgtypes::{PathParser, PathSegment, SimplePathSegment, SimplifyingPathParser};

use super::attributes::Attributes;
use super::viewport;
use crate::Curve;
use crate::svg::document::size_limits::path_segments;

/// The least error that single precision can show, as a share of the shape's size.
pub(crate) const FINEST: f64 = f32::EPSILON as f64 / 4.0;

/// Path data to take the place of a shape with arcs, within a `share` of its size. Other shapes, and those sized by
/// font or viewport, give none.
pub(super) fn refined(name: &str, shape: &Attributes, share: f64) -> Option<String> {
    let data = match name {
        "path" => shape.get("d").filter(|data| data.contains(['a', 'A']))?.to_owned(),
        "circle" | "ellipse" => {
            let [rx, ry] = if name == "circle" { radii(shape, "r", "r") } else { radii(shape, "rx", "ry") }?;
            let (x, y, arc) = (length(shape, "cx")?, length(shape, "cy")?, format!("A{rx} {ry} 0 0 1"));
            let (left, right, top, bottom) = (x - rx, x + rx, y - ry, y + ry);
            format!("M{right} {y}{arc} {x} {bottom}{arc} {left} {y}{arc} {x} {top}{arc} {right} {y}Z")
        }
        "rect" => {
            let [width, height] = ["width", "height"].map(|name| length(shape, name).filter(|side| *side > 0.0));
            let ([rx, ry], left, top) = (radii(shape, "rx", "ry")?, length(shape, "x")?, length(shape, "y")?);
            let (rx, ry, right, bottom) = (rx.min(width? / 2.0), ry.min(height? / 2.0), left + width?, top + height?);
            let (x0, x1, y0, y1, arc) = (left + rx, right - rx, top + ry, bottom - ry, format!("A{rx} {ry} 0 0 1"));
            format!(
                "M{x0} {top}H{x1}{arc} {right} {y0}V{y1}{arc} {x1} {bottom}H{x0}{arc} {left} {y1}V{y0}{arc} {x0} {top}Z"
            )
        }
        _ => return None,
    };
    let size = Curve::from_svg_path(&data).ok()?.bounds()?.size();
    Some(
        Curve::from_svg_path_within(&data, share * size.x().max(size.y()))
            .ok()?
            .to_svg_path_with(crate::curve::Digits::Full),
    )
}

/// Path data with the vertices of `data` and its directions there, if it has arcs. Each arc is one cubic, since usvg
/// puts a marker wherever it divides one.
pub(super) fn vertices(data: &str) -> Option<String> {
    use SimplePathSegment::{ClosePath, CurveTo, LineTo, MoveTo, Quadratic};
    // Only radii of trillions give so many segments. They are left to the limits, which come later.
    (data.contains(['a', 'A']) && path_segments(data) < 20.0 * data.len() as f64).then_some(())?;
    let mut steps = SimplifyingPathParser::from(data).map_while(Result::ok).peekable();
    let (mut out, mut start, mut at) = (String::new(), Point::ZERO, Point::ZERO);
    for segment in PathParser::from(data).map_while(Result::ok) {
        let step = match segment {
            PathSegment::MoveTo { .. } => steps.next(),
            // A second one in a row gives no step.
            PathSegment::ClosePath { .. } => steps.next_if_eq(&ClosePath),
            _ => steps.find(|step| !matches!(step, MoveTo { .. })),
        };
        let (text, end) = match step {
            None => continue,
            Some(ClosePath) => ("Z".into(), start),
            Some(MoveTo { x, y }) => (format!("M{x} {y}"), Point::new(x, y)),
            Some(LineTo { x, y }) => (format!("L{x} {y}"), Point::new(x, y)),
            Some(Quadratic { x1, y1, x, y }) => (format!("Q{x1} {y1} {x} {y}"), Point::new(x, y)),
            Some(CurveTo { x1, y1, mut x2, mut y2, mut x, mut y }) => {
                if let PathSegment::EllipticalArc { abs, x: across, y: down, .. } = segment {
                    let end = if abs { Point::new(across, down) } else { at + (across, down) };
                    // The handle gives the scale: any other cubic of the arc ends about that far away, or more.
                    while end.distance((x, y).into()) > 1e-3 * at.distance((x1, y1).into()) {
                        let CurveTo { x2: a, y2: b, x: c, y: d, .. } = steps.next()? else { return None };
                        (x2, y2, x, y) = (a, b, c, d);
                    }
                }
                (format!("C{x1} {y1} {x2} {y2} {x} {y}"), Point::new(x, y))
            }
        };
        (start, at) = (if text.starts_with('M') { end } else { start }, end);
        out += &text;
    }
    Some(out)
}

/// Two radii above zero, of which either stands for both.
fn radii(shape: &Attributes, across: &str, down: &str) -> Option<[f64; 2]> {
    let radius =
        |own, other| length(shape, if shape.get(own).is_some() { own } else { other }).filter(|radius| *radius > 0.0);
    Some([radius(across, down)?, radius(down, across)?])
}

/// An attribute in user units, or zero if it is not there.
fn length(shape: &Attributes, name: &str) -> Option<f64> {
    viewport::pixels(shape.get(name).unwrap_or("0").parse().ok()?)
}
