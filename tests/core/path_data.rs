use fairline::curve::Digits;
use fairline::kurbo::{Affine, BezPath, PathEl};
use fairline::spline::CatmullRom;
use fairline::{Curve, ErrorKind};

use crate::{bernstein, random_points};

fn read(data: &str) -> Curve {
    Curve::from_svg_path(data).unwrap()
}

#[test]
fn every_shorthand_means_its_long_form() {
    for (short, long) in [
        ("m1 1 2 0 0 2z", "M1 1L3 1L3 3Z"),
        ("M1,1h2v2H0V0", "M1 1L3 1L3 3L0 3L0 0"),
        ("M0 0c1 1 2 1 3 0s2-1 3 0", "M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0"),
        ("M0 0L1 0S2 2 3 0", "M0 0L1 0C1 0 2 2 3 0"),
        ("M0 0q3 3 6 0t6 0", "M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0"),
        ("M.5.5l1e1-.5", "M0.5 0.5L10.5 0"),
        ("M5 5L9 5L9 9Zl-1 0", "M5 5L9 5L9 9ZM5 5L4 5"),
        ("M9 9M0 0A0 5 0 0 0 4 0A5 5 0 0 0 4 0", "M0 0L4 0"),
    ] {
        assert_eq!(read(short).to_svg_path(), long, "{short}");
    }
}

#[test]
fn arcs_stay_on_their_ellipse_and_go_the_way_their_flags_say() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let (rx, ry, turn) = (1.0 + 99.0 * random.f64(), 1.0 + 99.0 * random.f64(), 360.0 * random.f64());
        let (from, sweep) = (7.0 * random.f64(), (0.1 + 6.0 * random.f64()) * if random.bool() { 1.0 } else { -1.0 });
        let ellipse = Affine::rotate(turn.to_radians()) * Affine::scale_non_uniform(rx, ry);
        let at = |angle: f64| ellipse * fairline::kurbo::Point::new(angle.cos(), angle.sin());
        let (start, end, flags) =
            (at(from), at(from + sweep), [sweep.abs() > std::f64::consts::PI, sweep > 0.0].map(u8::from));
        let data = format!("M{} {}A{rx} {ry} {turn} {} {} {} {}", start.x, start.y, flags[0], flags[1], end.x, end.y);
        let curve = Curve::from_svg_path_within(&data, 1e-4).unwrap();
        for (cubic, step) in curve.segments().flat_map(|cubic| (0..20).map(move |step| (cubic, step))) {
            let [x, y] = bernstein(cubic.points.map(|point| point.0), f64::from(step) / 20.0);
            let radius = (ellipse.inverse() * fairline::kurbo::Point::new(x, y)).to_vec2().length();
            assert!((radius - 1.0).abs() * rx.max(ry) < 1.001e-4, "{data}");
        }
        assert!(
            curve.measure().nearest(at(from + sweep / 2.0)).unwrap().point.distance(at(from + sweep / 2.0).into())
                < 2e-4,
            "{data}"
        );
    }
}

#[test]
fn radii_too_small_grow_and_a_huge_one_keeps_its_precision() {
    assert!((read("M0 0A1 1 0 0 1 20 0").length() - 10.0 * std::f64::consts::PI).abs() < 1e-3);
    // The sagitta of a chord c on a radius r is c²/8r.
    assert!((read("M0 0A1e12 1e12 0 0 0 1000 0").bounds().unwrap().max.y() / 1.25e-7 - 1.0).abs() < 1e-4);
}

#[test]
fn full_digits_and_kurbo_both_give_the_curve_back() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..100 {
        let scale = 10f64.powi(random.i32(-20..20));
        let [a, b, c, d] = random_points::<2>(&mut random).map(|point| point.map(|value| (value - 50.0) * scale));
        let mut pen = Curve::builder();
        pen.move_to(a).cubic_to(b, c, d).line_to(b).close().move_to(c).line_to(c);
        let curve = pen.finish().unwrap();
        assert_eq!(read(&curve.to_svg_path_with(Digits::Full)), curve);
        assert_eq!(<Curve>::try_from(&curve.to_bez_path()).unwrap(), curve);
    }
}

#[test]
fn lines_stay_lines_when_turned_and_reversed() {
    let curve = read("M0.1 0.2L7.3 1.9L3.3 8.7Z").transformed(Affine::rotate(1.0)).unwrap().reversed();
    assert!(matches!(
        curve.to_bez_path().elements(),
        [PathEl::MoveTo(_), PathEl::LineTo(_), PathEl::LineTo(_), PathEl::ClosePath]
    ));
}

#[test]
fn a_fault_has_its_line_column_and_cause() {
    for (data, line, column, word) in [
        ("L1 1", 1, 1, "starts with `M`"),
        ("M0 0\n L1 x", 2, 5, "`x`"),
        ("M0 0 C1 2 3", 1, 12, "ends"),
        ("M0 0L1e999 0", 1, 6, "finite"),
        ("M0 0 K1", 1, 6, "`K1`"),
    ] {
        let error = Curve::from_svg_path(data).unwrap_err();
        assert_eq!((error.place().line(), error.place().column()), (Some(line), Some(column)), "{data}");
        assert!(error.message().contains(word), "{error}");
    }
    let infinite = BezPath::from_vec(vec![PathEl::MoveTo((0.0, 0.0).into()), PathEl::LineTo((f64::NAN, 0.0).into())]);
    assert_eq!(<Curve>::try_from(&infinite).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn default_digits_suit_each_axis() {
    let street = [[-122.419_418_1, 37.774_829_7], [-122.419_462_2, 37.775_017], [-122.419_319_3, 37.775_1]];
    let flat = [[0.0, 0.0], [1e6, 3e-6], [3e6, 1e-6]];
    let paths = [[[0.0, 0.0], [10.0, 30.0], [40.0, 20.0]], street, flat]
        .map(|points| CatmullRom::centripetal().through(&points).unwrap().to_svg_path());
    insta::assert_snapshot!(paths.join("\n"));
}

#[test]
fn an_arc_of_the_largest_radius_is_its_chord() {
    let curve = Curve::from_svg_path("M0 0A1e308 1e308 0 0 1 10 0").unwrap();
    assert!(curve.segment_count() == 1 && (curve.length() - 10.0).abs() < 1e-9);
}
