//! Parting the rows of a table into series and runs.

use super::{Gaps, Run, Series};

/// The group and the subpath of each row, numbered in order of first appearance. A list is empty without its column.
#[derive(Default)]
pub(super) struct RowGroups {
    pub groups: Vec<usize>,
    /// The name of each group.
    pub names: Vec<String>,
    /// No subpath is in two groups.
    pub subpaths: Vec<usize>,
    /// For each subpath, whether it is a ring.
    pub rings: Vec<bool>,
}

/// A series for each group of `all` rows, in which NaN is a missing value. One without a point has no runs.
pub(super) fn series(all: Run, labels: &RowGroups, gaps: Gaps) -> Vec<Series> {
    if labels.groups.is_empty() && labels.subpaths.is_empty() && all.rows > 0 && !all.has_gaps() {
        return vec![Series { runs: vec![all], ..Series::named(None) }];
    }
    let mut subpaths: Vec<OpenSubpath> = Vec::new();
    for row in 0..all.rows {
        let group = labels.groups.get(row).copied().unwrap_or(0);
        let index = labels.subpaths.get(row).copied().unwrap_or(group);
        subpaths.resize_with(subpaths.len().max(index + 1), OpenSubpath::default);
        let subpath = &mut subpaths[index];
        subpath.group = group;
        if !all.is_gap(row) {
            subpath.open.get_or_insert_default().push_from(&all, row);
        } else if gaps == Gaps::Break {
            subpath.finished.extend(subpath.open.take());
            subpath.is_broken = true;
        }
    }
    let empty = |group: usize| Series::named(labels.names.get(group).cloned());
    let mut series: Vec<Series> = (0..labels.names.len().max(1)).map(empty).collect();
    for (index, OpenSubpath { group, finished, open, is_broken }) in subpaths.into_iter().enumerate() {
        let is_closed = labels.rings.get(index) == Some(&true) && !is_broken;
        series[group].runs.extend(finished.into_iter().chain(open.map(|run| Run { is_closed, ..run })));
    }
    series
}

/// The runs of one subpath so far.
#[derive(Default)]
struct OpenSubpath {
    group: usize,
    finished: Vec<Run>,
    open: Option<Run>,
    /// Whether it has met a gap.
    is_broken: bool,
}
