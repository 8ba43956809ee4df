//! A source's curves: converted, fitted, projected and shaped, within one tolerance.

use std::sync::Arc;

use kurbo::Rect;

use super::Source;
use crate::any_curve::{AnyCurve, already_planar, needs_plane, with_curve};
use crate::curve::{Accuracy, Bounds, Curve};
use crate::figure::content::{CurveRequest, Transformed};
use crate::figure::{Figure, Panel};
use crate::options::positive;
use crate::scene::{Mapping, ScaledMapping};
use crate::shape::{Operands, ShapeOptions};
use crate::{Error, Result, Warning, Warnings};

/// The share of the tolerance that conversion gets when other work follows. Its cost grows only as the fourth root.
pub(crate) const CONVERSION: f64 = 0.05;

impl Source {
    /// The curves, in `D` dimensions. Any that have to be approximated are well within the tolerance.
    ///
    /// # Errors
    /// The input cannot be read, an option does not apply to it, or it has more than `D` dimensions.
    pub fn curve<const D: usize>(&self, warnings: &mut Warnings) -> Result<Curve<D>> {
        let geometry = self.any_curve(warnings)?;
        match geometry.dimensions() {
            dimensions if dimensions > D => Err(self.name.iter().fold(needs_plane("this", dimensions), Error::in_file)),
            _ => Ok(geometry.resized()),
        }
    }

    /// As [`Self::curve`], in as many dimensions as there are.
    pub(crate) fn any_curve(&self, warnings: &mut Warnings) -> Result<AnyCurve> {
        Ok(self.geometry_within(Accuracy::of(self.geometry.tolerance).times(CONVERSION), warnings)?.0)
    }

    /// The curves of each panel, as [`Self::curve`] gives those of all.
    #[cfg(feature = "golden")]
    pub(crate) fn panel_curves<const D: usize>(&self) -> Result<Vec<Curve<D>>> {
        let (accuracy, repeated) = (Accuracy::of(self.geometry.tolerance).times(CONVERSION), &mut Warnings::new());
        let figure = self.figure(repeated)?;
        let curve = |panel: &Panel| {
            let alone = Figure { panels: vec![panel.clone()], ..Figure::new() };
            Ok(self.gather(&alone, None, accuracy, false, repeated)?.0.resized())
        };
        figure.panels.iter().map(curve).collect()
    }

    pub(super) fn has_operands(&self) -> bool {
        !self.subtract.is_empty() || !self.intersect.is_empty()
    }

    /// The curves within `accuracy`, and whether they are exact, so that none of it is spent.
    pub(super) fn geometry_within(&self, accuracy: Accuracy, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        accuracy.given.map(|tolerance| positive("tolerance", tolerance)).transpose()?;
        self.shape.check(self.has_operands())?;
        if self.table.band.is_some() {
            return Err(Error::usage("`--band` applies only to the picture of a table")
                .with_help("`--y LOW,HIGH` gives its two edges as curves"));
        }
        let is_shaped = self.shape.needs_plane() || self.has_operands();
        // The transform is done with the content, so that it comes before `--fit`.
        let shape = ShapeOptions { transform: None, ..self.shape.clone() };
        let first = accuracy.times(if is_shaped || shape.trim.is_some() { CONVERSION } else { 1.0 });
        let is_region = self.shape.fills(self.has_operands()) || (self.is_region && !is_shaped);
        let (geometry, exact, mapping) = self.named(warnings, |warnings| {
            let figure = self.transformed_figure(warnings)?;
            let mapping = self.fitting(&figure, warnings)?;
            self.gather(&figure, mapping, first, is_region, warnings)
                .map(|(geometry, exact)| (geometry, exact, mapping))
        })?;
        if !is_shaped {
            let dimensions = geometry.dimensions();
            return Ok((
                with_curve!(geometry, curve => AnyCurve::of(shape.finish(shape.start(curve)?)?, dimensions)),
                exact,
            ));
        }
        let [subtract, intersect] = self.operands(mapping, first, warnings)?;
        let curve = geometry.into_plane("an operation on a shape")?;
        let shaped = shape.apply(
            curve,
            Operands { subtract: &subtract, intersect: &intersect },
            accuracy.times(1.0 - CONVERSION),
        )?;
        if shaped.is_empty() {
            warnings.push(Warning::new("nothing is left of the shape"));
        }
        Ok((AnyCurve::Plane(shaped), false))
    }

    /// The shapes to subtract, and those to intersect with.
    pub(super) fn operands(
        &self,
        mapping: Option<Mapping>,
        accuracy: Accuracy,
        warnings: &mut Warnings,
    ) -> Result<[Vec<Curve>; 2]> {
        let mut operand = |other: &Self| {
            let other = Self { is_region: true, ..other.clone() };
            other.named(warnings, |warnings| {
                let (figure, is_region) = (other.figure(warnings)?, self.shape.fill_rule.is_none());
                other.gather(&figure, mapping, accuracy, is_region, warnings)?.0.into_plane("a boolean operation")
            })
        };
        Ok([
            self.subtract.iter().map(&mut operand).collect::<Result<_>>()?,
            self.intersect.iter().map(&mut operand).collect::<Result<_>>()?,
        ])
    }

    /// The input as a figure, under `--transform`.
    pub(super) fn transformed_figure(&self, warnings: &mut Warnings) -> Result<Figure> {
        let mut figure = self.figure(warnings)?;
        if let Some(transform) = self.shape.transform {
            for draw in figure.panels.iter_mut().flat_map(|panel| &mut panel.draws) {
                draw.content = Arc::new(Transformed { content: draw.content.clone(), transform });
            }
        }
        Ok(figure)
    }

    /// The mapping that `--fit` asks for.
    pub(super) fn fitting(&self, figure: &Figure, warnings: &mut Warnings) -> Result<Option<Mapping>> {
        let Some(fit) = self.geometry.fit else {
            return self.geometry.aspect.map_or(Ok(None), |_| {
                Err(Error::usage("`--aspect` applies only with `--fit`").with_help("add `--fit WxH`, or leave it out"))
            });
        };
        let area = Rect::new(0.0, 0.0, positive("fit", fit.0[0])?, positive("fit", fit.0[1])?);
        let mut extent = None::<Bounds>;
        for (draw, request) in
            figure.panels.iter().flat_map(|panel| panel.requests(Mapping::IDENTITY, Accuracy::of(None)))
        {
            let request =
                CurveRequest { projection: self.geometry.project.or(request.projection), is_geometry: true, ..request };
            extent = extent.into_iter().chain(draw.scaled_extent(&request)?).reduce(Bounds::union);
        }
        let fitted = |(extent, panel): (Bounds, &Panel)| {
            warnings.extend(panel.squeezed_note(extent).filter(|_| self.geometry.aspect.is_none()));
            Mapping::fit(extent, area, self.geometry.aspect.unwrap_or(panel.aspect()), panel.y_up())
        };
        Ok(extent.zip(figure.panels.first()).map(fitted))
    }

    /// The curves of all the figure's entries, without overlays, axes or labels. See [`CurveRequest::is_region`].
    fn gather(
        &self,
        figure: &Figure,
        mapping: Option<Mapping>,
        accuracy: Accuracy,
        is_region: bool,
        warnings: &mut Warnings,
    ) -> Result<(AnyCurve, bool)> {
        let (mut all, mut exact) = (Vec::new(), true);
        for (draw, request) in
            figure.panels.iter().flat_map(|panel| panel.requests(mapping.unwrap_or(Mapping::IDENTITY), accuracy))
        {
            let request = CurveRequest {
                projection: self.geometry.project.or(request.projection),
                is_region,
                is_geometry: true,
                is_measured: self.is_measured,
                ..request
            };
            if mapping.is_some() {
                for mapped in draw.content.mapped_curves(&request, warnings).map_err(|error| draw.blame(error))? {
                    exact &= mapped.exact;
                    all.push(AnyCurve::Plane(mapped.curve));
                }
                continue;
            }
            // Without `--fit`, the curves are in their own coordinates even where the axes are logarithmic.
            let own = CurveRequest { mapping: ScaledMapping::IDENTITY, ..request }.unmapped();
            let (geometry, is_exact) = draw.content.curve(&own, warnings).map_err(|error| draw.blame(error))?;
            if self.geometry.project.is_some()
                && geometry.dimensions() == 2
                && figure.draws().nth(1).is_none()
                && request.projection() != Default::default()
            {
                return Err(already_planar());
            }
            exact &= is_exact;
            all.push(match request.projection {
                Some(projection) => AnyCurve::Plane(geometry.projected(projection)),
                None => geometry,
            });
        }
        Ok((AnyCurve::gathered(all), exact))
    }
}
