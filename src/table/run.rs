//! The rows of one subpath, as numbers.

use crate::Place;

/// A column that is special to some bases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Extra {
    /// `dx`: the tangent's x.
    Dx,
    /// `dy`: the tangent's y, or the slope.
    Dy,
    /// `dz`: the tangent's z.
    Dz,
    /// `w` or `weight`.
    Weight,
    /// `tension`.
    Tension,
    /// `continuity`.
    Continuity,
    /// `bias`.
    Bias,
    /// `corner`: 1 where the cell is true or 1, and 0 where it is false, 0 or empty.
    Corner,
    /// `w` alone, since a column `weight` is more often the very thing to fit.
    FitWeight,
}

/// Rows that follow one another without a gap. There is at least one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Run {
    pub(super) rows: usize,
    pub(super) coordinates: Vec<f64>,
    pub(super) times: Vec<f64>,
    pub(super) extras: Vec<(Extra, Vec<f64>)>,
    /// Each row that is not on the line after the row before it, with its line.
    pub(super) jumps: Vec<(usize, usize)>,
    pub(super) is_closed: bool,
    /// Whether the rows never were text, so that their lines are their indices.
    pub(super) is_array: bool,
}

impl Run {
    /// How many points there are.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// Whether the file says that these points are a ring. The first is then not repeated at the end.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The coordinates, point after point.
    pub fn coordinates(&self) -> &[f64] {
        &self.coordinates
    }

    /// Moves the coordinates out. All else stays, so that [`Self::place`] can still explain an error.
    #[cfg(feature = "figure")]
    pub(crate) fn take_coordinates(&mut self) -> Vec<f64> {
        std::mem::take(&mut self.coordinates)
    }

    /// The column of `--time`, unless there is none or it [is x](super::Table::time_is_x).
    pub fn times(&self) -> Option<&[f64]> {
        Some(self.times.as_slice()).filter(|times| !times.is_empty())
    }

    /// A special column, if it was asked for and the table has it.
    pub fn extra(&self, which: Extra) -> Option<&[f64]> {
        self.extras.iter().find(|(extra, _)| *extra == which).map(|(_, values)| values.as_slice())
    }

    /// The line that holds the point `row`, counted from 0.
    pub fn place(&self, row: usize) -> Place {
        self.line(row).map_or_else(Place::default, if self.is_array { Place::at_point } else { Place::at_line })
    }

    pub(super) fn line(&self, row: usize) -> Option<usize> {
        let (first, line) = self.jumps[..self.jumps.partition_point(|jump| jump.0 <= row)].last()?;
        line.checked_add(row - first)
    }
}

impl Run {
    fn columns(&self) -> impl Iterator<Item = &Vec<f64>> {
        std::iter::once(&self.times).chain(self.extras.iter().map(|extra| &extra.1))
    }

    pub(super) fn point(&self, row: usize) -> &[f64] {
        let dimensions = self.coordinates.len() / self.rows;
        &self.coordinates[row * dimensions..][..dimensions]
    }

    pub(super) fn has_gaps(&self) -> bool {
        // Folded without stopping early, so that it is vectorised.
        let has_nan = |values: &Vec<f64>| values.iter().fold(false, |found, value| found | value.is_nan());
        has_nan(&self.coordinates) || self.columns().any(has_nan)
    }

    pub(super) fn is_gap(&self, row: usize) -> bool {
        self.point(row).iter().chain(self.columns().filter_map(|values| values.get(row))).any(|value| value.is_nan())
    }

    /// The rows with only the coordinates at `indices`.
    pub(super) fn with_coordinates(&self, indices: &[usize]) -> Self {
        let coordinates = (0..self.rows).flat_map(|row| indices.iter().map(move |&index| self.point(row)[index]));
        let (times, extras, jumps) = (self.times.clone(), self.extras.clone(), self.jumps.clone());
        Self { coordinates: coordinates.collect(), times, extras, jumps, ..*self }
    }

    /// What puts a row in order: its time, or else its x.
    pub(super) fn key(&self, row: usize) -> f64 {
        self.times.get(row).copied().unwrap_or_else(|| self.point(row)[0])
    }

    pub(super) fn push_from(&mut self, all: &Self, row: usize) {
        if self.rows == 0 {
            self.extras = all.extras.iter().map(|extra| (extra.0, Vec::new())).collect();
            self.is_array = all.is_array;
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
