//! Functions, which are fitted with cubics after they are mapped, so that a stretched plot is as exact as any other.

use std::fmt;
use std::ops::RangeInclusive;

use super::{Habits, Shape, Stage, Subject, Trace};
use crate::curve::{Accuracy, Bounds, Curve, Vector};
use crate::formula::Plotter;
use crate::geometry::{Geometry, Projection};
use crate::{Error, Result, Warnings};

/// A point for each value of a parameter.
pub(crate) struct Function {
    point: Box<dyn Fn(f64) -> [f64; 3] + Send + Sync>,
    /// How many coordinates vary with the parameter in their own way: 1 for the graph of y against x.
    formulas: usize,
    /// Without one, a graph spans its panel, and any other curve runs from 0 to 1.
    range: Option<RangeInclusive<f64>>,
}

/// The places where a function of x and y is zero.
pub(crate) struct Implicit(pub Box<dyn Fn(f64, f64) -> f64 + Send + Sync>);

fn plotter(stage: &Stage) -> Plotter {
    stage.mapped_view().into_iter().fold(Plotter::within(stage.accuracy), Plotter::view)
}

impl Function {
    pub fn new(
        point: impl Fn(f64) -> [f64; 3] + Send + Sync + 'static,
        formulas: usize,
        range: Option<RangeInclusive<f64>>,
    ) -> Self {
        Self { point: Box::new(point), formulas, range }
    }

    fn range(&self, stage: &Stage) -> RangeInclusive<f64> {
        let across = stage.span.filter(|_| self.formulas == 1).map(|[from, to]| from..=to);
        self.range.clone().or(across).unwrap_or(0.0..=1.0)
    }

    fn in_plane(&self, stage: &Stage, warnings: &mut Warnings) -> Result<Curve> {
        let projection = stage.projection.unwrap_or(if self.formulas == 3 { Projection::Iso } else { Projection::Xy });
        let point = |t: f64| stage.mapping.apply(projection.apply(Vector((self.point)(t)))).0;
        Ok(plotter(stage).parametric(point, self.range(stage), warnings)?.into_curve())
    }
}

impl Subject for Function {
    fn noun(&self) -> &'static str {
        "a formula"
    }

    fn habits(&self) -> Habits {
        Habits {
            y_up: Some(true),
            shape: if self.formulas == 1 { Shape::Series } else { Shape::Kept },
            is_endless: self.formulas == 1 && self.range.is_none(),
            ..Habits::default()
        }
    }

    fn geometry(&self, stage: &Stage, warnings: &mut Warnings) -> Result<(Geometry, bool)> {
        let geometry = match self.formulas {
            3 => Geometry::Space(
                Plotter::within(stage.accuracy).parametric(&self.point, self.range(stage), warnings)?.into_curve(),
            ),
            _ => Geometry::Plane(self.in_plane(&Stage { projection: None, view: None, ..*stage }, warnings)?),
        };
        Ok((geometry, false))
    }

    fn extent(&self, stage: &Stage) -> Result<Option<Bounds>> {
        Ok(self.in_plane(&Stage { accuracy: Accuracy::of(None), ..*stage }, &mut Warnings::new())?.bounds())
    }

    fn traces(&self, stage: &Stage, warnings: &mut Warnings) -> Result<Vec<Trace>> {
        Ok(vec![Trace { exact: false, ..Trace::of(self.in_plane(stage, warnings)?) }])
    }
}

impl Implicit {
    fn in_plane(&self, stage: &Stage, warnings: &mut Warnings) -> Result<Curve> {
        let no_view = || {
            Error::usage("`--implicit` needs a view to look in")
                .with_help("add `view = [x0, y0, x1, y1]` to the figure or its panel")
        };
        let value = |x: f64, y: f64| {
            let own = stage.mapping.invert(Vector([x, y]));
            self.0(own.x(), own.y())
        };
        Ok(plotter(stage).implicit(value, stage.mapped_view().ok_or_else(no_view)?, warnings)?.into_curve())
    }
}

impl Subject for Implicit {
    fn noun(&self) -> &'static str {
        "a formula"
    }

    fn habits(&self) -> Habits {
        Habits { y_up: Some(true), ..Habits::default() }
    }

    fn geometry(&self, stage: &Stage, warnings: &mut Warnings) -> Result<(Geometry, bool)> {
        Ok((Geometry::Plane(self.in_plane(stage, warnings)?), false))
    }

    fn traces(&self, stage: &Stage, warnings: &mut Warnings) -> Result<Vec<Trace>> {
        Ok(vec![Trace { exact: false, ..Trace::of(self.in_plane(stage, warnings)?) }])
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
