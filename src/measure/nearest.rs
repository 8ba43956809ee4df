//! How near one cubic is to a point, or to another cubic.

use crate::float::clamp;
use crate::{Cubic, Vector};

impl<const D: usize> Cubic<D> {
    /// The t of the point nearest to `point`, and the distance to it.
    pub(crate) fn nearest(&self, point: Vector<D>) -> (f64, f64) {
        let local = self.map(|control| control - point);
        let mut best = (0.0, local.start().length());
        let mut consider = |t: f64| {
            let distance = local.point(t).length();
            if distance < best.1 {
                best = (t, distance);
            }
        };
        consider(1.0);
        if self.is_line() {
            consider(local.step_nearer(0.0, Vector::ZERO));
        } else {
            // The distance is least at an end or where p·p′, a quintic, is zero.
            let scale = local.hull_bounds().magnitude();
            let power = local.to_power().map(|coefficient| coefficient / scale);
            let mut quintic = [0.0; 6];
            for (i, j) in (0..4).flat_map(|i| (1..4).map(move |j| (i, j))) {
                quintic[i + j - 1] += j as f64 * power[i].dot(power[j]);
            }
            for root in polycool::Quintic::new(quintic).roots_between(0.0, 1.0, 1e-15) {
                // Where the speed is low, the quintic has lost digits that the curve still has.
                consider(local.refine_nearest(root, Vector::ZERO));
            }
        }
        best
    }

    /// The t near `guess` at which the cubic is nearest to `point`. It is never worse than the guess.
    pub(crate) fn refine_nearest(&self, guess: f64, point: Vector<D>) -> f64 {
        let better = self.step_nearer(self.step_nearer(guess, point), point);
        if self.point(better).distance(point) < self.point(guess).distance(point) { better } else { guess }
    }

    /// One step from `t` towards the nearest point to `point`, along the tangent and never past an end.
    #[inline]
    fn step_nearer(&self, t: f64, point: Vector<D>) -> f64 {
        let velocity = self.velocity(t);
        let speed = velocity.length();
        let step = (point - self.point(t)).dot(velocity / speed) / speed;
        if step.is_finite() { clamp(t + step, 0.0, 1.0) } else { t }
    }

    /// How far a control point is from the chord at most. The curve and the chord are within that of each other.
    pub(crate) fn chord_deviation(&self) -> f64 {
        let [start, first, second, end] = self.points;
        first.distance_to_segment(start, end).max(second.distance_to_segment(start, end))
    }

    /// A distance within which every point of this cubic has a point of `other`.
    ///
    /// It is the lesser of two bounds: the hull of the difference, which is zero for equal cubics, and the way by
    /// the other's chord, which is zero for straight ones at any speed.
    pub(crate) fn distance_bound(&self, other: &Self) -> f64 {
        let farthest = |distance: &dyn Fn(usize) -> f64| (0..4).map(distance).fold(0.0, f64::max);
        let at_equal_t = farthest(&|index| self.points[index].distance(other.points[index]));
        let by_chord = farthest(&|index| self.points[index].distance_to_segment(other.start(), other.end()));
        at_equal_t.min(by_chord + other.chord_deviation())
    }
}
