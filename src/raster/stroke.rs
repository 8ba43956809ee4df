//! The outline of a stroke, as polygons to fill under the nonzero rule.
//!
//! The curve is flattened, and the pen is then run down one side of the chords and back up the other. Half of the
//! tolerance goes to the chords, and half to the arcs of round joins and caps. On the inside of a turn the two edges
//! are cut where they cross whenever that is safe, which leaves fewer edges to fill.

use kurbo::{Cap, Join, Stroke};

use super::clip;
use crate::curve::{Bounds, Cubic, Tolerance, Vector};
use crate::flatten::{Flattener, Polylines};
use crate::{Result, limits};

/// A chord shorter than this, in pixels, has no direction worth trusting.
const SHORTEST: f64 = 1e-8;

/// Strokes subpaths one after another, reusing its buffers.
pub(super) struct Stroker<'a> {
    pen: Pen<'a>,
    flattener: Flattener,
    clip: Bounds,
    points: Vec<Vector>,
    /// The ends of the chords, each with whether it is a joint between segments.
    vertices: Vec<(Vector, bool)>,
    outline: Vec<Vector>,
    pub polygons: Polylines,
}

/// The geometry of joins and caps.
struct Pen<'a> {
    style: &'a Stroke,
    radius: f64,
    tolerance: f64,
    /// The cosine and sine of the widest step round an arc.
    step: Vector,
}

impl<'a> Stroker<'a> {
    pub fn new(style: &'a Stroke, tolerance: f64, clip: Bounds) -> Self {
        let (radius, tolerance) = (style.width / 2.0, tolerance / 2.0);
        let widest = 2.0 * libm::acos((1.0 - tolerance / radius).max(0.96));
        // A whole number of steps to a quarter turn keeps dots and caps symmetric.
        let step = Vector::at_angle(std::f64::consts::FRAC_PI_2 / (std::f64::consts::FRAC_PI_2 / widest).ceil());
        let (pen, flattener) = (Pen { style, radius, tolerance, step }, Flattener::new(Tolerance::uniform(tolerance)));
        Self {
            pen,
            flattener,
            clip,
            points: Vec::new(),
            vertices: Vec::new(),
            outline: Vec::new(),
            polygons: Polylines::default(),
        }
    }

    /// Adds the outline of a run of cubics.
    pub fn stroke(&mut self, cubics: impl Iterator<Item = Cubic>, closed: bool) -> Result<()> {
        self.flatten(cubics, closed)?;
        let Self { pen, vertices, outline, polygons, .. } = self;
        if let [(dot, _)] = vertices[..] {
            pen.cap(dot, Vector([1.0, 0.0]), outline);
            pen.cap(dot, Vector([-1.0, 0.0]), outline);
        }
        let count = vertices.len();
        let is_solid = closed && pen.style.join == Join::Round && turn_outwards_if_solid(vertices, pen.radius);
        for _side in 0..if count < 2 { 0 } else { 2 - usize::from(is_solid) } {
            for index in if closed { 0..count } else { 1..count - 1 } {
                pen.join(
                    vertices[(index + count - 1) % count].0,
                    vertices[index],
                    vertices[(index + 1) % count].0,
                    outline,
                );
                limits::check("chords", (polygons.points.len() + outline.len()) as f64, limits::CHORDS)?;
            }
            if closed {
                clip::add(outline, self.clip, polygons);
            } else {
                let (before, end) = (vertices[count - 2].0, vertices[count - 1].0);
                pen.cap(end, (end - before) / before.distance(end), outline);
            }
            vertices.reverse();
        }
        clip::add(outline, self.clip, polygons);
        limits::check("chords", polygons.points.len() as f64, limits::CHORDS)
    }

    /// Flattens the cubics into `vertices`, no two neighbours of which coincide.
    fn flatten(&mut self, cubics: impl Iterator<Item = Cubic>, closed: bool) -> Result<()> {
        self.vertices.clear();
        let all_round = self.pen.style.join == Join::Round && self.pen.style.start_cap == Cap::Round;
        for cubic in cubics {
            self.points.clear();
            self.points.push(cubic.start());
            if all_round {
                self.flattener.chords(&cubic, &mut self.points)
            } else {
                self.with_true_ends(cubic, [true; 2], 12)
            }
            let last = self.points.len() - 1;
            for (index, &point) in self.points.iter().enumerate() {
                let is_joint = index == 0 || index == last;
                match self.vertices.last_mut() {
                    Some(before) if (point - before.0).magnitude() < SHORTEST => before.1 |= is_joint,
                    _ => self.vertices.push((point, is_joint)),
                }
            }
            limits::check("chords", self.vertices.len() as f64, limits::CHORDS)?;
        }
        while closed && matches!(self.vertices[..], [first, .., last] if (first.0 - last.0).magnitude() < SHORTEST) {
            self.vertices.pop();
        }
        Ok(())
    }

    /// Flattens with ever shorter chords towards the `ends`, since a square cap or a miter shows a chord's direction.
    fn with_true_ends(&mut self, cubic: Cubic, ends: [bool; 2], depth: u32) {
        let chord = (cubic.end() - cubic.start()).unit().unwrap_or_default();
        let is_askew = |t: f64| {
            cubic.tangent(t).is_some_and(|tangent| tangent.distance(chord) * self.pen.radius > self.pen.tolerance)
        };
        if depth > 0 && (ends[0] && is_askew(0.0) || ends[1] && is_askew(1.0)) {
            let (first, second) = cubic.split(0.5);
            self.with_true_ends(first, [ends[0], false], depth - 1);
            self.with_true_ends(second, [false, ends[1]], depth - 1);
        } else {
            self.flattener.chords(&cubic, &mut self.points);
        }
    }
}

/// Whether a round pen leaves no hole in a loop, so that its outer side is all its outline. If so, the `vertices` are put
/// in the order that has the pen on that side.
///
/// No point within a convex polygon is farther from its edge than twice the area over the perimeter.
fn turn_outwards_if_solid(vertices: &mut [(Vector, bool)], radius: f64) -> bool {
    let chord = |index: usize| vertices[(index + 1) % vertices.len()].0 - vertices[index % vertices.len()].0;
    let chords =
        || (0..vertices.len()).map(|index| (vertices[index].0 - vertices[0].0, chord(index), chord(index + 1)));
    let twice_area: f64 = chords().map(|(from, chord, _)| from.cross(chord)).sum();
    let is_thin = || twice_area.abs() <= radius * chords().map(|(_, chord, _)| chord.length()).sum::<f64>();
    // A convex polygon turns one way, and goes round once.
    let turns_one_way = || chords().all(|(_, chord, next)| chord.cross(next) * twice_area > 0.0);
    let goes_round_once = || chords().filter(|(_, chord, next)| chord.y() <= 0.0 && next.y() > 0.0).count() == 1;
    let is_solid = is_thin() && turns_one_way() && goes_round_once();
    if is_solid && twice_area > 0.0 {
        vertices.reverse();
    }
    is_solid
}

impl Pen<'_> {
    /// Adds the outline at a vertex, on the side that is a quarter turn from the direction of travel.
    fn join(&self, before: Vector, (at, is_joint): (Vector, bool), after: Vector, out: &mut Vec<Vector>) {
        let lengths = (before.distance(at), at.distance(after));
        let (arriving, leaving) = ((at - before) / lengths.0, (after - at) / lengths.1);
        let (from, to) = (arriving.turned() * self.radius, leaving.turned() * self.radius);
        let (sine, cosine) = (arriving.cross(leaving), arriving.dot(leaving));
        let miter = || at + (from + to) / (1.0 + cosine);
        // The miter is 1/cos(θ/2) radii from the vertex.
        let miter_within = |radii: f64| (1.0 + cosine) * radii * radii >= 2.0;

        if sine > 0.0 {
            // The edges cross r·tan(θ/2) from the vertex, which must be within the nearer half of each chord.
            if 2.0 * self.radius * sine <= (1.0 + cosine) * lengths.0.min(lengths.1) {
                out.push(miter());
            } else {
                out.extend([at + from, at, at + to]);
            }
            return;
        }
        match if is_joint { self.style.join } else { Join::Round } {
            _ if miter_within(1.0 + self.tolerance / self.radius) => out.push(miter()),
            Join::Miter if miter_within(self.style.miter_limit) => out.push(miter()),
            Join::Round => self.arc(at, from, to, out),
            Join::Miter | Join::Bevel => out.extend([at + from, at + to]),
        }
    }

    /// Adds the way round the end `at`, which is reached along the unit vector `along`.
    fn cap(&self, at: Vector, along: Vector, out: &mut Vec<Vector>) {
        let (side, ahead) = (along.turned() * self.radius, along * self.radius);
        match self.style.start_cap {
            Cap::Butt => out.extend([at + side, at - side]),
            Cap::Square => out.extend([at + side + ahead, at - side + ahead]),
            Cap::Round => self.arc(at, side, -side, out),
        }
    }

    /// Adds an arc of at most half a turn, from +y towards +x, between two radii.
    fn arc(&self, centre: Vector, from: Vector, to: Vector, out: &mut Vec<Vector>) {
        let within_a_step = self.radius * self.radius * (self.step.x() - 1e-12);
        let mut offset = from;
        out.push(centre + offset);
        while offset.dot(to) < within_a_step && out.len() <= limits::CHORDS {
            offset = offset * self.step.x() - offset.turned() * self.step.y();
            out.push(centre + offset);
        }
        out.push(centre + to);
    }
}
