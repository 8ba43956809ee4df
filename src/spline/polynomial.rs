//! One polynomial of any degree, in Newton's form: c₀ + (t − t₀)(c₁ + (t − t₁)(c₂ + …)).

use super::piece::Piece;
use crate::Vector;
use crate::curve::Weighted;

/// The coefficients cₖ and the centres tₖ, of which there are as many.
pub(super) struct Polynomial<const D: usize> {
    pub coefficients: Vec<Vector<D>>,
    pub centres: Vec<f64>,
}

impl<const D: usize> Polynomial<D> {
    /// The polynomial with `values` at distinct `knots`, and `velocities` too if there are any.
    ///
    /// The knots should span about 4, the length on which products of differences neither overflow nor vanish.
    pub fn through(knots: &[f64], values: &[Vector<D>], velocities: &[Vector<D>]) -> Self {
        let copies = if velocities.is_empty() { 1 } else { 2 };
        let order: Vec<usize> = leja_order(knots).into_iter().flat_map(|k| std::iter::repeat_n(k, copies)).collect();
        let centres: Vec<f64> = order.iter().map(|&k| knots[k]).collect();
        let mut coefficients: Vec<_> = order.iter().map(|&k| values[k]).collect();
        for level in 1..order.len() {
            for k in (level..order.len()).rev() {
                // The divided difference at a doubled knot is the derivative.
                coefficients[k] = match order[k] == order[k - level] {
                    true => velocities[order[k]],
                    false => (coefficients[k] - coefficients[k - 1]) / (centres[k] - centres[k - level]),
                };
            }
        }
        Self { coefficients, centres }
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The part from t = `from` to t = `to`, by Horner's rule on control points.
    pub fn piece(&self, from: f64, to: f64) -> Piece<D> {
        let mut points: Vec<Vector<D>> = Vec::with_capacity(self.coefficients.len());
        for (&coefficient, centre) in self.coefficients.iter().zip(&self.centres).rev() {
            let degree = points.len().max(1) as f64;
            let mut before = Vector::ZERO;
            points.push(Vector::ZERO);
            for (k, point) in points.iter_mut().enumerate() {
                let share = k as f64 / degree;
                let product = *point * ((1.0 - share) * (from - centre)) + before * (share * (to - centre));
                before = std::mem::replace(point, coefficient + product);
            }
        }
        Piece::new(points.into_iter().map(Weighted::plain))
    }
}

/// The knots in an order where each is as far as can be from those before. Newton's form is stable in that order.
fn leja_order(knots: &[f64]) -> Vec<usize> {
    let mut left: Vec<(usize, f64)> = (0..knots.len()).rev().map(|k| (k, 0.0)).collect();
    let mut order = Vec::with_capacity(knots.len());
    while let Some(farthest) = (0..left.len()).max_by(|&a, &b| left[a].1.total_cmp(&left[b].1)) {
        let (chosen, _) = left.swap_remove(farthest);
        left.iter_mut().for_each(|(k, remoteness)| *remoteness += libm::log((knots[*k] - knots[chosen]).abs()));
        order.push(chosen);
    }
    order
}
