//! A first look at a function: how large its curve is, and where to cut it off at a pole.
//!
//! Each axis is taken in both directions, and a *height* is the coordinate times the sign of the direction. The highest
//! peaks among the samples are climbed to their summits. Closing in on a summit by equal factors, the height gains less
//! each time; at a pole, even that of a logarithm, it does not.
//!
//! This is a judgement from samples and has no error bound. A pole that it misses is cut off by a wide margin instead.

use crate::Vector;
use crate::curve::Bounds;
use crate::sort::IndirectSort;

/// How many peaks are followed up, in each direction.
const PEAKS: usize = 8;
/// The share of the samples, at each extreme, that is left out in judging the usual spread of the values.
const OUTLYING: f64 = 0.1;

/// Where a curve lies.
pub(super) struct Extent<const D: usize> {
    /// What lies outside this is left out.
    pub window: Bounds<D>,
    /// Roughly the box of what is left.
    pub bounds: Bounds<D>,
    pub has_poles: bool,
}

/// The extent of `function` over `grid`, or `None` if it is nowhere defined.
///
/// A `view` is the window in x and y. Without one, a branch that runs to a pole reaches at least the edge of `frame`.
pub(super) fn extent<const D: usize>(
    function: &impl Fn(f64) -> Option<Vector<D>>,
    grid: &[f64],
    view: Option<Bounds>,
    frame: Option<Bounds>,
) -> Option<Extent<D>> {
    let samples: Vec<_> = grid.iter().map(|&t| function(t)).collect();
    let mut bounds = Bounds::around(samples.iter().flatten().copied())?;
    let (mut window, mut has_poles) = (bounds, false);
    for axis in 0..D {
        let [down, up] = [-1.0, 1.0].map(|sign| {
            let height = |point: Option<Vector<D>>| point.map_or(f64::NEG_INFINITY, |point| point[axis] * sign);
            let heights: Vec<f64> = samples.iter().map(|&point| height(point)).collect();
            examine_heights(&|t| height(function(t)), grid, &heights)
        });

        // A branch is followed for as far again as the rest of the curve is wide, however little of t that rest takes.
        let width = down.top + up.top;
        let [low, high] = [(-1.0, down), (1.0, up)].map(|(sign, Heights { top, usual, spread, is_pole })| {
            let top = if is_pole { top.max(usual + spread.max(width)) } else { top };
            let frame_edge =
                frame.filter(|_| is_pole && axis < 2).map(|frame| (frame.min[axis] * sign).max(frame.max[axis] * sign));
            AxisEnd { at: frame_edge.map_or(top, |edge| top.max(edge)) * sign, is_pole }
        });

        // A pole too faint to show in the samples must still be cut off somewhere.
        let margin = 10.0 * (high.at - low.at) + 1e-9 * high.at.abs();
        let cut_off = |end: AxisEnd, margin: f64| if end.is_pole { end.at } else { end.at + margin };
        if let Some(view) = view.filter(|_| axis < 2) {
            (window.min[axis], window.max[axis]) = (view.min[axis], view.max[axis]);
        } else {
            (window.min[axis], window.max[axis]) = (cut_off(low, -margin), cut_off(high, margin));
            has_poles |= low.is_pole || high.is_pole;
        }

        // Towards a pole the curve fills the window. Elsewhere it may stop short.
        let visible_end = |end: AxisEnd, edge: f64| {
            if end.is_pole { edge } else { end.at.clamp(window.min[axis], window.max[axis]) }
        };
        (bounds.min[axis], bounds.max[axis]) =
            (visible_end(low, window.min[axis]), visible_end(high, window.max[axis]));
    }
    Some(Extent { window, bounds, has_poles })
}

/// The coordinate at which the curve ends along an axis, or is to be cut off.
#[derive(Clone, Copy)]
struct AxisEnd {
    at: f64,
    is_pole: bool,
}

/// How far a coordinate goes in one direction.
struct Heights {
    /// The greatest height that is no part of a pole.
    top: f64,
    /// The height that few samples exceed, and how far below it the usual ones spread.
    usual: f64,
    spread: f64,
    is_pole: bool,
}

/// Tells the poles from the peaks of `height`, whose values on `grid` are `heights`.
fn examine_heights(height: &impl Fn(f64) -> f64, grid: &[f64], heights: &[f64]) -> Heights {
    // Quantiles, since a few samples beside a pole could be of any size.
    let mut sorted: Vec<f64> = heights.iter().copied().filter(|height| height.is_finite()).collect();
    sorted.sort_indirectly_by(f64::total_cmp);
    let outlying = (sorted.len() as f64 * OUTLYING) as usize;
    let (low, high) = (sorted[outlying], sorted[sorted.len() - 1 - outlying]);
    let spread = if high > low { high - low } else { high.abs().max(1.0) };

    let around = |k: usize| [k.saturating_sub(1), (k + 1).min(grid.len() - 1)];
    let is_peak = |&k: &usize| heights[k].is_finite() && around(k).iter().all(|&other| heights[other] <= heights[k]);
    let mut peaks: Vec<usize> = (0..grid.len()).filter(is_peak).collect();
    peaks.sort_indirectly_by(|&a, &b| heights[b].total_cmp(&heights[a]));

    let (mut top, mut has_pole) = (high, false);
    for &peak in peaks.iter().take(PEAKS) {
        let [from, to] = around(peak).map(|k| grid[k]);
        let summit = climb(height, grid[peak], from, to);
        // The greater height at a `share` of the bracket to either side of the summit. A pole may rise on one side
        // only.
        let near = |share: f64| {
            let [before, after] = [-share, share].map(|share| summit + (to - from) * share);
            [before, after]
                .into_iter()
                .filter(|t| (from..=to).contains(t))
                .map(height)
                .fold(f64::NEG_INFINITY, f64::max)
        };
        let [far, nearer, nearest] = [1e-2, 1e-4, 1e-6].map(near);
        let (first_gain, second_gain) = (nearer - far, nearest - nearer);
        let keeps_gaining = first_gain > 1e-6 * spread && second_gain > 0.9 * first_gain;
        // A function may also grow so fast that it overflows before its pole is near.
        let overflows = || height(summit) - heights[peak] > 1e12 * spread.max(heights[peak].abs());
        if keeps_gaining && height(summit) >= nearest || overflows() {
            has_pole = true;
        } else {
            top = top.max(height(summit));
        }
    }
    Heights { top, usual: high, spread, is_pole: has_pole }
}

/// The highest place from `from` to `to`, starting at `t`.
///
/// It takes the best of nine places on an ever finer grid, which needs neither a derivative nor continuity.
fn climb(height: &impl Fn(f64) -> f64, mut t: f64, from: f64, to: f64) -> f64 {
    let mut step = to - from;
    for _ in 0..24 {
        step /= 4.0;
        let places = (-4..=4).map(|k| (t + f64::from(k) * step).clamp(from, to));
        t = places.map(|t| (t, height(t))).max_by(|a, b| a.1.total_cmp(&b.1)).map_or(t, |(t, _)| t);
    }
    t
}
