//! A whole curve moved along its normals.
//!
//! 1. Each segment is moved (`parallel_curve`).
//! 2. On the outside of a corner the two leave a gap, which gets a join as a stroke does.
//! 3. On the inside they overshoot, and are cut back to where they cross. Short segments may lie wholly beyond that
//!    crossing. They are *hidden*, nearer to the curve than the distance, and the search goes on through them. Where
//!    nothing crosses, a line joins the two.

use std::cell::LazyCell;
use std::f64::consts::PI;

use kurbo::Join;

use super::connect::connected;
use super::outline::{StrokeStyle, near_the_origin};
use super::parallel_curve::ParallelCurve;
use super::stroke::{CORNER_SHARE, CURVE_SHARE, Corner, Stroker, split_at_cusps};
use crate::curve::{Accuracy, Subpath};
use crate::{Cubic, Curve, Result, parallel};

/// A corner within this many radians of half a turn has no inside.
const REVERSAL: f64 = 1e-3;
/// The most hidden cubics that are searched for a crossing, so that the work grows in proportion to the curve.
const LONGEST_SEARCH: usize = 64;

/// A moved cubic, or a join.
#[derive(Clone, Copy)]
struct Piece {
    cubic: Cubic,
    /// Whether an inner corner comes before it.
    follows_overshoot: bool,
}

impl StrokeStyle {
    /// `curve` moved by `distance`, to the side that is turned from its direction as +y is from +x.
    pub(super) fn parallel(self, curve: &Curve, distance: f64, accuracy: Accuracy) -> Result<Curve> {
        let Some(bounds) = curve.bounds().filter(|_| distance != 0.0) else { return Ok(curve.clone()) };
        let stroker = self.stroker(distance.abs(), bounds, accuracy)?;
        stroker.check_work(&curve.subpaths)?;
        near_the_origin(curve, bounds, |curve| {
            Curve::checked(parallel::map(curve.subpaths.iter().collect(), |subpath| moved(subpath, distance, &stroker)))
        })
    }
}

fn moved(subpath: &Subpath, distance: f64, stroker: &Stroker) -> Subpath {
    let mut pieces = pieces(subpath, distance, stroker);
    let original = Curve::from(subpath.clone());
    let measure = LazyCell::new(|| original.measure());
    let is_hidden = |cubic: &Cubic| {
        let is_near = |point| {
            measure.nearest(point).is_some_and(|near| near.point.distance(point) < distance.abs() - stroker.tolerance)
        };
        [0.1, 0.5, 0.9].into_iter().map(|t| cubic.point(t)).all(is_near)
    };
    if subpath.closed {
        // A loop is opened at a piece that will not be cut away whole.
        let first = pieces.iter().position(|piece| !is_hidden(&piece.cubic));
        pieces.rotate_left(first.unwrap_or(0));
    }
    let cubics = without_overshoots(&pieces, subpath.closed, distance, is_hidden);
    // A lone point has no normal.
    connected(&cubics, subpath.closed, CORNER_SHARE * stroker.tolerance).unwrap_or_else(|| subpath.clone())
}

/// The moved segments, with joins on the outer corners.
fn pieces(subpath: &Subpath, distance: f64, stroker: &Stroker) -> Vec<Piece> {
    let parts: Vec<_> = subpath.segments().flat_map(split_at_cusps).collect();
    let tolerance = CURVE_SHARE * stroker.tolerance;
    let (mut pieces, mut follows_overshoot) = (Vec::new(), false);
    for (index, part) in parts.iter().enumerate() {
        for cubic in (ParallelCurve { cubic: part.cubic, distance, tolerance }).whole() {
            pieces.push(Piece { cubic, follows_overshoot: std::mem::take(&mut follows_overshoot) });
        }
        let Some(next) = parts.get(index + 1).or(parts.first().filter(|_| subpath.closed)) else { break };
        let mut corner = Corner::new(&part.cubic, &next.cubic, distance);
        if corner.angle.abs() > PI - REVERSAL && !corner.is_outside {
            (corner.angle, corner.is_outside) = (-PI.copysign(distance), true);
        }
        if corner.is_outside {
            let join = if next.is_after_cusp { Join::Round } else { stroker.sides[0].join };
            pieces
                .extend(stroker.join(&corner, join).into_iter().map(|cubic| Piece { cubic, follows_overshoot: false }));
        } else {
            follows_overshoot = corner.radials[0].distance(corner.radials[1]) > CORNER_SHARE * stroker.tolerance;
        }
    }
    if let Some(first) = pieces.first_mut() {
        first.follows_overshoot = follows_overshoot;
    }
    pieces
}

/// The cubics of `pieces`, cut back at the inner corners.
fn without_overshoots(pieces: &[Piece], closed: bool, distance: f64, is_hidden: impl Fn(&Cubic) -> bool) -> Vec<Cubic> {
    let Some(first) = pieces.first() else { return Vec::new() };
    let mut kept = vec![first.cubic];
    // How many of those come before an inner corner whose crossing is still sought.
    let mut before_corner = None;
    let wraps = closed && pieces.len() > 1;
    for index in 1..pieces.len() + usize::from(wraps) {
        // A loop ends with what is left of its first piece, which then takes that one's place.
        let is_first_again = index == pieces.len();
        let mut cubic = if is_first_again { kept[0] } else { pieces[index].cubic };
        if pieces[index % pieces.len()].follows_overshoot {
            before_corner = Some(kept.len());
        }
        if let Some(count) = before_corner {
            let earliest = count.saturating_sub(LONGEST_SEARCH).max(usize::from(is_first_again));
            let candidates = (earliest..count).rev().take_while(|&k| k + 1 == count || is_hidden(&kept[k + 1]));
            let found = candidates.filter_map(|k| Some((k, crossing(&kept[k], &cubic, distance)?))).next();
            if let Some((k, [t, u])) = found {
                kept.truncate(k + 1);
                (kept[k], cubic) = (kept[k].part(0.0, t), cubic.part(u, 1.0));
            }
            if found.is_some() || kept.len() > count + LONGEST_SEARCH || !is_hidden(&cubic) {
                before_corner = None;
            }
        }
        if is_first_again { kept[0] = cubic } else { kept.push(cubic) }
    }
    kept.retain(|cubic| !cubic.is_point());
    kept
}

/// The last place on `before` at which `after` crosses it by turning to the side of `distance`, as a t on each.
fn crossing(before: &Cubic, after: &Cubic, distance: f64) -> Option<[f64; 2]> {
    before.hull_bounds().meets(after.hull_bounds()).then_some(())?;
    let [before, after] = [before, after].map(|&cubic| Curve::from_iter(Subpath::joining([cubic], false)));
    let crossings = before.crossings(&after).into_iter();
    let found =
        crossings.rev().find(|crossing| crossing.first.tangent.cross(crossing.second.tangent) * distance > 0.0)?;
    Some([found.first.t, found.second.t])
}
