//! Gathering the pixels that differ into separate rectangles.
//!
//! The picture is cut into square cells, and each keeps the box round its pixels. Boxes that are nearer than a cell's
//! side are then joined. Such boxes are always in neighbouring cells, so the work grows only with the changed area.

use std::collections::BTreeMap;

use super::Region;
use crate::limits;

/// Pixels with fewer than this many columns and rows between them are in one region.
const GAP: u32 = 16;

/// The boxes, by the row and the column of their cells.
type Cells = BTreeMap<[u32; 2], Region>;

#[derive(Default)]
pub(super) struct Regions {
    cells: Cells,
    /// The run of pixels that is being added, which spares most of them a look-up.
    run: Option<Region>,
}

impl Regions {
    pub fn add(&mut self, [x, y]: [u32; 2]) {
        match &mut self.run {
            Some(run) if run.y == y && run.x <= x && run.x / GAP == x / GAP => run.width = run.width.max(x + 1 - run.x),
            run => {
                if let Some(ended) = run.replace(Region::new(x, y, 1, 1)) {
                    insert(&mut self.cells, ended, GAP);
                }
            }
        }
    }

    /// The rectangles from the top down. Where there would be too many, the gap that parts them grows.
    pub fn finish(mut self) -> Vec<Region> {
        self.run.into_iter().for_each(|run| insert(&mut self.cells, run, GAP));
        let mut gap = GAP;
        loop {
            let groups = connected(self.cells.clone(), gap);
            if groups.len() <= limits::REGIONS {
                return apart(groups);
            }
            gap *= 2;
            std::mem::take(&mut self.cells).into_values().for_each(|part| insert(&mut self.cells, part, gap));
        }
    }
}

fn insert(cells: &mut Cells, part: Region, side: u32) {
    cells.entry([part.y / side, part.x / side]).and_modify(|all| *all = all.union(part)).or_insert(part);
}

/// The box round each group of cells whose boxes are linked by gaps under `gap`.
fn connected(mut cells: Cells, gap: u32) -> Vec<Region> {
    let mut groups = Vec::new();
    while let Some(first) = cells.pop_first() {
        let (mut all, mut waiting) = (first.1, vec![first]);
        while let Some(([row, column], part)) = waiting.pop() {
            all = all.union(part);
            let around = |middle: u32| middle.saturating_sub(1)..=middle + 1;
            for cell in around(row).flat_map(|row| around(column).map(move |column| [row, column])) {
                if cells.get(&cell).is_some_and(|other| other.is_within(gap, part)) {
                    waiting.extend(cells.remove_entry(&cell));
                }
            }
        }
        groups.push(all);
    }
    groups
}

/// Joins the rectangles that overlap or touch, and sorts them from the top down.
pub(super) fn apart(rectangles: Vec<Region>) -> Vec<Region> {
    let mut separate = Vec::<Region>::new();
    for mut rectangle in rectangles {
        while let Some(index) = separate.iter().position(|other| other.is_within(1, rectangle)) {
            rectangle = rectangle.union(separate.swap_remove(index));
        }
        separate.push(rectangle);
    }
    separate.sort_by_key(|region| (region.y, region.x));
    separate
}

/// Whether `masks` together hide the whole of an image of this size.
pub(super) fn cover(masks: &[Region], [width, height]: [u32; 2]) -> bool {
    // The first pixel that is left bare lies on the border, or just past a mask both across and down.
    let starts = |end: fn(Region) -> u32, side: u32| {
        masks.iter().copied().map(end).chain([0]).filter(move |&start| start < side)
    };
    starts(Region::bottom, height)
        .all(|y| starts(Region::right, width).all(|x| masks.iter().any(|it| it.holds([x, y]))))
}
