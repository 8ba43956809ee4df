//! Which columns are read, and how doubts about a table are settled.

use crate::Result;
use crate::options::{Kind, Setting, choices, options};

options! {
    /// How to read a table. A column is chosen by its name, in any case, or by its number from 1.
    pub struct TableOptions {
        /// The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the
        /// first column of numbers.
        x[into]: String = "COL",
        /// The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next
        /// column of numbers.
        y[into]: String = "COL",
        /// The column of z. Default: `z`, or the third where there is no header.
        z[into]: String = "COL",
        /// The columns of all coordinates, up to 8, with commas between them.
        columns[into]: ColumnList = "A,B,…",
        /// Makes a series for each value in this column.
        group[into]: String = "COL",
        /// Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x.
        time[into]: String = "COL",
        /// Shades the area between two columns, under the curve. With several y, give a pair for each in turn.
        band[into]: ColumnList = "LOW,HIGH",
        /// Puts the rows in order of x, or of the time.
        sort: bool = "",
        /// What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise.
        repeats: Repeats = "HOW",
        /// Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees.
        map: MapProjection = "PROJECTION",
        /// A further way of writing a missing value, such as -999; repeat it for more.
        na[strings]: Vec<String> = "TEXT",
        /// The sheet of a spreadsheet, by name or by number from 1. Default: the first.
        sheet[into]: String = "NAME|N",
        /// What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break.
        gaps: Gaps = "HOW",
        /// The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column.
        date_order: DateOrder = "ORDER",
        /// The decimal mark. The other one then parts thousands. Default: the one that the table shows.
        decimal: Decimal = "MARK",
        /// What stands between columns. Default: the one that the table shows.
        separator: Separator = "NAME",
        /// Whether the first row names the columns. Default: yes if it holds words above numbers.
        header: Header = "YES|NO",
    }
}

impl TableOptions {
    /// Makes a series of each of these columns, over the same x.
    #[must_use]
    pub fn y_columns(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        // In quotes, a name may have a comma in it.
        let quoted = names.into_iter().map(|name| format!("\"{}\"", name.as_ref().replace('"', "\"\"")));
        self.y(quoted.collect::<Vec<_>>().join(","))
    }

    /// Whether any option chooses a coordinate's column.
    pub(super) fn names_axes(&self) -> bool {
        self.x.is_some() || self.y.is_some() || self.z.is_some() || self.columns.is_some()
    }

    /// The columns that options name.
    pub(super) fn named_columns(&self) -> impl Iterator<Item = &str> {
        let single = [&self.x, &self.y, &self.z, &self.group, &self.time].into_iter().flatten();
        let listed = [&self.columns, &self.band].into_iter().flatten().flat_map(|list| &list.0);
        let several_y = self.y.iter().flat_map(|names| names.split(',')).map(|name| name.trim_matches(['"', ' ']));
        single.chain(listed).map(String::as_str).chain(several_y)
    }
}

choices! {
    /// What a row with a missing value does.
    pub enum Gaps {
        /// It ends the subpath, and the next row starts another.
        Break = "break",
        /// It is left out, and its neighbours are joined.
        Skip = "skip",
        /// It is an error.
        Error = "error",
    }
}

choices! {
    /// What becomes of neighbouring rows that have one x, or one time.
    pub enum Repeats {
        /// They are kept, so a basis that needs x to rise refuses them.
        Error = "error",
        /// They become one row, with the mean of each column.
        Mean = "mean",
        /// The first is kept.
        First = "first",
        /// The last is kept.
        Last = "last",
    }
}

choices! {
    /// A way to lay longitudes and latitudes flat.
    pub enum MapProjection {
        /// Metres east and north of the middle of the route, so that lengths are true.
        Metres = "metres",
        /// Web Mercator, as on maps in a browser. Its metres are true only at the equator.
        Mercator = "mercator",
    }
}

choices! {
    /// The order of the parts of a date that is written in figures.
    pub enum DateOrder {
        /// Day, month, year.
        Dmy = "dmy",
        /// Month, day, year.
        Mdy = "mdy",
        /// Year, month, day.
        Ymd = "ymd",
    }
}

choices! {
    /// The mark between the whole part of a number and its decimals.
    pub enum Decimal {
        /// As in 1,234.5.
        Point = "point",
        /// As in 1.234,5.
        Comma = "comma",
    }
}

choices! {
    /// What stands between the columns of a table.
    pub enum Separator {
        /// `,`
        Comma = "comma",
        /// `;`
        Semicolon = "semicolon",
        /// A tab.
        Tab = "tab",
        /// `|`
        Bar = "bar",
        /// Any number of spaces and tabs, as between aligned columns.
        Space = "space",
        /// Commas within points and spaces between them, as in `1,2 3,4`.
        Pairs = "pairs",
    }
}

choices! {
    /// Whether the first row of a table names its columns.
    pub enum Header {
        /// It does, even if the names are numbers.
        Yes = "yes",
        /// It is data.
        No = "no",
    }
}

/// The columns of all coordinates, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ColumnList(pub(super) Vec<String>);

impl<S: Into<String>, const N: usize> From<[S; N]> for ColumnList {
    fn from(names: [S; N]) -> Self {
        Self(names.map(Into::into).into())
    }
}

impl<S: Into<String>> From<Vec<S>> for ColumnList {
    fn from(names: Vec<S>) -> Self {
        Self(names.into_iter().map(Into::into).collect())
    }
}

impl Setting for ColumnList {
    const KIND: Kind = Kind::List(&Kind::Text);

    fn parse(text: &str) -> Result<Self> {
        Ok(Self(text.split(',').map(|name| name.trim().to_owned()).collect()))
    }

    #[cfg(any(feature = "figure", test))]
    fn followed_by(self, later: Self) -> Self {
        Self(self.0.followed_by(later.0))
    }
}
