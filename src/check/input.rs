//! One side of a comparison of pixels: the image, and what is known of the parts that it does not show.

use std::borrow::Cow;
use std::path::Path;

use crate::bitmap::chunks;
use crate::figure::Animation;
use crate::golden::ImageInput;
use crate::source::Picture;
use crate::{Result, Warnings};

/// The keyword under which a golden keeps the checksum of the parts of its document that were not drawn.
const UNDRAWN: &str = "fairline undrawn";

/// An image file, or a drawing's first frame.
pub(super) struct Input {
    pub image: ImageInput<'static>,
    /// The checksum of the parts that were not drawn. It is empty if there are none, and `None` if that is not known.
    pub undrawn: Option<String>,
    /// The drawing, if it has further frames.
    pub animation: Option<Animation>,
}

impl Input {
    /// A file that has to be an image.
    pub fn image_file(path: &Path) -> Result<Self> {
        ImageInput::open(path).map(Self::of_image)
    }

    pub fn of_image(image: ImageInput<'static>) -> Self {
        let undrawn =
            image.png_file().and_then(|file| chunks::inserted_text(file.opening(), UNDRAWN)).map(str::to_owned);
        Self { image, undrawn, animation: None }
    }

    pub fn drawn(picture: &Picture, warnings: &mut Warnings) -> Result<Self> {
        Ok(Self {
            image: ImageInput::Pixels(Cow::Owned(picture.render(warnings)?)),
            undrawn: Some(picture.as_document().map(|document| document.undrawn.checksum()).unwrap_or_default()),
            animation: picture.as_figure().filter(|figure| figure.frame_count() > 1).cloned(),
        })
    }

    /// The bytes of its golden.
    pub fn png(&self) -> Result<Vec<u8>> {
        let mut file = self.image.to_png()?;
        if let Some(checksum) = self.undrawn.as_ref().filter(|it| !it.is_empty() && self.image.png_file().is_none()) {
            chunks::insert_text(&mut file, UNDRAWN, checksum);
        }
        Ok(file)
    }

    /// What to say if both checksums of the parts that were not drawn are known, and differ.
    pub fn undrawn_difference([a, b]: [Option<String>; 2]) -> Option<String> {
        (a? != b?)
            .then(|| "the parts that cannot be drawn differ, such as a `foreignObject` or a missing image".to_owned())
    }
}
