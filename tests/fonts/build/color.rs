//! The tables of colour glyphs. Each gives a picture to glyph 1.

use super::{Part, Tables, letter, linked, long, names, numbers, offset, raw, rectangle, words};

/// The entries of the palette.
pub const RED: i32 = 0;
pub const BLUE: i32 = 1;
/// The glyphs that layers are made of: the em square, and its left and its lower half.
pub const SQUARE: i32 = 2;
pub const LEFT: i32 = 3;
pub const LOWER: i32 = 4;

/// One, as a number with fourteen bits of fraction.
pub(super) const ONE: i32 = 0x4000;

/// A font with an "A" that is one em wide and has no outline, the three glyphs above, and the palette.
pub fn blank() -> Tables {
    let part = |name, right, top| letter(name, 1000, [rectangle(0, 0, right, top)]);
    let letters =
        [letter("A", 1000, []), part("square", 1000, 1000), part("left", 500, 1000), part("lower", 1000, 500)];
    // A document finds only a font that has a PostScript name.
    Tables::of("Colour", &letters)
        .with("name", names(&[(1, "Colour"), (6, "Colour")]))
        .with("CPAL", palette([255, 0, 0]))
}

/// A palette of this colour and blue.
pub fn palette([red, green, blue]: [u8; 3]) -> Vec<u8> {
    [words([0, 2, 1, 2, 0, 14, 0]), vec![blue, green, red, 255, 255, 0, 0, 255]].concat()
}

pub(super) fn to(paint: Vec<u8>) -> Part {
    offset(3, paint)
}

pub fn solid(color: i32) -> Vec<u8> {
    [vec![2], words([color, ONE])].concat()
}

pub fn within(glyph: i32, paint: Vec<u8>) -> Vec<u8> {
    linked([raw([10]), to(paint), numbers([glyph])])
}

impl Tables {
    /// With `COLR` version 0. Each layer is a glyph and a colour.
    pub fn with_layers(self, layers: &[[i32; 2]]) -> Self {
        let count = layers.len() as i32;
        let (base, layers) = (offset(4, words([1, 0, count])), offset(4, words(layers.concat())));
        self.with("COLR", linked([numbers([0, 1]), base, layers, numbers([count])]))
    }

    /// With `COLR` version 1.
    pub fn with_paint(self, paint: Vec<u8>) -> Self {
        let list = linked([numbers([0, 1, 1]), offset(4, paint)]);
        self.with("COLR", linked([numbers([1, 0, 0, 0, 0, 0, 0]), offset(4, list), numbers([0; 8])]))
    }

    /// With an SVG document whose root holds `elements`.
    pub fn with_svg(self, elements: &str) -> Self {
        let document = format!(r#"<svg xmlns="http://www.w3.org/2000/svg">{elements}</svg>"#);
        let list = linked([numbers([1, 1, 1]), offset(4, document.clone().into()), raw(long(document.len()))]);
        self.with("SVG ", linked([numbers([0]), offset(4, list), numbers([0, 0])]))
    }
}
