//! Animated PNG.

use std::io::{self, Write};

use super::{Animation, Patch};
use crate::bitmap::encode;

pub(super) fn write(animation: &Animation, out: &mut dyn Write) -> io::Result<()> {
    let ((width, height), timing) = (animation.first.size(), animation.timing);
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_filter(png::Filter::Up);
    encoder.set_animated(timing.frames as u32, 0)?;
    // The delay is a fraction of two 16-bit numbers. Slow rates need more digits, and have room for them.
    let seconds = if timing.fps < 1.0 { 60_000 } else { 100 };
    encoder.set_frame_delay(seconds, (f64::from(seconds) * timing.fps).round() as u16)?;
    encoder.set_pixel_dims(animation.first.true_size.map(|size| {
        let per_metre = encode::per_metre(size.per_inch);
        png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }
    }));
    let mut writer = encoder.write_header()?;
    animation.each_image(|_, image, before| {
        let patch = Patch::of(image, before);
        // Each setter checks against the other's present value, so the old position must go first.
        writer.reset_frame_position()?;
        writer.set_frame_dimension(patch.width as u32, patch.height as u32)?;
        writer.set_frame_position(patch.left as u32, patch.top as u32)?;
        Ok(writer.write_image_data(&patch.pixels(image).flatten().collect::<Vec<u8>>())?)
    })?;
    Ok(writer.finish()?)
}
