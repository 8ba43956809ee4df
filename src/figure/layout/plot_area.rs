//! Where one panel's plot goes, and at what scale.

use kurbo::{Insets, Rect};

use super::panel_settings::PanelSettings;
use crate::curve::{Bounds, Vector};
use crate::figure::axes::Axes;
use crate::figure::glyph::anatomy_mapping;
use crate::figure::labels::text::Typesetter;
use crate::scene::{Aspect, Mapping, margin};
use crate::table::Quantity;
use crate::{Error, Result};

/// The room between a panel's edge and its titles or axes, in pixels.
pub(super) const EDGE: f64 = 12.0;
const SMALLEST_PLOT: f64 = 60.0;

/// The room that axes take on the left, below and on the right.
pub(super) type Margins = [f64; 3];

/// A panel's place in the picture.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PlotArea {
    /// All of the panel, its heading too.
    pub cell: Rect,
    /// The part that curves and labels may use.
    pub plot: Rect,
    /// From scaled coordinates.
    pub mapping: Mapping,
}

impl PlotArea {
    /// Fits `content` into `cell`, below a heading of height `header`. With `is_alone`, the cell is the whole picture.
    pub(super) fn new(
        cell: Rect,
        header: f64,
        margins: Margins,
        is_alone: bool,
        content: Option<Bounds>,
        settings: &PanelSettings,
    ) -> Result<Self> {
        let fitted = Self::fitted(cell, header, margins, is_alone, content, settings)?;
        let Some(glyph) = &settings.glyph else { return Ok(fitted) };
        // An anatomy keeps room for its own words, and everything beside it is then in font units.
        Ok(Self { mapping: anatomy_mapping(glyph, fitted.plot, content)?, ..fitted })
    }

    fn fitted(
        cell: Rect,
        header: f64,
        [left, bottom, right]: Margins,
        is_alone: bool,
        content: Option<Bounds>,
        settings: &PanelSettings,
    ) -> Result<Self> {
        let body = Rect { y0: cell.y0 + header, ..cell };
        let content = widened(content.unwrap_or(Bounds::at(Vector::ZERO)), settings);
        let room = settings.reach + settings.label_room;
        if !settings.axes && !settings.grid {
            return match settings.view {
                Some(_)
                    if is_alone && header == 0.0 && settings.is_aspect_chosen && settings.aspect == Aspect::Equal =>
                {
                    Self::within(cell, cell, 0.0, content, settings)
                }
                Some(view) if is_alone && header == 0.0 => {
                    Ok(Self { cell, plot: cell, mapping: Mapping::view(view, cell, settings.y_up)? })
                }
                Some(_) => Self::within(cell, at_least(body.inset(-EDGE), SMALLEST_PLOT)?, 0.0, content, settings),
                None => {
                    let mapping = Mapping::fit(
                        content,
                        at_least(body, if header > 0.0 { SMALLEST_PLOT } else { 0.0 })?.inset(-margin(body, room)),
                        settings.aspect,
                        settings.y_up,
                    );
                    Ok(Self { cell, plot: body, mapping })
                }
            };
        }
        let area = body - Insets::new(EDGE + left, EDGE, EDGE + right.max(4.0), EDGE + bottom);
        Self::within(
            cell,
            at_least(area, SMALLEST_PLOT)?.trunc(),
            room + 0.03 * area.size().min_side(),
            content,
            settings,
        )
    }

    /// The margins that the axes of a panel need.
    pub(super) fn margins(
        cell: Rect,
        header: f64,
        content: Option<Bounds>,
        settings: &PanelSettings,
        typesetter: &mut Typesetter,
    ) -> Result<Margins> {
        if !settings.axes {
            return Ok([0.0; 3]);
        }
        // The labels of the ticks decide the margins, and the margins decide the ticks.
        let mut needed = |margins: Margins| -> Result<Margins> {
            let trial = Self::new(cell, header, margins, false, content, settings)?;
            Ok(Axes::new(trial.plot, &trial.mapping, &settings.axis_settings, typesetter)?.margins())
        };
        let first = needed([44.0, 24.0, 0.0])?;
        let second = needed(first)?;
        Ok(std::array::from_fn(|side| first[side].max(second[side])))
    }

    /// A plot in `area` that shows the view, or else `content` with `pad` pixels to spare.
    fn within(cell: Rect, area: Rect, pad: f64, content: Bounds, settings: &PanelSettings) -> Result<Self> {
        let (shown, pad) =
            settings.view.map_or((content, pad.min(0.3 * area.size().min_side())), |view| (view.into(), 0.0));
        let mapping = Mapping::fit(shown, area.inset(-pad), settings.aspect, settings.y_up);
        let used = Rect::from_points(mapping.apply(shown.min), mapping.apply(shown.max));
        match settings.view {
            Some(view) => Ok(Self { cell, plot: used, mapping: Mapping::view(view, used, settings.y_up)? }),
            None => {
                // Axes hug a narrow drawing, but keep enough length for a few ticks.
                let least = Rect::from_center_size(area.center(), area.size() * 0.4);
                Ok(Self { cell, plot: used.inset(pad).union(least).round().intersect(area), mapping })
            }
        }
    }

    /// Whether `content` would be drawn at the same place in this plot area as in `other`.
    pub(super) fn is_like(&self, other: &Self, content: Option<Bounds>) -> bool {
        let mut corners = content.into_iter().flat_map(|bounds| [bounds.min, bounds.max]);
        self.plot == other.plot
            && corners.all(|corner| self.mapping.apply(corner).distance(other.mapping.apply(corner)) < 0.5)
    }
}

/// `content`, given some extent along an axis where it has none and the scale would otherwise be undefined.
fn widened(mut content: Bounds, settings: &PanelSettings) -> Bounds {
    let is_flat = [0, 1].map(|axis| content.size()[axis] <= 1e-14 * content.max[axis].abs());
    for axis in (0..2).filter(|&axis| is_flat[axis] && (settings.aspect == Aspect::Stretch || is_flat[1 - axis])) {
        let half = if settings.axis_settings.scales.is_log(axis) {
            1.0
        } else if settings.axis_settings.quantities[axis] == Quantity::Date {
            86_400.0
        } else {
            Some(0.1 * content.max[axis].abs()).filter(|half| half.is_normal()).unwrap_or(1.0)
        };
        content.min[axis] -= half;
        content.max[axis] += half;
    }
    content
}

fn at_least(area: Rect, least: f64) -> Result<Rect> {
    if area.width() >= least && area.height() >= least { Ok(area) } else { Err(too_small()) }
}

pub(super) fn too_small() -> Error {
    Error::usage("the picture is too small for its titles, legend and axes")
        .with_help("give it other proportions, or fewer panels")
}
