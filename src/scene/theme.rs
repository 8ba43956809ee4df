//! The colours of pictures that the author has not styled.

use super::{Color, Style, theme_color};
use crate::options::choices;

choices! {
    /// A set of colours that readers with any common colour blindness can tell apart.
    pub enum Theme {
        /// Dark ink on white.
        Light = "light",
        /// Light ink on near black.
        Dark = "dark",
        /// An SVG that follows the reader's setting. Pixels cannot, so they are light.
        Auto = "auto",
        /// An SVG that stands inline, takes its colours from the text round it, and shrinks with its column. Other formats
        /// are light.
        Page = "page",
    }
}

/// The colours of a [`Theme`], by role.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Palette {
    pub paper: Color,
    /// Text, and the points that define a curve.
    pub ink: Color,
    /// Lesser text, and axes.
    pub muted: Color,
    /// Construction lines.
    pub guide: Color,
    pub grid: Color,
    series: [Color; Self::SERIES],
}

impl Palette {
    /// How many colours there are for curves.
    pub const SERIES: usize = 7;

    pub const LIGHT: Self = Self::new(theme_color::LIGHT);
    pub const DARK: Self = Self::new(theme_color::DARK);

    const fn new([paper, ink, muted, guide, grid, codes @ ..]: [u32; 5 + Self::SERIES]) -> Self {
        let (mut series, mut index) = ([Color::NONE; Self::SERIES], 0);
        while index < codes.len() {
            series[index] = Color::hex(codes[index]);
            index += 1;
        }
        Self {
            paper: Color::hex(paper),
            ink: Color::hex(ink),
            muted: Color::hex(muted),
            guide: Color::hex(guide),
            grid: Color::hex(grid),
            series,
        }
    }

    /// The colour of the curve at `index`: blue, vermilion, green, pink, orange, sky blue, violet, and round again.
    pub fn series(&self, index: usize) -> Color {
        self.series[index % self.series.len()]
    }

    /// The name of each of the [`Self::colors`], without `theme-`.
    pub fn names() -> impl Iterator<Item = &'static str> {
        theme_color::NAMES.into_iter().map(|name| name.trim_start_matches("theme-"))
    }

    /// Every colour, in the same order for each palette.
    pub fn colors(&self) -> impl Iterator<Item = Color> {
        [self.paper, self.ink, self.muted, self.guide, self.grid].into_iter().chain(self.series)
    }
}

impl Theme {
    /// `color`, or what it is in this theme if it is one of the theme's.
    pub(crate) fn color(self, color: Color) -> Color {
        color.settled(self == Self::Dark)
    }

    /// `style` with both its colours as [`Self::color`] gives them.
    pub(crate) fn style(self, style: Style) -> Style {
        let [stroke, fill] = [style.stroke, style.fill].map(|color| color.map(|color| self.color(color)));
        Style { stroke, fill, ..style }
    }

    pub(crate) fn palette(self) -> &'static Palette {
        if self == Self::Dark { &Palette::DARK } else { &Palette::LIGHT }
    }
}
