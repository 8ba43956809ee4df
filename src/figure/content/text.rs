//! Text as a part of the drawing, in its coordinates.

use super::{Content, CurveRequest, DefaultPaint, Defaults};
use crate::any_curve::AnyCurve;
use crate::curve::{Curve, Vector};
use crate::font::Text;
use crate::{Result, Warnings};

/// Outlines made with y down, which are turned over in a picture whose y points up.
#[derive(Debug)]
pub(crate) struct TextOutline {
    pub curve: Curve,
    /// Where their origin goes.
    pub at: Vector,
}

impl TextOutline {
    pub fn placed(curve: &Curve, at: Vector, y_up: bool) -> Result<Curve> {
        curve.mapped(|point| at + Vector([point.x(), if y_up { -point.y() } else { point.y() }]))
    }
}

impl Content for TextOutline {
    fn noun(&self) -> &'static str {
        "text"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: Some(false), paint: DefaultPaint::Text, ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(Self::placed(&self.curve, self.at, request.y_up)?), true))
    }
}

/// Text set along a curve. Which side of the curve is up depends on which way y points.
#[derive(Debug)]
pub(crate) struct TextOnCurve {
    pub text: Text,
    pub curve: Curve,
    pub offset: f64,
    /// Which way the curve's own y points.
    pub y_up: Option<bool>,
}

impl Content for TextOnCurve {
    fn noun(&self) -> &'static str {
        "text"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: self.y_up, paint: DefaultPaint::Text, ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        let turned = |curve: &Curve| TextOutline::placed(curve, Vector::ZERO, request.y_up);
        let text = self.text.clone().along(&turned(&self.curve)?, self.offset, warnings)?;
        Ok((AnyCurve::Plane(turned(text.curve())?), true))
    }
}
