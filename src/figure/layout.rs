//! Laying a figure out, once for all its frames, so that nothing is clipped and nothing jumps.
//!
//! Overlays have sizes in pixels, so the room that a panel needs depends on its scale. The panels are therefore
//! sketched, measured and seated again until they settle, which takes a few rounds.

use kurbo::{Rect, Vec2};

use super::Figure;
use super::furniture::{self, Axes};
use super::lettering::Letterer;
use super::panel::{Manner, Panel};
use super::placing::Placer;
use super::seat::{EDGE, Seat, too_small};
use super::sketch::Sketch;
use crate::curve::Bounds;
use crate::font::TextOptions;
use crate::options::{positive, within};
use crate::scene::{Aspect, Item, Mapping, Theme};
use crate::{Result, Scene, Warning, Warnings, limits};

const MOST_ROUNDS: usize = 6;
/// A sketch of more segments than this is kept if it fits at all, since another would take long.
const HEAVY: usize = 20_000;
/// The share of the raster's tolerance that converting curves may use.
const CONVERSION: f64 = 0.25;

/// What stays the same in every frame.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub size: (u32, u32),
    scale: f64,
    pub seats: Vec<Seat>,
    manners: Vec<Manner>,
    /// For each panel without a view, the box around its entries in all frames.
    extents: Vec<Option<Bounds>>,
    /// For each panel, which of its places each label takes.
    places: Vec<Vec<Option<usize>>>,
    theme: Theme,
    letterer: Letterer,
}

/// A figure at one phase of its animation, from 0 to 1.
pub(crate) type Moment<'a> = (&'a Figure, f64);

impl Layout {
    /// The layout that suits all the `moments`, of which there is at least one, and the scene of the first.
    pub fn settle(moments: &[Moment], warnings: &mut Warnings) -> Result<(Self, Scene)> {
        let mut layout = Self::begin(moments[0].0, warnings)?;
        loop {
            match layout.clone().settled(moments, warnings) {
                // A picture too small for its furniture is laid out larger, and shrunk as a whole.
                Err(error) if error == too_small() && layout.size.0.max(layout.size.1) <= 2000 => {
                    (layout.size, layout.scale) = ((2 * layout.size.0, 2 * layout.size.1), layout.scale / 2.0);
                }
                outcome => return outcome,
            }
        }
    }

    fn settled(self, moments: &[Moment], warnings: &mut Warnings) -> Result<(Self, Scene)> {
        let (mut layout, figure) = (self, moments[0].0);
        let cells = layout.cells(figure)?;
        let mut contents = vec![None; cells.len()];
        for (figure, _) in moments {
            let unviewed =
                figure.panels.iter().map(|panel| if panel.options.view.is_some() { Ok(None) } else { panel.extent() });
            contents = joined(contents, unviewed.collect::<Result<Vec<_>>>()?);
        }
        layout.extents = contents.clone();
        let (mut sketches, mut found) = (Vec::<Vec<Sketch>>::new(), Warnings::new());
        for _ in 0..MOST_ROUNDS {
            if figure.layout.shared_view == Some(true) {
                contents = vec![contents.iter().flatten().copied().reduce(Bounds::union); cells.len()];
            }
            let seats = layout.seat(figure, &cells, &contents, sketches.first())?;
            if sketches.first().is_some_and(|first| layout.may_keep(&seats, &contents, first)) {
                break;
            }
            (layout.seats, sketches, found) = (seats, Vec::new(), Warnings::new());
            contents.fill(None);
            for (index, &moment) in moments.iter().enumerate() {
                let repeated = &mut Warnings::new();
                sketches.push(layout.sketch(moment, if index == 0 { &mut found } else { repeated })?);
                contents = joined(contents, layout.measure(&sketches[index]));
            }
        }
        warnings.extend(found);
        warnings.extend(
            figure.panels.iter().zip(&contents).filter_map(|(panel, content)| panel.doubt_of_aspect((*content)?)),
        );
        layout.place_labels(&sketches, warnings)?;
        let scene = layout.compose(figure, sketches.swap_remove(0), warnings)?;
        Ok((layout, scene))
    }

    /// The scene of another moment.
    pub fn scene(&self, moment: Moment) -> Result<Scene> {
        let (mut layout, warnings) = (self.clone(), &mut Warnings::new());
        // The one way for the view to change is for the author to move it.
        for ((panel, seat), manner) in moment.0.panels.iter().zip(&mut layout.seats).zip(&self.manners) {
            if let Some(view) = panel.options.view.filter(|&view| manner.view.is_some_and(|first| first != view)) {
                seat.mapping = Mapping::view(view, seat.plot, manner.y_up)?;
            }
        }
        layout.compose(moment.0, layout.sketch(moment, warnings)?, warnings)
    }

    fn begin(figure: &Figure, warnings: &mut Warnings) -> Result<Self> {
        limits::check("panels", figure.panels.len() as f64, limits::PANELS)?;
        let options = &figure.options;
        let manners: Vec<Manner> = figure.panels.iter().map(Panel::manner).collect::<Result<_>>()?;
        let (columns, rows) = figure.grid_size()?;
        let natural = match (&manners[..], manners.first().and_then(|manner| manner.view)) {
            ([only], Some(view)) if only.aspect == Aspect::Equal && !only.axes && view.area().is_normal() => {
                let size = view.abs().size();
                (size * (800.0 / size.width).min(500.0 / size.height)).into()
            }
            ([] | [_], _) => (800.0, 500.0),
            _ => (if columns > 2 { 960.0 } else { 800.0 }, 40.0 + 320.0 * rows as f64),
        };
        let (width, height) = picture_size(natural, options.width, options.height)?;
        let scale = positive("scale", options.scale.unwrap_or(1.0))?;
        limits::check_image((width * scale).round(), (height * scale).round())?;
        let fonts =
            options.label_font.clone().map(|fonts| TextOptions::new().font(fonts).fonts("", warnings)).transpose()?;
        let (theme, letterer) = (options.theme.unwrap_or_default(), Letterer::new(fonts.unwrap_or_default()));
        Ok(Self {
            size: (width as u32, height as u32),
            scale,
            seats: Vec::new(),
            manners,
            extents: Vec::new(),
            places: Vec::new(),
            theme,
            letterer,
        })
    }

    fn area(&self) -> Rect {
        Rect::new(0.0, 0.0, self.size.0.into(), self.size.1.into())
    }

    /// The figure's heading, and the height that it takes.
    fn title(&self, figure: &Figure, area: Rect, letterer: &mut Letterer) -> Result<(Option<Item>, f64)> {
        let Some(title) = figure.options.title.as_ref().filter(|_| figure.options.hide_title != Some(true)) else {
            return Ok((None, 0.0));
        };
        let (item, height) = furniture::heading(title, 17.0, area.inset(-EDGE), self.theme.palette(), letterer)?;
        Ok((Some(item), (EDGE + height - 6.0).round()))
    }

    fn cells(&self, figure: &Figure) -> Result<Vec<Rect>> {
        let (columns, rows) = figure.grid_size()?;
        let top = self.title(figure, self.area(), &mut self.letterer.clone())?.1;
        let (width, height) = (self.area().width() / columns as f64, (self.area().height() - top) / rows as f64);
        let cell = |index: usize| {
            // A short last row is centred.
            let spare = (columns * (index / columns + 1)).saturating_sub(figure.panels.len()) as f64 / 2.0;
            Rect::from_origin_size(
                (((index % columns) as f64 + spare) * width, top + (index / columns) as f64 * height),
                (width, height),
            )
            .round()
        };
        Ok((0..figure.panels.len()).map(cell).collect())
    }

    /// A panel's title and legend, centred over `span`, and the height that they take.
    fn header(
        &self,
        panel: &Panel,
        sketch: Option<&Sketch>,
        span: Rect,
        letterer: &mut Letterer,
    ) -> Result<(Vec<Item>, f64)> {
        let (mut items, mut top) = (Vec::new(), span.y0 + 8.0);
        if let Some(title) = &panel.title {
            let (item, height) =
                furniture::heading(title, 14.5, Rect { y0: top, ..span }, self.theme.palette(), letterer)?;
            items.push(item);
            top += height - 4.0;
        }
        let (legend, height) = furniture::legend(
            sketch.map_or(&[], |sketch| &sketch.legend),
            Rect { y0: top, ..span },
            self.theme.palette(),
            letterer,
        )?;
        items.extend(legend);
        let height = if items.is_empty() { 0.0 } else { (top + height - span.y0 - 4.0).round() };
        Ok((items, height))
    }

    fn seat(
        &self,
        figure: &Figure,
        cells: &[Rect],
        contents: &[Option<Bounds>],
        sketches: Option<&Vec<Sketch>>,
    ) -> Result<Vec<Seat>> {
        let letterer = &mut self.letterer.clone();
        let mut headers = Vec::new();
        for (index, (panel, &cell)) in figure.panels.iter().zip(cells).enumerate() {
            headers.push(self.header(panel, sketches.and_then(|sketches| sketches.get(index)), cell, letterer)?.1);
        }
        // The plots of a row start level and end level, and those of a column share their sides.
        let most = |index: usize, line: fn(&Rect) -> f64, size: &dyn Fn(usize) -> f64| {
            (0..cells.len()).filter(|&other| line(&cells[other]) == line(&cells[index])).map(size).fold(0.0, f64::max)
        };
        let (row, column) = (|cell: &Rect| cell.y0, |cell: &Rect| cell.x0);
        let header = |index: usize| most(index, row, &|other| headers[other]);
        let needed = (0..cells.len())
            .map(|index| Seat::margins(cells[index], header(index), contents[index], &self.manners[index], letterer))
            .collect::<Result<Vec<_>>>()?;
        let seat = |(index, &cell): (usize, &Rect)| {
            let lines = [column, row, column];
            let margins = std::array::from_fn(|side| most(index, lines[side], &|other| needed[other][side]));
            Seat::new(cell, header(index), margins, cell == self.area(), contents[index], &self.manners[index])
        };
        cells.iter().enumerate().map(seat).collect()
    }

    /// Whether the present seats will do in place of `better` ones.
    fn may_keep(&self, better: &[Seat], contents: &[Option<Bounds>], sketches: &[Sketch]) -> bool {
        self.seats.iter().zip(better).zip(contents.iter().zip(sketches)).all(|((seat, better), (&content, sketch))| {
            let is_heavy = sketch.items().map(|item| item.curve.segment_count()).sum::<usize>() > HEAVY;
            let fits = |content: Bounds| {
                [content.min, content.max]
                    .iter()
                    .all(|&corner| seat.plot.inset(-3.0).contains(seat.mapping.apply(corner)))
            };
            seat.is_like(better, content) || (is_heavy && seat.plot.y0 == better.plot.y0 && content.is_some_and(fits))
        })
    }

    fn sketch(&self, (figure, phase): Moment, warnings: &mut Warnings) -> Result<Vec<Sketch>> {
        let tolerance = CONVERSION
            * figure.tolerance().unwrap_or(crate::raster::TOLERANCE).min(crate::raster::TOLERANCE)
            / self.scale;
        let sketch = |((panel, seat), &extent): ((&Panel, &Seat), &Option<Bounds>)| {
            let mut sketch = Sketch::new(self.theme, seat.plot, self.letterer.clone());
            panel.sketch((seat.mapping, extent), tolerance, phase, &mut sketch, warnings)?;
            Ok(sketch)
        };
        figure.panels.iter().zip(&self.seats).zip(&self.extents).map(sketch).collect()
    }

    /// The box that each panel's sketch fills, in the panel's own coordinates.
    fn measure(&self, sketches: &[Sketch]) -> Vec<Option<Bounds>> {
        let measure = |((sketch, seat), manner): ((&Sketch, &Seat), &Manner)| {
            let ink = if manner.view.is_some() { None } else { sketch.bounds() }?;
            Bounds::around([ink.min, ink.max].map(|corner| seat.mapping.invert(corner)))
        };
        sketches.iter().zip(&self.seats).zip(&self.manners).map(measure).collect()
    }

    fn place_labels(&mut self, sketches: &[Vec<Sketch>], warnings: &mut Warnings) -> Result<()> {
        for (index, seat) in self.seats.iter().enumerate() {
            let mut placer = Placer::new(seat.plot.inset(-2.0));
            let frames = || sketches.iter().filter_map(|frame| frame.get(index));
            frames().try_for_each(|sketch| placer.weigh(sketch.items(), &sketch.labels))?;
            let labels = frames().nth(sketches.len() / 2).map_or(&[][..], |sketch| &sketch.labels);
            let places = placer.choose(labels);
            let homeless = labels.iter().zip(&places).filter(|(label, place)| {
                place.is_none() && label.places.iter().any(|place| seat.plot.contains(place.0))
            });
            warnings.extend(homeless.map(|(label, _)| {
                let message = format!("the label `{}` has no room, and is left out", label.lettering.words());
                Warning::new(message)
                    .about("no room")
                    .with_help("make the picture larger, or have fewer or shorter labels")
            }));
            self.places.push(places);
        }
        Ok(())
    }

    fn compose(&self, figure: &Figure, sketches: Vec<Sketch>, warnings: &mut Warnings) -> Result<Scene> {
        let (options, palette, letterer) = (&figure.options, self.theme.palette(), &mut self.letterer.clone());
        let mut scene = Scene::new(self.size.0, self.size.1)
            .theme(self.theme)
            .background(options.background.unwrap_or(palette.paper));
        (scene.title, scene.alt) = (options.title.as_deref().map(super::lettering::words), options.alt.clone());
        // A lone plot that is wide and low stands in the middle, and its headings come down to it.
        let mut drop = Vec2::ZERO;
        if let ([panel], [seat], [sketch]) = (&figure.panels[..], &self.seats[..], &sketches[..]) {
            let header = self.header(panel, Some(sketch), seat.cell, letterer)?.1;
            drop.y = (seat.plot.y0 - seat.cell.y0 - header - 2.0 * EDGE).max(0.0).round();
        }
        scene.items.extend(self.title(figure, self.area() + drop, letterer)?.0);
        for (index, (panel, sketch)) in figure.panels.iter().zip(sketches).enumerate() {
            let (seat, manner) = (&self.seats[index], &self.manners[index]);
            // Axes push a plot aside, and its heading goes with it if that costs no height.
            let lean = seat.plot.center().x - seat.cell.center().x;
            let over_plot =
                Rect { x0: seat.cell.x0 + 2.0 * lean.max(0.0), x1: seat.cell.x1 + 2.0 * lean.min(0.0), ..seat.cell };
            let (wide, narrow) = (
                self.header(panel, Some(&sketch), seat.cell + drop, letterer)?,
                self.header(panel, Some(&sketch), over_plot + drop, letterer)?,
            );
            scene.items.extend(if narrow.1 == wide.1 { narrow.0 } else { wide.0 });
            if manner.axes || manner.grid {
                let axes = Axes::new(seat.plot, &seat.mapping, &manner.scales, letterer)?;
                scene.items.extend(manner.grid.then(|| axes.grid(palette)));
                scene.items.extend(if manner.axes { axes.items(palette) } else { Vec::new() });
            }
            let clip = Some(seat.plot).filter(|&plot| manner.view.is_some() && plot != self.area());
            let drawn = sketch.fixed.into_iter().chain(sketch.guides).chain(sketch.curves).chain(sketch.marks);
            scene.items.extend(drawn.map(|item| Item { clip, ..item }));
            let placed = sketch
                .labels
                .iter()
                .zip(&self.places[index])
                .filter_map(|(label, place)| Some((label, label.places.get((*place)?)?.0)));
            scene.items.extend(placed.map(|(label, middle)| label.lettering.centred(middle, label.color)));
            warnings.extend(sketch.letterer.warnings);
        }
        warnings.extend(std::mem::take(&mut letterer.warnings));
        scene.magnified(self.scale)
    }
}

/// The size in whole pixels of a picture whose `natural` proportions are kept if only one side is given.
pub(crate) fn picture_size(natural: (f64, f64), width: Option<u32>, height: Option<u32>) -> Result<(f64, f64)> {
    let side = |name: &str, side: Option<u32>| {
        side.map(|side| within(name, side.into(), 1.0..=limits::IMAGE_SIDE as f64)).transpose()
    };
    let (width, height) = match (side("width", width)?, side("height", height)?) {
        (Some(width), Some(height)) => (width, height),
        (Some(width), None) => (width, width * natural.1 / natural.0),
        (None, Some(height)) => (height * natural.0 / natural.1, height),
        (None, None) => natural,
    };
    limits::check_image(width, height)?;
    Ok((width.round().max(1.0), height.round().max(1.0)))
}

/// Each box of `ours`, grown to hold the matching one of `theirs`.
fn joined(ours: Vec<Option<Bounds>>, theirs: Vec<Option<Bounds>>) -> Vec<Option<Bounds>> {
    ours.into_iter()
        .zip(theirs.into_iter().chain(std::iter::repeat(None)))
        .map(|(a, b)| a.into_iter().chain(b).reduce(Bounds::union))
        .collect()
}
