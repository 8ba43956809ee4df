//! Point tables: bytes to columns of numbers.
//!
//! A table is read as people save it, or refused with the cause. Nothing that could be read two ways is guessed.
//!
//! ```
//! use fairline::Warnings;
//! use fairline::table::{Table, TableOptions};
//!
//! let csv = "Year;Level (m)\r\n2023;1,5\r\n2024;2,25\r\n";
//! let table = Table::read(csv.as_bytes(), &TableOptions::new(), &[], &mut Warnings::new())?;
//! assert_eq!(table.axes()[1].title(), Some("Level (m)"));
//! assert_eq!(table.series()[0].runs()[0].coordinates(), [2023.0, 1.5, 2024.0, 2.25]);
//! # Ok::<(), fairline::Error>(())
//! ```

mod binary;
mod cell;
mod choose;
mod date;
mod fast;
mod format;
mod header;
mod json;
mod names;
mod number;
mod options;
mod profile;
mod read;
mod run;
mod scan;
mod separator;
mod sheet;
mod split;
mod suspects;
#[cfg(test)]
pub(crate) mod tests;
mod text;

#[cfg(feature = "figure")]
pub(crate) use binary::Binary;
pub(crate) use binary::identify;
pub use options::{ColumnList, DateOrder, Decimal, Gaps, Header, Separator, TableOptions};
pub use run::{Extra, Run};
pub(crate) use text::decode;

use std::ops::Range;

use crate::{Result, Warnings};
use read::Reading;

/// The points of a table, in series and runs. There is at least one point, and every coordinate is finite.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    axes: Vec<Axis>,
    is_geographic: bool,
    time_is_x: bool,
    series: Vec<Series>,
}

impl Table {
    /// Reads CSV or one of its relatives, JSON or JSON Lines.
    ///
    /// `extras` are the special columns that the basis uses. Any others are ordinary columns, so that `date,weight`
    /// is a series unless [`Extra::Weight`] is among them.
    ///
    /// # Errors
    /// The bytes are not a table, a chosen column is absent or holds something else than numbers or dates, a value
    /// could be read two ways, or there is no point. The error has the line and column.
    pub fn read(bytes: &[u8], options: &TableOptions, extras: &[Extra], warnings: &mut Warnings) -> Result<Self> {
        if let Some(binary) = identify(bytes) {
            return Err(binary.refusal());
        }
        Reading::new(&decode(bytes), options, extras, warnings)?.table(warnings)
    }

    /// The bytes of x and y in each row, if the table is plain enough for an editor to write other numbers there: one
    /// run in two dimensions, with decimal points and no dates, units or gaps.
    pub(crate) fn plain_cells(text: &str, options: &TableOptions, extras: &[Extra]) -> Option<Vec<[Range<usize>; 2]>> {
        Reading::new(text, options, extras, &mut Warnings::new()).ok()?.plain_cells()
    }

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

    /// A series for each value of `--group`, in order of first appearance, or else just one.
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
    title: Option<String>,
    pub(crate) quantity: Quantity,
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

    /// Whether the values were dates or times, and are now seconds: since 1970 in UTC, or for times alone since midnight.
    pub fn holds_dates(&self) -> bool {
        self.quantity != Quantity::Number
    }
}

/// The rows of one group.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    name: Option<String>,
    runs: Vec<Run>,
}

impl Series {
    /// The value in the column of `--group`.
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
