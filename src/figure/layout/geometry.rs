//! Where things are in a figure that is laid out, for comparing it with another.

use kurbo::Rect;

use super::{Keyframe, Layout};
use crate::curve::Scales;
use crate::figure::panel_scene::{Landmark, PanelScene};
use crate::scene::{Item, Mapping};
use crate::{Color, Curve, FillRule, Result, Warnings};

/// One panel, in the pixels of its picture before any `scale`.
pub(crate) struct PanelGeometry {
    /// The column and the row of panels that it is in.
    pub place: (usize, usize),
    /// What part of the coordinates it shows, on which scales, and whether y points up.
    pub view: (Option<Rect>, Scales, bool),
    pub mapping: Mapping,
    pub fills: Vec<(Curve, FillRule)>,
    pub landmarks: Vec<Landmark>,
}

impl Layout {
    pub fn geometry(&self, keyframe: Keyframe) -> Result<Vec<PanelGeometry>> {
        let (figure, scenes) = (keyframe.0, self.paint(keyframe, &mut Warnings::new())?);
        let columns = figure.grid_size()?.0;
        let geometry = |(index, scene): (usize, PanelScene)| {
            let (panel, settings) = (&figure.panels[index], &self.panel_settings[index]);
            let is_filled = |(index, item): &(usize, &Item)| {
                item.style.fill.is_some_and(|fill| fill != Color::NONE)
                    && scene.arrowheads.binary_search(index).is_err()
            };
            let fills = scene.curves.iter().enumerate().filter(is_filled);
            let marks = scene.marks.iter().flat_map(|item| item.curve.subpaths());
            let dots = marks.filter(|mark| mark.segments().all(|cubic| cubic.points == [mark.start(); 4]));
            PanelGeometry {
                place: (index % columns, index / columns),
                view: (panel.options.view, panel.scales(), settings.y_up),
                mapping: self.plot_areas[index].mapping,
                fills: fills.map(|(_, item)| (item.curve.clone(), item.style.fill_rule.unwrap_or_default())).collect(),
                landmarks: dots.map(|dot| Landmark::mark(dot.start())).chain(scene.landmarks).collect(),
            }
        };
        Ok(scenes.into_iter().enumerate().map(geometry).collect())
    }
}
