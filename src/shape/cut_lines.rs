//! Cutting lines by a shape, where a boolean would close them into areas.

use super::boolean::{Operation, boolean};
use super::fill::Fill;
use crate::curve::{Accuracy, Subpath};
use crate::{Curve, FillRule, Result};

/// The parts of `lines` that are inside what `shape` fills, or with `Operation::Difference` those outside it. A line
/// along the edge is inside.
pub(super) fn cut_lines(
    lines: &Curve,
    shape: &Curve,
    rule: FillRule,
    operation: Operation,
    accuracy: Accuracy,
) -> Result<Curve> {
    let Some(bounds) = lines.bounds().map(|own| shape.bounds().map_or(own, |other| own.union(other))) else {
        return Ok(Curve::default());
    };
    let tolerance = accuracy.within(bounds)?.strictest() / 4.0;
    let edge = boolean(shape, &Curve::default(), rule, Operation::Subject, accuracy.times(0.25))?;
    let (measure, mut cuts) = (lines.measure(), vec![vec![0.0]; lines.subpaths().len()]);
    for crossing in lines.crossings(&edge) {
        cuts[crossing.first.subpath].push(crossing.first.s);
    }
    let (fill, mut kept) = (Fill::of(&[(edge, FillRule::NonZero)], tolerance)?, Vec::new());
    for (index, (mut cuts, whole)) in cuts.into_iter().zip(lines.subpaths()).enumerate() {
        let length = measure.subpath_length(index);
        cuts.retain(|&cut| cut == 0.0 || (tolerance..length - tolerance).contains(&cut));
        cuts.dedup_by(|later, earlier| *later - *earlier < tolerance);
        cuts.push(length);
        // No part crosses the edge, so any point of it that is clear of the edge tells its side.
        let is_wanted = |part: &[f64]| {
            let points =
                [0.5, 0.25, 0.75].map(|share| measure.along(index, part[0] + share * (part[1] - part[0])).point);
            let clear = points.into_iter().find(|&point| !fill.is_near(point, tolerance));
            clear.is_none_or(|point| fill.layers(point) > 0) == (operation == Operation::Intersect)
        };
        let parts: Vec<_> = cuts.windows(2).map(|part| (part[0], part[1], is_wanted(part))).collect();
        let runs = parts.chunk_by(|a, b| a.2 == b.2).filter(|run| run[0].2);
        let pieces: Vec<Subpath> =
            runs.filter_map(|run| measure.piece(index, run[0].0, run[run.len() - 1].1)).collect();
        kept.extend(whole.rejoined(pieces));
    }
    Ok(kept.into_iter().collect())
}
