//! Properties and values of today's CSS that usvg does not know.

use svgtypes::{Angle, Paint, Transform};

use crate::Color;

/// The beginnings of the names of properties that change the picture. Editors add many that do not.
const DRAWN: &str = "fill stroke font color opacity transform filter clip mask marker stop flood text";
/// Properties that change the picture, but that usvg reads only as attributes or not at all.
const UNREAD: &str = "x y cx cy r rx ry width height d rotate scale translate text-transform text-shadow offset-path";

/// Whether leaving out the property `name` may change the picture.
pub(super) fn is_drawn(name: &str) -> bool {
    DRAWN.split(' ').any(|start| name.starts_with(start))
}

/// Whether usvg would pass over a declaration that asks for something.
pub(super) fn is_unread(name: &str, value: &str) -> bool {
    !["none", "auto", "0", "0px", "100%", "inherit", "initial"].contains(&value)
        && UNREAD.split(' ').any(|it| it == name)
}

pub(super) fn is_paint(name: &str) -> bool {
    matches!(name, "fill" | "stroke") || name.ends_with("color")
}

/// The value as SVG 1.1 spells it, if usvg could not read it as it is.
pub(super) fn respelt(name: &str, value: &str) -> Option<String> {
    if is_paint(name) && Paint::from_str(value).is_err() {
        let rgba = value.parse::<Color>().ok()?.to_rgba();
        return Some(format!("#{:08x}", u32::from_be_bytes(rgba)));
    }
    if name != "transform" || value.parse::<Transform>().is_ok() {
        return None;
    }
    let steps = value.trim().strip_suffix(')')?.split(')').map(transform_step).collect::<Option<String>>()?;
    steps.parse::<Transform>().is_ok().then_some(steps)
}

/// One step such as `rotate(45deg` or `translateY(3px`, without its units and with its closing bracket.
fn transform_step(step: &str) -> Option<String> {
    let (function, arguments) = step.trim_start_matches([' ', ',', '\t', '\n']).split_once('(')?;
    let number = |text: &str| match text.trim().strip_suffix("px") {
        Some(pixels) => pixels.parse().ok(),
        None => text.trim().parse::<Angle>().ok().map(|angle| angle.to_degrees()),
    };
    let numbers = arguments.split(',').map(|text| number(text).map(|number: f64| number.to_string()));
    let numbers = numbers.collect::<Option<Vec<_>>>()?.join(" ");
    Some(match function {
        "translateX" => format!("translate({numbers} 0)"),
        "translateY" => format!("translate(0 {numbers})"),
        "scaleX" => format!("scale({numbers} 1)"),
        "scaleY" => format!("scale(1 {numbers})"),
        _ => format!("{function}({numbers})"),
    })
}
