//! The cubic nearest to a row of points, by Gauss-Newton steps on its handles.
//!
//! An error along the curve counts for little, since the point's parameter is free to follow. That converges in a few
//! steps where fitting with fixed parameters, and then mending those, takes hundreds.

use crate::{Cubic, Vector};

/// The unit tangents that a cubic must have at its start and its end. `None` leaves one free.
pub(super) type Ends<const D: usize> = [Option<Vector<D>>; 2];

/// What an error along the curve counts for, step by step.
const ALONG: [f64; 10] = [1.0, 3e-2, 3e-3, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-8];
/// The shortest and longest handle, as shares of the length.
const HANDLES: (f64, f64) = (1e-3, 2.0);

/// A cubic within `tolerance` of `samples`, and the parameter of each, if one is found.
///
/// The samples are evenly spaced along a polyline of length 1. The cubic has the same ends.
pub(super) fn fit<const D: usize>(
    samples: &[Vector<D>],
    ends: Ends<D>,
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
    let bare = Cubic::new(start, start, end, end);
    let (mut cubic, mut best, mut least) = (bare, None, f64::INFINITY);
    for (step, along) in ALONG.into_iter().enumerate() {
        let mut equations = Equations::new(unknowns.len());
        for (&sample, &t) in samples.iter().zip(&parameters) {
            let tangent = cubic.velocity(t).unit().unwrap_or_default();
            let weights = [0.0, 3.0 * t * (1.0 - t) * (1.0 - t), 3.0 * t * t * (1.0 - t)];
            let moved = |index: usize| unknowns[index].1 * weights[unknowns[index].0];
            let product = |a: Vector<D>, b: Vector<D>| a.dot(b) - (1.0 - along) * a.dot(tangent) * b.dot(tangent);
            equations.add(moved, sample - bare.point(t), product);
        }
        cubic = bare;
        for (&(handle, direction), amount) in unknowns.iter().zip(equations.solve()) {
            let shortest = if ends[handle - 1].is_some() { HANDLES.0 } else { -HANDLES.1 };
            cubic.points[handle] += direction * amount.max(shortest).min(HANDLES.1);
        }
        let mut error = 0f64;
        for index in 1..last {
            parameters[index] = cubic.foot_near(parameters[index], samples[index]);
            error = error.max(cubic.point(parameters[index]).distance(samples[index]));
        }
        let has_stalled = step > 1 && error > 0.9 * least;
        if error < least.min(tolerance) {
            best = Some((cubic, parameters.clone()));
        }
        least = least.min(error);
        if has_stalled || least < tolerance / 4.0 {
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
