//! The power basis: c₀ + c₁t + c₂t² + …, for t from 0 to 1.

use crate::curve::Accuracy;
use crate::spline::approximate;
use crate::spline::converted::Converted;
use crate::spline::knots::Nodes;
use crate::spline::options::check_degree;
use crate::spline::polynomial::Polynomial;
use crate::spline::typed::basis;
use crate::{Result, Vector};

basis! {
    /// A polynomial of any degree, whose point k is the coefficient of tᵏ.
    Power.with_coefficients(tolerance)
}

pub(in crate::spline) fn convert<const D: usize>(nodes: &Nodes<D>, accuracy: Accuracy) -> Result<Converted<D>> {
    let rows = &nodes.points.positions;
    let degree = check_degree(rows.iter().rposition(|&row| row != Vector::ZERO).unwrap_or(0))?;
    let polynomial = Polynomial { coefficients: rows[..=degree].to_vec(), centres: vec![0.0; degree + 1] };
    approximate::convert(1, degree, &|_| polynomial.piece(0.0, 1.0), accuracy)
}
