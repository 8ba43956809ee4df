//! Splines, from a table or from points. They are built after the points are mapped, as a chart library builds them.

mod doubts;
mod from_table;
mod mapped;

use std::sync::OnceLock;

use super::{Content, CurveRequest, Defaults, MappedCurve, Proportions};
use crate::any_curve::AnyCurve;
use crate::curve::{Accuracy, Bounds, Curve};
use crate::figure::axes::ticks;
use crate::spline::{Basis, Converted, Points, Role, SplineOptions};
use crate::table::{Axis, Run};
use crate::{Error, Place, Result, Warnings};
#[cfg(feature = "bindings")]
pub(crate) use from_table::points_of;
pub(crate) use from_table::{extras_of, from_table};

#[derive(Debug)]
pub(crate) struct Splines<const D: usize> {
    options: SplineOptions,
    series: Vec<Series<D>>,
    axes: Vec<Axis>,
    geography: Geography,
    provenance: Provenance,
    /// Finding them takes a pass over all points.
    defaults: OnceLock<Defaults>,
    /// The box around the points, once a doubt has needed it.
    extent: OnceLock<Option<Bounds>>,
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
    /// The points come from formulas, and so belong to the rest of the picture.
    Derived,
}

/// Whether x and y are places on the Earth.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Geography {
    None,
    Degrees,
    Projected,
}

/// One curve, which has one name and one colour.
#[derive(Debug)]
struct Series<const D: usize> {
    name: Option<String>,
    runs: Vec<RunPoints<D>>,
    /// The two edges of each part of its band.
    band: Vec<[RunPoints<D>; 2]>,
}

/// The points of one subpath, with the rows that they came from.
#[derive(Debug)]
struct RunPoints<const D: usize> {
    points: Points<D>,
    run: Option<Run>,
}

impl<const D: usize> Splines<D> {
    pub fn new(points: Points<D>, options: SplineOptions) -> Self {
        Self {
            options,
            series: vec![Series { name: None, runs: vec![RunPoints { points, run: None }], band: Vec::new() }],
            axes: Vec::new(),
            geography: Geography::None,
            provenance: Provenance::Written,
            defaults: OnceLock::new(),
            extent: OnceLock::new(),
        }
    }

    fn runs(&self) -> impl Iterator<Item = &RunPoints<D>> {
        self.series.iter().flat_map(|series| &series.runs)
    }

    /// The options for one run, which is closed if its file says that it is a ring.
    fn options_for(&self, run: Option<&Run>) -> SplineOptions {
        if run.is_some_and(Run::is_closed) { self.options.clone().closed(true) } else { self.options.clone() }
    }

    /// Whether x only rises through `points`, or only falls where it is a time. With `strictly`, it never stays.
    fn goes_one_way<const E: usize>(&self, points: &Points<E>, strictly: bool) -> bool {
        let goes = |sign: f64| {
            points.positions().is_sorted_by(|a, b| sign * a[0] < sign * b[0] || (!strictly && a[0] == b[0]))
        };
        let is_time =
            points.time_x || self.options.time_is_x(points) || self.axes.first().is_some_and(Axis::holds_dates);
        goes(1.0) || (is_time && goes(-1.0))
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
        if run.is_some_and(Run::is_closed) && !self.options.is_closed() && error.message().contains("`--closed`") {
            let error =
                error.reworded(|text| text.replace("with `--closed`", "to a ring").replace("`--closed`", "a ring"));
            return error.at(self.locate(&Place::at_point(0), run)).with_help("use `--basis linear`, or `catmull-rom`");
        }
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
        let xs = || self.runs().flat_map(|run| run.points.positions()).map(|point| point[0]);
        let is_table = !matches!(self.provenance, Provenance::Written | Provenance::Derived);
        let is_x_whole = is_table && xs().all(|x| x == x as i64 as f64);
        let basis = self.options.chosen_basis();
        let is_sampled = (basis.role() == Role::Through || basis == Basis::Bernstein) && !self.options.is_closed();
        let is_graph = |run: &RunPoints<D>| match basis.role() {
            Role::Fitted if self.options.time_is_x(&run.points) => true,
            role => {
                (is_sampled || role == Role::Fitted)
                    && !run.run.as_ref().is_some_and(Run::is_closed)
                    && self.goes_one_way(&run.points, false)
            }
        };
        let categories = self.axes.first().map(Axis::categories).unwrap_or_default();
        // Dates or words against values have no shape to keep, whichever way they run.
        let is_series = self.axes.iter().any(Axis::holds_dates)
            || !categories.is_empty()
            || (D == 2 && self.geography == Geography::None && self.runs().all(is_graph));
        let titles = [0, 1].map(|axis| self.axes.get(axis)?.title().filter(|_| is_table).map(str::to_owned));
        Defaults {
            y_up: Some(true),
            proportions: match is_series {
                _ if self.provenance == Provenance::Derived => Proportions::Indifferent,
                true => Proportions::Series,
                false if basis == Basis::Linear && self.geography == Geography::None && D == 2 => Proportions::Polygon,
                false => Proportions::Kept,
            },
            is_graph: D == 2 && self.runs().all(|run| run.points.time_x || self.options.time_is_x(&run.points)),
            titles,
            quantities: [0, 1].map(|axis| self.axes.get(axis).map(|axis| axis.quantity).unwrap_or_default()),
            categories: categories.into(),
            is_spatial: D > 2,
            is_x_whole: is_x_whole && is_series,
            ..Defaults::default()
        }
    }

    /// The curve of one run. `levels` are the least and greatest y of its series.
    fn build<const E: usize>(
        &self,
        options: &SplineOptions,
        (points, run): (&Points<E>, Option<&Run>),
        levels: Option<[f64; 2]>,
        request: &CurveRequest,
        warnings: &mut Warnings,
    ) -> Result<Converted<E>> {
        let mut own = Warnings::new();
        let converted = options.convert(points, request.accuracy, &mut own).map_err(|error| self.blame(error, run))?;
        own.extend(levels.and_then(|levels| self.doubt(options, points, &converted.curve, levels, request)));
        warnings.extend(own.into_iter().map(|warning| {
            let place = self.locate(warning.place(), run);
            warning.at(place)
        }));
        Ok(converted)
    }
}

impl<const D: usize> Series<D> {
    /// The least and the greatest y of its points.
    fn levels(&self) -> Option<[f64; 2]> {
        let points = self.runs.iter().flat_map(|run| run.points.positions());
        Bounds::around(points.map(|point| point.resized::<2>())).map(|bounds| [bounds.min.y(), bounds.max.y()])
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
        warnings.extend(self.in_degrees().filter(|_| request.is_measured));
        let (mut whole, mut exact) = (Curve::<D>::default(), true);
        for series in &self.series {
            let levels = series.levels();
            for RunPoints { points, run } in &series.runs {
                let built =
                    self.build(&self.options_for(run.as_ref()), (points, run.as_ref()), levels, request, warnings)?;
                whole.extend(built.curve.subpaths);
                exact &= built.exact;
            }
        }
        Ok((AnyCurve::of(whole, self.runs().next().map_or(D, |run| run.points.dimensions)), exact))
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        let projection = request.projection();
        if self.options.chosen_basis().role() == Role::Coefficients {
            let curve = self.curve(&CurveRequest::own(Accuracy::of(None)), &mut Warnings::new())?.0;
            return Ok(curve.projected(projection).bounds());
        }
        let all = || self.runs().chain(self.series.iter().flat_map(|series| series.band.as_flattened()));
        for RunPoints { points, run } in all().filter(|_| !request.mapping.scales.are_linear()) {
            for (index, &point) in points.positions().iter().enumerate() {
                request.place(point).map_err(|error| self.blame(error.at_point(index), run.as_ref()))?;
            }
        }
        Ok(Bounds::around(all().flat_map(|run| run.points.positions()).map(|&point| projection.apply(point))))
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        self.check_projection(request, warnings)?;
        self.series.iter().map(|series| self.mapped_series(series, request, warnings)).collect()
    }
}
