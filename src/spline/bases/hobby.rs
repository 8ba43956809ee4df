//! Hobby's splines (1986), as METAFONT and MetaPost draw them.
//!
//! A span leaves at an angle θ to its chord and arrives at an angle φ. Where the chords turn by ψ, θ + φ + ψ = 0. The
//! angles are chosen so that a linear approximation of curvature is continuous, and the lengths of the handles so that
//! a span with θ = φ is very nearly a circular arc.

use std::f64::consts::SQRT_2;
use std::ops::RangeInclusive;

use crate::curve::Subpath;
use crate::spline::run::Run;
use crate::spline::tridiagonal::{Row, solve};
use crate::spline::typed::basis;
use crate::spline::{Points, SplineOptions};
use crate::{Cubic, Error, Result, Vector};

basis! {
    /// Hobby's spline, the `..` of MetaPost: the roundest curve through a few points in the plane.
    ///
    /// ```
    /// use fairline::spline::Hobby;
    ///
    /// let circle = Hobby::new().closed(true).through(&[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]])?;
    /// assert!((circle.length() - std::f64::consts::TAU).abs() < 0.001);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Hobby.through(closed, tension, curl, start_tangent, end_tangent)
}

/// Below ¾ the equations may have no solution.
pub(in crate::spline) const TENSIONS: RangeInclusive<f64> = 0.75..=1e6;
/// MetaPost's cap on the ratio of a handle to its chord, and on that of the two angles of an end span.
const MOST: f64 = 4.0;

pub(in crate::spline) fn check<const D: usize>(points: &Points<D>, options: &SplineOptions) -> Result<()> {
    if points.dimensions != 2 {
        return Err(Error::input(format!("the basis `hobby` needs 2 dimensions, not {}", points.dimensions))
            .with_help("choose two columns with `--x` and `--y`, or use `--basis natural --alpha 0.5`"));
    }
    if let Some(index) = points.tensions.iter().position(|tension| !TENSIONS.contains(tension)) {
        let (least, most, tension) = (TENSIONS.start(), TENSIONS.end(), points.tensions[index]);
        return Err(Error::input(format!("a tension must be from {least} to {most}, not {tension}")).at_point(index));
    }
    let is_zero = |tangent: &[f64]| tangent.iter().all(|&value| value == 0.0);
    match options.end_tangents().iter().find(|(_, tangent)| tangent.is_some_and(is_zero)) {
        Some((name, _)) => Err(Error::usage(format!("`--{name}` is zero, so it has no direction"))),
        None => Ok(()),
    }
}

pub(in crate::spline) fn draw<const D: usize>(run: &Run<D>, subpath: &mut Subpath<D>) {
    let chord = |span: usize| run.chord(span).resized::<2>();
    let slack = |k: usize| 1.0 / run.value(k, &run.points.tensions, run.options.tension).unwrap_or(1.0);
    let turns: Vec<f64> = (0..run.count())
        .map(|k| match run.around(k) {
            (Some(before), Some(after)) => angle(chord(before), chord(after)),
            _ => 0.0,
        })
        .collect();
    let next = |k: usize| (k + 1) % run.count();
    let is_straight = run.spans == 1 && run.given_tangent(0).or(run.given_tangent(1)).is_none();
    let curl = |end: usize, inner: usize| curl_ratio(run.options.curl.unwrap_or(1.0), slack(end), slack(inner));

    let row = |before, at, after, equals| Row { before, at, after, equals: Vector([equals]) };
    let thetas = solve(run.count(), run.closed, |k| match (run.around(k), run.given_tangent(k)) {
        ((Some(before), Some(after)), _) => {
            let (behind, ahead) = (chord(before).length(), chord(after).length());
            let (behind, ahead) = (behind / (behind + ahead), ahead / (behind + ahead));
            let (a, b) = (slack(before) * ahead, (3.0 - slack(before)) * ahead);
            let (c, d) = ((3.0 - slack(k + 1)) * behind, slack(k + 1) * behind);
            row(a, b + c, d, -b * turns[k] - d * turns[next(k)])
        }
        (_, Some(direction)) => row(0.0, 1.0, 0.0, angle(chord(run.end_spans(k).0), direction.resized())),
        _ if is_straight => row(0.0, 1.0, 0.0, 0.0),
        ((None, _), None) => row(0.0, 1.0, curl(0, 1), -curl(0, 1) * turns[1]),
        _ => row(curl(k, k - 1), 1.0, 0.0, 0.0),
    });

    for span in 0..run.spans {
        let theta = Vector::at_angle(thetas[span][0]);
        let phi = Vector::at_angle(-turns[next(span)] - thetas[next(span)][0]);
        let (along, across) = (chord(span), chord(span).turned());
        let leaving = (along * theta.x() + across * theta.y()) * reach(theta, phi, slack(span));
        let arriving = (along * phi.x() - across * phi.y()) * reach(phi, theta, slack(span + 1));
        let (from, to) = (run.point(span), run.point(span + 1));
        subpath.push(Cubic::new(from, from + leaving.resized(), to - arriving.resized(), to));
    }
}

/// The turn from one direction to another. A reversal is +π.
fn angle(from: Vector, to: Vector) -> f64 {
    let (from, to) = (from / from.magnitude(), to / to.magnitude());
    // Adding zero turns −0 into +0.
    libm::atan2(from.cross(to) + 0.0, from.dot(to))
}

/// The ratio of the angle at an end to that at the other end of its span. Slack is the reciprocal of tension.
fn curl_ratio(curl: f64, end: f64, inner: f64) -> f64 {
    let pull = curl * (end / inner) * (end / inner);
    (((3.0 - end) * pull + inner) / (end * pull + 3.0 - inner)).min(MOST)
}

/// The length of a handle as a share of the chord, from the cosine and sine of its own angle and of the other end's.
fn reach(Vector([cos, sin]): Vector, Vector([other_cos, other_sin]): Vector, slack: f64) -> f64 {
    let golden = (5f64.sqrt() - 1.0) / 2.0;
    let above = 2.0 + SQRT_2 * (sin - other_sin / 16.0) * (other_sin - sin / 16.0) * (cos - other_cos);
    let below = 3.0 * (1.0 + golden * cos + (1.0 - golden) * other_cos);
    if above * slack >= MOST * below { MOST } else { above * slack / below }
}
