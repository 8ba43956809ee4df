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

mod animation;
mod draw;
pub(crate) mod file;
mod furniture;
pub mod glyph;
pub(crate) mod layout;
mod lettering;
mod misfits;
mod options;
mod overlay;
mod panel;
mod placing;
pub(crate) mod seat;
mod sketch;
pub(crate) mod subject;
mod ticks;

pub use animation::Animation;
pub use draw::Draw;
pub use file::FigureFile;
pub use options::{DrawOptions, FigureOptions, LayoutOptions, Legend, MarkerShape, Overlay, PanelOptions};
pub use panel::Panel;

pub use crate::geometry::Projection;
use crate::options::within;
use crate::{Result, Scene, Warnings, limits};
use layout::Layout;

/// A picture of one or more [`Panel`]s, which lays itself out so that nothing overlaps or is clipped.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Figure {
    pub(crate) options: FigureOptions,
    pub(crate) layout: LayoutOptions,
    pub(crate) panels: Vec<Panel>,
}

impl Figure {
    /// An empty figure.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the size, the theme and the title.
    pub fn options(self, options: FigureOptions) -> Self {
        Self { options, ..self }
    }

    /// Sets how the panels stand together.
    pub fn layout(self, layout: LayoutOptions) -> Self {
        Self { layout, ..self }
    }

    /// Adds a panel beside or below the earlier ones.
    pub fn panel(mut self, panel: Panel) -> Self {
        self.panels.push(panel);
        self
    }

    /// Adds an entry to the last panel, which is made if there is none.
    pub fn draw(mut self, draw: Draw) -> Self {
        let panel = self.panels.pop().unwrap_or_default();
        self.panel(panel.draw(draw))
    }

    /// Lays the figure out. The scene then gives pixels or SVG.
    ///
    /// # Errors
    /// An option is out of range or does not apply, a spline cannot be built, or the picture is too small for its
    /// furniture or past one of the [`limits`].
    pub fn scene(&self, warnings: &mut Warnings) -> Result<Scene> {
        Ok(Layout::settle(&[(self, 0.0)], warnings)?.1)
    }

    pub(crate) fn draws(&self) -> impl Iterator<Item = &Draw> {
        self.panels.iter().flat_map(|panel| &panel.draws)
    }

    /// The finest tolerance that an entry asks its ink to keep.
    pub(crate) fn tolerance(&self) -> Option<f64> {
        self.draws()
            .filter(|draw| !draw.options.shows(Overlay::Subdivision))
            .filter_map(|draw| draw.options.tolerance)
            .reduce(f64::min)
    }

    /// The number of columns and rows of panels.
    fn grid_size(&self) -> Result<(usize, usize)> {
        let count = self.panels.len().max(1);
        let columns = self.layout.panels_per_row.unwrap_or(if count == 4 { 2 } else { 3 });
        within("panels-per-row", columns as f64, 1.0..=limits::PANELS as f64)?;
        Ok((columns.min(count), count.div_ceil(columns)))
    }
}
