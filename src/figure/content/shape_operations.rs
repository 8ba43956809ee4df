//! Other content, after operations on its shape.

use std::sync::Arc;

use kurbo::Affine;

use super::{Content, CurveRequest, DefaultPaint, Defaults, MappedCurve, Proportions, Transformed, kept_segments};
use crate::any_curve::AnyCurve;
use crate::curve::{Accuracy, Bounds};
use crate::options::Options;
use crate::shape::{Operands, ShapeOptions};
use crate::{Curve, Result, Warnings};

#[derive(Debug)]
pub(crate) struct ShapeOperations {
    pub content: Arc<dyn Content>,
    pub options: ShapeOptions,
    pub subtract: Vec<Arc<dyn Content>>,
    pub intersect: Vec<Arc<dyn Content>>,
}

impl ShapeOperations {
    /// `content` after all that is asked for, which may be nothing.
    pub fn of(
        mut content: Arc<dyn Content>,
        mut options: ShapeOptions,
        subtract: Vec<Arc<dyn Content>>,
        intersect: Vec<Arc<dyn Content>>,
    ) -> Arc<dyn Content> {
        if let Some(transform) = options.transform.take() {
            content = Arc::new(Transformed { content, transform });
        }
        if options.given().is_empty() && subtract.is_empty() && intersect.is_empty() {
            return content;
        }
        Arc::new(Self { content, options, subtract, intersect })
    }

    /// `request`, for the content as it is seen unless it is told otherwise.
    fn as_seen(&self, request: &CurveRequest) -> CurveRequest {
        CurveRequest { projection: request.projection.or(self.content.defaults().projection), ..*request }
    }

    /// The result, which is projected first.
    fn shaped(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Curve> {
        let is_region = self.options.fills(!self.subtract.is_empty() || !self.intersect.is_empty());
        let first = CurveRequest { accuracy: request.accuracy.times(0.2), is_region, ..*request };
        let mut curve = |content: &Arc<dyn Content>| {
            // What has been shaped is projected already.
            let projection = if content.defaults().is_shaped { Default::default() } else { request.projection() };
            Ok(content.curve(&first, warnings)?.0.projected(projection))
        };
        let subtract: Vec<Curve> = self.subtract.iter().map(&mut curve).collect::<Result<_>>()?;
        let intersect: Vec<Curve> = self.intersect.iter().map(&mut curve).collect::<Result<_>>()?;
        self.options.apply(
            curve(&self.content)?,
            Operands { subtract: &subtract, intersect: &intersect },
            request.accuracy.times(0.8),
        )
    }

    /// Whether the result is made of the content's own segments, as they are seen.
    fn keeps_segments(&self, request: &CurveRequest) -> bool {
        let defaults = self.content.defaults();
        let is_flat = !defaults.is_spatial && self.as_seen(request).projection.is_none();
        let has_operands = !self.subtract.is_empty() || !self.intersect.is_empty();
        is_flat && !has_operands && defaults.paint == DefaultPaint::Line && kept_segments::are_kept_by(&self.options)
    }
}

impl Content for ShapeOperations {
    fn noun(&self) -> &'static str {
        self.content.noun()
    }

    fn defaults(&self) -> Defaults {
        let defaults = self.content.defaults();
        let proportions = if self.options.needs_plane() { Proportions::Kept } else { defaults.proportions };
        Defaults { proportions, is_shaped: true, is_finished: false, is_graph: false, ..defaults }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(self.shaped(request, warnings)?), false))
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        let request = CurveRequest { accuracy: Accuracy::of(None).times(0.01), ..self.as_seen(request) };
        Ok(self.shaped(&request, &mut Warnings::new())?.bounds())
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        let own = self.as_seen(request).unmapped();
        let curve = self.shaped(&own, warnings)?;
        let part = match curve.bounds().filter(|_| self.keeps_segments(request)) {
            Some(bounds) => {
                let view = own.view.filter(|_| self.content.defaults().needs_view);
                let first = CurveRequest { accuracy: own.accuracy.times(0.2), view, frame: None, ..own };
                let source = MappedCurve::joined(&self.content.mapped_curves(&first, &mut Warnings::new())?);
                let whole = source.curve.bounds().map_or(bounds, |other| other.union(bounds));
                kept_segments::restored(curve, &source, &self.options, own.accuracy.within(whole)?.strictest())
            }
            None => MappedCurve { exact: false, ..MappedCurve::of(curve) },
        };
        Ok(vec![request.moved(part, Affine::IDENTITY)?])
    }
}

/// A curve that was made from other content, and is shown as that would have been.
#[derive(Debug)]
pub(crate) struct ShapeResult {
    pub curve: Curve,
    pub y_up: bool,
    pub paint: DefaultPaint,
}

impl Content for ShapeResult {
    fn noun(&self) -> &'static str {
        "a curve"
    }

    fn defaults(&self) -> Defaults {
        Defaults {
            y_up: Some(self.y_up),
            paint: if self.paint == DefaultPaint::Text { DefaultPaint::Text } else { DefaultPaint::Line },
            is_shaped: true,
            ..Defaults::default()
        }
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(self.curve.clone()), true))
    }
}
