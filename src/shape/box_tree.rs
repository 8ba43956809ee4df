//! Which of many boxes meet each other.
//!
//! The boxes are sorted along a Z-order curve, and each level above them joins two of the level below. That is quicker
//! to build than a tree that is cut by medians, which matters where each is asked about only once.

use std::ops::ControlFlow;

use crate::curve::{Bounds, Vector};

pub(super) struct BoxTree {
    /// The boxes themselves come first, and the root last.
    levels: Vec<Vec<Bounds>>,
    /// The index that each box of the first level was given with.
    indices: Vec<u32>,
}

/// Two nodes of one level, or one node twice, among whose boxes pairs are to be found.
#[derive(Clone, Copy)]
pub(super) struct Branches {
    level: usize,
    nodes: [usize; 2],
}

impl BoxTree {
    pub fn new(boxes: &[Bounds]) -> Self {
        let whole = boxes.iter().copied().reduce(Bounds::union).unwrap_or(Bounds::at(Vector::ZERO));
        let side = whole.size().magnitude();
        let key = |(index, bounds): (usize, &Bounds)| {
            let [x, y] = ((bounds.min.lerp(bounds.max, 0.5) - whole.min) / side).0.map(spread_bits);
            (x << 1 | y, index as u32)
        };
        let mut keys: Vec<_> = boxes.iter().enumerate().map(key).collect();
        keys.sort_unstable();
        let indices: Vec<u32> = keys.into_iter().map(|(_, index)| index).collect();
        let mut levels = vec![Vec::from_iter(indices.iter().map(|&index| boxes[index as usize]))];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            levels.push(level.chunks(2).map(|pair| pair[0].union(pair[pair.len() - 1])).collect());
        }
        Self { levels, indices }
    }

    /// The search for pairs, in parts of at most 2^`level` boxes a side, which can be worked on apart.
    pub fn branches(&self, level: usize) -> Vec<Branches> {
        let mut found = Vec::new();
        let _ = self.descend(self.root(), level, &mut |branches| {
            found.push(branches);
            ControlFlow::Continue(())
        });
        found
    }

    pub fn root(&self) -> Branches {
        Branches { level: self.levels.len() - 1, nodes: [0, 0] }
    }

    /// Visits, once, the indices of each two boxes in `branches` that meet.
    pub fn pairs(&self, branches: Branches, mut visit: impl FnMut(usize, usize) -> ControlFlow<()>) -> ControlFlow<()> {
        self.descend(branches, 0, &mut |Branches { nodes: [a, b], .. }| match a == b {
            true => ControlFlow::Continue(()),
            false => visit(self.indices[a] as usize, self.indices[b] as usize),
        })
    }

    fn descend(
        &self,
        branches: Branches,
        down_to: usize,
        visit: &mut impl FnMut(Branches) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Branches { level, nodes: [a, b] } = branches;
        if level <= down_to {
            return visit(branches);
        }
        let below = &self.levels[level - 1];
        for first in 2 * a..below.len().min(2 * a + 2) {
            for second in first.max(2 * b)..below.len().min(2 * b + 2) {
                if below[first].meets(below[second]) {
                    self.descend(Branches { level: level - 1, nodes: [first, second] }, down_to, visit)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Whether at most `most` pairs of boxes meet.
    pub fn has_at_most(&self, mut most: usize) -> bool {
        let count =
            |_, _| most.checked_sub(1).map(|left| most = left).map_or(ControlFlow::Break(()), ControlFlow::Continue);
        self.pairs(self.root(), count).is_continue()
    }

    /// Appends the indices of the boxes that meet `wanted`.
    pub fn meeting(&self, wanted: Bounds, found: &mut Vec<usize>) {
        self.collect(self.levels.len() - 1, 0, wanted, found);
    }

    fn collect(&self, level: usize, node: usize, wanted: Bounds, found: &mut Vec<usize>) {
        if !self.levels[level].get(node).is_some_and(|bounds| bounds.meets(wanted)) {
            return;
        }
        match level.checked_sub(1) {
            Some(below) => (2 * node..2 * node + 2).for_each(|child| self.collect(below, child, wanted, found)),
            None => found.push(self.indices[node] as usize),
        }
    }
}

/// The first 32 bits of a `share` from 0 to 1, with a zero between each two.
fn spread_bits(share: f64) -> u64 {
    let steps = [(16, 0x0000_ffff_0000_ffff), (8, 0x00ff_00ff_00ff_00ff), (4, 0x0f0f_0f0f_0f0f_0f0f)];
    let steps = steps.into_iter().chain([(2, 0x3333_3333_3333_3333), (1, 0x5555_5555_5555_5555)]);
    steps.fold(u64::from((share * f64::from(u32::MAX)) as u32), |bits, (shift, mask)| (bits | bits << shift) & mask)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_pairs_that_trying_all_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [0, 1, 2, 3, 17, 300] {
            let mut any_box = |_| Bounds::at(Vector([random.f64(), random.f64()])).inflated(0.1 * random.f64());
            let boxes: Vec<_> = (0..count).map(&mut any_box).collect();
            let all = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
            let expected: Vec<_> = all.filter(|&(a, b)| boxes[a].meets(boxes[b])).collect();
            let (tree, mut found) = (BoxTree::new(&boxes), Vec::new());
            for branches in tree.branches(3) {
                let _ = tree.pairs(branches, |a, b| {
                    found.push((a.min(b), a.max(b)));
                    ControlFlow::Continue(())
                });
            }
            found.sort_unstable();
            assert_eq!(found, expected);
            assert!(tree.has_at_most(found.len()) && (found.is_empty() || !tree.has_at_most(found.len() - 1)));

            let (wanted, mut near) = (any_box(0), Vec::new());
            tree.meeting(wanted, &mut near);
            near.sort_unstable();
            assert_eq!(near, Vec::from_iter((0..count).filter(|&index| boxes[index].meets(wanted))));
        }
    }
}
