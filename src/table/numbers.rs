//! A table that is an array of numbers, and never was text.

use super::split::{self, RowGroups};
use super::{Axis, Extra, Gaps, Run, Table, TableOptions, order};
use crate::curve::{Digits, Vector, check_point};
use crate::options::{Options, options};
use crate::{Error, Result, limits};

options! {
    /// What a table holds in columns of their own, for points that are an array. Each has a value for every point.
    pub struct PointOptions {
        /// When the curve is at each point. They must only rise, or only fall.
        times: Vec<f64> = "T,…",
        /// The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do.
        tangents: Vec<f64> = "X,Y,…",
        /// How hard each point pulls, for nurbs, bezier and the fits.
        weights: Vec<f64> = "W,…",
        /// Which points keep a sharp corner.
        corners: Vec<bool> = "BOOL,…",
        /// The tension at each point.
        tensions: Vec<f64> = "T,…",
        /// The continuity at each point.
        continuities: Vec<f64> = "C,…",
        /// The bias at each point.
        biases: Vec<f64> = "B,…",
    }
}

/// Rows of coordinates, in which NaN is a missing value.
#[derive(Clone, Debug)]
pub(crate) struct Numbers {
    rows: Run,
    dimensions: usize,
}

impl Numbers {
    /// The options of a table that need no header or text.
    pub const OPTIONS: [&str; 4] = ["time", "sort", "repeats", "gaps"];

    /// `values` in rows of `width`. A lone column is y, and x counts the rows.
    pub fn new(mut values: Vec<f64>, width: usize, lists: PointOptions) -> Result<Self> {
        limits::check("dimensions", width as f64, limits::DIMENSIONS)?;
        let rows = values.len().checked_div(width).unwrap_or(0);
        limits::check("rows", rows as f64, limits::ROWS)?;
        if rows == 0 {
            return Err(Error::input("there are no points"));
        } else if rows * width != values.len() {
            return Err(Error::input(format!("{} numbers do not make points of {width} each", values.len())));
        } else if let Some(index) = values.iter().position(|value| value.abs() > limits::COORDINATE) {
            check_point(Vector([values[index]])).map_err(|error| error.at_point(index / width))?;
        }
        if width == 1 {
            values = values.into_iter().enumerate().flat_map(|(row, y)| [row as f64, y]).collect();
        }
        let dimensions = width.max(2);
        let (times, extras) = lists.columns(rows, dimensions)?;
        let rows =
            Run { rows, coordinates: values, times, extras, jumps: vec![(0, 0)], is_closed: false, is_array: true };
        Ok(Self { rows, dimensions })
    }

    /// Whether `options` ask for no more than [`Self::into_table`] does.
    pub fn suit(options: &TableOptions) -> bool {
        options.allow_only(&Self::OPTIONS, "").is_ok() && options.time.as_ref().is_none_or(|time| time == "x")
    }

    /// `values` as a table of text with no header, whose columns can be chosen by number.
    pub fn to_csv(values: &[f64], width: usize) -> Vec<u8> {
        let mut text = Vec::new();
        for (index, &value) in values.iter().enumerate() {
            Digits::Full.write(value, &mut text);
            text.push(if (index + 1).is_multiple_of(width) { b'\n' } else { b',' });
        }
        text
    }

    pub fn into_table(self, options: &TableOptions) -> Result<Table> {
        let (mut all, time_is_x) = (self.rows, options.time.is_some());
        if !Self::suit(options) || (time_is_x && !all.times.is_empty()) {
            return Err(Error::usage("columns cannot be chosen here, where each number is a coordinate")
                .with_help("give the coordinates alone, with either `--time x` or `--times`"));
        }
        if let Some(row) = (0..all.rows).take_while(|_| options.gaps == Some(Gaps::Error)).find(|&row| all.is_gap(row))
        {
            return Err(Error::input("a value is missing")
                .at_point(row)
                .with_help("fill it in, or use `--gaps break` to leave a gap or `--gaps skip` to join across it"));
        }
        if options.sort == Some(true) {
            order::sort(&mut all, &mut RowGroups::default());
        }
        let mut series = split::series(all, &RowGroups::default(), options.gaps.unwrap_or_default());
        let runs = series.iter_mut().flat_map(|series| &mut series.runs);
        runs.for_each(|run| order::merge_repeats(run, options.repeats.unwrap_or_default()));
        if series.iter().all(|series| series.runs.is_empty()) {
            return Err(Error::input("there are no points: each lacks a value"));
        }
        let axes = vec![Axis::default(); self.dimensions];
        Ok(Table { axes, is_geographic: false, is_projected: false, time_is_x, series })
    }
}

/// The times, and the special columns.
type Columns = (Vec<f64>, Vec<(Extra, Vec<f64>)>);

impl PointOptions {
    fn columns(self, rows: usize, dimensions: usize) -> Result<Columns> {
        let whole = |name: &str, list: Vec<f64>| match list.len() {
            length if length == rows => Ok(list),
            length => Err(Error::usage(format!("there are {rows} points, but {length} values in `--{name}`"))
                .with_help("give one for each point")),
        };
        let mut extras = Vec::new();
        match self.tangents {
            Some(parts) if parts.len() == rows * dimensions => {
                let part = |axis: usize| parts.iter().skip(axis).step_by(dimensions).copied().collect();
                extras.extend([Extra::Dx, Extra::Dy, Extra::Dz].into_iter().zip((0..dimensions).map(part)));
            }
            Some(slopes) => extras.push((Extra::Dy, whole("tangents", slopes)?)),
            None => {}
        }
        let lists = [
            ("weights", Extra::Weight, self.weights),
            ("corners", Extra::Corner, self.corners.map(|corners| corners.into_iter().map(f64::from).collect())),
            ("tensions", Extra::Tension, self.tensions),
            ("continuities", Extra::Continuity, self.continuities),
            ("biases", Extra::Bias, self.biases),
        ];
        for (name, extra, list) in lists {
            extras.extend(list.map(|list| whole(name, list)).transpose()?.map(|list| (extra, list)));
        }
        Ok((self.times.map_or(Ok(Vec::new()), |times| whole("times", times))?, extras))
    }
}
