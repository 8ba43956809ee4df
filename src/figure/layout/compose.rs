//! Putting a picture together from its painted panels, with its titles, legends and axes.

use kurbo::{Rect, Vec2};

use super::plot_area::EDGE;
use super::{Layout, enlargement};
use crate::figure::axes::Axes;
use crate::figure::entries::Figure;
use crate::figure::panel_scene::PanelScene;
use crate::scene::{Item, Unit};
use crate::{Result, Scene, Warning, Warnings};

impl Layout {
    pub(super) fn compose(&self, figure: &Figure, scenes: Vec<PanelScene>, warnings: &mut Warnings) -> Result<Scene> {
        let (options, palette, typesetter) = (&figure.options, self.theme.palette(), &mut self.typesetter.clone());
        let mut whole = self.size.scene().theme(self.theme);
        whole.background = options.background;
        (whole.title, whole.alt) =
            (options.title.as_deref().map(crate::figure::labels::markup::words), options.alt.clone());
        // A lone plot that is wide and low stands in the middle, and its headings come down to it.
        let mut drop = Vec2::ZERO;
        if let ([panel], [plot_area], [scene]) = (&figure.panels[..], &self.plot_areas[..], &scenes[..]) {
            let header = self.header(panel, Some(scene), plot_area.cell, &mut self.typesetter.clone())?.1;
            drop.y = (plot_area.plot.y0 - plot_area.cell.y0 - header - 2.0 * EDGE).max(0.0).round();
        }
        whole.items.extend(self.title(figure, self.area() + drop, typesetter)?.0);
        for (index, (panel, scene)) in figure.panels.iter().zip(scenes).enumerate() {
            let (plot_area, settings) = (&self.plot_areas[index], &self.panel_settings[index]);
            // Axes push a plot aside, and its heading goes with it if that costs no height.
            let lean = plot_area.plot.center().x - plot_area.cell.center().x;
            let over_plot = Rect {
                x0: plot_area.cell.x0 + 2.0 * lean.max(0.0),
                x1: plot_area.cell.x1 + 2.0 * lean.min(0.0),
                ..plot_area.cell
            };
            let (wide, narrow) = (
                self.header(panel, Some(&scene), plot_area.cell + drop, typesetter)?,
                self.header(panel, Some(&scene), over_plot + drop, &mut self.typesetter.clone())?,
            );
            whole.items.extend(if narrow.1 == wide.1 { narrow.0 } else { wide.0 });
            if settings.axes || settings.grid {
                let axes = Axes::new(plot_area.plot, &plot_area.mapping, &settings.axis_settings, typesetter)?;
                whole.items.extend(settings.grid.then(|| axes.grid(palette)));
                let ink = self.inks[index].as_deref().filter(|_| !self.is_moved);
                whole.items.extend(if settings.axes { axes.items(palette, ink) } else { Vec::new() });
            }
            let clip =
                Some(plot_area.plot).filter(|&plot| (settings.view.is_some() || self.is_moved) && plot != self.area());
            let drawn = scene.fixed.into_iter().chain(scene.guides).chain(scene.curves).chain(scene.marks);
            whole.items.extend(drawn.map(|item| Item { clip, ..item }));
            let placed = scene
                .labels
                .iter()
                .zip(&self.places[index])
                .filter_map(|(label, place)| Some((label, label.places.get((*place)?)?.0)));
            let placed = placed.filter(|(_, middle)| !self.is_moved || plot_area.plot.contains(*middle));
            whole.items.extend(placed.map(|(label, middle)| label.item(middle)));
            warnings.extend(scene.typesetter.warnings);
        }
        whole.items.extend(enlargement::frames(&figure.panels, &self.plot_areas, palette, warnings)?);
        warnings.extend(std::mem::take(&mut typesetter.warnings));
        if options.label_size.is_some() || self.size.unit != Unit::Px {
            warnings.extend(whole.items.iter().filter_map(shrinking_warning));
        }
        self.dpi.into_iter().try_fold(whole.magnified(self.scale)?, Scene::at_density)
    }
}

/// A warning, if `item` is words that were visibly shrunk to fit their room.
fn shrinking_warning(item: &Item) -> Option<Warning> {
    let (words, line) = (item.text.as_ref()?, item.lettering.as_ref()?.lines.first()?);
    let share = line.place.determinant().abs().sqrt();
    (share < 0.9).then(|| {
        Warning::new(format!("to fit its room, `{words}` has only {:.0}% of its size", 100.0 * share))
            .about("shrunk words")
            .with_help("make the picture larger; or shorten the words, or break them into lines")
    })
}
