//! Parsing XML within the limits, with errors that have a place.

use std::collections::{HashMap, HashSet};

use roxmltree::{Document, Error as Fault, Node, ParsingOptions};

use crate::error::brief;
use crate::error::grouped;
use crate::{Error, Place, Result, limits};

pub(super) const SVG: &str = "http://www.w3.org/2000/svg";
pub(super) const XHTML: &str = "http://www.w3.org/1999/xhtml";
pub(super) const XLINK: &str = "http://www.w3.org/1999/xlink";

/// The tree of an SVG document, shallow enough to walk by recursion.
pub(super) fn parse(text: &str) -> Result<Document<'_>> {
    check_entities(text)?;
    // The parser compares each prefix with every other.
    let prefixes: HashSet<_> = text.split("xmlns:").skip(1).filter_map(|rest| rest.split('=').next()).collect();
    limits::check("namespace prefixes", prefixes.len() as f64, limits::SVG_PREFIXES)?;
    // Each element may have text and a comment beside it.
    let nodes_limit = 4 * limits::SVG_ELEMENTS as u32;
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..ParsingOptions::default() };
    let xml = Document::parse_with_options(text, options).map_err(|fault| explained(&fault, text))?;
    let root = xml.root_element();
    if name(root) != Some("svg") {
        let error = match root.tag_name().name() {
            "svg" => Error::input("the `<svg>` element is not in SVG's namespace")
                .with_help(format!("write `xmlns=\"{SVG}\"`")),
            other => Error::input(format!(
                "this is not an SVG document: it opens with `<{}>`, not `<svg>`",
                brief(other, 60)
            )),
        };
        return Err(error.at(place(root)));
    }
    check_element(root, 1)?;
    Ok(xml)
}

fn check_element(node: Node, depth: usize) -> Result<()> {
    check_depth(depth)
        .and_then(|()| {
            limits::check("attributes on one element", node.attributes().len() as f64, limits::SVG_ATTRIBUTES)
        })
        .map_err(|error| error.at(place(node)))?;
    node.children().filter(Node::is_element).try_for_each(|child| check_element(child, depth + 1))
}

/// Refuses elements, or references from one to the next, that go too deep.
pub(super) fn check_depth(depth: usize) -> Result<()> {
    if depth <= limits::SVG_NESTING {
        return Ok(());
    }
    Err(Error::limit(format!(
        "elements or references are nested too deeply: the limit is {} levels",
        limits::SVG_NESTING
    )))
}

/// Refuses entities that would expand past the limit. The parser itself only stops those that nest.
fn check_entities(text: &str) -> Result<()> {
    let mut values = Vec::new();
    for declaration in text.match_indices("<!ENTITY").map(|(at, word)| text[at + word.len()..].trim_start()) {
        limits::check("entities", values.len() as f64 + 1.0, limits::SVG_ENTITIES)?;
        let (name, rest) = declaration.split_once(char::is_whitespace).unwrap_or_default();
        let rest = rest.trim_start();
        let quoted = ['"', '\''].into_iter().find_map(|quote| rest.strip_prefix(quote)?.split(quote).next());
        values.push((name, quoted.unwrap_or_default()));
    }
    if values.is_empty() {
        return Ok(());
    }
    let declared: usize = values.iter().map(|(_, value)| value.len()).sum();
    if declared > text.len() {
        return Err(Error::input("an entity is declared inside another"));
    }
    let expanded = |text: &str, sizes: &HashMap<&str, f64>| {
        let references = text.split('&').skip(1).filter_map(|rest| sizes.get(rest.split_once(';')?.0));
        text.len() as f64 + references.sum::<f64>()
    };
    // Each round settles one more level, of the ten that the parser allows.
    let mut sizes = HashMap::new();
    for _ in 0..=10 {
        let mut next = HashMap::new();
        for &(name, value) in &values {
            let size: &mut f64 = next.entry(name).or_default();
            *size = size.max(expanded(value, &sizes));
        }
        if std::mem::replace(&mut sizes, next) == sizes {
            break;
        }
    }
    limits::check("bytes in the document once its entities are expanded", expanded(text, &sizes), limits::SVG_BYTES)
}

fn explained(fault: &Fault, text: &str) -> Error {
    let position = fault.pos();
    let offset = match fault {
        Fault::NodesLimitReached => return too_many_elements(),
        Fault::AttributesLimitReached => {
            return Error::limit(format!(
                "too many attributes on one element: the limit is {}",
                grouped(limits::SVG_ATTRIBUTES as u64)
            ));
        }
        Fault::NoRootNode | Fault::UnclosedRootNode | Fault::UnexpectedEndOfStream => text.trim_end().len(),
        _ => {
            let line: usize =
                text.split_inclusive('\n').take((position.row as usize).saturating_sub(1)).map(str::len).sum();
            line + text[line..]
                .chars()
                .take((position.col as usize).saturating_sub(1))
                .map(char::len_utf8)
                .sum::<usize>()
        }
    };
    let cause = brief(&fault.to_string().replace(&format!(" at {position}"), "").replace('\'', "`"), 200);
    let error = Error::input(format!("the XML is broken: {cause}"));
    let error = match fault {
        Fault::EntityReferenceLoop(_) => {
            Error::limit("entities refer to one another too often: the limit is 10 levels, and 255 references in each")
        }
        Fault::UnknownNamespace(prefix, _) if prefix == "xlink" => {
            error.with_help(format!("add `xmlns:xlink=\"{XLINK}\"` to the `<svg>` tag"))
        }
        Fault::UnknownEntityReference(..) => {
            error.with_help("write the character itself, or its number, as in `&#160;`")
        }
        Fault::MalformedEntityReference(_) => error.with_help("write `&amp;` for an ampersand"),
        Fault::UnclosedRootNode | Fault::UnexpectedEndOfStream => error.with_help("the file may have been cut short"),
        Fault::UnexpectedDeclaration(_) => error.with_help("nothing may come before `<?xml`, not even a blank line"),
        _ => error,
    };
    error.at(Place::in_text(text, offset..offset + 1))
}

pub(super) fn too_many_elements() -> Error {
    let (count, depth) = (grouped(limits::SVG_ELEMENTS as u64), limits::SVG_NESTING);
    Error::limit(format!(
        "too many elements, or `use` leads round in a circle: the limit is {count}, {depth} levels deep"
    ))
}

/// The name of an SVG element. Other nodes, and elements of other namespaces, have none.
pub(super) fn name<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    (node.is_element() && matches!(node.tag_name().namespace(), None | Some(SVG))).then(|| node.tag_name().name())
}

/// An element's link. A plain `href` overrules `xlink:href`.
pub(super) fn href<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let within = |namespace| node.attributes().find(|it| it.name() == "href" && it.namespace() == namespace);
    within(None).or_else(|| within(Some(XLINK))).map(|attribute| attribute.value().trim())
}

/// Where a node starts. It takes a pass over the text to find.
pub(super) fn place(node: Node) -> Place {
    let start = node.range().start;
    Place::in_text(node.document().input_text(), start..start + 1 + node.tag_name().name().len())
}

/// The properties whose values can refer to other elements.
pub(super) const REFERENCES: [&str; 9] =
    ["fill", "stroke", "clip-path", "mask", "filter", "marker", "marker-start", "marker-mid", "marker-end"];

/// Whether an element of this name is, or can hold, something to see.
pub(super) fn is_drawable(name: &str) -> bool {
    matches!(name, "svg" | "g" | "a" | "switch" | "symbol" | "use" | "image" | "text" | "foreignObject")
        || is_shape(name)
}

pub(super) fn is_shape(name: &str) -> bool {
    matches!(name, "path" | "rect" | "circle" | "ellipse" | "line" | "polyline" | "polygon")
}

/// The names and values of an element's attributes.
pub(super) fn properties<'a>(node: Node<'a, '_>) -> impl Iterator<Item = (&'a str, &'a str)> {
    node.attributes().map(|it| (it.name(), it.value()))
}

/// A document's elements by id. Where several share one, the first has it, as in a browser.
pub(super) struct Ids<'a, 'input>(HashMap<&'a str, Node<'a, 'input>>);

impl<'a, 'input> Ids<'a, 'input> {
    pub fn of(xml: &'a Document<'input>) -> Self {
        Self(xml.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect())
    }

    pub fn get(&self, id: &str) -> Option<Node<'a, 'input>> {
        self.0.get(id).copied()
    }

    /// What a link such as `#id` refers to.
    pub fn linked(&self, link: &str) -> Option<Node<'a, 'input>> {
        self.get(link.strip_prefix('#')?)
    }

    /// What `node` shows, if it is a `use`.
    pub fn used_by(&self, node: Node) -> Option<Node<'a, 'input>> {
        self.linked(href(Some(node).filter(|&node| name(node) == Some("use"))?)?)
    }
}
