//! Functions, which are fitted with cubics after they are mapped, so that a stretched plot is as exact as any other.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::mapped_curve::Parametrisation;
use super::{Content, CurveRequest, Defaults, MappedCurve, Proportions};
use crate::any_curve::{AnyCurve, Projection};
use crate::curve::{Accuracy, Bounds, Curve, Segment, Vector};
use crate::formula::{Plot, Plotter};
use crate::{Error, Result, Warning, Warnings};

/// A point for each value of a parameter.
pub(crate) struct Function {
    point: Arc<dyn Fn(f64) -> [f64; 3] + Send + Sync>,
    /// How many coordinates vary with the parameter in their own way: 1 for the graph of y against x.
    formulas: usize,
    /// Without one, a graph spans its panel, and any other curve runs from 0 to 1.
    range: Option<RangeInclusive<f64>>,
    /// The same curve over its range, where that knows its derivatives better than `point` would tell them.
    segment: Option<Segment>,
}

/// The places where a function of x and y is zero.
pub(crate) struct Implicit(pub Box<dyn Fn(f64, f64) -> f64 + Send + Sync>);

/// How far beyond the view a filled curve is led round, in pixels.
const BEYOND: f64 = 8.0;

fn plotter(request: &CurveRequest) -> Plotter {
    let mut plotter = Plotter::within(request.accuracy);
    plotter.frame = request
        .frame
        .and_then(|frame| Bounds::around([frame.min, frame.max].map(|at| request.mapping.linear.apply(at))));
    request.mapped_view().into_iter().fold(plotter, Plotter::view)
}

/// The curve of `plot`. Numbers, unlike a picture, do not show that it is cut off.
fn noting_poles<const D: usize>(plot: Plot<D>, warnings: &mut Warnings) -> Curve<D> {
    if plot.window().is_some() {
        let note = Warning::note("the formula runs off to infinity, so its curve is cut off near each pole");
        warnings.push(note.with_help("a `range` that stops short of the pole is followed to its end"));
    }
    plot.into_curve()
}

impl Function {
    pub fn new(
        point: impl Fn(f64) -> [f64; 3] + Send + Sync + 'static,
        formulas: usize,
        range: Option<RangeInclusive<f64>>,
    ) -> Self {
        Self { point: Arc::new(point), formulas, range, segment: None }
    }

    /// The curve in the plane that `own` gives.
    pub fn of(own: Parametrisation, is_graph: bool) -> Self {
        let (segment, [from, to]) = (own.segment.clone(), own.variable);
        let point = move |t: f64| segment.point((t - from) / (to - from)).resized().0;
        Self { segment: Some(own.segment), ..Self::new(point, if is_graph { 1 } else { 2 }, Some(from..=to)) }
    }

    fn range(&self, request: &CurveRequest) -> RangeInclusive<f64> {
        let across = request.span.filter(|_| self.formulas == 1).map(|[from, to]| from..=to);
        self.range.clone().or(across).unwrap_or(0.0..=1.0)
    }

    /// The point for each value of the parameter, projected and mapped.
    fn placed(&self, request: &CurveRequest) -> impl Fn(f64) -> Vector + use<> {
        let projection = request.projection.or(self.defaults().projection).unwrap_or_default();
        let (point, mapping) = (self.point.clone(), request.mapping);
        move |t| mapping.apply(projection.apply(Vector(point(t))))
    }

    fn in_plane(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Plot> {
        let placed = self.placed(request);
        plotter(request).parametric(|t| placed(t).0, self.range(request), warnings)
    }
}

impl Content for Function {
    fn noun(&self) -> &'static str {
        "a formula"
    }

    fn defaults(&self) -> Defaults {
        Defaults {
            y_up: Some(true),
            proportions: if self.formulas == 1 { Proportions::Series } else { Proportions::Kept },
            projection: (self.formulas == 3).then_some(Projection::Iso),
            is_graph: self.formulas == 1,
            spans_panel: self.formulas == 1 && self.range.is_none(),
            ..Defaults::default()
        }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        let curve = match self.formulas {
            3 => {
                let plot = Plotter::within(request.accuracy).parametric(&*self.point, self.range(request), warnings)?;
                AnyCurve::of(noting_poles(plot, warnings), 3)
            }
            _ => {
                let plot = self.in_plane(&CurveRequest { projection: None, view: None, ..*request }, warnings)?;
                AnyCurve::Plane(noting_poles(plot, warnings))
            }
        };
        Ok((curve, false))
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        let (request, range) = (CurveRequest { accuracy: Accuracy::of(None), ..*request }, self.range(request));
        let placed = self.placed(&request);
        let plot = plotter(&request).parametric(|t| placed(t).0, range.clone(), &mut Warnings::new())?;
        let own = |bounds: Bounds| {
            Bounds::at(request.mapping.invert(bounds.min)).including(request.mapping.invert(bounds.max))
        };
        // A graph that is cut off at a pole still has all of its range.
        let Some(window) = plot.window().filter(|_| self.formulas == 1).map(own) else {
            return Ok(plot.curve().bounds().map(own));
        };
        let ends = [range.start(), range.end()].map(|&x| Vector([x, window.min.y()]));
        Ok(Some(
            ends.into_iter().filter(|&end| request.mapping.scales.checked(end).is_ok()).fold(window, Bounds::including),
        ))
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        let (placed, (from, to)) = (self.placed(request), self.range(request).into_inner());
        let segment = match self.segment.as_ref().filter(|_| request.mapping.scales.are_linear()) {
            Some(own) => own.transformed(request.mapping.linear.to_affine()),
            None => Segment::sampled(move |share| placed(from + (to - from) * share)),
        };
        let parametrisation = Some(Parametrisation { segment, variable: [from, to] });
        Ok(vec![MappedCurve {
            exact: false,
            parametrisation,
            ..MappedCurve::of(self.in_plane(request, warnings)?.into_curve())
        }])
    }

    /// Pressed against the edges of the view, the curve winds round the same part of it.
    fn fill_curve(&self, request: &CurveRequest) -> Result<Option<Curve>> {
        let Some(view) = request.mapped_view() else { return Ok(None) };
        let (placed, edge) = (self.placed(request), Bounds::from(view).inflated(BEYOND));
        let clamped = |t: f64| {
            let point = placed(t);
            [0, 1].map(|axis| point[axis].clamp(edge.min[axis], edge.max[axis]))
        };
        let plot = Plotter::within(request.accuracy).parametric(clamped, self.range(request), &mut Warnings::new())?;
        Ok(Some(plot.into_curve()))
    }
}

impl Implicit {
    fn at(&self, request: &CurveRequest, x: f64, y: f64) -> f64 {
        let own = request.mapping.invert(Vector([x, y]));
        self.0(own.x(), own.y())
    }

    fn in_plane(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Curve> {
        let no_view = || {
            Error::usage("`--implicit` needs a view to look in")
                .with_help("add `view = [x0, y0, x1, y1]` to the figure or its panel")
        };
        let value = |x, y| self.at(request, x, y);
        Ok(plotter(request).implicit(value, request.mapped_view().ok_or_else(no_view)?, warnings)?.into_curve())
    }
}

impl Content for Implicit {
    fn noun(&self) -> &'static str {
        "a formula"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: Some(true), needs_view: true, ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(self.in_plane(request, warnings)?), false))
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        Ok(vec![MappedCurve { exact: false, ..MappedCurve::of(self.in_plane(request, warnings)?) }])
    }

    /// The edge of the part of the view where the function is below zero, unless the curve is all loops.
    fn fill_curve(&self, request: &CurveRequest) -> Result<Option<Curve>> {
        let warnings = &mut Warnings::new();
        let is_cut = self.in_plane(request, warnings)?.subpaths().iter().any(|subpath| !subpath.is_closed());
        let Some(edge) = request.mapped_view().filter(|_| is_cut).map(|view| view.inset(BEYOND)) else {
            return Ok(None);
        };
        let outside = |x: f64, y: f64| (edge.x0 - x).max(x - edge.x1).max(edge.y0 - y).max(y - edge.y1);
        // Where the function is undefined, nothing is filled.
        let value =
            |x, y| Some(self.at(request, x, y)).filter(|value| !value.is_nan()).unwrap_or(1.0).max(outside(x, y));
        let region = edge.inset(0.02 * edge.size().max_side());
        Ok(Some(Plotter::within(request.accuracy).implicit(value, region, warnings)?.into_curve()))
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function").field("range", &self.range).finish_non_exhaustive()
    }
}

impl fmt::Debug for Implicit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Implicit").finish_non_exhaustive()
    }
}
