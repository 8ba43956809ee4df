//! The ticks of one axis, in pixels, with labels that keep clear of each other.

use kurbo::Rect;

use super::AxisSettings;
use super::log_ticks::{log_ticks, minor_ticks};
use super::ticks::{self, Tick};
use crate::curve::Vector;
use crate::figure::labels::markup::plain;
use crate::figure::labels::text::{LabelText, Typesetter};
use crate::figure::titles::GAP;
use crate::scene::Mapping;
use crate::sort::IndirectSort;
use crate::table::Quantity;
use crate::{Result, Warning};

pub(super) const TICK_SIZE: f64 = 12.0;
/// A power of ten that is shorter than this, in pixels, has no marks within it.
const SHORTEST_DECADE: f64 = 36.0;
/// The label of a category is wrapped to this width, in pixels, if it has to stand upright.
const LONGEST_UPRIGHT: f64 = 120.0;

#[derive(Default)]
pub(super) struct LabelledTicks {
    /// Each tick's pixel and its label.
    pub labelled: Vec<(f64, LabelText)>,
    /// The pixels of short marks without labels.
    pub minor: Vec<f64>,
    /// Whether the labels are turned to read upwards.
    pub are_upright: bool,
}

/// One axis of a plot.
pub(super) struct Axis<'a> {
    /// 0 for x, and 1 for y.
    pub index: usize,
    pub plot: Rect,
    pub mapping: &'a Mapping,
    pub settings: &'a AxisSettings,
}

impl Axis<'_> {
    pub fn ticks(&self, typesetter: &mut Typesetter) -> Result<LabelledTicks> {
        let mut ticks = match self.fixed() {
            Some(fixed) => self.thinned(&fixed, typesetter)?,
            None => LabelledTicks { labelled: self.round(typesetter)?, ..LabelledTicks::default() },
        };
        let is_chosen = self.settings.chosen[self.index].is_some();
        if self.settings.scales.is_log(self.index) && self.scale() >= SHORTEST_DECADE && !is_chosen {
            let (low, high) = self.range();
            ticks.minor.extend(minor_ticks(low, high).map(|place| self.pixel(place)));
        }
        ticks.minor.retain(|minor| ticks.labelled.iter().all(|(pixel, _)| (pixel - minor).abs() > 0.5));
        Ok(ticks)
    }

    /// The least and the greatest scaled coordinate in the plot.
    pub fn range(&self) -> (f64, f64) {
        let Rect { x0, y0, x1, y1 } = self.plot;
        let [a, b] = [[x0, y0], [x1, y1]].map(|corner| self.mapping.invert(Vector(corner))[self.index]);
        (a.min(b), a.max(b))
    }

    pub fn pixel(&self, scaled: f64) -> f64 {
        self.mapping.apply(Vector([scaled; 2]))[self.index]
    }

    fn scale(&self) -> f64 {
        self.mapping.scale[self.index].abs()
    }

    /// The chosen ticks or else the categories, as far as they are in view, if there are either.
    fn fixed(&self) -> Option<Vec<Tick>> {
        let AxisSettings { chosen, categories, quantities, scales, .. } = self.settings;
        let categories = if self.index == 0 { &categories[..] } else { &[] };
        let each_category = || (!categories.is_empty()).then(|| (0..categories.len()).map(|k| k as f64).collect());
        let mut values: Vec<f64> = chosen[self.index].clone().or_else(each_category)?;
        values.sort_indirectly_by(f64::total_cmp);
        values.dedup();
        let is_of_pi = values.iter().all(|&value| ticks::multiple_of_pi(value).is_some())
            && quantities[self.index] == Quantity::Number;
        let label = |value: f64| match categories.get(value as usize).filter(|_| value >= 0.0 && value.fract() == 0.0) {
            Some(word) => plain(word),
            None => ticks::multiple_of_pi(value)
                .filter(|_| is_of_pi)
                .unwrap_or_else(|| ticks::exact(value, quantities[self.index])),
        };
        let ((low, high), slack) = (self.range(), 0.5 / self.scale());
        let tick = |value: f64| {
            let scaled = scales.checked_along(self.index, value).ok()?;
            (low - slack..=high + slack).contains(&scaled).then(|| (scaled, label(value)))
        };
        Some(values.into_iter().filter_map(tick).collect())
    }

    /// As many round ticks as have room.
    fn round(&self, typesetter: &mut Typesetter) -> Result<Vec<(f64, LabelText)>> {
        let ((low, high), length) = (self.range(), [self.plot.width(), self.plot.height()][self.index]);
        // With one scale for both axes, the grid is square.
        let is_square = (self.mapping.scale.x() / self.mapping.scale.y()).abs() == 1.0;
        let usual = match is_square {
            true => (self.plot.size().min_side() / 4.0).min(48.0),
            false => (length / 4.0).min([64.0, 44.0][self.index]),
        };
        let (mut gap, is_log) = (usual.max(length / 12.0).max(18.0), self.settings.scales.is_log(self.index));
        if self.index == 0 && self.settings.is_x_whole && high - low > 1.0 && !is_log {
            gap = gap.max(0.999 * self.scale());
        }
        loop {
            let ticks = match is_log {
                true => log_ticks(low, high, gap / self.scale()),
                false => ticks::ticks(low, high, gap / self.scale(), self.settings.quantities[self.index]),
            };
            let set = self.set(&ticks, |label| typesetter.set(label, TICK_SIZE))?;
            if set.windows(2).all(|pair| self.are_clear(&pair[0], &pair[1], 1.5 * GAP)) || gap > length {
                return Ok(set);
            }
            gap *= 1.3;
        }
    }

    /// Ticks that cannot move. Where labels crowd, those of x stand upright, and failing that some are left out.
    fn thinned(&self, ticks: &[Tick], typesetter: &mut Typesetter) -> Result<LabelledTicks> {
        // Labels that stand closer than a line of text cannot all be shown, so only some are set.
        let length = [self.plot.width(), self.plot.height()][self.index];
        let stride = (ticks.len() as f64 * TICK_SIZE * typesetter.scale / length).ceil().max(1.0) as usize;
        let some: Vec<Tick> = ticks.iter().step_by(stride).cloned().collect();
        let mut set = self.set(&some, |label| typesetter.set(label, TICK_SIZE))?;
        let are_upright = self.index == 0 && !set.windows(2).all(|pair| self.are_clear(&pair[0], &pair[1], GAP));
        if are_upright {
            set = self.set(&some, |label| Ok(typesetter.fitted(label, TICK_SIZE, LONGEST_UPRIGHT)?.upright()))?;
        }
        set.dedup_by(|next, kept| !self.are_clear(kept, next, 1.0));
        if set.len() < ticks.len() {
            let (shown, all, name) = (set.len(), ticks.len(), ["x", "y"][self.index]);
            let note = Warning::note(format!("only {shown} of the {all} ticks of {name} have room for a label"));
            typesetter.warnings.push(note.with_help("make the picture larger"));
        }
        let minor = ticks.iter().map(|tick| self.pixel(tick.0)).filter(|_| length > 4.0 * ticks.len() as f64).collect();
        Ok(LabelledTicks { labelled: set, minor, are_upright })
    }

    fn set(&self, ticks: &[Tick], mut set: impl FnMut(&str) -> Result<LabelText>) -> Result<Vec<(f64, LabelText)>> {
        ticks.iter().map(|(scaled, label)| Ok((self.pixel(*scaled), set(label)?))).collect()
    }

    fn are_clear(&self, one: &(f64, LabelText), other: &(f64, LabelText), gap: f64) -> bool {
        (other.0 - one.0).abs() >= (one.1.size() + other.1.size())[self.index] / 2.0 + gap
    }
}
