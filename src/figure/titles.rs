//! The titles of a figure and of its panels.

use kurbo::Rect;

use super::labels::text::Typesetter;
use crate::Result;
use crate::curve::Vector;
use crate::scene::{Item, Palette};

/// The size of an axis's title, in pixels to the em.
pub(super) const TITLE_SIZE: f64 = 13.5;
/// The room between titles, ticks and the entries of a legend, in pixels.
pub(super) const GAP: f64 = 8.0;

/// A heading across the top of `area`, and the height that it takes.
pub(super) fn heading(
    markup: &str,
    size: f64,
    area: Rect,
    palette: &Palette,
    typesetter: &mut Typesetter,
) -> Result<(Item, f64)> {
    let text = typesetter.fitted(markup, size, area.width() - 2.0 * GAP)?;
    let em = size * typesetter.scale;
    // A tall formula lowers the baseline.
    let baseline = em.max(text.ascent());
    let height = text.size().y().max(1.15 * em) + 0.5 * (baseline - em);
    Ok((text.on_baseline(Vector([area.center().x, area.y0 + baseline]), 0.5, palette.ink), height + GAP))
}
