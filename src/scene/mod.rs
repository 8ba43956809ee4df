//! What to paint: shapes, styles and groups, in order. Plain data.

mod color;

pub use color::Color;
