//! Scenes as SVG, and SVG documents as curves or pixels.

#[cfg(feature = "svg")]
mod document;
pub(crate) mod write;

#[cfg(all(feature = "figure", feature = "golden"))]
pub(crate) use document::LOST_GEOMETRY;
#[cfg(feature = "svg")]
pub use document::*;
