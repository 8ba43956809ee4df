//! Where something that is dragged or typed ends up, and how finely that is written.

use kurbo::Rect;

use crate::curve::{Digits, Vector};
use crate::scene::ScaledMapping;

/// How finely a position is written, in pixels.
const PRECISION: f64 = 0.25;
/// Two handles are in line if the cosine of the bend between them is at least this: three degrees.
const IN_LINE: f64 = 0.9986;

#[derive(Clone, Copy, Debug)]
pub(super) struct Motion {
    pub aim: Aim,
    /// Whether a handle takes one that is in line with it along, and a joint of Béziers its handles.
    pub is_smooth: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Aim {
    /// By some pixels; and then to the nearest multiple of a step, if there is one.
    By(Vector, Option<f64>),
    /// To just these coordinates.
    To(Vector),
}

/// The coordinates of one panel.
#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub mapping: ScaledMapping,
    /// Where points must stay to be seen, if the figure has a `view`.
    pub bounds: Option<Rect>,
}

impl Plane {
    /// The nearest place to `pixel` that can be seen.
    pub fn clamped(&self, pixel: Vector) -> Vector {
        self.bounds.map_or(pixel, |it| Vector([pixel.x().max(it.x0).min(it.x1), pixel.y().max(it.y0).min(it.y1)]))
    }

    /// The coordinates to write for a point that was at `own`.
    pub fn moved(&self, own: Vector, aim: Aim) -> Vector {
        match aim {
            Aim::To(position) => position,
            Aim::By(by, None) => self.written(own, self.clamped(self.mapping.apply(own) + by)),
            Aim::By(by, Some(step)) => {
                self.mapping.invert(self.clamped(self.mapping.apply(own) + by)).map(|value| snapped(value, step))
            }
        }
    }

    /// The coordinates of `pixel`, to as many decimals as can be seen. One that has hardly left `own` stays as it is.
    pub fn written(&self, own: Vector, pixel: Vector) -> Vector {
        let (exact, scale) = (self.mapping.invert(pixel), self.mapping.scale_at(pixel));
        let has_moved = |axis: usize| ((exact[axis] - own[axis]) * scale[axis]).abs() > 0.1 * PRECISION;
        Vector::from_fn(|axis| if has_moved(axis) { rounded(exact[axis], scale[axis]) } else { own[axis] })
    }

    /// Where `follower` goes when `leader` moves from its first place to its second, if it keeps its offset.
    pub fn carried(&self, follower: Vector, leader: [Vector; 2]) -> Vector {
        let [from, to] = leader.map(|point| self.mapping.apply(point));
        self.written(follower, self.mapping.apply(follower) + (to - from))
    }

    /// Where the handle `opposite` goes when the other handle of `joint` moves from its first place to its second. It
    /// keeps its length and stays in line, if it was.
    pub fn turned(&self, opposite: Vector, joint: Vector, handle: [Vector; 2]) -> Option<Vector> {
        let [other, centre, from, to] = [opposite, joint, handle[0], handle[1]].map(|point| self.mapping.apply(point));
        let was_in_line = (from - centre).unit()?.dot((centre - other).unit()?) >= IN_LINE;
        let pixel = centre - (to - centre).unit()? * other.distance(centre);
        was_in_line.then(|| self.written(opposite, pixel))
    }
}

/// The nearest multiple of `step`, without the digits that multiplying would add.
pub(super) fn snapped(value: f64, step: f64) -> f64 {
    tidy((value / step).round() * step, step)
}

/// `value` without what rounding has left far below `size`.
pub(super) fn tidy(value: f64, size: f64) -> f64 {
    if value.is_finite() && size.is_normal() { Digits::keeping(1e-11 * size.abs()).round(value) } else { value }
}

/// `value` with no more decimals than can be seen at `scale` pixels to the unit.
pub(super) fn rounded(value: f64, scale: f64) -> f64 {
    if value.is_finite() { Digits::keeping(PRECISION / scale.abs()).round(value) } else { value }
}
