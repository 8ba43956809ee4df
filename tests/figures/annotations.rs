//! Dimensions, angles, arrowheads, the theme's colours, enlargements, and the room that shapes take.

use fairline::figure::{Draw, Figure, Panel, PanelOptions};
use fairline::kurbo::Rect;
use fairline::scene::Theme;
use fairline::{Color, Curve, Scene, Style, Warnings};

use crate::{Path, VIEW, animation, paths, pixel, place_of, svg, words};

/// The filled shapes that are no words.
fn heads(svg: &str) -> Vec<Rect> {
    let filled = paths(svg)
        .into_iter()
        .filter(|path| path.attribute("fill").is_some() && path.attribute("aria-label").is_none());
    filled
        .flat_map(|path| path.curve.subpaths().iter().map(|subpath| subpath.bounds().into()).collect::<Vec<_>>())
        .collect()
}

#[test]
fn a_dimension_shows_its_length_on_the_side_that_is_chosen() {
    let figure = |more: &str| svg(&format!("{VIEW}[[draw]]\ndimension = [[1, 2], [6, 2]]\n{more}"));
    let above = figure("anchor = 'north'\ngap = 30");
    let [left, right] = heads(&above)[..] else { panic!("{above}") };
    assert_eq!((left.x0, right.x1, left.center().y.round()), (100.0, 600.0, 270.0));
    let words = place_of("5", &above);
    assert!(words.y1 < 270.0 && (words.center().x - 350.0).abs() < 1.0);
    assert!(place_of("wide", &figure("anchor = 'south'\nnote = 'wide'")).y0 > 322.0);
    // Heads that do not fit between the lines stand outside them.
    let narrow = heads(&svg(&format!("{VIEW}[[draw]]\ndimension = [1, 2, 1.05, 2]")));
    assert_eq!((narrow[0].x1, narrow[1].x0), (100.0, 105.0));
}

#[test]
fn an_angle_is_an_arc_unless_it_is_right() {
    let figure = |end: &str| svg(&format!("{VIEW}[[draw]]\nangle = [[5, 1], [1, 1], {end}]\ngap = 40\nnote = 'a'"));
    let (right, acute) = (figure("[1, 3]"), figure("[3, 3]"));
    assert_eq!(paths(&right)[0].curve.to_svg_path(), "M140 400L140 360L100 360");
    let arc = &paths(&acute)[0].curve;
    assert!((arc.length() - 10.0 * std::f64::consts::PI).abs() < 0.02);
    assert!(arc.segments().all(|cubic| (cubic.point(0.5).distance(pixel(1.0, 1.0).into()) - 40.0).abs() < 0.02));
    let towards = place_of("a", &acute).center() - pixel(1.0, 1.0);
    assert!(towards.length() > 40.0 && (10.0..35.0).contains(&-towards.atan2().to_degrees()));
}

#[test]
fn the_library_draws_the_same_annotations() {
    let panel = Panel::new()
        .options(PanelOptions::new().view(Rect::new(0.0, 0.0, 8.0, 5.0)))
        .draw(Draw::dimension([1.0, 2.0], [6.0, 2.0], None))
        .draw(Draw::angle([5.0, 1.0], [1.0, 1.0], [3.0, 3.0], Some("a")));
    let file = format!("{VIEW}draw = [{{ dimension = [1, 2, 6, 2] }}, {{ angle = [5, 1, 1, 1, 3, 3], note = 'a' }}]");
    assert_eq!(Figure::new().panel(panel).scene(&mut Warnings::new()).unwrap().to_svg().unwrap(), svg(&file));
}

#[test]
fn arrowheads_stand_at_the_ends_or_along_and_in_the_legend() {
    let figure = |more: &str| svg(&format!("{VIEW}[[draw]]\nline = [1, 2, 7, 2]\n{more}"));
    let spans =
        |more: &str| heads(&figure(more)).iter().map(|head| [head.x0, head.x1].map(f64::round)).collect::<Vec<_>>();
    assert_eq!(spans("arrowheads = 'end'"), [[690.0, 700.0]]);
    assert_eq!(spans("arrowheads = 'start'"), [[100.0, 110.0]]);
    assert_eq!(spans("arrowheads = 'both'\nreveal = 0.5"), [[100.0, 110.0], [390.0, 400.0]]);
    assert_eq!(spans("arrowheads = 'along'\ncount = 2"), [[245.0, 255.0], [545.0, 555.0]]);
    // The round end of the line must not blunt the tip.
    assert!(paths(&figure("arrowheads = 'end'"))[0].bounds().x1 < 695.0);
    assert_eq!(spans("arrowheads = 'end'\nlabel = 'v'").len(), 2);
}

#[test]
fn the_themes_colours_follow_the_theme() {
    let entries = "draw = [{ line = [0, 0, 1, 1] }, { line = [0, 1, 1, 0] }, { rect = [0, 0, 1, 1], stroke = 'theme-2', fill = 'theme-1 / 20%' }]";
    let colors = ["light", "dark"].map(|theme| {
        let drawn = paths(&svg(&format!("theme = '{theme}'\n{entries}")));
        assert_eq!(
            (drawn[2].attribute("stroke"), drawn[2].attribute("fill")),
            (drawn[1].attribute("stroke"), drawn[0].attribute("stroke"))
        );
        assert_eq!(drawn[2].attribute("fill-opacity"), Some("0.2"));
        drawn[2].attribute("stroke").unwrap().to_owned()
    });
    assert_ne!(colors[0], colors[1]);
    let line = Curve::from_svg_path("M0 0L9 9").unwrap();
    let scene =
        Scene::new(9, 9).theme(Theme::Dark).stroke(&line, Style::new().stroke("theme-2".parse::<Color>().unwrap()));
    assert_eq!(paths(&scene.to_svg().unwrap())[0].attribute("stroke"), Some(colors[1].as_str()));
}

#[test]
fn an_enlarged_part_is_framed_where_it_is() {
    let figure = |more: &str| format!("draw = [{{ rect = [0, 0, 4, 4] }}]\n[[panel]]\n[[panel]]\n{more}");
    let drawn = paths(&svg(&figure("enlarges = 0\nview = [3, 3, 4, 4]")));
    let (whole, frame) = (drawn[0].bounds(), Rect::from(drawn.last().unwrap().curve.subpaths()[0].bounds()));
    let quarter = Rect::new(whole.x1 - whole.width() / 4.0, whole.y0, whole.x1, whole.y0 + whole.height() / 4.0);
    assert!(frame.origin().distance(quarter.origin()) < 0.01 && (frame.area() - quarter.area()).abs() < 1.0);
    for wrong in ["enlarges = 0", "enlarges = 1\nview = [0, 0, 1, 1]", "enlarges = 2\nview = [0, 0, 1, 1]"] {
        assert_eq!(animation(&figure(wrong)).unwrap_err().place().line(), Some(4), "{wrong}");
    }
}

fn tallest(svg: &str) -> f64 {
    let is_series = |path: &Path| path.attribute("stroke") == Some("#0072b2");
    paths(svg).into_iter().filter(is_series).map(|path| path.bounds().height()).fold(0.0, f64::max)
}

#[test]
fn a_shape_on_a_chart_does_not_squeeze_it() {
    let chart = |x: u32, shape: &str| {
        svg(&format!("axes = true\n[[draw]]\ny = 'sin(x / {x})'\nrange = [0, '9 * {x}']\n[[draw]]\n{shape}"))
    };
    let polygon = "points = [[1, 0], [3, 0], [2, 1]]\nbasis = 'linear'\nclosed = true";
    for (x, shape) in [(1, polygon), (100, polygon), (1, "d = 'M1 0H3L2 1Z'"), (100, "circle = [0, 0, 1]")] {
        assert!(tallest(&chart(x, shape)) > 350.0, "{x} {shape}");
    }
    let round = paths(&chart(1, "circle = [0, 0, 1]")).pop().unwrap().bounds();
    assert!((round.width() - round.height()).abs() < 0.01);
}

#[test]
fn room_is_kept_for_the_miters_that_there_are() {
    let figure = |data: &str, join: &str| format!("[[draw]]\nd = '{data}'\nstroke-width = 30\n{join}");
    let miter = "join = 'miter'\nmiter-limit = 20";
    assert!(tallest(&svg(&figure("M0 0H9V9H0Z", miter))) > 0.96 * tallest(&svg(&figure("M0 0H9V9H0Z", ""))));
    // This tip is 150 pixels long, and all of it is in the picture.
    let image = animation(&figure("M0 10L1 0L2 10", miter)).unwrap().render(0).unwrap();
    let is_blank = |row: usize| image.as_rgba()[row * 3200..][..3200].iter().all(|&level| level == 255);
    assert!(is_blank(10) && !is_blank(70));

    let square = Curve::from_svg_path("M0 0H9V9H0Z").unwrap();
    let pen = Style::new().stroke(Color::BLACK).stroke_width(10.0).join(fairline::kurbo::Join::Miter).miter_limit(20.0);
    let scene = Scene::fit(200, 200).stroke(&square, pen);
    assert!(paths(&scene.to_svg().unwrap())[0].bounds().width() > 160.0);
}

#[test]
fn a_line_of_no_width_has_its_points_as_its_key() {
    let figure = svg("[[draw]]\npoints = [[0, 0], [1, 1]]\nstroke-width = 0\nshow = ['points']\nlabel = 'data'");
    let (name, drawn) = (words(&figure)[0].1, paths(&figure));
    let colored: Vec<_> = drawn.iter().filter(|path| path.attribute("stroke") == Some("#0072b2")).collect();
    assert_eq!(colored.len(), 2);
    assert!(colored[0].bounds().center().distance(name.center()) < 40.0);
}

#[test]
fn a_directed_angle_may_be_more_than_half_a_turn() {
    // From east to south is three quarters of a turn, whose middle is north-west.
    let angle = "[[draw]]\nangle = [[5, 2], [4, 2], [4, 1]]\nnote = 'wide'\ngap = 50\ndirected = true";
    let drawn = svg(&format!("{VIEW}{angle}"));
    assert!((paths(&drawn)[0].curve.length() - 50.0 * 1.5 * std::f64::consts::PI).abs() < 0.1);
    let (words, corner) = (place_of("wide", &drawn), pixel(4.0, 2.0));
    assert!(words.x1 < corner.x - 30.0 && words.y1 < corner.y - 30.0);
    // The other way round it is a right angle.
    let square = svg(&format!("{VIEW}{}", angle.replace("[5, 2], [4, 2], [4, 1]", "[4, 1], [4, 2], [5, 2]")));
    assert!((paths(&square)[0].curve.length() - 100.0).abs() < 0.1);
}

#[test]
fn the_words_of_a_narrow_angle_stand_beside_it() {
    let arms = "[[7, 1], [1, 1], [7, 1.3]]";
    let drawn =
        svg(&format!("{VIEW}draw = [{{ points = {arms}, basis = 'linear' }}, {{ angle = {arms}, note = 'A' }}]"));
    let words = place_of("A", &drawn);
    assert!(words.y1 < pixel(0.0, 1.03).y || words.y0 > pixel(0.0, 0.99).y, "{words:?}");
    assert!(words.center().distance(pixel(1.28, 1.0)) < 20.0);
}

#[test]
fn the_words_of_a_slanting_dimension_stand_at_its_middle() {
    let drawn =
        svg(&format!("{VIEW}[[draw]]\ndimension = [[1, 1], [4, 4]]\nnote = 'HHHHHHHHHHHH'\ngap = 0\nanchor = 'east'"));
    let words = place_of("HHHHHHHHHHHH", &drawn);
    assert!(words.origin().distance(pixel(2.5, 2.5)) < 10.0, "{words:?}");
}

#[test]
fn an_angle_or_a_dimension_outside_the_view_is_noted() {
    for source in ["angle = [[21, 0], [20, 0], [21, 1]]", "dimension = [[20, 0], [21, 0]]"] {
        assert!(crate::warnings(&format!("{VIEW}[[draw]]\n{source}\nnote = 'far'")).contains("outside the view"));
    }
}

#[test]
fn an_area_without_a_line_has_a_patch_as_its_key() {
    let drawn = svg("[[draw]]\ny = 'x'\nstroke-width = 0\nfill-to = 0\nlabel = 'area'");
    let paths = paths(&drawn);
    let shades: Vec<_> = paths.iter().filter(|path| path.attribute("fill-opacity").is_some()).collect();
    assert_eq!((shades.len(), shades[0].attribute("fill")), (2, shades[1].attribute("fill")));
    assert!(shades[0].bounds().x1 < place_of("area", &drawn).x0 && shades[0].bounds().height() < 20.0);
}

#[test]
fn the_keys_of_overlays_follow_those_of_the_curves() {
    let drawn = svg("draw = [{ y = 'sin(6*x)', show = ['extrema'], label = 'one' }, { y = 'x', label = 'two' }]");
    assert!(place_of("two", &drawn).x1 < place_of("extremum", &drawn).x0);
}

#[test]
fn a_point_alone_is_a_dot() {
    let drawn = svg(&format!("{VIEW}[[draw]]\npoints = 'Q'\n[points]\nQ = [1, 2]"));
    assert!(paths(&drawn).iter().any(|path| path.attribute("stroke-width") == Some("5")));
}

#[test]
fn a_shared_view_has_one_scale_though_only_one_panel_has_labels() {
    let panel = |more: &str| format!("[[panel]]\ndraw = [{{ rect = [0, 0, 1, 1], stroke = 'red'{more} }}]\n");
    let drawn = svg(&format!("shared-view = true\n{}{}", panel(""), panel(", point-labels = 'P'")));
    let squares = paths(&drawn).into_iter().filter(|path| path.attribute("stroke").is_some());
    let widths: Vec<f64> = squares.map(|path| path.bounds().width()).collect();
    assert!((widths[0] - widths[1]).abs() < 0.5, "{widths:?}");
}
