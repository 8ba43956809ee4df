//! Choosing the places of each panel's labels, once for all frames.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{Layout, enlargement};
use crate::figure::axes::Axes;
use crate::figure::entries::Panel;
use crate::figure::labels::ink::Grid;
use crate::figure::labels::placement::Placer;
use crate::figure::panel_scene::PanelScene;
use crate::{Result, Warning, Warnings};

impl Layout {
    /// Places the labels, and returns those of each panel that want more room, each with the place that it wants.
    pub(super) fn place_labels(
        &mut self,
        panels: &[Panel],
        scenes: &[Vec<PanelScene>],
        warnings: &mut Warnings,
    ) -> Result<Vec<Vec<(usize, usize)>>> {
        let mut wishes = Vec::new();
        (self.places, self.inks) = Default::default();
        let enlargements = enlargement::frames(panels, &self.plot_areas, self.theme.palette(), &mut Warnings::new())?;
        for (index, plot_area) in self.plot_areas.iter().enumerate() {
            let mut placer = Placer::new(plot_area.plot.inset(-2.0));
            let frames = || scenes.iter().filter_map(|frame| frame.get(index));
            // Axes that cross at the origin run through the plot, with their ticks.
            let (settings, mut axes) = (&self.panel_settings[index], Vec::new());
            let is_crossed = settings.axes && settings.axis_settings.cross_at_origin;
            let curves = frames().flat_map(|scene| &scene.curves);
            self.inks.push(is_crossed.then(|| Grid::of(plot_area.plot, curves)).transpose()?.map(Arc::new));
            if is_crossed {
                let typesetter = &mut self.typesetter.clone();
                axes = Axes::new(plot_area.plot, &plot_area.mapping, &settings.axis_settings, typesetter)?
                    .items(self.theme.palette(), self.inks[index].as_deref());
            }
            for scene in frames() {
                let items = scene.items().chain(&scene.fixed).chain(&axes).chain(&enlargements);
                placer.weigh(items, &scene.curves, &scene.labels)?;
            }
            // Points may come and go. Of the frames that have the most, that nearest the middle decides.
            let fullest = frames()
                .enumerate()
                .max_by_key(|(at, scene)| (scene.labels.len(), Reverse(at.abs_diff(scenes.len() / 2))));
            let labels = fullest.map_or(&[][..], |(_, scene)| &scene.labels);
            let places = placer.choose(labels);
            let left_out = labels.iter().zip(&places).filter(|(label, place)| {
                place.is_none() && label.places.iter().any(|place| plot_area.plot.contains(place.0))
            });
            warnings.extend(left_out.map(|(label, _)| {
                let message = format!("the label `{}` has no room, and is left out", label.text.words());
                Warning::new(message)
                    .about("no room")
                    .with_help("make the picture larger, or have fewer or shorter labels")
            }));
            let can_grow = settings.view.is_none();
            wishes.push(if can_grow { placer.wanting_room(&places) } else { Vec::new() });
            self.places.push(places);
        }
        Ok(wishes)
    }
}
