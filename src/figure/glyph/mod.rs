//! Pictures of glyphs.
