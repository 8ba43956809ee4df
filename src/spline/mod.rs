//! Points to curves, by any basis.
//!
//! Each basis is a type, with a setter for each option that it takes:
//!
//! ```
//! use fairline::spline::{BSpline, CatmullRom, Natural};
//!
//! let points = [[0.0, 0.0], [10.0, 30.0], [40.0, 20.0], [50.0, 0.0]];
//! assert_eq!(CatmullRom::centripetal().through(&points)?.segment_count(), 3);
//! assert_eq!(Natural::new().closed(true).through(&points)?.segment_count(), 4);
//! assert_eq!(BSpline::new().degree(2).controlled_by(&points)?.segment_count(), 2);
//! # Ok::<(), fairline::Error>(())
//! ```
//!
//! [`Points`] adds times, tangents, weights, corners and handles to the positions. [`SplineOptions`] chooses the basis
//! at run time, and reports warnings. [`Editable`] keeps a curve in step with points that move, and [`BasisMatrix`]
//! converts between cubic bases.

mod approximate;
mod bases;
mod basis;
mod editable;
mod handles;
mod join;
mod knots;
mod map;
mod matrix;
mod options;
mod piece;
mod points;
mod polynomial;
mod run;
mod through;
mod tridiagonal;
mod typed;
mod weights;

pub use bases::akima::{Akima, Makima};
pub use bases::b_spline::{BSpline, Nurbs};
pub use bases::bernstein::Bernstein;
pub use bases::bezier::Bezier;
pub use bases::catmull_rom::{Cardinal, CatmullRom};
pub use bases::hermite::Hermite;
pub use bases::hobby::Hobby;
pub use bases::kochanek_bartels::KochanekBartels;
pub use bases::lagrange::{Lagrange, Osculating};
pub use bases::linear::Linear;
pub use bases::matrix::Matrix;
pub use bases::monotone::Monotone;
pub use bases::natural::Natural;
pub use bases::pchip::Pchip;
pub use bases::power::Power;
pub use bases::step::Step;
pub use basis::{Basis, Column, Role};
pub use editable::Editable;
pub use handles::Side;
pub use matrix::BasisMatrix;
pub use options::{Degree, Ends, SplineOptions};
pub use points::Points;

use crate::curve::{Accuracy, Subpath};
use crate::{Curve, Result, Warnings};
use knots::Nodes;

/// A spline as cubics.
#[derive(Clone, Debug)]
pub(crate) struct Converted<const D: usize> {
    pub curve: Curve<D>,
    /// Whether the cubics are the spline itself, so that none of the tolerance is spent.
    pub exact: bool,
}

impl<const D: usize> Converted<D> {
    fn exactly(subpath: Subpath<D>) -> Self {
        Self { curve: subpath.into(), exact: true }
    }
}

impl SplineOptions {
    /// The spline of `points`, as cubics.
    ///
    /// Polynomials up to degree 3 convert exactly. The rest stay within `tolerance`, which by default is 1e-4 of the
    /// curve's size.
    ///
    /// ```
    /// use fairline::spline::{Points, SplineOptions};
    ///
    /// let options = SplineOptions::new().basis("pchip".parse()?);
    /// let points = Points::new([[0.0, 0.0], [1.0, 5.0], [3.0, 5.0]]);
    /// let curve = options.curve(&points, None, &mut fairline::Warnings::new())?;
    /// assert_eq!(curve.bounds().unwrap().max.y(), 5.0);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// An option is out of range or does not apply to the basis, or the points do not suit it. Where one point is at
    /// fault, [`Place::point`](crate::Place::point) has its index.
    pub fn curve<const D: usize>(
        &self,
        points: &Points<D>,
        tolerance: Option<f64>,
        warnings: &mut Warnings,
    ) -> Result<Curve<D>> {
        let tolerance = tolerance.or(self.tolerance);
        tolerance.map(|tolerance| crate::options::positive("tolerance", tolerance)).transpose()?;
        Ok(self.convert(points, Accuracy::of(tolerance), warnings)?.curve)
    }

    /// As [`Self::curve`], within a share of the tolerance.
    pub(crate) fn convert<const D: usize>(
        &self,
        points: &Points<D>,
        accuracy: Accuracy,
        warnings: &mut Warnings,
    ) -> Result<Converted<D>> {
        let nodes = Nodes::new(points, self)?;
        let mut converted = nodes.convert(accuracy, warnings)?;
        handles::apply(points, &nodes, &mut converted.curve)?;
        Ok(converted)
    }
}

impl<const D: usize> Nodes<'_, D> {
    /// Hands the nodes to their basis.
    fn convert(&self, accuracy: Accuracy, warnings: &mut Warnings) -> Result<Converted<D>> {
        use bases::*;

        let basis = self.options.chosen_basis();
        if let [point] = self.points.positions[..]
            && basis != Basis::Power
            && !(basis == Basis::Hermite && self.closed)
        {
            return Ok(Converted::exactly(Subpath { points: vec![point; 4], closed: self.closed, spans: Vec::new() }));
        }
        match basis {
            Basis::CatmullRom | Basis::Cardinal => self.through(catmull_rom::draw),
            Basis::KochanekBartels => self.through(kochanek_bartels::draw),
            Basis::Hermite => self.through(hermite::draw),
            Basis::Natural => self.through(natural::draw),
            Basis::Monotone => self.through(monotone::draw),
            Basis::Pchip => self.through(pchip::draw),
            Basis::Akima | Basis::Makima => self.through(akima::draw),
            Basis::Hobby => self.through(hobby::draw),
            Basis::Linear => self.through(linear::draw),
            Basis::Step => Ok(step::convert(self)),
            Basis::Lagrange | Basis::Osculating => lagrange::convert(self, accuracy, warnings),
            Basis::BSpline | Basis::Nurbs => b_spline::convert(self, accuracy),
            Basis::Bezier => bezier::convert(self, accuracy),
            Basis::Bernstein => bernstein::convert(self, accuracy, warnings),
            Basis::Power => power::convert(self, accuracy),
            Basis::Matrix => matrix::convert(self),
        }
    }
}
