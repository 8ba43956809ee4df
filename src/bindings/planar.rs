//! `path` and `spline` for points in the plane, with as little code as will do.
//!
//! They give what the functions of [`Call`] give, but leave out the doubts about charts.

use super::call::Checked;
use super::signature::{PLANAR_PATH, PLANAR_SPLINE};
use super::{Call, Geometry, Input, Outcome, packed};
use crate::curve::{Accuracy, Curve};
use crate::figure::content::points_of;
use crate::flags::Flags;
use crate::options::Options;
use crate::source::{CONVERSION, GeometryOptions};
use crate::spline::SplineOptions;
use crate::table::numbers::PointOptions;
use crate::table::{Numbers, Run, TableOptions};
use crate::{Error, Place, Result, Warnings};

const USE_THE_WHOLE: &str = "import from `fairline`, and not from `fairline/curves`";

/// The SVG path data of `input`.
pub fn path(call: Call, input: Input) -> Outcome<String> {
    call.run((&PLANAR_PATH, &[]), |call, warnings| {
        let (tolerance, digits) = (call.arguments.chosen("tolerance")?, call.arguments.chosen("digits")?);
        let numbers = GeometryOptions { tolerance, digits, ..GeometryOptions::new() };
        let curve = curve(call, input, numbers.before_rounding(2)?, warnings)?;
        let digits = numbers.digits_for(|| curve.bounds(), 2, None);
        Ok(curve.path_data([digits[0], digits[1]]))
    })
}

/// The curve of `input`.
pub fn spline(call: Call, input: Input) -> Outcome<Geometry<false>> {
    call.run((&PLANAR_SPLINE, &[]), |call, warnings| {
        let tolerance = call.arguments.chosen("tolerance")?;
        tolerance.map(|tolerance| crate::options::positive("tolerance", tolerance)).transpose()?;
        curve(call, input, Accuracy::of(tolerance).times(CONVERSION), warnings).map(Geometry::planar)
    })
}

fn curve(call: &Checked, input: Input, accuracy: Accuracy, warnings: &mut Warnings) -> Result<Curve> {
    let arguments = &call.arguments;
    let has_options =
        [SplineOptions::KEYS, PointOptions::KEYS, TableOptions::KEYS].iter().any(|keys| arguments.has_any(keys));
    let (values, width) = match input {
        Input::Numbers(values, width @ ..=2) => (values, width),
        Input::Numbers(..) => {
            return Err(Error::input("the points have more than two coordinates").with_help(USE_THE_WHOLE));
        }
        _ if has_options => {
            return Err(Error::usage("the options of a spline apply only to points").with_help("leave them out"));
        }
        Input::Curve(numbers) => return packed::unpack(&numbers),
        _ => return Err(Error::input("only points and curves are taken here").with_help(USE_THE_WHOLE)),
    };
    let options: SplineOptions = arguments.read_plain()?;
    options.check()?;
    let rows = TableOptions {
        time: arguments.chosen("time")?,
        sort: arguments.chosen("sort")?,
        repeats: arguments.chosen("repeats")?,
        gaps: arguments.chosen("gaps")?,
        ..TableOptions::new()
    };
    let table = Numbers::new(values, width, arguments.read_plain()?)?.into_table(&rows)?;
    let time_is_x = table.time_is_x();
    let mut whole = Curve::default();
    for series in table.into_series() {
        for run in series.into_runs() {
            whole.subpaths.append(&mut spline_of(run, &options, time_is_x, accuracy, warnings)?.subpaths);
        }
    }
    Ok(whole)
}

fn spline_of(
    mut run: Run,
    options: &SplineOptions,
    time_is_x: bool,
    accuracy: Accuracy,
    warnings: &mut Warnings,
) -> Result<Curve> {
    let slopes_do = time_is_x || (options.defaults_to_time_x() && run.times().is_none());
    let (points, mut own) = (points_of(&mut run, 2, time_is_x, slopes_do)?, Warnings::new());
    let in_array = |place: &Place| place.point().map_or_else(Place::default, |row| run.place(row));
    let converted = options.convert(&points, accuracy, &mut own).map_err(|error| {
        let place = in_array(error.place());
        error.at(place)
    })?;
    for warning in own {
        let place = in_array(warning.place());
        warnings.push(warning.at(place));
    }
    Ok(converted.curve)
}
