//! Overlays that show how a Bézier or a B-spline is evaluated, split and flattened.

use super::{Found, OverlayTarget, guide};
use crate::curve::{Accuracy, Bounds, Cubic, Curve, Subpath, Tolerance, Vector, Weighted, bernstein_weights};
use crate::figure::content::mapped_curve::{halves, levels, places};
use crate::figure::panel_scene::PanelScene;
use crate::figure::primitives::{arrow, lines};
use crate::flatten::Flattener;
use crate::options::within;
use crate::scene::Item;
use crate::{Error, Result, Style, limits};

/// The tolerance that `subdivision` shows unless it is given one: coarse enough to see.
const COARSE: f64 = 4.0;
/// Past this degree the levels of a construction are a blur.
const HIGHEST_DEGREE: usize = 32;

impl OverlayTarget<'_> {
    /// The control points of the piece that holds `t`, and t within that piece.
    fn piece(&self) -> Result<Option<(Vec<Weighted>, f64)>> {
        let pieces = self.mapped.pieces();
        let Some(last) = pieces.len().checked_sub(1) else { return Ok(None) };
        let t = within("t", self.t_among_cubics(), 0.0..=pieces.len() as f64)?;
        let index = (t as usize).min(last);
        check_degree(pieces[index].len() - 1)?;
        Ok(Some((pieces[index].clone(), t - index as f64)))
    }

    /// `t` as a cubic's index plus its own parameter. In `t` itself an arc counts as one segment.
    fn t_among_cubics(&self) -> f64 {
        let t = self.options.t.unwrap_or(0.5);
        let knots = if self.has_arcs() { self.mapped.knots(&self.mapped.curve) } else { return t };
        match knots.partition_point(|&knot| knot <= t + 1e-9).min(knots.len() - 1).checked_sub(1) {
            Some(index) if t <= knots[knots.len() - 1] + 1e-9 => {
                index as f64 + ((t - knots[index]) / (knots[index + 1] - knots[index])).clamp(0.0, 1.0)
            }
            _ => t,
        }
    }

    pub(super) fn is_t_on_arc(&self) -> bool {
        let index = (self.t_among_cubics() as usize).min(self.mapped.curve.segment_count().saturating_sub(1));
        self.mapped.stand_ins.iter().any(|stand_in| stand_in.cubics.contains(&index))
    }
}

fn check_degree(degree: usize) -> Result<()> {
    if degree > HIGHEST_DEGREE {
        return Err(Error::limit(format!("a construction can be shown up to a degree of at most {HIGHEST_DEGREE}")));
    }
    Ok(())
}

/// The share that each of the control points has in the point at `t`.
fn shares(controls: &[Weighted], t: f64) -> Vec<f64> {
    let pulls =
        bernstein_weights(controls.len() - 1, t).into_iter().zip(controls).map(|(pull, control)| pull * control.weight);
    let (pulls, sum) = (pulls.clone(), pulls.sum::<f64>());
    pulls.map(|pull| pull / sum).collect()
}

/// The Bézier of `controls`: exactly if one cubic can be it, and otherwise as a polyline that is fine enough to draw.
fn bezier(controls: &[Weighted]) -> Curve {
    let (points, is_polynomial) =
        (places(controls), controls.iter().all(|control| control.weight == controls[0].weight));
    let cubic = match points[..] {
        [start, control, end] if is_polynomial => Cubic::quadratic(start, control, end),
        [start, first, second, end] if is_polynomial => Cubic::new(start, first, second, end),
        _ => {
            let at = |t| {
                shares(controls, t)
                    .into_iter()
                    .zip(&points)
                    .fold(Vector::ZERO, |sum, (share, &point)| sum + point * share)
            };
            return lines([(0..=128).map(|step| at(f64::from(step) / 128.0))], false);
        }
    };
    Subpath::joining([cubic], false).into_iter().collect()
}

/// Draws the `levels` of a construction, which start with the control points. For each depth, `first` gives the index
/// of its first point, and `traced` the curves that its points run along.
fn construction(
    target: &OverlayTarget,
    levels: &[Vec<Weighted>],
    first: impl Fn(usize) -> usize,
    traced: impl Fn(usize) -> Curve,
    scene: &mut PanelScene,
) -> Vec<Found> {
    scene.guides.push(guide(lines([places(&levels[0])], false), scene.palette.guide));
    let mut found = Vec::new();
    for (depth, level) in levels.iter().enumerate().skip(1) {
        let level = &places(level);
        let color = if level.len() == 1 { target.color } else { scene.palette.series(1 + (depth - 1) % 6) };
        found.push(Found { first: first(depth), ..Found::new(level, color) });
        if level.len() > 1 {
            scene.guides.push(Item::new(traced(depth), Style::line(color, 1.25).dash([0.0, 4.0]).opacity(0.8)));
            scene.curves.push(Item::new(lines([level.clone()], false), Style::line(color, 1.5)));
        }
        scene.dots(level, color, if level.len() == 1 { 11.0 } else { 7.0 });
    }
    found
}

pub(super) fn casteljau(target: &OverlayTarget, scene: &mut PanelScene) -> Result<Vec<Found>> {
    let Some((controls, t)) = target.piece()? else { return Ok(Vec::new()) };
    // The points of the first level trace the polygon's sides, which are drawn already.
    let traced = |depth: usize| controls.windows(depth + 1).filter(|_| depth > 1).map(bezier).collect();
    Ok(construction(target, &levels(&controls, t), |_| 0, traced, scene))
}

/// As in the usual notation, each point has the index of the last control point that it is made from.
pub(super) fn de_boor(target: &OverlayTarget, scene: &mut PanelScene) -> Result<Vec<Found>> {
    let forms = target.mapped.b_splines.iter();
    let pieces: Vec<_> = forms.flat_map(|form| form.intervals().map(move |k| (form, k))).collect();
    let Some(last) = pieces.len().checked_sub(1) else {
        return Err(Error::usage("`de-boor` in `--show` applies only to `--basis b-spline` and `nurbs`")
            .with_help("`casteljau` shows the construction of any other curve"));
    };
    let t = within("t", target.options.t.unwrap_or(0.5), 0.0..=pieces.len() as f64)?;
    let index = (t as usize).min(last);
    let (form, k) = pieces[index];
    check_degree(form.degree)?;
    let levels = form.levels(k, t - index as f64);
    Ok(construction(target, &levels, |depth| k - form.degree + depth, |_| Curve::default(), scene))
}

/// It finds the inner control points of each part, and then the point where the two meet.
pub(super) fn split(target: &OverlayTarget, scene: &mut PanelScene) -> Result<Vec<Found>> {
    let Some((controls, t)) = target.piece()? else { return Ok(Vec::new()) };
    let (halves, mut found) = (halves(&controls, t), Vec::new());
    for (index, controls) in halves.iter().enumerate() {
        let (half, color) = (places(controls), scene.palette.series(1 + index));
        scene.guides.push(Item::new(lines([half.clone()], true), Style::new().fill(color.with_alpha(28))));
        scene.guides.push(Item::new(lines([half.clone()], false), Style::line(color, 1.25)));
        scene.curves.push(Item::new(bezier(controls), Style::line(color, 3.0)));
        scene.rings(&half[1..half.len() - 1], color, 7.5);
        found.push(Found { first: 1, ..Found::new(&half[1..half.len() - 1], color) });
    }
    scene.dots(&[halves[1][0].point], scene.palette.ink, 8.5);
    found.push(Found::new(&[halves[1][0].point], scene.palette.ink));
    Ok(found)
}

/// The weights sum to 1, so any origin will do. The drawing's own is used if it is near. It finds the middle of each
/// vector, and then their sum.
pub(super) fn weights(target: &OverlayTarget, scene: &mut PanelScene) -> Result<Vec<Found>> {
    let Some((controls, t)) = target.piece()? else { return Ok(Vec::new()) };
    let points = places(&controls);
    let Some(bounds) = Bounds::around(points.iter().copied()) else { return Ok(Vec::new()) };
    let own = target.mapping.linear.apply(Vector::ZERO);
    let origin = if bounds.inflated(bounds.size().magnitude()).holds(Bounds::at(own)) {
        own
    } else {
        bounds.min.lerp(bounds.max, 0.5)
    };
    let (mut tail, mut found) = (origin, Vec::new());
    for (index, (weight, &point)) in shares(&controls, t).into_iter().zip(&points).enumerate() {
        let (color, tip) = (scene.palette.series(index), tail + (point - origin) * weight);
        scene
            .guides
            .push(Item::new(lines([[origin, point]], false), Style::line(color, 1.0).dash([4.0, 4.0]).opacity(0.6)));
        scene.dots(&[point], color, 8.5);
        scene.marks.extend(arrow([[tail, tip]], Style::line(color, 2.25)));
        found.push(Found { first: index, ..Found::new(&[tail.lerp(tip, 0.5)], color) });
        tail = tip;
    }
    scene.rings(&[origin], scene.palette.muted, 7.0);
    scene.marks.push(Item::dots([tail], scene.palette.ink, 6.5));
    found.push(Found::new(&[tail], scene.palette.ink));
    Ok(found)
}

pub(super) fn subdivision(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let Some(bounds) = target.mapped.curve.bounds() else { return Ok(()) };
    let tolerance: Tolerance = Accuracy::of(Some(target.options.tolerance.unwrap_or(COARSE))).within(bounds)?;
    let polylines = target.mapped.curve.flatten_within(tolerance)?;
    limits::check("marks", polylines.chord_count() as f64, limits::MARKS)?;
    let flattener = Flattener::new(tolerance);
    let hulls = target.mapped.curve.segments().flat_map(|cubic| {
        flattener
            .cuts(&cubic)
            .into_iter()
            .scan(0.0, move |from, to| Some(cubic.part(std::mem::replace(from, to), to).hull()))
    });
    let color = target.accent(scene);
    scene
        .guides
        .push(Item::new(lines(hulls, true), Style::line(color.with_alpha(130), 0.75).fill(color.with_alpha(50))));
    scene.marks.push(Item::new(polylines.to_curve(), Style::line(color, 1.25)));
    scene.marks.push(Item::dots(polylines.points, color, 5.5));
    Ok(())
}
