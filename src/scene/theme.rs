//! The colours of pictures that the author has not styled.

use super::Color;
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

    /// The first six series are Okabe and Ito's colours.
    pub const LIGHT: Self = Self::new(
        [0xffffff, 0x1f2328, 0x59636e, 0x98a1ab, 0xe6e9ed],
        [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6a51a3],
    );
    pub const DARK: Self = Self::new(
        [0x14181e, 0xe6edf3, 0xa3adb8, 0x6e7885, 0x2a3038],
        [0x5eb3ee, 0xf5924e, 0x3fcaa0, 0xe59cc4, 0xf0c850, 0xb0dcf7, 0xb3a2e8],
    );

    const fn new([paper, ink, muted, guide, grid]: [u32; 5], codes: [u32; Self::SERIES]) -> Self {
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

    /// Every colour, in the same order for each palette.
    pub fn colors(&self) -> impl Iterator<Item = Color> {
        [self.paper, self.ink, self.muted, self.guide, self.grid].into_iter().chain(self.series)
    }
}

impl Theme {
    pub(crate) fn palette(self) -> &'static Palette {
        if self == Self::Dark { &Palette::DARK } else { &Palette::LIGHT }
    }
}
