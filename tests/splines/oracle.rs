//! Textbook evaluations that share no code with the library, and helpers for comparing with them.

use fairline::spline::{Points, SplineOptions};
use fairline::{Cubic, Curve, Result, Vector, Warnings};
use fastrand::Rng;

pub fn build<const D: usize>(options: &SplineOptions, points: &Points<D>) -> Result<Curve<D>> {
    options.curve(points, None, &mut Warnings::new())
}

pub fn cubics<const D: usize>(curve: &Curve<D>) -> Vec<Cubic<D>> {
    curve.segments().collect()
}

pub fn controls<const D: usize>(curve: &Curve<D>) -> Vec<Vector<D>> {
    curve.segments().flat_map(|cubic| cubic.points).collect()
}

#[track_caller]
pub fn assert_near<const D: usize>(actual: Vector<D>, expected: impl Into<Vector<D>>) {
    let expected = expected.into();
    assert!(actual.distance(expected) <= 1e-9 * (1.0 + expected.length()), "{actual:?} is not {expected:?}");
}

#[track_caller]
pub fn assert_same<const D: usize>(actual: &Curve<D>, expected: &Curve<D>) {
    assert_eq!(actual.segment_count(), expected.segment_count());
    controls(actual).into_iter().zip(controls(expected)).for_each(|(actual, expected)| assert_near(actual, expected));
}

pub fn scattered<const D: usize>(random: &mut Rng, count: usize) -> Vec<Vector<D>> {
    (0..count).map(|_| Vector(std::array::from_fn(|_| random.f64() * 100.0 - 50.0))).collect()
}

/// Points whose x rises unevenly.
pub fn series(random: &mut Rng, count: usize) -> Vec<Vector> {
    (0..count).map(|k| Vector([k as f64 + 0.9 * random.f64(), random.f64() * 10.0])).collect()
}

pub fn fractions(count: u32) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |k| f64::from(k) / f64::from(count))
}

/// The B-spline basis function `k` of `degree`, by the recursion of Cox and de Boor.
pub fn cox_de_boor(knots: &[f64], k: usize, degree: usize, t: f64) -> f64 {
    if degree == 0 {
        return f64::from(knots[k] <= t && t < knots[k + 1]);
    }
    let rise = |k: usize| {
        let width = knots[k + degree] - knots[k];
        if width > 0.0 { (t - knots[k]) / width } else { 0.0 }
    };
    rise(k) * cox_de_boor(knots, k, degree - 1, t) + (1.0 - rise(k + 1)) * cox_de_boor(knots, k + 1, degree - 1, t)
}

/// C(n,k)·tᵏ·(1−t)ⁿ⁻ᵏ.
pub fn bernstein(n: usize, k: usize, t: f64) -> f64 {
    (0..k).map(|i| (n - i) as f64 / (i + 1) as f64 * t).product::<f64>() * (1.0 - t).powi((n - k) as i32)
}

/// Lagrange's basis polynomial `k`.
pub fn lagrange(knots: &[f64], k: usize, t: f64) -> f64 {
    (0..knots.len()).filter(|&j| j != k).map(|j| (t - knots[j]) / (knots[k] - knots[j])).product()
}

/// The mean of `points` under `weight`.
pub fn blend<const D: usize>(points: &[Vector<D>], weight: impl Fn(usize) -> f64) -> Vector<D> {
    let add = |(sum, total), (k, &point): (usize, &Vector<D>)| (sum + point * weight(k), total + weight(k));
    let (sum, total) = points.iter().enumerate().fold((Vector::ZERO, 0.0), add);
    sum / total
}

/// The points of the graph `curve`, whose x is even in t, at a few places on each cubic.
pub fn on_graph(curve: &Curve) -> impl Iterator<Item = [f64; 2]> {
    curve.segments().flat_map(|cubic| fractions(8).map(move |t| cubic.point(t).0))
}
