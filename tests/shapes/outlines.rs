use std::f64::consts::PI;

use fairline::kurbo::{Cap, Join};
use fairline::shape::ShapeOptions;
use fairline::{Curve, ErrorKind, FillRule};

use crate::oracle::{Dense, Frame, awkward, path, seeds};

const TOLERANCE: f64 = 0.02;
/// The tolerance, and the error of two dense polygons.
const SLACK: f64 = TOLERANCE + 0.004;

fn assert_outlines(curve: &Curve, outline: &Curve, radius: f64, random: &mut fastrand::Rng, label: &str) {
    let (curve, outline) = (Dense::of(curve), Dense::of(outline));
    for point in outline.some(60) {
        assert!((curve.distance(point) - radius).abs() <= SLACK, "{label}: the edge strays at {point:?}");
    }
    for point in [outline.probes(random, 0.1), curve.probes(random, radius)].concat() {
        let depth = radius - curve.distance(point);
        assert!(depth.abs() <= SLACK || outline.winding(point) == i32::from(depth > 0.0), "{label} at {point:?}");
    }
}

#[test]
fn an_outline_holds_the_points_within_half_its_width() {
    for (seed, mut random) in seeds(10) {
        let (curve, frame) = (awkward(&mut random, seed % 3 == 0), Frame::pick(&mut random));
        let radius = [0.3, 4.0, 15.0, 30.0, 200.0][random.usize(..5)];
        let outline = frame.enter(&curve).outline(2.0 * radius * frame.unit, TOLERANCE * frame.unit);
        let outline = frame.leave(&outline.unwrap_or_else(|error| panic!("seed {seed}: {error}")));
        assert_outlines(&curve, &outline, radius, &mut random, &format!("seed {seed}"));
    }
}

#[test]
fn a_long_shaky_line_has_a_true_outline() {
    for (seed, mut random) in seeds(2) {
        let mut pen = Curve::builder();
        for step in 0..150 {
            let (angle, radius) = (f64::from(step) / 24.0, 30.0 + random.f64());
            let point = [50.0 + radius * angle.cos(), 50.0 + radius * angle.sin()];
            match step {
                0 => pen.move_to(point),
                _ if seed % 4 < 2 => pen.line_to(point),
                _ => pen.quad_to(point.map(|value| value + random.f64()), point),
            };
        }
        if seed % 2 == 0 {
            pen.close();
        }
        let (curve, radius) = (pen.finish().unwrap(), 1.0 + 10.0 * random.f64());
        let outline = curve.outline(2.0 * radius, TOLERANCE).unwrap();
        assert_outlines(&curve, &outline, radius, &mut random, &format!("seed {seed}"));
    }
}

#[test]
fn a_butt_outline_holds_every_normal_and_stays_near() {
    for (seed, mut random) in seeds(6) {
        let (curve, radius) = (awkward(&mut random, seed % 4 == 0), [2.0, 15.0, 60.0][random.usize(..3)]);
        let options = ShapeOptions::new().outline(2.0 * radius).cap(Cap::Butt).join(Join::Bevel);
        let outline =
            Dense::of(&curve.shaped(&options, TOLERANCE).unwrap_or_else(|error| panic!("seed {seed}: {error}")));
        for cubic in curve.segments().filter(|cubic| cubic.length() > 1.0) {
            for _ in 0..20 {
                let (t, across) = (0.02 + 0.96 * random.f64(), radius * (2.0 * random.f64() - 1.0));
                let ([x, y], [dx, dy]) = (cubic.point(t).0, cubic.tangent(t).unwrap().0);
                let point = [x - dy * across, y + dx * across];
                assert!(outline.winding(point) == 1 || outline.distance(point) <= SLACK, "seed {seed} at {point:?}");
            }
        }
        let curve = Dense::of(&curve);
        assert!(outline.some(60).into_iter().all(|point| curve.distance(point) <= radius + SLACK), "seed {seed}");
    }
}

#[test]
fn an_offset_holds_the_points_within_its_signed_distance() {
    for (seed, mut random) in seeds(6) {
        // The input is resolved first, since only the edge of what is filled counts.
        let shape = awkward(&mut random, true).without_overlaps(FillRule::NonZero, 1e-3).unwrap();
        let (frame, distance) = (Frame::pick(&mut random), [-15.0, -3.0, -0.5, 1.0, 7.5, 40.0][random.usize(..6)]);
        let input = frame.enter(&if seed % 2 == 0 { shape.reversed() } else { shape.clone() });
        let result = input.offset(distance * frame.unit, TOLERANCE * frame.unit);
        let result = Dense::of(&frame.leave(&result.unwrap_or_else(|error| panic!("seed {seed}: {error}"))));
        let shape = Dense::of(&shape);
        let depth = |point| distance + shape.distance(point) * if shape.winding(point) != 0 { 1.0 } else { -1.0 };
        assert!(result.some(60).into_iter().all(|point| depth(point).abs() <= SLACK), "seed {seed}: the edge strays");
        for point in result.probes(&mut random, 0.1) {
            let depth = depth(point);
            assert!(
                depth.abs() <= SLACK || result.winding(point) == i32::from(depth > 0.0),
                "seed {seed} at {point:?}"
            );
        }
    }
}

#[test]
fn caps_and_joins_have_the_areas_of_their_formulas() {
    let area = |d: &str, cap, join| {
        path(d).shaped(&ShapeOptions::new().outline(2.0).cap(cap).join(join), 1e-5).unwrap().area()
    };
    let cases = [
        ("M0 0H10V10", Cap::Butt, Join::Miter, 40.0),
        ("M0 0H10V10", Cap::Butt, Join::Bevel, 39.5),
        ("M0 0H10V10", Cap::Square, Join::Round, 43.0 + PI / 4.0),
        ("M0 0H10V10H0Z", Cap::Round, Join::Miter, 80.0),
        ("M0 0H10H0", Cap::Butt, Join::Miter, 20.0),
        ("M0 0C80 0 80 0 0 0", Cap::Butt, Join::Bevel, 120.0 + PI / 2.0),
        ("M3 3Z", Cap::Round, Join::Round, PI),
        ("M3 3Z", Cap::Square, Join::Round, 4.0),
        ("M3 3Z", Cap::Butt, Join::Round, 0.0),
    ];
    for (d, cap, join, wanted) in cases {
        assert!((area(d, cap, join) - wanted).abs() < 1e-4, "{d} {cap:?} {join:?}: {}", area(d, cap, join));
    }
}

#[test]
fn outlines_and_offsets_have_few_segments() {
    assert_eq!(path("M0 0H10").outline(2.0, 0.01).unwrap().segment_count(), 6);
    assert_eq!(path("M0 0H10V10H0Z").offset(2.0, 0.01).unwrap().segment_count(), 8);
    assert_eq!(path("M0 0H10V10H0Z").offset(-2.0, 0.01).unwrap().segment_count(), 4);
    let wave = path("M-1.85 61.63C31.15 -21.46 71.97 100.57 112.11 7.12").outline(10.0, 0.02).unwrap();
    assert!(wave.segment_count() <= 16, "{}", wave.segment_count());
}

#[test]
fn a_tip_too_sharp_to_have_sides_is_still_rounded() {
    let horn = path("M60 0.000007L90 30H0C60.000008 30 60.000005 0.000004 60 0.000007Z");
    let spike = path("M49 35C59 41 64 56 30.000006 90L30.000008 60C30.000008 50 29 43 28 39Z");
    for shape in [horn, spike] {
        let (grown, shape) = (Dense::of(&shape.offset(7.5, TOLERANCE).unwrap()), Dense::of(&shape));
        assert!(grown.some(200).into_iter().all(|point| (shape.distance(point) - 7.5).abs() <= SLACK));
    }
}

#[test]
fn a_bevelled_offset_far_larger_than_its_shape_keeps_its_bevels() {
    let grown = path("M0 0H1V1H0Z").shaped(&ShapeOptions::new().offset(10.0).join(Join::Bevel), 0.01).unwrap();
    assert!((grown.area() - 241.0).abs() < 1e-9 && grown.segment_count() == 8);
}

#[test]
fn a_circle_offset_by_its_own_radius_closes_up() {
    let circle = path("M10 0A10 10 0 0 1 -10 0A10 10 0 0 1 10 0Z");
    assert!(circle.offset(-10.0, 0.01).unwrap().is_empty());
    assert_eq!(circle.outline(20.0, 0.01).unwrap().subpaths().len(), 1);
    assert_eq!(circle.outline(50.0, 0.01).unwrap().subpaths().len(), 1);
}

#[test]
fn what_has_no_inside_grows_on_all_sides_and_cannot_shrink() {
    for d in ["M0 0H10", "M0 0H10Z"] {
        assert!((path(d).offset(1.0, 1e-5).unwrap().area() - (20.0 + PI)).abs() < 1e-3, "{d}");
    }
    assert_eq!(path("M0 0H10V5").offset(-1.0, 0.01).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn bad_and_idle_options_are_refused() {
    let new = ShapeOptions::new;
    let bad = [new().outline(0.0), new().offset(f64::NAN), new().simplify(-1.0), new().cap(Cap::Butt)];
    let idle = [new().fill_rule(FillRule::EvenOdd), new().outline(1.0).miter_limit(2.0)];
    for options in bad.iter().chain(&idle) {
        assert_eq!(path("M0 0H10V5Z").shaped(options, 0.01).unwrap_err().kind(), ErrorKind::Usage, "{options:?}");
    }
    for width in [1e-300, 1e300] {
        assert_eq!(path("M0 0H10V5Z").outline(width, 0.01).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn an_offset_has_no_segment_shorter_than_its_tolerance() {
    let tolerance = 0.1;
    for (seed, mut random) in seeds(6) {
        // A circle of arcs that are a little off, as in a font. Each slight kink would get a join of its own.
        let corners: Vec<_> = (0..16).map(|step| (f64::from(step) * PI / 8.0).sin_cos()).collect();
        let arc = |(sin, cos): &(f64, f64)| {
            let radius = 28.0 + 4.0 * random.f64();
            format!("A{radius} {radius} 0 0 1 {} {}", 30.0 * cos, 30.0 * sin)
        };
        let shape = path(&format!("M30 0{}Z", corners.iter().cycle().skip(1).take(16).map(arc).collect::<String>()));
        for distance in [4.0, -4.0] {
            let (result, edge) = (shape.offset(distance, tolerance).unwrap(), Dense::of(&shape));
            assert!(result.segments().all(|cubic| cubic.length() >= tolerance), "seed {seed}");
            let strays = |point| (edge.distance(point) - 4.0).abs() > tolerance;
            assert!(!Dense::of(&result).some(300).into_iter().any(strays), "seed {seed}");
        }
    }
}

#[test]
fn a_bevelled_offset_takes_in_every_normal_and_nothing_farther() {
    for (seed, mut random) in seeds(8) {
        let shape = awkward(&mut random, true).without_overlaps(FillRule::NonZero, 1e-3).unwrap();
        let distance: f64 = [-15.0, -3.0, 2.0, 20.0][random.usize(..4)];
        let result = shape.shaped(&ShapeOptions::new().offset(distance).join(Join::Bevel), TOLERANCE);
        let result = Dense::of(&result.unwrap_or_else(|error| panic!("seed {seed}: {error}")));
        for cubic in shape.segments().filter(|cubic| cubic.length() > 1.0) {
            for _ in 0..20 {
                let (t, across) = (0.02 + 0.96 * random.f64(), distance * random.f64());
                let ([x, y], [dx, dy]) = (cubic.point(t).0, cubic.tangent(t).unwrap().0);
                let point = [x + dy * across, y - dx * across];
                let is_right = result.winding(point) == i32::from(distance > 0.0);
                assert!(is_right || result.distance(point) <= SLACK, "seed {seed} at {point:?}");
            }
        }
        let shape = Dense::of(&shape);
        for point in shape.probes(&mut random, 2.0 * distance.abs()) {
            // The side that is moved away from is never changed, and nor is what is out of reach.
            let is_kept =
                (shape.winding(point) != 0) == (distance > 0.0) || shape.distance(point) > distance.abs() + SLACK;
            let is_right = result.winding(point) == shape.winding(point) || shape.distance(point) <= 0.2;
            assert!(!is_kept || is_right, "seed {seed} at {point:?}");
        }
    }
}

#[test]
fn a_shaky_polygon_is_offset_by_far_more_than_its_sides() {
    for (seed, mut random) in seeds(2) {
        let corner = |step: u32| {
            let (angle, radius) = (f64::from(step) * std::f64::consts::TAU / 400.0, 30.0 + random.f64());
            format!("{} {} ", radius * angle.cos(), radius * angle.sin())
        };
        let (shape, distance) =
            (path(&format!("M{}Z", (0..400).map(corner).collect::<String>())), [15.0, -15.0][seed as usize % 2]);
        let (result, shape) = (Dense::of(&shape.offset(distance, TOLERANCE).unwrap()), Dense::of(&shape));
        assert_eq!(result.winding([0.0, 0.0]), 1);
        for point in result.some(200) {
            assert!((shape.distance(point) - 15.0).abs() <= SLACK, "seed {seed} at {point:?}");
            assert_eq!(shape.winding(point), i32::from(distance < 0.0));
        }
    }
}
