use fairline::kurbo::{ParamCurve, Rect};
use fairline::source::Source;
use fairline::{Vector, Warnings};

use crate::{paths, svg};

const BLUE: &str = "#0072b2";

fn curve_in(svg: &str) -> crate::Path {
    paths(svg)
        .into_iter()
        .find(|path| path.attribute("stroke") == Some(BLUE) && path.attribute("stroke-width") == Some("2"))
        .unwrap()
}

#[test]
fn labels_keep_clear_of_the_curve_and_of_each_other_and_nothing_is_clipped() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..12 {
        let points: Vec<_> = (0..6).map(|_| [random.i32(0..40), random.i32(0..25)]).collect();
        let svg =
            svg(&format!("[[draw]]\npoints = {points:?}\nshow = ['points', 'tangents']\npoint-labels = 'P_{{i}}'"));
        let (all, line) = (paths(&svg), curve_in(&svg).curve.to_bez_path());
        let labels: Vec<Rect> =
            all.iter().filter(|path| path.attribute("aria-label").is_some()).map(crate::Path::bounds).collect();
        assert_eq!(labels.len(), 6);
        assert!(all.iter().all(|path| Rect::new(1.0, 1.0, 799.0, 499.0).contains_rect(path.bounds())), "{points:?}");
        for (index, label) in labels.iter().enumerate() {
            assert!(labels[..index].iter().all(|other| !other.overlaps(*label)), "{points:?}");
            assert!(
                line.segments()
                    .all(|segment| (0..=300).all(|step| !label.contains(segment.eval(f64::from(step) / 300.0)))),
                "{points:?}"
            );
        }
    }
}

#[test]
fn only_a_series_is_stretched() {
    let proportions = |entry: &str| {
        let bounds = curve_in(&svg(&format!("[[draw]]\n{entry}"))).bounds();
        (bounds.width() / bounds.height() * 100.0).round()
    };
    let rising = "points = [[0, 0], [1, 1], [2, 0.5], [10, 0]]\nbasis = 'linear'";
    // 800 × 500 less a margin of 26 on every side.
    assert_eq!([proportions(rising), proportions("y = 'x'\nrange = [0, 1]")], [167.0; 2]);
    assert_eq!(proportions(&format!("{rising}\nshow = ['handles']")), 1000.0);
    assert_eq!(proportions("d = 'M0 0L10 1'"), 1000.0);
    assert_eq!(proportions("points = [[0, 0], [10, 1], [5, 0]]\nbasis = 'linear'"), 1000.0);
}

#[test]
fn a_view_alone_fills_the_picture_exactly() {
    let line = curve_in(&svg("view = [0, 0, 4, 2]\nwidth = 400\n[[draw]]\nline = [1, 0.5, 3, 2]")).curve;
    assert_eq!(line.to_svg_path(), "M100 150L300 0");
}

#[test]
fn the_construction_ends_on_the_curve() {
    // The point of this cubic at t = ¼ is (0.28125, 0.75).
    for overlay in ["casteljau", "split", "weights"] {
        let svg = svg(&format!(
            "view = [-2, 0, 2, 4]\nwidth = 400\n[[draw]]\npoints = [[0, 0], [1, 1], [-1, 2], [0, 3]]\nbasis = 'bezier'\nt = 0.25\nshow = '{overlay}'"
        ));
        assert_eq!(paths(&svg).last().unwrap().curve.subpaths()[0].start(), Vector([228.125, 325.0]), "{overlay}");
    }
}

#[test]
fn joints_are_named_for_their_continuity() {
    let svg = svg(include_str!("../../examples/continuity.toml"));
    let names: Vec<_> = paths(&svg)
        .iter()
        .filter_map(|path| Some(path.attribute("aria-label")?.to_owned()))
        .filter(|name| name.len() == 2)
        .collect();
    assert_eq!(names, ["C0", "G1", "C1", "C2"]);
}

#[test]
fn the_geometry_of_a_figure_is_its_curves_in_its_own_coordinates() {
    let curve = |toml: &str| Source::from_bytes(toml, "a.toml").unwrap().curve::<3>(&mut Warnings::new()).unwrap();
    let circle =
        curve("axes = true\n[[draw]]\ncircle = [5, 5, 2]\nshow = ['comb']\n[[draw]]\nnote = 'far'\nat = [90, 90]");
    assert!((circle.length() - 4.0 * std::f64::consts::PI).abs() < 1e-3);
    let helix = curve("[[draw]]\nx = '3*cos(t)'\ny = '3*sin(t)'\nz = '4*t'\nrange = [0, '2*pi']");
    assert!((helix.length() - 10.0 * std::f64::consts::PI).abs() < 1e-3);
    let handled = curve("[[draw]]\npoints = [[0, 0], [4, 0]]\nhandles = [{ point = 0, out = [0, 7] }]");
    assert_eq!(handled.segments().next().unwrap().points[1], Vector([0.0, 7.0, 0.0]));
    assert!((curve("[[draw]]\nrect = [0, 0, 4, 4]\nsubtract = 'M2 2H9V9H2Z'").length() - 16.0).abs() < 1e-6);
}

#[test]
fn the_four_bases_of_the_gallery_give_one_curve() {
    let curve = Source::open("examples/four-bases.toml").unwrap().curve::<2>(&mut Warnings::new()).unwrap();
    let bezier = [[0.0, 0.0], [1.3, 0.8], [2.7, 0.8], [4.0, 0.0]];
    assert_eq!(curve.segment_count(), 4);
    assert!(
        curve.segments().all(|cubic| (0..4).all(|index| cubic.points[index].distance(bezier[index].into()) < 1e-12))
    );
}

#[test]
fn words_stay_text() {
    let svg = svg("title = '</title><script>'\nalt = ']]>&'\n[[draw]]\nline = [0, 0, 1, 1]\nlabel = '\" onload=\"x'");
    assert!(!svg.contains("<script") && !svg.contains("\" onload=\""));
    assert!(svg.contains("<title>&lt;/title&gt;&lt;script&gt;</title>") && svg.contains("<desc>]]&gt;&amp;</desc>"));
}

#[test]
fn remarks_on_a_chart_follow_its_dates_and_its_range() {
    let chart = "[[draw]]\npoints = [{ x = 2024-01-01, y = 1 }, { x = '2024-01-11', y = 3 }]\nbasis = 'linear'\n";
    let all = paths(&svg(&format!("{chart}[[draw]]\ny = '2'\n[[draw]]\nline = ['2024-01-06', 1, 2024-01-06, 3]")));
    let [data, level, upright] = [0, 1, 2].map(|index| all[index].bounds());
    assert_eq!((level.x0, level.x1, level.y0, upright.x0), (data.x0, data.x1, 250.0, 400.0));
}

#[test]
fn a_thumbnail_is_the_figure_shrunk() {
    let figure = "title = 'A title'\naxes = true\n[[draw]]\ny = 'x'\nlabel = 'a line'";
    let [small, large] = [80, 320].map(|width| curve_in_any(&svg(&format!("width = {width}\n{figure}"))));
    assert!((small.x1 * 4.0 - large.x1).abs() < 0.01 && (small.y0 * 4.0 - large.y0).abs() < 0.01);
}

fn curve_in_any(svg: &str) -> Rect {
    paths(svg).iter().rfind(|path| path.attribute("stroke") == Some(BLUE)).unwrap().bounds()
}

#[test]
fn what_cannot_be_shown_as_meant_is_reported() {
    let said = |toml: &str| {
        let mut warnings = Warnings::new();
        fairline::figure::FigureFile::parse(toml, ".").unwrap().animation(&mut warnings).unwrap();
        warnings.iter().map(ToString::to_string).collect::<String>()
    };
    assert!(said("title = '東'\n[[draw]]\ny = 'x'").contains("U+6771"));
    assert!(said("[[draw]]\ny = '1e6 * x'\n[[draw]]\ncircle = [0, 0, 1]").contains("aspect = \"stretch\""));
}

#[test]
fn a_view_does_not_cut_the_geometry_and_an_svgs_circles_are_round() {
    let folder = tempfile::tempdir().unwrap();
    let length = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        Source::open(folder.path().join(name)).unwrap().curve::<2>(&mut Warnings::new()).unwrap().length()
    };
    assert!((length("a.toml", "view = [0, 0, 1, 1]\n[[draw]]\ny = '0.75 * x'\nrange = [-4, 4]") - 10.0).abs() < 1e-6);
    // Four cubics would make it 0.09 too long.
    let document =
        length("c.svg", r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="100"/></svg>"#);
    assert!(
        [document, length("b.toml", "[[draw]]\nsvg = 'c.svg'")]
            .iter()
            .all(|length| (length - 200.0 * std::f64::consts::PI).abs() < 0.005)
    );
}

#[test]
fn the_axes_of_stacked_panels_line_up() {
    let panel = |size: u32| format!("[[panel]]\ndraw = [{{ y = '{size} * x', range = [0, 1], stroke = '{BLUE}' }}]\n");
    let svg = svg(&format!("axes = true\npanels-per-row = 1\n{}{}", panel(1), panel(90_000)));
    let lines = paths(&svg).into_iter().filter(|path| path.attribute("stroke") == Some(BLUE));
    let spans: Vec<_> = lines.map(|line| (line.bounds().x0, line.bounds().x1)).collect();
    assert!(spans.len() == 2 && spans[0] == spans[1], "{spans:?}");
}

#[test]
fn a_note_is_whole_inside_a_view_and_named_outside_it() {
    let figure =
        |x: f64| format!("view = [0, 0, 16, 10]\n[[draw]]\nnote = 'Close to the edge'\nat = [{x}, 5]\nshift = [60, 0]");
    let words = paths(&svg(&figure(15.9))).into_iter().find(|path| path.attribute("aria-label").is_some()).unwrap();
    assert!((780.0..800.0).contains(&words.bounds().x1), "{:?}", words.bounds());
    for (x, remarks) in [(15.9, 0), (17.0, 1)] {
        let mut warnings = Warnings::new();
        fairline::figure::FigureFile::parse(&figure(x), ".").unwrap().animation(&mut warnings).unwrap();
        assert_eq!(warnings.iter().filter(|note| note.message().contains("outside the view")).count(), remarks);
    }
}
