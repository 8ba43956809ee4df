//! Carrying a spline's input into other coordinates, before the spline is made.

use super::points::Handle;
use super::{Basis, Points, SplineOptions};
use crate::{Result, Vector};

/// So far out that a map's translation is lost in rounding, which leaves its linear part.
const FAR: f64 = (1u128 << 127) as f64;

impl SplineOptions {
    /// The options and points under an affine `map`: positions and handles move, while tangents and coefficients only
    /// turn and scale. Times stay as they are, even where they were x.
    ///
    /// # Errors
    /// The options and the points do not suit each other.
    pub fn mapped<const D: usize, const E: usize>(
        &self,
        points: Points<D>,
        map: impl Fn(Vector<D>) -> Vector<E>,
    ) -> Result<(Self, Points<E>)> {
        super::check::check(&points, self)?;
        let origin = map(Vector::ZERO);
        let axes: [Vector<E>; D] =
            std::array::from_fn(|axis| (map(Vector::from_fn(|i| if i == axis { FAR } else { 0.0 })) - origin) / FAR);
        let linear = |vector: Vector<D>| (0..D).fold(Vector::ZERO, |sum, axis| sum + axes[axis] * vector[axis]);

        let time_is_x = self.time_is_x(&points);
        let velocity = |tangent: Vector<D>| linear(if time_is_x { tangent / tangent[0] } else { tangent });
        let times = if time_is_x { points.positions.iter().map(|point| point[0]).collect() } else { points.times };
        let keeps_x = axes[1..].iter().all(|axis| axis[0] == 0.0);

        // Where the curve does not move with its points, it is moved once it is made.
        let basis = self.chosen_basis();
        let is_shifted = self.matrix.is_some_and(|matrix| !matrix.moves_with_points());
        let is_place = |index: usize| !is_shifted && (basis != Basis::Power || index == 0);
        let position = |(index, point)| if is_place(index) { map(point) } else { linear(point) };
        let handle = |old: Handle<D>| Handle { point: old.point, side: old.side, position: map(old.position) };

        let dimensions = if E == D { points.dimensions } else { E };
        let end_tangent = |tangent: &Vec<f64>| velocity(Vector::padded(tangent)).0[..dimensions].to_vec();
        let options = Self {
            start_tangent: self.start_tangent.as_ref().map(end_tangent),
            end_tangent: self.end_tangent.as_ref().map(end_tangent),
            ..self.clone()
        };
        let points = Points {
            positions: points.positions.into_iter().enumerate().map(position).collect(),
            dimensions,
            time_x: (points.time_x || time_is_x) && keeps_x,
            times,
            tangents: points.tangents.into_iter().map(velocity).collect(),
            weights: points.weights,
            corners: points.corners,
            tensions: points.tensions,
            continuities: points.continuities,
            biases: points.biases,
            handles: points.handles.into_iter().map(handle).collect(),
            shift: if is_shifted { map(points.shift) } else { Vector::ZERO },
        };
        Ok((options, points))
    }
}
