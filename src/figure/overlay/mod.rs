//! Overlays: what can be shown of a curve besides its line. Each is computed from the curve itself, in pixels.

mod along;
mod construction;
mod points;

use super::options::{DrawOptions, Overlay};
use super::sketch::Sketch;
use super::subject::Trace;
use crate::scene::{Item, Mapping};
use crate::{Color, Curve, Result, Style};

/// A curve that overlays are drawn for.
pub(super) struct Host<'a> {
    pub trace: &'a Trace,
    pub options: &'a DrawOptions,
    pub mapping: &'a Mapping,
    /// The curve's colour, even if its line is not drawn.
    pub color: Color,
    pub is_stroked: bool,
    /// Whether x and y hold dates.
    pub dates: [bool; 2],
    /// How far the animation has got, from 0 to 1.
    pub phase: f64,
}

impl Host<'_> {
    /// Adds all that the options ask for. The order is fixed, so that small marks end up on top.
    pub fn draw(&self, sketch: &mut Sketch) -> Result<()> {
        type Painter = fn(&Host, &mut Sketch) -> Result<()>;
        let painters: [(Overlay, Painter); 16] = [
            (Overlay::Bounds, points::bounds),
            (Overlay::Hull, points::hull),
            (Overlay::Comb, along::comb),
            (Overlay::Polygon, points::polygon),
            (Overlay::Handles, points::handles),
            (Overlay::Subdivision, construction::subdivision),
            (Overlay::Samples, along::samples),
            (Overlay::Ticks, along::ticks),
            (Overlay::Normals, along::normals),
            (Overlay::Tangents, along::tangents),
            (Overlay::Points, points::points),
            (Overlay::Phantoms, points::phantoms),
            (Overlay::Split, construction::split),
            (Overlay::Casteljau, construction::casteljau),
            (Overlay::Weights, construction::weights),
            (Overlay::Joints, points::joints),
        ];
        painters
            .into_iter()
            .filter(|(overlay, _)| self.options.shows(*overlay))
            .try_for_each(|(_, paint)| paint(self, sketch))?;
        points::labels(self, sketch)?;
        along::marker(self, sketch);
        Ok(())
    }

    /// A colour that stands out against the curve's.
    fn accent(&self, sketch: &Sketch) -> Color {
        let contrast = sketch.palette.series(usize::from(self.color != sketch.palette.series(1)));
        if self.is_stroked { contrast } else { self.color }
    }
}

/// A thin construction line.
fn guide(curve: Curve, color: Color) -> Item {
    Item::new(curve, Style::line(color, 1.0))
}

/// A thin broken line.
fn broken(curve: Curve, color: Color) -> Item {
    Item::new(curve, Style::line(color, 1.0).dash([4.0, 4.0]))
}
