//! A table as named columns of text, whatever kind of file it came from.

use super::cell::{self, blank_marks, is_missing, is_value, shown};
use super::columns::{Columns, SubpathStarts};
use super::scan::Scanner;
use super::{Decimal, Separator, TableOptions, blocks, footer, header, json, json_parser, names, routes, separator};
use crate::{Error, Place, Result, Warning, Warnings, limits};

/// A table whose separator and header are known, and whose cells are still slices of its text.
pub(super) struct RawTable<'a> {
    pub text: &'a str,
    /// A name for each column, which may be empty, or none at all if there is no header.
    pub names: Vec<String>,
    pub width: usize,
    pub body: Body<'a>,
    /// Empty unless the file itself parts the rows.
    pub subpaths: SubpathStarts,
    /// The marks of `--na`.
    pub missing: &'a [String],
}

pub(super) enum Body<'a> {
    /// Rows from the byte `start` on.
    Lines {
        start: usize,
        separator: Option<Separator>,
    },
    Columns(Columns<'a>),
}

impl<'a> RawTable<'a> {
    pub fn open(text: &'a str, options: &'a TableOptions, warnings: &mut Warnings) -> Result<Self> {
        // DOS ends a file with Ctrl-Z, and a logger that loses power leaves zeros.
        let text = text.trim_end_matches(['\x1a', '\0']);
        let Some((format, columns)) = structured(text, options, warnings)? else {
            return Self::of_lines(text, options, warnings);
        };
        if let Some(name) = options.separator.map(|_| "separator").or(options.header.map(|_| "header")) {
            return Err(Error::usage(format!("`--{name}` does not apply to {format}")).with_help("leave it out"));
        }
        Ok(Self::of_columns(text, columns, options))
    }

    fn of_columns(text: &'a str, mut columns: Columns<'a>, options: &'a TableOptions) -> Self {
        let (names, subpaths) = (std::mem::take(&mut columns.names), std::mem::take(&mut columns.subpaths));
        let missing = options.na.as_deref().unwrap_or_default();
        Self { text, names, width: columns.width(), body: Body::Columns(columns), subpaths, missing }
    }

    fn of_lines(text: &'a str, options: &'a TableOptions, warnings: &mut Warnings) -> Result<Self> {
        // A shorter text cannot have too many lines, so they need no counting.
        if text.len() > limits::ROWS {
            limits::check("rows", cell::line_ends(text).saturating_sub(1) as f64, limits::ROWS)?;
        }
        let (text, missing) = (without_row_count(text), options.na.as_deref().unwrap_or_default());
        let mut candidate = separator::find(text, options)?;
        candidate.rows.iter_mut().for_each(|row| blank_marks(row, missing));
        let head = header::find(text, &candidate, options, warnings)?;
        let Some(&start) = candidate.starts.get(head.first_data_row) else {
            return Err(candidate.fault.unwrap_or_else(|| no_rows(text, &candidate.rows)));
        };
        let (separator, is_headerless) = (candidate.separator, head.names.is_empty());
        let width = if is_headerless { candidate.width } else { head.names.len() };
        let text = footer::without_footer(text, start, separator, &head.is_numeric, missing, warnings);

        // Two layouts have no header, and are not rows of points.
        let is_bare = is_headerless && !options.names_axes();
        let is_number = |cell: &&str| is_value(cell) || is_missing(cell);
        let row = &candidate.rows[head.first_data_row];
        let is_only_row = candidate.starts.get(head.first_data_row + 1).is_none_or(|&next| next >= text.len());
        if is_bare && is_only_row && row.len() >= 4 && row.iter().all(is_number) && candidate.fault.is_none() {
            warnings.push(Warning::note("the one row of numbers is y, and x counts them from 0"));
            let starts = row.iter().map(|cell| &cell[..0]).collect();
            return Ok(Self::of_columns(
                text,
                Columns { cells: vec![row.clone()], starts, ..Columns::default() },
                options,
            ));
        }
        // Above counts, two words are the name of an airfoil, and no header.
        let may_be_title = separator == Some(Separator::Space) && !options.names_axes() && options.header.is_none();
        let counted =
            (width == 2 && (is_headerless || may_be_title)).then(|| blocks::counted(text, start, separator, warnings));
        let (start, subpaths, names) = match counted.flatten() {
            Some((start, subpaths)) => (start, subpaths, Vec::new()),
            None => (start, Vec::new(), head.names),
        };
        Ok(Self { text, names, width, body: Body::Lines { start, separator }, subpaths, missing })
    }

    pub fn separator(&self) -> Option<Separator> {
        match self.body {
            Body::Lines { separator, .. } => separator,
            Body::Columns(_) => None,
        }
    }

    /// The decimal mark of a table that shows none: semicolons are used where commas are decimal marks.
    pub fn usual_decimal(&self) -> Decimal {
        if self.separator() == Some(Separator::Semicolon) { Decimal::Comma } else { Decimal::Point }
    }

    /// Shows `visit` each row of data, for as long as it returns true. No row is empty.
    pub fn each_row(&self, mut visit: impl FnMut(&[&'a str]) -> Result<bool>) -> Result<()> {
        let mut row = Vec::new();
        let mut visit = |row: &mut Vec<&'a str>| {
            blank_marks(row, self.missing);
            visit(row)
        };
        match &self.body {
            Body::Lines { start, separator } => {
                let mut scanner = Scanner::new(self.text, *start, *separator);
                while scanner.next(&mut row)? && visit(&mut row)? {}
            }
            Body::Columns(columns) => {
                let mut index = 0;
                while columns.row(index, &mut row) && visit(&mut row)? {
                    index += 1;
                }
            }
        }
        Ok(())
    }

    pub fn title(&self, column: usize) -> Option<&str> {
        self.names.get(column).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// What a message calls the column.
    pub fn label(&self, column: usize) -> String {
        self.title(column).map_or_else(|| format!("column {}", column + 1), |name| format!("column {}", shown(name)))
    }

    /// Whether the cell is in the first row of a table that seemed to have no header.
    pub fn may_be_header(&self, cell: &str) -> bool {
        let Body::Lines { start, .. } = self.body else { return false };
        let before = self.text.get(start..cell::span(self.text, cell).start);
        self.names.is_empty() && before.is_some_and(|before| !before.contains(['\n', '\r']))
    }

    pub fn place(&self, cell: &str) -> Place {
        cell::place(self.text, cell)
    }

    /// The cell as a name, with its escapes undone.
    pub fn name_in(&self, cell: &str) -> String {
        match self.body {
            Body::Lines { .. } => names::title(cell),
            #[cfg(feature = "geo")]
            Body::Columns(_) if routes::xml::is_route(self.text) => routes::xml::unescaped(self.text, cell),
            Body::Columns(_) => json_parser::unescaped(cell),
        }
    }
}

/// The columns of a file that is not lines of cells, and what kind of file it is.
fn structured<'a>(
    text: &'a str,
    options: &TableOptions,
    warnings: &mut Warnings,
) -> Result<Option<(&'static str, Columns<'a>)>> {
    #[cfg(feature = "geo")]
    if routes::xml::is_route(text) {
        return Ok(Some(("GPX or KML", routes::xml::read(text, warnings)?)));
    }
    if routes::wkt::is_wkt(text) {
        return Ok(Some(("WKT", routes::wkt::read(text, warnings)?)));
    }
    let mut values = json_parser::values(text);
    let Some(first) = json_parser::is_json(text).then(|| values.next()).flatten().transpose()? else { return Ok(None) };
    let columns = match routes::geojson::is_geojson(text, first)? {
        true => routes::geojson::read(text, [Ok(first)].into_iter().chain(values), warnings),
        false => json::read(text, first, values, options.names_axes(), warnings),
    };
    Ok(Some(("JSON", columns?)))
}

/// The text without a last line such as `(2 rows)`, `2 rows in set` or `[2 rows x 3 columns]`.
fn without_row_count(text: &str) -> &str {
    let Some((above, last)) = text.trim_end().rsplit_once(['\n', '\r']) else { return text };
    let is_remark = (last.starts_with(['(', '[']) && last.ends_with([')', ']'])) || last.contains(" in set");
    let row_count = last.trim_start_matches(['(', '[']).split_once(" row").map(|(count, _)| count.parse::<u64>());
    if is_remark && matches!(row_count, Some(Ok(_))) { above } else { text }
}

/// The error for a table in which no row is data.
fn no_rows(text: &str, rows: &[Vec<&str>]) -> Error {
    let error = match rows {
        [] => Error::input("the table is empty"),
        [only] => Error::input("the table has only a header, and no rows of numbers").at(cell::row_place(text, only)),
        [.., last] => Error::input("the table has no rows of numbers or dates").at(cell::row_place(text, last)),
    };
    let comments =
        if text.contains("\n#") { "; a line that begins with `#` is a comment, unless that is in quotes" } else { "" };
    error.with_help(format!("give a point on each line, as in `1.5,2`{comments}"))
}
