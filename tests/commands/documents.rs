//! SVG documents as the input of the geometry commands.

use serde_json::Value;

use crate::Desk;

fn desk(content: &str) -> Desk {
    Desk::with(&[(
        "a.svg",
        &format!("<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>{content}</svg>"),
    )])
}

/// The area of what `path` gives with these flags.
fn area(content: &str, flags: &str) -> f64 {
    let curve: fairline::Curve = desk(content).prints(&format!("path a.svg {flags}")).parse().unwrap();
    curve.area().round()
}

#[test]
fn each_element_is_filled_by_its_own_rule_and_they_add_up() {
    let frame = "<path fill-rule='evenodd' d='M10 10H90V90H10Z M30 30H70V70H30Z'/>";
    assert_eq!([area(frame, "--union"), area(frame, "--union --fill-rule nonzero")], [6400.0 - 1600.0, 6400.0]);
    assert_eq!(area(frame, "--union --fit 160x160"), 4.0 * (6400.0 - 1600.0));
    let opposed = "<path d='M10 10H60V60H10Z'/><path d='M40 40V90H90V40Z'/>";
    assert_eq!(area(opposed, "--union"), 2500.0 + 2500.0 - 400.0);
    assert_eq!(area("<path d='M10 10H90V90H10'/>", "--offset 2 --join miter"), 84.0 * 84.0);
    assert_eq!(area("<path d='M10 10H90' fill='none' stroke='red'/>", "--offset 2 --cap butt"), 80.0 * 4.0);
    let mesh: Value = serde_json::from_str(&desk(frame).prints("mesh a.svg")).unwrap();
    assert_eq!(mesh["triangles"].as_array().unwrap().len(), 8);
}

#[test]
fn what_cannot_be_seen_is_no_part_of_the_shape() {
    for paint in ["opacity='0'", "fill='transparent'", "fill-opacity='0'"] {
        assert_eq!(
            area(&format!("<rect width='99' height='99' {paint}/><rect width='9' height='9'/>"), "--union"),
            81.0
        );
    }
}

#[test]
fn a_circle_has_few_cubics_no_corners_and_any_tolerance() {
    let desk = desk("<circle cx='50.1' cy='50.3' r='40'/>");
    let info: Value = serde_json::from_str(&desk.prints("info a.svg --json")).unwrap();
    let joints = info["subpaths"][0]["joints"].as_array().unwrap();
    assert!(joints.len() <= 8 && joints.iter().all(|joint| joint["geometric"] == 2), "{joints:?}");
    let curve: fairline::Curve = desk.prints("path a.svg --tolerance 0.00005").parse().unwrap();
    assert!(curve.segments().all(|cubic| (cubic.point(0.2).distance([50.1, 50.3].into()) - 40.0).abs() < 5e-5));
}
