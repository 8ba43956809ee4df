//! The letters of a page as Type 3 fonts, whose glyphs are the very outlines that other formats show.
//!
//! That serves any font, at any place on its axes, with no subsetting. A map to Unicode makes the words searchable.

use std::collections::HashMap;

use kurbo::{Affine, Rect};
use pdf_writer::types::{FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Ref, Str};

use super::path;
use crate::bitmap::zlib::compressed;
use crate::curve::{Curve, Digits, Vector};
use crate::scene::lettering::{EM, Letter};

/// From ems with y up to the units of a letter.
pub(super) const FROM_TEXT_SPACE: Affine = Affine::new([EM, 0.0, 0.0, -EM, 0.0, 0.0]);
/// The units in the em of a glyph, as in other PDF fonts. Readers guess the size of the words from that.
pub(super) const GLYPH_EM: f64 = 1000.0;
const CODES: usize = 256;

#[derive(Default)]
pub(super) struct Fonts {
    letters: Vec<Letter>,
    /// The indices of the letters that stand for the same characters.
    by_characters: HashMap<String, Vec<usize>>,
}

pub(super) fn name(font: usize) -> String {
    format!("F{font}")
}

/// The advance of `letter` in the units of a glyph. It is whole, since some readers would round it.
pub(super) fn width(letter: &Letter) -> f32 {
    (letter.advance * GLYPH_EM / EM).round() as f32
}

/// A box that holds `letter` in its place.
pub(super) fn reach(letter: &Letter) -> Rect {
    letter.place.transform_rect_bbox(letter.outline.curve.bounds().map_or(Rect::ZERO, Rect::from))
}

impl Fonts {
    /// The font that has `letter`, and its code there.
    pub fn code_of(&mut self, letter: &Letter) -> (usize, u8) {
        let alike = self.by_characters.entry(letter.characters.clone()).or_default();
        let is_same = |&index: &usize| {
            (&self.letters[index].outline, self.letters[index].advance) == (&letter.outline, letter.advance)
        };
        let index = alike.iter().copied().find(is_same).unwrap_or_else(|| {
            alike.push(self.letters.len());
            self.letters.push(letter.clone());
            self.letters.len() - 1
        });
        (index / CODES, (index % CODES) as u8)
    }

    /// Writes the fonts, and gives the name and the id of each.
    pub fn write(&self, pdf: &mut Pdf, next: &mut Ref) -> Vec<(String, Ref)> {
        self.letters
            .chunks(CODES)
            .enumerate()
            .map(|(font, letters)| (name(font), write_font(letters, pdf, next)))
            .collect()
    }
}

fn write_font(letters: &[Letter], pdf: &mut Pdf, next: &mut Ref) -> Ref {
    let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
    let (mut map, mut whole, mut glyphs) = (UnicodeCmap::<u8>::new(Name(b"Custom"), system), Rect::ZERO, Vec::new());
    for (code, letter) in letters.iter().enumerate() {
        let outline: Curve = letter.outline.curve.map(|point| Vector([point.x(), -point.y()]) * (GLYPH_EM / EM));
        let bounds = outline.bounds().map_or(Rect::ZERO, Rect::from).expand();
        let mut content = Content::new();
        content.start_shape_glyph(
            width(letter),
            bounds.x0 as f32,
            bounds.y0 as f32,
            bounds.x1 as f32,
            bounds.y1 as f32,
        );
        if !outline.is_empty() {
            path::add(&outline, 1.0, Digits::Decimals(2), &mut content);
            content.fill_nonzero();
        }
        let id = next.bump();
        pdf.stream(id, &compressed(&content.finish())).filter(Filter::FlateDecode);
        glyphs.push((format!("g{code}"), id));
        whole = whole.union(bounds);
        // A glyph that stands for nothing would otherwise be read as its code.
        map.pair_with_multiple(
            code as u8,
            if letter.characters.is_empty() { "\u{200b}" } else { &letter.characters }.chars(),
        );
    }
    let [id, map_id, descriptor] = [(); 3].map(|()| next.bump());
    // A tagged PDF needs one even for a Type 3 font.
    let name = format!("Letters{}", id.get());
    pdf.font_descriptor(descriptor).name(Name(name.as_bytes())).flags(FontFlags::SYMBOLIC).italic_angle(0.0);
    pdf.stream(map_id, &compressed(&map.finish())).filter(Filter::FlateDecode);
    let unit = 1.0 / GLYPH_EM as f32;
    let mut font = pdf.type3_font(id);
    font.bbox(pdf_writer::Rect::new(whole.x0 as f32, whole.y0 as f32, whole.x1 as f32, whole.y1 as f32));
    font.matrix([unit, 0.0, 0.0, unit, 0.0, 0.0]).to_unicode(map_id).font_descriptor(descriptor);
    font.first_char(0).last_char((letters.len() - 1) as u8).widths(letters.iter().map(width));
    font.char_procs().pairs(glyphs.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
    font.encoding_custom().differences().consecutive(0, glyphs.iter().map(|(name, _)| Name(name.as_bytes())));
    font.finish();
    id
}
