//! Writing `text` and its spans, with their faces named and with what usvg lacks put in other terms.

use std::collections::HashSet;
use std::sync::Arc;

use roxmltree::Node;

use super::elements::{Element, properties};
use super::{Context, Writer};
use crate::svg::document::css::{self, Style, Subject};
use crate::svg::document::text::{Face, cased, has_rtl};
use crate::svg::document::xml;
use crate::svg::write::escaped;
use crate::{Result, Warning};

/// Unicode's controls of direction.
const EMBED: [char; 2] = ['\u{202A}', '\u{202B}'];
const OVERRIDE: [char; 2] = ['\u{202D}', '\u{202E}'];
const ISOLATE: [char; 2] = ['\u{2066}', '\u{2067}'];
const FIRST_STRONG_ISOLATE: char = '\u{2068}';
const POP: char = '\u{202C}';
const POP_ISOLATE: char = '\u{2069}';

/// The state of the `text` element that is being written.
#[derive(Default)]
pub(super) struct Line {
    /// The faces that usvg is to try for missing characters. With none, each character is given its face here.
    fallbacks: Option<Vec<Arc<Face>>>,
    /// Whether controls of direction are needed, and can be put in.
    has_controls: bool,
    /// Those that go before the next character.
    controls: String,
    /// The last character so far, and how deep in the document it is.
    last: Option<char>,
    depth: usize,
}

impl<'a, 'input> Writer<'a, 'input> {
    pub(super) fn text(&mut self, element: Element<'a, 'input, '_>) -> Result<()> {
        let (node, style) = (element.node, element.style);
        let quoted =
            node.descendants().filter(|it| it.has_tag_name("tref")).filter_map(|it| self.ids.linked(xml::href(it)?));
        let texts = std::iter::once(node).chain(quoted).flat_map(|it| it.descendants()).filter(Node::is_text);
        let mut words = String::new();
        for text in texts.filter_map(|it| it.text()) {
            words += text;
            self.typefaces.spend(1 + text.len() / 3)?;
        }
        let mut fallbacks = None;
        let has_quotes = node.descendants().any(|it| it.has_tag_name("tref"));
        // usvg gives each span the whole of a `textLength`, so none may be added.
        let has_length = node.descendants().any(|it| it.has_attribute("textLength"));
        if has_quotes || has_length || self.typefaces.leaves_fallback_to_usvg(&words, style)? {
            // usvg goes by single characters, so they are kept apart here.
            let mut seen = HashSet::new();
            let letters: String =
                words.chars().filter(|letter| seen.insert(*letter)).flat_map(|letter| [letter, '\n']).collect();
            let mut warnings = Vec::new();
            let faces: &mut Vec<Arc<Face>> = fallbacks.insert(Vec::new());
            for (_, face) in self.typefaces.runs(&letters, style, &mut warnings)? {
                faces.extend((!faces.iter().any(|known| Arc::ptr_eq(known, &face))).then_some(face));
            }
            // What is quoted is not written here, so nothing else speaks of its fonts.
            warnings
                .into_iter()
                .filter(|_| has_quotes)
                .for_each(|it| self.losses.report(node, element.inner.shown, it));
        }
        self.line = Line { fallbacks, has_controls: !style.has("writing-mode"), ..Line::default() };
        self.span(element, 1.0)
    }

    /// Writes `text` or a span in it, where the spans round it have this `opacity` together.
    fn span(&mut self, mut element: Element<'a, 'input, '_>, mut opacity: f64) -> Result<()> {
        let (node, name, style) = (element.node, element.name, element.style);
        let primary = self.typefaces.primary(style)?;
        element
            .properties
            .set("font-family", self.typefaces.name(&primary, self.line.fallbacks.as_deref().unwrap_or_default()));
        // A text does not inherit this from CSS.
        if style.own("white-space-collapse").is_some() {
            element.attributes.set("xml:space", if keeps_spaces(style) { "preserve" } else { "default" });
        }
        if name == "text" && style.get("font-family") == "monospace" {
            element.properties.set("font-size", style.font_size().to_string());
        }
        let number = |name| style.get(name).parse::<f64>().unwrap_or(1.0).clamp(0.0, 1.0);
        if name != "text" {
            opacity *= number("opacity");
        }
        for name in ["fill-opacity", "stroke-opacity"].into_iter().filter(|_| opacity < 1.0) {
            element.properties.set(name, (opacity * number(name)).to_string());
        }
        if name == "text" {
            self.follow_browsers(&mut element, &primary)?;
        }
        if let Some(message) = unapplied(&element) {
            self.losses.report(node, element.inner.shown, Warning::new(message));
        }
        let closing = self.direct(&mut element);

        self.open(name, &[&element.properties, &element.attributes]);
        for child in node.children() {
            match xml::name(child) {
                _ if child.is_text() => self.words(child.text().unwrap_or_default(), &element, &primary)?,
                Some(name @ ("tspan" | "tref" | "textPath" | "a")) => {
                    self.inner_span(child, name, &element.inner, opacity)?
                }
                Some(name) if xml::is_drawable(name) => {}
                _ if child.is_element() => {
                    _ = self.element(child, self.id_of(child, &element.inner), &element.inner)?
                }
                // A comment parts two runs of text, which matters to their white space.
                _ => self.out += "<!---->",
            }
        }
        self.out.extend(closing.filter(|_| name != "text" && self.line.controls.is_empty()));
        self.out.extend(["</", name, ">"]);
        Ok(())
    }

    /// Sets a text as browsers do and resvg's suite does not, where a tool for diagrams counts on that.
    fn follow_browsers(&mut self, element: &mut Element, primary: &Face) -> Result<()> {
        let style = element.style;
        // This is how Graphviz writes subscripts.
        if let (shift @ ("sub" | "super"), true) = (style.get("baseline-shift"), self.is_by_graphviz) {
            let [ascent, descent, _] = primary.line();
            let half = (ascent + descent) * style.font_size() / 2.0;
            element.attributes.set("dy", if shift == "sub" { half } else { -half }.to_string());
        }
        // Mermaid sizes titles by the small letters of the font round them, and not by half its em.
        let is_in_ex = self.is_by_mermaid && style.own("font-size").is_some_and(|size| size.ends_with("ex"));
        if let Some(outer) = style.parent().filter(|_| is_in_ex) {
            let ex = self.typefaces.primary(outer)?.x_height().unwrap_or(0.5);
            element.properties.set("font-size", (2.0 * ex * style.font_size()).to_string());
        }
        Ok(())
    }

    fn inner_span(&mut self, node: Node<'a, 'input>, name: &'a str, outer: &Context, opacity: f64) -> Result<()> {
        self.elements += 1;
        self.check_size()?;
        let (subject, mut losses) =
            (Subject { node, parent: outer.style.as_ref(), viewport: outer.viewport, defaults: &[] }, Vec::new());
        let style = self.styler.style(subject, &mut losses)?;
        let (properties, attributes) =
            (properties(&style, self.id_of(node, outer)), self.attributes(node, name, &style, outer)?);
        let inner = Context { style: Some(style.clone()), ..*outer };
        let mut element = Element { node, name, style: &style, properties, attributes, inner };
        self.report_losses(&element, losses);
        self.follow_links(&mut element)?;
        for name in ["filter", "mask", "clip-path"].into_iter().filter(|name| style.has(name)) {
            self.losses.report(node, outer.shown, Warning::new(format!("`{name}` is not applied to a part of a text")));
        }
        self.span(element, opacity)
    }

    /// Sets an element's anchor for its direction, and prepares its opening controls. Gives its closing one.
    ///
    /// usvg takes every chunk of text to run from left to right.
    fn direct(&mut self, element: &mut Element) -> Option<char> {
        let style = element.style;
        let is_rtl = style.get("direction") == "rtl" && self.line.has_controls;
        let anchor = match (style.get("text-anchor"), is_rtl) {
            ("start", true) => "end",
            ("end", true) => "start",
            (anchor, _) => anchor,
        };
        element.properties.set("text-anchor", anchor);
        let has_rtl_letters = || element.node.descendants().filter_map(|it| it.text()).any(has_rtl);
        if !self.line.has_controls || !(is_rtl || (style.has("unicode-bidi") && has_rtl_letters())) {
            return None;
        }
        // A control would count as a character.
        let mut lists =
            element.node.descendants().flat_map(|it| ["x", "y", "dx", "dy", "rotate"].map(|name| it.attribute(name)));
        if lists.any(|list| list.is_some_and(|list| list.trim().contains([' ', ',']))) {
            let message = "`direction` and `unicode-bidi` do not order characters that each have a position";
            self.losses.report(element.node, element.inner.shown, Warning::new(message));
            return None;
        }
        let starts_chunk = matches!(element.name, "text" | "textPath")
            || ["x", "y"].iter().any(|it| element.attributes.get(it).is_some());
        if starts_chunk {
            self.line.controls = EMBED[usize::from(is_rtl)].into();
        }
        let (opening, closing) = match style.get("unicode-bidi") {
            "embed" => (EMBED[usize::from(is_rtl)], POP),
            "bidi-override" => (OVERRIDE[usize::from(is_rtl)], POP),
            "isolate" => (ISOLATE[usize::from(is_rtl)], POP_ISOLATE),
            "plaintext" => (FIRST_STRONG_ISOLATE, POP_ISOLATE),
            _ => return None,
        };
        self.line.controls.push(opening);
        Some(closing)
    }

    /// Writes a run of characters, with a span round each part whose face is not the `primary` one.
    fn words(&mut self, text: &str, element: &Element, primary: &Arc<Face>) -> Result<()> {
        let (style, mut warnings): (&Style, _) = (element.style, Vec::new());
        let mut text = cased(text, style, self.line.last).into_owned();
        let depth = element.node.ancestors().count();
        let follows_letter = self.line.last.is_some_and(|last| !css::is_space(last));
        if depth > self.line.depth && follows_letter && text.starts_with(css::is_space) && !keeps_spaces(style) {
            // usvg drops the space that opens a span, even if there is none before it. So it is given one to drop.
            self.out += " <!---->";
        }
        (self.line.last, self.line.depth) = (text.chars().last().or(self.line.last), depth);
        let Some(first) = text.find(|character| !css::is_space(character)) else {
            self.out += &escaped(&text);
            return Ok(());
        };
        text.insert_str(first, &std::mem::take(&mut self.line.controls));
        for (range, face) in self.typefaces.runs(&text, style, &mut warnings)? {
            let run = escaped(&text[range]);
            if Arc::ptr_eq(&face, primary) || self.line.fallbacks.is_some() {
                self.out += &run;
            } else {
                self.out += &format!(r#"<tspan font-family="{}">{run}</tspan>"#, self.typefaces.name(&face, &[]));
            }
        }
        warnings.into_iter().for_each(|warning| self.losses.report(element.node, element.inner.shown, warning));
        Ok(())
    }
}

/// What usvg does not do for a text or a span, although it reads it.
fn unapplied(&Element { node, style, .. }: &Element) -> Option<&'static str> {
    let spans = || node.children().filter(|it| matches!(xml::name(*it), Some("tspan" | "a")));
    if node.has_attribute("textLength") && spans().any(|it| it.has_children() && !it.has_attribute("textLength")) {
        return Some("`textLength` is not shared among the spans of a text");
    }
    let is_colored = style.has("text-decoration")
        && style.has("text-decoration-color")
        && style.color_of("text-decoration-color") != style.color_of("fill");
    is_colored.then_some("the lines of a `text-decoration` take the paint of their text, and not their own colour")
}

fn keeps_spaces(style: &Style) -> bool {
    matches!(style.get("white-space-collapse"), "preserve" | "break-spaces")
}
