//! The heads of arrows on a curve, in pixels.

use super::options::Arrowheads;
use super::primitives::{head, head_length, heads};
use crate::curve::{Curve, Vector};
use crate::options::within;
use crate::scene::Item;
use crate::{Result, Style, limits};

/// The distance between the heads along a curve, unless a count is given.
const SPACING: f64 = 130.0;

/// The line of `curve`, and its heads. The line stops short under a head at an end, so that the tip is sharp.
pub(super) fn with_arrowheads(curve: &Curve, style: Style, at: Arrowheads, count: Option<usize>) -> Result<[Item; 2]> {
    with_arrowheads_inset(curve, style, at, count, 0.0)
}

/// As [`with_arrowheads`], with the tips `inset` from the ends, where a mark would hide them.
pub(super) fn with_arrowheads_inset(
    curve: &Curve,
    style: Style,
    at: Arrowheads,
    count: Option<usize>,
    inset: f64,
) -> Result<[Item; 2]> {
    let (mut line, mut corners) = (Curve::default(), Vec::new());
    for subpath in curve.subpaths() {
        let part = Curve::from(subpath.clone());
        let (measure, is_at) = (part.measure(), |end: Arrowheads| at == end || at == Arrowheads::Both);
        let whole = measure.length();
        let length = head_length(&style).min(if at == Arrowheads::Both { whole / 2.0 } else { whole });
        let point = |along: f64| measure.at_length(along).map_or(Vector::ZERO, |sample| sample.point);
        // A head lies along the chord that it covers, so that the line enters the middle of its back.
        let mut add = |back: f64, tip: f64| {
            corners.extend((point(tip) - point(back)).unit().map(|along| head(point(tip), along, length)));
        };
        let inset = if whole > 2.0 * (length + inset) { inset } else { 0.0 };
        let (mut from, mut to) = (0.0, whole);
        if is_at(Arrowheads::Start) {
            add(inset + length, inset);
            from += inset + 0.75 * length;
        }
        if is_at(Arrowheads::End) {
            add(whole - inset - length, whole - inset);
            to -= inset + 0.75 * length;
        }
        if at == Arrowheads::Along {
            let usual = (whole / SPACING).round().clamp(1.0, 1000.0) as usize;
            let count = within("count", count.unwrap_or(usual) as f64, 1.0..=limits::MARKS as f64)?;
            limits::check("marks", count * curve.subpaths().len() as f64, limits::MARKS)?;
            for middle in (0..count as usize).map(|index| whole * (index as f64 + 0.5) / count) {
                add(middle - length / 2.0, middle + length / 2.0);
            }
        }
        line.extend(if to - from == whole { vec![subpath.clone()] } else { measure.between(from, to).subpaths });
    }
    let heads = heads(corners, &style);
    Ok([Item::new(line, style), heads])
}
