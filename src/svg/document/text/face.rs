//! A font face that is ready for usvg and for measuring.

use std::sync::Arc;

use harfrust::{Buffer, Direction, ShapeOptions, ShaperFont};
use usvg::FontData;

use crate::Result;
use crate::font::{Font, Variation, unpack};
use crate::svg::document::css::Style;

pub(crate) struct Face {
    /// What it is called in messages.
    pub(super) family: String,
    pub(super) data: FontData,
    pub(super) font: Font,
}

impl Face {
    pub(super) fn new(family: &str, data: FontData) -> Result<Arc<Self>> {
        Ok(Arc::new(Self { family: family.to_owned(), font: Font::shared(data.data.clone(), data.index)?, data }))
    }

    /// The first face of a font file, which may be packed.
    pub(super) fn of_file(family: &str, bytes: &[u8]) -> Result<Arc<Self>> {
        Self::new(family, FontData::new(unpack(bytes)?.into_owned(), 0))
    }

    /// The ascent, the descent and the gap between lines, in ems.
    pub fn line(&self) -> [f64; 3] {
        let [ascender, descender, gap] = self.font.line();
        [ascender, -descender, gap].map(|height| height / self.font.units_per_em())
    }

    /// The height of its small letters in ems, if it gives one.
    pub fn x_height(&self) -> Option<f64> {
        Some(self.font.metrics().x_height? / self.font.units_per_em())
    }

    /// For each byte of `text`, how far the pen moves for the cluster that starts there, as usvg will set it.
    pub fn advances(&self, text: &str, style: &Style, is_rtl: bool) -> Vec<f64> {
        let place = [("wght", style.font_weight()), ("wdth", style.font_stretch().1), ("opsz", style.font_size())];
        let slant = match style.get("font-style") {
            "italic" => Some(("ital", 1.0)),
            "oblique" => Some(("slnt", -12.0)),
            _ => None,
        };
        let place: Vec<_> = place.into_iter().chain(slant).map(|(axis, value)| Variation::new(axis, value)).collect();
        let font = if self.font.model.axes().is_empty() { self.font.clone() } else { self.font.at(&place) };
        let kerning =
            harfrust::Feature::new(harfrust::Tag::new(b"kern"), (style.get("font-kerning") != "none").into(), ..);

        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.set_direction(if is_rtl { Direction::RightToLeft } else { Direction::LeftToRight });
        buffer.guess_segment_properties();
        let mut advances = vec![0.0; text.len()];
        if harfrust::shape(&ShaperFont::new(&font.model), &mut buffer, ShapeOptions::new().features(&[kerning])).is_ok()
        {
            let scale = style.font_size() / font.units_per_em();
            for (glyph, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                advances[glyph.cluster as usize] += f64::from(place.x_advance) * scale;
            }
        }
        advances
    }
}
