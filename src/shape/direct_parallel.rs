//! The parallel of a gently bent cubic as one cubic, found without a search.
//!
//! It starts as the cubic with the ends and the end velocities of the parallel curve. One step of least squares then
//! mends the lengths of its handles. Since the speed and the curvature are bounded first, the error is a smooth function
//! with a few lobes, so its greatest value is estimated well from a few samples.

use crate::{Cubic, Vector};

const SAMPLES: usize = 7;
/// The share of the tolerance that the samples may show. The rest is for the places between them.
const SAMPLED_SHARE: f64 = 0.7;
/// The least square of the speed, as a share of the greatest.
const EVENNESS: f64 = 0.2;
/// The most that the distance may be of the radius of a bend towards it.
const TIGHTEST: f64 = 0.9;

/// The parallel curve at one t.
struct Sample {
    t: f64,
    point: Vector,
    tangent: Vector,
    curvature: f64,
    /// Its speed over that of the cubic.
    stretch: f64,
}

/// A cubic within `tolerance` of the parallel curve of `cubic` at `distance`, if one is found.
pub(super) fn direct_parallel(cubic: &Cubic, distance: f64, tolerance: f64) -> Option<Cubic> {
    // Work from the origin, in units of the chord.
    let (origin, unit) = (cubic.start(), cubic.start().distance(cubic.end()));
    let (local, distance) = (cubic.map(|point| (point - origin) / unit), distance / unit);
    is_gentle(&local, distance).then_some(())?;
    let [start, end] = [0.0, 1.0].map(|t| Sample::new(&local, distance, t));
    let samples: [_; SAMPLES] =
        std::array::from_fn(|index| Sample::new(&local, distance, (index + 1) as f64 / (SAMPLES + 1) as f64));
    let [first_side, _, last_side] = local.sides();
    let handles = [first_side * start.stretch, -last_side * end.stretch];
    let with =
        |[a, b]: [f64; 2]| Cubic::new(start.point, start.point + handles[0] * a, end.point + handles[1] * b, end.point);
    let factors = best_factors(&with([1.0; 2]), handles, &samples);
    let fitted = with(factors);
    let is_near = |sample: &Sample| {
        let miss = fitted.point(sample.t) - sample.point;
        // A miss along the curve counts only as far as the curve bends away.
        let (across, along) = (sample.tangent.cross(miss), sample.tangent.dot(miss));
        along.abs() <= 0.05 * sample.stretch
            && across.abs() + along * along * sample.curvature.abs() <= SAMPLED_SHARE * tolerance / unit
    };
    let is_sound = factors.iter().all(|factor| (0.5..2.0).contains(factor)) && samples.iter().all(is_near);
    is_sound.then(|| fitted.map(|point| origin + point * unit))
}

/// Whether `cubic` has an even speed, turns by about a quarter at most, and is nowhere tight.
fn is_gentle(cubic: &Cubic, distance: f64) -> bool {
    // The Bernstein coefficients of |p′|²/9 and of (p′ × p″)/18 bound those.
    let [a, b, c] = cubic.sides();
    let squares = [a.dot(a), a.dot(b), (a.dot(c) + 2.0 * b.dot(b)) / 3.0, b.dot(c), c.dot(c)];
    let (least, most) = squares.iter().fold((f64::INFINITY, 0.0_f64), |(low, high), &it| (low.min(it), high.max(it)));
    let is_loose = |turning: f64| 2.0 * turning * distance < TIGHTEST * 3.0 * least * least.sqrt();
    least > EVENNESS * most
        && a.dot(c) > -0.1 * least
        && [a.cross(b), a.cross(c) / 2.0, b.cross(c)].into_iter().all(is_loose)
}

impl Sample {
    fn new(cubic: &Cubic, distance: f64, t: f64) -> Self {
        let velocity = cubic.velocity(t);
        let inverse_speed = velocity.length().recip();
        let tangent = velocity * inverse_speed;
        let curvature = tangent.cross(cubic.acceleration(t)) * inverse_speed * inverse_speed;
        let stretch = 1.0 - curvature * distance;
        Self {
            t,
            point: cubic.point(t) + tangent.turned() * distance,
            tangent,
            curvature: curvature / stretch,
            stretch,
        }
    }
}

/// The factors on the `handles` of `guess` that bring it nearest to the `samples`, measured across the curve.
fn best_factors(guess: &Cubic, handles: [Vector; 2], samples: &[Sample]) -> [f64; 2] {
    let (mut aa, mut ab, mut bb, mut wanted) = (0.0, 0.0, 0.0, [0.0; 2]);
    for &Sample { t, point, tangent, .. } in samples {
        let weight = 3.0 * t * (1.0 - t);
        let (a, b) = (weight * (1.0 - t) * tangent.cross(handles[0]), weight * t * tangent.cross(handles[1]));
        let miss = tangent.cross(point - guess.point(t));
        (aa, ab, bb, wanted) = (aa + a * a, ab + a * b, bb + b * b, [wanted[0] + a * miss, wanted[1] + b * miss]);
    }
    // A little damping, since the two handles can have nearly the same effect, or none.
    let damping = 1e-4 * (aa + bb) + 1e-30;
    let (aa, bb) = (aa + damping, bb + damping);
    [wanted[0] * bb - wanted[1] * ab, wanted[1] * aa - wanted[0] * ab].map(|change| 1.0 + change / (aa * bb - ab * ab))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_it_finds_is_at_the_distance_all_along() {
        let (mut random, mut found) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..4000 {
            let mut near = |x: f64| Vector([x + 0.5 * (random.f64() - 0.5), 0.8 * (random.f64() - 0.5)]);
            let cubic = Cubic::new(Vector::ZERO, near(0.33), near(0.67), Vector([1.0, 0.0]));
            let distance = (random.f64() - 0.5) * 10f64.powi(random.i32(-2..2));
            let tolerance = distance.abs() * 10f64.powf(-1.7 - 2.0 * random.f64());
            let Some(parallel) = direct_parallel(&cubic, distance, tolerance) else { continue };
            found += 1;
            for t in (0..=100).map(|step| f64::from(step) / 100.0) {
                let exact = cubic.point(t) + cubic.tangent(t).unwrap().turned() * distance;
                assert!(parallel.nearest(exact).1 <= tolerance, "{cubic:?} by {distance} within {tolerance}");
            }
        }
        assert!(found > 200, "{found}");
    }
}
