//! Magnifying a picture as a whole, with the widths of its lines and its dashes.

use super::{Frame, Item, Picture, Scene, Style};
use crate::{Result, limits};

impl Scene {
    /// The same picture with `factor` times as many pixels each way.
    pub(crate) fn magnified(self, factor: f64) -> Result<Self> {
        if factor == 1.0 {
            return Ok(self);
        }
        let [width, height] = [self.width, self.height].map(|side| (f64::from(side) * factor).round().max(1.0));
        limits::check_image(width, height)?;
        let items = self.in_pixels()?.iter().map(|item| item.clone().magnified(factor)).collect();
        Ok(Self { width: width as u32, height: height as u32, frame: Frame::Pixels, y_up: false, items, ..self })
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
