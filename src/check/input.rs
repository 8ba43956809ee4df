//! One side of a comparison of pixels.

use std::borrow::Cow;
use std::path::Path;

use crate::files::open;
use crate::golden::{ImageFormat, ImageRows};
use crate::{Image, Result};

/// An image, decoded or not.
pub(super) enum Input {
    /// An image file, which is only decoded as it is needed.
    File {
        bytes: Vec<u8>,
        name: String,
    },
    Drawn(Image),
}

impl Input {
    /// A file that has to be an image.
    pub fn image_file(path: &Path) -> Result<Self> {
        Ok(Self::File { bytes: open::read(path)?, name: path.display().to_string() })
    }

    pub fn rows(&self) -> Result<ImageRows<'_>> {
        match self {
            Self::File { bytes, name } => ImageRows::decode(bytes, name),
            Self::Drawn(image) => Ok(image.into()),
        }
    }

    pub fn image(&self) -> Result<Cow<'_, Image>> {
        match self {
            Self::File { bytes, name } => Image::from_bytes(bytes).map(Cow::Owned).map_err(|error| error.in_file(name)),
            Self::Drawn(image) => Ok(Cow::Borrowed(image)),
        }
    }

    /// The bytes of its golden. A PNG file is kept as it is, with its colour profile and its full depth.
    pub fn png(&self) -> Result<Cow<'_, [u8]>> {
        match self {
            Self::File { bytes, .. } if ImageFormat::of(bytes) == Some(ImageFormat::Png) => Ok(Cow::Borrowed(bytes)),
            _ => Ok(Cow::Owned(self.image()?.to_png())),
        }
    }
}
