//! Hobby's splines (1986), as METAFONT and MetaPost draw them.
//!
//! The curve leaves a point at an angle θ to the chord after it, and arrives there at an angle φ to the chord before.
//! The chords turn by ψ at the point, so the curve is smooth if θ + φ + ψ = 0. That leaves one unknown, θ, at each.
//!
//! 1. The angles are chosen so that *mock curvature*, the linear approximation of curvature for small angles, is the
//!    same on both sides of each point. That ties each θ to its two neighbours: a tridiagonal system.
//! 2. The lengths of the handles are chosen so that a span with equal angles is very nearly a circular arc.
//!
//! The cubics are the spline itself, so no tolerance is spent.

use std::f64::consts::SQRT_2;

use crate::curve::Subpath;
use crate::spline::section::SmoothSection;
use crate::spline::tridiagonal::{Row, solve};
use crate::spline::typed::basis;
use crate::{Cubic, Vector};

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

/// MetaPost's cap on the ratio of a handle to its chord, and on that of the two angles of an end span.
const MAX_RATIO: f64 = 4.0;

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    let chord = |span: usize| section.chord(span).resized::<2>();
    let inverse_tension =
        |k: usize| 1.0 / section.value(k, &section.points.tensions, section.options.tension).unwrap_or(1.0);
    // ψ at each point.
    let turns: Vec<f64> = (0..section.count())
        .map(|k| match section.around(k) {
            (Some(before), Some(after)) => angle(chord(before), chord(after)),
            _ => 0.0,
        })
        .collect();
    let next = |k: usize| (k + 1) % section.count();
    // Two points with only curls at their ends leave the angles unsettled, so they get a line.
    let is_straight = section.spans == 1 && section.given_tangent(0).or(section.given_tangent(1)).is_none();
    let curl = |end: usize, inner: usize| {
        curl_ratio(section.options.curl.unwrap_or(1.0), inverse_tension(end), inverse_tension(inner))
    };

    // Solve for θ at each point.
    let row = |before, at, after, equals| Row { before, at, after, equals: Vector([equals]) };
    let thetas = solve(section.count(), section.closed, |k| match (section.around(k), section.given_tangent(k)) {
        // Equal mock curvatures: a·θ(k−1) + (b + c)·θ(k) + d·θ(k+1) = −b·ψ(k) − d·ψ(k+1).
        ((Some(before), Some(after)), _) => {
            let (behind, ahead) = (chord(before).length(), chord(after).length());
            // Only the ratio of the chords matters, and shares keep the row near 1 at any scale.
            let (behind, ahead) = (behind / (behind + ahead), ahead / (behind + ahead));
            let (a, b) = (inverse_tension(before) * ahead, (3.0 - inverse_tension(before)) * ahead);
            let (c, d) = ((3.0 - inverse_tension(k + 1)) * behind, inverse_tension(k + 1) * behind);
            row(a, b + c, d, -b * turns[k] - d * turns[next(k)])
        }
        // An end with a given direction.
        (_, Some(direction)) => row(0.0, 1.0, 0.0, angle(chord(section.end_spans(k).0), direction.resized())),
        _ if is_straight => row(0.0, 1.0, 0.0, 0.0),
        // The start, where θ is the curl ratio times the next φ; and then the end, the other way round.
        ((None, _), None) => row(0.0, 1.0, curl(0, 1), -curl(0, 1) * turns[1]),
        _ => row(curl(k, k - 1), 1.0, 0.0, 0.0),
    });

    // Turn the chord by θ and by −φ, to give the two handles.
    for span in 0..section.spans {
        let theta = Vector::at_angle(thetas[span][0]);
        let phi = Vector::at_angle(-turns[next(span)] - thetas[next(span)][0]);
        let (along, across) = (chord(span), chord(span).turned());
        let leaving = (along * theta.x() + across * theta.y()) * handle_length(theta, phi, inverse_tension(span));
        let arriving = (along * phi.x() - across * phi.y()) * handle_length(phi, theta, inverse_tension(span + 1));
        let (from, to) = (section.point(span), section.point(span + 1));
        subpath.push(Cubic::new(from, from + leaving.resized(), to - arriving.resized(), to));
    }
}

/// The turn from one direction to another. A reversal is +π.
fn angle(from: Vector, to: Vector) -> f64 {
    let (from, to) = (from / from.magnitude(), to / to.magnitude());
    // Adding zero turns −0 into +0.
    libm::atan2(from.cross(to) + 0.0, from.dot(to))
}

/// The ratio of the angle at an end to that at the other end of its span.
///
/// `end` and `inner` are the reciprocals of the tensions at those two points.
fn curl_ratio(curl: f64, end: f64, inner: f64) -> f64 {
    let weighted_curl = curl * (end / inner) * (end / inner);
    (((3.0 - end) * weighted_curl + inner) / (end * weighted_curl + 3.0 - inner)).min(MAX_RATIO)
}

/// The length of a handle as a share of the chord, from the cosine and sine of its own angle and of the other end's.
///
/// This is Hobby's velocity function. For a straight span it gives ⅓.
fn handle_length(Vector([cos, sin]): Vector, Vector([other_cos, other_sin]): Vector, inverse_tension: f64) -> f64 {
    let golden = (5f64.sqrt() - 1.0) / 2.0;
    let numerator = 2.0 + SQRT_2 * (sin - other_sin / 16.0) * (other_sin - sin / 16.0) * (cos - other_cos);
    let denominator = 3.0 * (1.0 + golden * cos + (1.0 - golden) * other_cos);
    // Compared before dividing, since the denominator is zero where both angles are half a turn.
    if numerator * inverse_tension >= MAX_RATIO * denominator {
        MAX_RATIO
    } else {
        numerator * inverse_tension / denominator
    }
}
