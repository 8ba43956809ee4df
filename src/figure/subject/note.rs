//! Arrows and notes: remarks on a drawing, which keep their size in pixels.

use super::{Habits, Ink, Shape, Stage, Subject, Trace};
use crate::curve::{Bounds, Curve, Vector};
use crate::figure::lettering::words;
use crate::figure::sketch::{Sketch, arrow};
use crate::geometry::Geometry;
use crate::{Color, Result, Style, Warning, Warnings};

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

/// Whether `anchor` is in view. If not, a note says that `text` belongs there.
fn check_view(text: &str, anchor: Vector, stage: &Stage, sketch: &mut Sketch) -> bool {
    let is_in_view = stage.view.is_none() || sketch.area.inset(1.0).contains(anchor);
    if !is_in_view {
        let note = Warning::note(format!("the note `{}` belongs to a place outside the view", words(text)));
        sketch.letterer.warnings.push(note.about("outside the view").with_help("move it, or widen the `view`"));
    }
    is_in_view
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
            Some(text) => {
                check_view(text, tip, stage, sketch);
                sketch.label(text, color, tip, (tip - tail).unit().unwrap_or_default())
            }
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
        let is_in_view = check_view(&self.text, anchor, stage, sketch);
        let Some(shift) = self.shift else { return sketch.label(&self.text, color, anchor, Vector([0.0, -1.0])) };
        let lettering = sketch.letterer.marked(&self.text, Sketch::LABEL_SIZE)?;
        let mut middle = anchor + shift;
        // Without a view the picture makes room. With one, the words move in from its edge.
        if stage.view.is_some() && is_in_view {
            let (area, half) = (Bounds::from(sketch.area.inset(-2.0)), lettering.size() / 2.0);
            middle = middle.zip(area.max - half, f64::min).zip(area.min + half, f64::max);
        }
        sketch.marks.push(lettering.centred(middle, color));
        Ok(())
    }
}
