//! Carrying a spline's input onto logarithmic axes, before the spline is made.

use super::{Basis, Points, Role, SplineOptions};
use crate::curve::Scales;
use crate::{Result, Vector};

impl SplineOptions {
    /// Whether the points are places, which can be moved one by one to give the curve on other axes.
    pub(crate) fn has_places(&self) -> bool {
        self.chosen_basis().role() != Role::Coefficients && self.matrix.is_none_or(|matrix| matrix.moves_with_points())
    }

    /// The options and points on axes with these `scales`. Tangents keep their directions along the curve.
    pub(crate) fn scaled<const D: usize>(&self, mut points: Points<D>, scales: Scales) -> Result<(Self, Points<D>)> {
        let mut options = self.clone();
        if scales.are_linear() {
            return Ok((options, points));
        }
        super::check::check(&points, self)?;
        let in_plane = |vector: Vector<D>, plane: Vector| {
            Vector::from_fn(|axis| if axis < 2 { plane[axis] } else { vector[axis] })
        };
        let place = |point: Vector<D>| Ok(in_plane(point, scales.checked(point.resized())?));
        let turn = |tangent: Vector<D>, at: Vector<D>| {
            in_plane(tangent, scales.slope(at.resized()).zip(tangent.resized(), |a, b| a * b))
        };

        let ends = [points.positions[0], points.positions[points.positions.len() - 1]];
        for (tangent, at) in [&mut options.start_tangent, &mut options.end_tangent].into_iter().zip(ends) {
            *tangent =
                tangent.as_ref().map(|tangent| turn(Vector::padded(tangent), at).0[..points.dimensions].to_vec());
        }
        points.tangents.iter_mut().zip(&points.positions).for_each(|(tangent, &at)| *tangent = turn(*tangent, at));
        for (index, position) in points.positions.iter_mut().enumerate() {
            *position = place(*position).map_err(|error: crate::Error| error.at_point(index))?;
        }
        for handle in &mut points.handles {
            handle.position = place(handle.position).map_err(|error| error.at_point(handle.point))?;
        }
        if self.chosen_basis() == Basis::LeastSquares && self.time_is_x(&points) {
            for knot in options.knots.iter_mut().flatten() {
                *knot = scales.checked_along(0, *knot)?;
            }
        }
        Ok((options, points))
    }
}
