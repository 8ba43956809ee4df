//! Wrapped lines, and vertical text.

use std::f64::consts::FRAC_PI_2;

use fairline::font::{Align, Direction, Text, TextOptions};
use fairline::{Curve, Warnings};

use crate::build::rules::{A, A_ALT, NO, TO, V, alphabet, pair_kerning, replacement, table};
use crate::build::words;
use crate::{corners, each, in_units, refusal, shape};

/// The characters that the glyphs of each line start with, from left to right.
fn lines(words: &str, options: &TextOptions) -> Vec<String> {
    let text = shape(words, options);
    let lines = text.glyphs().chunk_by(|a, b| a.y() == b.y());
    lines.map(|line| line.iter().map(|glyph| words[glyph.cluster()..].chars().next().unwrap()).collect()).collect()
}

/// Options under which so many letters fit on a line.
fn room_for(letters: u8) -> TextOptions {
    in_units(alphabet().font()).wrap(600.0 * f64::from(letters))
}

#[test]
fn a_line_takes_all_the_words_that_fit_and_its_last_space_takes_no_room() {
    assert_eq!(lines("AV AV   A VVV\nA", &room_for(5)), ["AV AV", "A VVV", "A"]);
    assert_eq!(lines("AV AV", &room_for(4)), ["AV", "AV"]);
    let kerned = alphabet().with("GPOS", table(&[("kern", pair_kerning(&[A], &[V], -300))]));
    assert_eq!(lines("AV AV", &room_for(4).font(kerned.font())), ["AV AV"]);
    assert_eq!(lines("AV AV", &room_for(5).letter_spacing(1.0)), ["AV", "AV"]);
}

#[test]
fn lines_break_where_unicode_allows() {
    assert_eq!(lines("のトのトの", &room_for(2)), ["のト", "のト", "の"]);
    let narrow = TextOptions::new().wrap(400.0);
    assert_eq!(lines("well-known", &narrow), ["well-", "known"]);
    assert_eq!(lines("at 10\u{A0}km", &narrow), ["at", "10\u{A0}km"]);
    assert_eq!(lines("so (that)", &narrow), ["so", "(that)"]);
}

#[test]
fn a_soft_hyphen_shows_only_at_a_break() {
    let inked = |width: f64| {
        let text = shape("aaa\u{AD}aaa", &TextOptions::new().wrap(width));
        let inked = text.glyphs().iter().filter(|glyph| !glyph.subpaths().is_empty());
        inked.map(|glyph| glyph.name()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!([inked(900.0), inked(300.0)], ["a a a a a a", "a a a hyphen a a a"]);
    let broken_at_a_space = shape("aaa\u{AD} aaa", &TextOptions::new().wrap(300.0));
    assert!(broken_at_a_space.glyphs().iter().all(|glyph| glyph.name() != "hyphen"));
}

#[test]
fn wrapped_lines_are_aligned_within_the_width() {
    let starts = |align| each(&shape("AAA VV", &room_for(4).align(align)), |glyph| glyph.x());
    assert_eq!(starts(Align::Right), [600.0, 1200.0, 1800.0, 1200.0, 1800.0]);
    assert_eq!(starts(Align::Center), [300.0, 900.0, 1500.0, 600.0, 1200.0]);
}

#[test]
fn each_line_keeps_the_direction_of_its_paragraph() {
    let (words, options) = ("אבג דהו abc!", TextOptions::new().wrap(400.0));
    assert_eq!(lines(words, &options), ["והד גבא", "!abc"]);
    let text = shape(words, &options);
    let last = text.glyphs().last().unwrap();
    assert!((last.x() + last.advance() - 400.0).abs() < 1e-9, "the lines start at the right");
}

#[test]
fn a_word_too_long_for_a_line_stays_whole_with_a_warning() {
    let mut warnings = Warnings::new();
    let text = Text::shape("A VVV A", &room_for(2), &mut warnings).unwrap();
    assert_eq!(each(&text, |glyph| glyph.y()), [0.0, 1100.0, 1100.0, 1100.0, 2200.0]);
    assert!(warnings.iter().next().unwrap().message().contains("`VVV` cannot be broken, and is 600 longer"));
    assert!(refusal("A", &room_for(0)).contains("`--wrap`"));
}

#[test]
fn random_words_wrap_as_counting_their_letters_says() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..50 {
        let (words, room): (Vec<_>, _) = ((0..12).map(|_| "V".repeat(random.usize(1..5))).collect(), random.u8(4..15));
        let mut wanted: Vec<String> = Vec::new();
        for word in &words {
            match wanted.last_mut().filter(|line| line.len() + word.len() < room.into()) {
                Some(line) => *line += &format!(" {word}"),
                None => wanted.push(word.clone()),
            }
        }
        assert_eq!(lines(&words.join(" "), &room_for(room)), wanted);
    }
}

#[test]
fn vertical_text_hangs_from_the_origin_with_its_own_forms_and_metrics() {
    let header = [words([1, 0, 500, -500]), vec![0; 26], words([11])].concat();
    // The glyphs' boxes in `glyf` are empty, so a top bearing is the height of the origin.
    let font = alphabet().with("vhea", header).with("vmtx", words([900, 750].repeat(11)));
    let options = in_units(font.with("GSUB", table(&[("vert", replacement(A, A_ALT))])).font());
    assert_eq!(each(&shape("A", &options), |glyph| glyph.name()), ["A"]);
    let options = options.direction(Direction::Ttb);
    let text = shape("AV\nV", &options);
    let wanted = [("A.alt", -300.0, 750.0), ("V", -300.0, 1650.0), ("V", -1400.0, 750.0)];
    assert_eq!(each(&text, |glyph| (glyph.name(), glyph.x(), glyph.y())), wanted);
    assert_eq!((text.advance(), corners(text.curve())), (1800.0, [-1300.0, 60.0, 200.0, 1650.0]));
    assert_eq!(each(&shape("ののの", &options.wrap(1800.0)), |glyph| glyph.x()), [-300.0, -300.0, -1400.0]);

    let line = Curve::from_svg_path("M0 0H9").unwrap();
    assert!(text.along(&line, 0.0, &mut Warnings::new()).unwrap_err().message().contains("vertical"));
}

#[test]
fn letters_that_join_lie_on_their_side_in_vertical_text() {
    let text = shape("aمم", &TextOptions::new().direction(Direction::Ttb));
    assert_eq!(each(&text, |it| (it.name(), it.angle())), [("a", 0.0), ("uniFEE2", FRAC_PI_2), ("uniFEE3", FRAC_PI_2)]);
}

#[test]
fn hiragana_is_kerned_against_katakana() {
    let font = alphabet().with("GPOS", table(&[("kern", pair_kerning(&[NO], &[TO], -100))])).font();
    assert_eq!(shape("のト", &in_units(font)).glyphs()[1].x(), 500.0);
}
