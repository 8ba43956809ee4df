//! The region that a pen covers.
//!
//! That is all that the normals sweep, with a wedge on the outside of each corner and a cap at each end. A loop down
//! one side and back up the other winds round all of it. A long subpath is taken in short stretches that overlap by a
//! segment, whose regions are then united, so that the many crossings deep inside a wide stroke are never all met at once.

use kurbo::{Cap, Join};

use super::edge::{Parallel, backwards};
use super::overlay;
use crate::curve::{Arc, Subpath};
use crate::measure::NOISE;
use crate::{Cubic, Curve, Result, Vector, limits, parallel};

/// How many segments are in one stretch.
const STRETCH: usize = 24;
/// A cubic has a cusp where its speed is under this share of its size, and this much of t is left out on each side.
const CUSP: f64 = 1e-7;
const CUSP_GAP: f64 = 1e-6;
/// The shares of the tolerance for following curves, for passing over slight corners, and for uniting.
const CURVES: f64 = 0.7;
const CORNERS: f64 = 0.15;
const UNITING: f64 = 0.15;

/// One side of a pen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub radius: f64,
    pub join: Join,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pen {
    /// The side that is turned from the direction of travel as +y is from +x, and then the other.
    pub sides: [Side; 2],
    pub cap: Cap,
    pub miter_limit: f64,
    pub tolerance: f64,
}

/// A cubic with a direction everywhere.
#[derive(Clone, Copy)]
struct Leg {
    cubic: Cubic,
    /// Whether it starts at a cusp inside a segment, which is always rounded.
    is_after_cusp: bool,
}

/// Legs to be outlined together.
struct Stretch {
    legs: Vec<Leg>,
    /// The caps at the start and the end, or `None` for a loop.
    caps: Option<[Cap; 2]>,
}

impl Pen {
    /// The region covered along `subpaths`, without overlaps.
    pub fn cover(&self, subpaths: &[Subpath]) -> Result<Curve> {
        let radius = self.sides[0].radius.max(self.sides[1].radius);
        let curved = subpaths.iter().flat_map(Subpath::segments).filter(|cubic| !cubic.is_line());
        let chords = curved.map(|cubic| 8.0 * ((cubic.bulge() + radius) / self.tolerance).sqrt()).sum();
        limits::check("chords", chords, limits::CHORDS)
            .map_err(|error| error.with_help("give a larger `--tolerance`"))?;
        let stretches = subpaths.iter().flat_map(|subpath| self.stretches(subpath)).collect();
        overlay::unite(parallel::map(stretches, |stretch| self.loops(&stretch)), UNITING * self.tolerance)
    }

    fn stretches(&self, subpath: &Subpath) -> Vec<Stretch> {
        let mut legs: Vec<_> = subpath.segments().flat_map(legs).collect();
        if legs.is_empty() {
            let dot = Leg { cubic: Cubic::line(subpath.start(), subpath.start()), is_after_cusp: false };
            return Vec::from_iter(
                (self.cap != Cap::Butt).then(|| Stretch { legs: vec![dot], caps: Some([self.cap; 2]) }),
            );
        }
        if legs.len() <= STRETCH {
            return vec![Stretch { legs, caps: (!subpath.closed).then_some([self.cap; 2]) }];
        }
        if subpath.closed {
            legs.push(legs[0]);
        }
        let last = legs.len() - 1;
        let cap = |is_end: bool| if is_end && !subpath.closed { self.cap } else { Cap::Butt };
        let stretch = |from: usize| {
            let to = last.min(from + STRETCH);
            Stretch { legs: legs[from..=to].to_vec(), caps: Some([cap(from == 0), cap(to == last)]) }
        };
        (0..last).step_by(STRETCH).map(stretch).collect()
    }

    /// Loops that wind round what the pen covers along `stretch`, and round nothing else.
    fn loops(&self, stretch: &Stretch) -> Curve {
        // With a round pen, whatever a fan covers is nearer still to some other place on the curve.
        let is_round = self.cap == Cap::Round && self.sides.iter().all(|side| side.join == Join::Round);
        let mut loops = Vec::new();
        let [left, right] = [0, 1].map(|side| self.edge(stretch, side, (!is_round).then_some(&mut loops)));
        if let Some([start_cap, end_cap]) = stretch.caps {
            let (first, last) = (stretch.legs[0].cubic, stretch.legs[stretch.legs.len() - 1].cubic);
            let [left_radius, right_radius] = self.sides.map(|side| side.radius);
            let end = self.cap(end_cap, last.end(), heading(&last, 1.0), [right_radius, left_radius]);
            let start = self.cap(start_cap, first.start(), -heading(&first, 0.0), [left_radius, right_radius]);
            loops.push([right, end, backwards(&left), start].concat());
        } else {
            loops.extend([right, backwards(&left)]);
        }
        loops.iter().filter_map(|cubics| linked(cubics, CORNERS * self.tolerance)).collect()
    }

    /// One side of the stretch, in the direction of travel. Gaps between its cubics stand for lines.
    fn edge(&self, stretch: &Stretch, side: usize, mut fans: Option<&mut Vec<Vec<Cubic>>>) -> Vec<Cubic> {
        let (legs, Side { radius, join }) = (&stretch.legs, self.sides[side]);
        let distance = if side == 0 { radius } else { -radius };
        let mut edge: Vec<Cubic> = Vec::new();
        let mut mitered = None;
        for (index, leg) in legs.iter().enumerate() {
            let parallel = Parallel { cubic: leg.cubic, distance, tolerance: CURVES * self.tolerance };
            let mut cubics = if leg.cubic.is_point() { Vec::new() } else { parallel.edge(fans.as_deref_mut()) };
            if let Some((start, line)) = mitered.take().zip(cubics.first_mut()) {
                *line = Cubic::line(start, line.end());
            }
            edge.extend(cubics);
            let Some(next) = legs.get(index + 1).or(legs.first().filter(|_| stretch.caps.is_none())) else { break };
            let corner = Corner::new(&leg.cubic, &next.cubic, distance);
            let both_lines = index + 1 < legs.len() && leg.cubic.is_line() && next.cubic.is_line();
            let join = if next.is_after_cusp { Join::Round } else { join };
            match edge.last_mut() {
                Some(line)
                    if both_lines && corner.lets_lines_meet(&leg.cubic, &next.cubic, CORNERS * self.tolerance) =>
                {
                    (*line, mitered) = (Cubic::line(line.start(), corner.miter()), Some(corner.miter()));
                }
                _ => edge.extend(self.join(&corner, join)),
            }
        }
        edge
    }

    fn join(&self, corner: &Corner, join: Join) -> Vec<Cubic> {
        let [from, to] = corner.spokes.map(|spoke| corner.at + spoke);
        let by_way_of = |point: Vector| vec![Cubic::line(from, point), Cubic::line(point, to)];
        match join {
            _ if from.distance(to) <= CORNERS * self.tolerance => Vec::new(),
            _ if !corner.is_outside => by_way_of(corner.at),
            Join::Miter if corner.miter_ratio() <= self.miter_limit => by_way_of(corner.miter()),
            Join::Miter | Join::Bevel => vec![Cubic::line(from, to)],
            Join::Round => self.arc(corner.at, corner.spokes[0], corner.angle).collect(),
        }
    }

    /// The way round the end `at`, which is reached along the unit vector `along`, from one of `radii` to the other.
    fn cap(&self, cap: Cap, at: Vector, along: Vector, radii: [f64; 2]) -> Vec<Cubic> {
        let (from, to, ahead) = (at - along.turned() * radii[0], at + along.turned() * radii[1], along * radii[0]);
        match cap {
            Cap::Butt => vec![Cubic::line(from, to)],
            Cap::Square => [[from, from + ahead], [from + ahead, to + ahead], [to + ahead, to]]
                .map(|[start, end]| Cubic::line(start, end))
                .to_vec(),
            Cap::Round => self.arc(at, -along.turned() * radii[0], std::f64::consts::PI).collect(),
        }
    }

    fn arc(&self, centre: Vector, spoke: Vector, angle: f64) -> impl Iterator<Item = Cubic> {
        let on_unit_circle =
            Arc::from_svg(Vector([1.0, 0.0]), Vector::at_angle(angle), Vector([1.0; 2]), 0.0, false, angle > 0.0);
        let arc = on_unit_circle.into_iter().flat_map(move |arc| arc.cubics(CURVES * self.tolerance / spoke.length()));
        arc.map(move |cubic| cubic.map(|point| centre + spoke * point.x() + spoke.turned() * point.y()))
    }
}

/// A joint, seen from one side.
struct Corner {
    at: Vector,
    /// From the joint to the edge, before it and after it.
    spokes: [Vector; 2],
    /// The turn, positive from +x towards +y.
    angle: f64,
    is_outside: bool,
}

impl Corner {
    fn new(before: &Cubic, after: &Cubic, distance: f64) -> Self {
        let (arriving, leaving) = (heading(before, 1.0), heading(after, 0.0));
        let angle = libm::atan2(arriving.cross(leaving), arriving.dot(leaving));
        let spokes = [arriving, leaving].map(|tangent| tangent.turned() * distance);
        Self { at: before.end(), spokes, angle, is_outside: (angle > 0.0) != (distance > 0.0) }
    }

    /// How many radii it is to where the two edges meet.
    fn miter_ratio(&self) -> f64 {
        1.0 / libm::cos(self.angle / 2.0)
    }

    fn miter(&self) -> Vector {
        self.at + self.spokes[0] + self.spokes[0].turned() * libm::tan(self.angle / 2.0)
    }

    /// Whether the edges of two lines may simply run to where they meet.
    fn lets_lines_meet(&self, before: &Cubic, after: &Cubic, tolerance: f64) -> bool {
        let radius = self.spokes[0].length();
        if self.is_outside {
            return radius * (self.miter_ratio() - 1.0) <= tolerance / 2.0;
        }
        2.0 * radius * libm::tan(self.angle / 2.0).abs() <= before.length().min(after.length())
    }
}

/// The direction of `cubic` at an end. A dot points along x.
fn heading(cubic: &Cubic, t: f64) -> Vector {
    cubic.tangent(t).unwrap_or(Vector([1.0, 0.0]))
}

/// The parts of `cubic` between its cusps, without the directions that only rounding gave it.
fn legs(mut cubic: Cubic) -> Vec<Leg> {
    let hull = cubic.hull_bounds();
    let (size, noise) = (hull.size().length(), NOISE * hull.magnitude());
    if size <= 4.0 * noise {
        return Vec::new();
    } else if cubic.is_line() {
        return vec![Leg { cubic, is_after_cusp: false }];
    }
    for (handle, end) in [(1, 0), (2, 3), (2, 0), (1, 3)] {
        if cubic.points[handle].distance(cubic.points[end]) <= noise.max(1e-9 * size) {
            cubic.points[handle] = cubic.points[end];
        }
    }
    let is_cusp = |&t: &f64| {
        (2.0 * CUSP_GAP..1.0 - 2.0 * CUSP_GAP).contains(&t) && cubic.velocity(t).length() < CUSP * size + noise
    };
    let cusps: Vec<_> = cubic.speed_extrema().filter(is_cusp).collect();
    let starts = [0.0].into_iter().chain(cusps.iter().map(|t| t + CUSP_GAP));
    let ends = cusps.iter().map(|t| t - CUSP_GAP).chain([1.0]);
    let leg = |(from, to): (f64, f64)| {
        let part = cubic.part(from, to);
        let cubic = if part.bulge() <= noise + NOISE * size { Cubic::line(part.start(), part.end()) } else { part };
        Leg { cubic, is_after_cusp: from > 0.0 }
    };
    starts.zip(ends).filter(|(from, to)| from < to).map(leg).filter(|leg| !leg.cubic.is_point()).collect()
}

/// The loop through `cubics`. Gaps up to `slack` are pulled shut, and wider ones are bridged by lines.
fn linked(cubics: &[Cubic], slack: f64) -> Option<Subpath> {
    let mut subpath = Subpath::starting_at(cubics.last()?.end());
    for cubic in cubics {
        if subpath.end().distance(cubic.start()) > slack {
            subpath.line_to(cubic.start());
        }
        if cubic.is_line() { subpath.line_to(cubic.end()) } else { subpath.push(*cubic) }
    }
    subpath.close();
    Some(subpath)
}
