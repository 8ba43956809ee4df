//! Culling: a piece whose hull misses the view is not subdivided.

use crate::curve::{Bounds, Cubic};

/// Enough halvings to bring the largest coordinates down to a pixel.
const MAX_DEPTH: u32 = 400;

/// A piece of a cubic, as seen from a view.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Part {
    /// It may touch the view, and is no further from it than the view is large.
    Shown(Cubic),
    /// Its hull misses the view, so its chord does too.
    Hidden(Cubic),
}

/// Reports the pieces of `cubic` in order, halving only those that meet `view` and also reach far outside it.
#[inline]
pub(crate) fn cull(cubic: Cubic, view: Bounds, report: &mut impl FnMut(Part)) {
    descend(cubic, view, view.inflated(view.size().magnitude()), MAX_DEPTH, report);
}

fn descend(cubic: Cubic, view: Bounds, near: Bounds, depth: u32, report: &mut impl FnMut(Part)) {
    let hull = cubic.hull_bounds();
    if !view.meets(hull) || depth == 0 {
        report(Part::Hidden(cubic));
    } else if near.holds(hull) {
        report(Part::Shown(cubic));
    } else {
        let (first, second) = cubic.split(0.5);
        descend(first, view, near, depth - 1, report);
        descend(second, view, near, depth - 1, report);
    }
}
