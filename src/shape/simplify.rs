//! Few cubics in place of many segments.
//!
//! The curve is flattened finely and cut at its corners. Between those, each cubic is made as long as can be proved
//! to fit, and leaves in the direction in which the one before arrived.

use super::corners::corners;
use super::trace::{Trace, farthest};
use crate::curve::{Accuracy, Subpath, Tolerance};
use crate::flatten::Flattener;
use crate::{Cubic, Curve, Result, Vector, limits, parallel};

/// The share of the tolerance that goes to flattening, where there are curves to flatten.
const FLATTENING: f64 = 0.04;

impl<const D: usize> Curve<D> {
    /// A curve of few segments that is nowhere further than `tolerance` from this one, nor this one from it.
    ///
    /// Corners and the ends of subpaths stay where they are, and no subpath gains segments.
    ///
    /// ```
    /// let mut pen = fairline::Curve::builder();
    /// for step in 1..=1000 {
    ///     let x = f64::from(step) / 100.0;
    ///     pen.line_to([x, x * x]);
    /// }
    /// assert_eq!(pen.finish()?.simplify(0.1)?.segment_count(), 1);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// The tolerance is not above zero, or is too fine for double precision.
    pub fn simplify(&self, tolerance: f64) -> Result<Self> {
        let Some(bounds) = self.bounds() else { return Ok(Self::default()) };
        let tolerance = Accuracy::of(Some(tolerance)).within(bounds)?.distance;
        let chords = self.segments().map(|cubic| (cubic.bulge() / (FLATTENING * tolerance)).sqrt()).sum();
        limits::check("chords", chords, limits::CHORDS)
            .map_err(|error| error.with_help("give a larger `--simplify`"))?;
        Curve::checked(parallel::map(self.subpaths.iter().collect(), |subpath| simplified(subpath, tolerance)))
    }
}

fn simplified<const D: usize>(subpath: &Subpath<D>, tolerance: f64) -> Subpath<D> {
    let flattener = Flattener::new(Tolerance::uniform(FLATTENING * tolerance));
    let mut points = vec![subpath.start()];
    subpath.segments().for_each(|cubic| flattener.chords(&cubic, &mut points));
    points.dedup();
    if points.len() == 1 {
        return Subpath::polyline(points, subpath.closed).unwrap_or_else(|| subpath.clone());
    }
    let share = if subpath.segments().all(|cubic| cubic.is_line()) { 0.995 } else { 0.995 - FLATTENING };
    let (tolerance, last) = (tolerance * share, points.len() - 1);
    let mut cuts = corners(&points, subpath.closed, tolerance);
    let mut seam = None;
    if subpath.closed {
        // A loop starts at a corner if it has one, and otherwise ends as it starts.
        let first = cuts.first().copied();
        let from = |start: usize| [&points[start..last], &points[..=start]].concat();
        if let Some(first) = first {
            points = from(first);
            cuts.iter_mut().for_each(|cut| *cut -= first);
        } else {
            seam = Trace::new(&from(last / 2), tolerance).direction(last - last / 2);
        }
    }
    let mut cuts = [&[0][..], &cuts, &[last]].concat();
    cuts.dedup();
    let runs: Vec<_> = cuts.windows(2).map(|run| &points[run[0]..=run[1]]).collect();
    let cubics = parallel::map(runs, |run| smoothed(&Trace::new(run, tolerance), seam));
    Subpath::joining(cubics.into_iter().flatten(), subpath.closed)
        .filter(|simpler| simpler.segment_count() < subpath.segment_count())
        .unwrap_or_else(|| subpath.clone())
}

/// Cubics along a `trace` that has no corner. `seam` is its direction at both ends, if it is a loop.
fn smoothed<const D: usize>(trace: &Trace<D>, seam: Option<Vector<D>>) -> Vec<Cubic<D>> {
    let last = trace.last();
    if let Some(line) = trace.line(0, last) {
        return vec![line];
    }
    let (mut cubics, mut from, mut leaving) = (Vec::new(), 0, seam);
    while from < last {
        let arriving = |to: usize| if to == last { seam } else { trace.direction(to) };
        let curved = farthest(from, last, |to| trace.cubic(from, to, [leaving, arriving(to)]));
        let chord = (from + 1, Cubic::line(trace.points[from], trace.points[from + 1]));
        let straight = farthest(from, last, |to| trace.line(from, to)).unwrap_or(chord);
        let (to, cubic) = match curved {
            Some(curved) if curved.0 > straight.0 || curved.0 == straight.0 && curved.0 > from + 1 => curved,
            _ => straight,
        };
        // A line is a last resort, so it binds nothing that follows.
        leaving = if cubic.is_line() { None } else { cubic.tangent(1.0) };
        cubics.push(cubic);
        from = to;
    }
    cubics
}
