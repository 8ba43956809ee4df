//! Plots of a basis's weight functions.

use super::{Content, CurveRequest, Defaults, MappedCurve, Proportions};
use crate::any_curve::AnyCurve;
use crate::curve::{Curve, Vector};
use crate::spline::{Column, Points, SplineOptions};
use crate::{Result, Warnings, limits};

/// For each point, its weight against the parameter: over the knots if they are given, and otherwise from 0 to 1.
#[derive(Debug)]
pub(crate) struct WeightFunctions(Vec<Curve>);

impl WeightFunctions {
    /// The weights of `count` points that are evenly spaced, and then those of their tangents if the basis has them.
    pub fn new(options: &SplineOptions, count: usize) -> Result<Self> {
        limits::check("weight functions", count as f64, limits::WEIGHT_FUNCTIONS)?;
        let needed = |column: Column| if options.chosen_basis().needs(column) { count } else { 0 };
        let points = Points::new((0..count).map(|index| [index as f64, 0.0]))
            .tangents(vec![[1.0, 0.0]; needed(Column::Tangent)])
            .weights(vec![1.0; needed(Column::Weight)]);
        let graphs = options.weight_functions(&points)?;
        let form = options.knots.as_ref().and_then(|_| options.b_spline_form(&points, |point| point));
        let [from, to] = form.map_or([0.0, 1.0], |form| [form.knots[form.degree], form.knots[form.controls.len()]]);
        let over_knots = |graph: &Curve| graph.mapped(|point| Vector([from + (to - from) * point.x(), point.y()]));
        graphs.iter().map(over_knots).collect::<Result<_>>().map(Self)
    }
}

impl Content for WeightFunctions {
    fn noun(&self) -> &'static str {
        "weight functions"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: Some(true), proportions: Proportions::Series, is_graph: true, ..Defaults::default() }
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(self.0.iter().cloned().collect()), true))
    }

    fn mapped_curves(&self, request: &CurveRequest, _: &mut Warnings) -> Result<Vec<MappedCurve>> {
        self.0.iter().map(|curve| request.mapped(curve).map(MappedCurve::of)).collect()
    }
}
