//! Saving a scene in the format that a file's name asks for.

use std::path::Path;

use crate::bitmap::encode;
use crate::files::save;
use crate::{Error, Image, Result, Scene};

impl Scene {
    /// Writes the file at `path`, whole or not at all: PNG or SVG, as its extension says. With the feature `pdf`, it may
    /// also be PDF.
    ///
    /// # Errors
    /// The extension is none of those, or the scene cannot be drawn or written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let bytes = match Self::extension_of(path)? {
            "svg" => self.to_svg()?.into_bytes(),
            #[cfg(feature = "pdf")]
            "pdf" => self.to_pdf(&mut crate::Warnings::new())?,
            _ => self.png_of(&self.render()?),
        };
        save::write(path, &bytes)
    }

    /// The extension of `path` in lower case, if a scene can be saved with it.
    pub(crate) fn extension_of(path: &Path) -> Result<&'static str> {
        let known = &["png", "svg", "pdf"][..if cfg!(feature = "pdf") { 3 } else { 2 }];
        let is_named = |known: &&str| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(known));
        known.iter().copied().find(is_named).ok_or_else(|| {
            Error::usage(format!("the picture cannot be drawn into `{}`", path.display())).with_help(
                if known.len() == 3 {
                    "end the name in `.png`, `.svg` or `.pdf`"
                } else {
                    "end the name in `.png` or `.svg`"
                },
            )
        })
    }

    /// The PNG file of `image`, which is this scene or another frame of it. It states its density if it has a true size.
    pub(crate) fn png_of(&self, image: &Image) -> Vec<u8> {
        #[cfg(feature = "figure")]
        if let Some(size) = self.true_size {
            return encode::png(image, Some(size.per_inch));
        }
        encode::png(image, None)
    }
}
