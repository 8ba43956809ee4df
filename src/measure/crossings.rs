//! Where two curves in the plane meet.
//!
//! Two cubics are halved until their hulls are apart or both are straight to within a billionth of their size, when
//! their chords decide. Cubics can share a stretch only from an end of one to an end of either, so that is looked for first.

use super::{Measure, NOISE, Sample};
use crate::{Cubic, Curve, Vector};

/// Cubics meet where they come within this share of their size.
const CONTACT: f64 = 1e-9;
/// Curves that touch stay in contact for no more than this share of their size.
const GRAZE: f64 = 1e-2;

/// A place that two curves have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// The place on the first curve.
    pub first: Sample,
    /// The place on the second curve.
    pub second: Sample,
}

/// A stretch over which two curves are within `slack` of each other. Most have no length.
#[derive(Clone, Copy)]
struct Contact {
    from: Crossing,
    to: Crossing,
    slack: f64,
    size: f64,
    is_shared: bool,
}

impl Curve {
    /// The places where this curve crosses or touches `other`, each once, in order along this curve.
    ///
    /// A stretch that the curves share gives its two ends.
    ///
    /// ```
    /// use fairline::Curve;
    ///
    /// let (arch, level) = (Curve::from_svg_path("M0 0 Q2 8 4 0")?, Curve::from_svg_path("M0 3 H4")?);
    /// let crossings = arch.crossings(&level);
    /// assert_eq!(crossings.len(), 2);
    /// assert!((crossings[0].first.point.x() - 1.0).abs() < 1e-8);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn crossings(&self, other: &Self) -> Vec<Crossing> {
        let (ours, theirs) = (self.measure(), other.measure());
        let mut contacts = Vec::new();
        for (index, a) in self.segments().enumerate() {
            let hull = a.hull_bounds();
            let near = hull.inflated(CONTACT * hull.size().length() + NOISE * hull.magnitude());
            for partner in theirs.tree().select(|bounds| bounds.meets(near)) {
                let b = theirs.tree().cubics[partner];
                let both = hull.union(b.hull_bounds());
                let size = both.size().length();
                let slack = (CONTACT * size + NOISE * both.magnitude()).max(f64::MIN_POSITIVE);
                let crossing = |[t, u]: [f64; 2]| Crossing {
                    first: ours.sample(ours.spot(index, t)),
                    second: theirs.sample(theirs.spot(partner, u)),
                };
                // In units of the slack and from a point nearby, nothing overflows or cancels.
                let [a, b] = [a, b].map(|cubic| cubic.map(|point| (point - a.start()) / slack));
                contacts.extend(meetings(&a, &b).into_iter().map(|[from, to]| Contact {
                    from: crossing(from),
                    to: crossing(to),
                    slack,
                    size,
                    is_shared: from != to,
                }));
            }
        }
        let key = |contact: &Contact| (contact.from.first.subpath, contact.from.first.t);
        contacts.sort_by(|a, b| key(a).0.cmp(&key(b).0).then(key(a).1.total_cmp(&key(b).1)));
        contacts.chunk_by(|a, b| key(a).0 == key(b).0).flat_map(|run| merged(run, &ours, &theirs)).collect()
    }
}

/// One crossing for each group of `contacts` on a subpath, or two if the group is a shared stretch.
fn merged(contacts: &[Contact], ours: &Measure, theirs: &Measure) -> Vec<Crossing> {
    let subpath = contacts[0].from.first.subpath;
    let length = ours.subpath_length(subpath);
    // Whether the curves stay in contact over the `gap` after `contact`.
    let lasts = |contact: &Contact, gap: f64| {
        let slack = 4.0 * contact.slack;
        let between = || ours.along(subpath, (contact.to.first.s + gap / 2.0) % length).point;
        gap <= slack
            || gap <= GRAZE * contact.size
                && theirs.tree().nearest(between(), slack).is_some_and(|foot| foot.distance <= slack)
    };
    let mut groups: Vec<Contact> = Vec::new();
    for contact in contacts {
        match groups.last_mut().filter(|last| lasts(last, contact.from.first.s - last.to.first.s)) {
            Some(last) => {
                last.is_shared |= contact.is_shared;
                if contact.to.first.t > last.to.first.t {
                    (last.to, last.slack, last.size) = (contact.to, contact.slack, contact.size);
                }
            }
            None => groups.push(*contact),
        }
    }
    if let [first, .., last] = groups[..]
        && ours.curve.subpaths[subpath].closed
        && lasts(&last, first.from.first.s + length - last.to.first.s)
    {
        groups.pop();
        if first.is_shared || last.is_shared {
            groups[0] = Contact { from: last.from, is_shared: true, ..first };
        }
    }
    let mut crossings: Vec<_> =
        groups.iter().flat_map(|group| [Some(group.from), group.is_shared.then_some(group.to)]).flatten().collect();
    crossings.sort_by(|a, b| a.first.t.total_cmp(&b.first.t));
    crossings
}

/// The stretches over which `a` and `b` are within 1 of each other, as the parameters on both at each end.
fn meetings(a: &Cubic, b: &Cubic) -> Vec<[[f64; 2]; 2]> {
    if apart(a, b) {
        return Vec::new();
    }
    let foot = |cubic: &Cubic, point| Some(cubic.nearest(point)).filter(|foot| foot.1 <= 1.0).map(|foot| foot.0);
    let mut ends: Vec<[f64; 2]> = [0.0, 1.0]
        .into_iter()
        .flat_map(|end| [foot(b, a.point(end)).map(|u| [end, u]), foot(a, b.point(end)).map(|t| [t, end])])
        .flatten()
        .collect();
    ends.sort_by(|p, q| p[0].total_cmp(&q[0]));
    if let [from, .., to] = ends[..] {
        let (ours, theirs) = (a.part(from[0], to[0]), b.part(from[1], to[1]));
        if ours.hull_bounds().size().length() > 16.0 && ours.reach(&theirs) <= 4.0 {
            return vec![[from, to]];
        }
    }
    let mut points = Vec::new();
    halve(a, b, &mut points);
    ends.extend(points.into_iter().map(|point| [a.nearest(point).0, b.nearest(point).0]));
    ends.into_iter().map(|place| [place; 2]).collect()
}

fn halve(a: &Cubic, b: &Cubic, points: &mut Vec<Vector>) {
    if apart(a, b) {
        return;
    }
    let (bent, other) = if a.bulge() >= b.bulge() { (a, b) } else { (b, a) };
    if bent.bulge() <= 0.25 {
        return points.extend(chords_meet(a, b));
    }
    let (first, second) = bent.split(0.5);
    halve(&first, other, points);
    halve(&second, other, points);
}

/// Whether a line along an axis or a chord parts the two hulls by more than 1.
fn apart(a: &Cubic, b: &Cubic) -> bool {
    let parts = |across: Vector| {
        let [a, b] = [a, b].map(|cubic| Cubic { points: cubic.points.map(|point| Vector([point.dot(across)])) });
        !a.hull_bounds().inflated(1.0).meets(b.hull_bounds())
    };
    !a.hull_bounds().inflated(1.0).meets(b.hull_bounds())
        || [a, b].iter().filter_map(|cubic| (cubic.end() - cubic.start()).turned().unit()).any(parts)
}

/// Where the chords cross, or else come within 1 of each other.
fn chords_meet(a: &Cubic, b: &Cubic) -> Option<Vector> {
    let (along_a, along_b, offset) = (a.end() - a.start(), b.end() - b.start(), b.start() - a.start());
    let [t, u] = [along_b, along_a].map(|along| offset.cross(along) / along_a.cross(along_b));
    if (0.0..=1.0).contains(&t) && (0.0..=1.0).contains(&u) {
        return Some(a.start() + along_a * t);
    }
    let ends = [(a.start(), b), (a.end(), b), (b.start(), a), (b.end(), a)];
    ends.into_iter().find(|(end, other)| end.distance_to_segment(other.start(), other.end()) <= 1.0).map(|end| end.0)
}
