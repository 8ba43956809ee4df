//! A bitmap glyph as an `<image>`, from the largest of its sizes.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use kurbo::Rect;
use skrifa::font::glyph::bitmap::{Origin, Pixels};

use super::markup::{FOREGROUND, ID, Markup};
use crate::font::{Font, damaged};
use crate::raster::premultiplied::unpremultiply;
use crate::{Image, Result, limits};

pub(super) fn markup(font: &Font, id: u32) -> Result<Markup> {
    let unreadable =
        || font.blame(damaged(&format!("the bitmap of `{}` cannot be read", font.glyph_name(id).escape_debug())));
    let bitmap = font.model.bitmap_strikes().select_bitmap(id.into(), None).ok_or_else(unreadable)?;
    let (width, height) = (bitmap.width(), bitmap.height());
    let encoded =
        |pixels: Vec<u8>| Image::from_rgba(width, height, pixels).map(|it| it.to_png()).map_err(|_| unreadable());
    let png = match bitmap.pixels() {
        Pixels::Png(png) => {
            // resvg would leave out in silence what it cannot decode.
            let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().map_err(|_| unreadable())?;
            let pixels = f64::from(reader.info().width) * f64::from(reader.info().height);
            limits::check("pixels in a bitmap glyph", pixels, limits::COLOR_GLYPH_BYTES)
                .map_err(|it| font.blame(it))?;
            while reader.next_row().map_err(|_| unreadable())?.is_some() {}
            png.to_vec()
        }
        Pixels::Bgra(pixels) => {
            let swapped = |&[blue, green, red, alpha]: &[u8; 4]| [red, green, blue, alpha];
            let mut pixels: Vec<u8> = pixels.data().as_chunks().0.iter().flat_map(swapped).collect();
            unpremultiply(&mut pixels);
            encoded(pixels)?
        }
        Pixels::Mask(mask) => encoded(mask.pixels().flat_map(|level| [255, 255, 255, level]).collect())?,
    };

    let [across, down] = [bitmap.ppem_x(), bitmap.ppem_y()].map(|ppem| font.units_per_em() / f64::from(ppem.max(1)));
    let above = if bitmap.origin() == Origin::BottomLeft { f64::from(height) } else { 0.0 };
    let x = f64::from(bitmap.x_bearing()) + f64::from(bitmap.inner_x_bearing()) * across;
    let y = -f64::from(bitmap.y_bearing()) - (f64::from(bitmap.inner_y_bearing()) + above) * down;
    let bounds = Rect::from_origin_size((x, y), (f64::from(width) * across, f64::from(height) * down));
    let place = format!(r#"x="{x}" y="{y}" width="{}" height="{}""#, bounds.width(), bounds.height());
    let image = format!(
        r#"<image {place} preserveAspectRatio="none" xlink:href="data:image/png;base64,{}"/>"#,
        STANDARD.encode(png)
    );
    let elements = match bitmap.pixels() {
        Pixels::Mask(_) => {
            format!(r#"<mask id="{ID}0">{image}</mask><rect {place} fill="{FOREGROUND}" mask="url(#{ID}0)"/>"#)
        }
        Pixels::Png(_) | Pixels::Bgra(_) => image,
    };
    Ok(Markup {
        elements,
        #[cfg(feature = "figure")]
        bounds,
    })
}
