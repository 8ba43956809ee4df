//! Placing labels clear of the curves and of each other.
//!
//! The ink is marked on a coarse grid, whose running sums give the ink under any box at once. Each label then takes the
//! cheapest of its candidate places. An animation adds up the costs of several frames, so that labels do not jump.

use kurbo::Rect;

use crate::curve::{Bounds, Tolerance, Vector};
use crate::figure::labels::text::LabelText;
use crate::flatten::Flattener;
use crate::scene::{Item, visible};
use crate::{Color, Result};

/// The most cells along a side of the grid.
const MOST_CELLS: f64 = 600.0;
/// The room kept round a label, in pixels.
const CLEARANCE: f64 = 2.5;
/// The cost of a place that is out of the question.
const FORBIDDEN: f64 = 1e9;

/// Text that has yet to find its place.
pub(crate) struct Label {
    pub text: LabelText,
    pub color: Color,
    /// Where its middle could go, each with a cost in cells of ink. Every frame lists them in the same order.
    pub places: Vec<(Vector, f64)>,
}

impl Label {
    /// A label somewhere round `anchor`, preferably in the direction `outward`, and at least `gap` from it.
    pub fn around(text: LabelText, color: Color, anchor: Vector, outward: Vector, gap: f64) -> Self {
        let directions = (0..16).map(|step| Vector::at_angle(f64::from(step) * std::f64::consts::TAU / 16.0));
        let rings = [0.0, 5.0, 11.0, 18.0]
            .into_iter()
            .flat_map(|further| directions.clone().map(move |direction| (direction, further)));
        let places = rings
            .map(|(direction, further)| {
                (beside(&text, anchor, direction, gap + further), 0.35 * further + 1.0 - direction.dot(outward))
            })
            .collect();
        Self { text, color, places }
    }

    fn area(&self, place: usize) -> Option<Rect> {
        let size = self.text.size();
        self.places.get(place).map(|&(middle, _)| Rect::from_center_size(middle, (size.x(), size.y())))
    }
}

/// Where the middle of `text` goes for its box to be `gap` from `anchor`, along the unit vector `direction`.
pub(crate) fn beside(text: &LabelText, anchor: Vector, direction: Vector, gap: f64) -> Vector {
    let on_box = direction.map(|part| (1.6 * part).clamp(-1.0, 1.0));
    anchor + direction * gap + on_box.zip(text.size(), |part, size| part * size / 2.0)
}

/// A count for each cell of an area.
struct Grid {
    area: Rect,
    cell: f64,
    columns: usize,
    cells: Vec<u32>,
}

impl Grid {
    fn new(area: Rect) -> Self {
        let cell = (area.size().max_side() / MOST_CELLS).max(2.0);
        let [columns, rows] = [area.width(), area.height()].map(|side| (side.max(0.0) / cell) as usize + 2);
        Self { area, cell, columns, cells: vec![0; columns * rows] }
    }

    /// The first and the last column and row that `rect` touches. Column and row 0 stay empty, for the running sums.
    fn span(&self, rect: Rect) -> [usize; 4] {
        let index = |offset: f64, count: usize| ((offset / self.cell) as usize).saturating_add(1).min(count - 1);
        let rows = self.cells.len() / self.columns;
        [
            index(rect.x0 - self.area.x0, self.columns),
            index(rect.y0 - self.area.y0, rows),
            index(rect.x1 - self.area.x0, self.columns),
            index(rect.y1 - self.area.y0, rows),
        ]
    }

    fn indices(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let ([left, top, right, bottom], columns) = (self.span(rect), self.columns);
        (top..=bottom).flat_map(move |row| row * columns + left..=row * columns + right)
    }

    fn mark(&mut self, rect: Rect) {
        if rect.overlaps(self.area) {
            self.indices(rect).for_each(|index| self.cells[index] = 1);
        }
    }

    fn mark_item(&mut self, item: &Item) -> Result<()> {
        if let Some(bounds) = item.text.as_ref().and_then(|_| item.bounds()) {
            self.mark(bounds.into());
            return Ok(());
        }
        item.pictures.iter().for_each(|picture| self.mark(picture.bounds()));
        let paint = item.style.paint()?;
        let (flattener, mut points, reach) =
            (Flattener::new(Tolerance::uniform(0.5)), Vec::new(), paint.reach().min(12.0));
        let subpaths = item.curve.subpaths().iter().filter(|_| paint.stroke.is_visible() || paint.fill.alpha() > 127);
        let view = Bounds::from(self.area);
        for subpath in subpaths.flat_map(|subpath| visible::for_stroking(subpath, view)) {
            points.clear();
            points.push(subpath.start());
            subpath.segments().for_each(|cubic| flattener.chords(&cubic, &mut points));
            for chord in points.windows(2) {
                let steps = (chord[0].distance(chord[1]) / self.cell).ceil().max(1.0);
                for step in 0..=steps as usize {
                    self.mark(Rect::from_center_size(
                        chord[0].lerp(chord[1], step as f64 / steps),
                        (2.0 * reach, 2.0 * reach),
                    ));
                }
            }
        }
        Ok(())
    }

    /// Turns each count into the sum of those above it and to its left.
    fn accumulate(&mut self) {
        for index in (self.columns..self.cells.len()).filter(|index| index % self.columns > 0) {
            self.cells[index] +=
                self.cells[index - 1] + self.cells[index - self.columns] - self.cells[index - self.columns - 1];
        }
    }

    fn sum(&self, rect: Rect) -> u32 {
        let [left, top, right, bottom] = self.span(rect);
        let at = |column: usize, row: usize| self.cells[row * self.columns + column];
        at(right, bottom) + at(left - 1, top - 1) - at(left - 1, bottom) - at(right, top - 1)
    }
}

/// Gathers what each place of each label would cost, frame by frame, and then chooses.
pub(crate) struct Placer {
    area: Rect,
    costs: Vec<Vec<f64>>,
}

impl Placer {
    /// Labels will stay within `area`.
    pub fn new(area: Rect) -> Self {
        Self { area, costs: Vec::new() }
    }

    pub fn weigh<'a>(&mut self, mut items: impl Iterator<Item = &'a Item>, labels: &[Label]) -> Result<()> {
        if labels.is_empty() {
            return Ok(());
        }
        let mut ink = Grid::new(self.area);
        items.try_for_each(|item| ink.mark_item(item))?;
        ink.accumulate();
        self.costs.resize(self.costs.len().max(labels.len()), Vec::new());
        for (label, costs) in labels.iter().zip(&mut self.costs) {
            costs.resize(costs.len().max(label.places.len()), 0.0);
            for (place, (cost, (_, own))) in costs.iter_mut().zip(&label.places).enumerate() {
                let inside = label.area(place).filter(|rect| self.area.contains_rect(*rect));
                // Ink that is merely near counts a little, so that labels prefer open ground.
                *cost += own
                    + inside.map_or(FORBIDDEN, |rect| {
                        2.0 * f64::from(ink.sum(rect.inset(CLEARANCE)))
                            + 0.03 * f64::from(ink.sum(rect.inset(4.0 * CLEARANCE)))
                    });
            }
        }
        Ok(())
    }

    /// The place of each label, or `None` for one that has no room.
    pub fn choose(&self, labels: &[Label]) -> Vec<Option<usize>> {
        let mut taken = Grid::new(if labels.is_empty() { Rect::ZERO } else { self.area });
        let choose = |(label, costs): (&Label, &Vec<f64>)| {
            let mut order: Vec<usize> = (0..costs.len()).filter(|&place| costs[place] < FORBIDDEN).collect();
            order.sort_by(|&a, &b| costs[a].total_cmp(&costs[b]));
            let mut candidates = order.into_iter().filter_map(|place| Some((place, label.area(place)?)));
            let (place, rect) =
                candidates.find(|(_, rect)| taken.indices(*rect).all(|index| taken.cells[index] == 0))?;
            taken.mark(rect.inset(CLEARANCE));
            Some(place)
        };
        labels.iter().zip(&self.costs).map(choose).collect()
    }
}
