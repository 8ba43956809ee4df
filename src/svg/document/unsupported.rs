//! Warnings for what usvg would leave out of a document without a word.

use std::collections::HashSet;

use roxmltree::{Document, Node};
use svgtypes::{Length, LengthListParser, NumberListParser};

use super::css;
use super::undrawn::Undrawn;
use super::xml::{self, Ids, brief};
use crate::{Warning, Warnings};

/// The elements that usvg reads, beside those that [`xml::is_drawable`].
const READ: &str = "defs style tspan tref textPath clipPath mask marker pattern linearGradient radialGradient stop \
    filter feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap \
    feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode \
    feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence";

/// The warnings for a document, each placed where it first arises. What is left out is added to `undrawn`.
pub(super) fn warnings(xml: &Document, undrawn: &mut Undrawn) -> Warnings {
    let mut checker =
        Checker { ids: Ids::of(xml), placed: HashSet::new(), warnings: Warnings::new(), undrawn, has_labels: false };
    for node in xml.root().children() {
        match node.pi() {
            Some(instruction) if instruction.target == "xml-stylesheet" => {
                let sheet = brief(instruction.value.unwrap_or_default().trim(), 120);
                let warning = Warning::new(format!("the style sheet in `<?xml-stylesheet {sheet}?>` is not loaded"));
                checker.undrawn.add_element(node);
                checker.report(node, warning.with_help("copy its rules into a `<style>` element"));
            }
            _ => checker.element(node),
        }
    }
    if checker.has_labels {
        checker.undrawn.add_style_sheets(xml.root_element());
    }
    checker.warnings
}

struct Checker<'a, 'input> {
    ids: Ids<'a, 'input>,
    placed: HashSet<String>,
    warnings: Warnings,
    undrawn: &'a mut Undrawn,
    /// Whether an element was left out that style sheets apply to.
    has_labels: bool,
}

impl Checker<'_, '_> {
    fn element(&mut self, node: Node) {
        // Other namespaces hold editors' notes, which no viewer draws.
        let Some(name) = xml::name(node) else { return };
        let is_blank =
            || !node.descendants().any(|it| it.is_text() && it.text().is_some_and(|text| !text.trim().is_empty()));
        let warning = match name {
            "title" | "desc" | "metadata" | "view" | "cursor" | "color-profile" => return,
            // Illustrator keeps its private data so, beside the drawing.
            "foreignObject" if node.attribute("requiredExtensions").is_some_and(|names| !names.contains("xhtml")) => {
                return;
            }
            "script" | "flowRoot" if is_blank() && xml::href(node).is_none() => return,
            "foreignObject" => {
                Warning::new("`<foreignObject>` is left out, because only a browser can draw its content")
                    .with_help("export the drawing with its labels as SVG text")
            }
            "flowRoot" => Warning::new("the flowed text in `<flowRoot>` is left out")
                .with_help("convert it to plain text in the editor"),
            "script" => Warning::new("`<script>` is not run"),
            "animate" | "animateColor" | "animateMotion" | "animateTransform" | "set" | "discard" => {
                Warning::new(format!("the animation in `<{name}>` is not played"))
            }
            _ if xml::is_drawable(name) || READ.split(' ').any(|known| known == name) => return self.content(node),
            _ => Warning::new(format!("the element `<{}>` is not supported, and is left out", brief(name, 60))),
        };
        self.has_labels |= matches!(name, "foreignObject" | "flowRoot");
        self.undrawn.add_element(node);
        self.report(node, warning);
    }

    fn content(&mut self, node: Node) {
        if xml::properties(node).any(|property| property == ("display", "none")) {
            return;
        }
        for (name, value) in xml::properties(node) {
            // A paint may give a colour to fall back on.
            if xml::REFERENCES.contains(&name) && value.ends_with(')') {
                css::urls(value).for_each(|link| self.link(node, name, link));
            }
            if name == "vector-effect" && value != "none" {
                self.report(node, Warning::new(format!("`vector-effect: {}` is not applied", brief(value, 60))));
            }
            if name == "stroke-dasharray" && value.starts_with(|c: char| c.is_ascii_digit()) && is_broken(value) {
                self.report(node, Warning::new(format!("`stroke-dasharray: {}` is not all read", brief(value, 60))));
            }
        }
        if let Some(message) = unsound_shape(node) {
            self.report(node, Warning::new(message));
        }
        if let Some(link) = xml::href(node).filter(|_| !matches!(xml::name(node), Some("a" | "image" | "feImage"))) {
            self.link(node, &format!("<{}>", node.tag_name().name()), link);
        }
        node.children().for_each(|child| self.element(child));
    }

    fn link(&mut self, node: Node, from: &str, link: &str) {
        let cause = match link.strip_prefix('#') {
            Some(id) if self.ids.first(id).is_some() => return,
            Some(_) => "no element has that id",
            None => {
                self.undrawn.add(link);
                "only images are loaded from other files"
            }
        };
        self.report(
            node,
            Warning::new(format!("the link from `{from}` to `{}` is not followed, because {cause}", brief(link, 120))),
        );
    }

    fn report(&mut self, node: Node, warning: Warning) {
        // Finding a place takes a pass over the text, so it is done only for warnings that will be shown.
        let is_new = self.placed.len() < 100 && self.placed.insert(warning.message().to_owned());
        self.warnings.push(if is_new { warning.at(xml::place(node)) } else { warning });
    }
}

/// Whether a list of lengths has something else in it. Variables and `calc()` are dealt with elsewhere.
fn is_broken(lengths: &str) -> bool {
    !lengths.contains(['(', '!']) && LengthListParser::from(lengths).any(|length| length.is_err())
}

/// What is lost of a shape whose points end badly or whose size is negative.
fn unsound_shape(node: Node) -> Option<String> {
    let name = xml::name(node)?;
    let sizes: &[&str] = match name {
        "rect" => &["width", "height"],
        "circle" => &["r"],
        "polyline" | "polygon" => {
            let mut numbers = NumberListParser::from(node.attribute("points")?.trim());
            let read = numbers.try_fold(0, |count, number| number.map(|_| count + 1).map_err(|_| count));
            let (count, cause) = match read {
                Ok(count) if count % 2 == 0 => return None,
                Ok(count) => (count, "the last x has no y"),
                Err(count) => (count, "what follows is not a pair of numbers"),
            };
            return Some(format!("`<{name}>` stops after {} of its points, because {cause}", count / 2));
        }
        _ => return None,
    };
    let is_negative = |value: &str| value.parse::<Length>().is_ok_and(|length| length.number < 0.0);
    let size = sizes.iter().find(|&&size| node.attribute(size).is_some_and(is_negative))?;
    Some(format!("`<{name}>` is left out, because its `{size}` is negative"))
}
