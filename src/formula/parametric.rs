//! Samples a parametric curve as dense polylines, broken where it jumps or is undefined.
//!
//! A *cell* is an interval of the first grid, and a *step* is the interval between two neighbouring values of t. A step
//! is halved again and again while its chord turns or strays from the course of the step beside it. On a smooth curve
//! that soon ends. At a corner it ends when the steps are far shorter than the tolerance, and at a jump or the edge of
//! the domain only when the parameter can be cut no finer.
//!
//! Over a step of width h, a curve p(t) is within about h²·|p″|/8 of its chord. That is kept under `SAMPLING_SHARE` of
//! the tolerance. It is an estimate and not a proof, since p″ is judged from the samples.

use super::sampled_curve::{CORNER_ANGLE, CORNER_PRECISION, SAMPLING_SHARE, Sample, SampledCurve, turn};
use crate::{Vector, Warning, Warnings};

/// How many cells the range starts with.
pub(super) const CELLS: usize = 1024;
/// How often a cell may be halved.
const MAX_DEPTH: usize = 56;
/// The samples that a cell may have at the default tolerance, and at any. Past that it is taken to be noise.
const CELL_SAMPLES: [f64; 2] = [600.0, 4000.0];
/// How many of the samples in a cell of noise are kept to stand for it.
const NOISE_SAMPLES: usize = 24;
/// A step that cannot be cut is a jump if it is this many times as long as one beside it.
const JUMP_RATIO: f64 = 32.0;

/// The function at one value of t.
#[derive(Clone, Copy)]
struct Evaluation<const D: usize> {
    t: f64,
    /// `None` where the function is undefined or out of view.
    point: Option<Vector<D>>,
    /// The cell of the step that starts here.
    cell: usize,
}

/// The polylines of `function` over `grid`, for a curve whose box has a diagonal of about `size`.
pub(super) fn sample<const D: usize>(
    function: &impl Fn(f64) -> Option<Vector<D>>,
    grid: &[f64],
    tolerance: f64,
    size: f64,
    warnings: &mut Warnings,
) -> Vec<SampledCurve<D>> {
    // The samples that a smooth curve needs grow as the root of its size over the tolerance.
    let budget = (CELL_SAMPLES[0] + (size / tolerance).sqrt() / 8.0).min(CELL_SAMPLES[1]) as usize;
    let mut evaluations: Vec<_> =
        grid.iter().enumerate().map(|(cell, &t)| Evaluation { t, point: function(t), cell }).collect();
    let mut counts = vec![0; grid.len()];

    // Each pass halves a step once at most, so a cell that runs out of samples has spread them over all its steps.
    for _ in 0..MAX_DEPTH {
        let mut finer = Vec::with_capacity(evaluations.len());
        for (k, &evaluation) in evaluations.iter().enumerate() {
            finer.push(evaluation);
            let middle = evaluations.get(k + 1).and_then(|next| middle(evaluation.t, next.t));
            if let Some(t) =
                middle.filter(|_| counts[evaluation.cell] < budget && needs_halving(&evaluations, k, tolerance))
            {
                finer.push(Evaluation { t, point: function(t), ..evaluation });
                counts[evaluation.cell] += 1;
            }
        }
        if finer.len() == evaluations.len() {
            break;
        }
        evaluations = finer;
    }

    if counts.contains(&budget) {
        let message = "in places the formula changes too fast to follow within the tolerance";
        warnings.push(Warning::new(message).with_help("narrow the range, or use a larger tolerance"));
        // Fitting every wiggle of noise would give thousands of cubics, so those cells are thinned out.
        let (mut indices, stride) = (0.., budget / NOISE_SAMPLES);
        evaluations
            .retain(|evaluation| indices.next().is_some_and(|k| counts[evaluation.cell] < budget || k % stride == 0));
    }
    // A step this narrow has been halved in nearly every pass.
    let finest = (grid[1] - grid[0]) * libm::exp2(2.0 - MAX_DEPTH as f64);
    unbroken_parts(&evaluations, finest, tolerance)
}

/// The t halfway, unless the two are neighbouring doubles.
fn middle(from: f64, to: f64) -> Option<f64> {
    Some(from.midpoint(to)).filter(|&t| from < t && t < to)
}

/// The chord of the step that starts at evaluation `k`, and its width in t.
fn step<const D: usize>(evaluations: &[Evaluation<D>], k: usize) -> Option<(Vector<D>, f64)> {
    let (from, to) = (evaluations.get(k)?, evaluations.get(k.checked_add(1)?)?);
    Some((to.point? - from.point?, to.t - from.t))
}

/// Whether the chord of step `k` does not yet stand for the curve.
fn needs_halving<const D: usize>(evaluations: &[Evaluation<D>], k: usize, tolerance: f64) -> bool {
    let Some((chord, width)) = step(evaluations, k) else {
        // The edge of the domain is in this step if only one end is defined.
        return evaluations[k].point.is_some() != evaluations[k + 1].point.is_some();
    };
    let noise = evaluations[k].point.map_or(0.0, |point| 16.0 * f64::EPSILON * point.magnitude());
    let mut neighbours = [k.wrapping_sub(1), k + 1].into_iter().filter_map(|k| step(evaluations, k)).peekable();
    // With no neighbour to judge it by, only a short step is trusted.
    let is_alone = neighbours.peek().is_none() && chord.length() > tolerance;
    is_alone
        || neighbours.any(|(other, other_width)| {
            // How far this step is from where the neighbour's velocity would have led.
            let change = (chord - other * (width / other_width)).length();
            // That is about h·(h + h′)·|p″|/2 for the widths h and h′, so this is h²·|p″|/8.
            let sag = change * width / (width + other_width) / 4.0;
            // Rounding in the neighbour's chord is magnified if this step is the wider.
            let negligible = (CORNER_PRECISION * tolerance).max(noise * (width / other_width).max(1.0));
            let turns_sharply = || chord.length() > negligible && turn(chord, other) > CORNER_ANGLE;
            change > negligible && (sag > SAMPLING_SHARE * tolerance || turns_sharply())
        })
}

/// Joins the points into polylines, breaking at jumps and gaps but not at a hole of no width.
fn unbroken_parts<const D: usize>(evaluations: &[Evaluation<D>], finest: f64, tolerance: f64) -> Vec<SampledCurve<D>> {
    let length = |k: usize| step(evaluations, k).map(|(chord, _)| chord.length());
    // A steep slope is shared out among the steps as they are halved. A jump stays whole in one of them.
    let is_jump = |k: usize| {
        let (from, to) = (evaluations[k].t, evaluations[k + 1].t);
        let beside = [k.wrapping_sub(1), k + 1].into_iter().filter_map(length).fold(f64::INFINITY, f64::min);
        (to - from <= finest || middle(from, to).is_none())
            && length(k).is_some_and(|length| length > tolerance && length > JUMP_RATIO * beside)
    };
    let mut parts: Vec<Vec<Sample<D>>> = Vec::new();
    for (k, evaluation) in evaluations.iter().enumerate() {
        let Some(point) = evaluation.point else { continue };
        let goes_on = |last: &Sample<D>| match evaluations[k - 1].point {
            Some(_) => !is_jump(k - 1),
            None => evaluation.t - last.t < 1e6 * finest && point.distance(last.point) < SAMPLING_SHARE * tolerance,
        };
        match parts.last_mut() {
            Some(part) if part.last().is_some_and(goes_on) => part.push(Sample { t: evaluation.t, point }),
            _ => parts.push(vec![Sample { t: evaluation.t, point }]),
        }
    }
    let is_whole = parts.len() == 1 && evaluations.iter().all(|evaluation| evaluation.point.is_some());
    let sampled_curve = |samples: Vec<Sample<D>>| {
        let gap = samples[0].point.distance(samples[samples.len() - 1].point);
        SampledCurve { closed: is_whole && gap < 1e-3 * tolerance, samples }
    };
    // A value taken at one place only, as floor(x) has at the end of its range, is not a curve.
    parts.into_iter().filter(|part| part[part.len() - 1].t - part[0].t > 1e6 * finest).map(sampled_curve).collect()
}
