//! The transforms of CSS as the list that an SVG attribute holds.

use kurbo::{Rect, Size};

use super::quantity::Units;
use super::style::Style;
use super::term::{Term, terms};

/// The `transform` and `transform-origin` attributes for a style. `own_box` is the box that `transform-box` names, where
/// that is not the viewport.
pub(crate) fn svg_transform(style: &Style, own_box: Option<Rect>, viewport: Size) -> [Option<String>; 2] {
    let (units, frame) = (style.units(), own_box.unwrap_or(viewport.to_rect()));
    let steps = ["translate", "rotate", "scale", "transform"].into_iter().filter_map(|name| {
        let value = style.own(name)?;
        match value.parse::<svgtypes::Transform>() {
            Ok(_) => Some(value.to_owned()),
            Err(_) => list(name, &terms(value)?, units, frame.size()),
        }
    });
    let steps = Some(steps.collect::<Vec<_>>().join(" ")).filter(|steps| !steps.is_empty());
    let written = style.own("transform-origin");
    // usvg knows what a percentage is of in a gradient, in a pattern and on the root.
    if own_box.is_none() && written.is_none_or(|value| value.parse::<svgtypes::TransformOrigin>().is_ok()) {
        return [steps, written.map(str::to_owned)];
    }
    let [x, y] = written.and_then(|value| origin(&terms(value)?, units, frame.size())).unwrap_or_default();
    [steps, Some(format!("{} {}", frame.x0 + x, frame.y0 + y))]
}

/// The value of the property `name`, in a box of this `size`.
pub(super) fn list(name: &str, terms: &[Term], units: Units, size: Size) -> Option<String> {
    match terms {
        [none] if none.is("none") => Some(String::new()),
        [axis, angle] if name == "rotate" && axis.is("z") => step(name, &[angle], units, size),
        _ if name != "transform" => step(name, &terms.iter().collect::<Vec<_>>(), units, size),
        _ => {
            let steps = terms.iter().map(|term| {
                let Term::Call(name, arguments) = term else { return None };
                step(name, &arguments.iter().filter(|it| **it != Term::Sign(',')).collect::<Vec<_>>(), units, size)
            });
            Some(steps.collect::<Option<Vec<_>>>()?.join(" "))
        }
    }
}

fn step(name: &str, arguments: &[&Term], units: Units, size: Size) -> Option<String> {
    let (across, down) = (|term| units.of(size.width).length(term), |term| units.of(size.height).length(term));
    let (ratio, angle) = (|term| units.ratio(term), |term| units.angle(term));
    let radians = |term| angle(term).map(f64::to_radians);
    // Without perspective, depth does not show.
    let (name, numbers) = match (name, arguments) {
        ("translate" | "translatex", [x]) => ("translate", vec![across(x)?, 0.0]),
        ("translate" | "translate3d", [x, y] | [x, y, _]) => ("translate", vec![across(x)?, down(y)?]),
        ("translatey", [y]) => ("translate", vec![0.0, down(y)?]),
        ("translatez" | "scalez", [_]) => ("scale", vec![1.0]),
        ("scale", [both]) => ("scale", vec![ratio(both)?]),
        ("scale" | "scale3d", [x, y] | [x, y, _]) => ("scale", vec![ratio(x)?, ratio(y)?]),
        ("scalex", [x]) => ("scale", vec![ratio(x)?, 1.0]),
        ("scaley", [y]) => ("scale", vec![1.0, ratio(y)?]),
        ("rotate" | "rotatez", [turn]) => ("rotate", vec![angle(turn)?]),
        ("skew" | "skewx", [x]) => ("skewX", vec![angle(x)?]),
        ("skewy", [y]) => ("skewY", vec![angle(y)?]),
        ("skew", [x, y]) => ("matrix", vec![1.0, libm::tan(radians(y)?), libm::tan(radians(x)?), 1.0, 0.0, 0.0]),
        ("matrix", [_, _, _, _, _, _]) => ("matrix", arguments.iter().map(|it| ratio(it)).collect::<Option<_>>()?),
        _ => return None,
    };
    Some(format!("{name}({})", numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(" ")))
}

/// The point that `transform-origin` names, from the corner of a box of this `size`.
pub(super) fn origin(terms: &[Term], units: Units, size: Size) -> Option<[f64; 2]> {
    let center = Term::Word("center".into());
    let (first, second) = match terms {
        [only] => (only, &center),
        [first, second] | [first, second, _] => (first, second),
        _ => return None,
    };
    let (x, y) = if first.is("top bottom") || second.is("left right") { (second, first) } else { (first, second) };
    let along = |term: &Term, words: [&str; 3], whole: f64| match words.iter().position(|word| term.is(word)) {
        Some(halves) => Some(whole * halves as f64 / 2.0),
        None => units.of(whole).length(term),
    };
    Some([along(x, ["left", "center", "right"], size.width)?, along(y, ["top", "center", "bottom"], size.height)?])
}
