//! Path data and ellipses, whose arcs are converted only once the scale is known.

use super::{Habits, Shape, Stage, Subject};
use crate::curve::{Arc, Bounds, Curve, Subpath, Vector};
use crate::geometry::Geometry;
use crate::{Error, Result, Warnings};

#[derive(Debug)]
pub(crate) struct PathData(pub String);

impl Subject for PathData {
    fn noun(&self) -> &'static str {
        "path data"
    }

    fn habits(&self) -> Habits {
        Habits { y_up: Some(false), ..Habits::default() }
    }

    fn geometry(&self, stage: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        let (curve, exact) = Curve::parse(&self.0, stage.accuracy)?;
        if curve.is_empty() {
            return Err(Error::input("the path data draws nothing")
                .with_help("after `M` and a point it needs a command such as `L` or `C`"));
        }
        Ok((Geometry::Plane(curve), exact))
    }
}

#[derive(Debug)]
pub(crate) struct Ellipse {
    pub centre: Vector,
    pub radii: Vector,
}

impl Subject for Ellipse {
    fn noun(&self) -> &'static str {
        "an ellipse"
    }

    fn geometry(&self, stage: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        let tolerance =
            stage.accuracy.within(Bounds::at(self.centre - self.radii).including(self.centre + self.radii))?;
        let subpath = Subpath::joining(Arc::ellipse(self.centre, self.radii).cubics(tolerance.strictest()), true);
        Ok((Geometry::Plane(Curve::checked(subpath.into_iter().collect())?), false))
    }
}

/// A line or a rectangle, which is as good stretched as not.
#[derive(Debug)]
pub(crate) struct Rule(pub Curve);

impl Subject for Rule {
    fn noun(&self) -> &'static str {
        "a simple shape"
    }

    fn habits(&self) -> Habits {
        Habits { shape: Shape::Indifferent, ..Habits::default() }
    }

    fn geometry(&self, _: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        Ok((Geometry::Plane(self.0.clone()), true))
    }
}
