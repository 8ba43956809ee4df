//! One thing drawn: content, its style, and what is shown of it.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::origin::Origin;
use crate::any_curve::AnyCurve;
use crate::curve::{Bounds, Curve, Vector};
use crate::figure::content::{
    self, Anatomy, Angle, Arrow, Content, CurveRequest, DefaultPaint, Derivative, Dimension, DocumentShapes, Function,
    Implicit, Note, Provenance, ShapeOperations, ShapedText, Splines, TextPlace, WeightFunctions,
};
use crate::figure::options::DrawOptions;
use crate::font::{Glyph, Text};
use crate::shape::ShapeOptions;
use crate::spline::{Points, SplineOptions};
use crate::svg::Document;
use crate::table::Table;
use crate::{Error, Result, Style, Warnings};

/// One entry of a figure: what `[[draw]]` is in a file.
#[derive(Clone, Debug)]
#[must_use]
pub struct Draw {
    pub(crate) content: Arc<dyn Content>,
    pub(crate) style: Style,
    pub(crate) options: DrawOptions,
    /// Where a file defines it and each of its keys, for errors that show only when it is drawn.
    pub(crate) origin: Option<Origin>,
}

impl Draw {
    pub(crate) fn of(content: Arc<dyn Content>) -> Self {
        Self { content, style: Style::default(), options: DrawOptions::default(), origin: None }
    }

    /// A curve as it is. Dimensions past the third are dropped.
    pub fn curve<const D: usize>(curve: Curve<D>) -> Self {
        Self::of(Arc::new(AnyCurve::of(curve, D.min(3))))
    }

    /// The spline of `points`, which is built once the scale of the picture is known.
    pub fn spline<const D: usize>(points: impl Into<Points<D>>, options: SplineOptions) -> Self {
        Self::of(Arc::new(Splines::new(points.into(), options)))
    }

    /// A spline for each series of a table, whose header gives the axes their titles.
    ///
    /// # Errors
    /// The table has tangents along some axes only.
    pub fn table(table: Table, options: SplineOptions) -> Result<Self> {
        content::from_table(table, options, &[], Provenance::Input).map(Self::of)
    }

    /// The graph of y = `function`(x), broken at its poles and where it is undefined.
    pub fn function(function: impl Fn(f64) -> f64 + Send + Sync + 'static, x: RangeInclusive<f64>) -> Self {
        Self::of(Arc::new(Function::new(move |x| [x, function(x), 0.0], 1, Some(x))))
    }

    /// The curve of the points `function`(t), in two or three dimensions.
    pub fn parametric<const D: usize>(
        function: impl Fn(f64) -> [f64; D] + Send + Sync + 'static,
        t: RangeInclusive<f64>,
    ) -> Self {
        Self::of(Arc::new(Function::new(move |t| Vector(function(t)).resized().0, D.clamp(2, 3), Some(t))))
    }

    /// The curve on which `function`(x, y) is zero, within the panel's view.
    pub fn implicit(function: impl Fn(f64, f64) -> f64 + Send + Sync + 'static) -> Self {
        Self::of(Arc::new(Implicit(Box::new(function))))
    }

    /// A glyph's anatomy: its points, handles and metric lines. It fills its panel, which is then in font units.
    pub fn glyph(glyph: Glyph) -> Self {
        Self::of(Arc::new(Anatomy(glyph)))
    }

    /// The shapes of an SVG document, in their own flat colours, with the document's origin `at` a point.
    ///
    /// # Errors
    /// A coordinate is out of range.
    pub fn document(document: &Document, at: impl Into<Vector>, warnings: &mut Warnings) -> Result<Self> {
        Ok(Self::of(Arc::new(DocumentShapes::styled(document, at.into(), warnings)?)))
    }

    /// Text in the figure's own coordinates, with its origin `at` a point. It reads properly whichever way y points.
    /// It has colour glyphs if it was set with [`Text::shape_in_color`].
    pub fn text(text: Text, at: impl Into<Vector>) -> Self {
        Self::of(Arc::new(ShapedText::new(text, TextPlace::At(at.into()))))
    }

    /// Words of the size of a label, in a clear place near a point.
    pub fn note(markup: impl Into<String>, at: impl Into<Vector>) -> Self {
        Self::of(Arc::new(Note { text: markup.into(), at: at.into().resized(), shift: None, is_spatial: false }))
    }

    /// A straight arrow.
    pub fn arrow<P: Into<Vector>>(tail: P, tip: P) -> Self {
        Self::of(Arc::new(Arrow { ends: [tail.into().resized(), tip.into().resized()], text: None, is_spatial: false }))
    }

    /// A double arrow that measures from one point to another. It shows the `note`, or else the distance.
    pub fn dimension<P: Into<Vector>>(from: P, to: P, note: Option<&str>) -> Self {
        let ends = [from, to].map(|end| end.into().resized());
        Self::of(Arc::new(Dimension { ends, text: note.map(str::to_owned), is_spatial: false }))
    }

    /// An arc in the angle at `corner` between the lines to `from` and `to`, or a square if it is a right angle.
    pub fn angle<P: Into<Vector>>(from: P, corner: P, to: P, note: Option<&str>) -> Self {
        let points = [from, corner, to].map(|point| point.into().resized());
        Self::of(Arc::new(Angle { points, is_directed: false, text: note.map(str::to_owned), is_spatial: false }))
    }

    /// A new entry for the derivative of this one's curve: dy/dx for a graph, and otherwise the curve of its velocities.
    ///
    /// # Errors
    /// The `order` is 0 or past the [`limits`](crate::limits), or the entry is an annotation.
    pub fn derivative(&self, order: usize) -> Result<Self> {
        Ok(Self::of(Arc::new(Derivative::new(self.content.clone(), order)?)))
    }

    /// A new entry for this one's curve after some operations on its shape, such as a parallel or a trim.
    ///
    /// # Errors
    /// The entry is an annotation.
    pub fn shaped(&self, operations: ShapeOptions) -> Result<Self> {
        if self.content.defaults().paint == DefaultPaint::Annotation {
            return Err(Error::usage(format!("operations on shapes do not apply to {}", self.content.noun())));
        }
        Ok(Self::of(ShapeOperations::of(self.content.clone(), operations, Vec::new(), Vec::new())))
    }

    /// A plot of the weight that each of `count` points has along a spline.
    ///
    /// # Errors
    /// The basis is not a weighted sum of its points, or cannot take that many.
    pub fn weight_functions(options: &SplineOptions, count: usize) -> Result<Self> {
        Ok(Self::of(Arc::new(WeightFunctions::new(options, count)?)))
    }

    /// Sets the paint and the pen.
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Sets the label, the overlays and the rest of what is shown.
    pub fn options(self, options: DrawOptions) -> Self {
        Self { options, ..self }
    }

    /// The box to fit, in scaled coordinates.
    pub(crate) fn scaled_extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        let scaled = |extent: Option<Bounds>| extent.map(|extent| request.mapping.scales.bounds(extent)).transpose();
        self.content.extent(request).and_then(scaled).map_err(|error| self.blame(error))
    }

    /// Gives `error` the place of the key that it names, or else that of the entry.
    pub(crate) fn blame(&self, error: Error) -> Error {
        match &self.origin {
            Some(origin) => origin.blame(error),
            None => error,
        }
    }
}
