//! Names and formulas in figure files. Expected values are worked out by hand.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use fairline::figure::{Draw, Figure, FigureFile};
use fairline::shape::ShapeOptions;
use fairline::{ErrorKind, Vector, Warnings};

use crate::{VIEW, animation, curve, paths, pixel, place_of, svg, words};

/// x = 3t and y = 9t(1 − t), which is the parabola y = x(3 − x).
pub(crate) const ARCH: &str = "[[draw]]\nname = 'c'\npoints = [[0, 0], [1, 3], [2, 3], [3, 0]]\nbasis = 'bezier'\n";

/// The points that `formula` comes to in `figure`.
fn points(figure: &str, formula: &str) -> Vec<Vector> {
    let whole = curve(&format!("{figure}\n[[draw]]\nbasis = 'linear'\npoints = ['[-9, -9]', '{formula}']"));
    whole.subpaths().last().unwrap().segments().map(|cubic| cubic.end()).collect()
}

#[track_caller]
pub(crate) fn assert_points(figure: &str, formula: &str, wanted: &[[f64; 2]], within: f64) {
    let found = points(figure, formula);
    let is_near = found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, &b)| a.distance(b.into()) <= within);
    assert!(is_near, "{formula} is {found:?}, not {wanted:?}");
}

#[test]
fn points_and_lists_are_added_scaled_and_taken_apart() {
    let names = "[constants]\na = '2 * b'\nb = { value = 1.5, slider = [0, 2] }\n[points]\nM = '(A + p[1]) / 2'\nA = [1, 2]\n\
                 p = [[0, 1], { x = 5, y = 'a' }]\n";
    for (formula, wanted) in [
        ("M", &[[3.0, 2.5]][..]),
        ("[A.y, -p[-1].x]", &[[2.0, -5.0]]),
        ("2 * p - A", &[[-1.0, 0.0], [9.0, 4.0]]),
        ("[A, p]", &[[1.0, 2.0], [0.0, 1.0], [5.0, 3.0]]),
        ("[distance(A, A + [3, 4]), count(p)]", &[[5.0, 2.0]]),
        ("[dot(A, A), angle([1, 0], [0, 0], [-1, 1])]", &[[5.0, 0.75 * PI]]),
        ("p.x", &[[0.0, 5.0]]),
    ] {
        assert_points(names, formula, wanted, 1e-12);
    }
}

#[test]
fn a_parabola_answers_every_question() {
    let figure = format!("{ARCH}[[draw]]\nname = 'level'\nline = [-1, 2, 4, 2]");
    let length = 1.5 * 10.0_f64.sqrt() + 3.0_f64.asinh() / 2.0;
    for (formula, wanted) in [
        ("c(1/3)", &[[1.0, 2.0]][..]),
        ("along(c, 0.5)", &[[1.5, 2.25]]),
        ("tangent(c, 1/3)", &[[FRAC_1_SQRT_2, FRAC_1_SQRT_2]]),
        ("normal(c, 1/3)", &[[-FRAC_1_SQRT_2, FRAC_1_SQRT_2]]),
        ("[curvature(c, 0.5), length(c)]", &[[-2.0, length]]),
        ("centre(c, 0.5)", &[[1.5, 1.75]]),
        ("nearest(c, [0, 3])", &[[1.0, 2.0]]),
        ("crossings(c, level)", &[[1.0, 2.0], [2.0, 2.0]]),
        ("extrema(c)", &[[1.5, 2.25]]),
        ("controls(c)", &[[0.0, 0.0], [1.0, 3.0], [2.0, 3.0], [3.0, 0.0]]),
        ("bounds(c)", &[[0.0, 0.0], [3.0, 2.25]]),
    ] {
        assert_points(&figure, formula, wanted, 1e-8);
    }
}

#[test]
fn t_counts_the_authors_segments_and_not_the_cubics_that_stand_in() {
    let named = |source: &str| format!("[[draw]]\nname = 'c'\n{source}");
    let quintic = "points = [[0, 0], [1, 0], [2, 0], [3, 0], [4, 0], [5, 32]]\nbasis = 'bezier'\ndegree = 5";
    let conic = "points = [{ x = 1, y = 0, w = 1 }, { x = 1, y = 1, w = 'sqrt(0.5)' }, { x = 0, y = 1, w = 1 }]\n\
                 basis = 'nurbs'\ndegree = 2";
    for (source, formula, wanted) in [
        (
            "d = 'M1 0A1 1 0 0 1 -1 0L-1 4'",
            "[c(0.5), c(1.5), centre(c, 0.3)]",
            &[[0.0, 1.0], [-1.0, 2.0], [0.0, 0.0]][..],
        ),
        ("circle = [1, 1, 2]", "[c(0.25), centre(c, 0.6)]", &[[1.0, 3.0], [1.0, 1.0]]),
        (quintic, "[c(0.5), controls(c)[5]]", &[[2.5, 1.0], [5.0, 32.0]]),
        (conic, "[c(0.5), centre(c, 0.2)]", &[[FRAC_1_SQRT_2, FRAC_1_SQRT_2], [0.0, 0.0]]),
        ("y = 'x^2'\nrange = [-2, 3]", "[c(2), centre(c, 0)]", &[[2.0, 4.0], [0.0, 0.5]]),
        ("x = 'cos(t)'\ny = 'sin(t)'\nrange = [0, 5]\ntransform = 'scale(2)'", "c(pi)", &[[-2.0, 0.0]]),
    ] {
        assert_points(&named(source), formula, wanted, 1e-8);
    }
}

#[test]
fn a_plotted_formula_can_follow_a_curve() {
    let moved = curve(&format!("{ARCH}[[draw]]\nx = 'c(t).x'\ny = '(c(t) + [0, 1]).y'"));
    for point in moved.subpaths()[1].segments().flat_map(|cubic| [cubic.start(), cubic.point(0.4)]) {
        assert!((point.y() - 1.0 - point.x() * (3.0 - point.x())).abs() < 1e-3, "{point:?}");
    }
}

#[test]
fn derivatives_are_those_of_calculus() {
    type Slope = fn(f64) -> f64;
    let graphs: [(&str, u8, Slope); 5] = [
        ("y = 'sin(3*x)'\nrange = [0, 4]", 1, |x| 3.0 * (3.0 * x).cos()),
        ("y = 'sin(3*x)'\nrange = [4, 0]", 2, |x| -9.0 * (3.0 * x).sin()),
        ("y = 'exp(x)'\nrange = [0, 2]", 3, f64::exp),
        ("y = '3.3 * x^2'\nrange = [0, 7]", 2, |_| 6.6),
        ("points = [[0, 0], [1, 1], [2, 16], [3, 81], [4, 256]]\nbasis = 'lagrange'", 1, |x| 4.0 * x.powi(3)),
    ];
    for (source, order, slope) in graphs {
        let derived = curve(&format!("[[draw]]\n{source}\nderivative = {order}"));
        assert_eq!(derived.subpaths().len(), 1, "{source}");
        let height = derived.bounds().unwrap().size().y();
        for point in derived.segments().flat_map(|cubic| [cubic.start(), cubic.end()]) {
            assert!((point.y() - slope(point.x())).abs() <= 1e-5 * height + 1e-9, "{source}: {point:?}");
        }
    }
    let hodograph = format!("{ARCH}[[draw]]\nname = 'v'\nfrom = 'c'\nderivative = 1");
    assert_points(&hodograph, "[v(0.25), controls(v)]", &[[3.0, 4.5], [3.0, 9.0], [3.0, 0.0], [3.0, -9.0]], 1e-12);
    let spiral = "[[draw]]\nname = 'v'\nx = 't * cos(t)'\ny = 't * sin(t)'\nrange = [0, 6]\nderivative = 1";
    assert_points(spiral, "v(pi)", &[[-1.0, -PI]], 1e-8);
    // The velocity jumps at a corner.
    assert_eq!(curve("[[draw]]\nd = 'M0 0Q1 1 2 0Q3 1 4 0'\nderivative = 1").subpaths().len(), 2);
}

#[test]
fn an_entry_is_made_from_another_even_in_another_panel_or_further_down() {
    let figure = "[[panel]]\ndraw = [{ from = 'c', trim = [1, 3], transform = 'translate({=A})' }]\n\
                  [[panel]]\ndraw = [{ name = 'c', line = [0, 0, 5, 0] }, { from = 'c', parallel = 'A.y' }]\n[points]\nA = [1, 2]";
    assert_eq!(curve(figure).to_svg_path(), "M2 2L4 2M0 0L5 0M0 2L5 2");
    let cut = curve("[[draw]]\nrect = [0, 0, 4, 4]\nsubtract = 'hole'\n[[draw]]\nname = 'hole'\nrect = [2, 2, 6, 6]");
    assert!((cut.subpaths()[0].area().abs() - 12.0).abs() < 1e-6);
}

#[test]
fn the_library_derives_what_a_file_does() {
    let arch = Draw::curve(curve(ARCH));
    let figure =
        Figure::new().draw(arch.derivative(1).unwrap()).draw(arch.shaped(ShapeOptions::new().parallel(0.2)).unwrap());
    let file = "[[draw]]\nd = 'M0 0C1 3 2 3 3 0'\nderivative = 1\n[[draw]]\nd = 'M0 0C1 3 2 3 3 0'\nparallel = 0.2";
    assert_eq!(figure.scene(&mut Warnings::new()).unwrap().to_svg().unwrap(), svg(&format!("y-axis = 'up'\n{file}")));
    assert!(arch.derivative(0).is_err() && Draw::note("a", [0.0, 0.0]).derivative(1).is_err());
}

#[test]
fn what_is_derived_follows_an_animation() {
    let figure = format!(
        "{VIEW}duration = 1\nfps = 3\nconstants = {{ u = {{ from = 0, to = 1 }} }}\n{ARCH}\
         [[draw]]\nline = ['c(u)', 'c(u) + [0, 1]']\n[[draw]]\nnote = '{{u}} {{=c(u).x}} {{=length([3, 4])}}'\nat = [6, 4]"
    );
    let middle = animation(&figure).unwrap().frame(1).unwrap().to_svg().unwrap();
    assert_eq!(paths(&middle)[1].bounds().center(), pixel(1.5, 2.75));
    assert_eq!(words(&middle)[0].0, "0.50 1.50 5");
}

#[test]
fn points_may_come_and_go_in_an_animation_and_keep_their_labels() {
    let figure = format!(
        "duration = 1\nfps = 3\n{ARCH}[[draw]]\nname = 'l'\nline = {{ from = [-1, 5, 4, 5], to = [-1, 1, 4, 1] }}\n\
         [[draw]]\npoints = 'crossings(c, l)'\nstroke = 'none'\nshow = ['points']\npoint-labels = 'X{{i}}'"
    );
    let warnings = &mut Warnings::new();
    let frames = FigureFile::parse(&figure, ".").unwrap().animation(warnings).unwrap();
    assert_eq!([0, 2].map(|index| words(&frames.frame(index).unwrap().to_svg().unwrap()).len()), [0, 2]);
    assert!(warnings.is_empty(), "{warnings:?}");

    let still = format!("{ARCH}[[draw]]\npoints = 'inflections(c)'");
    FigureFile::parse(&still, ".").unwrap().animation(warnings).unwrap();
    assert!(warnings.iter().any(|note| note.message().contains("has no points") && note.place().line() == Some(6)));
}

#[test]
fn a_point_of_a_named_spline_is_on_it_however_the_plot_is_stretched() {
    let drawn =
        paths(&svg("[[draw]]\nname = 'c'\npoints = [[0, 0], [1, 90], [5, 100], [6, 0]]\n[[draw]]\npoints = 'c(1.3)'"));
    let point = drawn[1].curve.subpaths()[0].start();
    assert!(drawn[0].curve.measure().nearest(point).unwrap().point.distance(point) < 0.01);
}

#[test]
fn text_is_referred_to_as_it_lies() {
    let text = "[[draw]]\nname = 'word'\ntext = 'H'\n[[draw]]\nrect = 'bounds(word)'";
    for top in ["", "y-axis = 'up'"] {
        let drawn = paths(&svg(&format!("{top}\n{text}")));
        assert!(drawn[0].bounds().center().distance(drawn[1].bounds().center()) < 0.02, "{top}");
    }
}

#[test]
fn entries_beside_a_glyph_are_in_font_units() {
    // DejaVu Sans has 2048 units to the em. Its H is 1493 high, from x = 201 to 1339, and advances by 1540.
    let figure = svg("[[draw]]\nname = 'g'\nglyph = 'H'\n[[draw]]\nrect = [201, 0, 1339, 1493]\nstroke = 'red'\n\
                      [[draw]]\ndimension = [0, 0, 'g.advance', 0]");
    let find = |key: &str, value: &str| {
        paths(&figure).into_iter().find(|path| path.attribute(key) == Some(value)).unwrap().bounds()
    };
    let (glyph, frame) = (find("stroke-width", "1.5"), find("stroke", "#ff0000"));
    assert!(glyph.origin().distance(frame.origin()) < 0.01 && (glyph.size() - frame.size()).max_side().abs() < 0.01);
    place_of("1540", &figure);
}

#[test]
fn a_list_called_e_leaves_the_constant_alone() {
    let graph = curve("[points]\ne = [[0, 0], [1, 1]]\n[[draw]]\ny = 'e^x'\n[[draw]]\npoints = 'e'");
    assert!((graph.subpaths()[0].end().y() - std::f64::consts::E).abs() < 1e-12 && graph.subpaths().len() == 2);
}

#[test]
fn errors_point_into_the_formula() {
    let cases = [
        ("[[draw]]\nline = ['c(0)', 'c(0) + Fot']\n[points]\nFoot = [1, 1]", (6, 25), "did you mean `Foot`"),
        ("[[draw]]\nline = ['A', 'A']\n[points]\nA = 'c(0) * c(1)'", (8, 11), "does not apply to a point and a point"),
        ("[[draw]]\npoints = 'c(2)'", (6, 11), "runs from 0 to 1"),
        ("[[draw]]\npoints = 'extrema(c)[1]'", (6, 21), "no item 1"),
        ("[[draw]]\npoints = 'nearest(c)'", (6, 11), "write `nearest(c, Q)`"),
        ("[[draw]]\nnote = 'is {=c(0).w}'", (6, 19), "no part `w`"),
        ("[[draw]]\ny = '2 * c(x)'", (6, 6), "expected a number"),
        ("[[draw]]\npoints = [{ x = 0, y = 'c(0).yy' }]", (6, 30), "no part `yy`"),
        ("[points]\nunused = 'c(0) + B'", (6, 18), "no constant, point or curve `B`"),
        ("[[draw]]\nnote = '{=length(c):2f}'", (6, 20), "`:.2` gives two"),
        ("[[draw]]\npoints = 'tangent(c, c(0))'", (6, 11), "`parameter(c, Q)`"),
        ("[constants]\nu = { from = 0, to = 2 }\n[[draw]]\npoints = 'c(u)'", (8, 11), "54% of the way through"),
        ("[[draw]]\nfrom = 'd'", (6, 8), "no entry has the name `d`"),
        ("[[draw]]\nname = 'c'\ncircle = [0, 0, 1]", (6, 8), "already the name of another entry"),
        ("[constants]\na = 'b'\nb = 'd'\nd = 'a'", (8, 6), "a → b → d → a"),
        ("[constants]\nmy-name = 1", (6, 1), "cannot be a name"),
        ("[constants]\nu = { value = 1, slider = [2, 0] }", (6, 27), "from a lesser number"),
        ("[[draw]]\nname = 'f'\ny = 'x'\n[[draw]]\npoints = 'f(0)'", (9, 11), "has no range"),
    ];
    for (entry, (line, column), wanted) in cases {
        let error = animation(&format!("{ARCH}{entry}")).unwrap_err();
        assert!(format!("{error} {:?}", error.help()).contains(wanted), "{entry}: {error:?}");
        assert_eq!((error.place().line(), error.place().column()), (Some(line), Some(column)), "{entry}: {error}");
    }
}

#[test]
fn long_chains_and_lists_that_double_are_refused_at_once() {
    let lines = |line: fn(usize) -> String| (1..200).map(line).collect::<String>();
    for figure in [
        format!("[constants]\n{}a200 = 1\n{ARCH}", lines(|k| format!("a{k} = 'a{} + 1'\n", k + 1))),
        format!(
            "[points]\np0 = [[0, 0]]\n{}[[draw]]\npoints = 'p40'",
            lines(|k| format!("p{k} = '[p{0}, p{0}]'\n", k - 1))
        ),
        format!(
            "[[draw]]\nname = 'c0'\nline = [0, 0, 1, 1]\n{}",
            lines(|k| format!("[[draw]]\nname = 'c{k}'\nfrom = 'c{}'\n", k - 1))
        ),
    ] {
        assert_eq!(animation(&figure).unwrap_err().kind(), ErrorKind::Limit, "{}", &figure[..40]);
    }
}
