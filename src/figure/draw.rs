//! One thing drawn: a subject, its style, and what is shown of it.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::file::Origin;
use super::lettering::plain;
use super::options::{DrawOptions, Legend};
use super::overlay::Host;
use super::placing::{Label, beside};
use super::sketch::{LegendEntry, Sketch};
use super::subject::{
    self, Anatomy, Arrow, Drawing, Function, Habits, Implicit, Ink, Note, Outline, Provenance, Splines, Stage, Subject,
    Trace, WeightFunctions,
};
use crate::curve::{Curve, Subpath, Vector};
use crate::font::{Glyph, Text};
use crate::geometry::Geometry;
use crate::options::{Options, within};
use crate::scene::{Item, Palette};
use crate::spline::{Points, SplineOptions};
use crate::svg::Document;
use crate::table::Table;
use crate::{Color, Error, Result, Style, Warnings};

/// One entry of a figure: what `[[draw]]` is in a file.
#[derive(Clone, Debug)]
#[must_use]
pub struct Draw {
    pub(crate) subject: Arc<dyn Subject>,
    pub(crate) style: Style,
    pub(crate) options: DrawOptions,
    /// Where a file defines it and each of its keys, for errors that show only when it is drawn.
    pub(crate) origin: Option<Origin>,
}

/// What an entry needs to know of the panel that it is drawn in.
pub(super) struct Setting<'a> {
    pub stage: Stage,
    pub legend: Legend,
    pub phase: f64,
    /// How many of the theme's colours are taken.
    pub colors: &'a mut usize,
    /// Whether several entries take such a colour.
    pub is_crowded: bool,
}

impl Draw {
    pub(crate) fn of(subject: Arc<dyn Subject>) -> Self {
        Self { subject, style: Style::default(), options: DrawOptions::default(), origin: None }
    }

    /// A curve as it is. Dimensions past the third are dropped.
    pub fn curve<const D: usize>(curve: Curve<D>) -> Self {
        Self::of(Arc::new(Geometry::of(curve, D.min(3))))
    }

    /// The spline of `points`, which is built once the scale of the picture is known.
    pub fn spline<const D: usize>(points: impl Into<Points<D>>, options: SplineOptions) -> Self {
        Self::of(Arc::new(Splines::new(points.into(), options)))
    }

    /// A spline for each series of a table, whose header gives the axes their titles.
    ///
    /// # Errors
    /// The table has tangents along some axes only.
    pub fn table(table: Table, options: SplineOptions) -> Result<Self> {
        subject::from_table(table, options, &[], Provenance::Input).map(Self::of)
    }

    /// The graph of y = `function`(x), broken at its poles and where it is undefined.
    pub fn function(function: impl Fn(f64) -> f64 + Send + Sync + 'static, x: RangeInclusive<f64>) -> Self {
        Self::of(Arc::new(Function::new(move |x| [x, function(x), 0.0], 1, Some(x))))
    }

    /// The curve of the points `function`(t), in two or three dimensions.
    pub fn parametric<const D: usize>(
        function: impl Fn(f64) -> [f64; D] + Send + Sync + 'static,
        t: RangeInclusive<f64>,
    ) -> Self {
        Self::of(Arc::new(Function::new(move |t| Vector(function(t)).resized().0, D.clamp(2, 3), Some(t))))
    }

    /// The curve on which `function`(x, y) is zero, within the panel's view.
    pub fn implicit(function: impl Fn(f64, f64) -> f64 + Send + Sync + 'static) -> Self {
        Self::of(Arc::new(Implicit(Box::new(function))))
    }

    /// A glyph's anatomy: its points, handles and metric lines. It takes a panel of its own.
    pub fn glyph(glyph: Glyph) -> Self {
        Self::of(Arc::new(Anatomy(glyph)))
    }

    /// The shapes of an SVG document, in their own flat colours, with the document's origin `at` a point.
    ///
    /// # Errors
    /// A coordinate is out of range.
    pub fn document(document: &Document, at: impl Into<Vector>, warnings: &mut Warnings) -> Result<Self> {
        Ok(Self::of(Arc::new(Drawing::styled(document, at.into(), warnings)?)))
    }

    /// Text in the figure's own coordinates, with its origin `at` a point. It reads properly whichever way y points.
    pub fn text(text: Text, at: impl Into<Vector>) -> Self {
        Self::of(Arc::new(Outline { curve: text.into_curve(), at: at.into() }))
    }

    /// Words of the size of a label, in a clear place near a point.
    pub fn note(markup: impl Into<String>, at: impl Into<Vector>) -> Self {
        Self::of(Arc::new(Note { text: markup.into(), at: at.into().resized(), shift: None, is_spatial: false }))
    }

    /// A straight arrow.
    pub fn arrow<P: Into<Vector>>(tail: P, tip: P) -> Self {
        Self::of(Arc::new(Arrow { ends: [tail.into().resized(), tip.into().resized()], text: None, is_spatial: false }))
    }

    /// A plot of the weight that each of `count` points has along a spline.
    ///
    /// # Errors
    /// The basis is not a weighted sum of its points, or cannot take that many.
    pub fn weight_functions(options: &SplineOptions, count: usize) -> Result<Self> {
        Ok(Self::of(Arc::new(WeightFunctions::new(options, count)?)))
    }

    /// Sets the paint and the pen.
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Sets the label, the overlays and the rest of what is shown.
    pub fn options(self, options: DrawOptions) -> Self {
        Self { options, ..self }
    }

    /// Gives `error` the place of the key that it names, or else that of the entry.
    pub(crate) fn blame(&self, error: Error) -> Error {
        match &self.origin {
            Some(origin) => origin.blame(error),
            None => error,
        }
    }

    /// Whether its line has one of the theme's colours.
    pub(super) fn takes_a_color(&self) -> bool {
        self.style.stroke.is_none() && self.subject.habits().ink == Ink::Line
    }

    pub(super) fn sketch(&self, setting: Setting, sketch: &mut Sketch, warnings: &mut Warnings) -> Result<()> {
        self.check(warnings)?;
        let Habits { ink, quantities, .. } = self.subject.habits();
        let traces = self.subject.traces(&setting.stage, warnings)?;
        let several = traces.len() > 1;
        warnings.extend(self.idle_label(&traces));
        for (index, trace) in traces.into_iter().enumerate() {
            let (style, color) = self.settled(&trace.style, ink, setting.colors, sketch);
            let is_stroked = style.stroke.is_some_and(Color::is_visible);
            let name = match (&self.options.label, &trace.name) {
                (Some(label), _) if label.contains("{i}") => Some(label.replace("{i}", &format!("{{{index}}}"))),
                (label, Some(name)) if several || label.is_none() => Some(plain(name)),
                (label, _) => label.clone().filter(|_| index == 0),
            };
            match (name, setting.legend) {
                (Some(markup), Legend::Top) => {
                    let dot = (!is_stroked && !style.fill.is_some_and(Color::is_visible)).then_some(color);
                    sketch.legend.push(LegendEntry { markup, style: style.clone(), dot });
                }
                (Some(markup), Legend::Inline) => inline_label(&markup, &trace, color, sketch)?,
                _ => {}
            }
            let slot = sketch.curves.len();
            Host {
                trace: &trace,
                options: &self.options,
                mapping: &setting.stage.mapping,
                color,
                is_stroked,
                quantities,
                phase: setting.phase,
                is_crowded: setting.is_crowded || several,
            }
            .draw(sketch, warnings)?;
            if is_stroked
                && style.stroke_width.is_none()
                && !trace.points.is_empty()
                && trace.curve.subpaths().len() > 1
            {
                // A reading between two gaps would be a speck at the width of the line.
                let lone =
                    trace.curve.subpaths().iter().filter(|subpath| subpath.segments().all(|cubic| cubic.is_point()));
                sketch.curves.push(Item::dots(lone.map(Subpath::start), color, 5.0));
            }
            let curve = self.revealed(trace.curve, sketch)?;
            let is_filled = style.fill.is_some_and(Color::is_visible) || self.options.fill_to.is_some();
            let filling =
                if is_filled && self.options.reveal.is_none() { self.subject.filling(&setting.stage)? } else { None };
            let style = self.fill_beneath(filling.as_ref().unwrap_or(&curve), style, color, &setting.stage, sketch)?;
            let filling = filling.filter(|_| style.fill.is_some());
            let line = Item::new(curve, Style { fill: style.fill.filter(|_| filling.is_none()), ..style.clone() });
            let fill = filling.map(|filling| Item::new(filling, Style { stroke: None, ..style }));
            sketch.curves.splice(slot..slot, fill.into_iter().chain([line]));
        }
        if matches!(ink, Ink::Remark | Ink::Own) {
            let (style, color) = self.settled(&Style::default(), Ink::Remark, setting.colors, sketch);
            self.subject.adorn(&setting.stage, color, &style, sketch)?;
        }
        Ok(())
    }

    /// The style with its defaults in place, and the colour that stands for the curve.
    fn settled(&self, own: &Style, ink: Ink, colors: &mut usize, sketch: &Sketch) -> (Style, Color) {
        let (style, palette) = (self.style.clone().or(own), &sketch.palette);
        let chosen = style.stroke.filter(|color| color.is_visible());
        let color = match ink {
            Ink::Line if chosen.is_none() => palette.series(std::mem::replace(colors, *colors + 1)),
            _ => chosen.unwrap_or(palette.ink),
        };
        let defaults = match ink {
            // Once the colours run out, each further round of them has its own dashes.
            Ink::Line if chosen.is_none() && *colors > Palette::SERIES => {
                let patterns: [&[f64]; 3] = [&[7.0, 5.0], &[0.0, 4.5], &[9.0, 5.0, 0.0, 5.0]];
                Style::new().stroke(color).dash(patterns[((*colors - 1) / Palette::SERIES - 1) % patterns.len()])
            }
            Ink::Line => Style::new().stroke(color),
            Ink::Letters => Style::new().fill(palette.ink),
            Ink::Remark => Style::line(color, 1.25),
            Ink::Own => Style::new(),
        };
        (style.or(&defaults), color)
    }

    /// Fills between `curve` and the level of `fill_to`, if that is given, and returns the style left for the curve.
    fn fill_beneath(
        &self,
        curve: &Curve,
        style: Style,
        color: Color,
        stage: &Stage,
        sketch: &mut Sketch,
    ) -> Result<Style> {
        let Some(level) = self.options.fill_to else { return Ok(style) };
        let level = stage.mapping.apply(Vector([0.0, level])).y();
        let mut area = curve.clone();
        for subpath in &mut area.subpaths {
            [subpath.end(), subpath.start()].into_iter().for_each(|end| subpath.line_to(Vector([end.x(), level])));
            subpath.close();
        }
        let paint = Style { stroke: None, fill: style.fill.or(Some(color.with_alpha(48))), ..style.clone() };
        sketch.guides.push(Item::new(Curve::checked(area.subpaths)?, paint));
        Ok(Style { fill: None, ..style })
    }

    /// As much of `curve` as is to be drawn. The rest still keeps its room.
    fn revealed(&self, curve: Curve, sketch: &mut Sketch) -> Result<Curve> {
        let share = within("reveal", self.options.reveal.unwrap_or(1.0), 0.0..=1.0)?;
        if share == 1.0 {
            return Ok(curve);
        }
        sketch.anchors.extend(curve.bounds().into_iter().flat_map(|bounds| [bounds.min, bounds.max]));
        let measure = curve.measure();
        Ok(if share > 0.0 { measure.between(0.0, share * measure.length()) } else { Curve::default() })
    }
}

/// Asks for a label on either side of the curve, preferably above its highest part.
fn inline_label(markup: &str, trace: &Trace, color: Color, sketch: &mut Sketch) -> Result<()> {
    const STEPS: u32 = 48;
    let (Some(bounds), measure) = (trace.curve.bounds(), trace.curve.measure()) else { return Ok(()) };
    let lettering = sketch.letterer.marked(markup, Sketch::LABEL_SIZE)?;
    let samples = (0..=STEPS).filter_map(|step| measure.at_fraction(f64::from(step) / f64::from(STEPS)));
    let places = samples.flat_map(|sample| {
        let depth = (sample.point.y() - bounds.min.y()) / bounds.size().y().max(1.0);
        [1.0, -1.0].map(|side| {
            let outward = sample.tangent.turned() * side;
            (beside(&lettering, sample.point, outward, 7.0), 4.0 * depth + 0.5 * outward.y())
        })
    });
    sketch.labels.push(Label { places: places.collect(), lettering, color });
    Ok(())
}
