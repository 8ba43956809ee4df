//! A bounding volume hierarchy: a tree of boxes over cubics, so that a search visits only those nearby.

use crate::curve::Bounds;
use crate::sort::IndirectSort;
use crate::{Cubic, Vector};

/// Cubics, halved again and again across the longest side of the box round their centres.
#[derive(Clone, Debug)]
pub(crate) struct BoundsTree<const D: usize = 2> {
    pub cubics: Vec<Cubic<D>>,
    /// In depth-first order, so the first child of a node is the next one.
    nodes: Vec<Node<D>>,
}

#[derive(Clone, Copy, Debug)]
struct Node<const D: usize> {
    bounds: Bounds<D>,
    content: Content,
}

#[derive(Clone, Copy, Debug)]
enum Content {
    Cubic(usize),
    Children { second: usize },
}

/// The point of a tree's cubics that is nearest to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NearestPoint {
    pub index: usize,
    pub t: f64,
    pub distance: f64,
}

impl<const D: usize> BoundsTree<D> {
    pub fn new(cubics: Vec<Cubic<D>>) -> Self {
        let mut centres: Vec<_> = cubics.iter().map(|cubic| cubic.point(0.5)).zip(0..).collect();
        let mut tree = Self { nodes: Vec::with_capacity(2 * cubics.len()), cubics };
        tree.build(&mut centres);
        tree
    }

    fn build(&mut self, centres: &mut [(Vector<D>, usize)]) {
        let Some(spread) = Bounds::around(centres.iter().map(|&(centre, _)| centre)) else { return };
        let (node, index) = (self.nodes.len(), centres[0].1);
        if centres.len() == 1 {
            return self.nodes.push(Node { bounds: self.cubics[index].bounds(), content: Content::Cubic(index) });
        }
        // A placeholder, until the children are built.
        self.nodes.push(Node { bounds: spread, content: Content::Cubic(index) });
        let size = spread.size();
        let axis = (0..D).max_by(|&a, &b| size[a].total_cmp(&size[b]));
        let along = |centre: Vector<D>| axis.map_or(0.0, |axis| centre[axis]);
        let half = centres.len() / 2;
        centres.select_nth_unstable_by(half, |a, b| along(a.0).total_cmp(&along(b.0)).then(a.1.cmp(&b.1)));
        self.build(&mut centres[..half]);
        let second = self.nodes.len();
        self.build(&mut centres[half..]);
        let bounds = self.nodes[node + 1].bounds.union(self.nodes[second].bounds);
        self.nodes[node] = Node { bounds, content: Content::Children { second } };
    }

    /// The indices, in order, of the cubics whose boxes are `wanted`. A box that holds a wanted one must be wanted too.
    pub fn select(&self, wanted: impl Fn(Bounds<D>) -> bool) -> Vec<usize> {
        let (mut found, mut stack) = (Vec::new(), vec![0]);
        while let Some(index) = stack.pop() {
            match self.nodes.get(index).filter(|node| wanted(node.bounds)).map(|node| node.content) {
                Some(Content::Cubic(cubic)) => found.push(cubic),
                Some(Content::Children { second }) => stack.extend([second, index + 1]),
                None => {}
            }
        }
        found.sort_indirectly_by(Ord::cmp);
        found
    }

    /// The nearest point to `point`, or the first that is found within `enough` of it.
    pub fn nearest(&self, point: Vector<D>, enough: f64) -> Option<NearestPoint> {
        let mut best = NearestPoint { index: 0, t: 0.0, distance: self.cubics.first()?.start().distance(point) };
        self.descend(0, point, enough, &mut best);
        Some(best)
    }

    fn descend(&self, node: usize, point: Vector<D>, enough: f64, best: &mut NearestPoint) {
        match self.nodes[node].content {
            Content::Cubic(index) => {
                let (t, distance) = self.cubics[index].nearest(point);
                if distance < best.distance {
                    *best = NearestPoint { index, t, distance };
                }
            }
            Content::Children { second } => {
                let [a, b] = [node + 1, second].map(|child| {
                    let Bounds { min, max } = self.nodes[child].bounds;
                    ((min - point).zip(point - max, |below, above| below.max(above).max(0.0)).length(), child)
                });
                // The nearer box first, since what it holds may rule out the other.
                for (gap, child) in if b.0 < a.0 { [b, a] } else { [a, b] } {
                    if gap < best.distance && best.distance > enough {
                        self.descend(child, point, enough, best);
                    }
                }
            }
        }
    }
}
