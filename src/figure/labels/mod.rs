//! Labels: their [`markup`] is read, their [`text`] is set as outlines, and [`placement`] finds each a clear place.

pub(super) mod markup;
pub(super) mod placement;
pub(super) mod text;
