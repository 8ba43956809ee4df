//! Cutting the edges of polygons into fragments, each within one pixel.
//!
//! Heights are whole numbers of 2⁻²⁰ px. Where one fragment ends and the next begins they are therefore the very same
//! number, and winding numbers add up exactly, even at a vertex on the side of a pixel. Level edges change no winding
//! number along a row, so they are dropped.

use std::ops::Range;

use crate::curve::Vector;
use crate::flatten::Polylines;

/// A height within a row of pixels, from 0 at its top to [`ROW`] at its bottom.
pub(super) type Height = u32;
pub(super) const ROW: Height = 1 << 20;

/// How many consecutive edges share one record of the rows that they reach.
const BLOCK: usize = 32;

/// The part of an edge that lies in one pixel.
#[derive(Clone, Copy, Default)]
pub(super) struct Fragment {
    /// `top` is less than `bottom`.
    pub top: Height,
    pub bottom: Height,
    /// From 0 at the pixel's left side to 1 at its right.
    pub x_top: f32,
    pub x_bottom: f32,
    pub column: u16,
    /// What crossing it from left to right adds to the winding number: 1 or −1.
    pub direction: i8,
}

/// A layer's polygons, indexed so that a band of rows looks only at the edges near it.
pub(super) struct Outline<'a> {
    blocks: Vec<Block<'a>>,
    rows: Range<usize>,
}

/// A chain of edges: from `start` through each of the `points`.
struct Block<'a> {
    start: Vector,
    points: &'a [Vector],
    rows: Range<usize>,
}

impl<'a> Outline<'a> {
    pub fn new(polygons: &'a Polylines) -> Self {
        let mut blocks = Vec::new();
        for polygon in polygons.iter().map(|polygon| polygon.points()) {
            let mut start = polygon[polygon.len() - 1];
            for points in polygon.chunks(BLOCK) {
                let (low, high) =
                    points.iter().fold((start.y(), start.y()), |(low, high), it| (low.min(it.y()), high.max(it.y())));
                blocks.push(Block { start, points, rows: low as usize..high as usize + 1 });
                start = points[points.len() - 1];
            }
        }
        let rows = blocks.iter().map(|block| block.rows.clone()).reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        Self { blocks, rows: rows.unwrap_or_default() }
    }
}

/// An edge from its upper end to its lower, with heights counted from the top of the picture.
#[derive(Clone, Copy)]
struct Edge {
    top: i64,
    bottom: i64,
    x_top: f64,
    slope: f64,
    direction: i8,
}

impl Edge {
    fn new(from: Vector, to: Vector) -> Option<Self> {
        let (upper, lower, direction) = if from.y() < to.y() { (from, to, 1) } else { (to, from, -1) };
        let [top, bottom] = [upper, lower].map(|end| (end.y() * f64::from(ROW) + 0.5) as i64);
        let slope = (lower.x() - upper.x()) / (bottom - top) as f64;
        (top < bottom).then_some(Self { top, bottom, x_top: upper.x(), slope, direction })
    }

    /// Appends its fragments in the row that begins at the height `row_top`, which it reaches.
    #[inline]
    fn cut(&self, row_top: i64, width: usize, out: &mut Vec<Fragment>) {
        let (top, bottom) = (self.top.max(row_top), self.bottom.min(row_top + i64::from(ROW)));
        let [x_top, x_bottom] = [top, bottom].map(|y| self.x_top + (y - self.top) as f64 * self.slope);
        let (top, bottom) = ((top - row_top) as Height, (bottom - row_top) as Height);
        // An edge on the picture's right side belongs to the last column.
        let [first, last] = [x_top, x_bottom].map(|x| (x as i32).clamp(0, width as i32 - 1));
        let mut push = |column: i32, (top, x_top): (Height, f64), (bottom, x_bottom): (Height, f64)| {
            let [x_top, x_bottom] = [x_top, x_bottom].map(|x| (x - f64::from(column)) as f32);
            if top < bottom {
                out.push(Fragment { top, bottom, x_top, x_bottom, column: column as u16, direction: self.direction });
            }
        };
        let (mut column, mut entry) = (first, (top, x_top));
        while column != last {
            let next = if last > first { column + 1 } else { column - 1 };
            let side = f64::from(column.max(next));
            let y = (top + ((side - x_top) / self.slope + 0.5) as Height).clamp(entry.0, bottom);
            push(column, entry, (y, side));
            (column, entry) = (next, (y, side));
        }
        push(last, entry, (bottom, x_bottom));
    }
}

/// Gives the fragments of an outline row by row, reusing its buffers.
#[derive(Default)]
pub(super) struct RowCutter {
    first_row: usize,
    /// For each row of the band, the edges that first reach the band there.
    starting: Vec<Vec<Edge>>,
    /// The edges that reach the present row.
    active: Vec<Edge>,
    unsorted: Vec<Fragment>,
    sorted: Vec<Fragment>,
    column_ends: Vec<usize>,
}

impl RowCutter {
    /// Takes up the edges of `outline` in the band of `rows`. Each row that is returned is then to be cut in turn.
    pub fn begin(&mut self, outline: &Outline, rows: Range<usize>) -> Range<usize> {
        let rows = rows.start.max(outline.rows.start)..rows.end.min(outline.rows.end);
        if rows.is_empty() {
            return rows;
        }
        self.first_row = rows.start;
        self.starting.resize(self.starting.len().max(rows.len()), Vec::new());
        self.active.clear();
        let [band_top, band_bottom] = [rows.start, rows.end].map(|row| row as i64 * i64::from(ROW));
        for block in outline.blocks.iter().filter(|block| block.rows.start < rows.end && block.rows.end > rows.start) {
            let mut from = block.start;
            let edges = block.points.iter().filter_map(|&to| Edge::new(std::mem::replace(&mut from, to), to));
            for edge in edges.filter(|edge| edge.top < band_bottom && edge.bottom > band_top) {
                self.starting[((edge.top - band_top).max(0) / i64::from(ROW)) as usize].push(edge);
            }
        }
        rows
    }

    /// The fragments in `row`, from left to right by column.
    pub fn cut(&mut self, row: usize, width: usize) -> &[Fragment] {
        let row_top = row as i64 * i64::from(ROW);
        self.active.append(&mut self.starting[row - self.first_row]);
        self.unsorted.clear();
        self.active.retain(|edge| {
            edge.cut(row_top, width, &mut self.unsorted);
            edge.bottom > row_top + i64::from(ROW)
        });
        // Both sorts are stable, so the fragments of a chain stay next to one another.
        if self.unsorted.len() < 16 + width / 16 {
            self.unsorted.sort_by_key(|fragment| fragment.column);
            return &self.unsorted;
        }
        self.counting_sort(width);
        &self.sorted
    }

    fn counting_sort(&mut self, width: usize) {
        let ends = &mut self.column_ends;
        ends.clear();
        ends.resize(width + 1, 0);
        self.unsorted.iter().for_each(|fragment| ends[usize::from(fragment.column) + 1] += 1);
        (1..=width).for_each(|column| ends[column] += ends[column - 1]);
        self.sorted.resize(self.unsorted.len(), Fragment::default());
        for fragment in &self.unsorted {
            let end = &mut ends[usize::from(fragment.column)];
            self.sorted[*end] = *fragment;
            *end += 1;
        }
    }
}
