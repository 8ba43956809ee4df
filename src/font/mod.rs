//! Text and glyphs as outlines.
//!
//! [`Text::shape`] turns a string into a [`Curve`](crate::Curve), with kerning, ligatures, marks, right-to-left scripts
//! and fallback fonts. DejaVu Sans is built in, so it needs no files and gives the same result everywhere.
//!
//! ```
//! use fairline::Warnings;
//! use fairline::font::{Text, TextOptions};
//!
//! let text = Text::shape("office", &TextOptions::new().size(48.0), &mut Warnings::new())?;
//! assert_eq!(text.glyphs().len(), 4); // "ffi" is one ligature
//! println!("{}", text.curve().to_svg_path());
//! # Ok::<(), fairline::Error>(())
//! ```
//!
//! A [`Font`] can also be looked into, as a whole ([`FontInfo`]) or one [`Glyph`] at a time, and held against another
//! ([`FontDiff`]).

mod along;
mod charmap;
pub(crate) mod color;
mod container;
pub(crate) mod diff;
mod face;
pub(crate) mod file;
mod glyph;
#[cfg(feature = "figure")]
mod in_color;
mod info;
mod installed;
mod json;
mod lines;
mod options;
mod runs;
mod setting;
mod shaper;
mod text;
mod variation;

#[cfg(feature = "svg")]
pub(crate) use container::{damaged, unpack};
pub use diff::{ChangeKind, FontChange, FontDiff, GlyphChange, GlyphStatus};
pub(crate) use face::Builtin;
pub use face::{Font, Metrics};
pub use glyph::{Glyph, Node, NodeKind};
pub use info::FontInfo;
pub(crate) use info::units;
#[cfg(feature = "svg")]
pub(crate) use installed::add_faces;
pub use options::{Align, Direction, Fonts, Missing, TextOptions};
pub use setting::{Feature, Variation};
pub use text::{PlacedGlyph, Text};
pub use variation::{Axis, Instance};
