//! Follows a parametric curve with dense polylines, broken where it jumps or is undefined.
//!
//! Each cell of a grid is halved again and again wherever a step turns or strays from the course of the next. On a
//! smooth curve that soon ends. At a corner it ends when the steps are far shorter than the tolerance, and at a jump or
//! the edge of the domain only when the parameter can be cut no finer.

use super::strand::{CORNER, SAG, Sample, Strand, TINY, turn};
use crate::{Vector, Warning, Warnings};

/// How many cells the range starts with.
pub(super) const CELLS: usize = 1024;
/// How often a cell may be halved.
const DEPTH: usize = 56;
/// The samples that a cell may have at the default tolerance, and at any. Past that it is taken to be noise.
const CELL_SAMPLES: [f64; 2] = [600.0, 4000.0];
/// How many of the samples in a cell of noise are kept to stand for it.
const NOISE_SAMPLES: usize = 24;
/// A step that cannot be cut is a jump if it is this many times as long as one beside it.
const JUMP: f64 = 32.0;

/// The ends of `cells` cells. They are a little uneven, so that they neither keep time with a periodic function nor
/// land on a round number, where a formula such as sin(x)/x has a hole.
pub(super) fn grid(from: f64, to: f64, cells: usize) -> Vec<f64> {
    let unevenness = |k: usize| ((k * k) as f64 * 0.618_033_988_749_895).fract() * 0.4 - 0.2;
    let inner = (1..cells).map(|k| from + (to - from) * ((k as f64 + unevenness(k)) / cells as f64));
    [from].into_iter().chain(inner).chain([to]).collect()
}

#[derive(Clone, Copy)]
struct Probe<const D: usize> {
    t: f64,
    point: Option<Vector<D>>,
    /// The cell of the step that starts here.
    cell: usize,
}

/// The polylines of `function` over `grid`, for a curve whose box has a diagonal of about `size`.
pub(super) fn strands<const D: usize>(
    function: &impl Fn(f64) -> Option<Vector<D>>,
    grid: &[f64],
    tolerance: f64,
    size: f64,
    warnings: &mut Warnings,
) -> Vec<Strand<D>> {
    let most = (CELL_SAMPLES[0] + (size / tolerance).sqrt() / 8.0).min(CELL_SAMPLES[1]) as usize;
    let mut probes: Vec<_> = grid.iter().enumerate().map(|(cell, &t)| Probe { t, point: function(t), cell }).collect();
    let mut counts = vec![0; grid.len()];
    for _ in 0..DEPTH {
        let mut finer = Vec::with_capacity(probes.len());
        for (k, &probe) in probes.iter().enumerate() {
            finer.push(probe);
            let middle = probes.get(k + 1).and_then(|next| middle(probe.t, next.t));
            if let Some(t) = middle.filter(|_| counts[probe.cell] < most && needs_cutting(&probes, k, tolerance)) {
                finer.push(Probe { t, point: function(t), ..probe });
                counts[probe.cell] += 1;
            }
        }
        if finer.len() == probes.len() {
            break;
        }
        probes = finer;
    }

    if counts.contains(&most) {
        let message = "in places the formula changes too fast to follow within the tolerance";
        warnings.push(Warning::new(message).with_help("narrow the range, or use a larger tolerance"));
        let mut seen = 0..;
        probes
            .retain(|probe| seen.next().is_some_and(|k| counts[probe.cell] < most || k % (most / NOISE_SAMPLES) == 0));
    }
    let finest = (grid[1] - grid[0]) * libm::exp2(2.0 - DEPTH as f64);
    join(&probes, finest, tolerance)
}

fn middle(from: f64, to: f64) -> Option<f64> {
    Some(from.midpoint(to)).filter(|&t| from < t && t < to)
}

/// The chord of the step that starts at probe `k`, and its width in t.
fn step<const D: usize>(probes: &[Probe<D>], k: usize) -> Option<(Vector<D>, f64)> {
    let (from, to) = (probes.get(k)?, probes.get(k.checked_add(1)?)?);
    Some((to.point? - from.point?, to.t - from.t))
}

fn needs_cutting<const D: usize>(probes: &[Probe<D>], k: usize, tolerance: f64) -> bool {
    let Some((chord, width)) = step(probes, k) else {
        return probes[k].point.is_some() != probes[k + 1].point.is_some();
    };
    let noise = probes[k].point.map_or(0.0, |point| 16.0 * f64::EPSILON * point.magnitude());
    let mut neighbours = [k.wrapping_sub(1), k + 1].into_iter().filter_map(|k| step(probes, k)).peekable();
    let is_alone = neighbours.peek().is_none() && chord.length() > tolerance;
    is_alone
        || neighbours.any(|(other, other_width)| {
            // How far this step is from where the neighbour's velocity would have led.
            let change = (chord - other * (width / other_width)).length();
            let sag = change * width / (width + other_width) / 4.0;
            let least = (TINY * tolerance).max(noise * (width / other_width).max(1.0));
            change > least && (sag > SAG * tolerance || chord.length() > least && turn(chord, other) > CORNER)
        })
}

/// Strings the probes together, breaking at jumps and gaps but not at a hole of no width.
fn join<const D: usize>(probes: &[Probe<D>], finest: f64, tolerance: f64) -> Vec<Strand<D>> {
    let length = |k: usize| step(probes, k).map(|(chord, _)| chord.length());
    let is_jump = |k: usize| {
        let (from, to) = (probes[k].t, probes[k + 1].t);
        let beside = [k.wrapping_sub(1), k + 1].into_iter().filter_map(length).fold(f64::INFINITY, f64::min);
        (to - from <= finest || middle(from, to).is_none())
            && length(k).is_some_and(|length| length > tolerance && length > JUMP * beside)
    };
    let mut runs: Vec<Vec<Sample<D>>> = Vec::new();
    for (k, probe) in probes.iter().enumerate() {
        let Some(point) = probe.point else { continue };
        let goes_on = |last: &Sample<D>| match probes[k - 1].point {
            Some(_) => !is_jump(k - 1),
            None => probe.t - last.t < 1e6 * finest && point.distance(last.point) < SAG * tolerance,
        };
        match runs.last_mut() {
            Some(run) if run.last().is_some_and(goes_on) => run.push(Sample { t: probe.t, point }),
            _ => runs.push(vec![Sample { t: probe.t, point }]),
        }
    }
    let is_whole = runs.len() == 1 && probes.iter().all(|probe| probe.point.is_some());
    let strand = |samples: Vec<Sample<D>>| {
        let gap = samples[0].point.distance(samples[samples.len() - 1].point);
        Strand { closed: is_whole && gap < 1e-3 * tolerance, samples }
    };
    // A value taken at one place only, as floor(x) has at the end of its range, is not a curve.
    runs.into_iter().filter(|run| run[run.len() - 1].t - run[0].t > 1e6 * finest).map(strand).collect()
}
