//! Arrows and notes: remarks on a drawing, which keep their size in pixels.

use super::{Habits, Ink, Shape, Stage, Subject, Trace};
use crate::curve::{Bounds, Curve, Vector};
use crate::figure::sketch::{Sketch, arrow};
use crate::geometry::Geometry;
use crate::{Color, Result, Style, Warnings};

/// The ends may have three coordinates, so that an arrow can be an axis of a projection.
#[derive(Debug)]
pub(crate) struct Arrow {
    pub ends: [Vector<3>; 2],
    /// Words for beyond its tip.
    pub text: Option<String>,
    pub is_spatial: bool,
}

#[derive(Debug)]
pub(crate) struct Note {
    pub text: String,
    pub at: Vector<3>,
    /// How far the middle of the words is from `at`, in pixels. Without it they find a clear place nearby.
    pub shift: Option<Vector>,
    pub is_spatial: bool,
}

/// `is_spatial` says whether it was given three coordinates.
fn remark(is_spatial: bool) -> Habits {
    Habits { shape: Shape::Indifferent, ink: Ink::Remark, is_spatial, ..Habits::default() }
}

/// Remarks are no part of a figure's geometry.
fn nothing() -> Result<(Geometry, bool)> {
    Ok((Geometry::Plane(Curve::default()), true))
}

impl Subject for Arrow {
    fn noun(&self) -> &'static str {
        "an arrow"
    }

    fn habits(&self) -> Habits {
        remark(self.is_spatial)
    }

    fn geometry(&self, _: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        nothing()
    }

    fn extent(&self, stage: &Stage) -> Result<Option<Bounds>> {
        Ok(Bounds::around(self.ends.map(|end| stage.projection().apply(end))))
    }

    fn traces(&self, _: &Stage, _: &mut Warnings) -> Result<Vec<Trace>> {
        Ok(Vec::new())
    }

    fn adorn(&self, stage: &Stage, color: Color, style: &Style, sketch: &mut Sketch) -> Result<()> {
        let [tail, tip] = self.ends.map(|end| stage.mapping.apply(stage.projection().apply(end)));
        sketch.curves.extend(arrow([[tail, tip]], style.clone()));
        match &self.text {
            Some(text) => sketch.label(text, color, tip, (tip - tail).unit().unwrap_or_default()),
            None => Ok(()),
        }
    }
}

impl Subject for Note {
    fn noun(&self) -> &'static str {
        "a note"
    }

    fn habits(&self) -> Habits {
        remark(self.is_spatial)
    }

    fn geometry(&self, _: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        nothing()
    }

    fn extent(&self, stage: &Stage) -> Result<Option<Bounds>> {
        Ok(Some(Bounds::at(stage.projection().apply(self.at))))
    }

    fn traces(&self, _: &Stage, _: &mut Warnings) -> Result<Vec<Trace>> {
        Ok(Vec::new())
    }

    fn adorn(&self, stage: &Stage, color: Color, _: &Style, sketch: &mut Sketch) -> Result<()> {
        let anchor = stage.mapping.apply(stage.projection().apply(self.at));
        sketch.anchors.push(anchor);
        let Some(shift) = self.shift else { return sketch.label(&self.text, color, anchor, Vector([0.0, -1.0])) };
        let lettering = sketch.letterer.marked(&self.text, Sketch::LABEL_SIZE)?;
        sketch.marks.push(lettering.centred(anchor + shift, color));
        Ok(())
    }
}
