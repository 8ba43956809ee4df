//! Many places at once, chosen by options and written as CSV.

use std::io::{self, Write};

use super::arc_length::{Location, Measure, Sample, accumulate, split_parameter};
use super::dates::DateForm;
use super::{OVERSHOOT, axis_name};
use crate::curve::{Digits, check_point};
use crate::float::Float;
use crate::options::{Options, choices, finite, options, positive};
use crate::{Curve, Error, Result, Vector, limits, parallel};

const DEFAULT_COUNT: usize = 100;
/// How many rows one thread writes at a time, and how many such batches are held at once.
const BATCH: usize = 2048;
const BATCHES: usize = 64;

choices! {
    /// What is even about evenly spaced samples.
    pub enum Spacing {
        /// The distance along the curve.
        Length = "length",
        /// The parameter t.
        Parameter = "parameter",
    }
}

options! {
    /// Where to sample a curve. Choose one of `count`, `step`, `step_x`, `at_length`, `at_x`, `at_y` and `nearest`.
    pub struct SampleOptions {
        /// This many evenly spaced samples of each subpath, both ends included. Default: 100.
        count: usize = "N",
        /// Whether a count of samples is spaced evenly by length or by parameter. Default: length.
        by: Spacing = "SPACING",
        /// A sample at the start of each subpath, and then one each time this distance has been travelled.
        step: f64 = "D",
        /// A sample wherever x is a whole number of these steps from the first x. For dates, the flag also takes a span
        /// such as 30s, 15min, 6h, 1d or 2w.
        step_x: f64 = "D",
        /// A sample at each of these distances from the start of every subpath that is long enough.
        at_length[into]: Vec<f64> = "S,…",
        /// A sample wherever the curve crosses one of these values of x.
        at_x[into]: Vec<f64> = "X,…",
        /// A sample wherever the curve crosses one of these values of y.
        at_y[into]: Vec<f64> = "Y,…",
        /// The one place on the curve that is nearest to this point.
        nearest[into]: Vec<f64> = "X,Y",
        /// Writes x as an ISO date in UTC, and not as seconds since 1970.
        dates: bool = "",
    }
}

/// The samples that [`Curve::samples`] chose. Evenly spaced ones are worked out only as they are read.
#[derive(Clone, Debug)]
pub struct Samples<'a, const D: usize = 2> {
    measure: Measure<'a, D>,
    dimensions: usize,
    selection: Selection<D>,
    dates: Option<DateForm>,
}

#[derive(Clone, Debug)]
enum Selection<const D: usize> {
    Even {
        count: usize,
        by: Spacing,
    },
    /// `ends` holds the number of samples up to the end of each subpath.
    Stepped {
        step: f64,
        ends: Vec<usize>,
    },
    Listed(Vec<Sample<D>>),
}

impl<const D: usize> Curve<D> {
    /// The places along the curve that `options` choose.
    ///
    /// ```
    /// use fairline::{Curve, measure::SampleOptions};
    ///
    /// let curve = Curve::from_svg_path("M0 0 H25")?;
    /// let samples = curve.samples(&SampleOptions::new().step(10.0))?;
    /// assert_eq!(samples.iter().map(|sample| sample.s).collect::<Vec<_>>(), [0.0, 10.0, 20.0]);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// The options conflict, a length is past the end of every subpath, or there would be more than [`limits::SAMPLES`].
    pub fn samples(&self, options: &SampleOptions) -> Result<Samples<'_, D>> {
        self.samples_in(options, D)?.dated(options)
    }

    /// As [`Self::samples`], for a curve whose axes after the first `dimensions` are only padding. It leaves out the dates.
    pub(crate) fn samples_in(&self, options: &SampleOptions, dimensions: usize) -> Result<Samples<'_, D>> {
        options.check_choice()?;
        let count = options.count.unwrap_or(DEFAULT_COUNT);
        let check = |amount: f64| limits::check("samples", amount, limits::SAMPLES);
        if options.choices().iter().all(|name| name == "count") {
            check(count as f64 * self.subpaths.len() as f64)?;
        }
        let measure = self.measure();
        let selection = if let Some(step) = options.step {
            positive("step", step)?;
            // A step that reaches the end but for rounding counts.
            let counts = (0..self.subpaths.len())
                .map(|index| (measure.subpath_length(index) * (1.0 + 1e-10) / step).floor() + 1.0);
            let mut ends: Vec<_> = counts.collect();
            check(accumulate(&mut ends)).map_err(|error| error.with_help("use a longer `--step`"))?;
            Selection::Stepped { step, ends: ends.into_iter().map(|end| end as usize).collect() }
        } else if let Some(lengths) = &options.at_length {
            check(lengths.len() as f64 * self.subpaths.len() as f64)?;
            Selection::Listed(measure.at_lengths(lengths)?)
        } else if let Some(step) = options.step_x {
            Selection::Listed(measure.every_x(positive("step-x", step)?)?)
        } else if let Some((axis, levels)) = options.levels() {
            let mut found = Vec::new();
            for &level in levels {
                found.extend(measure.at_level(axis, finite(["at-x", "at-y"][axis], level)?));
                check(found.len() as f64)?;
            }
            Selection::Listed(found)
        } else if let Some(point) = &options.nearest {
            Selection::Listed(measure.nearest(padded(point, dimensions)?).into_iter().collect())
        } else {
            Selection::Even { count, by: options.by.unwrap_or_default() }
        };
        Ok(Samples { measure, dimensions: dimensions.min(D), selection, dates: None })
    }
}

#[cfg(feature = "figure")]
impl Curve {
    /// The places at which this curve meets `other`. The `options` may choose no others.
    pub(crate) fn samples_on(&self, other: &Self, options: &SampleOptions) -> Result<Samples<'_>> {
        if let Some(name) = options.given().iter().find(|name| *name != "dates") {
            return Err(
                Error::usage(format!("`--{name}` does not apply to `--crossings`")).with_help("give only one of them")
            );
        }
        let selection = Selection::Listed(self.crossings(other).iter().map(|crossing| crossing.first).collect());
        Samples { measure: self.measure(), dimensions: 2, selection, dates: None }.dated(options)
    }
}

impl SampleOptions {
    /// The names of the options that choose samples.
    fn choices(&self) -> Vec<String> {
        self.given().into_iter().filter(|name| name != "by" && name != "dates").collect()
    }

    /// The axis and the values of `at_x` or `at_y`.
    pub(crate) fn levels(&self) -> Option<(usize, &[f64])> {
        self.at_x.as_deref().map(|values| (0, values)).or(self.at_y.as_deref().map(|values| (1, values)))
    }

    fn check_choice(&self) -> Result<()> {
        match &self.choices()[..] {
            [first, second, ..] => Err(Error::usage(format!("`--{first}` and `--{second}` both choose the samples"))
                .with_help("give only one of them")),
            [only] if only != "count" && self.by.is_some() => {
                Err(Error::usage(format!("`--by` does not apply to `--{only}`")).with_help("use it with `--count`"))
            }
            _ if self.count == Some(0) => Err(Error::usage("`--count` must be at least 1")),
            _ => Ok(()),
        }
    }
}

/// The point of `--nearest`.
fn padded<const D: usize>(coordinates: &[f64], dimensions: usize) -> Result<Vector<D>> {
    if coordinates.len() != dimensions {
        let message = format!("`--nearest` needs {dimensions} coordinates for this curve, not {}", coordinates.len());
        return Err(Error::usage(message).with_help("give one point, with commas between its coordinates"));
    }
    let point = Vector::padded(coordinates);
    check_point(point).map(|()| point)
}

impl<const D: usize> Measure<'_, D> {
    fn at_lengths(&self, lengths: &[f64]) -> Result<Vec<Sample<D>>> {
        let subpaths = 0..self.totals.len();
        let holds = |whole: f64, s: f64| (0.0..=whole * (1.0 + OVERSHOOT)).contains(&s);
        let longest = subpaths.clone().map(|index| self.subpath_length(index)).fold(0.0, f64::max);
        if let Some(s) = lengths.iter().find(|&&s| !holds(longest, s)) {
            return Err(Error::usage(format!("`--at-length {}` is not on the curve", Float(*s)))
                .with_help(format!("give a length from 0 to {}", Float(longest))));
        }
        let on = |index| {
            lengths.iter().filter(move |&&s| holds(self.subpath_length(index), s)).map(move |&s| self.along(index, s))
        };
        Ok(subpaths.flat_map(on).collect())
    }
}

impl<const D: usize> Samples<'_, D> {
    /// The samples, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Sample<D>> {
        (0..self.count()).map(|index| self.get(index))
    }

    pub(crate) fn dated(self, options: &SampleOptions) -> Result<Self> {
        let form = || DateForm::for_all(self.iter().map(|sample| sample.point.resized::<1>()[0]));
        Ok(Self { dates: (options.dates == Some(true)).then(form).transpose()?, ..self })
    }

    /// What `make` gives for each sample, in order, worked out on all cores.
    #[cfg(feature = "bindings")]
    pub(crate) fn gather(&self, make: impl Fn(Sample<D>, &mut Vec<f64>) + Sync) -> Vec<f64> {
        parallel::gather(self.count(), |index, out| make(self.get(index), out))
    }

    fn count(&self) -> usize {
        match &self.selection {
            Selection::Even { count, .. } => count * self.measure.totals.len(),
            Selection::Stepped { ends, .. } => ends.last().copied().unwrap_or(0),
            Selection::Listed(samples) => samples.len(),
        }
    }

    fn get(&self, index: usize) -> Sample<D> {
        let measure = &self.measure;
        match &self.selection {
            Selection::Even { count, by } => {
                let (subpath, taken, steps) = (index / count, (index % count) as f64, (count - 1).max(1) as f64);
                if *by == Spacing::Length {
                    return measure.along(subpath, measure.subpath_length(subpath) * (taken / steps));
                }
                let segments = measure.lengths(subpath).len();
                let (segment, t) = split_parameter(segments as f64 * taken / steps, segments).unwrap_or_default();
                measure.sample(Location { subpath, segment, t })
            }
            Selection::Stepped { step, ends } => {
                let subpath = ends.partition_point(|&end| end <= index);
                let first = subpath.checked_sub(1).map_or(0, |previous| ends[previous]);
                measure.along(subpath, (index - first) as f64 * step)
            }
            Selection::Listed(samples) => samples[index],
        }
    }

    /// Writes the columns `subpath,t,s,x,y,tx,ty,curvature`, with further axes after `y` and `ty`.
    ///
    /// Without `digits`, each column is rounded to about a millionth of its own scale.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_csv(&self, mut out: impl Write, digits: Option<Digits>) -> io::Result<()> {
        let axes = |prefix: &str| -> String {
            (0..self.dimensions).map(|axis| format!("{prefix}{},", axis_name(axis))).collect()
        };
        writeln!(out, "subpath,t,s,{}{}curvature", axes(""), axes("t"))?;
        let size = self.measure.curve.bounds().map_or(Vector::ZERO, |bounds| bounds.size());
        let diagonal = size.length();
        let scaled = |scale: f64| digits.unwrap_or_else(|| Digits::keeping(1e-6 * scale));
        let (of_t, of_s) = (scaled(1.0), scaled(diagonal));
        let (of_point, of_tangent) = (size.0.map(scaled), size.0.map(|extent| scaled(extent / diagonal)));
        let narrowest = size.0.into_iter().filter(|&extent| extent > 0.0).fold(diagonal, f64::min);
        let rows = |batch: std::ops::Range<usize>| {
            let mut text = Vec::new();
            for sample in batch.map(|index| self.get(index)) {
                Digits::Decimals(0).write(sample.subpath as f64, &mut text);
                let of_curvature = scaled(sample.curvature.abs().max(narrowest / diagonal / diagonal));
                let cells = [(of_t, sample.t), (of_s, sample.s)]
                    .into_iter()
                    .chain(of_point.into_iter().zip(sample.point.0).take(self.dimensions))
                    .chain(of_tangent.into_iter().zip(sample.tangent.0).take(self.dimensions))
                    .chain([(of_curvature, sample.curvature)]);
                for (index, (digits, value)) in cells.enumerate() {
                    text.push(b',');
                    // x comes after t and s.
                    match self.dates.filter(|_| index == 2) {
                        Some(form) => text.extend(form.text(value).bytes()),
                        None => digits.write(value, &mut text),
                    }
                }
                text.push(b'\n');
            }
            text
        };
        for batches in parallel::chunks(self.count(), BATCH).chunks(BATCHES) {
            parallel::map(batches.to_vec(), rows).iter().try_for_each(|text| out.write_all(text))?;
        }
        Ok(())
    }
}
