//! Where one panel's plot goes, and at what scale.

use kurbo::{Insets, Rect};

use super::furniture::Axes;
use super::lettering::Letterer;
use super::panel::Manner;
use crate::curve::{Bounds, Vector};
use crate::scene::{Aspect, Mapping, margin};
use crate::table::Quantity;
use crate::{Error, Result};

/// The room between a panel's edge and its furniture, in pixels.
pub(super) const EDGE: f64 = 12.0;
/// The room that labels need beyond the curves.
const LABEL_ROOM: f64 = 16.0;
const SMALLEST_PLOT: f64 = 60.0;

/// The room that axes take on the left, below and on the right.
pub(super) type Margins = [f64; 3];

/// A panel's place in the picture.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Seat {
    /// All of the panel, its heading too.
    pub cell: Rect,
    /// The part that curves and labels may use.
    pub plot: Rect,
    pub mapping: Mapping,
}

impl Seat {
    /// Seats `content` in `cell`, below a heading of height `header`. With `is_alone`, the cell is the whole picture.
    pub(super) fn new(
        cell: Rect,
        header: f64,
        [left, bottom, right]: Margins,
        is_alone: bool,
        content: Option<Bounds>,
        manner: &Manner,
    ) -> Result<Self> {
        let body = Rect { y0: cell.y0 + header, ..cell };
        let content = widened(content.unwrap_or(Bounds::at(Vector::ZERO)), manner);
        let room = manner.reach + if manner.has_labels { LABEL_ROOM } else { 0.0 };
        if !manner.axes && !manner.grid {
            return match manner.view {
                Some(_) if is_alone && header == 0.0 && manner.is_aspect_chosen && manner.aspect == Aspect::Equal => {
                    Self::within(cell, cell, 0.0, content, manner)
                }
                Some(view) if is_alone && header == 0.0 => {
                    Ok(Self { cell, plot: cell, mapping: Mapping::view(view, cell, manner.y_up)? })
                }
                Some(_) => Self::within(cell, roomy(body.inset(-EDGE), SMALLEST_PLOT)?, 0.0, content, manner),
                None => {
                    let mapping = Mapping::fit(
                        content,
                        roomy(body, if header > 0.0 { SMALLEST_PLOT } else { 0.0 })?.inset(-margin(body, room)),
                        manner.aspect,
                        manner.y_up,
                    );
                    Ok(Self { cell, plot: body, mapping })
                }
            };
        }
        let area = body - Insets::new(EDGE + left, EDGE, EDGE + right.max(4.0), EDGE + bottom);
        Self::within(cell, roomy(area, SMALLEST_PLOT)?.trunc(), room + 0.03 * area.size().min_side(), content, manner)
    }

    /// The margins that the axes of a panel need.
    pub(super) fn margins(
        cell: Rect,
        header: f64,
        content: Option<Bounds>,
        manner: &Manner,
        letterer: &mut Letterer,
    ) -> Result<Margins> {
        if !manner.axes {
            return Ok([0.0; 3]);
        }
        // The labels of the ticks decide the margins, and the margins decide the ticks.
        let mut needed = |margins: Margins| -> Result<Margins> {
            let trial = Self::new(cell, header, margins, false, content, manner)?;
            Ok(Axes::new(trial.plot, &trial.mapping, &manner.scales, letterer)?.margins())
        };
        let first = needed([44.0, 24.0, 0.0])?;
        let second = needed(first)?;
        Ok(std::array::from_fn(|side| first[side].max(second[side])))
    }

    /// A plot in `area` that shows the view, or else `content` with `pad` pixels to spare.
    fn within(cell: Rect, area: Rect, pad: f64, content: Bounds, manner: &Manner) -> Result<Self> {
        let (shown, pad) =
            manner.view.map_or((content, pad.min(0.3 * area.size().min_side())), |view| (view.into(), 0.0));
        let mapping = Mapping::fit(shown, area.inset(-pad), manner.aspect, manner.y_up);
        let used = Rect::from_points(mapping.apply(shown.min), mapping.apply(shown.max));
        match manner.view {
            Some(view) => Ok(Self { cell, plot: used, mapping: Mapping::view(view, used, manner.y_up)? }),
            None => {
                // Axes hug a narrow drawing, but keep enough length for a few ticks.
                let least = Rect::from_center_size(area.center(), area.size() * 0.4);
                Ok(Self { cell, plot: used.inset(pad).union(least).round().intersect(area), mapping })
            }
        }
    }

    /// Whether `content` would be drawn at the same place from this seat as from `other`.
    pub(super) fn is_like(&self, other: &Self, content: Option<Bounds>) -> bool {
        let mut corners = content.into_iter().flat_map(|bounds| [bounds.min, bounds.max]);
        self.plot == other.plot
            && corners.all(|corner| self.mapping.apply(corner).distance(other.mapping.apply(corner)) < 0.5)
    }
}

/// `content`, given some extent along an axis where it has none and the scale would otherwise be undefined.
fn widened(mut content: Bounds, manner: &Manner) -> Bounds {
    let is_flat = [0, 1].map(|axis| content.size()[axis] <= 1e-14 * content.max[axis].abs());
    for axis in (0..2).filter(|&axis| is_flat[axis] && (manner.aspect == Aspect::Stretch || is_flat[1 - axis])) {
        let half = if manner.scales.quantities[axis] == Quantity::Date {
            86_400.0
        } else {
            Some(0.1 * content.max[axis].abs()).filter(|half| half.is_normal()).unwrap_or(1.0)
        };
        content.min[axis] -= half;
        content.max[axis] += half;
    }
    content
}

fn roomy(area: Rect, least: f64) -> Result<Rect> {
    if area.width() >= least && area.height() >= least { Ok(area) } else { Err(too_small()) }
}

pub(super) fn too_small() -> Error {
    Error::usage("the picture is too small for its titles, legend and axes")
        .with_help("give it other proportions, or fewer panels")
}
