//! Placing labels clear of the curves and of each other.
//!
//! The ink is marked on a coarse grid, whose running sums give the ink under any box at once. Each label then takes the
//! cheapest of its candidate places. An animation adds up the costs of several frames, so that labels do not jump.

use kurbo::Rect;

use super::ink::{Grid, Lines};
use super::text::LabelText;
use crate::curve::Vector;
use crate::scene::Item;
use crate::sort::IndirectSort;
use crate::{Color, Result};

/// The room kept round a label, in pixels.
const CLEARANCE: f64 = 2.5;
/// The cost of a place that has a curve between it and the label's point.
const ACROSS: f64 = 14.0;
/// A place beyond the edge is worth making room for if it is this much cheaper.
const WORTH_ROOM: f64 = 10.0;

/// Text that has yet to find its place.
pub(crate) struct Label {
    pub text: LabelText,
    pub color: Color,
    /// Where its middle could go, each with a cost in cells of ink. Every frame lists them in the same order.
    pub places: Vec<(Vector, f64)>,
    /// The point that it names, if it stands beside one.
    point: Option<Vector>,
    /// Whether the author chose its side, so that the others give way to it.
    is_pinned: bool,
}

impl Label {
    pub fn among(places: Vec<(Vector, f64)>, text: LabelText, color: Color) -> Self {
        Self { text, color, places, point: None, is_pinned: false }
    }

    /// A label somewhere round `point`, preferably in the direction `outward`, and at least `gap` from it.
    pub fn around(text: LabelText, color: Color, point: Vector, outward: Vector, gap: f64) -> Self {
        let directions = (0..16).map(|step| Vector::at_angle(f64::from(step) * std::f64::consts::TAU / 16.0));
        let rings = [0.0, 5.0, 11.0, 18.0, 27.0]
            .into_iter()
            .flat_map(|further| directions.clone().map(move |direction| (direction, further)));
        let places = rings
            .map(|(direction, further)| {
                (beside(&text, point, direction, gap + further), 0.35 * further + 1.0 - direction.dot(outward))
            })
            .collect();
        Self { point: Some(point), ..Self::among(places, text, color) }
    }

    /// A label `gap` from `point` towards `side`, whatever ink is there. It moves out only for another such label.
    pub fn on_side(text: LabelText, color: Color, point: Vector, side: Vector, gap: f64) -> Self {
        let places = [0.0, 8.0, 16.0, 24.0].map(|further| (beside(&text, point, side, gap + further), 1e4 * further));
        Self { point: Some(point), is_pinned: true, ..Self::among(places.into(), text, color) }
    }

    /// Its words, with their middle at `middle`.
    pub fn item(&self, middle: Vector) -> Item {
        self.text.naming(self.point.unwrap_or(middle), middle, self.color)
    }

    pub fn area(&self, place: usize) -> Option<Rect> {
        let size = self.text.size();
        self.places.get(place).map(|&(middle, _)| Rect::from_center_size(middle, (size.x(), size.y())))
    }
}

/// Where the middle of `text` goes for its box to be `gap` from `anchor`, along the unit vector `direction`.
pub(crate) fn beside(text: &LabelText, anchor: Vector, direction: Vector, gap: f64) -> Vector {
    let on_box = direction.map(|part| (1.6 * part).clamp(-1.0, 1.0));
    anchor + direction * gap + on_box.zip(text.size(), |part, size| part * size / 2.0)
}

/// What one place of a label costs over all frames.
#[derive(Clone, Copy, Default)]
struct Cost {
    sum: f64,
    /// Whether it is ever beyond the edge.
    is_outside: bool,
}

/// Gathers what each place of each label would cost, frame by frame, and then chooses.
pub(crate) struct Placer {
    area: Rect,
    costs: Vec<Vec<Cost>>,
    frames: f64,
}

impl Placer {
    /// Labels will stay within `area`.
    pub fn new(area: Rect) -> Self {
        Self { area, costs: Vec::new(), frames: 0.0 }
    }

    /// Adds the costs of one frame. Its `curves` are among its `items`.
    pub fn weigh<'a>(
        &mut self,
        items: impl Iterator<Item = &'a Item>,
        curves: &[Item],
        labels: &[Label],
    ) -> Result<()> {
        if labels.is_empty() {
            return Ok(());
        }
        let (ink, lines) = (Grid::of(self.area, items)?, Lines::new(curves, self.area)?);
        self.frames += 1.0;
        self.costs.resize(self.costs.len().max(labels.len()), Vec::new());
        for (label, costs) in labels.iter().zip(&mut self.costs) {
            costs.resize(costs.len().max(label.places.len()), Cost::default());
            let middles = label.places.iter().map(|place| place.0);
            let free_point = label.point.filter(|_| !label.is_pinned);
            let across = free_point.map(|point| lines.divide(point, middles)).unwrap_or_default();
            for (place, (cost, (_, own))) in costs.iter_mut().zip(&label.places).enumerate() {
                let Some(rect) = label.area(place) else { continue };
                cost.is_outside |= !self.area.contains_rect(rect);
                // Ink that is merely near counts a little, so that labels prefer open ground.
                cost.sum += own
                    + 2.0 * f64::from(ink.sum(rect.inset(CLEARANCE)))
                    + 0.03 * f64::from(ink.sum(rect.inset(4.0 * CLEARANCE)))
                    + if across.get(place) == Some(&true) { ACROSS } else { 0.0 };
            }
        }
        Ok(())
    }

    /// The place of each label, or `None` for one that has no room.
    pub fn choose(&self, labels: &[Label]) -> Vec<Option<usize>> {
        let mut taken = Grid::new(if labels.is_empty() { Rect::ZERO } else { self.area });
        let (mut chosen, mut turns) =
            (vec![None; labels.len()], Vec::from_iter(labels.iter().zip(&self.costs).enumerate()));
        turns.sort_indirectly_by_key(|(_, (label, _))| !label.is_pinned);
        for (index, (label, costs)) in turns {
            let mut order: Vec<usize> = (0..costs.len()).filter(|&place| !costs[place].is_outside).collect();
            order.sort_indirectly_by(|&a, &b| costs[a].sum.total_cmp(&costs[b].sum));
            let mut candidates = order.into_iter().filter_map(|place| Some((place, label.area(place)?)));
            if let Some((place, rect)) = candidates.find(|(_, rect)| taken.is_clear(*rect)) {
                taken.mark(rect.inset(CLEARANCE));
                chosen[index] = Some(place);
            }
        }
        chosen
    }

    /// Each label that would be far better off beyond the edge than where it is `chosen` to be, with that place.
    pub fn wanting_room(&self, chosen: &[Option<usize>]) -> Vec<(usize, usize)> {
        let wish = |(label, (costs, chosen)): (usize, (&Vec<Cost>, &Option<usize>))| {
            let (place, best) = costs.iter().enumerate().min_by(|a, b| a.1.sum.total_cmp(&b.1.sum))?;
            let gain = chosen.map_or(f64::INFINITY, |chosen| costs[chosen].sum - best.sum);
            (best.is_outside && gain > WORTH_ROOM * self.frames).then_some((label, place))
        };
        self.costs.iter().zip(chosen).enumerate().filter_map(wish).collect()
    }
}
