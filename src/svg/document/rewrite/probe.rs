//! Measuring elements in a trial build of the document, for the properties that depend on where an element ends up.
//!
//! usvg drops the ids inside a `use` or a marker, but it keeps every opacity. So the trial has no opacities of its own,
//! and each element that is to be measured gets one that is its number.

use std::collections::HashMap;

use kurbo::{Affine, Rect};
use usvg::{Group, Node};

use crate::Curve;
use crate::svg::document::convert::{affine, outline, rect};

/// There are fewer elements than this, and single precision holds each fraction of it exactly.
const NUMBERS: f32 = (1 << 21) as f32;

pub(super) fn opacity_for(number: usize) -> String {
    ((number + 1) as f32 / NUMBERS).to_string()
}

#[derive(Clone)]
pub(super) struct Measure {
    pub fill_box: Rect,
    pub stroke_box: Rect,
    /// From the element's user units to the page, unless it is in a pattern, or in several places at different scales.
    pub transform: Option<Affine>,
    /// The outline of a shape.
    pub curve: Option<Curve>,
}

/// The measures of the elements that are drawn, by their numbers.
pub(super) fn measures(tree: &usvg::Tree) -> HashMap<usize, Measure> {
    let mut found = HashMap::new();
    add(tree.root(), Some(Affine::IDENTITY), &mut found);
    found
}

fn add(group: &Group, outer: Option<Affine>, found: &mut HashMap<usize, Measure>) {
    let transform = outer.map(|outer| outer * affine(group.transform()));
    if let (..1.0, Some(fill), Some(stroke)) =
        (group.opacity().get(), group.bounding_box(), group.stroke_bounding_box())
    {
        let path = group.children().iter().find_map(|node| if let Node::Path(path) = node { Some(path) } else { None });
        let curve = path.and_then(|path| outline(path.data(), Affine::IDENTITY).ok());
        let measure = Measure { fill_box: rect(fill), stroke_box: rect(stroke), transform, curve };
        let number = ((group.opacity().get() * NUMBERS) as usize).wrapping_sub(1);
        let known = found.entry(number).or_insert(measure);
        let area = |transform: Option<Affine>| transform.map(|it| it.determinant() as f32);
        known.transform = known.transform.filter(|_| area(known.transform) == area(transform));
    }
    for node in group.children() {
        if let Node::Group(inner) = node {
            add(inner, transform, found);
        }
        node.subroots(|root| add(root, None, found));
    }
}
