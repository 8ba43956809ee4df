//! Labels: their [`placeholders`] are filled, their [`markup`] is read, their [`text`] is set as outlines,
//! and [`placement`] finds each a clear place.

pub(super) mod ink;
pub(super) mod letters;
pub(crate) mod markup;
#[cfg(feature = "math")]
pub(super) mod math;
#[cfg(feature = "math")]
mod math_words;
pub(super) mod placeholders;
pub(super) mod placement;
pub(super) mod tex;
pub(super) mod text;
