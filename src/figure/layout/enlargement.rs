//! The frame that shows which part of one panel another enlarges.

use kurbo::{Join, Rect};

use super::plot_area::PlotArea;
use crate::curve::Vector;
use crate::error::Warning;
use crate::figure::entries::Panel;
use crate::figure::primitives::lines;
use crate::scene::{Item, Palette};
use crate::{Result, Style, Warnings};

/// For each panel that enlarges another: a frame round its view there, one round itself, and lines between the two.
pub(super) fn frames(
    panels: &[Panel],
    plot_areas: &[PlotArea],
    palette: &Palette,
    warnings: &mut Warnings,
) -> Result<Vec<Item>> {
    let mut items = Vec::new();
    for (index, (panel, own)) in panels.iter().zip(plot_areas).enumerate() {
        let Some(whole) = panel.enlarges else { continue };
        panel.check_enlarges(index, panels.len())?;
        let view = panel.options.view.unwrap_or_default();
        let (view, other) = (panels[whole].scales().view(view)?, &plot_areas[whole]);
        let [one, opposite] = [[view.x0, view.y0], [view.x1, view.y1]].map(|at| other.mapping.apply(Vector(at)));
        let part = Rect::from_points(one, opposite);
        if !part.overlaps(other.plot) {
            warnings.push(Warning::new(format!("panel {index} enlarges a part that panel {whole} does not show")));
            continue;
        }
        // A part too small to see still gets a frame that can be.
        let part = part.intersect(other.plot).union(Rect::from_center_size(part.center(), (4.0, 4.0)));
        let corners = |Rect { x0, y0, x1, y1 }| [[x0, y0], [x1, y0], [x1, y1], [x0, y1]].map(Vector);
        let (small, large) = (corners(part), corners(own.plot));
        // The two sides that face each other, by the indices of their corners.
        let sides = match own.cell.center() - other.cell.center() {
            way if way.y > 1.0 => [(3, 0), (2, 1)],
            way if way.y < -1.0 => [(0, 3), (1, 2)],
            way if way.x > 0.0 => [(1, 0), (2, 3)],
            _ => [(0, 1), (3, 2)],
        };
        let links = lines(sides.map(|(from, to)| [small[from], large[to]]), false);
        items.push(Item::new(links, Style::line(palette.guide, 1.0).dash([3.0, 4.0])));
        items.push(Item::new(lines([small, large], true), Style::line(palette.muted, 1.0).join(Join::Miter)));
    }
    Ok(items)
}
