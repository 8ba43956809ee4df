//! The legend: a sample of each curve's paint beside its name, in rows above the plot.

use kurbo::Rect;

use super::arrowheads::with_arrowheads;
use super::labels::text::{LabelText, Typesetter};
use super::options::{Arrowheads, PointShape};
use super::primitives::lines;
use super::titles::{GAP, TITLE_SIZE};
use crate::curve::Vector;
use crate::scene::{Item, Palette};
use crate::{Color, Result, Style};

const LEGEND_ROW: f64 = 22.0;
const SWATCH: f64 = 26.0;
/// A longer legend would crowd out the picture.
const MOST_ENTRIES: usize = 21;

/// A curve's name, and how it is painted.
#[derive(Clone)]
pub(super) struct LegendEntry {
    pub markup: String,
    pub style: Style,
    /// The colour of its marker or its points, if that is all there is to see of it.
    pub dot: Option<Color>,
    /// The shape and the colour of its points, if they have a shape of their own.
    pub mark: Option<(PointShape, Color)>,
    /// The colour of its band.
    pub band: Option<Color>,
    pub arrowheads: Option<Arrowheads>,
    /// Whether it explains an overlay, and so follows the curves.
    pub is_overlay: bool,
}

impl LegendEntry {
    /// A name beside a line in `style`.
    pub fn line(markup: impl Into<String>, style: Style) -> Self {
        Self { markup: markup.into(), style, dot: None, mark: None, band: None, arrowheads: None, is_overlay: false }
    }

    /// The name of an overlay beside its mark.
    pub fn mark(markup: impl Into<String>, shape: PointShape, color: Color) -> Self {
        Self { dot: Some(color), mark: Some((shape, color)), is_overlay: true, ..Self::line(markup, Style::new()) }
    }
}

/// The legend in rows across the top of `area`, and the height that it takes.
pub(super) fn legend(
    entries: &[LegendEntry],
    area: Rect,
    palette: &Palette,
    typesetter: &mut Typesetter,
) -> Result<(Vec<Item>, f64)> {
    let rest = entries
        .len()
        .checked_sub(MOST_ENTRIES + 1)
        .map(|more| LegendEntry::line(format!("and {} more", more + 1), Style::new()));
    let width_of = |text: &LabelText| SWATCH + 3.5 * GAP + text.size().x();
    let mut rows: Vec<(Vec<(&LegendEntry, LabelText)>, f64)> = Vec::new();
    for entry in entries.iter().take(MOST_ENTRIES).chain(&rest) {
        let text = typesetter.fitted(&entry.markup, TITLE_SIZE - 0.5, area.width() - SWATCH - 4.0 * GAP)?;
        let width = width_of(&text);
        match rows.last_mut().filter(|(_, used)| used + width <= area.width() + GAP) {
            Some((row, used)) => {
                row.push((entry, text));
                *used += width;
            }
            None => rows.push((vec![(entry, text)], width)),
        }
    }

    let (mut items, mut top) = (Vec::new(), area.y0);
    for (row, width) in &rows {
        let (usual, drop) = (LEGEND_ROW * typesetter.scale, 0.35 * TITLE_SIZE * typesetter.scale);
        // A tall formula lowers its row.
        let middle = row.iter().map(|(_, text)| text.ascent() - drop).fold(usual / 2.0, f64::max);
        let (mut x, y) = (area.center().x - (width - 2.5 * GAP) / 2.0, (top + middle).round());
        for (entry, text) in row {
            items.extend(swatch(entry, Vector([x, y]))?);
            items.push(text.on_baseline(Vector([x + SWATCH + GAP, y + drop]), 0.0, palette.ink));
            x += width_of(text);
        }
        top += row.iter().map(|(_, text)| text.size().y() + 4.0).fold(usual, f64::max).round();
    }
    Ok((items, top - area.y0))
}

/// A sample of an entry's paint, from `left` on.
fn swatch(entry: &LegendEntry, left: Vector) -> Result<Vec<Item>> {
    let at = |x: f64, y: f64| left + Vector([x * SWATCH, y]);
    let style = Style { stroke_width: entry.style.stroke_width.map(|width| width.min(6.0)), ..entry.style.clone() };
    let patch = |from: f64, half: f64| lines([[at(from, -half), at(1.0, -half), at(1.0, half), at(from, half)]], true);
    let band = entry.band.map(|color| Item::new(patch(0.0, 7.0), Style::new().fill(color)));
    let line = match entry.dot {
        Some(_) if entry.mark.is_some() => vec![],
        Some(color) => vec![Item::dots([at(0.75, 0.0)], color, 10.0)],
        None if style.fill.is_some_and(|fill| fill.is_visible()) => vec![Item::new(patch(0.2, 5.0), style)],
        None => {
            let line = lines([[at(0.0, 0.0), at(1.0, 0.0)]], false);
            match entry.arrowheads {
                Some(heads) => with_arrowheads(&line, style, heads, None)?.into(),
                None => vec![Item::new(line, style)],
            }
        }
    };
    let centre = at(if entry.dot.is_some() { 0.75 } else { 0.5 }, 0.0);
    let mark = entry.mark.map(|(shape, color)| Item::marks([centre], shape, color, 8.0));
    Ok(band.into_iter().chain(line).chain(mark).collect())
}
