//! A draft as it is drawn, with the places of what can be dragged.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use kurbo::Rect;

use super::draft::Draft;
use super::figure_toml::{Address, FigureToml, Section};
use super::handles::{self, Handle};
use super::rows::PointRows;
use super::sliders::{self, Slider};
use super::unsaved::UnsavedFiles;
use crate::curve::{Accuracy, Vector};
use crate::figure::content::{CurveRequest, MappedCurve};
use crate::figure::{Animation, Draw, Figure, FigureFile, Projection};
use crate::files::AllowedFolders;
use crate::scene::ScaledMapping;
use crate::spline::{Basis, Role};
use crate::{Error, Result, Warnings};

/// How near the curves that place handles and new points are to the true ones, in pixels.
const TOLERANCE: f64 = 0.05;

pub(super) struct View {
    pub draft: Draft,
    pub toml: FigureToml,
    /// The frames as they were last laid out. While the view is held, they are those of an earlier draft.
    pub animation: Arc<Animation>,
    pub is_held: bool,
    pub frame: usize,
    pub svg: String,
    /// Each entry of each panel.
    pub curves: Vec<DrawnEntry>,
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
    pub mapping: ScaledMapping,
    /// Where points must stay to be seen, if the figure has a `view`.
    pub drag_bounds: Option<Rect>,
    pub mapped: MappedCurve,
    /// The points as they are written, or why they cannot be edited.
    pub rows: Result<PointRows, &'static str>,
    /// The place of each row, where it is known.
    pub points: Vec<Option<Vector>>,
    pub handles: Vec<Handle>,
    pub sliders: Vec<Slider>,
}

impl View {
    /// Draws `draft` as `render` would; or, so that nothing shifts under the pointer, in the layout of `held`.
    pub fn new(draft: Draft, folder: &Path, frame: usize, held: Option<&Self>) -> Result<Self> {
        let files = UnsavedFiles { on_disk: AllowedFolders::new([folder]), tables: draft.tables.clone() };
        let file = FigureFile::parse(&draft.figure, folder)?.with_files(Arc::new(files));
        let mut warnings = Warnings::new();
        let animation = match held {
            Some(held) => {
                warnings = held.warnings.clone();
                held.animation.clone()
            }
            None => Arc::new(file.animation(&mut warnings)?),
        };
        let frame = frame.min(animation.frame_count() - 1);
        let read = file.read(animation.phase(frame), &mut Warnings::new())?;
        let scene = match held {
            Some(_) => animation.layout.scene((&read.figure, animation.phase(frame)))?,
            None => animation.frame(frame)?,
        };
        let mut view = Self {
            toml: FigureToml::parse(&draft.figure)?,
            draft,
            animation,
            is_held: held.is_some(),
            frame,
            svg: scene.to_svg()?,
            curves: Vec::new(),
            files: read.files,
            warnings,
            figure: read.figure,
        };
        view.curves = view.find_curves(folder)?;
        Ok(view)
    }

    /// The same view, known to have its own layout.
    pub fn at_rest(self) -> Self {
        Self { is_held: false, ..self }
    }

    fn find_curves(&self, folder: &Path) -> Result<Vec<DrawnEntry>> {
        let (entries, mut curves) = (self.toml.entries(), Vec::new());
        for (index, (panel, plot_area)) in self.figure.panels.iter().zip(&self.animation.layout.plot_areas).enumerate()
        {
            let own = entries.iter().filter(|(address, _)| address.panel.is_none_or(|panel| panel == index));
            for (entry, (draw, request)) in own.zip(panel.requests(plot_area.mapping, Accuracy::of(Some(TOLERANCE)))) {
                let drag_bounds = panel.options.view.map(|_| plot_area.plot);
                curves.push(DrawnEntry { panel: index, drag_bounds, ..self.drawn(entry, draw, &request, folder)? });
            }
        }
        Ok(curves)
    }

    fn drawn(
        &self,
        entry: &(Address, Section),
        draw: &Draw,
        request: &CurveRequest,
        folder: &Path,
    ) -> Result<DrawnEntry> {
        let (address, section) = entry;
        let is_spline = section.has("points") || section.has("data");
        let basis = is_spline.then(|| section.text("basis").and_then(|name| name.parse().ok()).unwrap_or_default());
        let mapped = draw.content.mapped_curves(request, &mut Warnings::new())?.into_iter().next().unwrap_or_default();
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
        let (address, draw, mapping) = (*address, draw.clone(), request.mapping);
        let sliders = sliders::sliders(section, basis, &mapped);
        Ok(DrawnEntry {
            address,
            panel: 0,
            draw,
            basis,
            mapping,
            drag_bounds: None,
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
            return Ok(self.svg.clone().into_bytes());
        }
        let mut svg = Vec::new();
        self.animation.write_svg(&mut svg).map_err(|cause| Error::unwrap_io("write", "the SVG".as_ref(), cause))?;
        Ok(svg)
    }

    /// The frame that is shown.
    pub fn to_png(&self) -> Result<Vec<u8>> {
        Ok(self.animation.render(self.frame)?.to_png())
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

    /// The nearest place to `pixel` that can be seen.
    pub fn clamped(&self, pixel: Vector) -> Vector {
        self.drag_bounds.map_or(pixel, |drag_bounds| {
            Vector([
                pixel.x().max(drag_bounds.x0).min(drag_bounds.x1),
                pixel.y().max(drag_bounds.y0).min(drag_bounds.y1),
            ])
        })
    }

    pub fn is_closed(&self) -> bool {
        self.mapped.curve.subpaths().first().is_some_and(|subpath| subpath.is_closed())
    }
}
