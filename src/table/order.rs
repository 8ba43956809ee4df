//! Sorting rows, and merging those that have one x.

use super::split::RowGroups;
use super::{Repeats, Run};

/// Puts `all` rows in order of their time, or else of x. Equal ones keep their order, and those without come last.
pub(super) fn sort(all: &mut Run, labels: &mut RowGroups) {
    let key = |row: usize| Some(all.key(row) + 0.0).filter(|key| !key.is_nan()).unwrap_or(f64::INFINITY);
    let Some(order) = crate::sort::order(all.rows, &|a, b| key(a).total_cmp(&key(b))) else { return };
    let mut sorted = Run::default();
    order.iter().for_each(|&row| sorted.push_from(all, row));
    *all = sorted;
    for list in [&mut labels.groups, &mut labels.subpaths].into_iter().filter(|list| !list.is_empty()) {
        *list = order.iter().map(|&row| list[row]).collect();
    }
}

/// Makes one row of each stretch of `run` that has one time, or else one x.
pub(super) fn merge_repeats(run: &mut Run, repeats: Repeats) {
    if repeats == Repeats::Error {
        return;
    }
    let (mut merged, rows) = (Run { is_closed: run.is_closed, ..Run::default() }, Vec::from_iter(0..run.rows));
    for same in rows.chunk_by(|&a, &b| run.key(a) == run.key(b)) {
        merged.push_from(run, if repeats == Repeats::Last { same[same.len() - 1] } else { same[0] });
        if repeats == Repeats::Mean {
            // Differences from the first row, so that a value which they all share stays exactly as it is.
            let change = |value: &dyn Fn(usize) -> f64| {
                same.iter().map(|&row| value(row) - value(same[0])).sum::<f64>() / same.len() as f64
            };
            let start = merged.coordinates.len() - run.point(0).len();
            for (axis, coordinate) in merged.coordinates[start..].iter_mut().enumerate() {
                *coordinate += change(&|row| run.point(row)[axis]);
            }
            for ((_, ours), (_, theirs)) in merged.extras.iter_mut().zip(&run.extras) {
                ours[merged.rows - 1] += change(&|row| theirs[row]);
            }
        }
    }
    *run = merged;
}
