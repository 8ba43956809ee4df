//! The rule by which two images match.

use std::fmt;

use super::Metric;
use crate::options::{Kind, Setting, options};
use crate::{Error, Result};

options! {
    /// The rule by which two images match. The defaults are strict: they forgive rounding and nothing else.
    pub struct CompareOptions {
        /// Two pixels differ when they are more than this many levels apart, of 255. Default: 2.
        threshold: u8 = "LEVELS",
        /// How many pixels may differ: a number, or a share such as 0.1%. Default: 0.
        allow[into]: Allowance = "N|N%",
        /// How many pixels the widths and the heights may differ by. The common part is then compared. Default: 0.
        allow_size: u32 = "N",
        /// How far apart two pixels are: by their worst channel, or by brightness and hue as the eye weighs them.
        /// Default: channel.
        metric: Metric = "METRIC",
        /// Passes over pixels that look like the smoothing of an edge. This can hide a small movement.
        ignore_antialiasing: bool = "",
        /// Passes over a rectangle, counted in pixels from the top left. Repeat it for more.
        ignore[into]: Vec<Region> = "X,Y,W,H",
    }
}

impl CompareOptions {
    pub(super) fn chosen_threshold(&self) -> u8 {
        self.threshold.unwrap_or(2)
    }

    /// Whether two pixels are within the threshold.
    pub(super) fn are_alike(&self, a: [u8; 4], b: [u8; 4]) -> bool {
        a == b || self.metric.unwrap_or_default().difference(a, b) <= self.chosen_threshold()
    }

    pub(super) fn ignored(&self) -> &[Region] {
        self.ignore.as_deref().unwrap_or_default()
    }
}

/// How many pixels may differ between two images that match.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Allowance {
    /// This many.
    Pixels(u64),
    /// This many of every hundred, rounded down.
    Percent(f64),
}

impl Allowance {
    /// The number of pixels that may differ out of `total`.
    pub(super) fn of(self, total: u64) -> u64 {
        match self {
            Self::Pixels(count) => count,
            // The nudge keeps a product that is whole in decimal, such as 0.57% of 10,000, from rounding down.
            Self::Percent(percent) => (percent * total as f64 / 100.0 * (1.0 + 1e-14)) as u64,
        }
    }
}

impl From<u64> for Allowance {
    fn from(pixels: u64) -> Self {
        Self::Pixels(pixels)
    }
}

impl Setting for Allowance {
    const KIND: Kind = Kind::NumberOrText;

    fn parse(text: &str) -> Result<Self> {
        let allowance = match text.trim().strip_suffix('%') {
            Some(share) => f64::parse(share).ok().filter(|share| (0.0..=100.0).contains(share)).map(Self::Percent),
            None => text.trim().parse().ok().map(Self::Pixels),
        };
        allowance.ok_or_else(|| {
            Error::usage(format!("`{text}` is neither a number of pixels nor a share of them"))
                .with_help("give a whole number such as 20, or from 0% to 100%")
        })
    }
}

/// A rectangle of whole pixels, counted from the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// The first column.
    pub x: u32,
    /// The first row.
    pub y: u32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Region {
    /// The rectangle whose top left pixel is at `x`, `y`.
    pub fn new(x: u32, y: u32, width: u32, height: u32) -> Self {
        Self { x, y, width, height }
    }

    pub(super) fn right(self) -> u32 {
        self.x.saturating_add(self.width)
    }

    pub(super) fn bottom(self) -> u32 {
        self.y.saturating_add(self.height)
    }

    pub(super) fn holds(self, [x, y]: [u32; 2]) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }

    /// Whether fewer than `gap` columns lie between the two, and fewer than `gap` rows.
    pub(super) fn is_within(self, gap: u32, other: Self) -> bool {
        let columns = self.x.max(other.x).saturating_sub(self.right().min(other.right()));
        let rows = self.y.max(other.y).saturating_sub(self.bottom().min(other.bottom()));
        columns.max(rows) < gap
    }

    pub(super) fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        Self::new(x, y, self.right().max(other.right()) - x, self.bottom().max(other.bottom()) - y)
    }
}

/// As `--ignore` takes it: `X,Y,W,H`.
impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{},{}", self.x, self.y, self.width, self.height)
    }
}

impl Setting for Region {
    const KIND: Kind = Kind::Numbers(4);

    fn parse(text: &str) -> Result<Self> {
        match Vec::<u32>::parse(text)?[..] {
            [x, y, width, height] if width > 0 && height > 0 => Ok(Self::new(x, y, width, height)),
            _ => Err(Error::usage(format!("`{text}` is not a rectangle"))
                .with_help("give X,Y,W,H in pixels from the top left, with W and H at least 1")),
        }
    }
}
