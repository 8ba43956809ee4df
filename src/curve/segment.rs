//! The segments of a curve as its author made them. An arc, a quintic or a formula is one segment, however many cubics
//! stand in for it, and its derivatives are its own.

use std::ops::Range;
use std::{fmt, sync};

use kurbo::Affine;

use super::{Arc, Cubic, Vector, Weighted};

/// A curve in the plane, over t from 0 to 1.
#[derive(Clone)]
pub(crate) enum Segment {
    Cubic(Cubic),
    /// Of any degree, and perhaps rational. It has at least one control point.
    Bezier(Vec<Weighted>),
    /// The derivative of each order at each t. That of order 0 is the point.
    Function(sync::Arc<dyn Fn(f64, usize) -> Vector + Send + Sync>),
}

/// Some of a curve's cubics, by their indices, and the segment that they stand in for.
#[derive(Clone, Debug)]
pub(crate) struct StandIn {
    pub cubics: Range<usize>,
    pub segment: Segment,
}

impl Segment {
    pub fn function(derivative: impl Fn(f64, usize) -> Vector + Send + Sync + 'static) -> Self {
        Self::Function(sync::Arc::new(derivative))
    }

    pub fn arc(arc: Arc) -> Self {
        Self::function(move |t, order| arc.derivative(t, order))
    }

    /// The segment of a function whose derivatives have to be estimated.
    pub fn sampled(point: impl Fn(f64) -> Vector + Send + Sync + 'static) -> Self {
        Self::function(move |t, order| if order == 0 { point(t) } else { central_difference(&point, t, order) })
    }

    pub fn point(&self, t: f64) -> Vector {
        self.at(t, 0)
    }

    /// The derivative of `order` at `t`.
    pub fn at(&self, t: f64, order: usize) -> Vector {
        match (self, order) {
            (Self::Cubic(cubic), 0) => cubic.point(t),
            (Self::Cubic(cubic), 1) => cubic.velocity(t),
            (Self::Cubic(cubic), 2) => cubic.acceleration(t),
            (Self::Cubic(cubic), _) => rational_derivative(&cubic.points.map(Weighted::plain), t, order),
            (Self::Bezier(controls), _) => rational_derivative(controls, t, order),
            (Self::Function(derivative), _) => derivative(t, order),
        }
    }

    /// The control points, unless it is a function. A line has its two ends.
    pub fn controls(&self) -> Option<Vec<Weighted>> {
        match self {
            Self::Cubic(line) if line.is_line() => Some([line.start(), line.end()].map(Weighted::plain).to_vec()),
            Self::Cubic(cubic) => Some(cubic.points.map(Weighted::plain).to_vec()),
            Self::Bezier(controls) => Some(controls.clone()),
            Self::Function(_) => None,
        }
    }

    /// The control points, if it is a polynomial.
    fn polynomial(&self) -> Option<Vec<Vector>> {
        let controls = self.controls()?;
        let is_polynomial = controls.iter().all(|control| control.weight == controls[0].weight);
        is_polynomial.then(|| controls.iter().map(|control| control.point).collect())
    }

    /// The cubic that is this very curve, if there is one.
    pub fn as_cubic(&self) -> Option<Cubic> {
        match self.polynomial()?[..] {
            [point] => Some(Cubic::line(point, point)),
            [start, end] => Some(Cubic::line(start, end)),
            [start, control, end] => Some(Cubic::quadratic(start, control, end)),
            [start, first, second, end] => Some(Cubic::new(start, first, second, end)),
            _ => None,
        }
    }

    /// The curve of its velocities: its hodograph.
    pub fn derivative(&self) -> Self {
        let own = self.clone();
        match self.polynomial() {
            Some(points) => Self::Bezier(differences(&points).into_iter().map(Weighted::plain).collect()),
            None => Self::function(move |t, order| own.at(t, order + 1)),
        }
    }

    /// The graph of dy/dx against x, where this is a graph along which x changes evenly.
    pub fn slopes(&self) -> Self {
        let (own, from) = (self.clone(), self.point(0.0).x());
        let width = self.point(1.0).x() - from;
        let Some(points) = self.polynomial() else {
            return Self::function(move |t, order| {
                let x = [from + width * t, width].get(order).copied().unwrap_or(0.0);
                Vector([x, own.at(t, order + 1).y() / width])
            });
        };
        let mut heights: Vec<f64> = differences(&points).iter().map(|velocity| velocity.y() / width).collect();
        // A level line still has two ends.
        heights.resize(heights.len().max(2), heights[0]);
        let step = width / (heights.len() - 1) as f64;
        let control = |(index, height): (usize, f64)| Weighted::plain(Vector([from + step * index as f64, height]));
        Self::Bezier(heights.into_iter().enumerate().map(control).collect())
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        match self.clone() {
            Self::Cubic(cubic) => Self::Cubic(cubic.map(|point| transform * point)),
            Self::Bezier(controls) => {
                Self::Bezier(controls.into_iter().map(|it| Weighted { point: transform * it.point, ..it }).collect())
            }
            Self::Function(derivative) => {
                let linear = transform.with_translation(kurbo::Vec2::ZERO);
                Self::function(move |t, order| (if order == 0 { transform } else { linear }) * derivative(t, order))
            }
        }
    }
}

/// The control points of a polynomial Bézier's derivative.
fn differences<const D: usize>(points: &[Vector<D>]) -> Vec<Vector<D>> {
    match points.len() - 1 {
        0 => vec![Vector::ZERO],
        degree => points.windows(2).map(|pair| (pair[1] - pair[0]) * degree as f64).collect(),
    }
}

/// The binomial coefficients of `n`, from k = 0 to n.
fn binomials(n: usize) -> impl Iterator<Item = (usize, f64)> {
    (0..=n).scan(1.0, move |next, k| Some((k, std::mem::replace(next, *next * (n - k) as f64 / (k + 1) as f64))))
}

/// The curve is a polynomial A over a polynomial weight w, so Leibniz's rule on A = w·C gives each derivative of C from
/// the lower ones.
fn rational_derivative(controls: &[Weighted], t: f64, order: usize) -> Vector {
    let origin = controls[0].point;
    let homogeneous = |control: &Weighted| {
        let offset = control.point - origin;
        Vector([offset.x(), offset.y(), 1.0]) * control.weight
    };
    let mut points: Vec<Vector<3>> = controls.iter().map(homogeneous).collect();
    let (mut weights, mut derivatives) = (Vec::new(), Vec::<Vector>::new());
    for current in 0..=order {
        let mut level = points.clone();
        for length in (1..level.len()).rev() {
            (0..length).for_each(|k| level[k] = level[k].lerp(level[k + 1], t));
        }
        weights.push(level[0][2]);
        let lower = binomials(current).skip(1).map(|(k, count)| derivatives[current - k] * (count * weights[k]));
        derivatives.push(lower.fold(level[0].resized(), |rest, term| rest - term) / weights[0]);
        points = differences(&points);
    }
    if order == 0 { origin + derivatives[0] } else { derivatives[order] }
}

/// A derivative by central differences with Richardson's extrapolation. The step shrinks for as long as that helps, and
/// the estimate whose error seems least is kept (Ridders, 1982).
fn central_difference(point: &impl Fn(f64) -> Vector, t: f64, order: usize) -> Vector {
    // Not a whole number, so that no period of the function divides every step.
    const SHRINK: f64 = 2.3;
    const STEPS: usize = 22;
    let (mut step, mut before) = (0.013, Vec::<Vector>::new());
    let (mut best, mut least) = (Vector([f64::NAN; 2]), Vector([f64::INFINITY; 2]));
    for _ in 0..STEPS {
        let (mut sum, mut noise, power) = (Vector::ZERO, Vector::ZERO, libm::pow(step, order as f64));
        for (k, count) in binomials(order) {
            let term = point(t + (order as f64 / 2.0 - k as f64) * step) * (count / power);
            sum += if k % 2 == 0 { term } else { -term };
            noise += term.map(|part| 2.0 * f64::EPSILON * part.abs());
        }
        let (mut row, mut factor) = (vec![sum], 1.0);
        for &coarser in before.iter().take(3) {
            factor *= SHRINK * SHRINK;
            let finer = row[row.len() - 1];
            let estimate = finer + (finer - coarser) / (factor - 1.0);
            for axis in 0..2 {
                let error = (estimate[axis] - coarser[axis]).abs() + noise[axis];
                if error < least[axis] {
                    (best[axis], least[axis]) = (estimate[axis], error);
                }
            }
            row.push(estimate);
        }
        // A smaller step would only add rounding.
        if (0..2).all(|axis| least[axis] <= 4.0 * noise[axis] || least[axis] <= 1e-12 * best[axis].abs()) {
            break;
        }
        (step, before) = (step / SHRINK, row);
    }
    best
}

impl fmt::Debug for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Segment").field("controls", &self.controls()).finish()
    }
}
