//! The numbers of an entry that the page has sliders for, with their ranges.

use std::ops::RangeInclusive;

use super::figure_toml::{Section, literal};
use crate::figure::content::MappedCurve;
use crate::spline::{Basis, SplineOptions};

pub(super) struct Slider {
    pub key: &'static str,
    pub range: RangeInclusive<f64>,
    /// `None` if the file animates it or gives a formula.
    pub value: Option<f64>,
}

/// The sliders that apply to a curve.
pub(super) fn sliders(entry: &Section, basis: Option<Basis>, mapped: &MappedCurve) -> Vec<Slider> {
    let (is_spline, basis) = (basis.is_some(), basis.unwrap_or_default());
    // A Bézier of another degree than 3 counts its own pieces, not the cubics that stand for them.
    let pieces = match mapped.degree {
        Some(degree) if degree != 3 => {
            let runs = mapped.points.iter().zip(mapped.curve.subpaths());
            runs.map(|(run, subpath)| run.len().saturating_sub(usize::from(!subpath.is_closed())) / degree).sum()
        }
        _ if mapped.stand_ins.is_empty() => mapped.curve.segment_count(),
        _ => mapped.parametrised().segments.len(),
    };
    let tension = if basis == Basis::Hobby { (0.75..=4.0, 1.0) } else { (-1.0..=1.0, 0.0) };
    let of_basis = [
        ("alpha", (0.0..=1.0, SplineOptions::new().basis(basis).chosen_alpha())),
        ("tension", tension),
        ("continuity", (-1.0..=1.0, 0.0)),
        ("bias", (-1.0..=1.0, 0.0)),
        ("step-at", (0.0..=1.0, 0.5)),
    ];
    let applies = |key: &str| is_spline && basis.options().contains(&key) && !(key == "alpha" && entry.has("time"));
    let of_overlays = [("t", (0.0..=pieces.max(1) as f64, 0.5)), ("tolerance", (0.1..=20.0, 4.0))];
    let all = of_basis.into_iter().filter(|(key, _)| applies(key)).chain(of_overlays);
    all.map(|(key, (range, default))| Slider { key, range, value: entry.value(key).map_or(Some(default), literal) })
        .collect()
}
