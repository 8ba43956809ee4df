//! Limits that only fonts need.

/// The most glyphs in a shaped text.
pub(crate) const TEXT_GLYPHS: usize = 4_000_000;
/// The most faces in a font collection.
pub(crate) const FACES: usize = 1_000;
