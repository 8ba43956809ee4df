//! A glyph as its designer sees it: the font's own points and handles, between its metric lines.

use kurbo::{Cap, Rect};

use super::marks::{Label, across, arrowhead, crisp, down, lines, signed, square};
use crate::curve::Bounds;
use crate::figure::FigureOptions;
use crate::figure::picture_size;
use crate::font::{Builtin, Glyph, Node, NodeKind};
use crate::options::Options;
use crate::scene::{Aspect, Item, Mapping, Palette, Scene, Style, Theme};
use crate::sort::IndirectSort;
use crate::{Curve, Result, Vector};

/// The room that the picture is laid out for. In less, all of it is scaled down.
const LEAST: [f64; 2] = [480.0, 440.0];
const MARGIN: f64 = 24.0;
const SMALL: f64 = 12.0;

/// A picture of `glyph` with its on-curve and off-curve points, handles, start points, direction, advance and metric
/// lines.
///
/// ```
/// use fairline::{figure::glyph::anatomy, font::Font};
///
/// let image = anatomy(&Font::builtin().glyph("g")?, &Default::default())?.render()?;
/// assert_eq!(image.width(), 720);
/// # Ok::<(), fairline::Error>(())
/// ```
///
/// # Errors
/// The glyph is too large to place.
pub fn anatomy(glyph: &Glyph, options: &FigureOptions) -> Result<Scene> {
    options.allow_only(&["width", "height", "scale", "theme"], "the picture of a glyph")?;
    let (size, theme) =
        (picture_size((720.0, 800.0), options.width, options.height)?, options.theme.unwrap_or_default());
    let title = format!("The glyph {} of {}", glyph.name(), glyph.font().name());
    let mut scene = size.scene().theme(theme).title(title);
    scene.items = anatomy_items(glyph, theme, scene.area(), anatomy_mapping(glyph, scene.area(), None)?)?;
    super::scaled(scene, options)
}

/// The factor by which a picture in `area` is scaled down, and the scene that it is laid out in before that.
fn unscaled(area: Rect) -> (f64, Scene) {
    let factor = (area.width() / LEAST[0]).min(area.height() / LEAST[1]).clamp(1e-3, 1.0);
    let [width, height] = [area.width(), area.height()].map(|side| (side / factor).round().max(1.0) as u32);
    (factor, Scene::new(width, height))
}

/// The part of `page` between the heading, the key, and the names and values of the metric lines.
fn plot(rules: &[Rule], page: Rect) -> Rect {
    let names = rules.iter().map(|rule| rule.name.width()).fold(0.0, f64::max) + 10.0;
    let values = rules.iter().map(|rule| rule.value.width()).fold(0.0, f64::max) + 10.0;
    Rect::new(page.x0 + names, page.y0 + 62.0, page.x1 - values, page.y1 - 74.0)
}

/// The box around the glyph's points, its advance and the metric lines.
fn extent(glyph: &Glyph, rules: &[Rule]) -> Bounds {
    let corners = rules.iter().flat_map(|rule| [[0.0, rule.height], [glyph.advance(), rule.height]]).map(Vector);
    let points = corners.chain(glyph.contours().into_iter().flatten().map(|node| node.position));
    points.fold(Bounds::at(Vector::ZERO), Bounds::including)
}

/// From font units to the pixels of an anatomy within `area`, which has room for `beside` too.
pub(crate) fn anatomy_mapping(glyph: &Glyph, area: Rect, beside: Option<Bounds>) -> Result<Mapping> {
    let ((factor, scene), rules) = (unscaled(area), metric_lines(glyph)?);
    let room = plot(&rules, scene.area().inset(-MARGIN)).inset((-16.0, -6.0));
    let content = beside.into_iter().fold(extent(glyph, &rules), Bounds::union);
    Ok(Mapping::fit(content, room.scale_from_origin(factor) + area.origin().to_vec2(), Aspect::Equal, true))
}

/// The items of [`anatomy`], within the pixels `area`, under a `mapping` from [`anatomy_mapping`].
pub(crate) fn anatomy_items(glyph: &Glyph, theme: Theme, area: Rect, mapping: Mapping) -> Result<Vec<Item>> {
    let (factor, mut scene) = unscaled(area);
    scene.items = lay_out(glyph, theme, scene.area().inset(-MARGIN), mapping.within(area.origin().into(), factor))?;
    let moved = |item: Item| item.shifted(area.origin().into());
    Ok(scene.magnified(factor)?.items.into_iter().map(moved).collect())
}

fn lay_out(glyph: &Glyph, theme: Theme, page: Rect, mapping: Mapping) -> Result<Vec<Item>> {
    let (contours, rules) = (glyph.contours(), metric_lines(glyph)?);
    let (plot, content) = (plot(&rules, page), extent(glyph, &rules));
    let em = mapping.scale.x().abs() * glyph.font().metrics().units_per_em;

    let radius = (em / 170.0).clamp(2.0, 3.5);
    let mut sheet = Sheet { palette: theme.palette(), mapping, radius, items: Vec::new() };
    sheet.heading(glyph, page)?;
    let bottom = mapping.apply(content.min).y();
    sheet.rules(&rules, plot);
    sheet.advance(glyph, Rect { y0: mapping.apply(content.max).y() - 8.0, y1: bottom + 26.0, ..plot }, page)?;
    let fill = sheet.palette.ink.with_alpha(22);
    let outline = glyph.curve().mapped(|point| mapping.apply(point))?;
    sheet.items.push(Item::new(outline.clone(), Style::line(sheet.palette.ink, 1.5).fill(fill)));
    sheet.nodes(&contours);
    sheet.starts(&outline);
    sheet.legend(&contours, page)?;
    Ok(sheet.items)
}

/// A metric line.
struct Rule {
    height: f64,
    name: Label,
    value: Label,
}

/// The font's metric lines, from the top.
fn metric_lines(glyph: &Glyph) -> Result<Vec<Rule>> {
    let metrics = glyph.font().metrics();
    let heights = [
        ("ascender", Some(metrics.ascender)),
        ("cap height", metrics.cap_height),
        ("x-height", metrics.x_height),
        ("baseline", Some(0.0)),
        ("descender", Some(metrics.descender)),
    ];
    let mut heights: Vec<_> = heights.into_iter().filter_map(|(name, height)| Some((name, height?))).collect();
    heights.sort_indirectly_by(|a, b| b.1.total_cmp(&a.1));
    let label = |words: &str| Label::new(words, SMALL, Builtin::Regular);
    let rule = |(name, height)| Ok(Rule { height, name: label(name)?, value: label(&signed(height))? });
    heights.into_iter().map(rule).collect()
}

/// The kinds of marker, in the order of the legend.
#[derive(Clone, Copy, PartialEq)]
enum Marker {
    Start,
    Corner,
    Smooth,
    Implied,
    OffCurve,
}

impl Marker {
    const NAMED: [(Self, &str); 5] = [
        (Self::Start, "start, direction"),
        (Self::Corner, "corner"),
        (Self::Smooth, "smooth"),
        (Self::Implied, "implied"),
        (Self::OffCurve, "off-curve"),
    ];

    /// The marker of each node of a `contour`.
    fn of(contour: &[Node]) -> impl Iterator<Item = (Self, Vector)> {
        neighbours(contour).enumerate().map(|(index, [before, node, after])| {
            let ways = (node.position - before.position).unit().zip((after.position - node.position).unit());
            let marker = match node.kind {
                _ if index == 0 => Self::Start,
                NodeKind::Implied => Self::Implied,
                // Points are rounded to whole units, so a smooth join can be out by a few degrees.
                NodeKind::OnCurve if ways.is_some_and(|(arriving, leaving)| arriving.dot(leaving) > 0.998) => {
                    Self::Smooth
                }
                NodeKind::OnCurve => Self::Corner,
                _ => Self::OffCurve,
            };
            (marker, node.position)
        })
    }
}

/// Each node of a closed `contour`, between those before and after it.
fn neighbours(contour: &[Node]) -> impl Iterator<Item = [Node; 3]> {
    let count = contour.len();
    (0..count).map(move |index| [contour[(index + count - 1) % count], contour[index], contour[(index + 1) % count]])
}

/// The picture so far.
struct Sheet {
    palette: &'static Palette,
    /// From font units to pixels.
    mapping: Mapping,
    /// The radius of a point's marker.
    radius: f64,
    items: Vec<Item>,
}

impl Sheet {
    fn heading(&mut self, glyph: &Glyph, page: Rect) -> Result<()> {
        let font = glyph.font();
        let character = font.characters().into_iter().find(|&(_, id)| id == glyph.id());
        let code = character.map(|(character, _)| format!("U+{:04X}", u32::from(character)));
        let rest = [format!("glyph {}", glyph.id()), format!("{} units per em", font.metrics().units_per_em)];
        let facts: Vec<String> = [font.name()].into_iter().chain(code).chain(rest).collect();
        let name = Label::within(glyph.name(), 20.0, Builtin::Bold, page.width())?;
        let facts = Label::within(&facts.join("  ·  "), SMALL, Builtin::Regular, page.width())?;
        self.items.push(name.at([page.x0, page.y0 + 8.0], 0.0, self.palette.ink));
        self.items.push(facts.at([page.x0, page.y0 + 34.0], 0.0, self.palette.muted));
        Ok(())
    }

    fn rules(&mut self, rules: &[Rule], plot: Rect) {
        let heights: Vec<f64> = rules.iter().map(|rule| self.mapping.apply(Vector([0.0, rule.height])).y()).collect();
        for ((rule, &y), label_y) in rules.iter().zip(&heights).zip(spread(&heights, SMALL + 2.0)) {
            let (line, words) = match rule.height == 0.0 {
                true => (self.palette.muted, self.palette.ink),
                false => (self.palette.guide.with_alpha(150), self.palette.muted),
            };
            self.items.push(Item::new(across(plot, y), Style::line(line, 1.0).cap(Cap::Butt)));
            self.items.push(rule.name.at([plot.x0 - 10.0, label_y], 1.0, words));
            self.items.push(rule.value.at([plot.x1 + 10.0, label_y], 0.0, words));
        }
    }

    /// The sides of the glyph's box, which run down `area` to a measure of the advance.
    fn advance(&mut self, glyph: &Glyph, area: Rect, page: Rect) -> Result<()> {
        let [left, right] = [0.0, glyph.advance()].map(|x| crisp(self.mapping.apply(Vector([x, 0.0])).x()));
        let dashed = Style::line(self.palette.guide, 1.0).dash([4.0, 4.0]).cap(Cap::Butt);
        self.items.push(Item::new(Curve::from_iter([down(area, left), down(area, right)]), dashed));
        let y = crisp(area.y1 - 6.0);
        if right - left > 24.0 {
            let head = |x: f64, way: f64| arrowhead(Vector([x - way * 5.2, y]), Vector([way, 0.0]), 4.0);
            self.items
                .push(Item::new(lines([[left + 4.0, y], [right - 4.0, y]]), Style::line(self.palette.muted, 1.0)));
            let heads = Curve::from_iter([head(left, -1.0), head(right, 1.0)]);
            self.items.push(Item::new(heads, Style::new().fill(self.palette.muted)));
        }
        let bearings = glyph.curve().bounds().map_or_else(String::new, |ink| {
            format!("  ·  side bearings {} and {}", signed(ink.min.x()), signed(glyph.advance() - ink.max.x()))
        });
        let words = format!("advance {}{bearings}", signed(glyph.advance()));
        let label = Label::within(&words, SMALL, Builtin::Regular, page.width())?;
        let start = ((left + right - label.width()) / 2.0).min(page.x1 - label.width()).max(page.x0);
        self.items.push(label.at([start, area.y1 + 11.0], 0.0, self.palette.muted));
        Ok(())
    }

    /// The handles, and a marker on each point but the first of a contour.
    fn nodes(&mut self, contours: &[Vec<Node>]) {
        let sides = contours.iter().flat_map(|contour| neighbours(contour)).map(|[_, from, to]| [from, to]);
        let handles = sides.filter(|[from, to]| from.kind.is_on_curve() != to.kind.is_on_curve());
        let handles: Curve = handles.map(|ends| lines(ends.map(|node| self.mapping.apply(node.position)))).collect();
        self.items.push(Item::new(handles, Style::line(self.palette.series(0).with_alpha(150), 1.0)));
        for marker in [Marker::Implied, Marker::OffCurve, Marker::Smooth, Marker::Corner] {
            let nodes = contours.iter().flat_map(|contour| Marker::of(contour)).filter(|(own, _)| *own == marker);
            let centres: Vec<Vector> = nodes.map(|(_, position)| self.mapping.apply(position)).collect();
            self.mark(marker, &centres, Vector([1.0, 0.0]));
        }
    }

    fn starts(&mut self, outline: &Curve) {
        for contour in outline.subpaths() {
            let heading = contour.segments().find_map(|segment| segment.tangent(0.0));
            self.mark(Marker::Start, &[contour.start()], heading.unwrap_or(Vector([1.0, 0.0])));
        }
    }

    fn mark(&mut self, marker: Marker, centres: &[Vector], heading: Vector) {
        let (radius, blue, paper) = (self.radius, self.palette.series(0), self.palette.paper);
        let dots = |color, radius: f64| Item::dots(centres.iter().copied(), color, 2.0 * radius);
        let shapes = |shape: &dyn Fn(Vector) -> Curve, color| {
            Item::new(centres.iter().map(|&centre| shape(centre)).collect::<Curve>(), Style::new().fill(color))
        };
        self.items.extend(match marker {
            _ if centres.is_empty() => vec![],
            Marker::Start => vec![shapes(&|centre| arrowhead(centre, heading, 2.1 * radius), self.palette.series(1))],
            Marker::Corner => vec![shapes(&|centre| square(centre, 0.95 * radius), blue)],
            Marker::Smooth => vec![dots(blue, 1.1 * radius)],
            Marker::Implied => vec![dots(self.palette.ink, 0.65 * radius)],
            Marker::OffCurve => vec![dots(blue, radius), dots(paper, radius - 1.1)],
        });
    }

    /// A key to the markers that are used, centred along the bottom of `page`.
    fn legend(&mut self, contours: &[Vec<Node>], page: Rect) -> Result<()> {
        const BEFORE: f64 = 17.0;
        const BETWEEN: f64 = 14.0;
        let is_used = |marker| contours.iter().flat_map(|contour| Marker::of(contour)).any(|(own, _)| own == marker);
        let used = Marker::NAMED.into_iter().filter(|&(marker, _)| is_used(marker));
        let entry = |(marker, name)| Ok((marker, Label::new(name, SMALL, Builtin::Regular)?));
        let entries: Vec<(Marker, Label)> = used.map(entry).collect::<Result<_>>()?;
        let width: f64 = entries.iter().map(|(_, label)| BEFORE + label.width() + BETWEEN).sum();
        let (mut x, y) = (page.center().x - (width - BETWEEN) / 2.0, page.y1 - 5.0);
        for (marker, label) in entries {
            self.mark(marker, &[Vector([x + if marker == Marker::Start { 3.0 } else { 7.0 }, y])], Vector([1.0, 0.0]));
            self.items.push(label.at([x + BEFORE, y], 0.0, self.palette.muted));
            x += BEFORE + label.width() + BETWEEN;
        }
        Ok(())
    }
}

/// Places near the rising `wanted` ones, each at least `gap` from the next.
fn spread(wanted: &[f64], gap: f64) -> Vec<f64> {
    // Halfway between pushing every crowd downwards and pushing it upwards.
    let pushed = |way: f64| {
        move |limit: &mut f64, place: &f64| {
            *limit = (way * place).max(*limit + gap);
            Some(way * *limit)
        }
    };
    let upwards: Vec<f64> = wanted.iter().rev().scan(f64::NEG_INFINITY, pushed(-1.0)).collect();
    let downwards = wanted.iter().scan(f64::NEG_INFINITY, pushed(1.0));
    downwards.zip(upwards.into_iter().rev()).map(|(down, up)| f64::midpoint(down, up)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crowded_labels_part_evenly_and_others_stay() {
        assert_eq!(spread(&[0.0, 100.0, 100.0, 200.0], 14.0), [0.0, 93.0, 107.0, 200.0]);
    }
}
