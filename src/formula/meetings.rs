//! Where the curves of a figure meet.
//!
//! The cubics that stand in for an arc or a formula stray a little. So where the true curves touch, the cubics cross
//! twice or not at all. One curve is therefore also tried a little to each side, and all the crossings between which the
//! two stay together are taken as one.

use super::parameter::bisected;
use crate::curve::Subpath;
use crate::measure::{Measure, Parametrised};
use crate::sort::IndirectSort;
use crate::{Curve, Vector};

/// How far stand-ins may stray, as a share of the curve's size.
const STRAY: f64 = 1e-7;
/// Curves that touch stay together for no more than this share of the longer one, even at an inflection.
const LONGEST_TOUCH: f64 = 0.02;
/// Places that are nearer along a curve than this share of its length are one.
const SAME_PLACE: f64 = 1e-4;

/// A length along a subpath at which it meets the other curve, and whether that was where it really lies.
type Contact = (f64, bool);

/// The points that two curves share, in order along the first.
pub(super) fn between(one: &Parametrised, other: &Parametrised) -> Vec<Vector> {
    let stray = |shape: &Parametrised| {
        let is_exact = shape.segments.iter().all(|segment| segment.as_cubic().is_some());
        shape.curve.bounds().filter(|_| !is_exact).map_or(0.0, |bounds| STRAY * bounds.size().length())
    };
    let shift = 2.0 * (stray(one) + stray(other));
    if shift == 0.0 {
        return one.curve.crossings(&other.curve).into_iter().map(|crossing| crossing.first.point).collect();
    }
    let mut contacts = vec![Vec::new(); one.curve.subpaths().len()];
    for way in [[0.0, 0.0], [1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]].map(Vector) {
        for crossing in one.curve.crossings(&other.curve.map(|point| point + way * shift)) {
            contacts[crossing.first.subpath].push((crossing.first.s, way == Vector::ZERO));
        }
    }
    let (ours, theirs) = (one.curve.measure(), other.curve.measure());
    // An overlap lasts to the end of one curve, though the cubics may not cross there.
    let ends = [one, other].into_iter().flat_map(|shape| shape.curve.subpaths()).filter(|it| !it.is_closed());
    for end in ends.flat_map(|subpath| [subpath.start(), subpath.end()]) {
        let on = |measure: &Measure| measure.nearest(end).filter(|near| near.point.distance(end) <= shift);
        if let (Some(place), Some(_)) = (on(&ours), on(&theirs)) {
            contacts[place.subpath].push((place.s, false));
        }
    }
    let of_subpath = |(index, contacts): (usize, Vec<Contact>)| {
        let is_closed = one.curve.subpaths()[index].is_closed();
        Pair { ours: &ours, index, is_closed, theirs: &theirs, slack: 2.0 * shift }.points(contacts)
    };
    contacts.into_iter().enumerate().flat_map(of_subpath).collect()
}

/// One subpath of a curve, and the curve that it meets.
struct Pair<'a> {
    ours: &'a Measure<'a>,
    index: usize,
    is_closed: bool,
    theirs: &'a Measure<'a>,
    /// Curves that are no further apart than this are together.
    slack: f64,
}

impl Pair<'_> {
    fn length(&self) -> f64 {
        self.ours.subpath_length(self.index)
    }

    /// The point and the tangent `s` along the subpath. Below 0, that is before the start of a loop.
    fn at(&self, s: f64) -> [Vector; 2] {
        let sample = self.ours.along(self.index, if s < 0.0 { s + self.length() } else { s });
        [sample.point, sample.tangent]
    }

    fn stay_together(&self, from: f64, to: f64) -> bool {
        let is_near = |point| self.theirs.nearest(point).is_some_and(|it| it.point.distance(point) <= self.slack);
        [0.5, 0.2, 0.9].into_iter().all(|share| is_near(self.at(from + (to - from) * share)[0]))
    }

    fn points(&self, mut contacts: Vec<Contact>) -> Vec<Vector> {
        contacts.sort_indirectly_by(|a, b| a.0.total_cmp(&b.0));
        let mut groups: Vec<Vec<Contact>> =
            contacts.chunk_by(|a, b| self.stay_together(a.0, b.0)).map(<[Contact]>::to_vec).collect();
        if let [first, .., last] = &mut groups[..]
            && self.is_closed
            && self.stay_together(last[last.len() - 1].0 - self.length(), first[0].0)
        {
            first.splice(..0, last.iter().map(|&(s, is_real)| (s - self.length(), is_real)));
            groups.pop();
        }
        groups.iter().flat_map(|group| self.places(group)).map(|s| self.at(s)[0]).collect()
    }

    /// The one place that a `group` stands for, or the two ends of an overlap.
    fn places(&self, group: &[Contact]) -> Vec<f64> {
        let (from, to) = (group[0].0, group[group.len() - 1].0);
        let [shorter, longer] = [f64::min, f64::max].map(|pick| pick(self.length(), self.theirs.length()));
        if to - from > (LONGEST_TOUCH * longer).min(shorter / 2.0) {
            return vec![from, to];
        }
        let turns_left = |s: f64| {
            let [point, tangent] = self.at(s);
            self.theirs.nearest(point).is_some_and(|near| near.tangent.cross(tangent) > 0.0)
        };
        let mut real = group.iter().filter(|contact| contact.1);
        vec![match (real.next(), real.next(), turns_left(from)) {
            (Some(only), None, _) if to - from <= 100.0 * self.slack => only.0,
            // Curves touch where they are parallel.
            (.., first) if first != turns_left(to) => bisected([from, to], |s| turns_left(s) == first),
            _ => from.midpoint(to),
        }]
    }
}

/// The points at which `curve` meets itself, in the order in which it first comes to them.
pub(super) fn with_itself(curve: &Curve) -> Vec<Vector> {
    let measure = curve.measure();
    let mut cuts = vec![vec![0.0]; curve.subpaths().len()];
    measure.extrema().iter().for_each(|turn| cuts[turn.subpath].push(turn.s));
    // A piece along which neither x nor y turns back cannot meet itself.
    let mut pieces = Vec::new();
    for (index, mut cuts) in cuts.into_iter().enumerate() {
        cuts.push(measure.subpath_length(index));
        let between = |ends: &[f64]| Some((index, ends[0], measure.piece(index, ends[0], ends[1])?));
        pieces.extend(cuts.windows(2).filter(|ends| ends[0] < ends[1]).filter_map(between));
    }
    let is_one_place = |(index, s): Place, (other, theirs): Place| {
        let (length, gap) = (measure.subpath_length(index), (s - theirs).abs());
        let gap = if curve.subpaths()[index].is_closed() { gap.min(length - gap) } else { gap };
        index == other && gap <= SAME_PLACE * length
    };
    let mut found = Vec::new();
    among(&pieces, &mut found);
    found.retain(|&[first, second]| !is_one_place(first, second));
    found.sort_indirectly_by(|a, b| a[0].0.cmp(&b[0].0).then(a[0].1.total_cmp(&b[0].1)));
    // A crossing on a cut or on the start of a loop is found from both sides.
    let (mut points, near) = (Vec::<Vector>::new(), STRAY * measure.length());
    for point in found.into_iter().map(|[(index, s), _]| measure.along(index, s).point) {
        let is_known = points.first().into_iter().chain(points.last()).any(|known| known.distance(point) <= near);
        points.extend((!is_known).then_some(point));
    }
    points
}

/// A subpath's index, and a length along it.
type Place = (usize, f64);

/// Adds the places at which `pieces` meet one another. Each piece comes after the place of its start.
fn among(pieces: &[(usize, f64, Subpath)], found: &mut Vec<[Place; 2]>) {
    if pieces.len() < 2 {
        return;
    }
    let halves: [_; 2] = pieces.split_at(pieces.len() / 2).into();
    let [earlier, later] = halves.map(|half| half.iter().map(|piece| piece.2.clone()).collect::<Curve>());
    found.extend(earlier.crossings(&later).into_iter().map(|crossing| {
        [(halves[0], crossing.first), (halves[1], crossing.second)]
            .map(|(half, sample)| (half[sample.subpath].0, half[sample.subpath].1 + sample.s))
    }));
    halves.into_iter().for_each(|half| among(half, found));
}
