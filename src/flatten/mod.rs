//! Curves as polylines, within a proved tolerance.
//!
//! A Bézier lies inside the convex hull of its control points, so a piece whose hull is near its chord may be replaced
//! by that chord. The cuts are planned from the curvature, so that there are few; each piece is then proved, and only
//! those that fail are subdivided. Start at [`Curve::flatten`].

mod cull;
mod cut;
mod plan;
mod polylines;
mod proof;

pub(crate) use cull::{Part, cull};
pub(crate) use cut::Flattener;
pub use polylines::{Polyline, Polylines};

use crate::curve::{Accuracy, Bounds, Curve, Tolerance, Vector};
use crate::{Result, limits};
use plan::{Needs, Plan};

/// How many cubics are planned before any is cut. Plans do not depend on each other, so the processor overlaps them.
const BATCH: usize = 16;

impl<const D: usize> Curve<D> {
    /// Polylines that are nowhere further than `tolerance` from the curve, nor the curve from them.
    ///
    /// That holds for every input: cusps, loops, curves that double back, and handles of no length.
    ///
    /// ```
    /// // The curve runs out to x = 60 and back.
    /// let curve = fairline::Curve::from_svg_path("M0 0C80 0 80 0 0 0")?;
    /// let polylines = curve.flatten(0.1)?;
    /// let xs: Vec<f64> = polylines.iter().flat_map(|line| line.points()).map(|point| point.x()).collect();
    /// assert_eq!(xs, [0.0, 60.0, 0.0]);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// The tolerance is not above zero, is too fine for double precision, or needs more than [`limits::CHORDS`].
    pub fn flatten(&self, tolerance: f64) -> Result<Polylines<D>> {
        let bounds = self.hull_bounds();
        self.flatten_in(Accuracy::of(Some(tolerance)).within(bounds)?, bounds)
    }

    /// As [`Self::flatten`], with a tolerance that may differ from axis to axis.
    #[cfg(feature = "mesh")]
    pub(crate) fn flatten_within(&self, tolerance: Tolerance<D>) -> Result<Polylines<D>> {
        self.flatten_in(tolerance, self.hull_bounds())
    }

    fn hull_bounds(&self) -> Bounds<D> {
        let start = Bounds::at(self.subpaths.first().map_or(Vector::ZERO, |subpath| subpath.start()));
        self.segments().fold(start, |bounds, cubic| bounds.union(cubic.hull_bounds()))
    }

    fn flatten_in(&self, tolerance: Tolerance<D>, bounds: Bounds<D>) -> Result<Polylines<D>> {
        // The chords' ends are rounded, which uses up a little of the tolerance.
        let rounding = 4.0
            * f64::EPSILON
            * tolerance.stretched(bounds.min).magnitude().max(tolerance.stretched(bounds.max).magnitude());
        let flattener = Flattener::new(Tolerance {
            distance: (tolerance.distance - rounding).max(tolerance.distance / 2.0),
            ..tolerance
        });
        // The chords are counted ahead only if a rough bound says that they could pass the limit.
        let most_for_one = 2.0 + 2.0 * (tolerance.stretched(bounds.size()).length() / tolerance.distance).sqrt();
        if most_for_one * self.segment_count() as f64 > limits::CHORDS as f64 {
            let chords = self.segments().map(|cubic| f64::from(flattener.plan(&cubic).chords())).sum();
            limits::check("chords", chords, limits::CHORDS)
                .map_err(|error| error.with_help("give a larger `--tolerance`"))?;
        }
        #[cfg(feature = "simd")]
        return Ok(fearless_simd::dispatch!(fearless_simd::Level::new(), _simd => self.flatten_with(flattener)));
        #[cfg(not(feature = "simd"))]
        Ok(self.flatten_with(flattener))
    }

    /// Only code that is inlined here gets the wide vectors, so it has plain loops. In WebAssembly, size counts
    /// for more than that.
    #[inline(always)]
    fn flatten_with(&self, flattener: Flattener<D>) -> Polylines<D> {
        let mut polylines = Polylines::default();
        polylines.points.reserve(4 * self.segment_count());
        let mut ahead = self.segments();
        let (mut needs, mut plans, mut used) = ([Needs::NONE; BATCH], [Plan::NONE; BATCH], BATCH);
        for subpath in &self.subpaths {
            let first = polylines.points.len();
            polylines.points.push(subpath.start());
            for cubic in subpath.segments() {
                if used == BATCH {
                    let mut count = 0;
                    for (needs, cubic) in needs.iter_mut().zip(&mut ahead) {
                        (*needs, count) = (flattener.needs(&cubic), count + 1);
                    }
                    Plan::make_all(&mut plans[..count], &needs);
                    used = 0;
                }
                if cubic.is_line() {
                    polylines.points.push(cubic.end());
                } else {
                    flattener.planned_chords(&cubic, &plans[used], &mut polylines.points);
                }
                used += 1;
            }
            // A closed polyline does not repeat its first point.
            while subpath.closed
                && polylines.points.len() > first + 1
                && polylines.points.last() == Some(&subpath.start())
            {
                polylines.points.pop();
            }
            polylines.finish(subpath.closed);
        }
        polylines
    }
}
