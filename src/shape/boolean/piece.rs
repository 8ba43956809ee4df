//! A piece of a segment, and what can be told of two pieces from their control points.
//!
//! Lengths are in units of the resolution.

use crate::{Cubic, Vector};

/// Pieces that are this far apart stay apart when their chords are snapped.
pub(super) const CLEARANCE: f64 = 3.0;
/// Points that are this near are the same.
const SAME: f64 = 0.01;
/// The sine of half the least angle at which two pieces may leave a point without touching again.
const WEDGE: f64 = 0.25;

#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub cubic: Cubic,
    /// The parameters of its ends on its segment.
    pub range: [f64; 2],
    /// The unit vector along its chord, or zero.
    along: Vector,
    /// How far a handle is from the chord at most.
    pub deviation: f64,
}

impl Piece {
    pub fn new(cubic: Cubic, range: [f64; 2]) -> Self {
        let along = (cubic.end() - cubic.start()).unit().unwrap_or_default();
        Self { cubic, range, along, deviation: cubic.chord_deviation() }
    }

    /// Whether it is within 1 of its chord, which may then stand for it anywhere.
    pub fn is_flat(&self) -> bool {
        // The handles together never weigh more than ¾.
        0.75 * self.deviation <= 1.0
    }

    pub fn halves(&self) -> [Self; 2] {
        let ((first, second), [from, to]) = (self.cubic.split(0.5), self.range);
        [Self::new(first, [from, from.midpoint(to)]), Self::new(second, [from.midpoint(to), to])]
    }

    /// The greatest slope of its tangent against its chord. It is infinite if the piece turns back.
    pub fn spread(&self) -> f64 {
        let slope = |side: Vector| match self.along.dot(side) {
            _ if side.magnitude() <= 0.1 * SAME => 0.0,
            forwards if forwards > 0.0 => self.along.cross(side).abs() / forwards,
            _ => f64::INFINITY,
        };
        self.cubic.sides().into_iter().map(slope).fold(0.0, f64::max)
    }

    /// Whether a strip as wide as the clearance lies between the two.
    pub fn is_clear_of(&self, other: &Self) -> bool {
        let parts_them = |axis: Vector| {
            let [(our_low, our_high), (their_low, their_high)] = [self, other].map(|piece| piece.extent(axis));
            our_high + CLEARANCE < their_low || their_high + CLEARANCE < our_low
        };
        [self.along.turned(), other.along.turned(), self.along, other.along].into_iter().any(parts_them)
    }

    fn extent(&self, axis: Vector) -> (f64, f64) {
        let [a, b, c, d] = self.cubic.points.map(|point| point.dot(axis));
        (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }

    /// Whether the two share an end, and leave it into wedges that are well apart.
    pub fn only_joins(&self, other: &Self) -> bool {
        let ends = |piece: &Self| [(piece.cubic.start(), piece.along), (piece.cubic.end(), -piece.along)];
        ends(self).into_iter().any(|(joint, ours)| {
            ends(other).into_iter().filter(|end| (end.0 - joint).magnitude() <= SAME).any(|(_, theirs)| {
                let normal = (ours - theirs).unit().unwrap_or_default();
                self.stays_ahead(joint, normal) && other.stays_ahead(joint, -normal)
            })
        })
    }

    fn stays_ahead(&self, joint: Vector, direction: Vector) -> bool {
        self.cubic.points.iter().map(|&point| point - joint).all(|offset| {
            let ahead = offset.dot(direction);
            offset.magnitude() <= SAME || (ahead > 0.0 && ahead * ahead >= WEDGE * WEDGE * offset.dot(offset))
        })
    }

    /// The parameter on each segment at which the two cross, if they do, and their directions differ so much that
    /// neither they nor any chords of theirs can cross again.
    pub fn only_crossing(&self, other: &Self) -> Option<[f64; 2]> {
        (self.along.cross(other.along).abs() > 2.0 * (self.spread() + other.spread())).then_some(())?;
        let (pieces, mut ts) = ([self, other], [0.5; 2]);
        for _ in 0..10 {
            let gap = other.cubic.point(ts[1]) - self.cubic.point(ts[0]);
            if gap.magnitude() <= SAME {
                return Some([0, 1].map(|side| {
                    let [from, to] = pieces[side].range;
                    if ts[side] == 1.0 { to } else { from + (to - from) * ts[side] }
                }));
            }
            // A step of Newton's method. Where a handle has no length, the velocity is taken a little way in.
            let [a, b] = [0, 1].map(|side| pieces[side].cubic.velocity(ts[side].clamp(1e-6, 1.0 - 1e-6)));
            let next = [ts[0] + gap.cross(b) / a.cross(b), ts[1] + gap.cross(a) / a.cross(b)];
            ts = Some(next.map(|t| t.clamp(0.0, 1.0))).filter(|next| *next != ts)?;
        }
        None
    }
}
