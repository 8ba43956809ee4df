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
}

/// Parts `all` rows, in which NaN is a missing value. A series without a point is left out.
pub(super) fn series(all: Run, labels: &RowGroups, gaps: Gaps) -> Vec<Series> {
    if labels.groups.is_empty() && labels.subpaths.is_empty() && all.rows > 0 && !all.has_gaps() {
        return vec![Series { name: None, runs: vec![all] }];
    }
    // For each subpath: its group, its finished runs and its open one.
    let mut subpaths: Vec<(usize, Vec<Run>, Option<Run>)> = Vec::new();
    for row in 0..all.rows {
        let group = labels.groups.get(row).copied().unwrap_or(0);
        let subpath = labels.subpaths.get(row).copied().unwrap_or(group);
        subpaths.resize_with(subpaths.len().max(subpath + 1), || (group, Vec::new(), None));
        let (_, runs, open) = &mut subpaths[subpath];
        if !all.is_gap(row) {
            open.get_or_insert_default().push_from(&all, row);
        } else if gaps == Gaps::Break {
            runs.extend(open.take());
        }
    }
    let empty = |group: usize| Series { name: labels.names.get(group).cloned(), runs: Vec::new() };
    let mut series: Vec<Series> = (0..labels.names.len().max(1)).map(empty).collect();
    for (group, runs, open) in subpaths {
        series[group].runs.extend(runs.into_iter().chain(open));
    }
    series.retain(|series| !series.runs.is_empty());
    series
}

impl Run {
    fn columns(&self) -> impl Iterator<Item = &Vec<f64>> {
        std::iter::once(&self.times).chain(self.extras.iter().map(|extra| &extra.1))
    }

    fn point(&self, row: usize) -> &[f64] {
        let dimensions = self.coordinates.len() / self.rows;
        &self.coordinates[row * dimensions..][..dimensions]
    }

    pub(super) fn has_gaps(&self) -> bool {
        // Folded without stopping early, so that it is vectorised.
        let has_nan = |values: &Vec<f64>| values.iter().fold(false, |found, value| found | value.is_nan());
        has_nan(&self.coordinates) || self.columns().any(has_nan)
    }

    fn is_gap(&self, row: usize) -> bool {
        self.point(row).iter().chain(self.columns().filter_map(|values| values.get(row))).any(|value| value.is_nan())
    }

    fn push_from(&mut self, all: &Self, row: usize) {
        if self.rows == 0 {
            self.extras = all.extras.iter().map(|extra| (extra.0, Vec::new())).collect();
        }
        self.coordinates.extend_from_slice(all.point(row));
        self.times.extend(all.times.get(row));
        self.extras.iter_mut().zip(&all.extras).for_each(|(ours, theirs)| ours.1.extend(theirs.1.get(row)));
        self.end_row(all.line(row).unwrap_or_default());
    }

    /// Counts the row whose values were just added.
    pub(super) fn end_row(&mut self, line: usize) {
        if self.jumps.last().is_none_or(|&(row, start)| start + (self.rows - row) != line) {
            self.jumps.push((self.rows, line));
        }
        self.rows += 1;
    }
}
