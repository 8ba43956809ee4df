//! Curves and polylines as one list of numbers, which is how they cross into another language.
//!
//! The list starts with the number of dimensions. Each subpath then has 1 if it is closed or else 0, the number of its
//! points, the number of its spans, the coordinates of the points, and the spans.

use crate::any_curve::AnyCurve;
use crate::curve::{Curve, Subpath, Vector};
use crate::flatten::Polylines;
use crate::{Error, Result, limits};

fn push<const D: usize>(closed: bool, points: &[Vector<D>], spans: &[f64], numbers: &mut Vec<f64>) {
    let dimensions = numbers[0] as usize;
    numbers.reserve(3 + points.len() * dimensions + spans.len());
    numbers.extend([f64::from(closed), points.len() as f64, spans.len() as f64]);
    points.iter().for_each(|point| numbers.extend_from_slice(&point.0[..dimensions.min(D)]));
    numbers.extend_from_slice(spans);
}

pub(super) fn pack<const D: usize>(curve: &Curve<D>, dimensions: usize) -> Vec<f64> {
    let mut numbers = vec![dimensions as f64];
    curve.subpaths.iter().for_each(|subpath| push(subpath.closed, &subpath.points, &subpath.spans, &mut numbers));
    numbers
}

pub(super) fn pack_polylines<const D: usize>(polylines: &Polylines<D>, dimensions: usize) -> Vec<f64> {
    let mut numbers = vec![dimensions as f64];
    polylines.iter().for_each(|line| push(line.is_closed(), line.points(), &[], &mut numbers));
    numbers
}

pub(super) fn unpack<const D: usize>(numbers: &[f64]) -> Result<Curve<D>> {
    let subpaths = || {
        let (dimensions, mut rest) = numbers.split_first().map(|(first, rest)| (*first as usize, rest))?;
        (2..=D).contains(&dimensions).then_some(())?;
        let mut subpaths = Vec::new();
        while !rest.is_empty() {
            let &[closed, count, span_count] = rest.split_off(..3)? else { return None };
            let (count, span_count) = (count as usize, span_count as usize);
            (count > 1 && count % 3 == 1 && [0, count / 3].contains(&span_count)).then_some(())?;
            let points =
                rest.split_off(..count.checked_mul(dimensions)?)?.chunks(dimensions).map(Vector::padded).collect();
            subpaths.push(Subpath { points, closed: closed != 0.0, spans: rest.split_off(..span_count)?.to_vec() });
        }
        Some(subpaths)
    };
    Curve::checked(subpaths().ok_or_else(|| Error::input(format!("this is no curve of at most {D} dimensions")))?)
}

pub(super) fn unpack_any(numbers: &[f64]) -> Result<AnyCurve> {
    match numbers.first().map_or(0, |&dimensions| dimensions as usize) {
        ..=2 => unpack(numbers).map(AnyCurve::Plane),
        3 => unpack(numbers).map(AnyCurve::Space),
        dimensions => unpack::<{ limits::DIMENSIONS }>(numbers).map(|curve| AnyCurve::Many(curve, dimensions)),
    }
}
