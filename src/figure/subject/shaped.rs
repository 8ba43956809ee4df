//! Another subject, after operations on its shape.

use std::sync::Arc;

use super::{Habits, Ink, Shape, Stage, Subject};
use crate::geometry::Geometry;
use crate::shape::{Operands, ShapeOptions};
use crate::{Curve, Result, Warnings};

#[derive(Debug)]
pub(crate) struct Shaped {
    pub subject: Arc<dyn Subject>,
    pub options: ShapeOptions,
    pub subtract: Vec<Arc<dyn Subject>>,
    pub intersect: Vec<Arc<dyn Subject>>,
}

impl Subject for Shaped {
    fn noun(&self) -> &'static str {
        self.subject.noun()
    }

    fn habits(&self) -> Habits {
        let habits = self.subject.habits();
        let shape = if self.options.needs_plane() { Shape::Kept } else { habits.shape };
        Habits { shape, is_shaped: true, is_finished: false, ..habits }
    }

    fn geometry(&self, stage: &Stage, warnings: &mut Warnings) -> Result<(Geometry, bool)> {
        let is_region = self.options.fills(!self.subtract.is_empty() || !self.intersect.is_empty());
        let first = Stage { accuracy: stage.accuracy.times(0.2), is_region, ..*stage };
        let mut curve =
            |subject: &Arc<dyn Subject>| Ok(subject.geometry(&first, warnings)?.0.projected(stage.projection()));
        let subtract: Vec<Curve> = self.subtract.iter().map(&mut curve).collect::<Result<_>>()?;
        let intersect: Vec<Curve> = self.intersect.iter().map(&mut curve).collect::<Result<_>>()?;
        let shaped = self.options.apply(
            curve(&self.subject)?,
            Operands { subtract: &subtract, intersect: &intersect },
            stage.accuracy.times(0.8),
        )?;
        Ok((Geometry::Plane(shaped), false))
    }
}

/// A curve that was made from another subject, and is shown as that would have been.
#[derive(Debug)]
pub(crate) struct Reworked {
    pub curve: Curve,
    pub y_up: bool,
    pub ink: Ink,
}

impl Subject for Reworked {
    fn noun(&self) -> &'static str {
        "a curve"
    }

    fn habits(&self) -> Habits {
        Habits {
            y_up: Some(self.y_up),
            ink: if self.ink == Ink::Letters { Ink::Letters } else { Ink::Line },
            is_shaped: true,
            ..Habits::default()
        }
    }

    fn geometry(&self, _: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        Ok((Geometry::Plane(self.curve.clone()), true))
    }
}
