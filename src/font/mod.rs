//! Font files, shaping and glyph outlines.
