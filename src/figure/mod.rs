//! Figures for documentation: curves with their constructions, labels and axes, still or moving.
//!
//! A [`Figure`] is built from [`Draw`] entries, or read from a TOML file by [`FigureFile`].
//!
//! ```
//! use fairline::figure::{Draw, DrawOptions, Figure, Overlay};
//! use fairline::spline::SplineOptions;
//!
//! let points = [[0.0, 0.0], [10.0, 30.0], [40.0, 20.0]];
//! let shown = DrawOptions::new().show([Overlay::Points, Overlay::Handles]).point_labels(["P_{i}"]);
//! let figure = Figure::new().draw(Draw::spline(&points, SplineOptions::new()).options(shown));
//! let svg = figure.scene(&mut fairline::Warnings::new())?.to_svg()?;
//! assert!(svg.contains(r#"aria-label="P2""#));
//! # Ok::<(), fairline::Error>(())
//! ```

// The modules, in the order of the work:
//
//   file         reads TOML into entries
//   entries      a figure, its panels, and the entries of each
//   content      gives the curves of an entry: a spline, a formula, text and so on
//   overlays     adds points, handles and constructions to those curves, in the `panel_scene`
//   layout       sizes the plots so that all of that fits, and puts the picture together
//   axes, legend, titles
//                draw what stands round a plot
//   labels       sets words, and finds each label a clear place
//   animation    makes each frame in one layout, and writes them
//
// `glyph` draws the pictures of the `font` command, which have a layout of their own.
mod animation;
mod arrowheads;
mod axes;
pub(crate) mod content;
pub(crate) mod entries;
pub(crate) mod file;
pub mod glyph;
pub(crate) mod labels;
pub(crate) mod layout;
mod legend;
mod on_page;
mod options;
mod overlays;
mod panel_scene;
mod picture_size;
mod primitives;
mod tikz;
mod titles;

pub use animation::Animation;
pub use entries::{Draw, Figure, Panel};
pub use file::FigureFile;
pub use options::{
    Anchor, Arrowheads, AxesAt, DrawOptions, FigureOptions, LayoutOptions, Legend, MarkerShape, Overlay, PanelOptions,
    PointShape,
};
#[cfg(feature = "golden")]
pub(crate) use panel_scene::Landmark;
pub(crate) use picture_size::picture_size;

pub use crate::any_curve::Projection;
