//! What the axes of a panel stand for.

use std::sync::Arc;

use crate::curve::{Bounds, Scales};
use crate::table::Quantity;

#[derive(Clone, Debug, Default)]
pub(in crate::figure) struct AxisSettings {
    /// In markup.
    pub titles: [Option<String>; 2],
    pub quantities: [Quantity; 2],
    pub scales: Scales,
    /// The ticks that the author chose, which all have a place on their axis.
    pub chosen: [Option<Vec<f64>>; 2],
    /// The words at x = 0, 1, 2 and so on.
    pub categories: Arc<[String]>,
    /// Whether x is only ever a whole number.
    pub is_x_whole: bool,
    pub cross_at_origin: bool,
}

impl AxisSettings {
    /// Whether the other axis is to run through the 0 of `axis`.
    pub fn is_crossed_at_zero(&self, axis: usize) -> bool {
        let has_categories = axis == 0 && !self.categories.is_empty();
        self.cross_at_origin
            && !self.scales.is_log(axis)
            && self.quantities[axis] == Quantity::Number
            && !has_categories
    }

    /// `content`, in scaled coordinates, grown to show the chosen ticks and the origin that the axes cross at.
    pub fn including_own(&self, mut content: Bounds) -> Bounds {
        for axis in 0..2 {
            let values =
                self.chosen[axis].iter().flatten().copied().chain(self.is_crossed_at_zero(axis).then_some(0.0));
            for scaled in values.filter_map(|value| self.scales.checked_along(axis, value).ok()) {
                (content.min[axis], content.max[axis]) = (content.min[axis].min(scaled), content.max[axis].max(scaled));
            }
        }
        content
    }
}
