//! Path data and ellipses, whose arcs are converted only once the scale is known.

use super::{Content, CurveRequest, Defaults, Proportions};
use crate::any_curve::AnyCurve;
use crate::curve::{Arc, Bounds, Curve, Subpath, Vector};
use crate::{Error, Result, Warnings};

#[derive(Debug)]
pub(crate) struct PathData(pub String);

impl Content for PathData {
    fn noun(&self) -> &'static str {
        "path data"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: Some(false), ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        let (curve, exact) = Curve::parse(&self.0, request.accuracy)?;
        if curve.is_empty() {
            return Err(Error::input("the path data draws nothing")
                .with_help("after `M` and a point it needs a command such as `L` or `C`"));
        }
        Ok((AnyCurve::Plane(curve), exact))
    }
}

#[derive(Debug)]
pub(crate) struct Ellipse {
    pub centre: Vector,
    pub radii: Vector,
}

impl Content for Ellipse {
    fn noun(&self) -> &'static str {
        "an ellipse"
    }

    fn curve(&self, request: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        let tolerance =
            request.accuracy.within(Bounds::at(self.centre - self.radii).including(self.centre + self.radii))?;
        let subpath = Subpath::joining(Arc::ellipse(self.centre, self.radii).cubics(tolerance.strictest()), true);
        Ok((AnyCurve::Plane(Curve::checked(subpath.into_iter().collect())?), false))
    }
}

/// A line or a rectangle, which is as good stretched as not.
#[derive(Debug)]
pub(crate) struct SimpleShape(pub Curve);

impl Content for SimpleShape {
    fn noun(&self) -> &'static str {
        "a simple shape"
    }

    fn defaults(&self) -> Defaults {
        Defaults { proportions: Proportions::Indifferent, ..Defaults::default() }
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(self.0.clone()), true))
    }
}
