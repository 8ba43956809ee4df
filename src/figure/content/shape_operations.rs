//! Other content, after operations on its shape.

use std::sync::Arc;

use super::{Content, CurveRequest, DefaultPaint, Defaults, Proportions, Transformed};
use crate::any_curve::AnyCurve;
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
        let is_region = self.options.fills(!self.subtract.is_empty() || !self.intersect.is_empty());
        let first = CurveRequest { accuracy: request.accuracy.times(0.2), is_region, ..*request };
        let mut curve =
            |content: &Arc<dyn Content>| Ok(content.curve(&first, warnings)?.0.projected(request.projection()));
        let subtract: Vec<Curve> = self.subtract.iter().map(&mut curve).collect::<Result<_>>()?;
        let intersect: Vec<Curve> = self.intersect.iter().map(&mut curve).collect::<Result<_>>()?;
        let shaped = self.options.apply(
            curve(&self.content)?,
            Operands { subtract: &subtract, intersect: &intersect },
            request.accuracy.times(0.8),
        )?;
        Ok((AnyCurve::Plane(shaped), false))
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
