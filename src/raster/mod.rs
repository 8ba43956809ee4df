//! Scenes as pixels.
//!
//! Curves are cut to the view, dashed, stroked and flattened here, all in double precision. An engine is then given
//! only polygons and a colour, so both draw the same geometry. Start at [`Scene::render`].

mod clip;
pub(crate) mod dash;
mod dense;
mod exact;
#[cfg(feature = "figure")]
mod pictures;
mod polygons;
pub(crate) mod premultiplied;
mod skia;
mod stroke;

use crate::options::{choices, options, within};
use crate::scene::Item;
use crate::{Color, Image, Result, Scene};

/// How far the polygons may stray from the true ink, in pixels.
pub(crate) const TOLERANCE: f64 = 0.02;

choices! {
    /// The rasteriser that fills the polygons.
    pub enum Engine {
        /// fairline's own, which computes the true share of each pixel that is covered, even where a path meets itself.
        Exact = "exact",
        /// tiny-skia, which samples each pixel, and gives the look of resvg.
        TinySkia = "tiny-skia",
    }
}

options! {
    /// How a [`Scene`] becomes pixels.
    pub struct RasterOptions {
        /// The rasteriser, for everything but SVG documents. Default: exact.
        engine: Engine = "ENGINE",
        /// How far ink may stray from its true place, in pixels. Default: 0.02.
        tolerance: f64 = "PX",
    }
}

impl Scene {
    /// Draws the scene. The pixels are the same on every machine.
    ///
    /// ```
    /// use fairline::{Color, Curve, Scene, Style};
    ///
    /// let square = Curve::from_svg_path("M1 1H3.5V3H1Z")?;
    /// let image = Scene::new(4, 4).background(Color::NONE).fill(&square, Style::new().fill(Color::BLACK)).render()?;
    /// assert_eq!(image.pixel(3, 1), Some([0, 0, 0, 128])); // half covered
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// A style has a value out of range, or the picture is past one of the [`limits`](crate::limits).
    pub fn render(&self) -> Result<Image> {
        self.render_with(&RasterOptions::default())
    }

    /// Draws the scene with a chosen engine or tolerance.
    ///
    /// # Errors
    /// As for [`Scene::render`].
    pub fn render_with(&self, options: &RasterOptions) -> Result<Image> {
        let tolerance = within("tolerance", options.tolerance.unwrap_or(TOLERANCE), 1e-6..=1e6)?;
        let (items, area) = (self.in_pixels()?, self.area());
        let mut pixels = vec![0; 4 * self.width as usize * self.height as usize];
        let paint = |items: &[Item], paper: Option<Color>, pixels: &mut [u8]| {
            let work = polygons::Work { items, area, paper, tolerance };
            match options.engine.unwrap_or_default() {
                Engine::Exact => exact::paint(&work, pixels),
                Engine::TinySkia => skia::paint(&work, pixels),
            }
        };
        let rest = (&items[..], Some(self.paper()));
        // The engine stops after each item that has pictures, and goes on over them.
        #[cfg(feature = "figure")]
        let rest = {
            let (mut rest, mut paper) = rest;
            while let Some(last) = rest.iter().position(|item| !item.pictures.is_empty()) {
                paint(&rest[..=last], paper.take(), &mut pixels)?;
                pictures::paint(&rest[last], area, &mut pixels)?;
                rest = &rest[last + 1..];
            }
            (rest, paper)
        };
        paint(rest.0, rest.1, &mut pixels)?;
        premultiplied::unpremultiply(&mut pixels);
        Image::from_rgba(self.width, self.height, pixels)
    }
}
