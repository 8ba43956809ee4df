//! Groups of loops that lie apart, such as the lines of a text.
//!
//! A loop winds round nothing outside its box. So where an empty strip along an axis runs between loops, those on
//! each side can be worked on by themselves: in parallel, and in little memory.

use crate::curve::{Bounds, Subpath};

/// A group of this many segments is not worth dividing.
const SMALL: usize = 1000;

/// The indices of the `loops` in each group, in rising order. Groups are more than twice the `margin` apart.
pub(super) fn separate_groups(loops: &[Subpath], margin: f64) -> Vec<Vec<usize>> {
    let boxes: Vec<Bounds> = loops.iter().map(|subpath| subpath.bounds().inflated(margin)).collect();
    let (mut pending, mut done) = (vec![Vec::from_iter(0..loops.len())], Vec::new());
    while let Some(mut group) = pending.pop() {
        let is_large = group.iter().map(|&index| loops[index].segment_count()).sum::<usize>() > SMALL;
        // Across y first, which is how the lines of a text lie.
        if is_large && let Some(place) = [1, 0].into_iter().find_map(|axis| find_gap(&mut group, &boxes, axis)) {
            pending.extend([group.split_off(place), group]);
        } else {
            group.sort_unstable();
            done.push(group);
        }
    }
    done
}

/// Sorts `group` along `axis`, and finds the place nearest its middle where no box reaches across.
fn find_gap(group: &mut [usize], boxes: &[Bounds], axis: usize) -> Option<usize> {
    group.sort_by(|&a, &b| boxes[a].min[axis].total_cmp(&boxes[b].min[axis]));
    let (count, mut reached) = (group.len(), f64::NEG_INFINITY);
    let is_clear = |&place: &usize| {
        reached = reached.max(boxes[group[place - 1]].max[axis]);
        // Peeling off a few at a time would sort the rest over and over.
        reached < boxes[group[place]].min[axis] && 8 * place.min(count - place) >= count
    };
    (1..count).filter(is_clear).min_by_key(|place| place.abs_diff(count / 2))
}
