//! Thinning a series that is far denser than the pixels, within the tolerance.
//!
//! The picture is cut into upright columns far narrower than a pixel. Where the curve goes through them from left to
//! right, only its least and greatest y in each column matter. The ink of a round pen is then the band between two
//! outlines, found by sliding the pen over those extremes, so no spike is lost. The tolerance T is shared like this:
//!
//! | What moves ink | By at most |
//! |---|---|
//! | putting the curve in the middle of its column, which is ⅝ T wide | 5/16 T |
//! | sampling the pen once in each column | 5/16 T |
//! | keeping the curve in a column while it goes back out of it | ¼ T |
//! | flattening a segment that spans several columns | ⅛ T |

use std::ops::Range;

use crate::curve::{Cubic, Subpath, Tolerance, Vector};
use crate::flatten::Flattener;
use crate::parallel;

/// A run of fewer segments is stroked as it is.
const FEWEST: usize = 64;
/// So is a segment that spans more columns.
const WIDEST_SEGMENT: f64 = 8.0;
/// Sliding a pen of more columns would cost more than it saves.
const WIDEST_PEN: f64 = 4096.0;
/// How far the curve may go back out of its column, in columns.
const BACKTRACK: f64 = 0.4;
/// Neighbouring columns whose ink ends further apart than this, in pixels, meet in an upright step and not in a slope.
const STEP: f64 = 0.25;
/// How many segments one thread takes at a time.
const CHUNK: usize = 1 << 17;

/// The ink of a run of segments, as one polygon that winds the same way as a stroke's outline.
pub(super) struct Band {
    pub segments: Range<usize>,
    pub outline: Vec<Vector>,
}

/// The columns, and the pen that slides over them.
struct Grid {
    /// The width of a column, in pixels. The pen is an odd number of them wide, so its sides lie on theirs.
    column: f64,
    /// The pen's half height in each column that it covers.
    pen: Vec<f64>,
    flattener: Flattener,
}

/// The least and greatest y of consecutive segments, in each column from `first` on.
struct Extremes {
    segments: Range<usize>,
    first: f64,
    ranges: Vec<[f64; 2]>,
}

/// The dense runs of `subpath`, in order, as a round pen of `radius` inks them.
pub(super) fn bands(subpath: &Subpath, radius: f64, tolerance: f64) -> Vec<Band> {
    let Some(grid) = (subpath.segment_count() >= FEWEST).then(|| Grid::new(radius, tolerance)).flatten() else {
        return Vec::new();
    };
    let chunks = parallel::map(parallel::chunks(subpath.segment_count(), CHUNK), |chunk| {
        let band = |run: Extremes| Band { outline: grid.outline(&run), segments: run.segments };
        grid.dense_runs(subpath, chunk).into_iter().map(band).collect::<Vec<_>>()
    });
    chunks.into_iter().flatten().collect()
}

impl Grid {
    fn new(radius: f64, tolerance: f64) -> Option<Self> {
        // A pixel can hold more edges of a thinner line, and their errors add up.
        let tolerance = tolerance * (2.0 * radius).clamp(0.25, 1.0);
        let reach = (radius / (0.625 * tolerance) - 0.5).ceil();
        if !(1.0..=WIDEST_PEN / 2.0).contains(&reach) {
            return None;
        }
        let column = radius / (reach + 0.5);
        let offsets = (0..=2 * reach as usize).map(|step| (step as f64 - reach) * column);
        let pen = offsets.map(|x| (radius * radius - x * x).sqrt()).collect();
        Some(Self { column, pen, flattener: Flattener::new(Tolerance::uniform(tolerance / 8.0)) })
    }

    fn dense_runs(&self, subpath: &Subpath, segments: Range<usize>) -> Vec<Extremes> {
        let fresh = |index: usize| Extremes { segments: index..index, first: 0.0, ranges: Vec::new() };
        let (mut runs, mut run, mut chords) = (Vec::new(), fresh(segments.start), Vec::new());
        for index in segments {
            if self.add(&subpath.cubic(index), &mut run, &mut chords) {
                run.segments.end = index + 1;
            } else if run.segments.len() >= FEWEST {
                runs.push(std::mem::replace(&mut run, fresh(index + 1)));
            } else {
                run.segments = index + 1..index + 1;
                run.ranges.clear();
            }
        }
        runs.extend(Some(run).filter(|run| run.segments.len() >= FEWEST));
        runs
    }

    /// Adds `cubic` to `run`, unless it is too wide or goes back too far. What was added of it by then is true ink.
    fn add(&self, cubic: &Cubic, run: &mut Extremes, chords: &mut Vec<Vector>) -> bool {
        let hull = cubic.hull_bounds();
        if hull.size().x() > WIDEST_SEGMENT * self.column {
            return false;
        } else if run.ranges.is_empty() {
            run.first = (cubic.start().x() / self.column).floor();
            run.ranges.push([cubic.start().y(); 2]);
        }
        let left_side = run.last_column() * self.column;
        if hull.min.x() >= left_side - BACKTRACK * self.column && hull.max.x() <= left_side + self.column {
            // Most segments stay in their column, and within its extremes.
            let [low, high] = run.ranges[run.ranges.len() - 1];
            if hull.min.y() < low || hull.max.y() > high {
                cubic.extrema(1).map(|t| cubic.point(t)).chain([cubic.end()]).for_each(|point| run.include(point.y()));
            }
            return true;
        }
        chords.clear();
        chords.push(cubic.start());
        self.flattener.chords(cubic, chords);
        chords.windows(2).all(|ends| self.add_chord(ends[0], ends[1], run))
    }

    fn add_chord(&self, from: Vector, to: Vector, run: &mut Extremes) -> bool {
        if to.x() < (run.last_column() - BACKTRACK) * self.column {
            return false;
        }
        loop {
            let right_side = (run.last_column() + 1.0) * self.column;
            if to.x() <= right_side || to.x() <= from.x() {
                run.include(to.y());
                return true;
            }
            let y = from.lerp(to, ((right_side - from.x()) / (to.x() - from.x())).max(0.0)).y();
            run.include(y);
            run.ranges.push([y; 2]);
        }
    }

    /// Along the greatest y of the ink from left to right, and back along the least.
    fn outline(&self, run: &Extremes) -> Vec<Vector> {
        let columns = run.ranges.len() + self.pen.len() - 1;
        let (mut lows, mut highs) = (vec![f64::INFINITY; columns], vec![f64::NEG_INFINITY; columns]);
        for (column, &[low, high]) in run.ranges.iter().enumerate() {
            for ((least, greatest), half) in lows[column..].iter_mut().zip(&mut highs[column..]).zip(&self.pen) {
                // No value is NaN, and these forms compile to vector instructions where `min` and `max` do not.
                *least = if low - half < *least { low - half } else { *least };
                *greatest = if high + half > *greatest { high + half } else { *greatest };
            }
        }
        let first = run.first - (self.pen.len() / 2) as f64;
        let mut outline = self.side(first, &highs);
        outline.extend(self.side(first, &lows).into_iter().rev());
        outline
    }

    /// The line through the given y in the middle of each column, from the left side of the `first` to the right side
    /// of the last.
    fn side(&self, first: f64, ys: &[f64]) -> Vec<Vector> {
        let at = |columns: f64, y: f64| Vector([(first + columns) * self.column, y]);
        let mut points = vec![at(0.0, ys[0])];
        for (column, &y) in ys.iter().enumerate() {
            points.push(at(column as f64 + 0.5, y));
            match ys.get(column + 1) {
                Some(next) if (next - y).abs() <= STEP => {}
                Some(&next) => points.extend([y, next].map(|y| at(column as f64 + 1.0, y))),
                None => points.push(at(column as f64 + 1.0, y)),
            }
        }
        points
    }
}

impl Extremes {
    fn last_column(&self) -> f64 {
        self.first + (self.ranges.len() - 1) as f64
    }

    /// Widens the last column's range to hold `y`.
    fn include(&mut self, y: f64) {
        if let Some([low, high]) = self.ranges.last_mut() {
            (*low, *high) = (low.min(y), high.max(y));
        }
    }
}
