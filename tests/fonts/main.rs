//! Fonts and text, with the built-in family and with fonts built here.
#![cfg(feature = "font")]

use fairline::Warnings;
use fairline::font::{Text, TextOptions};

#[test]
fn a_letter_stands_on_the_baseline_with_y_down() {
    // DejaVu Sans has 2048 units to the em, and its "I" is the box from (201, 0) to (403, 1493).
    let text = Text::shape("I", &TextOptions::new().size(2048.0), &mut Warnings::new()).unwrap();
    let bounds = text.curve().bounds().unwrap();
    assert_eq!((bounds.min.0, bounds.max.0), ([201.0, -1493.0], [403.0, 0.0]));
}
