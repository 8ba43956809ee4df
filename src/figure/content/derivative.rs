//! The derivative of other content: dy/dx for a graph, and otherwise the curve of its velocities.

use std::sync::Arc;

use kurbo::Affine;

use super::mapped_curve::Parametrisation;
use super::{Content, CurveRequest, DefaultPaint, Defaults, Function, MappedCurve};
use crate::any_curve::AnyCurve;
use crate::curve::{Accuracy, Bounds, Curve, Segment, StandIn, Subpath, Vector};
use crate::formula::Plotter;
use crate::options::within;
use crate::{Error, Result, Warnings, limits};

/// Past this order, a formula's derivative cannot be told from rounding.
const HIGHEST_ESTIMATED: usize = 3;
/// An estimated derivative is right to about this share of its size.
const NOISE: f64 = 1e-7;

#[derive(Debug)]
pub(crate) struct Derivative {
    content: Arc<dyn Content>,
    order: usize,
}

/// The derivative in the content's own coordinates.
enum Derived {
    Formula(Function),
    Curves(Vec<MappedCurve>),
}

impl Derivative {
    pub fn new(content: Arc<dyn Content>, order: usize) -> Result<Self> {
        let defaults = content.defaults();
        if defaults.paint == DefaultPaint::Annotation {
            return Err(Error::usage(format!("`--derivative` does not apply to {}", content.noun())));
        }
        within("derivative", order as f64, 1.0..=limits::DERIVATIVES.saturating_sub(defaults.order) as f64)?;
        Ok(Self { content, order })
    }

    fn derived(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Derived> {
        let (defaults, own) = (self.content.defaults(), request.unmapped());
        let view = request.view.filter(|_| defaults.needs_view);
        let source = CurveRequest { accuracy: Accuracy::of(None), view, frame: None, is_geometry: true, ..own };
        let parts = self.content.mapped_curves(&source, warnings)?;
        match &parts[..] {
            [MappedCurve { parametrisation: Some(formula), .. }] => self.of_formula(formula).map(Derived::Formula),
            _ => {
                parts.iter().map(|part| self.of_curve(part, &own, warnings)).collect::<Result<_>>().map(Derived::Curves)
            }
        }
    }

    /// `span` is how far the parameter runs over `segment`.
    fn of_segment(&self, segment: &Segment, span: f64, is_graph: bool) -> Segment {
        (0..self.order).fold(segment.clone(), |segment, _| match is_graph {
            true => segment.slopes(),
            false => segment.derivative().transformed(Affine::scale(1.0 / span)),
        })
    }

    fn of_formula(&self, formula: &Parametrisation) -> Result<Function> {
        let Defaults { order, is_graph, .. } = self.defaults();
        if order > HIGHEST_ESTIMATED {
            let message = format!("the `--derivative` of a formula can be found up to the order {HIGHEST_ESTIMATED}");
            return Err(Error::limit(message).with_help("write the derivative as a formula of its own"));
        }
        let [from, to] = formula.variable;
        let segment = self.of_segment(&formula.segment, to - from, is_graph);
        let scale = libm::pow((to - from).abs(), self.order as f64);
        let floor = extent(&formula.segment).map_or(Vector::ZERO, |it| it.min.zip(it.max, |a, b| a.abs().max(b.abs())));
        Ok(Function::of(Parametrisation { segment: steadied(segment, floor / scale), ..*formula }, is_graph))
    }

    fn of_curve(&self, part: &MappedCurve, request: &CurveRequest, warnings: &mut Warnings) -> Result<MappedCurve> {
        let (shape, is_graph) = (part.parametrised(), self.defaults().is_graph);
        if !part.exact && part.stand_ins.is_empty() {
            warnings.push(crate::Warning::note("`--derivative` is that of the cubics that stand in for this curve"));
        }
        let mut derived = MappedCurve { name: part.name.clone(), ..MappedCurve::of(Curve::default()) };
        for (range, is_closed) in &shape.runs {
            let each = shape.segments[range.clone()].iter().map(|segment| self.of_segment(segment, 1.0, is_graph));
            // The risers of a graph of steps have no slope.
            let segments: Vec<Segment> = each.filter(|segment| segment.point(0.5).length().is_finite()).collect();
            let starts = segments.iter().map(|segment| segment.point(0.0).map(f64::abs));
            let size = starts.fold(Vector::ZERO, |most, start| most.zip(start, f64::max));
            let rounding = (if is_graph { size } else { Vector([size.magnitude(); 2]) }) * 1e-9;
            let meets = |before: &Segment, after: &Segment| {
                (0..2).all(|axis| (before.point(1.0) - after.point(0.0))[axis].abs() <= rounding[axis])
            };
            // Where the velocity jumps, so does its curve.
            for run in segments.chunk_by(meets) {
                let is_loop = *is_closed && run.len() == segments.len() && meets(&run[run.len() - 1], &run[0]);
                add_run(&mut derived, run, is_loop, part.degree.is_some(), request, warnings)?;
            }
        }
        Ok(derived)
    }
}

/// Adds the subpath of `segments`. The derivative of a Bézier is one too, and keeps its control points.
fn add_run(
    derived: &mut MappedCurve,
    segments: &[Segment],
    is_closed: bool,
    is_bezier: bool,
    request: &CurveRequest,
    warnings: &mut Warnings,
) -> Result<()> {
    let (mut cubics, mut stand_ins) = (Vec::new(), Vec::new());
    for segment in segments {
        let first = cubics.len();
        match segment.as_cubic() {
            Some(cubic) => cubics.push(cubic),
            None => {
                let plot = Plotter::within(request.accuracy).parametric(|t| segment.point(t).0, 0.0..=1.0, warnings)?;
                cubics.extend(plot.curve().segments());
                derived.exact = false;
            }
        }
        stand_ins.push(StandIn { cubics: first..cubics.len(), segment: segment.clone() });
    }
    derived.append(Curve::checked(Subpath::joining(cubics, is_closed).into_iter().collect())?, stand_ins);
    let pieces = segments.iter().map(Segment::controls).collect::<Option<Vec<_>>>();
    if let Some(pieces) = pieces.filter(|pieces| is_bezier && pieces[0].len() > 1) {
        let later = pieces.iter().flat_map(|piece| &piece[1..]);
        derived.points.push([&pieces[0][0]].into_iter().chain(later).map(|control| control.point).collect());
        derived.weights.push(Vec::new());
        (derived.degree, derived.is_controlled) = (Some(pieces[0].len() - 1), true);
    }
    Ok(())
}

/// The box around some points of `segment`.
fn extent(segment: &Segment) -> Option<Bounds> {
    let points = (0..97).map(|step| segment.point((f64::from(step) + 0.37) / 97.0));
    Bounds::around(points.filter(|point| point.length().is_finite()))
}

/// `segment`, with any coordinate that varies only by rounding made constant. A plot would stretch that rounding to its
/// whole height. `floor` is the size that each coordinate might have had.
fn steadied(segment: Segment, floor: Vector) -> Segment {
    let Some(bounds) = extent(&segment) else { return segment };
    let constants = [0, 1].map(|axis| {
        let middle = bounds.min[axis].midpoint(bounds.max[axis]);
        let noise = NOISE * middle.abs() + 1e-3 * NOISE * floor[axis];
        (bounds.size()[axis] <= noise).then_some(if middle.abs() <= noise { 0.0 } else { middle })
    });
    Segment::function(move |t, order| {
        let found = segment.at(t, order);
        let steady = |constant: f64, axis: usize| match order {
            // Where the formula is undefined, so is this.
            _ if !found[axis].is_finite() => found[axis],
            // A jump or a spike between the points that were looked at still shows.
            0 if (found[axis] - constant).abs() > 1e-4 * (constant.abs() + floor[axis]) => found[axis],
            0 => constant,
            _ => 0.0,
        };
        Vector::from_fn(|axis| constants[axis].map_or(found[axis], |constant| steady(constant, axis)))
    })
}

impl Content for Derivative {
    fn noun(&self) -> &'static str {
        "a derivative"
    }

    fn defaults(&self) -> Defaults {
        let own = self.content.defaults();
        let (order, y_up, needs_view, spans_panel) =
            (own.order + self.order, own.y_up, own.needs_view, own.spans_panel);
        let plain =
            Defaults { order, y_up, needs_view, spans_panel, projection: own.projection, ..Defaults::default() };
        if !own.is_graph {
            return plain;
        }
        // x still stands for what it did.
        let ([title, _], [quantity, _]) = (own.titles, own.quantities);
        let (titles, quantities) = ([title, None], [quantity, Default::default()]);
        let (proportions, categories, is_x_whole) = (own.proportions, own.categories, own.is_x_whole);
        Defaults { is_graph: true, proportions, titles, quantities, categories, is_x_whole, ..plain }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        match self.derived(request, warnings)? {
            Derived::Formula(function) => function.curve(request, warnings),
            Derived::Curves(parts) => {
                let exact = parts.iter().all(|part| part.exact);
                Ok((AnyCurve::Plane(parts.into_iter().map(|part| part.curve).collect()), exact))
            }
        }
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        match self.derived(request, &mut Warnings::new())? {
            Derived::Formula(function) => function.extent(&CurveRequest { projection: None, ..*request }),
            Derived::Curves(parts) => Ok(parts.iter().filter_map(MappedCurve::ink).reduce(Bounds::union)),
        }
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        match self.derived(request, warnings)? {
            Derived::Formula(function) => {
                function.mapped_curves(&CurveRequest { projection: None, ..*request }, warnings)
            }
            Derived::Curves(parts) => parts.into_iter().map(|part| request.moved(part, Affine::IDENTITY)).collect(),
        }
    }
}
