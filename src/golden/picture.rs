//! The diff picture: the first image faded, what differs in red, and a patch of yellow around that.
//!
//! The picture is cut into square cells, about eighty along its longer side, and more down a long page. Every cell next
//! to a difference is part of a patch, so a single pixel shows even when the picture is scaled down.

use std::ops::Range;

use super::Region;
use super::metric::brightness;
use crate::{Image, Result, limits};

const DIFFERS: [u8; 4] = [222, 0, 48, 255];
const PASSED_OVER: [u8; 4] = [70, 140, 240, 255];
const PATCH_EDGE: [u8; 4] = [240, 150, 0, 255];
const PATCH_TINT: [u8; 3] = [255, 240, 170];
const INSERTED_TINT: [u8; 3] = [255, 165, 175];
const IGNORED_TINT: [u8; 3] = [205, 225, 255];

/// What is shown of a pixel that is over the threshold, or that only one image has.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Differs,
    PassedOver,
}

/// A diff picture in the making.
pub(super) struct Canvas {
    size: [usize; 2],
    rgba: Vec<u8>,
    /// The side of a cell, in pixels.
    cell: usize,
    /// Which cells hold a difference, row by row.
    cells: Vec<bool>,
    /// The mark of a pixel that only one image has.
    unshared: Mark,
}

impl Canvas {
    pub fn new([a, b]: [[u32; 2]; 2], unshared: Mark) -> Result<Self> {
        let [width, height] = [0, 1].map(|axis| a[axis].max(b[axis]) as usize);
        limits::check_pixels(width as f64, height as f64)?;
        let cell = (width.max(height.min(2 * width)) / 80).max(2);
        let cells = vec![false; width.div_ceil(cell) * height.div_ceil(cell)];
        Ok(Self { size: [width, height], rgba: vec![0; 4 * width * height], cell, cells, unshared })
    }

    /// The number of columns and rows of cells.
    fn grid(&self) -> [usize; 2] {
        self.size.map(|side| side.div_ceil(self.cell))
    }

    fn row(&mut self, y: usize) -> &mut [[u8; 4]] {
        &mut self.rgba.as_chunks_mut().0[y * self.size[0]..][..self.size[0]]
    }

    /// Lays down the background of a row, and marks the pixels that only one image has.
    pub fn begin_row(&mut self, y: u32, [a, b]: [&[[u8; 4]]; 2]) {
        for (to, &from) in self.row(y as usize).iter_mut().zip(a) {
            // From 192 to 255: pale enough for every mark to stand out.
            let grey = (192 + (brightness(from) >> 10)) as u8;
            *to = [grey, grey, grey, 255];
        }
        (a.len().min(b.len())..a.len().max(b.len())).for_each(|x| self.mark([x as u32, y], self.unshared));
    }

    pub fn mark(&mut self, at: [u32; 2], mark: Mark) {
        let [x, y] = at.map(|index| index as usize);
        self.row(y)[x] = match mark {
            Mark::Differs => {
                let columns = self.grid()[0];
                self.cells[y / self.cell * columns + x / self.cell] = true;
                DIFFERS
            }
            Mark::PassedOver => PASSED_OVER,
        };
    }

    /// Shows the `rows` that were inserted into the `second` image. With none, a line shows where some were removed.
    pub fn mark_gap(&mut self, rows: Range<u32>, second: &Image) {
        if rows.is_empty() {
            return (0..second.width())
                .for_each(|x| self.mark([x, rows.start.min(second.height() - 1)], Mark::Differs));
        }
        for y in rows {
            for (to, &from) in self.row(y as usize).iter_mut().zip(second.row(y)) {
                // From 128 to 255, which leaves what is new easy to read.
                let grey = (128 + (brightness(from) >> 9)) as u8;
                *to = tinted([grey, grey, grey, 255], INSERTED_TINT);
            }
        }
    }

    pub fn finish(mut self, ignored: &[Region]) -> Result<Image> {
        for region in ignored {
            let [from, to] = [[region.x, region.y], [region.right(), region.bottom()]].map(|at| at.map(|n| n as usize));
            self.paint(from, to, |_, pixel| tinted(pixel, IGNORED_TINT));
        }
        let (cell, line) = (self.cell, self.cell.div_ceil(8));
        for row in 0..self.grid()[1] {
            for column in 0..self.grid()[0] {
                if !self.in_patch(column, row) {
                    continue;
                }
                // The patch has an edge on each side where it ends.
                let inset = |column, row| if self.in_patch(column, row) { 0 } else { line };
                let (from, to) = ([column * cell, row * cell], [(column + 1) * cell, (row + 1) * cell]);
                let across = from[0] + inset(column.saturating_sub(1), row)..to[0] - inset(column + 1, row);
                let down = from[1] + inset(column, row.saturating_sub(1))..to[1] - inset(column, row + 1);
                self.paint(from, to, |[x, y], pixel| {
                    if across.contains(&x) && down.contains(&y) { tinted(pixel, PATCH_TINT) } else { PATCH_EDGE }
                });
            }
        }
        Image::from_rgba(self.size[0] as u32, self.size[1] as u32, self.rgba)
    }

    fn in_patch(&self, column: usize, row: usize) -> bool {
        let [columns, rows] = self.grid();
        let near = |middle: usize, count: usize| middle.saturating_sub(1)..count.min(middle + 2);
        near(row, rows).any(|row| near(column, columns).any(|column| self.cells[row * columns + column]))
    }

    /// Recolours a rectangle, apart from its marks.
    fn paint(&mut self, from: [usize; 2], to: [usize; 2], color: impl Fn([usize; 2], [u8; 4]) -> [u8; 4]) {
        for y in from[1]..to[1].min(self.size[1]) {
            for (x, pixel) in self.row(y).iter_mut().enumerate().take(to[0]).skip(from[0]) {
                if ![DIFFERS, PASSED_OVER].contains(pixel) {
                    *pixel = color([x, y], *pixel);
                }
            }
        }
    }
}

fn tinted(mut pixel: [u8; 4], tint: [u8; 3]) -> [u8; 4] {
    for (channel, tint) in pixel.iter_mut().zip(tint) {
        *channel = (u16::from(*channel) * u16::from(tint) / 255) as u8;
    }
    pixel
}
