//! Comparing images, PNG files, and `assert_golden!`.
#![cfg(feature = "insta")]

mod assertion;

use fairline::Image;

/// The image whose pixel at each column and row is what `pixel` gives.
fn image(width: u32, height: u32, mut pixel: impl FnMut(u32, u32) -> [u8; 4]) -> Image {
    image::RgbaImage::from_fn(width, height, |x, y| image::Rgba(pixel(x, y))).try_into().unwrap()
}
