//! B-splines of any degree and knots, and their rational form, NURBS.
//!
//! A spline of degree p with n control points has n + p + 1 knots u(0), u(1), …, and runs from u(p) to u(n). Over the
//! interval from u(k) to u(k+1) it is a polynomial of the p + 1 control points from k − p to k. Inserting both ends of
//! the interval until each is there p times (Boehm) turns those into its Bézier points. Weights need no other method,
//! since points are blended in homogeneous coordinates.
//!
//! That step is exact. `approximate` then makes cubics of the Béziers: exactly for polynomials up to degree 3, and
//! otherwise within a proved tolerance.

use std::iter::repeat_n;

use crate::curve::Accuracy;
use crate::float::Float;
use crate::spline::check::too_few;
use crate::spline::converted::Converted;
use crate::spline::knots::Nodes;
use crate::spline::piece::Piece;
use crate::spline::typed::basis;
use crate::spline::{Ends, approximate};
use crate::{Error, Result, limits};

basis! {
    /// The B-spline: it stays inside its control polygon, and at degree p it has p − 1 continuous derivatives.
    ///
    /// ```
    /// use fairline::spline::{BSpline, Ends};
    ///
    /// let points = [[0.0, 0.0], [6.0, 12.0], [12.0, 12.0], [18.0, 0.0]];
    /// let curve = BSpline::new().ends(Ends::Trim).controlled_by(&points)?;
    /// // It starts at (P₀ + 4P₁ + P₂) / 6.
    /// assert_eq!(curve.to_svg_path(), "M6 10C8 12 10 12 12 10");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    BSpline.controlled_by(closed, degree, ends, knots, tolerance)
}

basis! {
    /// A [`BSpline`] whose points have [weights](crate::spline::Points::weights), so that it can be any conic.
    ///
    /// ```
    /// use fairline::spline::{Nurbs, Points};
    ///
    /// let points = Points::new([[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]).weights([1.0, 0.5f64.sqrt(), 1.0]);
    /// let quarter_circle = Nurbs::new().degree(2).tolerance(1e-6).controlled_by(points)?;
    /// assert!(quarter_circle.segments().all(|cubic| (cubic.point(0.5).length() - 1.0).abs() <= 1e-6));
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Nurbs.controlled_by(closed, degree, ends, knots, tolerance)
}

pub(in crate::spline) fn convert<const D: usize>(nodes: &Nodes<D>, accuracy: Accuracy) -> Result<Converted<D>> {
    let options = nodes.options;
    let degree = options.chosen_degree(nodes.count())?;
    let order = control_order(nodes, degree)?;
    let count = order.len();
    if count <= degree {
        return Err(too_few(&format!("a B-spline of degree {degree}"), degree + 1, count)
            .with_help(format!("add points, or use `--degree {}`", count - 1)));
    }
    let knot = knots(nodes, degree, count);
    if let Some(knots) = &options.knots {
        check_knots(knots, count, degree)?;
    }

    // Between repeated knots there is nothing to draw.
    let intervals: Vec<usize> = (degree..count).filter(|&k| knot(k) < knot(k + 1)).collect();
    let piece = |index: usize| {
        let k = intervals[index];
        let mut piece = Piece::new(order[k - degree..=k].iter().map(|&point| nodes.points.weighted(point)));
        insert_ends(&mut piece, |offset| knot(k + 1 - degree + offset));
        // At a knot that is there p + 1 times, the curve may jump.
        let is_detached = knot(k - degree) == knot(k);
        Piece { span: knot(k + 1) - knot(k), is_detached, ..piece }
    };
    let mut converted = approximate::convert(intervals.len(), degree, &piece, accuracy)?;
    if nodes.closed && !converted.close_if_met() {
        return Err(Error::input(
            "with these `--knots` the curve does not end where it starts, so it cannot be closed",
        )
        .with_help("leave out `--knots` for a smooth loop, or leave out `--closed`"));
    }
    Ok(converted)
}

/// The knot at each index. Knots are evenly spaced unless given. Clamping repeats the outer ones, so the curve reaches
/// its outer points.
fn knots<'a, const D: usize>(nodes: &'a Nodes<D>, degree: usize, count: usize) -> impl Fn(usize) -> f64 + 'a {
    let is_clamped = !nodes.closed && nodes.options.chosen_ends() == Some(Ends::Clamped);
    move |k| match &nodes.options.knots {
        Some(knots) => knots[k],
        None if is_clamped => k.clamp(degree, count) as f64,
        None => k as f64,
    }
}

/// A B-spline as de Boor's algorithm takes it.
#[cfg(feature = "figure")]
#[derive(Clone, Debug)]
pub(crate) struct BSplineForm {
    pub degree: usize,
    pub controls: Vec<crate::curve::Weighted>,
    /// Those that were not given are numbered so that the curve starts at 0.
    pub knots: Vec<f64>,
}

#[cfg(feature = "figure")]
impl BSplineForm {
    /// For each piece, the index of the knot at which it starts.
    pub fn intervals(&self) -> impl Iterator<Item = usize> {
        (self.degree..self.controls.len()).filter(|&k| self.knots[k] < self.knots[k + 1])
    }

    /// Every level of de Boor's construction at the share `t` of the interval from the knot `k`: from the control
    /// points that shape it, down to the point on the curve.
    pub fn levels(&self, k: usize, t: f64) -> Vec<Vec<crate::curve::Weighted>> {
        let (p, knots) = (self.degree, &self.knots);
        let u = knots[k] + (knots[k + 1] - knots[k]) * t;
        let mut levels = vec![self.controls[k - p..=k].to_vec()];
        for level in 1..=p {
            let pairs = levels[level - 1].windows(2).zip(k - p + level..);
            let share = |i: usize| (u - knots[i]) / (knots[i + p + 1 - level] - knots[i]);
            levels.push(pairs.map(|(pair, i)| pair[0].lerp(pair[1], share(i))).collect());
        }
        levels
    }
}

#[cfg(feature = "figure")]
impl crate::spline::SplineOptions {
    /// The form of a B-spline that has been converted, with each point put in the plane by `place`. It is `None` for
    /// other bases, and for a lone point.
    pub(crate) fn b_spline_form<const D: usize>(
        &self,
        points: &crate::spline::Points<D>,
        place: impl Fn(crate::Vector<D>) -> crate::Vector,
    ) -> Option<BSplineForm> {
        use crate::spline::Basis;
        let is_b_spline = matches!(self.chosen_basis(), Basis::BSpline | Basis::Nurbs);
        let nodes = is_b_spline.then(|| Nodes::new(points, self))?.ok().filter(|nodes| nodes.count() > 1)?;
        let degree = self.chosen_degree(nodes.count()).ok()?;
        let control = |index: usize| nodes.points.weighted(index).map(&place);
        let controls: Vec<_> = control_order(&nodes, degree).ok()?.into_iter().map(control).collect();
        let (knot, start) = (knots(&nodes, degree, controls.len()), if self.knots.is_some() { 0 } else { degree });
        let knots = (0..=controls.len() + degree).map(|k| knot(k) - start as f64).collect();
        Some(BSplineForm { degree, controls, knots })
    }
}

/// The indices of the control points. A corner is a point repeated until the curve reaches it, and a loop runs on
/// through its first points again.
fn control_order<const D: usize>(nodes: &Nodes<D>, degree: usize) -> Result<Vec<usize>> {
    let (count, corners, has_knots) = (nodes.count(), &nodes.points.corners, nodes.options.knots.is_some());
    if let Some(corner) = corners.iter().position(|&corner| corner && has_knots) {
        return Err(Error::usage("corners do not apply with `--knots`")
            .with_help("repeat a knot as many times as the degree to make one")
            .at_point(corner));
    }
    let copies = |k: usize| {
        let is_end = !nodes.closed && (k == 0 || k + 1 == count);
        let is_repeated = match nodes.options.chosen_ends() {
            Some(Ends::Repeat) if is_end => true,
            Some(Ends::Clamped) if is_end => false,
            _ => corners.get(k) == Some(&true),
        };
        if is_repeated { degree } else { 1 }
    };
    limits::check("cubics", (0..count).map(|k| copies(k) as f64).sum(), limits::SEGMENTS)?;
    let mut order: Vec<usize> = (0..count).flat_map(|k| repeat_n(k, copies(k))).collect();
    if nodes.closed && !has_knots {
        (0..degree).for_each(|k| order.push(order[k]));
    }
    Ok(order)
}

pub(super) fn check_knots(knots: &[f64], count: usize, degree: usize) -> Result<()> {
    let wanted = count + degree + 1;
    if knots.len() != wanted {
        return Err(Error::usage(format!("`--knots` has {} numbers, but needs {wanted}", knots.len()))
            .with_help(format!("give one for each of the {count} points, plus the degree ({degree}), plus one")));
    }
    if let Some(pair) = knots.windows(2).find(|pair| pair[1] < pair[0]) {
        return Err(Error::usage(format!(
            "`--knots` must not fall, but they go from {} to {}",
            Float(pair[0]),
            Float(pair[1])
        ))
        .with_help("put them in rising order; a knot may be repeated"));
    }
    if knots[degree] == knots[count] {
        return Err(Error::usage("`--knots` leave the curve no interval to run over").with_help(format!(
            "it runs from knot {} to knot {}, counting from 1, so those must differ",
            degree + 1,
            count + 1
        )));
    }
    if knots[wanted - 1] - knots[0] > 1e300 {
        return Err(Error::limit("`--knots` are too far apart: the limit is 1e300"));
    }
    Ok(())
}

/// Turns p + 1 B-spline points into Bézier points. Of the 2p knots that shape them, the middle two bound the interval.
fn insert_ends<const D: usize>(piece: &mut Piece<D>, knot: impl Fn(usize) -> f64) {
    let (p, points) = (piece.degree(), &mut piece.controls);
    let (from, to) = (knot(p - 1), knot(p));
    // Each level inserts `from` once more, in place of the lowest knot. The first point ends up on the curve.
    for level in 1..p {
        for k in 0..p - level {
            let low = knot(k + level - 1);
            points[k] = points[k].lerp(points[k + 1], (from - low) / (knot(k + p) - low));
        }
    }
    // The same for `to`, from the other end. All the lower knots are `from` by now.
    for level in 1..p {
        for k in (level + 1..=p).rev() {
            points[k] = points[k - 1].lerp(points[k], (to - from) / (knot(p + k - level) - from));
        }
    }
}
