//! Finding out whether a change is mostly a movement, and by how much.
//!
//! Candidates come from three places: every small step, the alignment of rows, and the votes of corners that look the
//! same in both images. Each is then tried on a sample of the pixels that differ.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::{CompareOptions, Region};
use crate::Image;

/// How many pixels a candidate is tried on, and how many corners vote, at most.
const SAMPLE: usize = 2048;
/// The share of those pixels that a movement has to explain.
const MOSTLY: f64 = 0.75;
/// Every step of up to this many pixels across and down is tried.
const SMALL_STEP: i32 = 3;
/// How many of the corners' favourites are tried.
const FAVOURITES: usize = 6;
/// How many corners of one look may vote.
const LOOK_ALIKES: usize = 8;

type Shift = [i32; 2];

/// The movement from the first image to the second that explains most of the differences within `area`.
pub(super) fn find(
    images: [&Image; 2],
    area: Region,
    rule: &CompareOptions,
    row_offsets: impl Iterator<Item = i32>,
) -> Option<Shift> {
    let search = Search { images, area, rule, paper: images.map(commonest_color) };
    let differing = search.sample(|at| {
        let [a, b] = images.map(|image| image.row(at[1])[at[0] as usize]);
        !rule.are_alike(a, b) && !rule.ignored().iter().any(|mask| mask.holds(at))
    });
    let steps = || -SMALL_STEP..=SMALL_STEP;
    let candidates = steps()
        .flat_map(|dx| steps().map(move |dy| [dx, dy]))
        .chain(row_offsets.map(|dy| [0, dy]))
        .chain(search.favourites());
    let explained = |shift: Shift| differing.iter().filter(|&&at| search.explains(shift, at)).count();
    let scored = candidates.map(|shift| (explained(shift), Reverse(shift[0].abs() + shift[1].abs()), shift));
    let (count, _, shift) = scored.max()?;
    (count > 0 && count as f64 >= MOSTLY * differing.len() as f64).then_some(shift)
}

struct Search<'a> {
    images: [&'a Image; 2],
    area: Region,
    rule: &'a CompareOptions,
    /// The background of each image.
    paper: [[u8; 4]; 2],
}

impl Search<'_> {
    fn pixels(&self) -> impl Iterator<Item = [u32; 2]> {
        (self.area.y..self.area.bottom()).flat_map(|y| (self.area.x..self.area.right()).map(move |x| [x, y]))
    }

    /// Some of the pixels that are `wanted`, spread evenly over them all.
    fn sample(&self, wanted: impl Fn([u32; 2]) -> bool) -> Vec<[u32; 2]> {
        let (mut kept, mut stride) = (Vec::new(), 1);
        for (index, at) in self.pixels().filter(|&at| wanted(at)).enumerate() {
            if index % stride == 0 {
                kept.push(at);
            }
            if kept.len() > SAMPLE {
                // An odd stride keeps clear of the period of most patterns.
                (kept, stride) = (kept.into_iter().step_by(3).collect(), 3 * stride);
            }
        }
        kept
    }

    /// Whether what the first image has at a pixel has gone on by `shift`, and what the second has there came that way.
    fn explains(&self, shift: Shift, at: [u32; 2]) -> bool {
        [(0, 1), (1, -1)].into_iter().all(|(side, way): (usize, i32)| {
            let own = self.images[side].row(at[1])[at[0] as usize];
            let [x, y] = [0, 1].map(|axis| at[axis].wrapping_add_signed(way * shift[axis]));
            let has_moved = self.images[1 - side].pixel(x, y).is_some_and(|other| self.rule.are_alike(own, other));
            has_moved || (own == self.paper[side] && self.paper[0] == self.paper[1])
        })
    }

    /// A hash of the pixels at a corner of one image, unless there is no corner or the other image has the same.
    fn changed_corner(&self, side: usize, [x, y]: [u32; 2]) -> Option<u64> {
        let own = self.images[side];
        let pixel = own.pixel(x, y);
        if own.pixel(x.checked_sub(1)?, y) == pixel || own.pixel(x, y.checked_sub(1)?) == pixel {
            return None;
        }
        let look = |image: &Image| {
            let near = [[0, 0], [1, 0], [0, 1], [1, 1], [2, 2], [4, 1], [1, 4], [3, 3], [6, 6]];
            near.into_iter().fold(0, |hash: u64, [dx, dy]| {
                let pixel = u32::from_le_bytes(image.pixel(x - 1 + dx, y - 1 + dy).unwrap_or_default());
                (hash.rotate_left(23) ^ u64::from(pixel)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
            })
        };
        Some(look(own)).filter(|&own| own != look(self.images[1 - side]))
    }

    /// The movements that carry the most corners onto their likes.
    fn favourites(&self) -> Vec<Shift> {
        let mut arrivals = HashMap::<u64, Vec<[u32; 2]>>::new();
        for at in self.sample(|at| self.changed_corner(1, at).is_some()) {
            self.changed_corner(1, at).into_iter().for_each(|look| arrivals.entry(look).or_default().push(at));
        }
        let (mut votes, mut ballots) = (BTreeMap::<Shift, u32>::new(), 0);
        for from in self.pixels() {
            let likes = self.changed_corner(0, from).and_then(|look| arrivals.get(&look));
            for to in likes.into_iter().flatten().take(LOOK_ALIKES) {
                *votes.entry([0, 1].map(|axis| to[axis] as i32 - from[axis] as i32)).or_default() += 1;
                ballots += 1;
            }
            // A fine pattern would vote without end.
            if ballots > 256 * SAMPLE {
                break;
            }
        }
        let mut ranked: Vec<_> = votes.into_iter().collect();
        ranked.sort_by_key(|&([dx, dy], count)| (Reverse(count), dx.abs() + dy.abs()));
        ranked.into_iter().take(FAVOURITES).map(|(shift, _)| shift).collect()
    }
}

fn commonest_color(image: &Image) -> [u8; 4] {
    let (pixels, mut counts) = (image.as_rgba().as_chunks().0, BTreeMap::<[u8; 4], u32>::new());
    pixels.iter().step_by((pixels.len() / SAMPLE) | 1).for_each(|&pixel| *counts.entry(pixel).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default().0
}
