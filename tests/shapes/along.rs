//! Operations that follow a curve and leave it a line: parallels, round corners, trims and transforms.

use std::f64::consts::{PI, TAU};

use fairline::kurbo::{Affine, Join};
use fairline::shape::{ShapeOptions, TrimEnd};
use fairline::spline::{CatmullRom, Linear, Monotone};
use fairline::{Curve, Vector};

use crate::oracle::*;

const TOLERANCE: f64 = 0.01;

fn shaped(d: &str, options: ShapeOptions) -> Curve {
    path(d).shaped(&options, TOLERANCE).unwrap()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, within: f64) {
    assert!((actual - expected).abs() <= within, "{actual} is not {expected}");
}

#[test]
fn a_parallel_lies_on_the_side_that_x_turns_to_and_stays_open() {
    let parallel = |d, distance, join| shaped(d, ShapeOptions::new().parallel(distance).join(join));
    assert_eq!(parallel("M0 0H10", 2.0, Join::Round), path("M0 2H10"));
    assert_close(parallel("M0 0H10V10", 2.0, Join::Round).length(), 16.0, TOLERANCE);
    assert_close(parallel("M0 0H10V10", -2.0, Join::Round).length(), 20.0 + PI, TOLERANCE);
    assert_close(parallel("M0 0H10V10", -2.0, Join::Miter).length(), 24.0, TOLERANCE);
    assert_close(parallel("M0 0H10V10H0Z", 2.0, Join::Round).area().abs(), 36.0, TOLERANCE);
}

#[test]
fn a_parallel_of_a_smooth_curve_is_within_the_tolerance_of_the_true_one() {
    for (seed, mut random) in seeds(25) {
        let points: Vec<_> = (0..4).map(|k| [f64::from(k) * 30.0, random.f64() * 60.0]).collect();
        let (curve, distance) = (CatmullRom::new().through(&points).unwrap(), random.f64() * 30.0 - 15.0);
        let moved = |cubic: fairline::Cubic| {
            (0..=4000).map(move |step| {
                let t = f64::from(step) / 4000.0;
                let (point, [dx, dy]) = (cubic.point(t), cubic.velocity(t).0);
                [point.x() - distance * dy / dx.hypot(dy), point.y() + distance * dx / dx.hypot(dy)]
            })
        };
        let exact = Dense(curve.segments().map(|cubic| moved(cubic).collect()).collect());
        let ours = Dense::of(&curve.shaped(&ShapeOptions::new().parallel(distance), TOLERANCE).unwrap());
        for (from, to) in [(&exact, &ours), (&ours, &exact)] {
            assert!(from.some(60).iter().all(|&point| to.distance(point) < TOLERANCE + 0.004), "seed {seed}");
        }
    }
}

#[test]
fn round_corners_are_arcs_that_shrink_where_the_sides_are_short() {
    let rounded = |d, radius| shaped(d, ShapeOptions::new().round_corners(radius));
    assert_close(rounded("M0 0H40V20H0Z", 5.0).area().abs(), 800.0 - (4.0 - PI) * 25.0, 32.0 * TOLERANCE);
    assert_close(rounded("M0 0H20V20H0Z", 500.0).length(), TAU * 10.0, 7.0 * TOLERANCE);
    let open = rounded("M0 0H30V30", 10.0);
    assert_close(open.length(), 40.0 + PI * 5.0, 2.0 * TOLERANCE);
    assert_eq!([open.subpaths()[0].start(), open.subpaths()[0].end()], [Vector([0.0, 0.0]), Vector([30.0, 30.0])]);
    assert_eq!(rounded("M0 0C10 0 20 10 20 20S30 40 40 40", 5.0), path("M0 0C10 0 20 10 20 20S30 40 40 40"));
}

#[test]
fn a_rounded_polygon_has_no_corner_left() {
    for (seed, mut random) in seeds(40) {
        let points: Vec<_> = (0..6).map(|_| [random.f64() * 100.0, random.f64() * 100.0]).collect();
        let polygon = Linear::new().closed(true).through(&points).unwrap();
        let rounded = polygon.shaped(&ShapeOptions::new().round_corners(1.0 + random.f64() * 30.0), TOLERANCE).unwrap();
        let cubics: Vec<_> = rounded.segments().collect();
        for (one, next) in cubics.iter().zip(cubics.iter().cycle().skip(1)) {
            assert!(one.tangent(1.0).unwrap().distance(next.tangent(0.0).unwrap()) < 1e-5, "seed {seed}");
        }
        assert!(rounded.length() < polygon.length(), "seed {seed}");
    }
}

#[test]
fn awkward_curves_give_results_that_stay_near_them() {
    for (seed, mut random) in seeds(60) {
        let (is_closed, size) = (random.bool(), 0.5 + random.f64() * 10.0);
        let curve = awkward(&mut random, is_closed);
        let parallel = curve.shaped(&ShapeOptions::new().parallel(size), TOLERANCE).unwrap();
        let input = Dense::of(&curve);
        assert!(Dense::of(&parallel).some(40).iter().all(|&point| input.distance(point) < size + 0.02), "seed {seed}");
        let rounded = curve.shaped(&ShapeOptions::new().round_corners(size), TOLERANCE).unwrap();
        assert!(rounded.length() <= curve.length() * 1.01 + TOLERANCE, "seed {seed}");
    }
}

#[test]
fn a_trim_counts_lengths_or_shares_after_the_transform() {
    let trim = |from: TrimEnd, to: TrimEnd| ShapeOptions::new().trim([from, to]);
    assert_eq!(shaped("M0 0H30V10", trim(6.0.into(), 34.0.into())).to_svg_path(), "M6 0L30 0L30 4");
    assert_eq!(shaped("M0 0H30V10", ShapeOptions::new().trim([2.0, 10.0])).to_svg_path(), "M2 0L10 0");
    assert_eq!(shaped("M0 0H30V10", trim(TrimEnd::Share(0.25), TrimEnd::Share(1.0))).to_svg_path(), "M10 0L30 0L30 10");
    let doubled = trim(0.0.into(), 6.0.into()).transform(Affine::scale(2.0));
    assert_eq!(shaped("M0 3H30", doubled).to_svg_path(), "M0 6L6 6");
    assert!(path("M0 0H30").shaped(&trim(0.0.into(), 31.0.into()), TOLERANCE).is_err());
}

#[test]
fn simplifying_never_makes_a_series_run_backwards() {
    for (seed, mut random) in seeds(30) {
        let points: Vec<_> = (0..40).map(|k| [f64::from(k), random.f64().powi(4) * 200.0]).collect();
        let simple = Monotone::new().through(&points).unwrap().simplify(0.5 + 5.0 * random.f64()).unwrap();
        assert!(Dense::of(&simple).chords().all(|(from, to)| to[0] >= from[0] - 1e-9), "seed {seed}");
    }
}

#[test]
fn simplifying_can_keep_a_point_at_each_extreme() {
    // A slanted ellipse, (100 cos t + 30 sin t, 60 sin t), which starts at none of its extremes.
    let point = |t: f64| [100.0 * t.cos() + 30.0 * t.sin(), 60.0 * t.sin()];
    let trace = Linear::new()
        .through((0..=2000).map(|k| point(1.0 + TAU * f64::from(k) / 2000.0)).collect::<Vec<_>>())
        .unwrap();
    let widest = 30.0_f64.atan2(100.0);
    let extremes = [widest, widest + PI, PI / 2.0, -PI / 2.0].map(|t| Vector(point(t)));
    let kept = |options: ShapeOptions| {
        let simple = trace.shaped(&options.simplify(0.5), TOLERANCE).unwrap();
        assert!(simple.segment_count() <= 10);
        // The points of the trace are at most a third of a unit apart.
        extremes.iter().filter(|&&extreme| simple.segments().any(|cubic| cubic.end().distance(extreme) < 0.34)).count()
    };
    assert_eq!(kept(ShapeOptions::new().keep_extrema(true)), 4);
    assert!(kept(ShapeOptions::new()) < 4);
}

#[test]
fn simplifying_keeps_right_angles() {
    let stairs: Vec<_> = (0..12).map(|k| [f64::from((k + 1) / 2) * 3.0, f64::from(k / 2) * 3.0]).collect();
    let simple = Linear::new().through(&stairs).unwrap().simplify(1.0).unwrap();
    assert!(stairs[1..].iter().all(|&corner| simple.segments().any(|cubic| cubic.end() == Vector(corner))));
}
