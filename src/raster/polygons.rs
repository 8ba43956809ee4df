//! A scene's items as the polygons that an engine fills.

use kurbo::{Cap, Join, Rect};

use super::stroke::Stroker;
use super::{TOLERANCE, clip, dash, dense};
use crate::curve::{Bounds, Curve, Tolerance};
use crate::flatten::{Flattener, Polylines};
use crate::scene::{Item, Paint, visible};
use crate::{Color, FillRule, Result, limits};

/// Polygons that are painted at once, so that a translucent line is no darker where it crosses itself.
pub(super) struct Layer {
    pub polygons: Polylines,
    pub color: Color,
    pub rule: FillRule,
}

/// The layers of `items` within `area`. Dense series are thinned unless a `tolerance` is given.
pub(super) fn layers(items: &[Item], area: Rect, tolerance: Option<f64>) -> Result<Vec<Layer>> {
    let mut layers = Vec::new();
    for item in items {
        let (paint, clip) = (item.style.paint()?, Bounds::from(item.clip.map_or(area, |clip| clip.intersect(area))));
        if paint.fill.is_visible() {
            let polygons = filled(&item.curve, clip, tolerance.unwrap_or(TOLERANCE))?;
            layers.push(Layer { polygons, color: paint.fill, rule: paint.fill_rule });
        }
        if paint.stroke.is_visible() {
            layers.push(Layer {
                polygons: stroked(&item.curve, &paint, clip, tolerance)?,
                color: paint.stroke,
                rule: FillRule::NonZero,
            });
        }
    }
    Ok(layers)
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

fn stroked(curve: &Curve, paint: &Paint, clip: Bounds, tolerance: Option<f64>) -> Result<Polylines> {
    let (pen, view) = (&paint.pen, clip.inflated(paint.reach() + 1.0));
    let mut stroker = Stroker::new(pen, tolerance.unwrap_or(TOLERANCE), clip);
    if !pen.dash_pattern.is_empty() {
        dash::dashes(curve, pen, view)?
            .iter()
            .try_for_each(|dash| stroker.stroke(dash.segments(), dash.is_closed()))?;
        return Ok(stroker.polygons);
    }
    let may_thin = tolerance.is_none() && pen.join == Join::Round && pen.start_cap == Cap::Round;
    for subpath in curve.subpaths().iter().flat_map(|subpath| visible::for_stroking(subpath, view)) {
        let mut done = 0;
        for mut band in if may_thin { dense::bands(&subpath, pen.width / 2.0) } else { Vec::new() } {
            stroker.stroke((done..band.segments.start).map(|index| subpath.cubic(index)), false)?;
            clip::add(&mut band.outline, clip, &mut stroker.polygons);
            done = band.segments.end;
        }
        stroker.stroke(
            (done..subpath.segment_count()).map(|index| subpath.cubic(index)),
            subpath.is_closed() && done == 0,
        )?;
    }
    Ok(stroker.polygons)
}
