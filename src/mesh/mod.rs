//! Triangles for fills and strokes.
