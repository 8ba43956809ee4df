//! A glyph's anatomy, which lays itself out in the room that its panel has.

use super::{Habits, Ink, Stage, Subject, Trace};
use crate::figure::glyph::anatomy_items;
use crate::figure::sketch::Sketch;
use crate::font::Glyph;
use crate::geometry::Geometry;
use crate::{Color, Result, Style, Warnings};

#[derive(Debug)]
pub(crate) struct Anatomy(pub Glyph);

impl Subject for Anatomy {
    fn noun(&self) -> &'static str {
        "a glyph"
    }

    fn habits(&self) -> Habits {
        Habits { y_up: Some(true), ink: Ink::Own, is_finished: true, ..Habits::default() }
    }

    fn geometry(&self, _: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        Ok((Geometry::Plane(self.0.curve().clone()), true))
    }

    fn traces(&self, stage: &Stage, _: &mut Warnings) -> Result<Vec<Trace>> {
        Ok(vec![Trace::of(stage.mapped(self.0.curve())?)])
    }

    fn adorn(&self, _: &Stage, _: Color, _: &Style, sketch: &mut Sketch) -> Result<()> {
        sketch.fixed.extend(anatomy_items(&self.0, sketch.theme, sketch.area)?);
        Ok(())
    }
}
