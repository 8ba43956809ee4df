//! Scenes as SVG, and SVG documents as curves or pixels.

#[cfg(feature = "svg")]
mod document;
#[cfg(feature = "figure")]
mod letters;
#[cfg(feature = "raster")]
mod save;
mod theme_rules;
pub(crate) mod write;

#[cfg(all(feature = "figure", feature = "golden"))]
pub(crate) use document::LOST_GEOMETRY;
#[cfg(feature = "svg")]
pub use document::*;
