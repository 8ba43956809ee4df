//! Simplification: few cubics in place of many segments.
//!
//! 1. Each subpath is flattened finely, and cut at its corners (`corners`), and at its extremes if asked (`extrema`).
//! 2. Between those, each cubic is made as long as can be proved to fit (`fit`), and leaves in the direction in which
//!    the one before arrived. In a series it may not run backwards (`monotone`).
//! 3. The result is used only if it has fewer segments than the subpath had.
//!
//! Flattening has 0.04 of the tolerance, unless the subpath is all lines, and 0.005 is kept spare. Fitting has the
//! rest. Both prove their bounds both ways, so the sum holds both ways too.

use std::collections::BTreeMap;

use super::corners::corners;
use super::extrema::{extrema, split_at_extrema};
use super::fit::{PolylineFitter, longest_fit};
use super::least_squares::EndTangents;
use super::monotone::Monotone;
use crate::curve::{Accuracy, Subpath, Tolerance};
use crate::flatten::Flattener;
use crate::{Cubic, Curve, Result, Vector, limits, parallel};

/// The share of the tolerance that goes to flattening, where there are curves to flatten.
const FLATTENING_SHARE: f64 = 0.04;

impl<const D: usize> Curve<D> {
    /// A curve of few segments that is nowhere further than `tolerance` from this one, nor this one from it.
    ///
    /// Corners and the ends of subpaths stay where they are, and no subpath gains segments. If x only rises or
    /// only falls, it still does so afterwards, and then the same holds for y.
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
        self.simplified(tolerance, false)
    }

    pub(super) fn simplified(&self, tolerance: f64, keeps_extrema: bool) -> Result<Self> {
        let Some(bounds) = self.bounds() else { return Ok(Self::default()) };
        let tolerance = Accuracy::of(Some(tolerance)).within(bounds)?.distance;
        let chords =
            self.segments().map(|cubic| (cubic.chord_deviation() / (FLATTENING_SHARE * tolerance)).sqrt()).sum();
        limits::check("chords", chords, limits::CHORDS)
            .map_err(|error| error.with_help("give a larger `--simplify`"))?;
        Curve::checked(parallel::map(self.subpaths.iter().collect(), |subpath| match keeps_extrema {
            true => simplified(&split_at_extrema(subpath, 1e-3 * tolerance), tolerance, true),
            false => simplified(subpath, tolerance, false),
        }))
    }
}

fn simplified<const D: usize>(subpath: &Subpath<D>, tolerance: f64, keeps_extrema: bool) -> Subpath<D> {
    let flattener = Flattener::new(Tolerance::uniform(FLATTENING_SHARE * tolerance));
    let mut points = vec![subpath.start()];
    subpath.segments().for_each(|cubic| flattener.chords(&cubic, &mut points));
    points.dedup();
    if points.len() == 1 {
        return Subpath::polyline(points, subpath.closed).unwrap_or_else(|| subpath.clone());
    }
    let share = if subpath.segments().all(|cubic| cubic.is_line()) { 0.995 } else { 0.995 - FLATTENING_SHARE };
    let (tolerance, last) = (tolerance * share, points.len() - 1);
    let mut cuts = cuts(&points, subpath.closed, tolerance, keeps_extrema);
    if subpath.closed {
        // A loop starts at a cut if it has one, and otherwise ends as it starts.
        let starting_at = |start: usize| [&points[start..last], &points[..=start]].concat();
        if let Some((&first, &tangent)) = cuts.first_key_value() {
            points = starting_at(first);
            cuts = cuts.into_iter().map(|(index, tangent)| (index - first, tangent)).chain([(last, tangent)]).collect();
        } else {
            // A direction needs points on both sides, so it is taken with the loop cut open at its far side.
            let tangent = PolylineFitter::new(&starting_at(last / 2), tolerance).direction(last - last / 2);
            cuts = [(0, tangent), (last, tangent)].into();
        }
    } else {
        cuts.extend([(0, None), (last, None)]);
    }
    let (cuts, series) = (Vec::from_iter(cuts), Monotone::of(&points).if_series());
    let cubics = parallel::map(cuts.windows(2).collect(), |ends| {
        let section = &points[ends[0].0..=ends[1].0];
        // Between two extremes, a cubic that ran backwards would make another.
        let monotone = if keeps_extrema { Monotone::of(section) } else { series };
        fit_section(&PolylineFitter::new(section, tolerance), [ends[0].1, ends[1].1], monotone)
    });
    Subpath::joining(cubics.into_iter().flatten(), subpath.closed)
        .filter(|simpler| simpler.segment_count() < subpath.segment_count())
        .unwrap_or_else(|| subpath.clone())
}

/// The vertices that are kept, each with the direction there unless it is a corner.
fn cuts<const D: usize>(
    points: &[Vector<D>],
    closed: bool,
    tolerance: f64,
    keeps_extrema: bool,
) -> BTreeMap<usize, Option<Vector<D>>> {
    let mut cuts: BTreeMap<_, _> = corners(points, closed, tolerance).into_iter().map(|index| (index, None)).collect();
    let last = points.len() - 1;
    for axis in (0..D.min(2)).filter(|_| keeps_extrema) {
        for index in extrema(points, axis, closed, tolerance).into_iter().filter(|&index| index < last) {
            // At a smooth extreme the curve runs across the axis.
            let chord = points[index + 1] - points[(index + last - 1) % last];
            let across = Vector::from_fn(|other| if other == axis { 0.0 } else { chord[other] });
            // What is an extreme of both x and y is a corner.
            cuts.entry(index).and_modify(|tangent| *tangent = None).or_insert(across.unit());
        }
    }
    cuts
}

/// Cubics along a polyline that has no corner, with the directions of `ends`.
fn fit_section<const D: usize>(fitter: &PolylineFitter<D>, ends: EndTangents<D>, monotone: Monotone) -> Vec<Cubic<D>> {
    let last = fitter.last();
    if let Some(line) = fitter.line(0, last) {
        return vec![line];
    }
    let (mut cubics, mut from, mut leaving) = (Vec::new(), 0, ends[0]);
    let fit = |from: usize, to: usize, tangents: EndTangents<D>| {
        let cubic = fitter.cubic(from, to, tangents)?;
        if monotone.allows(&cubic) {
            return Some(cubic);
        }
        let clamped = [0.0, 1.0].map(|t| monotone.clamp(cubic.tangent(t)?));
        fitter.cubic(from, to, clamped).filter(|cubic| monotone.allows(cubic))
    };
    while from < last {
        let arriving = |to: usize| if to == last { ends[1] } else { fitter.direction(to) };
        let curved = longest_fit(from, last, |to| fit(from, to, [leaving, arriving(to)]));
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
