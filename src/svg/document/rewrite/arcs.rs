//! Circles and arcs as cubics within a tolerance.
//!
//! usvg gives a quarter turn one cubic, which strays by 0.027% of the radius whatever the tolerance.

use super::attributes::Attributes;
use super::viewport;
use crate::Curve;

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
