//! Cutting text into rows and cells.
//!
//! This is CSV as in RFC 4180, widened to what people write: spaces around quotes, comments, aligned columns and pairs.
//! The `csv` crate has none of those, and does not say where a cell was.

use super::Separator;
use super::cell::{is_formula_error, is_value, place, trim};
use super::date::spaced_date;
use crate::{Error, Place, Result, limits};

/// How many rows are looked at to find the separator, the header and the kind of each column.
pub(super) const SAMPLE_ROWS: usize = 500;
/// Where rows are long, this many cells end the sample sooner.
pub(super) const SAMPLE_CELLS: usize = 100_000;

impl Separator {
    /// The character between cells.
    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Comma | Self::Pairs => b',',
            Self::Semicolon => b';',
            Self::Tab => b'\t',
            Self::Bar => b'|',
            Self::Space => b' ',
        }
    }
}

/// What follows the mark, if `line` is a comment as MATLAB, TeX or C write it. `%12` is a percentage in Turkish.
pub(super) fn foreign_comment(line: &str) -> Option<&str> {
    let after_percent = line.strip_prefix('%').filter(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()));
    after_percent
        .map(|rest| rest.trim_start_matches('%'))
        .or_else(|| Some(line.strip_prefix("//")?.trim_start_matches('/')))
}

/// Hands out the rows of a text, passing over comments and empty rows.
#[derive(Clone)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// `None` makes each line one cell.
    separator: Option<Separator>,
}

impl<'a> Scanner<'a> {
    /// Starts at the byte `at`, which begins a row.
    pub fn new(text: &'a str, at: usize, separator: Option<Separator>) -> Self {
        Self { text, at, separator }
    }

    /// The byte at which the next row begins, or what is passed over before it.
    pub fn position(&self) -> usize {
        self.at
    }

    /// Fills `row` with the next row's cells, without their quotes and spaces. False at the end.
    pub fn next(&mut self, row: &mut Vec<&'a str>) -> Result<bool> {
        loop {
            row.clear();
            self.skip_to_row();
            if self.at == self.text.len() {
                return Ok(false);
            }
            let start = self.at;
            while self.cell(row)? && row.len() <= limits::COLUMNS {}
            limits::check("columns", row.len() as f64, limits::COLUMNS)
                .and_then(|()| limits::check("bytes in one row", (self.at - start) as f64, limits::LINE_BYTES))
                .map_err(|error| error.at(Place::in_text(self.text, start..start)))?;
            // A lone `""` is how a table of one column writes a missing value.
            if row.iter().any(|cell| !cell.is_empty()) || &self.text[start..self.at] == "\"\"" {
                return Ok(true);
            }
        }
    }

    /// Moves to the start of the next line that is not blank, a comment, a Markdown fence or a rule such as `|---|`.
    pub fn skip_to_row(&mut self) {
        loop {
            self.skip(|byte| matches!(byte, b'\n' | b'\r'));
            // Most rows open with a digit, and need none of the tests below.
            if self.text.as_bytes().get(self.at).is_none_or(u8::is_ascii_digit) {
                return;
            }
            let rest = self.text[self.at..].trim_start_matches([' ', '\t']);
            let (rule, after) = rest.split_at(rest.bytes().take_while(|byte| b"-=+|: ".contains(byte)).count());
            let is_rule = rule.is_empty() || ["---", "===", ":-", "-:"].iter().any(|dashes| rule.contains(dashes));
            let is_comment = (rest.starts_with('#') && !is_formula_error(rest))
                || rest.starts_with("```")
                || foreign_comment(rest).is_some();
            if !(is_comment || (is_rule && (after.is_empty() || after.starts_with(['\n', '\r'])))) {
                return;
            }
            self.skip_line();
        }
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Stops once the row is sure to be refused for its length.
    fn skip(&mut self, is_skipped: impl Fn(u8) -> bool) {
        let rest = self.text.as_bytes()[self.at..].iter().take(limits::LINE_BYTES + 1);
        self.at = self.text.ceil_char_boundary(self.at + rest.take_while(|&&byte| is_skipped(byte)).count());
    }

    fn skip_line(&mut self) {
        let rest = &self.text.as_bytes()[self.at..];
        self.at += memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
    }

    fn skip_padding(&mut self) {
        let tab_separates = self.separator == Some(Separator::Tab);
        let are_pairs = self.separator == Some(Separator::Pairs);
        self.skip(|byte| {
            byte == b' ' || (byte == b'\t' && !tab_separates) || (matches!(byte, b'(' | b'[') && are_pairs)
        });
    }

    fn spaces_separate(&self) -> bool {
        matches!(self.separator, Some(Separator::Space | Separator::Pairs))
    }

    /// Adds one cell to `row`, and says whether another follows.
    fn cell(&mut self, row: &mut Vec<&'a str>) -> Result<bool> {
        let (separator, spaces_separate) = (self.separator.map_or(b'\n', Separator::byte), self.spaces_separate());
        let are_pairs = self.separator == Some(Separator::Pairs);
        let ends_cell = move |byte: u8| {
            byte == separator
                || (are_pairs && byte == b')')
                || matches!(byte, b'\n' | b'\r')
                || (spaces_separate && matches!(byte, b' ' | b'\t'))
        };
        self.skip_padding();
        let cell = match self.quoted(ends_cell)? {
            Some(cell) => cell,
            None => {
                let start = self.at;
                self.skip(|byte| !ends_cell(byte) && byte != b'#');
                let before = &self.text[start..self.at];
                // A `#` opens a comment only after a value and a space, so that `Flat #3` stays whole.
                if self.peek() == Some(b'#') && before.ends_with([' ', '\t']) && is_value(trim(before)) {
                    self.skip_line();
                    before
                } else {
                    self.skip(|byte| !ends_cell(byte));
                    // A date such as `5 Jan 2024` is one cell, in spite of its spaces.
                    if self.separator == Some(Separator::Space) {
                        self.at = start + spaced_date(&self.text[start..]).unwrap_or(self.at - start);
                    }
                    &self.text[start..self.at]
                }
            }
        };
        row.push(trim(cell));
        self.skip_padding();
        Ok(match self.peek() {
            None | Some(b'\n' | b'\r') => false,
            Some(b'#') if spaces_separate && self.text[self.at..].starts_with("# ") => {
                self.skip_line();
                false
            }
            Some(b')') if are_pairs => {
                self.skip(|byte| b")],; ".contains(&byte));
                false
            }
            Some(byte) if byte == separator => {
                self.at += 1;
                true
            }
            // Only spaces came after the cell. They end an aligned cell, but a whole pair.
            Some(_) => self.separator == Some(Separator::Space),
        })
    }

    /// Takes a cell in quotes. If text follows the closing quote, as in `"Big" news`, the quotes are only text.
    fn quoted(&mut self, ends_cell: impl Fn(u8) -> bool) -> Result<Option<&'a str>> {
        if self.peek() != Some(b'"') {
            return Ok(None);
        }
        let (bytes, open) = (self.text.as_bytes(), self.at);
        // The closing quote is the first one that is not doubled.
        let mut close = open;
        loop {
            let Some(distance) = memchr::memchr(b'"', &bytes[close + 1..]) else {
                return Err(Error::input("this quote is never closed")
                    .at(place(self.text, &self.text[open..=open]))
                    .with_help("close it or remove it; the file may have been cut short"));
            };
            close += 1 + distance;
            if bytes.get(close + 1) != Some(&b'"') {
                break;
            }
            close += 1;
        }
        let next = bytes[close + 1..].iter().find(|&&byte| ends_cell(byte) || !matches!(byte, b' ' | b'\t'));
        if next.is_some_and(|&byte| !ends_cell(byte)) {
            return Ok(None);
        }
        self.at = close + 1;
        Ok(Some(&self.text[open + 1..close]))
    }
}
