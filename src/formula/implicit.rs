//! Samples the curve F(x, y) = 0 as dense polylines.
//!
//! 1. Marching squares finds where the sign changes along the edges of a grid, and links those crossings with the
//!    positive side on the left.
//! 2. Each link is halved, by a search across it for the zero, until the sign changes within `SAMPLING_SHARE` of the
//!    tolerance of it.
//!
//! Only signs steer the search, so F needs no derivative. A zero at which the sign does not change is not found.

use std::collections::{BTreeMap, BTreeSet};

use super::grid::uneven_grid;
use super::sampled_curve::{CORNER_PRECISION, SAMPLING_SHARE, Sample, SampledCurve};
use crate::curve::{Bounds, Tolerance};
use crate::{Result, Vector, limits};

/// How many cells the grid has along each side.
const CELLS: usize = 320;
/// A link that sags by more than this share of its length may hold a corner.
const CORNER_SAG: f64 = 0.004;
/// How often a link may be halved.
const MAX_DEPTH: usize = 48;

/// Crossings of the grid, in order. A closed chain ends with its first again.
pub(super) struct Chain {
    pub points: Vec<Vector>,
    closed: bool,
}

/// A point of the grid by its column and row, and an edge by its two ends, the positive one first.
type GridPoint = [usize; 2];
type GridEdge = [GridPoint; 2];

/// Where the curve crosses a grid over `region`.
pub(super) fn crossings(function: &impl Fn(Vector) -> f64, region: Bounds) -> Vec<Chain> {
    let [xs, ys] = [0, 1].map(|axis| uneven_grid(region.min[axis], region.max[axis], CELLS + axis));
    let place = |[column, row]: GridPoint| Vector([xs[column], ys[row]]);
    let values: Vec<Vec<f64>> = xs.iter().map(|&x| ys.iter().map(|&y| function(Vector([x, y]))).collect()).collect();
    let value = |[column, row]: GridPoint| values[column][row];

    // Link the edge by which the curve enters each cell to the edge by which it leaves. Two cells share an edge, so
    // its zero is kept.
    let mut zeros: BTreeMap<GridEdge, Option<Vector>> = BTreeMap::new();
    let mut links: BTreeMap<GridEdge, GridEdge> = BTreeMap::new();
    for (i, j) in (1..xs.len()).flat_map(|i| (1..ys.len()).map(move |j| (i, j))) {
        let corners = [[i - 1, j - 1], [i, j - 1], [i, j], [i - 1, j]];
        // Going anticlockwise round the cell, the curve comes in where the sign falls and goes out where it rises.
        let mut crossing = |side: usize, falls: bool| {
            let (from, to) = (corners[side % 4], corners[(side + 1) % 4]);
            let edge = if falls { [from, to] } else { [to, from] };
            let changes = value(edge[0]) >= 0.0 && value(edge[1]) < 0.0;
            let mut zero =
                || *zeros.entry(edge).or_insert_with(|| zero_between(function, place(edge[0]), place(edge[1])));
            (changes && zero().is_some()).then_some(edge)
        };
        for side in 0..4 {
            let Some(entry) = crossing(side, true) else { continue };
            // At a saddle there are two ways out, and the middle of the cell decides.
            let is_positive = function(place(corners[0]).lerp(place(corners[2]), 0.5)) >= 0.0;
            let exit_order = if is_positive { [1, 2, 3] } else { [3, 2, 1] };
            links
                .extend(exit_order.into_iter().find_map(|turn| crossing(side + turn, false)).map(|exit| (entry, exit)));
        }
    }

    // Follow the links. An open chain must be taken from its start, which no link leads to. What is then left is loops.
    let exits: BTreeSet<GridEdge> = links.values().copied().collect();
    let (open, rest): (Vec<GridEdge>, Vec<GridEdge>) = links.keys().partition(|entry| !exits.contains(*entry));
    let follow = |start: GridEdge| {
        let edges: Vec<GridEdge> = std::iter::successors(Some(start), |edge| links.remove(edge)).collect();
        let points = edges.iter().filter_map(|edge| zeros[edge]).collect();
        (edges.len() > 1).then(|| Chain { points, closed: edges.last() == Some(&start) })
    };
    open.into_iter().chain(rest).filter_map(follow).collect()
}

/// The zero between a point where `function` is positive and one where it is negative, by bisection. There is none if
/// the sign changes at a pole or a jump.
fn zero_between(function: &impl Fn(Vector) -> f64, positive: Vector, negative: Vector) -> Option<Vector> {
    let (mut above, mut below) = (positive, negative);
    let (mut value_above, mut value_below) = (function(above), function(below));
    let first_rise = value_above - value_below;
    for _ in 0..44 {
        let point = above.lerp(below, 0.5);
        let value = function(point);
        if value.is_nan() {
            return None;
        }
        if value < 0.0 {
            (below, value_below) = (point, value);
        } else {
            (above, value_above) = (point, value);
        }
    }
    // At a zero the values close in with the points. At a jump they stay apart, and at a pole they grow.
    let has_closed_in = value_above - value_below < 0.1 * first_rise;
    // Between points that differ only by rounding, the values need not close in any further.
    let is_rounding = positive.distance(negative) <= 1e3 * f64::EPSILON * positive.magnitude();
    (is_rounding || has_closed_in).then_some(above)
}

/// The `chains` in the space where `tolerance` is measured, with points added until they follow the zeros of
/// `function`, which takes points of that space.
pub(super) fn sample(
    function: &impl Fn(Vector) -> f64,
    chains: Vec<Chain>,
    tolerance: &Tolerance,
) -> Result<Vec<SampledCurve<2>>> {
    let mut count = 0;
    let refine = |chain: Chain| {
        // A stack of the points still to reach, each with the number of halvings that led to it.
        let mut pending: Vec<_> = chain.points.iter().rev().map(|&point| (tolerance.stretched(point), 0)).collect();
        let mut samples: Vec<Sample<2>> = Vec::new();
        while let Some((to, depth)) = pending.pop() {
            let last = samples.last().copied().unwrap_or(Sample { t: 0.0, point: to });
            match (depth < MAX_DEPTH).then(|| needed_between(function, last.point, to, tolerance.distance)).flatten() {
                Some(between) => pending.extend([(to, depth + 1), (between, depth + 1)]),
                // The curve has no parameter of its own, so length serves as one.
                None => samples.push(Sample { t: last.t + last.point.distance(to), point: to }),
            }
            count += 1;
            limits::check("points in following the implicit curve", f64::from(count), limits::IMPLICIT_POINTS)
                .map_err(|error| error.with_help("use a smaller view or a larger tolerance"))?;
        }
        Ok(SampledCurve { samples, closed: chain.closed })
    };
    chains.into_iter().map(refine).collect()
}

/// A point of the curve between two others, if the chord alone will not do.
fn needed_between(function: &impl Fn(Vector) -> f64, from: Vector, to: Vector, tolerance: f64) -> Option<Vector> {
    let (length, left) = (from.distance(to), (to - from).turned());
    if length <= (CORNER_PRECISION * tolerance).max(1e3 * f64::EPSILON * from.magnitude()) {
        return None;
    }
    // Offsets across the chord are in units of its length.
    let allowed = (SAMPLING_SHARE * tolerance / length).min(CORNER_SAG);
    // Straight across from the middle there may be a crossing of two branches, where the sign does not change.
    for share in [0.5, 0.3, 0.7, 0.1, 0.9] {
        let start = from.lerp(to, share);
        let is_positive = function(start) >= 0.0;
        // The positive side is on the left, so the sign says which way the curve lies.
        let at = |offset: f64| start + left * if is_positive { -offset } else { offset };
        let mut offsets =
            std::iter::successors(Some(allowed), |offset| Some(offset * 1.5)).take_while(|&offset| offset < 4.0);
        match offsets.find(|&offset| (function(at(offset)) >= 0.0) != is_positive) {
            Some(offset) if offset == allowed => return None,
            Some(offset) if is_positive => return zero_between(function, start, at(offset)),
            Some(offset) => return zero_between(function, at(offset), start),
            None => {}
        }
    }
    None
}
