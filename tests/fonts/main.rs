//! Fonts and text, with the built-in family and with fonts built here.
#![cfg(feature = "font")]

mod build;
#[cfg(feature = "figure")]
mod color;
#[cfg(feature = "cli")]
mod commands;
mod diff;
mod diff_all;
mod layout;
#[cfg(all(feature = "figure", feature = "insta"))]
mod pictures;
mod reading;
#[path = "../common/rounds.rs"]
mod rounds;
mod wrapping;

use fairline::font::{PlacedGlyph, Text, TextOptions};
use fairline::{Curve, Warnings};

/// `text` set without a warning.
fn shape(text: &str, options: &TextOptions) -> Text {
    let mut warnings = Warnings::new();
    let text = Text::shape(text, options, &mut warnings).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
    text
}

/// All that is said when `text` is refused.
fn refusal(text: &str, options: &TextOptions) -> String {
    Text::shape(text, options, &mut Warnings::new()).unwrap_err().to_string()
}

/// Options under which one output unit is one unit of a font built here.
fn in_units(font: impl Into<fairline::font::Fonts>) -> TextOptions {
    TextOptions::new().font(font).size(1000.0)
}

fn each<'a, T>(text: &'a Text, property: impl Fn(&'a PlacedGlyph) -> T) -> Vec<T> {
    text.glyphs().iter().map(property).collect()
}

fn corners(curve: &Curve) -> [f64; 4] {
    let bounds = curve.bounds().unwrap();
    [bounds.min.x(), bounds.min.y(), bounds.max.x(), bounds.max.y()]
}
