//! Comparing curves by their shape.

use fairline::golden::GeometryComparison;
use fairline::{Curve, assert_same_geometry};

fn curve(d: &str) -> Curve {
    Curve::from_svg_path(d).unwrap()
}

#[test]
fn a_curve_cut_in_two_and_reversed_is_no_change() {
    assert_same_geometry!(curve("M0 0C0 80 80 80 80 0"), curve("M80 0C80 40 60 60 40 60C20 60 0 40 0 0"), 1e-6);
}

#[test]
#[should_panic = "the curves are up to 0.1 apart, at 30,0.1 on the second; the tolerance is 0.01"]
fn a_bump_of_a_tenth_is_a_change() {
    assert_same_geometry!(curve("M0 0H100V10"), curve("M0 0H29L30 0.1L31 0H100V10"));
}

#[test]
fn values_against_dates_are_compared_axis_by_axis() {
    let series = |middle: f64| curve(&format!("M0 0L500000000 {middle}L1000000000 2"));
    let between = |middle| GeometryComparison::between(&series(1.0), &series(middle), None).unwrap();
    assert!(between(1.00005).is_match() && !between(1.01).is_match());
    assert_eq!(between(1.01).worst_point().unwrap()[0].round(), 5e8);
}

#[test]
fn an_empty_curve_matches_only_another() {
    let (empty, line) = (Curve::default(), curve("M0 0H1"));
    assert_same_geometry!(empty, empty);
    let comparison = GeometryComparison::between(&empty, &line, 100.0).unwrap();
    assert_eq!((comparison.is_match(), comparison.distance()), (false, f64::INFINITY));
}
