//! Sharing the tolerance between the work and the rounding of its result.

use super::GeometryOptions;
use crate::curve::{Accuracy, Bounds, Digits};
use crate::float::Float;
use crate::options::positive;
use crate::{Error, Result, Warning, Warnings};

/// The share of the tolerance that rounding may use when the digits are not given.
const ROUNDING: f64 = 0.01;

impl GeometryOptions {
    /// What is left of the tolerance once numbers in so many `dimensions` are rounded.
    pub(crate) fn before_rounding(&self, dimensions: usize) -> Result<Accuracy> {
        let whole = Accuracy::of(self.tolerance.map(|tolerance| positive("tolerance", tolerance)).transpose()?);
        let (Some(tolerance), Some(digits)) = (self.tolerance, self.digits) else {
            return Ok(whole.times(1.0 - ROUNDING));
        };
        let spread = (dimensions as f64).sqrt();
        let rounding = digits.error() * spread;
        if rounding < 0.999 * tolerance {
            return Ok(whole.times(1.0 - rounding / tolerance));
        }
        let needed = match Digits::keeping(0.5 * tolerance / spread) {
            Digits::Decimals(decimals) => decimals.to_string(),
            Digits::Full => "full".to_owned(),
        };
        let message = format!(
            "`--digits` alone moves a point by up to {}, so a tolerance of {} cannot be kept",
            Digits::keeping(rounding / 100.0).text(rounding),
            Float(tolerance)
        );
        Err(Error::usage(message).with_help(format!("use `--digits {needed}`, or a larger `--tolerance`")))
    }

    /// The digits for each of the first `dimensions` axes of a curve within `bounds`.
    pub(crate) fn digits_for<const D: usize>(
        &self,
        bounds: impl FnOnce() -> Option<Bounds<D>>,
        dimensions: usize,
        simplify: Option<f64>,
    ) -> Vec<Digits> {
        // Simplifying leaves half as large a share of its own distance.
        let finest = self.tolerance.into_iter().chain(simplify.map(|distance| distance / 2.0)).reduce(f64::min);
        let most = finest.map_or(f64::INFINITY, |tolerance| ROUNDING * tolerance / (dimensions as f64).sqrt());
        self.digits.map_or_else(|| Digits::for_axes(bounds(), most), |digits| [digits; D])[..dimensions].to_vec()
    }

    /// These options for JSON, which is never rounded.
    pub(super) fn unrounded(&self, warnings: &mut Warnings) -> Self {
        if matches!(self.digits, Some(Digits::Decimals(_))) {
            warnings.push(Warning::new("`--digits` has no effect on JSON, which is always at full precision"));
        }
        self.clone().digits(Digits::Full)
    }
}
