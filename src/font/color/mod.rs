//! Glyphs that are pictures: layers of colour (`COLR`), SVG documents and bitmaps.

pub(crate) mod layers;

use skrifa::font::glyph::bitmap::{BitmapSource, Pixels};
use skrifa::raw::TableProvider;

use super::Font;
use super::container::damaged;
use crate::{Result, Warning};

/// The form in which a font holds the picture of a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PictureKind {
    Layers,
    Svg,
    Bitmap,
}

impl PictureKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Layers => "layers of colour",
            Self::Svg => "an SVG picture",
            Self::Bitmap => "a bitmap",
        }
    }
}

impl Font {
    /// The formats of the font's colour glyphs, as `font info` names them.
    pub(super) fn color_formats(&self) -> Vec<&'static str> {
        let version = self.model.tables().colr().map(|colr| colr.version());
        let layers = if version.is_ok_and(|version| version > 0) { "COLR 1" } else { "COLR 0" };
        let formats = [(b"COLR", layers), (b"SVG ", "SVG"), (b"CBDT", "CBDT"), (b"sbix", "sbix")];
        formats.into_iter().filter(|(tag, _)| self.table(tag).is_some()).map(|(_, name)| name).collect()
    }

    /// Whether the font has any bitmaps or colour glyphs.
    pub(crate) fn has_pictures(&self) -> bool {
        !self.model.bitmap_strikes().is_empty() || !self.color_formats().is_empty()
    }

    /// The picture that stands for a glyph, if any. Of several, it is the one that a browser would draw.
    pub(crate) fn picture_kind(&self, id: u32) -> Option<PictureKind> {
        if self.model.color_glyphs().get(id.into()).is_some() {
            return Some(PictureKind::Layers);
        }
        if self.svg_document(id).is_some() {
            return Some(PictureKind::Svg);
        }
        let bitmap = self.model.bitmap_strikes().select_bitmap(id.into(), None)?;
        let is_picture = match bitmap.pixels() {
            // A bitmap of one colour is meant for small sizes, so an outline comes before it.
            Pixels::Mask(mask) => {
                mask.pixels().any(|level| level > 0) && self.outline(id).is_ok_and(|it| it.curve().is_empty())
            }
            Pixels::Png(_) | Pixels::Bgra(_) => true,
        };
        is_picture.then_some(PictureKind::Bitmap)
    }

    /// The warning for a colour glyph that gives its outline.
    pub(crate) fn lost_color(&self) -> Warning {
        Warning::new(format!("{} has colour glyphs, and only their plain outlines are taken", self.label()))
            .with_help("a picture of the text has the colours, unless an operation changes its shape")
    }

    /// The SVG document that holds a glyph, perhaps among others, and perhaps compressed.
    pub(crate) fn svg_document(&self, id: u32) -> Option<&[u8]> {
        self.model.tables().svg().ok()?.glyph_data(id.into())
    }

    /// The red, green, blue and alpha of each entry of each palette.
    pub(crate) fn palettes(&self) -> impl Iterator<Item = Vec<[u8; 4]>> {
        let palettes = self.model.palettes().iter();
        palettes.map(|palette| palette.colors().iter().map(|it| [it.red, it.green, it.blue, it.alpha]).collect())
    }

    /// Refuses colour tables that cannot be read. The reader would take them for absent, and the text would be black.
    pub(crate) fn check_color_tables(&self) -> Result<()> {
        let tables = self.model.tables();
        let has_layers = || {
            let colr = tables.colr().ok()?;
            colr.base_glyph_records().transpose().ok()?;
            colr.layer_records().transpose().ok()?;
            colr.layer_list().transpose().ok()?;
            let whole = colr.base_glyph_list().transpose().ok()?.is_none_or(|list| {
                let records = list.base_glyph_paint_records();
                records.len() == list.num_base_glyph_paint_records() as usize
                    && records.iter().all(|record| record.paint(list.offset_data()).is_ok())
            });
            Some(whole && colr.version() <= 1)
        };
        let has_documents = || {
            let list = tables.svg().ok()?.svg_document_list().ok()?;
            let records = list.document_records();
            let are_there = records.iter().all(|it| self.svg_document(it.start_glyph_id().to_u32()).is_some());
            Some(are_there && records.len() == usize::from(list.num_entries()))
        };
        let has_strikes = |source| {
            let strikes = self.model.bitmap_strikes();
            strikes.source().is_some()
                && (strikes.source() != Some(source) || strikes.iter().count() == strikes.len() as usize)
        };
        let has = |tag: &[u8; 4]| self.table(tag).is_some();
        let fault = if has(b"COLR") && has_layers() != Some(true) {
            "its table of colour layers (`COLR`) cannot be read"
        } else if has(b"COLR")
            && has(b"CPAL")
            && tables.cpal().map_or(true, |it| it.num_palettes() > 0 && self.palettes().next().is_none())
        {
            "its palettes (`CPAL`) cannot be read"
        } else if has(b"SVG ") && has_documents() != Some(true) {
            "its table of SVG glyphs cannot be read"
        } else if (has(b"sbix") && !has_strikes(BitmapSource::Sbix))
            || (has(b"CBDT") && !has_strikes(BitmapSource::Cbdt))
        {
            "its table of bitmaps cannot be read"
        } else {
            return Ok(());
        };
        Err(self.blame(damaged(fault)))
    }
}
