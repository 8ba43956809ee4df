//! What a document paints, as geometry.

use std::f64::consts::PI;

use fairline::svg::Reader;
use fairline::{Color, Curve};

use super::*;

fn ink(content: &str) -> Curve {
    let (document, mut warnings) = read_with(page(content), &DocumentOptions::new().ink(true)).unwrap();
    let curve = document.curve(&mut warnings).unwrap();
    assert_eq!(said(&warnings), "");
    curve
}

#[test]
fn the_ink_has_the_area_that_is_painted() {
    let clips = "<clipPath id='c'><path clip-rule='evenodd' d='M0 0H20V20H0ZM5 5H15V15H5Z'/></clipPath>\
        <clipPath id='d' clip-path='url(#c)' clipPathUnits='objectBoundingBox'><rect width='.1' height='1'/></clipPath>";
    for (content, area) in [
        ("<circle cx='50' cy='50' r='15' fill='none' stroke='red' stroke-width='2'/>", 60.0 * PI),
        ("<path d='M5 5H35V35H5Z' stroke='red' stroke-width='2'/>", 32.0 * 32.0),
        ("<path d='M5 5H35V35H5Z' stroke='red' stroke-width='2' stroke-linejoin='bevel'/>", 32.0 * 32.0 - 2.0),
        ("<path d='M10 10H30' stroke='red' stroke-width='4' stroke-linecap='round'/>", 80.0 + 4.0 * PI),
        ("<path d='M10 10h0M30 30z' stroke='red' stroke-width='4' stroke-linecap='square'/>", 32.0),
        ("<path d='M0 15H30' stroke='red' stroke-width='2' stroke-dasharray='4 6' stroke-dashoffset='3'/>", 24.0),
        (
            "<path transform='matrix(-2 0 0 3 90 0)' d='M4 6H20' stroke='red' stroke-width='2'/><path d='M60 0h9v40h-9Z'/>",
            192.0 + 306.0,
        ),
        ("<path fill-rule='evenodd' d='M0 0H30V30H0ZM10 10H20V12H10Z'/>", 880.0),
        ("<path d='M0 0H20V20H0Z'/><path d='M10 0V20H30V0Z'/><rect width='99' height='99' fill-opacity='0'/>", 600.0),
        ("<g transform='scale(2)' clip-path='url(#c)'><rect width='40' height='40'/></g>", 1200.0),
        ("<rect width='100' height='100' clip-path='url(#d)'/>", 150.0),
        ("<svg x='5' width='20' height='2'><rect width='40' height='40'/></svg>", 40.0),
        ("<circle r='10'/>", 25.0 * PI),
    ] {
        assert_near([ink(&format!("{clips}{content}")).area()], [area], 5e-4 * area);
    }
}

#[test]
fn the_ink_of_a_round_pen_is_what_lies_within_its_radius_of_the_line() {
    use fairline::kurbo::{BezPath, ParamCurveNearest, Point, Shape};
    let mut random = fastrand::Rng::with_seed(19);
    for _ in 0..30 {
        let numbers: Vec<_> = (0..12).map(|_| random.u8(10..90).to_string()).collect();
        let (data, radius) = (
            format!("M{}C{}L{}", numbers[..2].join(" "), numbers[2..8].join(" "), numbers[8..].join(" ")),
            random.u8(1..9),
        );
        let pen = format!("stroke='red' stroke-width='{}' stroke-linecap='round' stroke-linejoin='round'", 2 * radius);
        let region = ink(&format!("<path d='{data}' fill='none' {pen}/>")).to_svg_path();
        let [line, region] = [&data, &region].map(|data| BezPath::from_svg(data).unwrap());
        for point in (0..300).map(|_| Point::new(100.0 * random.f64(), 100.0 * random.f64())) {
            let distances = line.segments().map(|segment| segment.nearest(point, 1e-6).distance_sq.sqrt());
            let beyond = distances.fold(f64::MAX, f64::min) - f64::from(radius);
            assert!(beyond.abs() < 0.015 || region.winding(point) == i32::from(beyond < 0.0), "{point} by {data}");
        }
    }
}

#[test]
fn a_stroke_becomes_a_shape_that_is_filled_with_its_paint() {
    let content = "<path id='p' d='M5 5H35V35H5Z' fill='blue' stroke='red' stroke-width='2'/>";
    let (document, mut warnings) = read_with(page(content), &DocumentOptions::new().ink(true)).unwrap();
    let shapes = document.shapes(&mut warnings).unwrap();
    let filled = |color| fairline::Style::new().stroke(Color::NONE).fill(color);
    let found: Vec<_> = shapes.iter().map(|it| (it.id(), it.style().clone(), it.curve().area().round())).collect();
    assert_eq!(
        found,
        [(Some("p"), filled(Color::rgb(0, 0, 255)), 900.0), (Some("p"), filled(Color::rgb(255, 0, 0)), 240.0)]
    );
}

#[test]
fn what_the_ink_cannot_hold_is_named() {
    let content = format!(
        "<mask id='m'><circle r='9'/></mask><circle r='9' mask='url(#m)' filter='blur(1)'/>{}",
        embedded(&red_png())
    );
    let (document, mut warnings) = read_with(page(&content), &DocumentOptions::new().ink(true)).unwrap();
    document.curve(&mut warnings).unwrap();
    assert!(["`mask`", "`filter`", "`image`"].iter().all(|name| said(&warnings).contains(name)), "{warnings:?}");
}

#[test]
fn a_refined_arc_keeps_the_markers_that_it_had() {
    let marker = "<marker id='m' overflow='visible'><path d='M-2 -2H2V2H-2Z'/></marker>";
    let line = "<path d='M10 90A80 82 0 0 1 90 10L90 50' fill='none' stroke='black'/>";
    let text = page(&format!("{marker}<g marker-mid='url(#m)'>{line}</g>"));
    let mut warnings = Warnings::new();
    let document = Reader::new(&DocumentOptions::new())
        .unwrap()
        .exact_arcs(true)
        .read(text.as_bytes(), None, &mut warnings)
        .unwrap();
    let curve = document.curve(&mut warnings).unwrap();
    let [arc, mark] = curve.subpaths() else { panic!("{}", curve.to_svg_path()) };
    assert!(arc.segment_count() > 3 && warnings.is_empty());
    assert_near(mark.start().0, [88.0, 8.0], 1e-4);
}
