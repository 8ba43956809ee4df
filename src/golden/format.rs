//! The kinds of image file, and what to say of one that cannot be read.

use std::fmt::Display;

use crate::Error;

/// A kind of image file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ImageFormat {
    Png,
    Jpeg,
    WebP,
    Gif,
    Bmp,
    Tiff,
    Qoi,
    /// PPM and its relatives: PGM, PBM and PAM.
    Ppm,
}

impl ImageFormat {
    /// The format that the first bytes announce. Only those of PPM could also open a table.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0xff, 0xd8, 0xff, ..] => Some(Self::Jpeg),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some(Self::WebP),
            [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => Some(Self::Gif),
            // The zeros are the high bytes of the header's length.
            [b'B', b'M', ..] if bytes.get(15..18) == Some(&[0; 3]) => Some(Self::Bmp),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Some(Self::Tiff),
            [b'q', b'o', b'i', b'f', ..] => Some(Self::Qoi),
            [b'P', b'1'..=b'7', next, ..] if next.is_ascii_whitespace() || *next == b'#' => Some(Self::Ppm),
            _ => None,
        }
    }

    /// Whether the bytes stand in for a file that Git LFS has not fetched.
    pub fn is_lfs_pointer(bytes: &[u8]) -> bool {
        bytes.starts_with(b"version https://git-lfs.")
    }

    fn name(self) -> String {
        format!("{self:?}").to_uppercase()
    }

    pub(super) fn damaged(self, cause: impl Display) -> Error {
        Error::input(format!("the {} image is damaged or cut short: {}", self.name(), cause.to_string().trim()))
            .with_help("restore the file, or make it again")
    }

    /// The error for what a decoder of the `image` crate reported.
    pub(super) fn refusal(self, cause: image::ImageError) -> Error {
        match cause {
            image::ImageError::Unsupported(cause) => {
                Error::input(format!("this kind of {} image cannot be read: {cause}", self.name()))
                    .with_help("save it as PNG")
            }
            image::ImageError::Limits(_) => {
                Error::limit(format!("the {} image is too large for its decoder", self.name()))
                    .with_help("save it as PNG")
            }
            _ => self.damaged(cause),
        }
    }
}

pub(super) fn not_an_image(bytes: &[u8]) -> Error {
    match bytes {
        [] => Error::input("the file is empty, so it is not an image").with_help("restore the file, or make it again"),
        _ if ImageFormat::is_lfs_pointer(bytes) => {
            Error::input("this is a Git LFS pointer, not the file itself").with_help("fetch it with `git lfs pull`")
        }
        _ => Error::input("this is not a PNG, JPEG, WebP, GIF, BMP, TIFF, QOI or PPM image")
            .with_help("save it in one of those formats"),
    }
}

/// To read only the first frame would let a change in any other pass.
pub(super) fn animated() -> Error {
    Error::input("this is an animation, not a still image").with_help("compare its frames as separate files")
}

/// Likewise for the first page.
pub(super) fn several_images() -> Error {
    Error::input("this file holds more than one image").with_help("compare its pages as separate files")
}
