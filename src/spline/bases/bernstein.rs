//! The Bernstein approximation Σ f(k/n)·B(n,k), which converges to any continuous f as n grows.
//!
//! It is the Bézier whose control points are the samples.

use crate::curve::Accuracy;
use crate::spline::approximate;
use crate::spline::converted::Converted;
use crate::spline::knots::Nodes;
use crate::spline::options::check_degree;
use crate::spline::piece::Piece;
use crate::spline::typed::basis;
use crate::{Error, Place, Result, Warning, Warnings};

basis! {
    /// The Bernstein approximation of evenly spaced samples. It smooths them, and reaches only the first and last.
    Bernstein.controlled_by(tolerance)
}

/// Samples count as even if each gap is within this share of the mean, since tables hold rounded numbers.
const EVEN: f64 = 0.05;

pub(in crate::spline) fn convert<const D: usize>(
    nodes: &Nodes<D>,
    accuracy: Accuracy,
    warnings: &mut Warnings,
) -> Result<Converted<D>> {
    let degree = check_degree(nodes.count() - 1)?;
    let message = "the basis `bernstein` takes evenly spaced samples, but these are not";
    let help = "sample at even steps, or use `--basis bezier` with `--degree all` to take them as control points";
    if let Some(point) = first_uneven(&nodes.gaps) {
        return Err(Error::input(message).with_help(help).at_point(point));
    }
    // Where x turns back, they are samples of a curve and not of a function, and nothing shows their spacing.
    let steps: Vec<f64> = nodes.points.positions.windows(2).map(|pair| pair[1][0] - pair[0][0]).collect();
    if let Some(point) = first_uneven(&steps).filter(|_| !nodes.timed && steps.iter().all(|&step| step > 0.0)) {
        warnings.push(Warning::new(message).with_help(help).at(Place::at_point(point)));
    }
    approximate::convert(1, degree, &|_| Piece::new((0..=degree).map(|k| nodes.points.weighted(k))), accuracy)
}

/// The point after the first gap that is unlike the mean.
fn first_uneven(gaps: &[f64]) -> Option<usize> {
    let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
    gaps.iter().position(|gap| (gap - mean).abs() > EVEN * mean).map(|span| span + 1)
}
