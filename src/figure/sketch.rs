//! What one panel shows in one frame, in pixels, before its labels have places.

use kurbo::Rect;

use super::lettering::Letterer;
use super::placing::Label;
use crate::curve::{Bounds, Curve, Subpath, Vector};
use crate::scene::{Item, Palette, Theme};
use crate::{Color, Result, Style, limits};

/// The layers are painted in order, so construction lines never cover a curve, nor a curve a point.
pub(crate) struct Sketch {
    pub theme: Theme,
    pub palette: Palette,
    /// The room that the panel has.
    pub area: Rect,
    pub letterer: Letterer,
    pub guides: Vec<Item>,
    pub curves: Vec<Item>,
    pub marks: Vec<Item>,
    /// Items that fit themselves to the area, and so have no say in the scale.
    pub fixed: Vec<Item>,
    pub(super) labels: Vec<Label>,
    pub(super) legend: Vec<LegendEntry>,
    /// Places that must be in view, though nothing may be drawn there.
    pub anchors: Vec<Vector>,
}

/// A curve's name, and how it is painted.
#[derive(Clone)]
pub(super) struct LegendEntry {
    pub markup: String,
    pub style: Style,
    /// The colour of its marker or its points, if that is all there is to see of it.
    pub dot: Option<Color>,
}

impl Sketch {
    /// The size of labels, in pixels to the em.
    pub const LABEL_SIZE: f64 = 14.0;

    pub fn new(theme: Theme, area: Rect, letterer: Letterer) -> Self {
        Self {
            theme,
            palette: *theme.palette(),
            area,
            letterer,
            fixed: Vec::new(),
            guides: Vec::new(),
            curves: Vec::new(),
            marks: Vec::new(),
            labels: Vec::new(),
            legend: Vec::new(),
            anchors: Vec::new(),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.guides.iter().chain(&self.curves).chain(&self.marks)
    }

    /// Asks for `markup` near `anchor`, preferably in the direction `outward`.
    pub fn label(&mut self, markup: &str, color: Color, anchor: Vector, outward: Vector) -> Result<()> {
        limits::check("labels", self.labels.len() as f64 + 1.0, limits::LABELS)?;
        let lettering =
            self.letterer.fitted(markup, Self::LABEL_SIZE, (0.45 * self.area.width()).clamp(120.0, 320.0))?;
        self.labels.push(Label::around(lettering, color, anchor, outward, 9.0));
        Ok(())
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
        self.items()
            .filter_map(|item| item.curve.bounds())
            .chain(Bounds::around(self.anchors.iter().copied()))
            .reduce(Bounds::union)
    }
}

/// Straight lines through each list of points.
pub(super) fn lines<P: IntoIterator<Item = Vector>>(lists: impl IntoIterator<Item = P>, closed: bool) -> Curve {
    lists.into_iter().filter_map(|points| Subpath::polyline(points, closed)).collect()
}

/// The shafts and the heads of arrows from tail to tip.
pub(super) fn arrow(arrows: impl IntoIterator<Item = [Vector; 2]>, style: Style) -> [Item; 2] {
    let full = 5.0 + 2.5 * style.stroke_width.unwrap_or(Style::WIDTH);
    let (mut shafts, mut heads) = (Vec::new(), Vec::new());
    for [tail, tip] in arrows {
        let Some(along) = (tip - tail).unit() else { continue };
        let length = full.min(tail.distance(tip));
        let (base, side) = (tip - along * length, along.turned() * (0.38 * length));
        shafts.push([tail, base.lerp(tip, 0.25)]);
        heads.push([tip, base + side, base.lerp(tip, 0.15), base - side]);
    }
    let head = Style { fill: style.stroke, opacity: style.opacity, ..Style::new() };
    [Item::new(lines(shafts, false), style), Item::new(lines(heads, true), head)]
}

/// The middle of the nearest pixel, where a line one pixel wide is sharp.
pub(super) fn crisp(coordinate: f64) -> f64 {
    coordinate.floor() + 0.5
}
