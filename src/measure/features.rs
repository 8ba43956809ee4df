//! Extrema and inflections: the places where a part of the velocity, or the curvature, changes its sign.
//!
//! Each segment is probed at places between which the sign changes at most once, and each change is then bisected.
//! Signs are carried over joints, so a feature that falls on one is found once.

use super::bisect;
use super::{Measure, Sample};
use crate::curve::{Bounds, Cubic, Vector};
use crate::sort::IndirectSort;

/// A segment that has derivatives.
pub(super) trait Differentiable {
    /// The derivative of `order`, up to 2. That of order 0 is the point.
    fn at(&self, t: f64, order: usize) -> Vector;

    /// How many even steps to probe it in. A cubic needs none: what is sought is then a quadratic.
    fn steps(&self) -> Option<usize>;
}

impl Differentiable for Cubic {
    fn at(&self, t: f64, order: usize) -> Vector {
        [Self::point, Self::velocity, Self::acceleration][order](self, t)
    }

    fn steps(&self) -> Option<usize> {
        None
    }
}

/// A segment's index, and its own parameter.
pub(super) type Parameter = (usize, f64);

/// One unbroken run of segments.
pub(super) struct Run<'a, S> {
    pub segments: &'a [S],
    pub is_closed: bool,
    /// The box round the curve. Each axis is measured against it, so that units do not matter.
    pub bounds: Bounds,
}

#[derive(Clone, Copy, PartialEq)]
enum Feature {
    Extremum(usize),
    Inflection,
}

impl<S: Differentiable> Run<'_, S> {
    /// Where x or y turns back. Where it stays level for whole segments first, both ends of those count.
    pub fn extrema(&self) -> Vec<Parameter> {
        self.in_order([0, 1].map(|axis| self.sign_changes(Feature::Extremum(axis))).concat())
    }

    /// Where the curve passes from bending one way to bending the other, with no corner.
    pub fn inflections(&self) -> Vec<Parameter> {
        self.in_order(self.sign_changes(Feature::Inflection))
    }

    fn scaled(&self, (index, t): Parameter, order: usize) -> Vector {
        let (size, segment) = (self.bounds.size(), &self.segments[index % self.segments.len()]);
        // Along an axis with no extent there is only rounding.
        let least = 1e-9 * size.magnitude();
        segment.at(t, order).zip(size, |part, size| if size > 0.0 { part / size } else { part / least.max(1e-300) })
    }

    /// What changes its sign at the feature, and the size below which that is rounding.
    fn signed(&self, feature: Feature, at: Parameter) -> (f64, f64) {
        let velocity = self.scaled(at, 1);
        let is_exact = self.segments[at.0 % self.segments.len()].steps().is_none();
        let offset = self.bounds.min.zip(self.bounds.size(), |min, size| if size > 0.0 { min / size } else { 0.0 });
        let noise = if is_exact { 1e-13 } else { 1e-10 } * (1.0 + offset.magnitude());
        match feature {
            Feature::Extremum(axis) => (velocity[axis], noise),
            Feature::Inflection => (velocity.cross(self.scaled(at, 2)), 1e3 * noise * velocity.length()),
        }
    }

    fn probes(&self, feature: Feature, index: usize) -> Vec<f64> {
        if let Some(steps) = self.segments[index % self.segments.len()].steps() {
            return (0..=steps).map(|step| step as f64 / steps as f64).collect();
        }
        // A quadratic has at most one root on each side of its vertex.
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|t| self.signed(feature, (index, t)).0);
        let vertex = (3.0 * start - 4.0 * middle + end) / (4.0 * (start - 2.0 * middle + end));
        [0.0].into_iter().chain(Some(vertex).filter(|&t| t > 0.0 && t < 1.0)).chain([1.0]).collect()
    }

    /// Whether the curve goes from one place to the other, which is next to it, without a jump; and without a corner,
    /// if the feature cannot be at one.
    fn is_unbroken(&self, feature: Feature, from: Parameter, to: Parameter) -> bool {
        let turn = || self.scaled(from, 1).unit().zip(self.scaled(to, 1).unit()).map(|(a, b)| a.distance(b));
        self.scaled(from, 0).distance(self.scaled(to, 0)) < 1e-4
            && (feature != Feature::Inflection || turn().is_none_or(|turn| turn < 1e-2))
    }

    fn sign_changes(&self, feature: Feature) -> Vec<Parameter> {
        let (count, mut found) = (self.segments.len(), Vec::new());
        let mut last = None::<(Parameter, bool)>;
        // A second lap of a loop finds what lies at its start. The rest is found twice, and merged later.
        for index in 0..if self.is_closed { 2 * count } else { count } {
            if index > 0 && !self.is_unbroken(feature, (index - 1, 1.0), (index, 0.0)) {
                last = None;
            }
            for at in self.probes(feature, index).into_iter().map(|t| (index, t)) {
                let (value, noise) = self.signed(feature, at);
                if !value.is_finite() {
                    last = None;
                } else if value.abs() > noise {
                    match last.replace((at, value > 0.0)).filter(|(_, was_positive)| *was_positive != (value > 0.0)) {
                        Some((from, _)) if from.0 == index => found.extend(self.bisected(feature, from, at.1)),
                        Some((from, _)) if feature == Feature::Inflection => found.push((from.0 + 1, 0.0)),
                        Some((from, _)) => found.extend([(from.0 + 1, 0.0), (index, 0.0)]),
                        None => {}
                    }
                }
            }
        }
        found
    }

    /// The change of sign between two places of one segment, unless it is at a pole.
    fn bisected(&self, feature: Feature, (index, low): Parameter, high: f64) -> Option<Parameter> {
        let is_positive = |t: f64| self.signed(feature, (index, t)).0 > 0.0;
        let (first, width) = (is_positive(low), 1e-7 * (high - low));
        let [low, high] = bisect([low, high], 52, |t| is_positive(t) == first);
        let is_in_view = self.bounds.inflated(1e-3 * self.bounds.size().magnitude());
        let point = self.segments[index % self.segments.len()].at(high, 0);
        (is_in_view.holds(Bounds::at(point)) && self.is_unbroken(feature, (index, low - width), (index, high + width)))
            .then_some((index, high))
    }

    fn in_order(&self, mut found: Vec<Parameter>) -> Vec<Parameter> {
        found.iter_mut().for_each(|(index, _)| *index %= self.segments.len());
        found.sort_indirectly_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        found.dedup_by(|next, kept| (next.0 - kept.0) as f64 + next.1 - kept.1 < 1e-7);
        found
    }
}

impl Measure<'_> {
    /// The places where x or y turns back, in order along the curve. The ends of an open subpath are not among them.
    ///
    /// ```
    /// let arch = fairline::Curve::from_svg_path("M0 0 C0 4 4 4 4 0")?;
    /// let extrema = arch.measure().extrema();
    /// assert_eq!(extrema.len(), 1);
    /// assert!(extrema[0].point.distance([2.0, 3.0].into()) < 1e-12);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn extrema(&self) -> Vec<Sample> {
        self.features(|run| run.extrema())
    }

    /// The places where the curve passes from bending one way to bending the other, in order along it. Corners are not
    /// among them. Where straight segments lie between the bends, the place is their start.
    pub fn inflections(&self) -> Vec<Sample> {
        self.features(|run| run.inflections())
    }

    fn features(&self, find: impl Fn(&Run<Cubic>) -> Vec<Parameter>) -> Vec<Sample> {
        let (mut first, mut samples) = (0, Vec::new());
        for subpath in self.curve.subpaths() {
            let segments: Vec<Cubic> = subpath.segments().collect();
            let found = find(&Run { segments: &segments, is_closed: subpath.is_closed(), bounds: subpath.bounds() });
            samples.extend(found.into_iter().map(|(index, t)| self.sample(self.location(first + index, t))));
            first += segments.len();
        }
        samples
    }
}

impl<const D: usize> Sample<D> {
    /// The centre of curvature: that of the circle which follows the curve best here. A straight curve has none.
    pub fn centre(&self) -> Option<Vector<D>> {
        Some(self.point + self.normal / self.curvature).filter(|centre| centre.length().is_finite())
    }
}
