//! A document as pixels.
//!
//! A large picture is drawn in two bands at once. tiny-skia cuts a curve where it leaves a band and then flattens it a
//! little differently, which shifts the shade of some pixels along its edge. So the bands depend only on the size, and
//! never on the content or the number of threads. With more of them, a filter would be worked out more often, and could
//! not see the whole picture.

use kurbo::{Affine, Rect};
use tiny_skia::{PixmapMut, Transform};

use super::render_cost::RenderCost;
use super::{Document, blend, isolation, shrink};
use crate::raster::premultiplied::unpremultiply;
use crate::{Color, Error, Image, Result, Warning, Warnings, limits, parallel};

/// A picture with fewer pixels is drawn whole.
const BANDED_PIXELS: f64 = 2e6;
/// Groups nested deeper than this might overflow the stacks of rayon's threads.
const BAND_DEPTH: usize = 32;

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
        let single = check_frame(width, height, transform)?;
        let canvas = Rect::new(0.0, 0.0, width.into(), height.into());
        let cost = isolation::on_large_stack(warnings, || RenderCost::of(&self.tree, transform, canvas))?;
        if cost.is_far_off {
            warnings.push(Warning::new(
                "a shape reaches millions of pixels past the picture, so its edges may be misplaced",
            ));
        }

        let smaller = isolation::on_large_stack(warnings, || shrink::with_small_images(&self.tree, transform))?;
        let tree = smaller.as_ref().unwrap_or(&self.tree);

        let row_bytes = 4 * width as usize;
        let rows = height.div_ceil(if canvas.area() < BANDED_PIXELS { 1 } else { 2 }) as usize;
        let mut pixels = vec![0; row_bytes * height as usize];
        let draw = |index: usize, band: &mut [u8]| {
            let (height, mut said) = ((band.len() / row_bytes) as u32, Warnings::new());
            if let Some(mut pixmap) = PixmapMut::from_bytes(band, width, height) {
                // Even a clear band is filled: fresh memory that is read before it is written is mapped twice.
                let [red, green, blue, alpha] = background.unwrap_or(Color::NONE).to_rgba();
                pixmap.fill(tiny_skia::Color::from_rgba8(red, green, blue, alpha));
                blend::draw(tree, single.post_translate(0.0, -((index * rows) as f32)), &mut pixmap, &mut said);
            }
            unpremultiply(band);
            Ok(said)
        };
        let bands: Vec<_> = pixels.chunks_mut(rows * row_bytes).enumerate().collect();
        if bands.len() == 1 || cost.depth > BAND_DEPTH || cost.has_large_layers {
            for (index, band) in bands {
                let said = isolation::on_large_stack(warnings, || draw(index, band))?;
                warnings.extend(said);
            }
        } else {
            let results = parallel::map(bands, |(index, band)| {
                let mut logged = Warnings::new();
                isolation::catching(&mut logged, || draw(index, band)).map(|said| said.into_iter().chain(logged))
            });
            for said in results {
                warnings.extend(said?);
            }
        }
        Image::from_rgba(width, height, pixels)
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
