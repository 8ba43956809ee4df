//! Painting one entry into its panel's scene: its line and fill, its overlays, and its place in the legend.

use super::draw::Draw;
use crate::curve::{Curve, Subpath, Vector};
use crate::figure::arrowheads::with_arrowheads_inset;
use crate::figure::content::{CurveRequest, DefaultPaint, Look, MappedCurve};
use crate::figure::labels::markup::plain;
use crate::figure::labels::placeholders::{is_numbered, numbered};
use crate::figure::labels::placement::{Label, beside};
use crate::figure::legend::LegendEntry;
use crate::figure::options::{Legend, Overlay};
use crate::figure::overlays::OverlayTarget;
use crate::figure::panel_scene::PanelScene;
use crate::options::{Options, within};
use crate::scene::{Item, Palette};
use crate::{Color, Result, Style, Warnings};

/// The alpha of an area that has its curve's colour.
const SHADE: u8 = 48;

/// What an entry needs to know of the panel that it is drawn in.
pub(super) struct PanelState<'a> {
    pub request: CurveRequest,
    pub legend: Legend,
    pub phase: f64,
    /// How many of the theme's colours are taken.
    pub colors: &'a mut usize,
    /// Whether several entries take such a colour.
    pub has_neighbours: bool,
}

impl Draw {
    /// Whether its line has one of the theme's colours.
    pub(super) fn takes_a_color(&self) -> bool {
        self.style.stroke.is_none() && self.content.defaults().paint == DefaultPaint::Line
    }

    /// Adds the entry to `scene`.
    pub(super) fn paint(&self, state: PanelState, scene: &mut PanelScene, warnings: &mut Warnings) -> Result<()> {
        self.check(state.legend, warnings)?;
        let defaults = self.content.defaults();
        let curves = self.content.mapped_curves(&state.request, warnings)?;
        let (count, is_one_of_several) = (curves.len(), curves.len() > 1);
        warnings.extend(self.unused_label(&curves));
        for (index, mut mapped) in curves.into_iter().enumerate() {
            if defaults.is_shaped && self.options.shows_controls() {
                mapped.stand_ins.clear();
            }
            let (style, color) = self.settled(&mapped.style, defaults.paint, state.colors, scene);
            let is_stroked = style.stroke.is_some_and(Color::is_visible) && style.stroke_width != Some(0.0);
            let band = (!mapped.band.is_empty()).then(|| color.with_alpha(SHADE));
            scene.guides.extend(band.map(|band| Item::new(std::mem::take(&mut mapped.band), Style::new().fill(band))));
            match (self.name_of(&mapped, index, is_one_of_several), state.legend) {
                (Some(markup), Legend::Top) => {
                    scene.legend.push(self.key(
                        LegendEntry { band, ..LegendEntry::line(markup, style.clone()) },
                        color,
                        is_stroked,
                    ));
                }
                (Some(markup), Legend::Inline) => inline_label(&markup, &mapped, color, self.options.side(0), scene)?,
                _ => {}
            }

            // Overlays borrow the curve, so they come first. The line then goes in beneath whatever they added.
            let beneath_overlays = scene.curves.len();
            let target = OverlayTarget {
                mapped: &mapped,
                options: &self.options,
                mapping: &state.request.mapping,
                color,
                is_stroked,
                quantities: defaults.quantities,
                phase: state.phase,
                has_neighbours: state.has_neighbours || is_one_of_several,
                has_key: self.options.label.is_some() && state.legend == Legend::Top && index + 1 == count,
            };
            target.draw(scene, warnings)?;
            if is_stroked && style.stroke_width.is_none() {
                scene.curves.extend(lone_points(&mapped, color));
            }
            let shows_color = style.fill.is_some_and(Color::is_visible) && self.options.reveal.is_none();
            let mut items = match mapped.in_color {
                Some((plain, pictures)) if shows_color => vec![Item { pictures, ..Item::new(plain, style) }],
                in_color => {
                    let lost =
                        "colour glyphs are drawn only where text is filled and not revealed, so they give outlines";
                    warnings.extend(in_color.map(|_| crate::Warning::new(lost)));
                    self.fill_and_line(mapped.curve, style, color, &state.request, scene)?
                }
            };
            if let ([only], None) = (&mut items[..], self.options.reveal) {
                only.lettering = mapped.lettering;
            }
            let added = items.len();
            scene.curves.splice(beneath_overlays..beneath_overlays, items);
            scene.arrowheads.extend(self.options.arrowheads.map(|_| beneath_overlays + added - 1));
        }
        if matches!(defaults.paint, DefaultPaint::Annotation | DefaultPaint::Own) {
            let (style, color) = self.settled(&Style::default(), DefaultPaint::Annotation, state.colors, scene);
            self.content.annotate(&state.request, &Look { color, style, options: &self.options }, scene)?;
        }
        Ok(())
    }

    /// `line` as the key of what there is to see: without a line, that is the area or else the points.
    fn key(&self, line: LegendEntry, color: Color, is_stroked: bool) -> LegendEntry {
        let is_bare = !is_stroked && !line.style.fill.is_some_and(Color::is_visible);
        let area = self.options.fill_to.filter(|_| is_bare).map(|_| color.with_alpha(SHADE));
        LegendEntry {
            dot: (is_bare && area.is_none()).then_some(color),
            mark: self.options.point_shape.map(|shape| (shape, color)),
            band: line.band.or(area),
            arrowheads: self.options.arrowheads,
            ..line
        }
    }

    /// The markup that names the curve at `index` in the legend, if it has a name.
    fn name_of(&self, mapped: &MappedCurve, index: usize, is_one_of_several: bool) -> Option<String> {
        match (&self.options.label, &mapped.name) {
            (Some(label), _) if is_numbered(label) => Some(numbered(label, &[('i', index as isize)], &|_| None)),
            (label, Some(name)) if is_one_of_several || label.is_none() => Some(plain(name)),
            (label, _) => label.clone().filter(|_| index == 0),
        }
    }

    /// The items that paint `curve`. Its fill is one of its own where the line is not its edge, and any heads come last.
    fn fill_and_line(
        &self,
        curve: Curve,
        style: Style,
        color: Color,
        request: &CurveRequest,
        scene: &mut PanelScene,
    ) -> Result<Vec<Item>> {
        let curve = self.revealed(curve, scene)?;
        let is_filled = style.fill.is_some_and(Color::is_visible) || self.options.fill_to.is_some();
        let fill_curve =
            if is_filled && self.options.reveal.is_none() { self.content.fill_curve(request)? } else { None };
        let style = self.fill_beneath(fill_curve.as_ref().unwrap_or(&curve), style, color, request, scene)?;
        // The layout keeps room for half the line's width everywhere, and here for what each miter adds to that.
        let paint = style.paint()?;
        let beyond = |[corner, tip]: [Vector; 2]| corner + tip * (1.0 - paint.pen.width / 2.0 / tip.length());
        scene.anchors.extend(paint.long_miters(&curve, |way| way).map(beyond));

        let fill_curve = fill_curve.or_else(|| self.options.arrowheads.map(|_| curve.clone()));
        let (mut items, line) = match fill_curve.filter(|_| style.fill.is_some()) {
            Some(area) => {
                (vec![Item::new(area, Style { stroke: None, ..style.clone() })], Style { fill: None, ..style })
            }
            None => (Vec::new(), style),
        };
        match self.options.arrowheads {
            Some(heads) => {
                let inset = if self.options.shows(Overlay::Points) { 4.5 } else { 0.0 };
                items.extend(with_arrowheads_inset(&curve, line, heads, self.options.count, inset)?);
            }
            None => items.push(Item::new(curve, line)),
        }
        Ok(items)
    }

    /// The style with its defaults in place, and the colour that stands for the curve.
    fn settled(&self, own: &Style, paint: DefaultPaint, colors: &mut usize, scene: &PanelScene) -> (Style, Color) {
        let (style, palette) = (scene.theme.style(self.style.clone().or(own)), &scene.palette);
        let chosen = style.stroke.filter(|color| color.is_visible());
        let color = match paint {
            DefaultPaint::Line if chosen.is_none() => palette.series(std::mem::replace(colors, *colors + 1)),
            _ => chosen.unwrap_or(palette.ink),
        };
        let defaults = match paint {
            // Once the colours run out, each further round of them has its own dashes.
            DefaultPaint::Line if chosen.is_none() && *colors > Palette::SERIES => {
                let patterns: [&[f64]; 3] = [&[7.0, 5.0], &[0.0, 4.5], &[9.0, 5.0, 0.0, 5.0]];
                Style::new().stroke(color).dash(patterns[((*colors - 1) / Palette::SERIES - 1) % patterns.len()])
            }
            DefaultPaint::Line => Style::new().stroke(color),
            DefaultPaint::Text => Style::new().fill(palette.ink),
            DefaultPaint::Annotation => Style::line(color, 1.25),
            DefaultPaint::Own => Style::new(),
        };
        (style.or(&defaults), color)
    }

    /// Fills between `curve` and the level of `fill_to`, if that is given, and returns the style left for the curve.
    fn fill_beneath(
        &self,
        curve: &Curve,
        style: Style,
        color: Color,
        request: &CurveRequest,
        scene: &mut PanelScene,
    ) -> Result<Style> {
        let Some(level) = self.options.fill_to else { return Ok(style) };
        let level =
            request.mapping.linear.apply(Vector([0.0, request.mapping.scales.option("fill-to", 1, level)?])).y();
        let mut area = curve.clone();
        for subpath in &mut area.subpaths {
            [subpath.end(), subpath.start()].into_iter().for_each(|end| subpath.line_to(Vector([end.x(), level])));
            subpath.close();
        }
        let paint = Style { stroke: None, fill: style.fill.or(Some(color.with_alpha(SHADE))), ..style.clone() };
        scene.guides.push(Item::new(Curve::checked(area.subpaths)?, paint));
        Ok(Style { fill: None, ..style })
    }

    /// As much of `curve` as is to be drawn. The rest still keeps its room.
    fn revealed(&self, curve: Curve, scene: &mut PanelScene) -> Result<Curve> {
        let share = within("reveal", self.options.reveal.unwrap_or(1.0), 0.0..=1.0)?;
        if share == 1.0 {
            return Ok(curve);
        }
        scene.anchors.extend(curve.bounds().into_iter().flat_map(|bounds| [bounds.min, bounds.max]));
        let measure = curve.measure();
        Ok(if share > 0.0 { measure.between(0.0, share * measure.length()) } else { Curve::default() })
    }
}

/// Dots for points that stand alone, as between two gaps of a table, which would be specks at the width of the line.
fn lone_points(mapped: &MappedCurve, color: Color) -> Option<Item> {
    let subpaths = mapped.curve.subpaths();
    let lone = subpaths.iter().filter(|subpath| subpath.segments().all(|cubic| cubic.is_point()));
    (!mapped.points.is_empty() && (subpaths.len() > 1 || lone.clone().next().is_some()))
        .then(|| Item::dots(lone.map(Subpath::start), color, 5.0))
}

/// Asks for a label beside the curve, preferably where it reaches furthest to `side`, or else above its highest part.
fn inline_label(
    markup: &str,
    mapped: &MappedCurve,
    color: Color,
    side: Option<Vector>,
    scene: &mut PanelScene,
) -> Result<()> {
    const STEPS: u32 = 48;
    let (Some(bounds), measure) = (mapped.curve.bounds(), mapped.curve.measure()) else { return Ok(()) };
    let text = scene.typesetter.set(markup, PanelScene::LABEL_SIZE)?;
    let samples = (0..=STEPS).filter_map(|step| measure.at_fraction(f64::from(step) / f64::from(STEPS)));
    let places = samples.flat_map(|sample| {
        let share = (sample.point - bounds.min).zip(bounds.size(), |offset, size| offset / size.max(1.0));
        let (towards, weight) = side.map_or((Vector([0.0, -1.0]), 1.0), |side| (side, 20.0));
        [1.0, -1.0].map(|sign| {
            let outward = sample.tangent.turned() * sign;
            (beside(&text, sample.point, outward, 7.0), -weight * (share * 4.0 + outward * 0.5).dot(towards))
        })
    });
    scene.labels.push(Label::among(places.collect(), text, color));
    Ok(())
}
