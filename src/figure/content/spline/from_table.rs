//! From the runs of a table to the points of splines.

use std::sync::{Arc, OnceLock};

use super::{Geography, Provenance, RunPoints, Series, Splines};
use crate::any_curve::SPACE;
use crate::curve::Vector;
use crate::figure::content::Content;
use crate::spline::{Basis, Column, Points, Role, Side, SplineOptions};
use crate::table::{Extra, Run, Table};
use crate::{Error, Result, limits};

/// The special columns that `basis` reads.
pub(crate) fn extras_of(basis: Basis) -> Vec<Extra> {
    let columns = [
        (Column::Tangent, &[Extra::Dx, Extra::Dy, Extra::Dz][..]),
        (Column::Weight, if basis.role() == Role::Fitted { &[Extra::FitWeight] } else { &[Extra::Weight] }),
        (Column::Corner, &[Extra::Corner]),
        (Column::Tension, &[Extra::Tension]),
        (Column::Continuity, &[Extra::Continuity]),
        (Column::Bias, &[Extra::Bias]),
    ];
    columns.into_iter().filter(|(column, _)| basis.uses(*column)).flat_map(|(_, extras)| extras).copied().collect()
}

/// The splines of a table. `handles` override those of its first run.
pub(crate) fn from_table(
    table: Table,
    options: SplineOptions,
    handles: &[(usize, Side, Vector<3>)],
    provenance: Provenance,
) -> Result<Arc<dyn Content>> {
    Ok(match table.dimensions() {
        2 => Arc::new(Splines::<2>::tabulated(table, options, handles, provenance)?),
        3 => Arc::new(Splines::<SPACE>::tabulated(table, options, handles, provenance)?),
        _ => Arc::new(Splines::<{ limits::DIMENSIONS }>::tabulated(table, options, handles, provenance)?),
    })
}

impl<const D: usize> Splines<D> {
    fn tabulated(
        table: Table,
        options: SplineOptions,
        mut handles: &[(usize, Side, Vector<3>)],
        provenance: Provenance,
    ) -> Result<Self> {
        let (axes, time_is_x) = (table.axes().to_vec(), table.time_is_x());
        let geography = match (table.is_projected, table.is_geographic()) {
            (true, _) => Geography::Projected,
            (false, true) => Geography::Degrees,
            (false, false) => Geography::None,
        };
        let mut series = Vec::new();
        for one in table.into_series() {
            let name = one.name().map(str::to_owned);
            let band = one.band().iter().map(|run| [1, 2].map(|side| band_edge(run, side, time_is_x))).collect();
            let runs = one.into_runs().into_iter().map(|mut run| {
                let slopes_do = time_is_x || (options.defaults_to_time_x() && run.times().is_none());
                let points = points_of(&mut run, axes.len(), time_is_x, slopes_do)?;
                let points = std::mem::take(&mut handles)
                    .iter()
                    .fold(points, |points, &(index, side, at)| points.handle(index, side, at.resized()));
                Ok(RunPoints { points, run: Some(run) })
            });
            series.push(Series { name, runs: runs.collect::<Result<_>>()?, band });
        }
        Ok(Self { options, series, axes, geography, provenance, defaults: OnceLock::new(), extent: OnceLock::new() })
    }
}

/// The points along one `side` of a run of a band.
fn band_edge<const D: usize>(run: &Run, side: usize, time_is_x: bool) -> RunPoints<D> {
    let positions = run.coordinates().chunks_exact(3).map(|row| Vector([row[0], row[side]]).resized());
    let mut points = Points::new(positions).times(run.times().unwrap_or_default());
    (points.dimensions, points.time_x) = (2, time_is_x);
    RunPoints { points, run: Some(run.clone()) }
}

/// The points of a run. Where `slopes_do`, x is the time, so `dx` need not be given.
pub(crate) fn points_of<const D: usize>(
    run: &mut Run,
    dimensions: usize,
    time_is_x: bool,
    slopes_do: bool,
) -> Result<Points<D>> {
    let column = |extra: Extra| run.extra(extra).unwrap_or_default().to_vec();
    let mut points = Points::<D>::new(run.coordinates().chunks_exact(dimensions).map(Vector::<D>::padded))
        .times(run.times().unwrap_or_default())
        .weights([Extra::Weight, Extra::FitWeight].map(column).concat())
        .corners(column(Extra::Corner).into_iter().map(|value| value != 0.0).collect::<Vec<_>>())
        .tensions(column(Extra::Tension))
        .continuities(column(Extra::Continuity))
        .biases(column(Extra::Bias));
    (points.dimensions, points.time_x) = (dimensions, time_is_x);

    let tangents = [Extra::Dx, Extra::Dy, Extra::Dz].map(|extra| run.extra(extra));
    if tangents.iter().any(Option::is_some) {
        if let Some(axis) =
            (usize::from(slopes_do)..dimensions).find(|&axis| tangents.get(axis).is_none_or(Option::is_none))
        {
            let message =
                ["dx", "dy", "dz"].get(axis).map_or("tangents have at most three dimensions".to_owned(), |name| {
                    format!("the tangents have no column `{name}`")
                });
            return Err(Error::input(message)
                .with_help("give a column for each axis; with `--time x`, `dy` alone is the slope"));
        }
        let part = |row: usize, axis: usize| {
            tangents.get(axis).copied().flatten().map_or(if axis == 0 { 1.0 } else { 0.0 }, |column| column[row])
        };
        points = points.tangents((0..run.row_count()).map(|row| Vector::<D>::from_fn(|axis| part(row, axis))));
    }
    drop(run.take_coordinates());
    Ok(points)
}
