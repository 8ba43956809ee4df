//! Other content under a transform. It keeps its colours, names and points.

use std::sync::Arc;

use kurbo::Affine;

use super::{Content, CurveRequest, Defaults, MappedCurve, Proportions};
use crate::any_curve::{AnyCurve, with_curve};
use crate::curve::{Accuracy, Bounds};
use crate::shape::transformed;
use crate::{Result, Vector, Warning, Warnings};

#[derive(Debug)]
pub(crate) struct Transformed {
    pub content: Arc<dyn Content>,
    pub transform: Affine,
}

impl Transformed {
    /// The request in the content's own coordinates, with an accuracy that still holds afterwards.
    fn before(&self, request: &CurveRequest) -> CurveRequest {
        let request = request.unmapped();
        let [a, b, c, d, ..] = self.transform.as_coeffs();
        // The Frobenius norm is at least the greatest stretch. Further axes are not scaled.
        let growth = Vector([a, b, c, d]).length().max(1.0);
        let accuracy = match request.accuracy.given {
            Some(distance) => Accuracy { given: Some(distance / growth), ..request.accuracy },
            // The default is a share of the size, which may shrink where an error does not.
            None => request.accuracy.times(0.1),
        };
        let inverse = Some(self.transform.inverse()).filter(Affine::is_finite);
        let view = request.view.zip(inverse).map(|(view, inverse)| inverse.transform_rect_bbox(view));
        CurveRequest { accuracy, view, is_measured: false, ..request }
    }
}

impl Content for Transformed {
    fn noun(&self) -> &'static str {
        self.content.noun()
    }

    fn defaults(&self) -> Defaults {
        let (defaults, [_, b, c, ..]) = (self.content.defaults(), self.transform.as_coeffs());
        if self.transform == Affine::IDENTITY && !defaults.is_finished {
            return defaults;
        }
        // What x and y stood for no longer holds, and if they are mixed they must share a scale.
        let (titles, quantities, categories, is_x_whole, is_finished) = Default::default();
        let keeps_axes = b == 0.0 && c == 0.0;
        let proportions = if keeps_axes { defaults.proportions } else { Proportions::Kept };
        Defaults {
            proportions,
            is_graph: defaults.is_graph && keeps_axes,
            titles,
            quantities,
            categories,
            is_x_whole,
            is_finished,
            ..defaults
        }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        let (curve, exact) = self.content.curve(&self.before(request), warnings)?;
        let dimensions = curve.dimensions();
        Ok((
            with_curve!(curve, curve => AnyCurve::of(curve.mapped(|point| transformed(self.transform, point))?, dimensions)),
            exact,
        ))
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        let own = CurveRequest { accuracy: Accuracy::of(None).times(0.01), ..request.unmapped() };
        let parts = self.mapped_curves(&own, &mut Warnings::new())?;
        let curves = parts.iter().flat_map(|part| [part.ink(), part.band.bounds()]);
        let points = Bounds::around(parts.iter().flat_map(|part| part.points.iter().flatten().copied()));
        Ok(curves.chain([points]).flatten().reduce(Bounds::union))
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        if self.content.defaults().is_spatial {
            // The transform comes before the projection.
            let (curve, exact) = self.curve(request, warnings)?;
            return Ok(vec![MappedCurve {
                exact,
                ..MappedCurve::of(request.mapped(&curve.projected(request.projection()))?)
            }]);
        }
        let parts = self.content.mapped_curves(&self.before(request), warnings)?;
        let is_curved = |part: &MappedCurve| !part.points.is_empty() && part.curve.segments().any(|it| !it.is_line());
        if self.transform == Affine::IDENTITY && !request.mapping.scales.are_linear() && parts.iter().any(is_curved) {
            let note = Warning::note("a spline with a `name` is built from its values, and not from their logarithms");
            warnings.push(note.with_help("leave the name out to build it as it is seen"));
        }
        parts.into_iter().map(|part| request.moved(part, self.transform)).collect()
    }
}
