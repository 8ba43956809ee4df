//! Follows the curve F(x, y) = 0 with dense polylines.
//!
//! Marching squares finds where the sign changes along the edges of a grid, and links those crossings with the positive
//! side on the left. Each link is then halved, by a search across it for the zero, until it hugs the curve.

use std::collections::{BTreeMap, BTreeSet};

use super::strand::{SAG, Sample, Strand, TINY};
use super::trace::grid;
use crate::curve::{Bounds, Tolerance};
use crate::{Result, Vector, limits};

/// How many cells the grid has along each side.
const CELLS: usize = 320;
/// A link that bulges by more than this share of its length may hold a corner.
const BULGE: f64 = 0.004;
/// How often a link may be halved.
const DEPTH: usize = 48;

/// Crossings of the grid, in order. A closed chain ends with its first again.
pub(super) struct Chain {
    pub points: Vec<Vector>,
    closed: bool,
}

/// A point of the grid by its column and row, and an edge by its two ends, the positive one first.
type Node = [usize; 2];
type Edge = [Node; 2];

/// Where the curve crosses a grid over `region`.
pub(super) fn crossings(function: &impl Fn(Vector) -> f64, region: Bounds) -> Vec<Chain> {
    let [xs, ys] = [0, 1].map(|axis| grid(region.min[axis], region.max[axis], CELLS + axis));
    let place = |[column, row]: Node| Vector([xs[column], ys[row]]);
    let values: Vec<Vec<f64>> = xs.iter().map(|&x| ys.iter().map(|&y| function(Vector([x, y]))).collect()).collect();
    let value = |[column, row]: Node| values[column][row];

    let mut zeros: BTreeMap<Edge, Option<Vector>> = BTreeMap::new();
    let mut links: BTreeMap<Edge, Edge> = BTreeMap::new();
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
            let turns = if is_positive { [1, 2, 3] } else { [3, 2, 1] };
            links.extend(turns.into_iter().find_map(|turn| crossing(side + turn, false)).map(|exit| (entry, exit)));
        }
    }

    let exits: BTreeSet<Edge> = links.values().copied().collect();
    let (open, rest): (Vec<Edge>, Vec<Edge>) = links.keys().partition(|entry| !exits.contains(*entry));
    let follow = |start: Edge| {
        let edges: Vec<Edge> = std::iter::successors(Some(start), |edge| links.remove(edge)).collect();
        let points = edges.iter().filter_map(|edge| zeros[edge]).collect();
        (edges.len() > 1).then(|| Chain { points, closed: edges.last() == Some(&start) })
    };
    open.into_iter().chain(rest).filter_map(follow).collect()
}

/// The zero between a point where `function` is positive and one where it is negative, by bisection. There is none if
/// the sign changes at a pole or a jump.
fn zero_between(function: &impl Fn(Vector) -> f64, positive: Vector, negative: Vector) -> Option<Vector> {
    let mut ends = [positive, negative].map(|point| (point, function(point)));
    let first_rise = ends[0].1 - ends[1].1;
    for _ in 0..44 {
        let point = ends[0].0.lerp(ends[1].0, 0.5);
        let value = function(point);
        if value.is_nan() {
            return None;
        }
        ends[usize::from(value < 0.0)] = (point, value);
    }
    // Between points that differ only by rounding, the values need not close in any further.
    let is_rounding = positive.distance(negative) <= 1e3 * f64::EPSILON * positive.magnitude();
    (is_rounding || ends[0].1 - ends[1].1 < 0.1 * first_rise).then_some(ends[0].0)
}

/// The `chains` in the space where `tolerance` is measured, with points added until they hug the zeros of `function`,
/// which takes points of that space.
pub(super) fn strands(
    function: &impl Fn(Vector) -> f64,
    chains: Vec<Chain>,
    tolerance: &Tolerance,
) -> Result<Vec<Strand<2>>> {
    let mut count = 0;
    let strand = |chain: Chain| {
        let mut pending: Vec<_> = chain.points.iter().rev().map(|&point| (tolerance.stretched(point), 0)).collect();
        let mut samples: Vec<Sample<2>> = Vec::new();
        while let Some((to, depth)) = pending.pop() {
            let last = samples.last().copied().unwrap_or(Sample { t: 0.0, point: to });
            match (depth < DEPTH).then(|| needed_between(function, last.point, to, tolerance.distance)).flatten() {
                Some(between) => pending.extend([(to, depth + 1), (between, depth + 1)]),
                None => samples.push(Sample { t: last.t + last.point.distance(to), point: to }),
            }
            count += 1;
            limits::check("points in following the implicit curve", f64::from(count), limits::IMPLICIT_POINTS)
                .map_err(|error| error.with_help("use a smaller view or a larger tolerance"))?;
        }
        Ok(Strand { samples, closed: chain.closed })
    };
    chains.into_iter().map(strand).collect()
}

/// A point of the curve between two others, if the chord alone will not do.
fn needed_between(function: &impl Fn(Vector) -> f64, from: Vector, to: Vector, tolerance: f64) -> Option<Vector> {
    let (length, left) = (from.distance(to), (to - from).turned());
    if length <= (TINY * tolerance).max(1e3 * f64::EPSILON * from.magnitude()) {
        return None;
    }
    let allowed = (SAG * tolerance / length).min(BULGE);
    // Straight across from the middle there may be a crossing of two branches, where the sign does not change.
    for share in [0.5, 0.3, 0.7, 0.1, 0.9] {
        let start = from.lerp(to, share);
        let is_positive = function(start) >= 0.0;
        let at = |reach: f64| start + left * if is_positive { -reach } else { reach };
        let mut reaches =
            std::iter::successors(Some(allowed), |reach| Some(reach * 1.5)).take_while(|&reach| reach < 4.0);
        match reaches.find(|&reach| (function(at(reach)) >= 0.0) != is_positive) {
            Some(reach) if reach == allowed => return None,
            Some(reach) if is_positive => return zero_between(function, start, at(reach)),
            Some(reach) => return zero_between(function, at(reach), start),
            None => {}
        }
    }
    None
}
