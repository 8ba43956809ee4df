//! What a scene holds that is more than curves in flat colours: the pictures of colour glyphs.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use kurbo::{Affine, Rect};

use super::Color;
use crate::{Image, Result};

/// A drawing in coordinates of its own, parts of which may take the colour of the text round it.
pub(crate) trait Artwork: Debug + Send + Sync + RefUnwindSafe {
    /// The box around its ink.
    fn bounds(&self) -> Rect;

    /// The drawing as one SVG group, after that group's id. Ids depend only on the content, so equal ones may meet.
    fn to_svg(&self, foreground: Color) -> (String, String);

    /// The drawing on clear pixels, to which `transform` takes it.
    fn render(&self, foreground: Color, size: [u32; 2], transform: Affine) -> Result<Image>;
}

/// An [`Artwork`] in its place.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub artwork: Arc<dyn Artwork>,
    pub transform: Affine,
}

impl Picture {
    pub fn bounds(&self) -> Rect {
        self.transform.transform_rect_bbox(self.artwork.bounds())
    }

    /// The picture after a further `transform`.
    pub fn moved(&self, transform: Affine) -> Self {
        Self { artwork: self.artwork.clone(), transform: transform * self.transform }
    }

    /// Each of `pictures` after a further `transform`.
    pub fn all_moved(pictures: &[Self], transform: Affine) -> Vec<Self> {
        pictures.iter().map(|it| it.moved(transform)).collect()
    }
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        let id = |picture: &Self| picture.artwork.to_svg(Color::BLACK).0;
        self.transform == other.transform && (Arc::ptr_eq(&self.artwork, &other.artwork) || id(self) == id(other))
    }
}
