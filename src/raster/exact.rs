//! The adapter for vello_cpu.

use kurbo::BezPath;
use vello_cpu::color::AlphaColor;
use vello_cpu::peniko::Fill;
use vello_cpu::{Level, PixmapMut, RasterizerSettings, RenderContext, RenderSettings, Resources, TargetInit};

use super::polygons::Work;
use crate::{Color, FillRule, Result};

/// Fills `pixels` with premultiplied RGBA.
pub(super) fn paint(work: &Work, pixels: &mut [u8], level: Level) -> Result<()> {
    let (width, height) = work.size();
    let convert = |color: Color| {
        let [red, green, blue, alpha] = color.to_rgba();
        AlphaColor::from_rgba8(red, green, blue, alpha)
    };
    let mut context = RenderContext::new_with(width, height, RenderSettings { level, num_threads: 0 });
    let mut path = BezPath::new();
    work.layers(&mut |layer| {
        path.truncate(0);
        for (first, rest) in layer.polygons.iter().filter_map(|polygon| polygon.points().split_first()) {
            path.move_to(*first);
            rest.iter().for_each(|&point| path.line_to(point));
            path.close_path();
        }
        context.set_paint(convert(layer.color));
        context.set_fill_rule(if layer.rule == FillRule::EvenOdd { Fill::EvenOdd } else { Fill::NonZero });
        context.fill_path(&path);
    })?;
    context.flush();
    if let Some(target) = PixmapMut::new(width, height, pixels) {
        let settings =
            RasterizerSettings { target_init: TargetInit::Clear(convert(work.paper)), ..RasterizerSettings::default() };
        context.render_with(target, &mut Resources::new(), settings);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Item;
    use crate::{Curve, Style};

    #[test]
    fn the_width_of_the_processors_vectors_changes_no_byte() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut point = || [random.f64() * 300.0, random.f64() * 200.0];
        let items: Vec<_> = (0..60)
            .map(|index| {
                let mut pen = Curve::builder();
                pen.move_to(point()).cubic_to(point(), point(), point());
                Item::new(
                    pen.finish().unwrap(),
                    Style::new()
                        .stroke(Color::rgb(4 * index, 90, 200))
                        .stroke_width(1.3)
                        .fill(Color::rgb(200, 4 * index, 0).with_alpha(70)),
                )
            })
            .collect();
        let work = Work {
            items: &items,
            area: kurbo::Rect::new(0.0, 0.0, 300.0, 200.0),
            paper: Color::WHITE,
            tolerance: None,
        };
        let [narrow, wide] = [Level::baseline(), Level::new()].map(|level| {
            let mut pixels = vec![0; 300 * 200 * 4];
            paint(&work, &mut pixels, level).unwrap();
            pixels
        });
        assert_eq!(narrow.iter().zip(&wide).filter(|(a, b)| a != b).count(), 0);
    }
}
