//! Cutting a curve into dashes, by arc length.

use kurbo::Stroke;

use crate::Result;
use crate::curve::{Bounds, Curve, Subpath};
use crate::scene::visible;

/// A dash of no length is given this much, in pixels, so that its caps have a direction.
const SHORTEST: f64 = 1e-5;

/// The dashes of `curve` that may touch `view`.
pub(crate) fn dashes(curve: &Curve, pen: &Stroke, view: Bounds) -> Result<Vec<Subpath>> {
    let stretches = visible::for_dashing(curve, pen, view)?;
    let mut all = Vec::new();
    for (whole, stretches) in curve.subpaths().iter().zip(stretches) {
        let mut dashes = Vec::new();
        stretches.iter().for_each(|stretch| cut(&stretch.subpath, &pen.dash_pattern, stretch.offset, &mut dashes));
        all.append(&mut whole.rejoined(dashes));
    }
    Ok(all)
}

/// Adds the dashes of `subpath`, which starts `phase` into the pattern.
fn cut(subpath: &Subpath, pattern: &[f64], phase: f64, dashes: &mut Vec<Subpath>) {
    // Even steps of the pattern are dashes. `from` is where the step starts, measured from the present cubic's start.
    let (mut step, mut from, mut goes_on) = (0, -phase, false);
    for cubic in subpath.segments() {
        let length = cubic.length();
        loop {
            let to = from + pattern[step];
            let inked_to = to.max(from + SHORTEST);
            if step % 2 == 0 && inked_to > 0.0 && (from < length || length == 0.0) {
                let piece = cubic.part(cubic.parameter_at(from, length), cubic.parameter_at(inked_to, length));
                match dashes.last_mut().filter(|_| goes_on) {
                    Some(dash) => dash.push(piece),
                    None => dashes.extend(Subpath::joining([piece], false)),
                }
                goes_on = true;
            }
            if to >= length {
                break;
            }
            (step, from, goes_on) = ((step + 1) % pattern.len(), to, false);
        }
        from -= length;
    }
}
