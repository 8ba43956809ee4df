//! The old and the new outline of a glyph, one over the other.

use std::path::Path;

use kurbo::{Cap, Rect};

use super::marks::{Label, across, down, lines};
use crate::curve::Bounds;
use crate::figure::FigureOptions;
use crate::font::{Builtin, FontDiff, Glyph, GlyphChange};
use crate::options::Options;
use crate::scene::{Aspect, Item, Mapping, Palette, Scene, Style, Theme};
use crate::{Color, Result, Vector};
use crate::{Error, parallel};

/// The pixels of one glyph's part of a sheet.
const CELL: [u32; 2] = [220, 270];
const MOST_COLUMNS: usize = 6;
const MOST_CELLS: usize = 120;
const MARGIN: u32 = 16;
/// The height of the key above the glyphs.
const HEAD: u32 = 56;

/// A large picture of one `change`: the old outline dashed in vermilion, the new one in blue.
///
/// # Errors
/// The glyph is too large to place.
pub fn overlay(change: &GlyphChange, options: &FigureOptions) -> Result<Scene> {
    let theme = theme_of(options)?;
    let mut scene =
        Scene::new(640, 720).theme(theme).title(format!("The glyph {} is {}", change.name(), change.status()));
    let page = scene.area().inset(-f64::from(MARGIN));
    key(page, theme.palette(), &mut scene.items)?;
    cell(change, Rect { y0: page.y0 + 28.0, ..page }, theme.palette(), &mut scene.items)?;
    super::scaled(scene, options)
}

/// A sheet with an [`overlay`] of each glyph in `diff`. Past 120 of them, it shows the first and counts the rest.
///
/// # Errors
/// A glyph is too large to place.
pub fn overlays(diff: &FontDiff, options: &FigureOptions) -> Result<Scene> {
    let theme = theme_of(options)?;
    let shown = diff.glyphs.len().min(MOST_CELLS);
    let columns = shown.clamp(2, MOST_COLUMNS) as u32;
    let rows = (shown as u32).div_ceil(columns);
    let mut summary = diff.summary();
    if shown < diff.glyphs.len() {
        summary += &format!("; the first {shown} are shown");
    }
    let mut scene = Scene::new(columns * CELL[0] + 2 * MARGIN, rows * CELL[1] + HEAD + 2 * MARGIN).theme(theme);
    let (page, palette) = (scene.area().inset(-f64::from(MARGIN)), theme.palette());
    let heading = Label::within(&summary, 14.0, Builtin::Bold, page.width() - 16.0)?;
    scene.items.push(heading.at([page.x0 + 8.0, page.y0 + 10.0], 0.0, palette.ink));
    key(Rect { y0: page.y0 + 24.0, ..page }, palette, &mut scene.items)?;
    for (index, change) in (0..).zip(&diff.glyphs[..shown]) {
        let [x, y] = [MARGIN + index % columns * CELL[0], MARGIN + HEAD + index / columns * CELL[1]].map(f64::from);
        let area = Rect::from_origin_size((x, y), (f64::from(CELL[0]), f64::from(CELL[1])));
        cell(change, area, palette, &mut scene.items)?;
    }
    Ok(scene.title(summary))
}

/// The colour and the pen of the new glyph, and of the old one that is drawn over it.
fn pens(palette: &Palette) -> [(Color, Style); 2] {
    let (new, old) = (palette.series(0), palette.series(1));
    [(new, Style::line(new, 1.5)), (old, Style::line(old, 1.5).dash([4.0, 3.0]).cap(Cap::Butt))]
}

fn key(page: Rect, palette: &Palette, items: &mut Vec<Item>) -> Result<()> {
    for ((x, name), (_, pen)) in [(88.0, "new"), (8.0, "old")].into_iter().zip(pens(palette)) {
        let (x, y) = (page.x0 + x, page.y0 + 10.0);
        items.push(Item::new(lines([[x, y], [x + 25.0, y]]), pen));
        items.push(Label::new(name, 12.0, Builtin::Regular)?.at([x + 32.0, y], 0.0, palette.muted));
    }
    Ok(())
}

/// Draws one change, with its caption, in `area`.
fn cell(change: &GlyphChange, area: Rect, palette: &Palette, items: &mut Vec<Item>) -> Result<()> {
    let area = area.inset(-8.0);
    let plot = Rect { y1: area.y1 - 56.0, ..area };
    // The fonts need not have the same units, so both are measured in ems.
    let in_ems = |glyph: &Glyph| {
        let metrics = glyph.font().metrics();
        let outline = glyph.curve().map(|point| point / metrics.units_per_em);
        let [low, high] = [[0.0, metrics.descender], [glyph.advance(), metrics.ascender]].map(Vector);
        let body = Bounds::at(low / metrics.units_per_em).including(high / metrics.units_per_em);
        (outline.bounds().map_or(body, |ink| ink.union(body)), outline, glyph.advance() / metrics.units_per_em)
    };
    let versions = [&change.new, &change.old].map(|glyph| glyph.as_ref().map(in_ems));
    let content = versions.iter().flatten().map(|(bounds, ..)| *bounds).fold(Bounds::at(Vector::ZERO), Bounds::union);
    let mapping = Mapping::fit(content, plot.inset(-6.0), Aspect::Equal, true);

    let origin = mapping.apply(Vector::ZERO);
    items.extend(
        [across(plot, origin.y()), down(plot, origin.x())].map(|rule| Item::new(rule, Style::line(palette.guide, 1.0))),
    );
    for (version, (color, pen)) in versions.iter().zip(pens(palette)) {
        let Some((_, outline, advance)) = version else { continue };
        let side = down(plot, mapping.apply(Vector([*advance, 0.0])).x());
        items.push(Item::new(side, pen.clone().stroke_width(1.0).opacity(0.7)));
        items.push(Item::new(outline.mapped(|point| mapping.apply(point))?, pen.fill(color.with_alpha(36))));
    }

    let middle = area.center().x;
    let name = Label::within(change.name(), 13.0, Builtin::Bold, area.width())?;
    items.push(name.at([middle, plot.y1 + 14.0], 0.5, palette.ink));
    let details = Some(change.details()).filter(|details| !details.is_empty());
    for (line, words) in (0..).zip(details.unwrap_or_else(|| vec![change.status().to_string()])) {
        let label = Label::within(&words.replace('-', "−"), 12.0, Builtin::Regular, area.width())?;
        items.push(label.at([middle, plot.y1 + 31.0 + 15.0 * f64::from(line)], 0.5, palette.muted));
    }
    Ok(())
}

/// Writes an [`overlay`] of each glyph in `diff` as a PNG in `folder`, which is made if need be.
///
/// # Errors
/// As for [`overlay`]; or a file cannot be written.
pub fn save_overlays(diff: &FontDiff, options: &FigureOptions, folder: impl AsRef<Path>) -> Result<()> {
    let folder = folder.as_ref();
    std::fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, &cause))?;
    parallel::map(diff.glyphs.iter().collect(), |change| overlay(change, options)?.save(folder.join(file_name(change))))
        .into_iter()
        .collect()
}

fn theme_of(options: &FigureOptions) -> Result<Theme> {
    options.allow_only(&["scale", "theme"], "a picture of changes").map(|()| options.theme.unwrap_or_default())
}

/// A name that is safe whatever the glyph is called. The ids keep `a` and `A` apart where case does not.
fn file_name(change: &GlyphChange) -> String {
    let name = change.name().replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    let ids: Vec<_> = change.old.iter().chain(&change.new).map(|glyph| glyph.id().to_string()).collect();
    format!("{}-{name}-{}.png", change.status(), ids.join("-"))
}
