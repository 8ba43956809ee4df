//! Moving a [`Spot`].

use super::draft::Draft;
use super::figure_toml::{numeral, quoted};
use super::motion::{Aim, Motion, Plane, rounded, snapped};
use super::path_points::PathPoints;
use super::spots::{Spot, SpotKind};
use super::view::{DrawnEntry, View};
use crate::Result;
use crate::curve::Vector;

pub(super) fn drag(view: &View, curve: &DrawnEntry, spot: &Spot, motion: Motion) -> Result<Draft> {
    let (plane, mut draft) = (&curve.plane, view.draft.clone());
    let to = plane.moved(spot.at, motion.aim);
    let pair = |point: Vector| format!("[{}]", point.0.map(numeral).join(", "));
    match &spot.kind {
        SpotKind::Point(coordinates) => {
            draft.patch(|_, patch| {
                coordinates.iter().zip(to.0).for_each(|(written, value)| written.set(patch, 0, value))
            })?;
        }
        SpotKind::Origin if to == spot.at => {}
        SpotKind::Origin => draft.set(curve.address, "at", &pair(to))?,
        SpotKind::Radius { written, centre, axis } => {
            let (Aim::By(by, step), mapping) = (motion.aim, plane.mapping) else { return Ok(draft) };
            let pixel = plane.clamped(mapping.apply(spot.at) + by);
            let arm = mapping.invert(pixel) - *centre;
            let (radius, scale) = (axis.map_or(arm.length(), |axis| arm[axis].abs()), mapping.scale_at(pixel));
            let radius = step.map_or(rounded(radius, scale[axis.unwrap_or(0)]), |step| snapped(radius, step));
            draft.patch(|_, patch| written.set(patch, 0, radius))?;
        }
        SpotKind::Words(anchor) => {
            let Aim::By(by, _) = motion.aim else { return Ok(draft) };
            let shift = plane.clamped(plane.mapping.apply(spot.at) + by) - *anchor;
            draft.unset(curve.address, &["anchor", "gap"])?;
            draft.set(curve.address, "shift", &pair(Vector([shift.x().round(), -shift.y().round()])))?;
        }
        SpotKind::OfPath(path, index) => {
            let places = path_places(path, *index, to, motion.is_smooth, plane);
            let text = draft.figure.clone();
            draft.patch_entry(curve.address, |entry, patch| {
                let (Some(data), Some(span)) = (entry.text("d"), entry.value("d").and_then(|value| value.span()))
                else {
                    return;
                };
                let rewritten = path.rewritten(data, &places);
                // The string keeps its quotes and its lines, unless it has escapes.
                match text[span.clone()].find(data) {
                    Some(start) => patch.replace(span.start + start..span.start + start + data.len(), rewritten),
                    None => patch.replace(span, quoted(&rewritten)),
                }
            })?;
        }
    }
    Ok(draft)
}

/// The places of all the points of a path, once that at `index` has gone `to` a new one.
fn path_places(path: &PathPoints, index: usize, to: Vector, is_smooth: bool, plane: &Plane) -> Vec<Vector> {
    let (points, moved) = (&path.points, path.points[index]);
    let place = |(other, point): (usize, &super::path_points::PathPoint)| {
        let joint = point.joint.map(|joint| points[joint].at);
        let followed = match moved.joint {
            _ if other == index => Some(to),
            _ if !is_smooth => None,
            // Ends that meet stay together, as a loop's do, and their handles go with them.
            None if moved.is_handle => None,
            None if point.is_handle => (joint == Some(moved.at)).then(|| plane.carried(point.at, [moved.at, to])),
            None => (point.at == moved.at).then_some(to),
            Some(own) => joint
                .filter(|&joint| joint == points[own].at)
                .and_then(|joint| plane.turned(point.at, joint, [moved.at, to])),
        };
        followed.unwrap_or(point.at)
    };
    points.iter().enumerate().map(place).collect()
}
