//! Where two curves in the plane meet.
//!
//! Two cubics are in *contact* where they come within the *slack*: a billionth of their size, plus the rounding of
//! their coordinates. Each pair whose boxes meet is scaled so that the slack is 1, and then:
//!
//! 1. They are tested for an overlap, since halving would find a contact at every point of one. Cubics can overlap only
//!    from an end of one to an end of either.
//! 2. Otherwise they are halved until their hulls are apart, or both are so straight that their chords decide.
//!
//! A touch, or a crossing on a joint, is found more than once. So contacts that run into each other are merged last.

use super::{Measure, Sample};
use crate::curve::NOISE;
use crate::sort::IndirectSort;
use crate::{Cubic, Curve, Vector};

/// Cubics meet where they come within this share of their size.
const CONTACT: f64 = 1e-9;
/// Curves that touch stay in contact for no more than this share of their size.
const LONGEST_TOUCH: f64 = 1e-2;

/// A place that two curves have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// The place on the first curve.
    pub first: Sample,
    /// The place on the second curve.
    pub second: Sample,
}

/// An interval over which two curves are within `slack` of each other. Most have no length.
#[derive(Clone, Copy)]
struct Contact {
    from: Crossing,
    to: Crossing,
    slack: f64,
    /// The diagonal of the box round the two cubics.
    size: f64,
    is_overlap: bool,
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
                    first: ours.sample(ours.location(index, t)),
                    second: theirs.sample(theirs.location(partner, u)),
                };
                // In units of the slack and from a point nearby, nothing overflows or cancels.
                let [a, b] = [a, b].map(|cubic| cubic.map(|point| (point - a.start()) / slack));
                contacts.extend(contact_intervals(&a, &b).into_iter().map(|[from, to]| Contact {
                    from: crossing(from),
                    to: crossing(to),
                    slack,
                    size,
                    is_overlap: from != to,
                }));
            }
        }
        let key = |contact: &Contact| (contact.from.first.subpath, contact.from.first.t);
        contacts.sort_indirectly_by(|a, b| key(a).0.cmp(&key(b).0).then(key(a).1.total_cmp(&key(b).1)));
        contacts
            .chunk_by(|a, b| key(a).0 == key(b).0)
            .flat_map(|on_subpath| merged(on_subpath, &ours, &theirs))
            .collect()
    }
}

/// One crossing for each group of `contacts` on a subpath, or two if the group is an overlap.
fn merged(contacts: &[Contact], ours: &Measure, theirs: &Measure) -> Vec<Crossing> {
    let subpath = contacts[0].from.first.subpath;
    let length = ours.subpath_length(subpath);
    // Whether the curves stay in contact over the `gap` after `contact`.
    let lasts = |contact: &Contact, gap: f64| {
        let slack = 4.0 * contact.slack;
        let between = || ours.along(subpath, (contact.to.first.s + gap / 2.0) % length).point;
        gap <= slack
            || gap <= LONGEST_TOUCH * contact.size
                && theirs.tree().nearest(between(), slack).is_some_and(|nearest| nearest.distance <= slack)
    };
    let mut groups: Vec<Contact> = Vec::new();
    for contact in contacts {
        match groups.last_mut().filter(|last| lasts(last, contact.from.first.s - last.to.first.s)) {
            Some(last) => {
                last.is_overlap |= contact.is_overlap;
                if contact.to.first.t > last.to.first.t {
                    (last.to, last.slack, last.size) = (contact.to, contact.slack, contact.size);
                }
            }
            None => groups.push(*contact),
        }
    }
    // On a loop, the last group may run on into the first.
    if let [first, .., last] = groups[..]
        && ours.curve.subpaths[subpath].closed
        && lasts(&last, first.from.first.s + length - last.to.first.s)
    {
        groups.pop();
        if first.is_overlap || last.is_overlap {
            groups[0] = Contact { from: last.from, is_overlap: true, ..first };
        }
    }
    let mut crossings: Vec<_> =
        groups.iter().flat_map(|group| [Some(group.from), group.is_overlap.then_some(group.to)]).flatten().collect();
    crossings.sort_indirectly_by(|a, b| a.first.t.total_cmp(&b.first.t));
    crossings
}

/// The intervals over which `a` and `b` are within 1 of each other, as the parameters on both at each end.
fn contact_intervals(a: &Cubic, b: &Cubic) -> Vec<[[f64; 2]; 2]> {
    if apart(a, b) {
        return Vec::new();
    }
    // The ends of either cubic that lie on the other, each as its t on `a` and its u on `b`.
    let parameter_on = |cubic: &Cubic, point| {
        let (t, distance) = cubic.nearest(point);
        (distance <= 1.0).then_some(t)
    };
    let mut ends: Vec<[f64; 2]> = [0.0, 1.0]
        .into_iter()
        .flat_map(|end| {
            [parameter_on(b, a.point(end)).map(|u| [end, u]), parameter_on(a, b.point(end)).map(|t| [t, end])]
        })
        .flatten()
        .collect();
    ends.sort_indirectly_by(|p, q| p[0].total_cmp(&q[0]));
    if let [from, .., to] = ends[..] {
        let (ours, theirs) = (a.part(from[0], to[0]), b.part(from[1], to[1]));
        // An overlap is much longer than the slack, and the curves stay together all along it.
        if ours.hull_bounds().size().length() > 16.0 && ours.distance_bound(&theirs) <= 4.0 {
            return vec![[from, to]];
        }
    }
    let mut points = Vec::new();
    halve(a, b, &mut points);
    ends.extend(points.into_iter().map(|point| [a.nearest(point).0, b.nearest(point).0]));
    ends.into_iter().map(|place| [place; 2]).collect()
}

/// Appends the `points` at which `a` and `b` meet, by halving whichever is less straight.
fn halve(a: &Cubic, b: &Cubic, points: &mut Vec<Vector>) {
    if apart(a, b) {
        return;
    }
    let (bent, other) = if a.chord_deviation() >= b.chord_deviation() { (a, b) } else { (b, a) };
    if bent.chord_deviation() <= 0.25 {
        return points.extend(chords_meet(a, b));
    }
    let (first, second) = bent.split(0.5);
    halve(&first, other, points);
    halve(&second, other, points);
}

/// Whether a line along an axis or a chord separates the two hulls by more than 1.
fn apart(a: &Cubic, b: &Cubic) -> bool {
    let separates = |across: Vector| {
        let [a, b] = [a, b].map(|cubic| Cubic { points: cubic.points.map(|point| Vector([point.dot(across)])) });
        !a.hull_bounds().inflated(1.0).meets(b.hull_bounds())
    };
    !a.hull_bounds().inflated(1.0).meets(b.hull_bounds())
        || [a, b].iter().filter_map(|cubic| (cubic.end() - cubic.start()).turned().unit()).any(separates)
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
