//! The size of a picture, from the sides that were asked for.

use kurbo::Size;

use crate::options::within;
use crate::scene::{Length, PER_INCH, TrueSize, Unit};
use crate::{Result, Scene, limits};

/// The size of a picture whose `natural` proportions are kept if only one side is given. Unless a side has a unit, it
/// is in whole pixels.
pub(crate) fn picture_size(natural: (f64, f64), width: Option<Length>, height: Option<Length>) -> Result<TrueSize> {
    let unit =
        [width, height].into_iter().flatten().map(|side| side.unit).find(|&unit| unit != Unit::Px).unwrap_or_default();
    let side = |name: &str, side: Option<Length>| {
        side.map(|side| within(name, side.to(Unit::Px), 1.0..=limits::IMAGE_SIDE as f64)).transpose()
    };
    let (width, height) = match (side("width", width)?, side("height", height)?) {
        (Some(width), Some(height)) => (width, height),
        (Some(width), None) => (width, width * natural.1 / natural.0),
        (None, Some(height)) => (height * natural.0 / natural.1, height),
        (None, None) => natural,
    };
    limits::check_image(width, height)?;
    let [width, height] = [width, height].map(|side| if unit == Unit::Px { side.round() } else { side }.max(1.0));
    Ok(TrueSize { pixels: Size::new(width, height), per_inch: PER_INCH, unit })
}

impl TrueSize {
    /// An empty scene of this size.
    pub(crate) fn scene(self) -> Scene {
        let [width, height] = [self.pixels.width, self.pixels.height].map(|side| side.round().max(1.0) as u32);
        let mut scene = Scene::new(width, height);
        scene.true_size = (self.unit != Unit::Px || scene.area().size() != self.pixels).then_some(self);
        scene
    }
}
