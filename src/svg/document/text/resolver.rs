//! Handing usvg the faces that the rewritten document names.

use std::sync::Arc;

use usvg::{Font, FontData, FontFamily, FontKey, FontResolver, Group, Node};

use super::face::Face;
use crate::Warning;
use crate::svg::document::reading::Reading;

pub(super) const ADD_FONTS: &str = "add a font with `--font`, `--font-dir` or `--system-fonts`";

/// A face that usvg knows by its number.
pub(crate) struct NamedFace {
    pub(super) face: Arc<Face>,
    /// The numbers of the faces that usvg may try for what this one lacks.
    pub(super) fallbacks: Vec<usize>,
}

impl NamedFace {
    pub(super) fn family(number: usize) -> String {
        format!("face{number}")
    }
}

impl FontResolver for Reading<'_> {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let FontFamily::Named(name) = font.families().first()? else { return None };
        name.strip_prefix("face")?.parse().ok().map(FontKey)
    }

    fn select_fallback(&self, character: char, _: &Font, used: &[FontKey]) -> Option<FontKey> {
        let faces = &self.state().faces;
        let keys = faces.get(used.first()?.0 as usize)?.fallbacks.iter().map(|&number| FontKey(number as u64));
        keys.filter(|key| !used.contains(key)).find(|key| faces[key.0 as usize].face.font.glyph_id(character).is_some())
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let face = self.state().faces.get(key.0 as usize)?.face.clone();
        let stand_in = self.state().color_fonts.stand_in(key, face.data.clone(), &face.family);
        stand_in.map_err(|error| self.fail(error)).ok()
    }
}

impl Reading<'_> {
    /// Warns of each character that came out as a font's box for the unknown.
    pub(crate) fn report_missing_glyphs(&self, group: &Group) {
        for node in group.children() {
            match node {
                Node::Group(inner) => self.report_missing_glyphs(inner),
                Node::Text(text) => {
                    let glyphs = text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
                    for character in
                        glyphs.filter(|glyph| glyph.id.0 == 0).filter_map(|glyph| glyph.text.chars().next())
                    {
                        let message = format!("no font has {}, so a box is drawn for it", described(character));
                        self.state().undrawn.add(&character.to_string());
                        self.warn(Warning::new(message).about("missing glyph").with_help(ADD_FONTS));
                    }
                }
                Node::Path(_) | Node::Image(_) => {}
            }
            node.subroots(|root| self.report_missing_glyphs(root));
        }
    }
}

pub(super) fn described(character: char) -> String {
    format!("`{}` (U+{:04X})", character.escape_debug(), u32::from(character))
}
