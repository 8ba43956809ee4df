//! How a panel is shown, once its options and the defaults of its entries are taken together.

use std::sync::Arc;

use kurbo::Rect;

use crate::curve::check_point;
use crate::figure::axes::AxisSettings;
use crate::figure::content::DefaultPaint;
use crate::figure::entries::{Draw, Panel};
use crate::figure::labels::markup::plain;
use crate::figure::options::{AxesAt, Legend, Overlay};
use crate::font::Glyph;
use crate::scene::Aspect;
use crate::{Color, Error, Result, Style, Vector, limits};

const LABEL_ROOM: f64 = 16.0;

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
    /// The room that labels need beyond the curves, in pixels.
    pub label_room: f64,
    /// The glyph whose anatomy fills the panel.
    pub glyph: Option<Glyph>,
}

impl PanelSettings {
    /// Gives each of `all` the most room that any needs, so that one view has one scale in them.
    pub fn share_room(all: &mut [Self]) {
        let most = |room: fn(&Self) -> f64| all.iter().map(room).fold(0.0, f64::max);
        let rooms = (most(|own| own.reach), most(|own| own.label_room));
        all.iter_mut().for_each(|own| (own.reach, own.label_room) = rooms);
    }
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

    /// `label_scale` is the factor on the size of all words.
    pub(super) fn settings(&self, label_scale: f64) -> Result<PanelSettings> {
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
            reach = reach.max(marks).max(style.paint().map_err(|error| draw.blame(error))?.room());
        }
        let is_labelled = |Draw { options, .. }: &Draw| {
            let names = [&options.point_labels, &options.handle_labels, &options.construction_labels];
            names.into_iter().any(Option::is_some) || options.shows(Overlay::Joints)
        };
        let has_labels = self.draws.iter().any(is_labelled)
            || options.legend == Some(Legend::Inline)
            || defaults.iter().any(|defaults| defaults.paint == DefaultPaint::Annotation);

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
            axes: options.has_axes(),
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
            label_room: if has_labels { LABEL_ROOM * label_scale } else { 0.0 },
            glyph: self.draws.iter().find_map(|draw| draw.content.glyph().cloned()),
        })
    }
}
