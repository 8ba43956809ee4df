//! The rule by which two images match, and the diff picture.

use fairline::golden::{Allowance, CompareOptions, Metric, Region};

use crate::{flat, image, retouched};

const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];
const RED: [u8; 4] = [222, 0, 48, 255];

#[test]
fn the_counts_are_those_of_the_stated_rule() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..40 {
        let (width, height, threshold) = (random.u32(1..150), random.u32(1..6), random.u8(..40));
        let a = image(width, height, |_, _| random.u32(..).to_le_bytes());
        let b = image(width, height, |x, y| {
            a.pixel(x, y).unwrap().map(|v| if random.u8(..) < 20 { v.wrapping_add(random.u8(..60)) } else { v })
        });
        let shown = |pixel: &[u8], channel: usize| {
            (f64::from(pixel[channel]) * if channel < 3 { f64::from(pixel[3]) / 255.0 } else { 1.0 }).round()
        };
        let difference = |(a, b)| (0..4).map(|channel| (shown(a, channel) - shown(b, channel)).abs() as u8).max();
        let all: Vec<u8> = a.as_rgba().chunks(4).zip(b.as_rgba().chunks(4)).filter_map(difference).collect();
        let comparison = CompareOptions::new().threshold(threshold).compare(&a, &b);
        assert_eq!(comparison.differing(), all.iter().filter(|&&level| level > threshold).count() as u64);
        assert_eq!(Some(comparison.max_difference()), all.into_iter().max());
    }
}

#[test]
fn a_failure_says_how_many_how_much_and_where() {
    let a = flat(20, 10, WHITE);
    let b = retouched(&a, &[([3, 2], [255, 250, 255, 255]), ([7, 4], [215, 255, 255, 255]), ([0, 0], [254; 4])]);
    assert_eq!(
        CompareOptions::new().compare(&a, &b).to_string(),
        "2 pixels differ (1.00%), by up to 40 levels at 7,4, all within the rectangle 3,2,5,3\n\
         it is lines or small marks in one area of 5 × 3"
    );
    assert_eq!(CompareOptions::new().allow(1).compare(&a, &b).passing_threshold(), Some(5));
    assert!(CompareOptions::new().ignore([Region::new(3, 2, 5, 3)]).compare(&a, &b).is_match());
    assert_eq!(CompareOptions::new().ignore([Region::new(4, 0, u32::MAX, u32::MAX)]).compare(&a, &b).differing(), 1);
}

#[test]
fn a_share_allows_exactly_that_share() {
    let spotted = |count| image(100, 100, |x, y| if y == 0 && x < count { BLACK } else { WHITE });
    let options = CompareOptions::new().allow(Allowance::Percent(0.57));
    assert!(options.compare(&spotted(0), &spotted(57)).is_match());
    assert!(!options.compare(&spotted(0), &spotted(58)).is_match());
}

#[test]
fn different_sizes_never_match_and_unshared_pixels_differ() {
    let (wide, tall, options) = (flat(5, 2, WHITE), flat(3, 4, WHITE), CompareOptions::new().allow(100));
    let comparison = options.compare(&wide, &tall);
    assert_eq!((comparison.is_match(), comparison.differing(), comparison.passing_threshold()), (false, 10, None));
    let picture = options.diff_picture(&wide, &tall).unwrap();
    assert_eq!(picture.as_rgba().chunks(4).filter(|&pixel| pixel == RED).count(), 10);
}

#[test]
fn the_perceptual_metric_weighs_green_over_blue_and_sees_transparency() {
    let options = CompareOptions::new().metric(Metric::Perceptual);
    let between = |a, b| options.compare(&flat(1, 1, a), &flat(1, 1, b)).max_difference();
    // Red and cyan are the farthest pair, and white is √0.5053 × 255 ÷ √35215 of that from black.
    assert_eq!((between([255, 0, 0, 255], [0, 255, 255, 255]), between(WHITE, BLACK)), (255, 247));
    assert!(between(BLACK, [0, 40, 0, 255]) > between(BLACK, [0, 0, 40, 255]));
    assert_eq!((between(WHITE, [0; 4]), between(BLACK, [0; 4])), (247, 247));
}

#[test]
fn smoothing_can_be_ignored_but_a_new_mark_cannot() {
    let edge = |grey| image(9, 9, |x, _| [BLACK, [grey, grey, grey, 255], WHITE][(x.clamp(3, 5) - 3) as usize]);
    let options = CompareOptions::new().ignore_antialiasing(true);
    assert_eq!(CompareOptions::new().compare(&edge(100), &edge(140)).differing(), 9);
    let passed = options.compare(&edge(100), &edge(140));
    assert!(passed.is_match() && passed.to_string().contains("9 pixels differ where `--ignore-antialiasing` passed"));
    let marked = retouched(&edge(140), &[([7, 4], [200, 200, 200, 255])]);
    assert_eq!(options.compare(&edge(100), &marked).region(), Some(Region::new(7, 4, 1, 1)));
}

#[test]
fn files_read_in_bands_give_what_whole_images_give() {
    // So wide that a band is 8 rows: the test for smoothing has to look across each join.
    let stripes = |grey, height| {
        image(32_768, height, |x, y| match y % 9 {
            _ if x > 5 => WHITE,
            0..3 => BLACK,
            3 | 8 => [grey, grey, grey, 255],
            _ => WHITE,
        })
    };
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = ["a.png", "b.png"].map(|name| folder.path().join(name));
    let (a, b) = (stripes(100, 11), retouched(&stripes(140, 21), &[([2, 7], RED)]));
    a.save(&first).and(b.save(&second)).unwrap();
    let options = CompareOptions::new().ignore_antialiasing(true);
    assert_eq!(options.compare_files(&first, &second).unwrap(), options.compare(&a, &b));
}

#[test]
fn one_faint_pixel_makes_a_patch_that_is_easy_to_find() {
    let a = flat(800, 200, WHITE);
    let picture = CompareOptions::new().diff_picture(&a, &retouched(&a, &[([415, 95], [252, 255, 255, 255])])).unwrap();
    assert_eq!(picture.pixel(415, 95), Some(RED));
    assert_eq!(picture.as_rgba().chunks(4).filter(|&pixel| pixel != WHITE).count(), 30 * 30);
}
