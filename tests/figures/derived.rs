//! The parameters of derived curves, and the places where curves meet. Expected values are worked out by hand.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, PI};

use crate::references::{ARCH, assert_points};
use crate::{VIEW, pixel, place_of, svg, warnings};

/// An entry called `name`, whose keys have semicolons between them.
fn entry(name: &str, keys: &str) -> String {
    format!("[[draw]]\nname = '{name}'\n{}\n", keys.replace("; ", "\n"))
}

#[test]
fn a_parallel_keeps_the_parameter_of_its_curve() {
    // The arch has the slope 1 at x = 1, and the curvature −2 at its top. A parallel outside that has the radius 1.
    let figure = format!("{ARCH}{}", entry("d", "from = 'c'; parallel = 0.5"));
    let aside = 0.5 * FRAC_1_SQRT_2;
    assert_points(&figure, "[d(1/3), d(0.5)]", &[[1.0 - aside, 2.0 + aside], [1.5, 2.75]], 1e-12);
    assert_points(&figure, "[centre(d, 0.5), [curvature(d, 0.5), 0]]", &[[1.5, 1.75], [-1.0, 0.0]], 1e-12);
    // A parallel has its curve's centres of curvature.
    assert_points(&figure, "centre(d, 1/3)", &[[2.0, 1.0]], 1e-12);

    let wave = entry("d", "y = 'sin(x)'; range = [0.5, 6]; parallel = 0.2");
    assert_points(&wave, "d(pi/2)", &[[FRAC_PI_2, 1.2]], 1e-8);
    assert_points(&wave, "inflections(d)", &[[PI + 0.2 * FRAC_1_SQRT_2, 0.2 * FRAC_1_SQRT_2]], 1e-5);

    let track = entry("d", "d = 'M0 0H4A1 1 0 0 1 4 2H0'; parallel = -1");
    assert_points(&track, "[d(0.5), d(1.5), d(3)]", &[[2.0, -1.0], [6.0, 1.0], [0.0, 3.0]], 1e-9);
}

#[test]
fn a_circle_is_one_segment_when_it_is_trimmed_or_reversed() {
    for (keys, wanted) in [
        ("reverse = true", [[1.0, 0.0], [0.0, -1.0], [1.0, 0.0]]),
        ("trim = ['0%', '100%']", [[1.0, 0.0], [0.0, 1.0], [1.0, 0.0]]),
        ("trim = ['25%', '75%']", [[0.0, 1.0], [-FRAC_1_SQRT_2, FRAC_1_SQRT_2], [0.0, -1.0]]),
        ("trim = ['100%', '50%']", [[1.0, 0.0], [FRAC_1_SQRT_2, -FRAC_1_SQRT_2], [-1.0, 0.0]]),
        ("trim = [0, 'pi']; reverse = true; parallel = -1", [[-2.0, 0.0], [-2_f64.sqrt(), 2_f64.sqrt()], [2.0, 0.0]]),
    ] {
        assert_points(&entry("d", &format!("circle = [0, 0, 1]; {keys}")), "[d(0), d(0.25), d(1)]", &wanted, 1e-6);
    }
    let graph = entry("d", "y = 'x^2'; range = [-2, 2]; trim = ['50%', '100%']; reverse = true");
    assert_points(&graph, "[d(1.5), tangent(d, 0.5)]", &[[1.5, 2.25], [-FRAC_1_SQRT_2, -FRAC_1_SQRT_2]], 1e-6);
}

#[test]
fn the_end_of_a_changed_arc_has_its_label_or_a_warning() {
    let arc = |keys: &str| format!("{VIEW}{}", entry("d", &format!("d = 'M2 2A2 2 0 0 1 6 2'; {keys}")));
    let labels = "point-labels = ['start', 'end']; anchor = 'center'";
    for (keys, [x, y]) in
        [("reverse = true", [2.0, 2.0]), ("trim = ['0%', '50%']", [4.0, 0.0]), ("parallel = 1", [5.0, 2.0])]
    {
        let figure =
            arc(&format!("{labels}; {keys}; transform = 'translate(0 2)'")).replacen('\n', "\ny-axis = 'up'\n", 1);
        assert!(place_of("end", &svg(&figure)).center().distance(pixel(x, y + 2.0)) < 3.0, "{keys}");
        assert_eq!(warnings(&figure), "", "{keys}");
    }
    assert!(warnings(&arc(&format!("{labels}; offset = 0.5"))).contains("joints of the cubics that stand in"));
}

#[test]
fn a_piece_of_a_curve_in_space_lies_on_it() {
    for project in ["", "; project = 'iso'", "; project = 'xz'"] {
        let figure = [
            entry("h", &format!("x = 'cos(t)'; y = 'sin(t)'; z = 't / 4'; range = [0, 1]{project}")),
            entry("piece", &format!("from = 'h'; trim = ['20%', '40%']{project}")),
            entry("back", &format!("from = 'piece'; reverse = true{project}")),
        ];
        let gaps = "[distance(along(piece, 0), along(h, 0.2)), distance(along(back, 0), along(h, 0.4))]";
        let drawn = svg(&format!("alt = '{{={gaps}:.5}}'\n{}", figure.concat()));
        assert!(drawn.contains("<desc>(0.00000, 0.00000)</desc>"), "{project}");
    }
}

#[test]
fn a_point_gives_its_parameter() {
    let figure = format!("{ARCH}{}{}", entry("k", "circle = [0, 0, 2]"), entry("f", "y = 'sqrt(x)'; range = [-1, 9]"));
    assert_points(&figure, "[parameter(c, [0, 3]), parameter(k, [-5, 5])]", &[[1.0 / 3.0, 0.375]], 1e-9);
    assert_points(&figure, "[parameter(f, [3, 6]), parameter(f, [20, 0])]", &[[4.0, 9.0]], 1e-7);
}

#[test]
fn curves_that_touch_share_one_point() {
    for angle in [0.0_f64, 0.3, 1.1, FRAC_PI_2, 2.9, 4.0] {
        let figure = [
            format!("[points]\nP = '[cos({angle}), sin({angle})]'\nT = '[-P.y, P.x]'\n"),
            entry("c", "circle = [0, 0, 1]"),
            entry("tangent_line", "line = ['P - T', 'P + T']"),
            entry("outside", "circle = ['3 * P', 2]"),
            entry("inside", "circle = ['0.6 * P', 0.4]"),
            entry("radius", "line = [0, 0, 'P']"),
            entry("beyond", "line = ['P', '2 * P']"),
            entry("near_miss", "line = ['1.0001 * P - T', '1.0001 * P + T']"),
            entry("near_hit", "line = ['0.9999 * P - T', '0.9999 * P + T']"),
        ]
        .concat();
        let (y, x) = angle.sin_cos();
        let each = ["tangent_line", "outside", "inside", "radius", "beyond"].map(|it| format!("crossings(c, {it})"));
        let counts = "[count(crossings(c, near_miss)), count(crossings(c, near_hit))]";
        let wanted = [[x, y], [x, y], [x, y], [x, y], [x, y], [x, y], [0.0, 2.0]];
        let formula = format!("[{}, crossings(outside, c), {counts}]", each.join(", "));
        // The points are set apart, or they would be one.
        let steps = "[[0, 0], [3, 0], [6, 0], [9, 0], [12, 0], [15, 0], [18, 0]]";
        let wanted: Vec<_> = wanted.iter().zip(0..).map(|([x, y], step)| [x + 3.0 * f64::from(step), *y]).collect();
        assert_points(&figure, &format!("{formula} + {steps}"), &wanted, 1e-5);
    }
    let wave = entry("c", "y = 'sin(x)'; range = [-1, 5]") + &entry("d", "line = [-0.15, -0.15, 0.15, 0.15]");
    assert_points(&wave, "crossings(c, d)", &[[0.0, 0.0]], 0.01);
    let arcs = entry("c", "d = 'M1 0A1 1 0 0 1 -1 0'") + &entry("d", "d = 'M0.6 0.8A1 1 0 1 1 0 -1'");
    assert_points(&arcs, "crossings(c, d)", &[[0.6, 0.8], [-1.0, 0.0]], 1e-5);
}

#[test]
fn a_curve_crosses_itself() {
    // The node of y² = x²(x + 1), and the three of a trefoil's shadow, which are 1.5 from its middle.
    let node = entry("c", "x = 't^2 - 1'; y = 't^3 - t'; range = [-1.5, 2]");
    assert_points(&node, "crossings(c, c)", &[[0.0, 0.0]], 1e-5);
    let trefoil = entry("c", "x = 'sin(t) + 2*sin(2*t)'; y = 'cos(t) - 2*cos(2*t)'; range = [0, 'tau']");
    assert_points(&trefoil, "[count(crossings(c, c)), length(crossings(c, c)[2])]", &[[3.0, 1.5]], 1e-5);
    assert_points(&entry("c", "d = 'M0 0L4 2V0L0 2Z'"), "crossings(c, c)", &[[2.0, 1.0]], 1e-9);
    for plain in ["circle = [0, 0, 1]", "rect = [0, 0, 2, 1]", "d = 'M0 0C4 4 0 4 4 0'"] {
        assert_points(&entry("c", plain), "[count(crossings(c, c)), 1]", &[[0.0, 1.0]], 0.0);
    }
}

#[test]
fn a_name_that_changes_a_spline_on_logarithmic_axes_is_noted() {
    let figure = |basis: &str| {
        let keys = format!("points = [[1, 1], [2, 8], [3, 27], [4, 64]]; basis = '{basis}'");
        format!("y-scale = 'log'\n{}", entry("c", &keys))
    };
    assert!(warnings(&figure("monotone")).contains("not from their logarithms"));
    assert_eq!(warnings(&figure("linear")), "");
}
