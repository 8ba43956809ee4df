//! Splines, paths and font outlines as cubic Béziers.

// The full build reports dead code. Smaller ones leave some shared helpers unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, unused_macros))]

#[cfg(feature = "bitmap")]
mod bitmap;
#[cfg(all(feature = "figure", feature = "golden"))]
pub mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod curve;
#[cfg(feature = "cli")]
mod editor;
mod error;
#[cfg(feature = "figure")]
pub mod figure;
#[cfg(any(feature = "bitmap", feature = "font"))]
mod file;
pub mod flatten;
#[cfg(feature = "font")]
pub mod font;
pub mod formula;
#[cfg(feature = "figure")]
mod geometry;
#[cfg(feature = "golden")]
pub mod golden;
pub mod limits;
#[cfg(feature = "cli")]
pub mod mdbook;
pub mod measure;
#[cfg(feature = "mesh")]
pub mod mesh;
mod options;
mod parallel;
#[cfg(feature = "raster")]
pub mod raster;
pub mod scene;
#[cfg(feature = "shape")]
pub mod shape;
#[cfg(feature = "figure")]
pub mod source;
pub mod spline;
pub mod svg;
#[cfg(feature = "table")]
pub mod table;

pub use kurbo;

#[cfg(feature = "bitmap")]
pub use bitmap::Image;
pub use curve::{Cubic, Curve, FillRule, Vector};
pub use error::{Error, ErrorKind, Place, Result, Warning, Warnings};
pub use scene::{Color, Scene, Style};
