//! Where a panel has ink, for labels to keep clear of.

use kurbo::Rect;

use crate::Result;
use crate::curve::{Bounds, Cubic, Tolerance, Vector};
use crate::flatten::Flattener;
use crate::measure::BoundsTree;
use crate::scene::{Item, visible};

/// The most cells along a side of the grid.
const MOST_CELLS: f64 = 600.0;
/// A curve that passes within this many pixels of a point passes through it.
const THROUGH: f64 = 1.0;
/// Among more chords than this there is no clear side to be on.
const CROWD: usize = 300;

/// A count for each cell of an area.
#[derive(Debug)]
pub(crate) struct Grid {
    area: Rect,
    cell: f64,
    columns: usize,
    cells: Vec<u32>,
}

impl Grid {
    pub fn new(area: Rect) -> Self {
        let cell = (area.size().max_side() / MOST_CELLS).max(2.0);
        let [columns, rows] = [area.width(), area.height()].map(|side| (side.max(0.0) / cell) as usize + 2);
        Self { area, cell, columns, cells: vec![0; columns * rows] }
    }

    /// The running sums of the ink that `items` have in `area`.
    pub fn of<'a>(area: Rect, mut items: impl Iterator<Item = &'a Item>) -> Result<Self> {
        let mut ink = Self::new(area);
        items.try_for_each(|item| ink.mark_item(item))?;
        ink.accumulate();
        Ok(ink)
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

    pub fn mark(&mut self, rect: Rect) {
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
            (Flattener::new(Tolerance::uniform(0.5)), Vec::new(), paint.room().min(12.0));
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

    pub fn is_clear(&self, rect: Rect) -> bool {
        self.indices(rect).all(|index| self.cells[index] == 0)
    }

    /// Turns each count into the sum of those above it and to its left.
    fn accumulate(&mut self) {
        for index in (self.columns..self.cells.len()).filter(|index| index % self.columns > 0) {
            self.cells[index] +=
                self.cells[index - 1] + self.cells[index - self.columns] - self.cells[index - self.columns - 1];
        }
    }

    pub fn sum(&self, rect: Rect) -> u32 {
        if !rect.overlaps(self.area) {
            return 0;
        }
        let [left, top, right, bottom] = self.span(rect);
        let at = |column: usize, row: usize| self.cells[row * self.columns + column];
        at(right, bottom) + at(left - 1, top - 1) - at(left - 1, bottom) - at(right, top - 1)
    }
}

/// The stroked lines of a panel, as chords.
pub(super) struct Lines {
    chords: Vec<[Vector; 2]>,
    tree: BoundsTree,
}

impl Lines {
    pub fn new(items: &[Item], area: Rect) -> Result<Self> {
        let (flattener, mut chords, mut points) = (Flattener::new(Tolerance::uniform(0.25)), Vec::new(), Vec::new());
        for item in items {
            let is_stroked = item.style.paint()?.stroke.is_visible();
            let subpaths = item.curve.subpaths().iter().filter(|_| is_stroked);
            for subpath in subpaths.flat_map(|subpath| visible::for_stroking(subpath, area.into())) {
                points.clear();
                points.push(subpath.start());
                subpath.segments().for_each(|cubic| flattener.chords(&cubic, &mut points));
                chords.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
            }
        }
        Ok(Self { tree: BoundsTree::new(chords.iter().map(|&[from, to]| Cubic::line(from, to)).collect()), chords })
    }

    /// For each of the `places`, whether a line runs between it and `point`.
    pub fn divide(&self, point: Vector, places: impl Iterator<Item = Vector> + Clone) -> Vec<bool> {
        let reach = places.clone().fold(Bounds::at(point), Bounds::including);
        let mut near = self.tree.select(|bounds| Rect::from(bounds).overlaps(reach.into()));
        if near.len() > CROWD {
            near.clear();
        }
        let is_divided = |place: Vector| {
            near.iter().map(|&index| self.chords[index]).any(|[from, to]| {
                let (way, chord) = (place - point, to - from);
                let [ours, theirs] = [chord, way].map(|other| (from - point).cross(other) / way.cross(chord));
                (0.0..=1.0).contains(&theirs)
                    && (0.0..=1.0).contains(&ours)
                    && point.distance_to_segment(from, to) > THROUGH
            })
        };
        places.map(is_divided).collect()
    }
}
