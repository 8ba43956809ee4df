//! The handles of a drawn curve, and which of them its entry places, as `handles = [{ point = 1, out = [x, y] }]`.

use super::figure_toml::Section;
use crate::curve::Vector;
use crate::figure::content::MappedCurve;
use crate::spline::{Basis, Role, Side};

pub(super) const SIDES: [Side; 2] = [Side::In, Side::Out];

/// One handle of the curve as it is drawn.
pub(super) struct Handle {
    pub point: usize,
    pub side: Side,
    pub pixel: Vector,
    /// Whether the file places it, and not the basis.
    pub is_placed: bool,
}

pub(super) fn key(side: Side) -> &'static str {
    if side == Side::In { "in" } else { "out" }
}

pub(super) fn are_taken_by(basis: Basis) -> bool {
    basis.role() == Role::Through && basis != Basis::Step
}

/// The handles that can be placed: those of the first subpath, at each of `points` that it passes through.
pub(super) fn of(entry: &Section, basis: Basis, mapped: &MappedCurve, points: &[Option<Vector>]) -> Vec<Handle> {
    let (Some(subpath), Some(run)) = (mapped.curve.subpaths().first(), mapped.points.first()) else {
        return Vec::new();
    };
    let count = if are_taken_by(basis) { run.len() } else { 0 };
    let (placed, anchors) = (placed(entry), subpath.anchors().collect::<Vec<_>>());
    let (mut handles, mut passed, segments) = (Vec::new(), 0, subpath.segment_count());
    for (point, pixel) in points.iter().take(count).enumerate() {
        // Points and joints come in the same order, so the search goes on from the last one found. That keeps two
        // points in one place apart.
        let is_here = |anchor: &Vector| pixel.is_some_and(|pixel| pixel.distance(*anchor) < 1e-6);
        let Some(joint) = anchors[passed..].iter().position(is_here).map(|ahead| passed + ahead) else { continue };
        passed = joint + 1;
        let before = joint.checked_sub(1).or(subpath.is_closed().then(|| segments.saturating_sub(1)));
        let arriving = before.and_then(|index| subpath.segment(index)).map(|cubic| cubic.points[2]);
        let tips = [arriving, subpath.segment(joint).map(|cubic| cubic.points[1])];
        handles.extend(SIDES.into_iter().zip(tips).filter_map(|(side, tip)| {
            Some(Handle { point, side, pixel: tip?, is_placed: placed.contains(&(point, side)) })
        }));
    }
    handles
}

/// The index of the point that a row of `handles` is for.
pub(super) fn point_of(row: &Section) -> Option<usize> {
    usize::try_from(row.value("point")?.as_integer()?).ok()
}

fn placed(entry: &Section) -> Vec<(usize, Side)> {
    let rows = entry.sections("handles");
    let sides =
        rows.iter().flat_map(|row| SIDES.map(|side| point_of(row).filter(|_| row.has(key(side))).zip(Some(side))));
    sides.flatten().collect()
}
