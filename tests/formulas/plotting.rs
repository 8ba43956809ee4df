use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::RangeInclusive;

use fairline::formula::{Formula, Plot, Plotter};
use fairline::kurbo::{ParamCurveNearest, Point, Rect, Shape};
use fairline::{Curve, Vector, Warnings};

const SQUARE: Rect = Rect::new(-2.0, -2.0, 2.0, 2.0);

fn graph(text: &str, range: RangeInclusive<f64>) -> Plot {
    let (formula, mut warnings) = (Formula::parse(text, &["x"], &[]).unwrap(), Warnings::new());
    let plot = Plotter::new().function(|x| formula.value(&[x]), range, &mut warnings).unwrap();
    assert!(warnings.is_empty(), "{text}: {warnings:?}");
    plot
}

fn zeros(text: &str) -> Curve {
    let formula = Formula::equation(text, &[]).unwrap();
    let plot = Plotter::new().tolerance(1e-3).implicit(|x, y| formula.value(&[x, y]), SQUARE, &mut Warnings::new());
    plot.unwrap().into_curve()
}

fn along<const D: usize>(curve: &Curve<D>) -> impl Iterator<Item = Vector<D>> {
    curve.segments().flat_map(|cubic| (0..=20).map(move |k| cubic.point(f64::from(k) / 20.0)))
}

/// The greatest distance from any of `points` to `curve`, by kurbo, if that is under 0.002.
fn farthest(points: impl Iterator<Item = [f64; 2]>, curve: &Curve) -> f64 {
    let segments: Vec<_> = curve.to_bez_path().segments().map(|segment| (segment.bounding_box(), segment)).collect();
    let squared = |[x, y]: [f64; 2]| {
        let near = segments.iter().filter(|(bounds, _)| bounds.inflate(0.002, 0.002).contains((x, y)));
        near.map(|(_, segment)| segment.nearest(Point::new(x, y), 1e-9).distance_sq).fold(f64::MAX, f64::min)
    };
    points.map(squared).fold(0.0, f64::max).sqrt()
}

fn steps(from: f64, to: f64) -> impl Iterator<Item = f64> {
    (0..=400).map(move |k| from + (to - from) * f64::from(k) / 400.0)
}

fn ends(curve: &Curve) -> Vec<[f64; 2]> {
    curve.subpaths().iter().map(|subpath| [subpath.start().x(), subpath.end().x()]).collect()
}

fn is_smooth(curve: &Curve) -> bool {
    let cubics: Vec<_> = curve.segments().collect();
    let mut joints = cubics.iter().zip(cubics.iter().cycle().skip(1)).filter(|(a, b)| a.end() == b.start());
    joints.all(|(a, b)| a.tangent(1.0).unwrap().distance(b.tangent(0.0).unwrap()) < 1e-9)
}

#[test]
fn a_polynomial_up_to_degree_three_is_one_cubic() {
    assert_eq!(graph("x^2", 0.0..=3.0).curve().to_svg_path(), "M0 0C1 0 2 3 3 9");
    assert_eq!(graph("x^3", 3.0..=0.0).curve().to_svg_path(), "M3 27C2 0 1 0 0 0");
    assert_eq!(graph("2*x + 1", 0.0..=3.0).curve().to_svg_path(), "M0 1L3 7");
    assert_eq!(graph("5", 0.0..=3.0).curve().to_svg_path(), "M0 5L3 5");
}

#[test]
fn smooth_graphs_keep_the_tolerance_with_few_smooth_cubics() {
    let cases = [
        (f64::sin as fn(f64) -> f64, 8),
        (|x| (-x * x).exp(), 10),
        (|x| 1.0 / (1.0 + 25.0 * x * x), 10),
        (|x| (x * x).sin(), 45),
        (|x| x.sin() / x, 6),
    ];
    for (function, most) in cases {
        for (tolerance, more) in [(1e-3, 1), (1e-5, 3)] {
            let plot =
                Plotter::new().tolerance(tolerance).function(function, -5.0..=5.0, &mut Warnings::new()).unwrap();
            let curve = plot.curve();
            assert!(farthest(steps(-5.0, 4.999).map(|x| [x, function(x)]), curve) <= tolerance);
            assert!(curve.segment_count() <= most * more, "{} cubics at {tolerance}", curve.segment_count());
            assert!(curve.subpaths().len() == 1 && is_smooth(curve) && plot.window().is_none());
        }
    }
}

#[test]
fn poles_break_the_curve_and_set_a_frame() {
    let tangent = graph("tan(x)", -4.0..=4.0);
    let frame = tangent.window().unwrap();
    assert!((3.0..20.0).contains(&frame.max.y()) && (-20.0..-3.0).contains(&frame.min.y()));
    assert!(along(tangent.curve()).all(|point| (point.y().atan() - point.x()).sin().abs() < 3e-3));
    let [left, middle, right] = ends(tangent.curve())[..] else { panic!("three branches") };
    assert!(left[1] < -FRAC_PI_2 && -FRAC_PI_2 < middle[0] && middle[1] < FRAC_PI_2 && FRAC_PI_2 < right[0]);

    for (text, branches) in
        [("1/x", 2), ("1/x^2", 2), ("log(abs(x))", 2), ("log(x)", 1), ("exp(1/x)", 2), ("gamma(x)", 4)]
    {
        let plot = graph(text, -2.5..=4.0);
        assert_eq!(plot.curve().subpaths().len(), branches, "{text}");
        assert!((2.0..40.0).contains(&plot.window().expect(text).size().y()), "{text}: {:?}", plot.window());
    }
}

#[test]
fn a_tall_peak_is_not_a_pole() {
    let plot = graph("1/(x^2 + 1e-6)", -1.0..=1.0);
    assert!(plot.window().is_none() && plot.curve().subpaths().len() == 1);
    assert!((plot.curve().bounds().unwrap().max.y() - 1e6).abs() < 100.0);
}

#[test]
fn each_axis_keeps_its_shape_however_unlike_their_sizes() {
    let plot = graph("1e80*x^2", 0.0..=1.0);
    assert!(along(plot.curve()).all(|point| (point.y() / 1e80 - point.x() * point.x()).abs() < 3e-4));
}

#[test]
fn a_view_cuts_the_curve_at_its_edge() {
    let plot = Plotter::new().view(SQUARE).function(|x| 1.0 / x, -9.0..=9.0, &mut Warnings::new()).unwrap();
    let ends = ends(plot.curve()).concat();
    assert!(ends.iter().zip([-2.0, -0.5, 0.5, 2.0]).all(|(x, expected)| (x - expected).abs() < 1e-9), "{ends:?}");
}

#[test]
fn a_curve_runs_to_the_edge_of_its_domain() {
    let root = graph("sqrt(x)", -1.0..=4.0);
    assert!(root.curve().subpaths()[0].start().length() < 1e-6 && root.window().is_none());
    assert!(farthest(steps(0.0, 2.0).map(|y| [y * y, y]), root.curve()) < 4.5e-4);
    assert!(root.curve().segment_count() <= 3, "{}", root.curve().to_svg_path());

    let arch = graph("sqrt(1 - x^2)", -2.0..=2.0);
    assert!(farthest(steps(0.0, PI).map(|t| [t.cos(), t.sin()]), arch.curve()) < 2.3e-4);
    assert!(arch.curve().segment_count() <= 5, "{}", arch.curve().to_svg_path());
}

#[test]
fn jumps_break_the_curve_and_corners_stay_sharp() {
    assert_eq!(graph("floor(x)", -1.0..=2.0).curve().to_svg_path(), "M-1 -1L0 -1M0 0L1 0M1 1L2 1");
    assert_eq!(graph("sign(x)", -1.0..=1.0).curve().to_svg_path(), "M-1 -1L0 -1M0 1L1 1");
    assert_eq!(graph("abs(x)", -1.0..=2.0).curve().to_svg_path(), "M-1 1L0 0L2 2");
    assert_eq!(graph("cbrt(x)", -1.0..=2.0).curve().subpaths().len(), 1);
    let bounces = graph("abs(sin(x))", 1.0..=5.0).into_curve();
    assert!(bounces.segments().any(|cubic| cubic.end().distance([PI, 0.0].into()) < 1e-8));
    assert!(bounces.segment_count() <= 8, "{}", bounces.to_svg_path());
}

#[test]
fn endless_oscillation_ends_with_a_warning() {
    let mut warnings = Warnings::new();
    let plot = Plotter::new().function(|x| (1.0 / x).sin(), -1.0..=1.0, &mut warnings).unwrap();
    assert!(warnings.iter().any(|warning| warning.message().contains("too fast")));
    assert!(plot.curve().segment_count() < 2000, "{}", plot.curve().segment_count());
    assert!(farthest(steps(0.02, 1.0).step_by(8).map(|x| [x, (1.0 / x).sin()]), plot.curve()) < 3e-4);
}

#[test]
fn a_helix_stays_on_its_cylinder() {
    let helix = |t: f64| [t.cos(), t.sin(), t / 4.0];
    let curve =
        Plotter::new().tolerance(1e-4).parametric(helix, 0.0..=2.0 * TAU, &mut Warnings::new()).unwrap().into_curve();
    for point in along(&curve) {
        // The nearest point of the helix, by steps along its tangent.
        let step = |t: f64| t + (point - Vector(helix(t))).dot(Vector([-t.sin(), t.cos(), 0.25])) / 1.0625;
        assert!(point.distance(Vector(helix(step(step(4.0 * point[2]))))) <= 1e-4);
    }
    assert!(curve.segment_count() <= 24, "{}", curve.segment_count());
}

#[test]
fn a_parametric_loop_is_closed_and_keeps_its_cusps() {
    let plot =
        |function: fn(f64) -> [f64; 2]| Plotter::new().parametric(function, 0.0..=TAU, &mut Warnings::new()).unwrap();
    let circle = plot(|t| [t.cos(), t.sin()]).into_curve();
    assert!(circle.subpaths()[0].is_closed() && is_smooth(&circle) && circle.segment_count() <= 5);
    let astroid = plot(|t| [t.cos().powi(3), t.sin().powi(3)]).into_curve();
    assert!(astroid.subpaths()[0].is_closed() && astroid.segment_count() <= 20, "{}", astroid.to_svg_path());
    assert!(astroid.segments().any(|cubic| cubic.end().distance([0.0, 1.0].into()) < 1e-6));
}

#[test]
fn an_implicit_circle_is_closed_smooth_and_round() {
    for radius in [0.05, 1.0, 2.0] {
        let circle = zeros(&format!("x^2 + y^2 = {radius}^2"));
        assert!(circle.subpaths().len() == 1 && circle.subpaths()[0].is_closed() && is_smooth(&circle));
        assert!(along(&circle).all(|point| (point.length() - radius).abs() <= 1e-3));
        assert!(circle.segment_count() <= 5, "{}", circle.segment_count());
    }
}

#[test]
fn implicit_branches_reach_their_crossings_corners_and_the_edge() {
    let lemniscate = zeros("(x^2 + y^2)^2 = 2*(x^2 - y^2)");
    let on_it = |t: f64| [t.cos(), t.sin() * t.cos()].map(|value| value * 2f64.sqrt() / (1.0 + t.sin().powi(2)));
    assert!(farthest(steps(0.0, TAU).map(on_it), &lemniscate) <= 1e-3);
    assert!(lemniscate.segment_count() <= 20, "{}", lemniscate.to_svg_path());

    let diamond = zeros("abs(x) + abs(y) = 1");
    assert!(farthest([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]].into_iter(), &diamond) <= 1e-4);
    assert!(diamond.segment_count() <= 5, "{}", diamond.to_svg_path());
    assert!(farthest(steps(-2.0, 2.0).flat_map(|t| [[t, 0.0], [0.0, t]]), &zeros("x*y")) <= 1e-3);
}

#[test]
fn a_change_of_sign_at_a_pole_is_not_a_zero() {
    let hyperbola = zeros("y = 1/x");
    assert_eq!(hyperbola.subpaths().len(), 2);
    assert!(along(&hyperbola).all(|point| (point.x() * point.y() - 1.0).abs() < 3e-3));
}

#[test]
fn nothing_to_draw_is_a_warning_and_a_bad_request_an_error() {
    let mut warnings = Warnings::new();
    assert!(Plotter::new().function(f64::sqrt, -2.0..=-1.0, &mut warnings).unwrap().curve().is_empty());
    assert!(Plotter::new().implicit(|x, _| x * x + 1.0, SQUARE, &mut warnings).unwrap().curve().is_empty());
    assert_eq!(warnings.iter().count(), 2);
    for range in [1.0..=1.0, 0.0..=f64::INFINITY, f64::NAN..=1.0] {
        assert!(Plotter::new().function(f64::sin, range, &mut warnings).is_err());
    }
    assert!(Plotter::new().tolerance(0.0).function(f64::sin, 0.0..=1.0, &mut warnings).is_err());
}

#[test]
fn any_formula_is_plotted_through_its_own_points_or_refused() {
    fn formula(random: &mut fastrand::Rng, depth: u32) -> String {
        let forms = ["A+B", "A-B", "A*B", "A/B", "A^B", "sin(A)", "tan(A)", "sqrt(A)", "ln(A)", "abs(A)", "floor(A)"];
        let Some(deeper) = depth.checked_sub(1) else {
            return random.choice(["x", "x", "2", "0.5", "0"]).unwrap().into();
        };
        let [a, b] = [(); 2].map(|()| format!("({})", formula(random, deeper)));
        random.choice(forms).unwrap().replace('A', &a).replace('B', &b)
    }
    let (mut random, mut plotted) = (fastrand::Rng::with_seed(9), 0);
    for _ in crate::rounds::rounds(12) {
        let text = formula(&mut random, 2);
        let (formula, view) =
            (fairline::formula::Formula::parse(&text, &["x"], &[]).unwrap(), Rect::new(-3.0, -3.0, 3.0, 3.0));
        let plotter = Plotter::new().view(view).tolerance(1e-3);
        let Ok(plot) = plotter.function(|x| formula.value(&[x]), -3.0..=3.0, &mut Warnings::new()) else { continue };
        for end in plot.curve().segments().map(|cubic| cubic.end()) {
            assert!((formula.value(&[end.x()]) - end.y()).abs() <= 1e-3, "{text} at {end:?}");
        }
        plotted += usize::from(!plot.curve().is_empty());
    }
    assert!(plotted > 4);
}

#[test]
fn both_branches_of_the_folium_run_about_as_far_as_its_loop_is_wide() {
    // The loop takes a small share of t, and reaches ∛4 on each axis.
    let folium = |t: f64| [3.0 * t / (1.0 + t.powi(3)), 3.0 * t * t / (1.0 + t.powi(3))];
    let plot = Plotter::new().parametric(folium, -20.0..=20.0, &mut Warnings::new()).unwrap();
    let (window, loop_size) = (plot.window().unwrap(), 4f64.cbrt());
    // One branch leaves towards −x and the other towards −y.
    for reach in window.min.0 {
        assert!((0.9..2.0).contains(&(-reach / loop_size)), "{window:?}");
    }
}
