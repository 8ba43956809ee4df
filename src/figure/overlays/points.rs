//! Overlays of the points that define a curve.

use super::{OverlayTarget, broken, guide};
use crate::curve::{Bounds, Cubic, Subpath, Vector, convex_hull};
use crate::figure::axes::ticks;
use crate::figure::content::mapped_curve::{Control, places};
use crate::figure::options::Overlay;
use crate::figure::panel_scene::{Landmark, PanelScene};
use crate::figure::primitives::lines;
use crate::scene::Item;
use crate::{Result, Style};

/// With more points than this they are data, not a construction, and are drawn small.
const FEW: usize = 24;

impl OverlayTarget<'_> {
    /// For each subpath, the points that it was made from, or else the ends of its segments.
    pub(super) fn defining_points(&self) -> Vec<Vec<Vector>> {
        if !self.mapped.points.is_empty() {
            return self.mapped.points.clone();
        }
        let with_handles = self.options.shows(Overlay::Polygon)
            || self.options.shows(Overlay::Casteljau)
            || self.options.shows(Overlay::Weights);
        self.mapped
            .curve
            .subpaths()
            .iter()
            .map(|subpath| if with_handles { control_points(subpath) } else { subpath.anchors().collect() })
            .collect()
    }
}

/// The ends and handles of a subpath. A line has no handles to speak of.
fn control_points(subpath: &Subpath) -> Vec<Vector> {
    let each = subpath.segments().flat_map(|cubic| cubic.points.into_iter().take(if cubic.is_line() { 1 } else { 3 }));
    each.chain((!subpath.is_closed()).then(|| subpath.end())).collect()
}

pub(super) fn points(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let (mut on, mut off) = (Vec::new(), Vec::new());
    for (points, subpath) in target.defining_points().into_iter().zip(target.mapped.curve.subpaths()) {
        let may_be_off = (target.mapped.is_controlled || target.mapped.points.is_empty()) && points.len() < 2000;
        for point in points {
            let is_on = !may_be_off || subpath.anchors().any(|anchor| anchor.distance(point) < 1e-6);
            if is_on { on.push(point) } else { off.push(point) }
        }
    }
    let (count, shape) = (on.len() + off.len(), target.options.point_shape);
    let size = match count {
        0..=FEW => 8.0,
        _ if count < 2000 => 5.0,
        _ => 3.0,
    };
    // The points of a fit lie faintly beneath it, where they do not hide it.
    if target.mapped.is_fitted && target.is_stroked {
        let faint = target.color.with_alpha(if count <= FEW { 160 } else { 96 });
        scene.guides.push(Item::marks(on, shape.unwrap_or_default(), faint, size));
        return Ok(());
    }
    match shape {
        Some(shape) => {
            scene.landmarks.extend(on.iter().chain(&off).copied().map(Landmark::mark));
            scene.marks.push(Item::marks([on, off].concat(), shape, target.color, size));
        }
        None if count <= FEW => {
            // The points of a named series, or with no line, are all that ties them to the legend.
            let is_data = target.mapped.name.is_some() || !(target.is_stroked || target.mapped.is_controlled);
            let color = if is_data { target.color } else { scene.palette.ink };
            scene.rings(&off, color, 8.5);
            scene.dots(&on, color, 7.5);
        }
        None => {
            scene.rings(&off, target.color, 6.0);
            scene.marks.push(Item::dots(on, target.color, size));
        }
    }
    Ok(())
}

pub(super) fn polygon(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let subpaths = target.mapped.curve.subpaths();
    let corners = if target.mapped.points.is_empty() {
        subpaths.iter().map(control_points).collect()
    } else {
        target.mapped.points.clone()
    };
    let polygons = corners
        .into_iter()
        .zip(subpaths)
        .filter_map(|(corners, subpath)| Subpath::polyline(corners, subpath.is_closed()));
    scene.guides.push(guide(polygons.collect(), scene.palette.guide));
    Ok(())
}

pub(super) fn handles(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let arms_of = |piece: Vec<Control>| match places(&piece)[..] {
        [a, b, c, d] if Cubic::new(a, b, c, d).is_line() => None,
        [start, leaving, .., arriving, end] => Some([[start, leaving], [end, arriving]]),
        [start, control, end] => Some([[start, control], [end, control]]),
        _ => None,
    };
    let arms: Vec<[Vector; 2]> = target.mapped.pieces().into_iter().filter_map(arms_of).flatten().collect();
    scene.guides.push(Item::new(lines(arms.iter().copied(), false), Style::line(target.color, 1.0).opacity(0.75)));
    let tips: Vec<Vector> = arms.iter().filter(|[anchor, tip]| anchor.distance(*tip) > 0.5).map(|arm| arm[1]).collect();
    scene.rings(&tips, target.color, if tips.len() > 2 * FEW { 5.5 } else { 7.0 });
    Ok(())
}

pub(super) fn hull(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let hulls = lines(target.mapped.pieces().iter().map(|piece| convex_hull(places(piece))), true);
    scene
        .guides
        .push(Item::new(hulls, Style::line(target.color.with_alpha(110), 1.0).fill(target.color.with_alpha(28))));
    Ok(())
}

pub(super) fn phantoms(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    scene.guides.push(broken(lines(target.mapped.phantoms.iter().copied(), false), scene.palette.guide));
    let phantoms: Vec<Vector> = target.mapped.phantoms.iter().map(|pair| pair[1]).collect();
    scene.rings(&phantoms, scene.palette.guide, 8.5);
    Ok(())
}

pub(super) fn bounds(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let corners =
        target.mapped.curve.bounds().map(|box_| {
            [box_.min, Vector([box_.max.x(), box_.min.y()]), box_.max, Vector([box_.min.x(), box_.max.y()])]
        });
    scene.guides.push(broken(lines(corners, true), scene.palette.guide));
    Ok(())
}

pub(super) fn joints(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let mut places = Vec::new();
    for subpath in target.mapped.curve.subpaths() {
        for (joint, cubic) in subpath.joints().zip(subpath.segments()) {
            let name = match (joint.parametric, joint.geometric) {
                (parametric, geometric) if parametric >= geometric => format!("C^{parametric}"),
                (0, geometric) => format!("G^{geometric}"),
                (parametric, geometric) => format!("C^{parametric} G^{geometric}"),
            };
            let inward = cubic.tangent(1.0).unwrap_or_default().turned() * cubic.curvature(1.0).signum();
            // A comb stands on the outside of a bend.
            scene.label(
                &name,
                scene.palette.ink,
                cubic.end(),
                if target.options.shows(Overlay::Comb) { inward } else { -inward },
            )?;
            places.push(cubic.end());
        }
    }
    scene.dots(&places, scene.palette.ink, 7.5);
    Ok(())
}

/// The names of the points, and of the phantoms if those are shown.
pub(super) fn labels(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let Some(names) = &target.options.point_labels else { return Ok(()) };
    let (mut index, ink, muted) = (0, scene.palette.ink, scene.palette.muted);
    let runs = target.defining_points();
    let extent = Bounds::around(runs.iter().flatten().map(|&point| target.mapping.invert(point)))
        .map_or(Vector::ZERO, Bounds::size);
    let mut name = |index: isize, point: Vector, outward: Vector, color| {
        let template = if names.len() == 1 {
            names.first()
        } else {
            usize::try_from(index).ok().and_then(|index| names.get(index))
        };
        let Some(template) = template.filter(|template| !template.is_empty()) else { return Ok(()) };
        let own = target.mapping.invert(point);
        let shown = |axis: usize| {
            ticks::time(own[axis], target.quantities[axis])
                .unwrap_or_else(|| ticks::coordinate(own[axis], extent[axis]))
        };
        let values = [
            ("i", index.to_string().replace('-', "−")),
            ("i+1", (index + 1).to_string()),
            ("x", shown(0)),
            ("y", shown(1)),
        ];
        let markup = values.iter().fold(template.clone(), |markup, (key, value)| {
            markup.replace(&format!("{{{key}}}"), &format!("{{{value}}}"))
        });
        scene.label(&markup, color, point, outward)
    };
    for points in &runs {
        for (position, &point) in points.iter().enumerate() {
            let neighbours = [position.wrapping_sub(1), position + 1]
                .map(|other| points.get(other).and_then(|&other| (point - other).unit()));
            let outward = neighbours.into_iter().flatten().fold(Vector([0.0, -1e-3]), |sum, away| sum + away);
            name(index, point, outward.unit().unwrap_or_default(), ink)?;
            index += 1;
        }
    }
    if let ([before, after], true) = (&target.mapped.phantoms[..], target.options.shows(Overlay::Phantoms)) {
        for (index, [end, phantom]) in [(-1, before), (index, after)] {
            name(index, *phantom, (*phantom - *end).unit().unwrap_or_default(), muted)?;
        }
    }
    Ok(())
}
