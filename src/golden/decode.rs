//! Reading PNG, JPEG and WebP files. A size is checked against the limits before any pixel is decoded.

use std::fmt::Display;
use std::io::Cursor;
use std::path::Path;

use image::codecs::{jpeg::JpegDecoder, webp::WebPDecoder};
use image::{DynamicImage, ImageDecoder};

use super::flat::FlatRows;
use crate::files::open;
use crate::{Error, Image, Result, limits};

impl Image {
    /// Reads a PNG, JPEG or WebP file, whatever it is called.
    ///
    /// # Errors
    /// The file cannot be read, or [`Image::from_bytes`] refuses it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::from_bytes(&open::read(path)?).map_err(|error| error.in_file(path.display()))
    }

    /// The image in the bytes of a PNG, JPEG or WebP file.
    ///
    /// Samples of 16 bits are rounded to 8, and a photograph is turned upright. Colour profiles are not applied.
    ///
    /// # Errors
    /// The bytes are no such image, or it is cut short, damaged, animated or past the [`limits`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let format = ImageFormat::of(bytes).ok_or_else(|| not_an_image(bytes))?;
        let failed = |cause| format.damaged(cause);
        match format {
            ImageFormat::Png => Png::open(bytes)?.into_image(),
            // These two decoders make up whatever is missing.
            ImageFormat::Jpeg if !jpeg_is_whole(bytes) => Err(format.damaged("it ends early")),
            ImageFormat::WebP if !webp_is_whole(bytes) => Err(format.damaged("it ends early")),
            ImageFormat::Jpeg => upright(JpegDecoder::new(Cursor::new(bytes)).map_err(failed)?, format),
            ImageFormat::WebP => match WebPDecoder::new(Cursor::new(bytes)).map_err(failed)? {
                decoder if decoder.has_animation() => Err(animated()),
                decoder => upright(decoder, format),
            },
        }
    }
}

/// A kind of image file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ImageFormat {
    Png,
    Jpeg,
    WebP,
}

impl ImageFormat {
    /// The format that the first bytes announce.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0xff, 0xd8, 0xff, ..] => Some(Self::Jpeg),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some(Self::WebP),
            _ => None,
        }
    }

    /// Whether the bytes stand in for a file that Git LFS has not fetched.
    pub fn is_lfs_pointer(bytes: &[u8]) -> bool {
        bytes.starts_with(b"version https://git-lfs.")
    }

    fn damaged(self, cause: impl Display) -> Error {
        let name = format!("{self:?}").to_uppercase();
        Error::input(format!("the {name} image is damaged or cut short: {}", cause.to_string().trim()))
            .with_help("restore the file, or make it again")
    }
}

fn not_an_image(bytes: &[u8]) -> Error {
    match bytes {
        [] => Error::input("the file is empty, so it is not an image").with_help("restore the file, or make it again"),
        _ if ImageFormat::is_lfs_pointer(bytes) => {
            Error::input("this is a Git LFS pointer, not the file itself").with_help("fetch it with `git lfs pull`")
        }
        _ => Error::input("this is not a PNG, JPEG or WebP image").with_help("save it in one of those formats"),
    }
}

/// To read only the first frame would let a change in any other pass.
fn animated() -> Error {
    Error::input("this is an animation, not a still image").with_help("compare its frames as separate files")
}

fn upright(mut decoder: impl ImageDecoder, format: ImageFormat) -> Result<Image> {
    let (width, height) = decoder.dimensions();
    limits::check_image(width.into(), height.into())?;
    let orientation = decoder.orientation().map_err(|cause| format.damaged(cause))?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(|cause| format.damaged(cause))?;
    image.apply_orientation(orientation);
    image.into_rgba8().try_into()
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

/// A PNG file that is being read, and the quick way through it if there is one.
pub(super) struct Png<'a> {
    reader: png::Reader<Cursor<&'a [u8]>>,
    flat: Option<FlatRows>,
}

impl<'a> Png<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::EXPAND);
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let (width, height) = decoder.read_header_info().map_err(damaged_png)?.size();
        limits::check_image(width.into(), height.into())?;
        let reader = decoder.read_info().map_err(damaged_png)?;
        match reader.info().animation_control {
            Some(animation) if animation.num_frames > 1 => Err(animated()),
            _ => {
                let flat = FlatRows::open(bytes, reader.info());
                Ok(Self { reader, flat })
            }
        }
    }

    pub fn size(&self) -> [u32; 2] {
        self.reader.info().size().into()
    }

    /// Whether the rows come one at a time, from the top.
    pub fn is_sequential(&self) -> bool {
        !self.reader.info().interlaced
    }

    /// Fills `rgba` with the next row of a sequential file.
    pub fn read_row(&mut self, rgba: &mut [u8]) -> Result<()> {
        let layout = self.reader.output_color_type();
        if let Some(flat) = &mut self.flat {
            return flat
                .next_row()
                .map(|row| widen(row, layout, rgba))
                .map_err(|cause| ImageFormat::Png.damaged(cause));
        }
        let found = if layout == (png::ColorType::Rgba, png::BitDepth::Eight) {
            self.reader.read_row(rgba).map_err(damaged_png)?.map(drop)
        } else {
            self.reader.next_row().map_err(damaged_png)?.map(|row| widen(row.data(), layout, rgba))
        };
        found.ok_or_else(|| ImageFormat::Png.damaged("rows are missing"))
    }

    /// Reads on to the end, so that damage after the last row is found too.
    pub fn finish(&mut self) -> Result<()> {
        // The quick way checked every chunk when it was opened.
        if self.flat.is_some() { Ok(()) } else { self.reader.finish().map_err(damaged_png) }
    }

    pub fn into_image(mut self) -> Result<Image> {
        let [width, height] = self.size();
        let mut rgba = vec![0; 4 * width as usize * height as usize];
        if self.is_sequential() {
            rgba.chunks_exact_mut(4 * width as usize).try_for_each(|row| self.read_row(row))?;
        } else {
            let mut samples = vec![0; self.reader.output_buffer_size().unwrap_or_default()];
            self.reader.next_frame(&mut samples).map_err(damaged_png)?;
            widen(&samples, self.reader.output_color_type(), &mut rgba);
        }
        self.finish()?;
        Image::from_rgba(width, height, rgba)
    }
}

fn damaged_png(cause: png::DecodingError) -> Error {
    ImageFormat::Png.damaged(cause)
}

/// Turns samples of any layout into 8-bit RGBA.
fn widen(samples: &[u8], (color, depth): (png::ColorType, png::BitDepth), rgba: &mut [u8]) {
    fn each<const N: usize>(samples: &[u8], rgba: &mut [u8], pixel: impl Fn([u8; N]) -> [u8; 4]) {
        rgba.as_chunks_mut().0.iter_mut().zip(samples.as_chunks().0).for_each(|(to, &from)| *to = pixel(from));
    }
    if depth == png::BitDepth::Sixteen {
        let rounded = |&pair: &[u8; 2]| ((u32::from(u16::from_be_bytes(pair)) + 128) / 257) as u8;
        let narrow: Vec<u8> = samples.as_chunks().0.iter().map(rounded).collect();
        return widen(&narrow, (color, png::BitDepth::Eight), rgba);
    }
    match color.samples() {
        1 => each(samples, rgba, |[grey]| [grey, grey, grey, 255]),
        2 => each(samples, rgba, |[grey, alpha]| [grey, grey, grey, alpha]),
        3 => each(samples, rgba, |[red, green, blue]| [red, green, blue, 255]),
        _ => rgba.iter_mut().zip(samples).for_each(|(to, from)| *to = *from),
    }
}
