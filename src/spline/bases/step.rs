//! Steps: each value is held while x moves on, and then jumps to the next.

use crate::Vector;
use crate::curve::Subpath;
use crate::spline::converted::Converted;
use crate::spline::knots::Nodes;
use crate::spline::typed::basis;

basis! {
    /// Level runs and upright jumps, for values that hold until they change.
    Step.through(closed, step_at)
}

pub(in crate::spline) fn convert<const D: usize>(nodes: &Nodes<D>) -> Converted<D> {
    let (positions, at) = (&nodes.points.positions, nodes.options.step_at.unwrap_or(0.5));
    let mut corners = vec![positions[0]];
    for (&from, &to) in positions.iter().zip(positions[1..].iter().chain(nodes.closed.then_some(&positions[0]))) {
        let x = if at == 1.0 { to[0] } else { from.lerp(to, at)[0] };
        for corner in [with_x(from, x), with_x(to, x), to] {
            match corners[..] {
                [.., last] if last == corner => {}
                [.., before, ref mut last] if is_level_run(before, *last, corner) => *last = corner,
                _ => corners.push(corner),
            }
        }
    }
    let mut subpath = Subpath::starting_at(corners[0]);
    corners[usize::from(corners.len() > 1)..].iter().for_each(|&corner| subpath.line_to(corner));
    subpath.closed = nodes.closed;
    Converted::exactly(subpath)
}

fn with_x<const D: usize>(mut point: Vector<D>, x: f64) -> Vector<D> {
    point[0] = x;
    point
}

/// Whether three points differ only in x, and that keeps its direction, so that one line does for both.
fn is_level_run<const D: usize>(a: Vector<D>, b: Vector<D>, c: Vector<D>) -> bool {
    a.0[1..] == b.0[1..] && b.0[1..] == c.0[1..] && (a[0] < b[0]) == (b[0] < c[0])
}
