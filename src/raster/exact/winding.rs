//! The winding number down one side of a pixel.

use super::edges::{Fragment, Height, ROW};
use crate::FillRule;

/// Whether a place with this winding number is filled.
#[inline]
pub(super) fn is_inside(rule: FillRule, winding: i32) -> bool {
    if rule == FillRule::EvenOdd { winding & 1 != 0 } else { winding != 0 }
}

/// The winding number as a function of height. It steps where an edge crosses the side.
#[derive(Default)]
pub(super) struct SideWinding {
    pub at_top: i32,
    /// Each height strictly within the row at which it changes, in order, and by how much.
    pub steps: Vec<(Height, i32)>,
}

impl SideWinding {
    /// Moves from the left side of a pixel with these `fragments` to its right side.
    pub fn cross(&mut self, fragments: &[Fragment]) {
        let before = self.steps.len();
        for fragment in fragments {
            // In the order of travel, so that the ends which a chain's fragments share come one after the other.
            let (start, end) =
                if fragment.direction > 0 { (fragment.top, fragment.bottom) } else { (fragment.bottom, fragment.top) };
            self.add_step(start, 1, before);
            self.add_step(end, -1, before);
        }
        if self.steps.len() > before {
            self.steps.sort_unstable_by_key(|step| step.0);
            self.steps.dedup_by(|later, earlier| {
                let is_same_height = later.0 == earlier.0;
                earlier.1 += if is_same_height { later.1 } else { 0 };
                is_same_height
            });
            self.steps.retain(|step| step.1 != 0);
        }
    }

    /// The first `settled` steps are left as they are.
    #[inline]
    fn add_step(&mut self, height: Height, change: i32, settled: usize) {
        match height {
            0 => self.at_top += change,
            ROW => {}
            _ if self.steps[settled..].last() == Some(&(height, -change)) => drop(self.steps.pop()),
            _ => self.steps.push((height, change)),
        }
    }

    /// Each stretch of the side with one winding number: its top, its bottom and that number.
    pub fn stretches(&self) -> impl Iterator<Item = (Height, Height, i32)> {
        let (mut top, mut winding) = (0, self.at_top);
        self.steps.iter().chain(&[(ROW, 0)]).map(move |&(bottom, change)| {
            let stretch = (top, bottom, winding);
            (top, winding) = (bottom, winding + change);
            stretch
        })
    }

    /// The share of the side that is filled. It is also the coverage of a pixel with no fragments.
    pub fn filled_share(&self, rule: FillRule) -> f64 {
        let filled = self.stretches().filter(|&(.., winding)| is_inside(rule, winding));
        f64::from(filled.map(|(top, bottom, _)| bottom - top).sum::<Height>()) / f64::from(ROW)
    }
}
