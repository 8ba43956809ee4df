//! Figures whose coordinates are lengths on paper, as a cutter or a plotter needs them.

use kurbo::Rect;

use crate::curve::Bounds;
use crate::figure::entries::{Draw, Figure};
use crate::figure::options::Legend;
use crate::scene::{Aspect, PER_INCH, TrueSize, Unit};
use crate::{Color, Error, Result, Vector, Warning, Warnings, limits};

/// The least side of a page, in pixels, for a drawing that has no width or no height.
const LEAST_SIDE: f64 = 1.0;

impl Figure {
    /// The view that is just the drawing, where one unit of its coordinates is `unit`. `others` are the
    /// same figure at other moments, which that view holds too.
    pub(super) fn true_view<'a>(&'a self, unit: Unit, others: impl Iterator<Item = &'a Self>) -> Result<Rect> {
        let [panel] = &self.panels[..] else { return Err(refusal("several panels")) };
        let (options, own) = (&self.options, &panel.options);
        let refused = [
            (options.width.or(options.height).is_some(), "`--width` or `--height`"),
            (own.has_axes() || own.grid == Some(true), "axes"),
            (!panel.scales().are_linear() || own.aspect == Some(Aspect::Stretch), "axes that are stretched"),
            (panel.title.is_some() || panel.draws.iter().any(|draw| draw.content.glyph().is_some()), "a heading"),
        ];
        if let Some((_, what)) = refused.into_iter().find(|refused| refused.0) {
            return Err(refusal(what));
        } else if let Some(view) = own.view {
            return Ok(view);
        }
        let mut whole = None::<Bounds>;
        for panel in [self].into_iter().chain(others).flat_map(|figure| &figure.panels) {
            whole = whole.into_iter().chain(panel.ink()?).reduce(Bounds::union);
        }
        let whole = Rect::from(whole.unwrap_or(Bounds::at(Vector::ZERO)));
        let lack = |side: f64| if side * unit.pixels() < 1e-6 { LEAST_SIDE / unit.pixels() / 2.0 } else { 0.0 };
        Ok(whole.inflate(lack(whole.width()), lack(whole.height())))
    }

    /// The figure with nothing round its `view`.
    pub(super) fn bare(&self, view: Rect, warnings: &mut Warnings) -> Self {
        let mut figure = self.clone();
        let is_keyed = |draw: &Draw| draw.options.label.is_some();
        for panel in &mut figure.panels {
            if panel.options.legend.unwrap_or_default() == Legend::Top {
                warnings
                    .extend(panel.draws.iter().any(is_keyed).then(|| Warning::note("at true size there is no legend")));
                panel.options.legend = Some(Legend::None);
            }
            (panel.options.view, panel.options.aspect) = (panel.options.view.or(Some(view)), Some(Aspect::Stretch));
        }
        if figure.options.title.is_some() && figure.options.hide_title != Some(true) {
            warnings.push(Warning::note("at true size the title is in the file, but not in the picture"));
        }
        (figure.options.hide_title, figure.options.background) =
            (Some(true), figure.options.background.or(Some(Color::NONE)));
        figure
    }
}

/// The size of a picture that shows just `view`.
pub(super) fn size_of(view: Rect, unit: Unit) -> Result<TrueSize> {
    let pixels = view.abs().size() * unit.pixels();
    limits::check_image(pixels.width, pixels.height).map_err(|error| {
        error.with_help("at 96 pixels to the inch, that is the drawing's true size; `path -o x.svg` has no such limit")
    })?;
    Ok(TrueSize { pixels, per_inch: PER_INCH, unit })
}

fn refusal(what: &str) -> Error {
    Error::usage(format!("`--units` gives just the drawing at its true size, so it does not go with {what}"))
        .with_help("leave one of them out; `--view` gives a margin")
}
