//! The same glyphs as the old font and the new one set them, the old above the new.

use kurbo::{Affine, Rect};

use super::marks::{across, down};
use crate::curve::Bounds;
use crate::font::diff::Specimen;
use crate::scene::{Aspect, Item, Mapping, Palette, Picture};
use crate::svg::glyph_pictures;
use crate::{Color, Curve, Result, Style, Vector, Warnings};

/// Draws the two `specimens` in `plot` at one scale, each in its own of the `colors`.
///
/// Each has the outline of the other behind it where the same glyphs only moved, so that a small move shows.
pub(super) fn draw(
    specimens: &[Specimen; 2],
    colors: [Color; 2],
    plot: Rect,
    palette: &Palette,
    items: &mut Vec<Item>,
) -> Result<()> {
    let inks = [in_ems(&specimens[0])?, in_ems(&specimens[1])?];
    let em = |specimen: &Specimen| specimen.font.units_per_em();
    let marked =
        specimens.iter().flat_map(|it| [it.end, Vector([0.0, it.height.unwrap_or(0.0)])].map(|point| point / em(it)));
    let content = marked.fold(Bounds::at(Vector::ZERO).including(Vector([0.0, 0.7])), Bounds::including);
    let content = inks.iter().filter_map(Item::bounds).fold(content, Bounds::union);
    let halves = [Rect { y1: plot.center().y, ..plot }, Rect { y0: plot.center().y, ..plot }];
    let has_moved =
        specimens[0].glyphs.len() == specimens[1].glyphs.len() && inks.iter().all(|ink| ink.pictures.is_empty());

    for (side, (specimen, half)) in specimens.iter().zip(halves).enumerate() {
        let mapping = Mapping::fit(content, half.inset(-6.0), Aspect::Equal, true);
        let (origin, end) = (mapping.apply(Vector::ZERO), mapping.apply(specimen.end / em(specimen)));
        let rules = [across(half, origin.y()), down(half.inset(-3.0), origin.x()), down(half.inset(-3.0), end.x())];
        items.extend(rules.map(|rule| Item::new(rule, Style::line(palette.guide, 1.0))));
        let (curve, pictures) = (
            inks[side].curve.mapped(|point| mapping.apply(point))?,
            Picture::all_moved(&inks[side].pictures, mapping.to_affine()),
        );
        let fill = if pictures.is_empty() { colors[side] } else { palette.ink };
        items.push(Item { pictures, ..Item::new(curve, Style::new().fill(fill)) });
        if let Some(height) = specimen.height {
            let rule = across(half, mapping.apply(Vector([0.0, height / em(specimen)])).y());
            items.push(Item::new(rule, Style::line(colors[side], 1.0)));
        } else if has_moved && side == 1 {
            items.push(Item::new(inks[0].curve.mapped(|point| mapping.apply(point))?, Style::line(colors[0], 0.75)));
        }
    }
    Ok(())
}

/// The outlines and the colour glyphs of `specimen`, in ems with y up. The fonts need not have the same units.
fn in_ems(specimen: &Specimen) -> Result<Item> {
    let (font, mut outlines, mut colored) = (&specimen.font, Curve::default(), Vec::new());
    let to_ems = Affine::scale(1.0 / font.units_per_em());
    for &(id, origin) in specimen.glyphs.iter().filter(|(id, _)| *id < font.glyph_count()) {
        let place = to_ems * Affine::translate(origin);
        match font.picture_kind(id) {
            Some(_) => colored.push((font, id, place * Affine::FLIP_Y)),
            None => outlines.extend(font.outline(id)?.curve().transformed(place)?.subpaths),
        }
    }
    Ok(Item {
        pictures: glyph_pictures(colored.into_iter(), &mut Warnings::new())?,
        ..Item::new(outlines, Style::new())
    })
}
