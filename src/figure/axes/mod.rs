//! The axes of a plot, with their ticks and titles, and its grid.

pub(super) mod ticks;

use kurbo::{Cap, Rect};

use super::labels::text::{LabelText, Typesetter};
use super::primitives::{crisp, lines};
use super::titles::{GAP, TITLE_SIZE};
use crate::curve::Vector;
use crate::scene::{Item, Mapping, Palette};
use crate::table::Quantity;
use crate::{Result, Style};
use ticks::ticks;

const TICK_SIZE: f64 = 12.0;
const TICK_LENGTH: f64 = 5.0;

/// What the axes of a panel stand for.
#[derive(Clone, Debug, Default)]
pub(super) struct AxisSettings {
    /// In markup.
    pub titles: [Option<String>; 2],
    pub quantities: [Quantity; 2],
    /// Whether x is only ever a whole number.
    pub is_x_whole: bool,
}

/// The axes along the left and the bottom of a plot.
pub(super) struct Axes {
    plot: Rect,
    /// For x and y, each tick's pixel and its label.
    ticks: [Vec<(f64, LabelText)>; 2],
    titles: [Option<LabelText>; 2],
}

impl Axes {
    pub fn new(
        plot: Rect,
        mapping: &Mapping,
        axis_settings: &AxisSettings,
        typesetter: &mut Typesetter,
    ) -> Result<Self> {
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
            if axis == 0 && axis_settings.is_x_whole && high - low > 1.0 {
                gap = gap.max(0.999 * mapping.scale.x().abs());
            }
            loop {
                let mut set = Vec::new();
                for (value, label) in ticks(low, high, gap / mapping.scale[axis].abs(), axis_settings.quantities[axis])
                {
                    set.push((mapping.apply(Vector([value; 2]))[axis], typesetter.set(&label, TICK_SIZE)?));
                }
                let is_clear = |pair: &[(f64, LabelText)]| {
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
            axis_settings.titles[axis].as_ref().map(|title| typesetter.fitted(title, TITLE_SIZE, room)).transpose()
        };
        // A title of one letter reads better level.
        let turned = |title: LabelText| if title.size().x() > 2.0 * TITLE_SIZE { title.upright() } else { title };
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
        let away = |axis: usize, title: &LabelText| self.depth(axis) + 1.25 * GAP + title.size()[1 - axis] / 2.0;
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
