//! Magnifying a picture as a whole, with the widths of its lines and its dashes.

use super::{Frame, Item, PER_INCH, Picture, Scene, Style, TrueSize, Unit};
use crate::{Result, limits};

impl Scene {
    /// The same picture with `factor` times as many pixels each way.
    pub(crate) fn magnified(self, factor: f64) -> Result<Self> {
        if factor == 1.0 {
            return Ok(self);
        }
        let true_size = self.true_size.map(|size| TrueSize { pixels: size.pixels * factor, ..size });
        let exact = self.extent().pixels * factor;
        let [width, height] = [exact.width, exact.height].map(|side| side.round().max(1.0));
        limits::check_image(width, height)?;
        let items = self.in_pixels()?.iter().map(|item| item.clone().magnified(factor)).collect();
        Ok(Self {
            width: width as u32,
            height: height as u32,
            frame: Frame::Pixels,
            y_up: false,
            true_size,
            items,
            ..self
        })
    }

    /// The same picture at the same size on paper, with `per_inch` pixels in an inch.
    pub(crate) fn at_density(self, per_inch: f64) -> Result<Self> {
        let size = self.extent();
        let scene = Self { true_size: Some(size), ..self }.magnified(per_inch / size.per_inch)?;
        Ok(Self { true_size: scene.true_size.map(|size| TrueSize { per_inch, ..size }), ..scene })
    }

    /// Its size on paper, where a pixel is 1/96 of an inch unless it has been told otherwise.
    pub(crate) fn extent(&self) -> TrueSize {
        self.true_size.unwrap_or(TrueSize { pixels: self.area().size(), per_inch: PER_INCH, unit: Unit::Px })
    }
}

impl Item {
    /// The item `factor` times as large, its pen too.
    fn magnified(self, factor: f64) -> Self {
        Self {
            style: self.style.magnified(factor),
            curve: self.curve.map(|point| point * factor),
            clip: self.clip.map(|clip| clip.scale_from_origin(factor)),
            pictures: Picture::all_moved(&self.pictures, kurbo::Affine::scale(factor)),
            lettering: self.lettering.map(|it| Box::new(it.moved(kurbo::Affine::scale(factor)))),
            ..self
        }
    }

    /// The item moved by `shift`. It has no clip.
    pub(crate) fn shifted(self, shift: crate::Vector) -> Self {
        let transform = kurbo::Affine::translate(shift);
        Self {
            curve: self.curve.map(|point| point + shift),
            pictures: Picture::all_moved(&self.pictures, transform),
            lettering: self.lettering.map(|it| Box::new(it.moved(transform))),
            ..self
        }
    }
}

impl Style {
    /// The style with its pen `factor` times as large.
    pub(crate) fn magnified(mut self, factor: f64) -> Self {
        self.stroke_width.get_or_insert(Self::WIDTH);
        let lengths = self.dash.iter_mut().flatten().chain(&mut self.dash_offset).chain(&mut self.stroke_width);
        lengths.for_each(|length| *length *= factor);
        self
    }
}
