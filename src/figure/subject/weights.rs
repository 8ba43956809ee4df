//! Plots of a basis's weight functions.

use super::{Habits, Shape, Stage, Subject, Trace};
use crate::curve::Curve;
use crate::geometry::Geometry;
use crate::spline::{Column, Points, SplineOptions};
use crate::{Result, Warnings, limits};

/// For each point, its weight against the parameter from 0 to 1.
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
        options.weight_functions(&points).map(Self)
    }
}

impl Subject for WeightFunctions {
    fn noun(&self) -> &'static str {
        "weight functions"
    }

    fn habits(&self) -> Habits {
        Habits { y_up: Some(true), shape: Shape::Series, ..Habits::default() }
    }

    fn geometry(&self, _: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        Ok((Geometry::Plane(self.0.iter().cloned().collect()), true))
    }

    fn traces(&self, stage: &Stage, _: &mut Warnings) -> Result<Vec<Trace>> {
        self.0.iter().map(|curve| stage.mapped(curve).map(Trace::of)).collect()
    }
}
