//! Lengths on a screen or on paper.

use std::fmt;

use kurbo::Size;

use crate::curve::Digits;
use crate::options::{Kind, Setting, choices};
use crate::{Error, Result};

choices! {
    /// A unit of length, as CSS defines it.
    pub enum Unit {
        /// A pixel: 1/96 of an inch.
        Px = "px",
        /// A millimetre.
        Mm = "mm",
        /// A centimetre.
        Cm = "cm",
        /// An inch: 25.4 mm.
        In = "in",
        /// A point: 1/72 of an inch.
        Pt = "pt",
    }
}

impl Unit {
    /// How many pixels it is.
    pub(crate) fn pixels(self) -> f64 {
        match self {
            Self::Px => 1.0,
            Self::Mm => PER_INCH / 25.4,
            Self::Cm => PER_INCH / 2.54,
            Self::In => PER_INCH,
            Self::Pt => PER_INCH / 72.0,
        }
    }
}

/// The pixels in an inch, unless a density is given.
pub(crate) const PER_INCH: f64 = 96.0;

/// A length with its unit. It parses from `84mm` or `9pt`, and a bare number is in pixels.
///
/// ```
/// use fairline::scene::{Length, Unit};
///
/// assert_eq!("9pt".parse::<Length>()?, Length::new(9.0, Unit::Pt));
/// assert_eq!(Length::new(0.5, Unit::In).to(Unit::Px), 48.0);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length {
    value: f64,
    pub(crate) unit: Unit,
}

impl Length {
    /// So many of a unit.
    pub const fn new(value: f64, unit: Unit) -> Self {
        Self { value, unit }
    }

    /// How many of `unit` it is.
    pub fn to(self, unit: Unit) -> f64 {
        if unit == self.unit { self.value } else { self.value * self.unit.pixels() / unit.pixels() }
    }

    /// The length that `text` is, if it ends in a unit.
    pub(crate) fn with_unit(text: &str) -> Option<Self> {
        let of = |&unit: &Unit| Some(Self::new(f64::parse(text.trim().strip_suffix(unit.name())?).ok()?, unit));
        Unit::ALL.iter().find_map(of)
    }

    /// `text` with each length that has a unit as a bare number of `unit`. Commas may part several.
    pub(crate) fn all_as(text: &str, unit: Unit) -> String {
        let bare = |part: &str| Self::with_unit(part).map_or(part.to_owned(), |length| length.to(unit).to_string());
        text.split(',').map(bare).collect::<Vec<_>>().join(",")
    }
}

impl From<f64> for Length {
    fn from(pixels: f64) -> Self {
        Self::new(pixels, Unit::Px)
    }
}

impl From<u32> for Length {
    fn from(pixels: u32) -> Self {
        f64::from(pixels).into()
    }
}

impl Setting for Length {
    const KIND: Kind = Kind::Number;

    fn parse(text: &str) -> Result<Self> {
        Self::with_unit(text).or_else(|| f64::parse(text).ok().map(Self::from)).ok_or_else(|| {
            Error::usage(format!("`{text}` is not a length"))
                .with_help("write a number of pixels, or a number with `mm`, `cm`, `in` or `pt` after it")
        })
    }
}

impl std::str::FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

/// As SVG writes it: to a millionth of its unit, which is left out if it is the pixel.
impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}{}",
            Digits::Decimals(6).text(self.value),
            if self.unit == Unit::Px { "" } else { self.unit.name() }
        )
    }
}

/// How large a picture is on paper.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TrueSize {
    /// In the picture's own pixels, of which there need not be a whole number.
    pub pixels: Size,
    pub per_inch: f64,
    /// The unit that it was asked for in.
    pub unit: Unit,
}

impl TrueSize {
    /// The width and the height.
    pub fn sides(&self) -> [Length; 2] {
        let side = |pixels: f64| Length::new(pixels * PER_INCH / self.per_inch / self.unit.pixels(), self.unit);
        [self.pixels.width, self.pixels.height].map(side)
    }

    /// The attributes of an `<svg>` tag that say so.
    pub fn to_svg(self) -> String {
        let ([width, height], digits) = (self.sides(), Digits::Decimals(6));
        let (right, bottom) = (digits.text(self.pixels.width), digits.text(self.pixels.height));
        format!(r#"width="{width}" height="{height}" viewBox="0 0 {right} {bottom}""#)
    }
}
