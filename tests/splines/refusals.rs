//! Bad input gets its cause, its place and a way out.

use fairline::spline::*;
use fairline::{Curve, ErrorKind, Result, Warnings};
use fastrand::Rng;

const FIVE: [[f64; 2]; 5] = [[0.0, 0.0], [1.0, 2.0], [2.0, 1.0], [3.0, 0.0], [4.0, 4.0]];

#[track_caller]
fn assert_refused<const D: usize>(result: Result<Curve<D>>, words: &str, point: Option<usize>) {
    let error = result.unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!(error.place().point(), point, "{error}");
}

#[test]
fn an_option_that_does_not_apply_is_refused() {
    let by = |options: SplineOptions| crate::oracle::build(&options, &Points::new(FIVE));
    assert_refused(by(SplineOptions::new().curl(2.0)), "`--curl` does not apply to the basis `catmull-rom`", None);
    assert_refused(by(SplineOptions::from(Pchip::new()).closed(true)), "`--closed` does not apply", None);
    assert!(by(SplineOptions::from(Pchip::new()).closed(false)).is_ok());
    assert_refused(Natural::new().ends(Ends::Trim).through(&FIVE), "`natural`, `not-a-knot` and `clamped`", None);
    assert_refused(Natural::new().ends(Ends::Clamped).through(&FIVE), "needs `--start-tangent`", None);
    assert_refused(CatmullRom::new().closed(true).ends(Ends::Zero).through(&FIVE), "a loop has no ends", None);
    assert_refused(CatmullRom::new().ends(Ends::Zero).epsilon(0.1).through(&FIVE), "`--epsilon`", None);
    assert_refused(CatmullRom::chordal().through(Points::new(FIVE).time_x()), "both space the knots", None);
    assert_refused(Hobby::new().through(Points::new(FIVE).time_x()), "`--time` does not apply", None);
    assert_refused(BSpline::new().controlled_by(Points::new(FIVE).weights([1.0; 5])), "`nurbs`", None);
}

#[test]
fn a_value_out_of_range_is_refused() {
    assert_refused(CatmullRom::new().alpha(-1.0).through(&FIVE), "at least 0 and at most 1", None);
    assert_refused(Cardinal::new().tension(f64::NAN).through(&FIVE), "finite", None);
    assert_refused(Hobby::new().tension(0.5).through(&FIVE), "at least 0.75", None);
    assert_refused(Hobby::new().end_tangent([0.0, 0.0]).through(&FIVE), "no direction", None);
    assert_refused(Natural::new().end_tangent([1.0]).through(&FIVE), "needs 2 numbers", None);
    assert_refused(Bezier::new().degree(0).controlled_by(&FIVE), "at least 1", None);
    assert_refused(Bezier::new().degree(4).tolerance(0.0).controlled_by(&FIVE), "more than 0", None);
    assert_refused(BSpline::new().knots([0.0; 8]).controlled_by(&FIVE), "needs 9", None);
    assert_refused(BSpline::new().knots([0.0; 9]).controlled_by(&FIVE), "no interval", None);
    assert_refused(BSpline::new().degree(1).knots([0.0, 0.0, 2.0, 1.0]).controlled_by(&FIVE[..2]), "from 2 to 1", None);
}

#[test]
fn points_that_do_not_suit_the_basis_are_refused() {
    assert_refused(Linear::new().through(&FIVE[..0]), "no points", None);
    assert_refused(
        Linear::new().through(&[[0.0, 0.0], [0.0, 0.0], [f64::INFINITY, 0.0]]),
        "not a finite number",
        Some(2),
    );
    assert_refused(Akima::new().through(&[[1.0, 0.0], [13.0, 0.0], [2.0, 0.0]]), "from 13 back to 2", Some(2));
    assert_refused(Natural::new().through(Points::new(FIVE).times([0.0, 1.0, 1.0, 2.0, 3.0])), "stays at 1", Some(2));
    assert_refused(Natural::new().through(Points::new(FIVE).times([0.0])), "5 points but 1 times", None);
    assert_refused(
        Nurbs::new().controlled_by(Points::new(FIVE).weights([1.0, 0.0, 1.0, 1.0, 1.0])),
        "more than 0",
        Some(1),
    );
    assert_refused(Hermite::new().through(&FIVE), "`dx` and `dy`", None);
    assert_refused(Hobby::new().through(&[[0.0, 0.0, 0.0], [1.0, 1.0, 1.0]]), "2 dimensions, not 3", None);
    assert_refused(BSpline::new().controlled_by(&FIVE[..3]), "`--degree 2`", None);
    assert_refused(Bezier::new().controlled_by(&FIVE), "give 4 or 7 points", Some(4));
    assert_refused(CatmullRom::new().ends(Ends::Trim).through(&FIVE[..3]), "at least 4 points", None);
    assert_refused(
        Bernstein::new().controlled_by(Points::new([[0.0], [1.0], [3.0]]).time_x()),
        "evenly spaced",
        Some(1),
    );
}

#[test]
fn too_much_work_is_refused_before_it_starts() {
    let many: Vec<_> = (0..20_000).map(|k| [f64::from(k), 0.0]).collect();
    assert_eq!(Lagrange::new().through(&many).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(BSpline::new().degree(1000).controlled_by(&many).unwrap_err().kind(), ErrorKind::Limit);
}

/// Tries one random request, made of extreme values.
fn try_extremes(random: &mut Rng) {
    const NUMBERS: [f64; 14] = [0.0, 0.0, 1.0, 1.0, 2.0, -1.0, 0.5, 0.75, 1e-9, 1e9, 5e-324, 1e-200, 1e100, -1e100];
    let (basis, count) = (Basis::ALL[random.usize(..Basis::ALL.len())], random.usize(..9));
    let wildness = random.usize(1..30);
    let numbers = |random: &mut Rng, count: usize| -> Vec<f64> {
        let number =
            |k| if random.usize(..wildness) == 0 { NUMBERS[random.usize(..14)] } else { k as f64 + random.f64() };
        (0..count).map(number).collect()
    };
    let pairs = |random: &mut Rng| -> Vec<[f64; 2]> {
        let ys = numbers(random, count).into_iter().map(|y| y * f64::from(random.i8(-1..=1))).collect::<Vec<_>>();
        numbers(random, count).into_iter().zip(ys).map(Into::into).collect()
    };
    let (mut options, mut points) = (SplineOptions::new().basis(basis), Points::new(pairs(random)));
    if basis.needs(Column::Tangent) {
        points = points.tangents(pairs(random));
    }
    if basis.needs(Column::Weight) {
        points = points.weights(numbers(random, count));
    }
    if basis == Basis::Matrix {
        options =
            options.matrix([BasisMatrix::B_SPLINE, BasisMatrix([[1e300, 0.0, -1e300, 1.0]; 4])][random.usize(..2)]);
    }
    for _ in 0..random.usize(..8) {
        let (number, small) = (NUMBERS[random.usize(..14)], random.usize(..6));
        let (new_options, new_points) = (options.clone(), points.clone());
        let tried = match random.usize(..18) {
            0 => (new_options.closed(true), new_points),
            1 => (new_options.alpha(number), new_points),
            2 => (new_options.tension(number), new_points),
            3 => (new_options.ends(Ends::ALL[random.usize(..Ends::ALL.len())]), new_points),
            4 => (new_options.epsilon(number), new_points),
            5 => (new_options.start_tangent(numbers(random, 2)), new_points),
            6 => (new_options.curl(number), new_points),
            7 => (new_options.degree(if small == 0 { Degree::All } else { small.into() }), new_points),
            8 => (new_options.degree(small).knots(numbers(random, count + small + 1)), new_points),
            9 => (new_options.stride(small), new_points),
            10 => (new_options.step_at(number), new_points),
            11 => (new_options, new_points.time_x()),
            12 => (new_options, new_points.times(numbers(random, count))),
            13 => (new_options, new_points.weights(numbers(random, count))),
            14 => (new_options, new_points.tensions(numbers(random, count))),
            15 => {
                (new_options, new_points.handle(small, if random.bool() { Side::In } else { Side::Out }, [number; 2]))
            }
            _ => (new_options, new_points.corners((0..count).map(|_| random.bool()).collect::<Vec<_>>())),
        };
        if let Ok(curve) = tried.0.curve(&tried.1, None, &mut Warnings::new()) {
            assert!(
                curve.segments().flat_map(|cubic| cubic.points).all(|point| point.length().is_finite()),
                "{tried:?}"
            );
            for subpath in curve.subpaths() {
                assert!(
                    subpath.segment_count() > 0 && (!subpath.is_closed() || subpath.start() == subpath.end()),
                    "{tried:?}"
                );
            }
            (options, points) = tried;
        }
    }
    // These may refuse, but like the rest they must not panic.
    let _ = (options.phantoms(&points), options.weight_functions(&points));
    let _ = Editable::new(options, points).and_then(|mut spline| spline.move_point(random.usize(..9), [1.0, 0.0]));
}

#[test]
fn extreme_input_gives_a_sound_curve_or_an_error() {
    (0..400).for_each(|seed| try_extremes(&mut Rng::with_seed(seed)));
}
