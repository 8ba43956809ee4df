//! What a comparison says of a change: its regions, a shift, inserted rows, and the advice.

use fairline::Image;
use fairline::golden::{CompareOptions, Region};

use crate::{flat, image, retouched};

const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];
const RED: [u8; 4] = [222, 0, 48, 255];

/// Something like a page of text, with margins and blank rows between its lines.
fn page(seed: u64, height: u32) -> Image {
    let mut random = fastrand::Rng::with_seed(seed);
    image(160, height, |x, y| {
        let is_in_line = (30..130).contains(&x) && (30..height - 30).contains(&y) && y % 14 < 9;
        if is_in_line && random.u8(..) < 90 { [random.u8(..200), 0, 0, 255] } else { WHITE }
    })
}

#[test]
fn marks_that_lie_apart_are_separate_regions() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30 {
        // At most one mark of up to 20 × 20 in each cell of 60 × 60, and so 20 pixels or more between any two.
        let mut marks = Vec::new();
        for [left, top] in (0..20).map(|cell| [cell % 5 * 60, cell / 5 * 60]) {
            let [x, y, width, height] = [0; 4].map(|_| random.u32(1..=20));
            marks.extend(random.bool().then_some(Region::new(left + x, top + y, width, height)));
        }
        let holds = |it: &Region, x, y| (it.x..it.x + it.width).contains(&x) && (it.y..it.y + it.height).contains(&y);
        let marked = image(300, 240, |x, y| if marks.iter().any(|it| holds(it, x, y)) { BLACK } else { WHITE });
        marks.sort_by_key(|mark| (mark.y, mark.x));
        assert_eq!(CompareOptions::new().compare(&flat(300, 240, WHITE), &marked).regions(), marks);
    }
}

#[test]
fn specks_everywhere_are_all_in_some_region_and_the_regions_are_few() {
    let specks = image(1000, 1000, |x, y| if x % 25 == 0 && y % 25 == 0 { BLACK } else { WHITE });
    let comparison = CompareOptions::new().compare(&flat(1000, 1000, WHITE), &specks);
    let specks_in = |it: &Region| it.width.div_ceil(25) * it.height.div_ceil(25);
    assert_eq!(comparison.regions().iter().map(specks_in).sum::<u32>(), 1600);
    assert!(comparison.regions().len() <= fairline::limits::REGIONS);
}

#[test]
fn a_shift_is_found_and_no_loosening_is_advised() {
    let mut random = fastrand::Rng::with_seed(2);
    for (seed, [dx, dy]) in
        (0..).zip([[1, 0], [0, -1]].into_iter().chain((0..20).map(|_| [random.i32(1..25), random.i32(-25..25)])))
    {
        let before = page(seed, 150);
        let moved = image(160, 150, |x, y| {
            before.pixel(x.wrapping_add_signed(-dx), y.wrapping_add_signed(-dy)).unwrap_or(WHITE)
        });
        let comparison = CompareOptions::new().compare(&before, &moved);
        assert_eq!(comparison.shift(), Some([dx, dy]));
        assert!(!comparison.to_string().contains("would pass"), "{comparison}");
    }
}

#[test]
fn other_content_or_another_colour_is_no_shift() {
    let before = page(1, 150);
    let tinted = image(160, 150, |x, y| before.pixel(x, y).map(|[red, ..]| [red, 90, 90, 255]).unwrap());
    for after in [page(2, 150), tinted, retouched(&before, &[([5, 5], BLACK)])] {
        assert_eq!(CompareOptions::new().compare(&before, &after).shift(), None);
    }
}

#[test]
fn rows_that_only_moved_down_are_not_red() {
    let mut random = fastrand::Rng::with_seed(3);
    for seed in 0..20 {
        let (before, at, rows) = (page(seed, 400), random.u32(40..200), random.u32(1..60));
        let after = image(160, 400 + rows, |x, y| match y {
            _ if y < at => before.pixel(x, y).unwrap(),
            _ if y < at + rows => [0, 0, 255, 255],
            _ => before.pixel(x, y - rows).unwrap(),
        });
        let typo = [7, 300 + rows];
        let (after, options) = (retouched(&after, &[(typo, BLACK)]), CompareOptions::new());
        let comparison = options.compare(&before, &after);
        assert_eq!(comparison.regions(), [Region::new(0, at, 160, rows), Region::new(typo[0], typo[1], 1, 1)]);
        assert!(comparison.to_string().contains(&format!("inserted at y = {at}; in the other rows, 1 pixel differs")));
        assert!(options.compare(&after, &before).to_string().contains(&format!("removed at y = {at};")));

        let picture = options.diff_picture(&before, &after).unwrap();
        let below = (at + rows..400 + rows).flat_map(|y| (0..160).map(move |x| [x, y]));
        assert_eq!(below.filter(|&[x, y]| picture.pixel(x, y) == Some(RED)).collect::<Vec<_>>(), [typo]);
    }
}

#[test]
fn only_a_small_loosening_is_advised() {
    let paper = flat(200, 100, WHITE);
    let advice = |after: &Image| {
        let text = CompareOptions::new().compare(&paper, after).to_string();
        text.lines().find_map(|line| line.strip_prefix("it would pass with ")).map(str::to_owned)
    };
    let spotted = |count| image(200, 100, |x, y| if y == 0 && x < count { BLACK } else { WHITE });
    assert_eq!(advice(&flat(200, 100, [250, 255, 255, 255])).unwrap(), "`--threshold 5`");
    assert_eq!(advice(&spotted(4)).unwrap(), "`--allow 4`");
    assert_eq!(advice(&flat(200, 101, WHITE)).unwrap(), "`--allow-size 1`");
    for after in [flat(200, 100, [200, 255, 255, 255]), spotted(40), flat(200, 120, WHITE)] {
        assert_eq!(advice(&after), None);
    }
}

#[test]
fn sides_may_differ_by_what_is_allowed_and_the_common_part_is_compared() {
    let (a, b, options) = (flat(20, 10, WHITE), flat(19, 12, WHITE), CompareOptions::new().allow_size(2));
    let comparison = options.compare(&a, &b);
    assert!(comparison.is_match() && comparison.to_string().contains("only the common part"));
    assert!(!options.compare(&a, &retouched(&b, &[([18, 9], BLACK)])).is_match());
    assert!(!options.compare(&a, &flat(20, 13, WHITE)).is_match());
}
