//! The weight functions of a basis: how much each point counts, along the curve.

use std::borrow::Cow;

use super::knots::Nodes;
use super::section::thirds;
use super::{Basis, Points, Role, SplineOptions};
use crate::curve::Accuracy;
use crate::{Curve, Error, Result, Vector, Warnings, limits};

/// Far less than a pixel in any plot of weights.
const TOLERANCE: f64 = 1e-5;

impl SplineOptions {
    /// For each point, the graph of its weight (y) as the spline's parameter (x) runs from 0 to 1. The graphs for the
    /// tangents follow, if there are any. The positions matter only in that they space the knots.
    ///
    /// ```
    /// use fairline::spline::{Basis, Points, SplineOptions};
    ///
    /// let graphs = SplineOptions::new().basis(Basis::Bezier).weight_functions(&Points::new([[0.0, 0.0]; 4]))?;
    /// let second = graphs[1].segments().next().unwrap();
    /// assert_eq!(second.point(0.5).y(), 3.0 / 8.0);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::curve`]; or the basis is not a weighted sum of its points, as those that never overshoot are not.
    pub fn weight_functions<const D: usize>(&self, points: &Points<D>) -> Result<Vec<Curve>> {
        let basis = self.chosen_basis();
        if matches!(basis, Basis::Monotone | Basis::Pchip | Basis::Akima | Basis::Makima | Basis::Hobby) {
            return Err(Error::usage(format!("{} has no weight functions", basis.subject()))
                .with_help("it is not a weighted sum of its points, as `catmull-rom`, `natural` and `b-spline` are"));
        }
        if basis.role() == Role::Fitted {
            return Err(Error::usage(format!("the weight functions of {} are not offered", basis.subject()))
                .with_help("`b-spline` shows the functions that a fit is made of"));
        }
        let nodes = Nodes::new(points, self)?;
        let (count, tangents) = (nodes.count(), nodes.points.tangents.len());
        limits::check("weight functions", (count + tangents) as f64, limits::WEIGHT_FUNCTIONS)?;

        // A weight function is the spline whose one value is 1 and the rest 0. Given end tangents add to no weight.
        let at_rest = |tangent: &Option<Vec<f64>>| tangent.as_ref().map(|_| Vec::new());
        let options = Self {
            start_tangent: at_rest(&self.start_tangent),
            end_tangent: at_rest(&self.end_tangent),
            ..self.clone()
        };
        let graph = |one: usize| {
            let value = |k: usize| Vector([k as f64, if k == one { 1.0 } else { 0.0 }]);
            let Points { weights, corners, tensions, continuities, biases, .. } = (*nodes.points).clone();
            let points =
                Points { weights, corners, tensions, continuities, biases, ..Points::new((0..count).map(value)) }
                    .tangents((count..count + tangents).map(|k| [0.0, value(k).y()]))
                    .times((0..count).map(|k| k as f64).collect::<Vec<_>>());
            let impulse = Nodes {
                points: Cow::Owned(points),
                options: &options,
                closed: nodes.closed,
                time_x: false,
                timed: nodes.timed,
                falls: nodes.falls,
                gaps: nodes.gaps.clone(),
                sources: Vec::new(),
            };
            let within = |tolerance| {
                impulse.convert(Accuracy::of(tolerance), &mut Warnings::new()).map(|converted| converted.curve)
            };
            // Ill-conditioned knots give weights in the millions, and the tolerance has to grow with them.
            let height = within(None)?.bounds().map_or(1.0, |bounds| (bounds.size().y() / 10.0).max(1.0));
            let curve = within(Some(TOLERANCE * height))?;
            match basis {
                Basis::Step => Ok(curve.map(|point| Vector([point.x() / (count - 1).max(1) as f64, point.y()]))),
                _ => Ok(over_parameter(curve)),
            }
        };
        (0..count + tangents).map(graph).collect()
    }
}

/// The curve with its own parameter, scaled to run from 0 to 1, in place of x.
fn over_parameter(mut curve: Curve) -> Curve {
    let spans = curve.subpaths.iter().flat_map(|subpath| (0..subpath.segment_count()).map(|k| subpath.span(k)));
    let (total, mut passed) = (spans.sum::<f64>(), 0.0);
    for subpath in &mut curve.subpaths {
        subpath.closed = false;
        for segment in 0..subpath.segment_count() {
            let from = passed / total;
            passed += subpath.span(segment);
            let [first, second] = thirds(from, passed / total);
            for (point, x) in subpath.points[3 * segment..].iter_mut().zip([from, first, second, passed / total]) {
                point[0] = x;
            }
        }
    }
    curve
}
