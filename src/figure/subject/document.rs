//! The shapes of an SVG document.

use super::{Habits, Ink, Outline, Stage, Subject, Trace};
use crate::curve::{Accuracy, Bounds, Curve, Vector};
use crate::geometry::Geometry;
use crate::svg::Document;
use crate::{Result, Style, Warning, Warnings};

#[derive(Debug)]
pub(crate) struct Drawing {
    shapes: Vec<(Curve, Style)>,
    /// Where the document's origin goes.
    at: Vector,
    /// How far single precision may have moved a point.
    rounding: f64,
}

impl Drawing {
    /// Each shape with its own paint.
    pub fn styled(document: &Document, at: Vector, warnings: &mut Warnings) -> Result<Self> {
        let shapes = document.shapes(warnings)?.into_iter().map(|shape| (shape.curve, shape.style)).collect();
        Ok(Self { shapes, at, rounding: document.rounding_error() })
    }

    /// The curves alone.
    pub fn bare(document: &Document, warnings: &mut Warnings) -> Result<Self> {
        Ok(Self {
            shapes: vec![(document.curve(warnings)?, Style::new())],
            at: Vector::ZERO,
            rounding: document.rounding_error(),
        })
    }

    fn warn_of_rounding(&self, stage: &Stage, warnings: &mut Warnings) -> Result<()> {
        let Some(bounds) = self.shapes.iter().filter_map(|(curve, _)| curve.bounds()).reduce(Bounds::union) else {
            return Ok(());
        };
        let tolerance = Accuracy::of(stage.unmapped().accuracy.given).within(bounds)?.distance;
        if self.rounding > tolerance {
            let message = format!(
                "an SVG document is read at single precision, which alone may move a point by {:.1e}: more than the tolerance",
                self.rounding
            );
            warnings.push(
                Warning::new(message).with_help("give the path data by itself, which is read at double precision"),
            );
        }
        Ok(())
    }
}

impl Subject for Drawing {
    fn noun(&self) -> &'static str {
        "an SVG document"
    }

    fn habits(&self) -> Habits {
        Habits { y_up: Some(false), ink: Ink::Own, ..Habits::default() }
    }

    fn geometry(&self, stage: &Stage, warnings: &mut Warnings) -> Result<(Geometry, bool)> {
        self.warn_of_rounding(stage, warnings)?;
        let curve =
            self.shapes.iter().map(|(curve, _)| Outline::placed(curve, self.at, stage.y_up)).collect::<Result<_>>()?;
        Ok((Geometry::Plane(curve), true))
    }

    fn traces(&self, stage: &Stage, warnings: &mut Warnings) -> Result<Vec<Trace>> {
        self.warn_of_rounding(stage, warnings)?;
        let zoom = (stage.mapping.scale.x() * stage.mapping.scale.y()).abs().sqrt();
        let trace = |(curve, style): &(Curve, Style)| {
            Ok(Trace {
                style: style.clone().magnified(zoom),
                ..Trace::of(stage.mapped(&Outline::placed(curve, self.at, stage.y_up)?)?)
            })
        };
        self.shapes.iter().map(trace).collect()
    }
}
