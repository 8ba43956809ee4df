//! A document as pixels.

use kurbo::Affine;
use tiny_skia::{PixmapMut, Transform};

use super::{Document, guard};
use crate::{Color, Error, Image, Result, Warnings, limits};

impl Document {
    /// Draws the document on `width` × `height` pixels, which are clear unless there is a `background`.
    ///
    /// `transform` takes the page's coordinates to those pixels.
    ///
    /// # Errors
    /// A side is zero, the transform is not finite, or the picture, its layers or its dashes are past the [`limits`].
    pub fn render(
        &self,
        width: u32,
        height: u32,
        transform: Affine,
        background: Option<Color>,
        warnings: &mut Warnings,
    ) -> Result<Image> {
        let transform = check_frame(width, height, transform)?;
        let mut pixels = vec![0; 4 * width as usize * height as usize];
        guard::sheltered(warnings, || {
            if let Some(mut pixmap) = PixmapMut::from_bytes(&mut pixels, width, height) {
                if let Some([red, green, blue, alpha]) = background.map(Color::to_rgba) {
                    pixmap.fill(tiny_skia::Color::from_rgba8(red, green, blue, alpha));
                }
                resvg::render(&self.tree, transform, &mut pixmap);
            }
            Ok(())
        })?;
        Image::from_premultiplied(width, height, pixels)
    }
}

/// The transform in single precision, once it and the size prove sound.
pub(super) fn check_frame(width: u32, height: u32, transform: Affine) -> Result<Transform> {
    if width == 0 || height == 0 {
        return Err(Error::usage(format!("a picture of {width} × {height} has no pixels"))
            .with_help("each side must be at least 1"));
    }
    limits::check_image(width.into(), height.into())?;
    let [sx, ky, kx, sy, tx, ty] = transform.as_coeffs().map(|number| number as f32);
    Some(Transform { sx, ky, kx, sy, tx, ty })
        .filter(Transform::is_finite)
        .ok_or_else(|| Error::usage("the document cannot be scaled or moved that far"))
}
