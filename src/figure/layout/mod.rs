//! Laying a figure out, once for all its frames, so that nothing is clipped and nothing jumps.
//!
//! Overlays have sizes in pixels, so the room that a panel needs depends on its scale, and its scale on that room. So
//! the layout goes in rounds:
//!
//! 1. Give each panel a plot area that fits what is known of its content.
//! 2. Paint the panels of every keyframe, and measure what they cover.
//! 3. Go round again, until the plot areas no longer move.
//!
//! Then the labels are placed. If one would be far better off beyond the edge, the rounds are made again with room for
//! it. Last, the titles, legends and axes are drawn round the plots.

mod compose;
mod enlargement;
#[cfg(feature = "golden")]
pub(crate) mod geometry;
mod label_places;
#[cfg(feature = "bindings")]
mod moved;
mod panel_settings;
pub(crate) mod plot_area;
mod true_scale;

use std::path::Path;
use std::sync::Arc;

use kurbo::Rect;

use super::entries::{Figure, Panel};
use super::labels::ink::Grid;
use super::labels::text::Typesetter;
use super::panel_scene::PanelScene;
use super::{legend, picture_size, titles};
use crate::curve::Bounds;
use crate::files::WholeDisk;
use crate::options::{positive, within};
use crate::scene::{Aspect, Item, Mapping, PER_INCH, Theme, TrueSize, Unit};
use crate::{Result, Scene, Warning, Warnings, limits};
use panel_settings::PanelSettings;
use plot_area::{EDGE, PlotArea, too_small};

const MOST_ROUNDS: usize = 6;
/// A panel of more segments than this is kept if it fits at all, since another would take long.
const MANY_SEGMENTS: usize = 20_000;
/// The share of the raster's tolerance that converting curves may use.
const CONVERSION: f64 = 0.25;

/// What stays the same in every frame.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// Before `scale` and `dpi`.
    pub size: TrueSize,
    scale: f64,
    dpi: Option<f64>,
    /// The view of a figure that is drawn at its true size.
    true_view: Option<Rect>,
    pub plot_areas: Vec<PlotArea>,
    panel_settings: Vec<PanelSettings>,
    /// For each panel without a view, the box around its entries in all frames.
    extents: Vec<Option<Bounds>>,
    /// For each panel, the labels that room is kept for, each with its place.
    reserved: Vec<Vec<(usize, usize)>>,
    /// For each panel, which of its places each label takes.
    places: Vec<Vec<Option<usize>>>,
    /// For each panel whose axes cross at the origin, where its curves are in any frame.
    inks: Vec<Option<Arc<Grid>>>,
    /// Whether the plots are not where they would be fitted, so that ink and labels may lie beyond them.
    is_moved: bool,
    theme: Theme,
    typesetter: Typesetter,
}

/// A figure at one phase of its animation, from 0 to 1.
pub(crate) type Keyframe<'a> = (&'a Figure, f64);

impl Figure {
    /// Lays the figure out. The scene then gives pixels or SVG.
    ///
    /// # Errors
    /// An option is out of range or does not apply, a spline cannot be built, or the picture is too small for its
    /// titles and axes, or past one of the [`limits`].
    pub fn scene(&self, warnings: &mut Warnings) -> Result<Scene> {
        Ok(Layout::settle(&[(self, 0.0)], warnings)?.1)
    }
}

impl Layout {
    /// The layout that suits all the `keyframes`, of which there is at least one, and the scene of the first.
    pub fn settle(keyframes: &[Keyframe], warnings: &mut Warnings) -> Result<(Self, Scene)> {
        let first = keyframes[0].0;
        let others = || keyframes[1..].iter().map(|keyframe| keyframe.0);
        if let Some(view) = first.options.units.map(|unit| first.true_view(unit, others())).transpose()? {
            let bare = first.bare(view, warnings);
            let later: Vec<Figure> = others().map(|figure| figure.bare(view, &mut Warnings::new())).collect();
            let phases = keyframes.iter().map(|keyframe| keyframe.1);
            let keyframes: Vec<Keyframe> = [&bare].into_iter().chain(&later).zip(phases).collect();
            return Self::begin(&bare, Some(view), warnings)?.settled(&keyframes, warnings);
        }
        let (mut layout, mut is_said) = (Self::begin(first, None, warnings)?, false);
        loop {
            match layout.clone().settled(keyframes, warnings) {
                // A picture too small for its titles and axes is laid out larger, and shrunk as a whole.
                Err(error) if error == too_small() && layout.size.pixels.max_side() <= 2000.0 => {
                    (layout.size.pixels, layout.scale) = (layout.size.pixels * 2.0, layout.scale / 2.0);
                    if !std::mem::replace(&mut is_said, true)
                        && (first.options.label_size.is_some() || layout.size.unit != Unit::Px)
                    {
                        let message = "the picture is too small for its titles and axes, so its words are made smaller";
                        warnings.push(Warning::new(message).with_help("make it larger, or lower `--label-size`"));
                    }
                }
                outcome => return outcome,
            }
        }
    }

    fn settled(self, keyframes: &[Keyframe], warnings: &mut Warnings) -> Result<(Self, Scene)> {
        let (mut layout, figure) = (self, keyframes[0].0);
        let mut contents = vec![None; figure.panels.len()];
        for (figure, _) in keyframes {
            let unviewed =
                figure.panels.iter().map(|panel| if panel.options.view.is_some() { Ok(None) } else { panel.extent() });
            contents = joined(contents, unviewed.collect::<Result<Vec<_>>>()?);
        }
        layout.extents = contents;
        let (mut scenes, mut found) = layout.fit(keyframes)?;
        layout.reserved = layout.place_labels(&figure.panels, &scenes, &mut found)?;
        if layout.reserved.iter().any(|labels| !labels.is_empty()) {
            (scenes, found) = layout.fit(keyframes)?;
            layout.place_labels(&figure.panels, &scenes, &mut found)?;
        }
        warnings.extend(found);
        let scene = layout.compose(figure, scenes.swap_remove(0), warnings)?;
        Ok((layout, scene))
    }

    /// Settles the plot areas, and gives the panels of each keyframe as they are painted there.
    fn fit(&mut self, keyframes: &[Keyframe]) -> Result<(Vec<Vec<PanelScene>>, Warnings)> {
        let figure = keyframes[0].0;
        let (cells, mut contents) = (self.cells(figure)?, self.extents.clone());
        let (mut scenes, mut found) = (Vec::<Vec<PanelScene>>::new(), Warnings::new());
        for _ in 0..MOST_ROUNDS {
            for (content, settings) in contents.iter_mut().zip(&self.panel_settings) {
                *content = content.map(|content| settings.axis_settings.including_own(content));
            }
            if figure.layout.shared_view == Some(true) {
                contents = vec![contents.iter().flatten().copied().reduce(Bounds::union); cells.len()];
            }
            let plot_areas = self.fit_plots(figure, &cells, &contents, scenes.first())?;
            if scenes.first().is_some_and(|first| self.may_keep(&plot_areas, &contents, first)) {
                break;
            }
            (self.plot_areas, scenes, found) = (plot_areas, Vec::new(), Warnings::new());
            contents.fill(None);
            for (index, &keyframe) in keyframes.iter().enumerate() {
                let repeated = &mut Warnings::new();
                scenes.push(self.paint(keyframe, if index == 0 { &mut found } else { repeated })?);
                contents = joined(contents, self.measure(&scenes[index]));
            }
        }
        found.extend(
            figure.panels.iter().zip(&contents).filter_map(|(panel, content)| panel.squeezed_note((*content)?)),
        );
        Ok((scenes, found))
    }

    /// The scene of another frame.
    pub fn scene(&self, keyframe: Keyframe) -> Result<Scene> {
        let (mut layout, warnings) = (self.clone(), &mut Warnings::new());
        let bare = self.true_view.map(|view| keyframe.0.bare(view, warnings));
        let keyframe = (bare.as_ref().unwrap_or(keyframe.0), keyframe.1);
        // The one way for the view to change is for the author to move it.
        for ((panel, plot_area), settings) in
            keyframe.0.panels.iter().zip(&mut layout.plot_areas).zip(&self.panel_settings)
        {
            let view = panel.options.view.map(|view| panel.scales().view(view)).transpose()?;
            if let Some(view) =
                view.filter(|&view| settings.glyph.is_none() && settings.view.is_some_and(|first| first != view))
            {
                plot_area.mapping = Mapping::view(view, plot_area.plot, settings.y_up)?;
            }
        }
        layout.compose(keyframe.0, layout.paint(keyframe, warnings)?, warnings)
    }

    fn begin(figure: &Figure, true_view: Option<Rect>, warnings: &mut Warnings) -> Result<Self> {
        limits::check("panels", figure.panels.len() as f64, limits::PANELS)?;
        let options = &figure.options;
        let label_size = within(
            "label-size",
            options.label_size.map_or(PanelScene::LABEL_SIZE, |size| size.to(Unit::Px)),
            1.0..=1000.0,
        )?;
        let label_scale = label_size / PanelScene::LABEL_SIZE;
        let mut panel_settings: Vec<PanelSettings> =
            figure.panels.iter().map(|panel| panel.settings(label_scale)).collect::<Result<_>>()?;
        if figure.layout.shared_view == Some(true) {
            PanelSettings::share_room(&mut panel_settings);
        }
        let (columns, rows) = figure.grid_size()?;
        let natural = match (&panel_settings[..], panel_settings.first().and_then(|settings| settings.view)) {
            ([only], Some(view)) if only.aspect == Aspect::Equal && !only.axes && view.area().is_normal() => {
                let size = view.abs().size();
                (size * (800.0 / size.width).min(500.0 / size.height)).into()
            }
            ([] | [_], _) => (800.0, 500.0),
            _ => (if columns > 2 { 960.0 } else { 800.0 }, 40.0 + 320.0 * rows as f64),
        };
        let size = match true_view.zip(options.units) {
            Some((view, unit)) => true_scale::size_of(view, unit)?,
            None => picture_size(natural, options.width, options.height)?,
        };
        let dpi = options.dpi.map(|dpi| positive("dpi", dpi)).transpose()?;
        let scale = positive("scale", options.scale.unwrap_or(1.0))?;
        let pixels = (size.pixels * scale * dpi.map_or(1.0, |dpi| dpi / PER_INCH)).round();
        limits::check_image(pixels.width, pixels.height)?;
        let fonts = options
            .label_font
            .clone()
            .map(|fonts| fonts.with_italics(&WholeDisk, Path::new(""), warnings))
            .transpose()?;
        let (theme, typesetter) =
            (options.theme.unwrap_or_default(), Typesetter::new(fonts.unwrap_or_default(), label_scale));
        Ok(Self {
            size,
            dpi,
            true_view,
            scale,
            plot_areas: Vec::new(),
            panel_settings,
            extents: Vec::new(),
            reserved: vec![Vec::new(); figure.panels.len()],
            places: Vec::new(),
            inks: Vec::new(),
            is_moved: false,
            theme,
            typesetter,
        })
    }

    fn area(&self) -> Rect {
        self.size.pixels.to_rect()
    }

    /// The figure's heading, and the height that it takes.
    fn title(&self, figure: &Figure, area: Rect, typesetter: &mut Typesetter) -> Result<(Option<Item>, f64)> {
        let Some(title) = figure.options.title.as_ref().filter(|_| figure.options.hide_title != Some(true)) else {
            return Ok((None, 0.0));
        };
        let (item, height) = titles::heading(title, 17.0, area.inset(-EDGE), self.theme.palette(), typesetter)?;
        Ok((Some(item), (EDGE + height - 6.0).round()))
    }

    fn cells(&self, figure: &Figure) -> Result<Vec<Rect>> {
        let (columns, rows) = figure.grid_size()?;
        let top = self.title(figure, self.area(), &mut self.typesetter.clone())?.1;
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
        // A lone panel keeps the fractions of a pixel that a size on paper has.
        if figure.panels.len() == 1 {
            return Ok(vec![Rect { y0: top, ..self.area() }]);
        }
        Ok((0..figure.panels.len()).map(cell).collect())
    }

    /// A panel's title and legend, centred over `span`, and the height that they take.
    fn header(
        &self,
        panel: &Panel,
        scene: Option<&PanelScene>,
        span: Rect,
        typesetter: &mut Typesetter,
    ) -> Result<(Vec<Item>, f64)> {
        let (mut items, mut top) = (Vec::new(), span.y0 + 8.0);
        if let Some(title) = &panel.title {
            let (item, height) =
                titles::heading(title, 14.5, Rect { y0: top, ..span }, self.theme.palette(), typesetter)?;
            items.push(item);
            top += height - 4.0;
        }
        let (legend, height) = legend::legend(
            scene.map_or(&[], |scene| &scene.legend),
            Rect { y0: top, ..span },
            self.theme.palette(),
            typesetter,
        )?;
        items.extend(legend);
        let height = if items.is_empty() { 0.0 } else { (top + height - span.y0 - 4.0).round() };
        Ok((items, height))
    }

    fn fit_plots(
        &self,
        figure: &Figure,
        cells: &[Rect],
        contents: &[Option<Bounds>],
        scenes: Option<&Vec<PanelScene>>,
    ) -> Result<Vec<PlotArea>> {
        let typesetter = &mut self.typesetter.clone();
        let mut headers = Vec::new();
        for (index, (panel, &cell)) in figure.panels.iter().zip(cells).enumerate() {
            headers.push(self.header(panel, scenes.and_then(|scenes| scenes.get(index)), cell, typesetter)?.1);
        }
        // The plots of a row start level and end level, and those of a column share their sides.
        let most = |index: usize, line: fn(&Rect) -> f64, size: &dyn Fn(usize) -> f64| {
            (0..cells.len()).filter(|&other| line(&cells[other]) == line(&cells[index])).map(size).fold(0.0, f64::max)
        };
        let (row, column) = (|cell: &Rect| cell.y0, |cell: &Rect| cell.x0);
        let header = |index: usize| most(index, row, &|other| headers[other]);
        let needed = (0..cells.len())
            .map(|index| {
                PlotArea::margins(cells[index], header(index), contents[index], &self.panel_settings[index], typesetter)
            })
            .collect::<Result<Vec<_>>>()?;
        let plot_area = |(index, &cell): (usize, &Rect)| {
            let lines = [column, row, column];
            let margins = std::array::from_fn(|side| most(index, lines[side], &|other| needed[other][side]));
            PlotArea::new(
                cell,
                header(index),
                margins,
                cell == self.area(),
                contents[index],
                &self.panel_settings[index],
            )
        };
        cells.iter().enumerate().map(plot_area).collect()
    }

    /// Whether the present plot areas will do in place of `better` ones.
    fn may_keep(&self, better: &[PlotArea], contents: &[Option<Bounds>], scenes: &[PanelScene]) -> bool {
        self.plot_areas.iter().zip(better).zip(contents.iter().zip(scenes)).all(
            |((plot_area, better), (&content, scene))| {
                let is_large = scene.items().map(|item| item.curve.segment_count()).sum::<usize>() > MANY_SEGMENTS;
                let fits = |content: Bounds| {
                    [content.min, content.max]
                        .iter()
                        .all(|&corner| plot_area.plot.inset(-3.0).contains(plot_area.mapping.apply(corner)))
                };
                plot_area.is_like(better, content)
                    || (is_large && plot_area.plot.y0 == better.plot.y0 && content.is_some_and(fits))
            },
        )
    }

    fn paint(&self, (figure, phase): Keyframe, warnings: &mut Warnings) -> Result<Vec<PanelScene>> {
        let tolerance = CONVERSION
            * figure.tolerance().unwrap_or(crate::raster::TOLERANCE).min(crate::raster::TOLERANCE)
            / (self.scale * self.dpi.map_or(1.0, |dpi| dpi / PER_INCH));
        let scene = |((panel, plot_area), &extent): ((&Panel, &PlotArea), &Option<Bounds>)| {
            let mut scene = PanelScene::new(self.theme, plot_area.plot, self.typesetter.clone());
            panel.paint((plot_area.mapping, extent), tolerance, phase, &mut scene, warnings)?;
            Ok(scene)
        };
        figure.panels.iter().zip(&self.plot_areas).zip(&self.extents).map(scene).collect()
    }

    /// The box that each panel's scene fills, in the panel's scaled coordinates.
    fn measure(&self, scenes: &[PanelScene]) -> Vec<Option<Bounds>> {
        let measure = |(index, scene): (usize, &PanelScene)| {
            let ink = if self.panel_settings[index].view.is_some() { None } else { scene.bounds() }?;
            let labels = self.reserved[index].iter().filter_map(|&(label, place)| scene.labels.get(label)?.area(place));
            let ink = labels.map(Bounds::from).fold(ink, Bounds::union);
            Bounds::around([ink.min, ink.max].map(|corner| self.plot_areas[index].mapping.invert(corner)))
        };
        scenes.iter().enumerate().map(measure).collect()
    }
}

/// Each box of `ours`, grown to hold the matching one of `theirs`.
fn joined(ours: Vec<Option<Bounds>>, theirs: Vec<Option<Bounds>>) -> Vec<Option<Bounds>> {
    ours.into_iter()
        .zip(theirs.into_iter().chain(std::iter::repeat(None)))
        .map(|(a, b)| a.into_iter().chain(b).reduce(Bounds::union))
        .collect()
}
