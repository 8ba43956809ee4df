//! How far apart two outlines are, by what they fill.
//!
//! Overlaps are removed from both, and the Hausdorff distance is taken between the edges that are left. So hidden
//! edges do not count, nor does the order, the start or the direction of a contour, unless it changes the fill.

use kurbo::Shape;

use crate::measure::BoundsTree;
use crate::shape::remove_overlaps;
use crate::{Cubic, Curve, FillRule, Result};

/// How exactly a distance is found, in font units, unless the tolerance is finer. Reports have two decimals.
const PRECISION: f64 = 0.0025;
/// The tolerance for a first, quick removal of overlaps. It keeps the segments, and loses only details thinner than this.
const COARSE: f64 = 0.25;

pub(super) struct Movement {
    /// `None` if only one outline fills anything.
    pub distance: Option<f64>,
    /// Whether the contours are where they were, and yet something else is filled.
    pub is_refilled: bool,
}

/// The bits of the segments of `curve`, in an order that does not depend on where contours start or which comes first.
pub(super) fn sorted_segments(curve: &Curve) -> Vec<[[u64; 2]; 4]> {
    let mut segments: Vec<_> = curve.segments().map(|it| it.points.map(|point| point.0.map(f64::to_bits))).collect();
    segments.sort_unstable();
    segments
}

pub(super) fn movement(old: &Curve, new: &Curve, tolerance: f64) -> Result<Movement> {
    let moved = |distance| Ok(Movement { distance, is_refilled: false });
    if old == new || sorted_segments(old) == sorted_segments(new) {
        return moved(Some(0.0));
    }
    let precision = PRECISION.min(tolerance / 4.0);
    let apart = |a: &Curve, b: &Curve| a.hausdorff(b, precision).map(|worst| worst.distance);
    let regions = |detail: f64| -> Result<[Curve; 2]> {
        Ok([remove_overlaps(old, FillRule::NonZero, detail)?, remove_overlaps(new, FillRule::NonZero, detail)?])
    };
    let mut filled = regions(COARSE)?;
    let Some(mut distance) = apart(&filled[0], &filled[1]) else {
        return moved(filled.iter().all(Curve::is_empty).then_some(0.0));
    };
    if distance > tolerance && distance < COARSE {
        // So little may be the error of the first pass.
        filled = regions(precision.max(1e-4))?;
        distance = apart(&filled[0], &filled[1]).unwrap_or(distance);
    }
    if distance <= tolerance {
        return moved(Some(distance));
    }

    let have_one_box = old
        .bounds()
        .zip(new.bounds())
        .is_some_and(|(a, b)| a.inflated(tolerance).holds(b) && b.inflated(tolerance).holds(a));
    match have_one_box.then(|| apart(old, new)).flatten().filter(|&contours| contours <= tolerance) {
        None => moved(Some(distance)),
        Some(_) if fills_differ([old, new], &filled, tolerance) => {
            Ok(Movement { distance: Some(distance), is_refilled: true })
        }
        // A move within the tolerance opened a crack between two contours, or slid a shallow crossing along.
        contours => moved(contours),
    }
}

/// Whether one of the `outlines` fills a place that the other does not, and that is over `tolerance` from both.
///
/// Such a place lies beside an edge of one of the `filled` regions.
fn fills_differ(outlines: [&Curve; 2], filled: &[Curve; 2], tolerance: f64) -> bool {
    let paths = outlines.map(Curve::to_bez_path);
    let contours = BoundsTree::new(outlines.iter().flat_map(|outline| outline.segments()).collect());
    let differs_beside = |edge: Cubic, t: f64, side: f64| {
        let Some(place) = edge.tangent(t).map(|along| edge.point(t) + along.turned() * (2.5 * side * tolerance)) else {
            return false;
        };
        let [old, new] = paths.each_ref().map(|path| path.winding(place.into()) != 0);
        old != new && contours.nearest(place, 0.0).is_some_and(|nearest| nearest.distance > tolerance)
    };
    let mut edges = filled.iter().flat_map(Curve::segments);
    edges.any(|edge| {
        [0.23, 0.51, 0.79].into_iter().any(|t| differs_beside(edge, t, 1.0) || differs_beside(edge, t, -1.0))
    })
}
