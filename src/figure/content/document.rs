//! The shapes of an SVG document.

use super::{Content, CurveRequest, DefaultPaint, Defaults, MappedCurve, TextOutline};
use crate::any_curve::AnyCurve;
use crate::curve::{Accuracy, Bounds, Curve, Subpath, Vector};
use crate::shape::{Operands, ShapeOptions};
use crate::svg::Document;
use crate::{Result, Style, Warning, Warnings, parallel};

#[derive(Debug)]
pub(crate) struct DocumentShapes {
    shapes: Vec<(Curve, Style)>,
    /// Where the document's origin goes.
    at: Vector,
    /// How far single precision may have moved a point.
    rounding: f64,
    /// Whether its arcs are as exact as that allows.
    exact: bool,
    /// Whether its lines are to be cut as lines, so that they keep their direction.
    keeps_lines: bool,
}

impl DocumentShapes {
    /// Each shape with its own paint.
    pub fn styled(document: &Document, at: Vector, warnings: &mut Warnings) -> Result<Self> {
        let shapes = document.shapes(warnings)?.into_iter().map(|shape| (shape.curve, shape.style)).collect();
        Ok(Self { shapes, at, rounding: document.rounding_error(), exact: true, keeps_lines: false })
    }

    /// The curves alone, each with its fill rule if it is filled.
    pub fn bare(document: &Document, exact: bool, keeps_lines: bool, warnings: &mut Warnings) -> Result<Self> {
        let ruled = |(curve, fill_rule)| (curve, Style { fill_rule, ..Style::new() });
        let shapes = document.outlines(warnings)?.into_iter().map(ruled).collect();
        Ok(Self { shapes, at: Vector::ZERO, rounding: document.rounding_error(), exact, keeps_lines })
    }

    /// Each shape in its place. As a region, each is what its own rule fills, and all wind one way.
    fn placed(&self, request: &CurveRequest) -> Result<Vec<Curve>> {
        let accuracy = request.unmapped().accuracy;
        let place = |(curve, style): &(Curve, Style)| {
            let curve = TextOutline::placed(curve, self.at, request.y_up)?;
            let is_line = style.fill_rule.is_none() && !curve.subpaths().iter().all(Subpath::is_closed);
            match request.is_region {
                false => Ok(curve),
                true if is_line => Ok(if curve.area() < 0.0 && !self.keeps_lines { curve.reversed() } else { curve }),
                true => {
                    let union = ShapeOptions::new().union(true).fill_rule(style.fill_rule.unwrap_or_default());
                    union.apply(curve, Operands::default(), accuracy.times(0.5))
                }
            }
        };
        parallel::map(self.shapes.iter().collect(), place).into_iter().collect()
    }

    fn warn_of_rounding(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<()> {
        let bounds = self.shapes.iter().filter_map(|(curve, _)| curve.bounds()).reduce(Bounds::union);
        warn_of_rounding(self.rounding, bounds, request, warnings)
    }
}

/// Warns if single precision, which may move a point by `rounding`, alone breaks the tolerance.
pub(crate) fn warn_of_rounding(
    rounding: f64,
    bounds: Option<Bounds>,
    request: &CurveRequest,
    warnings: &mut Warnings,
) -> Result<()> {
    let Some(bounds) = bounds else { return Ok(()) };
    if rounding > Accuracy::of(request.unmapped().accuracy.given).within(bounds)?.distance {
        let message = format!(
            "an SVG document is read at single precision, which alone may move a point by {rounding:.1e}: more than the tolerance"
        );
        warnings
            .push(Warning::new(message).with_help("give the path data by itself, which is read at double precision"));
    }
    Ok(())
}

/// All that a document paints, as one region.
#[derive(Debug)]
pub(crate) struct DocumentInk(pub Document);

impl Content for DocumentInk {
    fn noun(&self) -> &'static str {
        "an SVG document"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: Some(false), paint: DefaultPaint::Text, ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        // The rest is for the arcs.
        let ink = self.0.united_ink(request.accuracy.times(0.9), warnings)?;
        warn_of_rounding(self.0.rounding_error(), ink.bounds(), request, warnings)?;
        Ok((AnyCurve::Plane(TextOutline::placed(&ink, Vector::ZERO, request.y_up)?), false))
    }
}

impl Content for DocumentShapes {
    fn noun(&self) -> &'static str {
        "an SVG document"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: Some(false), paint: DefaultPaint::Own, ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        self.warn_of_rounding(request, warnings)?;
        Ok((AnyCurve::Plane(self.placed(request)?.into_iter().collect()), self.exact && !request.is_region))
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        self.warn_of_rounding(request, warnings)?;
        let zoom = (request.mapping.linear.scale.x() * request.mapping.linear.scale.y()).abs().sqrt();
        let mapped = |(curve, (_, style)): (&Curve, &(Curve, Style))| {
            let exact = self.exact && !request.is_region;
            Ok(MappedCurve { style: style.clone().magnified(zoom), exact, ..MappedCurve::of(request.mapped(curve)?) })
        };
        self.placed(request)?.iter().zip(&self.shapes).map(mapped).collect()
    }
}
