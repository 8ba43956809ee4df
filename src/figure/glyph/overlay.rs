//! Pictures of what changed between two fonts, one at a time or on a sheet.

use std::path::Path;

use kurbo::{Cap, Rect};

use super::marks::{Label, across, down, lines};
use crate::curve::Bounds;
use crate::figure::FigureOptions;
use crate::files::save;
use crate::font::{Builtin, FontChange, FontDiff, Glyph, GlyphChange};
use crate::options::Options;
use crate::parallel;
use crate::scene::{Aspect, Item, Mapping, Palette, Scene, Style, Theme};
use crate::sort::IndirectSort;
use crate::{Color, Result, Vector};

/// The pixels of one glyph's part of a sheet.
const CELL: [u32; 2] = [220, 270];
const MOST_COLUMNS: usize = 6;
const MOST_CELLS: usize = 120;
/// The most changes that a sheet lists in words alone, and the height of a line of them.
const MOST_LISTED: usize = 40;
const LINE: u32 = 17;
const MARGIN: u32 = 16;
/// The height of the key above the glyphs.
const HEAD: u32 = 56;

/// A large picture of one `change`: the old outline dashed in vermilion, the new one in blue.
///
/// # Errors
/// The glyph is too large to place.
pub fn overlay(change: &GlyphChange, options: &FigureOptions) -> Result<Scene> {
    large(Cell::Glyph(change), format!("The glyph {} is {}", change.name(), change.status()), options)
}

/// A change that can be drawn.
#[derive(Clone, Copy)]
enum Cell<'a> {
    Glyph(&'a GlyphChange),
    Other(&'a FontChange),
}

fn can_be_drawn(change: &&FontChange) -> bool {
    change.at_master().is_some() || change.specimens.is_some()
}

fn large(change: Cell, title: String, options: &FigureOptions) -> Result<Scene> {
    let theme = theme_of(options)?;
    let mut scene = Scene::new(640, 720).theme(theme).title(title);
    let page = scene.area().inset(-f64::from(MARGIN));
    key(page, theme.palette(), &mut scene.items)?;
    cell(change, Rect { y0: page.y0 + 28.0, ..page }, theme.palette(), &mut scene.items)?;
    super::scaled(scene, options)
}

/// A sheet of the changes in `diff`, the largest of each kind first: an [`overlay`] of each glyph, and anything else
/// as it was and as it is. It shows up to 120, and counts the rest.
///
/// # Errors
/// A glyph is too large to place, or is damaged.
pub fn overlays(diff: &FontDiff, options: &FigureOptions) -> Result<Scene> {
    let theme = theme_of(options)?;
    let cells = largest_cells(diff);
    let listed: Vec<&FontChange> =
        diff.others.iter().filter(|change| !can_be_drawn(change)).take(MOST_LISTED).collect();
    let columns = cells.len().clamp(if diff.others.is_empty() { 2 } else { 3 }, MOST_COLUMNS) as u32;
    let (width, room) = (columns * CELL[0] + 2 * MARGIN, f64::from(columns * CELL[0]) - 16.0);
    let mut summary = diff.summary();
    if cells.len() + listed.len() < diff.glyphs.len() + diff.others.len() {
        summary += &format!("; {} are shown, the largest first", cells.len() + listed.len());
    }

    // The counts of the glyphs are the heading, and what follows them is the first of the lines below it.
    let (heading, besides) = match summary.split_once("; other") {
        Some((glyphs, rest)) => (format!("Glyphs: {glyphs}"), Some(format!("Other{rest}"))),
        None => (summary.clone(), None),
    };
    let texts = besides.into_iter().chain(listed.iter().map(ToString::to_string));
    let lines = texts.map(|text| Label::wrapped(&text, 12.0, room, 3)).collect::<Result<Vec<_>>>()?;
    let head = HEAD + LINE * lines.iter().flatten().count() as u32;
    let mut scene =
        Scene::new(width, (cells.len() as u32).div_ceil(columns) * CELL[1] + head + 2 * MARGIN).theme(theme);
    let (page, palette) = (scene.area().inset(-f64::from(MARGIN)), theme.palette());
    scene.items.push(Label::within(&heading, 14.0, Builtin::Bold, room)?.at(
        [page.x0 + 8.0, page.y0 + 10.0],
        0.0,
        palette.ink,
    ));
    for (index, line) in (0..).zip(lines.iter().flatten()) {
        scene.items.push(line.at([page.x0 + 8.0, page.y0 + f64::from(32 + index * LINE)], 0.0, palette.ink));
    }
    key(Rect { y0: page.y0 + f64::from(24 + head - HEAD), ..page }, palette, &mut scene.items)?;
    for (index, change) in (0..).zip(cells) {
        let [x, y] = [MARGIN + index % columns * CELL[0], MARGIN + head + index / columns * CELL[1]].map(f64::from);
        let area = Rect::from_origin_size((x, y), (f64::from(CELL[0]), f64::from(CELL[1])));
        cell(change, area, palette, &mut scene.items)?;
    }
    super::scaled(scene.title(summary), options)
}

/// The cells of a sheet. If they do not all fit, each kind of change has an equal share.
fn largest_cells(diff: &FontDiff) -> Vec<Cell<'_>> {
    let mut glyphs: Vec<&GlyphChange> = diff.glyphs.iter().collect();
    glyphs.sort_indirectly_by(|a, b| {
        (a.status() as usize).cmp(&(b.status() as usize)).then(b.size().total_cmp(&a.size()))
    });
    let of_glyphs =
        glyphs.chunk_by(|a, b| a.status() == b.status()).map(|all| all.iter().copied().map(Cell::Glyph).collect());
    let others = diff.others_by_kind().map(|all| all.iter().filter(can_be_drawn).map(Cell::Other).collect());
    let kinds: Vec<Vec<Cell>> = of_glyphs.chain(others).collect();
    let mut ranked: Vec<(usize, usize)> = (0..kinds.len())
        .flat_map(|kind| (0..kinds[kind].len().min(MOST_CELLS)).map(move |rank| (rank, kind)))
        .collect();
    ranked.sort_indirectly_by(Ord::cmp);
    ranked.truncate(MOST_CELLS);
    ranked.sort_indirectly_by_key(|&(_, kind)| kind);
    ranked.into_iter().map(|(rank, kind)| kinds[kind][rank]).collect()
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
fn cell(change: Cell, area: Rect, palette: &Palette, items: &mut Vec<Item>) -> Result<()> {
    let area = area.inset(-8.0);
    let plot = Rect { y1: area.y1 - 56.0, ..area };
    let (title, lines) = match change {
        Cell::Glyph(change) => {
            outlines(change, plot, palette, items)?;
            let details = Some(change.details()).filter(|details| !details.is_empty());
            let line = |words: String| Label::within(&words.replace('-', "−"), 12.0, Builtin::Regular, area.width());
            (
                change.name(),
                details.unwrap_or_else(|| vec![change.status().to_string()]).into_iter().map(line).collect(),
            )
        }
        Cell::Other(change) => {
            let ([(new, _), (old, _)], plot) = (pens(palette), Rect { y1: plot.y1 - 15.0, ..plot });
            change.at_master().iter().try_for_each(|glyph| outlines(glyph, plot, palette, items))?;
            change
                .specimens
                .iter()
                .try_for_each(|both| super::specimens::draw(both, [old, new], plot, palette, items))?;
            (change.kind.subject(), Label::wrapped(&change.to_string(), 12.0, area.width(), 3))
        }
    };
    let (middle, top) = (area.center().x, plot.y1 - if matches!(change, Cell::Other(_)) { 15.0 } else { 0.0 });
    items.push(Label::within(title, 13.0, Builtin::Bold, area.width())?.at([middle, top + 14.0], 0.5, palette.ink));
    for (index, line) in (0..).zip::<Vec<Label>>(lines?) {
        items.push(line.at([middle, top + 31.0 + 15.0 * f64::from(index)], 0.5, palette.muted));
    }
    Ok(())
}

/// Draws the old and the new outline of a glyph in `plot`, one over the other.
fn outlines(change: &GlyphChange, plot: Rect, palette: &Palette, items: &mut Vec<Item>) -> Result<()> {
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
    Ok(())
}

/// Writes a PNG in `folder`, which is made if need be, for each glyph in `diff` and for the largest 120 changes of each
/// other kind that can be drawn.
///
/// # Errors
/// As for [`overlay`]; or a file cannot be written.
pub fn save_overlays(diff: &FontDiff, options: &FigureOptions, folder: impl AsRef<Path>) -> Result<()> {
    let folder = folder.as_ref();
    save::create_folder(folder)?;
    let glyphs = parallel::map(diff.glyphs.iter().collect(), |change| {
        overlay(change, options)?.save(folder.join(file_name(change)))
    });
    let others = diff.others_by_kind().flat_map(|all| (1..=MOST_CELLS).zip(all.iter().filter(can_be_drawn)));
    let others = parallel::map(others.collect(), |(rank, change)| {
        large(Cell::Other(change), change.to_string(), options)?
            .save(folder.join(format!("{}-{rank:03}.png", change.kind)))
    });
    glyphs.into_iter().chain(others).collect()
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
