//! The SVG of one colour glyph, whatever its kind.

use crate::Color;
use crate::svg::document::xml::{SVG, XLINK};

/// What each id starts with, until the content is known.
pub(super) const ID: &str = "fairline-glyph-";
/// What stands for the colour of the text, until that is known.
pub(super) const FOREGROUND: &str = "currentColor";

/// Elements that draw a glyph, in font units with y down. They need no font and no file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Markup {
    pub elements: String,
    /// The box around the ink.
    #[cfg(feature = "figure")]
    pub bounds: kurbo::Rect,
}

impl Markup {
    /// The elements in one group that inherits nothing, after that group's id.
    pub fn group(&self, foreground: Color) -> (String, String) {
        let elements = self.elements.replace(FOREGROUND, &foreground.to_string());
        let id = format!("glyph-{:08x}{:x}", crc32fast::hash(elements.as_bytes()), elements.len());
        let elements = elements.replace(ID, &format!("{id}-"));
        let group = format!(
            r#"<g id="{id}" xmlns:xlink="{XLINK}" stroke-linecap="butt" stroke-linejoin="miter">{elements}</g>"#
        );
        (id, group)
    }

    pub fn document(&self, foreground: Color) -> String {
        format!(r#"<svg xmlns="{SVG}" width="1" height="1">{}</svg>"#, self.group(foreground).1)
    }
}
