//! Colour glyphs as images. Their gradients and blends have no plain form in PDF.

use kurbo::{Affine, Rect};
use pdf_writer::{Filter, Finish, Pdf, Ref};

use crate::bitmap::zlib::compressed;
use crate::scene::Picture;
use crate::{Color, Image, Result, Warning, Warnings};

/// The pixels in an inch of an image, and the most along one of its sides.
const PER_INCH: f64 = 600.0;
const LONGEST_SIDE: f64 = 1024.0;

#[derive(Default)]
pub(super) struct Pictures(Vec<Image>);

impl Pictures {
    /// The name of an image of `picture`, and the part of `view` that it covers. The view has `per_inch` pixels in an inch.
    pub fn add(
        &mut self,
        picture: &Picture,
        foreground: Color,
        view: Rect,
        per_inch: f64,
        warnings: &mut Warnings,
    ) -> Result<(String, Rect)> {
        warnings.push(Warning::note("in a PDF, colour glyphs are images and not vectors"));
        let area = picture.bounds().intersect(view).inset(0.01);
        let zoom = (PER_INCH / per_inch).min(LONGEST_SIDE / area.size().max_side());
        let size = (area.size() * zoom).ceil();
        let onto = Affine::translate(-area.origin().to_vec2())
            .then_scale_non_uniform(size.width / area.width(), size.height / area.height());
        let image =
            picture.artwork.render(foreground, [size.width as u32, size.height as u32], onto * picture.transform)?;
        let index = self.0.iter().position(|known| *known == image).unwrap_or_else(|| {
            self.0.push(image);
            self.0.len() - 1
        });
        Ok((format!("I{index}"), area))
    }

    /// Writes the images, and gives the name and the id of each.
    pub fn write(&self, pdf: &mut Pdf, next: &mut Ref) -> Vec<(String, Ref)> {
        let write = |(index, image): (usize, &Image)| {
            let ([color, mask], pixels) = ([(); 2].map(|()| next.bump()), image.as_rgba().as_chunks::<4>().0);
            for (id, channels) in [(color, 0..3), (mask, 3..4)] {
                let samples: Vec<u8> = pixels.iter().flat_map(|pixel| &pixel[channels.clone()]).copied().collect();
                let samples = compressed(&samples);
                let mut object = pdf.image_xobject(id, &samples);
                object.width(image.width() as i32).height(image.height() as i32).bits_per_component(8);
                if id == color {
                    object.s_mask(mask).color_space().device_rgb();
                } else {
                    object.color_space().device_gray();
                }
                object.filter(Filter::FlateDecode);
                object.finish();
            }
            (format!("I{index}"), color)
        };
        self.0.iter().enumerate().map(write).collect()
    }
}
