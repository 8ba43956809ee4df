//! Groups of loops that lie apart, such as the words of a text.
//!
//! A loop winds round nothing outside its box. So each cluster of loops whose boxes meet can be worked on by itself: in
//! parallel, and in little memory.

use std::ops::ControlFlow;

use crate::curve::{Bounds, Subpath};
use crate::shape::box_tree::BoxTree;

/// Clusters are put together until they have this many segments.
const SMALL: usize = 1000;
/// Where each box meets more others than this, the loops are taken as one cluster.
const MOST_MET: usize = 100;

/// The indices of the `loops` in each group, in rising order. Groups are more than twice the `margin` apart.
pub(super) fn separate_groups(loops: &[Subpath], margin: f64) -> Vec<Vec<usize>> {
    let size = |index: &usize| loops[*index].segment_count();
    let all = Vec::from_iter(0..loops.len());
    let Some(clusters) = (all.iter().map(size).sum::<usize>() > SMALL).then(|| clusters(loops, margin)).flatten()
    else {
        return vec![all];
    };
    let (mut groups, mut room) = (Vec::<Vec<usize>>::new(), 0_usize);
    for cluster in clusters.into_iter().filter(|cluster| !cluster.is_empty()) {
        if room == 0 {
            groups.push(Vec::new());
            room = SMALL;
        }
        room = room.saturating_sub(cluster.iter().map(size).sum());
        groups.last_mut().into_iter().for_each(|group| group.extend(&cluster));
    }
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups
}

/// For each loop, the cluster of which it is the first.
fn clusters(loops: &[Subpath], margin: f64) -> Option<Vec<Vec<usize>>> {
    let hull = |subpath: &Subpath| Some(Bounds::around(subpath.points.iter().copied())?.inflated(margin));
    let tree = BoxTree::new(&loops.iter().map(hull).collect::<Option<Vec<_>>>()?);
    tree.has_at_most(MOST_MET * loops.len()).then_some(())?;
    // A disjoint-set forest, in which the root of each tree is its least index.
    let mut parents = Vec::from_iter(0..loops.len());
    let _ = tree.pairs(tree.root(), |a, b| {
        let [a, b] = [a, b].map(|index| root(&mut parents, index));
        parents[a.max(b)] = a.min(b);
        ControlFlow::Continue(())
    });
    let mut clusters = vec![Vec::new(); loops.len()];
    (0..loops.len()).for_each(|index| clusters[root(&mut parents, index)].push(index));
    Some(clusters)
}

fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}
