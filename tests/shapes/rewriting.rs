//! The same curve in other words: simplified, as quadratics, and as short path data.

use fairline::curve::Digits;
use fairline::kurbo::PathEl;
use fairline::{Curve, Vector};

use crate::oracle::{Dense, Frame, awkward, path, seeds};

fn assert_within(a: &Curve, b: &Curve, tolerance: f64, seed: u64) {
    let (a, b) = (Dense::of(a), Dense::of(b));
    for (from, to) in [(&a, &b), (&b, &a)] {
        assert!(from.some(100).into_iter().all(|point| to.distance(point) <= tolerance + 0.004), "seed {seed}");
    }
}

fn polyline<const D: usize>(mut points: impl Iterator<Item = [f64; D]>) -> Curve<D> {
    let mut pen = Curve::builder();
    pen.move_to(points.next().unwrap());
    points.for_each(|point| _ = pen.line_to(point));
    pen.finish().unwrap()
}

/// `steps` points on each segment, each moved by up to `shake` along each axis.
fn traced(curve: &Curve, steps: u32, shake: f64) -> Curve {
    let mut random = fastrand::Rng::with_seed(1);
    let points =
        curve.segments().flat_map(|cubic| (0..=steps).map(move |step| cubic.point(f64::from(step) / f64::from(steps))));
    polyline(points.map(|point| point.0.map(|value| value + shake * (2.0 * random.f64() - 1.0))))
}

#[test]
fn a_simplified_curve_is_within_its_tolerance_both_ways_and_no_longer() {
    for (seed, mut random) in seeds(12) {
        let (mut curve, frame) = (awkward(&mut random, seed % 2 == 0), Frame::pick(&mut random));
        let tolerance = [0.05, 0.5, 5.0, 500.0][random.usize(..4)];
        curve = match seed % 3 {
            0 => traced(&curve, 60, random.f64() * 0.1),
            1 => curve.flatten(0.02).unwrap().to_curve(),
            _ => curve,
        };
        let simple = frame.leave(&frame.enter(&curve).simplify(tolerance * frame.unit).unwrap());
        assert_within(&curve, &simple, tolerance, seed);
        for (ours, theirs) in simple.subpaths().iter().zip(curve.subpaths()) {
            assert!(ours.is_closed() == theirs.is_closed() && ours.segment_count() <= theirs.segment_count());
        }
    }
}

#[test]
fn a_trace_of_one_cubic_becomes_one_cubic_even_if_it_shakes() {
    let wave = path("M-1.85 61.63C31.15 -21.46 71.97 100.57 112.11 7.12");
    for (steps, shake, tolerance) in [(2000, 0.0, 1e-3), (200, 0.0, 0.1), (300, 0.08, 0.3), (5000, 0.08, 0.3)] {
        assert_eq!(traced(&wave, steps, shake).simplify(tolerance).unwrap().segment_count(), 1, "{steps} {shake}");
    }
}

#[test]
fn corners_stay_where_they_are_and_straight_sides_become_lines() {
    let shape = path("M0 0H40L80 10C100 40 60 80 40 50V20");
    let simple = traced(&shape, 100, 0.0).simplify(0.1).unwrap();
    assert_eq!(simple.segments().map(|cubic| cubic.is_line()).collect::<Vec<_>>(), [true, true, false, true]);
    assert!(simple.segments().zip(shape.segments()).all(|(ours, theirs)| ours.end() == theirs.end()));
    let shaky = traced(&path("M0 0H40V40H0"), 200, 0.05).simplify(0.3).unwrap();
    assert_eq!(shaky.segment_count(), 3);
}

#[test]
fn a_smooth_loop_stays_smooth_all_the_way_round() {
    let circle = path("M50 0A50 50 0 0 1 -50 0A50 50 0 0 1 50 0Z").flatten(0.001).unwrap().to_curve();
    let simple = circle.simplify(0.05).unwrap();
    assert!(simple.segment_count() <= 4 && simple.subpaths()[0].joints().all(|joint| joint.geometric >= 1));
}

#[test]
fn a_helix_is_simplified_in_three_dimensions() {
    let helix = polyline((0..=1000).map(|step| f64::from(step) / 100.0).map(|t| [t.cos(), t.sin(), t]));
    let simple = helix.simplify(0.01).unwrap();
    assert!(simple.segment_count() <= 8, "{}", simple.segment_count());
    for point in simple.segments().flat_map(|cubic| [0.2, 0.5, 0.8].map(|t| cubic.point(t))) {
        assert!(point.distance(Vector([point[2].cos(), point[2].sin(), point[2]])) < 0.01 * 1.5);
    }
}

#[test]
fn quadratics_are_within_their_tolerance_both_ways() {
    for (seed, mut random) in seeds(12) {
        let (curve, frame) = (awkward(&mut random, seed % 2 == 0), Frame::pick(&mut random));
        let tolerance = [0.02, 0.5, 10.0][random.usize(..3)];
        let quadratics = frame.enter(&curve).to_quadratics(tolerance * frame.unit).unwrap();
        assert!(!quadratics.iter().any(|element| matches!(element, PathEl::CurveTo(..))));
        assert_within(&curve, &frame.leave(&Curve::try_from(&quadratics).unwrap()), tolerance, seed);
    }
}

#[test]
fn quadratics_meet_smoothly_where_the_cubics_did() {
    let quadratics = path("M0 0C0 50 40 80 70 60S120 0 150 40").to_quadratics(0.05).unwrap();
    assert!(Curve::try_from(&quadratics).unwrap().subpaths()[0].joints().all(|joint| joint.geometric >= 1));
}

#[test]
fn short_path_data_reads_back_as_the_plain_data_does() {
    for (seed, mut random) in seeds(200) {
        let curve = Frame::pick(&mut random).enter(&awkward(&mut random, seed % 2 == 0));
        let digits = [Digits::Decimals(0), Digits::Decimals(2), Digits::Decimals(14), Digits::Full][random.usize(..4)];
        let (short, plain) = (curve.to_relative_svg_path(digits), curve.to_svg_path_with(digits));
        assert!(short.len() <= plain.len(), "{short}");
        let (ours, theirs) = (path(&short), path(&plain));
        let slack = if digits == Digits::Full { 0.0 } else { 1e-7 };
        assert!(ours.hausdorff(&theirs, 1e-9).is_none_or(|worst| worst.distance <= slack), "{short} is not {plain}");
    }
}

#[test]
fn ten_thousand_short_steps_do_not_drift() {
    let stairs = polyline((0..=10_000).map(|step| [1e3 + f64::from(step) * 0.014, 1e3 + f64::from(step) * 0.026]));
    let read = path(&stairs.to_relative_svg_path(2));
    assert!(
        read.segments()
            .zip(stairs.segments())
            .all(|(a, b)| (a.end() - b.end()).0.iter().all(|gap| gap.abs() < 0.00501))
    );
}

#[test]
fn short_path_data_uses_the_shorthands() {
    let curve = path("M100 100C100 110 110 120 120 120C130 120 140 110 140 100L140 90L139.5 89.5L139 89Z");
    assert_eq!(curve.to_relative_svg_path(2), "M100 100c0 10 10 20 20 20s20-10 20-20V90l-.5-.5-.5-.5z");
}
