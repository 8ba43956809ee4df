//! Overlays that show how a Bézier is evaluated, split and flattened.

use super::{OverlayTarget, guide};
use crate::curve::{Accuracy, Bounds, Cubic, Curve, Subpath, Tolerance, Vector, bernstein_weights};
use crate::figure::content::mapped_curve::{Control, halves, levels, places};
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
    fn piece(&self) -> Result<Option<(Vec<Control>, f64)>> {
        let pieces = self.mapped.pieces();
        let Some(last) = pieces.len().checked_sub(1) else { return Ok(None) };
        let t = within("t", self.options.t.unwrap_or(0.5), 0.0..=pieces.len() as f64)?;
        let index = (t as usize).min(last);
        if pieces[index].len() > HIGHEST_DEGREE + 1 {
            return Err(Error::limit(format!(
                "a construction can be shown up to a degree of at most {HIGHEST_DEGREE}"
            )));
        }
        Ok(Some((pieces[index].clone(), t - index as f64)))
    }
}

/// The share that each of the control points has in the point at `t`.
fn shares(controls: &[Control], t: f64) -> Vec<f64> {
    let pulls =
        bernstein_weights(controls.len() - 1, t).into_iter().zip(controls).map(|(pull, control)| pull * control.weight);
    let (pulls, sum) = (pulls.clone(), pulls.sum::<f64>());
    pulls.map(|pull| pull / sum).collect()
}

/// The Bézier of `controls`: exactly if one cubic can be it, and otherwise as a polyline that is fine enough to draw.
fn bezier(controls: &[Control]) -> Curve {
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

pub(super) fn casteljau(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let Some((controls, t)) = target.piece()? else { return Ok(()) };
    scene.guides.push(guide(lines([places(&controls)], false), scene.palette.guide));
    for (depth, level) in levels(&controls, t).iter().enumerate().skip(1) {
        let (level, color) = (&places(level), scene.palette.series(1 + (depth - 1) % 6));
        if level.len() == 1 {
            scene.dots(level, target.color, 11.0);
            continue;
        }
        // The points of the first level trace the polygon's sides, which are drawn already.
        let traced: Curve = controls.windows(depth + 1).filter(|_| depth > 1).map(bezier).collect();
        scene.guides.push(Item::new(traced, Style::line(color, 1.25).dash([0.0, 4.0]).opacity(0.8)));
        scene.curves.push(Item::new(lines([level.clone()], false), Style::line(color, 1.5)));
        scene.dots(level, color, 7.0);
    }
    Ok(())
}

pub(super) fn split(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let Some((controls, t)) = target.piece()? else { return Ok(()) };
    let halves = halves(&controls, t);
    for (index, controls) in halves.iter().enumerate() {
        let (half, color) = (places(controls), scene.palette.series(1 + index));
        scene.guides.push(Item::new(lines([half.clone()], true), Style::new().fill(color.with_alpha(28))));
        scene.guides.push(Item::new(lines([half.clone()], false), Style::line(color, 1.25)));
        scene.curves.push(Item::new(bezier(controls), Style::line(color, 3.0)));
        scene.rings(&half[1..half.len() - 1], color, 7.5);
    }
    scene.dots(&[halves[1][0].point], scene.palette.ink, 8.5);
    Ok(())
}

/// The weights sum to 1, so any origin will do. The drawing's own is used if it is near.
pub(super) fn weights(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let Some((controls, t)) = target.piece()? else { return Ok(()) };
    let points = places(&controls);
    let Some(bounds) = Bounds::around(points.iter().copied()) else { return Ok(()) };
    let own = target.mapping.linear.apply(Vector::ZERO);
    let origin = if bounds.inflated(bounds.size().magnitude()).holds(Bounds::at(own)) {
        own
    } else {
        bounds.min.lerp(bounds.max, 0.5)
    };
    let mut tail = origin;
    for (index, (weight, &point)) in shares(&controls, t).into_iter().zip(&points).enumerate() {
        let (color, tip) = (scene.palette.series(index), tail + (point - origin) * weight);
        scene
            .guides
            .push(Item::new(lines([[origin, point]], false), Style::line(color, 1.0).dash([4.0, 4.0]).opacity(0.6)));
        scene.dots(&[point], color, 8.5);
        scene.marks.extend(arrow([[tail, tip]], Style::line(color, 2.25)));
        tail = tip;
    }
    scene.rings(&[origin], scene.palette.muted, 7.0);
    scene.marks.push(Item::dots([tail], scene.palette.ink, 6.5));
    Ok(())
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
