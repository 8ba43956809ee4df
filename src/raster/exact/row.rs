//! The coverage along one row of pixels.

use std::ops::Range;

use super::edges::Fragment;
use super::pixel::PixelSweep;
use super::winding::SideWinding;
use crate::FillRule;

/// Fills rows one after another, reusing its buffers.
#[derive(Default)]
pub(super) struct RowFiller {
    /// The polygons are closed, so this is zero again at the end of each row.
    side: SideWinding,
    sweep: PixelSweep,
}

impl RowFiller {
    /// Hands each span of columns to `paint` with its coverage, given the row's `fragments` in the order of columns.
    pub fn fill(&mut self, fragments: &[Fragment], rule: FillRule, mut paint: impl FnMut(Range<usize>, f64)) {
        let mut reached = 0;
        for in_pixel in fragments.chunk_by(|a, b| a.column == b.column) {
            let (column, share) = (usize::from(in_pixel[0].column), self.side.filled_share(rule));
            if reached < column {
                paint(reached..column, share);
            }
            paint(column..column + 1, self.sweep.coverage(in_pixel, &self.side, share, rule));
            self.side.cross(in_pixel);
            reached = column + 1;
        }
        debug_assert!(self.side.at_top == 0 && self.side.steps.is_empty());
    }
}
