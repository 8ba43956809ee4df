//! The fonts of a document's text.
//!
//! `choice` picks a `face` for each character, from the `fonts` of the user, the `embedded` ones and the `stand_ins`.
//! The rewritten document names that very face, so the `resolver` that usvg calls has nothing left to decide.

mod built_in;
mod choice;
mod embedded;
mod face;
mod features;
mod fonts;
mod letters;
mod resolver;
mod stand_ins;

pub(super) use choice::Typefaces;
pub(super) use face::Face;
pub(super) use fonts::Fonts;
pub(super) use letters::{cased, has_rtl};
pub(super) use resolver::NamedFace;
