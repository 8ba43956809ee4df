//! A table that has been read: its axes, and its points in series.

use super::Run;

/// The points of a table, in series and runs. There is at least one point, and every coordinate is finite.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub(super) axes: Vec<Axis>,
    pub(super) is_geographic: bool,
    /// Whether x and y were longitude and latitude, and have been projected.
    pub(crate) is_projected: bool,
    pub(super) time_is_x: bool,
    pub(super) series: Vec<Series>,
}

impl Table {
    /// How many coordinates each point has: from 2 to [`DIMENSIONS`](crate::limits::DIMENSIONS).
    pub fn dimensions(&self) -> usize {
        self.axes.len()
    }

    /// What each coordinate stands for, x first.
    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// Whether x and y are longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        self.is_geographic
    }

    /// Whether `--time` names the x column. The runs then have no [times](Run::times) of their own.
    pub fn time_is_x(&self) -> bool {
        self.time_is_x
    }

    /// A series for each value of `--group`, in order of first appearance, and that for each column of y in turn.
    pub fn series(&self) -> &[Series] {
        &self.series
    }

    /// The series, without copying them.
    pub fn into_series(self) -> Vec<Series> {
        self.series
    }
}

/// The column behind one coordinate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Axis {
    pub(super) title: Option<String>,
    pub(crate) quantity: Quantity,
    pub(super) categories: Vec<String>,
}

/// What the values of a column stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Quantity {
    #[default]
    Number,
    /// Seconds since midnight, or since a start.
    Clock,
    /// Seconds since 1970.
    Date,
}

impl Axis {
    /// The header, as it was written.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The words of a column of categories, which stand at 0, 1, 2 and so on. It is empty for any other column.
    pub fn categories(&self) -> &[String] {
        &self.categories
    }

    /// Whether the values were dates or times, and are now seconds: since 1970 in UTC, or for times alone since midnight.
    pub fn holds_dates(&self) -> bool {
        self.quantity != Quantity::Number
    }
}

/// The rows of one group, or the values of one of several columns of y.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub(super) name: Option<String>,
    pub(super) runs: Vec<Run>,
    pub(super) band: Vec<Run>,
}

impl Series {
    /// A series with no runs yet.
    pub(super) fn named(name: Option<String>) -> Self {
        Self { name, runs: Vec::new(), band: Vec::new() }
    }

    /// The runs of `--band`, whose points have three coordinates: x, the low side and the high side.
    pub fn band(&self) -> &[Run] {
        &self.band
    }

    /// The value in the column of `--group`, the header of one of several y, or both.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// A run for each subpath: gaps part them, and so does a column named `subpath`. There is at least one.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The runs, without copying them.
    pub fn into_runs(self) -> Vec<Run> {
        self.runs
    }
}
