//! The keys of an entry that the page has controls for. A key that no longer applies is dropped.

use super::draft::Draft;
use super::figure_toml::{items, numeral, quoted};
use super::rows::computed;
use super::view::{DrawnEntry, View};
use super::{handle_edits, handles};
use crate::curve::Digits;
use crate::figure::Overlay;
use crate::options::{Key, Options, within};
use crate::spline::{Basis, Column, SplineOptions};
use crate::{Error, Result};

const AT_T: &[Overlay] = &[Overlay::Casteljau, Overlay::Split, Overlay::Weights, Overlay::DeBoor, Overlay::Osculating];
const FINDING: &[Overlay] = &[
    Overlay::Casteljau,
    Overlay::Split,
    Overlay::Weights,
    Overlay::DeBoor,
    Overlay::Osculating,
    Overlay::Extrema,
    Overlay::Inflections,
    Overlay::Knots,
];
const STEPPING: &[Overlay] = &[Overlay::Tangents, Overlay::Normals, Overlay::Comb, Overlay::Samples, Overlay::Ticks];

/// The keys that are for some overlays only.
const OF_OVERLAYS: [(&str, &[Overlay]); 7] = [
    ("construction-labels", FINDING),
    ("handle-labels", &[Overlay::Handles]),
    ("t", AT_T),
    ("tolerance", &[Overlay::Subdivision]),
    ("count", STEPPING),
    ("by", STEPPING),
    ("spike-length", &[Overlay::Tangents, Overlay::Normals, Overlay::Comb]),
];

/// The draft with a slider moved. A number that only an overlay would show brings that overlay with it.
pub(super) fn slide(view: &View, curve: &DrawnEntry, key: &str, value: f64) -> Result<Draft> {
    let entry = view.entry(curve)?;
    let slider = curve.sliders.iter().find(|slider| slider.key == key);
    let slider = slider.ok_or_else(|| Error::input(format!("this curve has no slider for `{key}`")))?;
    let before = slider.value.ok_or_else(computed)?;
    within(key, value, slider.range.clone())?;
    if value == before {
        return Ok(view.draft.clone());
    }
    let mut draft = match OF_OVERLAYS.into_iter().find(|(name, _)| *name == key) {
        Some((_, users)) if !entry.has(key) && !users.iter().any(|&user| curve.draw.options.shows(user)) => {
            show(view, curve, users[0], true)?
        }
        _ => view.draft.clone(),
    };
    draft.set(curve.address, key, &numeral(value))?;
    Ok(draft)
}

/// The draft with the slider of a constant moved. The value is written to a thousandth of the slider's range.
pub(super) fn set_constant(view: &View, name: &str, value: f64) -> Result<Draft> {
    let slider = view.constants.iter().find(|slider| slider.name == name);
    let slider = slider.ok_or_else(|| Error::input(format!("no constant `{name}` has a slider")))?;
    if slider.moves {
        return Err(computed());
    }
    let ([from, to], mut draft) = (slider.range, view.draft.clone());
    // The ends of a browser's slider have fewer digits.
    let (rounding, digits) = (1e-9 * (to - from), Digits::keeping(1e-3 * (to - from)));
    let value = digits.round(within(name, value, from - rounding..=to + rounding)?).clamp(from, to);
    draft.patch(|toml, patch| {
        toml.constant(name).into_iter().for_each(|table| table.set(patch, "value", &numeral(value)))
    })?;
    Ok(draft)
}

/// The draft with an overlay shown or hidden.
pub(super) fn show(view: &View, curve: &DrawnEntry, overlay: Overlay, on: bool) -> Result<Draft> {
    let (mut draft, before) = (view.draft.clone(), curve.draw.options.show.clone().unwrap_or_default());
    if before.contains(&overlay) == on {
        return Ok(draft);
    }
    let after: Vec<Overlay> =
        before.iter().copied().filter(|&other| other != overlay).chain(on.then_some(overlay)).collect();
    draft.patch_entry(curve.address, |entry, patch| {
        let spans = entry.value("show").map(items).unwrap_or_default();
        // One string may name several overlays.
        let is_itemised = !spans.is_empty() && spans.len() == before.len() && after.len().abs_diff(before.len()) == 1;
        match before.iter().position(|&other| other == overlay) {
            _ if after.is_empty() => entry.unset(patch, "show"),
            Some(index) if is_itemised => patch.remove_item(&spans, index),
            None if is_itemised => patch.add_item(&spans, spans.len(), &quoted(overlay.name())),
            _ => {
                let names: Vec<String> = after.iter().map(|overlay| quoted(overlay.name())).collect();
                entry.set(patch, "show", &format!("[{}]", names.join(", ")));
            }
        }
    })?;
    let is_orphaned = |users: &[Overlay]| users.contains(&overlay) && !users.iter().any(|user| after.contains(user));
    let orphans: Vec<&str> = OF_OVERLAYS.into_iter().filter(|(_, users)| is_orphaned(users)).map(|key| key.0).collect();
    draft.unset(curve.address, &orphans)?;
    Ok(draft)
}

/// The draft with another basis.
pub(super) fn choose_basis(view: &View, curve: &DrawnEntry, basis: Basis) -> Result<Draft> {
    let (entry, mut draft) = (view.entry(curve)?, view.draft.clone());
    let old = curve.basis.ok_or_else(|| Error::input("only a spline has a basis"))?;
    if old == basis {
        return Ok(draft);
    }
    if !matches!(basis, Basis::BSpline | Basis::Nurbs) {
        draft = show(view, curve, Overlay::DeBoor, false)?;
    }
    let ends_suit = entry.text("ends").is_none_or(|ends| ends.parse().is_ok_and(|ends| basis.ends().contains(&ends)));
    let stays = |key: &str| match key {
        "basis" => true,
        "time" => basis.uses(Column::Time),
        "handles" => handles::are_taken_by(basis),
        // These words mean other things to other bases.
        "tension" | "start-tangent" | "end-tangent" if [old, basis].contains(&Basis::Hobby) => false,
        "ends" => ends_suit && old.ends() == basis.ends(),
        "degree" | "knots" => ![old, basis].contains(&Basis::Bezier) && basis.options().contains(&key),
        _ => basis.options().contains(&key),
    };
    let keys: Vec<String> =
        SplineOptions::KEYS.iter().map(Key::name).chain(["time", "handles"].map(Into::into)).collect();
    let stale: Vec<&str> = keys.iter().map(String::as_str).filter(|key| entry.has(key) && !stays(key)).collect();
    draft.unset(curve.address, &stale)?;
    draft.set(curve.address, "basis", &quoted(basis.name()))?;
    // Points that do not make whole cubics become one Bézier of a higher degree.
    let is_loop = curve.is_closed() && curve.points.len().is_multiple_of(3);
    if basis == Basis::Bezier && curve.points.len() % 3 != 1 && !is_loop {
        draft.set(curve.address, "degree", &quoted("all"))?;
    }
    Ok(draft)
}

/// The draft with the curve made a loop, or opened.
pub(super) fn close(view: &View, curve: &DrawnEntry, on: bool) -> Result<Draft> {
    let mut draft = view.draft.clone();
    if on {
        draft.unset(curve.address, &["ends", "epsilon", "curl", "start-tangent", "end-tangent"])?;
        draft.set(curve.address, "closed", "true")?;
    } else {
        draft.unset(curve.address, &["closed"])?;
        handle_edits::release_ends(&mut draft, curve.address, curve.points.len())?;
    }
    Ok(draft)
}
