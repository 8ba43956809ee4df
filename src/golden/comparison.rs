//! What a comparison of two images found, in numbers and in words.

use std::fmt;

#[cfg(feature = "figure")]
use serde_json::{Value, json};

use super::{CompareOptions, Region};
use crate::limits::{counted, grouped};

/// How two images differ. It displays as how many pixels differ, by how much, where, and what would have passed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    sizes: [[u32; 2]; 2],
    threshold: u8,
    allowed: u64,
    /// How many of the shared pixels are each number of levels apart.
    counts: Box<[u32; 256]>,
    /// The greatest difference, and the first pixel to have it.
    worst: (u8, [u32; 2]),
    region: Option<Region>,
}

impl Comparison {
    pub(super) fn new(options: &CompareOptions, sizes: [[u32; 2]; 2]) -> Self {
        Self {
            sizes,
            threshold: options.chosen_threshold(),
            allowed: options.allow.map_or(0, |allowance| allowance.of(area(sizes[0]))),
            counts: Box::new([0; 256]),
            worst: (0, [0, 0]),
            region: None,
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

    pub(super) fn shared_size(&self) -> [u32; 2] {
        [0, 1].map(|axis| self.sizes[0][axis].min(self.sizes[1][axis]))
    }

    /// The number of shared pixels that are more than `threshold` apart.
    fn over(&self, threshold: u8) -> u64 {
        self.counts[usize::from(threshold) + 1..].iter().map(|&count| u64::from(count)).sum()
    }

    /// Whether the sizes agree and no more pixels differ than are allowed.
    pub fn is_match(&self) -> bool {
        self.sizes[0] == self.sizes[1] && self.differing() <= self.allowed
    }

    /// How many pixels differ. Every pixel that only one image has is among them.
    pub fn differing(&self) -> u64 {
        self.over(self.threshold) + area(self.sizes[0]) + area(self.sizes[1]) - 2 * area(self.shared_size())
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

    /// The width and height of each image.
    pub fn sizes(&self) -> [[u32; 2]; 2] {
        self.sizes
    }

    /// The lowest threshold, from the one in use upwards, at which the images match. There is none if the sizes differ.
    pub fn passing_threshold(&self) -> Option<u8> {
        (self.threshold..=255).find(|&threshold| self.sizes[0] == self.sizes[1] && self.over(threshold) <= self.allowed)
    }

    #[cfg(feature = "figure")]
    pub(crate) fn json(&self) -> Value {
        json!({
            "match": self.is_match(),
            "differing": self.differing(),
            "max_difference": self.max_difference(),
            "sizes": self.sizes,
            "worst_pixel": self.worst_pixel(),
            "region": self.region.map(|region| [region.x, region.y, region.width, region.height]),
            "passing_threshold": self.passing_threshold(),
        })
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([a, b], differing) = (self.sizes, self.differing());
        let (levels, [x, y]) = (counted(self.worst.0.into(), "level"), self.worst.1);
        let pixels = format!("{} {}", counted(differing, "pixel"), if differing == 1 { "differs" } else { "differ" });
        if a != b {
            write!(f, "the sizes differ: {} × {} and {} × {}", a[0], a[1], b[0], b[1])?;
            return write!(f, "\n{pixels}, {} of them in the part that both have", grouped(self.over(self.threshold)));
        }
        let Some(region) = self.region else {
            return match self.worst.0 {
                0 => f.write_str("no pixel differs"),
                _ => write!(f, "no pixel differs by more than {levels}"),
            };
        };
        match 100.0 * differing as f64 / area(a) as f64 {
            ..0.01 => write!(f, "{pixels} (under 0.01%)")?,
            percent => write!(f, "{pixels} ({percent:.2}%)")?,
        }
        match differing {
            1 => write!(f, ", by {levels}, at {x},{y}")?,
            _ => write!(f, ", by up to {levels} at {x},{y}, all within the rectangle {region}")?,
        }
        match self.passing_threshold() {
            _ if self.is_match() => write!(f, "; up to {} may", grouped(self.allowed)),
            // A threshold of 255 passes anything, so it is no advice.
            Some(threshold) if threshold < 255 => {
                write!(f, "\nit would pass with `--threshold {threshold}` or `--allow {differing}`")
            }
            _ => write!(f, "\nit would pass with `--allow {differing}`; no `--threshold` below 255 would do"),
        }
    }
}

fn area([width, height]: [u32; 2]) -> u64 {
    u64::from(width) * u64::from(height)
}
