//! Overlays of the points that define a curve.

use super::{OverlayTarget, broken, guide};
use crate::curve::{Cubic, Segment, Subpath, Vector, Weighted, convex_hull};
use crate::figure::content::mapped_curve::places;
use crate::figure::options::Overlay;
use crate::figure::panel_scene::{Landmark, PanelScene};
use crate::figure::primitives::lines;
use crate::measure::Parametrised;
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
        let shape = self.segments();
        if with_handles { shape.controls() } else { shape.ends() }
    }

    /// The curve with each arc as one segment. A formula has only the cubics that stand in for it.
    fn segments(&self) -> Parametrised {
        Parametrised::new(self.mapped.curve.clone(), &self.mapped.stand_ins)
    }

    /// The two handles of each curved segment, each after the end that it belongs to. An arc has none.
    pub(super) fn arms(&self) -> Vec<[Vector; 2]> {
        let arms_of = |piece: Vec<Weighted>| match places(&piece)[..] {
            [a, b, c, d] if Cubic::new(a, b, c, d).is_line() => None,
            [start, leaving, .., arriving, end] => Some([[start, leaving], [end, arriving]]),
            [start, control, end] => Some([[start, control], [end, control]]),
            _ => None,
        };
        let pieces = match self.has_arcs() {
            true => self.segments().segments.iter().filter_map(Segment::controls).collect(),
            false => self.mapped.pieces(),
        };
        pieces.into_iter().filter_map(arms_of).flatten().collect()
    }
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
            let is_data = target.mapped.name.is_some()
                || (!target.is_stroked && (!target.mapped.is_controlled || target.options.label.is_some()));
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
    let corners =
        if target.mapped.points.is_empty() { target.segments().controls() } else { target.mapped.points.clone() };
    let polygons = corners
        .into_iter()
        .zip(subpaths)
        .filter_map(|(corners, subpath)| Subpath::polyline(corners, subpath.is_closed()));
    scene.guides.push(guide(polygons.collect(), scene.palette.guide));
    Ok(())
}

pub(super) fn handles(target: &OverlayTarget, scene: &mut PanelScene) -> Result<()> {
    let arms = target.arms();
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
    let mut first = 0;
    for subpath in target.mapped.curve.subpaths() {
        let joints = subpath.joints().zip(subpath.segments()).zip(first + 1..);
        first += subpath.segment_count();
        for ((joint, cubic), _) in
            joints.filter(|&(_, next)| !(target.has_arcs() && target.mapped.is_within_segment(next)))
        {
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
