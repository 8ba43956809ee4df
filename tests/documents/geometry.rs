//! Documents as curves.

use fairline::svg::Reader;
use fairline::{Color, Curve};

use super::*;

fn curve(text: &str, options: &DocumentOptions) -> Curve {
    read_with(text, options).unwrap().0.curve(&mut Warnings::new()).unwrap()
}

#[test]
fn units_the_view_box_and_transforms_are_applied() {
    let text = r#"<svg width="2in" height="72pt" viewBox="10 0 96 48">
        <g transform="translate(10.1)"><path transform="scale(1 .5)" d="M0 0L4 8" stroke="red"/></g></svg>"#;
    assert_eq!(curve(text, &DocumentOptions::new()).to_svg_path_with(9), "M0.2 0L8.2 8");
}

#[test]
fn the_rounding_error_covers_the_true_one_and_is_not_far_above_it() {
    let (document, mut warnings) = read(page(r#"<path transform="translate(-5e6)" d="M5000000.23 0V9h1"/>"#)).unwrap();
    let error = (document.curve(&mut warnings).unwrap().bounds().unwrap().min.x() - 0.23).abs();
    assert!(error > 0.1 && (error..2.0).contains(&document.rounding_error()));
    assert!(read(page("<circle r='50'/>")).unwrap().0.rounding_error() < 1e-4);
}

#[test]
fn exact_arcs_keep_to_their_circle() {
    let reader = Reader::new(&DocumentOptions::new()).unwrap().exact_arcs(true);
    for shape in [
        "<circle r='1in'/>",
        "<ellipse rx='96'/>",
        "<rect x='-96' y='-96' width='192' height='192' ry='500'/>",
        "<path d='M96 0a96 96 0 1 1 -96 -96'/>",
    ] {
        let mut warnings = Warnings::new();
        let curve = reader.read(page(shape).as_bytes(), None, &mut warnings).unwrap().curve(&mut warnings).unwrap();
        assert!(curve.length() > 450.0);
        for cubic in curve.segments() {
            let point = cubic.point(0.21);
            assert!((point.x().hypot(point.y()) - 96.0).abs() < 3e-5, "{shape}");
        }
    }
}

#[test]
fn an_id_picks_one_element_where_it_lies() {
    let text = page(
        r##"<path d="M0 0H99V99"/><symbol id="tick"><path d="M1 1L2 3L4 1"/></symbol>
        <g transform="translate(50)" fill="red"><path id="corner" d="M0 0H9V9"/><use id="copy" href="#corner" y="20"/></g>"##,
    );
    let picked = |id: &str| DocumentOptions::new().id(id);
    for (id, data) in [("corner", "M50 0L59 0L59 9"), ("copy", "M50 20L59 20L59 29"), ("tick", "M1 1L2 3L4 1")] {
        assert_eq!(curve(&text, &picked(id)).to_svg_path(), data);
    }
    let image = pixels(&read_with(&text, &picked("corner")).unwrap().0).unwrap();
    assert_eq!([image.pixel(57, 1), image.pixel(90, 9)], [Some(RED), Some(CLEAR)]);
    assert!(read_with(&text, &picked("conrer")).unwrap_err().help().unwrap().contains("did you mean `corner`"));
}

#[test]
fn shapes_that_paint_nothing_count_only_when_alone() {
    let (frame, hidden) = (r#"<path fill="none" d="M0 0H9V9"/>"#, r#"<circle r="5" visibility="hidden"/>"#);
    let data = |content: &str| curve(&page(content), &DocumentOptions::new()).to_svg_path();
    assert_eq!(data(&format!(r#"{frame}{hidden}<path d="M1 1H2V2"/>"#)), "M1 1L2 1L2 2");
    assert_eq!(data(frame), "M0 0L9 0L9 9");
}

#[test]
fn a_shape_has_its_paint_in_the_pixels_of_the_page() {
    let content =
        r#"<g id="g" transform="scale(2)" opacity=".2"><circle r="5" fill="red" stroke="blue" stroke-width="3"/></g>"#;
    let (document, mut warnings) = read(page(content)).unwrap();
    let [shape] = &document.shapes(&mut warnings).unwrap()[..] else { panic!("not one shape") };
    let [red, blue] = [Color::rgb(255, 0, 0), Color::rgb(0, 0, 255)].map(|color| color.with_alpha(51));
    assert_eq!(*shape.style(), shape.style().clone().fill(red).stroke(blue).stroke_width(6.0));
    assert_eq!(shape.id(), Some("g"));
}

#[test]
fn a_clip_is_reported_only_where_it_may_cut() {
    let warns = |side: u32| {
        let clip = format!(r#"<clipPath id="c"><rect width="{side}" height="{side}"/></clipPath>"#);
        let (document, mut warnings) = read(page(&(clip + r#"<path d="M1 1H9V9" clip-path="url(#c)"/>"#))).unwrap();
        document.curve(&mut warnings).unwrap();
        said(&warnings).contains("clipPath")
    };
    assert_eq!([warns(5), warns(10)], [true, false]);
}

#[test]
fn an_arc_has_markers_only_at_its_ends() {
    let marker = "<marker id='m' orient='auto' overflow='visible'><path d='M0 -2H10V2H0Z' fill='red'/></marker>";
    // Two half circles meet at (50, 50), on the way down.
    for data in ["M10 50A20 20 0 0 1 50 50A20 20 0 0 0 90 50", "m10 50a1 1 0 0140 0 1 1 0 0040 0"] {
        let content = format!("{marker}<path d='{data}' fill='none' marker-mid='url(#m)'/>");
        assert_near(extent(&content), [48.0, 50.0, 52.0, 60.0], 0.001);
        let image = drawn(page(&content));
        assert_eq!([(50, 55), (35, 30), (75, 70)].map(|(x, y)| image.pixel(x, y).unwrap()), [RED, CLEAR, CLEAR]);
    }
}
