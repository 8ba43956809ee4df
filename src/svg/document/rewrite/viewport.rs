//! The size of the page, and the boxes that percentages are of.

use kurbo::{Rect, Size};
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use crate::svg::document::css::DEFAULT_FONT_SIZE;

/// What usvg takes for a side that nothing sets.
const DEFAULT_SIDE: f64 = 100.0;

pub(super) fn view_box(node: Node) -> Option<Rect> {
    let ViewBox { x, y, w, h } = node.attribute("viewBox")?.parse().ok()?;
    Some(Rect::new(x, y, x + w, y + h))
}

/// The size of the page in pixels, as usvg will have it.
pub(super) fn page(root: Node) -> Size {
    let whole = view_box(root).map_or(Size::new(DEFAULT_SIDE, DEFAULT_SIDE), |it| it.size());
    let side = |name: &str, whole: f64| {
        let length: Length = root.attribute(name)?.parse().ok()?;
        Some(match length.unit {
            LengthUnit::Percent => whole * length.number / 100.0,
            LengthUnit::Em => length.number * DEFAULT_FONT_SIZE,
            LengthUnit::Ex => length.number * DEFAULT_FONT_SIZE / 2.0,
            _ => pixels(length)?,
        })
    };
    match (side("width", whole.width), side("height", whole.height), view_box(root)) {
        (Some(width), None, Some(_)) => whole * (width / whole.width),
        (None, Some(height), Some(_)) => whole * (height / whole.height),
        (width, height, _) => Size::new(width.unwrap_or(whole.width), height.unwrap_or(whole.height)),
    }
}

/// A length in user units, unless it depends on a font or a viewport.
pub(super) fn pixels(Length { number, unit }: Length) -> Option<f64> {
    let per_inch = match unit {
        LengthUnit::None | LengthUnit::Px => return Some(number),
        LengthUnit::In => 1.0,
        LengthUnit::Cm => 2.54,
        LengthUnit::Mm => 25.4,
        LengthUnit::Pt => 72.0,
        LengthUnit::Pc => 6.0,
        _ => return None,
    };
    Some(number * 96.0 / per_inch)
}

/// The whole page in the root's user units. It is larger than the view box where their shapes differ.
pub(super) fn page_in_user_units(root: Node, page: Size) -> Rect {
    use Align::{None, XMaxYMax, XMaxYMid, XMaxYMin, XMidYMax, XMidYMid, XMidYMin, XMinYMax, XMinYMid, XMinYMin};
    let Some(frame) = view_box(root) else { return page.to_rect() };
    let aspect: AspectRatio = root.attribute("preserveAspectRatio").and_then(|it| it.parse().ok()).unwrap_or_default();
    if aspect.align == None || aspect.slice {
        return frame;
    }
    let size = page / (page.width / frame.width()).min(page.height / frame.height());
    let aligns = [XMinYMin, XMidYMin, XMaxYMin, XMinYMid, XMidYMid, XMaxYMid, XMinYMax, XMidYMax, XMaxYMax];
    let index = aligns.iter().position(|align| *align == aspect.align).unwrap_or(4);
    let (spare, across, down) = (size - frame.size(), (index % 3) as f64 / 2.0, (index / 3) as f64 / 2.0);
    Rect::from_origin_size((frame.x0 - across * spare.width, frame.y0 - down * spare.height), size)
}
