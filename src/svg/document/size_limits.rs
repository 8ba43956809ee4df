//! How large a document grows once its references are followed, found without following any twice.
//!
//! A few lines can ask for billions of copies, through `use`, markers, patterns, clips, masks or filters. The counts
//! here err on the high side.

use std::collections::HashMap;

use roxmltree::{Document, Node, NodeId};
use svgtypes::{Length, LengthListParser, LengthUnit, PathParser, PathSegment};

use super::css;
use super::xml::{self, Ids};
use crate::{Result, limits};

/// What an element amounts to, with all that is inside it and all that it refers to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ExpandedSize {
    /// The elements that are held in memory.
    elements: f64,
    /// The elements that are drawn, some of them many times.
    drawn: f64,
    bytes: f64,
    text_steps: f64,
    /// The shapes that inherit this element's paints and markers, and their vertices.
    shapes: f64,
    vertices: f64,
    /// The longest chain of children and references.
    depth: usize,
}

impl ExpandedSize {
    /// The size of a document, without any references that its styles add.
    pub fn of(xml: &Document) -> Result<Self> {
        let has_markers = xml.descendants().any(|node| node.has_tag_name("marker"));
        Counter { ids: Ids::of(xml), known: HashMap::new(), has_markers }.count(xml.root_element(), 1)
    }

    /// Adds `times` copies of `other`, and refuses the total if it is past a limit.
    pub fn add(&mut self, other: Self, times: f64) -> Result<()> {
        self.elements += times * other.elements;
        self.bytes += times * other.bytes;
        self.text_steps += times * other.text_steps;
        limits::check(
            "elements, counting each copy that `use`, a marker or a mask makes",
            self.elements,
            limits::SVG_ELEMENTS,
        )?;
        limits::check("bytes in the document once its copies and arcs are expanded", self.bytes, limits::SVG_BYTES)?;
        limits::check("steps in setting the text", self.text_steps, limits::SVG_TEXT_STEPS)
            .map_err(|error| error.with_help("break long text into lines, each with its own `x` or `y`"))?;
        self.apply(Self { bytes: 0.0, ..other }, times)
    }

    /// Draws `other` so many times, without copying it. A long path or a large image counts as many elements.
    fn apply(&mut self, other: Self, times: f64) -> Result<()> {
        self.drawn += times * (other.drawn + other.bytes / 10_000.0);
        self.depth = self.depth.max(other.depth);
        limits::check(
            "elements to draw, counting each use of a clip, pattern or filter",
            self.drawn,
            limits::SVG_DRAWN_ELEMENTS,
        )
    }

    /// Takes in a child, or what a `use` shows.
    fn add_child(&mut self, other: Self) -> Result<()> {
        self.shapes += other.shapes;
        self.vertices += other.vertices;
        self.add(other, 1.0)
    }
}

struct Counter<'a, 'input> {
    ids: Ids<'a, 'input>,
    /// One that is still being counted is here as nothing, which ends a cycle as usvg does.
    known: HashMap<NodeId, ExpandedSize>,
    has_markers: bool,
}

impl<'a, 'input> Counter<'a, 'input> {
    fn count(&mut self, node: Node<'a, 'input>, depth: usize) -> Result<ExpandedSize> {
        xml::check_depth(depth)?;
        let Some(name) = xml::name(node) else { return Ok(ExpandedSize::default()) };
        if node.has_attribute("id") {
            if let Some(&known) = self.known.get(&node.id()) {
                return Ok(known);
            }
            self.known.insert(node.id(), ExpandedSize::default());
        }
        let mut size = self.alone(node, name)?;
        for child in node.children().filter(Node::is_element) {
            let inner = self.count(child, depth + 1)?;
            let is_shown =
                xml::name(child).is_some_and(|name| name == "tspan" || (name != "symbol" && xml::is_drawable(name)));
            if is_shown { size.add_child(inner)? } else { size.add(inner, 1.0)? }
        }
        if let Some(target) = self.ids.used_by(node) {
            size.add_child(self.count(target, depth + 1)?)?;
        } else if let Some(target) = xml::href(node).filter(|_| name != "a").and_then(|link| self.ids.linked(link)) {
            let linked = self.count(target, depth + 1)?;
            size.add_child(linked)?;
        }
        self.follow(node, node, &mut size, depth)?;
        if matches!(name, "marker" | "pattern" | "mask") {
            for above in node.ancestors().skip(1) {
                self.follow(node, above, &mut size, depth)?;
            }
        }
        size.depth += 1;
        xml::check_depth(size.depth)?;
        if let Some(known) = self.known.get_mut(&node.id()) {
            *known = size;
        }
        Ok(size)
    }

    /// Counts the references that `node` has from `source`, which is itself or an element that it inherits from.
    fn follow(&mut self, node: Node, source: Node<'a, 'input>, size: &mut ExpandedSize, depth: usize) -> Result<()> {
        for (property, value) in xml::properties(source).filter(|(name, _)| xml::REFERENCES.contains(name)) {
            for link in css::urls(value) {
                let Some(target) =
                    self.ids.linked(link).filter(|target| !target.tag_name().name().ends_with("Gradient"))
                else {
                    continue;
                };
                if node != source && matches!(property, "clip-path" | "mask" | "filter") {
                    continue;
                }
                let linked = self.count(target, depth + 1)?;
                match property {
                    "marker" | "marker-mid" => size.add(linked, size.vertices)?,
                    "marker-start" | "marker-end" => size.add(linked, size.shapes)?,
                    "fill" | "stroke" => size.apply(linked, size.shapes)?,
                    "mask" => size.add(linked, 1.0)?,
                    _ => size.apply(linked, 1.0)?,
                }
            }
        }
        Ok(())
    }

    /// The size of an element without its children and references.
    fn alone(&self, node: Node, name: &str) -> Result<ExpandedSize> {
        let mut size = ExpandedSize { elements: 1.0, drawn: 1.0, ..ExpandedSize::default() };
        size.bytes = node.attributes().map(|attribute| attribute.value().len() as f64).sum();
        if name == "text" {
            size.text_steps = self.text_steps(node);
        }
        if matches!(name, "text" | "tspan") || xml::is_shape(name) {
            let radii = ["r", "rx", "ry"].into_iter().filter_map(|name| node.attribute(name)?.parse::<Length>().ok());
            let data = node.attribute("d").filter(|data| self.has_markers || data.contains(['a', 'A']));
            let points = node
                .attribute("points")
                .filter(|_| self.has_markers)
                .map(|points| svgtypes::PointsParser::from(points).count());
            let segments =
                radii.map(|radius| arc_segments(at_most(radius, node))).sum::<f64>() + data.map_or(0.0, path_segments);
            size.shapes = 1.0;
            size.vertices = segments + points.unwrap_or(if data.is_some() { 0 } else { 4 }) as f64;
            size.bytes += segments * size_of::<[f32; 6]>() as f64;
        }
        let mut checked = ExpandedSize::default();
        checked.add_child(size)?;
        Ok(checked)
    }

    /// usvg shapes a whole line again for each span in it, and takes time that grows with the square of its length.
    fn text_steps(&self, text: Node) -> f64 {
        let steps = |(characters, spans): (f64, f64)| characters * (10.0 + spans + characters / 100.0);
        let (mut total, mut line) = (0.0, (0.0, 0.0));
        for node in text.descendants() {
            if node.has_attribute("x") || node.has_attribute("y") {
                total += steps(std::mem::take(&mut line));
            }
            let quoted = xml::href(node).filter(|_| node.has_tag_name("tref")).and_then(|link| self.ids.linked(link));
            let runs = quoted.into_iter().flat_map(|quoted| quoted.descendants()).chain([node]).filter(Node::is_text);
            let characters: usize = runs.filter_map(|run| run.text()).map(|run| run.chars().count()).sum();
            line = (line.0 + characters as f64, line.1 + f64::from(characters > 0));
            if steps(line) > limits::SVG_TEXT_STEPS as f64 {
                break;
            }
        }
        total + steps(line)
    }
}

/// A generous size for a length on `node`, whose unit may be a font's size or a viewport's.
fn at_most(length: Length, node: Node) -> f64 {
    let is_relative = |length: Length| matches!(length.unit, LengthUnit::Em | LengthUnit::Ex | LengthUnit::Percent);
    let factor = |length: Length| length.number.abs() / if length.unit == LengthUnit::Percent { 100.0 } else { 1.0 };
    if !is_relative(length) {
        return factor(length);
    }
    let sizes = node
        .ancestors()
        .flat_map(xml::properties)
        .filter(|(name, _)| ["font-size", "viewBox", "width", "height"].contains(name));
    let sizes = sizes.flat_map(|(_, value)| LengthListParser::from(value).map_while(|size| size.ok()));
    let (mut product, mut largest) = (factor(length), 16.0_f64);
    for size in sizes {
        if is_relative(size) { product *= factor(size).max(1.0) } else { largest = largest.max(factor(size)) }
    }
    product * largest
}

/// About how many cubics usvg makes of a circle: it keeps within 0.1, and a cubic's error goes as the sixth power.
fn arc_segments(radius: f64) -> f64 {
    libm::pow(11.2 * radius, 1.0 / 6.0).max(4.0)
}

/// About how many segments usvg makes of path data.
pub(super) fn path_segments(data: &str) -> f64 {
    // No two points of the path are further apart than this.
    let mut reach = 0.0;
    let segments = PathParser::from(data).map_while(|segment| segment.ok()).map(|segment| {
        use PathSegment::*;
        reach += match segment {
            MoveTo { x, y, .. } | LineTo { x, y, .. } | CurveTo { x, y, .. } | SmoothCurveTo { x, y, .. } => {
                x.abs() + y.abs()
            }
            Quadratic { x, y, .. } | SmoothQuadratic { x, y, .. } | EllipticalArc { x, y, .. } => x.abs() + y.abs(),
            HorizontalLineTo { x: length, .. } | VerticalLineTo { y: length, .. } => length.abs(),
            ClosePath { .. } => 0.0,
        };
        match segment {
            EllipticalArc { rx, ry, .. } if rx != 0.0 && ry != 0.0 => {
                // Radii too small to span the ends grow in proportion.
                let (least, most) = (rx.abs().min(ry.abs()), rx.abs().max(ry.abs()));
                let count = arc_segments(most * (reach / least).max(1.0));
                // svgtypes shifts all the other cubics of an arc to hand out each, so a great many count as more.
                count * (count / 100.0).max(1.0)
            }
            _ => 1.0,
        }
    });
    segments.sum()
}
