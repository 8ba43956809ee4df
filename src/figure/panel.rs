//! A panel: entries that share one system of coordinates.

use kurbo::Rect;

use super::draw::{Draw, Setting};
use super::furniture::Scales;
use super::lettering::plain;
use super::options::{Legend, Overlay, PanelOptions};
use super::sketch::Sketch;
use super::subject::{Ink, Shape, Stage};
use crate::curve::{Accuracy, Bounds};
use crate::scene::{Aspect, Mapping, YAxis};
use crate::{Color, Result, Style, Warning, Warnings};

/// A part of a figure with coordinates of its own: what `[[panel]]` is in a file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Panel {
    pub(crate) title: Option<String>,
    pub(crate) options: PanelOptions,
    pub(crate) draws: Vec<Draw>,
}

/// How a panel is shown, with every default settled.
#[derive(Clone, Debug)]
pub(super) struct Manner {
    pub view: Option<Rect>,
    pub aspect: Aspect,
    pub is_aspect_chosen: bool,
    pub y_up: bool,
    pub axes: bool,
    pub grid: bool,
    pub scales: Scales,
    /// How far ink lies from the curves that it is drawn along, in pixels.
    pub reach: f64,
    pub has_labels: bool,
}

impl Panel {
    /// An empty panel.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the heading above the panel.
    pub fn title(self, markup: impl Into<String>) -> Self {
        Self { title: Some(markup.into()), ..self }
    }

    /// Sets the view, the axes and the legend.
    pub fn options(self, options: PanelOptions) -> Self {
        Self { options, ..self }
    }

    /// Adds an entry, to be painted over the earlier ones.
    pub fn draw(mut self, draw: Draw) -> Self {
        self.draws.push(draw);
        self
    }

    pub(crate) fn y_up(&self) -> bool {
        let wishes: Vec<bool> = self.draws.iter().filter_map(|draw| draw.subject.habits().y_up).collect();
        self.options.y_axis.map_or(wishes.is_empty() || wishes.contains(&true), |way| way == YAxis::Up)
    }

    pub(crate) fn aspect(&self) -> Aspect {
        let shapes: Vec<Shape> = self.draws.iter().map(|draw| draw.subject.habits().shape).collect();
        let is_series = shapes.contains(&Shape::Series) && !shapes.contains(&Shape::Kept);
        let stretches = is_series && !self.draws.iter().any(|draw| draw.options.shows_construction());
        self.options.aspect.unwrap_or(if stretches { Aspect::Stretch } else { Aspect::Equal })
    }

    /// A note, if keeping the shape of `content` squeezes points or formulas into a mere line.
    pub(crate) fn doubt_of_aspect(&self, content: Bounds) -> Option<Warning> {
        let [short, long] = [f64::min, f64::max].map(|pick| pick(content.size().x(), content.size().y()));
        let is_plotted = self.draws.iter().any(|draw| draw.subject.habits().y_up == Some(true));
        let is_squeezed = long > 100.0 * short
            && short > 1e-14 * long
            && self.options.aspect.is_none()
            && self.aspect() == Aspect::Equal;
        (is_plotted && is_squeezed).then(|| {
            Warning::note("the drawing keeps its shape, which makes it a mere line")
                .with_help("`--aspect stretch` gives each axis its own scale")
        })
    }

    pub(super) fn manner(&self) -> Result<Manner> {
        let (options, habits) =
            (&self.options, self.draws.iter().map(|draw| draw.subject.habits()).collect::<Vec<_>>());
        let is_flat = self.draws.iter().all(|draw| draw.options.project.is_none_or(|view| view == Default::default()));
        // Tables that disagree on an axis's title leave it to the author.
        let header = |axis: usize| {
            let mut titles = habits.iter().filter_map(|habits| habits.titles[axis].as_ref());
            let first = titles.next()?;
            (is_flat && titles.all(|title| title == first)).then(|| plain(first))
        };
        let titles = [(0, &options.x_title), (1, &options.y_title)]
            .map(|(axis, title)| title.clone().or_else(|| header(axis)).filter(|title| !title.is_empty()));
        let mut reach = 0.0_f64;
        for draw in &self.draws {
            let style = Style { stroke: draw.style.stroke.or(Some(Color::BLACK)), ..draw.style.clone() };
            let marks = if draw.options.show.is_some() || draw.options.marker.is_some() { 5.0 } else { 0.0 };
            reach = reach.max(marks).max(style.paint().map_err(|error| draw.blame(error))?.reach());
        }
        let is_labelled = |draw: &Draw| draw.options.point_labels.is_some() || draw.options.shows(Overlay::Joints);
        Ok(Manner {
            view: options.view,
            aspect: self.aspect(),
            is_aspect_chosen: options.aspect.is_some(),
            y_up: self.y_up(),
            axes: options.axes.unwrap_or(options.x_title.is_some() || options.y_title.is_some()),
            grid: options.grid.unwrap_or(false),
            scales: Scales {
                titles,
                counts: habits.iter().any(|habits| habits.counts),
                quantities: [0, 1].map(|axis| {
                    habits.iter().filter(|_| is_flat).map(|habits| habits.quantities[axis]).max().unwrap_or_default()
                }),
            },
            reach,
            has_labels: self.draws.iter().any(is_labelled)
                || options.legend == Some(Legend::Inline)
                || habits.iter().any(|habits| habits.ink == Ink::Remark),
        })
    }

    /// Each entry, with the stage that gives its curves under `mapping`.
    pub(crate) fn staged(&self, mapping: Mapping, accuracy: Accuracy) -> impl Iterator<Item = (&Draw, Stage)> {
        let (y_up, view) = (self.y_up(), self.options.view);
        let span = view.map(|view| [view.x0, view.x1]).or_else(|| self.span());
        let of_curves = self.draws.iter().find_map(|draw| draw.options.project.or(draw.subject.habits().projection));
        self.draws.iter().map(move |draw| {
            // An arrow or a note in space is seen as the curves are.
            let habits = draw.subject.habits();
            let projection =
                draw.options.project.or(of_curves.filter(|_| habits.ink == Ink::Remark && habits.is_spatial));
            (draw, Stage { mapping, projection, y_up, view, span, ..Stage::own(accuracy) })
        })
    }

    /// The least and greatest x of the entries, if some graph needs them for its range.
    fn span(&self) -> Option<[f64; 2]> {
        let (endless, others): (Vec<_>, Vec<_>) = self.draws.iter().partition(|draw| draw.subject.habits().is_endless);
        endless.first()?;
        let extent = |draw: &&Draw| {
            draw.subject.extent(&Stage { projection: draw.options.project, ..Stage::own(Accuracy::of(None)) }).ok()?
        };
        let whole = others
            .iter()
            .filter(|draw| draw.subject.habits().ink != Ink::Remark)
            .filter_map(extent)
            .reduce(Bounds::union)?;
        (whole.size().x() > 0.0).then(|| [whole.min.x(), whole.max.x()])
    }

    /// The box around the entries, in their own coordinates, as far as it is known before they are drawn.
    pub(crate) fn extent(&self) -> Result<Option<Bounds>> {
        let mut whole = None::<Bounds>;
        for (draw, stage) in self.staged(Mapping::IDENTITY, Accuracy::of(None)) {
            let extent = draw.subject.extent(&stage).map_err(|error| draw.blame(error))?;
            whole = whole.into_iter().chain(extent).reduce(Bounds::union);
        }
        Ok(whole)
    }

    /// Adds the entries, whose extent is `frame`, to `sketch`. Curves that have to be approximated stay within `tolerance` pixels.
    pub(super) fn sketch(
        &self,
        (mapping, frame): (Mapping, Option<Bounds>),
        tolerance: f64,
        phase: f64,
        sketch: &mut Sketch,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (mut colors, legend) = (0, self.options.legend.unwrap_or_default());
        let is_crowded = self.draws.iter().filter(|draw| draw.takes_a_color()).nth(1).is_some();
        for (draw, stage) in self.staged(mapping, Accuracy::of(Some(tolerance))) {
            let setting = Setting { stage: Stage { frame, ..stage }, legend, phase, colors: &mut colors, is_crowded };
            draw.sketch(setting, sketch, warnings).map_err(|error| draw.blame(error))?;
        }
        Ok(())
    }
}
