//! Moving, adding and deleting points, together with what refers to them by number.

use std::ops::Range;

use super::draft::Draft;
use super::figure_toml::items;
use super::handle_edits;
use super::motion::Motion;
use super::rows::{PointRows, computed};
use super::view::{DrawnEntry, View};
use crate::curve::{Curve, Subpath, Vector};
use crate::figure::content::mapped_curve::{halves, places};
use crate::limits::EDITED_POINTS;
use crate::spline::Role;
use crate::{Error, Result, limits};

/// Where a new point is wanted.
#[derive(Clone, Copy, Debug)]
pub(super) enum InsertAt {
    Pixel(Vector),
    /// Halfway from this point to the next.
    After(usize),
}

/// Each entry that is drawn from the same points as `curve`, once.
fn entries_sharing_points<'a>(view: &'a View, curve: &DrawnEntry) -> Result<Vec<&'a DrawnEntry>> {
    let (location, mut found) = (&curve.rows()?.location, Vec::<&DrawnEntry>::new());
    for other in view.curves.iter().filter(|other| other.rows.as_ref().is_ok_and(|rows| rows.location == *location)) {
        if found.iter().all(|known| known.address != other.address) {
            found.push(other);
        }
    }
    Ok(found)
}

/// The draft with a point moved, and any handles placed on it.
pub(super) fn drag(view: &View, curve: &DrawnEntry, index: usize, motion: Motion) -> Result<Draft> {
    curve.point(index)?;
    let (rows, mut draft) = (curve.rows()?, view.draft.clone());
    let from = rows.rows[index].position().ok_or_else(computed)?;
    let to = curve.plane.moved(from, motion.aim);
    let followers = if motion.is_smooth { followers(curve, rows, index, [from, to]) } else { Vec::new() };
    rows.place(&mut draft, &[vec![(index, to)], followers].concat())?;
    let shift = to - from;
    for other in entries_sharing_points(view, curve)? {
        if other.handles.iter().any(|handle| handle.point == index && handle.is_placed) {
            handle_edits::move_with_point(&mut draft, other, index, shift)?;
        }
    }
    Ok(draft)
}

/// The other points of cubic Béziers that go along when one makes a `step`: a joint's handles, or the handle opposite.
fn followers(curve: &DrawnEntry, rows: &PointRows, index: usize, step: [Vector; 2]) -> Vec<(usize, Vector)> {
    let count = rows.rows.len() as isize;
    let wraps = curve.is_closed() && count % 3 == 0;
    let neighbour = |offset: isize| {
        let other = if wraps { (index as isize + offset).rem_euclid(count) } else { index as isize + offset };
        let other = usize::try_from(other).ok().filter(|&other| other != index)?;
        Some((other, rows.rows.get(other)?.position()?))
    };
    match (bezier_degree(curve), index % 3) {
        (Some(3), 0) => [-1, 1]
            .into_iter()
            .filter_map(neighbour)
            .map(|(other, at)| (other, curve.plane.carried(at, step)))
            .collect(),
        (Some(3), place) => {
            let way = if place == 1 { -1 } else { 1 };
            let turned = |((_, joint), (other, at))| Some((other, curve.plane.turned(at, joint, step)?));
            neighbour(way).zip(neighbour(2 * way)).and_then(turned).into_iter().collect()
        }
        _ => Vec::new(),
    }
}

/// The draft with one more point, and the index of that point.
pub(super) fn add(view: &View, curve: &DrawnEntry, insert_at: InsertAt) -> Result<(Draft, usize)> {
    let count = curve.rows()?.rows.len();
    limits::check("points to edit", (count + bezier_degree(curve).unwrap_or(1)) as f64, EDITED_POINTS)?;
    if let Some(degree) = bezier_degree(curve) {
        return split(view, curve, degree, insert_at);
    }
    let points = (0..count).map(|index| curve.point(index)).collect::<Result<Vec<_>>>()?;
    let (index, pixel) = match insert_at {
        InsertAt::Pixel(pixel) => (insertion_index(curve, &points, pixel), curve.plane.clamped(pixel)),
        InsertAt::After(index) => {
            curve.point(index)?;
            // Nothing follows the end of an open curve, so there the new point goes before it.
            let from = if curve.is_closed() { index } else { index.min(count.saturating_sub(2)) };
            (from + 1, halfway(curve, points[from], points[(from + 1) % count]))
        }
    };
    Ok((splice(view, curve, index..index, &[pixel])?, index))
}

/// The draft without a point.
pub(super) fn delete(view: &View, curve: &DrawnEntry, index: usize) -> Result<Draft> {
    curve.point(index)?;
    let count = curve.points.len();
    let span = if let Some(degree) = bezier_degree(curve) {
        // A joint goes with its handles, and an end with its piece.
        let first =
            ((index + degree / 2) / degree * degree).saturating_sub(degree / 2).min(count.saturating_sub(degree));
        first..count.min(first + degree)
    } else {
        index..index + 1
    };
    if count - span.len() < 2 {
        return Err(Error::input("the curve needs the points that it has left"));
    }
    splice(view, curve, span, &[])
}

/// The degree, if the points are those of Béziers, and so come and go that many at a time.
fn bezier_degree(curve: &DrawnEntry) -> Option<usize> {
    curve.mapped.degree.filter(|degree| (2..=limits::DEGREE).contains(degree) && curve.mapped.points.len() == 1)
}

/// Cuts a Bézier in two, which keeps its shape unless it has weights.
fn split(view: &View, curve: &DrawnEntry, degree: usize, insert_at: InsertAt) -> Result<(Draft, usize)> {
    let (mapped, pieces) = (&curve.mapped, curve.mapped.pieces());
    let t = match insert_at {
        InsertAt::Pixel(pixel) => mapped.curve.measure().nearest(pixel).map_or(0.5, |sample| {
            let knots = mapped.knots(&mapped.curve);
            let index = (sample.t as usize).min(knots.len() - 2);
            let own = knots[index] + (knots[index + 1] - knots[index]) * (sample.t - index as f64);
            own / knots[knots.len() - 1] * pieces.len() as f64
        }),
        InsertAt::After(index) => (index / degree) as f64 + 0.5,
    };
    let index = (t as usize).min((curve.points.len() / degree).saturating_sub(1));
    let (start, end) = (degree * index, degree * (index + 1));
    curve.point(end - 1)?;
    let piece = pieces.get(index).filter(|piece| piece.len() > degree);
    let piece = piece.ok_or_else(|| Error::input("the curve has no segment"))?;
    let [first, second] = halves(piece, Some(t - index as f64).filter(|t| (0.01..0.99).contains(t)).unwrap_or(0.5));
    let pixels = places(&[&first[1..], &second[1..degree]].concat());
    Ok((splice(view, curve, start + 1..end, &pixels)?, end))
}

/// The index at which a point at `pixel` belongs: in the nearest side of the polygon, or beyond an end.
fn insertion_index(curve: &DrawnEntry, points: &[Vector], pixel: Vector) -> usize {
    let polygon: Curve = Subpath::polyline(points.iter().copied(), curve.is_closed()).into_iter().collect();
    match polygon.measure().nearest(pixel) {
        Some(sample) if sample.t < 1e-9 && !curve.is_closed() => 0,
        Some(sample) => ((sample.t + 1e-9) as usize + 1).min(points.len()),
        None => points.len(),
    }
}

/// The middle of the segment between two points, if the curve passes through them, or else of the chord.
fn halfway(curve: &DrawnEntry, from: Vector, to: Vector) -> Vector {
    let passes = curve.basis.is_some_and(|basis| basis.role() == Role::Through);
    let mut segments = curve.mapped.curve.segments();
    let joining = segments.find(|cubic| passes && cubic.start().distance(from) + cubic.end().distance(to) < 1e-6);
    joining.map_or(from.lerp(to, 0.5), |cubic| cubic.point(0.5))
}

/// Replaces the points of `span`, and keeps the handles and labels of the others with their points.
fn splice(view: &View, curve: &DrawnEntry, span: Range<usize>, pixels: &[Vector]) -> Result<Draft> {
    let (mut draft, growth) = (view.draft.clone(), pixels.len() as isize - span.len() as isize);
    curve.rows()?.splice(&mut draft, span.clone(), pixels, &curve.plane)?;
    for other in entries_sharing_points(view, curve)? {
        handle_edits::release(&mut draft, other.address, |point, _| span.contains(&point))?;
        handle_edits::renumber(&mut draft, other.address, span.end, growth)?;
        if !other.is_closed() {
            handle_edits::release_ends(&mut draft, other.address, curve.points.len().saturating_add_signed(growth))?;
        }
        let at = span.start + usize::from(!span.is_empty() && growth > 0);
        for _ in 0..growth.abs() {
            draft.patch_entry(other.address, |entry, patch| {
                // A single label is a pattern for all the points.
                let labels = entry.value("point-labels").map(items).unwrap_or_default();
                match labels.len() {
                    count if count < 2 || at >= count => {}
                    _ if growth > 0 => patch.add_item(&labels, at, "\"\""),
                    2 if at == 1 => patch.replace(labels[1].clone(), "\"\""),
                    2 => {
                        patch.remove_item(&labels, 0);
                        patch.insert(labels[1].end, ", \"\"");
                    }
                    _ => patch.remove_item(&labels, at),
                }
            })?;
        }
    }
    Ok(draft)
}
