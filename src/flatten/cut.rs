//! Cutting cubics as planned, proving each piece, and subdividing those that fail.

use super::plan::{LANES, Needs, Plan};
use super::proof::{Terms, hull_is_flat};
use crate::curve::{Cubic, Tolerance, Vector};

/// Halving this often leaves a piece smaller than the rounding of its coordinates.
const MAX_DEPTH: u32 = 64;
/// How many cuts are worked out ahead, so that the proofs do not wait for them.
const AHEAD: usize = 4 * LANES;

/// Flattens cubics one at a time, into a vector that the caller keeps.
#[derive(Clone, Copy)]
pub(crate) struct Flattener<const D: usize = 2> {
    /// For each axis, one over the tolerance.
    scale: Vector<D>,
}

impl<const D: usize> Flattener<D> {
    /// The tolerance must be well above the rounding of the coordinates, as [`Accuracy`](crate::curve::Accuracy) ensures.
    pub fn new(tolerance: Tolerance<D>) -> Self {
        Self { scale: tolerance.stretch / tolerance.distance }
    }

    #[inline(always)]
    pub(super) fn needs(&self, cubic: &Cubic<D>) -> Needs {
        Needs::of(&Terms::of(cubic, self.scale))
    }

    #[inline(always)]
    pub(super) fn plan(&self, cubic: &Cubic<D>) -> Plan {
        let mut plans = [Plan::NONE];
        Plan::make_all(&mut plans, &[self.needs(cubic)]);
        plans[0]
    }

    /// Appends the end of each chord of `cubic`.
    #[inline]
    #[cfg(any(feature = "shape", feature = "raster"))]
    pub fn chords(&self, cubic: &Cubic<D>, out: &mut Vec<Vector<D>>) {
        if cubic.is_line() { out.push(cubic.end()) } else { self.planned_chords(cubic, &self.plan(cubic), out) }
    }

    #[inline(always)]
    pub(super) fn planned_chords(&self, cubic: &Cubic<D>, plan: &Plan, out: &mut Vec<Vector<D>>) {
        let [start, linear, square, cube] = cubic.to_power();
        cut(&Terms::of(cubic, self.scale), plan, |t| start + ((cube * t + square) * t + linear) * t, out);
        // Horner's rule is not exact at t = 1.
        if let Some(last) = out.last_mut() {
            *last = cubic.end();
        }
    }

    /// The values of t at which the chords of `cubic` end.
    #[cfg(feature = "shape")]
    pub fn cuts(&self, cubic: &Cubic<D>) -> Vec<f64> {
        let mut cuts = Vec::new();
        cut(&Terms::of(cubic, self.scale), &self.plan(cubic), |t| t, &mut cuts);
        cuts
    }
}

/// Appends `at(t)` for the end of each proved piece.
#[inline(always)]
fn cut<const D: usize, T: Copy>(terms: &Terms<D>, plan: &Plan, at: impl Fn(f64) -> T + Copy, out: &mut Vec<T>) {
    let chords = plan.chords() as usize;
    prove(terms, &plan.first_cuts, chords, at, out);
    let (mut done, mut reached) = (LANES, plan.first_cuts[LANES]);
    while done < chords {
        let (mut cuts, rounds) = ([reached; AHEAD + 1], (chords - done).min(AHEAD).div_ceil(LANES));
        for round in 0..rounds {
            cuts[1 + round * LANES..][..LANES].copy_from_slice(&plan.cuts((done + round * LANES) as u32));
        }
        for round in 0..rounds {
            prove(terms, &cuts[round * LANES..][..=LANES], chords - done - round * LANES, at, out);
        }
        (done, reached) = (done + AHEAD, cuts[AHEAD]);
    }
}

/// Does that for one round of pieces between `cuts`, or for the `count` that are left.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn prove<const D: usize, T: Copy>(
    terms: &Terms<D>,
    cuts: &[f64],
    count: usize,
    at: impl Fn(f64) -> T,
    out: &mut Vec<T>,
) {
    let (starts, ends, count) = (&cuts[..LANES], &cuts[1..=LANES], count.min(LANES));
    // A bit for each lane. Spare lanes are proved too, so that the loop has a fixed length, and then masked out.
    let mut failed = 0u32;
    for lane in 0..LANES {
        failed |= u32::from(!terms.proves(starts[lane], ends[lane])) << lane;
    }
    failed &= (1 << count) - 1;
    let results: [T; LANES] = std::array::from_fn(|lane| at(ends[lane]));
    if failed == 0 {
        // Copying all lanes and dropping the spare ones is quicker than copying a varying number.
        out.extend_from_slice(&results);
        return out.truncate(out.len() - (LANES - count));
    }
    for lane in 0..count {
        if failed & (1 << lane) != 0 {
            subdivide(terms, starts[lane], ends[lane], 0, &mut |t| out.push(at(t)));
        }
        out.push(results[lane]);
    }
}

/// Reports, in order, the cuts that a piece needs inside it, given that its proof failed.
fn subdivide<const D: usize>(terms: &Terms<D>, from: f64, to: f64, depth: u32, report: &mut dyn FnMut(f64)) {
    let middle = (from + to) * 0.5;
    // A near miss, by far the most common failure, is mended by halving.
    if terms.proves(from, middle) && terms.proves(middle, to) {
        return report(middle);
    }
    let piece = terms.piece(from, to);
    if depth == MAX_DEPTH || hull_is_flat(&piece) {
        return;
    }
    // A cut at the tip of a piece that doubles back leaves two straight ones. Deeper down only halving is used,
    // which is sure to end.
    let cut = tip(&piece).filter(|_| depth < 3).map_or(middle, |tip| from + (to - from) * tip);
    if !terms.proves(from, cut) {
        subdivide(terms, from, cut, depth + 1, report);
    }
    report(cut);
    if !terms.proves(cut, to) {
        subdivide(terms, cut, to, depth + 1, report);
    }
}

/// Where a piece doubles back along the longest side of its control polygon, if it does.
fn tip<const D: usize>(piece: &Cubic<D>) -> Option<f64> {
    let along = piece.sides().into_iter().max_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b)))?;
    let projected = Cubic { points: piece.points.map(|point| Vector([point.dot(along)])) };
    projected.extrema(0).find(|t| (1e-6..1.0 - 1e-6).contains(t))
}
