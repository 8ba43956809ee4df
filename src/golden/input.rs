//! One side of a comparison: an image file, or pixels.

use std::borrow::Cow;
use std::path::Path;
use std::sync::OnceLock;

use super::decode::Decoded;
use super::file_bytes::FileBytes;
use super::format::ImageFormat;
use super::png_reader::Png;
use super::rows::ImageRows;
use crate::{Image, Result};

/// An image, decoded or not.
pub(crate) enum ImageInput<'a> {
    /// An image file. It is decoded whole only if that is needed, and then once.
    File {
        bytes: FileBytes,
        name: String,
        decoded: OnceLock<Result<Decoded>>,
    },
    Pixels(Cow<'a, Image>),
}

impl<'a> From<&'a Image> for ImageInput<'a> {
    fn from(image: &'a Image) -> Self {
        Self::Pixels(Cow::Borrowed(image))
    }
}

impl ImageInput<'_> {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Self::file(FileBytes::open(path)?, path.display().to_string()))
    }

    pub fn file(bytes: FileBytes, name: String) -> Self {
        Self::File { bytes, name, decoded: OnceLock::new() }
    }

    /// The bytes of the file, if it is a PNG file.
    pub fn png_file(&self) -> Option<&FileBytes> {
        match self {
            Self::File { bytes, .. } if ImageFormat::of(bytes.opening()) == Some(ImageFormat::Png) => Some(bytes),
            _ => None,
        }
    }

    /// The image, and for a file the rest of what it holds.
    fn whole(&self) -> Result<(&Image, Option<&Decoded>)> {
        match self {
            Self::Pixels(image) => Ok((image, None)),
            Self::File { bytes, name, decoded } => match decoded.get_or_init(|| Decoded::from_bytes(&bytes.all()?)) {
                Ok(decoded) => Ok((&decoded.image, Some(decoded))),
                Err(error) => Err(error.clone().in_file(name)),
            },
        }
    }

    pub fn image(&self) -> Result<&Image> {
        Ok(self.whole()?.0)
    }

    pub(super) fn rows(&self) -> Result<ImageRows<'_>> {
        if let (Self::File { name, decoded, .. }, Some(bytes)) = (self, self.png_file())
            && decoded.get().is_none()
        {
            let png = Png::open(bytes).map_err(|error| error.in_file(name))?;
            if png.is_sequential() {
                return Ok(ImageRows::streaming(png, name));
            }
        }
        let (image, decoded) = self.whole()?;
        Ok(decoded.map_or_else(|| image.into(), ImageRows::from))
    }

    /// The bytes of its golden, which keeps a file's colour profile and its full depth. A PNG file stays as it is.
    #[cfg(feature = "figure")]
    pub fn to_png(&self) -> Result<Vec<u8>> {
        if let Some(bytes) = self.png_file() {
            return Ok(bytes.all()?.into_owned());
        }
        let (image, decoded) = self.whole()?;
        Ok(decoded.map_or_else(|| image.to_png(), Decoded::to_png))
    }
}

#[cfg(feature = "figure")]
impl Decoded {
    fn to_png(&self) -> Vec<u8> {
        use crate::bitmap::chunks;

        let size = [self.image.width(), self.image.height()];
        let mut file = if self.deep.is_empty() { self.image.to_png() } else { chunks::deep_png(size, &self.deep) };
        if let super::color_space::ColorSpace::Profile(profile) = &self.color_space {
            chunks::insert_profile(&mut file, profile);
        }
        file
    }
}
