//! Handles that the user places, in place of those that the basis would.

use super::knots::Nodes;
use super::{Basis, Ends, Points, Role, Side};
use crate::curve::{Subpath, check_point};
use crate::{Curve, Error, Result};

/// Moves the handles of `curve`, which was made from `nodes`, to where `points` has them.
pub(super) fn apply<const D: usize>(points: &Points<D>, nodes: &Nodes<D>, curve: &mut Curve<D>) -> Result<()> {
    let basis = nodes.options.chosen_basis();
    let (Some(subpath), [_, ..]) = (curve.subpaths.first_mut(), &points.handles[..]) else { return Ok(()) };
    if basis.role() != Role::Through || basis == Basis::Step {
        return Err(Error::usage(format!("handles cannot be placed on {}", basis.subject()))
            .with_help("move its points instead, or use a basis with a joint at each point, such as `catmull-rom`"));
    }
    let joints = joints(nodes, subpath);
    for handle in &points.handles {
        let count = points.positions.len();
        if handle.point >= count {
            return Err(Error::input(format!("a handle is given for point {}, which does not exist", handle.point))
                .with_help(format!("the points are numbered from 0 to {}", count - 1)));
        }
        check_point(handle.position).map_err(|error| error.at_point(handle.point))?;
        let slot = joints[node_of(handle.point, points, nodes)].and_then(|joint| slot(subpath, joint, handle.side));
        let Some(slot) = slot else {
            let verb = if handle.side == Side::In { "arrives at" } else { "leaves" };
            return Err(Error::input(format!(
                "the curve never {verb} point {}, so it has no such handle",
                handle.point
            ))
            .at_point(handle.point));
        };
        subpath.points[slot] = handle.position;
    }
    Ok(())
}

/// The node that the point at `index` was merged into.
fn node_of<const D: usize>(index: usize, points: &Points<D>, nodes: &Nodes<D>) -> usize {
    let Some(node) = nodes.sources.partition_point(|&source| source <= index).checked_sub(1) else { return index };
    // A loop's last point, which repeats its first, was merged into node 0.
    if nodes.points.positions[node] == points.positions[index] { node } else { 0 }
}

/// For each node that the curve reaches, how many segments come before it.
fn joints<const D: usize>(nodes: &Nodes<D>, subpath: &Subpath<D>) -> Vec<Option<usize>> {
    if matches!(nodes.options.chosen_basis(), Basis::Lagrange | Basis::Osculating) {
        // A span may have become several cubics.
        let mut anchors = subpath.anchors().enumerate();
        let find = |&point| anchors.find(|&(_, anchor)| anchor == point).map(|(joint, _)| joint);
        return nodes.points.positions.iter().map(find).collect();
    }
    let trimmed = usize::from(nodes.options.ends == Some(Ends::Trim));
    (0..nodes.count()).map(|node| node.checked_sub(trimmed)).collect()
}

/// Where among the control points of `subpath` a handle of `joint` is kept.
pub(super) fn slot<const D: usize>(subpath: &Subpath<D>, joint: usize, side: Side) -> Option<usize> {
    let slot = match side {
        Side::In if joint == 0 && subpath.closed => subpath.points.len() - 2,
        Side::In => joint.checked_mul(3)?.checked_sub(1)?,
        Side::Out => joint.checked_mul(3)?.checked_add(1)?,
    };
    (slot < subpath.points.len()).then_some(slot)
}
