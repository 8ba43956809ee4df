//! Shaping, direction, fallback, lines and text along a curve.

use std::f64::consts::{FRAC_PI_2, PI};

use fairline::font::{Align, Direction, Feature, Font, Missing, Text, TextOptions};
use fairline::{Curve, ErrorKind, Vector, Warnings, limits};

use crate::build::{Tables, letter, rectangle};
use crate::{corners, each, in_units, refusal, shape};

/// The characters that the glyphs of `text` start with, from left to right.
fn visual(text: &str, options: &TextOptions) -> String {
    each(&shape(text, options), |glyph| text[glyph.cluster()..].chars().next().unwrap()).into_iter().collect()
}

fn names(text: &str, options: &TextOptions) -> String {
    each(&shape(text, options), |glyph| glyph.name()).join(" ")
}

fn plain() -> TextOptions {
    in_units(Tables::plain().font())
}

#[test]
fn a_letter_stands_on_the_baseline_with_y_down_at_a_size_of_100() {
    let text = shape("A", &TextOptions::new().font(Tables::plain().font()));
    assert_eq!((corners(text.curve()), text.advance()), ([10.0, -70.0, 50.0, 0.0], 60.0));
}

#[test]
fn kerning_and_ligatures_are_on_until_turned_off() {
    // From HarfBuzz: "A" advances 1401 units of 2048, and 1270 before "V".
    let options = TextOptions::new().size(2048.0);
    assert_eq!(shape("AV", &options).glyphs()[1].x(), 1270.0);
    assert_eq!(shape("AV", &options.clone().feature([Feature::new("kern", 0)])).glyphs()[1].x(), 1401.0);
    assert_eq!(names("fin", &options), "fi n");
    assert_eq!(names("fin", &options.feature([Feature::new("liga", 0)])), "f i n");
}

#[test]
fn a_feature_that_no_font_has_is_a_warning() {
    let mut warnings = Warnings::new();
    Text::shape("a", &TextOptions::new().feature([Feature::new("smcp", 1)]), &mut warnings).unwrap();
    assert!(warnings.iter().next().unwrap().to_string().contains("no feature `smcp`"));
    assert!(refusal("a", &TextOptions::new().feature([Feature::new("smallcaps", 1)])).contains("four letters"));
}

#[test]
fn the_language_chooses_local_forms() {
    assert_ne!(names("б", &TextOptions::new().language("sr")), names("б", &TextOptions::new().language("ru")));
    assert!(refusal("б", &TextOptions::new().language("serbian")).contains("BCP 47"));
}

#[test]
fn runs_are_in_the_order_of_the_bidirectional_algorithm() {
    let auto = TextOptions::new();
    assert_eq!(visual("ab אבג cd", &auto), "ab גבא cd");
    assert_eq!(visual("אב 12 cd!", &auto), "!cd 12 בא");
    assert_eq!(visual("אב cd!", &auto.clone().direction(Direction::Ltr)), "בא cd!");
    assert_eq!(visual("ab cd!", &auto.clone().direction(Direction::Rtl)), "!ab cd");
    assert_eq!(visual("אב!\nab!", &auto), "!באab!", "each line has its own direction");
    assert_eq!(names("(א)", &auto), "parenleft uni05D0 parenright", "brackets are mirrored");
}

#[test]
fn each_script_of_a_line_is_shaped_by_its_own_rules() {
    // Unicode's presentation forms: final meem is U+FEE2, medial U+FEE4 and initial U+FEE3.
    assert_eq!(names("fi ممم", &TextOptions::new()), "fi space uniFEE2 uniFEE4 uniFEE3");
    assert_eq!(names("א ممم", &TextOptions::new()), "uniFEE2 uniFEE4 uniFEE3 space uni05D0");
}

#[test]
fn fallback_keeps_a_letter_and_its_mark_in_one_font() {
    let options = in_units([Tables::plain().font(), Font::builtin()]);
    let fonts = each(&shape("AB\u{301}zC", &options), |glyph| glyph.font().name());
    assert_eq!(fonts, ["Plain", "DejaVu Sans", "DejaVu Sans", "DejaVu Sans", "Plain"]);
    // The fonts have 1000 and 2048 units to the em.
    assert_eq!(shape("Az", &options).advance(), 600.0 + 1075.0 * 1000.0 / 2048.0);
}

#[test]
fn a_cluster_that_no_font_has_whole_is_shared_out() {
    let accent = crate::build::Letter { character: Some('\u{301}'), ..letter("acute", 0, [rectangle(0, 0, 9, 9)]) };
    let options = in_units([Tables::plain().font(), Tables::of("Marks", &[accent]).font()]);
    assert_eq!(names("B\u{301}", &options), "B acute");
    assert!(refusal("B\u{302}", &options).contains("U+0302"));
}

#[test]
fn a_missing_character_is_named_unless_a_box_is_asked_for() {
    let said = refusal("AB\nC中", &plain());
    assert!(said.contains("U+4E2D (中)") && said.contains("line 2:2") && said.contains("--missing notdef"), "{said}");
    assert_eq!(names("A中", &plain().missing(Missing::Notdef)), "A .notdef");
    assert_eq!(names("\u{FEFF}A\u{200D}\u{200E}B\u{AD}", &plain()), "A B", "invisible characters are never missing");
}

#[test]
fn lines_are_the_fonts_own_height_apart_unless_told_otherwise() {
    assert_eq!(each(&shape("A\r\nB\n\nC\u{2028}A\n", &plain()), |it| it.y()), [0.0, 1100.0, 3300.0, 4400.0]);
    let text = shape("A\nB", &plain().line_height(1.5));
    assert_eq!(each(&text, |it| (it.y(), it.cluster())), [(0.0, 0), (1500.0, 2)]);
    assert_eq!(text.layout_box(), fairline::kurbo::Rect::new(0.0, -800.0, 700.0, 1700.0));
    assert!(shape("", &plain()).curve().is_empty());
}

#[test]
fn lines_are_aligned_about_a_first_line_that_starts_at_the_origin() {
    for (align, second) in [(Align::Start, 0.0), (Align::Center, -100.0), (Align::Right, -200.0), (Align::End, -200.0)]
    {
        assert_eq!(each(&shape("A\nC", &plain().align(align)), |it| it.x()), [0.0, second]);
    }
    assert_eq!(each(&shape("C\nA", &plain().direction(Direction::Rtl)), |it| it.x()), [0.0, 200.0]);
}

#[test]
fn letter_spacing_parts_letters_but_not_marks_or_joined_scripts() {
    let text = shape("ABC", &plain().letter_spacing(50.0));
    assert_eq!((each(&text, |it| it.x()), text.advance()), (vec![0.0, 650.0, 1400.0], 2200.0));
    let (tight, spaced) = (TextOptions::new(), TextOptions::new().letter_spacing(10.0));
    assert_eq!(names("fi", &spaced), "f i");
    for whole in ["q\u{301}", "سَلام"] {
        assert_eq!(shape(whole, &spaced).curve(), shape(whole, &tight).curve());
    }
}

#[test]
fn a_long_line_is_shaped_as_its_words_are() {
    for word in ["AVoffice.", "سلامممم "] {
        let (one, many) = (shape(word, &TextOptions::new()), shape(&word.repeat(1000), &TextOptions::new()));
        let summary = |text: &Text| each(text, |it| (it.id(), it.advance()));
        assert!(summary(&many).chunks(one.glyphs().len()).take(999).all(|part| part == &summary(&many)[..part.len()]));
        assert_eq!(each(&many, |it| it.id()), each(&one, |it| it.id()).repeat(1000));
    }
}

#[test]
fn sizes_and_lengths_out_of_range_are_refused() {
    for options in [plain().size(0.0), plain().size(1e300), plain().line_height(-1.0), plain().letter_spacing(f64::NAN)]
    {
        assert!(Text::shape("A", &options, &mut Warnings::new()).is_err());
    }
    let long = "A".repeat(limits::TEXT_CHARACTERS + 1);
    assert_eq!(Text::shape(&long, &plain(), &mut Warnings::new()).unwrap_err().kind(), ErrorKind::Limit);
}

fn along(text: &str, options: &TextOptions, path: &str, offset: f64) -> (Text, Warnings) {
    let mut warnings = Warnings::new();
    (shape(text, options).along(&Curve::from_svg_path(path).unwrap(), offset, &mut warnings).unwrap(), warnings)
}

#[test]
fn text_along_a_circle_turns_by_its_length_over_the_radius() {
    let circle = "M0 -1000A1000 1000 0 0 1 0 1000A1000 1000 0 0 1 0 -1000Z";
    for offset in [0.0, -900.0] {
        let (text, warnings) = along("AAAA", &plain(), circle, offset);
        for (index, glyph) in text.glyphs().iter().enumerate() {
            let angle = (offset + 300.0 + 600.0 * index as f64) / 1000.0;
            let middle = Vector([angle.sin(), -angle.cos()]) * 1000.0;
            let origin = middle - Vector([angle.cos(), angle.sin()]) * 300.0;
            assert!(
                origin.distance(Vector([glyph.x(), glyph.y()])) < 1.0 && (glyph.angle() - angle).abs() < PI / 1000.0
            );
        }
        assert!(warnings.is_empty());
    }
}

#[test]
fn text_along_a_curve_goes_by_length_and_not_by_parameter() {
    let (text, _) = along("AB\nC", &plain().align(Align::Center), "M0 0C0 1 0 2 0 3300", 0.0);
    for (glyph, [x, y]) in text.glyphs().iter().zip([[0.0, 1000.0], [0.0, 1600.0], [-1100.0, 1250.0]]) {
        assert!(
            Vector([glyph.x(), glyph.y()]).distance(Vector([x, y])) < 1e-4 && glyph.angle() == FRAC_PI_2,
            "{glyph:?}"
        );
    }
}

#[test]
fn text_too_long_for_its_curve_goes_straight_on_with_a_warning() {
    let (text, warnings) = along("ABC", &plain(), "M0 0H100", 0.0);
    assert_eq!(text.curve().to_svg_path(), shape("ABC", &plain()).curve().to_svg_path());
    assert!(warnings.iter().next().unwrap().message().contains("2000 past the end"));
    let point = Curve::from_svg_path("M1 1Z").unwrap();
    assert!(shape("A", &plain()).along(&point, 0.0, &mut Warnings::new()).is_err());
}
