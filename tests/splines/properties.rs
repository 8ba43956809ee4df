//! What the bases promise for any points.

use fairline::kurbo::Affine;
use fairline::spline::*;
use fairline::{Curve, Vector};
use fastrand::Rng;

use crate::oracle::*;

const FUNCTIONS: [Basis; 6] =
    [Basis::Monotone, Basis::Pchip, Basis::Akima, Basis::Makima, Basis::Lagrange, Basis::Osculating];

/// A basis with `count` points, and whatever else it needs.
fn sample(basis: Basis, random: &mut Rng, count: usize) -> (SplineOptions, Points) {
    let (mut options, mut points) = (SplineOptions::new().basis(basis), Points::new(series(random, count)));
    if basis.needs(Column::Tangent) {
        points = points.tangents((0..count).map(|_| [1.0, random.f64() - 0.5]));
    }
    if basis.needs(Column::Weight) {
        points = points.weights((0..count).map(|_| 0.5 + random.f64()).collect::<Vec<_>>());
    }
    if basis == Basis::Matrix {
        options = options.matrix(BasisMatrix::HERMITE).stride(1);
    }
    (options, points)
}

/// Asserts that derivatives up to `order` agree at every joint, where each segment takes the time in `gaps`.
#[track_caller]
fn assert_continuous(curve: &Curve, gaps: &[f64], order: usize) {
    let cubics = cubics(curve);
    for next in usize::from(!curve.subpaths()[0].is_closed())..cubics.len() {
        let last = (next + cubics.len() - 1) % cubics.len();
        assert_near(cubics[last].velocity(1.0) / gaps[last], cubics[next].velocity(0.0) / gaps[next]);
        if order == 2 {
            assert_near(
                cubics[last].acceleration(1.0) / gaps[last].powi(2),
                cubics[next].acceleration(0.0) / gaps[next].powi(2),
            );
        }
    }
}

#[test]
fn interpolating_bases_pass_through_their_points() {
    let mut random = Rng::with_seed(1);
    for &basis in Basis::ALL.iter().filter(|basis| basis.role() == Role::Through && **basis != Basis::Step) {
        for count in 1..8 {
            let (options, points) = sample(basis, &mut random, count);
            let joints = controls(&build(&options, &points).unwrap());
            assert!(points.positions().iter().all(|point| joints.contains(point)), "{basis} of {count}");
        }
    }
}

#[test]
fn each_basis_has_the_continuity_that_it_claims() {
    let mut random = Rng::with_seed(2);
    for (count, closed) in (4..12).flat_map(|count| [(count, false), (count, true)]) {
        let (points, alpha) = (scattered::<2>(&mut random, count), random.f64());
        let gaps: Vec<f64> = (0..count).map(|k| points[k].distance(points[(k + 1) % count]).powf(alpha)).collect();
        let even = vec![1.0; count];
        assert_continuous(&CatmullRom::new().alpha(alpha).closed(closed).through(&points).unwrap(), &gaps, 1);
        assert_continuous(&Natural::new().alpha(alpha).closed(closed).through(&points).unwrap(), &gaps, 2);
        assert_continuous(&KochanekBartels::new().bias(alpha).closed(closed).through(&points).unwrap(), &even, 1);
        assert_continuous(&BSpline::new().closed(closed).controlled_by(&points).unwrap(), &even, 2);
        assert_continuous(&BSpline::new().degree(2).closed(closed).controlled_by(&points).unwrap(), &even, 1);
        for pair in cubics(&Hobby::new().closed(closed).through(&points).unwrap()).windows(2) {
            assert_near(pair[0].tangent(1.0).unwrap(), pair[1].tangent(0.0).unwrap());
        }
    }
}

#[test]
fn a_function_of_x_is_smooth_and_has_its_handles_at_the_thirds() {
    let mut random = Rng::with_seed(3);
    for &basis in FUNCTIONS.iter().chain(&[Basis::CatmullRom, Basis::Cardinal, Basis::Natural, Basis::Hermite]) {
        let (options, points) = sample(basis, &mut random, 7);
        let curve = build(&options, &points.time_x()).unwrap();
        assert_continuous(
            &curve,
            &curve.segments().map(|cubic| (cubic.end() - cubic.start()).x()).collect::<Vec<_>>(),
            1,
        );
        for cubic in curve.segments() {
            assert_eq!(
                cubic.points.map(Vector::x),
                fairline::Cubic::line(cubic.start(), cubic.end()).points.map(Vector::x)
            );
        }
    }
}

#[test]
fn moving_the_points_moves_the_curve_alike() {
    let mut random = Rng::with_seed(4);
    let (turn, flip) = (Affine::rotate(1.0).then_scale(3.0), Affine::scale_non_uniform(2.0, -2.0));
    for &basis in Basis::ALL {
        let (options, points) = sample(basis, &mut random, 7);
        let options = match basis {
            Basis::Natural | Basis::Hobby => options.start_tangent([1.0, 2.0]),
            Basis::Smoothing => options.lambda(0.5),
            _ => options,
        };
        let curve = options.curve(&points, Some(0.01), &mut Default::default()).unwrap();
        let is_upright =
            FUNCTIONS.contains(&basis) || matches!(basis, Basis::Step | Basis::Smoothing | Basis::LeastSquares);
        for (map, scale) in [(flip, 2.0), (turn, 3.0)].into_iter().take(if is_upright { 1 } else { 2 }) {
            let map = map.then_translate((40.0, -7.0).into());
            let (options, points) = options.mapped(points.clone(), |point| map * point).unwrap();
            let moved = options.curve(&points, Some(0.01 * scale), &mut Default::default()).unwrap();
            assert_same(&moved, &curve.transformed(map).unwrap());
        }
    }
}

#[test]
fn far_from_the_origin_only_rounding_is_lost() {
    let (mut random, offset) = (Rng::with_seed(5), Vector([1e9, -1e9]));
    for &basis in Basis::ALL.iter().filter(|basis| basis.role() == Role::Through && !basis.needs(Column::Tangent)) {
        let points: Vec<_> = series(&mut random, 4).into_iter().map(|point| point + offset).collect();
        let by = |shift: Vector| {
            build(&SplineOptions::new().basis(basis), &Points::new(points.iter().map(|&point| point - shift)))
        };
        for (far, near) in controls(&by(Vector::ZERO).unwrap()).into_iter().zip(controls(&by(offset).unwrap())) {
            assert!((far - offset).distance(near) < 3e-7, "{basis}");
        }
    }
}

#[test]
fn the_monotone_bases_never_overshoot() {
    let mut random = Rng::with_seed(6);
    for _ in 0..300 {
        let points: Vec<_> =
            series(&mut random, 6).iter().map(|point| [point.x().powi(3), point.y().floor().powi(3)]).collect();
        for curve in [Monotone::new().through(&points).unwrap(), Pchip::new().through(&points).unwrap()] {
            for cubic in curve.segments() {
                let rise = (cubic.end() - cubic.start()).y();
                let is_onward = |speed: f64| if rise == 0.0 { speed == 0.0 } else { speed / rise > -1e-12 };
                assert!(fractions(10).all(|t| is_onward(cubic.velocity(t).y())), "{points:?}");
            }
        }
    }
}

#[test]
fn a_centripetal_span_never_turns_back_but_a_uniform_one_does() {
    let is_onward = |curve: Curve| {
        curve.segments().all(|cubic| {
            fractions(20).skip(1).take(19).all(|t| cubic.velocity(t).dot(cubic.end() - cubic.start()) > 0.0)
        })
    };
    assert!(!is_onward(CatmullRom::uniform().through(&[[0.0, 0.0], [10.0, 30.0], [11.0, 30.0], [20.0, 0.0]]).unwrap()));
    let mut random = Rng::with_seed(7);
    assert!(is_onward(CatmullRom::centripetal().through(scattered(&mut random, 500)).unwrap()));
}

#[test]
fn repeats_merge_unless_they_are_a_pause_or_a_loop() {
    let [a, b, c] = [[0.0, 0.0], [4.0, 3.0], [9.0, 0.0]];
    let closed = CatmullRom::new().closed(true);
    assert_eq!(closed.through(&[a, a, b, b, b, c, a, a]), closed.through(&[a, b, c]));
    assert_eq!(closed.through(&[a, a]).unwrap().segment_count(), 1);
    assert_eq!(
        Natural::new().through(Points::new([a, b, b, c]).times([0.0, 1.0, 2.0, 3.0])).unwrap().segment_count(),
        3
    );
    let tangents = [[9.0, 9.0], [9.0, -9.0]];
    assert_eq!(
        Hermite::new().through(Points::new([a, a]).tangents(tangents)).unwrap().to_svg_path(),
        "M0 0C3 3 -3 3 0 0"
    );
}

#[test]
fn a_timed_loop_takes_its_period_from_its_repeated_point() {
    let points = Points::new([[0.0, 0.0], [4.0, 3.0], [9.0, 0.0], [0.0, 0.0]]).times([0.0, 1.0, 3.0, 7.0]);
    assert_continuous(&Natural::new().closed(true).through(points).unwrap(), &[1.0, 2.0, 4.0], 2);
}

#[test]
fn a_corner_is_an_end_to_the_stretches_beside_it() {
    let mut random = Rng::with_seed(8);
    let corners = [false, false, false, true, false, false, false];
    for &basis in Basis::ALL.iter().filter(|basis| basis.uses(Column::Corner) && basis.role() == Role::Through) {
        let (options, points) = (SplineOptions::new().basis(basis), series(&mut random, 7));
        let of = |points: &[Vector]| build(&options, &points.into()).unwrap();
        let marked = Points::from(&points).corners(corners);
        assert_same(&build(&options, &marked).unwrap(), &[of(&points[..=3]), of(&points[3..])].into_iter().collect());
        if !FUNCTIONS.contains(&basis) {
            let mut looped = cubics(&build(&options.clone().closed(true), &marked).unwrap());
            looped.rotate_left(3);
            assert_eq!(looped, cubics(&of(&[&points[3..], &points[..=3]].concat())));
        }
    }
    let points = series(&mut random, 7);
    let curve = BSpline::new().controlled_by(Points::from(&points).corners(corners)).unwrap();
    assert!(curve.segments().any(|cubic| cubic.end() == points[3]));
}

#[test]
fn weight_functions_sum_to_one() {
    let mut random = Rng::with_seed(9);
    for basis in [Basis::CatmullRom, Basis::KochanekBartels, Basis::Natural, Basis::BSpline, Basis::Linear] {
        let (options, points) = sample(basis, &mut random, 6);
        let graphs: Vec<Vec<_>> =
            options.weight_functions(&points).unwrap().iter().map(|graph| on_graph(graph).collect()).collect();
        (0..graphs[0].len()).for_each(|k| assert_near(Vector([graphs.iter().map(|graph| graph[k][1]).sum()]), [1.0]));
    }
}
