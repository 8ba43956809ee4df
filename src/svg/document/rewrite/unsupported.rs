//! Warnings for the elements and attributes that usvg would leave out of a document without a word.

use roxmltree::Node;
use svgtypes::{Length, NumberListParser};

use crate::Warning;
use crate::error::brief;
use crate::svg::document::xml;

/// The elements that usvg reads, beside those that [`xml::is_drawable`].
const READ: &str = "defs style tspan tref textPath clipPath mask marker pattern linearGradient radialGradient stop \
    filter feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap \
    feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode \
    feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence";

/// Whether usvg reads an element of this name.
pub(super) fn is_read(name: &str) -> bool {
    xml::is_drawable(name) || READ.split(' ').any(|known| known == name)
}

/// The warning for an element that is not read, unless nothing is lost with it.
pub(super) fn element(node: Node, name: &str) -> Option<Warning> {
    let is_blank =
        || !node.descendants().any(|it| it.is_text() && it.text().is_some_and(|text| !text.trim().is_empty()));
    Some(match name {
        "title" | "desc" | "metadata" | "view" | "cursor" | "color-profile" => return None,
        "script" | "flowRoot" if is_blank() && xml::href(node).is_none() => return None,
        "flowRoot" => Warning::new("the flowed text in `<flowRoot>` is left out")
            .with_help("convert it to plain text in the editor"),
        "script" => Warning::new("`<script>` is not run"),
        "animate" | "animateColor" | "animateMotion" | "animateTransform" | "set" | "discard" => {
            Warning::new(format!("the animation in `<{name}>` is not played"))
        }
        _ => Warning::new(format!("the element `<{}>` is not supported, and is left out", brief(name, 60))),
    })
}

/// The warning for a processing instruction that links to a style sheet.
pub(super) fn instruction(node: Node) -> Option<Warning> {
    let sheet = brief(node.pi().filter(|it| it.target == "xml-stylesheet")?.value.unwrap_or_default().trim(), 120);
    let warning = Warning::new(format!("the style sheet in `<?xml-stylesheet {sheet}?>` is not loaded"));
    Some(warning.with_help("copy its rules into a `<style>` element"))
}

/// The warning for the attributes of an element that is read.
pub(super) fn attributes(node: Node, name: &str) -> Option<Warning> {
    let script = || node.has_attribute("onload").then(|| "the script in `onload` is not run".to_owned());
    unsound_shape(node, name).or_else(script).map(Warning::new)
}

/// What is lost of a shape whose points end badly or whose size is negative.
fn unsound_shape(node: Node, name: &str) -> Option<String> {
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
