//! Colour glyphs in a document's text.
//!
//! usvg can draw them itself, but it gets Noto's flags and every sweep wrong, parses a whole SVG table for each glyph,
//! and lets that table name any file. So it is given a stand-in for the font, whose only colour is a table of our own
//! markup. The text is set twice: first with a dot for each colour glyph, which shows which of them are needed.

use std::collections::BTreeMap;

use skrifa::raw::FontRef;
use usvg::{FontData, FontKey, Group, Node, Paint};

use super::{ReadSvg, markups};
use crate::font::{Font, Variation};
use crate::sort::IndirectSort;
use crate::{Color, Result, Warning, Warnings};

/// usvg drops a text that has no ink.
const DOT: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><path d="M0 0H1V1H0Z"/></svg>"#;

/// The fonts of one document that have colour glyphs.
#[derive(Default)]
pub(crate) struct ColorFonts(BTreeMap<FontKey, ColorFont>);

struct ColorFont {
    font: Font,
    /// The document of each glyph that is known to be needed.
    documents: BTreeMap<u32, String>,
}

/// The glyphs that are wanted of a font, in one colour and at one place on its axes.
struct Wanted {
    key: FontKey,
    color: Color,
    place: Vec<Variation>,
    ids: Vec<u32>,
}

impl ColorFonts {
    /// What usvg is to have for the font `data`, which is called `name` in messages.
    pub fn stand_in(&mut self, key: FontKey, data: FontData, name: &str) -> Result<FontData> {
        let has_table = |tag| {
            FontRef::from_index(data.as_bytes(), data.index)
                .is_ok_and(|it| it.table_data(skrifa::Tag::new(tag)).is_some())
        };
        if ![b"COLR", b"SVG ", b"CBDT", b"sbix"].into_iter().any(has_table) {
            return Ok(data);
        }
        let ColorFont { font, documents } = match self.0.entry(key) {
            std::collections::btree_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::btree_map::Entry::Vacant(slot) => {
                let font = Font::from_bytes(data.as_bytes()).and_then(|font| font.face(data.index));
                let font = font.and_then(|font| font.check_color_tables().map(|()| font));
                slot.insert(ColorFont {
                    font: font.map_err(|error| error.within(&format!("the font {name}")))?,
                    documents: BTreeMap::new(),
                })
            }
        };
        let ids = (0..font.glyph_count().min(0xFFFF)).filter(|&id| font.picture_kind(id).is_some());
        let table = svg_table(&ids.map(|id| (id as u16, documents.get(&id))).collect::<Vec<_>>());
        Ok(FontData::new(font.rebuilt(&[(b"COLR", None), (b"SVG ", Some(&table))]), 0))
    }

    /// Makes the markup of the colour glyphs in `root`. If any is new, so that the text must be set again, says so.
    pub fn prepare(&mut self, root: &Group, read: ReadSvg, warnings: &mut Warnings) -> Result<bool> {
        let (mut wanted, mut is_any_new) = (Vec::new(), false);
        if !self.0.is_empty() {
            self.find(root, &mut wanted);
        }
        for Wanted { key, color, place, mut ids } in wanted {
            let Some(ColorFont { font, documents }) = self.0.get_mut(&key) else { continue };
            ids.sort_indirectly_by(Ord::cmp);
            ids.dedup();
            for (&id, markup) in ids.iter().zip(markups(&font.at(&place), &ids, read, warnings)?) {
                let document = markup.document(color);
                is_any_new |= !documents.contains_key(&id);
                if *documents.entry(id).or_insert_with(|| document.clone()) != document {
                    let message = format!(
                        "a colour glyph of {} is used in several colours or variations, and is drawn in the first",
                        font.name()
                    );
                    warnings.push(Warning::new(message));
                }
            }
        }
        Ok(is_any_new)
    }

    fn find(&self, group: &Group, wanted: &mut Vec<Wanted>) {
        for node in group.children() {
            match node {
                Node::Group(inner) => self.find(inner, wanted),
                Node::Text(text) => text.layouted().iter().for_each(|span| self.find_in_span(span, wanted)),
                Node::Path(_) | Node::Image(_) => {}
            }
            node.subroots(|root| self.find(root, wanted));
        }
    }

    fn find_in_span(&self, span: &usvg::layout::Span, wanted: &mut Vec<Wanted>) {
        let color = match span.fill.as_ref().map(usvg::Fill::paint) {
            Some(Paint::Color(color)) => Color::rgb(color.red, color.green, color.blue),
            _ => Color::BLACK,
        };
        let is_sized = span.font_optical_sizing == usvg::FontOpticalSizing::Auto;
        let size = is_sized.then(|| Variation::new("opsz", span.font_size.get().into()));
        let given =
            span.variations.iter().map(|it| Variation::new(String::from_utf8_lossy(&it.tag).trim(), it.value.into()));
        let place: Vec<Variation> = size.into_iter().chain(given).collect();
        for glyph in &span.positioned_glyphs {
            let Some(known) = self.0.get(&glyph.font).filter(|it| it.font.picture_kind(glyph.id.0).is_some()) else {
                continue;
            };
            let place = if known.font.model.axes().is_empty() { &[] } else { &place[..] };
            match wanted.iter_mut().find(|it| (it.key, it.color, &it.place[..]) == (glyph.font, color, place)) {
                Some(same) => same.ids.push(glyph.id.0),
                None => wanted.push(Wanted { key: glyph.font, color, place: place.to_vec(), ids: vec![glyph.id.0] }),
            }
        }
    }
}

/// An `SVG ` table with a record for each of `glyphs`, in order of id. Those that have no document share the dot.
fn svg_table(glyphs: &[(u16, Option<&String>)]) -> Vec<u8> {
    // The version, the offset of the list, and a reserved field.
    let mut table = vec![0, 0, 0, 0, 0, 10, 0, 0, 0, 0];
    table.extend((glyphs.len() as u16).to_be_bytes());
    let (start, mut documents) = (2 + 12 * glyphs.len(), DOT.to_owned());
    for &(id, document) in glyphs {
        let (offset, length) = document.map_or((start, DOT.len()), |it| (start + documents.len(), it.len()));
        documents.extend(document.map(String::as_str));
        table.extend([id, id].map(u16::to_be_bytes).as_flattened());
        table.extend([offset as u32, length as u32].map(u32::to_be_bytes).as_flattened());
    }
    [table, documents.into_bytes()].concat()
}
