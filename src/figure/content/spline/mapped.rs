//! A series under a mapping: its curve, the points that overlays show, and its band.

use std::ops::Range;

use super::{RunPoints, Series, Splines};
use crate::any_curve::{Projection, already_planar};
use crate::curve::{Curve, Segment, StandIn, Subpath, Vector, Weighted};
use crate::figure::content::{CurveRequest, MappedCurve};
use crate::spline::{Basis, Column, Converted, Degree, Role, SplineOptions};
use crate::{Result, Warning, Warnings};

impl<const D: usize> Splines<D> {
    /// Refuses a view that the points do not have, and notes one that was not chosen.
    pub(super) fn check_projection(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<()> {
        if D == 2 && matches!(request.projection, Some(Projection::Xz | Projection::Yz)) {
            return Err(already_planar());
        } else if D > 2 && request.projection.is_none() {
            warnings.push(
                Warning::note("the points have more than two dimensions, and x and y are shown")
                    .with_help("`--project` chooses another view"),
            );
        }
        warnings.extend(self.in_degrees());
        Ok(())
    }

    pub(super) fn mapped_series(
        &self,
        series: &Series<D>,
        request: &CurveRequest,
        warnings: &mut Warnings,
    ) -> Result<MappedCurve> {
        let basis = self.options.chosen_basis();
        let degree = match self.options.degree.unwrap_or(Degree::Of(3)) {
            Degree::Of(degree) => degree,
            Degree::All => usize::MAX,
        };
        let mut mapped = MappedCurve {
            name: series.name.clone(),
            is_controlled: basis.role() == Role::Control,
            is_fitted: basis.role() == Role::Fitted,
            degree: (basis == Basis::Bezier).then_some(degree),
            ..MappedCurve::of(Curve::default())
        };
        let levels = series.levels();
        for run in &series.runs {
            self.add_run(&self.options_for(run.run.as_ref()), run, levels, request, &mut mapped, warnings)?;
        }
        mapped.band = series
            .band
            .iter()
            .map(|edges| self.band(edges, request))
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect();
        Ok(mapped)
    }

    fn add_run(
        &self,
        options: &SplineOptions,
        RunPoints { points, run }: &RunPoints<D>,
        levels: Option<[f64; 2]>,
        request: &CurveRequest,
        mapped: &mut MappedCurve,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (run, mapping, projection) = (run.as_ref(), request.mapping, request.projection());
        let place = |point: Vector<D>| mapping.apply(projection.apply(point));
        let (curve, stand_ins, exact, phantoms, placed) =
            if D == 2 && (mapping.scales.are_linear() || options.has_places()) {
                let (options, placed) = options
                    .scaled(points.clone(), mapping.scales)
                    .and_then(|(options, scaled)| {
                        options.mapped(scaled, |point| mapping.linear.apply(projection.apply(point)))
                    })
                    .map_err(|error| self.blame(error, run))?;
                let levels = levels.map(|levels| levels.map(|y| mapping.apply(Vector([1.0, y])).y()));
                let Converted { curve, exact, originals } =
                    self.build(&options, (&placed, run), levels, request, warnings)?;
                mapped.b_splines.extend(options.b_spline_form(&placed, |point| point));
                let phantoms = if placed.positions().len() < 1000 { options.phantoms(&placed)? } else { None };
                (curve, stand_ins(originals, |point| point), exact, phantoms, placed.positions)
            } else {
                // Knots come from distances in space, which a projection would change.
                let Converted { curve, exact, originals } =
                    self.build(options, (points, run), levels, &request.unmapped(), warnings)?;
                mapped.b_splines.extend(options.b_spline_form(points, place).filter(|_| mapping.scales.are_linear()));
                let curve = request.mapped(&curve.map(|point| projection.apply(point)))?;
                let placed = points.positions().iter().map(|&point| place(point)).collect();
                (
                    curve,
                    if mapping.scales.are_linear() { stand_ins(originals, place) } else { Vec::new() },
                    exact && mapping.scales.are_linear(),
                    options.phantoms(points)?.map(|phantoms| phantoms.map(place)),
                    placed,
                )
            };
        mapped.append(curve, stand_ins);
        mapped.exact &= exact;
        if let (Some([before, after]), [first, .., last]) = (phantoms, &placed[..]) {
            mapped.phantoms.extend([[*first, before], [*last, after]]);
        }
        if options.chosen_basis().role() != Role::Coefficients {
            mapped.points.push(placed);
            mapped.weights.push(points.weights.clone());
        }
        Ok(())
    }

    /// The area between two `edges`. They have the curve's basis, unless that needs more than positions.
    fn band(&self, edges: &[RunPoints<D>; 2], request: &CurveRequest) -> Result<Option<Subpath>> {
        let basis = self.options.chosen_basis();
        let suits = self.options.has_places() && !basis.needs(Column::Tangent) && !basis.needs(Column::Weight);
        let options = if suits { self.options.clone() } else { SplineOptions::new().basis(Basis::Linear) };
        let edge = |run: &RunPoints<D>| -> Result<Curve> {
            let mut mapped = MappedCurve::default();
            self.add_run(&options, run, None, request, &mut mapped, &mut Warnings::new())?;
            Ok(mapped.curve)
        };
        let (low, high) = (edge(&edges[0])?, edge(&edges[1])?);
        let Some(mut area) = Subpath::joining(low.segments(), false) else { return Ok(None) };
        area.line_to(high.segments().next_back().map_or(area.end(), |cubic| cubic.end()));
        high.segments().rev().for_each(|cubic| area.push(cubic.reversed()));
        area.close();
        Ok(Some(area))
    }
}

/// The `originals` of a converted spline, with each control point put in the plane by `place`.
fn stand_ins<const D: usize>(
    originals: Vec<(Range<usize>, Vec<Weighted<D>>)>,
    place: impl Fn(Vector<D>) -> Vector,
) -> Vec<StandIn> {
    let segment = |controls: Vec<Weighted<D>>| Segment::Bezier(controls.iter().map(|it| it.map(&place)).collect());
    originals.into_iter().map(|(cubics, controls)| StandIn { cubics, segment: segment(controls) }).collect()
}
