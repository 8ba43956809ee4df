//! The legend: a sample of each curve's paint beside its name, in rows above the plot.

use kurbo::Rect;

use super::labels::text::{LabelText, Typesetter};
use super::primitives::lines;
use super::titles::{GAP, TITLE_SIZE};
use crate::curve::Vector;
use crate::scene::{Item, Palette};
use crate::{Color, Result, Style};

const LEGEND_ROW: f64 = 22.0;
const SWATCH: f64 = 26.0;
/// A longer legend would crowd out the picture.
const MOST_ENTRIES: usize = 21;

/// A curve's name, and how it is painted.
#[derive(Clone)]
pub(super) struct LegendEntry {
    pub markup: String,
    pub style: Style,
    /// The colour of its marker or its points, if that is all there is to see of it.
    pub dot: Option<Color>,
}

/// The legend in rows across the top of `area`, and the height that it takes.
pub(super) fn legend(
    entries: &[LegendEntry],
    area: Rect,
    palette: &Palette,
    typesetter: &mut Typesetter,
) -> Result<(Vec<Item>, f64)> {
    let rest = entries.len().checked_sub(MOST_ENTRIES + 1).map(|more| LegendEntry {
        markup: format!("and {} more", more + 1),
        style: Style::new(),
        dot: None,
    });
    let width_of = |text: &LabelText| SWATCH + 3.5 * GAP + text.size().x();
    let mut rows: Vec<(Vec<(&LegendEntry, LabelText)>, f64)> = Vec::new();
    for entry in entries.iter().take(MOST_ENTRIES).chain(&rest) {
        let text = typesetter.fitted(&entry.markup, TITLE_SIZE - 0.5, area.width() - SWATCH - 4.0 * GAP)?;
        let width = width_of(&text);
        match rows.last_mut().filter(|(_, used)| used + width <= area.width() + GAP) {
            Some((row, used)) => {
                row.push((entry, text));
                *used += width;
            }
            None => rows.push((vec![(entry, text)], width)),
        }
    }

    let (mut items, mut top) = (Vec::new(), area.y0);
    for (row, width) in &rows {
        let (mut x, y) = (area.center().x - (width - 2.5 * GAP) / 2.0, (top + LEGEND_ROW / 2.0).round());
        for (entry, text) in row {
            items.push(swatch(entry, Vector([x, y])));
            items.push(text.on_baseline(Vector([x + SWATCH + GAP, y + 0.35 * TITLE_SIZE]), 0.0, palette.ink));
            x += width_of(text);
        }
        top += row.iter().map(|(_, text)| text.size().y() + 4.0).fold(LEGEND_ROW, f64::max).round();
    }
    Ok((items, top - area.y0))
}

/// A sample of an entry's paint, from `left` on.
fn swatch(entry: &LegendEntry, left: Vector) -> Item {
    let at = |x: f64, y: f64| left + Vector([x * SWATCH, y]);
    let style = Style { stroke_width: entry.style.stroke_width.map(|width| width.min(6.0)), ..entry.style.clone() };
    match entry.dot {
        Some(color) => Item::dots([at(0.75, 0.0)], color, 10.0),
        None if style.fill.is_some_and(|fill| fill.is_visible()) => {
            Item::new(lines([[at(0.2, -5.0), at(1.0, -5.0), at(1.0, 5.0), at(0.2, 5.0)]], true), style)
        }
        None => Item::new(lines([[at(0.0, 0.0), at(1.0, 0.0)]], false), style),
    }
}
