//! From the elements of a label to its blocks and paragraphs.

use std::rc::Rc;

use kurbo::Size;
use roxmltree::Node;
use unicode_bidi::{Direction, get_base_direction};

use super::blocks::{Block, Child, Kind};
use super::paragraph::{Draft, Span};
use super::{Fault, Tools};
use crate::error::brief;
use crate::svg::document::css::{self, Declaration, Loss, Role, Style, Subject};
use crate::svg::document::xml::XHTML;

/// Each level becomes several groups, which count against the limit on nesting.
const DEEPEST: usize = 32;
/// Properties that are supported in SVG, but not in a label.
const NOT_IN_LABELS: &str = "transform translate rotate scale filter mask clip-path mix-blend-mode writing-mode \
    font-variation-settings";
/// Properties that only a block may have.
const ONLY_IN_BLOCKS: &str = "opacity border-style margin-left margin-right padding-left padding-right padding-top \
    padding-bottom unicode-bidi";

/// The style that browsers give an element, if it is supported.
fn default_style(name: &str) -> Option<&'static str> {
    Some(match name {
        "div" | "html" | "section" | "article" => "display: block",
        "body" => "display: block; margin: 8px",
        "center" => "display: block; text-align: -webkit-center",
        "p" => "display: block; margin: 1em 0",
        "pre" => "display: block; margin: 1em 0; font-family: monospace; white-space: pre",
        "blockquote" => "display: block; margin: 1em 40px",
        "h1" => "display: block; margin: 0.67em 0; font-size: 2em; font-weight: bold",
        "h2" => "display: block; margin: 0.83em 0; font-size: 1.5em; font-weight: bold",
        "h3" => "display: block; margin: 1em 0; font-size: 1.17em; font-weight: bold",
        "h4" => "display: block; margin: 1.33em 0; font-weight: bold",
        "span" | "font" | "br" | "a" | "label" => "",
        "b" | "strong" => "font-weight: bolder",
        "i" | "em" | "var" | "cite" => "font-style: italic",
        "u" | "ins" => "text-decoration: underline",
        "s" | "strike" | "del" => "text-decoration: line-through",
        "code" | "tt" | "kbd" | "samp" => "font-family: monospace",
        "small" => "font-size: smaller",
        "big" => "font-size: larger",
        "sub" => "font-size: smaller; vertical-align: sub",
        "sup" => "font-size: smaller; vertical-align: super",
        "head" | "style" | "meta" | "title" => "display: none",
        _ => return None,
    })
}

/// The block of the `foreignObject` itself.
pub(super) fn root<'a>(
    node: Node<'a, '_>,
    style: &Rc<Style>,
    size: Size,
    tools: &mut Tools<'a, '_>,
) -> Result<Block, Fault> {
    Builder { tools, viewport: size, depth: 0 }.block(node, style, Kind::Root, None)
}

struct Builder<'a, 'b, 'c> {
    tools: &'c mut Tools<'a, 'b>,
    viewport: Size,
    depth: usize,
}

/// The children of a block so far.
struct Content {
    children: Vec<Child>,
    draft: Draft,
    /// The block as the span round all its lines.
    root: Rc<Span>,
    is_flex: bool,
}

impl<'a> Builder<'a, '_, '_> {
    /// A block whose text has the decorations of the span `outer` too.
    fn block(
        &mut self,
        node: Node<'a, '_>,
        style: &Rc<Style>,
        kind: Kind,
        outer: Option<&Span>,
    ) -> Result<Block, Fault> {
        let root = Span::new(style, None, outer, self.tools)?;
        let is_flex = style.get("display").ends_with("flex");
        let mut content = Content { children: Vec::new(), draft: Draft::default(), root: root.clone(), is_flex };
        self.inline(node, &root, &mut content)?;
        self.end_paragraph(&mut content)?;
        let has_cell = content.children.iter().any(|child| matches!(child, Child::Block(it) if it.kind == Kind::Cell));
        if content.children.len() > 1 && (is_flex || has_cell) {
            return Err(Fault::Unsupported("boxes side by side are not supported".into()));
        }
        Ok(Block::new(style.clone(), kind, content.children))
    }

    /// Adds what is inside `node`, which is `span`.
    fn inline(&mut self, node: Node<'a, '_>, span: &Rc<Span>, content: &mut Content) -> Result<(), Fault> {
        if self.depth == DEEPEST {
            return Err(Fault::Unsupported(format!("its elements are nested more than {DEEPEST} deep")));
        }
        self.depth += 1;
        for child in node.children() {
            if child.is_text() {
                content.draft.add_text(child.text().unwrap_or_default(), span);
            } else if child.is_element() {
                self.element(child, span, content)?;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn element(&mut self, node: Node<'a, '_>, outer: &Rc<Span>, content: &mut Content) -> Result<(), Fault> {
        let Some(style) = self.style(node, &outer.style)? else { return Ok(()) };
        let kind = match style.get("display") {
            "inline" if !content.is_flex || node.has_tag_name("br") => None,
            "inline" | "block" | "flex" | "flow-root" => Some(Kind::Block),
            "inline-block" | "inline-flex" if !content.is_flex => Some(Kind::InlineBlock),
            "inline-block" | "inline-flex" => Some(Kind::Block),
            "table" => Some(Kind::Table),
            "table-cell" => Some(Kind::Cell),
            other => return Err(Fault::Unsupported(format!("`display: {other}` is not supported"))),
        };
        let is_set =
            |name: &&str| style.own(name).is_some() && style.has(name) && style.length(name, None) != Some(0.0);
        let only_in_blocks = ONLY_IN_BLOCKS.split_whitespace().filter(|_| kind.is_none());
        let misplaced = misplaced(&style, kind, content.is_flex);
        if let Some(name) = NOT_IN_LABELS.split_whitespace().chain(only_in_blocks).find(is_set).or(misplaced) {
            return Err(Fault::Unsupported(format!("`{name}` is not supported on `<{}>`", node.tag_name().name())));
        }
        match kind {
            None if node.has_tag_name("br") => content.draft.add_break(outer),
            None => {
                let span = Span::new(&style, Some(outer), Some(outer), self.tools)?;
                self.inline(node, &span, content)?;
            }
            Some(Kind::InlineBlock) => {
                content.draft.add_block(self.block(node, &style, Kind::InlineBlock, None)?, outer)
            }
            Some(kind) => {
                self.end_paragraph(content)?;
                content.children.push(Child::Block(self.block(node, &style, kind, Some(outer))?));
            }
        }
        Ok(())
    }

    fn end_paragraph(&mut self, content: &mut Content) -> Result<(), Fault> {
        let paragraph = std::mem::take(&mut content.draft).finish(&content.root, self.tools)?;
        content.children.extend(paragraph.map(Child::Paragraph));
        Ok(())
    }

    /// The style of an element, unless it is not displayed.
    fn style(&mut self, node: Node<'a, '_>, parent: &Rc<Style>) -> Result<Option<Rc<Style>>, Fault> {
        self.tools.typefaces.spend(10)?;
        let name = node.tag_name().name();
        let known = default_style(name).filter(|_| node.tag_name().namespace() == Some(XHTML));
        let mut defaults = css::declarations(known.unwrap_or_default());
        defaults.extend(hints(node, name));
        let (subject, mut losses) =
            (Subject { node, parent: Some(parent), viewport: self.viewport, defaults: &defaults }, Vec::new());
        let style = self.tools.styler.style(subject, &mut losses)?;
        if style.get("display") == "none" {
            return Ok(None);
        }
        if known.is_none() {
            return Err(Fault::Unsupported(format!("`<{}>` is not supported in a label", brief(name, 60))));
        }
        for Loss { warning, role, property, is_as_in_browser } in losses {
            // The paint of SVG does not touch HTML.
            let is_of_svg =
                role == Role::Paint && ["fill", "stroke", "marker"].iter().any(|it| property.starts_with(it));
            match is_as_in_browser {
                _ if is_of_svg => {}
                true => self.tools.warnings.push(warning),
                false => return Err(Fault::Unsupported(warning.message().replace(", and is left out", ""))),
            }
        }
        Ok(Some(style))
    }
}

/// A property that is supported, but not with its value on a box of this `kind`. An inline element has none.
fn misplaced(style: &Style, kind: Option<Kind>, is_flex_item: bool) -> Option<&'static str> {
    ["vertical-align", "unicode-bidi", "margin-top", "margin-bottom"].into_iter().find(|&name| {
        match (name, style.get(name), kind) {
            ("vertical-align", word, None) => matches!(word, "top" | "middle" | "bottom"),
            ("vertical-align", word, Some(Kind::InlineBlock)) => !matches!(word, "baseline" | "top"),
            ("unicode-bidi", word, _) => matches!(word, "bidi-override" | "plaintext"),
            (_, word, _) => is_flex_item && word == "auto",
        }
    })
}

/// Whether the first letter in an element runs from right to left.
fn starts_rtl(node: Node) -> bool {
    let texts = node.descendants().filter(Node::is_text).filter_map(|it| it.text());
    texts.map(get_base_direction).find(|way| *way != Direction::Mixed) == Some(Direction::Rtl)
}

/// The style that an element's old-fashioned attributes give it.
fn hints<'a>(node: Node<'a, '_>, name: &str) -> Vec<Declaration<'a>> {
    const SIZES: [&str; 7] = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
    let size = |size: &str| {
        let step = size.trim().parse::<i32>().ok()?.saturating_add(if size.contains(['+', '-']) { 3 } else { 0 });
        Some(SIZES[step.clamp(1, 7) as usize - 1])
    };
    let hint = |attribute: roxmltree::Attribute<'a, '_>| match (name, attribute.name(), attribute.value()) {
        ("font", "color", color) => Some(vec![("color", color)]),
        ("font", "face", family) => Some(vec![("font-family", family)]),
        ("font", "size", step) => Some(vec![("font-size", size(step)?)]),
        ("a", "href", _) => Some(vec![("color", "#0000ee"), ("text-decoration", "underline")]),
        (_, "align", "center") => Some(vec![("text-align", "-webkit-center")]),
        (_, "align", "right") => Some(vec![("text-align", "-webkit-right")]),
        (_, "align", side) => Some(vec![("text-align", side)]),
        (_, "dir", way) if way == "rtl" || (way == "auto" && starts_rtl(node)) => {
            Some(vec![("direction", "rtl"), ("unicode-bidi", "isolate")])
        }
        (_, "dir", "ltr" | "auto") => Some(vec![("direction", "ltr")]),
        (_, "hidden", _) => Some(vec![("display", "none")]),
        _ => None,
    };
    let all = node.attributes().filter_map(hint).flatten();
    all.map(|(name, value)| Declaration { name: name.into(), value, important: false }).collect()
}
