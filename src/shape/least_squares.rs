//! The cubic nearest to a row of points, by Gauss-Newton steps on its handles.
//!
//! An error along the curve counts for little, since the point's parameter is free to follow. That converges in a few
//! steps where fitting with fixed parameters, and then mending those, takes hundreds.

use crate::{Cubic, Vector};

/// The unit tangents that a cubic must have at its start and its end. `None` leaves one free.
pub(super) type EndTangents<const D: usize> = [Option<Vector<D>>; 2];

/// What an error along the curve counts for, step by step.
const TANGENTIAL_WEIGHTS: [f64; 10] = [1.0, 3e-2, 3e-3, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-8];
/// The shortest and longest handle, as shares of the length.
const SHORTEST_HANDLE: f64 = 1e-3;
const LONGEST_HANDLE: f64 = 2.0;

/// A cubic within `tolerance` of `samples`, and the parameter of each, if one is found.
///
/// The samples are evenly spaced along a polyline of length 1. The cubic has the same ends.
pub(super) fn fit<const D: usize>(
    samples: &[Vector<D>],
    ends: EndTangents<D>,
    tolerance: f64,
) -> Option<(Cubic<D>, Vec<f64>)> {
    let (start, end, last) = (*samples.first()?, *samples.last()?, samples.len() - 1);
    // Each unknown moves one handle in one direction.
    let mut unknowns = Vec::new();
    for (handle, fixed) in [(1, ends[0]), (2, ends[1].map(|tangent| -tangent))] {
        match fixed {
            Some(direction) => unknowns.push((handle, direction)),
            None => unknowns.extend((0..D).map(|axis| (handle, Vector::from_fn(|other| f64::from(other == axis))))),
        }
    }
    let mut parameters: Vec<_> = (0..=last).map(|index| index as f64 / last as f64).collect();
    let without_handles = Cubic::new(start, start, end, end);
    let (mut cubic, mut best, mut least_error) = (without_handles, None, f64::INFINITY);
    for (step, tangential_weight) in TANGENTIAL_WEIGHTS.into_iter().enumerate() {
        // Solve for the handles, with each sample held at its parameter.
        let mut equations = Equations::new(unknowns.len());
        for (&sample, &t) in samples.iter().zip(&parameters) {
            let tangent = cubic.velocity(t).unit().unwrap_or_default();
            let weights = [0.0, 3.0 * t * (1.0 - t) * (1.0 - t), 3.0 * t * t * (1.0 - t)];
            let moved = |index: usize| unknowns[index].1 * weights[unknowns[index].0];
            let product =
                |a: Vector<D>, b: Vector<D>| a.dot(b) - (1.0 - tangential_weight) * a.dot(tangent) * b.dot(tangent);
            equations.add(moved, sample - without_handles.point(t), product);
        }
        cubic = without_handles;
        for (&(handle, direction), amount) in unknowns.iter().zip(equations.solve()) {
            // A handle with a given tangent must not vanish or turn round. A free one may go either way.
            let shortest = if ends[handle - 1].is_some() { SHORTEST_HANDLE } else { -LONGEST_HANDLE };
            cubic.points[handle] += direction * amount.max(shortest).min(LONGEST_HANDLE);
        }
        // Move each parameter to where the new cubic is nearest to its sample.
        let mut error = 0f64;
        for index in 1..last {
            parameters[index] = cubic.refine_nearest(parameters[index], samples[index]);
            error = error.max(cubic.point(parameters[index]).distance(samples[index]));
        }
        let has_stalled = step > 1 && error > 0.9 * least_error;
        if error < least_error.min(tolerance) {
            best = Some((cubic, parameters.clone()));
        }
        least_error = least_error.min(error);
        if has_stalled || least_error < tolerance / 4.0 {
            break;
        }
    }
    best
}

/// Normal equations: each row holds its coefficients and then its right-hand side.
struct Equations {
    size: usize,
    cells: Vec<f64>,
}

impl Equations {
    fn new(size: usize) -> Self {
        Self { size, cells: vec![0.0; size * (size + 1)] }
    }

    /// Asks that the unknowns, times their `effect`, add up to `target`. Only the upper triangle is kept.
    fn add<T: Copy>(&mut self, effect: impl Fn(usize) -> T, target: T, product: impl Fn(T, T) -> f64) {
        for (index, row) in self.cells.chunks_mut(self.size + 1).enumerate() {
            let own = effect(index);
            (index..self.size).for_each(|column| row[column] += product(own, effect(column)));
            row[self.size] += product(own, target);
        }
    }

    /// Gaussian elimination, which needs no pivoting as the matrix is symmetric and positive.
    fn solve(mut self) -> Vec<f64> {
        let (size, cell) = (self.size, |row: usize, column: usize| row * (self.size + 1) + column);
        for pivot in 0..size {
            for row in pivot + 1..size {
                let factor = self.cells[cell(pivot, row)] / self.cells[cell(pivot, pivot)];
                (row..=size)
                    .for_each(|column| self.cells[cell(row, column)] -= factor * self.cells[cell(pivot, column)]);
            }
        }
        let mut solution = vec![0.0; size];
        for row in (0..size).rev() {
            let known: f64 = (row + 1..size).map(|column| self.cells[cell(row, column)] * solution[column]).sum();
            solution[row] = (self.cells[cell(row, size)] - known) / self.cells[cell(row, row)];
        }
        solution
    }
}
