//! Pictures of glyphs: the anatomy of one, and what changed between two fonts.

mod anatomy;
mod marks;
mod overlay;
mod specimens;

pub use anatomy::anatomy;
pub(crate) use anatomy::{anatomy_items, anatomy_mapping};
pub use overlay::{overlay, overlays, save_overlays};

use super::FigureOptions;
use crate::options::positive;
use crate::{Result, Scene};

fn scaled(scene: Scene, options: &FigureOptions) -> Result<Scene> {
    scene.magnified(positive("scale", options.scale.unwrap_or(1.0))?)
}
