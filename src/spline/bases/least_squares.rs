//! The B-spline that makes Σ (wᵢ(yᵢ − f(xᵢ)))² least. Without knots it has one piece, and so is a polynomial.
//!
//! Each point gives an equation in degree + 1 coefficients. Givens rotations fold these into a banded triangle one by
//! one, as FITPACK does. That needs no normal equations, whose condition would be the square of this one's.

use std::iter::repeat_n;

use super::b_spline::check_knots;
use crate::curve::Accuracy;
use crate::float::Float;
use crate::spline::converted::Converted;
use crate::spline::knots::Nodes;
use crate::spline::observations::Observations;
use crate::spline::typed::basis;
use crate::spline::{Basis, Points, SplineOptions};
use crate::{Error, Result, Vector, Warnings, limits};

basis! {
    /// The polynomial of best fit, or with knots the B-spline of best fit: SciPy's `make_lsq_spline`.
    ///
    /// The points may come in any order, share an x, and have [weights](crate::spline::Points::weights).
    ///
    /// ```
    /// use fairline::spline::LeastSquares;
    ///
    /// let trend = LeastSquares::new().degree(1).fitted_to(&[[0.0, 0.0], [1.0, 4.0], [2.0, 2.0]])?;
    /// assert_eq!(trend.to_svg_path(), "M0 1L2 3");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    LeastSquares.fitted_to(degree, knots, tolerance)
}

/// A coefficient is not settled if no more than this share of its column is its own.
const DEPENDENT: f64 = 1e-11;

pub(in crate::spline) fn convert<const D: usize>(
    nodes: &Nodes<D>,
    accuracy: Accuracy,
    warnings: &mut Warnings,
) -> Result<Converted<D>> {
    let observations = Observations::new(nodes)?;
    let times = observations.by_time().count();
    let degree = nodes.options.chosen_degree(times)?;
    limits::check("steps in fitting the spline", (nodes.count() * degree * degree) as f64, limits::CONVERSION_STEPS)
        .map_err(|error| error.with_help("use a lower degree, or `--basis smoothing`"))?;
    let (first, last) = (observations.first(), observations.last());
    let knots = match &nodes.options.knots {
        Some(knots) => check_given_knots(nodes, knots, degree).map(|()| knots.clone())?,
        None if times <= degree => {
            return Err(Error::input(format!(
                "a fit of degree {degree} needs {} values of x, but there are {times}",
                degree + 1
            ))
            .with_help(format!("add points, or use `--degree {}`", times - 1)));
        }
        None => repeat_n(first.time, degree + 1).chain(repeat_n(last.time, degree + 1)).collect(),
    };

    let count = knots.len() - degree - 1;
    let mut triangle = Triangle::new(count, degree + 1);
    let (mut interval, mut row) = (degree, vec![0.0; degree + 1]);
    for observation in &observations.list {
        while knots[interval + 1] <= observation.time && knots[interval + 1] < knots[count] {
            interval += 1;
        }
        basis_values(&knots, interval, observation.time, &mut row);
        row.iter_mut().for_each(|value| *value *= observation.weight);
        triangle.add(interval - degree, &mut row, observation.value * observation.weight);
    }
    let coefficients = triangle.solve().map_err(|index| match nodes.options.knots {
        Some(_) => Error::input(format!(
            "there are too few points between the knots {} and {}",
            Float(knots[index]),
            Float(knots[index + degree + 1])
        ))
        .with_help("take a knot away there, or use a lower `--degree`"),
        None => Error::input(format!("the points do not settle a polynomial of degree {degree}"))
            .with_help("use a lower `--degree`, or `--basis smoothing`"),
    })?;

    let control = |(index, coefficient): (usize, Vector<D>)| {
        let mut point = observations.origin + coefficient;
        if nodes.time_x {
            // Control points at the means of their knots (Greville's abscissae) make x move evenly with the time.
            let own = &knots[index + 1..=index + degree];
            let time = own[0] + own.iter().map(|knot| knot - own[0]).sum::<f64>() / degree as f64;
            let share = (time - first.time) / observations.span();
            point[0] = if nodes.points.times.is_empty() { time } else { first.x + (last.x - first.x) * share };
        }
        point
    };
    let controls = Points::new(coefficients.into_iter().enumerate().map(control));
    let b_spline = SplineOptions::new().basis(Basis::BSpline).degree(degree).knots(knots.clone());
    Ok(observations.in_row_order(b_spline.convert(&controls, accuracy, warnings)?))
}

fn check_given_knots<const D: usize>(nodes: &Nodes<D>, knots: &[f64], degree: usize) -> Result<()> {
    let full = format!("give the least x {0} times, then the inner knots, then the greatest x {0} times", degree + 1);
    if knots.len() < 2 * (degree + 1) {
        let message =
            format!("`--knots` has {} numbers, but degree {degree} needs at least {}", knots.len(), 2 * (degree + 1));
        return Err(Error::usage(message).with_help(full));
    }
    let count = knots.len() - degree - 1;
    check_knots(knots, count, degree)?;
    let (from, to) = (knots[degree], knots[count]);
    match (0..nodes.count()).find(|&index| !(from..=to).contains(&nodes.time(index))) {
        Some(index) => Err(Error::input(format!(
            "this point is outside the `--knots`, whose spline runs from {} to {}",
            Float(from),
            Float(to)
        ))
        .with_help(full)
        .at_point(index)),
        None => Ok(()),
    }
}

/// Sets `values` to those of the B-splines that are not zero in `interval`, by Cox and de Boor's recurrence.
fn basis_values(knots: &[f64], interval: usize, time: f64, values: &mut [f64]) {
    values[0] = 1.0;
    for degree in 1..values.len() {
        let mut carried = 0.0;
        for (k, value) in values[..degree].iter_mut().enumerate() {
            let (low, high) = (knots[interval + k + 1 - degree], knots[interval + k + 1]);
            let rising = *value * ((time - low) / (high - low));
            *value = carried + *value * ((high - time) / (high - low));
            carried = rising;
        }
        values[degree] = carried;
    }
}

/// A banded upper triangle of equations. Each row starts at the diagonal.
struct Triangle<const D: usize> {
    rows: Vec<(Vec<f64>, Vector<D>)>,
    /// The sum of the squares in each column of the equations that were added.
    squares: Vec<f64>,
}

impl<const D: usize> Triangle<D> {
    fn new(count: usize, width: usize) -> Self {
        Self { rows: vec![(vec![0.0; width], Vector::ZERO); count], squares: vec![0.0; count] }
    }

    /// Folds in an equation whose `row` starts at the column `first`, which is no less than any before it.
    fn add(&mut self, first: usize, row: &mut [f64], mut equals: Vector<D>) {
        self.squares[first..].iter_mut().zip(&*row).for_each(|(sum, value)| *sum += value * value);
        for offset in 0..row.len() {
            let (kept, kept_equals) = &mut self.rows[first + offset];
            let length = (kept[0] * kept[0] + row[offset] * row[offset]).sqrt();
            if length == 0.0 {
                continue;
            }
            let (cosine, sine) = (kept[0] / length, row[offset] / length);
            for (upper, lower) in kept.iter_mut().zip(&mut row[offset..]) {
                (*upper, *lower) = (cosine * *upper + sine * *lower, cosine * *lower - sine * *upper);
            }
            (*kept_equals, equals) = (*kept_equals * cosine + equals * sine, equals * cosine - *kept_equals * sine);
        }
    }

    /// The unknowns, or the index of one that the equations do not settle.
    fn solve(&self) -> Result<Vec<Vector<D>>, usize> {
        let mut solution = vec![Vector::ZERO; self.rows.len()];
        for (index, (row, equals)) in self.rows.iter().enumerate().rev() {
            if row[0] <= DEPENDENT * self.squares[index].sqrt() {
                return Err(index);
            }
            let known = row[1..]
                .iter()
                .zip(&solution[index + 1..])
                .fold(Vector::ZERO, |sum, (&factor, &later)| sum + later * factor);
            solution[index] = (*equals - known) / row[0];
        }
        Ok(solution)
    }
}
