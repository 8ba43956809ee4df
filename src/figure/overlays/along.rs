//! Overlays that step along a curve.

use super::OverlayTarget;
use crate::curve::{Bounds, Curve, Vector};
use crate::figure::content::mapped_curve::Parametrisation;
use crate::figure::options::MarkerShape;
use crate::figure::panel_scene::PanelScene;
use crate::figure::primitives::{arrow, lines};
use crate::measure::{Sample, Spacing};
use crate::options::within;
use crate::scene::Item;
use crate::sort::IndirectSort;
use crate::{Color, Result, Style, limits};

/// The distance between the teeth of a comb, in pixels, unless a count is given.
const TOOTH_GAP: f64 = 5.0;
/// The share of teeth that are no longer than the spike length. The rest may reach `LONGEST` times as far.
const ORDINARY: f64 = 0.9;
const LONGEST: f64 = 1.6;

/// A place on the curve, and the unit tangent there.
#[derive(Clone, Copy)]
struct Step {
    point: Vector,
    tangent: Vector,
}

impl OverlayTarget<'_> {
    /// The places at these `shares` of the way along `curve`, which is the whole or a part of it. A formula has
    /// none where it is not drawn.
    fn walk(&self, curve: &Curve, spacing: Spacing, shares: impl Iterator<Item = f64>) -> Vec<Option<Step>> {
        let measure = curve.measure();
        let step = |sample: Sample| Step { point: sample.point, tangent: sample.tangent };
        if spacing != Spacing::Parameter {
            return shares.map(|share| measure.at_fraction(share).map(step)).collect();
        } else if let Some(Parametrisation { segment, .. }) = &self.mapped.parametrisation {
            let parametrisation = |share: f64| segment.point(share);
            let drawn = curve.bounds().map(|bounds| bounds.inflated(0.5));
            let on_formula = |share: f64| {
                let heading = parametrisation((share + 1e-6).min(1.0)) - parametrisation((share - 1e-6).max(0.0));
                let point = Some(parametrisation(share))
                    .filter(|&point| drawn.is_some_and(|drawn| drawn.holds(Bounds::at(point))))?;
                Some(Step { point, tangent: heading.unit().or_else(|| Some(measure.nearest(point)?.tangent))? })
            };
            return shares.map(on_formula).collect();
        }
        let knots = self.mapped.knots(curve);
        let at_share = |share: f64| {
            let t = share * knots.last()?;
            let index = knots.partition_point(|&knot| knot <= t).min(knots.len() - 1).checked_sub(1)?;
            measure.at_parameter(index as f64 + (t - knots[index]) / (knots[index + 1] - knots[index])).map(step)
        };
        shares.map(at_share).collect()
    }

    /// The ends of `count` even steps along each subpath, or over a formula's whole range, in unbroken runs.
    fn steps(&self, count: usize, spacing: Spacing) -> Result<Vec<Vec<Step>>> {
        let (count, spacing) = (self.options.count.unwrap_or(count), self.options.by.unwrap_or(spacing));
        let parts: Vec<Curve> = match (&self.mapped.parametrisation, spacing) {
            (Some(_), Spacing::Parameter) => vec![self.mapped.curve.clone()],
            _ => self.mapped.curve.subpaths().iter().map(|subpath| subpath.clone().into()).collect(),
        };
        within("count", count as f64, 1.0..=limits::MARKS as f64)?;
        limits::check("marks", count as f64 * parts.len() as f64, limits::MARKS)?;
        let runs = |part: &Curve| {
            let steps = self.walk(part, spacing, (0..=count).map(|index| index as f64 / count as f64));
            steps.split(Option::is_none).map(|run| run.iter().flatten().copied().collect()).collect::<Vec<_>>()
        };
        Ok(parts.iter().flat_map(runs).collect())
    }

    fn spike_length(&self) -> Result<f64> {
        within("spike-length", self.options.spike_length.unwrap_or(40.0), 0.0..=limits::IMAGE_SIDE as f64)
    }

    /// Arrows from even steps, each along `direction`.
    fn spikes(&self, color: Color, scene: &mut PanelScene, direction: impl Fn(&Step) -> Vector) -> Result<()> {
        let (steps, length) = (self.steps(8, Spacing::Length)?, self.spike_length()?);
        let arrows = steps.iter().flatten().map(|sample| [sample.point, sample.point + direction(sample) * length]);
        scene.marks.extend(arrow(arrows, Style::line(color, 1.25)));
        scene.marks.push(Item::dots(steps.iter().flatten().map(|sample| sample.point), color, 4.5));
        Ok(())
    }
}

pub(super) fn samples(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let steps = target.steps(10, Spacing::Parameter)?;
    let (color, polylines) =
        (target.accent(scene), lines(steps.iter().map(|steps| steps.iter().map(|sample| sample.point)), false));
    let points: Vec<Vector> = steps.iter().flatten().map(|sample| sample.point).collect();
    // Dots that would run together are drawn smaller.
    let size = (0.6 * polylines.length() / points.len().max(1) as f64).clamp(3.0, 6.5);
    scene.marks.push(Item::new(polylines, Style::line(color, size / 4.0)));
    scene.marks.push(Item::dots(points, color, size));
    Ok(())
}

pub(super) fn ticks(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let across = |sample: &Step| [-7.0, 7.0].map(|side| sample.point + sample.tangent.turned() * side);
    let marks = lines(target.steps(20, Spacing::Length)?.iter().flatten().map(across), false);
    scene.marks.push(Item::new(marks, Style::line(scene.palette.ink, 1.5)));
    Ok(())
}

pub(super) fn tangents(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    target.spikes(target.accent(scene), scene, |sample| sample.tangent)
}

/// Normals are a quarter turn from the tangent, from +x towards +y in the drawing's own coordinates.
pub(super) fn normals(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let handedness = (target.mapping.linear.scale.x() * target.mapping.linear.scale.y()).signum();
    target.spikes(scene.palette.series(2), scene, |sample| sample.tangent.turned() * handedness)
}

pub(super) fn comb(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let curve = &target.mapped.curve;
    let gap = target.options.count.map_or(TOOTH_GAP, |count| curve.length() / count as f64);
    // Each segment has a comb of its own, so that a jump in curvature shows as a step.
    let counts: Vec<f64> = curve.segments().map(|cubic| (cubic.length() / gap).round().max(1.0)).collect();
    limits::check("marks", counts.iter().sum(), limits::MARKS)?;
    let teeth = curve.segments().zip(counts).map(|(cubic, count)| {
        let length = cubic.length();
        let tooth = |index: usize| {
            let share = index as f64 / count;
            let t = if target.options.by == Some(Spacing::Parameter) {
                share
            } else {
                cubic.parameter_at(length * share, length)
            };
            (cubic.point(t), cubic.tangent(t).unwrap_or_default().turned(), cubic.curvature(t))
        };
        (0..=count as usize).map(tooth).collect::<Vec<_>>()
    });
    let teeth: Vec<_> = teeth.collect();

    let mut sizes: Vec<f64> = teeth.iter().flatten().map(|tooth| tooth.2.abs()).filter(|&size| size > 1e-7).collect();
    sizes.sort_indirectly_by(f64::total_cmp);
    let Some(&ordinary) = sizes.get((ORDINARY * sizes.len() as f64) as usize) else { return Ok(()) };
    let length = target.spike_length()?;
    let tip = |&(point, normal, curvature): &(Vector, Vector, f64)| {
        point - normal * ((curvature / ordinary).clamp(-LONGEST, LONGEST) * length)
    };
    let color = target.accent(scene);
    scene.guides.push(Item::new(
        lines(teeth.iter().flatten().map(|tooth| [tooth.0, tip(tooth)]), false),
        Style::line(color, 0.75).opacity(0.5),
    ));
    scene
        .guides
        .push(Item::new(lines(teeth.iter().map(|teeth| teeth.iter().map(tip)), false), Style::line(color, 1.0)));
    Ok(())
}

pub(super) fn marker(target: &OverlayTarget, scene: &mut PanelScene) {
    let walk = |spacing| target.walk(&target.mapped.curve, spacing, [target.phase].into_iter()).pop()?;
    let Some(sample) = target.options.marker.and_then(walk) else { return };
    let color = target.color;
    match target.options.marker_shape.unwrap_or_default() {
        MarkerShape::Dot => scene.dots(&[sample.point], color, 12.0),
        MarkerShape::Arrow => {
            let corners = [[12.0, 0.0], [-8.0, 8.0], [-4.0, 0.0], [-8.0, -8.0]]
                .map(|[ahead, aside]| sample.point + sample.tangent * ahead + sample.tangent.turned() * aside);
            scene.marks.push(Item::new(lines([corners], true), Style::line(scene.palette.paper, 1.0).fill(color)));
        }
    }
}
