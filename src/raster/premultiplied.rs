//! Rasterisers work with premultiplied alpha, and images do not.

pub(crate) fn unpremultiply(pixels: &mut [u8]) {
    for [red, green, blue, alpha] in pixels.as_chunks_mut().0 {
        if *alpha != 0 && *alpha != 255 {
            let alpha = u32::from(*alpha);
            for channel in [red, green, blue] {
                *channel = ((u32::from(*channel) * 255 + alpha / 2) / alpha).min(255) as u8;
            }
        }
    }
}
