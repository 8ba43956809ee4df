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
}

impl Run {
    /// How many points there are.
    pub fn row_count(&self) -> usize {
        self.rows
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
        self.line(row).map_or_else(Place::default, Place::at_line)
    }

    pub(super) fn line(&self, row: usize) -> Option<usize> {
        let (first, line) = self.jumps[..self.jumps.partition_point(|jump| jump.0 <= row)].last()?;
        line.checked_add(row - first)
    }
}
