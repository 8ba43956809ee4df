//! Axes, the grid, titles and the legend.

use kurbo::{Cap, Rect};

use super::lettering::{Letterer, Lettering};
use super::sketch::{LegendEntry, crisp, lines};
use super::ticks::ticks;
use crate::curve::Vector;
use crate::scene::{Item, Mapping, Palette};
use crate::table::Quantity;
use crate::{Result, Style};

const TICK_SIZE: f64 = 12.0;
const TICK_LENGTH: f64 = 5.0;
const TITLE_SIZE: f64 = 13.5;
/// The room between neighbouring pieces of furniture, in pixels.
const GAP: f64 = 8.0;
const LEGEND_ROW: f64 = 22.0;
const SWATCH: f64 = 26.0;
/// A longer legend would crowd out the picture.
const MOST_ENTRIES: usize = 21;

/// What the axes of a panel stand for.
#[derive(Clone, Debug, Default)]
pub(super) struct Scales {
    /// In markup.
    pub titles: [Option<String>; 2],
    pub quantities: [Quantity; 2],
    /// Whether x is only ever a whole number.
    pub counts: bool,
}

/// The axes along the left and the bottom of a plot.
pub(super) struct Axes {
    plot: Rect,
    /// For x and y, each tick's pixel and its label.
    ticks: [Vec<(f64, Lettering)>; 2],
    titles: [Option<Lettering>; 2],
}

impl Axes {
    pub fn new(plot: Rect, mapping: &Mapping, scales: &Scales, letterer: &mut Letterer) -> Result<Self> {
        let corners = [Vector([plot.x0, plot.y0]), Vector([plot.x1, plot.y1])].map(|corner| mapping.invert(corner));
        let mut along = |axis: usize| {
            let (low, high) = (corners[0][axis].min(corners[1][axis]), corners[0][axis].max(corners[1][axis]));
            let length = [plot.width(), plot.height()][axis];
            // With one scale for both axes, the grid is square.
            let is_square = (mapping.scale.x() / mapping.scale.y()).abs() == 1.0;
            let mut gap = if is_square {
                (plot.size().min_side() / 4.0).min(48.0)
            } else {
                (length / 4.0).min([64.0, 44.0][axis])
            }
            .max(length / 12.0)
            .max(18.0);
            if axis == 0 && scales.counts && high - low > 1.0 {
                gap = gap.max(0.999 * mapping.scale.x().abs());
            }
            loop {
                let mut set = Vec::new();
                for (value, label) in ticks(low, high, gap / mapping.scale[axis].abs(), scales.quantities[axis]) {
                    set.push((mapping.apply(Vector([value; 2]))[axis], letterer.marked(&label, TICK_SIZE)?));
                }
                let is_clear = |pair: &[(f64, Lettering)]| {
                    (pair[1].0 - pair[0].0).abs() >= (pair[0].1.size() + pair[1].1.size())[axis] / 2.0 + 1.5 * GAP
                };
                if set.windows(2).all(is_clear) || gap > length {
                    return Ok(set);
                }
                gap *= 1.3;
            }
        };
        let ticks = [along(0)?, along(1)?];
        let mut title = |axis: usize, room: f64| {
            scales.titles[axis].as_ref().map(|title| letterer.fitted(title, TITLE_SIZE, room)).transpose()
        };
        // A title of one letter reads better level.
        let turned = |title: Lettering| if title.size().x() > 2.0 * TITLE_SIZE { title.upright() } else { title };
        Ok(Self { plot, ticks, titles: [title(0, plot.width())?, title(1, plot.height())?.map(turned)] })
    }

    /// How far the labels of `axis` reach from the plot.
    fn depth(&self, axis: usize) -> f64 {
        TICK_LENGTH + 4.0 + self.ticks[axis].iter().map(|(_, label)| label.size()[1 - axis]).fold(0.0, f64::max)
    }

    /// The room needed to the left of the plot, below it, and to its right.
    pub fn margins(&self) -> [f64; 3] {
        let title = |axis: usize| self.titles[axis].as_ref().map_or(0.0, |title| title.size()[1 - axis] + 1.25 * GAP);
        let overhang = |side: fn(f64, f64, Rect) -> f64| {
            self.ticks[0].iter().map(|(x, label)| side(*x, label.size().x() / 2.0, self.plot)).fold(0.0, f64::max)
        };
        [
            (self.depth(1) + title(1)).max(overhang(|x, half, plot| plot.x0 - x + half)),
            self.depth(0) + title(0),
            overhang(|x, half, plot| x + half - plot.x1),
        ]
    }

    /// Each tick's line across the plot, from `start` pixels outside it to the share `end` of the way over.
    fn rules(&self, start: f64, end: f64) -> Vec<[Vector; 2]> {
        let Rect { x0, y0, x1, y1 } = self.plot;
        let upright = self.ticks[0]
            .iter()
            .map(|(x, _)| [[crisp(*x), crisp(y1) + start], [crisp(*x), crisp(y1) + (y0 - y1) * end]]);
        let level = self.ticks[1]
            .iter()
            .map(|(y, _)| [[crisp(x0) - start, crisp(*y)], [crisp(x0) + (x1 - x0) * end, crisp(*y)]]);
        upright.chain(level).map(|ends| ends.map(Vector)).collect()
    }

    pub fn grid(&self, palette: &Palette) -> Item {
        Item::new(lines(self.rules(0.0, 1.0), false), Style::line(palette.grid, 1.0).cap(Cap::Butt))
    }

    pub fn items(&self, palette: &Palette) -> Vec<Item> {
        let (plot, left, bottom) = (self.plot, crisp(self.plot.x0), crisp(self.plot.y1));
        let mut strokes = self.rules(TICK_LENGTH, 0.0);
        strokes.extend(
            [[[left, plot.y0], [left, bottom + 0.5]], [[left, bottom], [plot.x1, bottom]]].map(|ends| ends.map(Vector)),
        );
        let mut items = vec![Item::new(lines(strokes, false), Style::line(palette.guide, 1.0).cap(Cap::Butt))];
        let inset = TICK_LENGTH + 4.0;
        items.extend(
            self.ticks[0].iter().map(|(x, label)| {
                label.on_baseline(Vector([*x, plot.y1 + inset + 0.85 * TICK_SIZE]), 0.5, palette.muted)
            }),
        );
        items.extend(
            self.ticks[1].iter().map(|(y, label)| {
                label.on_baseline(Vector([plot.x0 - inset, y + 0.37 * TICK_SIZE]), 1.0, palette.muted)
            }),
        );
        let away = |axis: usize, title: &Lettering| self.depth(axis) + 1.25 * GAP + title.size()[1 - axis] / 2.0;
        items.extend(
            self.titles[0]
                .iter()
                .map(|title| title.centred(Vector([plot.center().x, plot.y1 + away(0, title)]), palette.ink)),
        );
        items.extend(
            self.titles[1]
                .iter()
                .map(|title| title.centred(Vector([plot.x0 - away(1, title), plot.center().y]), palette.ink)),
        );
        items
    }
}

/// A heading across the top of `area`, and the height that it takes.
pub(super) fn heading(
    markup: &str,
    size: f64,
    area: Rect,
    palette: &Palette,
    letterer: &mut Letterer,
) -> Result<(Item, f64)> {
    let lettering = letterer.fitted(markup, size, area.width() - 2.0 * GAP)?;
    let height = lettering.size().y().max(1.15 * size);
    Ok((lettering.on_baseline(Vector([area.center().x, area.y0 + size]), 0.5, palette.ink), height + GAP))
}

/// The legend in rows across the top of `area`, and the height that it takes.
pub(super) fn legend(
    entries: &[LegendEntry],
    area: Rect,
    palette: &Palette,
    letterer: &mut Letterer,
) -> Result<(Vec<Item>, f64)> {
    let rest = entries.len().checked_sub(MOST_ENTRIES + 1).map(|more| LegendEntry {
        markup: format!("and {} more", more + 1),
        style: Style::new(),
        dot: None,
    });
    let width_of = |lettering: &Lettering| SWATCH + 3.5 * GAP + lettering.size().x();
    let mut rows: Vec<(Vec<(&LegendEntry, Lettering)>, f64)> = Vec::new();
    for entry in entries.iter().take(MOST_ENTRIES).chain(&rest) {
        let lettering = letterer.fitted(&entry.markup, TITLE_SIZE - 0.5, area.width() - SWATCH - 4.0 * GAP)?;
        let width = width_of(&lettering);
        match rows.last_mut().filter(|(_, used)| used + width <= area.width() + GAP) {
            Some((row, used)) => {
                row.push((entry, lettering));
                *used += width;
            }
            None => rows.push((vec![(entry, lettering)], width)),
        }
    }

    let (mut items, mut top) = (Vec::new(), area.y0);
    for (row, width) in &rows {
        let (mut x, y) = (area.center().x - (width - 2.5 * GAP) / 2.0, (top + LEGEND_ROW / 2.0).round());
        for (entry, lettering) in row {
            items.push(swatch(entry, Vector([x, y])));
            items.push(lettering.on_baseline(Vector([x + SWATCH + GAP, y + 0.35 * TITLE_SIZE]), 0.0, palette.ink));
            x += width_of(lettering);
        }
        top += row.iter().map(|(_, lettering)| lettering.size().y() + 4.0).fold(LEGEND_ROW, f64::max).round();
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
