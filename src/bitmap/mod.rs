//! Images in memory, and PNG files of them.

#[cfg(all(feature = "figure", feature = "golden"))]
pub(crate) mod chunks;
pub(crate) mod encode;
#[cfg(any(feature = "pdf", all(feature = "figure", feature = "golden")))]
pub(crate) mod zlib;

use std::path::Path;

use crate::files::save;
use crate::{Error, Result, limits};

/// A picture of 8-bit RGBA pixels, not premultiplied, row by row from the top left.
///
/// It converts to and from [`image::RgbaImage`].
///
/// ```
/// let image = fairline::Image::from_rgba(2, 1, vec![255, 0, 0, 255, 0, 0, 255, 128])?;
/// assert_eq!(image.pixel(1, 0), Some([0, 0, 255, 128]));
/// assert!(image.to_png().starts_with(b"\x89PNG"));
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    width: u32,
    height: u32,
    pixels: Vec<u8>,
}

impl Image {
    /// The image with these pixels, four bytes each.
    ///
    /// # Errors
    /// A side is zero, there are more pixels than the [`limits`] allow, or the number of bytes does not fit the size.
    pub fn from_rgba(width: u32, height: u32, pixels: Vec<u8>) -> Result<Self> {
        limits::check_pixels(width.into(), height.into())?;
        if pixels.is_empty() || pixels.len() != 4 * width as usize * height as usize {
            return Err(Error::input(format!(
                "{} bytes do not make an RGBA image of {width} × {height} pixels",
                pixels.len()
            )));
        }
        Ok(Self { width, height, pixels })
    }

    /// The number of pixels in a row.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The red, green, blue and alpha of one pixel, or `None` outside the image.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 4]> {
        (x < self.width && y < self.height)
            .then(|| self.pixels.as_chunks().0[y as usize * self.width as usize + x as usize])
    }

    #[cfg(feature = "golden")]
    pub(crate) fn row(&self, y: u32) -> &[[u8; 4]] {
        &self.pixels.as_chunks().0[y as usize * self.width as usize..][..self.width as usize]
    }

    #[cfg(feature = "golden")]
    pub(crate) fn row_mut(&mut self, y: u32) -> &mut [[u8; 4]] {
        &mut self.pixels.as_chunks_mut().0[y as usize * self.width as usize..][..self.width as usize]
    }

    /// All the pixels, four bytes each.
    pub fn as_rgba(&self) -> &[u8] {
        &self.pixels
    }

    /// The bytes of a PNG file, the same on every machine.
    pub fn to_png(&self) -> Vec<u8> {
        encode::png(self, None)
    }

    /// Writes a PNG file, whole or not at all.
    ///
    /// # Errors
    /// The file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save::write(path.as_ref(), &self.to_png())
    }
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Image").field("width", &self.width).field("height", &self.height).finish_non_exhaustive()
    }
}

impl TryFrom<image::RgbaImage> for Image {
    type Error = Error;

    fn try_from(image: image::RgbaImage) -> Result<Self> {
        Self::from_rgba(image.width(), image.height(), image.into_raw())
    }
}

impl From<Image> for image::RgbaImage {
    fn from(image: Image) -> Self {
        Self::from_raw(image.width, image.height, image.pixels).unwrap_or_default()
    }
}
