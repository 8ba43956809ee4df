//! Colours, as CSS writes them.

use std::fmt;

use crate::options::{Kind, Setting};
use crate::{Error, Result};

/// An sRGB colour with an opacity. It parses from any CSS colour, and from `none`.
///
/// ```
/// use fairline::Color;
///
/// assert_eq!("teal".parse::<Color>()?, Color::rgb(0, 128, 128));
/// assert_eq!("rgb(1 2 3 / 20%)".parse::<Color>()?.to_rgba(), [1, 2, 3, 51]);
/// assert_eq!(Color::rgb(0, 128, 128).with_alpha(51).to_string(), "#00808033");
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Color([u8; 4]);

impl Color {
    /// No paint at all.
    pub const NONE: Self = Self([0; 4]);
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue, 255])
    }

    /// The opaque colour `0xRRGGBB`.
    pub(crate) const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self::rgb(red, green, blue)
    }

    /// The same colour with an opacity from 0 (clear) to 255.
    #[must_use]
    pub const fn with_alpha(self, alpha: u8) -> Self {
        Self([self.0[0], self.0[1], self.0[2], alpha])
    }

    /// Red, green, blue and alpha, not premultiplied.
    pub const fn to_rgba(self) -> [u8; 4] {
        self.0
    }

    pub(crate) const fn alpha(self) -> u8 {
        self.0[3]
    }

    pub(crate) const fn is_visible(self) -> bool {
        self.alpha() > 0
    }
}

impl Setting for Color {
    const KIND: Kind = Kind::Text;

    fn parse(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("none") {
            return Ok(Self::NONE);
        }
        // `color` knows the newer notations, and `svgtypes` the names that are spelt with "grey".
        let newer =
            color::parse_color(text.trim()).map(|color| color.to_alpha_color::<color::Srgb>().to_rgba8().to_u8_array());
        let older = |_| text.parse::<svgtypes::Color>().map(|color| [color.red, color.green, color.blue, color.alpha]);
        newer.or_else(older).map(Self).map_err(|_| {
            Error::usage(format!("`{text}` is not a colour"))
                .with_help("write a CSS colour, such as `teal`, `#0072b2` or `rgb(0, 114, 178)`, or `none`")
        })
    }
}

impl std::str::FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            [.., 0] => f.write_str("none"),
            [red, green, blue, 255] => write!(f, "#{red:02x}{green:02x}{blue:02x}"),
            rgba => write!(f, "#{:08x}", u32::from_be_bytes(rgba)),
        }
    }
}
