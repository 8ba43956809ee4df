//! Points made ready for a basis: checked, with repeats merged and knots spaced.

use std::borrow::Cow;

use super::check::check;
use super::{Basis, Points, Role, SplineOptions};
use crate::float::Float;
use crate::{Error, Result, Vector};

/// Points that suit their options.
pub(super) struct Nodes<'a, const D: usize> {
    pub points: Cow<'a, Points<D>>,
    pub options: &'a SplineOptions,
    pub closed: bool,
    /// Whether x moves evenly with the time.
    pub time_x: bool,
    /// Whether the knots are times, and not made from distances.
    pub timed: bool,
    /// Whether the times fall, so that the curve runs against them.
    pub falls: bool,
    /// The gap between the knots at the ends of each span. Empty when all are 1.
    pub gaps: Vec<f64>,
    /// The index in the input of each node. Empty when none was merged.
    pub sources: Vec<usize>,
}

impl<'a, const D: usize> Nodes<'a, D> {
    pub fn new(points: &'a Points<D>, options: &'a SplineOptions) -> Result<Self> {
        const { assert!(D > 0, "a spline needs at least one dimension") };
        check(points, options)?;
        let time_x = points.time_x || options.time_is_x(points);
        let mut nodes = Self {
            points: Cow::Borrowed(points),
            options,
            closed: options.is_closed(),
            time_x,
            timed: time_x || !points.times.is_empty(),
            falls: false,
            gaps: Vec::new(),
            sources: Vec::new(),
        };
        // A fit takes its points in any order.
        if options.chosen_basis().role() == Role::Fitted {
            return Ok(nodes);
        }
        // Times are checked before merging, so that an error names the row as it was given. Distances are taken
        // after it, so that no gap is zero.
        if nodes.timed {
            let falling = (1..nodes.count()).filter(|&index| nodes.time(index) < nodes.time(index - 1)).count();
            let rising = (1..nodes.count()).filter(|&index| nodes.time(index) > nodes.time(index - 1)).count();
            nodes.falls = falling > rising;
            nodes.gaps = nodes.time_gaps()?;
        }
        if options.chosen_basis().role() == Role::Through {
            nodes.merge_repeats();
        }
        if !nodes.timed {
            nodes.gaps = nodes.distance_gaps();
        }
        Ok(nodes)
    }

    pub fn count(&self) -> usize {
        self.points.positions.len()
    }

    /// The gap between the knots of `span`.
    #[inline]
    pub fn gap(&self, span: usize) -> f64 {
        self.gaps.get(span).copied().unwrap_or(1.0)
    }

    /// The time of the point at `index`, if the knots are times.
    #[inline]
    pub fn time(&self, index: usize) -> f64 {
        self.points.times.get(index).copied().unwrap_or(self.points.positions[index][0])
    }

    /// A tangent as a velocity along the curve. Where x is the time, it moves at 1.
    pub fn velocity(&self, tangent: Vector<D>) -> Vector<D> {
        let per_time = if self.options.time_is_x(&self.points) { tangent / tangent[0] } else { tangent };
        if self.falls { -per_time } else { per_time }
    }

    fn time_gaps(&self) -> Result<Vec<f64>> {
        let positions = &self.points.positions;
        if self.options.alpha.is_some() {
            return Err(
                Error::usage("`--alpha` does not apply with `--time`: both space the knots").with_help("leave one out")
            );
        }
        if self.closed && self.time_x {
            return Err(Error::usage("`--closed` does not apply with `--time x`: a function of x cannot be a loop")
                .with_help("leave one out"));
        }
        if self.closed && positions.first() != positions.last() {
            return Err(Error::input("a loop with `--time` must say when it is back at its start")
                .with_help("repeat the first point at the end, with that time")
                .at_point(positions.len() - 1));
        }
        let sign = if self.falls { -1.0 } else { 1.0 };
        let gaps: Vec<f64> =
            (1..positions.len()).map(|index| sign * (self.time(index) - self.time(index - 1))).collect();
        match gaps.iter().position(|&gap| !(gap > 0.0 && gap <= 1e300)) {
            None => Ok(gaps),
            Some(span) if gaps[span] > 0.0 => Err(times_too_far_apart().at_point(span + 1)),
            Some(span) => Err(self.out_of_order(self.time(span), self.time(span + 1)).at_point(span + 1)),
        }
    }

    /// The error for a time that stands still or turns round.
    fn out_of_order(&self, from: f64, to: f64) -> Error {
        let (asker, what) = match (self.time_x, self.options.defaults_to_time_x()) {
            (true, true) => (self.options.chosen_basis().subject(), "x"),
            (true, false) => ("`--time x`".to_owned(), "x"),
            (false, _) => ("`--time`".to_owned(), "the time"),
        };
        let (from, to) = (Float(from), Float(to));
        let (fault, remedy) = match to.0 == from.0 {
            true => (format!("it stays at {from}"), "`--repeats mean`, `first` or `last` makes one row of such rows"),
            false => (format!("it goes from {from} back to {to}"), "`--sort` puts the rows in order"),
        };
        let or_fall = if self.falls { " or only to fall" } else { "" };
        let other = if self.time_x { "; `--basis catmull-rom` without `--time` may turn back" } else { "" };
        Error::input(format!("{asker} needs {what} to rise{or_fall}, but {fault}"))
            .with_help(format!("{remedy}{other}"))
    }

    /// Keeps the first of each series of equal points. It is a corner if any of them is.
    fn merge_repeats(&mut self) {
        let positions = &self.points.positions;
        // With times, or with given tangents, the curve may leave a point and come back to it.
        let merges = !self.timed && self.options.chosen_basis() != Basis::Hermite;
        let is_repeat = |index: usize| merges && index > 0 && positions[index] == positions[index - 1];
        let repeats_first_point = self.closed && positions.len() > 1 && positions.first() == positions.last();
        if !repeats_first_point && !(1..positions.len()).any(is_repeat) {
            return;
        }
        self.sources = (0..positions.len()).filter(|&index| !is_repeat(index)).collect();
        let end = if repeats_first_point && self.sources.len() > 1 { self.sources.pop() } else { None };
        let mut merged = self.points.select(&self.sources);
        let mut node = 0;
        for (index, &corner) in self.points.corners.iter().enumerate() {
            node += usize::from(self.sources.get(node + 1) == Some(&index));
            merged.corners[if end.is_some_and(|end| index >= end) { 0 } else { node }] |= corner;
        }
        self.points = Cow::Owned(merged);
    }

    fn distance_gaps(&self) -> Vec<f64> {
        let (positions, alpha) = (&self.points.positions, self.options.chosen_alpha());
        if alpha == 0.0 {
            return Vec::new();
        }
        let mut gaps = Vec::with_capacity(positions.len());
        gaps.extend(positions.windows(2).map(|pair| power(pair[0].distance(pair[1]), alpha)));
        if self.closed {
            gaps.push(power(positions[positions.len() - 1].distance(positions[0]), alpha));
        }
        gaps
    }
}

pub(super) fn times_too_far_apart() -> Error {
    Error::limit("two times are too far apart: the limit is 1e300")
}

/// `base` to a power, quickly for those that α usually is.
#[inline]
pub(super) fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        0.0 => 1.0,
        0.5 => base.sqrt(),
        1.0 => base,
        _ => libm::pow(base, exponent),
    }
}
