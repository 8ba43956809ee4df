//! How a panel is shown, once its options and the defaults of its entries are taken together.

use std::sync::Arc;

use kurbo::Rect;

use crate::curve::check_point;
use crate::figure::axes::AxisSettings;
use crate::figure::content::DefaultPaint;
use crate::figure::entries::{Draw, Panel};
use crate::figure::labels::markup::plain;
use crate::figure::options::{AxesAt, Legend, Overlay};
use crate::scene::Aspect;
use crate::{Color, Error, Result, Style, Vector, limits};

/// How a panel is shown, with every default settled.
#[derive(Clone, Debug)]
pub(super) struct PanelSettings {
    /// In scaled coordinates.
    pub view: Option<Rect>,
    pub aspect: Aspect,
    pub is_aspect_chosen: bool,
    pub y_up: bool,
    pub axes: bool,
    pub grid: bool,
    pub axis_settings: AxisSettings,
    /// How far ink lies from the curves that it is drawn along, in pixels.
    pub reach: f64,
    pub has_labels: bool,
}

impl Panel {
    /// The categories along x. Entries must agree on where each stands.
    fn categories(&self) -> Result<Arc<[String]>> {
        let mut longest = Arc::<[String]>::default();
        for draw in &self.draws {
            let own = draw.content.defaults().categories;
            if let Some((ours, theirs)) = own.iter().zip(&*longest).find(|(ours, theirs)| ours != theirs) {
                let error = Error::input(format!("this entry has `{ours}` where an earlier one has `{theirs}`"));
                return Err(
                    draw.blame(error.with_help("list the categories in one order, or draw one table with `group`"))
                );
            }
            longest = if own.len() > longest.len() { own } else { longest };
        }
        Ok(longest)
    }

    pub(super) fn settings(&self) -> Result<PanelSettings> {
        let (options, defaults) =
            (&self.options, self.draws.iter().map(|draw| draw.content.defaults()).collect::<Vec<_>>());
        let is_flat = self.draws.iter().all(|draw| draw.options.project.is_none_or(|view| view == Default::default()));
        // Tables that disagree on an axis's title leave it to the author.
        let header = |axis: usize| {
            let mut titles = defaults.iter().filter_map(|defaults| defaults.titles[axis].as_ref());
            let first = titles.next()?;
            (is_flat && titles.all(|title| title == first)).then(|| plain(first))
        };
        let titles = [(0, &options.x_title), (1, &options.y_title)]
            .map(|(axis, title)| title.clone().or_else(|| header(axis)).filter(|title| !title.is_empty()));
        let mut reach = 0.0_f64;
        for draw in &self.draws {
            let style = Style { stroke: draw.style.stroke.or(Some(Color::BLACK)), ..draw.style.clone() };
            let marks =
                if draw.options.show.is_some() || draw.options.marker.is_some() || draw.options.point_shape.is_some() {
                    5.0
                } else {
                    0.0
                };
            reach = reach.max(marks).max(style.paint().map_err(|error| draw.blame(error))?.reach());
        }
        let is_labelled = |draw: &Draw| draw.options.point_labels.is_some() || draw.options.shows(Overlay::Joints);
        let has_ticks = options.x_ticks.is_some() || options.y_ticks.is_some();
        let describes_axes = options.x_title.is_some()
            || options.y_title.is_some()
            || options.axes_at.is_some()
            || (has_ticks && options.grid != Some(true));
        let chosen = [options.x_ticks.clone(), options.y_ticks.clone()];
        for (axis, name) in ["x-ticks", "y-ticks"].into_iter().enumerate() {
            limits::check("ticks", chosen[axis].as_ref().map_or(0, Vec::len) as f64, limits::LABELS)?;
            for &value in chosen[axis].iter().flatten() {
                check_point(Vector([self.scales().option(name, axis, value)?]))?;
            }
        }
        Ok(PanelSettings {
            view: options.view.map(|view| self.scales().view(view)).transpose()?,
            aspect: self.aspect(),
            is_aspect_chosen: options.aspect.is_some(),
            y_up: self.y_up(),
            axes: options.axes.unwrap_or(describes_axes),
            grid: options.grid.unwrap_or(false),
            axis_settings: AxisSettings {
                titles,
                scales: self.scales(),
                chosen,
                categories: self.categories()?,
                cross_at_origin: options.axes_at == Some(AxesAt::Origin),
                is_x_whole: defaults.iter().any(|defaults| defaults.is_x_whole),
                quantities: [0, 1].map(|axis| {
                    defaults
                        .iter()
                        .filter(|_| is_flat)
                        .map(|defaults| defaults.quantities[axis])
                        .max()
                        .unwrap_or_default()
                }),
            },
            reach,
            has_labels: self.draws.iter().any(is_labelled)
                || options.legend == Some(Legend::Inline)
                || defaults.iter().any(|defaults| defaults.paint == DefaultPaint::Annotation),
        })
    }
}
