//! Cutting a curve down to what a view shows, in double precision, before anything rounds it.

use std::borrow::Cow;

use kurbo::Stroke;

use super::Paint;
use crate::curve::{Bounds, Cubic, Curve, Subpath, Vector};
use crate::flatten::{Part, cull};
use crate::{Result, limits};

/// An unbroken stretch of a subpath.
#[derive(Clone, Debug)]
pub(crate) struct Stretch<'a> {
    pub subpath: Cow<'a, Subpath>,
    /// How far into the dash pattern it starts.
    pub offset: f64,
}

/// Whether `subpath` needs no cutting, as none of it is far outside `view`.
pub(crate) fn is_near(subpath: &Subpath, view: Bounds) -> bool {
    let near = view.inflated(view.size().magnitude());
    subpath.points.iter().all(|&point| near.holds(Bounds::at(point)))
}

/// A subpath that winds round each point of `view` as this one does, but has no curve far outside it.
pub(crate) fn for_filling(subpath: &Subpath, view: Bounds) -> Cow<'_, Subpath> {
    if is_near(subpath, view) {
        return Cow::Borrowed(subpath);
    }
    // A hidden piece lies beyond one side of the view, and still does when its ends are pulled in.
    let near = view.inflated(view.size().magnitude());
    let pulled_in = |point: Vector| point.zip(near.min, f64::max).zip(near.max, f64::min);
    let mut cut = Subpath::starting_at(pulled_in(subpath.start()));
    for cubic in subpath.segments().chain([Cubic::line(subpath.end(), subpath.start())]) {
        cull(cubic, view, &mut |part| match part {
            Part::Shown(piece) => cut.push(piece),
            Part::Hidden(piece) if pulled_in(piece.end()) != cut.end() => cut.line_to(pulled_in(piece.end())),
            Part::Hidden(_) => {}
        });
    }
    cut.close();
    Cow::Owned(cut)
}

/// The stretches of a subpath that may touch `view`.
pub(crate) fn for_stroking(subpath: &Subpath, view: Bounds) -> Vec<Cow<'_, Subpath>> {
    if is_near(subpath, view) {
        return vec![Cow::Borrowed(subpath)];
    }
    let pieces = stretches(subpath, view, false).into_iter().map(|stretch| stretch.subpath.into_owned()).collect();
    subpath.rejoined(pieces).into_iter().map(Cow::Owned).collect()
}

/// For each subpath, the stretches that may touch `view`, with how far into the pen's dash pattern each starts.
pub(crate) fn for_dashing<'a>(curve: &'a Curve, pen: &Stroke, view: Bounds) -> Result<Vec<Vec<Stretch<'a>>>> {
    let period: f64 = pen.dash_pattern.iter().sum();
    let mut all: Vec<_> = curve.subpaths().iter().map(|subpath| stretches(subpath, view, true)).collect();
    let length: f64 =
        all.iter().flatten().flat_map(|stretch| stretch.subpath.segments()).map(|cubic| cubic.length()).sum();
    let count = length / period * (pen.dash_pattern.len() / 2) as f64;
    limits::check("dashes", count, limits::DASHES)
        .map_err(|error| error.with_help("make `--dash` longer: it is in pixels"))?;
    all.iter_mut().flatten().for_each(|stretch| stretch.offset = (stretch.offset + pen.dash_offset).rem_euclid(period));
    Ok(all)
}

/// The offsets are lengths along the subpath if `measuring`, and otherwise zero.
fn stretches(subpath: &Subpath, view: Bounds, measuring: bool) -> Vec<Stretch<'_>> {
    if is_near(subpath, view) {
        return vec![Stretch { subpath: Cow::Borrowed(subpath), offset: 0.0 }];
    }
    let (mut stretches, mut offset, mut broken) = (Vec::<Stretch>::new(), 0.0, true);
    for cubic in subpath.segments() {
        cull(cubic, view, &mut |part| {
            let (Part::Shown(piece) | Part::Hidden(piece)) = part;
            let shown = matches!(part, Part::Shown(_));
            if shown && broken {
                stretches.push(Stretch { subpath: Cow::Owned(Subpath::starting_at(piece.start())), offset });
            }
            if let Some(last) = stretches.last_mut().filter(|_| shown) {
                last.subpath.to_mut().push(piece);
            }
            broken = !shown;
            offset += if measuring { piece.length() } else { 0.0 };
        });
    }
    stretches
}

/// What is written of an item to paint it within a view.
pub(crate) struct Painting<'a> {
    pub curve: Cow<'a, Curve>,
    pub is_filled: bool,
    /// If it is stroked, how far into the dash pattern it starts.
    pub dash_offset: Option<f64>,
}

/// How to paint `curve` in a format whose readers have little precision or range: what lies far outside `view` is cut
/// away. Each of the paintings has something to show.
pub(crate) fn paintings<'a>(curve: &'a Curve, paint: &Paint, view: Bounds) -> Result<Vec<Painting<'a>>> {
    let (view, subpaths) = (view.inflated(paint.reach() + 1.0), curve.subpaths());
    let (is_filled, is_stroked) = (paint.fill.is_visible(), paint.stroke.is_visible());
    let dashed =
        (is_stroked && !paint.pen.dash_pattern.is_empty()).then(|| for_dashing(curve, &paint.pen, view)).transpose()?;
    let part = |pieces: Vec<Cow<Subpath>>, dash_offset: Option<f64>| {
        let curve = Cow::Owned(pieces.into_iter().map(Cow::into_owned).collect());
        Painting { curve, is_filled: dash_offset.is_none(), dash_offset }
    };
    let mut all = Vec::new();
    if subpaths.iter().all(|subpath| is_near(subpath, view)) {
        all.push(Painting {
            curve: Cow::Borrowed(curve),
            is_filled,
            dash_offset: is_stroked.then_some(paint.pen.dash_offset),
        });
    } else {
        all.extend(is_filled.then(|| part(subpaths.iter().map(|subpath| for_filling(subpath, view)).collect(), None)));
        match dashed {
            Some(stretches) => {
                all.extend(stretches.into_iter().flatten().map(|it| part(vec![it.subpath], Some(it.offset))))
            }
            None if is_stroked => {
                all.push(part(subpaths.iter().flat_map(|it| for_stroking(it, view)).collect(), Some(0.0)))
            }
            None => {}
        }
    }
    all.retain(|it| !it.curve.is_empty() && (it.is_filled || it.dash_offset.is_some()));
    Ok(all)
}

/// As [`paintings`], for PDF and for what becomes PDF. There a dot needs a little length: without any, Chrome draws a
/// round one as an oval, and no reader draws a square one.
#[cfg(feature = "figure")]
pub(crate) fn paintings_for_print<'a>(curve: &'a Curve, paint: &Paint, view: Bounds) -> Result<Vec<Painting<'a>>> {
    /// In pixels. It outlasts the rounding of coordinates.
    const LENGTH: f64 = 0.01;
    let is_dot = |subpath: &Subpath| {
        let is_drawn = subpath.is_closed() || subpath.points.len() > 1;
        is_drawn && subpath.points.iter().all(|point| point.distance(subpath.start()) < LENGTH / 2.0)
    };
    let lengthened = |subpath: &Subpath| {
        if !is_dot(subpath) {
            return subpath.clone();
        }
        let mut line = Subpath::starting_at(subpath.start());
        line.line_to(subpath.start() + Vector([LENGTH, 0.0]));
        line
    };
    let mut all = paintings(curve, paint, view)?;
    for painting in &mut all {
        let has_caps = painting.dash_offset.is_some() && paint.pen.start_cap != kurbo::Cap::Butt;
        if has_caps && painting.curve.subpaths().iter().any(is_dot) {
            painting.curve = Cow::Owned(painting.curve.subpaths().iter().map(lengthened).collect());
        }
    }
    Ok(all)
}
