//! The geometry of two figures, beyond their curves.
//!
//! A title or a wider line changes the layout. So places are taken from the second picture back to the coordinates of
//! its panel, and on to the pixels of the first.

use std::collections::{BTreeMap, HashSet};

use super::fill;
use crate::error::counted;
use crate::figure::layout::geometry::PanelGeometry;
use crate::figure::{Animation, Landmark};
use crate::golden::GeometryComparison;
use crate::limits::DIMENSIONS;
use crate::measure::BoundsTree;
use crate::source::Source;
use crate::{Cubic, Curve, Result, Vector};

/// The finest tolerance, in pixels. Splines are built in pixels, so what stands on them moves a little with the layout.
const FINEST: f64 = 0.25;

/// What else differs, where `curves` is the comparison of all curves. Also gives the most pixels to a unit.
pub(super) fn differences(
    figures: [&Animation; 2],
    sources: [&Source; 2],
    curves: &GeometryComparison,
    compare: impl Fn([&Curve<DIMENSIONS>; 2]) -> Result<GeometryComparison>,
) -> Result<(Vec<String>, f64)> {
    let (mut differences, [a, b]) = (Vec::new(), [figures[0].geometry()?, figures[1].geometry()?]);
    let [first, second] = [figures[0].frame(0)?.size(), figures[1].frame(0)?.size()];
    if first != second {
        differences.push(format!(
            "the canvas is {} × {} in one, and {} × {} in the other",
            first.0, first.1, second.0, second.1
        ));
    }
    let pixels_per_unit = |panel: &PanelGeometry| panel.mapping.direction(Vector([1.0, 1.0])).magnitude();
    let most_pixels = a.iter().map(pixels_per_unit).fold(0.0, f64::max);
    if a.len() != b.len() {
        differences.push(format!("one has {}, and the other {}", counted(a.len() as u64, "panel"), b.len()));
        return Ok((differences, most_pixels));
    }
    if a.iter().zip(&b).any(|(a, b)| a.place != b.place) {
        differences.push("the panels are arranged differently".to_owned());
    }
    let has_panels = a.len() > 1 && curves.is_match();
    let own_curves = if has_panels { vec![sources[0].panel_curves()?, sources[1].panel_curves()?] } else { Vec::new() };
    for (index, (first, second)) in a.iter().zip(&b).enumerate() {
        let found = if has_panels && !compare([&own_curves[0][index], &own_curves[1][index]])?.is_match() {
            vec!["the curves are not the same".to_owned()]
        } else if first.view != second.view {
            vec!["the view has changed".to_owned()]
        } else if curves.is_match() {
            let tolerance =
                curves.tolerance().map_or(FINEST, |tolerance| FINEST.max(tolerance * pixels_per_unit(first)));
            in_panel(first, second, tolerance)?
        } else {
            Vec::new()
        };
        let place = if a.len() > 1 { format!("in panel {}, ", index + 1) } else { String::new() };
        differences.extend(found.iter().map(|difference| format!("{place}{difference}")));
    }
    Ok((differences, most_pixels))
}

fn in_panel(first: &PanelGeometry, second: &PanelGeometry, tolerance: f64) -> Result<Vec<String>> {
    let onto_first = |pixel: Vector| first.mapping.apply(second.mapping.invert(pixel));
    let fills: Vec<_> = second.fills.iter().map(|(curve, rule)| (curve.map(onto_first), *rule)).collect();
    let point = fill::difference([&first.fills, &fills], tolerance)?;
    let moved = |it: &Landmark| Landmark { points: it.points.map(onto_first), ..it.clone() };
    let nouns = changed([&first.landmarks, &second.landmarks.iter().map(moved).collect::<Vec<_>>()], tolerance);
    let landmarks = nouns.into_iter().map(|noun| format!("{noun} has moved, come or gone"));
    Ok(landmarks.chain(point.map(|point| fill::described("what is filled", first.mapping.invert(point)))).collect())
}

/// The kinds of which one side has a landmark where the other has none.
fn changed(sides: [&[Landmark]; 2], tolerance: f64) -> Vec<&'static str> {
    // Words that both sides have must keep their places. Others have only been reworded.
    let texts = sides.map(|side| side.iter().filter_map(|it| it.text.as_deref()).collect::<HashSet<_>>());
    let mut groups = BTreeMap::<_, [Vec<Vector<4>>; 2]>::new();
    for (side, landmarks) in sides.into_iter().enumerate() {
        for Landmark { noun, text, points: [from, to] } in landmarks {
            let shared = text.as_deref().filter(|text| texts[1 - side].contains(text));
            groups.entry((*noun, shared)).or_default()[side].push(Vector([from.x(), from.y(), to.x(), to.y()]));
        }
    }
    let has_stray = |own: &[Vector<4>], other: &[Vector<4>]| {
        let tree = BoundsTree::new(other.iter().map(|&place| Cubic::line(place, place)).collect());
        own.iter().any(|&place| tree.nearest(place, tolerance).is_none_or(|it| it.distance > 2.0 * tolerance))
    };
    let differing = groups.iter().filter(|(_, [a, b])| a != b && (has_stray(a, b) || has_stray(b, a)));
    let mut nouns: Vec<_> = differing.map(|((noun, _), _)| *noun).collect();
    nouns.dedup();
    nouns
}
