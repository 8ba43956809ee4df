//! The colours of the themes, and their names.

use crate::error::suggestion;
use crate::{Error, Result};

/// Paper, ink, muted ink, guides and the grid; and then the series. The first six of those are Okabe and Ito's.
pub(super) const LIGHT: [u32; 12] = [
    0xffffff, 0x1f2328, 0x59636e, 0x98a1ab, 0xe6e9ed, 0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9,
    0x6a51a3,
];
pub(super) const DARK: [u32; 12] = [
    0x14181e, 0xe6edf3, 0xa3adb8, 0x6e7885, 0x2a3038, 0x5eb3ee, 0xf5924e, 0x3fcaa0, 0xe59cc4, 0xf0c850, 0xb0dcf7,
    0xb3a2e8,
];
pub(super) const NAMES: [&str; 12] = [
    "theme-paper",
    "theme-ink",
    "theme-muted",
    "theme-faint",
    "theme-grid",
    "theme-1",
    "theme-2",
    "theme-3",
    "theme-4",
    "theme-5",
    "theme-6",
    "theme-7",
];

/// One of a theme's colours, whichever the theme is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct ThemeColor(u8);

impl ThemeColor {
    pub fn named(name: &str) -> Result<Self> {
        let index = NAMES.iter().position(|&known| known == name);
        let unknown = || Error::usage(format!("the theme has no colour `{name}`")).with_help(suggestion(name, NAMES));
        index.map(|index| Self(index as u8)).ok_or_else(unknown)
    }

    pub fn code(self, is_dark: bool) -> u32 {
        (if is_dark { DARK } else { LIGHT })[usize::from(self.0)]
    }
}
