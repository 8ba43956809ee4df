//! Letters as the operators of a content stream.
//!
//! The letters along one baseline are shown as one run. Placed one by one, turned words would fall apart in some readers,
//! and could not be searched.

use kurbo::Affine;
use pdf_writer::{Content, Finish, Name, Str};

use super::fonts::{self, FROM_TEXT_SPACE, Fonts, GLYPH_EM};
use super::path;
use crate::curve::Digits;
use crate::scene::lettering::Letter;

/// A letter as its font has it.
struct Glyph {
    font: usize,
    code: u8,
    width: f32,
    /// From ems with y up.
    place: Affine,
}

/// Shows `letters`, and adds them to `fonts`.
pub(super) fn add(letters: &[&Letter], fonts: &mut Fonts, content: &mut Content) {
    let glyph = |letter: &&Letter| {
        let (font, code) = fonts.code_of(letter);
        Glyph { font, code, width: fonts::width(letter), place: letter.place * FROM_TEXT_SPACE }
    };
    let glyphs: Vec<Glyph> = letters.iter().map(glyph).collect();
    content.begin_text();
    for run in glyphs.chunk_by(|before, next| before.font == next.font && is_in_line(before, next)) {
        content.set_font(Name(fonts::name(run[0].font).as_bytes()), 1.0).set_text_matrix(path::matrix(run[0].place));
        add_run(run, content);
    }
    content.end_text();
}

fn add_run(run: &[Glyph], content: &mut Content) {
    let mut shown = content.show_positioned();
    let (mut items, mut codes, mut pen) = (shown.items(), Vec::new(), 0.0);
    // Each place is measured from the first, so that rounding does not add up.
    let from_page = run[0].place.inverse();
    for glyph in run {
        let kern = Digits::Decimals(1).round(pen - (from_page * glyph.place).translation().x * GLYPH_EM);
        if kern != 0.0 && !codes.is_empty() {
            items.show(Str(&std::mem::take(&mut codes))).adjust(kern as f32);
            pen -= kern;
        }
        codes.push(glyph.code);
        pen += f64::from(glyph.width);
    }
    items.show(Str(&codes));
    items.finish();
}

/// Whether `next` is on the baseline of `before`, and has the same size and slant.
fn is_in_line(before: &Glyph, next: &Glyph) -> bool {
    let [a, b, c, d, _, above] = (before.place.inverse() * next.place).as_coeffs();
    [a - 1.0, b, c, d - 1.0, above].iter().all(|part| part.abs() < 1e-6)
}
