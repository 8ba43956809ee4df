//! Ink, lines that are cut as lines, and curves that come out as an SVG document.

use super::*;

const RING: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">
    <circle cx="20" cy="20" r="15" fill="none" stroke="black" stroke-width="2"/></svg>"#;

const DRAWING: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" width="120" height="60" style="background: ivory">
    <linearGradient id="paint1"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
    <pattern id="dots" width="8" height="8" patternUnits="userSpaceOnUse"><rect width="4" height="8"/></pattern>
    <g id="a&amp;b" opacity="0.5" transform="scale(2)">
        <rect id="left" x="4" y="4" width="20" height="20" fill="url(#paint1)" stroke="teal" stroke-width="2"/>
        <path id="holed" d="M28 4H40V24H28ZM32 8H36V20H32Z" fill="url(#dots)" fill-rule="evenodd"/>
    </g>
    <path id="line" d="M90 10V50H110" fill="none" stroke="green" stroke-width="4" stroke-dasharray="12 4"/></svg>"##;

fn document(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">{content}</svg>"#)
}

#[test]
fn an_operation_on_areas_says_when_it_needs_the_ink() {
    let desk = Desk::with(&[("ring.svg", RING)]);
    for line in [
        "path ring.svg --union",
        "path ring.svg --offset 1",
        "mesh ring.svg",
        "path --d 'M0 0H40V40Z' --subtract ring.svg",
    ] {
        desk.refuses(&format!("{line} --strict"), "--ink");
        desk.prints(&format!("{line} --ink --strict"));
    }
    desk.prints("path ring.svg --outline 2 --strict");
    let ring =
        fairline::Curve::from_svg_path(&desk.prints("path ring.svg --ink --offset 1 --tolerance 0.001")).unwrap();
    assert!((ring.area() - 120.0 * std::f64::consts::PI).abs() < 0.2);
}

#[test]
fn path_data_says_when_it_fills_something_else() {
    for (content, is_lost) in [
        ("<path fill-rule='evenodd' d='M0 0H30V30H0ZM10 10H20V20H10Z'/>", true),
        ("<path fill-rule='evenodd' d='M0 0H30V30H0ZM10 10V20H20V10Z'/>", false),
        ("<path d='M0 0H30V30H0Z'/><path d='M10 10V20H20V10Z'/>", true),
        ("<path d='M0 0H30V30H0Z'/><path d='M10 10H20V20H10Z'/>", false),
    ] {
        let desk = Desk::with(&[("a.svg", &document(content))]);
        assert_eq!(desk.run("path a.svg").said.contains("--union"), is_lost, "{content}");
        desk.prints("path a.svg --union --strict");
    }
}

#[test]
fn open_lines_are_cut_as_lines() {
    let desk = Desk::with(&[("frame.txt", "M10 10H30V30H10ZM18 18V22H22V18Z")]);
    for (data, operation, left) in [
        ("M20 0V40", "intersect", "M20 10L20 18M20 22L20 30"),
        ("M20 40V0", "subtract", "M20 40L20 30M20 22L20 18M20 10L20 0"),
        // Along an edge, through a corner, and touching from outside.
        ("M0 10H40", "intersect", "M10 10L30 10"),
        ("M0 0L15 15", "intersect", "M10 10L15 15"),
        ("M0 0L10 20L0 40", "subtract", "M0 0L10 20L0 40"),
    ] {
        assert_eq!(desk.prints(&format!("path --d '{data}' --{operation} frame.txt --open")), left);
    }
    let both = desk.prints("path --d 'M0 12H14M0 0H12V12H0Z' --intersect frame.txt --open");
    let both = fairline::Curve::from_svg_path(&both).unwrap();
    assert_eq!(both.subpaths().iter().map(|it| it.is_closed()).collect::<Vec<_>>(), [true, false]);
    assert!((both.length() - 12.0).abs() < 1e-9);
    desk.refuses("path --d 'M0 0H9' --open", "--intersect");
}

#[test]
fn a_straight_stroke_is_a_line_although_it_has_the_default_fill() {
    for (element, whole) in
        [("<line x2='40' y2='20'", "M0 0L40 20"), ("<path d='M0 0L30 15L40 20'", "M0 0L30 15L40 20")]
    {
        let desk = Desk::with(&[("a.svg", &document(&format!("{element} stroke='red'/>")))]);
        assert_eq!(desk.prints("path a.svg --intersect 'M10 0H20V40H10Z' --open --strict"), "M10 5L20 10");
        for (operation, data) in [("--intersect 'M10 0H20V40H10Z'", "M10 5L20 10"), ("--union", whole)] {
            let drawing = desk.prints(&format!("path a.svg {operation} --format svg --strict"));
            assert!(drawing.contains(&format!(r##"d="{data}" fill="none" stroke="#ff0000""##)), "{drawing}");
        }
    }
}

#[test]
fn a_document_comes_back_with_its_ids_and_its_paint() {
    let desk = Desk::with(&[("a.svg", DRAWING)]);
    for options in ["", "--ink", "--simplify 0.01 --relative", "--union --quadratic"] {
        desk.prints(&format!("path a.svg {options} -o b.svg --strict"));
        desk.prints("diff a.svg b.svg --threshold 8 --strict");
        let text = fs::read_to_string(desk.path().join("b.svg")).unwrap();
        for id in ["a&amp;b", "left", "holed", "line"] {
            assert_eq!(text.matches(&format!(r#" id="{id}""#)).count(), 1, "{id} in {text}");
        }
    }
}

#[test]
fn operations_apply_to_each_element() {
    let desk = Desk::with(&[("a.svg", DRAWING), ("ring.svg", RING)]);
    let clipped = desk.prints("path a.svg --intersect 'M85 0H120V30H85Z' --format svg --strict");
    assert!(
        clipped.contains(r##"<path id="line" d="M90 10L90 30" fill="none" stroke="#008000""##)
            && !clipped.contains("left"),
        "{clipped}"
    );
    let outlined = desk.prints("path ring.svg --outline 20 --format svg");
    assert!(outlined.contains(r#"viewBox="-5 -5 50 50""#) && outlined.contains(r##"fill="#000000"/>"##), "{outlined}");
    let fitted = desk.prints("path ring.svg --fit 60x60 --format svg");
    assert!(fitted.contains(r#"viewBox="0 0 60 60""#) && fitted.contains(r#"stroke-width="4""#), "{fitted}");
}

#[test]
fn any_other_input_is_one_path_the_right_way_up() {
    let desk = Desk::with(&[("a.csv", "x,y\n0,0\n400,200\n")]);
    desk.prints("path a.csv --basis linear -o a.svg --strict");
    assert_eq!(desk.prints("path a.svg"), "M1 201L401 1");
    desk.prints("text Hi --format svg -o text.svg --strict");
    assert!(!fs::read_to_string(desk.path().join("text.svg")).unwrap().contains("<rect"));
    let filled = desk.prints("path --d 'M0 0H10' --outline 2 --cap butt --format svg");
    assert!(filled.contains(r#"viewBox="0 -1 10 2""#) && !filled.contains("stroke"), "{filled}");
}
