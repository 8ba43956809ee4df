//! The element that `--id` names.

use std::collections::HashSet;

use roxmltree::{Document, Node, NodeId};

use crate::error::suggestion;
use crate::svg::document::xml::{self, Ids};
use crate::{Error, Result};

pub(super) struct Picked<'a, 'input> {
    pub node: Node<'a, 'input>,
    /// It is only a definition, so it takes a `use` to show it.
    pub is_definition: bool,
    /// The elements round it, whose other children are hidden.
    pub around: HashSet<NodeId>,
}

pub(super) fn pick<'a, 'input>(
    xml: &'a Document<'input>,
    ids: &Ids<'a, 'input>,
    id: &str,
) -> Result<Picked<'a, 'input>> {
    let is_drawn = |node: &Node| xml::name(*node).is_some_and(xml::is_drawable);
    let node = ids.get(id).or_else(|| ids.linked(id));
    // Part of a text cannot be set without the rest.
    let Some(node) =
        node.map(|node| node.ancestors().find(|above| above.has_tag_name("text")).unwrap_or(node)).filter(is_drawn)
    else {
        let choices = xml.descendants().filter(is_drawn).filter_map(|node| node.attribute("id"));
        let error = Error::usage(format!("the document has no shape, text or group with the id `{id}`"));
        return Err(error.with_help(suggestion(id, choices)));
    };
    let above = || node.ancestors().skip(1).filter(Node::is_element);
    let is_container = |node| matches!(xml::name(node), Some("svg" | "g" | "a" | "switch"));
    let is_definition = node.has_tag_name("symbol") || !above().all(is_container);
    let around = if is_definition { [xml.root_element().id()].into() } else { above().map(|node| node.id()).collect() };
    Ok(Picked { node, is_definition, around })
}
