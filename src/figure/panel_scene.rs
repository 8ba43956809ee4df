//! What one panel shows in one frame, in pixels, before its labels have places.

use kurbo::Rect;

use super::legend::LegendEntry;
use super::options::DrawOptions;
use crate::curve::{Bounds, Vector};
use crate::figure::labels::placement::Label;
use crate::figure::labels::text::{LabelText, Typesetter};
use crate::scene::{Item, Palette, Theme};
use crate::{Color, Result, limits};

/// The layers are painted in order, so construction lines never cover a curve, nor a curve a point.
pub(crate) struct PanelScene {
    pub theme: Theme,
    pub palette: Palette,
    /// The room that the panel has.
    pub area: Rect,
    pub typesetter: Typesetter,
    pub guides: Vec<Item>,
    pub curves: Vec<Item>,
    pub marks: Vec<Item>,
    /// Items that fit themselves to the area, and so have no say in the scale.
    pub fixed: Vec<Item>,
    pub(super) labels: Vec<Label>,
    pub(super) legend: Vec<LegendEntry>,
    /// Places that must be in view, though nothing may be drawn there.
    pub anchors: Vec<Vector>,
    /// What stands at a place and keeps its size in pixels, apart from the dots among the `marks`.
    pub landmarks: Vec<Landmark>,
    /// Which of the `curves` are the heads of arrows.
    pub arrowheads: Vec<usize>,
}

/// Where a note, an arrow or a mark is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Landmark {
    /// What it is, with its article.
    pub noun: &'static str,
    pub text: Option<String>,
    /// An arrow's tail and tip; what a note points at, and its own place; or a mark's place twice.
    pub points: [Vector; 2],
}

impl Landmark {
    pub fn mark(at: Vector) -> Self {
        Self { noun: "a mark", text: None, points: [at; 2] }
    }
}

impl PanelScene {
    /// The usual size of labels, in pixels to the em.
    pub const LABEL_SIZE: f64 = 14.0;

    pub fn new(theme: Theme, area: Rect, typesetter: Typesetter) -> Self {
        Self {
            theme,
            palette: *theme.palette(),
            area,
            typesetter,
            fixed: Vec::new(),
            guides: Vec::new(),
            curves: Vec::new(),
            marks: Vec::new(),
            labels: Vec::new(),
            legend: Vec::new(),
            anchors: Vec::new(),
            landmarks: Vec::new(),
            arrowheads: Vec::new(),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.guides.iter().chain(&self.curves).chain(&self.marks)
    }

    /// Asks for `markup` near `anchor`, preferably in the direction `outward`.
    pub fn label(&mut self, markup: &str, color: Color, anchor: Vector, outward: Vector) -> Result<()> {
        self.label_as_chosen(markup, color, [anchor, outward], &DrawOptions::new(), 0)
    }

    /// As [`Self::label`], but on the side and at the gap that `options` choose for their label at `index`, if they do.
    pub fn label_as_chosen(
        &mut self,
        markup: &str,
        color: Color,
        [anchor, outward]: [Vector; 2],
        options: &DrawOptions,
        index: usize,
    ) -> Result<()> {
        let (text, gap) = (self.label_text(markup)?, options.gap_or(9.0)?);
        match options.side(index) {
            Some(side) => self.label_with_room(Label::on_side(text, color, anchor, side, gap)),
            None => self.labels.push(Label::around(text, color, anchor, outward, gap)),
        }
        Ok(())
    }

    /// Sets `markup` for one more label.
    pub fn label_text(&mut self, markup: &str) -> Result<LabelText> {
        limits::check("labels", self.labels.len() as f64 + 1.0, limits::LABELS)?;
        let widths = [120.0, 320.0].map(|width| width * self.typesetter.scale);
        self.typesetter.fitted(markup, Self::LABEL_SIZE, (0.45 * self.area.width()).clamp(widths[0], widths[1]))
    }

    /// Adds `label`, and keeps its first place in view.
    pub fn label_with_room(&mut self, label: Label) {
        self.anchors.extend(label.area(0).map(Bounds::from).into_iter().flat_map(|area| [area.min, area.max]));
        self.labels.push(label);
    }

    /// Solid dots, `size` pixels across, set off from what is behind them by a rim of paper.
    pub fn dots(&mut self, centres: &[Vector], color: Color, size: f64) {
        self.marks.push(Item::dots(centres.iter().copied(), self.palette.paper, size + 2.0));
        self.marks.push(Item::dots(centres.iter().copied(), color, size));
    }

    /// Hollow dots, for points that are off the curve.
    pub fn rings(&mut self, centres: &[Vector], color: Color, size: f64) {
        self.marks.push(Item::dots(centres.iter().copied(), color, size));
        self.marks.push(Item::dots(centres.iter().copied(), self.palette.paper, size - 3.0));
    }

    /// The box around everything but the labels, without the width of lines.
    pub fn bounds(&self) -> Option<Bounds> {
        self.items().filter_map(Item::bounds).chain(Bounds::around(self.anchors.iter().copied())).reduce(Bounds::union)
    }
}
