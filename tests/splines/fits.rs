//! Smoothing and least squares, against SciPy 1.17.1, NumPy and the conditions that define them.

use fairline::spline::*;
use fairline::{Curve, Vector};
use fastrand::Rng;

use crate::oracle::*;

const X: [f64; 12] = [0.0, 0.7, 1.1, 2.5, 3.0, 4.2, 5.9, 6.3, 7.7, 9.0, 9.4, 11.0];
const Y: [f64; 12] = [0.3, 0.9, 0.6, 1.1, -0.2, -0.7, -0.5, 0.4, 0.8, 0.7, -0.3, -1.2];
const W: [f64; 12] = [1.0, 2.0, 1.0, 0.5, 1.0, 3.0, 1.0, 1.0, 2.0, 1.0, 0.25, 1.0];
const PROBES: [f64; 4] = [0.4, 3.0, 6.1, 10.0];

fn points(x: impl Fn(f64) -> f64) -> Points {
    Points::new(X.iter().zip(Y).map(|(&at, y)| [x(at), y]))
}

fn value(curve: &Curve, x: f64) -> f64 {
    curve.measure().at_x(x)[0].point.y()
}

#[track_caller]
fn assert_values(curve: fairline::Result<Curve>, expected: [f64; 4], within: f64) {
    let curve = curve.unwrap();
    let found = PROBES.map(|x| value(&curve, x));
    assert!(found.iter().zip(expected).all(|(ours, theirs)| (ours - theirs).abs() < within), "{found:?}");
}

#[test]
fn smoothing_is_make_smoothing_spline() {
    let (plain, half) = (|| points(|x| x), Smoothing::new().lambda(0.5));
    assert_values(half.fitted_to(plain()), [0.60808774479, 0.15735698369, -0.0122600936, -0.36931667435], 1e-10);
    let weighted = [0.66913619179, -0.03065854534, -0.0298874254, -0.21060986348];
    assert_values(half.fitted_to(plain().weights(W)), weighted, 1e-10);
    let cross_validated = [0.60082641074, 0.15951970883, -0.02585812121, -0.38890478055];
    assert_values(Smoothing::new().fitted_to(plain()), cross_validated, 1e-4);
}

#[test]
fn least_squares_is_make_lsq_spline_and_polyfit() {
    let plain = || points(|x| x);
    let spline = LeastSquares::new().knots([0.0, 0.0, 0.0, 0.0, 3.0, 7.0, 11.0, 11.0, 11.0, 11.0]);
    assert_values(spline.fitted_to(plain()), [0.72323368105, -0.05350957682, 0.04015546266, -0.1616426155], 1e-10);
    let weighted = [0.71989140334, -0.37955635508, -0.00368637504, 0.20987456524];
    assert_values(spline.fitted_to(plain().weights(W)), weighted, 1e-10);
    let cubic = [0.68171176602, 0.04030386247, 0.2649473813, -0.3156481548];
    assert_values(LeastSquares::new().fitted_to(plain()), cubic, 1e-10);
    let parabola = [0.55868533696, -0.03138288117, -0.24175771156, 0.25551762238];
    assert_values(LeastSquares::new().degree(2).fitted_to(plain().weights(W)), parabola, 1e-10);
}

#[test]
fn timestamps_and_the_order_of_the_rows_change_nothing() {
    let stamp = |x: f64| 1.7e9 + 600.0 * x;
    let mut shuffled = points(stamp).positions().to_vec();
    Rng::with_seed(1).shuffle(&mut shuffled);
    for basis in [Basis::Smoothing, Basis::LeastSquares] {
        let options = SplineOptions::new().basis(basis);
        let (near, far) =
            (build(&options, &points(|x| x)).unwrap(), build(&options, &Points::from(&shuffled)).unwrap());
        for x in PROBES {
            assert!((value(&near, x) - value(&far, stamp(x))).abs() < 1e-6, "{basis} at {x}");
        }
    }
}

/// The least Σ(y − f)² + λ∫f″² is the natural spline whose f‴ jumps by (y − f)/λ at each point.
#[test]
fn a_smoothing_spline_meets_the_conditions_of_its_minimum() {
    let mut random = Rng::with_seed(2);
    for count in 3..40 {
        let (points, lambda) = (series(&mut random, count), 10_f64.powf(random.f64() * 4.0 - 2.0));
        let pieces = cubics(&Smoothing::new().lambda(lambda).fitted_to(&points).unwrap());
        let second = |k: usize, t| pieces[k].acceleration(t).y() / (pieces[k].end() - pieces[k].start()).x().powi(2);
        let third =
            |k: usize| pieces.get(k).map_or(0.0, |it| (second(k, 1.0) - second(k, 0.0)) / (it.end() - it.start()).x());
        assert!(second(0, 0.0).abs() < 1e-8 && second(count - 2, 1.0).abs() < 1e-8);
        for (k, point) in points.iter().enumerate() {
            let fitted = pieces.get(k).map_or(pieces[count - 2].end(), |piece| piece.start()).y();
            let jump = third(k) - k.checked_sub(1).map_or(0.0, third);
            assert!((lambda * jump - (point.y() - fitted)).abs() < 1e-6, "point {k} of {count}, λ = {lambda}");
        }
    }
}

#[test]
fn cross_validation_finds_the_signal_under_the_noise() {
    let mut random = Rng::with_seed(3);
    let points: Vec<_> = fractions(3000).map(|x| Vector([x, (9.0 * x).sin() + random.f64() - 0.5])).collect();
    let curve = Smoothing::new().fitted_to(&points).unwrap();
    assert!(on_graph(&curve).all(|[x, y]| (y - (9.0 * x).sin()).abs() < 0.1));
}

#[test]
fn x_that_only_falls_gives_the_same_curve_backwards() {
    let mut random = Rng::with_seed(4);
    for basis in [Basis::Monotone, Basis::Pchip, Basis::Akima, Basis::Makima, Basis::Natural, Basis::Smoothing] {
        let rising = series(&mut random, 9);
        let falling: Vec<_> = rising.iter().rev().copied().collect();
        let options = SplineOptions::new().basis(basis);
        let options = if basis == Basis::Smoothing { options.lambda(1.0) } else { options };
        let of = |points: &[Vector]| build(&options, &Points::from(points).time_x()).unwrap();
        assert_same(&of(&falling), &of(&rising).reversed());
    }
}

#[test]
fn akima_depends_only_on_values_nearby() {
    let mut points = series(&mut Rng::with_seed(5), 12);
    let before = cubics(&Akima::new().through(&points).unwrap());
    points[11][1] = 1e15;
    assert_eq!(cubics(&Akima::new().through(&points).unwrap())[..7], before[..7]);
}
