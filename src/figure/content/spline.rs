//! Splines, from a table or from points. They are built after the points are mapped, as a chart library builds them.

use std::sync::{Arc, OnceLock};

use super::{Content, CurveRequest, Defaults, MappedCurve, Proportions};
use crate::any_curve::{AnyCurve, Projection, already_planar};
use crate::curve::{Accuracy, Bounds, Curve, Vector};
use crate::figure::axes::ticks;
use crate::spline::{Basis, Column, Degree, Points, Role, Side, SplineOptions};
use crate::table::{Axis, Extra, Run, Table};
use crate::{Error, Place, Result, Warning, Warnings, limits};

#[derive(Debug)]
pub(crate) struct Splines<const D: usize> {
    options: SplineOptions,
    series: Vec<Series<D>>,
    axes: Vec<Axis>,
    is_geographic: bool,
    provenance: Provenance,
    /// Finding them takes a pass over all points.
    defaults: OnceLock<Defaults>,
}

/// Where a table came from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Provenance {
    /// It is the input itself.
    Input,
    /// The input names this file.
    File(String),
    /// An author placed the points, and has seen the curve. The names of its columns are no titles.
    Written,
}

/// A name, and the points of each subpath with the rows that they came from.
type Series<const D: usize> = (Option<String>, Vec<(Points<D>, Option<Run>)>);

/// The special columns that `basis` reads.
pub(crate) fn extras_of(basis: Basis) -> Vec<Extra> {
    let columns = [
        (Column::Tangent, &[Extra::Dx, Extra::Dy, Extra::Dz][..]),
        (Column::Weight, &[Extra::Weight]),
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
        3 => Arc::new(Splines::<3>::tabulated(table, options, handles, provenance)?),
        _ => Arc::new(Splines::<{ limits::DIMENSIONS }>::tabulated(table, options, handles, provenance)?),
    })
}

impl<const D: usize> Splines<D> {
    pub fn new(points: Points<D>, options: SplineOptions) -> Self {
        Self {
            options,
            series: vec![(None, vec![(points, None)])],
            axes: Vec::new(),
            is_geographic: false,
            provenance: Provenance::Written,
            defaults: OnceLock::new(),
        }
    }

    fn tabulated(
        table: Table,
        options: SplineOptions,
        mut handles: &[(usize, Side, Vector<3>)],
        provenance: Provenance,
    ) -> Result<Self> {
        let (axes, is_geographic, time_is_x) = (table.axes().to_vec(), table.is_geographic(), table.time_is_x());
        let mut series = Vec::new();
        for one in table.into_series() {
            let name = one.name().map(str::to_owned);
            let runs = one.into_runs().into_iter().map(|mut run| {
                let slopes_do = time_is_x || (options.defaults_to_time_x() && run.times().is_none());
                let points = points_of(&mut run, axes.len(), time_is_x, slopes_do)?;
                let points = std::mem::take(&mut handles)
                    .iter()
                    .fold(points, |points, &(index, side, at)| points.handle(index, side, at.resized()));
                Ok((points, Some(run)))
            });
            series.push((name, runs.collect::<Result<_>>()?));
        }
        Ok(Self { options, series, axes, is_geographic, provenance, defaults: OnceLock::new() })
    }

    fn runs(&self) -> impl Iterator<Item = &(Points<D>, Option<Run>)> {
        self.series.iter().flat_map(|(_, runs)| runs)
    }

    /// The line of the point that `place` blames. Failing that, where there are several runs, that of the run's first.
    fn locate(&self, place: &Place, run: Option<&Run>) -> Place {
        let row = place.point().or(self.runs().nth(1).map(|_| 0));
        let mut place = run.zip(row).map_or(place.clone(), |(run, row)| run.place(row));
        if let Provenance::File(name) = &self.provenance {
            place.name_file(name);
        }
        place
    }

    fn blame(&self, error: Error, run: Option<&Run>) -> Error {
        if error.kind() == crate::ErrorKind::Usage && error.place().point().is_none() {
            return error;
        }
        let place = self.locate(error.place(), run);
        if self.runs().nth(1).is_some() && error.message().contains("points, but there are") {
            let help =
                "each series, and each stretch between gaps, is a spline of its own; `--gaps skip` joins across gaps";
            return error.at(place).with_help(help);
        }
        let x = self.axes.first().filter(|_| error.message().contains("x to rise"));
        let as_time = |word: &str| ticks::time(word.parse().ok()?, x?.quantity);
        let respelt = |word: &str| as_time(word).unwrap_or(word.to_owned());
        error.at(place).reworded(|text| text.split(' ').map(respelt).collect::<Vec<_>>().join(" "))
    }

    fn observed(&self) -> Defaults {
        let xs = || self.runs().flat_map(|(points, _)| points.positions()).map(|point| point[0]);
        let is_x_whole = self.provenance != Provenance::Written && xs().all(|x| x == x as i64 as f64);
        let basis = self.options.chosen_basis();
        let rises = self.runs().all(|(points, _)| points.positions().is_sorted_by(|a, b| a[0] <= b[0]));
        let is_sampled = (basis.role() == Role::Through || basis == Basis::Bernstein) && !self.options.is_closed();
        // Dates against values have no shape to keep, whichever way they run.
        let is_series =
            self.axes.iter().any(Axis::holds_dates) || (D == 2 && rises && is_sampled && !self.is_geographic);
        let titles = [0, 1].map(|axis| {
            self.axes.get(axis)?.title().filter(|_| self.provenance != Provenance::Written).map(str::to_owned)
        });
        Defaults {
            y_up: Some(true),
            proportions: if is_series { Proportions::Series } else { Proportions::Kept },
            titles,
            quantities: [0, 1].map(|axis| self.axes.get(axis).map(|axis| axis.quantity).unwrap_or_default()),
            is_spatial: D > 2,
            is_x_whole: is_x_whole && is_series,
            ..Defaults::default()
        }
    }

    /// The curve of one run, and whether it is exact.
    fn build<const E: usize>(
        &self,
        options: &SplineOptions,
        points: &Points<E>,
        run: Option<&Run>,
        accuracy: Accuracy,
        warnings: &mut Warnings,
    ) -> Result<(Curve<E>, bool)> {
        let mut own = Warnings::new();
        let converted = options.convert(points, accuracy, &mut own).map_err(|error| self.blame(error, run))?;
        if !self.is_geographic && self.provenance != Provenance::Written {
            own.extend(turning_back(options, points, &converted.curve));
        }
        warnings.extend(own.into_iter().map(|warning| {
            let place = self.locate(warning.place(), run);
            warning.at(place)
        }));
        Ok((converted.curve, converted.exact))
    }

    /// Adds one run to `mapped`.
    fn mapped(
        &self,
        points: &Points<D>,
        run: Option<&Run>,
        request: &CurveRequest,
        mapped: &mut MappedCurve,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let place = |point: Vector<D>| request.mapping.apply(request.projection().apply(point));
        let (options, placed) = self.options.mapped(points.clone(), place).map_err(|error| self.blame(error, run))?;
        let (curve, exact, phantoms) = if D == 2 {
            let (curve, exact) = self.build(&options, &placed, run, request.accuracy, warnings)?;
            (curve, exact, if placed.positions().len() < 1000 { options.phantoms(&placed)? } else { None })
        } else {
            // Knots come from distances in space, which a projection would change.
            let (curve, exact) = self.build(&self.options, points, run, request.unmapped().accuracy, warnings)?;
            (curve.mapped(place)?, exact, self.options.phantoms(points)?.map(|phantoms| phantoms.map(place)))
        };
        mapped.curve.extend(curve.subpaths);
        mapped.exact &= exact;
        if let (Some([before, after]), [first, .., last]) = (phantoms, placed.positions()) {
            mapped.phantoms.extend([[*first, before], [*last, after]]);
        }
        if self.options.chosen_basis().role() != Role::Coefficients {
            mapped.points.push(placed.positions);
            mapped.weights.push(placed.weights);
        }
        Ok(())
    }
}

impl<const D: usize> Content for Splines<D> {
    fn noun(&self) -> &'static str {
        "a table of points"
    }

    fn defaults(&self) -> Defaults {
        self.defaults.get_or_init(|| self.observed()).clone()
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        let (mut whole, mut exact) = (Curve::<D>::default(), true);
        for (points, run) in self.runs() {
            let built = self.build(&self.options, points, run.as_ref(), request.accuracy, warnings)?;
            whole.extend(built.0.subpaths);
            exact &= built.1;
        }
        Ok((AnyCurve::of(whole, self.runs().next().map_or(D, |(points, _)| points.dimensions)), exact))
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        if self.options.chosen_basis().role() == Role::Coefficients {
            return Ok(self
                .curve(&CurveRequest::own(Accuracy::of(None)), &mut Warnings::new())?
                .0
                .projected(request.projection())
                .bounds());
        }
        let projection = request.projection();
        Ok(Bounds::around(self.runs().flat_map(|(points, _)| points.positions()).map(|&point| projection.apply(point))))
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        if D == 2 && matches!(request.projection, Some(Projection::Xz | Projection::Yz)) {
            return Err(already_planar());
        } else if D > 2 && request.projection.is_none() {
            warnings.push(
                Warning::note("the points have more than two dimensions, and x and y are shown")
                    .with_help("`--project` chooses another view"),
            );
        }
        let basis = self.options.chosen_basis();
        let mapped_curves = self.series.iter().map(|(name, runs)| {
            let degree = match self.options.degree.unwrap_or(Degree::Of(3)) {
                Degree::Of(degree) => degree,
                Degree::All => usize::MAX,
            };

            let mut mapped = MappedCurve {
                name: name.clone(),
                is_controlled: basis.role() == Role::Control,
                degree: (basis == Basis::Bezier).then_some(degree),
                ..MappedCurve::of(Curve::default())
            };
            runs.iter()
                .try_for_each(|(points, run)| self.mapped(points, run.as_ref(), request, &mut mapped, warnings))?;
            Ok(mapped)
        });
        mapped_curves.collect()
    }
}

/// The points of a run. Where `slopes_do`, x is the time, so `dx` need not be given.
fn points_of<const D: usize>(run: &mut Run, dimensions: usize, time_is_x: bool, slopes_do: bool) -> Result<Points<D>> {
    let padded = |row: &[f64]| Vector::<D>::from_fn(|axis| row.get(axis).copied().unwrap_or(0.0));
    let column = |extra: Extra| run.extra(extra).unwrap_or_default().to_vec();
    let mut points = Points::<D>::new(run.coordinates().chunks_exact(dimensions).map(padded))
        .times(run.times().unwrap_or_default())
        .weights(column(Extra::Weight))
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

/// A warning, if x only rises through the points but the curve runs backwards somewhere.
fn turning_back<const D: usize>(options: &SplineOptions, points: &Points<D>, curve: &Curve<D>) -> Option<Warning> {
    let (basis, positions) = (options.chosen_basis(), points.positions());
    if basis.role() != Role::Through || options.is_closed() || !positions.is_sorted_by(|a, b| a[0] < b[0]) {
        return None;
    }
    let noise = 1e-9 * (positions.last()?[0] - positions.first()?[0]) + 1e-14 * positions.first()?[0].abs();
    let backward = curve.segments().find(|cubic| {
        let retreats = |from: f64, to: f64| cubic.point(to)[0] < cubic.point(from)[0] - noise;
        cubic.sides().iter().any(|side| side[0] < 0.0)
            && cubic.extrema(0).chain([1.0]).try_fold(0.0, |from, to| (!retreats(from, to)).then_some(to)).is_none()
    })?;
    let index = positions.partition_point(|point| point[0] < backward.start()[0]).min(positions.len() - 1);
    let help = if basis.uses(Column::Time) {
        "if y is a function of x, add `--time x`"
    } else {
        "if y is a function of x, use `--time x` with a basis such as `catmull-rom`"
    };
    Some(Warning::new("x only rises, but the curve turns back").with_help(help).at(Place::at_point(index)))
}
