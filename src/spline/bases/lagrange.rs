//! One polynomial through all the points: Lagrange's, of degree n through n + 1 of them, or the osculating one, of
//! degree 2n + 1, which matches their slopes too.
//!
//! An error in the data can grow by the Lebesgue constant, the greatest Σ|ℓₖ(t)| over Lagrange's basis polynomials. On
//! evenly spaced knots that nearly doubles with each point, and the curve swings wildly near its ends (Runge).

use crate::curve::Accuracy;
use crate::float::Float;
use crate::spline::approximate;
use crate::spline::converted::Converted;
use crate::spline::knots::Nodes;
use crate::spline::options::check_degree;
use crate::spline::piece::Piece;
use crate::spline::polynomial::Polynomial;
use crate::spline::section::thirds;
use crate::spline::typed::basis;
use crate::{Result, Vector, Warning, Warnings};

basis! {
    /// The one polynomial through all the points: a function of x, unless they have times or `alpha` is given.
    ///
    /// [`SplineOptions::curve`](crate::spline::SplineOptions::curve) warns when the knots make it ill-conditioned.
    ///
    /// ```
    /// use fairline::spline::Lagrange;
    ///
    /// let parabola = Lagrange::new().through(&[[0.0, 0.0], [1.0, 1.0], [3.0, 9.0]])?;
    /// assert!((parabola.measure().at_x(2.0)[0].point.y() - 4.0).abs() < 1e-9);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Lagrange.through(alpha, tolerance)
}

basis! {
    /// The one polynomial through all the points that also has their [tangents](crate::spline::Points::tangents).
    Osculating.through(tolerance)
}

/// The growth of errors that earns a warning. Eleven evenly spaced knots, Runge's own example, are just past it.
const ILL_CONDITIONED: f64 = 20.0;

pub(in crate::spline) fn convert<const D: usize>(
    nodes: &Nodes<D>,
    accuracy: Accuracy,
    warnings: &mut Warnings,
) -> Result<Converted<D>> {
    let (positions, tangents, spans) = (&nodes.points.positions, &nodes.points.tangents, nodes.count() - 1);
    check_degree(spans + tangents.len())?;
    // The knots are scaled to span 4, which keeps the products in Newton's form in range.
    let unit = (0..spans).map(|span| nodes.gap(span)).sum::<f64>() / 4.0;
    let mut knots = vec![0.0];
    (0..spans).for_each(|span| knots.push(knots[span] + nodes.gap(span) / unit));

    let growth = error_growth(&knots, if tangents.is_empty() { 1.0 } else { 2.0 });
    if growth > ILL_CONDITIONED {
        let times = if growth < 1e6 { format!("{:.0}", Float(growth)) } else { format!("{:.0e}", Float(growth)) };
        let message = format!("the polynomial is ill-conditioned: an error in the points can grow {times} times");
        let help = "use `--basis natural`, or fewer points, or points that crowd towards the ends as Chebyshev's do";
        warnings.push(Warning::new(message).about("ill-conditioned").with_help(help));
    }

    // Where x is the time it is a straight line, whose rounding errors must not grow with the rest.
    let varying =
        |vector: Vector<D>| Vector::from_fn(|axis| if nodes.time_x && axis == 0 { 0.0 } else { vector[axis] });
    let values: Vec<_> = positions.iter().map(|&point| varying(point - positions[0])).collect();
    let velocities: Vec<_> = tangents.iter().map(|&tangent| varying(nodes.velocity(tangent)) * unit).collect();
    let polynomial = Polynomial::through(&knots, &values, &velocities);
    let degree = polynomial.degree();
    let piece = |span: usize| {
        let (mut piece, from, to) =
            (polynomial.piece(knots[span], knots[span + 1]), positions[span], positions[span + 1]);
        for (k, control) in piece.controls.iter_mut().enumerate() {
            control.point += positions[0];
            if nodes.time_x {
                control.point[0] = from.lerp(to, k as f64 / degree as f64)[0];
            }
        }
        // The curve must pass through the very points, whatever rounding did.
        (piece.controls[0].point, piece.controls[degree].point) = (from, to);
        Piece { span: nodes.gap(span), ..piece }
    };
    let mut converted = approximate::convert(spans, degree, &piece, accuracy)?;
    for subpath in converted.curve.subpaths.iter_mut().filter(|_| nodes.time_x) {
        for start in (0..subpath.points.len() - 1).step_by(3) {
            let cubic = &mut subpath.points[start..];
            [cubic[1][0], cubic[2][0]] = thirds(cubic[0][0], cubic[3][0]);
        }
    }
    Ok(converted)
}

/// The greatest Σ|ℓₖ|^`power` midway between knots, from the barycentric form. Logarithms keep its products in range.
fn error_growth(knots: &[f64], power: f64) -> f64 {
    let log_product =
        |t: f64| knots.iter().filter(|&&knot| knot != t).map(|knot| libm::log((t - knot).abs())).sum::<f64>();
    let log_weights: Vec<f64> = knots.iter().map(|&knot| -log_product(knot)).collect();
    let sum_at = |t: f64| {
        let whole = log_product(t);
        let term = |(knot, weight): (&f64, &f64)| libm::exp(power * (whole + weight - libm::log((t - knot).abs())));
        knots.iter().zip(&log_weights).map(term).sum::<f64>()
    };
    knots.windows(2).map(|pair| sum_at(pair[0].midpoint(pair[1]))).fold(1.0, f64::max).min(f64::MAX)
}
