//! Pictures of glyphs: the anatomy of one, and what changed between two fonts.

mod anatomy;
mod marks;
mod overlay;

pub use anatomy::anatomy;
pub(crate) use anatomy::anatomy_items;
pub use overlay::{overlay, overlays};
