//! The labels of a curve's points, of its handles, and of the points that its constructions find.

use super::{Found, OverlayTarget};
use crate::curve::{Bounds, Vector};
use crate::figure::axes::ticks;
use crate::figure::labels::placeholders::{number, numbered};
use crate::figure::options::Overlay;
use crate::figure::panel_scene::PanelScene;
use crate::{Color, Result, Warning, Warnings};

/// A distance, in pixels, that is no more than rounding.
const UNSEEN: f64 = 1e-3;

/// One point to be named.
struct Named {
    point: Vector,
    outward: Vector,
    color: Color,
    index: isize,
    level: isize,
    knot: Option<f64>,
}

impl Named {
    fn new(point: Vector, outward: Vector, color: Color, index: isize) -> Self {
        Self { point, outward: outward.unit().unwrap_or_default(), color, index, level: 0, knot: None }
    }
}

/// The one name for all, or else that at `position`.
fn template(names: &[String], position: usize) -> Option<&String> {
    names.get(if names.len() == 1 { 0 } else { position }).filter(|template| !template.is_empty())
}

/// The way out from the point at `position` of a polyline: away from both its neighbours.
fn outward(points: &[Vector], position: usize) -> Vector {
    let neighbours =
        [position.wrapping_sub(1), position + 1].map(|other| (points[position] - *points.get(other)?).unit());
    neighbours.into_iter().flatten().fold(Vector([0.0, -1e-3]), |sum, away| sum + away)
}

fn warn_of_surplus(key: &str, names: &[String], count: usize, what: &str, warnings: &mut Warnings) {
    if names.len() > count.max(1) {
        warnings.push(Warning::new(format!("there are {} `{key}` for {count} {what}", names.len())));
    }
}

impl OverlayTarget<'_> {
    /// The size of the box around `points`, in the figure's coordinates. It says how many digits matter.
    fn extent(&self, points: impl Iterator<Item = Vector>) -> Vector {
        Bounds::around(points.map(|point| self.mapping.invert(point))).map_or(Vector::ZERO, Bounds::size)
    }

    /// `side` is the label's position in a list of anchors.
    fn name(&self, template: &str, named: &Named, extent: Vector, side: usize, scene: &mut PanelScene) -> Result<()> {
        let own = self.mapping.invert(named.point);
        // Points that were worked out differ from each other, and from 0, by errors that no pixel shows.
        let unseen = self.mapping.linear.scale.map(|scale| UNSEEN / scale.abs());
        let shown = |axis: usize| {
            let is_level = !self.mapping.scales.is_log(axis) && extent[axis] < unseen[axis];
            let value = if is_level && own[axis].abs() < unseen[axis] { 0.0 } else { own[axis] };
            ticks::time(own[axis], self.quantities[axis])
                .unwrap_or_else(|| ticks::coordinate(value, if is_level { 0.0 } else { extent[axis] }))
        };
        let value = |name: &str| match name {
            "x" => Some(shown(0)),
            "y" => Some(shown(1)),
            "knot" => named.knot.map(|knot| number(knot, None)),
            _ => None,
        };
        let counters = [('i', named.index), ('j', named.level)];
        let markup = numbered(template, &counters[..if named.level > 0 { 2 } else { 1 }], &value);
        scene.label_as_chosen(&markup, named.color, [named.point, named.outward], self.options, side)
    }

    /// The position of a label that is not a point's in the list of anchors. The points have that list if they are named.
    fn side_of_other(&self, position: usize) -> usize {
        if self.options.point_labels.is_some() { usize::MAX } else { position }
    }
}

/// The names of the points, and of the phantoms if those are shown.
pub(super) fn of_points(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let Some(names) = &target.options.point_labels else { return Ok(()) };
    let (runs, mut all) = (target.defining_points(), Vec::new());
    for points in &runs {
        for (position, &point) in points.iter().enumerate() {
            all.push(Named::new(point, outward(points, position), scene.palette.ink, all.len() as isize));
        }
    }
    let extent = target.extent(all.iter().map(|named| named.point));
    if let ([before, after], true) = (&target.mapped.phantoms[..], target.options.shows(Overlay::Phantoms)) {
        for (index, &[end, phantom]) in [(-1, before), (all.len() as isize, after)] {
            all.push(Named::new(phantom, phantom - end, scene.palette.muted, index));
        }
    }
    for named in &all {
        let position = usize::try_from(named.index).unwrap_or(usize::MAX);
        template(names, position).map_or(Ok(()), |template| target.name(template, named, extent, position, scene))?;
    }
    Ok(())
}

pub(super) fn of_handles(target: &OverlayTarget, scene: &mut PanelScene, warnings: &mut Warnings) -> Result<()> {
    let Some(names) = &target.options.handle_labels else { return Ok(()) };
    let mut arms = target.arms();
    // The two ends of a quadratic share their handle.
    arms.dedup_by_key(|arm| arm[1]);
    warn_of_surplus("handle-labels", names, arms.len(), "handles", warnings);
    let extent = target.extent(arms.iter().flatten().copied());
    for (index, &[end, tip]) in arms.iter().enumerate() {
        let Some(template) = template(names, index) else { continue };
        let named = Named::new(tip, tip - end, target.color, index as isize);
        target.name(template, &named, extent, target.side_of_other(index), scene)?;
    }
    Ok(())
}

pub(super) fn of_constructions(
    target: &OverlayTarget,
    found: &[Found],
    scene: &mut PanelScene,
    warnings: &mut Warnings,
) -> Result<()> {
    let (Some(names), Some(bounds)) = (&target.options.construction_labels, target.mapped.curve.bounds()) else {
        return Ok(());
    };
    warn_of_surplus("construction-labels", names, found.len(), "levels", warnings);
    let extent = target.extent([bounds.min, bounds.max].into_iter());
    for (level, Found { points, color, first, knots }) in found.iter().enumerate() {
        let Some(template) = template(names, level) else { continue };
        for (position, &point) in points.iter().enumerate() {
            let named =
                Named::new(point, point - bounds.min.lerp(bounds.max, 0.5), *color, (first + position) as isize);
            let named = Named { level: level as isize + 1, knot: knots.get(position).copied(), ..named };
            target.name(template, &named, extent, target.side_of_other(level), scene)?;
        }
    }
    Ok(())
}
