//! Finding what stands between the columns.
//!
//! Each separator is tried on the first rows. The right one leaves the most digits inside cells that are numbers or
//! dates: `1,5;2,5` keeps all four when cut at the semicolon, and only two when cut at the commas. A header
//! with a name for each cell counts for more still, since faulty cells may leave few digits to count.
//!
//! The best of these candidates then meets two other readings: `x,y` pairs, and a single column. Where the digits tie,
//! the header, the lengths of the rows and `--decimal` decide. If both readings stay likely, the table is refused.

use std::collections::BTreeMap;

use super::cell::{Cell, is_value, row_place, span};
use super::number::Number;
use super::scan::{SAMPLE_CELLS, SAMPLE_ROWS, Scanner};
use super::{Decimal, Separator, TableOptions};
use crate::{Error, Result};

/// How many bytes are searched for separators that are worth trying.
const HEAD: usize = 1 << 18;

/// The first rows of a text, as one separator cuts them.
pub(super) struct Candidate<'a> {
    pub separator: Option<Separator>,
    pub rows: Vec<Vec<&'a str>>,
    /// The byte at which each row begins.
    pub starts: Vec<usize>,
    /// How many cells the rows of data mostly have.
    pub width: usize,
    /// The fault that ended the rows early.
    pub fault: Option<Error>,
    /// The rows that hold a number or a date.
    data: Vec<usize>,
    /// How many digits lie in cells that are numbers or dates.
    digits: usize,
}

impl<'a> Candidate<'a> {
    fn new(text: &'a str, start: usize, separator: Option<Separator>) -> Self {
        let mut candidate =
            Self { separator, rows: vec![], starts: vec![], width: 0, fault: None, data: vec![], digits: 0 };
        let (mut scanner, mut cells) = (Scanner::new(text, start, separator), 0);
        let mut values_by_width = BTreeMap::new();
        while candidate.rows.len() < SAMPLE_ROWS && cells < SAMPLE_CELLS {
            scanner.skip_to_row();
            let (start, mut row) = (scanner.position(), Vec::new());
            match scanner.next(&mut row) {
                Ok(true) => {}
                outcome => {
                    candidate.fault = outcome.err();
                    break;
                }
            }
            // Spaces cut `1,12 kg,2` into a number and `kg,2`. The digits of a row with such a fragment do not count.
            let is_fragment = |cell: &&str| {
                cell.contains([',', ';']) && cell.contains(|c: char| c.is_ascii_digit()) && !is_value(cell)
            };
            let is_miscut = separator == Some(Separator::Space) && row.iter().any(is_fragment);
            for value in row.iter().filter(|cell| is_value(cell)) {
                candidate.digits += if is_miscut { 0 } else { value.bytes().filter(u8::is_ascii_digit).count() };
                *values_by_width.entry(row.len()).or_insert(0) += 1;
                if candidate.data.last() != Some(&candidate.rows.len()) {
                    candidate.data.push(candidate.rows.len());
                }
            }
            cells += row.len();
            candidate.starts.push(start);
            candidate.rows.push(row);
        }
        // The width whose rows hold the most values, so that titles and notes have no say. In a tie, the narrower.
        let usual_width = values_by_width.into_iter().rev().max_by_key(|&(_, values)| values).map(|(width, _)| width);
        candidate.width = usual_width.or(candidate.rows.first().map(Vec::len)).unwrap_or(0);
        candidate
    }

    fn data(&self) -> impl Iterator<Item = &Vec<&'a str>> {
        self.data.iter().map(|&index| &self.rows[index])
    }

    /// The row of words just above the data.
    fn heading(&self) -> Option<&Vec<&'a str>> {
        self.rows.get(self.data.first()?.checked_sub(1)?)
    }

    /// Whether a header confirms the separator. Spaces part the words of any title, so they are never confirmed.
    fn is_confirmed(&self) -> bool {
        // A row of data that is cut in the wrong places looks like words too, but most of them are nearly numbers.
        let malformed = |names: &[&str]| names.iter().filter(|name| matches!(Cell::of(name), Cell::Malformed)).count();
        let fits = |names: &Vec<&str>| names.len() == self.width && 2 * malformed(names) <= names.len();
        self.separator != Some(Separator::Space) && self.heading().is_some_and(fits)
    }

    /// The greater is the better: a header that confirms the separator outweighs any number of digits.
    fn score(&self) -> (bool, usize) {
        (self.is_confirmed(), self.digits)
    }

    /// Whether these are points of one size, and are in brackets or several to a line.
    fn are_pairs(&self, text: &str) -> bool {
        let are_whole = |row: &&Vec<&str>| row.len() == self.width && row.iter().all(|cell| is_value(cell));
        let share_a_line = |rows: &[usize]| {
            let end = self.rows[rows[0]].last().map_or(0, |cell| span(text, cell).end);
            rows[1] == rows[0] + 1 && text.get(end..self.starts[rows[1]]).is_some_and(|gap| !gap.contains(['\n', '\r']))
        };
        let is_bracketed = self.data.first().is_some_and(|&row| opens_with_bracket(&text[self.starts[row]..]));
        let are_mostly_whole = 3 * self.data().filter(are_whole).count() >= 2 * self.data.len();
        // One bare `1,2` to a line is ordinary CSV.
        self.width >= 2
            && are_mostly_whole
            && (self.data.windows(2).any(share_a_line) || (is_bracketed && self.heading().is_none()))
    }
}

/// The first rows, cut by the separator that the options, Excel's `sep=` line or the rows themselves show.
pub(super) fn find<'a>(text: &'a str, options: &TableOptions) -> Result<Candidate<'a>> {
    let (declared, start) = declared(text);
    if let Some(separator) = options.separator.or(declared) {
        return Ok(Candidate::new(text, start, Some(separator)));
    }
    let mut scanner = Scanner::new(text, start, None);
    scanner.skip_to_row();
    let head = &text.as_bytes()[scanner.position()..text.len().min(scanner.position() + HEAD)];
    let has = |byte: u8| memchr::memchr(byte, head).is_some();
    let has_spaces = has(b' ') || has(b'\t');
    let tried = |separator: Separator| {
        let is_present = if separator == Separator::Space { has_spaces } else { has(separator.byte()) };
        is_present.then(|| Candidate::new(text, start, Some(separator)))
    };

    // 1. The best separator that gives two columns or more. Of those that do equally well, the first is taken: commas
    // and spaces come last, since they also stand inside numbers and text.
    let (mut best, mut fault) = (None::<Candidate>, None);
    for separator in [Separator::Tab, Separator::Semicolon, Separator::Bar, Separator::Comma, Separator::Space] {
        match tried(separator) {
            Some(candidate) if candidate.rows.is_empty() => fault = fault.or(candidate.fault),
            Some(candidate)
                if candidate.width >= 2 && best.as_ref().is_none_or(|best| candidate.score() > best.score()) =>
            {
                best = Some(candidate);
            }
            _ => {}
        }
    }

    // 2. Pairs. They are written with commas and spaces, so any other separator that won rules them out.
    let may_be_pairs =
        best.as_ref().is_none_or(|best| matches!(best.separator, Some(Separator::Comma | Separator::Space)));
    let pairs = if may_be_pairs && (has_spaces || has(b'(')) { tried(Separator::Pairs) } else { None };
    if let Some(pairs) = pairs.filter(|pairs| pairs.are_pairs(text)) {
        return match best {
            Some(best) if best.digits > pairs.digits => Ok(best),
            Some(best) => pairs_or_columns(text, pairs, best, options),
            None => Ok(pairs),
        };
    }

    // 3. A single column, in which a comma or a space is part of the value.
    let single = Candidate::new(text, start, None);
    match best {
        Some(best) if best.is_confirmed() || best.digits > single.digits || single.digits == 0 => Ok(best),
        Some(best) if best.digits == single.digits => one_column_or_two(text, single, best, options),
        _ => fault.map_or(Ok(single), Err),
    }
}

/// As `(1, 2)` does, or a Python list of such pairs.
fn opens_with_bracket(text: &str) -> bool {
    text.trim_start().trim_start_matches('[').starts_with('(')
}

/// The separator of a first line such as `sep=;`, and the byte after that line.
fn declared(text: &str) -> (Option<Separator>, usize) {
    let rest = text.strip_prefix('"').unwrap_or(text).as_bytes();
    let named = rest.get(..4).filter(|key| key.eq_ignore_ascii_case(b"sep=")).and(rest.get(4));
    match Separator::ALL.iter().find(|separator| Some(&separator.byte()) == named) {
        Some(&separator) => (Some(separator), text.find(['\n', '\r']).unwrap_or(text.len())),
        None => (None, 0),
    }
}

/// Settles `1,5 2,5`: two points, or one with decimal commas.
fn pairs_or_columns<'a>(
    text: &str,
    pairs: Candidate<'a>,
    other: Candidate<'a>,
    options: &TableOptions,
) -> Result<Candidate<'a>> {
    let has_header = other.heading().is_some_and(|words| words.len() == other.width);
    let is_regular = other.data.len() > 1 && other.data().all(|row| row.len() == other.width);
    let cannot_be_columns = other.digits < pairs.digits
        || opens_with_bracket(text)
        || !is_regular
        || options.decimal == Some(Decimal::Point);
    if cannot_be_columns {
        return Ok(pairs);
    }
    let are_all_pairs = pairs.data().all(|row| row.len() == pairs.width);
    if has_header || !are_all_pairs || options.decimal == Some(Decimal::Comma) {
        return Ok(other);
    }
    Err(Error::input("these could be `x,y` pairs, or columns of numbers with commas or spaces in them")
        .at(row_place(text, other.data().next().map_or(&[], Vec::as_slice)))
        .with_help("say which with `--separator pairs`, or `--separator space` for decimal commas"))
}

/// Settles lines such as `1,5` or `1 234`, which are each one number or two.
fn one_column_or_two<'a>(
    text: &str,
    single: Candidate<'a>,
    split: Candidate<'a>,
    options: &TableOptions,
) -> Result<Candidate<'a>> {
    let is_comma = split.separator == Some(Separator::Comma);
    let has_one_name = split.heading().is_some_and(|words| words.len() == 1);
    let is_ragged = split.data().any(|row| row.len() != split.width);
    if single.data().all(|row| row.iter().all(|cell| Number::parse(cell).is_none())) {
        // A date and its time, or a time and a number.
        return Ok(if is_comma { split } else { single });
    }
    match options.decimal {
        Some(Decimal::Comma) if is_comma && split.heading().is_none_or(|words| words.len() == 1) => Ok(single),
        // Only some lines have the mark, as in `1,5` above `2`, so it is no separator.
        None if has_one_name && is_ragged => Ok(single),
        None if has_one_name => Err(Error::input("this could be one number under a header, or two under a title")
            .at(row_place(text, split.data().next().map_or(&[], Vec::as_slice)))
            .with_help(format!(
                "for two columns use `--separator {}`; for one, `--separator tab` and perhaps `--decimal comma`",
                split.separator.unwrap_or_default()
            ))),
        _ => Ok(split),
    }
}
