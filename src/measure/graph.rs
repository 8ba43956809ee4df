//! A curve as a function of x, to be evaluated at many places.

use super::bisect::change_between;
use crate::float::Float;
use crate::{Cubic, Curve, Error, Result, parallel, sort};

/// The share of a segment's width within which two values of x are the same.
const SLACK: f64 = 1e-9;
const SEGMENTS_PER_BUCKET: usize = 4;

/// The segments of a curve that has one y for each x, in order of x. Upright ones, as in a step, are left out.
#[derive(Debug)]
pub(crate) struct Graph {
    /// The least x of each.
    starts: Vec<f64>,
    /// The subpath of each, and its index there.
    segments: Vec<[u32; 2]>,
    /// The range of x is cut into equal buckets. This counts the segments that start before each, and then all.
    buckets: Vec<u32>,
    buckets_per_unit: f64,
}

impl Graph {
    pub fn of<const D: usize>(curve: &Curve<D>) -> Result<Self> {
        let count = curve.segment_count();
        let (mut starts, mut segments) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let (mut reached, mut is_in_order) = (f64::MIN, true);
        for (number, subpath) in curve.subpaths.iter().enumerate() {
            for (index, cubic) in subpath.segments().enumerate() {
                let (from, to) = (cubic.start()[0], cubic.end()[0]);
                if turns_back(&cubic) {
                    return Err(no_function(from));
                } else if from != to {
                    is_in_order &= from.min(to) >= std::mem::replace(&mut reached, from.max(to));
                    starts.push(from.min(to));
                    segments.push([number as u32, index as u32]);
                }
            }
        }
        let mut graph = Self { starts, segments, buckets: Vec::new(), buckets_per_unit: 0.0 };
        if !is_in_order {
            graph.sort(curve)?;
        }
        graph.fill_buckets();
        Ok(graph)
    }

    fn cubic<const D: usize>(&self, curve: &Curve<D>, index: usize) -> Cubic<D> {
        let [subpath, segment] = self.segments[index];
        curve.subpaths[subpath as usize].cubic(segment as usize)
    }

    /// Puts the segments in order, and refuses any that overlap.
    fn sort<const D: usize>(&mut self, curve: &Curve<D>) -> Result<()> {
        if let Some(order) = sort::order(self.starts.len(), &|a, b| self.starts[a].total_cmp(&self.starts[b])) {
            sort::permute(order, &mut |a, b| {
                self.starts.swap(a, b);
                self.segments.swap(a, b);
            });
        }
        for (before, &start) in self.starts.iter().skip(1).enumerate() {
            let cubic = self.cubic(curve, before);
            if start < cubic.start()[0].max(cubic.end()[0]) {
                return Err(no_function(start));
            }
        }
        Ok(())
    }

    fn fill_buckets(&mut self) {
        let count = self.starts.len() / SEGMENTS_PER_BUCKET + 1;
        self.buckets = vec![0; count + 1];
        if let [first, .., last] = self.starts[..] {
            self.buckets_per_unit = count as f64 / (last - first);
        }
        for index in 0..self.starts.len() {
            let bucket = self.bucket_of(self.starts[index]);
            self.buckets[bucket + 1] += 1;
        }
        (0..count).for_each(|bucket| self.buckets[bucket + 1] += self.buckets[bucket]);
    }

    /// It never falls as `x` rises, which is all that finding a segment rests on.
    fn bucket_of(&self, x: f64) -> usize {
        let first = self.starts.first().copied().unwrap_or(0.0);
        (((x - first) * self.buckets_per_unit) as usize).min(self.buckets.len() - 2)
    }

    /// The y at each of `xs`, or NaN where the `curve` that this was made of has none.
    pub fn y_at<const D: usize>(&self, curve: &Curve<D>, xs: &[f64]) -> Vec<f64> {
        let mut ys = Vec::new();
        parallel::extend(&mut ys, xs.len(), |(), index| {
            self.find(xs[index]).map_or(f64::NAN, |found| y_on(&self.cubic(curve, found), xs[index]))
        });
        ys
    }

    /// The last segment that starts at `x` or before.
    fn find(&self, x: f64) -> Option<usize> {
        let bucket = self.bucket_of(x);
        let (from, to) = (self.buckets[bucket] as usize, self.buckets[bucket + 1] as usize);
        (from + self.starts[from..to].partition_point(|&start| start <= x)).checked_sub(1)
    }
}

fn turns_back<const D: usize>(cubic: &Cubic<D>) -> bool {
    let xs @ [a, b, c, d] = cubic.points.map(|point| point[0]);
    if (a <= b && b <= c && c <= d) || (a >= b && b >= c && c >= d) {
        return false;
    }
    let (width, mut from, mut travelled) = ((xs[3] - xs[0]).abs(), xs[0], 0.0);
    for t in cubic.extrema(0).chain([1.0]) {
        let to = cubic.point(t)[0];
        travelled += (to - std::mem::replace(&mut from, to)).abs();
    }
    travelled > width * (1.0 + SLACK) + crate::curve::NOISE * xs[0].abs()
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
    cubic.point(change_between(0.0, 1.0, |t| cubic.point(t)[0] < x))[1]
}

fn no_function(x: f64) -> Error {
    Error::input(format!("the curve has more than one y for some x near {}", Float(x)))
        .with_help("`--time x` makes a spline a function of x, and sampling with `--at-x` gives every crossing")
}
