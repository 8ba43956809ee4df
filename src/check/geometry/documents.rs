//! The geometry of two SVG documents, beyond their outlines.

use super::fill;
use crate::golden::GeometryComparison;
use crate::svg::Document;
use crate::{Curve, FillRule, Result, Warnings};

/// The finest tolerance for what lies beside the outlines, in pixels. Those parts are read with plain arcs.
const FINEST: f64 = 0.02;

/// What else differs, where `curves` is the comparison of the outlines.
pub(super) fn differences([a, b]: [&Document; 2], curves: &GeometryComparison) -> Result<Vec<String>> {
    let floor = FINEST.max(4.0 * a.rounding_error().max(b.rounding_error()));
    let tolerance = curves.tolerance().map_or(floor, |tolerance| tolerance.max(floor));
    let are_apart =
        |a: &Curve, b: &Curve| Ok::<_, crate::Error>(!GeometryComparison::between(a, b, tolerance)?.is_match());
    let mut differences = Vec::new();

    let (first, second) = (a.size(), b.size());
    if (first.width - second.width).abs().max((first.height - second.height).abs()) > tolerance {
        let [first, second] = [first, second].map(|size| format!("{} × {}", size.width, size.height));
        differences.push(format!("the canvas is {first} in one, and {second} in the other"));
    }
    if curves.is_match() {
        // The outlines are often much closer than they need be, and then smaller faces can be told apart.
        let point = fill::difference([&fills(a)?, &fills(b)?], curves.distance().max(floor))?;
        differences.extend(point.map(|point| fill::described("what is filled", point)));
    }
    let clips = [a.clips()?, b.clips()?];
    let [first, second] = clips.each_ref().map(|clips| clips.iter().map(|clip| clip.0.clone()).collect());
    if are_apart(&first, &second)? {
        differences.push("a clip has changed".to_owned());
    } else if let Some(point) = fill::difference([&clips[0], &clips[1]], tolerance)? {
        differences.push(fill::described("what is clipped", point));
    }
    if are_apart(&a.image_frames()?, &b.image_frames()?)? {
        differences.push("an image has moved, come or gone".to_owned());
    }
    Ok(differences)
}

fn fills(document: &Document) -> Result<Vec<(Curve, FillRule)>> {
    let outlines = document.outlines(&mut Warnings::new())?;
    Ok(outlines.into_iter().filter_map(|(curve, rule)| Some((curve, rule?))).collect())
}
