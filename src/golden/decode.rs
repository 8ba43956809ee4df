//! Reading image files whole. A size is checked against the limits before any pixel is decoded.

use std::io::Cursor;
use std::path::Path;

use image::codecs::{bmp, gif, jpeg, pnm, qoi, tiff, webp};
use image::metadata::Orientation;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageResult};

use super::color_space::ColorSpace;
use super::format::{ImageFormat, animated, not_an_image, several_images};
use super::png_reader::Png;
use crate::files::open;
use crate::{Error, Image, Result, limits};

impl Image {
    /// Reads a PNG, JPEG, WebP, GIF, BMP, TIFF, QOI or PPM file, whatever it is called.
    ///
    /// # Errors
    /// The file cannot be read, or [`Image::from_bytes`] refuses it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::from_bytes(&open::read(path)?).map_err(|error| error.in_file(path.display()))
    }

    /// The image in the bytes of a PNG, JPEG, WebP, GIF, BMP, TIFF, QOI or PPM file.
    ///
    /// Samples of 16 bits are rounded to 8, and the image is turned upright. Colour profiles are not applied.
    ///
    /// # Errors
    /// The bytes are no such image, or it is cut short, damaged, one of several or past the [`limits`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Decoded::from_bytes(bytes)?.image)
    }
}

/// An image, with what its file holds beyond 8-bit pixels.
pub(crate) struct Decoded {
    pub(super) image: Image,
    /// The pixels at 16 bits. There are none unless the file has more than 8.
    pub(super) deep: Vec<[u16; 4]>,
    pub(super) color_space: ColorSpace,
}

impl Decoded {
    pub(super) fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let format = ImageFormat::of(bytes).ok_or_else(|| not_an_image(bytes))?;
        let mut file = Cursor::new(bytes);
        match format {
            ImageFormat::Png => {
                let png = Png::of_bytes(bytes)?;
                let (orientation, color_space) = (png.orientation(), png.color_space());
                Self::upright(png.into_pixels()?, orientation, color_space)
            }
            // These two decoders make up whatever is missing.
            ImageFormat::Jpeg if !jpeg_is_whole(bytes) => Err(format.damaged("it ends early")),
            ImageFormat::WebP if !webp_is_whole(bytes) => Err(format.damaged("it ends early")),
            ImageFormat::Jpeg => Self::read(jpeg::JpegDecoder::new(file), format),
            ImageFormat::WebP => match webp::WebPDecoder::new(file) {
                Ok(decoder) if decoder.has_animation() => Err(animated()),
                decoder => Self::read(decoder, format),
            },
            ImageFormat::Gif => Self::only_frame(file),
            ImageFormat::Bmp => Self::read(bmp::BmpDecoder::new(file), format),
            ImageFormat::Tiff if tiff_has_second_page(bytes) == Some(true) => Err(several_images()),
            ImageFormat::Tiff => Self::read(tiff::TiffDecoder::new(file), format),
            ImageFormat::Qoi => Self::read(qoi::QoiDecoder::new(file), format),
            ImageFormat::Ppm => {
                let first = Self::read(pnm::PnmDecoder::new(&mut file), format)?;
                let rest = bytes.get(file.position() as usize..).unwrap_or_default();
                if ImageFormat::of(rest.trim_ascii_start()).is_some() { Err(several_images()) } else { Ok(first) }
            }
        }
    }

    fn read(decoder: ImageResult<impl ImageDecoder>, format: ImageFormat) -> Result<Self> {
        let failed = |cause| format.refusal(cause);
        let mut decoder = decoder.map_err(failed)?;
        let (width, height) = decoder.dimensions();
        limits::check_pixels(width.into(), height.into())?;
        let orientation = decoder.orientation().map_err(failed)?;
        // Viewers pass over a profile that they cannot read.
        let color_space = decoder.icc_profile().ok().flatten().map_or(ColorSpace::Srgb, ColorSpace::Profile);
        Self::upright(DynamicImage::from_decoder(decoder).map_err(failed)?, orientation, color_space)
    }

    fn only_frame(file: Cursor<&[u8]>) -> Result<Self> {
        let failed = |cause| ImageFormat::Gif.refusal(cause);
        let mut decoder = gif::GifDecoder::new(file).map_err(failed)?;
        let (width, height) = decoder.dimensions();
        limits::check_pixels(width.into(), height.into())?;
        // A frame states a size of its own, which this bounds.
        decoder.set_limits(image::Limits::default()).map_err(failed)?;
        let mut frames = decoder.into_frames().map(|frame| frame.map_err(failed));
        let first = frames.next().ok_or_else(|| ImageFormat::Gif.damaged("it has no frame"))??;
        match frames.next().transpose()? {
            Some(_) => Err(animated()),
            None => Self::upright(first.into_buffer().into(), Orientation::NoTransforms, ColorSpace::Srgb),
        }
    }

    fn upright(mut pixels: DynamicImage, orientation: Orientation, color_space: ColorSpace) -> Result<Self> {
        pixels.apply_orientation(orientation);
        let floats = pixels.as_flat_samples_f32().map(|flat| flat.samples).unwrap_or_default();
        if !floats.iter().all(|sample| (0.0..=1.0).contains(sample)) {
            return Err(Error::input("the image has samples outside 0 to 1, which cannot be compared")
                .with_help("save it with 8 or 16 bits"));
        }
        let is_deep = pixels.color().bytes_per_pixel() > pixels.color().channel_count();
        let deep = if is_deep { pixels.to_rgba16().as_chunks().0.to_vec() } else { Vec::new() };
        Ok(Self { image: pixels.into_rgba8().try_into()?, deep, color_space })
    }
}

/// Whether the end marker is there. Segments are stepped over, since a thumbnail inside one has its own.
fn jpeg_is_whole(mut rest: &[u8]) -> bool {
    loop {
        let step = match *rest {
            [] => return false,
            [0xff, 0xd9, ..] => return true,
            [0xff, 0xc0..=0xcf | 0xda..=0xfe, high, low, ..] => 2 + usize::from(u16::from_be_bytes([high, low])),
            _ => 1,
        };
        rest = rest.get(step..).unwrap_or_default();
    }
}

fn webp_is_whole(bytes: &[u8]) -> bool {
    matches!(*bytes, [_, _, _, _, a, b, c, d, ref rest @ ..] if rest.len() >= u32::from_le_bytes([a, b, c, d]) as usize)
}

/// Whether the first directory of tags points to another. `None` if the file is too damaged to tell.
fn tiff_has_second_page(bytes: &[u8]) -> Option<bool> {
    let number = |at: u64, length: usize| {
        let digits = bytes.get(usize::try_from(at).ok()?..)?.get(..length)?.iter();
        let append = |number: u64, digit: &u8| number << 8 | u64::from(*digit);
        Some(if bytes[0] == b'M' { digits.fold(0, append) } else { digits.rev().fold(0, append) })
    };
    // The bytes in an offset, in the count of tags, and in a tag. BigTIFF has more of each.
    let (offset, count, tag) = if number(2, 2)? == 43 { (8, 8, 20) } else { (4, 2, 12) };
    let directory = number(offset as u64, offset)?;
    let end = number(directory, count)?.checked_mul(tag)?.checked_add(directory + count as u64)?;
    Some(number(end, offset)? != 0)
}
