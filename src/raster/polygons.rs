//! A scene's items as the polygons that an engine fills.

use kurbo::{Cap, Join, Rect};

use super::stroke::Stroker;
use super::{clip, dash, dense};
use crate::curve::{Bounds, Curve, Subpath, Tolerance};
use crate::flatten::{Flattener, Polylines};
use crate::scene::{Item, Paint, visible};
use crate::{Color, FillRule, Result, limits};

/// A round pen, whose caps hide the cuts, strokes this many segments at a time.
const RUN: usize = 1 << 12;

/// Polygons that are painted at once, so that a translucent line is no darker where it crosses itself.
pub(super) struct Layer {
    pub polygons: Polylines,
    pub color: Color,
    pub rule: FillRule,
}

/// What an engine is asked to draw.
pub(super) struct Work<'a> {
    pub items: &'a [Item],
    pub area: Rect,
    /// What to cover the pixels with first, unless they hold earlier work.
    pub paper: Option<Color>,
    pub tolerance: f64,
}

impl Work<'_> {
    /// The limit on a side keeps it within 16 bits.
    pub fn size(&self) -> (u16, u16) {
        (self.area.width() as u16, self.area.height() as u16)
    }

    /// Hands each layer to `paint`, in order. To bound the memory, an opaque line is cut into layers of about
    /// `most_points`.
    pub fn layers(&self, most_points: usize, paint: &mut dyn FnMut(Layer)) -> Result<()> {
        for item in self.items {
            let (style, clip) =
                (item.style.paint()?, Bounds::from(item.clip.map_or(self.area, |clip| clip.intersect(self.area))));
            if style.fill.is_visible() {
                let polygons = filled(&item.curve, clip, self.tolerance)?;
                paint(Layer { polygons, color: style.fill, rule: style.fill_rule });
            }
            if style.stroke.is_visible() {
                let stroker = Stroker::new(&style.pen, self.tolerance, clip);
                Line { style: &style, stroker, clip, tolerance: self.tolerance, most_points, paint }
                    .draw(&item.curve)?;
            }
        }
        Ok(())
    }
}

fn filled(curve: &Curve, clip: Bounds, tolerance: f64) -> Result<Polylines> {
    let (flattener, mut polygons, mut polygon) =
        (Flattener::new(Tolerance::uniform(tolerance)), Polylines::default(), Vec::new());
    for subpath in curve.subpaths() {
        let subpath = visible::for_filling(subpath, clip.inflated(1.0));
        polygon.push(subpath.start());
        for cubic in subpath.segments() {
            flattener.chords(&cubic, &mut polygon);
            limits::check("chords", (polygons.points.len() + polygon.len()) as f64, limits::CHORDS)?;
        }
        clip::add(&mut polygon, clip, &mut polygons);
    }
    Ok(polygons)
}

/// The stroking of one item.
struct Line<'a> {
    style: &'a Paint,
    stroker: Stroker<'a>,
    clip: Bounds,
    tolerance: f64,
    most_points: usize,
    paint: &'a mut dyn FnMut(Layer),
}

impl Line<'_> {
    fn draw(mut self, curve: &Curve) -> Result<()> {
        let (pen, view) = (&self.style.pen, self.clip.inflated(self.style.reach() + 1.0));
        if pen.dash_pattern.is_empty() {
            curve
                .subpaths()
                .iter()
                .flat_map(|subpath| visible::for_stroking(subpath, view))
                .try_for_each(|subpath| self.subpath(&subpath))?;
        } else {
            dash::dashes(curve, pen, view)?.iter().try_for_each(|dash| self.subpath(dash))?;
        }
        self.hand_over();
        Ok(())
    }

    fn is_round(&self) -> bool {
        self.style.pen.join == Join::Round && self.style.pen.start_cap == Cap::Round
    }

    fn subpath(&mut self, subpath: &Subpath) -> Result<()> {
        let mut done = 0;
        let radius = self.style.pen.width / 2.0;
        let bands = if self.is_round() { dense::bands(subpath, radius, self.tolerance) } else { Vec::new() };
        for mut band in bands {
            self.segments(subpath, done, band.segments.start)?;
            clip::add(&mut band.outline, self.clip, &mut self.stroker.polygons);
            done = band.segments.end;
        }
        self.segments(subpath, done, subpath.segment_count())
    }

    fn segments(&mut self, subpath: &Subpath, from: usize, to: usize) -> Result<()> {
        let step = if self.is_round() { RUN } else { usize::MAX };
        for start in (from..to).step_by(step) {
            let run = start..to.min(start.saturating_add(step));
            let is_loop = subpath.is_closed() && run.len() == subpath.segment_count();
            self.stroker.stroke(run.map(|index| subpath.cubic(index)), is_loop)?;
            if self.style.stroke.alpha() == 255 && self.stroker.polygons.points.len() > self.most_points {
                self.hand_over();
            }
        }
        Ok(())
    }

    fn hand_over(&mut self) {
        (self.paint)(Layer {
            polygons: std::mem::take(&mut self.stroker.polygons),
            color: self.style.stroke,
            rule: FillRule::NonZero,
        });
    }
}
