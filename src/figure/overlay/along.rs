//! Overlays that step along a curve.

use super::Host;
use crate::curve::{Bounds, Curve, Vector};
use crate::figure::options::MarkerShape;
use crate::figure::sketch::{Sketch, arrow, lines};
use crate::figure::subject::trace::Course;
use crate::measure::{Sample, Spacing};
use crate::options::within;
use crate::scene::Item;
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

impl Host<'_> {
    /// The places at these `shares` of the way along `curve`, which is the trace's or a part of it. A formula has
    /// none where it is not drawn.
    fn walk(&self, curve: &Curve, spacing: Spacing, shares: impl Iterator<Item = f64>) -> Vec<Option<Step>> {
        let measure = curve.measure();
        let step = |sample: Sample| Step { point: sample.point, tangent: sample.tangent };
        if spacing != Spacing::Parameter {
            return shares.map(|share| measure.at_fraction(share).map(step)).collect();
        } else if let Some(Course(course)) = &self.trace.course {
            let drawn = curve.bounds().map(|bounds| bounds.inflated(0.5));
            let on_course = |share: f64| {
                let heading = course((share + 1e-6).min(1.0)) - course((share - 1e-6).max(0.0));
                let point =
                    Some(course(share)).filter(|&point| drawn.is_some_and(|drawn| drawn.holds(Bounds::at(point))))?;
                Some(Step { point, tangent: heading.unit().or_else(|| Some(measure.nearest(point)?.tangent))? })
            };
            return shares.map(on_course).collect();
        }
        let knots = self.trace.knots(curve);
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
        let parts: Vec<Curve> = match (&self.trace.course, spacing) {
            (Some(_), Spacing::Parameter) => vec![self.trace.curve.clone()],
            _ => self.trace.curve.subpaths().iter().map(|subpath| subpath.clone().into()).collect(),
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
    fn spikes(&self, color: Color, sketch: &mut Sketch, direction: impl Fn(&Step) -> Vector) -> Result<()> {
        let (steps, length) = (self.steps(8, Spacing::Length)?, self.spike_length()?);
        let arrows = steps.iter().flatten().map(|sample| [sample.point, sample.point + direction(sample) * length]);
        sketch.marks.extend(arrow(arrows, Style::line(color, 1.25)));
        sketch.marks.push(Item::dots(steps.iter().flatten().map(|sample| sample.point), color, 4.5));
        Ok(())
    }
}

pub(super) fn samples(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let steps = host.steps(10, Spacing::Parameter)?;
    let (color, polylines) =
        (host.accent(sketch), lines(steps.iter().map(|steps| steps.iter().map(|sample| sample.point)), false));
    let points: Vec<Vector> = steps.iter().flatten().map(|sample| sample.point).collect();
    // Dots that would run together are drawn smaller.
    let size = (0.6 * polylines.length() / points.len().max(1) as f64).clamp(3.0, 6.5);
    sketch.marks.push(Item::new(polylines, Style::line(color, size / 4.0)));
    sketch.marks.push(Item::dots(points, color, size));
    Ok(())
}

pub(super) fn ticks(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let across = |sample: &Step| [-7.0, 7.0].map(|side| sample.point + sample.tangent.turned() * side);
    let marks = lines(host.steps(20, Spacing::Length)?.iter().flatten().map(across), false);
    sketch.marks.push(Item::new(marks, Style::line(sketch.palette.ink, 1.5)));
    Ok(())
}

pub(super) fn tangents(host: &Host, sketch: &mut Sketch) -> Result<()> {
    host.spikes(host.accent(sketch), sketch, |sample| sample.tangent)
}

/// Normals are a quarter turn from the tangent, from +x towards +y in the drawing's own coordinates.
pub(super) fn normals(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let handedness = (host.mapping.scale.x() * host.mapping.scale.y()).signum();
    host.spikes(sketch.palette.series(2), sketch, |sample| sample.tangent.turned() * handedness)
}

pub(super) fn comb(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let curve = &host.trace.curve;
    let gap = host.options.count.map_or(TOOTH_GAP, |count| curve.length() / count as f64);
    // Each segment has a comb of its own, so that a jump in curvature shows as a step.
    let counts: Vec<f64> = curve.segments().map(|cubic| (cubic.length() / gap).round().max(1.0)).collect();
    limits::check("marks", counts.iter().sum(), limits::MARKS)?;
    let teeth = curve.segments().zip(counts).map(|(cubic, count)| {
        let length = cubic.length();
        let tooth = |index: usize| {
            let share = index as f64 / count;
            let t = if host.options.by == Some(Spacing::Parameter) {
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
    sizes.sort_by(f64::total_cmp);
    let Some(&ordinary) = sizes.get((ORDINARY * sizes.len() as f64) as usize) else { return Ok(()) };
    let length = host.spike_length()?;
    let tip = |&(point, normal, curvature): &(Vector, Vector, f64)| {
        point - normal * ((curvature / ordinary).clamp(-LONGEST, LONGEST) * length)
    };
    let color = host.accent(sketch);
    sketch.guides.push(Item::new(
        lines(teeth.iter().flatten().map(|tooth| [tooth.0, tip(tooth)]), false),
        Style::line(color, 0.75).opacity(0.5),
    ));
    sketch
        .guides
        .push(Item::new(lines(teeth.iter().map(|teeth| teeth.iter().map(tip)), false), Style::line(color, 1.0)));
    Ok(())
}

pub(super) fn marker(host: &Host, sketch: &mut Sketch) {
    let walk = |spacing| host.walk(&host.trace.curve, spacing, [host.phase].into_iter()).pop()?;
    let Some(sample) = host.options.marker.and_then(walk) else { return };
    let color = host.color;
    match host.options.marker_shape.unwrap_or_default() {
        MarkerShape::Dot => sketch.dots(&[sample.point], color, 12.0),
        MarkerShape::Arrow => {
            let corners = [[12.0, 0.0], [-8.0, 8.0], [-4.0, 0.0], [-8.0, -8.0]]
                .map(|[ahead, aside]| sample.point + sample.tangent * ahead + sample.tangent.turned() * aside);
            sketch.marks.push(Item::new(lines([corners], true), Style::line(sketch.palette.paper, 1.0).fill(color)));
        }
    }
}
