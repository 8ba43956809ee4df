//! Offsets: a shape grown or shrunk by a distance d.
//!
//! The points within |d| of a shape's edge are a stroke along that edge. So growing is the union of the shape with
//! that stroke, and shrinking is their difference. No loops are left to be found and cut off, as they would be in
//! parallel curves.
//!
//! Stroking has 0.8 of the tolerance, and each of the two booleans has 0.1. What they leave unused goes to getting
//! rid of short segments.

use std::sync::LazyLock;

use kurbo::{Cap, Join};

use super::boolean::{Operation, combine, remove_overlaps, wound_round};
use super::outline::{StrokeStyle, near_the_origin};
use super::short_segments::ShortSegments;
use super::sliver::{is_sliver, without_slivers};
use super::stroke::{StrokeSide, Stroker};
use crate::curve::{Accuracy, Subpath};
use crate::measure::BoundsTree;
use crate::{Curve, Error, FillRule, Result, parallel};

/// However coarse the tolerance, losing a short segment moves the edge by less than this share of the distance.
const OF_DISTANCE: f64 = 0.125;

impl StrokeStyle {
    /// The region that `curve` fills, grown by `distance`. What has no inside grows as a stroke does.
    pub(super) fn offset(self, curve: &Curve, distance: f64, rule: FillRule, accuracy: Accuracy) -> Result<Curve> {
        let Some(bounds) = curve.bounds().filter(|_| distance != 0.0) else { return Ok(curve.clone()) };
        let stroker = self.stroker(distance.abs(), bounds, accuracy.times(0.8))?;
        let is_loop = |subpath: &Subpath| subpath.start() == subpath.end();
        if distance < 0.0 && !curve.subpaths.iter().any(is_loop) {
            return Err(Error::input("a negative `--offset` shrinks a closed shape, and this curve is open")
                .with_help("close it with `Z`, or with `--closed` if it is a table"));
        }
        let grown = bounds.inflated(distance.abs());
        let length = Accuracy::of(accuracy.given).within(grown)?.strictest();
        let tolerance = accuracy.within(grown)?.strictest().min(OF_DISTANCE * distance.abs());
        let boolean_tolerance = stroker.tolerance / 8.0;
        let filled = |curve: &Curve| remove_overlaps(curve, rule, boolean_tolerance);
        // The signed area is a quick test, but it is zero for a figure of eight too. The fill has the last word.
        let fills_nothing = |subpath: &Subpath| {
            is_sliver(subpath, boolean_tolerance)
                && filled(&subpath.clone().into()).is_ok_and(|region| region.is_empty())
        };
        let has_inside = |subpath: &Subpath| is_loop(subpath) && !fills_nothing(subpath);

        near_the_origin(curve, bounds, |curve| {
            // Overlaps go first, so that only the true edge is stroked, and it runs a known way round.
            let (loops, without_inside): (Vec<_>, Vec<_>) = curve.subpaths.iter().cloned().partition(has_inside);
            let region = filled(&loops.into_iter().collect())?;

            stroker.check_work(&region.subpaths)?;
            let strokes = if distance > 0.0 { stroker.cover(&without_inside)? } else { Curve::default() };
            let offset = match stroker.is_crowded(&region.subpaths) {
                true => by_band(&region, strokes, stroker, distance, boolean_tolerance)?,
                false => by_edges(&region, strokes, stroker, distance, boolean_tolerance)?,
            };
            let contours = without_slivers(offset, stroker.tolerance).subpaths;

            // A miter or a butt cap is not at the distance, so beside those the error is overestimated.
            let segments = || region.segments().chain(without_inside.iter().flat_map(Subpath::segments));
            let edge = LazyLock::new(|| BoundsTree::new(segments().collect()));
            let error_at =
                |point| edge.nearest(point, 0.0).map_or(f64::INFINITY, |it| (it.distance - distance.abs()).abs());
            let short = ShortSegments { length, tolerance, error_at };
            Ok(parallel::map(contours, |contour| short.removed_from(contour)).into_iter().collect())
        })
    }
}

/// The offset of `region` with further `strokes`, from the one edge of the stroke that matters.
fn by_edges(region: &Curve, strokes: Curve, stroker: Stroker, distance: f64, tolerance: f64) -> Result<Curve> {
    // The region lies on the first side of its edge.
    let side = usize::from(distance > 0.0);
    let moved = parallel::map(region.subpaths.iter().collect(), |contour| stroker.moved_contour(contour, side));
    wound_round(moved.into_iter().chain([strokes]).collect(), tolerance)
}

/// The same from the whole stroke, whose crossings can be cleared away in rounds.
fn by_band(region: &Curve, strokes: Curve, stroker: Stroker, distance: f64, tolerance: f64) -> Result<Curve> {
    // A round stroke may cover both sides alike, which also rounds a tip too sharp to have sides. Any other could reach
    // through a thin part, so on the side that is not wanted it barely passes the edge.
    let mut sides = stroker.sides;
    if sides[0].join != Join::Round {
        sides[usize::from(distance < 0.0)] = StrokeSide { radius: 8.0 * stroker.tolerance, join: Join::Bevel };
    }
    let mut band = Stroker { sides, cap: Cap::Round, ..stroker }.cover(&region.subpaths)?;
    band.extend(strokes.subpaths);
    let operation = if distance > 0.0 { Operation::Union } else { Operation::Difference };
    combine([region, &band], FillRule::NonZero, operation, tolerance)
}
