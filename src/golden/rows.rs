//! An image as a comparison reads it: a band of rows at a time, so that a PNG file is never whole in memory.

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;

use super::decode::{ImageFormat, Png};
use crate::{Image, Result};

/// The rows of an image, of which some are at hand.
pub(crate) struct ImageRows<'a> {
    size: [u32; 2],
    /// The first row that `rgba` holds.
    top: u32,
    /// The row after the last that it holds.
    bottom: u32,
    rgba: Cow<'a, [u8]>,
    /// Where further rows come from, and the name of that file.
    rest: Option<(Box<Png<'a>>, String)>,
}

impl<'a> From<&'a Image> for ImageRows<'a> {
    fn from(image: &'a Image) -> Self {
        Self::whole([image.width(), image.height()], image.as_rgba().into())
    }
}

impl<'a> ImageRows<'a> {
    fn whole(size: [u32; 2], rgba: Cow<'a, [u8]>) -> Self {
        Self { size, top: 0, bottom: size[1], rgba, rest: None }
    }

    /// The rows of the image file called `name`.
    pub fn decode(bytes: &'a [u8], name: impl Display) -> Result<Self> {
        let open = || {
            let image = match ImageFormat::of(bytes) {
                Some(ImageFormat::Png) => match Png::open(bytes)? {
                    png if png.is_sequential() => {
                        let (size, rest) = (png.size(), Some((Box::new(png), name.to_string())));
                        return Ok(Self { size, top: 0, bottom: 0, rgba: Cow::default(), rest });
                    }
                    png => png.into_image()?,
                },
                _ => Image::from_bytes(bytes)?,
            };
            Ok(Self::whole([image.width(), image.height()], image::RgbaImage::from(image).into_raw().into()))
        };
        open().map_err(|error: crate::Error| error.in_file(&name))
    }

    pub(super) fn size(&self) -> [u32; 2] {
        self.size
    }

    /// Whether some rows have yet to be decoded.
    pub(super) fn is_streaming(&self) -> bool {
        self.rest.is_some()
    }

    /// Brings those of `rows` that exist to hand. Each call starts within the rows of the one before.
    pub(super) fn advance(&mut self, rows: Range<u32>) -> Result<()> {
        let (kept, stride) = (self.span(rows.start.min(self.bottom)..self.bottom), 4 * self.size[0] as usize);
        let Some((png, name)) = &mut self.rest else { return Ok(()) };
        (self.top, self.bottom) = (rows.start.min(self.bottom), rows.end.min(self.size[1]));
        let rgba = self.rgba.to_mut();
        rgba.copy_within(kept.clone(), 0);
        rgba.resize((self.bottom - self.top) as usize * stride, 0);
        let is_last = self.bottom == self.size[1];
        let read = rgba[kept.len()..].chunks_exact_mut(stride).try_for_each(|row| png.read_row(row));
        read.and_then(|()| if is_last { png.finish() } else { Ok(()) }).map_err(|error| error.in_file(name))?;
        if is_last {
            self.rest = None;
        }
        Ok(())
    }

    /// Where some of the rows at hand are in `rgba`.
    fn span(&self, rows: Range<u32>) -> Range<usize> {
        let offset = |y: u32| (y - self.top) as usize * 4 * self.size[0] as usize;
        offset(rows.start)..offset(rows.end)
    }

    /// One of the rows at hand. Below the image it is empty.
    pub(super) fn row(&self, y: u32) -> &[[u8; 4]] {
        if y < self.size[1] { self.rgba[self.span(y..y + 1)].as_chunks().0 } else { &[] }
    }

    pub(super) fn pixel(&self, [x, y]: [u32; 2]) -> [u8; 4] {
        self.row(y)[x as usize]
    }
}
