//! The edge of a region that is made from others.
//!
//! The curves are flattened to a fine grain, and iOverlay decides in exact integer arithmetic which parts of which
//! chords bound the region. Each chord remembers its place on its segment, so the answer is then made of parts of the
//! original segments, and not of chords.

use i_overlay::core::edge_data::{EdgeDataMerge, OverlayEdgeData};
use i_overlay::core::edge_overlay::{EdgeOverlay, InputEdge};
use i_overlay::core::fill_rule::FillRule as Rule;
use i_overlay::core::overlay::ShapeType;
pub(super) use i_overlay::core::overlay_rule::OverlayRule as Operation;
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::vector::edge::DataVectorEdge;

use super::chords::Chords;
use super::islands::islands;
use super::weld::{Run, weld};
use crate::curve::Subpath;
use crate::measure::NOISE;
use crate::{Curve, FillRule, Result, Vector, limits, parallel};

/// The grain, as a share of the tolerance, and at its finest as a share of the size.
const GRAIN: f64 = 0.25;
const FINEST: f64 = 1e-14;
/// How many steps of the integer grid there are to a grain.
const STEPS: f64 = 1024.0;
/// In grains: loops that are twice this far apart cannot be taken to touch.
const MARGIN: f64 = 4.0;
/// The fewest regions that are united at a time.
const FAN_IN: usize = 16;

/// The index of the chord that an edge is a part of.
#[derive(Clone, Copy, PartialEq)]
struct Origin(usize);

impl<C> OverlayEdgeData<C> for Origin {
    type Store = ();

    /// Where chords coincide the earliest always wins, so that the edge follows one segment all the way.
    fn merge(both: EdgeDataMerge<C, Self>, (): &mut ()) -> Self {
        Self(both.lhs_data.0.min(both.rhs_data.0))
    }
}

/// The edge of the region that `operation` makes of the two `operands`.
///
/// Its contours do not cross. Outer ones turn from +x towards +y, and holes the other way.
pub(super) fn combine(operands: [&Curve; 2], rule: FillRule, operation: Operation, tolerance: f64) -> Result<Curve> {
    let [mut both, second] = operands.map(closed);
    let in_first = both.subpaths.len();
    both.extend(second.subpaths);
    let Some(bounds) = both.bounds() else { return Ok(Curve::default()) };
    let size = bounds.size().length();
    let grain = (GRAIN * tolerance).max(FINEST * size).max(NOISE * bounds.magnitude()).max(1e-290);
    let chords = both.segments().map(|cubic| 1.0 + (cubic.bulge() / grain).sqrt()).sum();
    limits::check("chords", chords, limits::OVERLAY_CHORDS)
        .map_err(|error| error.with_help("give a larger `--tolerance`, or simplify the curve first"))?;
    let combined = parallel::map(islands(&both.subpaths, MARGIN * grain), |island| {
        let loops = island.iter().map(|&index| &both.subpaths[index]);
        let first = loops.clone().take(island.partition_point(|&index| index < in_first));
        let chords = Chords::new(loops, bounds.min, grain);
        contours(&chords, first.map(Subpath::segment_count).sum(), rule, operation)
    });
    Ok(combined.into_iter().flatten().collect())
}

/// What `operation` makes of the `chords`, of which those of the first `in_first` segments are its first operand.
fn contours(chords: &Chords, in_first: usize, rule: FillRule, operation: Operation) -> Vec<Subpath> {
    let Chords { origin, grain, .. } = *chords;

    let on_grid = |point: Vector| IntPoint::new((point.x() * STEPS).round() as i64, (point.y() * STEPS).round() as i64);
    let mut overlay = EdgeOverlay::new(chords.chords.len());
    for (index, [from, to]) in chords.edges() {
        let operand = if chords.chords[index].source < in_first { ShapeType::Subject } else { ShapeType::Clip };
        overlay.add_edge(InputEdge { a: on_grid(from), b: on_grid(to), data: Origin(index) }, operand);
    }
    let run = |edge: &DataVectorEdge<i64, Origin>| {
        let chord = &chords.chords[edge.data.0];
        let [(from, _), (to, end)] = [edge.a, edge.b].map(|place| {
            let point = origin + Vector([place.x as f64, place.y as f64]) / STEPS * grain;
            let end = (0..2).find(|&end| on_grid(chords.points[chord.ends[end]]) == place);
            (end.map_or_else(|| chords.parameter(chord, point), |end| chord.range[end]), point)
        });
        Run { source: chord.source, from, to, end }
    };
    let shapes =
        overlay.build_vector_shapes(operation, if rule == FillRule::EvenOdd { Rule::EvenOdd } else { Rule::NonZero });
    shapes.iter().flatten().filter_map(|contour| weld(contour.iter().map(run), &chords.sources, grain)).collect()
}

/// The edge of what `curve` fills.
pub(super) fn resolve(curve: &Curve, rule: FillRule, tolerance: f64) -> Result<Curve> {
    combine([curve, &Curve::default()], rule, Operation::Subject, tolerance)
}

/// The union of `regions`, each of which is filled by the nonzero rule.
pub(super) fn unite(mut regions: Vec<Curve>, tolerance: f64) -> Result<Curve> {
    // Each round goes over the whole edge again, so there are at most three after the first.
    let fan_in = FAN_IN.max(libm::cbrt(regions.len() as f64) as usize + 1);
    // A round moves only the crossings that it makes, so the errors do not add up.
    loop {
        let resolved = parallel::map(regions, |region| resolve(&region, FillRule::NonZero, tolerance));
        regions = resolved.into_iter().collect::<Result<_>>()?;
        if regions.len() <= 1 {
            return Ok(regions.pop().unwrap_or_default());
        }
        regions = regions.chunks(fan_in).map(|group| group.iter().cloned().collect()).collect();
    }
}

/// The curve with every subpath closed, as a fill closes it.
fn closed(curve: &Curve) -> Curve {
    let close = |subpath: &Subpath| Subpath::joining(subpath.segments().filter(|cubic| !cubic.is_point()), true);
    curve.subpaths.iter().filter_map(close).collect()
}
