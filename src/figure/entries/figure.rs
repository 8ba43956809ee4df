//! A figure: panels, and the options that hold for all of them.

use super::draw::Draw;
use super::panel::Panel;
use crate::figure::options::{FigureOptions, LayoutOptions, Overlay};
use crate::options::within;
use crate::{Result, limits};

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
    pub(crate) fn grid_size(&self) -> Result<(usize, usize)> {
        let count = self.panels.len().max(1);
        let columns = self.layout.panels_per_row.unwrap_or(if count == 4 { 2 } else { 3 });
        within("panels-per-row", columns as f64, 1.0..=limits::PANELS as f64)?;
        Ok((columns.min(count), count.div_ceil(columns)))
    }
}
