//! Arc lengths along a whole curve, and the way between a length and a place.
//!
//! Each segment is measured once, and the running totals are kept. A length is then found by a binary search for its
//! subpath, another for its segment, and the inverse of that one cubic's arc length.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::BoundsTree;
use crate::curve::Subpath;
use crate::float::clamp;
use crate::{Cubic, Curve, Vector, parallel};

/// How many segments one thread measures at a time.
const BATCH: usize = 4096;

/// A place on a curve, and what the curve does there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample<const D: usize = 2> {
    /// The index of the subpath.
    pub subpath: usize,
    /// The index of the segment in its subpath, plus the segment's own parameter.
    pub t: f64,
    /// The distance along the curve from the start of the subpath.
    pub s: f64,
    /// The position.
    pub point: Vector<D>,
    /// The unit tangent. It is zero on a subpath that is a lone point.
    pub tangent: Vector<D>,
    /// The unit normal. In the plane it is the tangent turned from +x towards +y. In other dimensions it points to
    /// the centre of the bend, and is zero where there is no bend.
    pub normal: Vector<D>,
    /// The curvature, as [`Cubic::curvature`] gives it.
    pub curvature: f64,
}

/// A curve with its lengths worked out, to answer questions by distance. Lengths are right to 1e-9 of the whole.
///
/// Several subpaths are travelled one after another, and the jumps between them have no length. Methods that return
/// an `Option` give `None` only for an empty curve or an argument that is not a number.
#[derive(Clone, Debug)]
pub struct Measure<'a, const D: usize = 2> {
    pub(super) curve: Cow<'a, Curve<D>>,
    /// The index of each subpath's first segment among all segments, and then the count of them.
    firsts: Vec<usize>,
    /// For each segment, the length from the start of its subpath to its end.
    pub(super) reached: Vec<f64>,
    /// For each subpath, the length from the start of the curve to its end.
    pub(super) totals: Vec<f64>,
    /// Built on the first search, since questions about lengths do not need it.
    tree: OnceLock<BoundsTree<D>>,
}

/// A parameter on one segment of one subpath.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Location {
    pub subpath: usize,
    pub segment: usize,
    pub t: f64,
}

impl<const D: usize> Curve<D> {
    /// Measures the curve once, for any number of questions about places along it.
    pub fn measure(&self) -> Measure<'_, D> {
        let mut firsts = vec![0];
        self.subpaths.iter().for_each(|subpath| firsts.push(firsts[firsts.len() - 1] + subpath.segment_count()));
        let mut measure = Measure {
            curve: Cow::Borrowed(self),
            firsts,
            reached: Vec::new(),
            totals: Vec::new(),
            tree: OnceLock::new(),
        };
        let lengths = |batch: std::ops::Range<usize>| -> Vec<f64> {
            batch.map(|index| measure.cubic(measure.location(index, 0.0)).length()).collect()
        };
        let mut reached = parallel::map(parallel::chunks(self.segment_count(), BATCH), lengths).concat();
        measure.totals = measure.firsts.windows(2).map(|range| accumulate(&mut reached[range[0]..range[1]])).collect();
        accumulate(&mut measure.totals);
        Measure { reached, ..measure }
    }

    /// The arc length of all subpaths together.
    pub fn length(&self) -> f64 {
        self.measure().length()
    }
}

impl<const D: usize> Measure<'_, D> {
    /// The same with a copy of the curve, so that it can be kept.
    #[cfg(feature = "bindings")]
    pub(crate) fn into_owned(self) -> Measure<'static, D> {
        let Self { curve, firsts, reached, totals, tree } = self;
        Measure { curve: Cow::Owned(curve.into_owned()), firsts, reached, totals, tree }
    }

    /// The arc length of all subpaths together.
    pub fn length(&self) -> f64 {
        self.totals.last().copied().unwrap_or(0.0)
    }

    /// The place `length` along the curve. A length past an end gives that end.
    pub fn at_length(&self, length: f64) -> Option<Sample<D>> {
        let (subpath, s) = self.subpath_at(length)?;
        Some(self.along(subpath, s))
    }

    /// The place a `fraction` of the way along the curve by length, from 0 at its start to 1 at its end.
    pub fn at_fraction(&self, fraction: f64) -> Option<Sample<D>> {
        self.at_length(clamp(fraction, 0.0, 1.0) * self.length())
    }

    /// The place at `t`: a segment's index among all segments, plus its own parameter. A `t` past an end gives that end.
    pub fn at_parameter(&self, t: f64) -> Option<Sample<D>> {
        let (index, t) = split_parameter(t, self.reached.len())?;
        Some(self.sample(self.location(index, t)))
    }

    /// The piece between two lengths along the curve. It runs backwards if `to` is less than `from`.
    ///
    /// ```
    /// let curve = fairline::Curve::from_svg_path("M0 0 H10 V10")?;
    /// assert_eq!(curve.measure().between(4.0, 13.0).to_svg_path(), "M4 0L10 0L10 3");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn between(&self, from: f64, to: f64) -> Curve<D> {
        if to < from {
            return self.between(to, from).subpaths.iter().rev().map(Subpath::reversed).collect();
        }
        let Some(((first, start), (last, end))) = self.subpath_at(from).zip(self.subpath_at(to)) else {
            return Curve::default();
        };
        let piece = |index: usize| {
            let whole = self.subpath_length(index);
            let (start, end) = (if index == first { start } else { 0.0 }, if index == last { end } else { whole });
            let only_touched = first < last && start >= end && whole > 0.0;
            if only_touched { None } else { self.piece(index, start, end) }
        };
        (first..=last).filter_map(piece).collect()
    }

    /// The part of one subpath between two lengths along it.
    pub(crate) fn piece(&self, index: usize, from: f64, to: f64) -> Option<Subpath<D>> {
        let subpath = &self.curve.subpaths[index];
        if from <= 0.0 && to >= self.subpath_length(index) {
            return Some(subpath.clone());
        }
        let (start, mut end) = (self.location_along(index, from), self.location_along(index, to));
        // An end on a joint belongs to the segment before, or the piece would finish with a segment of no length.
        if end.t == 0.0 && end.segment > start.segment {
            end = Location { segment: end.segment - 1, t: 1.0, ..end };
        }
        let mut spans = Vec::new();
        let parts = (start.segment..=end.segment).map(|segment| {
            let from = if segment == start.segment { start.t } else { 0.0 };
            let to = if segment == end.segment { end.t } else { 1.0 };
            spans.push(subpath.span(segment) * (to - from));
            subpath.cubic(segment).part(from, to)
        });
        Subpath::joining(parts, false).map(|piece| Subpath { spans, ..piece })
    }

    /// The lengths from the start of a subpath to the end of each of its segments.
    pub(super) fn lengths(&self, subpath: usize) -> &[f64] {
        &self.reached[self.firsts[subpath]..self.firsts[subpath + 1]]
    }

    pub(crate) fn subpath_length(&self, subpath: usize) -> f64 {
        self.reached[self.firsts[subpath + 1] - 1]
    }

    /// The subpath that holds the place `length` along the curve, and how far into it that is.
    fn subpath_at(&self, length: f64) -> Option<(usize, f64)> {
        let last = self.totals.len().checked_sub(1).filter(|_| !length.is_nan())?;
        if length >= self.length() {
            return Some((last, self.subpath_length(last)));
        }
        let index = self.totals.partition_point(|&total| total < length);
        Some((index, length - before(&self.totals, index)))
    }

    /// The location at `t` on the segment that has `index` among all segments.
    pub(super) fn location(&self, index: usize, t: f64) -> Location {
        let subpath = self.firsts.partition_point(|&first| first <= index) - 1;
        Location { subpath, segment: index - self.firsts[subpath], t }
    }

    /// The location `s` along a subpath. Segments of no length are passed over.
    fn location_along(&self, subpath: usize, s: f64) -> Location {
        let (lengths, whole) = (self.lengths(subpath), self.subpath_length(subpath));
        let segment = lengths.partition_point(|&reached| reached <= s.max(0.0) && reached < whole);
        let (location, start) = (Location { subpath, segment, t: 0.0 }, before(lengths, segment));
        Location { t: self.cubic(location).parameter_at(s - start, lengths[segment] - start), ..location }
    }

    pub(super) fn cubic(&self, location: Location) -> Cubic<D> {
        self.curve.subpaths[location.subpath].cubic(location.segment)
    }

    /// The sample `s` along a subpath.
    pub(crate) fn along(&self, subpath: usize, s: f64) -> Sample<D> {
        self.describe(self.location_along(subpath, s), clamp(s, 0.0, self.subpath_length(subpath)))
    }

    /// The sample at `location`, whose length has yet to be measured.
    pub(super) fn sample(&self, location: Location) -> Sample<D> {
        let lengths = self.lengths(location.subpath);
        let s = match location.t {
            1.0 => lengths[location.segment],
            t => before(lengths, location.segment) + self.cubic(location).length_between(0.0, t),
        };
        self.describe(location, s)
    }

    /// The sample at `location`, which is known to be `s` along its subpath.
    fn describe(&self, location: Location, s: f64) -> Sample<D> {
        // A segment that is a single point takes its direction from the one that goes on from it.
        let guide = if self.cubic(location).is_point() { self.location_along(location.subpath, s) } else { location };
        let cubic = self.cubic(guide);
        let (tangent, curvature) = (cubic.tangent(guide.t).unwrap_or_default(), cubic.curvature(guide.t));
        let normal = if D == 2 {
            tangent.resized::<2>().turned().resized()
        } else {
            let acceleration = cubic.acceleration(guide.t);
            (acceleration - tangent * acceleration.dot(tangent)).unit().filter(|_| curvature != 0.0).unwrap_or_default()
        };
        let (t, point) = (location.segment as f64 + location.t, self.cubic(location).point(location.t));
        Sample { subpath: location.subpath, t, s, point, tangent, normal, curvature }
    }

    pub(super) fn tree(&self) -> &BoundsTree<D> {
        self.tree.get_or_init(|| BoundsTree::new(self.curve.segments().collect()))
    }
}

/// Turns `lengths` into their running totals, and returns the last.
pub(super) fn accumulate(lengths: &mut [f64]) -> f64 {
    lengths.iter_mut().fold(0.0, |total, length| {
        *length += total;
        *length
    })
}

/// The running total before `index`.
pub(super) fn before(totals: &[f64], index: usize) -> f64 {
    index.checked_sub(1).map_or(0.0, |previous| totals[previous])
}

/// Splits `t` into the index of one of `count` segments and a parameter on it.
pub(super) fn split_parameter(t: f64, count: usize) -> Option<(usize, f64)> {
    let index = (t as usize).min(count.checked_sub(1)?);
    (!t.is_nan()).then(|| (index, clamp(t - index as f64, 0.0, 1.0)))
}
