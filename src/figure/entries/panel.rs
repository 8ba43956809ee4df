//! A panel: entries that share one system of coordinates.

use super::draw::Draw;
use super::paint::PanelState;
use crate::curve::{Accuracy, Bounds, Scales};
use crate::figure::content::{CurveRequest, DefaultPaint, Proportions};
use crate::figure::options::PanelOptions;
use crate::figure::panel_scene::PanelScene;
use crate::scene::{Aspect, Mapping, ScaledMapping, YAxis};
use crate::sort::IndirectSort;
use crate::{Error, Result, Warning, Warnings};

/// A chart with one side this many times the other cannot be read at equal scales.
const LOPSIDED: f64 = 10.0;

/// A part of a figure with coordinates of its own: what `[[panel]]` is in a file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Panel {
    pub(crate) title: Option<String>,
    pub(crate) options: PanelOptions,
    pub(crate) draws: Vec<Draw>,
    pub(crate) enlarges: Option<usize>,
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

    /// Frames this panel's view in the panel at `index`, counted from 0, and joins the frame to this panel.
    pub fn enlarges(self, index: usize) -> Self {
        Self { enlarges: Some(index), ..self }
    }

    /// Refuses an enlargement that cannot be drawn, where this is the panel at `index` among `count`.
    pub(crate) fn check_enlarges(&self, index: usize, count: usize) -> Result<()> {
        match self.enlarges {
            Some(whole) if whole >= count || whole == index => {
                Err(Error::usage(format!("`enlarges` is {whole}, which is not another panel"))
                    .with_help(format!("the panels are counted from 0 to {}, and this is {index}", count - 1)))
            }
            Some(_) if self.options.view.is_none() => {
                Err(Error::usage("a panel that `enlarges` another needs a `view`")
                    .with_help("add `view = [x0, y0, x1, y1]`, the part that it shows"))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn y_up(&self) -> bool {
        let preferences: Vec<bool> = self.draws.iter().filter_map(|draw| draw.content.defaults().y_up).collect();
        self.options.y_axis.map_or(preferences.is_empty() || preferences.contains(&true), |way| way == YAxis::Up)
    }

    pub(crate) fn scales(&self) -> Scales {
        Scales([self.options.x_scale, self.options.y_scale].map(Option::unwrap_or_default))
    }

    pub(crate) fn aspect(&self) -> Aspect {
        let shapes: Vec<Proportions> = self.draws.iter().map(|draw| draw.content.defaults().proportions).collect();
        let is_chart = self.options.has_axes() || self.options.grid == Some(true);
        let is_lopsided = || {
            let size = self.options.view.map(Bounds::from).or_else(|| self.extent().ok()?).map(Bounds::size);
            size.is_some_and(|size| size.x().max(size.y()) > LOPSIDED * size.x().min(size.y()))
        };
        // On a chart a shape is kept only if it has curves, and if that leaves the series room to be read.
        let gives_way = || match shapes.contains(&Proportions::Kept) {
            true => is_chart && is_lopsided(),
            false => is_chart || !shapes.contains(&Proportions::Polygon),
        };
        let stretches = shapes.contains(&Proportions::Series)
            && gives_way()
            && !self.draws.iter().any(|draw| draw.options.shows_construction());
        self.options.aspect.unwrap_or(if stretches || !self.scales().are_linear() {
            Aspect::Stretch
        } else {
            Aspect::Equal
        })
    }

    /// A note, if keeping the shape of `content` squeezes points or formulas into a mere line.
    pub(crate) fn squeezed_note(&self, content: Bounds) -> Option<Warning> {
        let [short, long] = [f64::min, f64::max].map(|pick| pick(content.size().x(), content.size().y()));
        let is_plotted = self.draws.iter().any(|draw| draw.content.defaults().y_up == Some(true));
        let is_squeezed = long > 100.0 * short
            && short > 1e-14 * long
            && self.options.aspect.is_none()
            && self.aspect() == Aspect::Equal;
        (is_plotted && is_squeezed).then(|| {
            Warning::note("the drawing keeps its shape, which makes it a mere line")
                .with_help("`--aspect stretch` gives each axis its own scale")
        })
    }

    /// Each entry, with the request that gives its curves under the scales and then `mapping`.
    pub(crate) fn requests(&self, mapping: Mapping, accuracy: Accuracy) -> impl Iterator<Item = (&Draw, CurveRequest)> {
        let (y_up, view) = (self.y_up(), self.options.view);
        let mapping = ScaledMapping { scales: self.scales(), linear: mapping };
        let span = view.map(|view| [view.x0, view.x1]).or_else(|| self.span());
        let of_curves = self.draws.iter().find_map(|draw| draw.options.project.or(draw.content.defaults().projection));
        self.draws.iter().map(move |draw| {
            // An arrow or a note in space is seen as the curves are.
            let defaults = draw.content.defaults();
            let projection = draw
                .options
                .project
                .or(of_curves.filter(|_| defaults.paint == DefaultPaint::Annotation && defaults.is_spatial));
            (draw, CurveRequest { mapping, projection, y_up, view, span, ..CurveRequest::own(accuracy) })
        })
    }

    /// The least and greatest x of the entries, if some graph needs them for its range.
    fn span(&self) -> Option<[f64; 2]> {
        let (spanning, others): (Vec<_>, Vec<_>) =
            self.draws.iter().partition(|draw| draw.content.defaults().spans_panel);
        spanning.first()?;
        let extent = |draw: &&Draw| {
            draw.content
                .extent(&CurveRequest { projection: draw.options.project, ..CurveRequest::own(Accuracy::of(None)) })
                .ok()?
        };
        let whole = others
            .iter()
            .filter(|draw| draw.content.defaults().paint != DefaultPaint::Annotation)
            .filter_map(extent)
            .reduce(Bounds::union)?;
        (whole.size().x() > 0.0).then(|| [whole.min.x(), whole.max.x()])
    }

    /// The box around the entries, in scaled coordinates, as far as it is known before they are drawn.
    pub(crate) fn extent(&self) -> Result<Option<Bounds>> {
        let mut whole = None::<Bounds>;
        for (draw, request) in self.requests(Mapping::IDENTITY, Accuracy::of(None)) {
            whole = whole.into_iter().chain(draw.scaled_extent(&request)?).reduce(Bounds::union);
        }
        Ok(whole)
    }

    /// The box around the curves themselves and the annotations' points, on linear axes.
    pub(crate) fn ink(&self) -> Result<Option<Bounds>> {
        let mut whole = None::<Bounds>;
        for (draw, request) in self.requests(Mapping::IDENTITY, Accuracy::of(None).times(0.01)) {
            let parts =
                draw.content.mapped_curves(&request, &mut Warnings::new()).map_err(|error| draw.blame(error))?;
            let points = if parts.is_empty() { draw.scaled_extent(&request)? } else { None };
            whole = parts.iter().filter_map(|part| part.ink()).chain(points).chain(whole).reduce(Bounds::union);
        }
        Ok(whole)
    }

    /// Adds the entries, whose extent is `frame`, to `scene`. Curves that have to be approximated stay within `tolerance` pixels.
    pub(crate) fn paint(
        &self,
        (mapping, frame): (Mapping, Option<Bounds>),
        tolerance: f64,
        phase: f64,
        scene: &mut PanelScene,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (mut colors, legend) = (0, self.options.legend.unwrap_or_default());
        let has_neighbours = self.draws.iter().filter(|draw| draw.takes_a_color()).nth(1).is_some();
        for (draw, request) in self.requests(mapping, Accuracy::of(Some(tolerance))) {
            let state = PanelState {
                request: CurveRequest { frame, ..request },
                legend,
                phase,
                colors: &mut colors,
                has_neighbours,
            };
            draw.paint(state, scene, warnings).map_err(|error| draw.blame(error))?;
        }
        scene.legend.sort_indirectly_by_key(|entry| entry.is_overlay);
        Ok(())
    }
}
