//! Extrema, inflections, knots, the osculating circle and de Boor's construction.

use std::f64::consts::PI;

use fairline::kurbo::{self, ParamCurve, ParamCurveExtrema, Point};
use fairline::{Cubic, Curve, Vector};

use crate::{VIEW, animation, curve, paths, pixel, place_of, svg, words};

/// The labels of a figure of one entry, which names what its `overlay` finds by `template`.
fn found(source: &str, overlay: &str, template: &str) -> Vec<String> {
    let figure = svg(&format!("[[draw]]\n{source}\nshow = ['{overlay}']\nconstruction-labels = '{template}'"));
    words(&figure).into_iter().map(|found| found.0).collect()
}

#[test]
fn the_extrema_and_inflections_of_random_cubics_are_kurbos() {
    let mut random = fastrand::Rng::with_seed(20);
    for _ in 0..500 {
        let [a, b, c, d] = [(); 4].map(|()| [random.f64(), random.f64()]);
        let (theirs, mut pen) = (kurbo::CubicBez::from(Cubic::new(a, b, c, d)), Curve::builder());
        pen.move_to(a).cubic_to(b, c, d);
        let ours = pen.finish().unwrap();
        let mut inflections = theirs.inflections().to_vec();
        inflections.sort_by(f64::total_cmp);
        for (found, wanted) in
            [(ours.measure().extrema(), theirs.extrema().to_vec()), (ours.measure().inflections(), inflections)]
        {
            assert_eq!(found.len(), wanted.len(), "{theirs:?}");
            assert!(found.iter().zip(wanted).all(|(sample, t)| sample.point.distance(theirs.eval(t).into()) < 1e-8));
        }
    }
}

#[test]
fn a_feature_on_a_joint_is_found_once_and_a_corner_is_no_inflection() {
    let places = |data: &str| {
        let curve = Curve::from_svg_path(data).unwrap();
        let measure = curve.measure();
        [measure.extrema(), measure.inflections()]
            .map(|all| all.iter().map(|sample| sample.point.0).collect::<Vec<_>>())
    };
    assert_eq!(places("M0 0Q0 1 1 1Q2 1 2 0Q2 -1 3 -1"), [vec![[1.0, 1.0]], vec![[2.0, 0.0]]]);
    assert_eq!(places("M0 0Q0 1 1 1Q1 2 0 3Q-1 4 -1 5")[1], [[0.0, 3.0]]);
    assert_eq!(places("M0 0H2V1H0Z")[0], [[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [0.0, 1.0]]);
    assert_eq!(places("M0 0L1 3L2 6"), [[[0.0; 2]; 0]; 2]);
    let bend = Curve::from_svg_path("M-1 1Q0 -1 1 1").unwrap();
    assert!(bend.measure().at_parameter(0.5).unwrap().centre().unwrap().distance(Vector([0.0, 0.5])) < 1e-12);
}

#[test]
fn a_formula_has_its_own_features_and_none_at_a_pole() {
    let xs = |source: &str, function: &str| -> Vec<f64> {
        let whole = curve(&format!(
            "[[draw]]\nname = 'c'\n{source}\n[[draw]]\nbasis = 'linear'\npoints = ['[9, 9]', '{function}(c)']"
        ));
        whole.subpaths().last().unwrap().segments().map(|cubic| cubic.end().x()).filter(|&x| x != 9.0).collect()
    };
    let (sine, tangent) = ("y = 'sin(x)'\nrange = [0, 7]", "y = 'tan(x)'\nrange = [-1, 4]");
    for (found, wanted) in [
        (xs(sine, "extrema"), vec![PI / 2.0, 1.5 * PI]),
        (xs(sine, "inflections"), vec![PI, 2.0 * PI]),
        (xs(tangent, "inflections"), vec![0.0, PI]),
        (xs("y = '1/x^2'\nrange = [-1, 2]", "extrema"), vec![]),
        (xs("y = '0.3 * x + 7'\nrange = [-1, 2]", "inflections"), vec![]),
        (xs("circle = [0, 0, 2]", "extrema"), vec![2.0, 0.0, -2.0, 0.0]),
        (xs("circle = [0, 0, 2]", "inflections"), vec![]),
    ] {
        assert!(
            found.len() == wanted.len() && found.iter().zip(&wanted).all(|(a, b)| (a - b).abs() < 1e-6),
            "{found:?} {wanted:?}"
        );
    }
}

#[test]
fn the_overlays_mark_the_same_places_on_a_stretched_plot() {
    let cubic = "y = '1000 * (x^3 - 3*x)'\nrange = [-2, 2]";
    assert_eq!(found(cubic, "extrema", "{x};{y}"), ["−1;2000", "1;−2000"]);
    assert_eq!(found(cubic, "inflections", "{x};{y}"), ["0;0"]);
    let keyed = svg(&format!("[[draw]]\n{cubic}\nlabel = 'f'\nshow = ['extrema', 'inflections']"));
    assert_eq!(words(&keyed).into_iter().map(|it| it.0).collect::<Vec<_>>(), ["f", "extremum", "inflection"]);
}

#[test]
fn the_osculating_circle_of_a_parabola_has_half_its_latus_rectum() {
    let drawn =
        paths(&svg(&format!("{VIEW}[[draw]]\ny = '1 + (x - 4)^2 / 2'\nrange = [1, 7]\nshow = ['osculating']\nt = 4")));
    let circle = drawn[0].bounds();
    assert!(circle.center().distance(pixel(4.0, 2.0)) < 0.01 && (circle.width() - 200.0).abs() < 0.01, "{circle:?}");
    // Near an inflection the circle is huge, and must not shrink the curve to nothing.
    let nearly_straight = paths(&svg("[[draw]]\ny = 'x^3'\nrange = [-1, 1]\nshow = ['osculating']\nt = 1e-6"));
    assert!(nearly_straight.iter().any(|path| path.bounds().height() > 400.0));
}

#[test]
fn de_boors_levels_are_those_of_the_recurrence() {
    // At u = 2 on the knots 0 0 0 1 3 3 3, the shares are 2/3 and 1/2, and then 1/2.
    let spline =
        "points = [[0, 0], [0, 6], [6, 6], [6, 0]]\nbasis = 'b-spline'\ndegree = 2\nknots = [0, 0, 0, 1, 3, 3, 3]";
    assert_eq!(found(&format!("{spline}\nt = 1.5"), "de-boor", "{j}{i}:{x},{y}"), ["12:4,6", "13:6,3", "23:5,4.5"]);
    assert_eq!(found(spline, "knots", "{knot}:{x},{y}"), ["0:0,0", "1:2,6", "3:6,0"]);
    let error = animation("[[draw]]\npoints = [[0, 0], [1, 1]]\nshow = ['de-boor']").unwrap_err();
    assert!(error.message().contains("b-spline") && error.place().line() == Some(3), "{error}");
}

#[test]
fn the_levels_of_a_construction_and_the_handles_are_named() {
    let figure = svg(&format!(
        "{VIEW}[[draw]]\npoints = [[1, 1], [1, 4], [7, 4], [7, 1]]\nbasis = 'bezier'\nshow = ['casteljau', 'handles']\n\
         construction-labels = ['Q{{i}}', '', 'B']\nhandle-labels = 'H{{i+1}}'"
    ));
    assert_eq!(words(&figure).len(), 6);
    let wanted: [(&str, Point); 4] =
        [("Q1", pixel(4.0, 4.0)), ("Q2", pixel(7.0, 2.5)), ("B", pixel(4.0, 3.25)), ("H2", pixel(7.0, 4.0))];
    for (name, point) in wanted {
        assert!(place_of(name, &figure).center().distance(point) < 30.0, "{name}");
    }
}

#[test]
fn an_arc_is_one_segment_to_every_overlay() {
    let figure = svg(&format!(
        "{VIEW}y-axis = 'up'\n[[draw]]\nd = 'M1 1A2 2 0 0 0 5 1C5 2 7 2 7 1'\nshow = ['points', 'joints', 'casteljau']\n\
         t = 1.5\npoint-labels = ['a', 'b']\nconstruction-labels = ['', '', 'on']"
    ));
    assert_eq!(words(&figure).len(), 4, "one joint, two names and one point");
    assert!(place_of("b", &figure).center().distance(pixel(5.0, 1.0)) < 35.0);
    assert!(place_of("on", &figure).center().distance(pixel(6.0, 1.75)) < 35.0);
}

#[test]
fn weight_functions_run_over_the_knots_that_are_given() {
    let graphs = curve("[[draw]]\nweight-functions = 3\nbasis = 'b-spline'\ndegree = 1\nknots = [1, 2, 3, 7, 9]");
    assert_eq!(
        graphs.subpaths()[1].segments().map(|cubic| cubic.end().0).collect::<Vec<_>>(),
        [[3.0, 1.0], [7.0, 0.0]]
    );
    assert_eq!(graphs.bounds().unwrap().min.x(), 2.0);
}
