//! Writing a document again in the terms that usvg understands.
//!
//! Each element's style becomes attributes. `text` settles fonts, `labels` become text and rectangles, and `shapes`
//! get what depends on their place. What `use` copies inherits from the `use`, so where that matters here, it gets a
//! definition of its own for that `use`. When one element is picked, all others move into `defs`, where links still
//! find them.

pub(super) mod arcs;
mod attributes;
mod elements;
mod labels;
mod losses;
mod pick;
mod probe;
mod root;
mod shapes;
mod text;
mod unsupported;
mod viewport;

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use kurbo::Size;
use roxmltree::{Document, Node, NodeId};

use self::losses::{Losses, Shown};
use self::pick::Picked;
use self::probe::Measure;
use super::css::{self, Scope, Sheet, Style, Styler};
use super::reading::Reading;
use super::size_limits::ExpandedSize;
use super::text::Typefaces;
use super::undrawn::Undrawn;
use super::xml::{self, Ids};
use crate::{Result, Warnings, limits};

/// The document as usvg is to read it. `is_nested` says that it is an image in another. `build` gives the tree of a
/// trial, for the few documents that need one.
pub(super) fn rewritten(
    xml: &Document,
    reading: &Reading,
    is_nested: bool,
    build: &dyn Fn(&str) -> Result<usvg::Tree>,
    warnings: &mut Warnings,
) -> Result<String> {
    let (sheets, undrawn) = (css::sheets(xml), reading.state().undrawn.clone());
    let write = |measures, is_trial| {
        Writer::new(xml, &sheets, reading, is_nested, measures, is_trial, undrawn.clone())?.document(xml)
    };
    let mut written = write(HashMap::new(), false)?;
    if written.measured > 0 {
        // One element's measure can depend on another's, so a second trial starts from the first.
        let mut measures = HashMap::new();
        for _ in 0..written.measured.min(2) {
            measures = probe::measures(&build(&write(measures, true)?.text)?);
        }
        written = write(measures, false)?;
    }
    reading.state().undrawn = written.undrawn;
    warnings.extend(written.warnings);
    Ok(written.text)
}

struct Written {
    text: String,
    warnings: Warnings,
    undrawn: Undrawn,
    measured: usize,
}

/// Where an element is being written.
#[derive(Clone)]
struct Context {
    /// The style of the element round it, unless it is the root.
    style: Option<Rc<Style>>,
    viewport: Size,
    /// How many `use` elements led here. In the document itself there are none.
    copies: usize,
    shown: Shown,
    /// It is part of a clip, where only its outline counts.
    is_in_clip: bool,
}

struct Writer<'a, 'input> {
    styler: Styler<'a>,
    typefaces: Typefaces<'a>,
    ids: Ids<'a, 'input>,
    picked: Option<Picked<'a, 'input>>,
    page: Size,
    is_nested: bool,
    is_by_graphviz: bool,
    is_by_mermaid: bool,
    /// How far arcs may stray, as a share of their shape's size, unless they are left to usvg.
    arcs: Option<f64>,

    /// Whether what a `use` shows may depend on its variables, or on all its style and its place.
    has_variables: bool,
    has_placed_shapes: bool,
    /// Whether each element that has been asked about holds text, or `None` while that is being found out.
    has_text: HashMap<NodeId, Option<bool>>,
    /// Whether a `use` leads back to itself, so that copying would not end.
    has_circle: bool,
    /// The id of each element's copy for each scope, and for whether its `use` is sure to show.
    copies: HashMap<(NodeId, Scope, bool), String>,
    copied: usize,
    waiting: VecDeque<(Node<'a, 'input>, String, Context)>,

    /// This writing is only to measure elements. They are numbered in the order in which they are met.
    is_trial: bool,
    measures: HashMap<usize, Measure>,
    measured: usize,

    line: text::Line,
    losses: Losses,
    undrawn: Undrawn,
    /// Whether an element was left out that style sheets apply to.
    has_lost_labels: bool,
    elements: usize,
    out: String,
}

impl<'a, 'input> Writer<'a, 'input> {
    fn new(
        xml: &'a Document<'input>,
        sheets: &'a [Sheet],
        reading: &'a Reading<'a>,
        is_nested: bool,
        measures: HashMap<usize, Measure>,
        is_trial: bool,
        undrawn: Undrawn,
    ) -> Result<Self> {
        let (ids, page, mut losses) = (Ids::of(xml), viewport::page(xml.root_element()), Losses::default());
        let styler = Styler::new(xml, sheets, page, &mut losses.warnings)?;
        let id = reading.options.id.as_deref().filter(|_| !is_nested);
        let source = xml.input_text();
        Ok(Self {
            typefaces: Typefaces::new(reading, &styler.cascade.font_faces, is_nested)?,
            styler,
            picked: id.map(|id| pick::pick(xml, &ids, id)).transpose()?,
            ids,
            page,
            is_nested,
            is_by_graphviz: xml
                .root()
                .children()
                .any(|it| it.text().is_some_and(|it| it.contains("Generated by graphviz"))),
            is_by_mermaid: xml.root_element().has_attribute("aria-roledescription"),
            arcs: reading.arcs,
            has_variables: source.contains("var(") || source.contains("VAR("),
            has_placed_shapes: source.contains("non-scaling-stroke")
                || (reading.arcs.is_some() && source.contains("<marker")),
            has_text: HashMap::new(),
            has_circle: false,
            copies: HashMap::new(),
            copied: 0,
            waiting: VecDeque::new(),
            is_trial,
            measures,
            measured: 0,
            line: text::Line::default(),
            losses,
            undrawn,
            has_lost_labels: false,
            elements: 0,
            out: String::with_capacity(source.len()),
        })
    }

    fn document(mut self, xml: &'a Document<'input>) -> Result<Written> {
        for (node, warning) in xml.root().children().filter_map(|node| Some((node, unsupported::instruction(node)?))) {
            self.undrawn.add_element(node);
            self.losses.report(node, Shown::Always, warning);
        }
        let root = xml.root_element();
        let outside = Context { style: None, viewport: self.page, copies: 0, shown: Shown::Always, is_in_clip: false };
        self.element(root, root.attribute("id"), &outside)?;
        if self.has_lost_labels {
            self.undrawn.add_style_sheets(root);
        }
        Ok(Written { text: self.out, warnings: self.losses.finish(), undrawn: self.undrawn, measured: self.measured })
    }

    /// Writes what comes last inside the root: the picked definition, and the copies.
    fn finish_root(&mut self, context: &Context) -> Result<()> {
        if let Some(node) = self.picked.as_ref().filter(|picked| picked.is_definition).map(|picked| picked.node) {
            let id = self.copy(node, context)?;
            self.out += &format!(r##"<use href="#{id}"/>"##);
        }
        while let Some((node, id, context)) = self.waiting.pop_front() {
            xml::check_depth(context.copies)?;
            self.out += "<defs>";
            self.element(node, Some(&id), &context)?;
            self.out += "</defs>";
        }
        Ok(())
    }

    /// The link that a `use` in `context` is to have, if it needs a copy of what it shows.
    fn link_to_copy(&mut self, node: Node<'a, 'input>, context: &Context) -> Result<Option<String>> {
        let target = self.ids.used_by(node).filter(|target| !node.ancestors().any(|above| above == *target));
        let Some(target) = target else { return Ok(None) };
        if (self.holds_text(target) || self.has_placed_shapes) && !self.has_circle {
            return Ok(Some(format!("#{}", self.copy(target, context)?)));
        }
        let scope = context.style.as_ref().map(|style| style.scope).unwrap_or_default();
        let key = (target.id(), scope, matches!(context.shown, Shown::Always));
        if self.has_variables && !self.copies.contains_key(&key) {
            let id = self.copy(target, context)?;
            self.copies.insert(key, id);
        }
        Ok(self.copies.get(&key).map(|id| format!("#{id}")))
    }

    /// The id of a new copy of `node`, which will be written as if it were in `context`.
    fn copy(&mut self, node: Node<'a, 'input>, context: &Context) -> Result<String> {
        if self.copied == 0 {
            // Copies of copies multiply, so they are counted before any is made.
            ExpandedSize::of(node.document())?;
        }
        let mut id = format!("fairline-copy-{}", self.copied);
        while self.ids.get(&id).is_some() {
            id.push('_');
        }
        self.copied += 1;
        self.waiting.push_back((node, id.clone(), Context { copies: context.copies + 1, ..context.clone() }));
        Ok(id)
    }

    /// Whether an element is text or has some in it, also by way of a `use`.
    fn holds_text(&mut self, node: Node<'a, 'input>) -> bool {
        self.holds_text_within(node, limits::SVG_NESTING)
    }

    fn holds_text_within(&mut self, node: Node<'a, 'input>, depth: usize) -> bool {
        let is_text = matches!(xml::name(node), Some("text" | "tspan" | "tref" | "textPath" | "foreignObject"));
        let used = self.ids.used_by(node);
        if is_text || depth == 0 || (used.is_none() && !node.has_children()) {
            return is_text;
        }
        if let Some(&known) = self.has_text.get(&node.id()) {
            self.has_circle |= known.is_none();
            return known == Some(true);
        }
        self.has_text.insert(node.id(), None);
        // All are asked, so that any circle is found.
        let holds = node.children().chain(used).filter(|&inner| self.holds_text_within(inner, depth - 1)).count() > 0;
        self.has_text.insert(node.id(), Some(holds));
        holds
    }

    fn check_size(&self) -> Result<()> {
        limits::check("elements", self.elements as f64, limits::SVG_ELEMENTS)?;
        limits::check("bytes in the document once its styles are applied", self.out.len() as f64, limits::SVG_BYTES)
    }
}
