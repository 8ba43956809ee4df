//! Laying the pictures of colour glyphs over what an engine has painted.

use kurbo::{Affine, Rect};

use crate::Result;
use crate::scene::Item;

/// Lays the pictures of `item` over the premultiplied `pixels` of `area`. The item's fill is their foreground colour.
pub(super) fn paint(item: &Item, area: Rect, pixels: &mut [u8]) -> Result<()> {
    let (fill, shown) = (item.style.paint()?.fill, item.clip.map_or(area, |clip| clip.round().intersect(area)));
    let (pixels, row_length) = (pixels.as_chunks_mut::<4>().0, area.width() as usize);
    for picture in &item.pictures {
        let patch = picture.bounds().inflate(1.0, 1.0).expand().intersect(shown);
        if patch.is_zero_area() {
            continue;
        }
        let transform = Affine::translate(-patch.origin().to_vec2()) * picture.transform;
        let image =
            picture.artwork.render(fill.with_alpha(255), [patch.width() as u32, patch.height() as u32], transform)?;
        let rows = image.as_rgba().as_chunks::<4>().0.chunks(patch.width() as usize);
        for (source, target) in rows.zip(pixels.chunks_mut(row_length).skip(patch.y0 as usize)) {
            for (&[red, green, blue, alpha], below) in source.iter().zip(&mut target[patch.x0 as usize..]) {
                let alpha = (u32::from(alpha) * u32::from(fill.alpha()) + 127) / 255;
                for (channel, over) in below.iter_mut().zip([red, green, blue, 255]) {
                    *channel = ((u32::from(over) * alpha + u32::from(*channel) * (255 - alpha) + 127) / 255) as u8;
                }
            }
        }
    }
    Ok(())
}
