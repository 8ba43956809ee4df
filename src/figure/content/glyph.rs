//! A glyph's anatomy, which fills its panel. The panel is then in font units.

use super::{Content, CurveRequest, DefaultPaint, Defaults, Look, MappedCurve};
use crate::any_curve::AnyCurve;
use crate::figure::glyph::anatomy_items;
use crate::figure::panel_scene::PanelScene;
use crate::font::Glyph;
use crate::{Result, Warnings};

#[derive(Debug)]
pub(crate) struct Anatomy(pub Glyph);

impl Content for Anatomy {
    fn noun(&self) -> &'static str {
        "a glyph"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: Some(true), paint: DefaultPaint::Own, is_finished: true, ..Defaults::default() }
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(self.0.curve().clone()), true))
    }

    fn mapped_curves(&self, request: &CurveRequest, _: &mut Warnings) -> Result<Vec<MappedCurve>> {
        Ok(vec![MappedCurve::of(request.mapped(self.0.curve())?)])
    }

    fn annotate(&self, request: &CurveRequest, _: &Look, scene: &mut PanelScene) -> Result<()> {
        scene.fixed.extend(anatomy_items(&self.0, scene.theme, scene.area, request.mapping.linear)?);
        Ok(())
    }

    fn glyph(&self) -> Option<&Glyph> {
        Some(&self.0)
    }
}
