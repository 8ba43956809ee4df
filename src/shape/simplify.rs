//! Simplification: few cubics in place of many segments.
//!
//! 1. Each subpath is flattened finely, and cut at its corners (`corners`).
//! 2. Between those, each cubic is made as long as can be proved to fit (`fit`), and leaves in the direction in which
//!    the one before arrived.
//! 3. The result is used only if it has fewer segments than the subpath had.
//!
//! Flattening has 0.04 of the tolerance, unless the subpath is all lines, and 0.005 is kept spare. Fitting has the
//! rest. Both prove their bounds both ways, so the sum holds both ways too.

use super::corners::corners;
use super::fit::{PolylineFitter, longest_fit};
use crate::curve::{Accuracy, Subpath, Tolerance};
use crate::flatten::Flattener;
use crate::{Cubic, Curve, Result, Vector, limits, parallel};

/// The share of the tolerance that goes to flattening, where there are curves to flatten.
const FLATTENING_SHARE: f64 = 0.04;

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
        let chords =
            self.segments().map(|cubic| (cubic.chord_deviation() / (FLATTENING_SHARE * tolerance)).sqrt()).sum();
        limits::check("chords", chords, limits::CHORDS)
            .map_err(|error| error.with_help("give a larger `--simplify`"))?;
        Curve::checked(parallel::map(self.subpaths.iter().collect(), |subpath| simplified(subpath, tolerance)))
    }
}

fn simplified<const D: usize>(subpath: &Subpath<D>, tolerance: f64) -> Subpath<D> {
    let flattener = Flattener::new(Tolerance::uniform(FLATTENING_SHARE * tolerance));
    let mut points = vec![subpath.start()];
    subpath.segments().for_each(|cubic| flattener.chords(&cubic, &mut points));
    points.dedup();
    if points.len() == 1 {
        return Subpath::polyline(points, subpath.closed).unwrap_or_else(|| subpath.clone());
    }
    let share = if subpath.segments().all(|cubic| cubic.is_line()) { 0.995 } else { 0.995 - FLATTENING_SHARE };
    let (tolerance, last) = (tolerance * share, points.len() - 1);
    let mut cuts = corners(&points, subpath.closed, tolerance);
    let mut closing_tangent = None;
    if subpath.closed {
        // A loop starts at a corner if it has one, and otherwise ends as it starts.
        let first = cuts.first().copied();
        let starting_at = |start: usize| [&points[start..last], &points[..=start]].concat();
        if let Some(first) = first {
            points = starting_at(first);
            cuts.iter_mut().for_each(|cut| *cut -= first);
        } else {
            // A direction needs points on both sides, so it is taken with the loop cut open at its far side.
            closing_tangent = PolylineFitter::new(&starting_at(last / 2), tolerance).direction(last - last / 2);
        }
    }
    let mut cuts = [&[0][..], &cuts, &[last]].concat();
    cuts.dedup();
    let sections: Vec<_> = cuts.windows(2).map(|section| &points[section[0]..=section[1]]).collect();
    let cubics =
        parallel::map(sections, |section| fit_section(&PolylineFitter::new(section, tolerance), closing_tangent));
    Subpath::joining(cubics.into_iter().flatten(), subpath.closed)
        .filter(|simpler| simpler.segment_count() < subpath.segment_count())
        .unwrap_or_else(|| subpath.clone())
}

/// Cubics along a polyline that has no corner. `closing_tangent` is its direction at both ends, if it is a loop.
fn fit_section<const D: usize>(fitter: &PolylineFitter<D>, closing_tangent: Option<Vector<D>>) -> Vec<Cubic<D>> {
    let last = fitter.last();
    if let Some(line) = fitter.line(0, last) {
        return vec![line];
    }
    let (mut cubics, mut from, mut leaving) = (Vec::new(), 0, closing_tangent);
    while from < last {
        let arriving = |to: usize| if to == last { closing_tangent } else { fitter.direction(to) };
        let curved = longest_fit(from, last, |to| fitter.cubic(from, to, [leaving, arriving(to)]));
        let chord = (from + 1, Cubic::line(fitter.points[from], fitter.points[from + 1]));
        let (line_end, line) = longest_fit(from, last, |to| fitter.line(from, to)).unwrap_or(chord);
        // Whichever goes further. A tie goes to the cubic, which is smooth, unless it would replace a single chord.
        let (to, cubic) = match curved {
            Some((end, cubic)) if end > line_end || end == line_end && end > from + 1 => (end, cubic),
            _ => (line_end, line),
        };
        // A line is a last resort, so it binds nothing that follows.
        leaving = if cubic.is_line() { None } else { cubic.tangent(1.0) };
        cubics.push(cubic);
        from = to;
    }
    cubics
}
