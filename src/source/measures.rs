//! Numbers about a source: samples along it, and facts.

use std::io;

use super::{GeometryOptions, InfoOptions, Input, Listing, Source};
use crate::any_curve::{AnyCurve, with_curve};
use crate::curve::{Curve, Digits, Subpath};
use crate::measure::{SampleOptions, axis_name};
use crate::table::Quantity;
use crate::{Error, Result, Warning, Warnings};

/// Numbers under this, as seconds, would all be dates before 1974, and are more likely years or counts.
const EARLIEST_TIMESTAMP: f64 = 1e8;

impl Source {
    /// Points along the curves as CSV, as `fairline sample` prints them.
    ///
    /// # Errors
    /// The input cannot be read. Faults in `options` show when the listing is written.
    pub fn samples(&self, options: &SampleOptions, warnings: &mut Warnings) -> Result<Listing> {
        let (geometry, options, digits) =
            (self.measured(&self.geometry, warnings)?, options.clone(), self.sample_digits());
        self.check_dates(&geometry, &options, warnings)?;
        let dimensions = geometry.dimensions();
        if let Some((axis, levels)) = options.levels() {
            warnings.extend(with_curve!(&geometry, curve => unreached(curve, axis, levels)));
        }
        Ok(Listing::new(
            move |out| with_curve!(&geometry, curve => curve.samples_in(&options, dimensions).and_then(|samples| samples.dated(&options)).map_err(io::Error::other)?.write_csv(out, digits)),
        ))
    }

    /// The places at which the curves meet those of `other`, as `fairline sample --crossings` prints them. Of the
    /// `options`, only `dates` applies.
    ///
    /// # Errors
    /// An input cannot be read or is not in the plane, or another option is set.
    pub fn crossings(&self, other: &Self, options: &SampleOptions, warnings: &mut Warnings) -> Result<Listing> {
        if self.geometry.fit.is_some() {
            return Err(Error::usage("`--fit` does not apply to `--crossings`").with_help("leave it out"));
        }
        let geometry = self.measured(&self.geometry, warnings)?;
        self.check_dates(&geometry, options, warnings)?;
        let other = other.clone().geometry(self.geometry.clone()).measured(&self.geometry, warnings)?;
        let (curve, other) = (geometry.into_plane("`--crossings`")?, other.into_plane("`--crossings`")?);
        let (samples, mut text) = (curve.samples_on(&other, options)?, Vec::new());
        if samples.iter().len() == 0 {
            warnings.push(Warning::note("the curves do not meet"));
        }
        samples
            .write_csv(&mut text, self.sample_digits())
            .map_err(|cause| Error::unwrap_io("write", "the text".as_ref(), cause))?;
        Ok(Listing::new(move |out| out.write_all(&text)))
    }

    /// The length, bounds, area and continuity of the curves, as `fairline info` prints them.
    ///
    /// # Errors
    /// The input cannot be read.
    pub fn info(&self, options: &InfoOptions, warnings: &mut Warnings) -> Result<Listing> {
        let (json, coefficients) = (options.json == Some(true), options.coefficients == Some(true));
        let numbers = if json { self.geometry.unrounded(warnings) } else { self.geometry.clone() };
        let geometry = self.measured(&numbers, warnings)?;
        let precision = if matches!(self.input, Input::Document(_)) { f64::from(f32::EPSILON) } else { 0.0 };
        Ok(Listing::new(move |out| {
            with_curve!(&geometry, curve => {
                let info = curve.info().dimensions(geometry.dimensions()).precision(precision).coefficients(coefficients);
                if json { info.write_json(out) } else { info.write_text(out, numbers.digits) }
            })
        }))
    }

    fn measured(&self, numbers: &GeometryOptions, warnings: &mut Warnings) -> Result<AnyCurve> {
        Ok(Self { is_measured: true, ..self.clone() }.with_room(numbers, 2, true, warnings)?.0)
    }

    /// A tolerance finer than the default digits asks for more of them.
    fn sample_digits(&self) -> Option<Digits> {
        self.geometry.digits.or(self.geometry.tolerance.map(|_| Digits::Full))
    }

    /// Refuses or doubts `--dates` where x is no time.
    fn check_dates(&self, geometry: &AnyCurve, options: &SampleOptions, warnings: &mut Warnings) -> Result<()> {
        if options.dates != Some(true) {
            return Ok(());
        } else if self.geometry.fit.is_some() {
            return Err(Error::usage("`--dates` does not apply with `--fit`, where x is a pixel")
                .with_help("leave one of them out"));
        }
        let is_early = with_curve!(geometry, curve => curve.bounds().is_some_and(|it| it.min[0].abs().max(it.max[0]) < EARLIEST_TIMESTAMP));
        if is_early
            && !self
                .figure(&mut Warnings::new())?
                .draws()
                .any(|draw| draw.content.defaults().quantities[0] == Quantity::Date)
        {
            warnings.push(Warning::new("x does not hold dates, so `--dates` takes it as seconds since 1970"));
        }
        Ok(())
    }
}

/// A note for each of the `levels` on `axis` that no subpath of `curve` reaches.
fn unreached<const D: usize>(curve: &Curve<D>, axis: usize, levels: &[f64]) -> Vec<Warning> {
    let spans: Vec<_> = curve.subpaths().iter().map(Subpath::bounds).map(|it| it.min[axis]..=it.max[axis]).collect();
    let missed = levels.iter().filter(|level| level.is_finite() && !spans.iter().any(|span| span.contains(*level)));
    let name = axis_name(axis);
    missed
        .map(|level| Warning::note(format!("the curve has no point at {name} = {level}")).about("no point at a level"))
        .collect()
}
