//! The places on their axes at which two variable fonts are compared.
//!
//! A font does not list its masters, but each of its deltas has a peak, which is where one was. Between the peaks of
//! both fonts everything is interpolated, so fonts that agree at those agree everywhere. Peaks are stored from −1 to 1,
//! and two fonts need not have the same ranges, so they are turned back into the values that a user gives.

use std::collections::{BTreeSet, HashMap};

use skrifa::font::glyph::outline::OutlineGlyph;
use skrifa::raw::TableProvider;
use skrifa::raw::tables::layout::{Condition, FeatureVariations};
use skrifa::raw::tables::variations::ItemVariationStore;

use super::versions::Versions;
use crate::font::{Axis, Font, Variation};
use crate::measure::bisect;
use crate::sort::IndirectSort;
use crate::{Result, limits};

/// The stored value of the end of an axis.
const END: i16 = 1 << 14;

/// A stored value for each axis of one font.
type Peak = Vec<i16>;

/// One place on the axes.
pub(super) struct Place {
    /// What a description starts with, such as "at wght=900, ".
    pub prefix: String,
    values: Vec<Variation>,
}

impl Place {
    /// Where the fonts are as they were given.
    pub const GIVEN: Self = Self { prefix: String::new(), values: Vec::new() };

    /// `font`, which has the axes of `original`, at this place. Other axes stay where `original` has them.
    pub fn of(&self, font: &Font, original: &Font) -> Font {
        font.at(&[&original.place[..], &self.values].concat())
    }

    pub fn of_both(&self, versions: &Versions) -> [Font; 2] {
        versions.fonts.map(|font| self.of(font, font))
    }
}

/// Every master of either font, and both ends of each axis, but not the place where the fonts are.
pub(super) fn masters(versions: &Versions) -> Result<Vec<Place>> {
    places(versions, master_peaks)
}

/// Both ends of each range in which either font has other layout rules.
pub(super) fn switches(versions: &Versions) -> Result<Vec<Place>> {
    places(versions, switch_peaks)
}

fn places(versions: &Versions, peaks_of: fn(&Font) -> BTreeSet<Peak>) -> Result<Vec<Place>> {
    let axes = versions.fonts.map(Font::axes);
    let is_free = |axis: &&Axis| versions.fonts.iter().all(|font| font.place.iter().all(|at| at.axis != axis.tag));
    let with_partner = |old: &'_ Axis| Some([old.clone(), axes[1].iter().find(|new| new.tag == old.tag)?.clone()]);
    let common: Vec<[Axis; 2]> = axes[0].iter().filter(is_free).filter_map(with_partner).collect();
    if common.is_empty() {
        return Ok(Vec::new());
    }
    let mut all: Vec<Vec<f64>> = Vec::new();
    for (side, font) in versions.fonts.into_iter().enumerate() {
        let (peaks, mut known) = (peaks_of(font), HashMap::new());
        limits::check("masters", peaks.len() as f64, limits::MASTERS).map_err(|error| font.blame(error))?;
        for peak in peaks {
            let value = |[old, new]: &[Axis; 2]| {
                let index = axes[side].iter().position(|axis| axis.tag == old.tag).unwrap_or(0);
                let stored = peak.get(index).copied().unwrap_or(0);
                let value: f64 = *known
                    .entry((index, stored))
                    .or_insert_with(|| user_value(font, &axes[side][index], index, stored));
                value.max(old.min).max(new.min).min(old.max).min(new.max)
            };
            all.push(common.iter().map(value).collect());
        }
    }
    // Places that leave the default on few axes are the easiest to think about, so they come first.
    let moved = |values: &[f64]| common.iter().zip(values).filter(|(axis, value)| axis[0].default != **value).count();
    all.sort_indirectly_by(|a, b| moved(a).cmp(&moved(b)).then(a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal)));
    all.dedup();
    let place = |values: Vec<f64>| {
        let named = common.iter().zip(&values).filter(|(axes, value)| axes.iter().any(|axis| axis.default != **value));
        let named: Vec<String> = named.map(|(axes, value)| format!("{}={value}", axes[0].tag)).collect();
        let values = common.iter().zip(values).map(|(axes, value)| Variation::new(&axes[0].tag, value)).collect();
        (!named.is_empty()).then(|| Place { prefix: format!("at {}, ", named.join(",")), values })
    };
    Ok(all.into_iter().filter_map(place).collect())
}

/// What `font` stores for `value` on its `axis`, which has this `index`.
pub(super) fn stored_value(font: &Font, axis: &Axis, index: usize, value: f64) -> i16 {
    font.at(&[Variation::new(&axis.tag, value)]).model.normalized_coords().get(index).map_or(0, |it| it.to_bits())
}

/// The roundest value on an axis for which `font` stores `stored`.
fn user_value(font: &Font, axis: &Axis, index: usize, stored: i16) -> f64 {
    match stored {
        0 => return axis.default,
        END.. => return axis.max,
        _ if stored <= -END => return axis.min,
        _ => {}
    }
    // The font's own mapping only rises, so it is undone by bisection.
    let [_, high] = bisect([axis.min, axis.max], 32, |value| stored_value(font, axis, index, value) < stored);
    let mut rounder = [1.0, 1e1, 1e2, 1e3, 1e4].into_iter().map(|scale| (high * scale).ceil() / scale);
    rounder.find(|&value| stored_value(font, axis, index, value) == stored).unwrap_or(high)
}

/// The peak that is `stored` on the axis at `index`, and the default on the other of `count` axes.
fn along_one_axis(count: usize, index: usize, stored: i16) -> Peak {
    (0..count).map(|axis| if axis == index { stored } else { 0 }).collect()
}

fn master_peaks(font: &Font) -> BTreeSet<Peak> {
    let (tables, count) = (font.model.tables(), font.model.axes().len() as usize);
    let mut peaks: BTreeSet<Peak> =
        (0..count).flat_map(|axis| [-END, 0, END].map(|end| along_one_axis(count, axis, end))).collect();
    if let Ok(gvar) = tables.gvar() {
        for data in (0..font.glyph_count()).filter_map(|id| gvar.glyph_variation_data(id.into()).ok().flatten()) {
            let bits = |peak: skrifa::raw::tables::variations::Tuple| {
                peak.values().iter().map(|it| it.get().to_bits()).collect()
            };
            peaks.extend(data.tuples().take(limits::MASTERS + 1).map(|tuple| bits(tuple.peak())));
            if peaks.len() > limits::MASTERS {
                return peaks;
            }
        }
    }
    let of_outlines = match font.outlines().get(0u32.into()) {
        Some(OutlineGlyph::Cff(glyph)) => glyph.cff_font().var_store().cloned(),
        _ => None,
    };
    let stores: [Option<ItemVariationStore>; 6] = [
        of_outlines,
        tables.hvar().and_then(|it| it.item_variation_store()).ok(),
        tables.vvar().and_then(|it| it.item_variation_store()).ok(),
        tables.mvar().ok().and_then(|it| it.item_variation_store()?.ok()),
        tables.gdef().ok().and_then(|it| it.item_var_store()?.ok()),
        tables.colr().ok().and_then(|it| it.item_variation_store()?.ok()),
    ];
    for list in stores.iter().flatten().filter_map(|store| store.variation_region_list().ok()) {
        let regions = list.variation_regions();
        peaks.extend(
            regions
                .iter()
                .flatten()
                .map(|it| it.region_axes().iter().map(|axis| axis.peak_coord().to_bits()).collect()),
        );
    }
    peaks
}

fn switch_peaks(font: &Font) -> BTreeSet<Peak> {
    let (tables, count) = (font.model.tables(), font.model.axes().len() as usize);
    let lists: [Option<FeatureVariations>; 2] = [
        tables.gsub().ok().and_then(|it| it.feature_variations()?.ok()),
        tables.gpos().ok().and_then(|it| it.feature_variations()?.ok()),
    ];
    let mut peaks = BTreeSet::new();
    for list in lists.iter().flatten() {
        for set in list.feature_variation_records().iter().filter_map(|it| it.condition_set(list.offset_data())?.ok()) {
            let mut corners = [vec![0; count], vec![0; count]];
            for condition in set.conditions().iter().flatten() {
                if let Condition::Format1AxisRange(range) = condition
                    && usize::from(range.axis_index()) < count
                {
                    corners[0][usize::from(range.axis_index())] = range.filter_range_min_value().to_bits();
                    corners[1][usize::from(range.axis_index())] = range.filter_range_max_value().to_bits();
                }
            }
            peaks.extend(corners);
            if peaks.len() > limits::MASTERS {
                return peaks;
            }
        }
    }
    peaks
}
