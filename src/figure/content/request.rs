//! What is asked of a piece of content: its curves under one mapping, to one accuracy.

use kurbo::Rect;

use crate::Result;
use crate::any_curve::Projection;
use crate::curve::{Accuracy, Bounds, Curve, Vector};
use crate::scene::Mapping;

/// Where and how exactly content is wanted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CurveRequest {
    pub mapping: Mapping,
    /// In the units that the mapping gives.
    pub accuracy: Accuracy,
    pub projection: Option<Projection>,
    /// Whether y points up, so that text must be turned over to read.
    pub y_up: bool,
    /// The view that the author chose, in the content's coordinates.
    pub view: Option<Rect>,
    /// The least and greatest x that the panel shows, for a graph with no range of its own.
    pub span: Option<[f64; 2]>,
    /// The box around all the panel's entries, in the content's coordinates, for a curve with a pole to run out to.
    pub frame: Option<Bounds>,
    /// Whether it is wanted for what it fills, so that its parts must add up under the nonzero rule.
    pub is_region: bool,
}

impl CurveRequest {
    /// The content's own coordinates.
    pub fn own(accuracy: Accuracy) -> Self {
        let (projection, view, span, frame) = Default::default();
        Self { mapping: Mapping::IDENTITY, accuracy, projection, y_up: false, view, span, frame, is_region: false }
    }

    pub fn projection(&self) -> Projection {
        self.projection.unwrap_or_default()
    }

    /// The same request before the mapping, with an accuracy that still holds after it.
    pub fn unmapped(&self) -> Self {
        // An isometric projection can lengthen an error by √1.5.
        let growth =
            self.mapping.scale.magnitude() * if self.projection == Some(Projection::Iso) { 1.225 } else { 1.0 };
        let accuracy = Accuracy { given: self.accuracy.given.map(|distance| distance / growth), ..self.accuracy };
        Self { mapping: Mapping::IDENTITY, accuracy, ..*self }
    }

    /// The view under the mapping.
    pub fn mapped_view(&self) -> Option<Rect> {
        let corners =
            |view: Rect| [[view.x0, view.y0], [view.x1, view.y1]].map(|corner| self.mapping.apply(Vector(corner)));
        self.view.map(corners).map(|[one, other]| Rect::from_points(one, other))
    }

    pub fn mapped(&self, curve: &Curve) -> Result<Curve> {
        curve.mapped(|point| self.mapping.apply(point))
    }
}
