//! Colours, as CSS writes them.

use std::fmt;

use super::theme_color::ThemeColor;
use crate::options::{Kind, Setting};
use crate::{Error, Result};

/// An sRGB colour with an opacity. It parses from any CSS colour, and from `none`.
///
/// It may also be one of the theme's: `theme-1` to `theme-7`, `theme-ink`, `theme-muted`, `theme-faint`,
/// `theme-grid` or `theme-paper`, perhaps with an opacity, as in `theme-1 / 20%`. A picture draws that in its own
/// theme. Anywhere else it is the light theme's.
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
pub struct Color(Parts);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Parts {
    rgba: [u8; 4],
    role: Option<ThemeColor>,
}

impl Color {
    /// No paint at all.
    pub const NONE: Self = Self::of([0; 4], None);
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);

    const fn of(rgba: [u8; 4], role: Option<ThemeColor>) -> Self {
        Self(Parts { rgba, role })
    }

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self::of([red, green, blue, 255], None)
    }

    /// The opaque colour `0xRRGGBB`.
    pub(crate) const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self::rgb(red, green, blue)
    }

    /// The same colour with an opacity from 0 (clear) to 255.
    #[must_use]
    pub const fn with_alpha(self, alpha: u8) -> Self {
        let [red, green, blue, _] = self.0.rgba;
        Self::of([red, green, blue, alpha], self.0.role)
    }

    /// Red, green, blue and alpha, not premultiplied.
    pub const fn to_rgba(self) -> [u8; 4] {
        self.0.rgba
    }

    /// The colour itself, or what it is in the dark or the light theme if it is one of the theme's.
    pub(super) fn settled(self, is_dark: bool) -> Self {
        self.0.role.map_or(self, |role| Self::hex(role.code(is_dark)).with_alpha(self.alpha()))
    }

    pub(super) fn is_of_theme(self) -> bool {
        self.0.role.is_some()
    }

    /// Reads `theme-1` or `theme-1 / 20%`.
    fn of_theme(text: &str) -> Result<Self> {
        let (name, opacity) = text.split_once('/').unwrap_or((text, "1"));
        let role = ThemeColor::named(name.trim())?;
        let (number, whole) = opacity.trim().strip_suffix('%').map_or((opacity, 1.0), |number| (number, 100.0));
        match number.trim().parse::<f64>().map(|number| number / whole) {
            Ok(share @ 0.0..=1.0) => {
                Ok(Self::of(Self::hex(role.code(false)).0.rgba, Some(role)).with_alpha((255.0 * share).round() as u8))
            }
            _ => Err(Error::usage(format!("`{}` is not an opacity", opacity.trim()))
                .with_help("write one from 0% to 100%, as in `theme-1 / 20%`")),
        }
    }

    pub(crate) const fn alpha(self) -> u8 {
        self.0.rgba[3]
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
        } else if text.trim().starts_with("theme-") {
            return Self::of_theme(text);
        }
        // `color` knows the newer notations, and `svgtypes` the names that are spelt with "grey".
        let newer =
            color::parse_color(text.trim()).map(|color| color.to_alpha_color::<color::Srgb>().to_rgba8().to_u8_array());
        let older = |_| text.parse::<svgtypes::Color>().map(|color| [color.red, color.green, color.blue, color.alpha]);
        newer.or_else(older).map(|rgba| Self::of(rgba, None)).map_err(|_| {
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
        match self.0.rgba {
            [.., 0] => f.write_str("none"),
            [red, green, blue, 255] => write!(f, "#{red:02x}{green:02x}{blue:02x}"),
            rgba => write!(f, "#{:08x}", u32::from_be_bytes(rgba)),
        }
    }
}
