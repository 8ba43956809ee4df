//! Each basis against its defining formula or a worked figure.

use std::f64::consts::SQRT_2;

use fairline::spline::*;
use fairline::{Cubic, Curve, Vector};
use fastrand::Rng;

use crate::oracle::*;

const ZIGZAG: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 2.0], [2.0, 1.0], [3.0, 0.0]];
const MATRICES: [BasisMatrix; 5] =
    [BasisMatrix::BEZIER, BasisMatrix::HERMITE, BasisMatrix::CATMULL_ROM, BasisMatrix::B_SPLINE, BasisMatrix::POWER];

#[track_caller]
fn assert_slopes(curve: &Curve, expected: &[f64]) {
    let velocities = curve.segments().map(|cubic| cubic.velocity(0.0));
    let velocities: Vec<_> = velocities.chain(curve.segments().last().map(|cubic| cubic.velocity(1.0))).collect();
    assert_eq!(velocities.len(), expected.len());
    velocities.iter().zip(expected).for_each(|(&velocity, &slope)| assert_near(velocity / velocity.x(), [1.0, slope]));
}

#[test]
fn each_matrix_gives_its_basis_polynomials() {
    for t in fractions(7) {
        let (u, knots) = (1.0 - t, [-3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0]);
        let expected = [
            [0, 1, 2, 3].map(|k| bernstein(3, k, t)),
            [(1.0 + 2.0 * t) * u * u, t * u * u, t * t * (3.0 - 2.0 * t), -t * t * u],
            [-t * u * u, u * (2.0 + 2.0 * t - 3.0 * t * t), t * (2.0 + 2.0 * u - 3.0 * u * u), -u * t * t]
                .map(|w| w / 2.0),
            [0, 1, 2, 3].map(|k| cox_de_boor(&knots, k, 3, t)),
            [1.0, t, t * t, t * t * t],
        ];
        MATRICES.iter().zip(expected).for_each(|(matrix, weights)| assert_near(Vector(matrix.weights(t)), weights));
    }
}

#[test]
fn the_inverse_of_the_bezier_matrix_is_in_thirds() {
    let thirds = [[3.0, 0.0, 0.0, 0.0], [3.0, 1.0, 0.0, 0.0], [3.0, 2.0, 1.0, 0.0], [3.0, 3.0, 3.0, 3.0]];
    for (row, expected) in BasisMatrix::BEZIER.inverse().unwrap().0.into_iter().zip(thirds) {
        assert_near(Vector(row) * 3.0, expected);
    }
}

#[test]
fn any_cubic_basis_converts_to_any_other() {
    let given: [Vector<3>; 4] = scattered(&mut Rng::with_seed(1), 4).try_into().unwrap();
    let at = |matrix: &BasisMatrix, values: [Vector<3>; 4]| {
        values.iter().zip(matrix.weights(0.3)).fold(Vector::ZERO, |sum, (&value, weight)| sum + value * weight)
    };
    for from in &MATRICES {
        MATRICES.iter().for_each(|to| assert_near(at(to, from.convert(given, to).unwrap()), at(from, given)));
    }
    let singular =
        BasisMatrix([[1.0, 2.0, 3.0, 4.0], [0.1, 0.2, 0.3, 0.4], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]]);
    assert!(BasisMatrix::BEZIER.convert(given, &singular).unwrap_err().message().contains("singular"));
}

#[test]
fn the_matrix_basis_agrees_with_the_named_ones() {
    let points = scattered::<2>(&mut Rng::with_seed(2), 7);
    let by = |matrix: BasisMatrix, stride, closed| {
        Matrix::new().matrix(matrix).stride(stride).closed(closed).controlled_by(&points)
    };
    assert_same(&by(BasisMatrix::BEZIER, 3, false).unwrap(), &Bezier::new().controlled_by(&points).unwrap());
    assert_same(
        &by(BasisMatrix::B_SPLINE, 1, true).unwrap(),
        &BSpline::new().closed(true).controlled_by(&points).unwrap(),
    );
    assert_same(
        &by(BasisMatrix::CATMULL_ROM, 1, false).unwrap(),
        &Cardinal::new().ends(Ends::Trim).through(&points).unwrap(),
    );
    assert_eq!(by(BasisMatrix::BEZIER, 1, false).unwrap().subpaths().len(), 4);
}

#[test]
fn catmull_rom_has_the_handles_of_yuksel_schaefer_and_keyser() {
    let mut random = Rng::with_seed(3);
    for alpha in [0.0, 0.3, 0.5, 1.0] {
        let p = scattered::<3>(&mut random, 4);
        let [d1, d2, d3] = [1, 2, 3].map(|k| p[k].distance(p[k - 1]).powf(alpha));
        let handle = |outer: Vector<3>, at: Vector<3>, far: Vector<3>, d: f64| {
            (far * (d * d) - outer * (d2 * d2) + at * (2.0 * d * d + 3.0 * d * d2 + d2 * d2)) / (3.0 * d * (d + d2))
        };
        let [span] = cubics(&CatmullRom::new().alpha(alpha).ends(Ends::Trim).through(&p).unwrap())[..] else {
            panic!()
        };
        assert_near(span.points[1], handle(p[0], p[1], p[2], d1));
        assert_near(span.points[2], handle(p[3], p[2], p[1], d3));
    }
}

#[test]
fn phantom_ends_are_trimmed_ends_with_two_more_points() {
    let points = scattered::<2>(&mut Rng::with_seed(4), 3);
    let bases: [SplineOptions; 3] = [
        CatmullRom::new().into(),
        Cardinal::new().tension(0.3).into(),
        KochanekBartels::new().bias(0.4).continuity(-0.2).into(),
    ];
    for basis in bases {
        for (options, epsilon) in
            [(basis.clone(), 1e-4), (basis.clone().epsilon(0.3), 0.3), (basis.clone().ends(Ends::Reflect), 1.0)]
        {
            let [before, after] = options.phantoms(&Points::from(&points)).unwrap().unwrap();
            assert_near(before, points[0] + (points[0] - points[1]) * epsilon);
            let longer = Points::new([&[before], &points[..], &[after]].concat());
            assert_same(
                &build(&options, &Points::from(&points)).unwrap(),
                &build(&basis.clone().ends(Ends::Trim), &longer).unwrap(),
            );
        }
        let zero = controls(&build(&basis.ends(Ends::Zero), &Points::from(&points)).unwrap());
        assert_eq!([zero[1], zero[6]], [points[0], points[2]]);
    }
}

#[test]
fn kochanek_bartels_parameters_have_their_textbook_effects() {
    let points = scattered::<2>(&mut Rng::with_seed(5), 5);
    let by = |basis: KochanekBartels| basis.closed(true).through(&points).unwrap();
    assert_same(
        &by(KochanekBartels::new().tension(0.5)),
        &Cardinal::new().tension(0.5).closed(true).through(&points).unwrap(),
    );
    assert_same(&by(KochanekBartels::new().continuity(-1.0)), &Linear::new().closed(true).through(&points).unwrap());
    assert_near(cubics(&by(KochanekBartels::new().bias(1.0)))[1].velocity(0.0), points[1] - points[0]);
    let own = Points::from(&points).biases([0.0, -1.0, 0.0, 0.0, 0.0]);
    assert_near(cubics(&KochanekBartels::new().through(own).unwrap())[1].velocity(0.0), points[2] - points[1]);
}

#[test]
fn the_natural_spline_of_four_points_has_the_slopes_worked_by_hand() {
    // The second derivatives solve 4a + b = −18 and a + 4b = 0.
    assert_slopes(&Natural::new().through(&ZIGZAG).unwrap(), &[2.8, 0.4, -1.4, -0.8]);
    assert_eq!(Linear::new().through(&ZIGZAG).unwrap().to_svg_path(), "M0 0L1 2L2 1L3 0");
}

#[test]
fn not_a_knot_clamped_and_hermite_splines_reproduce_a_cubic() {
    let (xs, slope) = ([-1.0, 0.5, 1.0, 3.0, 3.5], |x: f64| 3.0 * x * x - 2.0);
    let points = Points::new(xs.map(|x| [x, x * x * x - 2.0 * x])).time_x();
    let clamped = Natural::new().start_tangent([2.0, 2.0 * slope(-1.0)]).end_tangent([1.0, slope(3.5)]);
    assert_slopes(&clamped.through(points.clone()).unwrap(), &xs.map(slope));
    assert_slopes(&Natural::new().ends(Ends::NotAKnot).through(points.clone()).unwrap(), &xs.map(slope));
    assert_slopes(&Hermite::new().through(points.tangents(xs.map(|x| [1.0, slope(x)]))).unwrap(), &xs.map(slope));
    let parabola = Points::new([[0.0, 0.0], [1.0, 1.0], [3.0, 9.0]]).time_x();
    assert_slopes(&Natural::new().ends(Ends::NotAKnot).through(parabola).unwrap(), &[0.0, 2.0, 6.0]);
}

#[test]
fn the_local_interpolants_have_the_slopes_worked_by_hand() {
    // The secants are 1, 4, 2 and −1.
    let points = [[0.0, 0.0], [1.0, 1.0], [2.0, 5.0], [3.0, 7.0], [4.0, 6.0]];
    assert_slopes(&Monotone::new().through(&points).unwrap(), &[0.5, 2.0, 3.0, 0.0, -1.5]);
    assert_slopes(&Pchip::new().through(&points).unwrap(), &[0.0, 1.6, 8.0 / 3.0, 0.0, -2.5]);
    assert_slopes(&Akima::new().through(&points).unwrap(), &[-0.5, 2.8, 3.0, 0.8, -2.5]);
    assert_slopes(
        &Makima::new().through(&points).unwrap(),
        &[-3.0 / 8.0, 38.0 / 17.0, 25.0 / 9.0, 4.0 / 7.0, -15.0 / 8.0],
    );
}

#[test]
fn hobby_draws_the_usual_circle_through_a_square() {
    let curve = Hobby::new().closed(true).through(&[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]]).unwrap();
    let k = 4.0 / 3.0 * (SQRT_2 - 1.0);
    assert_near(controls(&curve)[1], [1.0, k]);
    let half = Hobby::new().through(&[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]]).unwrap();
    assert_same(&half, &Curve::from_svg_path(&format!("M1 0C1 {k} {k} 1 0 1C-{k} 1 -1 {k} -1 0")).unwrap());
}

#[test]
fn hobby_agrees_with_the_example_in_the_metapost_manual() {
    let curve = Hobby::new().through(&[[0.0, 0.0], [60.0, 40.0], [40.0, 90.0], [10.0, 70.0], [30.0, 50.0]]).unwrap();
    let printed = Curve::from_svg_path(
        "M0 0C26.8 -1.8 51.4 14.6 60 40C67.1 61 59.8 84.6 40 90C25.4 94 10.5 84.5 10 70C9.6 58.8 18.8 49.6 30 50",
    );
    for (ours, theirs) in controls(&curve).into_iter().zip(controls(&printed.unwrap())) {
        assert!((ours - theirs).0.iter().all(|difference| difference.abs() <= 0.05), "{ours:?} is not {theirs:?}");
    }
}

#[test]
fn a_b_spline_follows_cox_and_de_boor_on_any_knots() {
    let mut random = Rng::with_seed(6);
    for _ in 0..40 {
        let (degree, points) = (random.usize(1..=3), scattered::<3>(&mut random, 9));
        let mut knots: Vec<f64> = (0..10 + degree).map(|_| f64::from(random.u8(0..12))).collect();
        knots.sort_by(f64::total_cmp);
        let intervals: Vec<_> = knots[degree..=9].windows(2).filter(|pair| pair[0] < pair[1]).collect();
        let curve = BSpline::new().degree(degree).knots(knots.clone()).controlled_by(&points).unwrap();
        assert_eq!(curve.segment_count(), intervals.len());
        for (cubic, interval) in curve.segments().zip(intervals) {
            let t = interval[0] + 0.3 * (interval[1] - interval[0]);
            assert_near(cubic.point(0.3), blend(&points, |k| cox_de_boor(&knots, k, degree, t)));
        }
    }
}

#[test]
fn the_power_basis_gives_the_worked_cubic() {
    let curve = Power::new().with_coefficients(&[[0.0, 0.0], [3.0, 3.0], [-9.0, 0.0], [6.0, 0.0], [0.0, 0.0]]).unwrap();
    assert_eq!(curve.to_svg_path(), "M0 0C1 1 -1 2 0 3");
}

#[test]
fn a_step_jumps_where_it_is_told_to() {
    let at = |share| Step::new().step_at(share).through(&ZIGZAG[..3]).unwrap().to_svg_path();
    assert_eq!(at(0.0), "M0 0L0 2L1 2L1 1L2 1");
    assert_eq!(at(0.5), "M0 0L0.5 0L0.5 2L1.5 2L1.5 1L2 1");
    assert_eq!(at(1.0), "M0 0L1 0L1 2L2 2L2 1");
}

#[test]
fn a_closed_bezier_may_leave_out_its_last_point() {
    let closed = |points: &[[f64; 2]]| cubics(&Bezier::new().closed(true).controlled_by(points).unwrap());
    assert_eq!(closed(&ZIGZAG[..3]), [Cubic::new(ZIGZAG[0], ZIGZAG[1], ZIGZAG[2], ZIGZAG[0])]);
    assert_eq!(closed(&ZIGZAG)[1], Cubic::line(ZIGZAG[3], ZIGZAG[0]));
}

#[test]
fn weight_functions_are_those_of_the_textbook() {
    let check = |options: SplineOptions, points: Points, weight: &dyn Fn(usize, f64) -> f64| {
        for (k, graph) in options.weight_functions(&points).unwrap().iter().enumerate() {
            assert!(
                on_graph(graph).all(|[t, value]| (value - weight(k, t.min(1.0 - 1e-12))).abs() < 2e-5),
                "{options:?}"
            );
        }
    };
    let five = Points::new([0.0, 1.0, 4.0, 5.0, 10.0].map(|x| [x, 0.0]));
    check(Bezier::new().degree(4).into(), five.clone(), &|k, t| bernstein(4, k, t));
    check(BSpline::new().into(), five.clone(), &|k, t| {
        cox_de_boor(&[0.0, 0.0, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0, 1.0], k, 3, t)
    });
    check(Lagrange::new().into(), five.clone(), &|k, t| lagrange(&[0.0, 0.1, 0.4, 0.5, 1.0], k, t));
    check(Power::new().into(), five, &|k, t| t.powi(k as i32));
    check(Cardinal::new().ends(Ends::Trim).into(), Points::new(ZIGZAG), &|k, t| BasisMatrix::CATMULL_ROM.weights(t)[k]);
    let span = Points::new(ZIGZAG[..2].to_vec()).tangents([[1.0, 0.0]; 2]);
    check(Hermite::new().into(), span, &|k, t| BasisMatrix::HERMITE.weights(t)[[0, 2, 1, 3][k]]);
}
