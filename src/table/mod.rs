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

// The steps, in the order in which `read` takes them:
//
// 1. `binary` refuses what is not text, `spreadsheet` turns a sheet into text, and `encoding` decodes the rest.
// 2. `raw` cuts the text into named columns: with `json`, `routes`, or else `scan`, `separator`, `header` and `footer`.
// 3. `profile` counts what each column holds in the first rows, with `cell`, `number` and `date`.
// 4. `choose` gives the columns their roles, and `format` decides how the cells of each are read.
// 5. `fast`, or else `rows`, turns the rows into numbers.
// 6. `doubts` warns of numbers that may not mean what they seem, and `projection` and `order` apply their options.
// 7. `assemble` and `split` part the rows into the series and runs of `points`.

mod assemble;
mod binary;
mod blocks;
mod calendar_columns;
mod cell;
mod choose;
mod column_finder;
mod columns;
mod date;
mod doubtful_rows;
mod doubts;
mod encoding;
mod fast;
mod footer;
mod format;
mod header;
mod json;
mod json_parser;
mod names;
mod number;
#[cfg(feature = "bindings")]
pub(crate) mod numbers;
mod options;
mod order;
mod points;
mod profile;
mod projection;
mod raw;
mod read;
mod routes;
mod rows;
mod run;
mod scan;
mod separator;
mod split;
#[cfg(feature = "spreadsheet")]
mod spreadsheet;
#[cfg(test)]
pub(crate) mod tests;

#[cfg(feature = "figure")]
pub(crate) use binary::Binary;
pub(crate) use binary::identify;
pub(crate) use encoding::decode;
#[cfg(feature = "bindings")]
pub(crate) use numbers::Numbers;
pub use options::{ColumnList, DateOrder, Decimal, Gaps, Header, MapProjection, Repeats, Separator, TableOptions};
pub(crate) use points::Quantity;
pub use points::{Axis, Series, Table};
#[cfg(feature = "figure")]
pub(crate) use routes::is_route;
pub use run::{Extra, Run};
