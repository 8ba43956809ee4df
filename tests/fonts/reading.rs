//! Containers, outlines, character maps, variations and damaged fonts.

use fairline::files::MemoryFiles;
use fairline::font::{Font, FontDiff, Missing, NodeKind, Text, TextOptions, Variation};
use fairline::{ErrorKind, Warnings};

use crate::build::{Tables, collection, letter, letters, names};
use crate::{corners, each, in_units, refusal, shape};

#[test]
fn woff_and_woff2_hold_the_same_glyphs_as_the_plain_font() {
    let tables = Tables::plain();
    let plain = shape("ABC", &in_units(tables.font()));
    assert_eq!(corners(plain.curve()), [100.0, -700.0, 1900.0, 0.0]);
    for packed in [tables.woff(), tables.woff2()] {
        assert_eq!(shape("ABC", &in_units(Font::from_bytes(packed).unwrap())).curve(), plain.curve());
    }
}

#[test]
fn a_compressed_font_that_claims_a_huge_size_is_refused() {
    // The total size in either header, and the size of the first table of a WOFF.
    for (mut bytes, at) in [(Tables::plain().woff(), 16), (Tables::plain().woff2(), 16), (Tables::plain().woff(), 56)] {
        bytes[at] = 0xF0;
        assert_eq!(Font::from_bytes(bytes).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn a_font_cut_short_anywhere_is_refused() {
    for bytes in [Tables::plain().bytes(), Tables::plain().woff(), Tables::plain().woff2()] {
        // The last three bytes can be padding.
        for length in 0..bytes.len() - 3 {
            assert!(Font::from_bytes(&bytes[..length]).is_err(), "{length} of {}", bytes.len());
        }
        assert!(Font::from_bytes(&bytes[..300]).unwrap_err().message().contains("cut short"));
    }
    assert_eq!(Font::from_bytes("<html>404</html>").unwrap_err().message(), "this is not a font");
}

#[test]
fn a_collection_gives_each_face_and_lists_them_when_one_is_not_there() {
    let pair = Font::from_bytes(collection(&Tables::plain(), &Tables::of("Second", &letters()[1..]))).unwrap();
    assert_eq!((pair.face_count(), pair.face(1).unwrap().name().as_str()), (2, "Second"));
    assert_eq!(each(&shape("B", &in_units([Font::builtin(), pair.clone()]).face(1)), |it| it.name()), ["B"]);
    assert_eq!(each(&shape("B", &in_units(&pair).face(1)), |it| it.id()), [1]);
    assert!(refusal("B", &in_units(pair).face(2)).contains("`0: Plain` and `1: Second`"));
}

#[test]
fn a_contour_with_no_on_curve_point_passes_through_the_midpoints() {
    let glyph = Tables::plain().font().glyph("C").unwrap();
    // The quadratic (300, 0), (0, 0), (0, 300) has its cubic handles two thirds of the way to the corner.
    assert!(glyph.curve().to_svg_path().starts_with("M300 0C100 0 0 100 0 300C"));
    // Each quarter is a triangle and a parabolic cap of two thirds its size.
    assert!((glyph.curve().area().abs() - 4.0 * 45_000.0 * (1.0 + 2.0 / 3.0)).abs() < 1e-6);
    let kinds: Vec<_> = glyph.contours()[0].iter().map(|node| node.kind).collect();
    assert_eq!(kinds, [NodeKind::Implied, NodeKind::Quadratic].repeat(4));
}

#[test]
fn a_stored_point_is_not_taken_for_an_implied_one_though_it_is_halfway() {
    let contour = vec![(0, 0, true), (0, 100, false), (100, 100, true), (200, 100, false), (200, 0, true)];
    let glyph = Tables::of("Arch", &[letter("A", 200, [contour, vec![(7, 7, true)]])]).font().glyph("A").unwrap();
    assert_eq!(glyph.contours()[0][2].kind, NodeKind::OnCurve);
    assert_eq!((glyph.contours().len(), glyph.curve().subpaths().len()), (1, 1), "a lone point is no contour");
}

#[test]
fn a_composite_glyph_is_its_parts_in_place() {
    let font = Font::builtin();
    let (e, accented) = (font.glyph("e").unwrap(), font.glyph("é").unwrap());
    assert!(e.curve().subpaths().iter().all(|contour| accented.curve().subpaths().contains(contour)));
    assert_eq!(accented.curve().subpaths().len(), e.curve().subpaths().len() + 1);
}

#[test]
fn the_signature_chooses_between_truetype_and_postscript_outlines() {
    let both = Tables::plain().with_cff();
    assert_eq!(corners(both.font().glyph("A").unwrap().curve()), [100.0, 0.0, 500.0, 700.0]);
    let postscript = Font::from_bytes(both.bytes_at(b"OTTO", 0)).unwrap();
    let glyph = postscript.glyph("A").unwrap();
    assert_eq!(glyph.curve().to_svg_path(), "M0.5 0C0.5 100 100.5 100 100.5 0Z", "fractions are kept");
    let kinds: Vec<_> = glyph.contours()[0].iter().map(|node| node.kind).collect();
    assert_eq!(kinds, [NodeKind::OnCurve, NodeKind::Cubic, NodeKind::Cubic, NodeKind::OnCurve]);
    assert_eq!(postscript.info().outlines, "CFF");
}

#[test]
fn a_glyph_goes_by_its_character_code_point_name_or_id() {
    let font = Font::builtin();
    let id = font.glyph_id('é').unwrap();
    for which in ["é", "U+00E9", "eacute", &format!("gid{id}")] {
        assert_eq!(font.glyph(which).unwrap().id(), id);
    }
    assert!(font.glyph("ampersnad").unwrap_err().to_string().contains("did you mean `ampersand`"));
    assert!(Tables::plain().font().glyph("Z").unwrap_err().to_string().contains("`.notdef`, `A`, `B` and `C`"));
    assert!(Tables::plain().font().glyph_by_id(4).unwrap_err().to_string().contains("0 to 3"));
}

#[test]
fn a_macintosh_map_is_read_in_the_encoding_of_its_language() {
    // Apple's tables give 0xDA to the fraction slash in Roman, and to Ğ in Turkish.
    for (language, has, lacks) in [(0, "⁄", "Ğ"), (18, "Ğ", "⁄")] {
        let font = Tables::plain().with_mac_map(language, 0xDA).font();
        assert_eq!(font.characters().into_keys().collect::<String>(), has);
        assert_eq!(
            each(&shape(&format!("{has}{lacks}"), &in_units(font).missing(Missing::Notdef)), |it| it.id()),
            [1, 0]
        );
    }
}

#[test]
fn a_variation_selector_picks_its_glyph_and_is_otherwise_passed_over() {
    let text = shape("AA\u{FE00}A\u{FE01}", &in_units(Tables::plain().with_selector().font()));
    assert_eq!(each(&text, |it| it.name()), ["A", "C", "A"]);
}

#[test]
fn a_variable_outline_moves_in_proportion_and_is_not_rounded() {
    let halfway = Tables::variable().font().varied(&[Variation::new("wght", 650.0)], &mut Warnings::new()).unwrap();
    let glyph = halfway.glyph("A").unwrap();
    assert_eq!((corners(glyph.curve()), glyph.advance()), ([100.0, 0.0, 550.5, 700.0], 650.5));
}

#[test]
fn an_instance_is_a_named_variation_that_others_move_on_from() {
    let options = in_units([Tables::variable().font(), Font::builtin()]);
    let at = |weight| options.clone().variation([Variation::new("wght", weight)]);
    assert_eq!(shape("A", &options.clone().instance("extra-bold")), shape("A", &at(800.0)));
    assert_eq!(shape("A", &at(500.0).instance("Extra Bold")), shape("A", &at(500.0)));
    assert_ne!(shape("A", &at(500.0)).curve(), shape("A", &at(800.0)).curve());
    assert!(refusal("A", &options.instance("Thin")).contains("`Extra Bold`"));
}

#[test]
fn a_value_past_its_axis_is_clamped_with_a_warning_and_an_unknown_axis_is_refused() {
    let at = |axis, value| in_units(Tables::variable().font()).variation([Variation::new(axis, value)]);
    let mut warnings = Warnings::new();
    let text = Text::shape("A", &at("wght", 2000.0), &mut warnings).unwrap();
    assert_eq!(corners(text.curve())[2], 601.0);
    assert!(warnings.iter().next().unwrap().message().contains("clamped to 900"));
    assert!(refusal("A", &at("slnt", 5.0)).contains("wght=400..900"));
    assert!(refusal("A", &at("wght", f64::NAN)).contains("finite"));
}

#[test]
fn a_glyph_that_is_only_a_bitmap_is_refused() {
    let no_outlines = Tables::plain().with_bitmaps().without("glyf").without("loca");
    let empty_outline =
        Tables::of("Emoji", &[letter("A", 9, []), letter("B", 9, []), letter("C", 9, [])]).with_bitmaps();
    for tables in [no_outlines, empty_outline] {
        assert!(refusal("A", &in_units(tables.font())).contains("`A` is only a bitmap"));
    }
    let warnings = &mut Warnings::new();
    let text = Text::shape("A", &in_units(Tables::plain().with_bitmaps().font()), warnings).unwrap();
    assert!(!text.curve().is_empty() && warnings.iter().any(|it| it.message().contains("only their plain outlines")));
}

#[test]
fn rules_that_would_make_a_billion_glyphs_are_left_out_with_a_warning() {
    assert_eq!(shape("A", &in_units(Tables::plain().with_multiplying_rules(2).font())).glyphs().len(), 100);
    let mut warnings = Warnings::new();
    let text = Text::shape("BAB", &in_units(Tables::plain().with_multiplying_rules(9).font()), &mut warnings).unwrap();
    assert_eq!(each(&text, |it| it.x()), [0.0, 700.0, 1300.0]);
    assert!(warnings.iter().next().unwrap().message().contains("do not come to an end"));
}

#[test]
fn info_reports_what_was_built() {
    let json: serde_json::Value =
        serde_json::from_str(&Tables::variable().with_multiplying_rules(1).font().info().to_json()).unwrap();
    let wanted = serde_json::json!({
        "name": "Plain", "names": {"family": "Plain"}, "face": 0, "faces": ["Plain"], "outlines": "TrueType", "glyphs": 4,
        "color": [],
        "metrics": {
            "units_per_em": 1000, "ascender": 800, "descender": -200, "line_gap": 100, "x_height": null, "cap_height": null,
        },
        "axes": [{"tag": "wght", "name": "Weight", "min": 400, "default": 400, "max": 900}],
        "instances": [{"name": "Extra Bold", "variation": {"wght": 800}}],
        "features": ["ccmp"], "characters": 3, "scripts": {"Latin": 3}, "coverage": [[65, 67]],
    });
    assert_eq!(json, wanted);
}

#[test]
fn a_family_followed_by_an_instance_names_that_instance() {
    let table = names(&[(1, "Plain"), (6, "Plain"), (256, "Weight"), (257, "Extra Bold")]);
    let files = MemoryFiles::new().with("plain.ttf", Tables::variable().with("name", table).bytes());
    let right_side = |name: &str| {
        let options = TextOptions::new().font([name]).size(1000.0).loaded_in(&files, "", &mut Warnings::new());
        corners(shape("A", &options.unwrap()).curve())[2]
    };
    // The right side moves by 101 from a weight of 400 to one of 900, and the instance is at 800.
    assert_eq!(right_side("Plain"), 500.0);
    assert!((right_side("Plain Extra Bold") - 580.8).abs() < 0.01);
}

#[test]
fn a_default_that_is_far_from_regular_gets_a_note_unless_a_weight_is_chosen() {
    let thin = in_units(Tables::variable().patched("fvar", 20, 100).patched("fvar", 24, 100).font());
    let mut warnings = Warnings::new();
    Text::shape("A", &thin, &mut warnings).unwrap();
    let notes: Vec<_> = warnings.iter().filter(|it| it.is_note()).map(ToString::to_string).collect();
    assert!(notes.len() == 1 && notes[0].contains("default of wght=100"), "{notes:?}");
    // `shape` fails on any note.
    shape("A", &thin.variation([Variation::new("wght", 100.0)]));
}

#[test]
fn a_font_path_is_relative_to_the_folder_given() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("plain.woff2"), Tables::plain().woff2()).unwrap();
    let options = TextOptions::new().font(["plain.woff2", "DejaVu Sans Bold"]);
    assert!(refusal("A", &options).contains("cannot read plain.woff2"));
    let loaded = options.loaded(folder.path(), &mut Warnings::new()).unwrap();
    assert_eq!(each(&shape("AZ", &loaded), |it| it.font().name()), ["Plain", "DejaVu Sans Bold"]);
}

#[test]
fn a_font_with_bytes_changed_at_random_is_read_or_refused() {
    let rich = Tables::variable().with_selector().with_multiplying_rules(1).with_bitmaps().with_cff();
    let seeds =
        [rich.bytes(), rich.bytes_at(b"OTTO", 0), rich.woff(), rich.woff2(), collection(&rich, &Tables::plain())];
    let (mut random, mut set, rounds) = (fastrand::Rng::with_seed(5), 0, 1000);
    for round in crate::rounds::rounds(rounds) {
        let mut bytes = seeds[round % seeds.len()].clone();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..bytes.len());
            bytes[at] = [0, 0x7F, 0xFF, random.u8(..)][random.usize(..4)];
        }
        let Ok(font) = Font::from_bytes(bytes) else { continue };
        assert!(font.info().to_string().starts_with("name"));
        let options = in_units(&font).missing(Missing::Notdef).variation([Variation::new("wght", 700.0)]);
        set += usize::from(Text::shape("A\u{FE00}B C", &options, &mut Warnings::new()).is_ok() && round < rounds);
        if font.glyph_count() < 100
            && let Ok(diff) = FontDiff::between(&font, &font, 0.01, &mut Warnings::new())
        {
            assert!(diff.is_empty(), "round {round}: {diff}");
        }
    }
    assert!((rounds / 2..rounds).contains(&set), "most changes are harmless, but not all: {set}");
}
