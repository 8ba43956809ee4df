//! The axes of a plot, with their ticks and titles, and its grid.

mod labelled_ticks;
mod log_ticks;
mod settings;
pub(crate) mod ticks;

use kurbo::{Cap, Rect};

use super::labels::ink::Grid;
use super::labels::text::{LabelText, Typesetter};
use super::primitives::{crisp, lines};
use super::titles::{GAP, TITLE_SIZE};
use crate::curve::Vector;
use crate::scene::{Item, Mapping, Palette};
use crate::{Result, Style};
use labelled_ticks::{Axis, LabelledTicks, TICK_SIZE};
pub(super) use settings::AxisSettings;

const TICK_LENGTH: f64 = 5.0;
const MINOR_LENGTH: f64 = 3.0;
/// From an axis to its labels.
const LABEL_INSET: f64 = TICK_LENGTH + 4.0;

/// The two axes of a plot.
pub(super) struct Axes {
    plot: Rect,
    /// Where they meet: at the bottom left, or at the origin.
    corner: Vector,
    ticks: [LabelledTicks; 2],
    titles: [Option<LabelText>; 2],
    /// The size of the ticks' labels, in pixels to the em.
    tick_size: f64,
}

impl Axes {
    pub fn new(plot: Rect, mapping: &Mapping, settings: &AxisSettings, typesetter: &mut Typesetter) -> Result<Self> {
        let axes = [0, 1].map(|index| Axis { index, plot, mapping, settings });
        let ticks = [axes[0].ticks(typesetter)?, axes[1].ticks(typesetter)?];
        let corner = Vector::from_fn(|index| match axes[index].range() {
            (..=0.0, 0.0..) if settings.is_crossed_at_zero(index) => axes[index].pixel(0.0),
            _ => [plot.x0, plot.y1][index],
        });
        let scale = typesetter.scale;
        let mut title = |axis: usize, room: f64| {
            settings.titles[axis].as_ref().map(|title| typesetter.fitted(title, TITLE_SIZE, room)).transpose()
        };
        // A title of one letter reads better level.
        let turned =
            |title: LabelText| if title.size().x() > 2.0 * TITLE_SIZE * scale { title.upright() } else { title };
        Ok(Self {
            plot,
            corner,
            ticks,
            tick_size: TICK_SIZE * scale,
            titles: [title(0, plot.width())?, title(1, plot.height())?.map(turned)],
        })
    }

    /// How far `axis` runs inside the plot's edge.
    fn indent(&self, axis: usize) -> f64 {
        [self.plot.y1 - self.corner.y(), self.corner.x() - self.plot.x0][axis]
    }

    /// How far the labels of `axis` reach from the plot.
    fn depth(&self, axis: usize) -> f64 {
        let deepest = self.ticks[axis].labelled.iter().map(|(_, label)| label.size()[1 - axis]).fold(0.0, f64::max);
        (LABEL_INSET + deepest - self.indent(axis)).max(0.0)
    }

    /// The room needed to the left of the plot, below it, and to its right.
    pub fn margins(&self) -> [f64; 3] {
        let title = |axis: usize| self.titles[axis].as_ref().map_or(0.0, |title| title.size()[1 - axis] + 1.25 * GAP);
        let overhang = |side: fn(f64, f64, Rect) -> f64| {
            self.ticks[0]
                .labelled
                .iter()
                .map(|(x, label)| side(*x, label.size().x() / 2.0, self.plot))
                .fold(0.0, f64::max)
        };
        [
            (self.depth(1) + title(1)).max(overhang(|x, half, plot| plot.x0 - x + half)),
            self.depth(0) + title(0),
            overhang(|x, half, plot| x + half - plot.x1),
        ]
    }

    /// A line across `axis` at each of `pixels`, between two values of the other coordinate.
    fn rules(axis: usize, pixels: impl Iterator<Item = f64>, ends: [f64; 2]) -> impl Iterator<Item = [Vector; 2]> {
        pixels
            .map(move |pixel| ends.map(|end| Vector(if axis == 0 { [crisp(pixel), end] } else { [end, crisp(pixel)] })))
    }

    fn labelled_pixels(&self, axis: usize) -> impl Iterator<Item = f64> {
        self.ticks[axis].labelled.iter().map(|tick| tick.0)
    }

    pub fn grid(&self, palette: &Palette) -> Item {
        let Rect { x0, y0, x1, y1 } = self.plot;
        let across = [[crisp(y1), crisp(y1) + (y0 - y1)], [crisp(x0), crisp(x0) + (x1 - x0)]];
        let rules = (0..2).flat_map(|axis| Self::rules(axis, self.labelled_pixels(axis), across[axis]));
        Item::new(lines(rules, false), Style::line(palette.grid, 1.0).cap(Cap::Butt))
    }

    /// The labels of the ticks step aside from any `ink`.
    pub fn items(&self, palette: &Palette, ink: Option<&Grid>) -> Vec<Item> {
        let mut items = vec![Item::new(lines(self.strokes(), false), Style::line(palette.guide, 1.0).cap(Cap::Butt))];
        for (axis, mut labels) in self.labels(palette).into_iter().enumerate() {
            ink.into_iter().for_each(|ink| self.step_aside(axis, &mut labels, ink));
            items.extend(labels);
        }
        let plot = self.plot;
        let away = |axis: usize, title: &LabelText| self.depth(axis) + 1.25 * GAP + title.size()[1 - axis] / 2.0;
        let [below, beside] = &self.titles;
        items.extend(
            below.iter().map(|title| title.centred(Vector([plot.center().x, plot.y1 + away(0, title)]), palette.ink)),
        );
        items.extend(
            beside.iter().map(|title| title.centred(Vector([plot.x0 - away(1, title), plot.center().y]), palette.ink)),
        );
        items
    }

    /// The marks of the ticks, and then the two lines.
    fn strokes(&self) -> Vec<[Vector; 2]> {
        let (plot, x, y) = (self.plot, crisp(self.corner.x()), crisp(self.corner.y()));
        let mut strokes = Vec::new();
        for axis in 0..2 {
            let outward = |length: f64| [[y + length, y], [x - length, x]][axis];
            strokes.extend(Self::rules(axis, self.labelled_pixels(axis), outward(TICK_LENGTH)));
            strokes.extend(Self::rules(axis, self.ticks[axis].minor.iter().copied(), outward(MINOR_LENGTH)));
        }
        let axes = [[[x, plot.y0], [x, crisp(plot.y1) + 0.5]], [[crisp(plot.x0), y], [plot.x1, y]]];
        strokes.extend(axes.map(|ends| ends.map(Vector)));
        strokes
    }

    /// Moves each of the `labels` that is struck through along `axis`, if just beside its tick is clear.
    /// It goes away from the origin if it can.
    fn step_aside(&self, axis: usize, labels: &mut [Item], ink: &Grid) {
        let area = |label: &Item| label.bounds().map(Rect::from);
        for index in 0..labels.len() {
            let Some(own) = area(&labels[index]).filter(|&own| ink.sum(own) > 0) else { continue };
            let others = [index.wrapping_sub(1), index + 1].map(|other| area(labels.get(other)?));
            let is_clear = |moved: Rect| {
                let is_apart = others.iter().flatten().all(|other| !other.inset(GAP).overlaps(moved));
                is_apart && self.plot.contains_rect(moved) && ink.sum(moved) == 0
            };
            let half = [own.width(), own.height()][axis] / 2.0;
            let outward = 1.0_f64.copysign(Vector::from(own.center())[axis] - self.corner[axis]);
            let steps = [outward, -outward].into_iter().flat_map(|way| [4.0, 7.0].map(|more| way * (half + more)));
            let mut shifts = steps.map(|step| Vector::from_fn(|other| if other == axis { step } else { 0.0 }));
            if let Some(shift) = shifts.find(|&shift| is_clear(own + kurbo::Vec2::from(shift))) {
                labels[index] = labels[index].clone().shifted(shift);
            }
        }
    }

    /// Those along x, and those along y.
    fn labels(&self, palette: &Palette) -> [Vec<Item>; 2] {
        let (corner, color) = (self.corner, palette.muted);
        // Where the axes cross, each would strike through the other's label. One 0 stands beside both.
        let is_struck =
            move |axis: usize, pixel: f64| (pixel - corner[axis]).abs() < 0.5 && self.indent(axis) > LABEL_INSET;
        let top = corner.y() + LABEL_INSET;
        let along_x = self.ticks[0].labelled.iter().map(move |(x, label)| match self.ticks[0].are_upright {
            true => label.centred(Vector([*x, top + label.size().y() / 2.0]), color),
            false if is_struck(0, *x) => label.on_baseline(Vector([x - 5.0, top + 0.85 * self.tick_size]), 1.0, color),
            false => label.on_baseline(Vector([*x, top + 0.85 * self.tick_size]), 0.5, color),
        });
        let along_y = self.ticks[1].labelled.iter().filter(move |(y, _)| !is_struck(1, *y));
        let along_y = along_y.map(move |(y, label)| {
            label.on_baseline(Vector([corner.x() - LABEL_INSET, y + 0.37 * self.tick_size]), 1.0, color)
        });
        [along_x.collect(), along_y.collect()]
    }
}
