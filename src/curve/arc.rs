//! Elliptical arcs as cubics.
//!
//! A cubic with handles of length ⁴⁄₃·tan(θ/4) follows an arc θ of the unit circle to within
//! ²⁄₂₇·sin⁶(θ/4)/cos²(θ/4). An ellipse is that circle scaled, so its error is at most the larger radius times as much.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::{Cubic, Vector};

/// A part of an ellipse, held by its start so that a huge radius costs no precision.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    start: Vector,
    end: Vector,
    /// The ellipse's two half axes.
    axes: [Vector; 2],
    start_angle: f64,
    sweep: f64,
}

impl Arc {
    /// A whole ellipse with its axes along x and y, from its rightmost point towards +y.
    #[cfg(feature = "figure")]
    pub fn ellipse(centre: Vector, radii: Vector) -> Self {
        let axes = [Vector([radii.x(), 0.0]), Vector([0.0, radii.y()])];
        Self { start: centre + axes[0], end: centre + axes[0], axes, start_angle: 0.0, sweep: TAU }
    }

    /// The arc of SVG's `A` command, or `None` where SVG draws a straight line instead.
    pub fn from_svg(
        start: Vector,
        end: Vector,
        radii: Vector,
        degrees: f64,
        large: bool,
        positive: bool,
    ) -> Option<Self> {
        let (along, radii) = (Vector::at_angle((degrees % 360.0).to_radians()), radii.map(f64::abs));
        // Half the chord, in the frame where the ellipse is the unit circle.
        let half = (end - start) / 2.0;
        let half = Vector([half.dot(along) / radii.x(), along.cross(half) / radii.y()]);
        let reach = half.length();
        if !reach.is_normal() {
            return None;
        }
        // Radii too small to span the chord grow until they do. Near that, the arcsine would magnify rounding.
        let sine = if reach > 1.0 - 4.0 * f64::EPSILON { 1.0 } else { reach };
        let radii = radii * (reach / sine);
        let minor = 2.0 * libm::asin(sine);
        let sweep = if large { TAU - minor } else { minor } * if positive { 1.0 } else { -1.0 };
        let start_angle = libm::atan2(half.y(), half.x()) - FRAC_PI_2.copysign(sweep) - sweep / 2.0;
        Some(Self { start, end, axes: [along * radii.x(), along.turned() * radii.y()], start_angle, sweep })
    }

    fn direction(&self, angle: f64) -> Vector {
        let on_circle = Vector::at_angle(angle).turned();
        self.axes[0] * on_circle.x() + self.axes[1] * on_circle.y()
    }

    /// The derivative of `order` at the share `t` of the sweep. That of order 0 is the point.
    #[cfg(feature = "figure")]
    pub fn derivative(&self, t: f64, order: usize) -> Vector {
        let turned = self.sweep * t;
        match order.checked_sub(1) {
            None => self.start + self.direction(self.start_angle + turned / 2.0) * (2.0 * libm::sin(turned / 2.0)),
            Some(further) => {
                self.direction(self.start_angle + turned + further as f64 * FRAC_PI_2)
                    * libm::pow(self.sweep, order as f64)
            }
        }
    }

    /// The fewest cubics of equal angle, a quarter turn at most, that stay within `tolerance`.
    pub fn cubics(self, tolerance: f64) -> impl Iterator<Item = Cubic> {
        let radius = self.axes[0].length().max(self.axes[1].length());
        // With a radius near the largest float, the first two may both come to zero.
        let allowed = (tolerance / radius).max(1e-17 * self.sweep.abs()).max(f64::MIN_POSITIVE);
        // With θ at most a quarter turn, cos²(θ/4) is at least 0.8535.
        let widest = 4.0 * libm::asin(libm::pow(allowed * 13.5 * 0.8535, 1.0 / 6.0).min(1.0));
        let count = (self.sweep.abs() / widest.min(FRAC_PI_2 + 1e-9)).ceil().max(1.0) as usize;
        let step = self.sweep / count as f64;
        let handle = 4.0 / 3.0 * libm::tan(step / 4.0);
        let knot = move |index: usize| {
            let turned = step * index as f64;
            let chord = self.direction(self.start_angle + turned / 2.0) * (2.0 * libm::sin(turned / 2.0));
            let point = if index == count { self.end } else { self.start + chord };
            (point, self.direction(self.start_angle + turned) * handle)
        };
        (0..count).map(move |index| {
            let ((start, leaving), (end, arriving)) = (knot(index), knot(index + 1));
            Cubic::new(start, start + leaving, end - arriving, end)
        })
    }
}
