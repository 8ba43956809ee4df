//! An image as a comparison reads it: a band of rows at a time, so that a PNG file is never whole in memory.

use std::borrow::Cow;
use std::ops::Range;

use super::color_space::ColorSpace;
use super::decode::Decoded;
use super::png_reader::{Png, widen_bytes};
use crate::{Image, Result};

/// The rows of an image, of which some are at hand.
pub(super) struct ImageRows<'a> {
    size: [u32; 2],
    /// The first row that `rgba` holds.
    top: u32,
    /// The row after the last that it holds.
    bottom: u32,
    rgba: Cow<'a, [[u8; 4]]>,
    /// The same rows at 16 bits, if the image has more than 8.
    deep: Cow<'a, [[u16; 4]]>,
    /// The same rows as a file of fewer than four channels stores them. They reach `rgba` only through [`Self::widen`].
    narrow: Vec<u8>,
    pub color_space: ColorSpace,
    /// Where further rows come from, and the name of that file.
    rest: Option<(Box<Png<'a>>, &'a str)>,
}

impl<'a> From<&'a Image> for ImageRows<'a> {
    fn from(image: &'a Image) -> Self {
        let (size, rgba) = ([image.width(), image.height()], image.as_rgba().as_chunks().0.into());
        Self {
            size,
            top: 0,
            bottom: size[1],
            rgba,
            deep: Cow::default(),
            narrow: Vec::new(),
            color_space: ColorSpace::Srgb,
            rest: None,
        }
    }
}

impl<'a> From<&'a Decoded> for ImageRows<'a> {
    fn from(decoded: &'a Decoded) -> Self {
        Self { deep: (&decoded.deep).into(), color_space: decoded.color_space.clone(), ..Self::from(&decoded.image) }
    }
}

impl<'a> ImageRows<'a> {
    /// The rows of the sequential file called `name`, of which none is at hand yet.
    pub fn streaming(png: Png<'a>, name: &'a str) -> Self {
        let (size, color_space, rest) = (png.size(), png.color_space(), Some((Box::new(png), name)));
        Self {
            size,
            top: 0,
            bottom: 0,
            rgba: Cow::default(),
            deep: Cow::default(),
            narrow: Vec::new(),
            color_space,
            rest,
        }
    }

    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// Whether some rows have yet to be decoded.
    pub fn is_streaming(&self) -> bool {
        self.rest.is_some()
    }

    /// Brings those of `rows` that exist to hand. Each call starts within the rows of the one before.
    pub fn advance(&mut self, rows: Range<u32>) -> Result<()> {
        let (kept, width) = (self.span(rows.start.min(self.bottom)..self.bottom), self.size[0] as usize);
        let Some((png, name)) = &mut self.rest else { return Ok(()) };
        (self.top, self.bottom) = (rows.start.min(self.bottom), rows.end.min(self.size[1]));
        let (length, is_last) = ((self.bottom - self.top) as usize * width, self.bottom == self.size[1]);
        let channels = png.channels();
        let read = if png.is_deep() {
            let fresh = slide(self.rgba.to_mut(), kept.clone(), length);
            let deep = slide(self.deep.to_mut(), kept, length);
            let read = deep.chunks_exact_mut(width).try_for_each(|row| png.read_deep_row(row));
            let rounded = |sample: u16| ((u32::from(sample) + 128) / 257) as u8;
            fresh.iter_mut().zip(deep).for_each(|(to, from)| *to = from.map(rounded));
            read
        } else {
            let fresh = match channels {
                4 => slide(self.rgba.to_mut(), kept, length).as_flattened_mut(),
                _ => slide(&mut self.narrow, channels * kept.start..channels * kept.end, channels * length),
            };
            fresh.chunks_exact_mut(channels * width).try_for_each(|row| png.read_row(row))
        };
        read.and_then(|()| if is_last { png.finish() } else { Ok(()) }).map_err(|error| error.in_file(name))?;
        if is_last {
            self.rest = None;
        }
        Ok(())
    }

    pub fn is_narrow(&self) -> bool {
        !self.narrow.is_empty()
    }

    /// Whether the rows at hand are narrow, and are those of `other` byte for byte.
    pub fn is_stored_as(&self, other: &Self) -> bool {
        self.is_narrow() && self.size == other.size && self.narrow == other.narrow
    }

    /// Makes the narrow rows at hand RGBA.
    pub fn widen(&mut self) {
        let length = self.span(self.top..self.bottom).len();
        self.rgba.to_mut().resize(length, [0; 4]);
        widen_bytes(&self.narrow, self.narrow.len() / length, self.rgba.to_mut());
    }

    /// Where some of the rows at hand are in `rgba`.
    fn span(&self, rows: Range<u32>) -> Range<usize> {
        let offset = |y: u32| (y - self.top) as usize * self.size[0] as usize;
        offset(rows.start)..offset(rows.end)
    }

    /// One of the rows at hand. Below the image it is empty.
    pub fn row(&self, y: u32) -> &[[u8; 4]] {
        if y < self.size[1] { &self.rgba[self.span(y..y + 1)] } else { &[] }
    }

    pub fn is_deep(&self) -> bool {
        !self.deep.is_empty()
    }

    /// As [`Self::row`], at 16 bits.
    pub fn deep_row(&self, y: u32) -> Cow<'_, [[u16; 4]]> {
        if self.is_deep() && y < self.size[1] {
            return self.deep[self.span(y..y + 1)].into();
        }
        self.row(y).iter().map(|pixel| pixel.map(|sample| 257 * u16::from(sample))).collect()
    }

    pub fn pixel(&self, [x, y]: [u32; 2]) -> [u8; 4] {
        self.row(y)[x as usize]
    }
}

/// Moves the pixels that are `kept` to the front of `band`, makes it `length` long, and gives the part after them.
fn slide<T: Copy + Default>(band: &mut Vec<T>, kept: Range<usize>, length: usize) -> &mut [T] {
    band.copy_within(kept.clone(), 0);
    band.resize(length, T::default());
    &mut band[kept.len()..]
}
