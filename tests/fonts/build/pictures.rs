//! Gradients, composites and bitmaps for glyph 1, which only the tests of drawing need.

use super::color::{BLUE, ONE, RED, to};
use super::{Part, Tables, linked, long, numbers, raw, words};

/// The index in the palette that stands for the colour of the text.
pub const FOREGROUND: i32 = 0xFFFF;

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
