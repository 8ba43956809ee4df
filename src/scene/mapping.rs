//! The way from a drawing's coordinates to pixels.

use kurbo::Rect;

use crate::curve::{Bounds, Vector};
use crate::options::choices;
use crate::{Error, Result};

choices! {
    /// How a drawing is fitted into a box of other proportions.
    pub enum Aspect {
        /// One scale for both axes, so shapes are kept.
        Equal = "equal",
        /// Each axis is scaled to fill the box.
        Stretch = "stretch",
    }
}

choices! {
    /// Which way y points.
    pub enum YAxis {
        /// As in a chart.
        Up = "up",
        /// As in SVG.
        Down = "down",
    }
}

/// A scale for each axis, and a shift.
///
/// Unlike an affine matrix it subtracts an origin before it scales, so a deep zoom far from the origin stays sharp.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mapping {
    origin: Vector,
    pub scale: Vector,
    target: Vector,
}

impl Mapping {
    pub const IDENTITY: Self = Self { origin: Vector::ZERO, scale: Vector([1.0, 1.0]), target: Vector::ZERO };

    /// Maps exactly `view` onto `area`. With `y_up`, the view's first y is at the bottom.
    pub fn view(view: Rect, area: Rect, y_up: bool) -> Result<Self> {
        let scale =
            Vector([area.width() / view.width(), area.height() / view.height() * if y_up { -1.0 } else { 1.0 }]);
        if !scale.0.iter().all(|scale| scale.is_normal()) {
            return Err(Error::usage("`--view` has no width or no height")
                .with_help("give two opposite corners, as X0,Y0,X1,Y1"));
        }
        Ok(Self {
            origin: Vector([view.x0, view.y0]),
            scale,
            target: Vector([area.x0, if y_up { area.y1 } else { area.y0 }]),
        })
    }

    /// Centres `content` in `area`, as large as it fits. An axis with no extent takes the other's scale.
    pub fn fit(content: Bounds, area: Rect, aspect: Aspect, y_up: bool) -> Self {
        let room = Vector([area.width(), area.height()]);
        let fills = room.zip(content.size(), |room, size| if size > 1e-290 { room / size } else { f64::INFINITY });
        let least = Some(fills.x().min(fills.y())).filter(|scale| scale.is_finite()).unwrap_or(1.0);
        let scale = fills.map(|fill| if aspect == Aspect::Stretch && fill.is_finite() { fill } else { least });
        let spare = (room - content.size().zip(scale, |size, scale| size * scale)) / 2.0;
        // A side that fills the area starts exactly at its edge.
        let spare = Vector::from_fn(|axis| if scale[axis] == fills[axis] { 0.0 } else { spare[axis] });
        let target = Vector([area.x0 + spare.x(), if y_up { area.y1 - spare.y() } else { area.y0 + spare.y() }]);
        Self { origin: content.min, scale: Vector([scale.x(), if y_up { -scale.y() } else { scale.y() }]), target }
    }

    #[inline]
    pub fn apply(&self, point: Vector) -> Vector {
        self.direction(point - self.origin) + self.target
    }

    /// The image of a difference of two points.
    #[inline]
    pub fn direction(&self, vector: Vector) -> Vector {
        vector.zip(self.scale, |value, scale| value * scale)
    }

    #[cfg(feature = "figure")]
    pub fn to_affine(self) -> kurbo::Affine {
        kurbo::Affine::scale_non_uniform(self.scale.x(), self.scale.y()).then_translate(self.apply(Vector::ZERO).into())
    }

    /// The same mapping magnified by `factor` about `pixel`, and then moved `by` some pixels.
    #[cfg(feature = "bindings")]
    pub fn zoomed(self, pixel: Vector, factor: f64, by: Vector) -> Self {
        Self { origin: self.invert(pixel), scale: self.scale * factor, target: pixel + by }
    }

    /// The same mapping into a picture that is then magnified by `factor` and moved to `corner`.
    #[cfg(feature = "figure")]
    pub fn within(self, corner: Vector, factor: f64) -> Self {
        Self { scale: self.scale / factor, target: (self.target - corner) / factor, ..self }
    }

    /// The point that [`Self::apply`] takes to `pixel`.
    #[cfg(feature = "figure")]
    pub fn invert(&self, pixel: Vector) -> Vector {
        (pixel - self.target).zip(self.scale, |value, scale| value / scale) + self.origin
    }
}
