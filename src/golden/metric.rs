//! How far apart two pixels are, from 0 to 255.

use crate::options::choices;

choices! {
    /// How the difference between two pixels is measured. Either way it runs from 0 to 255.
    pub enum Metric {
        /// The greatest difference in any channel of premultiplied RGBA.
        Channel = "channel",
        /// The weighted distance in YIQ of Kotsarenko and Ramos (2010), on white or on black, whichever shows more.
        Perceptual = "perceptual",
    }
}

/// The greatest squared perceptual distance between two colours: that of red from cyan.
const FARTHEST: f64 = 35_215.0;

impl Metric {
    /// The difference between two pixels that are not premultiplied.
    pub(super) fn difference(self, a: [u8; 4], b: [u8; 4]) -> u8 {
        let (a, b) = (premultiplied(a), premultiplied(b));
        match self {
            Self::Channel => (0..4).fold(0, |most, channel| most.max(a[channel].abs_diff(b[channel]))),
            Self::Perceptual => {
                let [red, green, blue, alpha] = [0, 1, 2, 3].map(|index| f64::from(a[index]) - f64::from(b[index]));
                let on_black = squared_distance([red, green, blue]);
                let on_white = squared_distance([red - alpha, green - alpha, blue - alpha]);
                // Rounded up, so that "more than the threshold" means the same before and after rounding.
                (255.0 * (on_black.max(on_white) / FARTHEST).sqrt()).ceil() as u8
            }
        }
    }
}

fn squared_distance([red, green, blue]: [f64; 3]) -> f64 {
    let y = 0.298_895_31 * red + 0.586_622_47 * green + 0.114_482_23 * blue;
    let i = 0.595_977_99 * red - 0.274_176_10 * green - 0.321_801_89 * blue;
    let q = 0.211_470_17 * red - 0.522_617_11 * green + 0.311_146_94 * blue;
    0.5053 * y * y + 0.299 * i * i + 0.1957 * q * q
}

pub(super) fn premultiplied([red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
    let scaled = |channel: u8| ((u32::from(channel) * u32::from(alpha) + 127) / 255) as u8;
    [scaled(red), scaled(green), scaled(blue), alpha]
}

/// How bright a pixel looks on white, from 0 to 255 × 256.
pub(super) fn brightness(pixel: [u8; 4]) -> u32 {
    let [red, green, blue, alpha] = premultiplied(pixel).map(u32::from);
    77 * red + 150 * green + 29 * blue + 256 * (255 - alpha)
}
