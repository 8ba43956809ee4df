//! Moving points and placing handles.

use fairline::Vector;
use fairline::spline::*;
use fastrand::Rng;

use crate::oracle::*;

#[test]
fn moving_a_point_refits_four_spans_and_equals_a_whole_refit() {
    let mut random = Rng::with_seed(1);
    let bases: [SplineOptions; 8] = [
        CatmullRom::new().into(),
        CatmullRom::chordal().closed(true).into(),
        CatmullRom::new().ends(Ends::Trim).into(),
        Cardinal::new().ends(Ends::Zero).into(),
        KochanekBartels::new().bias(0.5).closed(true).into(),
        Monotone::new().into(),
        Pchip::new().into(),
        Linear::new().closed(true).into(),
    ];
    for options in bases {
        let mut points = Points::new(series(&mut random, 12));
        if options.chosen_basis().uses(Column::Corner) {
            points = points.corners((0..12).map(|k| k == 8).collect::<Vec<_>>());
        }
        let mut spline = Editable::new(options.clone(), points).unwrap();
        spline.set_handle(4, Side::In, [3.5, 20.0]).unwrap();
        for _ in 0..60 {
            let index = random.usize(..12);
            assert!(spline.move_point(index, series(&mut random, 12)[index]).unwrap() <= 4);
            assert_eq!(spline.curve(), &build(&options, spline.points()).unwrap());
        }
    }
}

#[test]
fn points_may_be_moved_onto_each_other_in_any_basis() {
    let mut random = Rng::with_seed(2);
    for basis in [Basis::CatmullRom, Basis::Natural, Basis::Hobby, Basis::BSpline] {
        let options = SplineOptions::new().basis(basis).closed(true);
        let mut spline = Editable::new(options.clone(), scattered::<2>(&mut random, 8)).unwrap();
        for _ in 0..100 {
            spline.move_point(random.usize(..8), [0, 1].map(|_| f64::from(random.u8(..3)))).unwrap();
            assert_eq!(spline.curve(), &build(&options, spline.points()).unwrap());
        }
    }
}

#[test]
fn a_placed_handle_follows_its_point_until_it_is_reset() {
    let mut spline = Editable::new(CatmullRom::new(), (0..9).map(|k| [f64::from(k), 0.0]).collect::<Vec<_>>()).unwrap();
    let before = spline.curve().clone();
    spline.set_handle(3, Side::Out, [3.0, 5.0]).unwrap();
    spline.move_point(3, [3.0, 1.0]).unwrap();
    assert_eq!(cubics(spline.curve())[3].points[1], Vector([3.0, 6.0]));
    spline.move_point(3, [3.0, 0.0]).unwrap();
    spline.reset_handle(3, Side::Out).unwrap();
    assert_eq!(spline.curve(), &before);
}

#[test]
fn a_refused_change_changes_nothing() {
    let mut spline = Editable::new(Pchip::new(), series(&mut Rng::with_seed(3), 9)).unwrap();
    let before = spline.clone();
    assert_eq!(spline.move_point(4, [-1.0, 0.0]).unwrap_err().place().point(), Some(4));
    assert!(spline.move_point(9, [0.0, 0.0]).is_err() && spline.move_point(2, [2.5, f64::NAN]).is_err());
    assert!(
        spline.set_handle(0, Side::In, [0.0, 0.0]).is_err() && spline.set_handle(8, Side::Out, [0.0, 0.0]).is_err()
    );
    assert!(spline.set_handle(usize::MAX, Side::In, [0.0, 0.0]).is_err());
    assert_eq!((spline.curve(), spline.points()), (before.curve(), before.points()));
}

#[test]
fn a_handle_is_named_by_its_point_in_the_input() {
    let ([a, b, c], place) = ([[0.0, 0.0], [4.0, 3.0], [9.0, 0.0]], Vector([7.0, 7.0]));
    let closed = |index, side| {
        cubics(&Hobby::new().closed(true).through(Points::new([a, b, b, c, a]).handle(index, side, place)).unwrap())
    };
    assert_eq!(closed(2, Side::Out)[1].points[1], place);
    assert_eq!(closed(3, Side::In)[1].points[2], place);
    assert_eq!(closed(0, Side::In)[2].points[2], place);
    assert_eq!(closed(4, Side::Out)[0].points[1], place);

    let points = series(&mut Rng::with_seed(4), 6);
    let curve = Lagrange::new().through(Points::from(&points).handle(3, Side::Out, place)).unwrap();
    assert!(curve.segments().any(|cubic| cubic.points[..2] == [points[3], place]));
}

#[test]
fn an_editable_spline_keeps_the_tolerance_of_its_basis() {
    let (basis, points) =
        (fairline::spline::Bezier::new().degree(4), [[0.0, 0.0], [1.0, 5.0], [2.0, -5.0], [3.0, 9.0], [4.0, 0.0]]);
    let count = |tolerance| Editable::new(basis.clone().tolerance(tolerance), &points).unwrap().curve().segment_count();
    assert!(count(1e-7) > 4 * count(1e-2));
}
