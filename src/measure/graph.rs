//! A curve as a function of x, to be evaluated at many places.

use super::search::bisect;
use crate::{Cubic, Curve, Error, Result, parallel};

/// The share of a segment's width within which two values of x are the same.
const SLACK: f64 = 1e-9;

/// The segments of a curve that has one y for each x, in order of x. Upright ones, as in a step, are left out.
#[derive(Debug)]
pub(crate) struct Graph {
    /// The least x of each.
    starts: Vec<f64>,
    /// The subpath of each, and its index there.
    segments: Vec<[u32; 2]>,
}

impl Graph {
    pub fn of<const D: usize>(curve: &Curve<D>) -> Result<Self> {
        let mut spans = Vec::with_capacity(curve.segment_count());
        for (number, subpath) in curve.subpaths.iter().enumerate() {
            for (index, cubic) in subpath.segments().enumerate() {
                let (from, to) = (cubic.start()[0], cubic.end()[0]);
                if turns_back(&cubic) {
                    return Err(no_function(from));
                } else if from != to {
                    spans.push((from.min(to), from.max(to), [number as u32, index as u32]));
                }
            }
        }
        spans.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        match spans.windows(2).find(|pair| pair[1].0 < pair[0].1) {
            Some(pair) => Err(no_function(pair[1].0)),
            None => {
                let (starts, segments) = spans.into_iter().map(|(start, _, segment)| (start, segment)).unzip();
                Ok(Self { starts, segments })
            }
        }
    }

    /// The y at each of `xs`, or NaN where the `curve` that this was made of has none.
    pub fn y_at<const D: usize>(&self, curve: &Curve<D>, xs: &[f64]) -> Vec<f64> {
        let mut ys = Vec::new();
        parallel::extend(&mut ys, xs.len(), |last: &mut usize, index| {
            let Some(found) = self.find(xs[index], *last) else { return f64::NAN };
            *last = found;
            let [subpath, segment] = self.segments[found];
            y_on(&curve.subpaths[subpath as usize].cubic(segment as usize), xs[index])
        });
        ys
    }

    /// The last segment that starts at `x` or before. Values mostly come in order, so those just after `last` are tried first.
    fn find(&self, x: f64, last: usize) -> Option<usize> {
        let holds = |&index: &usize| self.starts[index] <= x && self.starts.get(index + 1).is_none_or(|&next| x < next);
        let near = (last..self.starts.len().min(last + 4)).find(holds);
        near.or_else(|| self.starts.partition_point(|&start| start <= x).checked_sub(1))
    }
}

fn turns_back<const D: usize>(cubic: &Cubic<D>) -> bool {
    let xs = cubic.points.map(|point| point[0]);
    if xs.is_sorted() || xs.is_sorted_by(|a, b| a >= b) {
        return false;
    }
    let (width, mut from, mut travelled) = ((xs[3] - xs[0]).abs(), xs[0], 0.0);
    for t in cubic.extrema(0).chain([1.0]) {
        let to = cubic.point(t)[0];
        travelled += (to - std::mem::replace(&mut from, to)).abs();
    }
    travelled > width * (1.0 + SLACK) + super::NOISE * xs[0].abs()
}

fn y_on<const D: usize>(cubic: &Cubic<D>, x: f64) -> f64 {
    let (from, to) = (cubic.start()[0], cubic.end()[0]);
    let even = (x - from) / (to - from);
    if !(0.0..=1.0).contains(&even) {
        return f64::NAN;
    }
    // Where x is the time it moves evenly, and no search is needed.
    let point = cubic.point(even);
    if (point[0] - x).abs() <= 4.0 * f64::EPSILON * from.abs().max(to.abs()) {
        return point[1];
    }
    cubic.point(bisect(0.0, 1.0, |t| cubic.point(t)[0] < x))[1]
}

fn no_function(x: f64) -> Error {
    Error::input(format!("the curve has more than one y for some x near {x}"))
        .with_help("`--time x` makes a spline a function of x, and sampling with `--at-x` gives every crossing")
}
