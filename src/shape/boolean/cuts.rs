//! Where to cut the segments so that their chords meet just as they do, with as few chords as will do.
//!
//! A chord may be far from its curve, so long as nothing else comes between them. So each two segments that are near
//! each other are halved until each two of their pieces are in one of these states:
//!
//! - They are clear of each other.
//! - They only join at an end.
//! - They cross once. Both are cut there, so their chords share that point.
//! - Both are flat to the resolution, as where curves touch or coincide.
//!
//! Further cuts keep each state, since they only shrink hulls and the range of tangents. So each pair is worked on by
//! itself. Where the pairs are too many, as among rings within rings, it is cheaper to flatten everything.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::piece::{CLEARANCE, Piece};
use crate::curve::Tolerance;
use crate::flatten::Flattener;
use crate::shape::box_tree::{BoxTree, Branches};
use crate::{Cubic, Vector, parallel};

/// A piece whose tangent keeps under this slope to its chord cannot come near itself.
const STEEPEST: f64 = 1.8;
/// So many pairs of pieces are compared in about the time that one more chord takes.
const PAIRS_PER_CHORD: f64 = 8.0;
/// One thread takes two to this power of pieces at a time.
const BATCH_LEVEL: usize = 12;

/// A parameter inside a segment.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cut {
    pub source: u32,
    pub t: f64,
}

pub(super) struct Cuts {
    /// In order of segment, and then along each.
    pub cuts: Vec<Cut>,
    /// For each segment, whether it comes near another anywhere but at a joint.
    pub is_touched: Vec<bool>,
}

impl Cuts {
    pub fn new(sources: &[Cubic], resolution: f64) -> Self {
        let segments = Segments { sources, resolution };
        segments.refined().unwrap_or_else(|| segments.flattened())
    }
}

/// About how many chords keep within `resolution` of `cubic` everywhere.
pub(super) fn flat_chords(cubic: &Cubic, resolution: f64) -> f64 {
    if cubic.is_line() { 1.0 } else { 1.0 + (cubic.chord_deviation() / resolution).sqrt() }
}

struct Segments<'a> {
    sources: &'a [Cubic],
    resolution: f64,
}

impl Segments<'_> {
    /// A part of a segment in units of the resolution from `origin`.
    fn local(&self, source: u32, [from, to]: [f64; 2], origin: Vector) -> Cubic {
        let scale = self.resolution.recip();
        let whole = self.sources[source as usize].map(|point| (point - origin) * scale);
        if (from, to) == (0.0, 1.0) { whole } else { whole.part(from, to) }
    }

    fn piece(&self, source: u32, range: [f64; 2], origin: Vector) -> Piece {
        Piece::new(self.local(source, range, origin), range)
    }

    fn flattened(&self) -> Cuts {
        let (flattener, mut cuts) = (Flattener::new(Tolerance::uniform(1.0)), Vec::new());
        for (source, cubic) in (0..).zip(self.sources).filter(|(_, cubic)| !cubic.is_line()) {
            let inner = flattener.cuts(&self.local(source, [0.0, 1.0], cubic.start())).into_iter().filter(|&t| t < 1.0);
            cuts.extend(inner.map(|t| Cut { source, t }));
        }
        Cuts { cuts, is_touched: vec![true; self.sources.len()] }
    }

    /// The cuts that the pairs need, unless finding them would take longer than flattening.
    fn refined(&self) -> Option<Cuts> {
        let mut simple = Vec::with_capacity(self.sources.len());
        for (source, cubic) in (0..).zip(self.sources) {
            add_simple(source, &self.piece(source, [0.0, 1.0], cubic.start()), &mut simple);
        }
        let hull = |&(source, [from, to]): &(u32, [f64; 2])| {
            self.sources[source as usize].part(from, to).hull_bounds().inflated(CLEARANCE / 2.0 * self.resolution)
        };
        let tree = BoxTree::new(&simple.iter().map(hull).collect::<Vec<_>>());
        let chords: f64 = self.sources.iter().map(|cubic| flat_chords(cubic, self.resolution)).sum();
        let (budget, spent) = ((PAIRS_PER_CHORD * chords) as usize, AtomicUsize::new(0));
        let found = parallel::map(tree.branches(BATCH_LEVEL), |branches: Branches| {
            let mut found = Findings::default();
            let _ = tree.pairs(branches, |a, b| {
                let origin = self.sources[simple[a].0 as usize].start();
                let pieces = [a, b].map(|index| self.piece(simple[index].0, simple[index].1, origin));
                found.compare([simple[a].0, simple[b].0], &pieces[0], &pieces[1]);
                // The budget only stops work whose result is dropped, so the order of the threads does not show.
                if found.work > 1000 && spent.fetch_add(std::mem::take(&mut found.work), Relaxed) > budget {
                    return ControlFlow::Break(());
                }
                ControlFlow::Continue(())
            });
            spent.fetch_add(found.work, Relaxed);
            found
        });
        (spent.into_inner() <= budget).then(|| self.gathered(&simple, found))
    }

    fn gathered(&self, simple: &[(u32, [f64; 2])], found: Vec<Findings>) -> Cuts {
        let mut cuts: Vec<_> =
            simple.iter().map(|&(source, [t, _])| Cut { source, t }).filter(|it| it.t > 0.0).collect();
        let mut is_touched = vec![false; self.sources.len()];
        for findings in found {
            // Snapping leads a line through the place where a curve is cut, so it needs no cut of its own.
            let is_needed = |cut: &Cut| cut.t > 0.0 && cut.t < 1.0 && !self.sources[cut.source as usize].is_line();
            cuts.extend(findings.cuts.into_iter().filter(is_needed));
            findings.touched.into_iter().for_each(|source| is_touched[source as usize] = true);
        }
        cuts.sort_unstable_by_key(|cut| (cut.source, cut.t.to_bits()));
        cuts.dedup();
        Cuts { cuts, is_touched }
    }
}

/// Appends the ranges of the parts of `piece` that cannot come near themselves.
fn add_simple(source: u32, piece: &Piece, simple: &mut Vec<(u32, [f64; 2])>) {
    if piece.is_flat() || piece.spread() <= STEEPEST {
        simple.push((source, piece.range));
    } else {
        piece.halves().iter().for_each(|half| add_simple(source, half, simple));
    }
}

#[derive(Default)]
struct Findings {
    cuts: Vec<Cut>,
    touched: Vec<u32>,
    /// How many pairs have been compared.
    work: usize,
}

impl Findings {
    fn compare(&mut self, sources: [u32; 2], a: &Piece, b: &Piece) {
        self.work += 1;
        if a.only_joins(b) || a.is_clear_of(b) {
            return;
        } else if a.is_flat() && b.is_flat() {
            return self.touch(sources);
        } else if let Some(ts) = a.only_crossing(b) {
            self.cuts.extend([0, 1].map(|side| Cut { source: sources[side], t: ts[side] }));
            return self.touch(sources);
        }
        let (sources, bent, other) =
            if a.deviation >= b.deviation { (sources, a, b) } else { ([sources[1], sources[0]], b, a) };
        let halves = bent.halves();
        self.cuts.push(Cut { source: sources[0], t: halves[0].range[1] });
        halves.iter().for_each(|half| self.compare(sources, half, other));
    }

    fn touch(&mut self, sources: [u32; 2]) {
        if !self.touched.ends_with(&sources) {
            self.touched.extend(sources);
        }
    }
}
