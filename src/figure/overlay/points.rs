//! Overlays of the points that define a curve.

use super::{Host, broken, guide};
use crate::curve::{Bounds, Cubic, Subpath, Vector, convex_hull};
use crate::figure::options::Overlay;
use crate::figure::sketch::{Sketch, lines};
use crate::figure::subject::trace::{Control, places};
use crate::figure::ticks;
use crate::scene::Item;
use crate::{Result, Style};

/// With more points than this they are data, not a construction, and are drawn small.
const FEW: usize = 24;

impl Host<'_> {
    /// For each subpath, the points that it was made from, or else the ends of its segments.
    pub(super) fn defining_points(&self) -> Vec<Vec<Vector>> {
        if !self.trace.points.is_empty() {
            return self.trace.points.clone();
        }
        let with_handles = self.options.shows(Overlay::Polygon)
            || self.options.shows(Overlay::Casteljau)
            || self.options.shows(Overlay::Weights);
        self.trace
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

pub(super) fn points(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let (mut on, mut off) = (Vec::new(), Vec::new());
    for (points, subpath) in host.defining_points().into_iter().zip(host.trace.curve.subpaths()) {
        let may_be_off = (host.trace.is_controlled || host.trace.points.is_empty()) && points.len() < 2000;
        for point in points {
            let is_on = !may_be_off || subpath.anchors().any(|anchor| anchor.distance(point) < 1e-6);
            if is_on { on.push(point) } else { off.push(point) }
        }
    }
    match on.len() + off.len() {
        0..=FEW => {
            // The points of a named series, or with no line, are all that ties them to the legend.
            let is_data = host.trace.name.is_some() || !(host.is_stroked || host.trace.is_controlled);
            let color = if is_data { host.color } else { sketch.palette.ink };
            sketch.rings(&off, color, 8.5);
            sketch.dots(&on, color, 7.5);
        }
        count => {
            sketch.rings(&off, host.color, 6.0);
            sketch.marks.push(Item::dots(on, host.color, if count < 2000 { 5.0 } else { 3.0 }));
        }
    }
    Ok(())
}

pub(super) fn polygon(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let subpaths = host.trace.curve.subpaths();
    let corners = if host.trace.points.is_empty() {
        subpaths.iter().map(control_points).collect()
    } else {
        host.trace.points.clone()
    };
    let polygons = corners
        .into_iter()
        .zip(subpaths)
        .filter_map(|(corners, subpath)| Subpath::polyline(corners, subpath.is_closed()));
    sketch.guides.push(guide(polygons.collect(), sketch.palette.guide));
    Ok(())
}

pub(super) fn handles(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let arms_of = |piece: Vec<Control>| match places(&piece)[..] {
        [a, b, c, d] if Cubic::new(a, b, c, d).is_line() => None,
        [start, leaving, .., arriving, end] => Some([[start, leaving], [end, arriving]]),
        [start, control, end] => Some([[start, control], [end, control]]),
        _ => None,
    };
    let arms: Vec<[Vector; 2]> = host.trace.pieces().into_iter().filter_map(arms_of).flatten().collect();
    sketch.guides.push(Item::new(lines(arms.iter().copied(), false), Style::line(host.color, 1.0).opacity(0.75)));
    let tips: Vec<Vector> = arms.iter().filter(|[anchor, tip]| anchor.distance(*tip) > 0.5).map(|arm| arm[1]).collect();
    sketch.rings(&tips, host.color, if tips.len() > 2 * FEW { 5.5 } else { 7.0 });
    Ok(())
}

pub(super) fn hull(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let hulls = lines(host.trace.pieces().iter().map(|piece| convex_hull(places(piece))), true);
    sketch.guides.push(Item::new(hulls, Style::line(host.color.with_alpha(110), 1.0).fill(host.color.with_alpha(28))));
    Ok(())
}

pub(super) fn phantoms(host: &Host, sketch: &mut Sketch) -> Result<()> {
    sketch.guides.push(broken(lines(host.trace.phantoms.iter().copied(), false), sketch.palette.guide));
    let phantoms: Vec<Vector> = host.trace.phantoms.iter().map(|pair| pair[1]).collect();
    sketch.rings(&phantoms, sketch.palette.guide, 8.5);
    Ok(())
}

pub(super) fn bounds(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let corners =
        host.trace.curve.bounds().map(|box_| {
            [box_.min, Vector([box_.max.x(), box_.min.y()]), box_.max, Vector([box_.min.x(), box_.max.y()])]
        });
    sketch.guides.push(broken(lines(corners, true), sketch.palette.guide));
    Ok(())
}

pub(super) fn joints(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let mut places = Vec::new();
    for subpath in host.trace.curve.subpaths() {
        for (joint, cubic) in subpath.joints().zip(subpath.segments()) {
            let name = match (joint.parametric, joint.geometric) {
                (parametric, geometric) if parametric >= geometric => format!("C^{parametric}"),
                (0, geometric) => format!("G^{geometric}"),
                (parametric, geometric) => format!("C^{parametric} G^{geometric}"),
            };
            let inward = cubic.tangent(1.0).unwrap_or_default().turned() * cubic.curvature(1.0).signum();
            // A comb stands on the outside of a bend.
            sketch.label(
                &name,
                sketch.palette.ink,
                cubic.end(),
                if host.options.shows(Overlay::Comb) { inward } else { -inward },
            )?;
            places.push(cubic.end());
        }
    }
    sketch.dots(&places, sketch.palette.ink, 7.5);
    Ok(())
}

/// The names of the points, and of the phantoms if those are shown.
pub(super) fn labels(host: &Host, sketch: &mut Sketch) -> Result<()> {
    let Some(names) = &host.options.point_labels else { return Ok(()) };
    let (mut index, ink, muted) = (0, sketch.palette.ink, sketch.palette.muted);
    let runs = host.defining_points();
    let extent = Bounds::around(runs.iter().flatten().map(|&point| host.mapping.invert(point)))
        .map_or(Vector::ZERO, Bounds::size);
    let mut name = |index: isize, point: Vector, outward: Vector, color| {
        let template = if names.len() == 1 {
            names.first()
        } else {
            usize::try_from(index).ok().and_then(|index| names.get(index))
        };
        let Some(template) = template.filter(|template| !template.is_empty()) else { return Ok(()) };
        let own = host.mapping.invert(point);
        let shown = |axis: usize| {
            ticks::time(own[axis], host.quantities[axis]).unwrap_or_else(|| ticks::coordinate(own[axis], extent[axis]))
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
        sketch.label(&markup, color, point, outward)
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
    if let ([before, after], true) = (&host.trace.phantoms[..], host.options.shows(Overlay::Phantoms)) {
        for (index, [end, phantom]) in [(-1, before), (index, after)] {
            name(index, *phantom, (*phantom - *end).unit().unwrap_or_default(), muted)?;
        }
    }
    Ok(())
}
