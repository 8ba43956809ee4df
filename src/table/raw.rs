//! A table as named columns of text, whether it came as lines or as JSON.

use super::cell::{self, shown};
use super::json::{self, JsonColumns};
use super::scan::Scanner;
use super::{Decimal, Separator, TableOptions, header, names, separator};
use crate::{Error, Place, Result, Warnings, limits};

/// A table whose separator and header are known, and whose cells are still slices of its text.
pub(super) struct RawTable<'a> {
    pub text: &'a str,
    /// A name for each column, which may be empty, or none at all if there is no header.
    pub names: Vec<String>,
    pub width: usize,
    pub body: Body<'a>,
}

pub(super) enum Body<'a> {
    /// Rows from the byte `start` on.
    Lines {
        start: usize,
        separator: Option<Separator>,
    },
    Json(JsonColumns<'a>),
}

impl<'a> RawTable<'a> {
    pub fn open(text: &'a str, options: &TableOptions, warnings: &mut Warnings) -> Result<Self> {
        // DOS ends a file with Ctrl-Z, and a logger that loses power leaves zeros.
        let text = text.trim_end_matches(['\x1a', '\0']);
        if json::is_json(text) {
            if let Some(name) = options.separator.map(|_| "separator").or(options.header.map(|_| "header")) {
                return Err(Error::usage(format!("`--{name}` does not apply to JSON")).with_help("leave it out"));
            }
            let (names, columns) = json::read(text)?;
            return Ok(Self { text, names, width: columns.width(), body: Body::Json(columns) });
        }
        // A shorter text cannot have too many lines, so they need no counting.
        if text.len() > limits::ROWS {
            limits::check("rows", cell::line_ends(text).saturating_sub(1) as f64, limits::ROWS)?;
        }
        let text = without_row_count(text);
        let candidate = separator::find(text, options)?;
        let head = header::find(text, &candidate, options, warnings)?;
        let Some(&start) = candidate.starts.get(head.first_data_row) else {
            return Err(candidate.fault.unwrap_or_else(|| no_rows(text, &candidate.rows)));
        };
        let width = if head.names.is_empty() { candidate.width } else { head.names.len() };
        Ok(Self { text, names: head.names, width, body: Body::Lines { start, separator: candidate.separator } })
    }

    pub fn separator(&self) -> Option<Separator> {
        match self.body {
            Body::Lines { separator, .. } => separator,
            Body::Json(_) => None,
        }
    }

    /// The decimal mark of a table that shows none: semicolons are used where commas are decimal marks.
    pub fn usual_decimal(&self) -> Decimal {
        if self.separator() == Some(Separator::Semicolon) { Decimal::Comma } else { Decimal::Point }
    }

    /// Shows `visit` each row of data, for as long as it returns true. No row is empty.
    pub fn each_row(&self, mut visit: impl FnMut(&[&'a str]) -> Result<bool>) -> Result<()> {
        let mut row = Vec::new();
        match &self.body {
            Body::Lines { start, separator } => {
                let mut scanner = Scanner::new(self.text, *start, *separator);
                while scanner.next(&mut row)? && visit(&row)? {}
            }
            Body::Json(columns) => {
                let mut index = 0;
                while columns.row(index, &mut row) && visit(&row)? {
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
            Body::Json(_) => json::unescaped(cell),
        }
    }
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
