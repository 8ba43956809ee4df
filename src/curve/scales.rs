//! Linear and logarithmic axes.

use kurbo::Rect;

use super::{Bounds, Vector};
use crate::options::choices;
use crate::{Error, Result};

choices! {
    /// How values are spaced along an axis.
    pub enum Scale {
        /// Equal differences are equally long.
        Linear = "linear",
        /// Equal ratios are equally long.
        Log = "log",
    }
}

/// The scales of x and y. A *scaled* coordinate is the value itself, or its logarithm to base 10.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Scales(pub [Scale; 2]);

impl Scales {
    pub const LINEAR: Self = Self([Scale::Linear; 2]);

    pub fn are_linear(self) -> bool {
        self == Self::LINEAR
    }

    pub fn is_log(self, axis: usize) -> bool {
        self.0[axis] == Scale::Log
    }

    /// The scaled coordinates of `point`. They are not finite where it has no logarithm.
    #[inline]
    pub fn apply(self, point: Vector) -> Vector {
        Vector::from_fn(|axis| if self.is_log(axis) { libm::log10(point[axis]) } else { point[axis] })
    }

    pub fn invert(self, scaled: Vector) -> Vector {
        Vector::from_fn(|axis| if self.is_log(axis) { libm::exp10(scaled[axis]) } else { scaled[axis] })
    }

    /// How fast each scaled coordinate grows at `point`.
    pub fn slope(self, point: Vector) -> Vector {
        Vector::from_fn(|axis| if self.is_log(axis) { std::f64::consts::LOG10_E / point[axis] } else { 1.0 })
    }

    /// `value` scaled, unless it has no place along `axis`.
    pub fn checked_along(self, axis: usize, value: f64) -> Result<f64> {
        if self.is_log(axis) && value <= 0.0 {
            let name = ["x", "y"][axis];
            return Err(Error::input(format!("{name} is {value}, but a logarithmic axis has only values above 0"))
                .with_help(format!("use `--{name}-scale linear`; in a table, `--na 0` makes a gap of each zero")));
        }
        Ok(self.apply(Vector([value; 2]))[axis])
    }

    pub fn checked(self, point: Vector) -> Result<Vector> {
        Ok(Vector([self.checked_along(0, point.x())?, self.checked_along(1, point.y())?]))
    }

    pub fn bounds(self, bounds: Bounds) -> Result<Bounds> {
        Ok(Bounds::at(self.checked(bounds.min)?).including(self.checked(bounds.max)?))
    }

    /// The view with both its corners scaled, in the order in which they were given.
    pub fn view(self, view: Rect) -> Result<Rect> {
        let corner = |x: f64, y: f64| self.checked(Vector([x, y])).map_err(|error| in_option("view", &error));
        let (first, second) = (corner(view.x0, view.y0)?, corner(view.x1, view.y1)?);
        Ok(Rect::new(first.x(), first.y(), second.x(), second.y()))
    }

    /// As [`Self::checked_along`], for a value of the option `name`.
    pub fn option(self, name: &str, axis: usize, value: f64) -> Result<f64> {
        self.checked_along(axis, value).map_err(|error| in_option(name, &error))
    }
}

fn in_option(name: &str, error: &Error) -> Error {
    Error::usage(format!("in `--{name}`, {}", error.message()))
}
