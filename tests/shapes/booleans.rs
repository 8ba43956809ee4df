use fairline::{Curve, FillRule};

use crate::oracle::{Dense, Frame, awkward, path, seeds};

const CIRCLE: &str = "M71.9 40A31.9 31.9 0 0 1 8.1 40A31.9 31.9 0 0 1 71.9 40Z";

#[test]
fn a_boolean_holds_the_points_that_its_operands_say() {
    for (seed, mut random) in seeds(40) {
        let (a, b, frame) = (awkward(&mut random, seed % 3 > 0), awkward(&mut random, true), Frame::pick(&mut random));
        let (first, second, tolerance) = (frame.enter(&a), frame.enter(&b), 0.01 * frame.unit);
        let (result, keep): (_, fn(i32, i32) -> bool) = match seed % 5 {
            0 => (first.union(&second, tolerance), |a, b| a != 0 || b != 0),
            1 => (first.subtract(&second, tolerance), |a, b| a != 0 && b == 0),
            2 => (first.intersect(&second, tolerance), |a, b| a != 0 && b != 0),
            3 => (first.without_overlaps(FillRule::NonZero, tolerance), |a, _| a != 0),
            _ => (first.without_overlaps(FillRule::EvenOdd, tolerance), |a, _| a % 2 != 0),
        };
        let result = Dense::of(&frame.leave(&result.unwrap_or_else(|error| panic!("seed {seed}: {error}"))));
        let (a, b) = (Dense::filled(&a), Dense::filled(&b));
        for point in result.probes(&mut random, 0.1) {
            let is_right = result.winding(point) == i32::from(keep(a.winding(point), b.winding(point)));
            assert!(is_right || a.distance(point).min(b.distance(point)) < 0.015, "seed {seed} at {point:?}");
        }
    }
}

#[test]
fn a_shape_that_nothing_crosses_keeps_its_very_segments() {
    let shape = path("M0.39 77.83C-31.75 -37.47 141.36 -22.29 87.62 71.8Q50 120 20 90Z");
    let result = shape.without_overlaps(FillRule::NonZero, 0.01).unwrap();
    assert_eq!(result.segment_count(), 3);
    assert!(result.segments().all(|cubic| shape.segments().any(|original| original == cubic)));
}

#[test]
fn a_circle_against_itself_cut_differently_leaves_no_sliver() {
    let circle = path(CIRCLE);
    let measure = circle.measure();
    let cut = [measure.between(0.0, 70.0), measure.between(70.0, 1e3)].map(|piece| piece.to_svg_path_with(9));
    let recut = path(&format!("{}{}Z", cut[0], &cut[1][cut[1].find('C').unwrap()..]));
    for other in [&circle, &circle.reversed(), &recut] {
        let union = circle.union(other, 0.01).unwrap();
        assert_eq!(union.subpaths().len(), 1);
        assert!(union.segment_count() <= recut.segment_count() + 1 && (union.area() - circle.area()).abs() < 1e-3);
        assert!(circle.subtract(other, 0.01).unwrap().is_empty());
    }
}

#[test]
fn rectangles_that_share_an_edge_become_one_with_exact_corners() {
    let union = path("M0.1 0.1H3.3V2.7H0.1Z").union(&path("M3.3 0.1H7.9V2.7H3.3Z"), 0.01).unwrap();
    assert_eq!(union.to_svg_path_with(fairline::curve::Digits::Full), "M0.1 0.1L7.9 0.1L7.9 2.7L0.1 2.7Z");
    let common = path("M0.1 0.1H3.3V2.7H0.1Z").intersect(&path("M1.7 1.3H9V9H1.7Z"), 0.01).unwrap();
    assert_eq!(common.to_svg_path_with(fairline::curve::Digits::Full), "M1.7 1.3L3.3 1.3L3.3 2.7L1.7 2.7Z");
}

#[test]
fn shapes_that_share_a_slanted_or_curved_edge_leave_no_crack() {
    let (circle, bite) = (path(CIRCLE), path("M50 0C90 30 20 50 70 90H120V0Z"));
    let halves = [circle.subtract(&bite, 0.01).unwrap(), circle.intersect(&bite, 0.01).unwrap()];
    let slanted = [path("M0 0L3 1L0 5Z"), path("M0.3 0.1L6 2L5 -3Z")];
    for [a, b] in [halves, slanted] {
        let union = a.union(&b, 0.01).unwrap();
        assert_eq!(union.subpaths().len(), 1);
        assert!((union.area() - a.area().abs() - b.area().abs()).abs() < 1e-6);
        assert!(a.intersect(&b, 0.01).unwrap().is_empty());
    }
}

#[test]
fn what_has_no_inside_gives_an_empty_curve() {
    for flat in [Curve::default(), path("M1 1Z"), path("M0 0L5 5"), path("M0 0H5Z")] {
        assert!(flat.without_overlaps(FillRule::NonZero, 0.01).unwrap().is_empty());
        assert!(path(CIRCLE).intersect(&flat, 0.01).unwrap().is_empty());
    }
}

#[test]
fn in_a_large_field_each_shape_meets_only_its_own_neighbours() {
    let field = |square: &dyn Fn(usize, usize) -> String| {
        path(&(0..30).flat_map(|x| (0..30).map(move |y| square(10 * x, 10 * y))).collect::<String>())
    };
    let (tiles, bites) = (field(&|x, y| format!("M{x} {y}h4v4h-4z")), field(&|x, y| format!("M{x} {y}m3 2h4v4h-4z")));
    let bitten = tiles.subtract(&bites, 0.01).unwrap();
    assert_eq!((bitten.subpaths().len(), bitten.area().round()), (900, 900.0 * (16.0 - 2.0)));
    // These only touch, so their boxes leave no room between them.
    let rows = field(&|x, y| format!("M{x} {y}h10v4h-10z")).without_overlaps(FillRule::NonZero, 0.01).unwrap();
    assert_eq!((rows.segment_count(), rows.area().round()), (30 * 4, 30.0 * 300.0 * 4.0));
    let holes = path("M-1 -1H300V300H-1Z").subtract(&tiles, 0.01).unwrap();
    assert_eq!((holes.subpaths().len(), holes.area().round()), (901, 301.0 * 301.0 - 900.0 * 16.0));
}

#[test]
fn rings_within_rings_keep_their_areas() {
    let ring =
        |radius: u32| format!("M{radius} 0A{radius} {radius} 0 0 1 -{radius} 0A{radius} {radius} 0 0 1 {radius} 0Z");
    let rings = path(&(1000..1300).map(ring).collect::<String>());
    let result = rings.without_overlaps(FillRule::EvenOdd, 0.1).unwrap();
    let exact: f64 = (1000..1300).step_by(2).map(|radius| std::f64::consts::PI * f64::from(2 * radius + 1)).sum();
    assert_eq!(result.subpaths().len(), 300);
    assert!((result.area() / exact - 1.0).abs() < 1e-3, "{}", result.area());
}

#[test]
fn a_field_of_discs_and_its_offset_hold_the_points_near_a_centre() {
    for (seed, mut random) in seeds(2) {
        // On a grid, the discs touch and coincide.
        let place = |value: f64| if seed % 2 == 0 { value * 150.0 } else { (value * 37.0).round() * 4.0 };
        let centres: Vec<[f64; 2]> = (0..300).map(|_| [random.f64(), random.f64()].map(place)).collect();
        let disc = |&[x, y]: &[f64; 2]| format!("M{} {y}a4 4 0 0 1 8 0a4 4 0 0 1-8 0z", x - 4.0);
        let discs = path(&centres.iter().map(disc).collect::<String>());
        for (radius, result) in [(4.0, discs.without_overlaps(FillRule::NonZero, 0.01)), (5.0, discs.offset(1.0, 0.01))]
        {
            let result = Dense::of(&result.unwrap());
            let depth = |[x, y]: [f64; 2]| {
                radius - centres.iter().map(|at| (at[0] - x).hypot(at[1] - y)).fold(f64::MAX, f64::min)
            };
            assert!(result.some(500).into_iter().all(|point| depth(point).abs() < 0.02), "seed {seed}");
            for point in result.probes(&mut random, 0.1) {
                let is_right = result.winding(point) == i32::from(depth(point) > 0.0);
                assert!(is_right || depth(point).abs() < 0.02, "seed {seed} at {point:?}");
            }
        }
    }
}

#[test]
fn a_horn_keeps_its_tip_though_that_is_thinner_than_the_tolerance() {
    let horn = path("M0 0H100C60 0 30 0 0 20Z");
    let result = horn.without_overlaps(FillRule::NonZero, 0.1).unwrap();
    assert_eq!((result.bounds(), result.segment_count()), (horn.bounds(), 3));
}

#[test]
fn a_segment_that_crosses_itself_loses_its_loop() {
    let shape = path("M88 29L8 41C23 47 58 37 38 61C87 82 25 36 50 98Z");
    let (result, shape) = (Dense::of(&shape.without_overlaps(FillRule::EvenOdd, 0.001).unwrap()), Dense::of(&shape));
    for point in shape.probes(&mut fastrand::Rng::with_seed(1), 0.5) {
        assert!(result.winding(point) == shape.winding(point).abs() % 2 || shape.distance(point) < 0.01, "{point:?}");
    }
}
