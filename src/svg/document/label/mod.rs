//! The plain labels of HTML that diagram editors put in `foreignObject`.
//!
//! `boxes` turns the elements into blocks and paragraphs, `blocks` lays out the blocks, and `lines` breaks and sets
//! each `paragraph`. This is no browser: whatever else a label has makes all of it a [`Fault`].

mod blocks;
mod boxes;
mod lines;
mod paragraph;

use std::rc::Rc;

use kurbo::{Rect, Size, Vec2};
use roxmltree::Node;

use super::css::{Style, Styler};
use super::text::Typefaces;
use crate::{Color, Error, Warning};

/// Why a label is not drawn.
pub(super) enum Fault {
    /// The end of a sentence that says what it has.
    Unsupported(String),
    Error(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// What labels need of the document, and what they have to say.
pub(super) struct Tools<'a, 'b> {
    pub styler: &'b mut Styler<'a>,
    pub typefaces: &'b mut Typefaces<'a>,
    pub warnings: Vec<Warning>,
}

/// Text and rectangles as SVG.
#[derive(Default)]
pub(super) struct Drawing {
    pub markup: String,
    /// The box of the lines that have words, and that of all that is painted.
    pub words: Option<Rect>,
    painted: Option<Rect>,
}

/// The content of a `foreignObject` of this `size`, from its corner.
pub(super) fn draw<'a>(
    node: Node<'a, '_>,
    style: &Rc<Style>,
    size: Size,
    tools: &mut Tools<'a, '_>,
) -> Result<Drawing, Fault> {
    Ok(boxes::root(node, style, size, tools)?.lay_out_at(size).drawing)
}

impl Drawing {
    fn add(&mut self, other: Self, offset: Vec2) {
        if !other.markup.is_empty() {
            self.markup += &format!(r#"<g transform="translate({} {})">{}</g>"#, offset.x, offset.y, other.markup);
        }
        self.words = union(self.words, other.words.map(|rect| rect + offset));
        self.painted = union(self.painted, other.painted.map(|rect| rect + offset));
    }

    /// Fills `outer` but for the `hole` in it.
    fn fill(&mut self, outer: Rect, hole: Option<Rect>, color: Color, style: &Style) {
        if color.is_visible() && outer.area() > 0.0 && !style.has("visibility") {
            let ring = |Rect { x0, y0, x1, y1 }| format!("M{x0} {y0}H{x1}V{y1}H{x0}Z");
            let data = ring(outer) + &hole.map(ring).unwrap_or_default();
            self.markup += &format!(r#"<path d="{data}" fill="{color}" fill-rule="evenodd" visibility="visible"/>"#);
            self.painted = union(self.painted, Some(outer));
        }
    }

    /// The markup, cut to a box at the origin where it reaches out of that.
    pub fn clipped_to(&self, size: Size) -> String {
        match self.painted {
            _ if size.min_side() <= 0.0 => String::new(),
            Some(all) if !size.to_rect().inflate(0.25, 0.25).contains_rect(all) => {
                format!(r#"<svg width="{}" height="{}">{}</svg>"#, size.width, size.height, self.markup)
            }
            _ => self.markup.clone(),
        }
    }
}

fn union(a: Option<Rect>, b: Option<Rect>) -> Option<Rect> {
    a.into_iter().chain(b).reduce(|a, b| a.union(b))
}
