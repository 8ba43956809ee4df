//! The Hausdorff distance, by branch and bound.
//!
//! The distance from any one point to the other curve is a lower bound. For a piece of one curve, pairing it with a
//! piece of the other gives an upper bound (see [`Cubic::reach`]). The piece with the greatest upper bound is cut in two
//! until the bounds are within the tolerance of each other. Pieces of one and the same cubic pair off exactly, so a curve
//! that was only cut differently needs little work.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::tree::Foot;
use super::{NOISE, Tree};
use crate::{Cubic, Curve, Vector};

/// The finest tolerance, as a share of the size of both curves together.
const FINEST: f64 = 1e-9;

/// How far apart two curves are at worst, and where.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hausdorff<const D: usize = 2> {
    /// The greatest distance from a point of either curve to the other curve.
    pub distance: f64,
    /// A point of the first curve and a point of the second that are that far apart.
    pub points: [Vector<D>; 2],
    /// Which of the two `points` is the one that strays: 0 or 1. The other is the nearest to it.
    pub stray: usize,
}

impl<const D: usize> Curve<D> {
    /// The two-way Hausdorff distance to `other`, or `None` if either curve is empty.
    ///
    /// The answer is within `tolerance` of the truth. A tolerance finer than a billionth of the curves' size is taken
    /// as that. Only the shapes count: not their direction, their order, or how they are cut into segments.
    ///
    /// ```
    /// use fairline::Curve;
    ///
    /// let (flat, bent) = (Curve::from_svg_path("M0 0 H10")?, Curve::from_svg_path("M0 0 L4 1 L10 0")?);
    /// let worst = flat.hausdorff(&bent, 1e-6).unwrap();
    /// assert_eq!((worst.distance, worst.points[worst.stray].0), (1.0, [4.0, 1.0]));
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn hausdorff(&self, other: &Self, tolerance: f64) -> Option<Hausdorff<D>> {
        let bounds = self.bounds()?.union(other.bounds()?);
        let start = self.subpaths.first()?.start();
        let worst = Hausdorff { distance: 0.0, points: [start; 2], stray: 0 };
        if self == other {
            return Some(worst);
        }
        let floor = (FINEST * bounds.size().length()).max(4.0 * NOISE * bounds.magnitude());
        let trees = [self, other].map(|curve| Tree::new(curve.segments().collect()));
        let mut search = Search { trees: &trees, tolerance: tolerance.max(floor), worst, open: BinaryHeap::new() };
        search.begin(0);
        search.begin(1);
        while let Some(piece) = search.open.pop().filter(|piece| piece.bound > search.settled()) {
            let (first, second) = piece.cubic.split(piece.cut);
            search.examine(piece.side, first, piece.depth + 1);
            search.examine(piece.side, second, piece.depth + 1);
        }
        Some(search.worst)
    }
}

struct Search<'a, const D: usize> {
    trees: &'a [Tree<D>; 2],
    tolerance: f64,
    worst: Hausdorff<D>,
    open: BinaryHeap<Piece<D>>,
}

/// A part of the curve on one `side` that may be as far as `bound` from the other.
struct Piece<const D: usize> {
    bound: f64,
    side: usize,
    cubic: Cubic<D>,
    cut: f64,
    depth: u32,
}

impl<const D: usize> Search<'_, D> {
    /// A piece that is proved this near needs no more work.
    fn settled(&self) -> f64 {
        self.worst.distance + self.tolerance
    }

    fn begin(&mut self, side: usize) {
        let (mut next, others) = (0, &self.trees[1 - side].cubics);
        for cubic in &self.trees[side].cubics {
            // Curves that are much alike have their segments in the same order.
            if others.get(next) == Some(cubic) {
                next += 1;
                continue;
            }
            self.probe(side, cubic.start());
            self.probe(side, cubic.end());
            next = self.examine(side, *cubic, 0).map_or(0, |index| index + 1);
        }
    }

    /// Finds the nearest point on the other side, which raises the lower bound.
    fn probe(&mut self, side: usize, point: Vector<D>) -> Option<Foot> {
        let (tree, enough) = (&self.trees[1 - side], self.tolerance / 4.0);
        let foot = tree.nearest(point, enough)?;
        if foot.distance > self.worst.distance.max(enough) {
            let mut points = [tree.cubics[foot.index].point(foot.t); 2];
            points[side] = point;
            self.worst = Hausdorff { distance: foot.distance, points, stray: side };
        }
        Some(foot)
    }

    /// Bounds `cubic` and keeps it for later unless that settles it. Returns the index of its partner.
    fn examine(&mut self, side: usize, cubic: Cubic<D>, depth: u32) -> Option<usize> {
        let foot = self.probe(side, cubic.point(0.5))?;
        let other = &self.trees[1 - side].cubics[foot.index];
        // The ratio of the speeds says where the ends are, and says so exactly if both are parts of one cubic.
        let velocity = other.velocity(foot.t);
        let speed = velocity.length();
        let half = Some(0.5 * cubic.velocity(0.5).dot(velocity / speed) / speed).filter(|half| half.is_finite());
        let [from, to] = [(cubic.start(), -1.0), (cubic.end(), 1.0)]
            .map(|(end, way)| other.foot_near((foot.t + way * half.unwrap_or(0.0)).clamp(0.0, 1.0), end));
        let bound = cubic.reach(&other.part(from, to)).min(cubic.reach(&other.part(foot.t, foot.t)));
        if bound > self.settled() && cubic.hull_bounds().size().length() > self.tolerance / 2.0 {
            // Cut where the partner ends, but every other time in the middle, so that pieces are sure to shrink.
            let ends = [from, to].into_iter().filter(|&t| depth.is_multiple_of(2) && (t == 0.0 || t == 1.0));
            let cut = ends.map(|t| cubic.nearest(other.point(t)).0).find(|t| (1e-6..1.0 - 1e-6).contains(t));
            self.open.push(Piece { bound, side, cubic, cut: cut.unwrap_or(0.5), depth });
        }
        Some(foot.index)
    }
}

impl<const D: usize> Ord for Piece<D> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound)
    }
}

impl<const D: usize> PartialOrd for Piece<D> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const D: usize> PartialEq for Piece<D> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<const D: usize> Eq for Piece<D> {}
