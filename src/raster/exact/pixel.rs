//! The area of the filled region within one pixel.
//!
//! Start from the coverage that the pixel would have with no fragments in it. Wherever a fragment has the outside on its
//! left and the inside on its right, add the area to its right; the other way round, take that area away. Other
//! fragments bound nothing.
//!
//! To know which is which, the pixel is cut into slabs at each height where a fragment ends or the left side's winding
//! number steps. The fragments of a slab are sorted along its top, and counting across gives the winding number to the
//! left of each. Sorting them again along its bottom swaps exactly the pairs that cross, and a crossing changes the
//! numbers of those two alone. Fragments that coincide have no area between them, so their order does not matter.
//!
//! A pixel with many hundreds of crossings would take too long, and is left to `crowded`.

use super::active::Active;
use super::crowded::{LineSampler, is_surely_full};
use super::edges::{Fragment, ROW};
use super::winding::SideWinding;
use crate::FillRule;

/// The steps that the sweep may take: this many, and so many more for each fragment.
const BASE_STEPS: usize = 2048;
const STEPS_PER_FRAGMENT: usize = 16;
/// Fragments that are out of order by less than this, in pixels, only show the rounding of their ends.
const ROUNDING: f64 = 1e-5;

/// Two fragments that change places within a slab, by their ranks.
struct Crossing {
    y: f64,
    left: usize,
    right: usize,
}

/// Measures pixels one after another, reusing its buffers.
#[derive(Default)]
pub(super) struct PixelSweep {
    by_top: Vec<Fragment>,
    active: Vec<Active>,
    /// By rank, each active fragment and the winding number to its left.
    ranked: Vec<(Active, i32)>,
    crossings: Vec<Crossing>,
    sampler: LineSampler,
}

impl PixelSweep {
    /// The share of a pixel that is filled, given its `fragments`, its `left` side, and the filled share of that.
    pub fn coverage(&mut self, fragments: &[Fragment], left: &SideWinding, left_share: f64, rule: FillRule) -> f64 {
        if let [only] = fragments
            && let Some((.., winding)) = left.stretches().find(|it| it.0 <= only.top && only.bottom <= it.1)
        {
            // By far the commonest pixel needs no sweep.
            let (only, top, bottom) = (Active::new(only), only.top.into(), only.bottom.into());
            return left_share + only.sign(winding, rule) * only.area_to_right(top, bottom) / f64::from(ROW);
        }
        if rule == FillRule::NonZero && left_share == 1.0 && fragments.len() > 6 && is_surely_full(fragments, left) {
            return 1.0;
        }
        self.by_top.clear();
        self.by_top.extend_from_slice(fragments);
        self.by_top.sort_unstable_by_key(|fragment| fragment.top);
        match self.swept_area(left, rule) {
            Some(area) => left_share + area / f64::from(ROW),
            None => self.sampler.coverage(&self.by_top, left, rule),
        }
    }

    /// What the fragments add to the filled area, unless finding it takes too many steps.
    fn swept_area(&mut self, left: &SideWinding, rule: FillRule) -> Option<f64> {
        let mut steps_left = BASE_STEPS + STEPS_PER_FRAGMENT * self.by_top.len();
        let (mut area, mut begun) = (0.0, 0);
        self.active.clear();
        for (mut top, end, winding) in left.stretches() {
            while top < end {
                let starting = self.by_top[begun..].iter().take_while(|fragment| fragment.top == top).count();
                insert_in_order(&mut self.active, &self.by_top[begun..begun + starting]);
                begun += starting;
                let next_start = self.by_top.get(begun).map_or(end, |fragment| fragment.top.min(end));
                let bottom = self.active.iter().fold(next_start, |bottom, it| bottom.min(it.bottom));
                steps_left = steps_left.checked_sub(self.active.len())?;
                area += self.slab_area(top.into(), bottom.into(), winding, rule, &mut steps_left)?;
                self.active.retain(|it| it.bottom > bottom);
                top = bottom;
            }
        }
        Some(area)
    }

    /// What the active fragments add within one slab, whose left side has this `winding` number. It leaves them in
    /// their order along its bottom.
    fn slab_area(
        &mut self,
        top: f64,
        bottom: f64,
        winding: i32,
        rule: FillRule,
        steps_left: &mut usize,
    ) -> Option<f64> {
        // First as if none crossed.
        let (mut area, mut running, mut previous, mut is_ordered) = (0.0, winding, f64::NEG_INFINITY, true);
        for fragment in &mut self.active {
            area += fragment.sign(running, rule) * fragment.area_to_right(top, bottom);
            running += fragment.direction;
            fragment.x = fragment.x_at(bottom);
            is_ordered &= previous <= fragment.x + ROUNDING;
            previous = previous.max(fragment.x);
        }
        if is_ordered {
            return Some(area);
        }

        // Then each crossing corrects its two fragments, from its height down.
        self.rank(winding);
        self.find_crossings(top, bottom, steps_left)?;
        for &Crossing { y, left, right } in &self.crossings {
            let changes = [(left, self.ranked[right].0.direction), (right, -self.ranked[left].0.direction)];
            for (rank, change) in changes {
                let (fragment, winding) = &mut self.ranked[rank];
                let correction = fragment.sign(*winding + change, rule) - fragment.sign(*winding, rule);
                area += correction * fragment.area_to_right(y, bottom);
                *winding += change;
            }
        }
        Some(area)
    }

    fn rank(&mut self, mut winding: i32) {
        self.ranked.clear();
        for (rank, fragment) in self.active.iter_mut().enumerate() {
            fragment.rank = rank;
            self.ranked.push((*fragment, winding));
            winding += fragment.direction;
        }
    }

    /// Sorts the active fragments by insertion. Each swap is a crossing, and they are listed from the top down.
    fn find_crossings(&mut self, top: f64, bottom: f64, steps_left: &mut usize) -> Option<()> {
        self.crossings.clear();
        for index in 1..self.active.len() {
            for at in (1..=index).rev() {
                let (left, right) = (&self.active[at - 1], &self.active[at]);
                let overtaken_by = left.x - right.x;
                if overtaken_by <= ROUNDING / 2.0 {
                    break;
                }
                let gap_at_top = (right.x_at(top) - left.x_at(top)).max(0.0);
                let y = top + (bottom - top) * gap_at_top / (gap_at_top + overtaken_by);
                self.crossings.push(Crossing { y, left: left.rank, right: right.rank });
                self.active.swap(at - 1, at);
                // A crossing is sorted too, so it costs more than a step across a slab.
                *steps_left = steps_left.checked_sub(4)?;
            }
        }
        self.crossings.sort_unstable_by(|a, b| a.y.total_cmp(&b.y));
        Some(())
    }
}

/// Adds fragments that begin at the present height. Where they begin at one point, their slopes give their order.
fn insert_in_order(active: &mut Vec<Active>, starting: &[Fragment]) {
    let order = |a: &Active, b: &Active| a.x.total_cmp(&b.x).then(a.slope.total_cmp(&b.slope));
    if starting.len() > 2 {
        active.extend(starting.iter().map(Active::new));
        return active.sort_unstable_by(order);
    }
    for new in starting.iter().map(Active::new) {
        active.insert(active.partition_point(|old| order(old, &new).is_lt()), new);
    }
}
