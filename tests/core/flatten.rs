//! The oracle samples the curve densely by Bernstein's formula, and shares no code with the flattener.

use fairline::kurbo::{self, PathEl};
use fairline::{Curve, ErrorKind};

use crate::{bernstein, distance, random_points};

fn curve<const D: usize>([a, b, c, d]: [[f64; D]; 4]) -> Curve<D> {
    let mut pen = Curve::builder();
    pen.move_to(a).cubic_to(b, c, d);
    pen.finish().unwrap()
}

fn flattened<const D: usize>(points: [[f64; D]; 4], tolerance: f64) -> Vec<[f64; D]> {
    curve(points).flatten(tolerance).unwrap().iter().flat_map(|line| line.points()).map(|point| point.0).collect()
}

fn between<const D: usize>(a: [f64; D], b: [f64; D], t: f64) -> [f64; D] {
    std::array::from_fn(|axis| a[axis] + (b[axis] - a[axis]) * t)
}

fn to_polyline<const D: usize>(point: [f64; D], polyline: &[[f64; D]]) -> f64 {
    let to_chord = |ends: &[[f64; D]]| {
        let along: f64 = (0..D).map(|axis| (point[axis] - ends[0][axis]) * (ends[1][axis] - ends[0][axis])).sum();
        let t = along / distance(ends[0], ends[1]).powi(2);
        distance(point, between(ends[0], ends[1], if t.is_nan() { 0.0 } else { t.clamp(0.0, 1.0) }))
    };
    polyline.windows(2).map(to_chord).fold(f64::MAX, f64::min)
}

/// The Hausdorff distance between a cubic and a polyline, to within about 0.002 of a cubic 100 across.
fn apart<const D: usize>(points: [[f64; D]; 4], polyline: &[[f64; D]]) -> f64 {
    let dense: Vec<_> = (0..=300).map(|step| bernstein(points, f64::from(step) / 300.0)).collect();
    let from_curve = dense.iter().map(|&point| to_polyline(point, polyline));
    from_curve
        .chain(polyline.windows(2).map(|ends| to_polyline(between(ends[0], ends[1], 0.5), &dense) - 0.002))
        .fold(0.0, f64::max)
}

/// Ordinary cubics, and each kind that flatteners get wrong.
fn awkward(random: &mut fastrand::Rng) -> [[f64; 2]; 4] {
    let [a, b, c, d] = random_points(random);
    let on_line = |t: f64, off: f64| [between(a, d, t)[0] + off, between(a, d, t)[1]];
    match random.u8(0..8) {
        0 => [a, a, c, d],
        1 => [a, b, d, d],
        2 => [a, b, c, a],
        3 => [a, on_line(4.0 * random.f64() - 2.0, 0.0), on_line(4.0 * random.f64() - 2.0, 0.0), d],
        4 => [a, on_line(1.7, 0.3 * random.f64()), on_line(-0.6, -0.3 * random.f64()), d],
        // A cusp at t = ½ needs P₃ + P₂ = P₁ + P₀.
        5 => [a, b, c, [a[0] + b[0] - c[0] + random.f64().powi(9), a[1] + b[1] - c[1]]],
        6 => [a, b, b, a],
        _ => [a, b, c, d],
    }
}

#[test]
fn the_tolerance_holds_both_ways_for_awkward_cubics() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..500 {
        let (points, tolerance) = (awkward(&mut random), 0.1 * 100f64.powf(random.f64()));
        let polyline = flattened(points, tolerance);
        assert_eq!([polyline[0], polyline[polyline.len() - 1]], [points[0], points[3]]);
        assert!(apart(points, &polyline) <= tolerance, "{points:?} at {tolerance}");
    }
}

#[test]
fn the_tolerance_holds_in_four_dimensions_and_far_from_the_origin() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..40 {
        let points = random_points::<4>(&mut random).map(|point| point.map(|value| value + 1e9));
        assert!(apart(points, &flattened(points, 0.3)) <= 0.3, "{points:?}");
    }
}

#[test]
fn the_oracle_sees_a_lost_tip() {
    let points = [[0.0, 0.0], [80.0, 0.0], [80.0, 0.0], [10.0, 0.0]];
    assert!(apart(points, &[points[0], points[3]]) > 50.0);
    assert!(flattened(points, 0.1).len() <= 4);
}

#[test]
fn the_scale_makes_no_difference_to_the_count() {
    let points = [[0.0, 0.0], [200.0, 100.0], [-100.0, 100.0], [100.0, 0.0]];
    let count = |scale: f64| flattened(points.map(|point| point.map(|value| value * scale)), 0.1 * scale).len();
    assert_eq!([count(2f64.powi(-600)), count(2f64.powi(300))], [count(1.0); 2]);
}

#[test]
fn there_are_no_more_chords_than_kurbo_makes() {
    let mut random = fastrand::Rng::with_seed(8);
    let whole: Curve = (0..2000).map(|_| curve(random_points::<2>(&mut random))).collect();
    for tolerance in [0.25, 0.025] {
        let mut theirs = 0;
        kurbo::flatten(whole.to_bez_path(), tolerance, |element| {
            theirs += usize::from(matches!(element, PathEl::LineTo(_)))
        });
        assert!(whole.flatten(tolerance).unwrap().chord_count() <= theirs, "at {tolerance}");
    }
}

#[test]
fn a_closed_polyline_does_not_repeat_its_start() {
    let polylines = Curve::from_svg_path("M0 0H4V3L0 0L0 0ZM9 9Z").unwrap().flatten(1.0).unwrap();
    assert_eq!(
        polylines.iter().map(|line| (line.points().len(), line.is_closed())).collect::<Vec<_>>(),
        [(3, true), (1, true)]
    );
}

#[test]
fn a_tolerance_that_cannot_be_kept_is_refused() {
    let one = Curve::from_svg_path("M0 0C30 90 70 -60 100 20").unwrap();
    for (tolerance, kind) in [(0.0, ErrorKind::Usage), (f64::NAN, ErrorKind::Usage), (1e-20, ErrorKind::Limit)] {
        assert_eq!(one.flatten(tolerance).unwrap_err().kind(), kind);
    }
    let many: Curve = std::iter::repeat_n(one, 1000).collect();
    assert!(many.flatten(1e-11).unwrap_err().message().contains("too many chords"));
}
