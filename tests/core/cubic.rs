use fairline::curve::bernstein_weights;
use fairline::{Cubic, Vector};

use crate::{Points, bernstein, distance, random_points};

const WORKED: Points = [[0.0, 0.0], [1.0, 1.0], [-1.0, 2.0], [0.0, 3.0]];

fn cubic<const D: usize>(points: [[f64; D]; 4]) -> Cubic<D> {
    Cubic { points: points.map(Vector) }
}

fn random_cases() -> impl Iterator<Item = (Points, f64)> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..300).map(move |_| (random_points(&mut random), random.f64()))
}

#[test]
fn the_power_form_of_the_worked_example_goes_both_ways() {
    let coefficients = [[0.0, 0.0], [3.0, 3.0], [-9.0, 0.0], [6.0, 0.0]];
    assert_eq!(cubic(WORKED).to_power(), coefficients.map(Vector));
    assert_eq!(Cubic::from_power(coefficients), cubic(WORKED));
}

#[test]
fn horner_and_de_casteljau_agree_with_bernstein_in_five_dimensions() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let (points, t) = (random_points::<5>(&mut random), random.f64());
        assert!(distance(cubic(points).point(t).0, bernstein(points, t)) < 1e-12);
        assert!(distance(cubic(points).casteljau(t).point.0, bernstein(points, t)) < 1e-12);
    }
}

#[test]
fn the_levels_at_a_half_are_midpoints() {
    let levels = cubic(WORKED).casteljau(0.5);
    assert_eq!(levels.first, [[0.5, 0.5], [0.0, 1.5], [-0.5, 2.5]].map(Vector));
    assert_eq!(levels.second, [[0.25, 1.0], [-0.25, 2.0]].map(Vector));
}

#[test]
fn the_parts_of_a_split_retrace_the_whole() {
    for (points, t) in random_cases() {
        let (first, second) = cubic(points).split(t);
        assert!(distance(first.point(0.3).0, bernstein(points, 0.3 * t)) < 1e-11);
        assert!(distance(second.point(0.3).0, bernstein(points, t + 0.3 * (1.0 - t))) < 1e-11);
        assert!(distance(cubic(points).part(t / 2.0, t).point(0.5).0, bernstein(points, 0.75 * t)) < 1e-11);
    }
}

#[test]
fn bernstein_weights_have_the_binomial_moments() {
    for (degree, t) in [(0, 0.3), (3, 0.25), (7, 0.9), (1200, 0.4)] {
        let (weights, n) = (bernstein_weights(degree, t), degree as f64);
        let moment = |power| weights.iter().enumerate().map(|(k, weight)| (k as f64).powi(power) * weight).sum::<f64>();
        assert!(weights.iter().all(|&weight| weight >= 0.0));
        for (power, expected) in [(0, 1.0), (1, n * t), (2, n * t * (n * t - t + 1.0))] {
            assert!((moment(power) - expected).abs() <= 1e-11 * expected, "degree {degree}, power {power}");
        }
    }
}

#[test]
fn derivatives_match_the_handles_and_differences() {
    assert_eq!([0.0, 1.0].map(|t| cubic(WORKED).velocity(t)), [Vector([3.0, 3.0]); 2]);
    for (points, t) in random_cases() {
        let [before, at, after] = [t - 1e-4, t, t + 1e-4].map(|t| Vector(bernstein(points, t)));
        assert!(cubic(points).velocity(t).distance((after - before) / 2e-4) < 1e-4);
        assert!(cubic(points).acceleration(t).distance((after - at * 2.0 + before) / 1e-8) < 1e-3);
    }
}

#[test]
fn where_the_speed_is_zero_the_tangent_is_the_limit() {
    let (start, end) = ([0.0, 0.0], [3.0, 4.0]);
    for points in [[start, start, end, end], [start, start, start, end], [start, end, end, end]] {
        assert_eq!([0.0, 1.0].map(|t| cubic(points).tangent(t)), [Some(Vector([0.6, 0.8])); 2], "{points:?}");
    }
    // The curve leaves this cusp straight down.
    assert_eq!(cubic([[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]]).tangent(0.5), Some(Vector([0.0, -1.0])));
    assert_eq!(cubic([end; 4]).tangent(0.5), None);
}

#[test]
fn bounds_are_tight_and_the_hull_holds_the_curve() {
    for (points, _) in random_cases() {
        let dense: Vec<_> = (0..=1000).map(|step| Vector(bernstein(points, f64::from(step) / 1000.0))).collect();
        let (bounds, hull) = (cubic(points).bounds(), cubic(points).hull());
        for axis in 0..2 {
            let values = || dense.iter().map(|point| point[axis]);
            assert!((-1e-12..1e-3).contains(&(values().fold(f64::MAX, f64::min) - bounds.min[axis])));
            assert!((-1e-12..1e-3).contains(&(bounds.max[axis] - values().fold(f64::MIN, f64::max))));
        }
        assert!(hull.iter().all(|corner| points.contains(&corner.0)));
        for (&from, &to) in hull.iter().zip(hull.iter().cycle().skip(1)) {
            assert!(dense.iter().step_by(20).all(|&point| (to - from).cross(point - from) > -1e-9));
        }
    }
}

#[test]
fn a_smooth_continuation_mirrors_the_last_handle() {
    assert_eq!(
        cubic(WORKED).continued([2.0, 4.0], [3.0, 2.0]),
        cubic([[0.0, 3.0], [1.0, 4.0], [2.0, 4.0], [3.0, 2.0]])
    );
}
