//! Images of pixels, made fit for resvg, which takes their bytes as they lie.

use std::io::Cursor;
use std::sync::Arc;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageReader, RgbaImage};
use usvg::ImageKind;

use crate::{Error, Image, Result};

/// The image as a browser shows it: upright, and in RGB. `lost` gets the end of a sentence for what is not done.
pub(super) fn corrected(
    kind: fn(Arc<Vec<u8>>) -> ImageKind,
    bytes: Arc<Vec<u8>>,
    lost: &mut Vec<&str>,
) -> Result<ImageKind> {
    let has = |bytes: &[u8], word: &[u8]| bytes.windows(word.len()).any(|window| window == word);
    let head = &bytes[..bytes.len().min(1024)];
    if (head.starts_with(b"GIF") && has(head, b"NETSCAPE2.0"))
        || has(head, b"\0\0\0\x08acTL")
        || has(head, b"ANIM\x06\0\0\0")
    {
        lost.push("is animated, and only its first frame is drawn");
    }
    // resvg reads some files that this decoder refuses, and names those that it cannot.
    let Ok(mut decoder) = decoder(&bytes) else { return Ok(kind(bytes.clone())) };
    let is_srgb = |profile: &[u8]| has(profile, b"sRGB") || has(profile, b"\0s\0R\0G\0B");
    if decoder.icc_profile().ok().flatten().is_some_and(|profile| !is_srgb(&profile)) {
        lost.push("has a colour profile, which is not applied");
    }
    // Chromium does not turn a WebP image.
    let orientation = decoder.orientation().ok().filter(|_| !head.starts_with(b"RIFF"));
    let orientation = orientation.unwrap_or(Orientation::NoTransforms);
    if orientation == Orientation::NoTransforms && jpeg_channels(&bytes) != Some(4) {
        return Ok(kind(bytes.clone()));
    }
    let mut pixels = DynamicImage::from_decoder(decoder).map_err(damaged)?;
    pixels.apply_orientation(orientation);
    png(pixels.into_rgba8())
}

pub(super) fn decoded(bytes: &[u8]) -> Result<RgbaImage> {
    Ok(DynamicImage::from_decoder(decoder(bytes)?).map_err(damaged)?.into_rgba8())
}

pub(super) fn png(pixels: RgbaImage) -> Result<ImageKind> {
    Ok(ImageKind::PNG(Arc::new(Image::from_rgba(pixels.width(), pixels.height(), pixels.into_raw())?.to_png())))
}

fn decoder(bytes: &[u8]) -> Result<impl ImageDecoder> {
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(damaged)?;
    // Its size has been held to our own limit.
    reader.no_limits();
    reader.into_decoder().map_err(damaged)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("it is damaged: {cause}"))
}

/// The number of channels in the frame header of a JPEG file. CMYK has four.
fn jpeg_channels(bytes: &[u8]) -> Option<u8> {
    let mut rest = bytes.strip_prefix(b"\xff\xd8")?;
    loop {
        rest = match *rest {
            [0xff, 0xc0..=0xc2, ..] => return rest.get(9).copied(),
            [0xff, 0xff, ..] => &rest[1..],
            [0xff, _, high, low, ..] => rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..)?,
            _ => return None,
        };
    }
}
