//! The options of every basis, their defaults, and which go together.

use std::ops::RangeInclusive;

use super::{Basis, BasisMatrix, Ends, Points};
use crate::error::{grouped, listed};
use crate::float::Float;
use crate::options::{Kind, Options, Setting, finite, options, within};
use crate::{Error, Result, limits};

/// Below ¾, Hobby's equations may have no solution.
pub(super) const HOBBY_TENSIONS: RangeInclusive<f64> = 0.75..=1e6;

/// The degree of a spline's pieces. A number converts into one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Degree {
    /// This degree.
    Of(usize),
    /// One piece of all the points.
    All,
}

impl From<usize> for Degree {
    fn from(degree: usize) -> Self {
        Self::Of(degree)
    }
}

impl Setting for Degree {
    const KIND: Kind = Kind::NumberOrText;

    fn parse(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("all") {
            return Ok(Self::All);
        }
        usize::parse(text).map(Self::Of).map_err(|error| error.with_help("give a degree such as 3, or `all`"))
    }
}

options! {
    /// A basis and its options, chosen at run time. An option that the basis does not take is an error.
    pub struct SplineOptions {
        /// The rule that turns the points into a curve. Default: catmull-rom.
        basis: Basis = "NAME",
        /// Joins the last point back to the first.
        closed: bool = "",
        /// Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal.
        /// Default: 0.5 for catmull-rom, 0 for natural.
        alpha: f64 = "A",
        /// Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby.
        tension: f64 = "T",
        /// Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0.
        continuity: f64 = "C",
        /// Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0.
        bias: f64 = "B",
        /// How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline
        /// and nurbs.
        ends: Ends = "KIND",
        /// How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001.
        epsilon: f64 = "E",
        /// The velocity at the start of a natural spline, or the direction at the start of a hobby curve.
        start_tangent[into]: Vec<f64> = "X,Y",
        /// The velocity at the end of a natural spline, or the direction at the end of a hobby curve.
        end_tangent[into]: Vec<f64> = "X,Y",
        /// How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1.
        curl: f64 = "C",
        /// The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3.
        degree[into]: Degree = "N",
        /// The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one.
        /// For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial.
        knots[into]: Vec<f64> = "A,B,…",
        /// The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed.
        matrix[into]: BasisMatrix = "M,…",
        /// How many points the matrix moves on by for each segment. Default: 1.
        stride: usize = "N",
        /// Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5.
        step_at: f64 = "F",
        /// How much a smoothing spline weighs bending against distance from the points: 0 passes through them.
        /// Default: chosen by generalised cross-validation.
        lambda: f64 = "L";
        /// The tolerance that a typed basis was given.
        tolerance: f64
    }
}

impl SplineOptions {
    /// The basis that was chosen, or the default.
    pub fn chosen_basis(&self) -> Basis {
        self.basis.unwrap_or_default()
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.closed == Some(true)
    }

    /// Whether x serves as the time even when no time is asked for.
    pub(crate) fn defaults_to_time_x(&self) -> bool {
        match self.chosen_basis() {
            Basis::Monotone | Basis::Pchip | Basis::Akima | Basis::Makima | Basis::Osculating => true,
            Basis::Smoothing | Basis::LeastSquares => true,
            Basis::Lagrange => self.alpha.is_none(),
            _ => false,
        }
    }

    /// Whether the times are the x coordinates themselves.
    pub(crate) fn time_is_x<const D: usize>(&self, points: &Points<D>) -> bool {
        points.times.is_empty() && (points.time_x || self.defaults_to_time_x())
    }

    pub(crate) fn chosen_alpha(&self) -> f64 {
        self.alpha.unwrap_or(if self.chosen_basis() == Basis::CatmullRom { 0.5 } else { 0.0 })
    }

    pub(super) fn chosen_ends(&self) -> Option<Ends> {
        self.ends.or(self.chosen_basis().ends().first().copied())
    }

    /// The ε of the phantom points.
    pub(super) fn chosen_epsilon(&self) -> f64 {
        if self.ends == Some(Ends::Reflect) { 1.0 } else { self.epsilon.unwrap_or(1e-4) }
    }

    /// The degree for a piece that could have `count` control points.
    pub(super) fn chosen_degree(&self, count: usize) -> Result<usize> {
        let degree = match self.degree {
            None => 3,
            Some(Degree::Of(degree)) => degree,
            Some(Degree::All) => count - 1,
        };
        check_degree(degree)
    }

    /// The start and end tangents, each with its option's name.
    pub(super) fn end_tangents(&self) -> [(&'static str, Option<&[f64]>); 2] {
        [("start-tangent", self.start_tangent.as_deref()), ("end-tangent", self.end_tangent.as_deref())]
    }

    /// Refuses options that are wrong whatever the points are.
    pub(crate) fn check(&self) -> Result<()> {
        let basis = self.chosen_basis();
        // `closed = false` asks for nothing, so every basis takes it.
        let asked = Self { basis: None, closed: self.closed.filter(|&closed| closed), ..self.clone() };
        asked.allow_only(basis.options(), &basis.subject())?;
        self.check_values()?;
        self.check_ends()
    }

    fn check_values(&self) -> Result<()> {
        let basis = self.chosen_basis();
        let ranges = [
            ("alpha", self.alpha, 0.0..=1.0),
            ("epsilon", self.epsilon, 0.0..=1e6),
            ("curl", self.curl, 0.0..=1e6),
            ("step-at", self.step_at, 0.0..=1.0),
            ("stride", self.stride.map(|stride| stride as f64), 1.0..=4.0),
            ("tension", self.tension.filter(|_| basis == Basis::Hobby), HOBBY_TENSIONS),
        ];
        for (name, value, range) in ranges {
            value.map(|value| within(name, value, range)).transpose()?;
        }
        let numbers = [
            ("tension", self.tension.as_slice()),
            ("continuity", self.continuity.as_slice()),
            ("bias", self.bias.as_slice()),
            ("start-tangent", self.start_tangent.as_deref().unwrap_or_default()),
            ("end-tangent", self.end_tangent.as_deref().unwrap_or_default()),
            ("knots", self.knots.as_deref().unwrap_or_default()),
            ("matrix", self.matrix.as_ref().map_or(&[], |matrix| matrix.0.as_flattened())),
        ];
        for (name, values) in numbers {
            values.iter().try_for_each(|&value| finite(name, value).map(drop))?;
        }
        if let Some(lambda) = self.lambda.filter(|lambda| !(0.0..=f64::MAX).contains(lambda)) {
            return Err(Error::usage(format!(
                "`--lambda` must be a finite number of 0 or more, not {}",
                Float(lambda)
            )));
        }
        match self.degree {
            Some(Degree::Of(0)) => Err(Error::usage("`--degree` must be at least 1")),
            Some(Degree::Of(degree)) => check_degree(degree).map(drop),
            _ if basis == Basis::Matrix && self.matrix.is_none() => {
                Err(Error::usage("the basis `matrix` needs `--matrix`")
                    .with_help("give its 16 numbers by rows, with commas between them"))
            }
            _ => Ok(()),
        }
    }

    fn check_ends(&self) -> Result<()> {
        let basis = self.chosen_basis();
        if let Some(ends) = self.ends.filter(|ends| !basis.ends().contains(ends)) {
            return Err(Error::usage(format!("`--ends {ends}` does not apply to {}", basis.subject()))
                .with_help(format!("its ends are {}", listed(basis.ends().iter().map(|ends| ends.name())))));
        }
        let refuse = |names: &[&str], subject: &str| match self.given().iter().find(|name| names.contains(&&name[..])) {
            Some(name) => Err(Error::usage(format!("`--{name}` does not apply {subject}")).with_help("leave one out")),
            None => Ok(()),
        };
        if self.is_closed() {
            refuse(
                &["ends", "epsilon", "curl", "start-tangent", "end-tangent"],
                "with `--closed`: a loop has no ends",
            )?;
        }
        if self.knots.is_some() {
            refuse(&["ends"], "with `--knots`, which settle the ends")?;
        }
        let has_both_tangents = self.start_tangent.is_some() && self.end_tangent.is_some();
        match self.ends {
            Some(Ends::Clamped) if basis == Basis::Natural && !has_both_tangents => {
                Err(Error::usage("`--ends clamped` needs `--start-tangent` and `--end-tangent`")
                    .with_help("give both; or leave out `--ends`, and only an end with a tangent is clamped"))
            }
            Some(Ends::Phantom | Ends::Clamped) => Ok(()),
            Some(ends) => refuse(&["epsilon", "start-tangent", "end-tangent"], &format!("with `--ends {ends}`")),
            None => Ok(()),
        }
    }
}

/// Refuses a degree that is past the limit.
pub(super) fn check_degree(degree: usize) -> Result<usize> {
    if degree <= limits::DEGREE {
        return Ok(degree);
    }
    let limit = grouped(limits::DEGREE as u64);
    Err(Error::limit(format!("the degree is {degree}, and the limit is {limit}"))
        .with_help("use fewer points in each piece, or a piecewise basis such as `natural` or `b-spline`"))
}
