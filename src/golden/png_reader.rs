//! Reading a PNG file, a row at a time where that is possible.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer};

use super::color_space::ColorSpace;
use super::file_bytes::{FileBytes, Stream};
use super::flat::FlatRows;
use super::format::{ImageFormat, animated};
use crate::{Error, Result, limits};

/// A PNG file that is being read, and the quick way through it if there is one.
pub(super) struct Png<'a> {
    reader: png::Reader<Box<dyn Stream + 'a>>,
    flat: Option<FlatRows>,
}

impl<'a> Png<'a> {
    pub fn of_bytes(bytes: &'a [u8]) -> Result<Self> {
        let reader = Self::past_header(Box::new(Cursor::new(bytes)))?;
        let flat = FlatRows::suits(bytes.len(), reader.info()).then(|| FlatRows::open(bytes, reader.info()));
        Ok(Self { reader, flat: flat.flatten() })
    }

    pub fn open(file: &'a FileBytes) -> Result<Self> {
        let reader = Self::past_header(file.stream()?)?;
        if !FlatRows::suits(file.length(), reader.info()) {
            return Ok(Self { reader, flat: None });
        }
        // Reading it whole has moved the first reader's place in the file.
        let flat = FlatRows::open(&file.all()?, reader.info());
        Ok(Self { reader: Self::past_header(file.stream()?)?, flat })
    }

    fn past_header(stream: Box<dyn Stream + 'a>) -> Result<png::Reader<Box<dyn Stream + 'a>>> {
        let mut decoder = png::Decoder::new(stream);
        decoder.set_transformations(png::Transformations::EXPAND);
        decoder.set_ignore_text_chunk(true);
        let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
        limits::check_pixels(width.into(), height.into())?;
        // The decoder's own limit is for the other chunks. It also has to hold a row, of up to 8 bytes a pixel.
        decoder.set_limits(png::Limits { bytes: png::Limits::default().bytes + 8 * width as usize });
        let reader = decoder.read_info().map_err(damaged)?;
        // The decoder would panic. In a file of true colour, a palette is only a hint and is never read.
        let palette = reader.info().palette.as_ref().filter(|_| reader.info().color_type == png::ColorType::Indexed);
        if palette.is_some_and(|palette| palette.len() % 3 != 0) {
            return Err(ImageFormat::Png.damaged("its palette ends within a colour"));
        }
        match reader.info().animation_control {
            // An image that has no frame control stands in for the frames, and is not counted among them.
            Some(animation) if animation.num_frames > 1 || reader.info().frame_control.is_none() => Err(animated()),
            _ => Ok(reader),
        }
    }

    /// The width and the height as they are stored, before the image is turned upright.
    pub fn size(&self) -> [u32; 2] {
        self.reader.info().size().into()
    }

    pub fn color_space(&self) -> ColorSpace {
        ColorSpace::of_png(self.reader.info())
    }

    pub fn orientation(&self) -> Orientation {
        let exif = self.reader.info().exif_metadata.as_deref();
        exif.and_then(Orientation::from_exif_chunk).unwrap_or(Orientation::NoTransforms)
    }

    /// Whether the samples have 16 bits.
    pub fn is_deep(&self) -> bool {
        self.reader.info().bit_depth == png::BitDepth::Sixteen
    }

    /// Whether the rows of the upright image come one at a time, from the top.
    pub fn is_sequential(&self) -> bool {
        !self.reader.info().interlaced && self.orientation() == Orientation::NoTransforms
    }

    /// How many samples a pixel has, once any palette is applied.
    pub fn channels(&self) -> usize {
        self.reader.output_color_type().0.samples()
    }

    /// Fills `samples` with the next row of a file of up to 8 bits that is not interlaced.
    pub fn read_row(&mut self, samples: &mut [u8]) -> Result<()> {
        match &mut self.flat {
            Some(flat) => samples.copy_from_slice(flat.next_row().map_err(|cause| ImageFormat::Png.damaged(cause))?),
            None => self.reader.read_row(samples).map_err(damaged)?.map(drop).ok_or_else(rows_missing)?,
        }
        Ok(())
    }

    /// As [`Self::read_row`], for a file of 16 bits, and as RGBA.
    pub fn read_deep_row(&mut self, rgba: &mut [[u16; 4]]) -> Result<()> {
        let channels = self.channels();
        let row = self.reader.next_row().map_err(damaged)?.ok_or_else(rows_missing)?;
        widen(&words(row.data()), channels, u16::MAX, rgba);
        Ok(())
    }

    /// Reads on to the end, so that damage after the last row is found too.
    pub fn finish(&mut self) -> Result<()> {
        // The quick way checked every chunk when it was opened.
        if self.flat.is_some() { Ok(()) } else { self.reader.finish().map_err(damaged) }
    }

    /// All the pixels, as they are stored.
    pub fn into_pixels(mut self) -> Result<DynamicImage> {
        let ([width, height], channels) = (self.size(), self.channels());
        let pixels = if self.is_deep() {
            let mut rgba = ImageBuffer::new(width, height);
            widen(&words(&self.all_samples()?), channels, u16::MAX, rgba.as_chunks_mut().0);
            DynamicImage::ImageRgba16(rgba)
        } else {
            let mut rgba = ImageBuffer::new(width, height);
            if self.reader.info().interlaced {
                widen(&self.all_samples()?, channels, u8::MAX, rgba.as_chunks_mut().0);
            } else {
                let mut samples = vec![0; channels * width as usize];
                for row in rgba.as_chunks_mut().0.chunks_exact_mut(width as usize) {
                    self.read_row(&mut samples)?;
                    widen_bytes(&samples, channels, row);
                }
            }
            DynamicImage::ImageRgba8(rgba)
        };
        self.finish().map(|()| pixels)
    }

    fn all_samples(&mut self) -> Result<Vec<u8>> {
        let mut samples = vec![0; self.reader.output_buffer_size().unwrap_or_default()];
        self.reader.next_frame(&mut samples).map_err(damaged)?;
        Ok(samples)
    }
}

fn damaged(cause: png::DecodingError) -> Error {
    ImageFormat::Png.damaged(cause)
}

fn rows_missing() -> Error {
    ImageFormat::Png.damaged("rows are missing")
}

fn words(bytes: &[u8]) -> Vec<u16> {
    bytes.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect()
}

/// As [`widen`]. RGB is taken a word at a time.
pub(super) fn widen_bytes(samples: &[u8], channels: usize, rgba: &mut [[u8; 4]]) {
    if channels != 3 {
        return widen(samples, channels, u8::MAX, rgba);
    }
    let ((from, last_samples), (to, last_pixels)) = (samples.as_chunks::<12>(), rgba.as_chunks_mut::<4>());
    for (four, bytes) in to.iter_mut().zip(from) {
        let word = |at: usize| u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]);
        *four = [word(0), word(3), word(6), word(8) >> 8].map(|pixel| (pixel | 0xff00_0000).to_le_bytes());
    }
    widen(last_samples, channels, u8::MAX, last_pixels);
}

/// Turns pixels of any number of `channels` into RGBA.
fn widen<T: Copy>(samples: &[T], channels: usize, opaque: T, rgba: &mut [[T; 4]]) {
    fn each<T: Copy, const N: usize>(samples: &[T], rgba: &mut [[T; 4]], pixel: impl Fn([T; N]) -> [T; 4]) {
        rgba.iter_mut().zip(samples.as_chunks().0).for_each(|(to, &from)| *to = pixel(from));
    }
    match channels {
        1 => each(samples, rgba, |[grey]| [grey, grey, grey, opaque]),
        2 => each(samples, rgba, |[grey, alpha]| [grey, grey, grey, alpha]),
        3 => each(samples, rgba, |[red, green, blue]| [red, green, blue, opaque]),
        _ => each(samples, rgba, |pixel| pixel),
    }
}
