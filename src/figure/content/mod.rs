//! What an entry can draw: a file for each kind. Each gives its curves in its own coordinates, and in pixels.

mod annotation;
mod defaults;
mod derivative;
mod document;
mod formula;
mod glyph;
mod kept_segments;
pub(crate) mod mapped_curve;
mod measurements;
mod path;
mod request;
mod shape_operations;
mod spline;
mod text;
mod transformed;
mod weights;

pub(crate) use annotation::{Arrow, Note};
pub(crate) use defaults::{DefaultPaint, Defaults, Proportions};
pub(crate) use derivative::Derivative;
pub(crate) use document::{DocumentInk, DocumentShapes, warn_of_rounding};
pub(crate) use formula::{Function, Implicit};
pub(crate) use glyph::Anatomy;
pub(crate) use mapped_curve::MappedCurve;
pub(crate) use measurements::{Angle, Dimension};
pub(crate) use path::{Ellipse, PathData, SimpleShape};
pub(crate) use request::CurveRequest;
pub(crate) use shape_operations::{ShapeOperations, ShapeResult};
#[cfg(feature = "bindings")]
pub(crate) use spline::points_of;
pub(crate) use spline::{Provenance, Splines, extras_of, from_table};
pub(crate) use text::{ShapedText, TextOutline, TextPlace};
pub(crate) use transformed::Transformed;
pub(crate) use weights::WeightFunctions;

use super::options::DrawOptions;
use super::panel_scene::PanelScene;
use crate::any_curve::AnyCurve;
use crate::curve::{Accuracy, Bounds, Curve};
use crate::font::Glyph;
use crate::{Color, Result, Style, Warnings};

/// How an annotation is to be drawn.
pub(crate) struct Look<'a> {
    pub color: Color,
    pub style: Style,
    pub options: &'a DrawOptions,
}

/// Something to draw.
pub(crate) trait Content: std::fmt::Debug + Send + Sync {
    /// What it is called in messages, such as "path data".
    fn noun(&self) -> &'static str;

    fn defaults(&self) -> Defaults {
        Defaults::default()
    }

    /// Its curves in its own coordinates and dimensions, and whether they are exact.
    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)>;

    /// The box to fit, in the plane and in its own coordinates.
    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        let (curve, _) =
            self.curve(&CurveRequest { accuracy: Accuracy::of(None).times(0.01), ..*request }, &mut Warnings::new())?;
        Ok(curve.projected(request.projection()).bounds())
    }

    /// Its curves under the request's mapping.
    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        let (curve, exact) = self.curve(&request.unmapped(), warnings)?;
        Ok(vec![MappedCurve { exact, ..MappedCurve::of(request.mapped(&curve.projected(request.projection()))?) }])
    }

    /// The curve to fill in place of the one that is drawn, which encloses the wrong area where the view cuts it off.
    fn fill_curve(&self, _request: &CurveRequest) -> Result<Option<Curve>> {
        Ok(None)
    }

    /// Adds whatever it has that is not a curve of its own, such as words or an arrow's head.
    fn annotate(&self, _request: &CurveRequest, _look: &Look, _scene: &mut PanelScene) -> Result<()> {
        Ok(())
    }

    /// What it says, if it is a note.
    #[cfg(feature = "bindings")]
    fn words(&self) -> Option<String> {
        None
    }

    /// The glyph, if it is the anatomy of one.
    fn glyph(&self) -> Option<&Glyph> {
        None
    }
}

/// A curve that is known exactly.
impl Content for AnyCurve {
    fn noun(&self) -> &'static str {
        "a curve"
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((self.clone(), true))
    }
}
