//! The stroker: the region that a stroke covers.
//!
//! For a curve p(t) with unit normal n(t) and a radius r, that is all that the lines from p − r·n to p + r·n sweep,
//! with a join on the outside of each corner and a cap at each end.
//!
//! 1. Each segment is cut at its cusps, so that every part has a normal everywhere.
//! 2. A long subpath is divided into chunks that overlap by a part. Where the stroke is crowded they are short, and are
//!    united in rounds, so the many crossings deep inside a wide stroke are never all met at once.
//! 3. Each chunk becomes a loop down one side and back up the other, along the edges that `parallel_curve` gives. The
//!    loop may cross itself, but it winds the same way round everything that is covered.
//! 4. The loops are united by the nonzero rule, which leaves only the outline.
//!
//! Of the tolerance, 0.7 goes to the edges and arcs, 0.15 to corners too slight to need a join, and 0.15 to uniting.

use kurbo::{Cap, Join};

use super::boolean::{unite, wound_round};
use super::box_tree::BoxTree;
use super::connect::connected;
use super::parallel_curve::{ParallelCurve, reversed};
use crate::curve::{Arc, NOISE, Subpath};
use crate::{Cubic, Curve, Result, Vector, limits, parallel};

/// How many parts a chunk moves on by, in a stroke that is crowded and in one that is not.
const CROWDED_CHUNK: usize = 24;
const OPEN_CHUNK: usize = 2000;
/// A stroke is crowded if the box of a segment meets more than twice this many others, on average.
const CROWD: usize = 24;
/// A curve may hide a loop at a corner that turns by more radians than this, or where its speed is under this share of
/// its size.
const SHARP_TURN: f64 = 2.6;
const LOW_SPEED: f64 = 0.05;
/// A cubic has a cusp where its speed is under this share of its size, and this much of t is left out on each side.
const CUSP_SPEED: f64 = 1e-7;
const CUSP_GAP: f64 = 1e-6;
/// The shares of the tolerance for following curves, for passing over slight corners, and for uniting.
pub(super) const CURVE_SHARE: f64 = 0.7;
pub(super) const CORNER_SHARE: f64 = 0.15;
const UNION_SHARE: f64 = 0.15;

/// One side of a stroke. The two differ only for an offset.
#[derive(Clone, Copy, Debug)]
pub(super) struct StrokeSide {
    pub radius: f64,
    pub join: Join,
}

/// The shape of a stroke, and how closely to follow it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stroker {
    /// The side that is turned from the direction of travel as +y is from +x, and then the other.
    pub sides: [StrokeSide; 2],
    pub cap: Cap,
    pub miter_limit: f64,
    pub tolerance: f64,
}

/// A part of a segment that has a direction everywhere.
#[derive(Clone, Copy)]
pub(super) struct RegularPart {
    pub cubic: Cubic,
    /// Whether it starts at a cusp inside a segment, which is always rounded.
    pub is_after_cusp: bool,
}

/// Consecutive parts to be outlined together.
struct Chunk {
    parts: Vec<RegularPart>,
    /// The caps at the start and the end, or `None` for a loop.
    caps: Option<[Cap; 2]>,
}

impl Stroker {
    /// The region covered along `subpaths`, without overlaps.
    pub fn cover(&self, subpaths: &[Subpath]) -> Result<Curve> {
        self.check_work(subpaths)?;
        let (is_crowded, tolerance) = (self.is_crowded(subpaths), UNION_SHARE * self.tolerance);
        let length = if is_crowded { CROWDED_CHUNK } else { OPEN_CHUNK };
        let chunks = subpaths.iter().flat_map(|subpath| self.chunks(subpath, length)).collect();
        let loops = parallel::map(chunks, |chunk| self.loops(&chunk));
        if is_crowded { unite(loops, tolerance) } else { wound_round(loops.into_iter().collect(), tolerance) }
    }

    /// Whether the stroke overlaps itself so much that its crossings may be far more than its segments.
    pub fn is_crowded(&self, subpaths: &[Subpath]) -> bool {
        let radius = self.sides[0].radius.max(self.sides[1].radius);
        let segments = subpaths.iter().flat_map(Subpath::segments);
        let boxes: Vec<_> = segments.map(|cubic| cubic.hull_bounds().inflated(radius)).collect();
        !BoxTree::new(&boxes).has_at_most(CROWD * boxes.len())
    }

    /// Loops along one `side` of a closed `contour`. They wind as the contour does, but once more round all that is
    /// swept on side 1, or once less round all that is swept on side 0.
    pub fn moved_contour(&self, contour: &Subpath, side: usize) -> Curve {
        let chunk = Chunk { parts: contour.segments().flat_map(split_at_cusps).collect(), caps: None };
        let is_round = self.sides[side].join == Join::Round;
        if is_round && self.may_hide_a_loop(&chunk.parts) {
            // The sides change places beyond a loop, so both are drawn.
            let band = Self { cap: Cap::Round, ..*self }.loops(&chunk);
            return [if side == 0 { band.reversed() } else { band }, contour.clone().into()].into_iter().collect();
        }
        let mut loops = Vec::new();
        let edge = self.edge(&chunk, side, (!is_round).then_some(&mut loops));
        if side == 0 {
            loops.iter_mut().for_each(|cubics| *cubics = reversed(cubics));
        }
        loops.push(edge);
        loops.iter().filter_map(|cubics| connected(cubics, true, CORNER_SHARE * self.tolerance)).collect()
    }

    /// Whether the closed `parts` could cross themselves in a loop too thin for a boolean to have seen.
    fn may_hide_a_loop(&self, parts: &[RegularPart]) -> bool {
        parts.iter().zip(parts.iter().cycle().skip(1)).any(|(RegularPart { cubic, .. }, next)| {
            let size = cubic.hull_bounds().size().length();
            let is_slow = |t: f64| cubic.velocity(t).length() < LOW_SPEED * size;
            // A handle of no length has no direction that could be wrong.
            let ends = [0.0, 1.0].into_iter().filter(|&t| cubic.velocity(t) != Vector::ZERO);
            size < self.tolerance
                || Corner::new(cubic, &next.cubic, 1.0).angle.abs() > SHARP_TURN
                || ends.chain(cubic.speed_extrema().filter(|&t| t > 0.0 && t < 1.0)).any(is_slow)
        })
    }

    /// Counts roughly the samples along the edges, so that too much work is refused before it starts.
    pub fn check_work(&self, subpaths: &[Subpath]) -> Result<()> {
        let radius = self.sides[0].radius.max(self.sides[1].radius);
        let curved = subpaths.iter().flat_map(Subpath::segments).filter(|cubic| !cubic.is_line());
        let chords = curved.map(|cubic| 8.0 * ((cubic.chord_deviation() + radius) / self.tolerance).sqrt()).sum();
        limits::check("chords", chords, limits::CHORDS).map_err(|error| error.with_help("give a larger `--tolerance`"))
    }

    /// The chunks of `subpath`. They overlap by a part, so that every corner is inside one of them.
    fn chunks(&self, subpath: &Subpath, length: usize) -> Vec<Chunk> {
        let mut parts: Vec<_> = subpath.segments().flat_map(split_at_cusps).collect();
        // A subpath of no length is drawn as its two caps.
        if parts.is_empty() {
            let dot = RegularPart { cubic: Cubic::line(subpath.start(), subpath.start()), is_after_cusp: false };
            return Vec::from_iter(
                (self.cap != Cap::Butt).then(|| Chunk { parts: vec![dot], caps: Some([self.cap; 2]) }),
            );
        }
        if parts.len() <= length {
            return vec![Chunk { parts, caps: (!subpath.closed).then_some([self.cap; 2]) }];
        }
        if subpath.closed {
            // The corner at the start must be inside a chunk too.
            parts.push(parts[0]);
        }
        let last = parts.len() - 1;
        // A butt cap adds nothing where the stroke goes on in the next chunk.
        let cap = |is_end: bool| if is_end && !subpath.closed { self.cap } else { Cap::Butt };
        let chunk = |from: usize| {
            let to = last.min(from + length);
            Chunk { parts: parts[from..=to].to_vec(), caps: Some([cap(from == 0), cap(to == last)]) }
        };
        (0..last).step_by(length).map(chunk).collect()
    }

    /// Loops that wind round what the stroke covers along `chunk`, and round nothing else.
    fn loops(&self, chunk: &Chunk) -> Curve {
        // With round caps and joins, whatever lies past the evolute is nearer still to some other place on the curve.
        // So it is covered already, and needs no loop of its own.
        let is_round = self.cap == Cap::Round && self.sides.iter().all(|side| side.join == Join::Round);
        let mut loops = Vec::new();
        let [left, right] = [0, 1].map(|side| self.edge(chunk, side, (!is_round).then_some(&mut loops)));
        if let Some([start_cap, end_cap]) = chunk.caps {
            let (first, last) = (chunk.parts[0].cubic, chunk.parts[chunk.parts.len() - 1].cubic);
            let [left_radius, right_radius] = self.sides.map(|side| side.radius);
            let end = self.cap(end_cap, last.end(), direction(&last, 1.0), [right_radius, left_radius]);
            let start = self.cap(start_cap, first.start(), -direction(&first, 0.0), [left_radius, right_radius]);
            loops.push([right, end, reversed(&left), start].concat());
        } else {
            // A closed chunk is a ring, with a loop for each side.
            loops.extend([right, reversed(&left)]);
        }
        loops.iter().filter_map(|cubics| connected(cubics, true, CORNER_SHARE * self.tolerance)).collect()
    }

    /// One side of the chunk, in the direction of travel. Gaps between its cubics stand for lines.
    fn edge(&self, chunk: &Chunk, side: usize, mut evolute_loops: Option<&mut Vec<Vec<Cubic>>>) -> Vec<Cubic> {
        let (parts, StrokeSide { radius, join }) = (&chunk.parts, self.sides[side]);
        let distance = if side == 0 { radius } else { -radius };
        let mut edge: Vec<Cubic> = Vec::new();
        // Where the edge of the next line is to start, if the last corner had the two lines simply meet.
        let mut shared_start = None;
        for (index, part) in parts.iter().enumerate() {
            let parallel = ParallelCurve { cubic: part.cubic, distance, tolerance: CURVE_SHARE * self.tolerance };
            let mut cubics =
                if part.cubic.is_point() { Vec::new() } else { parallel.edge(evolute_loops.as_deref_mut()) };
            if let Some((start, line)) = shared_start.take().zip(cubics.first_mut()) {
                *line = Cubic::line(start, line.end());
            }
            edge.extend(cubics);

            // The corner after this part. In a closed chunk, the last part leads to the first.
            let Some(next) = parts.get(index + 1).or(parts.first().filter(|_| chunk.caps.is_none())) else { break };
            let corner = Corner::new(&part.cubic, &next.cubic, distance);
            // The first line has been drawn by the time of the last corner, and its start cannot move.
            let both_lines = index + 1 < parts.len() && part.cubic.is_line() && next.cubic.is_line();
            let join = if next.is_after_cusp { Join::Round } else { join };
            match edge.last_mut() {
                // This spares a dense polyline a join at every vertex.
                Some(line)
                    if both_lines
                        && corner.lets_lines_meet(&part.cubic, &next.cubic, CORNER_SHARE * self.tolerance) =>
                {
                    *line = Cubic::line(line.start(), corner.miter());
                    shared_start = Some(corner.miter());
                }
                _ => edge.extend(self.join(&corner, join)),
            }
        }
        edge
    }

    /// The way from the edge before `corner` to the edge after it.
    pub fn join(&self, corner: &Corner, join: Join) -> Vec<Cubic> {
        let [from, to] = corner.radials.map(|radial| corner.at + radial);
        let by_way_of = |point: Vector| vec![Cubic::line(from, point), Cubic::line(point, to)];
        match join {
            // `connected` pulls so small a gap shut.
            _ if from.distance(to) <= CORNER_SHARE * self.tolerance => Vec::new(),
            // On the inside the edges may be too short to cross. Going by the joint itself ends each part along its
            // own normal, so the winding is right whatever their lengths.
            _ if !corner.is_outside => by_way_of(corner.at),
            Join::Miter if corner.miter_ratio() <= self.miter_limit => by_way_of(corner.miter()),
            Join::Miter | Join::Bevel => vec![Cubic::line(from, to)],
            Join::Round => self.arc(corner.at, corner.radials[0], corner.angle).collect(),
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

    /// The arc about `centre` that starts at `centre + radial` and turns by `angle`, half a turn at most.
    fn arc(&self, centre: Vector, radial: Vector, angle: f64) -> impl Iterator<Item = Cubic> {
        let on_unit_circle =
            Arc::from_svg(Vector([1.0, 0.0]), Vector::at_angle(angle), Vector([1.0; 2]), 0.0, false, angle > 0.0);
        let arc =
            on_unit_circle.into_iter().flat_map(move |arc| arc.cubics(CURVE_SHARE * self.tolerance / radial.length()));
        arc.map(move |cubic| cubic.map(|point| centre + radial * point.x() + radial.turned() * point.y()))
    }
}

/// A joint, seen from one side.
pub(super) struct Corner {
    pub at: Vector,
    /// From the joint to the edge, before it and after it.
    pub radials: [Vector; 2],
    /// The turn, positive from +x towards +y.
    pub angle: f64,
    pub is_outside: bool,
}

impl Corner {
    pub fn new(before: &Cubic, after: &Cubic, distance: f64) -> Self {
        let (arriving, leaving) = (direction(before, 1.0), direction(after, 0.0));
        let angle = libm::atan2(arriving.cross(leaving), arriving.dot(leaving));
        let radials = [arriving, leaving].map(|tangent| tangent.turned() * distance);
        Self { at: before.end(), radials, angle, is_outside: (angle > 0.0) != (distance > 0.0) }
    }

    /// How many radii it is to where the two edges meet.
    fn miter_ratio(&self) -> f64 {
        1.0 / libm::cos(self.angle / 2.0)
    }

    /// Where the tangents of the two edges meet.
    fn miter(&self) -> Vector {
        self.at + self.radials[0] + self.radials[0].turned() * libm::tan(self.angle / 2.0)
    }

    /// Whether the edges of two lines may simply run to where they meet.
    fn lets_lines_meet(&self, before: &Cubic, after: &Cubic, tolerance: f64) -> bool {
        let radius = self.radials[0].length();
        if self.is_outside {
            // So slight a miter is within the tolerance of any join.
            return radius * (self.miter_ratio() - 1.0) <= tolerance / 2.0;
        }
        // Each edge is cut short by r·tan(θ/2). It can spare half its length, since its other end may need the rest.
        2.0 * radius * libm::tan(self.angle / 2.0).abs() <= before.length().min(after.length())
    }
}

/// The direction of `cubic` at an end. A dot points along x.
fn direction(cubic: &Cubic, t: f64) -> Vector {
    cubic.tangent(t).unwrap_or(Vector([1.0, 0.0]))
}

/// The parts of `cubic` between its cusps, without the directions that only rounding gave it.
pub(super) fn split_at_cusps(mut cubic: Cubic) -> Vec<RegularPart> {
    let hull = cubic.hull_bounds();
    let (size, noise) = (hull.size().length(), NOISE * hull.magnitude());
    if size <= 4.0 * noise {
        return Vec::new();
    } else if cubic.is_line() {
        return vec![RegularPart { cubic, is_after_cusp: false }];
    }
    // A handle that is all but on an end is put there, so that the tangent comes from the next control point.
    for (handle, end) in [(1, 0), (2, 3), (2, 0), (1, 3)] {
        if cubic.points[handle].distance(cubic.points[end]) <= noise.max(1e-9 * size) {
            cubic.points[handle] = cubic.points[end];
        }
    }
    let is_cusp = |&t: &f64| {
        (2.0 * CUSP_GAP..1.0 - 2.0 * CUSP_GAP).contains(&t) && cubic.velocity(t).length() < CUSP_SPEED * size + noise
    };
    let cusps: Vec<_> = cubic.speed_extrema().filter(is_cusp).collect();
    let starts = [0.0].into_iter().chain(cusps.iter().map(|t| t + CUSP_GAP));
    let ends = cusps.iter().map(|t| t - CUSP_GAP).chain([1.0]);
    let regular = |(from, to): (f64, f64)| {
        let part = cubic.part(from, to);
        // The curvature of a part that is straight but for rounding would be noise.
        let cubic =
            if part.chord_deviation() <= noise + NOISE * size { Cubic::line(part.start(), part.end()) } else { part };
        RegularPart { cubic, is_after_cusp: from > 0.0 }
    };
    starts.zip(ends).filter(|(from, to)| from < to).map(regular).filter(|part| !part.cubic.is_point()).collect()
}
