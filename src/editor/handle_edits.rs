//! Placing, moving and releasing handles, by changing the `handles` of an entry.

use toml_edit::Value;

use super::draft::Draft;
use super::figure_toml::{Address, FigureToml, Section, items, literal, numeral};
use super::handles::{SIDES, key, point_of};
use super::motion::{Motion, rounded};
use super::rows::computed;
use super::view::{DrawnEntry, View};
use crate::curve::Vector;
use crate::spline::Side;
use crate::{Error, Result};

/// The x and y of a handle, if they are plain numbers.
fn plain_xy(value: &Value) -> Option<[(&Value, f64); 2]> {
    let [x, y] = [0, 1].map(|axis| value.as_array()?.get(axis).and_then(|value| Some((value, literal(value)?))));
    x.zip(y).map(Into::into)
}

/// The draft with a handle moved.
pub(super) fn drag(view: &View, curve: &DrawnEntry, point: usize, side: Side, motion: Motion) -> Result<Draft> {
    let (plane, mut draft) = (&curve.plane, view.draft.clone());
    let own = |is_wanted: &dyn Fn(Side) -> bool| {
        let handle = curve.handles.iter().find(|handle| handle.point == point && is_wanted(handle.side))?;
        Some((handle.side, plane.mapping.invert(handle.pixel).zip(plane.mapping.scale_at(handle.pixel), rounded)))
    };
    let (_, from) = own(&|it| it == side).ok_or_else(|| Error::input(format!("point {point} has no such handle")))?;
    let to = plane.moved(from, motion.aim);
    place(&mut draft, curve.address, point, side, to)?;
    if let Some((other, at)) = own(&|it| it != side).filter(|_| motion.is_smooth)
        && let Some(turned) = plane.turned(at, plane.mapping.invert(curve.point(point)?), [from, to])
    {
        place(&mut draft, curve.address, point, other, turned)?;
    }
    Ok(draft)
}

fn place(draft: &mut Draft, address: Address, point: usize, side: Side, position: Vector) -> Result<()> {
    let (key, position, toml) = (key(side), position.0.map(numeral), FigureToml::parse(&draft.figure)?);
    let pair = format!("[{}]", position.join(", "));
    let rows = toml.entry(address).map(|entry| entry.sections("handles")).unwrap_or_default();
    // Of two rows for one handle, the later counts.
    let own = rows.iter().filter(|row| point_of(row) == Some(point)).max_by_key(|row| row.has(key));
    let coordinates =
        own.and_then(|row| row.value(key)).map(|value| plain_xy(value).ok_or_else(computed)).transpose()?;

    draft.patch_entry(address, |entry, patch| {
        let inline = format!("{{ point = {point}, {key} = {pair} }}");
        // Change the least that will do: two numbers, a key in the point's row, a row like the last, or the whole list.
        match (coordinates, own, rows.last()) {
            (Some(coordinates), ..) => {
                coordinates
                    .iter()
                    .filter_map(|(value, _)| value.span())
                    .zip(position)
                    .for_each(|(span, text)| patch.replace(span, text));
            }
            (_, Some(row), _) => row.set(patch, key, &pair),
            (.., Some(last)) if last.is_inline => {
                patch.add_item(&entry.value("handles").map(items).unwrap_or_default(), rows.len(), &inline);
            }
            (.., Some(last)) => {
                let heading = if address.panel.is_some() { "[[panel.draw.handles]]" } else { "[[draw.handles]]" };
                let lines =
                    ["", heading, &format!("point = {point}"), &format!("{key} = {pair}")].join(patch.newline());
                patch.add_line(last.pairs().1.last().map_or(last.span.end, |pair| pair.end), &lines);
            }
            _ if entry.is_inline => entry.set(patch, "handles", &format!("[{inline}]")),
            _ => entry.set(patch, "handles", &["[", &format!("  {inline},"), "]"].join(patch.newline())),
        }
    })
}

/// Moves the handles that are placed on a point by `shift`, which is in the coordinates of `curve`.
pub(super) fn move_with_point(draft: &mut Draft, curve: &DrawnEntry, point: usize, shift: Vector) -> Result<()> {
    draft.patch_entry(curve.address, |entry, patch| {
        let rows = entry.sections("handles");
        let own = rows.iter().filter(|row| point_of(row) == Some(point));
        for coordinates in own.flat_map(|row| SIDES.map(|side| plain_xy(row.value(key(side))?))).flatten() {
            let moved = Vector(coordinates.map(|(_, value)| value)) + shift;
            let scale = curve.plane.mapping.scale_at(curve.plane.mapping.apply(moved));
            for (axis, (written, _)) in coordinates.into_iter().enumerate().filter(|(axis, _)| shift[*axis] != 0.0) {
                let text = numeral(rounded(moved[axis], scale[axis]));
                patch.replace(written.span().unwrap_or_default(), text);
            }
        }
    })
}

/// Gives back to the basis each handle for which `goes` holds.
pub(super) fn release(draft: &mut Draft, address: Address, goes: impl Fn(usize, Side) -> bool) -> Result<()> {
    let released_sides =
        |row: &Section| SIDES.map(|side| row.has(key(side)) && point_of(row).is_some_and(|at| goes(at, side)));
    let toml = FigureToml::parse(&draft.figure)?;
    let rows = toml.entry(address).map(|entry| entry.sections("handles")).unwrap_or_default();
    // From the last row to the first, so that the indices of those still to go stay true.
    for (index, sides) in rows.iter().map(released_sides).enumerate().rev().filter(|(_, sides)| sides.contains(&true)) {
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
