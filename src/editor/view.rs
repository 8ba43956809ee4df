//! A draft as it is drawn, with the places of what can be dragged.

use std::path::PathBuf;
use std::sync::Arc;

use super::draft::Draft;
use super::figure_toml::{Address, FigureToml, Section};
use super::folder::Folder;
use super::handles::{self, Handle};
use super::motion::Plane;
use super::rows::PointRows;
use super::sliders::{self, Slider};
use super::spots::{self, Drawn, Spot};
use crate::curve::{Accuracy, Vector};
use crate::figure::content::{CurveRequest, MappedCurve};
use crate::figure::file::ConstantSlider;
use crate::figure::layout::Layout;
use crate::figure::{Animation, Draw, Figure, FigureFile, Projection};
use crate::spline::{Basis, Role};
use crate::{Error, Result, Scene, Warnings};

/// How near the curves that place handles and new points are to the true ones, in pixels.
const TOLERANCE: f64 = 0.05;

pub(super) struct View {
    pub draft: Draft,
    pub toml: FigureToml,
    /// The frames as they were last laid out. While the view is held, they are those of an earlier draft.
    pub animation: Arc<Animation>,
    /// That of the frames, unless the plots are kept from an earlier one, or zoomed.
    pub layout: Layout,
    pub is_held: bool,
    pub frame: usize,
    pub svg: String,
    /// Each entry of each panel.
    pub curves: Vec<DrawnEntry>,
    pub constants: Vec<ConstantSlider>,
    /// The files that the figure loads.
    pub files: Vec<PathBuf>,
    pub warnings: Warnings,
    figure: Figure,
}

/// One entry in one panel. Positions are in pixels.
pub(super) struct DrawnEntry {
    pub address: Address,
    pub panel: usize,
    pub draw: Draw,
    /// `None` for what is no spline.
    pub basis: Option<Basis>,
    pub plane: Plane,
    pub mapped: MappedCurve,
    /// The points as they are written, or why they cannot be edited.
    pub rows: Result<PointRows, &'static str>,
    /// The place of each row, where it is known.
    pub points: Vec<Option<Vector>>,
    pub handles: Vec<Handle>,
    /// What else can be dragged. Requests count these on from the points.
    pub spots: Vec<Spot>,
    pub sliders: Vec<Slider>,
}

/// Where the plots of a new view stand.
#[derive(Clone, Copy)]
pub(super) enum Framing<'a> {
    /// Where `render` puts them.
    Fitted,
    /// Where they are in this view.
    Kept(&'a View),
    /// In the very layout of this view, which is quick, and in which nothing shifts under the pointer.
    Held(&'a View),
}

impl View {
    pub fn new(draft: Draft, folder: &Folder, frame: usize, framing: Framing) -> Result<Self> {
        let (file, mut warnings) = (folder.file_of(&draft)?, Warnings::new());
        let animation = match framing {
            Framing::Held(held) => {
                warnings = held.warnings.clone();
                held.animation.clone()
            }
            _ if folder.is_on_page => Arc::new(file.animation_with(Figure::on_page, &mut warnings)?),
            _ => Arc::new(file.animation(&mut warnings)?),
        };
        let layout = match framing {
            Framing::Fitted => animation.layout.clone(),
            Framing::Kept(kept) => animation.layout.with_plots_of(&kept.layout),
            Framing::Held(held) => held.layout.clone(),
        };
        let is_held = matches!(framing, Framing::Held(_));
        Self::in_layout(draft, (&file, folder), frame, (animation, layout), warnings, is_held)
    }

    /// The same draft at another `frame` or in another `layout`.
    pub fn seen_as(&self, folder: &Folder, frame: usize, layout: Layout) -> Result<Self> {
        let (file, laid) = (folder.file_of(&self.draft)?, (self.animation.clone(), layout));
        Self::in_layout(self.draft.clone(), (&file, folder), frame, laid, self.warnings.clone(), self.is_held)
    }

    fn in_layout(
        draft: Draft,
        (file, folder): (&FigureFile, &Folder),
        frame: usize,
        (animation, layout): (Arc<Animation>, Layout),
        warnings: Warnings,
        is_held: bool,
    ) -> Result<Self> {
        let frame = frame.min(animation.frame_count() - 1);
        let mut read = file.read(animation.phase(frame), &mut Warnings::new())?;
        if folder.is_on_page {
            read.figure = read.figure.on_page();
        }
        let scene = match is_held || layout.is_moved() {
            true => layout.scene((&read.figure, animation.phase(frame)))?,
            false => animation.frame(frame)?,
        };
        let mut view = Self {
            toml: FigureToml::parse(&draft.figure)?,
            draft,
            animation,
            layout,
            is_held,
            frame,
            svg: scene.to_svg()?,
            curves: Vec::new(),
            constants: read.sliders,
            files: read.files,
            warnings,
            figure: read.figure,
        };
        view.curves = view.find_curves(folder, &scene)?;
        Ok(view)
    }

    fn find_curves(&self, folder: &Folder, scene: &Scene) -> Result<Vec<DrawnEntry>> {
        let (entries, mut curves) = (self.toml.entries(), Vec::new());
        for (index, (panel, plot_area)) in self.figure.panels.iter().zip(&self.layout.plot_areas).enumerate() {
            let own = entries.iter().filter(|(address, _)| address.panel.is_none_or(|panel| panel == index));
            for (entry, (draw, request)) in own.zip(panel.requests(plot_area.mapping, Accuracy::of(Some(TOLERANCE)))) {
                let plane = Plane { mapping: request.mapping, bounds: panel.options.view.map(|_| plot_area.plot) };
                let spots = self.spots(&entry.1, draw, &request, &plane, scene)?;
                curves.push(DrawnEntry { panel: index, plane, spots, ..self.drawn(entry, draw, &request, folder)? });
            }
        }
        Ok(curves)
    }

    fn spots(
        &self,
        entry: &Section,
        draw: &Draw,
        request: &CurveRequest,
        plane: &Plane,
        scene: &Scene,
    ) -> Result<Vec<Spot>> {
        if request.projection() != Projection::default() {
            return Ok(Vec::new());
        }
        let (words, has_centre) = (draw.content.words(), entry.has("circle") || entry.has("ellipse"));
        let extent = if has_centre || words.is_some() { draw.content.extent(&request.unmapped())? } else { None };
        let centre = extent.map(|bounds| bounds.min.lerp(bounds.max, 0.5));
        // The scene is magnified by the figure's `scale`, and the layout is not.
        let scale = scene.extent().pixels.width / self.layout.size.pixels.width;
        let words =
            words.zip(centre).and_then(|(words, at)| find_words(&words, plane.mapping.apply(at) * scale, scene));
        Ok(spots::of(entry, &self.toml, &Drawn { plane, centre, words: words.map(|pixel| pixel / scale) }))
    }

    fn drawn(
        &self,
        entry: &(Address, Section),
        draw: &Draw,
        request: &CurveRequest,
        folder: &Folder,
    ) -> Result<DrawnEntry> {
        let (address, section) = entry;
        let is_spline = section.has("points") || section.has("data");
        let basis = is_spline.then(|| section.text("basis").and_then(|name| name.parse().ok()).unwrap_or_default());
        // Only the editor's sliders need the curve of what has no points, and a reader's page has none of those.
        let is_needed = is_spline || !folder.is_on_page;
        let curves = is_needed.then(|| draw.content.mapped_curves(request, &mut Warnings::new())).transpose()?;
        let mapped = curves.into_iter().flatten().next().unwrap_or_default();
        let rows = match basis {
            Some(basis) if Basis::role(basis) == Role::Coefficients => Err("Coefficients are not places to drag."),
            _ if request.projection() != Projection::default() => Err("Points cannot be dragged in this projection."),
            _ => PointRows::of(entry, basis.unwrap_or_default(), &self.toml, &self.draft, folder),
        };
        let written = rows.as_ref().map_or(&[][..], |rows| &rows.rows);
        // Only the library knows where a formula puts a point.
        let traced = Some(&mapped.points).filter(|runs| runs.iter().map(Vec::len).sum::<usize>() == written.len());
        let mut traced = traced.into_iter().flatten().flatten().copied();
        let points: Vec<_> =
            written.iter().map(|row| row.position().map(|own| request.mapping.apply(own)).or(traced.next())).collect();
        // A drag in the plane would not say where a handle goes in space.
        let planar = basis.filter(|_| !draw.content.defaults().is_spatial);
        let handles = planar.map(|basis| handles::of(section, basis, &mapped, &points)).unwrap_or_default();
        let (address, draw, plane) = (*address, draw.clone(), Plane { mapping: request.mapping, bounds: None });
        let sliders = sliders::sliders(section, basis, &mapped);
        Ok(DrawnEntry {
            address,
            panel: 0,
            draw,
            basis,
            plane,
            spots: Vec::new(),
            mapped,
            rows,
            points,
            handles,
            sliders,
        })
    }

    pub fn curve(&self, index: usize) -> Result<&DrawnEntry> {
        self.curves.get(index).ok_or_else(|| Error::input(format!("there is no curve {index}")))
    }

    pub fn entry(&self, curve: &DrawnEntry) -> Result<Section<'_>> {
        self.toml.entry(curve.address).ok_or_else(|| Error::input("the entry is no longer in the figure"))
    }

    /// The figure as `render` writes it, which moves if the figure does.
    pub fn to_svg(&self) -> Result<Vec<u8>> {
        if self.animation.frame_count() == 1 {
            return Ok(self.animation.frame(0)?.to_svg()?.into_bytes());
        }
        let mut svg = Vec::new();
        self.animation.write_svg(&mut svg).map_err(|cause| Error::unwrap_io("write", "the SVG".as_ref(), cause))?;
        Ok(svg)
    }

    /// The frame that is shown.
    pub fn to_png(&self) -> Result<Vec<u8>> {
        Ok(self.animation.frame(0)?.png_of(&self.animation.render(self.frame)?))
    }

    /// One curve as SVG path data, in its own coordinates.
    pub fn path_data(&self, index: usize) -> Result<String> {
        let DrawnEntry { draw, panel, .. } = self.curve(index)?;
        let panel = &self.figure.panels[*panel];
        let own = CurveRequest::own(Accuracy::of(None));
        let request =
            CurveRequest { projection: draw.options.project, y_up: panel.y_up(), view: panel.options.view, ..own };
        Ok(draw.content.curve(&request, &mut Warnings::new())?.0.projected(request.projection()).to_svg_path())
    }
}

impl DrawnEntry {
    pub fn rows(&self) -> Result<&PointRows> {
        self.rows.as_ref().map_err(|&reason| Error::input(reason))
    }

    pub fn point(&self, index: usize) -> Result<Vector> {
        self.rows()?;
        self.points.get(index).copied().flatten().ok_or_else(|| Error::input(format!("there is no point {index}")))
    }

    pub fn is_closed(&self) -> bool {
        self.mapped.curve.subpaths().first().is_some_and(|subpath| subpath.is_closed())
    }
}

/// The middle of the `words` that are nearest to `pixel` in `scene`. Their breaks and spaces may have changed.
fn find_words(words: &str, pixel: Vector, scene: &Scene) -> Option<Vector> {
    let letters = |text: &str| text.split_whitespace().collect::<String>();
    let alike =
        scene.items.iter().filter(|item| item.text.as_deref().is_some_and(|text| letters(text) == letters(words)));
    let middles = alike.filter_map(|item| item.bounds()).map(|bounds| bounds.min.lerp(bounds.max, 0.5));
    middles.min_by(|a, b| a.distance(pixel).total_cmp(&b.distance(pixel)))
}
