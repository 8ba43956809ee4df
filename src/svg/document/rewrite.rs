//! Writing a document again in the terms that usvg understands.
//!
//! Style sheets become `style` attributes and variables become their values. What `use` copies inherits variables
//! from the `use`, so such an element gets a definition of its own for each scope that it is used in. When one
//! element is picked, all others move into `defs`, where links still find them.

use std::collections::{HashMap, HashSet, VecDeque};

use roxmltree::{Document, NS_XML_URI, Node, NodeId};

use super::cascade::{self, Cascade};
use super::css::{self, Declaration};
use super::variables::{self, Scope, Variables};
use super::xml::{self, Ids, SVG, XLINK, brief};
use super::{arcs, properties};
use crate::error::suggestion;
use crate::svg::write::escaped;
use crate::{Error, Result, Warning, Warnings, limits};

/// The document with only the element `id` showing, if one is given. `None` means that it will do as it is.
pub(super) fn rewritten(
    xml: &Document,
    id: Option<&str>,
    arcs: Option<f64>,
    warnings: &mut Warnings,
) -> Result<Option<String>> {
    let sheets = cascade::sheets(xml);
    let is_plain = |attribute: roxmltree::Attribute| {
        let (name, value) = (attribute.name(), attribute.value());
        let is_known = |it: Declaration| {
            !properties::is_unread(it.name, it.value) && properties::respelt(it.name, it.value).is_none()
        };
        // usvg takes time that grows with the square of a style's length.
        let reads_style = || value.len() < 2_000 && css::usvg_reads(value) && css::declarations(value).all(is_known);
        !variables::are_in(value) && properties::respelt(name, value).is_none() && (name != "style" || reads_style())
    };
    if id.is_none()
        && arcs.is_none()
        && sheets.is_empty()
        && xml.descendants().flat_map(|node| node.attributes()).all(is_plain)
    {
        return Ok(None);
    }
    let ids = Ids::of(xml);
    let mut writer = Writer {
        cascade: Cascade::new(&sheets, warnings),
        variables: Variables::default(),
        picked: id.map(|id| pick(xml, &ids, id)).transpose()?,
        used: xml.descendants().filter_map(|node| ids.used_by(node)).map(|node| node.id()).collect(),
        copies: HashMap::new(),
        waiting: VecDeque::new(),
        has_variables: sheets.iter().any(|sheet| sheet.contains("var(")) || xml.input_text().contains("var("),
        arcs,
        elements: 0,
        out: String::with_capacity(xml.input_text().len()),
        ids,
        warnings,
    };
    writer.document(xml.root_element())?;
    Ok(Some(writer.out))
}

/// The element that `--id` names.
struct Picked<'a, 'input> {
    node: Node<'a, 'input>,
    /// It is only a definition, so it takes a `use` to show it.
    is_definition: bool,
    /// The elements round it, whose other children are hidden.
    around: HashSet<NodeId>,
}

fn pick<'a, 'input>(xml: &'a Document<'input>, ids: &Ids<'a, 'input>, id: &str) -> Result<Picked<'a, 'input>> {
    let is_drawn = |node: &Node| xml::name(*node).is_some_and(xml::is_drawable);
    let node = ids.first(id).or_else(|| ids.first(id.strip_prefix('#')?));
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

/// Where an element is being written.
#[derive(Clone, Copy, Default)]
struct Context {
    scope: Scope,
    /// How many `use` elements led here. In the document itself there are none.
    copies: usize,
    /// It is there to be copied, and may count on variables that only its `use` sets.
    is_template: bool,
}

struct Writer<'a, 'input> {
    cascade: Cascade<'a>,
    variables: Variables,
    ids: Ids<'a, 'input>,
    picked: Option<Picked<'a, 'input>>,
    /// The elements that some `use` copies.
    used: HashSet<NodeId>,
    /// The id of each element's copy for each scope.
    copies: HashMap<(NodeId, Scope), String>,
    waiting: VecDeque<(Node<'a, 'input>, String, Context)>,
    has_variables: bool,
    arcs: Option<f64>,
    elements: usize,
    out: String,
    warnings: &'a mut Warnings,
}

impl<'a, 'input> Writer<'a, 'input> {
    fn document(&mut self, root: Node<'a, 'input>) -> Result<()> {
        self.out += &format!(r#"<svg xmlns="{SVG}" xmlns:xlink="{XLINK}" xmlns:other="other""#);
        let context = self.attributes(root, root.attribute("id"), Context::default())?;
        self.children(root, context)?;
        if let Some(node) = self.picked.as_ref().filter(|picked| picked.is_definition).map(|picked| picked.node) {
            let id = self.copy(node, context);
            self.out += &format!(r##"<use href="#{id}"/>"##);
        }
        while let Some((node, id, context)) = self.waiting.pop_front() {
            xml::check_depth(context.copies)?;
            self.out += "<defs>";
            self.element(node, Some(&id), context)?;
            self.out += "</defs>";
        }
        self.out += "</svg>";
        Ok(())
    }

    fn element(&mut self, node: Node<'a, 'input>, id: Option<&str>, context: Context) -> Result<()> {
        self.elements += 1;
        limits::check("elements", self.elements as f64, limits::SVG_ELEMENTS)?;
        check_size(self.out.len())?;
        let data = self.arcs.and_then(|share| arcs::refined(node, share));
        let name = match xml::name(node) {
            _ if data.is_some() => "path",
            _ if node.has_tag_name("style") => return Ok(()),
            Some("switch") if self.holds_picked(node, context) => "g",
            Some(name) => name,
            // A `use` can reach into an element of another namespace.
            None => "other:element",
        };
        self.out.extend(["<", name]);
        self.attribute("d", data.as_deref().or(node.attribute("d")))?;
        let context = self.attributes(node, id, context)?;
        self.children(node, context)?;
        self.out.extend(["</", name, ">"]);
        Ok(())
    }

    fn holds_picked(&self, node: Node, context: Context) -> bool {
        context.copies == 0 && self.picked.as_ref().is_some_and(|picked| picked.around.contains(&node.id()))
    }

    fn children(&mut self, node: Node<'a, 'input>, context: Context) -> Result<()> {
        let hides = self.holds_picked(node, context);
        for child in node.children() {
            if child.is_text() {
                self.out += &escaped(child.text().unwrap_or_default());
            } else if child.is_element() {
                let is_picked =
                    self.picked.as_ref().is_some_and(|picked| picked.node == child && !picked.is_definition);
                let is_hidden = hides && !is_picked && !self.holds_picked(child, context);
                self.out += if is_hidden { "<defs>" } else { "" };
                self.element(child, child.attribute("id").filter(|_| context.copies == 0), context)?;
                self.out += if is_hidden { "</defs>" } else { "" };
            } else {
                // A comment parts two runs of text, which matters to their white space.
                self.out += "<!---->";
            }
        }
        Ok(())
    }

    /// Writes the rest of an opening tag, and gives the context of what is inside the element.
    fn attributes(&mut self, node: Node<'a, 'input>, id: Option<&str>, outer: Context) -> Result<Context> {
        let inline = css::without_comments(node.attribute("style").unwrap_or_default());
        let mut declarations = self.cascade.matching(node)?;
        declarations.extend(css::declarations(&inline));
        limits::check("style declarations on one element", declarations.len() as f64, limits::SVG_ATTRIBUTES)?;
        let is_template = outer.copies == 0 && (node.has_tag_name("symbol") || self.used.contains(&node.id()));
        let scope = self.variables.scope(outer.scope, &declarations)?;
        let context = Context { scope, is_template: is_template || outer.is_template, ..outer };

        // The size in the root's style is for the page that holds it.
        declarations.retain(|it| node.parent_element().is_some() || !matches!(it.name, "width" | "height"));
        let (style, unset) = self.style(&declarations, context)?;
        let link = match self
            .ids
            .used_by(node)
            .filter(|target| self.has_variables && !node.ancestors().any(|it| it == *target))
        {
            Some(target) => Some(format!("#{}", self.copy(target, context))),
            None => xml::href(node).map(str::to_owned),
        };
        for (name, value) in
            [("id", id), ("href", link.as_deref()), ("style", Some(&*style).filter(|it| !it.is_empty()))]
        {
            self.attribute(name, value)?;
        }
        let mut written = HashSet::new();
        for attribute in node.attributes() {
            let name = attribute.name();
            let is_read = matches!(attribute.namespace(), None | Some(SVG | XLINK | NS_XML_URI));
            let is_done = ["d", "id", "href", "style", "class"].contains(&name) || unset.contains(&name);
            // usvg goes by the local name alone.
            if is_read && !is_done && !name.starts_with("data-") && name != "xmlns" && written.insert(name) {
                let value = self.resolved(name, attribute.value(), context)?;
                self.attribute(name, value.as_deref())?;
            }
        }
        self.out.push('>');
        Ok(context)
    }

    fn attribute(&mut self, name: &str, value: Option<&str>) -> Result<()> {
        if let Some(value) = value {
            self.out.extend([" ", name, "=\"", &escaped(value), "\""]);
        }
        check_size(self.out.len())
    }

    /// The `style` attribute for these declarations, and the properties that a variable with no value has unset.
    fn style<'d>(&mut self, declarations: &[Declaration<'d>], context: Context) -> Result<(String, Vec<&'d str>)> {
        let (mut kept, mut unset, mut bytes) = (Vec::new(), Vec::new(), self.out.len());
        for &Declaration { name, value, important } in declarations.iter().filter(|it| !it.name.starts_with('-')) {
            let Some(mut value) = self.resolved(name, value, context)? else {
                kept.retain(|&(other, was_important, _)| other != name || (was_important && !important));
                unset.push(name);
                continue;
            };
            if let ("font", (size, Some(_), rest)) = (name, css::cut(&value, b"/")) {
                // SVG has no use for the line height in `12px/1.5 serif`.
                value = format!("{size} {}", rest.trim_start().split_once(' ').unwrap_or_default().1);
            }
            let text = format!("{name}:{value}{};", if important { "!important" } else { "" });
            bytes += text.len();
            check_size(bytes)?;
            let is_unread = properties::is_unread(name, &value);
            if css::usvg_reads(&text) && !is_unread {
                kept.push((name, important, text));
            } else if kept.iter().any(|&(other, ..)| other == name) {
                // The document has given its own fallback.
            } else if !value.is_empty() && (is_unread || properties::is_drawn(name)) {
                let declaration = brief(&format!("{name}: {value}"), 80);
                self.warnings
                    .push(Warning::new(format!("the style `{declaration}` is not supported, and is left out")));
            }
        }
        Ok((kept.into_iter().map(|(.., text)| text).collect(), unset))
    }

    fn resolved(&mut self, name: &str, value: &str, context: Context) -> Result<Option<String>> {
        let respelt = |value: String| properties::respelt(name, &value).unwrap_or(value);
        if !variables::are_in(value) {
            return Ok(Some(respelt(value.to_owned())));
        }
        let resolved = self.variables.resolve(value, context.scope)?;
        if resolved.is_none() && !context.is_template {
            let declaration = brief(&format!("{name}: {value}"), 80);
            let warning =
                Warning::new(format!("the style `{declaration}` is left out, because its variable has no value"));
            self.warnings.push(warning.with_help("set the variable, or give a fallback, as in `var(--ink, black)`"));
        }
        Ok(resolved.map(respelt))
    }

    /// The id of the copy of `node` that a `use` in `context` is to show.
    fn copy(&mut self, node: Node<'a, 'input>, context: Context) -> String {
        let mut id = format!("fairline-copy-{}", self.copies.len());
        let new = || {
            while self.ids.first(&id).is_some() {
                id.push('_');
            }
            self.waiting.push_back((node, id.clone(), Context { copies: context.copies + 1, ..context }));
            id
        };
        self.copies.entry((node.id(), context.scope)).or_insert_with(new).clone()
    }
}

fn check_size(bytes: usize) -> Result<()> {
    limits::check("bytes in the document once its styles are applied", bytes as f64, limits::SVG_BYTES)
}
