//! Kochanek-Bartels splines (1984): uniform Catmull-Rom, with three controls on each tangent.
//!
//! Tension shortens the tangents, bias favours one chord, and continuity makes the two tangents at a point differ.

use crate::curve::Subpath;
use crate::spline::run::Run;
use crate::spline::typed::basis;

basis! {
    /// The Kochanek-Bartels spline of key-frame animation. [`Points`](crate::spline::Points) can give each point its
    /// own tension, continuity and bias.
    KochanekBartels.through(closed, tension, continuity, bias, ends, epsilon)
}

pub(in crate::spline) fn draw<const D: usize>(run: &Run<D>, subpath: &mut Subpath<D>) {
    run.draw(subpath, |k| {
        let tension = run.value(k, &run.points.tensions, run.options.tension).unwrap_or(0.0);
        let continuity = run.value(k, &run.points.continuities, run.options.continuity).unwrap_or(0.0);
        let bias = run.value(k, &run.points.biases, run.options.bias).unwrap_or(0.0);

        let phantom = || run.chord(run.end_spans(k).0) * run.options.chosen_epsilon();
        let chord = |span: Option<usize>| span.map_or_else(phantom, |span| run.chord(span));
        let (before, after) = run.around(k);
        let (before, after) = (chord(before) * (1.0 + bias), chord(after) * (1.0 - bias));
        [-continuity, continuity].map(|c| (before * (1.0 + c) + after * (1.0 - c)) * ((1.0 - tension) / 2.0))
    });
}
