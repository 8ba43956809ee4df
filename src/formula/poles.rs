//! A first look at a function: how large its curve is, and where to cut it off if it runs away.
//!
//! The highest peaks of each coordinate are followed up. Closing in on a peak by equal factors, the value gains less
//! each time; at a pole, even that of a logarithm, it does not.

use crate::Vector;
use crate::curve::Bounds;

/// How many peaks are followed up, in each direction.
const PEAKS: usize = 8;
/// The share of the samples, at each extreme, that is left out in judging the usual spread of the values.
const OUTLYING: f64 = 0.1;

pub(super) struct Survey<const D: usize> {
    /// What lies outside this is left out.
    pub window: Bounds<D>,
    /// Roughly the box of what is left.
    pub bounds: Bounds<D>,
    pub has_poles: bool,
}

/// Looks over `function` on `grid`. There is nothing to report if it is nowhere defined.
pub(super) fn survey<const D: usize>(
    function: &impl Fn(f64) -> Option<Vector<D>>,
    grid: &[f64],
    view: Option<Bounds>,
    frame: Option<Bounds>,
) -> Option<Survey<D>> {
    let samples: Vec<_> = grid.iter().map(|&t| function(t)).collect();
    let mut bounds = Bounds::around(samples.iter().flatten().copied())?;
    let (mut window, mut has_poles) = (bounds, false);
    for axis in 0..D {
        let sides = [-1.0, 1.0].map(|sign| {
            let height = |point: Option<Vector<D>>| point.map_or(f64::NEG_INFINITY, |point| point[axis] * sign);
            let heights: Vec<f64> = samples.iter().map(|&point| height(point)).collect();
            (sign, side(&|t| height(function(t)), grid, &heights))
        });
        // A branch is followed for as far again as the rest of the curve is wide, however little of t that rest takes.
        let width = sides[0].1.top + sides[1].1.top;
        let [low, high] = sides.map(|(sign, Side { top, usual, spread, is_pole })| {
            let top = if is_pole { top.max(usual + spread.max(width)) } else { top };
            let edge =
                frame.filter(|_| is_pole && axis < 2).map(|frame| (frame.min[axis] * sign).max(frame.max[axis] * sign));
            (edge.map_or(top, |edge| top.max(edge)) * sign, is_pole)
        });
        // A pole too faint to show in the samples must still be cut off somewhere.
        let margin = 10.0 * (high.0 - low.0) + 1e-9 * high.0.abs();
        let limit = |(top, is_pole): (f64, bool), margin: f64| if is_pole { top } else { top + margin };
        if let Some(view) = view.filter(|_| axis < 2) {
            (window.min[axis], window.max[axis]) = (view.min[axis], view.max[axis]);
        } else {
            (window.min[axis], window.max[axis]) = (limit(low, -margin), limit(high, margin));
            has_poles |= low.1 || high.1;
        }
        let reach = |(top, is_pole): (f64, bool), edge: f64| {
            if is_pole { edge } else { top.clamp(window.min[axis], window.max[axis]) }
        };
        (bounds.min[axis], bounds.max[axis]) = (reach(low, window.min[axis]), reach(high, window.max[axis]));
    }
    Some(Survey { window, bounds, has_poles })
}

/// How far a coordinate goes in one direction.
struct Side {
    /// The greatest height that is no part of a pole.
    top: f64,
    /// The height that few samples exceed, and how far below it the usual ones spread.
    usual: f64,
    spread: f64,
    is_pole: bool,
}

fn side(height: &impl Fn(f64) -> f64, grid: &[f64], heights: &[f64]) -> Side {
    let mut sorted: Vec<f64> = heights.iter().copied().filter(|height| height.is_finite()).collect();
    sorted.sort_by(f64::total_cmp);
    let outlying = (sorted.len() as f64 * OUTLYING) as usize;
    let (low, high) = (sorted[outlying], sorted[sorted.len() - 1 - outlying]);
    let spread = if high > low { high - low } else { high.abs().max(1.0) };

    let around = |k: usize| [k.saturating_sub(1), (k + 1).min(grid.len() - 1)];
    let is_peak = |&k: &usize| heights[k].is_finite() && around(k).iter().all(|&other| heights[other] <= heights[k]);
    let mut peaks: Vec<usize> = (0..grid.len()).filter(is_peak).collect();
    peaks.sort_by(|&a, &b| heights[b].total_cmp(&heights[a]));

    let (mut top, mut has_pole) = (high, false);
    for &peak in peaks.iter().take(PEAKS) {
        let [from, to] = around(peak).map(|k| grid[k]);
        let summit = climb(height, grid[peak], from, to);
        let near = |share: f64| {
            let [before, after] = [-share, share].map(|share| summit + (to - from) * share);
            [before, after]
                .into_iter()
                .filter(|t| (from..=to).contains(t))
                .map(height)
                .fold(f64::NEG_INFINITY, f64::max)
        };
        let [far, nearer, nearest] = [1e-2, 1e-4, 1e-6].map(near);
        let is_pole = nearer - far > 1e-6 * spread && nearest - nearer > 0.9 * (nearer - far);
        // A function may also grow so fast that it overflows before its pole is near.
        if is_pole && height(summit) >= nearest
            || height(summit) - heights[peak] > 1e12 * spread.max(heights[peak].abs())
        {
            has_pole = true;
        } else {
            top = top.max(height(summit));
        }
    }
    Side { top, usual: high, spread, is_pole: has_pole }
}

/// The highest place from `from` to `to`, starting at `t`.
fn climb(height: &impl Fn(f64) -> f64, mut t: f64, from: f64, to: f64) -> f64 {
    let mut step = to - from;
    for _ in 0..24 {
        step /= 4.0;
        let places = (-4..=4).map(|k| (t + f64::from(k) * step).clamp(from, to));
        t = places.map(|t| (t, height(t))).max_by(|a, b| a.1.total_cmp(&b.1)).map_or(t, |(t, _)| t);
    }
    t
}
