//! Comparing all that two fonts do, with one change planted at a time.

use fairline::Warnings;
use fairline::font::{ChangeKind, FontDiff, Variation};

use crate::build::color::{BLUE, LEFT, LOWER, RED, SQUARE, blank, palette, solid, within};
use crate::build::rules::*;
use crate::build::{Letter, Tables, letter, names, rectangle, words};

fn compared(old: &Tables, new: &Tables) -> FontDiff {
    let mut warnings = Warnings::new();
    let diff = FontDiff::all_between(&old.font(), &new.font(), FontDiff::TOLERANCE, &mut warnings).unwrap();
    assert!(warnings.is_empty() && diff.glyphs.is_empty(), "{warnings:?} {diff}");
    diff
}

/// Asserts that `said` is all that differs, and that a comparison of the glyphs alone passes but warns of it.
#[track_caller]
fn assert_differ(old: &Tables, new: &Tables, kind: ChangeKind, said: &[&str]) {
    let diff = compared(old, new);
    let found: Vec<_> = diff.others.iter().map(|change| (change.kind, change.to_string())).collect();
    assert_eq!(found, said.iter().map(|words| (kind, words.to_string())).collect::<Vec<_>>());
    assert!(!diff.is_empty());

    let mut warnings = Warnings::new();
    assert!(FontDiff::between(&old.font(), &new.font(), FontDiff::TOLERANCE, &mut warnings).unwrap().is_empty());
    assert!(warnings.iter().any(|warning| warning.to_string().contains("`--all`")), "{warnings:?}");
}

#[track_caller]
fn assert_same(old: &Tables, new: &Tables) {
    assert_eq!(compared(old, new).others.iter().map(ToString::to_string).collect::<Vec<_>>(), [""; 0]);
    let mut warnings = Warnings::new();
    FontDiff::between(&old.font(), &new.font(), FontDiff::TOLERANCE, &mut warnings).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
}

fn positioned(feature: &str, lookup: Vec<u8>) -> Tables {
    alphabet().with("GPOS", table(&[(feature, lookup)]))
}

fn substituted(lookups: &[(&str, Vec<u8>)]) -> Tables {
    alphabet().with("GSUB", table(lookups))
}

#[test]
fn kerning_is_reported_pair_by_pair_with_the_largest_first() {
    let old = positioned("kern", pair_kerning(&[A], &[V], -80));
    assert_differ(&old, &alphabet(), ChangeKind::Kerning, &["A V kerned −80, now 0"]);
    let new = positioned("kern", class_kerning(&[A, F], &[V], -70));
    assert_differ(&old, &new, ChangeKind::Kerning, &["f V kerned 0, now −70", "A V kerned −80, now −70"]);
}

#[test]
fn kerning_that_is_compiled_differently_is_no_change() {
    let pairs = positioned("kern", pair_kerning(&[A, F], &[V, I], -80));
    assert_same(&pairs, &positioned("kern", class_kerning(&[A, F], &[V, I], -80)));
    let halves = [("dist", class_kerning(&[A, F], &[V, I], -30)), ("kern", pair_kerning(&[A, F], &[V, I], -50))];
    assert_same(&pairs, &alphabet().with("GPOS", table(&halves)));
    assert_same(&alphabet(), &positioned("kern", pair_kerning(&[A], &[V], 0)));
    let old_table = alphabet().with("kern", old_kerning(A, V, -81));
    assert_same(&old_table, &positioned("kern", past_marks(pair_kerning(&[A], &[V], -81))));
}

#[test]
fn kerning_that_a_mark_now_interrupts_is_a_change() {
    let kerning = pair_kerning(&[A], &[V], -80);
    let (old, new) = (positioned("kern", past_marks(kerning.clone())), positioned("kern", kerning));
    assert_differ(&old, &new, ChangeKind::Kerning, &["A acute V kerned −80, now 0"]);
}

#[test]
fn a_mark_that_moves_or_comes_loose_is_named_with_its_letter() {
    let at = |anchor| positioned("mark", attachment(ACUTE, A, anchor));
    assert_differ(&at([300, 700]), &at([290, 700]), ChangeKind::Mark, &["acute on A moved 10 left"]);
    assert_differ(&at([300, 700]), &at([303, 704]), ChangeKind::Mark, &["acute on A moved 3 right and 4 up"]);
    assert_differ(&at([300, 700]), &alphabet(), ChangeKind::Mark, &["acute on A is no longer attached"]);
}

#[test]
fn substitutions_are_tried_with_each_feature_and_language() {
    let kind = ChangeKind::Substitution;
    let joined = substituted(&[("liga", ligature([F, I], F_I))]);
    assert_differ(&joined, &alphabet(), kind, &["f i no longer becomes f_i"]);
    assert_same(&joined, &substituted(&[("", replacement(A, A_ALT)), ("clig", ligature([F, I], F_I))]));

    let set = |tag| substituted(&[(tag, replacement(A, A_ALT))]);
    let said = ["with ss01, A no longer becomes A.alt", "with ss02, A now becomes A.alt"];
    assert_differ(&set("ss01"), &set("ss02"), kind, &said);
    let local = alphabet().with("GSUB", table_for(Some("TRK "), &[("locl", replacement(A, A_ALT))]));
    assert_differ(&local, &alphabet(), kind, &["for the language TRK, A no longer becomes A.alt"]);
}

#[test]
fn a_context_that_loses_one_glyph_is_a_change() {
    let before = |next: &[i32]| substituted(&[("calt", in_context(A, next, 1)), ("", replacement(A, A_ALT))]);
    assert_differ(&before(&[V, F, I]), &before(&[V, F]), ChangeKind::Substitution, &["A i no longer becomes A.alt i"]);
}

#[test]
fn outlines_and_kerning_are_compared_at_every_master() {
    let old = Tables::variable();
    // The deltas of the two right corners of "A" are two bytes, eight from the end of the table.
    let new = old.clone().patched("gvar", old.0["gvar"].len() - 8, i32::from_be_bytes([0, 0, 121, 121]));
    assert_differ(&old, &new, ChangeKind::Master, &["at wght=900, A moved 20"]);
    let kerned = |value| Tables::variable().with_variable_kerning(value);
    assert_differ(&kerned(-40), &kerned(-55), ChangeKind::Kerning, &["at wght=900, A B kerned −40, now −55"]);

    let warnings = &mut Warnings::new();
    let [old, new] = [old, new].map(|it| it.font().varied(&[Variation::new("wght", 400.0)], warnings).unwrap());
    assert!(FontDiff::all_between(&old, &new, 0.01, warnings).unwrap().is_empty(), "a chosen axis stays put");
}

#[test]
fn what_a_font_states_about_itself_is_compared() {
    let plain = Tables::plain();
    assert_differ(&plain, &plain.clone().patched("hhea", 8, 0), ChangeKind::Metric, &["line gap 100, now 0"]);
    let called = |family| plain.clone().with("name", names(&[(1, family)]));
    assert_differ(&called("One"), &called("Two"), ChangeKind::Name, &["family name `One`, now `Two`"]);
    let rights = |bits| plain.clone().with("OS/2", vec![0; 78]).patched("OS/2", 8, bits);
    assert_differ(&rights(0), &rights(2), ChangeKind::Embedding, &["embedding installable, now restricted"]);
    let said = ["U+0041 (A) with U+FE00 gave C, now no glyph of its own"];
    assert_differ(&plain.clone().with_selector(), &plain, ChangeKind::Sequence, &said);

    let header = [words([1, 0, 500, -500]), vec![0; 26], words([4])].concat();
    let tall = plain.with("vhea", header).with("vmtx", words([1000, 100].repeat(4)));
    let said = ["vertical advance of B 1000, now 1100"];
    assert_differ(&tall, &tall.clone().patched("vmtx", 8, 1100), ChangeKind::Metric, &said);
}

#[test]
fn axes_and_instances_are_compared() {
    let old = Tables::variable();
    let said = ["instance `Extra Bold` at wght=800, now at wght=850"];
    assert_differ(&old, &old.clone().patched("fvar", 40, 850), ChangeKind::Instance, &said);
    let wider = compared(&old, &old.clone().patched("fvar", 28, 1000));
    // At 900 the new font has gone five sixths of the 101 units.
    let found: Vec<_> = wider.others.iter().map(ToString::to_string).collect();
    assert!(found[0].starts_with("at wght=900, A moved 16.8") && found[1].contains("from 400 to 1000"), "{wider}");
}

#[test]
fn versions_dates_and_checksums_are_no_change() {
    let release = |version, year| names(&[(0, year), (1, "Plain"), (3, version), (5, version)]);
    let old = Tables::plain().with("name", release("1.0", "Copyright 2020 Us"));
    let new = Tables::plain().with("name", release("1.1", "Copyright 2020-2024 Us"));
    assert_same(&old, &[4, 8, 26, 34].into_iter().fold(new, |font, at| font.patched("head", at, 7)));
}

#[test]
fn colour_is_compared() {
    let kind = ChangeKind::Color;
    let old = blank().with_layers(&[[SQUARE, RED], [LEFT, BLUE]]);
    let green = old.clone().with("CPAL", palette([0, 128, 0]));
    assert_differ(&old, &green, kind, &["colour 0 of palette 0 was #ff0000, now #008000"]);
    assert_differ(&old, &blank().with_layers(&[[SQUARE, RED], [LOWER, BLUE]]), kind, &["colour layers of A changed"]);
    assert_differ(&old, &blank(), kind, &["colour layers of A removed"]);
    assert_same(&blank().with_layers(&[[LEFT, RED]]), &blank().with_paint(within(LEFT, solid(RED))));
    let drawn = |width| blank().with_svg(&format!(r#"<rect id="glyph1" width="{width}" height="9"/>"#));
    assert_differ(&drawn(1), &drawn(2), kind, &["SVG document of A changed"]);
}

#[test]
fn random_kerning_is_reported_exactly_where_it_differs() {
    let (mut random, ids, names) = (fastrand::Rng::with_seed(18), [A, V, F, I], ["A", "V", "f", "i"]);
    for _ in 0..40 {
        // Lookups add up, so what each pair comes to is a plain sum.
        let mut sums = [[[0; 4]; 4]; 2];
        let fonts = sums.each_mut().map(|sums| {
            let lookups = ["dist", "kern"].map(|tag| {
                let sides = [(); 2].map(|()| (0..4).filter(|_| random.bool()).collect::<Vec<usize>>());
                let value = 10 * random.i32(1..3);
                sides[0].iter().for_each(|&first| sides[1].iter().for_each(|&second| sums[first][second] += value));
                let [firsts, seconds] = sides.map(|side| side.into_iter().map(|at| ids[at]).collect::<Vec<_>>());
                (tag, if random.bool() { class_kerning } else { pair_kerning }(&firsts, &seconds, value))
            });
            alphabet().with("GPOS", table(&lookups))
        });
        let pairs = (0..16).map(|at| (at / 4, at % 4)).filter(|&(a, b)| sums[0][a][b] != sums[1][a][b]);
        let said = |(a, b): (usize, usize)| {
            format!("{} {} kerned {}, now {}", names[a], names[b], sums[0][a][b], sums[1][a][b])
        };
        let mut wanted: Vec<_> = pairs.map(said).collect();
        let mut found: Vec<_> = compared(&fonts[0], &fonts[1]).others.iter().map(ToString::to_string).collect();
        wanted.sort();
        found.sort();
        assert_eq!(found, wanted);
    }
}

#[test]
fn rules_with_bytes_changed_at_random_are_compared_or_refused() {
    let rules = [("calt", in_context(A, &[V], 1)), ("", replacement(A, A_ALT)), ("liga", ligature([F, I], F_I))];
    let places = [("kern", class_kerning(&[A], &[V], -80)), ("mark", attachment(ACUTE, A, [1, 2]))];
    let whole = substituted(&rules).with("GPOS", table(&places));
    let (mut random, mut refused) = (fastrand::Rng::with_seed(3), 0);
    for round in crate::rounds::rounds(300) {
        let mut damaged = whole.clone();
        let table = damaged.0.get_mut(["GSUB", "GPOS", "GDEF"][round % 3]).unwrap();
        let at = random.usize(..table.len());
        table[at] = [0, 0x7F, 0xFF, random.u8(..)][random.usize(..4)];
        if let Err(error) = FontDiff::all_between(&whole.font(), &damaged.font(), 0.01, &mut Warnings::new()) {
            assert!(error.message().contains("damaged"), "{error}");
            refused += usize::from(round < 300);
        }
    }
    assert!((10..290).contains(&refused), "{refused}");
}

#[test]
fn an_alternate_that_was_renamed_and_redrawn_is_not_reported_again_as_a_substitution() {
    let with = |name, height| {
        let letters = [
            letter("A", 500, [rectangle(0, 0, 400, 700)]),
            Letter { character: None, ..letter(name, 500, [rectangle(0, 0, 400, height)]) },
        ];
        Tables::of("Plain", &letters).with("GSUB", table(&[("smcp", replacement(A, 2))])).font()
    };
    let diff = FontDiff::all_between(&with("A.sc", 500), &with("A.small", 520), 0.01, &mut Warnings::new()).unwrap();
    assert_eq!(diff.to_string().lines().last(), Some("1 removed, 1 added, 2 unchanged"));
}
