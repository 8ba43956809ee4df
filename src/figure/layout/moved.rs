//! Layouts whose plots an editor holds still, zooms or pans.

use super::Layout;
use crate::curve::Vector;

/// How far a plot can be zoomed either way from the scale at which it is fitted.
const MOST_ZOOM: f64 = 1e6;

impl Layout {
    pub fn is_moved(&self) -> bool {
        self.is_moved
    }

    /// This layout with the plots of an `earlier` one, unless the picture has another size or other panels now.
    pub fn with_plots_of(&self, earlier: &Self) -> Self {
        let is_alike = self.size == earlier.size && self.plot_areas.len() == earlier.plot_areas.len();
        let plot_areas = if is_alike { &earlier.plot_areas } else { &self.plot_areas };
        Self { is_moved: *plot_areas != self.plot_areas, plot_areas: plot_areas.clone(), ..self.clone() }
    }

    /// This layout with the plot nearest to `pixel` magnified about it by `factor`, and then moved `by` some pixels.
    /// `fitted` is the layout that the zoom is measured from.
    pub fn zoomed(&self, pixel: Vector, factor: f64, by: Vector, fitted: &Self) -> Self {
        let mut layout = Self { is_moved: true, ..self.clone() };
        let distance = |cell: kurbo::Rect| {
            Vector([pixel.x().clamp(cell.x0, cell.x1), pixel.y().clamp(cell.y0, cell.y1)]).distance(pixel)
        };
        let pairs = layout.plot_areas.iter_mut().zip(&fitted.plot_areas);
        if let Some((own, fitted)) = pairs.min_by(|a, b| distance(a.0.cell).total_cmp(&distance(b.0.cell))) {
            let zoom = own.mapping.scale.x() / fitted.mapping.scale.x();
            let factor = (zoom * factor).clamp(1.0 / MOST_ZOOM, MOST_ZOOM) / zoom;
            own.mapping = own.mapping.zoomed(pixel, factor, by);
        }
        layout
    }
}
