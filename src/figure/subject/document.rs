//! The shapes of an SVG document.

use super::{Habits, Ink, Outline, Stage, Subject, Trace};
use crate::curve::{Accuracy, Bounds, Curve, Subpath, Vector};
use crate::geometry::Geometry;
use crate::shape::{Operands, ShapeOptions};
use crate::svg::Document;
use crate::{Result, Style, Warning, Warnings, parallel};

#[derive(Debug)]
pub(crate) struct Drawing {
    shapes: Vec<(Curve, Style)>,
    /// Where the document's origin goes.
    at: Vector,
    /// How far single precision may have moved a point.
    rounding: f64,
    /// Whether its arcs are as exact as that allows.
    exact: bool,
}

impl Drawing {
    /// Each shape with its own paint.
    pub fn styled(document: &Document, at: Vector, warnings: &mut Warnings) -> Result<Self> {
        let shapes = document.shapes(warnings)?.into_iter().map(|shape| (shape.curve, shape.style)).collect();
        Ok(Self { shapes, at, rounding: document.rounding_error(), exact: true })
    }

    /// The curves alone, each with its fill rule if it is filled.
    pub fn bare(document: &Document, exact: bool, warnings: &mut Warnings) -> Result<Self> {
        let ruled = |(curve, fill_rule)| (curve, Style { fill_rule, ..Style::new() });
        let shapes = document.outlines(warnings)?.into_iter().map(ruled).collect();
        Ok(Self { shapes, at: Vector::ZERO, rounding: document.rounding_error(), exact })
    }

    /// Each shape in its place. As a region, each is what its own rule fills, and all wind one way.
    fn placed(&self, stage: &Stage) -> Result<Vec<Curve>> {
        let accuracy = stage.unmapped().accuracy;
        let place = |(curve, style): &(Curve, Style)| {
            let curve = Outline::placed(curve, self.at, stage.y_up)?;
            let is_line = style.fill_rule.is_none() && !curve.subpaths().iter().all(Subpath::is_closed);
            match stage.is_region {
                false => Ok(curve),
                true if is_line => Ok(if curve.area() < 0.0 { curve.reversed() } else { curve }),
                true => {
                    let union = ShapeOptions::new().union(true).fill_rule(style.fill_rule.unwrap_or_default());
                    union.apply(curve, Operands::default(), accuracy.times(0.5))
                }
            }
        };
        parallel::map(self.shapes.iter().collect(), place).into_iter().collect()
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
        Ok((Geometry::Plane(self.placed(stage)?.into_iter().collect()), self.exact && !stage.is_region))
    }

    fn traces(&self, stage: &Stage, warnings: &mut Warnings) -> Result<Vec<Trace>> {
        self.warn_of_rounding(stage, warnings)?;
        let zoom = (stage.mapping.scale.x() * stage.mapping.scale.y()).abs().sqrt();
        let trace = |(curve, (_, style)): (&Curve, &(Curve, Style))| {
            let exact = self.exact && !stage.is_region;
            Ok(Trace { style: style.clone().magnified(zoom), exact, ..Trace::of(stage.mapped(curve)?) })
        };
        self.placed(stage)?.iter().zip(&self.shapes).map(trace).collect()
    }
}
