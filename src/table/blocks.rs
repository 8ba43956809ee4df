//! A first row that counts the two blocks of rows after it, as in Lednicer's files of airfoils.

use super::Separator;
use super::cell::{line_ends, row_place, span};
use super::columns::SubpathStarts;
use super::scan::Scanner;
use crate::{Warning, Warnings};

/// Such files are short, and a longer table is spared the search.
const MOST_ROWS: f64 = 10_000.0;

/// If the row at the byte `start` holds such counts, the byte after it and the blocks.
pub(super) fn counted(
    text: &str,
    start: usize,
    separator: Option<Separator>,
    warnings: &mut Warnings,
) -> Option<(usize, SubpathStarts)> {
    let (mut scanner, mut counts) = (Scanner::new(text, start, separator), Vec::new());
    scanner.next(&mut counts).ok()?;
    let count =
        |cell: &str| cell.parse().ok().filter(|count: &f64| count.fract() == 0.0 && (2.0..=MOST_ROWS).contains(count));
    let [first, second] = <[&str; 2]>::try_from(&counts[..]).ok()?.map(count);
    let (first, second, after) = (first? as usize, second? as usize, scanner.position());

    let (mut rows, mut row) = (Vec::new(), Vec::new());
    while rows.len() <= 2 * (first + second) && scanner.next(&mut row).ok()? {
        rows.push((*row.first()?, *row.get(1)?));
    }
    // The counts of a short table of whole numbers may add up by chance, so the blocks must show themselves too.
    let follows_blank_line = |index: usize| {
        let gap = span(text, rows[index - 1].1).end..span(text, rows[index].0).start;
        text.get(gap).is_some_and(|gap| line_ends(gap) > 1)
    };
    let is_small = |cell: &str| cell.parse().is_ok_and(|value: f64| value.abs() < first.min(second) as f64 / 2.0);
    let dwarfs_the_rest = rows.len() >= 4 && rows.iter().all(|row| is_small(row.0) && is_small(row.1));
    let place = row_place(text, &counts);
    if rows.len() == first + second && (follows_blank_line(first) || (dwarfs_the_rest && rows[0].0 == rows[first].0)) {
        let message =
            format!("the first row counts the {first} and {second} rows after it, and each block is a subpath");
        warnings.push(Warning::note(message).at(place));
        return Some((after, vec![(0, false), (first, false)]));
    }
    if dwarfs_the_rest && rows.len().abs_diff(first + second) <= 4 && (1..rows.len()).any(follows_blank_line) {
        let warning = Warning::new("the first row is read as a point, but may be meant to count the blocks after it");
        warnings.push(warning.at(place).with_help("correct the counts, or remove the row"));
    }
    None
}
