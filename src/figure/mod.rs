//! Figure files.

pub mod glyph;
