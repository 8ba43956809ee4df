//! A checksum of the parts of a document that are not drawn, since pixels cannot show that those have changed.
//!
//! Goldens store it, so what goes into it must stay the same in later releases.

use roxmltree::Node;

use super::xml;
use crate::sort::IndirectSort;

/// The parts that were left out so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Undrawn(Option<crc32fast::Hasher>);

impl Undrawn {
    pub(super) fn add(&mut self, text: &str) {
        let hasher = self.0.get_or_insert_default();
        hasher.update(text.as_bytes());
        hasher.update(&[0]);
    }

    /// Adds an element with its content, and the transforms that place it. Ids and the layout of the XML do not count.
    pub(super) fn add_element(&mut self, element: Node) {
        element.ancestors().skip(1).filter_map(|above| above.attribute("transform")).for_each(|list| self.add(list));
        for node in element.descendants() {
            if let Some(instruction) = node.pi() {
                self.add(instruction.value.unwrap_or_default());
            } else if node.is_text() {
                node.text().unwrap_or_default().split_whitespace().for_each(|word| self.add(word));
            } else if node.is_element() {
                let mut attributes: Vec<_> = node.attributes().map(|it| [it.name(), it.value()]).collect();
                attributes.retain(|[name, _]| *name != "id");
                attributes.sort_indirectly_by(Ord::cmp);
                self.add(node.tag_name().name());
                attributes.as_flattened().iter().for_each(|text| self.add(text));
            }
        }
    }

    /// Adds the style sheets, which may restyle what is not drawn. Their rules often name the root by a random id.
    pub(super) fn add_style_sheets(&mut self, root: Node) {
        let id = root.attribute("id").filter(|id| !id.is_empty()).map_or("#".to_owned(), |id| format!("#{id}"));
        for sheet in root.descendants().filter(|node| xml::name(*node) == Some("style")) {
            sheet.text().unwrap_or_default().replace(&id, "#").split_whitespace().for_each(|word| self.add(word));
        }
    }

    /// Eight hexadecimal digits, or none if everything was drawn.
    #[cfg(all(feature = "figure", feature = "golden"))]
    pub fn checksum(&self) -> String {
        self.0.clone().map(|hasher| format!("{:08x}", hasher.finalize())).unwrap_or_default()
    }
}
