//! Scenes as SVG, and SVG documents as curves or pixels.

#[cfg(feature = "svg")]
mod document;
pub(crate) mod write;

#[cfg(feature = "svg")]
pub use document::*;
