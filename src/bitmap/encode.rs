//! Writing PNG files.

use super::Image;

pub(super) fn png(image: &Image) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width, image.height);
    encoder.set_color(png::ColorType::Rgba);
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&image.pixels));
    written.expect("an image is valid once built, and a vector takes any bytes");
    bytes
}
