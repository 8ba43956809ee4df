//! Comparing two fonts.

use fairline::Warnings;
use fairline::font::{Font, FontDiff, Variation};

use crate::build::{Letter, Point, Tables, letter, letters, rectangle};

fn between(old: &Font, new: &Font) -> FontDiff {
    FontDiff::between(old, new, FontDiff::TOLERANCE, &mut Warnings::new()).unwrap()
}

/// What becomes of the usual letters under `edit`.
fn after(edit: impl FnOnce(&mut Vec<Letter>)) -> FontDiff {
    let mut edited = letters();
    edit(&mut edited);
    between(&Tables::plain().font(), &Tables::of("Edited", &edited).font())
}

#[test]
fn what_leaves_the_shapes_alone_is_no_change() {
    let edits: [fn(&mut Vec<Letter>); 6] = [
        |letters| letters.reverse(),
        |letters| letters[0].name = "renamed",
        |letters| letters[2].contours[0].rotate_left(1),
        |letters| letters[1].contours.reverse(),
        |letters| letters[1].contours.iter_mut().for_each(|contour| contour.reverse()),
        |letters| letters[0].contours[0].insert(1, (100, 123, true)),
    ];
    for edit in edits {
        assert_eq!(after(edit).to_string(), "4 unchanged\n");
    }
}

#[test]
fn a_change_says_how_far_the_outline_and_the_advance_moved() {
    let diff = after(|letters| {
        letters[0].contours[0][2] = (530, 740, true);
        letters[2].advance -= 7;
    });
    let [corner, advance] = diff.glyphs.as_slice() else { panic!("{diff}") };
    assert!((corner.distance.unwrap() - 50.0).abs() < 0.01, "the corner moved along a 3-4-5 triangle");
    assert_eq!((corner.name(), corner.advance_change), ("A", Some(0.0)));
    assert_eq!((advance.character, advance.distance, advance.advance_change), (Some('C'), Some(0.0), Some(-7.0)));
}

#[test]
fn added_removed_and_emptied_glyphs_are_told_apart() {
    let diff = after(|letters| {
        letters[0] = letter("D", 600, [rectangle(0, 0, 9, 9)]);
        letters[1].contours.clear();
        letters[2].character = Some('c');
    });
    let report: Vec<_> =
        diff.to_string().lines().map(|it| it.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let wanted = [
        "changed B U+0042 (B) outline removed, advance the same",
        "removed A U+0041 (A)",
        "added D U+0044 (D)",
        "unmapped U+0043 (C)",
        "mapped U+0063 (c)",
        "1 changed, 1 removed, 1 added, 1 unmapped, 1 mapped, 2 unchanged",
    ];
    assert_eq!(report, wanted);
}

#[test]
fn a_hole_that_is_filled_in_by_turning_its_contour_is_a_change() {
    let diff = after(|letters| letters[1].contours[1].reverse());
    assert!(matches!(diff.glyphs.as_slice(), [change] if change.is_refilled && change.name() == "B"), "{diff}");
}

#[test]
fn glyphs_with_no_name_or_character_are_known_by_their_shapes() {
    let mut unencoded: Vec<_> = letters().into_iter().map(|it| Letter { character: None, ..it }).collect();
    let old = Tables::of("Old", &unencoded).without("post").font();
    unencoded.swap(0, 1);
    assert!(between(&old, &Tables::of("New", &unencoded).without("post").font()).is_empty());
    unencoded[2].advance += 1;
    let diff = between(&old, &Tables::of("New", &unencoded).without("post").font());
    assert!(matches!(diff.glyphs.as_slice(), [change] if change.advance_change == Some(1.0)), "{diff}");
}

#[test]
fn fonts_are_compared_at_their_variations_and_within_the_tolerance() {
    let (old, warnings) = (Tables::variable().font(), &mut Warnings::new());
    assert!(between(&old, &Tables::plain().font()).is_empty());
    let heavy = old.varied(&[Variation::new("wght", 900.0)], warnings).unwrap();
    let change = &between(&old, &heavy).glyphs[0];
    assert!((change.distance.unwrap() - 101.0).abs() < 0.01 && change.advance_change == Some(101.0));
    assert!(FontDiff::between(&old, &heavy, 102.0, warnings).unwrap().is_empty());
}

/// A font whose "A" has these contours.
fn drawn_as(contours: impl Into<Vec<Vec<Point>>>) -> Font {
    Tables::of("Cross", &[letter("A", 600, contours)]).font()
}

#[test]
fn only_what_is_filled_counts() {
    let (stem, bar) = (rectangle(0, 0, 100, 700), rectangle(50, 300, 500, 400));
    let overlapping = drawn_as([stem.clone(), bar.clone()]);
    let merged = [(0, 0), (0, 700), (100, 700), (100, 400), (500, 400), (500, 300), (100, 300), (100, 0)];
    assert!(between(&overlapping, &drawn_as([merged.map(|(x, y)| (x, y, true)).into()])).is_empty());
    assert!(between(&overlapping, &drawn_as([stem.clone(), rectangle(10, 300, 500, 400)])).is_empty());

    let longer = between(&overlapping, &drawn_as([stem.clone(), rectangle(10, 300, 503, 400)]));
    assert!((longer.glyphs[0].distance.unwrap() - 3.0).abs() < 0.01, "the hidden edge moved 40");
    let holed = between(&overlapping, &drawn_as([stem, bar.into_iter().rev().collect()]));
    assert!(holed.glyphs[0].is_refilled, "{holed}");
}

#[test]
fn random_boxes_differ_exactly_when_they_fill_other_cells() {
    let (mut random, mut same) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..200 {
        // Each box is its sides on a grid of 3 × 3 cells, and the way that it turns.
        let mut pick = || {
            let [x, y] = [random.i16(0..3), random.i16(0..3)];
            ([x, y, random.i16(x + 1..4), random.i16(y + 1..4)], if random.bool() { 1 } else { -1 })
        };
        let old = [pick(), pick(), pick()];
        let new = [old[0], old[1], (old[2].0, -old[2].1), pick()];
        let new = &new[..random.usize(3..5)];
        let filled = |boxes: &[([i16; 4], i32)], cell: i16| {
            let holds = |[x0, y0, x1, y1]: [i16; 4]| (x0..x1).contains(&(cell % 3)) && (y0..y1).contains(&(cell / 3));
            boxes.iter().filter(|it| holds(it.0)).map(|it| it.1).sum::<i32>() != 0
        };
        let contour = |&([x0, y0, x1, y1], turn): &([i16; 4], i32)| {
            let [from, to] = if turn > 0 { [x0, x1] } else { [x1, x0] };
            rectangle(100 * from, 100 * y0, 100 * to, 100 * y1)
        };
        let [before, after] = [&old[..], new].map(|boxes| {
            // A fixed box keeps the left side bearing the same.
            drawn_as(Vec::from_iter(boxes.iter().map(contour).chain([rectangle(-90, 0, -50, 50)])))
        });
        let is_same = (0..9).all(|cell| filled(&old, cell) == filled(new, cell));
        assert_eq!(between(&before, &after).is_empty(), is_same, "{old:?} {new:?}");
        same += usize::from(is_same);
    }
    assert!((20..180).contains(&same), "{same}");
}

#[test]
fn an_unnamed_glyph_that_moved_within_the_tolerance_is_still_paired() {
    let mut unencoded: Vec<_> = letters().into_iter().map(|it| Letter { character: None, ..it }).collect();
    let old = Tables::of("Old", &unencoded).without("post").font();
    unencoded.reverse();
    unencoded[2].contours[0][2].0 += 1;
    let new = Tables::of("New", &unencoded).without("post").font();
    assert!(FontDiff::between(&old, &new, 1.5, &mut Warnings::new()).unwrap().is_empty());
}
