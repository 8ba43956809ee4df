//! Kochanek-Bartels splines (1984): uniform Catmull-Rom, with three controls on each tangent.
//!
//! Tension shortens the tangents, bias favours one chord, and continuity makes the two tangents at a point differ.

use crate::curve::Subpath;
use crate::spline::section::SmoothSection;
use crate::spline::typed::basis;

basis! {
    /// The Kochanek-Bartels spline of key-frame animation. [`Points`](crate::spline::Points) can give each point its
    /// own tension, continuity and bias.
    KochanekBartels.through(closed, tension, continuity, bias, ends, epsilon)
}

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    section.draw(subpath, |k| {
        let tension = section.value(k, &section.points.tensions, section.options.tension).unwrap_or(0.0);
        let continuity = section.value(k, &section.points.continuities, section.options.continuity).unwrap_or(0.0);
        let bias = section.value(k, &section.points.biases, section.options.bias).unwrap_or(0.0);

        let phantom = || section.chord(section.end_spans(k).0) * section.options.chosen_epsilon();
        let chord = |span: Option<usize>| span.map_or_else(phantom, |span| section.chord(span));
        let (before, after) = section.around(k);
        let (before, after) = (chord(before) * (1.0 + bias), chord(after) * (1.0 - bias));
        [-continuity, continuity].map(|c| (before * (1.0 + c) + after * (1.0 - c)) * ((1.0 - tension) / 2.0))
    });
}
