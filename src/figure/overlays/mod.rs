//! Overlays: what can be shown of a curve besides its line. Each is computed from the curve itself, in pixels.

mod along;
mod construction;
mod points;

use crate::figure::content::MappedCurve;
use crate::figure::options::{DrawOptions, Overlay};
use crate::figure::panel_scene::PanelScene;
use crate::scene::{Item, ScaledMapping};
use crate::table::Quantity;
use crate::{Color, Curve, Result, Style, Warning, Warnings};

/// A curve that overlays are drawn for.
pub(super) struct OverlayTarget<'a> {
    pub mapped: &'a MappedCurve,
    pub options: &'a DrawOptions,
    pub mapping: &'a ScaledMapping,
    /// The curve's colour, even if its line is not drawn.
    pub color: Color,
    pub is_stroked: bool,
    /// What x and y stand for.
    pub quantities: [Quantity; 2],
    /// How far the animation has got, from 0 to 1.
    pub phase: f64,
    /// Whether other curves beside it have the theme's colours.
    pub has_neighbours: bool,
}

impl OverlayTarget<'_> {
    /// Adds all that the options ask for. The order is fixed, so that small marks end up on top.
    pub fn draw(&self, scene: &mut PanelScene, warnings: &mut Warnings) -> Result<()> {
        self.warn(warnings);
        type Painter = fn(&OverlayTarget, &mut PanelScene) -> Result<()>;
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
            (Overlay::Phantoms, points::phantoms),
            (Overlay::Points, points::points),
            (Overlay::Split, construction::split),
            (Overlay::Casteljau, construction::casteljau),
            (Overlay::Weights, construction::weights),
            (Overlay::Joints, points::joints),
        ];
        painters
            .into_iter()
            .filter(|(overlay, _)| self.options.shows(*overlay))
            .try_for_each(|(_, paint)| paint(self, scene))?;
        points::labels(self, scene)?;
        along::marker(self, scene);
        Ok(())
    }

    /// Says where what is shown is not what the author may expect.
    fn warn(&self, warnings: &mut Warnings) {
        use Overlay::{Casteljau, Handles, Hull, Joints, Phantoms, Split, Weights};
        let (mapped, options) = (self.mapped, self.options);
        let of_cubics =
            if mapped.degree.is_some() { &[Joints][..] } else { &[Joints, Handles, Hull, Casteljau, Split, Weights] };
        if let Some(overlay) = of_cubics.iter().find(|&&overlay| !mapped.exact && options.shows(overlay)) {
            warnings.push(Warning::note(format!("`{overlay}` shows the cubics that stand in for this curve")));
        }
        if options.shows(Phantoms) && mapped.phantoms.iter().any(|[end, phantom]| end.distance(*phantom) < 2.0) {
            let help = "a larger `--epsilon`, or `--ends reflect`, moves them out";
            warnings.push(Warning::note("the phantom points lie under the ends").with_help(help));
        }
        if let Some(names) = options.point_labels.as_ref().filter(|names| names.len() > 1)
            && let points = self.defining_points().iter().map(Vec::len).sum::<usize>()
            && names.len() > points
            && mapped.name.is_none()
        {
            warnings.push(Warning::new(format!("there are {} `point-labels` for {points} points", names.len())));
        }
    }

    /// A colour that stands out against the curve's, unless that could be taken for another curve's.
    fn accent(&self, scene: &PanelScene) -> Color {
        let contrast = scene.palette.series(usize::from(self.color != scene.palette.series(1)));
        if self.is_stroked && !self.has_neighbours { contrast } else { self.color }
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
