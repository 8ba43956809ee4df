//! A lookup table from length to parameter, for callers who ask every frame.
//!
//! The table holds the length at even steps of t, and interpolates linearly between them. Over a step h the length
//! s(t) strays from that line by at most h²/8·max|s″|. Since |s″| ≤ |p″|, and p″ is linear in t, the error is at most
//! h²/8 times the greater of |p″(0)| and |p″(1)|.

use super::arc_length::{Measure, accumulate, before};
use crate::{Cubic, Error, Result, Vector, limits};

/// Places by length, found with one search and no quadrature, to within a stated [`error`](Self::error).
///
/// ```
/// let curve = fairline::Curve::from_svg_path("M0 0 C0 50 100 50 100 0")?;
/// let measure = curve.measure();
/// let table = measure.length_table(64)?;
/// let exact = measure.at_length(40.0).unwrap().point;
/// assert!(table.point(40.0).unwrap().distance(exact) <= table.error());
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LengthTable<const D: usize = 2> {
    cubics: Vec<Cubic<D>>,
    steps: usize,
    /// The length from the start of the curve to the end of each step.
    reached: Vec<f64>,
}

impl<const D: usize> Measure<'_, D> {
    /// A lookup table with `steps` entries for each segment. Twice the steps give a quarter of the error.
    ///
    /// # Errors
    /// `steps` is 0, or the table would have more than [`limits::SAMPLES`] entries.
    pub fn length_table(&self, steps: usize) -> Result<LengthTable<D>> {
        if steps == 0 {
            return Err(Error::usage("a lookup table needs at least 1 step for each segment"));
        }
        limits::check("entries in the lookup table", steps as f64 * self.reached.len() as f64, limits::SAMPLES)?;
        let cubics: Vec<_> = self.curve.segments().collect();
        let t = |step: usize| step as f64 / steps as f64;
        let mut reached: Vec<_> = cubics
            .iter()
            .flat_map(|cubic| (0..steps).map(move |step| cubic.length_between(t(step), t(step + 1))))
            .collect();
        accumulate(&mut reached);
        Ok(LengthTable { cubics, steps, reached })
    }
}

impl<const D: usize> LengthTable<D> {
    /// The most by which the length at an answer can differ from the length asked for.
    pub fn error(&self) -> f64 {
        let accelerations = self.cubics.iter().flat_map(|cubic| [0.0, 1.0].map(|t| cubic.acceleration(t).length()));
        let steps = self.steps as f64;
        accelerations.fold(0.0, f64::max) / (8.0 * steps * steps) + 1e-9 * self.reached.last().unwrap_or(&0.0)
    }

    /// The parameter at `length`, as [`Measure::at_parameter`] takes it. `None` if the curve is empty.
    pub fn parameter(&self, length: f64) -> Option<f64> {
        self.look_up(length).map(|(index, t)| index as f64 + t)
    }

    /// The point at `length`. `None` if the curve is empty.
    pub fn point(&self, length: f64) -> Option<Vector<D>> {
        self.look_up(length).map(|(index, t)| self.cubics[index].point(t))
    }

    fn look_up(&self, length: f64) -> Option<(usize, f64)> {
        let length = Some(length.clamp(0.0, *self.reached.last()?)).filter(|length| !length.is_nan())?;
        let entry = self.reached.partition_point(|&reached| reached < length);
        let (low, high) = (before(&self.reached, entry), self.reached[entry]);
        let share = if high > low { (length - low) / (high - low) } else { 0.0 };
        Some((entry / self.steps, ((entry % self.steps) as f64 + share) / self.steps as f64))
    }
}
