//! The size of a picture, from the sides that were asked for.

use crate::options::within;
use crate::{Result, limits};

/// The size in whole pixels of a picture whose `natural` proportions are kept if only one side is given.
pub(crate) fn picture_size(natural: (f64, f64), width: Option<u32>, height: Option<u32>) -> Result<(f64, f64)> {
    let side = |name: &str, side: Option<u32>| {
        side.map(|side| within(name, side.into(), 1.0..=limits::IMAGE_SIDE as f64)).transpose()
    };
    let (width, height) = match (side("width", width)?, side("height", height)?) {
        (Some(width), Some(height)) => (width, height),
        (Some(width), None) => (width, width * natural.1 / natural.0),
        (None, Some(height)) => (height * natural.0 / natural.1, height),
        (None, None) => natural,
    };
    limits::check_image(width, height)?;
    Ok((width.round().max(1.0), height.round().max(1.0)))
}
