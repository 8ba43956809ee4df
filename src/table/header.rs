//! Finding the header among the titles, notes and units above the data, and the row at which the data begin.
//!
//! 1. The columns that mostly hold numbers or dates are found. Only their cells tell words from data.
//! 2. The data begin after the last row of words above the first clean row. So a first row with a mistyped value is
//!    still data, and is refused later with its place, instead of being lost as a title.
//! 3. Of the rows above that have a name for each column, the likeliest is the header.
//! 4. `--header`, and the habits of pandas, R and NumPy, correct the result.

use std::collections::HashSet;

use super::cell::{Cell, is_missing, is_quoted, is_value, row_place, shown, span, trim};
use super::names::{self, LATITUDE, LONGITUDE};
use super::scan::{Scanner, foreign_comment};
use super::separator::Candidate;
use super::{Header, Separator, TableOptions};
use crate::{Error, Result, Warning, Warnings};

/// What the rows above the data come to.
pub(super) struct TableHead {
    /// A name for each column, or none at all.
    pub names: Vec<String>,
    /// An index into the rows of the [`Candidate`]. It is past their end if none is data.
    pub first_data_row: usize,
    /// For each column, whether it mostly holds numbers or dates.
    pub is_numeric: Vec<bool>,
}

pub(super) fn find(
    text: &str,
    candidate: &Candidate,
    options: &TableOptions,
    warnings: &mut Warnings,
) -> Result<TableHead> {
    let finder = HeaderFinder::new(text, candidate, options);
    let rows = &candidate.rows;
    let first_clean = rows.iter().position(|row| finder.is_data(row)).unwrap_or(rows.len());
    // A row that only names things, such as `Station,north`, may come before the data; a malformed value may not.
    let last_words = (0..first_clean)
        .rev()
        .find(|&index| finder.is_words(&rows[index]) || (index == 0 && finder.is_title(&rows[0])));
    let mut first = last_words.map_or(0, |index| index + 1);

    // The likeliest header has the most known names, is not a row of units, repeats no name, and is the lowest.
    let rank = |index: usize| {
        let row = &rows[index];
        (finder.known(row), !is_units(row), are_distinct(row), index)
    };
    let named = (0..first).filter_map(|index| Some((index, finder.names(&rows[index], first)?)));
    let mut header = named.max_by_key(|(index, _)| rank(*index));
    match options.header {
        Some(Header::No) => header = None,
        Some(Header::Yes) if header.is_none() => {
            // The names are numbers, so they have passed for the first full row of data.
            let first_full = (first..rows.len()).find(|&index| rows[index].len() >= candidate.width);
            let index = first_full.or(last_words).unwrap_or(0);
            header = rows.get(index).map(|row| (index, titles(row)));
            first = index + 1;
        }
        None if header.is_none() => {
            if let Some(row) = rows.get(first).filter(|row| is_numbered(row)) {
                header = Some((first, titles(row)));
                first += 1;
            } else if let Some(index) = last_words.filter(|&index| finder.is_header_of_wrong_length(&rows[index])) {
                // The rows below will be refused for their length.
                header = Some((index, titles(&rows[index])));
            }
        }
        _ => {}
    }
    if header.is_none() {
        // A line with only a count or a date, as some programs write first.
        let above_clean = &rows[first.min(first_clean)..first_clean];
        first += above_clean.iter().take_while(|row| row.len() == 1 && candidate.width > 1).count();
        if let Some(row) = rows.get(first).filter(|row| options.header.is_none() && are_years(row)) {
            return Err(Error::input("this row could be a header of years, or data")
                .at(row_place(text, row))
                .with_help("say which with `--header yes` or `--header no`"));
        }
    }

    // Under a header of several rows, pandas names its index in a row of its own.
    if let Some((index, names)) = &mut header
        && let Some([name, rest @ ..]) = rows.get(*index + 1..first).and_then(<[_]>::last).map(Vec::as_slice)
        && names.first().is_some_and(String::is_empty)
        && rest.len() + 1 == names.len()
        && rest.iter().all(|cell| cell.is_empty())
    {
        names[0] = names::title(name);
    }

    warn_of_lost_rows(text, candidate, header.as_ref().map(|(index, _)| *index), first, warnings);
    // `NACA 2412` over two columns is as likely to be a title.
    if let Some(row) = header.as_ref().map(|(index, _)| &rows[*index])
        && options.header.is_none()
        && finder.is_title(row)
        && finder.known(row) == 0
        && row.iter().any(|cell| is_value(cell))
    {
        let note = Warning::note("this row holds a number, but is taken for the header").at(row_place(text, row));
        warnings.push(note.with_help("if it is a title, begin it with `#`; if not, add `--header yes`"));
    }
    let commented = || options.header.is_none().then(|| finder.commented(first, warnings)).flatten();
    let names = header.map(|(_, names)| names).or_else(commented).unwrap_or_default();
    Ok(TableHead { names, first_data_row: first, is_numeric: finder.is_numeric })
}

/// Points out what stands above the row `first` but may have been meant as data.
fn warn_of_lost_rows(
    text: &str,
    candidate: &Candidate,
    header_row: Option<usize>,
    first: usize,
    warnings: &mut Warnings,
) {
    let rows = &candidate.rows;
    // Anything may stand above a header, but only units below it. With no header, any value is in doubt.
    let may_be_data = |index: usize, row: &[&str]| match header_row {
        Some(header) => index > header && !is_units(row),
        None => row.iter().any(|cell| is_value(cell)),
    };
    if let Some((_, row)) = rows.iter().enumerate().take(first).find(|(index, row)| may_be_data(*index, row)) {
        let message = format!("the row that begins {} is not data, and was passed over", shown(row[0]));
        // A title may hold a number, as in `NACA 2412`.
        let is_title = header_row.is_none() && has_name(row);
        let warning = if is_title { Warning::note(message) } else { Warning::new(message) };
        warnings.push(
            warning
                .about("row above the data")
                .at(row_place(text, row))
                .with_help("begin it with `#` to make it a comment"),
        );
    }
    // Above one column, a word in place of the first number looks just like a header under a title.
    if let Some(index) = header_row.filter(|&index| index > 0 && candidate.width == 1) {
        let message = format!("{} is taken for the header, and what is above it for a title", shown(rows[index][0]));
        warnings.push(Warning::note(message).at(row_place(text, &rows[index])));
    }
}

/// Tells the rows of words from the rows of data.
struct HeaderFinder<'a> {
    text: &'a str,
    candidate: &'a Candidate<'a>,
    /// For each column, whether it mostly holds numbers or dates.
    is_numeric: Vec<bool>,
    /// The names that would show a row to be the header.
    expected: Vec<String>,
}

impl<'a> HeaderFinder<'a> {
    fn new(text: &'a str, candidate: &'a Candidate<'a>, options: &TableOptions) -> Self {
        // For each column, its values less its words, over the full rows that hold a value. `None` while it is empty.
        let mut balance = vec![None; candidate.width];
        for row in
            candidate.rows.iter().filter(|row| row.len() == candidate.width && row.iter().any(|cell| is_value(cell)))
        {
            for (balance, cell) in balance.iter_mut().zip(row) {
                match Cell::of(cell) {
                    Cell::Missing => {}
                    Cell::Word => *balance.get_or_insert(0) -= 1,
                    _ => *balance.get_or_insert(0) += 1,
                }
            }
        }
        // In a table without any value, every column counts, so that its words are still seen as words.
        let has_values = balance.iter().any(Option::is_some);
        let is_numeric = balance.iter().map(|balance| balance.map_or(!has_values, |balance: i32| balance >= 0));
        let usual = ["x", "y"].into_iter().chain(LONGITUDE).chain(LATITUDE);
        let expected = usual.chain(options.named_columns()).map(names::key).collect();
        Self { text, candidate, is_numeric: is_numeric.collect(), expected }
    }

    /// How many values, and how many words, the row has where numbers belong.
    fn tally(&self, row: &[&str]) -> (usize, usize) {
        let cells = row.iter().zip(&self.is_numeric).filter(|(_, is_numeric)| **is_numeric);
        cells.fold((0, 0), |(values, words), (cell, _)| match Cell::of(cell) {
            Cell::Number(_) | Cell::DateTime(_) => (values + 1, words),
            Cell::Word => (values, words + 1),
            Cell::Missing | Cell::Malformed => (values, words),
        })
    }

    /// Whether the row is surely data. A short row with one value may be only a count or a date.
    fn is_data(&self, row: &[&str]) -> bool {
        let (values, words) = self.tally(row);
        values > 0 && words == 0 && (row.len() >= self.candidate.width || values > 1)
    }

    /// Whether the row is a title, a note or a header.
    fn is_words(&self, row: &[&str]) -> bool {
        let (values, words) = self.tally(row);
        let opens_with_word = row.first().is_some_and(|cell| matches!(Cell::of(cell), Cell::Word));
        let is_narrow = row.iter().filter(|cell| !cell.is_empty()).count() < self.candidate.width;
        let is_prose = self.candidate.separator == Some(Separator::Space) && row.len() != self.candidate.width;
        let is_short_note = is_narrow && values == 0 && (words > 0 || row.len() == 1);
        words > values || (opens_with_word && (is_prose || is_short_note))
    }

    /// Whether the very first row is a title that spaces have cut up, whatever numbers it holds.
    fn is_title(&self, row: &[&str]) -> bool {
        self.candidate.separator == Some(Separator::Space) && has_name(row)
    }

    /// How many cells of the row are names that a header is expected to have.
    fn known(&self, row: &[&str]) -> usize {
        row.iter().filter(|cell| self.expected.contains(&names::key(cell))).count()
    }

    /// The names that the row would give to the columns of the data from the row `first`, if it fits them.
    fn names(&self, row: &[&str], first: usize) -> Option<Vec<String>> {
        let (width, data) = (self.candidate.width, &self.candidate.rows[first.min(self.candidate.rows.len())..]);
        let is_aligned = self.candidate.separator == Some(Separator::Space);
        let mut names = if is_aligned && row.len() > width { self.rejoined(row) } else { titles(row) };
        // One name too few has three harmless causes. Each gives a column an empty name.
        if names.len() + 1 == width {
            let sample = data.first()?;
            let is_clock = |cell: &&str| matches!(Cell::of(cell), Cell::DateTime(date_time) if !date_time.has_day());
            let clock = sample.iter().skip(1).take(names.len()).position(is_clock).filter(|_| is_aligned);
            if data.iter().all(|row| row.get(names.len()).is_none_or(|cell| cell.is_empty())) {
                // The rows end with a separator.
                names.push(String::new());
            } else if let Some(date) = clock {
                // One name stands over a date and its time, which a space has parted.
                names.insert(date + 1, String::new());
            } else if self.has_row_names(data) && (names.len() > 1 || is_quoted(self.text, row[0])) {
                // The first column holds the names of the rows.
                names.insert(0, String::new());
            }
        }
        let is_named = |index: usize| names.get(index).is_some_and(|name| !name.is_empty());
        // The first column may go unnamed, as an index does. A title with separators after it names too few.
        let names_all = (1..width).all(|index| is_named(index) || !self.is_numeric[index]);
        let names_enough = names_all || (0..width).filter(|&index| is_named(index)).count() >= 2;
        let is_sentence = is_aligned && names.len() > width && self.known(row) < 2;
        (names.len() >= width && names_enough && !is_sentence).then_some(names)
    }

    /// Whether the rows begin with the names or numbers that R and pandas write without a header of their own.
    fn has_row_names(&self, data: &[Vec<&str>]) -> bool {
        let firsts = || data.iter().filter_map(|row| row.first().copied());
        // With commas, one cell too many is more likely a decimal comma.
        firsts().all(|cell| is_quoted(self.text, cell))
            || (self.candidate.separator != Some(Separator::Comma)
                && (!self.is_numeric[0] || are_row_numbers(firsts())))
    }

    /// The names over aligned columns, where one space may be within a name: `x (m)  water level`.
    fn rejoined(&self, row: &[&str]) -> Vec<String> {
        let join = |belongs: &dyn Fn(usize) -> bool| {
            let mut names: Vec<String> = Vec::new();
            for (index, word) in row.iter().enumerate() {
                match names.last_mut() {
                    Some(name) if belongs(index) => name.extend([" ", word]),
                    _ => names.push((*word).to_owned()),
                }
            }
            names
        };
        // A word belongs to the name before it if it is a unit in brackets; or else, if only one space parts them.
        let by_units = join(&|index| row[index].starts_with(['(', '[']));
        let gap =
            |index: usize| row[index].as_ptr().addr().abs_diff(row[index - 1].as_ptr().addr() + row[index - 1].len());
        let by_gaps = join(&|index| gap(index) == 1);
        [by_units, by_gaps].into_iter().find(|names| names.len() == self.candidate.width).unwrap_or_else(|| titles(row))
    }

    /// Whether a row that does not fit the data was nonetheless meant as their header.
    fn is_header_of_wrong_length(&self, row: &[&str]) -> bool {
        // Spaces cut any title into several cells, so there it takes known names.
        let is_spaced = matches!(self.candidate.separator, Some(Separator::Space | Separator::Pairs));
        row.iter().filter(|cell| !cell.is_empty()).count() >= 2 && (!is_spaced || self.known(row) >= 2)
    }

    /// The header in the last comment above the data, as NumPy, gnuplot and MATLAB write it.
    fn commented(&self, first: usize, warnings: &mut Warnings) -> Option<Vec<String>> {
        let above = &self.text[..*self.candidate.starts.get(first)?];
        let line = trim(above.trim_end().rsplit(['\n', '\r']).next()?);
        let row =
            self.cells_of(line.strip_prefix('#').map(|rest| rest.trim_start_matches('#')).or(foreign_comment(line))?)?;
        let mut names = self.names(&row, first).filter(|_| !row.iter().any(|cell| is_value(cell)))?;
        if line.starts_with('#') {
            // Such comments are common, so only known names count. `#` alone names a column of row numbers.
            let is_numbered = row.len() > 1 && row[0].is_empty();
            let is_expected = self.known(&row) >= 2 || (self.known(&row) == 1 && row.len() == self.candidate.width);
            return (is_numbered || is_expected).then_some(names);
        }
        // The sign may be a part of the first name, as in `% of total` or `%change`.
        let whole = names::title(&line[..span(line, row[0]).end]);
        let is_in_name = match line.strip_prefix('%').filter(|_| self.candidate.separator != Some(Separator::Space)) {
            Some(rest) => self.known(&row[..1]) == 0 && (!rest.starts_with(' ') || rest.starts_with(" of ")),
            None => false,
        };
        if is_in_name || self.known(&[&whole]) == 1 {
            names[0] = whole;
        }
        warnings
            .push(Warning::note("the last comment above the data names the columns").at(row_place(self.text, &row)));
        Some(names)
    }

    fn cells_of(&self, line: &'a str) -> Option<Vec<&'a str>> {
        let mut row = Vec::new();
        Scanner::new(line, 0, self.candidate.separator).next(&mut row).ok()?.then_some(row)
    }
}

/// Whether a cell of the row has letters enough to be a name, and not a mistyped number.
fn has_name(row: &[&str]) -> bool {
    // A designation such as `E168` has one letter. `O` and `I` may be mistyped digits.
    let is_designation = |cell: &str| cell.starts_with(|c: char| c.is_ascii_uppercase() && !"OI".contains(c));
    let has_letters = |cell: &str| cell.chars().filter(|c| c.is_alphabetic()).nth(1).is_some();
    row.iter().any(|cell| !is_value(cell) && !is_missing(cell) && (has_letters(cell) || is_designation(cell)))
}

fn titles(row: &[&str]) -> Vec<String> {
    row.iter().map(|cell| names::title(cell)).collect()
}

fn are_distinct(row: &[&str]) -> bool {
    row.iter().collect::<HashSet<_>>().len() == row.len()
}

fn is_units(row: &[&str]) -> bool {
    2 * row.iter().filter(|cell| cell.is_empty() || names::is_unit(cell)).count() > row.len()
}

/// Whether the row is `,0,1,2`, the header that pandas gives to an array.
fn is_numbered(row: &[&str]) -> bool {
    matches!(row, ["", names @ ..] if names.first() == Some(&"0") && are_row_numbers(names.iter().copied()))
}

/// Whether the row is like `country,2019,2020`.
fn are_years(row: &[&str]) -> bool {
    let years: Option<Vec<u16>> =
        row.iter().skip_while(|cell| !is_value(cell)).map(|cell| cell.parse::<u16>().ok()).collect();
    years.is_some_and(|years| {
        (2..row.len()).contains(&years.len())
            && years.iter().all(|year| (1800..2200).contains(year))
            && years.windows(2).all(|pair| matches!(pair[1].checked_sub(pair[0]), Some(1 | 5 | 10)))
    })
}

/// Whether the cells count up from 0 or 1. They may start again, as where tables were joined.
pub(super) fn are_row_numbers<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<u32>> = cells.map(|cell| cell.parse().ok()).collect();
    numbers.is_some_and(|numbers| {
        let follows =
            |pair: &[u32]| pair[1].checked_sub(pair[0]) == Some(1) || (pair[1] == numbers[0] && pair[0] > pair[1]);
        matches!(numbers.first(), Some(0 | 1)) && numbers.windows(2).all(follows)
    })
}
