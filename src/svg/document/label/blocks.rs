//! The sizes and places of a label's blocks.

use std::rc::Rc;

use kurbo::{Insets, Rect, Size, Vec2};

use super::Drawing;
use super::paragraph::Paragraph;
use crate::svg::document::css::Style;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// The `foreignObject`.
    Root,
    Block,
    InlineBlock,
    /// A table of one cell.
    Table,
    Cell,
}

pub(super) enum Child {
    Block(Block),
    Paragraph(Paragraph),
}

pub(super) struct Block {
    pub style: Rc<Style>,
    pub kind: Kind,
    children: Vec<Child>,
    /// The width of its content, when wrapped wherever it may be and when not wrapped at all.
    content_widths: [f64; 2],
}

/// The inside of the block that another is laid out in. Its height is known only if it has been given one.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub width: f64,
    pub height: Option<f64>,
}

/// How a block takes its room.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flow {
    Normal,
    /// It is the item of a flex box, and only as wide as it needs to be.
    Flex,
    /// The same, and as high as the room.
    Stretched,
}

/// A block or a paragraph that has been laid out, from the corner of its border.
#[derive(Default)]
pub(super) struct Fragment {
    pub size: Size,
    /// Above and below, these include the margins inside that collapse with its own.
    pub margin: Insets,
    /// That of its last line.
    pub baseline: Option<f64>,
    pub drawing: Drawing,
}

impl Child {
    fn widths(&self) -> [f64; 2] {
        match self {
            Self::Block(block) => block.outer_widths(),
            Self::Paragraph(paragraph) => paragraph.widths(),
        }
    }
}

impl Block {
    pub fn new(style: Rc<Style>, kind: Kind, children: Vec<Child>) -> Self {
        let widths = children.iter().map(Child::widths).fold([0.0_f64; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])]);
        Self { style, kind, children, content_widths: widths }
    }

    /// The least and the most room that the block can use, with its margins.
    pub fn outer_widths(&self) -> [f64; 2] {
        let (edges, margin) = (self.edges(0.0).x_value(), self.margin(0.0).x_value());
        self.content_widths.map(|width| self.bounded("width", width, None, edges) + edges + margin)
    }

    fn sides(&self, name: &str, whole: f64) -> Insets {
        let side = |side| self.style.length(&format!("{name}-{side}"), Some(whole)).unwrap_or_default();
        Insets::new(side("left"), side("top"), side("right"), side("bottom"))
    }

    fn margin(&self, whole: f64) -> Insets {
        if self.kind == Kind::Cell { Insets::ZERO } else { self.sides("margin", whole) }
    }

    fn border(&self) -> f64 {
        self.style.length("border-width", None).filter(|_| self.style.has("border-style")).unwrap_or_default()
    }

    /// The border and the padding together.
    fn edges(&self, whole: f64) -> Insets {
        let (Insets { x0, y0, x1, y1 }, border) = (self.sides("padding", whole), self.border());
        Insets::new(x0 + border, y0 + border, x1 + border, y1 + border)
    }

    /// The inner size that the property `name` gives, if it gives one.
    fn given(&self, name: &str, whole: Option<f64>, edges: f64) -> Option<f64> {
        let size = self.style.length(name, whole)?;
        Some(if self.style.has("box-sizing") { (size - edges).max(0.0) } else { size })
    }

    /// The inner `width` or `height`: as it is given, or else `natural`, and between its least and its most.
    fn bounded(&self, name: &str, natural: f64, whole: Option<f64>, edges: f64) -> f64 {
        let given = |prefix| self.given(&format!("{prefix}{name}"), whole, edges);
        given("").unwrap_or(natural).min(given("max-").unwrap_or(f64::INFINITY)).max(given("min-").unwrap_or_default())
    }

    /// Lays out the block at this outer `size`, whatever its style says.
    pub fn lay_out_at(&self, size: Size) -> Fragment {
        let edges = self.edges(size.width);
        let room = Room { width: size.width - edges.x_value(), height: Some(size.height - edges.y_value()) };
        self.filled(room, edges, Insets::ZERO, |content| {
            if self.kind == Kind::Root {
                size.height - edges.y_value()
            } else {
                content.max(size.height - edges.y_value())
            }
        })
    }

    pub fn lay_out(&self, room: Room, flow: Flow) -> Fragment {
        let (edges, mut margin, [least, most]) = (self.edges(room.width), self.margin(room.width), self.content_widths);
        let available = (room.width - margin.x_value() - edges.x_value()).max(0.0);
        let (is_clipped, is_flex_item) = (self.style.has("overflow"), flow != Flow::Normal);
        let natural = match self.kind {
            Kind::Block if !is_flex_item => available,
            _ if is_flex_item && is_clipped => most.min(available),
            _ => most.min(available).max(least),
        };
        let width = self.bounded("width", natural, Some(room.width), edges.x_value());
        let width = match self.kind {
            Kind::Table => width.max(least),
            _ if is_flex_item => width.min(available.max(if is_clipped { 0.0 } else { least })),
            _ => width,
        };
        let is_auto = ["margin-left", "margin-right"].map(|side| self.style.get(side) == "auto");
        if self.kind != Kind::InlineBlock {
            let share = (available - width).max(0.0) / if is_auto == [true; 2] { 2.0 } else { 1.0 };
            margin.x0 = if is_auto[0] { share } else { margin.x0 };
            margin.x1 = if is_auto[1] { share } else { margin.x1 };
        }
        let stretched =
            room.height.filter(|_| flow == Flow::Stretched).map(|it| it - margin.y_value() - edges.y_value());
        let bounded = |content| self.bounded("height", stretched.unwrap_or(content), room.height, edges.y_value());
        let inner = Room { width, height: self.given("height", room.height, edges.y_value()).map(bounded) };
        let is_table = matches!(self.kind, Kind::Table | Kind::Cell);
        self.filled(
            inner,
            edges,
            margin,
            |content| if is_table { bounded(content).max(content) } else { bounded(content) },
        )
    }

    /// The block with its children in `room`. `height` gives its inner height from theirs.
    fn filled(&self, room: Room, edges: Insets, mut margin: Insets, height: impl Fn(f64) -> f64) -> Fragment {
        let (is_flex, is_open) = (self.flow() != Flow::Normal, self.is_open());
        let (mut content, mut y, mut baseline, mut gap) = (Drawing::default(), 0.0, None, None);
        for child in &self.children {
            let inner = match child {
                Child::Block(cell) if self.kind == Kind::Table && cell.kind == Kind::Cell => {
                    cell.lay_out_at(Size::new(room.width, room.height.unwrap_or_default()))
                }
                Child::Block(block) => block.lay_out(room, self.flow()),
                Child::Paragraph(it) if is_flex => it.lay_out(it.widths()[1].min(room.width).max(it.widths()[0])),
                Child::Paragraph(paragraph) => paragraph.lay_out(room.width),
            };
            // The margins of an empty block meet each other too.
            let is_empty = matches!(child, Child::Block(it) if it.is_open())
                && inner.size.height == 0.0
                && inner.baseline.is_none();
            let above = if is_empty { collapsed(inner.margin.y0, inner.margin.y1) } else { inner.margin.y0 };
            match gap {
                None if is_open && edges.y0 == 0.0 => margin.y0 = collapsed(margin.y0, above),
                _ if is_empty => gap = Some(collapsed(gap.unwrap_or_default(), above)),
                _ => y += collapsed(gap.unwrap_or_default(), above),
            }
            if is_empty {
                continue;
            }
            let spare = room.width - inner.size.width - inner.margin.x_value();
            let x = inner.margin.x0 + self.indent(spare);
            content.add(inner.drawing, Vec2::new(x, y));
            baseline = inner.baseline.map(|own| own + y).or(baseline);
            (y, gap) = (y + inner.size.height, Some(inner.margin.y1));
        }
        match gap.unwrap_or_default() {
            gap if is_open && edges.y1 == 0.0 && room.height.is_none() => margin.y1 = collapsed(margin.y1, gap),
            gap => y += gap,
        }
        let share = match self.kind {
            _ if is_flex => self.share("align-items"),
            Kind::Cell => self.share("vertical-align"),
            _ => 0.0,
        };
        let offset = Vec2::new(edges.x0, edges.y0 + share * (height(y) - y));
        let size = Size::new(room.width + edges.x_value(), height(y) + edges.y_value());
        Fragment {
            size,
            margin,
            baseline: baseline.map(|it| it + offset.y),
            drawing: self.painted(content, offset, size),
        }
    }

    /// How the blocks in it take their room.
    fn flow(&self) -> Flow {
        match self.style.get("display").ends_with("flex") {
            false => Flow::Normal,
            true if self.style.has("align-items") => Flow::Flex,
            true => Flow::Stretched,
        }
    }

    /// Whether its margins collapse with those inside it.
    fn is_open(&self) -> bool {
        self.kind == Kind::Block
            && self.flow() == Flow::Normal
            && !self.style.has("overflow")
            && self.style.get("display") != "flow-root"
    }

    /// How much of the `spare` width beside a child goes to its left.
    fn indent(&self, spare: f64) -> f64 {
        let from_start = |share: f64| spare * if self.style.has("direction") { 1.0 - share } else { share };
        match self.style.get("text-align") {
            _ if self.flow() != Flow::Normal => from_start(self.share("justify-content")),
            // These are what `<center>` and `align` give, and they move blocks as well as lines.
            "-webkit-left" if spare > 0.0 => 0.0,
            "-webkit-center" if spare > 0.0 => spare / 2.0,
            "-webkit-right" if spare > 0.0 => spare,
            _ => from_start(0.0),
        }
    }

    /// How much of the spare room goes before the content.
    fn share(&self, name: &str) -> f64 {
        match self.style.get(name) {
            "center" | "middle" => 0.5,
            "end" | "bottom" => 1.0,
            _ => 0.0,
        }
    }

    /// The background and the border, and then the `content` at `offset`.
    fn painted(&self, content: Drawing, offset: Vec2, size: Size) -> Drawing {
        let (style, frame, mut drawing, mut inside) =
            (&self.style, size.to_rect(), Drawing::default(), Drawing::default());
        drawing.fill(frame, None, style.color_of("background-color"), style);
        if self.border() > 0.0 {
            drawing.fill(frame, Some(frame.inset(-self.border())), style.color_of("border-color"), style);
        }
        inside.add(content, offset);
        if self.kind != Kind::Root && style.has("overflow") {
            let within = |rect: Rect| rect.intersect(frame);
            inside = Drawing {
                markup: inside.clipped_to(size),
                words: inside.words.map(within),
                painted: inside.painted.map(within),
            };
        }
        drawing.add(inside, Vec2::ZERO);
        if self.kind != Kind::Root && style.has("opacity") {
            drawing.markup = format!(r#"<g opacity="{}">{}</g>"#, style.get("opacity"), drawing.markup);
        }
        drawing
    }
}

/// Two margins that meet, as one.
fn collapsed(a: f64, b: f64) -> f64 {
    a.max(b).max(0.0) + a.min(b).min(0.0)
}
