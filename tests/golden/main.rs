//! Comparing images, PNG files, and `assert_golden!`.
#![cfg(feature = "insta")]

mod assertion;
mod changes;
mod comparison;
mod curve_comparison;
#[cfg(feature = "raster")]
mod faults;
mod files;
#[path = "../common/rounds.rs"]
mod rounds;

use fairline::Image;

/// The image whose pixel at each column and row is what `pixel` gives.
fn image(width: u32, height: u32, mut pixel: impl FnMut(u32, u32) -> [u8; 4]) -> Image {
    image::RgbaImage::from_fn(width, height, |x, y| image::Rgba(pixel(x, y))).try_into().unwrap()
}

fn flat(width: u32, height: u32, pixel: [u8; 4]) -> Image {
    image(width, height, |_, _| pixel)
}

/// The same image with some pixels replaced.
fn retouched(original: &Image, changes: &[([u32; 2], [u8; 4])]) -> Image {
    let mut pixels = image::RgbaImage::from(original.clone());
    changes.iter().for_each(|&([x, y], pixel)| pixels.put_pixel(x, y, image::Rgba(pixel)));
    pixels.try_into().unwrap()
}
