//! The edge of a region that is made from others, by linesweeper's sweep line.
//!
//! linesweeper works near the origin at a size it is comfortable with. Its answer is rebuilt from the segments that it
//! was given, and then held against the winding numbers of points on both sides of those. If it fails, it is asked
//! again with the plane turned, since what troubles a sweep line is how edges lie to its direction.

use std::panic::{AssertUnwindSafe, catch_unwind};

use kurbo::{Affine, BezPath};
use linesweeper::topology::{BinaryWindingNumber, Topology};

use super::weld::weld;
use crate::curve::Subpath;
use crate::measure::{NOISE, Tree};
use crate::{Curve, Error, FillRule, Result, Vector, parallel};

/// The sweep's own accuracy, as a share of the tolerance, and at its coarsest and finest as shares of the size.
const GRAIN: f64 = 1.0 / 64.0;
const COARSEST: f64 = 1e-6;
const FINEST: f64 = 1e-11;
/// The angle and the share of the grain for each attempt.
const ATTEMPTS: [(f64, f64); 5] = [(0.0, 1.0), (0.4, 1.0), (1.3, 0.25), (2.1, 2.0), (2.9, 0.05)];
/// How many segments of the input, and of the result, are probed.
const PROBES: usize = 96;
/// How many regions are united at a time.
const FAN_IN: usize = 6;

/// The edge of the region where `keep` holds, given whether a point is in the first of `operands` and in the second.
///
/// Its contours do not cross. Outer ones turn from +x towards +y, and holes the other way.
pub(super) fn combine(
    operands: [&Curve; 2],
    rule: FillRule,
    keep: fn(bool, bool) -> bool,
    tolerance: f64,
) -> Result<Curve> {
    let operands = operands.map(closed);
    let both: Curve = operands.iter().cloned().collect();
    let Some(bounds) = both.bounds().filter(|bounds| bounds.size().0.iter().all(|side| side.is_normal())) else {
        return Ok(Curve::default());
    };
    let size = bounds.size().length();
    let grain = (GRAIN * tolerance).clamp(FINEST * size, COARSEST * size).max(NOISE * bounds.magnitude());
    let inside = |windings: [i32; 2]| {
        let [first, second] =
            windings.map(|winding| if rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 });
        keep(first, second)
    };
    let sources = Tree::new(both.segments().collect());
    let (centre, scale) = (bounds.min.lerp(bounds.max, 0.5), libm::exp2(8.0 - libm::log2(size).round()));
    let attempt = |(angle, share): (f64, f64)| {
        let Vector([cos, sin]) = Vector::at_angle(angle);
        let [turn, unturn] = [sin, -sin].map(|sin| Affine::new([cos, sin, -sin, cos, 0.0, 0.0]));
        let paths = operands.each_ref().map(|curve| curve.map(|point| turn * ((point - centre) * scale)).to_bez_path());
        let contours = swept(&paths, inside, grain * share * scale)?.map(|point| unturn * point / scale + centre);
        let edge = weld(&contours, &sources, grain * share.max(1.0))?;
        agrees(&edge, &sources, operands[0].segment_count(), inside, 32.0 * grain).then_some(edge)
    };
    ATTEMPTS.into_iter().find_map(attempt).ok_or_else(|| {
        Error::input("the edges of these shapes lie too close together to be told apart")
            .with_help("try another `--tolerance`")
    })
}

/// The union of `regions`, each of which is filled by the nonzero rule and winds one way.
pub(super) fn unite(mut regions: Vec<Curve>, tolerance: f64) -> Result<Curve> {
    // Few edges survive a round and fewer are moved again, so the errors do not add up.
    let resolve = |curve: Curve| combine([&curve, &Curve::default()], FillRule::NonZero, |inside, _| inside, tolerance);
    loop {
        regions = parallel::map(regions, resolve).into_iter().collect::<Result<_>>()?;
        if regions.len() <= 1 {
            return Ok(regions.pop().unwrap_or_default());
        }
        regions = regions.chunks(FAN_IN).map(|group| group.iter().cloned().collect()).collect();
    }
}

/// The curve with every subpath closed, as a fill closes it.
fn closed(curve: &Curve) -> Curve {
    curve
        .subpaths
        .iter()
        .filter_map(|subpath| Subpath::joining(subpath.segments().filter(|cubic| !cubic.is_point()), true))
        .collect()
}

fn swept(paths: &[BezPath; 2], inside: impl Fn([i32; 2]) -> bool, grain: f64) -> Option<Curve> {
    let sweep = || {
        let topology = Topology::from_paths_binary(&paths[0], &paths[1], grain).ok()?;
        let contours = topology.contours(|winding: &BinaryWindingNumber| inside([winding.shape_a, winding.shape_b]));
        Curve::from_elements(contours.into_contours().flat_map(|contour| contour.path)).ok()
    };
    catch_unwind(AssertUnwindSafe(sweep)).ok()?
}

/// Whether `edge` winds once round the probes that are `inside`, and not at all round the others.
///
/// The first `count` of the `sources` are the first operand. Probes lie `reach` from a segment, and clear of all.
fn agrees(edge: &Curve, sources: &Tree, count: usize, inside: impl Fn([i32; 2]) -> bool, reach: f64) -> bool {
    let result = Tree::new(edge.segments().collect());
    let probed =
        [sources, &result].into_iter().flat_map(|tree| tree.cubics.iter().step_by(1 + tree.cubics.len() / PROBES));
    let probes = probed.flat_map(|cubic| {
        let across = cubic.tangent(0.47).unwrap_or_default().turned() * reach;
        [cubic.point(0.47) + across, cubic.point(0.47) - across]
    });
    let is_clear = |point: Vector| sources.nearest(point, 0.75 * reach).is_none_or(|foot| foot.distance > 0.75 * reach);
    let is_wrong = |&point: &Vector| {
        let mut windings = [0; 2];
        sources.windings(point).for_each(|(index, winding)| windings[usize::from(index >= count)] += winding);
        result.windings(point).map(|(_, winding)| winding).sum::<i32>() != i32::from(inside(windings))
    };
    !probes.filter(is_wrong).any(is_clear)
}

impl Tree {
    /// What each cubic adds to the winding number of `point`, by its crossings of the ray from there towards +x.
    fn windings(&self, point: Vector) -> impl Iterator<Item = (usize, i32)> {
        let near = self
            .select(|bounds| bounds.min.y() <= point.y() && point.y() <= bounds.max.y() && point.x() <= bounds.max.x());
        near.into_iter().map(move |index| {
            let cubic = self.cubics[index].map(|control| control - point);
            let is_above = |t: f64| cubic.point(t).y() > 0.0;
            let (mut winding, mut from) = (0, 0.0);
            for to in cubic.extrema(1).chain([1.0]) {
                if is_above(from) != is_above(to)
                    && (cubic.hull_bounds().min.x() > 0.0
                        || cubic.point(crate::measure::bisect(from, to, is_above)).x() > 0.0)
                {
                    winding += if is_above(to) { 1 } else { -1 };
                }
                from = to;
            }
            (index, winding)
        })
    }
}
