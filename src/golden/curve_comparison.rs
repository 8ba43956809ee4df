//! Comparing two curves by their shape, with no pixels involved.

use std::fmt;

#[cfg(feature = "figure")]
use serde_json::{Value, json};

use crate::curve::{Accuracy, Bounds};
use crate::measure::Hausdorff;
use crate::options::positive;
use crate::{Curve, Result};

/// The distance is found to this share of the tolerance.
const PRECISION: f64 = 1.0 / 64.0;

/// Asserts that no point of either [`Curve`](crate::Curve) is farther than a tolerance from the other.
///
/// Direction, order, and how the curves are cut into segments play no part. Without a third argument, the tolerance is
/// the default of [`GeometryComparison::between`](crate::golden::GeometryComparison::between).
///
/// ```
/// use fairline::{Curve, assert_same_geometry};
///
/// let whole = Curve::from_svg_path("M0 0 Q10 20 20 0")?;
/// let halves = Curve::from_svg_path("M0 0 Q5 10 10 10 Q15 10 20 0")?;
/// assert_same_geometry!(whole, halves, 1e-6);
/// # Ok::<(), fairline::Error>(())
/// ```
///
/// # Panics
/// The curves are farther apart. The message says how far, and where.
#[macro_export]
macro_rules! assert_same_geometry {
    ($a:expr, $b:expr $(,)?) => {
        $crate::assert_same_geometry!($a, $b, ::core::option::Option::None)
    };
    ($a:expr, $b:expr, $tolerance:expr $(,)?) => {
        match $crate::golden::GeometryComparison::between(&$a, &$b, $tolerance) {
            ::core::result::Result::Ok(comparison) => ::core::assert!(comparison.is_match(), "{}", comparison),
            ::core::result::Result::Err(error) => ::core::panic!("{}", error),
        }
    };
}

/// How far apart two curves are at worst (their Hausdorff distance), and where.
///
/// ```
/// use fairline::{Curve, golden::GeometryComparison};
///
/// let line = Curve::from_svg_path("M0 0 H10")?;
/// assert!(GeometryComparison::between(&line, &Curve::from_svg_path("M10 0 H3 H0")?, 0.01)?.is_match());
/// let bumped = GeometryComparison::between(&line, &Curve::from_svg_path("M0 0 L5 1 L10 0")?, 0.01)?;
/// assert!(!bumped.is_match() && (bumped.distance() - 1.0).abs() < 0.01);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct GeometryComparison {
    is_match: bool,
    distance: f64,
    /// `None` where each axis has its own.
    tolerance: Option<f64>,
    /// Which curve strays farthest from the other, and its point that does.
    stray: Option<(usize, Vec<f64>)>,
    styles_differ: bool,
    /// What else has changed in the geometry of two drawings, such as the size of the canvas.
    differences: Vec<String>,
}

impl GeometryComparison {
    /// Compares two curves. The distance is right to a 64th of the `tolerance`.
    ///
    /// With `None`, the tolerance is 1e-4 of the diagonal of the box around both. Where one side of that box is over
    /// 100 times another, it is 1e-4 of each side.
    ///
    /// # Errors
    /// The tolerance is not above zero, or is finer than the coordinates can hold.
    pub fn between<const D: usize>(a: &Curve<D>, b: &Curve<D>, tolerance: impl Into<Option<f64>>) -> Result<Self> {
        let given = tolerance.into().map(|given| positive("tolerance", given)).transpose()?;
        let Some(bounds) = a.bounds().into_iter().chain(b.bounds()).reduce(Bounds::union) else {
            return Ok(Self {
                is_match: true,
                distance: 0.0,
                tolerance: given,
                stray: None,
                styles_differ: false,
                differences: Vec::new(),
            });
        };
        let tolerance = Accuracy::of(given).within(bounds)?;
        let plain = a.hausdorff(b, tolerance.strictest() * PRECISION);
        // Where each axis has its own tolerance, the match is decided on curves stretched to make those equal. The
        // distance that is reported stays in the units of the curves.
        let decisive = if tolerance.is_uniform() {
            plain
        } else {
            let [a, b] = [a, b].map(|curve| curve.map(|point| tolerance.stretched(point)));
            a.hausdorff(&b, tolerance.distance * PRECISION)
        };
        let stray = |worst: Hausdorff<D>| (worst.stray, tolerance.unstretched(worst.points[worst.stray]).0.to_vec());
        Ok(Self {
            is_match: decisive.is_some_and(|worst| worst.distance <= tolerance.distance),
            distance: plain.map_or(f64::INFINITY, |worst| worst.distance),
            tolerance: tolerance.is_uniform().then_some(tolerance.distance),
            stray: decisive.filter(|worst| worst.distance > 0.0).map(stray),
            styles_differ: false,
            differences: Vec::new(),
        })
    }

    /// Adds what is known of the drawings that the curves came from.
    #[cfg(feature = "figure")]
    pub(crate) fn of_drawings(mut self, dimensions: usize, differences: Vec<String>, styles_differ: bool) -> Self {
        self.stray.iter_mut().for_each(|(_, point)| point.truncate(dimensions));
        Self { differences, styles_differ, ..self }
    }

    /// The tolerance, unless each axis has its own.
    #[cfg(feature = "figure")]
    pub(crate) fn tolerance(&self) -> Option<f64> {
        self.tolerance
    }

    /// Whether the curves are within the tolerance of each other. Styles play no part.
    ///
    /// Two drawings must also agree in what they fill, their clips, their canvas, and the places of their annotations.
    pub fn is_match(&self) -> bool {
        self.is_match && self.differences.is_empty()
    }

    /// The greatest distance from a point of either curve to the other. It is infinite if just one curve is empty.
    pub fn distance(&self) -> f64 {
        self.distance
    }

    /// The point that strays farthest from the other curve, if any strays at all.
    pub fn worst_point(&self) -> Option<&[f64]> {
        self.stray.as_ref().map(|(_, point)| point.as_slice())
    }

    /// Whether the two drawings are painted differently. Bare curves have no style.
    pub fn styles_differ(&self) -> bool {
        self.styles_differ
    }

    #[cfg(feature = "figure")]
    pub(crate) fn json(&self) -> Value {
        json!({
                   "match": self.is_match(),
                   "distance": self.distance,
                   "tolerance": self.tolerance,
                   "worst_point": self.worst_point(),
                   "styles_differ": self.styles_differ,
        "differences": self.differences,
               })
    }
}

impl fmt::Display for GeometryComparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let distance = rounded(self.distance, self.distance);
        let tolerance = self.tolerance.map_or("a ten-thousandth of each side".to_owned(), |t| rounded(t, t));
        self.differences.iter().try_for_each(|difference| writeln!(f, "{difference}"))?;
        match &self.stray {
            _ if self.distance.is_infinite() => f.write_str("one of the two has no curves at all")?,
            _ if self.is_match && !self.differences.is_empty() => f.write_str("the curves themselves are the same")?,
            None => f.write_str("the curves are the same")?,
            Some(_) if self.is_match => write!(f, "the curves are the same, to within {tolerance}")?,
            Some((side, point)) => {
                let point: Vec<_> = point.iter().map(|&value| rounded(value, self.distance)).collect();
                let (point, which) = (point.join(","), ["first", "second"][*side]);
                write!(f, "the curves are up to {distance} apart, at {point} on the {which}")?;
                write!(f, "; the tolerance is {tolerance}")?;
            }
        }
        match (self.styles_differ, self.is_match()) {
            (false, _) => Ok(()),
            (true, true) => f.write_str("\nonly the styles differ"),
            (true, false) => f.write_str("\nthe styles differ too"),
        }
    }
}

/// `value` with as many decimals as give `scale` three digits.
fn rounded(value: f64, scale: f64) -> String {
    let decimals = (2.0 - libm::log10(scale).floor()).clamp(0.0, 300.0) as usize;
    // Reading it back drops the trailing zeros, and adding zero drops the sign of -0.
    (format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0).to_string()
}
