//! The reference pictures of text and glyphs, which the manual shows too.

use fairline::figure::FigureOptions;
use fairline::figure::glyph::{anatomy, overlays};
use fairline::font::{Align, Font, FontDiff, Node, Text, TextOptions};
use fairline::kurbo::Rect;
use fairline::{Color, Curve, Scene, Style, Warnings, assert_golden};

use crate::build::rules::{A, V, attachment, ligature, pair_kerning, table};
use crate::build::{Letter, Tables, letter};
use crate::shape;

fn inked(scene: Scene, text: &Text) -> fairline::Image {
    scene.fill(text.curve(), Style::new().fill(Color::BLACK)).render().unwrap()
}

#[test]
fn latin_is_kerned_and_has_ligatures() {
    assert_golden!(
        "text/latin",
        inked(
            Scene::new(640, 100).view(Rect::new(-70.0, -120.0, 1082.0, 60.0)),
            &shape("AVATAR’s Toy office", &TextOptions::new())
        )
    );
}

#[test]
fn arabic_and_hebrew_mix_with_latin() {
    let text = shape(
        "Peace is سَلام or שָׁלוֹם.\nمرحبا (hello) 2024 بالعالم",
        &TextOptions::new().align(Align::Center).line_height(1.5),
    );
    assert_golden!("text/bidi", inked(Scene::fit(720, 160), &text));
}

#[test]
fn text_follows_a_curve() {
    let wave = Curve::from_svg_path("M0 100C120 -40 240 0 320 70S520 170 640 30").unwrap();
    let text = shape("Every curve is a cubic in disguise", &TextOptions::new().size(40.0).align(Align::Center));
    let scene = Scene::fit(640, 200).stroke(&wave, Style::new().stroke_width(1.5));
    assert_golden!("text/along", inked(scene, &text.along(&wave, 0.0, &mut Warnings::new()).unwrap()));
}

#[test]
fn anatomy_shows_the_points_and_metrics_of_a_glyph() {
    let glyph = Font::builtin().glyph("g").unwrap();
    assert_golden!(
        "text/anatomy",
        anatomy(&glyph, &FigureOptions::new().width(640).height(760)).unwrap().render().unwrap()
    );
}

/// One letter of a font of the built-in family, for a font of 1000 units.
fn borrowed(family: &str, name: &'static str) -> Letter {
    let glyph = Font::installed(family).unwrap().glyph(name).unwrap();
    let scaled = |length: f64| (length * 1000.0 / 2048.0).round() as i16;
    let point = |node: &Node| (scaled(node.position.x()), scaled(node.position.y()), node.kind.is_on_curve());
    let contours: Vec<_> = glyph.contours().iter().map(|contour| contour.iter().map(point).collect()).collect();
    letter(name, scaled(glyph.advance()).into(), contours)
}

#[test]
fn overlays_show_the_old_and_the_new_outline() {
    let old = ["a", "R", "k"].map(|name| borrowed("DejaVu Sans", name));
    let new = [borrowed("DejaVu Sans Bold", "a"), borrowed("DejaVu Sans Oblique", "R")];
    let [old, new] = [&old[..], &new].map(|letters| Tables::of("Sample", letters).font());
    let diff = FontDiff::between(&old, &new, FontDiff::TOLERANCE, &mut Warnings::new()).unwrap();
    assert_golden!("text/diff", overlays(&diff, &FigureOptions::new()).unwrap().render().unwrap());
}

#[test]
fn the_sheet_shows_kerning_marks_and_ligatures_before_and_after() {
    let own = |name, character| Letter { character, ..borrowed("DejaVu Sans", name) };
    let letters = [
        own("A", Some('A')),
        own("V", Some('V')),
        own("f", Some('f')),
        own("i", Some('i')),
        own("fi", None),
        own("acutecomb", Some('\u{301}')),
    ];
    let font = |kerning, anchor| {
        let rules = table(&[("kern", pair_kerning(&[A], &[V], kerning)), ("mark", attachment(6, A, [anchor, 200]))]);
        Tables::of("Sample", &letters).with("GPOS", rules)
    };
    let old = font(-80, 580).with("GSUB", table(&[("liga", ligature([3, 4], 5))]));
    let diff = FontDiff::all_between(&old.font(), &font(0, 480).font(), FontDiff::TOLERANCE, &mut Warnings::new());
    assert_golden!("text/diff-all", overlays(&diff.unwrap(), &FigureOptions::new()).unwrap().render().unwrap());
}

#[test]
fn a_paragraph_is_wrapped_and_centred() {
    let words = "A spline is a thin strip of wood that a draughtsman bends round a few well-placed weights.";
    let text = shape(words, &TextOptions::new().size(20.0).wrap(360.0).align(Align::Center));
    assert_golden!("text/wrap", inked(Scene::fit(480, 130), &text));
}
