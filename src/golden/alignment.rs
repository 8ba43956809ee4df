//! Finding the rows that were inserted into an image or removed from it, as `diff` does for lines of text.
//!
//! Blank rows match anywhere, so only a row that differs from the one above it counts as evidence. Myers' algorithm
//! pairs those rows. Wherever the offset between two pairs changes, rows were inserted or removed in between, and the
//! gap goes where it leaves the most rows equal.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};
use std::ops::Range;

use similar::DiffOp;
use similar::algorithms::{Capture, myers};

use super::Region;
use crate::{Image, limits, parallel};

/// Rows of the first image in whose place the second has other rows. One of the two ranges is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Gap {
    pub removed: Range<u32>,
    pub inserted: Range<u32>,
}

/// How the rows of two images of one width belong together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Alignment {
    /// From the top down. There is at least one.
    pub gaps: Vec<Gap>,
}

impl Alignment {
    /// The alignment, if it explains the change better than comparing each row in its place does.
    pub fn find(images: [&Image; 2], masks: &[Region]) -> Option<Self> {
        if images[0].width() != images[1].width() {
            return None;
        }
        let [a, b] = images.map(|image| row_hashes(image, masks));
        let (mut gaps, mut from) = (Vec::new(), [0, 0]);
        for to in equal_rows(&a, &b)?.into_iter().chain([[a.len(), b.len()]]) {
            gaps.extend(gap_between(from, to, &a, &b));
            from = to.map(|row| row + 1);
        }
        let alignment = Self { gaps };
        ((1..=limits::REGIONS).contains(&alignment.gaps.len()) && alignment.is_telling(&a, &b)).then_some(alignment)
    }

    /// For each row of the second image, which is `height` high, its row in the first unless it was inserted.
    pub fn origins(&self, height: u32) -> Vec<Option<u32>> {
        let (mut origins, mut next) = (Vec::with_capacity(height as usize), 0);
        for gap in &self.gaps {
            origins.extend((next..gap.removed.start).map(Some).chain(gap.inserted.clone().map(|_| None)));
            next = gap.removed.end;
        }
        origins.extend((next..).map(Some).take(height as usize - origins.len()));
        origins
    }

    /// The first image with its rows where the second has them, and with the second's rows where those are new.
    pub fn apply(&self, [a, b]: [&Image; 2]) -> Image {
        let mut moved = b.clone();
        for (y, origin) in (0..).zip(self.origins(b.height())) {
            origin.into_iter().for_each(|origin| moved.row_mut(y).copy_from_slice(a.row(origin)));
        }
        moved
    }

    /// How far each part below a gap has moved down.
    pub fn offsets(&self) -> impl Iterator<Item = i32> {
        self.gaps.iter().map(|gap| gap.inserted.end as i32 - gap.removed.end as i32)
    }

    fn is_telling(&self, a: &[u64], b: &[u64]) -> bool {
        // Rows that are equal only when aligned, that differ only when aligned, and that differ either way.
        let (mut mended, mut spoilt, mut differing) = (0, 0, 0);
        for (y, origin) in self.origins(b.len() as u32).into_iter().enumerate() {
            let Some(origin) = origin else { continue };
            match (a[origin as usize] == b[y], a.get(y) == Some(&b[y])) {
                (true, false) => mended += 1,
                (false, true) => spoilt += 1,
                (false, false) => differing += 1,
                (true, true) => {}
            }
        }
        if a.len() != b.len() {
            return mended >= spoilt && 2 * (spoilt + differing) < a.len().min(b.len());
        }
        // Something that only slid over a plain background is better shown in place.
        let is_blank = |rows: &[u64], gap: &Range<u32>| {
            let rows = &rows[gap.start as usize..gap.end as usize];
            rows.iter().all(|row| *row == rows[0])
        };
        let only_slid =
            spoilt + differing == 0 && self.gaps.iter().all(|it| is_blank(a, &it.removed) && is_blank(b, &it.inserted));
        !only_slid && mended > spoilt && 2 * mended > differing
    }
}

/// A hash of each row, without the pixels that are masked.
fn row_hashes(image: &Image, masks: &[Region]) -> Vec<u64> {
    let hash = |y: u32| {
        let (mut row, mut hasher) = (std::borrow::Cow::Borrowed(image.row(y)), DefaultHasher::new());
        for mask in masks.iter().filter(|mask| (mask.y..mask.bottom()).contains(&y)) {
            let [left, right] = [mask.x, mask.right()].map(|x| x.min(image.width()) as usize);
            row.to_mut()[left..right].fill([0; 4]);
        }
        hasher.write(row.as_flattened());
        hasher.finish()
    };
    let bands = parallel::chunks(image.height() as usize, 64);
    parallel::map(bands, |rows| Vec::from_iter(rows.map(|y| hash(y as u32)))).concat()
}

/// The most pairs of equal rows that are in order in both images, among the rows that are evidence.
fn equal_rows(a: &[u64], b: &[u64]) -> Option<Vec<[usize; 2]>> {
    // A row that the other image lacks can have no partner, and would only slow the search.
    let evidence = |own: &[u64], other: &[u64]| -> (Vec<usize>, Vec<u64>) {
        let other: HashSet<_> = other.iter().collect();
        (1..own.len()).filter(|&y| own[y] != own[y - 1] && other.contains(&own[y])).map(|y| (y, own[y])).unzip()
    };
    let ((rows_a, a), (rows_b, b)) = (evidence(a, b), evidence(b, a));
    if a.len().max(b.len()) > limits::ALIGNED_ROWS {
        return None;
    }
    let mut steps = Capture::new();
    let Ok(()) = myers::diff(&mut steps, &a, 0..a.len(), &b, 0..b.len());
    let mut pairs = Vec::new();
    for step in steps.ops() {
        if let DiffOp::Equal { old_index, new_index, len } = *step {
            pairs.extend((0..len).map(|index| [rows_a[old_index + index], rows_b[new_index + index]]));
        }
    }
    Some(pairs)
}

/// The gap that makes the rows `from`..`to` of the two images equally many, unless they are already.
fn gap_between(from: [usize; 2], to: [usize; 2], a: &[u64], b: &[u64]) -> Option<Gap> {
    let (a, b) = (&a[from[0]..to[0]], &b[from[1]..to[1]]);
    let paired = a.len().min(b.len());
    let spare = [a.len() - paired, b.len() - paired];
    if spare == [0, 0] {
        return None;
    }
    // Moving the gap down by a row pairs that row from the top, where it was paired from the bottom.
    let (mut gain, mut best) = (0, (0, 0));
    for row in 0..paired {
        gain += i64::from(a[row] == b[row]) - i64::from(a[row + spare[0]] == b[row + spare[1]]);
        best = best.max((gain, row + 1));
    }
    let rows = |side: usize| (from[side] + best.1) as u32..(from[side] + best.1 + spare[side]) as u32;
    Some(Gap { removed: rows(0), inserted: rows(1) })
}
