//! Overlays and fills of curves that cubics only stand in for.

use fairline::figure::FigureFile;
use fairline::{Vector, Warnings};

use crate::{animation, paths, svg};

/// A hundred pixels to the unit, with the origin in the middle.
const SHEET: &str = "width = 400\nheight = 400\nview = [-2, -2, 2, 2]\n[[draw]]\n";

fn own(pixel: Vector) -> Vector {
    Vector([pixel.x() / 100.0 - 2.0, 2.0 - pixel.y() / 100.0])
}

/// The centres of the last dots that are drawn for an entry.
fn dots(entry: &str) -> Vec<Vector> {
    let drawn = paths(&svg(&format!("{SHEET}{entry}"))).pop().unwrap();
    drawn.curve.subpaths().iter().map(|dot| own(dot.bounds().min.lerp(dot.bounds().max, 0.5))).collect()
}

fn said(toml: &str) -> String {
    let mut warnings = Warnings::new();
    FigureFile::parse(toml, ".").unwrap().animation(&mut warnings).unwrap();
    warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn samples_are_even_in_the_curves_own_parameter() {
    let quintic = "basis = 'bezier'\ndegree = 5\npoints = [[0, 0], [0.2, 0], [0.4, 0], [0.6, 0], [0.8, 0], [1, 1]]";
    for entry in ["y = 'x^5'\nrange = [0, 1]", quintic] {
        let dots = dots(&format!("{entry}\nshow = ['samples']\ncount = 4"));
        let wanted = [0.0, 0.25, 0.5, 0.75, 1.0].map(|t: f64| Vector([t, t.powi(5)]));
        assert!(dots.len() == 5 && dots.iter().zip(wanted).all(|(dot, at)| dot.distance(at) < 1e-3), "{dots:?}");
    }
}

#[test]
fn the_construction_of_a_rational_bezier_ends_on_its_circle() {
    let arc = "points = [{ x = 1, y = 0, w = 1 }, { x = 1, y = 1, w = 'sqrt(0.5)' }, { x = 0, y = 1, w = 1 }]";
    for overlay in ["casteljau", "split", "weights"] {
        let dots = dots(&format!("{arc}\nbasis = 'bezier'\ndegree = 2\nshow = ['{overlay}']"));
        assert!(dots[0].distance(Vector([0.5_f64.sqrt(); 2])) < 1e-3, "{overlay}: {dots:?}");
    }
}

#[test]
fn a_quadratics_hull_is_its_triangle() {
    let entry = "points = [[-1, 0], [0, 2], [1, 0]]\nbasis = 'bezier'\ndegree = 2\nshow = ['hull']";
    assert_eq!(paths(&svg(&format!("{SHEET}{entry}")))[0].curve.area().abs(), 200.0 * 200.0 / 2.0);
}

#[test]
fn a_fill_is_whole_where_its_curve_leaves_the_view() {
    let disc = ([[200, 200], [200, 2], [397, 200]], [3, 3]);
    let cases = [
        ("y = '4 - 4 * x^2'\nfill-to = 0", ([[200, 2], [200, 190], [130, 100]], [200, 300])),
        ("implicit = 'x^2 + y^2 = 5'", disc),
        ("x = '2.3 * cos(t)'\ny = '2.3 * sin(t)'\nrange = [0, 'tau']", disc),
    ];
    for (entry, (inside, [x, y])) in cases {
        let image = animation(&format!("{SHEET}{entry}\nfill = 'red'")).unwrap().frame(0).unwrap().render().unwrap();
        assert!(inside.iter().all(|&[x, y]| image.pixel(x, y) == Some([255, 0, 0, 255])), "{entry}");
        assert_eq!(image.pixel(x, y), Some([255; 4]), "{entry}");
    }
}

#[test]
fn a_branch_runs_as_far_towards_its_pole_as_the_panel_shows() {
    let all = paths(&svg("[[draw]]\ny = '1 / x'\nrange = [-2, 2]\n[[draw]]\nline = [0, -40, 0, 40]"));
    assert!((all[0].bounds().height() - all[1].bounds().height()).abs() < 1.0);
}

#[test]
fn an_arrow_in_space_is_seen_as_the_curve_beside_it() {
    let figure = "[[draw]]\nx = 'cos(t)'\ny = 'sin(t)'\nz = 't'\n[[draw]]\narrow = [0, 0, 0, 0, 0, 1]\n";
    assert_eq!(svg(figure), svg(&format!("{figure}project = 'iso'")));
}

#[test]
fn hermites_weights_are_of_two_points_and_two_tangents() {
    assert_eq!(paths(&svg("[[draw]]\nweight-functions = 2\nbasis = 'hermite'")).len(), 4);
}

#[test]
fn what_would_mislead_or_do_nothing_is_remarked_on() {
    let cases = [
        ("y = 'sin(x)'\nshow = ['joints']", "stand in"),
        ("points = [[0, 0], [1, 1]]\nshow = ['phantoms']", "under the ends"),
        ("points = [[0, 0], [1, 1]]\npoint-labels = ['a', 'b', 'c']", "3 `point-labels` for 2"),
        ("points = [[0, 0], [1, 1]]\nlabel = 'α = {alpha}'", "`{alpha}`"),
        ("d = 'M0 0H1'\ndash-offset = 2", "changes nothing"),
    ];
    for (entry, words) in cases {
        assert!(said(&format!("[[draw]]\n{entry}")).contains(words), "{entry}");
    }
    for entry in ["glyph = 'a'\nstroke = 'red'", "arrow = [0, 0, 1, 1]\nlabel = 'a'"] {
        assert!(animation(&format!("[[draw]]\n{entry}")).unwrap_err().message().contains("does not apply"), "{entry}");
    }
}
