//! The adapter for tiny-skia.

use tiny_skia::{Paint, PathBuilder, PixmapMut, Transform};

use super::polygons::Work;
use crate::{Color, FillRule, Result};

/// tiny-skia keeps all the edges of a path in one sorted list, so a long opaque line is given to it in parts.
const LAYER_POINTS: usize = 1 << 18;

/// Fills `pixels` with premultiplied RGBA.
pub(super) fn paint(work: &Work, pixels: &mut [u8]) -> Result<()> {
    let (width, height) = work.size();
    let convert = |color: Color| {
        let [red, green, blue, alpha] = color.to_rgba();
        tiny_skia::Color::from_rgba8(red, green, blue, alpha)
    };
    let Some(mut target) = PixmapMut::from_bytes(pixels, width.into(), height.into()) else { return Ok(()) };
    work.paper.into_iter().for_each(|paper| target.fill(convert(paper)));
    work.layers(LAYER_POINTS, &mut |layer| {
        let mut path = PathBuilder::new();
        for (first, rest) in layer.polygons.iter().filter_map(|polygon| polygon.points().split_first()) {
            path.move_to(first.x() as f32, first.y() as f32);
            rest.iter().for_each(|point| path.line_to(point.x() as f32, point.y() as f32));
            path.close();
        }
        let mut paint = Paint::default();
        paint.set_color(convert(layer.color));
        let rule =
            if layer.rule == FillRule::EvenOdd { tiny_skia::FillRule::EvenOdd } else { tiny_skia::FillRule::Winding };
        if let Some(path) = path.finish() {
            target.fill_path(&path, &paint, rule, Transform::identity(), None);
        }
    })
}
