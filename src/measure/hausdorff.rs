//! The Hausdorff distance, by branch and bound.
//!
//! The distance from any one point to the other curve is a lower bound. For a piece of one curve, pairing it with a
//! piece of the other gives an upper bound (see [`Cubic::distance_bound`]). The piece with the greatest upper bound is
//! cut in two until the bounds are within the tolerance of each other. The answer is the lower bound, so two real
//! points are that far apart.
//!
//! Pieces of one and the same cubic pair off exactly, so a curve that was only cut differently needs little work.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::BoundsTree;
use super::bounds_tree::NearestPoint;
use crate::curve::NOISE;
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
        let trees = [self, other].map(|curve| BoundsTree::new(curve.segments().collect()));
        let mut search = Search { trees: &trees, tolerance: tolerance.max(floor), worst, queue: BinaryHeap::new() };
        search.add_curve(0);
        search.add_curve(1);
        while let Some(candidate) = search.queue.pop().filter(|candidate| candidate.bound > search.threshold()) {
            let (first, second) = candidate.cubic.split(candidate.cut);
            search.examine(candidate.side, first, candidate.depth + 1);
            search.examine(candidate.side, second, candidate.depth + 1);
        }
        Some(search.worst)
    }
}

struct Search<'a, const D: usize> {
    trees: &'a [BoundsTree<D>; 2],
    tolerance: f64,
    /// The lower bound: the farthest pair that has been found.
    worst: Hausdorff<D>,
    /// The pieces that could still be farther, greatest upper bound first.
    queue: BinaryHeap<Candidate<D>>,
}

/// A part of the curve on one `side` that may be as far as `bound` from the other.
struct Candidate<const D: usize> {
    bound: f64,
    side: usize,
    cubic: Cubic<D>,
    /// The t at which to cut it.
    cut: f64,
    depth: u32,
}

impl<const D: usize> Search<'_, D> {
    /// A piece that is proved this near needs no more work.
    fn threshold(&self) -> f64 {
        self.worst.distance + self.tolerance
    }

    /// Examines each segment of the curve on one `side`.
    fn add_curve(&mut self, side: usize) {
        let (mut next, others) = (0, &self.trees[1 - side].cubics);
        for cubic in &self.trees[side].cubics {
            // Curves that are much alike have their segments in the same order.
            if others.get(next) == Some(cubic) {
                next += 1;
                continue;
            }
            self.raise_lower_bound(side, cubic.start());
            self.raise_lower_bound(side, cubic.end());
            next = self.examine(side, *cubic, 0).map_or(0, |index| index + 1);
        }
    }

    /// Finds the nearest point on the other side, which raises the lower bound.
    fn raise_lower_bound(&mut self, side: usize, point: Vector<D>) -> Option<NearestPoint> {
        // A point this near cannot matter, so the search may stop early. Its distance is then no lower bound.
        let (tree, enough) = (&self.trees[1 - side], self.tolerance / 4.0);
        let nearest = tree.nearest(point, enough)?;
        if nearest.distance > self.worst.distance.max(enough) {
            let mut points = [tree.cubics[nearest.index].point(nearest.t); 2];
            points[side] = point;
            self.worst = Hausdorff { distance: nearest.distance, points, stray: side };
        }
        Some(nearest)
    }

    /// Bounds `cubic` and keeps it for later unless that settles it. Returns the index of its partner.
    fn examine(&mut self, side: usize, cubic: Cubic<D>, depth: u32) -> Option<usize> {
        // The partner is a part of the segment that is nearest to the middle.
        let nearest = self.raise_lower_bound(side, cubic.point(0.5))?;
        let other = &self.trees[1 - side].cubics[nearest.index];
        // The ratio of the speeds says where the ends are, and says so exactly if both are parts of one cubic.
        let velocity = other.velocity(nearest.t);
        let speed = velocity.length();
        let half_width =
            Some(0.5 * cubic.velocity(0.5).dot(velocity / speed) / speed).filter(|half_width| half_width.is_finite());
        let [from, to] = [(cubic.start(), -1.0), (cubic.end(), 1.0)].map(|(end, sign)| {
            other.refine_nearest((nearest.t + sign * half_width.unwrap_or(0.0)).clamp(0.0, 1.0), end)
        });
        let to_partner = cubic.distance_bound(&other.part(from, to));
        // One point is a partner too, and the better one where the curves do not run side by side.
        let to_point = cubic.distance_bound(&other.part(nearest.t, nearest.t));
        let bound = to_partner.min(to_point);
        // All of a tiny piece is within half the tolerance of its middle, which has just been measured.
        if bound > self.threshold() && cubic.hull_bounds().size().length() > self.tolerance / 2.0 {
            // Cut where the partner ends, but every other time in the middle, so that pieces are sure to shrink.
            let ends = [from, to].into_iter().filter(|&t| depth.is_multiple_of(2) && (t == 0.0 || t == 1.0));
            let cut = ends.map(|t| cubic.nearest(other.point(t)).0).find(|t| (1e-6..1.0 - 1e-6).contains(t));
            self.queue.push(Candidate { bound, side, cubic, cut: cut.unwrap_or(0.5), depth });
        }
        Some(nearest.index)
    }
}

impl<const D: usize> Ord for Candidate<D> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound)
    }
}

impl<const D: usize> PartialOrd for Candidate<D> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const D: usize> PartialEq for Candidate<D> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<const D: usize> Eq for Candidate<D> {}
