//! Higher and rational curves become few cubics within the tolerance.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use fairline::kurbo::{CubicBez, ParamCurveNearest};
use fairline::spline::*;
use fairline::{Curve, Vector, Warnings};
use fastrand::Rng;

use crate::oracle::*;

/// The greatest distance from points of `truth` to `curve`, by kurbo.
fn farthest(truth: impl Fn(f64) -> Vector, curve: &Curve) -> f64 {
    let squared = |point: Vector| {
        curve
            .segments()
            .map(|cubic| CubicBez::from(cubic).nearest(point.into(), 1e-9).distance_sq)
            .fold(f64::MAX, f64::min)
    };
    fractions(60).map(truth).map(squared).fold(0.0, f64::max).sqrt()
}

#[test]
fn beziers_of_any_degree_and_weights_keep_the_tolerance() {
    let mut random = Rng::with_seed(1);
    for degree in [2, 3, 4, 7, 15, 40] {
        let points = scattered(&mut random, degree + 1);
        let weights: Vec<f64> = points.iter().map(|_| (6.0 * random.f64() - 3.0).exp()).collect();
        let weighted = Points::from(&points).weights(weights.clone());
        let curve = Bezier::new().degree(Degree::All).tolerance(0.01).controlled_by(weighted).unwrap();
        let error = farthest(|t| blend(&points, |k| weights[k] * bernstein(degree, k, t)), &curve);
        // Much less than the tolerance would mean that cubics are wasted.
        assert!((0.001..=0.01).contains(&error), "degree {degree}: {error}");
        assert_eq!((curve.subpaths()[0].start(), curve.subpaths()[0].end()), (points[0], points[degree]));
    }
}

#[test]
fn a_quintic_nurbs_keeps_the_tolerance() {
    let (points, weights) = (scattered(&mut Rng::with_seed(2), 8), [1.0, 3.0, 0.2, 1.0, 5.0, 1.0, 0.5, 2.0]);
    let knots = [[0.0; 6].as_slice(), &[1.0, 2.0], &[3.0; 6]].concat();
    let curve = Nurbs::new().degree(5).tolerance(0.01).controlled_by(Points::from(&points).weights(weights)).unwrap();
    assert!(farthest(|t| blend(&points, |k| weights[k] * cox_de_boor(&knots, k, 5, 2.9999 * t)), &curve) <= 0.01);
}

#[test]
fn a_nurbs_circle_is_round_even_far_from_the_origin() {
    let square = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]];
    let knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].map(f64::from);
    // Ten thousand times finer takes ten times the cubics.
    for (centre, tolerance, most) in [(0.0, 1e-3, 12), (1e9, 1e-4, 20), (0.0, 1e-11, 1200)] {
        let points = Points::new(square.map(|point| point.map(|value| centre + f64::from(value))))
            .weights([[1.0, FRAC_1_SQRT_2].repeat(4), vec![1.0]].concat());
        let circle =
            Nurbs::new().degree(2).knots(knots).closed(true).tolerance(tolerance).controlled_by(points).unwrap();
        assert!(on_graph(&circle).all(|point| (Vector(point).distance(Vector([centre; 2])) - 1.0).abs() <= tolerance));
        assert!(circle.subpaths()[0].is_closed() && circle.segment_count() <= most, "{}", circle.segment_count());
    }
}

#[test]
fn lagrange_through_four_points_of_a_cosine_is_a_parabola() {
    let curve = Lagrange::new().through(fractions(3).map(|t| [TAU * t, (TAU * t).cos()]).collect::<Vec<_>>()).unwrap();
    assert_eq!(curve.segment_count(), 3);
    on_graph(&curve).for_each(|[x, y]| assert_near(Vector([y]), [1.0 - 6.75 * (x / TAU) * (1.0 - x / TAU)]));
}

#[test]
fn the_osculating_polynomial_of_three_points_reproduces_a_quintic() {
    let xs = [-1.0, 0.3, 2.0f64];
    let points = Points::new(xs.map(|x| [x, x.powi(5) - x])).tangents(xs.map(|x| [1.0, 5.0 * x.powi(4) - 1.0]));
    let curve = Osculating::new().tolerance(1e-6).through(points).unwrap();
    assert!(on_graph(&curve).all(|[x, y]| (y - x.powi(5) + x).abs() <= 1e-6));
}

#[test]
fn even_knots_are_ill_conditioned_and_chebyshev_knots_are_not() {
    let runge = |x: f64| 1.0 / (1.0 + 25.0 * x * x);
    let through = |xs: &[f64]| {
        let (points, mut warnings) = (Points::new(xs.iter().map(|&x| [x, runge(x)])), Warnings::new());
        (SplineOptions::from(Lagrange::new()).curve(&points, Some(1e-6), &mut warnings).unwrap(), warnings)
    };
    let even: Vec<f64> = fractions(10).map(|t| 2.0 * t - 1.0).collect();
    let (curve, warnings) = through(&even);
    assert!(warnings.iter().any(|warning| warning.message().contains("ill-conditioned")));
    let polynomial = |x: f64| (0..11).map(|k| runge(even[k]) * lagrange(&even, k, x)).sum::<f64>();
    assert!(on_graph(&curve).all(|[x, y]| (y - polynomial(x)).abs() <= 1e-6));

    let (curve, warnings) = through(&fractions(90).map(|t| -(PI * t).cos()).collect::<Vec<_>>());
    assert!(warnings.is_empty() && on_graph(&curve).all(|[x, y]| (y - runge(x)).abs() <= 1.1e-6));
}

#[test]
fn the_bernstein_approximation_of_a_square_closes_in_as_one_over_n() {
    for n in [4, 16, 64] {
        let curve =
            Bernstein::new().tolerance(1e-7).controlled_by(fractions(n).map(|x| [x, x * x]).collect::<Vec<_>>());
        assert!(on_graph(&curve.unwrap()).all(|[x, y]| (y - x * x - x * (1.0 - x) / f64::from(n)).abs() <= 1e-7));
    }
}

#[test]
fn a_power_series_keeps_the_tolerance() {
    let mut rows = vec![[0.0, 1.0], [1.0, 1.0]];
    (2..16).for_each(|k| rows.push([0.0, rows[k - 1][1] / k as f64]));
    let curve = Power::new().tolerance(1e-8).with_coefficients(rows).unwrap();
    assert!(on_graph(&curve).all(|[x, y]| (y - x.exp()).abs() <= 1e-8));
}
