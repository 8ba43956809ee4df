//! From options and points to a curve: prepare the nodes, hand them to their basis, and place the user's handles.

use super::converted::Converted;
use super::knots::Nodes;
use super::{Basis, Points, SplineOptions, handles};
use crate::curve::{Accuracy, Subpath};
use crate::{Curve, Result, Warnings};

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
        #[cfg(feature = "figure")]
        if !points.handles.is_empty() {
            converted.originals.clear();
        }
        Ok(converted)
    }
}

impl<const D: usize> Nodes<'_, D> {
    /// Hands the nodes to their basis.
    pub(super) fn convert(&self, accuracy: Accuracy, warnings: &mut Warnings) -> Result<Converted<D>> {
        use super::bases::*;

        let basis = self.options.chosen_basis();
        // One point is a dot, unless it is a coefficient, or has a tangent by which to loop back to itself.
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
            Basis::Smoothing => smoothing::convert(self, warnings),
            Basis::LeastSquares => least_squares::convert(self, accuracy, warnings),
        }
    }
}
