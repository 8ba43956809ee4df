//! Thinning a series that is far denser than the pixels.
//!
//! Where many segments fall in each narrow column, only the least and greatest y of the column matter. The ink of a
//! round pen is then the band between two outlines, found by sliding the pen over those extremes. A segment is moved
//! sideways by up to one column's width, may go back by one more, and the outline is sampled once a column, so no ink
//! moves by more than three widths, or ⅛ px. Extremes are exact, so no spike is lost.

use std::ops::Range;

use crate::curve::{Subpath, Vector};
use crate::parallel;

/// The width of a column, in pixels.
const COLUMN: f64 = 1.0 / 24.0;
/// A shorter run is stroked as it is.
const FEWEST: usize = 64;
/// Sliding a wider pen would cost more than it saves.
const WIDEST_RADIUS: f64 = 16.0;
/// How many segments one thread takes at a time.
const CHUNK: usize = 1 << 17;

/// The ink of a run of segments, as one polygon that winds the same way as a stroke's outline.
pub(super) struct Band {
    pub segments: Range<usize>,
    pub outline: Vec<Vector>,
}

/// The least and greatest y in each column from `first` on.
struct Run {
    segments: Range<usize>,
    first: i64,
    extremes: Vec<(f64, f64)>,
}

/// The dense runs of `subpath`, in order, as a pen of `radius` inks them.
pub(super) fn bands(subpath: &Subpath, radius: f64) -> Vec<Band> {
    if subpath.segment_count() < FEWEST || !(COLUMN..=WIDEST_RADIUS).contains(&radius) {
        return Vec::new();
    }
    let chunks = parallel::map(parallel::chunks(subpath.segment_count(), CHUNK), |chunk| {
        runs(subpath, chunk)
            .into_iter()
            .map(|run| Band { outline: run.outline(radius), segments: run.segments })
            .collect::<Vec<_>>()
    });
    chunks.into_iter().flatten().collect()
}

fn runs(subpath: &Subpath, segments: Range<usize>) -> Vec<Run> {
    let (mut runs, mut run) = (Vec::new(), Run { segments: 0..0, first: 0, extremes: Vec::new() });
    for index in segments {
        let cubic = subpath.cubic(index);
        let hull = cubic.hull_bounds();
        if hull.size().x() > COLUMN {
            continue;
        }
        let column = ((hull.min.x() + hull.max.x()) * (0.5 / COLUMN)).round() as i64;
        let (slot, count) = (column - run.first, run.extremes.len() as i64);
        if index != run.segments.end || !((count - 2).max(0)..=count).contains(&slot) {
            let fresh = Run { segments: index..index, first: column, extremes: Vec::new() };
            runs.extend(Some(std::mem::replace(&mut run, fresh)).filter(Run::is_dense));
        }
        let slot = (column - run.first) as usize;
        if slot == run.extremes.len() {
            run.extremes.push((cubic.start().y(), cubic.start().y()));
        }
        let (low, high) = &mut run.extremes[slot];
        if hull.min.y() < *low || hull.max.y() > *high {
            for y in cubic.extrema(1).map(|t| cubic.point(t)).chain([cubic.start(), cubic.end()]).map(Vector::y) {
                (*low, *high) = (low.min(y), high.max(y));
            }
        }
        run.segments.end = index + 1;
    }
    runs.extend(Some(run).filter(Run::is_dense));
    runs
}

impl Run {
    fn is_dense(&self) -> bool {
        self.segments.len() >= FEWEST
    }

    fn outline(&self, radius: f64) -> Vec<Vector> {
        // The pen's half height at each column that it covers.
        let side = (radius / COLUMN).round() as usize;
        let pen: Vec<f64> = (0..=2 * side)
            .map(|step| (step as f64 - side as f64) * COLUMN)
            .map(|x| (radius * radius - x * x).max(0.0).sqrt())
            .collect();
        let mut inked = vec![(f64::INFINITY, f64::NEG_INFINITY); self.extremes.len() + 2 * side];
        for (column, &(low, high)) in self.extremes.iter().enumerate() {
            for (ink, half) in inked[column..].iter_mut().zip(&pen) {
                *ink = (ink.0.min(low - half), ink.1.max(high + half));
            }
        }
        let columns = inked
            .iter()
            .enumerate()
            .map(|(column, &ink)| ((self.first + column as i64 - side as i64) as f64 * COLUMN, ink));
        columns
            .clone()
            .map(|(x, ink)| Vector([x, ink.1]))
            .chain(columns.rev().map(|(x, ink)| Vector([x, ink.0])))
            .collect()
    }
}
