//! The things that a figure can draw. Each gives its curves in pixels, and in its own coordinates.

mod document;
mod formula;
mod glyph;
mod note;
mod outline;
mod path;
mod shaped;
mod spline;
pub(crate) mod trace;
mod weights;

use kurbo::Rect;

pub(crate) use document::Drawing;
pub(crate) use formula::{Function, Implicit};
pub(crate) use glyph::Anatomy;
pub(crate) use note::{Arrow, Note};
pub(crate) use outline::{Along, Outline};
pub(crate) use path::{Ellipse, PathData, Rule};
pub(crate) use shaped::{Reworked, Shaped};
pub(crate) use spline::{Provenance, Splines, extras_of, from_table};
pub(crate) use trace::Trace;
pub(crate) use weights::WeightFunctions;

use super::sketch::Sketch;
use crate::curve::{Accuracy, Bounds, Curve, Vector};
use crate::geometry::{Geometry, Projection};
use crate::scene::Mapping;
use crate::table::Quantity;
use crate::{Color, Result, Style, Warnings};

/// Something to draw.
pub(crate) trait Subject: std::fmt::Debug + Send + Sync {
    /// What it is called in messages, such as "path data".
    fn noun(&self) -> &'static str;

    fn habits(&self) -> Habits {
        Habits::default()
    }

    /// Its curves in its own coordinates and dimensions, and whether they are exact.
    fn geometry(&self, stage: &Stage, warnings: &mut Warnings) -> Result<(Geometry, bool)>;

    /// The box to fit, in the plane and in its own coordinates.
    fn extent(&self, stage: &Stage) -> Result<Option<Bounds>> {
        let (geometry, _) =
            self.geometry(&Stage { accuracy: Accuracy::of(None).times(0.01), ..*stage }, &mut Warnings::new())?;
        Ok(geometry.projected(stage.projection()).bounds())
    }

    /// Its curves under the stage's mapping.
    fn traces(&self, stage: &Stage, warnings: &mut Warnings) -> Result<Vec<Trace>> {
        let (geometry, exact) = self.geometry(&stage.unmapped(), warnings)?;
        Ok(vec![Trace { exact, ..Trace::of(stage.mapped(&geometry.projected(stage.projection()))?) }])
    }

    /// The curve to fill in place of its trace, which encloses the wrong area where the view cuts it off.
    fn filling(&self, _stage: &Stage) -> Result<Option<Curve>> {
        Ok(None)
    }

    /// Adds whatever it has that is not a curve of its own, such as words or an arrow's head.
    fn adorn(&self, _stage: &Stage, _color: Color, _style: &Style, _sketch: &mut Sketch) -> Result<()> {
        Ok(())
    }
}

/// How a subject likes to be shown.
#[derive(Clone, Debug, Default)]
pub(crate) struct Habits {
    /// Whether its own y points up, if it has a preference.
    pub y_up: Option<bool>,
    pub shape: Shape,
    pub ink: Ink,
    /// The headers of x and y, and what each stands for.
    pub titles: [Option<String>; 2],
    pub quantities: [Quantity; 2],
    /// Whether it is made from points of more than two dimensions.
    pub is_spatial: bool,
    /// How it is seen unless it is told otherwise, if that is not along z.
    pub projection: Option<Projection>,
    /// Whether it is the result of operations on a shape.
    pub is_shaped: bool,
    /// Whether it is a whole picture, which takes no style and no overlay.
    pub is_finished: bool,
    /// Whether x is only ever a whole number, as a year is, so that ticks between them would mislead.
    pub counts: bool,
    /// Whether it is a graph with no range of its own, which spans whatever else is shown.
    pub is_endless: bool,
}

/// Whether a subject may be stretched.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Shape {
    #[default]
    Kept,
    /// One quantity against another.
    Series,
    /// It goes along with the rest of the picture.
    Indifferent,
}

/// How a subject is painted when it has no style.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Ink {
    /// A line in the next colour of the theme.
    #[default]
    Line,
    /// Filled in the colour of text.
    Letters,
    /// A thin line in the colour of text.
    Remark,
    /// Its traces bring their styles.
    Own,
}

/// Where and how exactly a subject is wanted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    pub mapping: Mapping,
    /// In the units that the mapping gives.
    pub accuracy: Accuracy,
    pub projection: Option<Projection>,
    /// Whether y points up, so that text must be turned over to read.
    pub y_up: bool,
    /// The view that the author chose, in the subject's coordinates.
    pub view: Option<Rect>,
    /// The least and greatest x that the panel shows, for a graph with no range of its own.
    pub span: Option<[f64; 2]>,
    /// The box around all the panel's entries, in the subject's coordinates, for a curve with a pole to run out to.
    pub frame: Option<Bounds>,
    /// Whether it is wanted for what it fills, so that its parts must add up under the nonzero rule.
    pub is_region: bool,
}

impl Stage {
    /// The subject's own coordinates.
    pub fn own(accuracy: Accuracy) -> Self {
        let (projection, view, span, frame) = Default::default();
        Self { mapping: Mapping::IDENTITY, accuracy, projection, y_up: false, view, span, frame, is_region: false }
    }

    pub fn projection(&self) -> Projection {
        self.projection.unwrap_or_default()
    }

    /// The same stage before the mapping, with an accuracy that still holds after it.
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

/// A curve that is known exactly.
impl Subject for Geometry {
    fn noun(&self) -> &'static str {
        "a curve"
    }

    fn geometry(&self, _: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        Ok((self.clone(), true))
    }
}
