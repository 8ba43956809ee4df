//! Corners replaced by arcs of circles that touch both sides.
//!
//! 1. A subpath is cut at its corners into *sides*, which may be curved.
//! 2. Each corner needs some length of its two sides. Where a side is too short for the corners at both its ends, they
//!    share it in proportion to their needs.
//! 3. Each corner gets the largest arc, up to the radius, that fits in its room. Between lines the arc touches at
//!    r·tan(θ/2) from a corner that turns by θ. On curves, Newton's method goes on from there.

use std::f64::consts::PI;

use super::connect::connected;
use crate::curve::{Accuracy, Arc, Subpath};
use crate::measure::{Measure, Sample};
use crate::{Cubic, Curve, Result, Vector, parallel};

/// The shares of the tolerance for following an arc, and for passing over slight corners.
const ARC_SHARE: f64 = 0.7;
const CORNER_SHARE: f64 = 0.15;
/// The share of the tolerance within which two points are one.
const SLACK_SHARE: f64 = 1e-3;
/// A corner within this many radians of half a turn does not show by its tangents which way it turns.
const REVERSAL: f64 = 1e-3;

pub(super) fn round_corners(curve: &Curve, radius: f64, accuracy: Accuracy) -> Result<Curve> {
    let Some(bounds) = curve.bounds().filter(|_| radius > 0.0) else { return Ok(curve.clone()) };
    // No arc is larger than this, unless its corner is too slight to see.
    let radius = radius.min(1e6 * bounds.size().length());
    let tolerance = accuracy.within(bounds)?.strictest();
    Curve::checked(parallel::map(curve.subpaths.iter().collect(), |subpath| {
        rounded(subpath, radius, tolerance).unwrap_or_else(|| subpath.clone())
    }))
}

/// The subpath with arcs, or `None` if it has no corner.
fn rounded(subpath: &Subpath, radius: f64, tolerance: f64) -> Option<Subpath> {
    let (curves, slack) = (sides(subpath, radius, tolerance)?, SLACK_SHARE * tolerance);
    let sides: Vec<_> = curves.iter().map(Curve::measure).collect();
    let (next, previous) =
        (|index: usize| (index + 1) % sides.len(), |index: usize| (index + sides.len() - 1) % sides.len());
    // Each corner has the index of the side before it.
    let corner = |index: usize| {
        (subpath.closed || next(index) > 0).then(|| Corner::new([&sides[index], &sides[next(index)]], radius, slack))?
    };
    let corners: Vec<_> = (0..sides.len()).map(corner).collect();
    let needs: Vec<_> =
        corners.iter().map(|corner| corner.as_ref().map_or([0.0; 2], |corner| corner.needs(radius))).collect();
    let supply = |side: usize| sides[side].length() / (needs[previous(side)][1] + needs[side][0]);
    let fillet = |(index, corner): (usize, &Option<Corner>)| {
        corner.as_ref()?.largest(radius, [needs[index][0] * supply(index), needs[index][1] * supply(next(index))])
    };
    let fillets: Vec<_> = corners.iter().enumerate().map(fillet).collect();

    let mut cubics = Vec::new();
    for (index, side) in sides.iter().enumerate() {
        let from = fillets[previous(index)].map_or(0.0, |fillet| fillet.setbacks[1]);
        let to = side.length() - fillets[index].map_or(0.0, |fillet| fillet.setbacks[0]);
        if to - from > slack {
            cubics.extend(side.between(from, to).segments());
        }
        cubics.extend(fillets[index].iter().flat_map(|fillet| fillet.cubics(ARC_SHARE * tolerance)));
    }
    connected(&cubics, subpath.closed, CORNER_SHARE * tolerance)
}

/// The runs from corner to corner, if there is a corner.
fn sides(subpath: &Subpath, radius: f64, tolerance: f64) -> Option<Vec<Curve>> {
    let is_smooth = |before: &Cubic, after: &Cubic| {
        let turn = before.tangent(1.0).zip(after.tangent(0.0)).map_or(0.0, |(from, to)| angle(from, to));
        // The arc would be this far from the corner.
        radius * (1.0 / libm::cos(turn / 2.0) - 1.0) <= CORNER_SHARE * tolerance
    };
    let mut cubics: Vec<_> = subpath.segments().filter(|cubic| !cubic.is_point()).collect();
    let count = cubics.len();
    let first =
        (usize::from(!subpath.closed)..count).find(|&k| !is_smooth(&cubics[(k + count - 1) % count], &cubics[k]))?;
    if subpath.closed {
        cubics.rotate_left(first);
    }
    Some(
        cubics
            .chunk_by(is_smooth)
            .map(|side| Curve::from_iter(Subpath::joining(side.iter().copied(), false)))
            .collect(),
    )
}

/// The turn from one direction to another, positive from +x towards +y.
fn angle(from: Vector, to: Vector) -> f64 {
    libm::atan2(from.cross(to), from.dot(to))
}

/// Where the first of two sides ends and the second starts.
struct Corner<'a> {
    sides: [&'a Measure<'a>; 2],
    turn: f64,
    slack: f64,
}

/// An arc that touches both sides of a corner.
#[derive(Clone, Copy)]
struct Fillet {
    /// How far along each side from the corner it touches, and the points there.
    setbacks: [f64; 2],
    ends: [Vector; 2],
    /// Positive if it turns from +x towards +y.
    radius: f64,
}

impl<'a> Corner<'a> {
    /// The corner, unless the second side runs back along the first, so that no arc fits.
    fn new(sides: [&'a Measure<'a>; 2], radius: f64, slack: f64) -> Option<Self> {
        let corner = Self { sides, turn: 0.0, slack };
        let [arriving, leaving] = corner.places([0.0; 2])?;
        let mut turn = angle(arriving.tangent, leaving.tangent);
        if turn.abs() > PI - REVERSAL {
            // Curved sides part further on, as at the top of a heart.
            let [before, after] = corner.places([radius.min(sides[0].length().min(sides[1].length()) / 2.0); 2])?;
            turn = angle(arriving.point - before.point, after.point - leaving.point);
        }
        (turn.abs() < PI - 1e-9).then_some(Self { turn, ..corner })
    }

    fn places(&self, setbacks: [f64; 2]) -> Option<[Sample; 2]> {
        let [before, after] = self.sides;
        Some([before.at_length(before.length() - setbacks[0])?, after.at_length(setbacks[1])?])
    }

    /// How far from the corner an arc would touch straight sides.
    fn straight_setback(&self, radius: f64) -> f64 {
        radius * libm::tan(self.turn.abs() / 2.0)
    }

    /// The length of each side that an arc of `radius` would take.
    fn needs(&self, radius: f64) -> [f64; 2] {
        let fillet = self.fillet(radius, self.sides.map(Measure::length));
        fillet.map_or([self.straight_setback(radius); 2], |fillet| fillet.setbacks)
    }

    /// The arc of `radius`, or the largest one that takes no more of the sides than `room`.
    fn largest(&self, radius: f64, room: [f64; 2]) -> Option<Fillet> {
        let mut best = self.fillet(radius, room);
        if best.is_some() {
            return best;
        }
        // The first try is the answer between lines.
        let (mut fits, mut fails) = (0.0, radius);
        let mut trial = (room[0].min(room[1]) / self.straight_setback(1.0)).min(0.999 * radius);
        for _ in 0..50 {
            match self.fillet(trial, room) {
                Some(fillet) if (0..2).any(|k| room[k] - fillet.setbacks[k] <= self.slack / 2.0) => {
                    return Some(fillet);
                }
                Some(fillet) => (best, fits) = (Some(fillet), trial),
                None => fails = trial,
            }
            trial = fits.midpoint(fails);
        }
        best
    }

    /// The arc of `radius`, if one is found within `room`.
    fn fillet(&self, radius: f64, room: [f64; 2]) -> Option<Fillet> {
        let mut setbacks = room.map(|room| self.straight_setback(radius).min(room));
        let radius = radius.copysign(self.turn);
        for _ in 0..16 {
            // The centre is one radius along the normal from both sides.
            let places = self.places(setbacks)?;
            let [from, to] = places.map(|place| place.point + place.normal * radius);
            let miss = from - to;
            if miss.length() <= self.slack {
                let sweep = angle(places[0].tangent, places[1].tangent) * radius.signum();
                return (sweep > 0.0).then_some(Fillet { setbacks, ends: places.map(|place| place.point), radius });
            }
            // The miss shrinks by these for each unit of the two setbacks.
            let [a, b] = places.map(|place| place.tangent * (1.0 - radius * place.curvature));
            let steps = [miss.cross(b), a.cross(miss)].map(|area| area / a.cross(b));
            let next = [0, 1].map(|k| (setbacks[k] + steps[k]).max(setbacks[k] / 4.0).min(room[k]));
            if next == setbacks {
                break;
            }
            setbacks = next;
        }
        None
    }
}

impl Fillet {
    fn cubics(&self, tolerance: f64) -> impl Iterator<Item = Cubic> + use<> {
        let arc = Arc::from_svg(self.ends[0], self.ends[1], Vector([self.radius; 2]), 0.0, false, self.radius > 0.0);
        arc.into_iter().flat_map(move |arc| arc.cubics(tolerance))
    }
}
