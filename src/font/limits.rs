//! Limits that only fonts need.

/// The most glyphs in a shaped text.
pub(crate) const TEXT_GLYPHS: usize = 4_000_000;
