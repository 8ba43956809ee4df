//! Splines, paths and font outlines as cubic Béziers: convert them, flatten them within a proved tolerance, draw them,
//! and test the pictures.
//!
//! Every input becomes a [`Curve`], and everything else works on that.
//!
//! ```
//! use fairline::spline::CatmullRom;
//!
//! let curve = CatmullRom::centripetal().through(&[[0.0, 0.0], [10.0, 30.0], [40.0, 20.0]])?;
//! assert!(curve.to_svg_path().starts_with("M0 0C"));
//! let polylines = curve.flatten(0.1)?;
//! let halfway = curve.measure().at_fraction(0.5);
//! # assert!(polylines.chord_count() > 2 && halfway.is_some());
//! # Ok::<(), fairline::Error>(())
//! ```
//!
//! # By task
//!
//! | To | Start at | Feature |
//! |---|---|---|
//! | make a curve from points | [`spline`] | |
//! | read or write SVG path data, or kurbo's paths | [`Curve::from_svg_path`], [`Curve::to_svg_path`], [`Curve::to_bez_path`] | |
//! | evaluate, split or bound one cubic | [`Cubic`] | |
//! | fit a function with cubics | [`formula`] | |
//! | get polylines | [`Curve::flatten`] | |
//! | get lengths, tangents, crossings and distances | [`measure`] | |
//! | draw as SVG | [`Scene`] | |
//! | draw as PNG | [`Scene::render`], [`Image`] | `raster` |
//! | read CSV or JSON as people save it | [`table`] | `table` |
//! | set text, or look inside a font | [`font`] | `font` |
//! | outline, offset, unite or simplify | [`shape`] | `shape` |
//! | get triangles | [`mesh`] | `mesh` |
//! | read or draw an SVG document | [`svg`] | `svg` |
//! | make a figure with axes, labels or motion | [`figure`] | `figure` |
//! | print it, at a true size | [`Scene::to_pdf`], [`Scene::to_tikz`], [`scene::Length`] | `pdf`, `figure` |
//! | do what a command does, to any input | [`source`] | `figure` |
//! | hand in files and fonts from memory | [`files`] | `font` |
//! | compare images | [`golden`] | `golden` |
//! | hold a picture against a golden in a test | [`assert_golden!`], [`assert_same_geometry!`] | `insta` |
//! | hold a folder against its goldens | [`check`] | `figure` and `golden` |
//! | put figures in a book | [`mdbook`] | `mdbook` |
//!
//! The default features give all of that, and the command (`cli`). With `default-features = false` the rows that name no
//! feature remain. `simd` and `parallel` only add speed, and `bitmap` gives [`Image`] alone.
//!
//! # Conventions
//!
//! - A *tolerance* is the greatest distance between the true curve and the result, both ways.
//! - An options struct has a setter for each flag of the same name. Values are checked where they are used.
//! - An [`Error`] has its place and its remedy. [`Warnings`] are returned as data, and nothing is ever printed.
//! - Sizes past the [`limits`] are refused before the work starts.
//! - Results are the same bytes on any machine and any number of threads. `docs/compatibility.md` says where
//!   that holds.

#[cfg(feature = "figure")]
mod any_curve;
#[cfg(feature = "bindings")]
#[doc(hidden)]
pub mod bindings;
#[cfg(feature = "bitmap")]
mod bitmap;
#[cfg(all(feature = "figure", feature = "golden"))]
pub mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod curve;
#[cfg(feature = "bindings")]
mod editor;
mod error;
#[cfg(feature = "figure")]
pub mod figure;
#[cfg(any(feature = "bitmap", feature = "font"))]
pub mod files;
#[cfg(feature = "bindings")]
mod flags;
pub mod flatten;
mod float;
#[cfg(feature = "font")]
pub mod font;
pub mod formula;
#[cfg(feature = "golden")]
pub mod golden;
#[cfg(all(target_family = "wasm", feature = "bindings"))]
mod host;
pub mod limits;
#[cfg(feature = "mdbook")]
pub mod mdbook;
pub mod measure;
#[cfg(feature = "mesh")]
pub mod mesh;
mod options;
mod parallel;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "raster")]
pub mod raster;
pub mod scene;
#[cfg(feature = "cli")]
mod server;
#[cfg(feature = "shape")]
pub mod shape;
mod sort;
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

/// The Rust in the manual runs as doctests.
#[cfg(all(doctest, feature = "cli", feature = "insta"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/bases.md")]
#[doc = include_str!("../docs/drawing.md")]
#[doc = include_str!("../docs/figures.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/measuring.md")]
#[doc = include_str!("../docs/print.md")]
#[doc = include_str!("../docs/shapes.md")]
#[doc = include_str!("../docs/svg.md")]
#[doc = include_str!("../docs/tables.md")]
#[doc = include_str!("../docs/testing.md")]
#[doc = include_str!("../docs/text.md")]
struct Manual;
