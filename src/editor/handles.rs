//! Handles that are placed by hand, which an entry lists as `handles = [{ point = 1, out = [x, y] }]`.

use toml_edit::Value;

use super::draft::Draft;
use super::outline::{Address, Outline, Section, items, literal, numeral};
use super::rows::{computed, rounded};
use super::view::{Drawn, View};
use crate::curve::Vector;
use crate::figure::content::MappedCurve;
use crate::spline::{Basis, Role, Side};
use crate::{Error, Result};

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

fn point_of(row: &Section) -> Option<usize> {
    usize::try_from(row.value("point")?.as_integer()?).ok()
}

fn placed(entry: &Section) -> Vec<(usize, Side)> {
    let rows = entry.sections("handles");
    let sides =
        rows.iter().flat_map(|row| SIDES.map(|side| point_of(row).filter(|_| row.has(key(side))).zip(Some(side))));
    sides.flatten().collect()
}

/// The x and y of a handle, if they are plain numbers.
fn coordinates(value: &Value) -> Option<[(&Value, f64); 2]> {
    let [x, y] = [0, 1].map(|axis| value.as_array()?.get(axis).and_then(|value| Some((value, literal(value)?))));
    x.zip(y).map(Into::into)
}

/// The draft with a handle moved `by` some pixels.
pub(super) fn drag(view: &View, curve: &Drawn, point: usize, side: Side, by: Vector) -> Result<Draft> {
    let handle = curve.handles.iter().find(|handle| (handle.point, handle.side) == (point, side));
    let handle = handle.ok_or_else(|| Error::input(format!("point {point} has no such handle")))?;
    let position = curve.mapping.invert(curve.fenced(handle.pixel + by)).zip(curve.mapping.scale, rounded);
    let (key, position) = (key(side), position.0.map(numeral));
    let (pair, rows) = (format!("[{}]", position.join(", ")), view.entry(curve)?.sections("handles"));
    // Of two rows for one handle, the later counts.
    let own = rows.iter().filter(|row| point_of(row) == Some(point)).max_by_key(|row| row.has(key));
    let cells = own.and_then(|row| row.value(key)).map(|value| coordinates(value).ok_or_else(computed)).transpose()?;

    let mut draft = view.draft.clone();
    draft.patch_entry(curve.address, |entry, patch| {
        let inline = format!("{{ point = {point}, {key} = {pair} }}");
        match (cells, own, rows.last()) {
            (Some(cells), ..) => {
                cells
                    .iter()
                    .filter_map(|cell| cell.0.span())
                    .zip(position)
                    .for_each(|(span, text)| patch.replace(span, text));
            }
            (_, Some(row), _) => row.set(patch, key, &pair),
            (.., Some(last)) if last.is_inline => {
                patch.add_item(&entry.value("handles").map(items).unwrap_or_default(), rows.len(), &inline);
            }
            (.., Some(last)) => {
                let heading = if curve.address.panel.is_some() { "[[panel.draw.handles]]" } else { "[[draw.handles]]" };
                let lines =
                    ["", heading, &format!("point = {point}"), &format!("{key} = {pair}")].join(patch.newline());
                patch.add_line(last.pairs().1.last().map_or(last.span.end, |pair| pair.end), &lines);
            }
            _ if entry.is_inline => entry.set(patch, "handles", &format!("[{inline}]")),
            _ => entry.set(patch, "handles", &["[", &format!("  {inline},"), "]"].join(patch.newline())),
        }
    })?;
    Ok(draft)
}

/// Moves the handles that are placed on a point by `shift`, which is in the coordinates of `curve`.
pub(super) fn carry(draft: &mut Draft, curve: &Drawn, point: usize, shift: Vector) -> Result<()> {
    draft.patch_entry(curve.address, |entry, patch| {
        let rows = entry.sections("handles");
        let own = rows.iter().filter(|row| point_of(row) == Some(point));
        for cells in own.flat_map(|row| SIDES.map(|side| coordinates(row.value(key(side))?))).flatten() {
            for (axis, (cell, value)) in cells.into_iter().enumerate().filter(|(axis, _)| shift[*axis] != 0.0) {
                let text = numeral(rounded(value + shift[axis], curve.mapping.scale[axis]));
                patch.replace(cell.span().unwrap_or_default(), text);
            }
        }
    })
}

/// Gives back to the basis each handle for which `goes` holds.
pub(super) fn release(draft: &mut Draft, address: Address, goes: impl Fn(usize, Side) -> bool) -> Result<()> {
    let doomed = |row: &Section| SIDES.map(|side| row.has(key(side)) && point_of(row).is_some_and(|at| goes(at, side)));
    let outline = Outline::parse(&draft.figure)?;
    let rows = outline.entry(address).map(|entry| entry.sections("handles")).unwrap_or_default();
    // From the last row to the first, so that the indices of those still to go stay true.
    for (index, sides) in rows.iter().map(doomed).enumerate().rev().filter(|(_, sides)| sides.contains(&true)) {
        draft.patch_entry(address, |entry, patch| {
            let rows = entry.sections("handles");
            let Some(row) = rows.get(index) else { return };
            match SIDES.into_iter().zip(sides).find(|&(side, goes)| !goes && row.has(key(side))) {
                Some((stays, _)) => row.unset(patch, key(if stays == Side::In { Side::Out } else { Side::In })),
                None if rows.len() == 1 => entry.unset(patch, "handles"),
                None if row.is_inline => {
                    patch.remove_item(&entry.value("handles").map(items).unwrap_or_default(), index)
                }
                None => row.remove(patch),
            }
        })?;
    }
    Ok(())
}

/// Releases the handles that an open curve of `count` points does not have.
pub(super) fn release_ends(draft: &mut Draft, address: Address, count: usize) -> Result<()> {
    release(draft, address, |point, side| if side == Side::In { point == 0 } else { point + 1 == count })
}

/// Keeps each handle with its point, when the points from `first` on have moved up or down the list.
pub(super) fn renumber(draft: &mut Draft, address: Address, first: usize, by: isize) -> Result<()> {
    draft.patch_entry(address, |entry, patch| {
        for row in entry.sections("handles") {
            if let Some(point) = point_of(&row).filter(|&point| point >= first) {
                row.set(patch, "point", &point.saturating_add_signed(by).to_string());
            }
        }
    })
}
