//! A document as pixels.
//!
//! A large picture is drawn in bands, on all cores. tiny-skia cuts a curve where it leaves a band and then flattens it
//! a little differently, which shifts the shade of some pixels along its edge. So the bands depend only on the document
//! and the size, and never on the number of threads.

use kurbo::{Affine, Rect};
use tiny_skia::{PixmapMut, Transform};

use super::render_cost::RenderCost;
use super::{Document, isolation};
use crate::raster::premultiplied::unpremultiply;
use crate::{Color, Error, Image, Result, Warning, Warnings, limits, parallel};

/// A picture with fewer pixels is drawn whole.
const BANDED_PIXELS: f64 = 2e6;
/// The fewest rows in a band.
const BAND_ROWS: f64 = 200.0;
/// Each band outlines every stroke again, so it must have this many pixels for each point to be worth it.
const PIXELS_PER_POINT: f64 = 64.0;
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

        let row_bytes = 4 * width as usize;
        let rows = (height as usize).div_ceil(band_count(&cost, canvas));
        let mut pixels = vec![0; row_bytes * height as usize];
        let draw = |index: usize, band: &mut [u8]| {
            let height = (band.len() / row_bytes) as u32;
            if let Some(mut pixmap) = PixmapMut::from_bytes(band, width, height) {
                // Even a clear band is filled: fresh memory that is read before it is written is mapped twice.
                let [red, green, blue, alpha] = background.unwrap_or(Color::NONE).to_rgba();
                pixmap.fill(tiny_skia::Color::from_rgba8(red, green, blue, alpha));
                resvg::render(&self.tree, single.post_translate(0.0, -((index * rows) as f32)), &mut pixmap);
            }
            unpremultiply(band);
            Ok(())
        };
        if rows == height as usize {
            isolation::on_large_stack(warnings, || draw(0, &mut pixels))?;
        } else {
            let bands = parallel::map(pixels.chunks_mut(rows * row_bytes).enumerate().collect(), |(index, band)| {
                let mut logged = Warnings::new();
                isolation::catching(&mut logged, || draw(index, band)).map(|()| logged)
            });
            for logged in bands {
                warnings.extend(logged?);
            }
        }
        Image::from_rgba(width, height, pixels)
    }
}

/// How many bands to draw in: a power of two, to share evenly between cores.
fn band_count(cost: &RenderCost, canvas: Rect) -> usize {
    if cost.is_indivisible || cost.depth > BAND_DEPTH || canvas.area() < BANDED_PIXELS {
        return 1;
    }
    let most =
        (canvas.area() / (PIXELS_PER_POINT * (cost.points + 4.0 * cost.dashes))).min(canvas.height() / BAND_ROWS);
    1 << (most as usize).max(1).ilog2()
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
