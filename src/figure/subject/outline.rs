//! Text as a part of the drawing, in its coordinates.

use super::{Habits, Ink, Stage, Subject};
use crate::curve::{Curve, Vector};
use crate::font::Text;
use crate::geometry::Geometry;
use crate::{Result, Warnings};

/// Outlines made with y down, which are turned over in a picture whose y points up.
#[derive(Debug)]
pub(crate) struct Outline {
    pub curve: Curve,
    /// Where their origin goes.
    pub at: Vector,
}

impl Outline {
    pub fn placed(curve: &Curve, at: Vector, y_up: bool) -> Result<Curve> {
        curve.mapped(|point| at + Vector([point.x(), if y_up { -point.y() } else { point.y() }]))
    }
}

impl Subject for Outline {
    fn noun(&self) -> &'static str {
        "text"
    }

    fn habits(&self) -> Habits {
        Habits { y_up: Some(false), ink: Ink::Letters, ..Habits::default() }
    }

    fn geometry(&self, stage: &Stage, _: &mut Warnings) -> Result<(Geometry, bool)> {
        Ok((Geometry::Plane(Self::placed(&self.curve, self.at, stage.y_up)?), true))
    }
}

/// Text set along a curve. Which side of the curve is up depends on which way y points.
#[derive(Debug)]
pub(crate) struct Along {
    pub text: Text,
    pub curve: Curve,
    pub offset: f64,
    /// Which way the curve's own y points.
    pub y_up: Option<bool>,
}

impl Subject for Along {
    fn noun(&self) -> &'static str {
        "text"
    }

    fn habits(&self) -> Habits {
        Habits { y_up: self.y_up, ink: Ink::Letters, ..Habits::default() }
    }

    fn geometry(&self, stage: &Stage, warnings: &mut Warnings) -> Result<(Geometry, bool)> {
        let turned = |curve: &Curve| Outline::placed(curve, Vector::ZERO, stage.y_up);
        let text = self.text.clone().along(&turned(&self.curve)?, self.offset, warnings)?;
        Ok((Geometry::Plane(turned(text.curve())?), true))
    }
}
