//! The tables of colour glyphs. Each gives a picture to glyph 1.
#![cfg_attr(not(feature = "figure"), allow(dead_code))]

use super::{Part, Tables, letter, linked, long, names, numbers, offset, raw, rectangle, words};

/// The entries of the palette, and the index that stands for the colour of the text.
pub const RED: i32 = 0;
pub const BLUE: i32 = 1;
pub const FOREGROUND: i32 = 0xFFFF;
/// The glyphs that layers are made of: the em square, and its left and its lower half.
pub const SQUARE: i32 = 2;
pub const LEFT: i32 = 3;
pub const LOWER: i32 = 4;

/// One, as a number with fourteen bits of fraction.
const ONE: i32 = 0x4000;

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

fn to(paint: Vec<u8>) -> Part {
    offset(3, paint)
}

pub fn solid(color: i32) -> Vec<u8> {
    [vec![2], words([color, ONE])].concat()
}

fn red_to_blue() -> Part {
    to([vec![0], words([2, 0, RED, ONE, ONE, BLUE, ONE])].concat())
}

/// Red at the left of the em, and blue at its right.
pub fn linear() -> Vec<u8> {
    linked([raw([4]), red_to_blue(), numbers([0, 0, 1000, 0, 0, 1000])])
}

/// Red in the middle of the em, and blue half an em from there.
pub fn radial() -> Vec<u8> {
    linked([raw([6]), red_to_blue(), numbers([500, 500, 0, 500, 500, 500])])
}

/// From red to blue in one anticlockwise turn about the middle of the em, starting at its right.
pub fn sweep() -> Vec<u8> {
    linked([raw([8]), red_to_blue(), numbers([500, 500, -ONE, ONE])])
}

pub fn within(glyph: i32, paint: Vec<u8>) -> Vec<u8> {
    linked([raw([10]), to(paint), numbers([glyph])])
}

/// The whole picture of another glyph.
pub fn picture_of(glyph: i32) -> Vec<u8> {
    [vec![11], words([glyph])].concat()
}

pub fn moved([x, y]: [i32; 2], paint: Vec<u8>) -> Vec<u8> {
    linked([raw([14]), to(paint), numbers([x, y])])
}

pub fn composite(source: Vec<u8>, mode: u8, backdrop: Vec<u8>) -> Vec<u8> {
    linked([raw([32]), to(source), raw([mode]), to(backdrop)])
}

/// A paint that has `leaf` 2^`depth` times, since both sides of each composite are the same bytes.
pub fn doubled(depth: usize, leaf: Vec<u8>) -> Vec<u8> {
    [[32, 0, 0, 8, 3, 0, 0, 8].repeat(depth), leaf].concat()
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

    /// With Apple's bitmaps, in which `png` is `side` pixels square and fills the em.
    pub fn with_sbix(self, png: &[u8], side: i32) -> Self {
        let picture = [words([0, 0]), b"png ".to_vec(), png.to_vec()].concat();
        let offsets = (0..6).flat_map(|id| long(28 + if id > 1 { picture.len() } else { 0 })).collect();
        self.with("sbix", [words([1, 1, 0, 1, 0, 12, side, 72]), offsets, picture].concat())
    }

    /// As [`Self::with_sbix`], with Google's bitmaps.
    pub fn with_cbdt(self, png: &[u8], side: u8) -> Self {
        let picture = [vec![side, side, 0, side, side], long(png.len()), png.to_vec()].concat();
        let index = [words([1, 1]), long(8), words([1, 17]), long(4), long(0), long(picture.len())].concat();
        let size = [long(56), long(index.len()), long(1), vec![0; 28], words([1, 1]), vec![side, side, 32, 1]].concat();
        self.with("CBLC", [words([3, 0, 0, 1]), size, index].concat()).with("CBDT", [words([3, 0]), picture].concat())
    }
}
