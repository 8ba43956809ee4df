//! Measures, held against formulas, Simpson's rule, dense sampling and lyon's intersections.

use std::f64::consts::{PI, TAU};

use fairline::measure::{SampleOptions, Spacing};
use fairline::{Cubic, Curve, ErrorKind, Vector};
use fastrand::Rng;

fn path(d: &str) -> Curve {
    Curve::from_svg_path(d).unwrap()
}

fn curve_of<const D: usize>(cubics: impl IntoIterator<Item = Cubic<D>>) -> Curve<D> {
    let mut pen = Curve::builder();
    for (index, Cubic { points: [start, first, second, end] }) in cubics.into_iter().enumerate() {
        if index == 0 {
            pen.move_to(start);
        }
        pen.cubic_to(first, second, end);
    }
    pen.finish().unwrap()
}

fn scribble<const D: usize>(random: &mut Rng, segments: usize) -> Curve<D> {
    curve_of((0..segments).map(|_| Cubic { points: [(); 4].map(|()| Vector([(); D].map(|()| random.f64() * 100.0))) }))
}

fn circle(radius: f64) -> Curve {
    let step = TAU / 256.0;
    let handle = 4.0 / 3.0 * (step / 4.0).tan();
    let point = |angle: f64, lean: f64| {
        [radius * (angle.cos() - lean * angle.sin()), radius * (angle.sin() + lean * angle.cos())]
    };
    let arc = |from: f64| {
        Cubic::new(point(from, 0.0), point(from, handle), point(from + step, -handle), point(from + step, 0.0))
    };
    curve_of((0..256).map(|index| arc(f64::from(index) * step)))
}

fn simpson<const D: usize>(cubic: &Cubic<D>, to: f64) -> f64 {
    let weight = |step: u32| if step.is_multiple_of(4000) { 1.0 } else { f64::from(2 + 2 * (step % 2)) };
    (0..=4000).map(|step| weight(step) * cubic.velocity(to * f64::from(step) / 4000.0).length()).sum::<f64>() * to
        / 12000.0
}

fn dense(curve: &Curve, steps: u32) -> Vec<Vector> {
    curve
        .segments()
        .flat_map(|cubic| (0..=steps).map(move |step| cubic.point(f64::from(step) / f64::from(steps))))
        .collect()
}

fn text(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_circle_has_its_known_length_area_and_curvature() {
    let circle = circle(5.0);
    assert!((circle.length() / (TAU * 5.0) - 1.0).abs() < 1e-11);
    assert!((circle.area() / (PI * 25.0) - 1.0).abs() < 1e-11 && circle.reversed().area() < 0.0);
    let sample = circle.measure().at_fraction(1.0 / 3.0).unwrap();
    let outward = Vector([-0.5, 0.75f64.sqrt()]);
    assert!(sample.point.distance(outward * 5.0) < 1e-9 && sample.normal.distance(-outward) < 1e-9);
    assert!((sample.curvature - 0.2).abs() < 1e-7);
}

#[test]
fn a_cusp_has_its_known_length_in_any_unit() {
    for unit in [1.0, 1e-150, 1e90] {
        let cusp = path("M0 0C1 1 0 1 1 0").mapped(|point| point * unit).unwrap();
        assert!((cusp.length() / unit - (8f64.sqrt() - 1.0)).abs() < 1e-10);
        assert!(cusp.measure().at_fraction(0.5).unwrap().point.distance(Vector([0.5, 0.75]) * unit) < 1e-9 * unit);
    }
}

#[test]
fn length_and_its_inverse_agree_with_simpsons_rule_in_three_dimensions() {
    let mut random = Rng::with_seed(1);
    for _ in 0..20 {
        let curve = scribble::<3>(&mut random, 1);
        let (cubic, measure) = (curve.segments().next().unwrap(), curve.measure());
        let (length, fraction) = (simpson(&cubic, 1.0), random.f64());
        assert!((measure.length() - length).abs() < 1e-9 * length);
        let sample = measure.at_fraction(fraction).unwrap();
        assert!((simpson(&cubic, sample.t) - fraction * length).abs() < 1e-9 * length);
        assert!((measure.at_parameter(sample.t).unwrap().s - sample.s).abs() < 1e-9 * length);
    }
}

#[test]
fn the_lookup_table_keeps_its_stated_error() {
    let curve = scribble::<2>(&mut Rng::with_seed(2), 3);
    let measure = curve.measure();
    for steps in [1, 8, 64] {
        let table = measure.length_table(steps).unwrap();
        let lengths = (0..=200).map(|step| measure.length() * f64::from(step) / 200.0);
        let errors = lengths.map(|s| (measure.at_parameter(table.parameter(s).unwrap()).unwrap().s - s).abs());
        let worst = errors.fold(0.0, f64::max);
        assert!(worst <= table.error() && worst > table.error() / 20.0, "{worst} against {}", table.error());
    }
}

#[test]
fn subpaths_are_travelled_in_turn_and_points_are_passed_over() {
    let curve = path("M0 0L0 0H10L10 0 M5 5Z M0 9V19");
    let measure = curve.measure();
    let place = |length: f64| measure.at_length(length).map(|at| (at.subpath, at.point.0, at.tangent.0)).unwrap();
    assert_eq!(place(-1.0), (0, [0.0, 0.0], [1.0, 0.0]));
    assert_eq!(place(10.0), (0, [10.0, 0.0], [1.0, 0.0]));
    assert_eq!(place(99.0), (2, [0.0, 19.0], [0.0, 1.0]));
    assert_eq!(measure.at_parameter(0.5).unwrap().tangent.0, [1.0, 0.0]);
    assert_eq!(measure.between(15.0, 5.0).to_svg_path(), "M0 14L0 9M5 5L5 5ZM10 0L5 0");
    assert!(measure.at_length(f64::NAN).is_none() && Curve::<2>::default().measure().at_fraction(0.5).is_none());
}

#[test]
fn a_piece_has_the_length_between_its_ends() {
    let curve = scribble::<2>(&mut Rng::with_seed(3), 5);
    let piece = curve.measure().between(30.0, 250.0);
    assert!((piece.length() - 220.0).abs() < 1e-7);
    assert!(piece.subpaths()[0].start().distance(curve.measure().at_length(30.0).unwrap().point) < 1e-9);
}

#[test]
fn no_point_of_a_curve_is_nearer_than_the_nearest() {
    let mut random = Rng::with_seed(4);
    for _ in 0..30 {
        let (curve, target) = (scribble::<2>(&mut random, 6), Vector([random.f64() * 120.0, random.f64() * 120.0]));
        let found = curve.measure().nearest(target).unwrap().point.distance(target);
        assert!(dense(&curve, 300).iter().all(|point| point.distance(target) >= found - 1e-9));
    }
}

#[test]
fn every_crossing_of_an_x_is_found_once() {
    let mut random = Rng::with_seed(5);
    for _ in 0..30 {
        let (curve, x) = (scribble::<2>(&mut random, 4), random.f64() * 100.0);
        let changes = dense(&curve, 500).windows(2).filter(|pair| (pair[0].x() < x) != (pair[1].x() < x)).count();
        let measure = curve.measure();
        assert_eq!(measure.at_x(x).len(), changes);
        assert!(measure.at_x(x).iter().all(|at| (measure.at_parameter(at.t).unwrap().point.x() - x).abs() < 1e-9));
    }
    let ys = |d: &str, x: f64| path(d).measure().at_x(x).iter().map(|at| at.point.y()).collect::<Vec<_>>();
    assert_eq!(ys("M0 0L1 5L1 5L2 0", 1.0), [5.0]);
    assert_eq!(ys("M0 0L1 5L2 1Z", 0.0), [0.0]);
    assert_eq!(ys("M0 0H1V3H2", 1.0), [0.0, 3.0]);
    assert_eq!(ys("M0 0Q2 1 0 2", 1.0), [1.0]);
    assert_eq!(ys("M0 0C1 0 2 1 2 3C2 5 3 6 4 6", 2.0), [3.0]);
    assert_eq!(ys("M4 7Z", 4.0), [7.0]);
}

#[test]
fn joints_are_judged_alike_in_any_unit_and_place() {
    let cases = [
        ("M0 0C1 2 3 3 5 3C7 3 9 2 9 0", (2, 2)),
        ("M0 0C1 2 3 3 5 3C9 3 9 -1 9 -3", (0, 2)),
        ("M0 0C1 2 3 3 5 3C7 3 9 1 9 0", (1, 1)),
        ("M0 0C1 2 3 3 5 3C6 3 9 2 9 0", (0, 1)),
        ("M0 0C1 2 3 3 5 3C7 3.001 9 2 9 0", (0, 0)),
        ("M0 0L3 1L6 2", (2, 2)),
        ("M0 0L3 1L0 0", (0, 0)),
        ("M0 0C1 0 3 3 3 3C3 3 4 0 6 0", (1, 0)),
        ("M0 0C0 0 3 3 3 3L5 5", (0, 2)),
    ];
    for (d, orders) in cases {
        for (unit, origin) in [([1.0, 1.0], 0.0), ([1e-30, 1e-30], 0.0), ([0.1, 0.1], 3e7), ([86400.0, 1e-4], 1e3)] {
            let curve = path(d).mapped(|point| Vector([0, 1].map(|axis| point[axis] * unit[axis] + origin))).unwrap();
            let joints: Vec<_> =
                curve.subpaths()[0].joints().map(|joint| (joint.parametric, joint.geometric)).collect();
            assert_eq!(joints, [orders], "{d} in {unit:?} at {origin}");
        }
    }
}

#[test]
fn the_hausdorff_distance_agrees_with_dense_sampling() {
    let mut random = Rng::with_seed(6);
    for _ in 0..6 {
        let (a, b) = (scribble::<2>(&mut random, 2), scribble::<2>(&mut random, 1));
        let (ours, theirs) = (dense(&a, 200), dense(&b, 300));
        let gap =
            |point: &Vector, to: &[Vector]| to.iter().map(|other| point.distance(*other)).fold(f64::MAX, f64::min);
        let one_way = |from: &[Vector], to| from.iter().map(|point| gap(point, to)).fold(0.0, f64::max);
        let worst = a.hausdorff(&b, 1e-6).unwrap();
        assert!((worst.distance - one_way(&ours, &theirs).max(one_way(&theirs, &ours))).abs() < 0.3);
        assert!((worst.points[0].distance(worst.points[1]) - worst.distance).abs() < 1e-9);
    }
}

#[test]
fn the_hausdorff_distance_has_its_exact_value_where_one_is_known() {
    assert!((circle(5.0).hausdorff(&circle(5.25), 1e-6).unwrap().distance - 0.25).abs() <= 1e-6);
    // The farthest point is where the two posts are equally near.
    let worst = path("M0 0H10").hausdorff(&path("M0 0V1M10 0H7"), 1e-7).unwrap();
    assert!((worst.distance - 3.5).abs() <= 1e-7 && worst.stray == 0);
}

#[test]
fn a_curve_cut_differently_and_reversed_is_no_distance_away() {
    let mut random = Rng::with_seed(7);
    let curve = scribble::<2>(&mut random, 40);
    let mut recut = || curve_of(curve.segments().flat_map(|cubic| <[_; 2]>::from(cubic.split(random.f64()))));
    assert!(recut().hausdorff(&recut().reversed(), 1e-7).unwrap().distance <= 1e-6);
    assert!(path("M0 0C9 9 1 1 10 10").hausdorff(&path("M0 0L10 10"), 1e-8).unwrap().distance <= 1e-8);
}

#[test]
fn curves_cross_where_lyon_says() {
    let mut random = Rng::with_seed(8);
    let lyon = |curve: &Curve| {
        let [from, ctrl1, ctrl2, to] = curve.segments().next().unwrap().points.map(|point| point.0.into());
        lyon_geom::CubicBezierSegment::<f64> { from, ctrl1, ctrl2, to }
    };
    for _ in 0..100 {
        let (a, b) = (scribble::<2>(&mut random, 1), scribble::<2>(&mut random, 1));
        let mut wanted = lyon(&a).cubic_intersections_t(&lyon(&b)).to_vec();
        wanted.sort_by(|p, q| p.0.total_cmp(&q.0));
        let found = a.crossings(&b);
        assert_eq!(found.len(), wanted.len());
        assert!(
            found.iter().zip(wanted).all(|(at, (t, u))| (at.first.t - t).abs().max((at.second.t - u).abs()) < 1e-6)
        );
    }
}

#[test]
fn joints_touches_and_shared_stretches_count_once() {
    let places = |a: &str, b: &str| -> Vec<_> {
        let crossings = path(a).crossings(&path(b));
        crossings.iter().map(|at| at.first.point.0.map(|value| (value * 100.0).round() / 100.0)).collect()
    };
    assert_eq!(places("M0 0L5 5L10 0", "M5 0V5V9"), [[5.0, 5.0]]);
    assert_eq!(places("M0 0H4V4Z", "M-1 1L1 -1"), [[0.0, 0.0]]);
    assert_eq!(places("M0 0Q5 10 10 0", "M0 5H10"), [[5.0, 5.0]]);
    assert_eq!(places("M0 0H4H10", "M3 0H20"), [[3.0, 0.0], [10.0, 0.0]]);
    let wave = "M0 0C3 9 7 -6 10 2S20 9 25 0";
    assert_eq!(places(wave, wave), [[0.0, 0.0], [25.0, 0.0]]);
}

#[test]
fn counts_and_steps_apply_to_each_subpath() {
    let curve = path("M0 0H1H10M0 5H4");
    let xs =
        |options: SampleOptions| -> Vec<_> { curve.samples(&options).unwrap().iter().map(|at| at.point.x()).collect() };
    let new = SampleOptions::new;
    assert_eq!(xs(new().count(3)), [0.0, 5.0, 10.0, 0.0, 2.0, 4.0]);
    assert_eq!(xs(new().count(3).by(Spacing::Parameter)), [0.0, 1.0, 10.0, 0.0, 2.0, 4.0]);
    assert_eq!(xs(new().step(4.0)), [0.0, 4.0, 8.0, 0.0, 4.0]);
    assert_eq!(xs(new().at_length([1.0, 10.0])), [1.0, 10.0, 1.0]);
    assert_eq!(xs(new().nearest([7.0, 6.0])), [4.0]);
}

#[test]
fn samples_that_cannot_be_given_are_refused() {
    let (curve, new) = (path("M0 0H10"), SampleOptions::new);
    let kind = |options: SampleOptions| curve.samples(&options).unwrap_err().kind();
    let conflicting = [new().count(2).step(1.0), new().step(1.0).by(Spacing::Length)];
    let bad = [new().count(0), new().step(0.0), new().at_length([10.1]), new().at_length([-1.0]), new().nearest([1.0])];
    assert!(conflicting.into_iter().chain(bad).all(|options| kind(options) == ErrorKind::Usage));
    assert_eq!([kind(new().count(usize::MAX)), kind(new().step(1e-300))], [ErrorKind::Limit; 2]);
}

#[test]
fn samples_are_written_as_csv() {
    let curve = path("M0 0L3 4");
    let csv = text(|out| curve.samples(&SampleOptions::new().count(2)).unwrap().write_csv(out, None));
    assert_eq!(csv, "subpath,t,s,x,y,tx,ty,curvature\n0,0,0,0,0,0.6,0.8,0\n0,1,5,3,4,0.6,0.8,0\n");
}

#[test]
fn info_gives_the_power_coefficients_as_text_and_json() {
    let curve = path("M0 0C1 1 -1 2 0 3");
    let info = curve.info().coefficients(true);
    assert!(text(|out| info.write_text(out, None)).contains("x = 3*t - 9*t^2 + 6*t^3\n    y = 3*t\n"));
    let json: serde_json::Value = serde_json::from_str(&text(|out| info.write_json(out))).unwrap();
    assert_eq!(json["subpaths"][0]["coefficients"], serde_json::json!([[[0, 0], [3, 3], [-9, 0], [6, 0]]]));
    let empty = text(|out| Curve::<2>::default().info().write_json(out));
    assert_eq!(empty, "{\"dimensions\":2,\"segments\":0,\"length\":0,\"bounds\":null,\"subpaths\":[]}\n");
}
