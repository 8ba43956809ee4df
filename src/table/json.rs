//! JSON and JSON Lines as columns of cells.
//!
//! Values stay slices of the text, so that they are read, and their faults placed, like those of any other table.
//! `NaN`, which Python writes, is let through, and so are comments and trailing commas.

use std::collections::HashMap;

use super::cell::{Cell, is_missing, is_value, place, shown, span, trim};
use crate::error::listed;
use crate::{Error, Place, Result, limits};

const EXPECTED: &str = "give a list of points, as in `[[1, 2], [3, 4]]` or `[{\"x\": 1, \"y\": 2}]`";

/// Whether the text opens as JSON does, and not with a header such as `[s],[m]`.
pub(super) fn is_json(text: &str) -> bool {
    let mut parser = JsonParser { text, at: 0 };
    if !parser.take(b'[') {
        return parser.take(b'{');
    }
    parser.peek().is_none_or(|next| next.is_ascii_digit() || b"[]{\"'-.".contains(&next))
        || ["null", "NaN"].iter().any(|word| text[parser.at..].starts_with(word))
}

/// The names of the columns, if they have any, and their cells.
pub(super) fn read(text: &str) -> Result<(Vec<String>, JsonColumns<'_>)> {
    let mut builder = ColumnBuilder { text, names: Vec::new(), by_key: HashMap::new(), table: JsonColumns::default() };
    let mut parser = JsonParser { text, at: 0 };
    let first = parser.value(0)?;
    if parser.peek().is_none() {
        builder.document(first)?;
    } else {
        builder.row(first)?;
        while parser.peek().is_some() {
            builder.row(parser.value(0)?)?;
        }
    }
    if builder.table.width() == 0 || builder.table.starts.is_empty() {
        return Err(Error::input("the JSON holds no points").at(place(text, first)).with_help(EXPECTED));
    }
    Ok((builder.names, builder.table))
}

/// The text of a string, from between its quotes.
pub(super) fn unescaped(inside: &str) -> String {
    serde_json::from_str(&format!("\"{inside}\"")).unwrap_or_else(|_| inside.to_owned())
}

#[derive(Default)]
pub(super) struct JsonColumns<'a> {
    /// A column stops short where the last rows lack it.
    columns: Vec<Vec<&'a str>>,
    /// An empty cell at the start of each row, which stands for those that the row lacks.
    starts: Vec<&'a str>,
}

impl<'a> JsonColumns<'a> {
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// Fills `row` with the row `index`. False past the last.
    pub fn row(&self, index: usize, row: &mut Vec<&'a str>) -> bool {
        let Some(start) = self.starts.get(index) else { return false };
        row.clear();
        row.extend(self.columns.iter().map(|column| column.get(index).unwrap_or(start)));
        true
    }
}

/// A value within an array, or within an object with its key.
type Member<'a> = (Option<&'a str>, &'a str);

struct ColumnBuilder<'a> {
    text: &'a str,
    names: Vec<String>,
    by_key: HashMap<&'a str, usize>,
    table: JsonColumns<'a>,
}

impl<'a> ColumnBuilder<'a> {
    fn each(text: &'a str, value: &str, visit: &mut dyn FnMut(Member<'a>) -> Result<()>) -> Result<()> {
        JsonParser { text, at: span(text, value).start }.members(0, visit)
    }

    fn members(&self, value: &str) -> Result<Vec<Member<'a>>> {
        let mut members = Vec::new();
        Self::each(self.text, value, &mut |member| {
            members.push(member);
            limits::check("rows", members.len() as f64, limits::ROWS)
        })?;
        Ok(members)
    }

    fn refuse<T>(&self, message: impl Into<String>, value: &str) -> Result<T> {
        Err(Error::input(message).at(place(self.text, value)).with_help(EXPECTED))
    }

    /// Reads the one value of a file: a list of rows, an object of columns, or an object that wraps either.
    fn document(&mut self, value: &'a str) -> Result<()> {
        if holds_rows(value) {
            return Self::each(self.text, value, &mut |(_, row)| self.row(row));
        }
        let members = self.members(value)?;
        if value.starts_with('[') {
            return if members.len() == 2 { self.row(value) } else { self.column(members.iter().map(|m| m.1), value) };
        }
        let get = |key: &str| members.iter().find(|member| member.0 == Some(key)).map(|member| member.1);
        if get("type").is_some()
            && let Some(inner) = get("coordinates").or(get("geometry")).or(get("features"))
        {
            return self.geo_json(inner, get("features").is_some());
        }
        let is_series = |member: &Member| member.0.is_some_and(is_value) && !is_nested(member.1);
        // What the object is depends on how many of its members are lists of rows.
        match *members.iter().filter(|member| holds_rows(member.1)).collect::<Vec<_>>() {
            [&(_, rows)] => {
                // As pandas writes with `orient="split"`.
                if let (Some(names), Some(_)) = (get("columns").filter(|names| is_nested(names)), get("data")) {
                    self.names = self.members(names)?.iter().map(|name| unescaped(cell(name.1))).collect();
                }
                self.document(rows)?;
                let Some(index) = get("index").filter(|index| is_nested(index) && !self.names.is_empty()) else {
                    return Ok(());
                };
                self.column(self.members(index)?.iter().map(|member| member.1), index)?;
                self.names.insert(0, String::new());
                self.table.columns.rotate_right(1);
                Ok(())
            }
            [] if members.iter().any(|member| is_nested(member.1)) => match self.keyed_rows(&members)? {
                Some(rows) => self.rows_by_key(&rows, value),
                None => self.columns(&members),
            },
            // One series, whose keys are its x: `{"2023": 1.5, "2024": 2}`.
            [] if members.iter().all(is_series) => self.columns(&[(Some(""), value)]),
            [] => self.row(value),
            ref lists => {
                let keys = listed(lists.iter().filter_map(|member| member.0));
                self.refuse(format!("the JSON holds several lists of rows: {keys}"), value)
            }
        }
    }

    fn geo_json(&mut self, inner: &'a str, is_list: bool) -> Result<()> {
        match *if is_list { self.members(inner)? } else { vec![(None, inner)] } {
            [(_, only)] if only.starts_with('{') => self.document(only),
            [(_, line)] if holds_rows(line) => {
                self.document(line)?;
                self.names = ["lon", "lat"].map(str::to_owned).into();
                self.names.resize(self.table.width(), String::new());
                Ok(())
            }
            _ => self.refuse("of GeoJSON, only a single `LineString` is read", inner),
        }
    }

    /// The `members`, or those of the one object among them, if each is a row and its key a label: `{"0": {"x": 1, …`.
    fn keyed_rows(&self, members: &[Member<'a>]) -> Result<Option<Vec<Member<'a>>>> {
        let nested: Vec<_> = members.iter().filter(|member| is_nested(member.1)).collect();
        let Some(&&(Some(key), first)) = nested.first() else { return Ok(None) };
        let inner = self.members(first)?;
        if nested.len() == 1 && first.starts_with('{') && inner.iter().all(|member| is_nested(member.1)) {
            return self.keyed_rows(&inner);
        }
        let has = |name: &str| inner.iter().any(|member| member.0.is_some_and(|key| key.eq_ignore_ascii_case(name)));
        let are_rows = match (Cell::of(key), inner.first().and_then(|member| member.0)) {
            (Cell::DateTime(_), None) => true,
            (Cell::Number(_) | Cell::DateTime(_), Some(name)) => !is_value(name),
            _ => (has("x") && has("y")) || has("lat") || has("latitude"),
        };
        Ok((are_rows && nested.len() == members.len()).then(|| members.to_vec()))
    }

    /// Reads rows whose keys make an unnamed first column.
    fn rows_by_key(&mut self, rows: &[Member<'a>], object: &str) -> Result<()> {
        rows.iter().try_for_each(|row| self.row(row.1))?;
        self.column(rows.iter().filter_map(|row| row.0), object)?;
        self.table.columns.rotate_right(1);
        if !self.names.is_empty() {
            self.names.insert(0, String::new());
        }
        Ok(())
    }

    /// Reads `{"x": [1, 2], "y": [3, 4]}`, or the `{"x": {"0": 1, "1": 2}, …}` of pandas, whose keys are a column too.
    fn columns(&mut self, members: &[Member<'a>]) -> Result<()> {
        let mut index: Option<Vec<&str>> = None;
        for &(name, list) in members.iter().filter(|member| is_nested(member.1)) {
            let cells = self.members(list)?;
            let keys: Vec<&str> = cells.iter().filter_map(|cell| cell.0).collect();
            if index.is_none() && !keys.is_empty() {
                self.names.push(String::new());
                self.column(keys.iter().copied(), list)?;
            }
            if index.as_ref().is_some_and(|index| *index != keys) {
                return self.refuse("this column has other keys than the first", list);
            }
            index = Some(keys);
            self.names.push(unescaped(name.unwrap_or_default()));
            self.column(cells.iter().map(|cell| cell.1), list)?;
        }
        Ok(())
    }

    fn column(&mut self, values: impl Iterator<Item = &'a str>, list: &str) -> Result<()> {
        let cells: Vec<&str> = values.map(cell).collect();
        if self.table.columns.is_empty() {
            self.table.starts = cells.iter().map(|cell| &cell[..0]).collect();
        } else if cells.len() != self.table.starts.len() {
            let message =
                format!("this column has {} values, but the first has {}", cells.len(), self.table.starts.len());
            return self.refuse(message, list);
        }
        self.table.columns.push(cells);
        limits::check("columns", self.table.width() as f64, limits::COLUMNS)
    }

    fn row(&mut self, value: &'a str) -> Result<()> {
        let members = if is_nested(value) { self.members(value)? } else { Vec::new() };
        limits::check("columns", members.len() as f64, limits::COLUMNS)?;
        let is_first = self.table.starts.is_empty() && self.names.is_empty();
        if value.starts_with('[') {
            let is_name = |member: &Member| member.1.starts_with('"') && matches!(Cell::of(cell(member.1)), Cell::Word);
            let width = self.table.width().max(self.names.len());
            if let Some((_, inner)) = members.first().filter(|member| member.1.starts_with('[')) {
                return self.refuse("expected a number, but the lists are nested more deeply", inner);
            } else if is_first && members.iter().all(is_name) {
                self.names = members.iter().map(|member| unescaped(cell(member.1))).collect();
                return Ok(());
            } else if width > 0 && (members.len() != width || !self.by_key.is_empty()) {
                return self.refuse(format!("this row is not like those before it, which have {width} values"), value);
            }
        } else if value.starts_with('{') {
            if self.by_key.len() < self.table.width().max(self.names.len()) {
                return self.refuse("this row is an object, but those before it are arrays", value);
            }
        } else if !is_missing(value) {
            return self.refuse(format!("expected a point, but found {}", shown(value)), value);
        }
        let row = self.table.starts.len();
        self.table.starts.push(&value[..0]);
        for (position, (key, member)) in members.into_iter().enumerate() {
            let column = key.map_or(position, |key| {
                *self.by_key.entry(key).or_insert_with(|| {
                    self.names.push(unescaped(key));
                    self.names.len() - 1
                })
            });
            self.table.columns.resize_with(self.table.width().max(column + 1), Vec::new);
            self.check_size()?;
            let Some(lacking) = self.table.starts.get(self.table.columns[column].len()..row) else {
                return self.refuse("this key is given twice", key.unwrap_or(member));
            };
            self.table.columns[column].extend(lacking.iter().copied().chain([cell(member)]));
        }
        self.check_size()
    }

    fn check_size(&self) -> Result<()> {
        let (rows, width) = (self.table.starts.len() as f64, self.table.width() as f64);
        limits::check("rows", rows, limits::ROWS)?;
        limits::check("columns", width, limits::COLUMNS)?;
        // Objects that share no keys make a number of cells that grows with the square of the text.
        let cells = self.text.len().max(1 << 20).saturating_mul(limits::JSON_CELLS_PER_BYTE);
        limits::check("cells", rows * width, cells).map_err(|error| error.with_help("give all objects the same keys"))
    }
}

fn is_nested(value: &str) -> bool {
    value.starts_with(['[', '{'])
}

/// Whether the value is an array that opens with an array or an object, after any `null`s.
fn holds_rows(value: &str) -> bool {
    let mut parser = JsonParser { text: value, at: 0 };
    if !parser.take(b'[') {
        return false;
    }
    while parser.peek() == Some(b'n') && parser.value(0).is_ok() && parser.take(b',') {}
    matches!(parser.peek(), Some(b'[' | b'{'))
}

/// A value without its quotes.
fn cell(value: &str) -> &str {
    value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(value, trim)
}

/// Checks the syntax of values, and finds their ends.
struct JsonParser<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> JsonParser<'a> {
    /// The next byte that is not in a space, a comment or a Markdown fence.
    fn peek(&mut self) -> Option<u8> {
        loop {
            self.skip(|byte| byte.is_ascii_whitespace());
            match self.text.as_bytes()[self.at..] {
                [b'#' | b'`', ..] | [b'/', b'/', ..] => self.skip(|byte| !matches!(byte, b'\n' | b'\r')),
                ref rest => return rest.first().copied(),
            }
        }
    }

    fn skip(&mut self, is_skipped: impl Fn(u8) -> bool) {
        self.at += self.text.as_bytes()[self.at..].iter().take_while(|&&byte| is_skipped(byte)).count();
    }

    fn take(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        let (cause, at, help) = match self.at < self.text.len() {
            true => ("invalid JSON", self.at, EXPECTED),
            false => ("the JSON ends too soon", self.text.trim_end().len(), "the file may have been cut short"),
        };
        Err(Error::input(format!("{cause}: expected {what}")).at(Place::in_text(self.text, at..at + 1)).with_help(help))
    }

    fn value(&mut self, depth: usize) -> Result<&'a str> {
        let (next, start) = (self.peek(), self.at);
        match next {
            Some(b'[' | b'{') => self.members(depth + 1, &mut |_| Ok(()))?,
            Some(b'"') => loop {
                self.at += 1;
                self.skip(|byte| !matches!(byte, b'"' | b'\\' | b'\n'));
                match self.text.as_bytes()[self.at..] {
                    [b'"', ..] => break self.at += 1,
                    [b'\\', next, ..] => self.at += usize::from(next.is_ascii()),
                    _ => return self.expected("a closing `\"`"),
                }
            },
            _ => {
                self.skip(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte));
                let word = &self.text[start..self.at];
                if !matches!(word, "true" | "false" | "null") && fast_float2::parse::<f64, _>(word).is_err() {
                    self.at = start;
                    return self.expected("a number, a string, an array or an object");
                }
            }
        }
        Ok(&self.text[start..self.at])
    }

    /// Takes an array or an object, showing each member to `visit`.
    fn members(&mut self, depth: usize, visit: &mut dyn FnMut(Member<'a>) -> Result<()>) -> Result<()> {
        limits::check("levels of nesting in the JSON", depth as f64, limits::NESTING)
            .map_err(|error| error.at(Place::in_text(self.text, self.at..self.at + 1)))?;
        let is_object = self.take(b'{');
        if !is_object && !self.take(b'[') {
            return self.expected("an array or an object");
        }
        let close = if is_object { b'}' } else { b']' };
        while !self.take(close) {
            let key = if is_object { Some(self.key(depth)?) } else { None };
            visit((key, self.value(depth)?))?;
            if !self.take(b',') && self.peek() != Some(close) {
                return self.expected(&format!("a comma or `{}`", char::from(close)));
            }
        }
        Ok(())
    }

    fn key(&mut self, depth: usize) -> Result<&'a str> {
        if self.peek() != Some(b'"') {
            return self.expected("a key in double quotes");
        }
        let key = cell(self.value(depth)?);
        if self.take(b':') { Ok(key) } else { self.expected("a colon") }
    }
}
