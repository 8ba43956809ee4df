//! The lines, dots and arrows that axes, overlays and annotations are made of, in pixels.

use super::options::PointShape;
use crate::curve::{Curve, Subpath, Vector};
use crate::scene::Item;
use crate::{Color, Style};

/// Straight lines through each list of points.
pub(super) fn lines<P: IntoIterator<Item = Vector>>(lists: impl IntoIterator<Item = P>, closed: bool) -> Curve {
    lists.into_iter().filter_map(|points| Subpath::polyline(points, closed)).collect()
}

/// The shafts and the heads of arrows from tail to tip.
pub(super) fn arrow(arrows: impl IntoIterator<Item = [Vector; 2]>, style: Style) -> [Item; 2] {
    let (mut shafts, mut corners) = (Vec::new(), Vec::new());
    for [tail, tip] in arrows {
        let Some(along) = (tip - tail).unit() else { continue };
        let length = head_length(&style).min(tail.distance(tip));
        shafts.push([tail, (tip - along * length).lerp(tip, 0.25)]);
        corners.push(head(tip, along, length));
    }
    let heads = heads(corners, &style);
    [Item::new(lines(shafts, false), style), heads]
}

/// The length of an arrow's head on a line in `style`.
pub(super) fn head_length(style: &Style) -> f64 {
    5.0 + 2.5 * style.stroke_width.unwrap_or(Style::WIDTH)
}

/// The corners of a head that points `along` a unit vector.
pub(super) fn head(tip: Vector, along: Vector, length: f64) -> [Vector; 4] {
    let (base, side) = (tip - along * length, along.turned() * (0.38 * length));
    [tip, base + side, base.lerp(tip, 0.15), base - side]
}

/// Heads in the colour of a line in `style`.
pub(super) fn heads(corners: Vec<[Vector; 4]>, style: &Style) -> Item {
    Item::new(lines(corners, true), Style { fill: style.stroke, opacity: style.opacity, ..Style::new() })
}

/// The middle of the nearest pixel, where a line one pixel wide is sharp.
pub(super) fn crisp(coordinate: f64) -> f64 {
    coordinate.floor() + 0.5
}

impl Item {
    /// The outline of `text`, filled.
    pub fn text(outline: Curve, text: &str, color: Color) -> Self {
        Self { text: Some(text.to_owned()), ..Self::new(outline, Style::new().fill(color)) }
    }

    /// Round dots, `size` pixels across.
    pub fn dots(centres: impl IntoIterator<Item = Vector>, color: Color, size: f64) -> Self {
        let dots: Curve = centres.into_iter().filter_map(|centre| Subpath::polyline([centre], false)).collect();
        Self::new(dots, Style::line(color, size))
    }

    /// Marks that look as heavy as dots `size` pixels across.
    pub(super) fn marks(centres: impl IntoIterator<Item = Vector>, shape: PointShape, color: Color, size: f64) -> Self {
        let outlines: &[&[[f64; 2]]] = match shape {
            PointShape::Dot => return Self::dots(centres, color, size),
            PointShape::Square => &[&[[-0.45, -0.45], [0.45, -0.45], [0.45, 0.45], [-0.45, 0.45]]],
            PointShape::Triangle => &[&[[0.0, -0.74], [0.64, 0.37], [-0.64, 0.37]]],
            PointShape::Diamond => &[&[[0.0, -0.66], [0.62, 0.0], [0.0, 0.66], [-0.62, 0.0]]],
            PointShape::Cross => &[&[[-0.45, -0.45], [0.45, 0.45]], &[[-0.45, 0.45], [0.45, -0.45]]],
        };
        let placed = centres.into_iter().flat_map(|centre| {
            outlines.iter().map(move |corners| corners.iter().map(move |&corner| centre + Vector(corner) * size))
        });
        match shape {
            PointShape::Cross => Self::new(lines(placed, false), Style::line(color, (size / 4.5).max(1.0))),
            _ => Self::new(lines(placed, true), Style::new().fill(color)),
        }
    }
}

impl Style {
    /// A solid line.
    pub(crate) fn line(color: Color, width: f64) -> Self {
        Self::new().stroke(color).stroke_width(width)
    }
}
