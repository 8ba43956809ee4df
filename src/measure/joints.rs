//! How smoothly one segment goes on into the next.
//!
//! Continuity survives any stretching of the axes. So each axis is first divided by the uncertainty in its coordinates,
//! a billionth of the two segments' extent plus their rounding. Every control point is then known to within 1, whatever
//! the units or the distance from the origin, and two quantities agree if that can explain their difference.

use crate::curve::{NOISE, Subpath};
use crate::{Cubic, Vector};

/// The highest orders of continuity, from 0 to 2, that hold where two segments meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Joint {
    /// 1 if the velocities agree, and 2 if the accelerations do too, in the knots of the spline that made the curve.
    pub parametric: u8,
    /// 1 if the tangents point the same way, and 2 if the curvatures agree too.
    pub geometric: u8,
}

impl<const D: usize> Subpath<D> {
    /// The joint at the end of each segment but the last. A closed subpath has one there too.
    ///
    /// ```
    /// let curve = fairline::Curve::from_svg_path("M0 0 H1 H3 V1")?;
    /// let orders: Vec<_> = curve.subpaths()[0].joints().map(|joint| (joint.parametric, joint.geometric)).collect();
    /// assert_eq!(orders, [(0, 2), (0, 0)]);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn joints(&self) -> impl ExactSizeIterator<Item = Joint> {
        self.joints_within(0.0)
    }

    /// As [`Self::joints`], where each coordinate has a further `uncertainty`.
    pub(crate) fn joints_within(&self, uncertainty: f64) -> impl ExactSizeIterator<Item = Joint> {
        let count = self.segment_count();
        (0..count - usize::from(!self.closed)).map(move |index| {
            let next = (index + 1) % count;
            Joint::between(self.cubic(index), self.cubic(next), self.span(index) / self.span(next), uncertainty)
        })
    }
}

impl Joint {
    /// `ratio` is the knot span of the `arriving` segment over that of the `leaving` one.
    fn between<const D: usize>(arriving: Cubic<D>, leaving: Cubic<D>, ratio: f64, uncertainty: f64) -> Self {
        let bounds = arriving.hull_bounds().union(leaving.hull_bounds());
        let (size, least) = (bounds.size(), (NOISE * bounds.size().magnitude()).max(f64::MIN_POSITIVE));
        let uncertainty = Vector::from_fn(|axis| {
            1e-9 * size[axis] + NOISE * bounds.min[axis].abs().max(bounds.max[axis].abs()) + least + uncertainty
        });
        // Both are seen from the joint, going away from it.
        let [back, on] = [arriving.reversed(), leaving]
            .map(|cubic| cubic.sides().map(|side| side.zip(uncertainty, |value, uncertainty| value / uncertainty)));

        // A side is a difference of two points, so it is known to within 2, and a difference of sides to within 4.
        let same_velocity = (back[0] + on[0] * ratio).length() <= 2.0 * (1.0 + ratio);
        let square = ratio * ratio;
        let same_acceleration = ((back[1] - back[0]) - (on[1] - on[0]) * square).length() <= 4.0 * (1.0 + square);

        let geometric = EndShape::of(back).zip(EndShape::of(on)).map_or(0, |(back, on)| {
            let same_tangent =
                (back.tangent + on.tangent).length() <= back.tangent_uncertainty + on.tangent_uncertainty;
            let curvatures = back.curvature.zip(on.curvature);
            let same_curvature =
                curvatures.is_some_and(|((a, a_error), (b, b_error))| a.distance(b) <= a_error + b_error);
            order(same_tangent, same_curvature)
        });
        Self { parametric: order(same_velocity, same_acceleration), geometric }
    }
}

fn order(first: bool, second: bool) -> u8 {
    u8::from(first) + u8::from(first && second)
}

/// The shape of a segment at its start.
struct EndShape<const D: usize> {
    tangent: Vector<D>,
    tangent_uncertainty: f64,
    /// The curvature vector and its uncertainty, unless it is infinite.
    curvature: Option<(Vector<D>, f64)>,
}

impl<const D: usize> EndShape<D> {
    /// From the `sides` of the control polygon. A segment that is a point has no shape.
    fn of(sides: [Vector<D>; 3]) -> Option<Self> {
        // The first side that is long enough to have a direction.
        let first = sides.iter().position(|side| side.length() > 4.0)?;
        let length = sides[first].length();
        let tangent = sides[first] / length;
        let across = |side: Vector<D>| side - tangent * side.dot(tangent);
        let uncertainty = |side: Vector<D>| 2.0 + 4.0 * side.length() / length;
        let curvature = if first == 0 {
            Some((across(sides[1]) / (length * length), uncertainty(sides[1]) / (length * length)))
        } else {
            // With no handle, a segment bends infinitely at its start unless it is straight.
            (across(sides[2]).length() <= uncertainty(sides[2])).then_some((Vector::ZERO, 0.0))
        };
        Some(Self { tangent, tangent_uncertainty: 2.0 / length, curvature })
    }
}
