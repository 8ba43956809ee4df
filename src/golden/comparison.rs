//! What a comparison of two images found, in numbers.

#[cfg(feature = "figure")]
use serde_json::{Value, json};

use super::alignment::Alignment;
use super::{CompareOptions, Region};

/// The pixels that are tested in one go, in a row that is not equal as a whole.
pub(super) const BLOCK: usize = 64;
/// Differences of up to this many levels are counted level by level, which is quicker than pixel by pixel.
const SLIGHT: u8 = 16;

/// How two images differ. It displays as how many pixels differ, by how much and where, what the change looks like,
/// and any small loosening that would let it pass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub(super) sizes: [[u32; 2]; 2],
    pub(super) threshold: u8,
    pub(super) allowed: u64,
    /// How many pixels each side may differ by.
    pub(super) allowed_size: u32,
    /// How many of the shared pixels are each number of levels apart.
    pub(super) counts: Box<[u32; 256]>,
    /// The greatest difference, and the first pixel to have it.
    pub(super) worst: (u8, [u32; 2]),
    pub(super) region: Option<Region>,
    pub(super) regions: Vec<Region>,
    pub(super) shift: Option<[i32; 2]>,
    pub(super) alignment: Option<Alignment>,
    pub(super) differing_once_aligned: u64,
    /// How many pixels are over the threshold inside a mask, and how many at a smoothed edge.
    pub(super) masked: u64,
    pub(super) antialiased: u64,
    /// How many pixels are equal at 8 bits, but not at 16.
    pub(super) low_bits: u64,
    pub(crate) is_all_masked: bool,
    /// How the colour spaces differ, if they do.
    pub(crate) color_spaces: Option<String>,
}

impl Comparison {
    pub(super) fn new(options: &CompareOptions, sizes: [[u32; 2]; 2]) -> Self {
        Self {
            sizes,
            threshold: options.chosen_threshold(),
            allowed: options.allow.map_or(0, |allowance| allowance.of(area(sizes[0]))),
            counts: Box::new([0; 256]),
            worst: (0, [0, 0]),
            allowed_size: options.allow_size.unwrap_or(0),
            region: None,
            regions: Vec::new(),
            shift: None,
            alignment: None,
            differing_once_aligned: 0,
            masked: 0,
            antialiased: 0,
            low_bits: 0,
            is_all_masked: false,
            color_spaces: None,
        }
    }

    pub(super) fn record(&mut self, [x, y]: [u32; 2], difference: u8) {
        self.counts[usize::from(difference)] += 1;
        if difference > self.worst.0 {
            self.worst = (difference, [x, y]);
        }
        if difference > self.threshold {
            let pixel = Region::new(x, y, 1, 1);
            self.region = Some(self.region.map_or(pixel, |region| region.union(pixel)));
        }
    }

    /// Records a whole block of opaque pixels at once, as noise makes them, if no channel differs by more than a few
    /// levels. Says whether it did.
    pub(super) fn record_slight(&mut self, a: &[[u8; 4]], b: &[[u8; 4]]) -> bool {
        let (mut differences, mut alpha) = ([0; BLOCK], u8::MAX);
        for ((difference, a), b) in differences.iter_mut().zip(a).zip(b) {
            let [a, b] = [a, b].map(|&pixel| u32::from_le_bytes(pixel));
            let channel = |shift: u32| (a >> shift & 0xff).abs_diff(b >> shift & 0xff);
            *difference = channel(0).max(channel(8)).max(channel(16)) as u8;
            alpha &= ((a & b) >> 24) as u8;
        }
        // One that is the worst so far needs its place recorded.
        let most = differences.iter().fold(0, |most, &difference| difference.max(most));
        let is_slight = alpha == u8::MAX && most <= self.threshold.min(self.worst.0).min(SLIGHT);
        for level in (1..=most).take_while(|_| is_slight) {
            self.counts[usize::from(level)] +=
                u32::from(differences.iter().map(|&it| u8::from(it == level)).sum::<u8>());
        }
        is_slight
    }

    pub(super) fn shared_size(&self) -> [u32; 2] {
        [0, 1].map(|axis| self.sizes[0][axis].min(self.sizes[1][axis]))
    }

    /// The number of shared pixels that are more than `threshold` apart.
    pub(super) fn over(&self, threshold: u8) -> u64 {
        self.counts[usize::from(threshold) + 1..].iter().map(|&count| u64::from(count)).sum()
    }

    /// Whether the sizes are as close as is asked.
    pub(super) fn sizes_agree(&self) -> bool {
        (0..2).all(|axis| self.sizes[0][axis].abs_diff(self.sizes[1][axis]) <= self.allowed_size)
    }

    /// Whether the sizes agree and no more pixels differ than are allowed.
    pub fn is_match(&self) -> bool {
        self.sizes_agree() && self.differing() <= self.allowed
    }

    /// How many pixels differ. Every pixel that only one image has is among them, unless the sizes may differ so.
    pub fn differing(&self) -> u64 {
        let unshared = area(self.sizes[0]) + area(self.sizes[1]) - 2 * area(self.shared_size());
        self.over(self.threshold) + if self.sizes_agree() { 0 } else { unshared }
    }

    /// The greatest difference, from 0 to 255, among the pixels that both images have and that were not passed over.
    pub fn max_difference(&self) -> u8 {
        self.worst.0
    }

    /// The column and row of the first pixel with the greatest difference, unless that is 0.
    pub fn worst_pixel(&self) -> Option<[u32; 2]> {
        (self.worst.0 > 0).then_some(self.worst.1)
    }

    /// The smallest rectangle around the differing pixels that both images have.
    pub fn region(&self) -> Option<Region> {
        self.region
    }

    /// The separate rectangles that have changed, from the top down, in the pixels of the second image.
    ///
    /// Rows that were inserted or removed count as one, and what they only pushed up or down does not count.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// How far to the right and down the content has moved, if the images do not match and that is most of the change.
    pub fn shift(&self) -> Option<[i32; 2]> {
        self.shift
    }

    /// The width and height of each image.
    pub fn sizes(&self) -> [[u32; 2]; 2] {
        self.sizes
    }

    /// The lowest threshold, from the one in use upwards, at which the images match. There is none if the sizes differ.
    pub fn passing_threshold(&self) -> Option<u8> {
        (self.threshold..=255).find(|&threshold| self.sizes_agree() && self.over(threshold) <= self.allowed)
    }

    /// Whether pixels that differ had no say because of their smoothing. Those under a mask are expected to differ.
    #[cfg(feature = "figure")]
    pub(crate) fn has_passed_over(&self) -> bool {
        self.antialiased > 0
    }

    #[cfg(feature = "figure")]
    pub(crate) fn json(&self) -> Value {
        let rectangle = |region: &Region| [region.x, region.y, region.width, region.height];
        let rows = |side: fn(&super::alignment::Gap) -> &std::ops::Range<u32>| -> Vec<[u32; 2]> {
            let ranges = self.alignment.iter().flat_map(|alignment| &alignment.gaps).map(side);
            ranges.filter(|rows| !rows.is_empty()).map(|rows| [rows.start, rows.end - rows.start]).collect()
        };
        json!({
            "match": self.is_match(),
            "differing": self.differing(),
            "max_difference": self.max_difference(),
            "sizes": self.sizes,
            "worst_pixel": self.worst_pixel(),
            "region": self.region.as_ref().map(rectangle),
            "passing_threshold": self.passing_threshold(),
            "regions": self.regions.iter().map(rectangle).collect::<Vec<_>>(),
            "shift": self.shift,
            "inserted_rows": rows(|gap| &gap.inserted),
            "removed_rows": rows(|gap| &gap.removed),
            "passed_over": self.masked + self.antialiased,
        })
    }
}

pub(super) fn area([width, height]: [u32; 2]) -> u64 {
    u64::from(width) * u64::from(height)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Image;

    #[test]
    fn noise_is_counted_as_it_is_pixel_by_pixel() {
        let mut random = fastrand::Rng::with_seed(1);
        for (noise, threshold) in [(1, 2), (2, 2), (5, 3), (16, 20), (30, 40)] {
            let a: Vec<[u8; 4]> =
                (0..150 * 9).map(|_| [random.u8(..200), random.u8(..200), random.u8(..200), 255]).collect();
            let mut shaken = |value: u8| value + random.u8(..=noise) * random.u8(..2);
            let b: Vec<[u8; 4]> =
                a.iter().map(|&[red, green, blue, _]| [shaken(red), shaken(green), shaken(blue), 255]).collect();
            let differences: Vec<u8> =
                a.iter().zip(&b).map(|(a, b)| (0..3).map(|at| b[at] - a[at]).max().unwrap()).collect();
            let [a, b] = [a, b].map(|pixels| Image::from_rgba(150, 9, pixels.concat()).unwrap());
            let comparison = CompareOptions::new().threshold(threshold).compare(&a, &b);
            for level in 0..=noise {
                assert_eq!(comparison.over(level), differences.iter().filter(|&&it| it > level).count() as u64);
            }
            let first = differences.iter().position(|&it| it == noise).unwrap() as u32;
            assert_eq!(comparison.worst, (noise, [first % 150, first / 150]));
        }
    }
}
