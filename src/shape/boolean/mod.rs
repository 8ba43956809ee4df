//! Boolean operations: the edge of a region that is made from others.
//!
//! 1. The loops are divided into groups that lie apart (`groups`).
//! 2. Each group is cut into chords, which are short only where curves come near each other (`cuts`). Chords that
//!    nearly coincide are made to coincide (`chords`).
//! 3. iOverlay decides, in exact integer arithmetic, which parts of which chords bound the region.
//! 4. Each chord remembers its place on its segment, so the answer is made of parts of the original segments, and not
//!    of chords (`contour`).
//!
//! The *resolution* is how far a chord may be from its curve in such a place: a quarter of the tolerance, unless double
//! precision cannot keep that. The chords only choose among the curves, so the error is at the joints, and in details
//! thinner than about the resolution, which are lost.

mod chords;
mod contour;
mod cuts;
mod groups;
mod piece;

use i_overlay::core::edge_data::{EdgeDataMerge, OverlayEdgeData};
use i_overlay::core::edge_overlay::{EdgeOverlay, InputEdge};
use i_overlay::core::fill_rule::FillRule as Rule;
use i_overlay::core::overlay::ShapeType;
pub(super) use i_overlay::core::overlay_rule::OverlayRule as Operation;
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::vector::edge::DataVectorEdge;

use self::chords::Chords;
use self::contour::{SegmentPart, rebuild_contour};
use self::cuts::flat_chords;
use self::groups::separate_groups;
use crate::curve::{Accuracy, Bounds, NOISE, Subpath};
use crate::{Curve, FillRule, Result, Vector, limits, parallel};

/// A boolean keeps details down to this share of its size, however coarse the tolerance.
const DETAIL: f64 = 1.6e-5;

/// The resolution, as a share of the tolerance, and at its finest as a share of the size.
const RESOLUTION: f64 = 0.25;
const FINEST: f64 = 1e-14;
/// How many steps of the integer grid there are to the resolution.
const GRID_STEPS: f64 = 1024.0;
/// In multiples of the resolution: loops that are twice this far apart cannot be taken to touch.
const MARGIN: f64 = 4.0;
/// The fewest regions that are united at a time.
const FAN_IN: usize = 16;

/// The index of the chord that an edge is a part of.
#[derive(Clone, Copy, PartialEq)]
struct ChordIndex(u32);

impl<C> OverlayEdgeData<C> for ChordIndex {
    type Store = ();

    /// Where chords coincide the earliest always wins, so that the edge follows one segment all the way.
    fn merge(both: EdgeDataMerge<C, Self>, (): &mut ()) -> Self {
        Self(both.lhs_data.0.min(both.rhs_data.0))
    }
}

/// The region that `operation` makes of `first` and `second`, with a tolerance that may differ from axis to axis.
pub(super) fn boolean(
    first: &Curve,
    second: &Curve,
    rule: FillRule,
    operation: Operation,
    accuracy: Accuracy,
) -> Result<Curve> {
    let Some(bounds) = first.bounds().into_iter().chain(second.bounds()).reduce(Bounds::union) else {
        return Ok(Curve::default());
    };
    // Only a union can reach outside the first operand, so otherwise that alone sets the default tolerance.
    let tolerance = accuracy.within(first.bounds().filter(|_| operation != Operation::Union).unwrap_or(bounds))?;
    let [first, second] = [first, second].map(|curve| curve.map(|point| tolerance.stretched(point)));
    let distance = tolerance.distance.min(DETAIL * tolerance.stretched(bounds.size()).length());
    Ok(combine([&first, &second], rule, operation, distance)?.map(|point| tolerance.unstretched(point)))
}

/// The edge of the region that `operation` makes of the two `operands`.
///
/// Its contours do not cross. Outer ones turn from +x towards +y, and holes the other way.
pub(super) fn combine(operands: [&Curve; 2], rule: FillRule, operation: Operation, tolerance: f64) -> Result<Curve> {
    let [mut both, second] = operands.map(closed);
    let in_first = both.subpaths.len();
    both.extend(second.subpaths);
    overlay(both, in_first, if rule == FillRule::EvenOdd { Rule::EvenOdd } else { Rule::NonZero }, operation, tolerance)
}

/// The edge of all that `loops` wind round from +x towards +y more often than the other way.
pub(super) fn wound_round(loops: Curve, tolerance: f64) -> Result<Curve> {
    let loops = loops.subpaths.into_iter().filter_map(|subpath| closed_loop(&subpath)).collect();
    overlay(loops, usize::MAX, Rule::Positive, Operation::Subject, tolerance)
}

/// As [`combine`], for closed subpaths of which the first `in_first` are the first operand.
fn overlay(both: Curve, in_first: usize, rule: Rule, operation: Operation, tolerance: f64) -> Result<Curve> {
    let Some(bounds) = both.bounds() else { return Ok(Curve::default()) };
    let size = bounds.size().length();
    let resolution = (RESOLUTION * tolerance).max(FINEST * size).max(NOISE * bounds.magnitude()).max(1e-290);
    let estimate = both.segments().map(|cubic| flat_chords(&cubic, resolution)).sum();
    limits::check("chords", estimate, limits::OVERLAY_CHORDS)
        .map_err(|error| error.with_help("give a larger `--tolerance`, or simplify the curve first"))?;
    let combined = parallel::map(separate_groups(&both.subpaths, MARGIN * resolution), |group| {
        let loops = group.iter().map(|&index| &both.subpaths[index]);
        // A group's indices rise, so the loops of the first operand come first.
        let first = loops.clone().take(group.partition_point(|&index| index < in_first));
        let chords = Chords::new(loops, bounds.min, resolution);
        contours(&chords, first.map(Subpath::segment_count).sum(), rule, operation)
    });
    Ok(combined.into_iter().flatten().collect())
}

/// What `operation` makes of the `chords`, of which those of the first `in_first` segments are its first operand.
fn contours(chords: &Chords, in_first: usize, rule: Rule, operation: Operation) -> Vec<Subpath> {
    let Chords { origin, resolution, .. } = *chords;

    let on_grid =
        |point: Vector| IntPoint::new((point.x() * GRID_STEPS).round() as i64, (point.y() * GRID_STEPS).round() as i64);
    let mut solver = EdgeOverlay::new(chords.chords.len());
    for (index, [from, to]) in chords.edges() {
        let operand =
            if (chords.chords[index].source as usize) < in_first { ShapeType::Subject } else { ShapeType::Clip };
        solver.add_edge(InputEdge { a: on_grid(from), b: on_grid(to), data: ChordIndex(index as u32) }, operand);
    }

    let part = |edge: DataVectorEdge<i64, ChordIndex>| {
        let chord = &chords.chords[edge.data.0 as usize];
        let off_grid =
            |place: IntPoint<i64>| origin + Vector([place.x as f64, place.y as f64]) / GRID_STEPS * resolution;
        // An end of the chord has a known parameter. Any other place is a cut in it, and is looked for on the curve.
        let [from, to] = [edge.a, edge.b].map(|place| {
            let end = (0..2).find(|&end| on_grid(chords.ends(chord)[end]) == place);
            end.map_or_else(|| chords.parameter(chord, off_grid(place)), |end| chord.range[end])
        });
        SegmentPart { source: chord.source as usize, from, to, end: off_grid(edge.b) }
    };
    let shapes = solver.build_vector_shapes(operation, rule);
    drop(solver);
    let contours = shapes.into_iter().flatten();
    contours.filter_map(|edges| rebuild_contour(edges.into_iter().map(part), chords)).collect()
}

/// The edge of what `curve` fills.
pub(crate) fn remove_overlaps(curve: &Curve, rule: FillRule, tolerance: f64) -> Result<Curve> {
    combine([curve, &Curve::default()], rule, Operation::Subject, tolerance)
}

/// The union of `regions`, each of which is filled by the nonzero rule.
///
/// Neighbours are united first, in rounds, so that edges deep inside are gone before they can cross many others.
pub(crate) fn unite(mut regions: Vec<Curve>, tolerance: f64) -> Result<Curve> {
    // Each round goes over the whole edge again, so there are at most three after the first.
    let fan_in = FAN_IN.max(libm::cbrt(regions.len() as f64) as usize + 1);
    // A round moves only the crossings that it makes, so the errors do not add up.
    loop {
        let results = parallel::map(regions, |region| remove_overlaps(&region, FillRule::NonZero, tolerance));
        regions = results.into_iter().collect::<Result<_>>()?;
        if regions.len() <= 1 {
            return Ok(regions.pop().unwrap_or_default());
        }
        regions = regions.chunks(fan_in).map(|group| group.iter().cloned().collect()).collect();
    }
}

/// The curve with every subpath closed, as a fill closes it.
fn closed(curve: &Curve) -> Curve {
    curve.subpaths.iter().filter_map(closed_loop).collect()
}

fn closed_loop(subpath: &Subpath) -> Option<Subpath> {
    Subpath::joining(subpath.segments().filter(|cubic| !cubic.is_point()), true)
}
